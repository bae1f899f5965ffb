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


def test_textbook_sentences_have_the_predicted_readings():
    grammar = scopelab.load(Path(__file__).with_name("textbook.grammar"))
    assert all(example.readings for example in behind(grammar).file.examples)
    assert [outcome for outcome in run_examples(grammar) if outcome.faults] == []
