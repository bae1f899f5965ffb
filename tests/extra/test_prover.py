"""TPTP exports, as the E prover reads them."""

import re
import subprocess
from contextlib import suppress

import pytest

import scopelab
from scopelab.library.public import behind
from tests.cli.command import process
from tests.explain.test_arguments import LINES, judged
from tests.extra.servers import program
from tests.logic.test_signature import GRAMMAR


def status(problem, seconds=10):
    command = program("eprover"), "--auto", "--silent", f"--cpu-limit={seconds}"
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
    for example in behind(grammar).file.examples:
        with suppress(scopelab.ScopelabError):
            readings = grammar.parse(example.text, dict(example.switches)).readings
            problem = "\n".join(one.draw("formula", "tptp") for one in readings if one.formula)
            done = subprocess.run(
                [program("eprover"), "--cnf"], input=problem.encode(), capture_output=True
            )
            assert (done.returncode, done.stderr) == (0, b""), problem
            read += bool(problem)
    assert read >= 3


@pytest.mark.parametrize("line", [line for line in LINES if not line.startswith("#")])
def test_e_never_disagrees_with_a_verdict(line):
    grammar, verdict, text = line.split("|")
    first = judged(text, grammar).readings[0]
    is_beyond = re.search(r"\b(most|many|few|usually|\d{4,})\b", first.premises + first.conclusion)
    if is_beyond:
        with pytest.raises(scopelab.ScopelabError, match=r"cannot express|its limit is"):
            first.draw(format="tptp")
        return
    problem = first.draw(format="tptp")
    found = status(problem, seconds=1)
    if verdict == "follows":
        assert found == "Theorem" or (found == "ResourceOut" and problem.count("Other") > 8)
    elif verdict == "inconsistent":
        assert found in ("ContradictoryAxioms", "Theorem")
    else:
        assert found in ("CounterSatisfiable", "ResourceOut")


@pytest.mark.parametrize(
    "text",
    [
        "Ada tops Bruno. Bruno tops Cleo. So Ada tops Cleo.",
        "Ada with Bruno each swims. So Ada swims.",
    ],
)
def test_a_problem_brings_the_laws_of_order_and_of_sums(text):
    assert status(GRAMMAR.follows(text).readings[0].draw(format="tptp")) == "Theorem"
