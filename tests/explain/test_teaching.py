from itertools import pairwise

import pytest
from nltk.sem import Valuation

import scopelab
from scopelab.base.limits import Budget
from scopelab.explain.answers import judge
from scopelab.explain.models.notation import read_situation, write_situation
from scopelab.explain.models.witnesses import truth
from scopelab.library.comparing import GRAMMARS, compare
from scopelab.library.public import behind

WORLD = "ada => a\nstudent => {a, b}\npoem => {c, d}\nreview => {(a, c), (b, d)}\n"


@pytest.mark.parametrize(
    ("sentence", "number", "paraphrase"),
    [
        (
            "every student reviews a poem",
            1,
            "There is one particular poem that every student reviews.",
        ),
        ("every horse didn't jump", 0, "For every horse, the horse does not jump."),
        ("every horse didn't jump", 1, "It is not true that every horse jumps."),
        ("most women feed a wug", 1, "There is one particular wug that most women feed."),
        ("Ada seeks a unicorn", 0, "Ada seeks a unicorn, but no particular one."),
        (
            "Ada sings and Bruno swims or Cleo quits",
            0,
            "Either (Ada sings and Bruno swims) or Cleo quits.",
        ),
    ],
)
def test_a_paraphrase_says_the_widest_operator_first(towers, sentence, number, paraphrase):
    assert towers.parse(sentence).readings[number].paraphrase == paraphrase


def test_every_theory_says_a_meaning_in_the_same_words():
    said = [
        {one.paraphrase for one in scopelab.load(name).parse("every man loves a woman").readings}
        for name in GRAMMARS
    ]
    assert said == [said[0]] * 5


def test_readings_that_entail_each_other_share_a_box(ptq):
    analysis = ptq.parse("the man loves the woman")
    assert len(behind(analysis).explanation.relations.classes()) == 1


def test_the_diagram_has_only_the_arrows_that_others_do_not_imply(towers):
    [reading, *_] = towers.parse("most teachers send every student a poem").readings
    # Each swap of neighbours that lets a stronger quantifier out is one arrow of a hexagon.
    assert reading.draw("entailments").count("entails") == 6


def test_a_valuation_reads_as_nltk_reads_it_and_is_written_back():
    situation, theirs = read_situation(WORLD), Valuation.fromstring(WORLD)
    assert set(situation.individuals) == theirs.domain
    assert set(situation.extensions()["review"]) == theirs["review"]
    assert write_situation(situation) == WORLD
    assert (
        read_situation("Ada = a\nstudent: a, b\npoem(c), poem(d)\nreview(a, c) review(b, d)")
        == situation
    )


def test_a_fault_in_a_situation_is_placed():
    with pytest.raises(scopelab.GrammarError, match="2:9: error: expected “}”"):
        read_situation("ada => a\npoem => {c, d")


def test_truth_comes_with_its_witnesses_or_its_counterexample(towers):
    def judged(sentence):
        return [
            truth(behind(one).meaning.formula, read_situation(WORLD))
            for one in towers.parse(sentence).readings
        ]

    assert judged("every student reviews a poem") == [
        (True, "It holds of each: a, with c; b, with d."),
        (False, "There is no witness. It fails for: c, with b; d, with a."),
    ]
    assert judged("Ada reviews every poem") == [(False, "Counterexample: d.")]
    assert judged("Ada reviews a poem") == [(True, "Witness: c.")]


