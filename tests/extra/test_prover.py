"""TPTP exports, as the E prover reads them."""

import re
import subprocess
from contextlib import suppress

import pytest

import scopelab
from tests.cli.command import process
from tests.extra.servers import program


def status(problem):
    command = program("eprover"), "--auto", "--silent", "--cpu-limit=10"
    done = subprocess.run(command, input=problem, capture_output=True, text=True)
    found = re.search(r"SZS status (\w+)", done.stdout)
    assert found, done.stderr + problem
    return found[1]


def exported(*sentences):
    done = process("parse", "towers", "-", "--format=tptp", given="\n".join(sentences).encode())
    assert done.returncode == 0, done.stderr
    return done.stdout.decode().splitlines()


@pytest.mark.parametrize(
    "sentences",
    [
        ["Ada eats and Bruno eats a fish"],
        ["Ada eats", "Bruno eats a fish"],
        ["Zoë admires Dr. O'Neil", "Ada is French and Bruno speaks French"],
    ],
)
def test_one_name_never_has_two_uses(sentences):
    assert status("\n".join(exported(*sentences))) == "Satisfiable"


@pytest.mark.parametrize(
    ("premise", "conclusion", "verdict"),
    [
        ("at least four students sing", "more than two students sing", "Theorem"),
        ("exactly two students sing", "at most two students sing", "Theorem"),
        ("exactly one student sings", "a student sings", "Theorem"),
        ("no student sings", "exactly 0 students sing", "Theorem"),
        ("the king sings", "every king sings", "Theorem"),
        ("the king sings", "exactly one king sings", "Theorem"),
        ("the mother of the king sings", "someone sings", "CounterSatisfiable"),
        ("a king sings", "the king sings", "CounterSatisfiable"),
        ("at most two students sing", "a student sings", "CounterSatisfiable"),
    ],
)
def test_descriptions_and_numerals_entail_what_they_should(premise, conclusion, verdict):
    axiom, conjecture = exported(premise, conclusion)
    assert status(f"{axiom}\n{conjecture.replace('axiom', 'conjecture')}") == verdict


@pytest.mark.parametrize("name", ["towers", "ptq", "lambek", "autolexical"])
def test_every_first_order_example_is_read(name):
    grammar, read = scopelab.load(name), 0
    for example in grammar._file.examples:
        with suppress(scopelab.ScopelabError):
            readings = grammar.parse(example.text, dict(example.switches)).readings
            problem = "\n".join(one.draw("formula", "tptp") for one in readings if one.formula)
            done = subprocess.run(
                [program("eprover"), "--cnf"], input=problem.encode(), capture_output=True
            )
            assert (done.returncode, done.stderr) == (0, b""), problem
            read += bool(problem)
    assert read >= 3
