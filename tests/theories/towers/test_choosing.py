"""Weights, silent words, commas and compounds, in a grammar small enough to check by eye."""

import pytest

import scopelab
from scopelab.theories.towers import sifting
from tests.sentences import Speaker

SMALL = r"""
theory towers
Ada, Bruno, Cleo := NP
sings := S\NP
"""


def displays(lines, sentence):
    analysis = scopelab.loads(SMALL + lines).parse(sentence)
    return sorted(reading.display for reading in analysis.readings)


@pytest.mark.parametrize(
    ("weight", "expected"),
    [
        ("pure", ["hums(ada)", "sings(ada)"]),
        ("preferred", ["hums(ada)"]),
        ("second-best", ["sings(ada)"]),
        ("rare", ["sings(ada)"]),
    ],
)
def test_only_the_lightest_parses_give_readings(weight, expected):
    assert displays(rf"sings := S\NP : λx. hums(x) ; {weight}", "Ada sings") == expected


def test_a_rare_entry_is_used_if_nothing_else_parses():
    lines = r"sings := S\NP/NP : λy x. sings(x, y) ; rare"
    assert displays(lines, "Ada sings Bruno") == ["sings(ada, bruno)"]


def test_a_rare_entry_mends_no_fault_of_agreement():
    lines = "feature num := sg, pl\nDev := NP[sg]\nsing := S\\NP[pl]\nsing := S\\NP : hum ; rare\n"
    assert displays(lines, "Dev sing") == ["hum(dev)"]
    assert displays(lines + "agreement num", "Dev sing") == []


def test_silent_words_that_feed_each_other_do_not_loop():
    lines = "∅ := NP/NP : λx. x\n∅ := N/NP : λx y. y = x\n∅ := NP/N : λp. ιx. p(x) ; second-best"
    assert displays(lines, "Ada sings") == ["sings(ada)"]


@pytest.mark.parametrize(
    ("condition", "with_comma", "without"),
    [("needs-comma", 1, 0), ("after-comma", 1, 1), ("initial", 0, 0)],
)
def test_a_silent_word_can_ask_for_its_place(condition, with_comma, without):
    lines = rf"∅ := (S\NP)/S : λp x. about(x, p) ; {condition}"
    assert len(displays(lines, "Bruno, Ada sings")) == with_comma
    assert len(displays(lines, "Bruno Ada sings")) == without


def test_a_comma_stands_for_the_coordinator_that_ends_its_list():
    lines = "or := conj(NP) : λp q. η(p ∨ q) ; lists"
    assert displays(lines, "Ada, Bruno or Cleo sings") == [
        "sings(ada) ∨ sings(bruno) ∨ sings(cleo)"
    ]
    assert displays(lines, "Ada, Bruno sings or") == []


def test_a_figure_shows_a_silent_word_or_its_comma(towers):
    def words(sentence):
        return towers.parse(sentence).readings[0].draw().splitlines()[0].split()

    assert words("Yesterday, dogs barked") == ["Yesterday", ",", "∅", "dogs", "barked"]
    assert words("Yesterday Ada sang") == ["Yesterday", "∅", "Ada", "sang"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("compound noun", "expected “\\+”"),
        ("compound noun(singulr) + noun", "singulr"),
        ("compound noun + noun ; heavy", "weight"),
        ("adjunct NP", "declared for adjuncts"),
        ("agreement nun", "nun"),
        ("class noun := N : $ ; if num", "a feature with its value"),
        ("lexical-rule odd := Verb-frame + NP => VP", "needs a meaning"),
    ],
)
def test_a_faulty_statement_is_reported(line, message):
    with pytest.raises(scopelab.GrammarError, match=message):
        scopelab.loads(f"include towers\n{line}")


def test_the_new_keywords_can_still_be_words():
    lines = "compound, adjunct professor := NP\nagreement := NP"
    assert displays(lines, "adjunct professor sings") == ["sings(adjunct_professor)"]


def test_skeletons_change_no_reading(towers, monkeypatch):
    sentences = [Speaker(seed, room=2).sentence() for seed in range(12)]
    sentences += ["Yesterday, Ada ate cookies in every park", "Ada, who sings, has no sister"]

    def readings():
        return [{reading.display for reading in towers.parse(text).readings} for text in sentences]

    sifted = readings()
    assert all(sifted)
    for module in (sifting, scopelab.theories.towers.recognition):
        monkeypatch.setattr(module, "have_skeletons", lambda words: False)
    assert readings() == sifted
