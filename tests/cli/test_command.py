import json
from xml.etree import ElementTree

import pytest

from tests.cli.command import process

SENTENCE = "a student reviews every poem"


def test_readings_are_numbered_for_people(run):
    status, out, _ = run("parse", "towers", SENTENCE)
    assert status == 0
    assert "2 readings, from 2 derivations" in out
    assert "2  every poem > a student\n   ∀y[poem(y) → ∃x[student(x) ∧ review(x, y)]]" in out


def test_what_only_presupposes_stands_apart_and_can_fail(run, tmp_path):
    path = tmp_path / "situation.txt"
    path.write_text("sing(bruno)")
    out = run("parse", "towers", "Only Ada sings", "--situation", path)[1]
    assert "Presupposes: sing(ada)\n   Asserts:     ∀x[sing(x) → x = ada]" in out
    assert "Presupposition fails." in out


def test_towers_are_drawn_on_request(run):
    assert "S │ S" not in run("parse", "towers", SENTENCE)[1]
    assert "S │ S" in run("parse", "towers", SENTENCE, "--format", "text")[1]


def test_a_figure_goes_to_a_file(run, tmp_path):
    path = tmp_path / "figure.svg"
    assert run("parse", "towers", SENTENCE, "--format=svg", "--reading=2", "-o", str(path))[0] == 0
    assert "↑L, ↑R, <" in "".join(ElementTree.parse(path).getroot().itertext())


def test_a_failure_leaves_an_existing_file_alone(run, tmp_path):
    path = tmp_path / "figure.svg"
    path.write_text("mine")
    assert run("parse", "towers", "Ada Ada", "--format=svg", "-o", str(path))[0] == 1
    assert path.read_text() == "mine"


def test_tptp_has_one_axiom_for_each_reading(run):
    assert run("parse", "towers", "Ada sings", "--format=tptp")[1] == (
        "fof(reading_1, axiom, sing(ada)).\n"
    )


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (("towers", "Ada Bruno"), 1, "does not combine"),
        (("towers", "Ada snigs", "--set", "guess=off"), 1, "“sings”"),
        (("towers", "Ada " * 300), 2, "the limit is 200"),
        (("tower", SENTENCE), 2, "expected towers"),
        (("towers", SENTENCE, "--set", "normal-form=no"), 2, "on or off"),
        (("towers", SENTENCE, "--reading", "3"), 2, "only 2 readings"),
        (("towers", SENTENCE, "--limit", "-1"), 2, "0 or more"),
    ],
)
def test_each_failure_has_its_status_and_its_reason(run, arguments, status, message):
    found, out, error = run("parse", *arguments)
    assert found == status
    assert message in out + error


def test_check_passes_fails_or_refuses(run, tmp_path):
    path = tmp_path / "mine.grammar"
    for line, status in (("example rain => 1", 0), ("example rain => 2", 1), ("snow := X", 2)):
        path.write_text(f"theory towers\nrain := S\n{line}")
        assert run("check", str(path))[0] == status


def test_grammars_are_listed_with_their_switches(run):
    assert "--set normal-form=on|off" in run("grammars")[1]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_standard_input_gives_a_line_for_each_line_past_failures(encoding):
    done = process("parse", "towers", "-", "--json", given="Ada\r\n\r\nAda sings".encode(encoding))
    problems = [json.loads(line)["problem"] for line in done.stdout.splitlines()]
    assert [problem and problem["kind"] for problem in problems] == ["no-parse", "syntax", None]
    assert done.returncode == 1


def test_an_ascii_console_gets_ascii_spellings():
    done = process("parse", "towers", "every student sings", PYTHONIOENCODING="ascii")
    assert b"all x[student(x) -> sing(x)]" in done.stdout


def test_the_order_of_readings_is_the_same_on_every_run():
    sentence = "if a guide sends every tourist a map about most cities, few voters protest"
    first, second = (process("parse", "towers", sentence, PYTHONHASHSEED=seed) for seed in "12")
    assert first.returncode == 0
    assert first.stdout == second.stdout


def test_explain_and_situation_add_their_fields(run, tmp_path):
    (tmp_path / "world").write_text("student => {a}\r\npoem => {b}\r\nreview => {(a, b)}", "utf-16")
    options = ("--json", "--explain", "--situation", str(tmp_path / "world"))
    _, out, _ = run("parse", "towers", "every student reviews a poem", *options)
    surface, inverse = json.loads(out)["readings"]
    assert (surface["entails"], inverse["entails"], surface["true"]) == ([], [0], True)
    assert set(surface["against"][0]) == {"reading", "individuals", "names", "facts"}


def test_compare_lists_each_theorys_readings_of_each_meaning(run):
    status, out, _ = run("compare", "a voter in every state protests", "--json")
    surface, inverse = [one["readings"] for one in json.loads(out)["meanings"]][:2]
    assert (status, surface["towers"], inverse["towers"], "lambek" in inverse) == (
        0,
        [0],
        [1],
        False,
    )
    assert run("compare", "sings sings")[0] == 1