@pytest.mark.parametrize(
    ("answer", "reading", "matches"),
    [
        ("all s.(student(s) -> exists p.(review(s,p) & poem(p)))", 0, True),
        ("¬∃x[Student(x) ∧ ∀y[poem(y) → ¬reviews(x, y)]]", 0, True),
        ("∀x∃y[¬student(x) ∨ (poem(y) ∧ review(x, y))]", 0, True),
        ("∃y∀x[poem(y) ∧ (student(x) → review(x, y))]", 1, True),
        ("∃y[poem(y) ∧ ∀x[student(x) ∧ review(x, y)]]", 1, False),
        ("∀x[student(x) → ∃y[poem(y) → review(x, y)]]", 0, False),
    ],
)
def test_an_answer_is_judged_by_its_meaning(towers, answer, reading, matches):
    explanation = behind(towers.parse("every student reviews a poem")).explanation
    judgement = judge(answer, explanation.formulas, explanation.relations, explanation.sentence)
    assert (judgement.reading, judgement.matches) == (reading, matches)
    if not matches:
        situation = judgement.contrast.to.situation or judgement.contrast.back.situation
        pair = judgement.formula, explanation.formulas[reading]
        assert {situation.is_true(one, Budget()) for one in pair} == {True, False}


def test_the_comparison_shows_islands_and_tells_a_lack_of_words_from_a_lack_of_readings():
    grammars = [scopelab.load(name) for name in GRAMMARS]
    relative = compare("a student who reviews every poem sings", grammars)
    assert [sorted(row.indexes) for row in relative.rows] == [
        ["autolexical", "lambek", "lf", "towers"],
        ["autolexical"],
    ]
    assert relative.status("ptq") == "lacks a word"
    such = compare("a student such that she reviews every poem sings", grammars)
    assert [sorted(row.indexes) for row in such.rows] == [
        ["lf", "ptq", "towers"],
        ["ptq"],
        ["ptq"],
    ]
    assert (
        compare("a student is a critic", grammars).status("autolexical") == "lacks the construction"
    )
    beliefs = compare("John believes that a woman walks", grammars)
    assert [len(row.indexes) for row in beliefs.rows] == [5, 3]


@pytest.mark.parametrize("name", GRAMMARS)
def test_a_reduction_marks_one_redex_at_a_time_and_ends_in_none(name):
    [reading] = scopelab.load(name).parse("every man walks").readings
    rows = reading.draw("reduction").splitlines()[2:]
    for before, row in pairwise(rows):
        if row.startswith(("λ-conversion", "˅˄")):
            assert before.count("⟦") == before.count("⟧") == 1
    assert "⟦(λ" in rows[0]
    assert "⟦" not in rows[-1]


@pytest.mark.parametrize(
    ("text", "individuals", "predicates"),
    [
        ("student => {A}\npoem => {a}", ("A", "a"), ["student", "poem"]),
        ("student => {Ann, ann}", ("Ann", "ann"), ["student"]),
        ("P => {a}\np => {b}", ("a", "b"), ["P", "p"]),
        ("Student => {A, Ada}\nPoem(c), poem(ada)", ("a", "ada", "c"), ["student", "poem"]),
    ],
)
def test_letter_case_tells_things_apart_only_where_it_is_meant_to(text, individuals, predicates):
    situation = read_situation(text)
    assert (situation.individuals, list(situation.extensions())) == (individuals, predicates)
    assert read_situation(write_situation(situation)) == situation


@pytest.mark.parametrize(
    ("sentence", "rows"),
    [
        ("John seeks a unicorn", [([0], [0]), ([1], [1])]),
        ("John tries to find a unicorn", [([0], [0]), ([1], [1])]),
        ("necessarily John walks", [([0], [0])]),
        ("every man will walk", [([0], [0, 1])]),
        ("the man walks", [([0], [0])]),
    ],
)
def test_theories_that_spell_a_meaning_differently_share_its_row(towers, ptq, sentence, rows):
    comparison = compare(sentence, [towers, ptq])
    assert [(row.indexes["towers"], row.indexes["ptq"]) for row in comparison.rows] == rows
    assert comparison.is_proved
    assert comparison.tenseless == (["towers"] if "will" in sentence else [])


@pytest.mark.parametrize("sentence", ["John walks slowly", "the temperature rises"])
def test_a_theory_with_other_predicates_is_not_said_to_lack_a_meaning(towers, ptq, sentence):
    meanings = compare(sentence, [towers, ptq]).as_json()["meanings"]
    assert [one["no_verdict"] for one in meanings] == [
        {"ptq": "uses other predicates"},
        {"towers": "uses other predicates"},
    ]
