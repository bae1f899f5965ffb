import json

import pytest

from scopelab.cli import main
from scopelab.grammar.problems import NoReadingError, Problem
from scopelab.theories.contract import SentenceParser
from scopelab.views.session import Request, Session
from tests.cli.command import process

SYLLOGISM = "Every man dies. Socrates is a man. Therefore Socrates dies."


def test_the_status_is_that_of_parsing_whatever_the_verdict():
    lines = [SYLLOGISM, "", "Ada sings. Therefore Bruno sings."]
    done = process("follows", "towers", "-", "--json", given="\n".join(lines).encode())
    verdicts = [json.loads(line)["verdict"] for line in done.stdout.splitlines()]
    assert (done.returncode, verdicts) == (0, ["follows", None, "neither"])
    assert process("follows", "towers", "Ada sings.").returncode == 1
    assert b"scopelab follows" in process("parse", "towers", SYLLOGISM).stdout
    assert process("follows", "numbers", SYLLOGISM).returncode == 2
    assert process("follows", "towers", SYLLOGISM, "--reading", "2").returncode == 2


def test_tptp_has_the_premises_as_axioms_and_one_conjecture(tmp_path):
    done = process("follows", "towers", SYLLOGISM, "--format=tptp", "-o", str(tmp_path / "a.p"))
    lines = (tmp_path / "a.p").read_text().splitlines()
    assert (done.returncode, lines[1]) == (0, "fof(premise_2, axiom, man(socrates)).")
    assert lines[-1] == "fof(conclusion, conjecture, die(socrates))."
    most = process("follows", "towers", "Most men die. So a man dies.", "--format=tptp")
    assert (most.returncode, b"cannot express" in most.stderr) == (2, True)


def test_a_slip_in_a_situation_is_a_warning(tmp_path):
    (tmp_path / "world").write_text("sings(ada)")
    done = process("parse", "towers", "Ada sings", "--situation", str(tmp_path / "world"))
    assert (done.returncode, b"warning: No formula has" in done.stderr) == (0, True)


def test_a_bad_switch_is_reported_once_and_even_with_no_input():
    for given in (f"{SYLLOGISM}\n{SYLLOGISM}\n", ""):
        done = process("follows", "towers", "-", "--set", "nonsense=on", given=given.encode())
        assert (done.returncode, done.stderr.count(b"nonsense")) == (2, 1)


@pytest.mark.parametrize(("is_ruled_out", "cause"), [(True, "ruled out"), (False, "not covered")])
def test_a_refusal_is_headed_by_its_cause(is_ruled_out, cause, monkeypatch, capsys):
    def refuse(*_):
        raise NoReadingError(Problem("no-parse", "No.", is_ruled_out=is_ruled_out))

    monkeypatch.setattr(SentenceParser, "parse", refuse)
    for command, text, title in (
        ("parse", "Ada sings", "No parse"),
        ("follows", SYLLOGISM, "No verdict"),
    ):
        main([command, "towers", text])
        assert f"{title} ({cause}). " in capsys.readouterr().out
        assert f"{title} ({cause})" in Session().answer(Request(sentence=text))["slots"]["summary"]
        main([command, "towers", text, "--json"])
        assert json.loads(capsys.readouterr().out)["problem"]["cause"] == cause.replace(" ", "-")
