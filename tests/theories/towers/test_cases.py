from pathlib import Path

import pytest

import scopelab
from scopelab.library.checking import run_examples
from scopelab.library.public import behind
from tests.cases import assert_case, cases


@pytest.mark.parametrize(("switches", "case"), list(cases("towers")))
def test_readings_agree_with_the_authors_prototype(towers, switches, case):
    assert_case(case, towers.parse(case["input"], switches, limit=0))


@pytest.mark.parametrize(
    ("switches", "case"), [*cases("dynamic", "towers"), *cases("corrections", "towers")]
)
def test_readings_past_the_paper_are_those_that_the_theory_predicts(towers, switches, case):
    if "always" in case or "cannot" in case:
        verdicts = {reading.verdict for reading in towers.follows(case["input"]).readings}
        assert verdicts == {case["always"]} if "always" in case else verdicts == {"neither"}
    else:
        assert_case(case, towers.parse(case["input"], switches, limit=0))


@pytest.mark.parametrize("name", ["textbook", "everyday"])
def test_model_written_sentences_have_the_predicted_readings(name):
    grammar = scopelab.load(Path(__file__).with_name(f"{name}.grammar"))
    assert len(behind(grammar).file.examples) > 40
    assert [outcome for outcome in run_examples(grammar) if outcome.faults] == []


@pytest.mark.parametrize(
    ("switches", "case"),
    [case for case in cases("everyday", "towers") if "Therefore" not in case.id],
)
def test_everyday_sentences_get_their_readings(towers, switches, case):
    assert_case(case, towers.parse(case["input"], switches, limit=0))


def rows_of_the_manual(heading):
    text = (Path(__file__).parents[3] / "docs" / "english.md").read_text("utf-8")
    section = text.split(f"## {heading}\n")[1].split("\n## ")[0]
    rows = [line.strip("| ").split(" | ") for line in section.splitlines() if line.startswith("|")]
    return [row[1:] for row in rows if row[1] not in ("Example", "---")]


@pytest.mark.parametrize(("sentence", "display"), rows_of_the_manual("What is covered"))
def test_the_manual_has_the_first_reading_of_each_construction(towers, sentence, display):
    assert towers.parse(sentence).readings[0].display == display


@pytest.mark.parametrize("sentence", [row[0] for row in rows_of_the_manual("What is not covered")])
def test_what_the_manual_says_is_not_covered_is_refused_by_name(towers, sentence):
    assert "does not cover" in towers.parse(sentence).problem.message
