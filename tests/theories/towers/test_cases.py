from pathlib import Path

import pytest

from tests.cases import assert_case, cases

TEXTBOOK = Path(__file__).with_name("textbook.txt").read_text("utf-8")


@pytest.mark.parametrize(("switches", "case"), list(cases("towers")))
def test_readings_agree_with_the_authors_prototype(towers, switches, case):
    assert_case(case, towers.parse(case["input"], switches, limit=0))


@pytest.mark.parametrize(("switches", "case"), list(cases("dynamic", "towers")))
def test_readings_past_the_paper_are_those_that_the_theory_predicts(towers, switches, case):
    assert_case(case, towers.parse(case["input"], switches, limit=0))


@pytest.mark.parametrize("line", [line for line in TEXTBOOK.splitlines() if line[0] != "#"])
def test_a_textbook_sentence_has_the_predicted_number_of_readings(towers, line):
    count, sentence = line.split(" ", 1)
    assert len([one for one in towers.parse(sentence).readings if not one.free]) == int(count)
