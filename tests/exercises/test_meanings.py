"""The exercises that are judged by meaning, and the reasons that a wrong answer gets."""

import pytest

from scopelab.base.limits import Budget
from scopelab.base.text import plain
from scopelab.exercises.building import BuildingItem
from scopelab.exercises.contract import Setting
from scopelab.exercises.defining import DefiningItem
from scopelab.exercises.finding import FindingItem
from scopelab.exercises.following import DEPENDS, NO, YES, FollowingItem
from scopelab.exercises.grammar_notation import GrammarNotation
from scopelab.explain import mistakes
from scopelab.library.loading import load_text
from scopelab.library.public import behind
from scopelab.logic.reader import read_term
from scopelab.logic.type_notation import read_any_type
from scopelab.views.request import Request
from scopelab.views.session import Session

SET = Setting()
SENTENCE = "every student reads a book"
SURFACE = "∀x[student(x) → ∃y[book(y) ∧ read(x, y)]]"
INVERSE = "∃y[book(y) ∧ ∀x[student(x) → read(x, y)]]"


@pytest.fixture(scope="module")
def grammar(lambek):
    return behind(lambek)


@pytest.mark.parametrize(
    ("answer", "wanted", "mistake"),
    [
        ("∀x[cat(x) ∧ purr(x)]", "∀x[cat(x) → purr(x)]", mistakes.AND_FOR_IF),
        ("λP Q. ∃x[P(x) → Q(x)]", "λP Q. ∃x[Q(x) ∧ P(x)]", mistakes.IF_FOR_AND),
        ("∀x[purr(x) → cat(x)]", "∀x[cat(x) → purr(x)]", mistakes.CONVERSE),
        (
            "λx y. see(⟨x, y⟩)",
            "λy x. see(⟨x, y⟩)",
            "The arguments of “see” are in the wrong order.",
        ),
        ("∃x[cat(x) ∧ purr(x)]", "∀x[cat(x) → ¬purr(x)]", mistakes.NEGATION_MISSING),
        ("∀x[cat(x) → ¬purr(x)]", "¬∀x[cat(x) → purr(x)]", mistakes.NEGATION_MISPLACED),
        (
            "∃x[cat(x) ∧ purr(x)]",
            "most x[cat(x)][purr(x)]",
            "The quantifier that binds x should not be ∃.",
        ),
        (SURFACE, INVERSE, mistakes.WRONG_SCOPE),
        (
            "∀x[student(x) ∧ ∃y[book(y) → read(x, y)]]",
            SURFACE,
            f"{mistakes.AND_FOR_IF} {mistakes.IF_FOR_AND}",
        ),
        ("purr(ada)", "∀x[cat(x) → purr(x)]", ""),
    ],
)
def test_a_mistake_is_named_only_if_mending_it_is_enough(answer, wanted, mistake):
    assert mistakes.diagnose(read_term(answer), read_term(wanted), Budget()) == mistake


@pytest.mark.parametrize(
    ("answer", "wanted", "type_", "right"),
    [
        ("cat", "λx. cat(x)", "et", True),
        ("λA B. A ∩ B = ∅", "λP Q. ∀x[P(x) → ¬Q(x)]", "<et,<et,t>>", True),
        ("λA B. |A ∩ B| > |A − B|", "λP Q. most(P, Q)", "<et,<et,t>>", True),
        ("λA B. |A ∩ B| ≥ |A − B|", "λP Q. most(P, Q)", "<et,<et,t>>", False),
        ("λp q. ¬(¬p ∧ ¬q)", "λq p. p ∨ q", "<t,tt>", True),
        ("λp q. p → q", "λq p. p → q", "<t,tt>", False),
        ("λP. ιx[P(x) ∧ x = x]", "λP. ιx[P(x)]", "<et,e>", True),
        ("λx. john", "λx. x", "ee", False),
        ("λQ x. Q(λy. ∃z[z = y ∧ love(x, z)])", "λQ x. Q(λy. love(x, y))", "<<et,t>,et>", True),
        ("λQ x. ¬Q(λy. ¬love(x, y))", "λQ x. Q(λy. love(x, y))", "<<et,t>,et>", False),
        ("λx. love(v1, x)", "λx. love(x, v1)", "et", False),
        # Leibniz's law is beyond the prover, and so is neither accepted nor refused.
        ("λx y. ∀P[P(x) → P(y)]", "λx y. x = y", "<e,et>", None),
    ],
)
def test_meanings_are_compared_at_any_type(grammar, answer, wanted, type_, right):
    notation, free = GrammarNotation(grammar), {"v1": read_any_type("e")}
    pair = [notation.read(text, read_any_type(type_), free) for text in (answer, wanted)]
    feedback = notation.compare(*pair)
    assert feedback.right is right
    assert (feedback.figure is not None) == (right is False)


def test_a_constant_that_is_its_verbs_whole_meaning_keeps_the_order_of_its_arguments():
    grammar = load_text("theory lambek\nAda, Bruno := N\nsees := (N\\S)/N", "bare")
    assert FindingItem(SET, grammar, "Ada sees Bruno").judge("sees(b)(a)", {}).right


def test_a_word_is_defined_by_meaning_and_at_its_type(grammar):
    item = DefiningItem(SET, grammar, "every")
    assert item.judge("λA λB. A ⊆ B", {}).right
    assert item.judge(item.solution(), {}).right
    assert "takes 1 argument, and should take 2" in item.judge("λP. ∀x P(x)", {}).reason
    assert mistakes.AND_FOR_IF in item.judge("λP Q. ∀x[P(x) ∧ Q(x)]", {}).reason
    assert item.judge("λP Q. P ∧ Q", {}).right is False


def test_towers_and_ptq_are_asked_only_for_what_a_student_could_write(towers, ptq):
    loves = DefiningItem(SET, behind(towers), "loves")
    assert "⟨e,⟨e,t⟩⟩" in plain(loves.question())
    assert loves.judge("λx ∈ D_e . λy ∈ D_e . loves'(x)(y)", {}).right
    assert "wrong order" in loves.judge("λx y. love(x, y)", {}).reason
    every = DefiningItem(SET, behind(towers), "every")
    assert "give its meaning" in every.fault()
    assert (every.solution(), every.judge("λP Q. P ⊆ Q", {}).right) == (None, None)
    given = DefiningItem(SET, behind(towers), "every", "λP Q. ∀x[P(x) → Q(x)]")
    assert given.judge("λP Q. P ⊆ Q", {}).right
    john = DefiningItem(SET, behind(ptq), "John")
    assert [john.judge(text, {}).right for text in ("λQ. Q{^j}", "λQ. ¬Q{^j}")] == [True, False]


def test_a_word_with_several_entries_is_picked_by_its_type(grammar):
    assert DefiningItem(SET, grammar, "and").judge("λp q. p ∧ q", {}).right
    assert (
        DefiningItem(SET, grammar, "and", type_text="<et,<et,et>>").judge("λA B. A ∩ B", {}).right
    )
    assert "no entry" in DefiningItem(SET, grammar, "and", type_text="e").fault()
    text = "theory lambek\nbank := CN : shore\nbank := CN : lender"
    assert "several entries" in DefiningItem(SET, load_text(text, "banks"), "bank").fault()


def test_every_reading_must_be_found_and_no_other(grammar):
    item = FindingItem(SET, grammar, SENTENCE)
    assert item.judge(f"1. {INVERSE}\r\n\n2) {SURFACE}  # the usual one", {}).right
    assert item.judge(item.solution(), {}).right
    twice = item.judge(f"{SURFACE}\nAx Ey (~Sx v By & Rxy)", {})
    assert (twice.right, twice.is_on_the_way) == (False, True)
    assert "Line 2 means the same as line 1" in twice.reason
    stray = SURFACE.replace("→", "∧")
    answer = f"{SURFACE}\n{INVERSE}\n{stray}"
    wrong = item.judge(answer, {})
    assert (wrong.right, wrong.is_on_the_way, answer[slice(*wrong.place)]) == (False, False, stray)
    assert mistakes.AND_FOR_IF in wrong.reason
    assert "is not a student" in wrong.reason
    assert wrong.figure
    answer = f"{SURFACE}\n- oops(z)"
    assert answer[slice(*item.judge(answer, {}).place)] == "z"


def test_a_reason_says_whom_a_description_picks_out(grammar):
    reason = FindingItem(SET, grammar, "the cat sings").judge("¬sing(ιx cat(x))", {}).reason
    assert "picks out nothing" in reason or "is c₁, and c₁ does not sing" in reason


def test_readings_are_those_of_the_theory_and_the_switches_named(grammar):
    sentence = "a student who reviews every poem sings"
    counts = [
        len(FindingItem(SET, grammar, sentence, theory=theory).solution().splitlines())
        for theory in ("", "autolexical")
    ]
    assert counts == [1, 2]
    assert "unknown switch" in FindingItem(SET, grammar, sentence, {"wug": "on"}).fault()
    assert "unknown theory" in FindingItem(SET, grammar, sentence, theory="../wug").fault()
    assert "cannot be parsed" in FindingItem(SET, grammar, "every every").fault()


def test_a_situation_must_make_just_one_reading_true(grammar):
    item = BuildingItem(SET, grammar, SENTENCE)
    apart = "student => {a, b}\nbook => {c, d}\nread => {(a, c), (b, d)}"
    feedback = item.judge(apart, {})
    assert feedback.right
    assert feedback.figure
    assert "b does not read c" in feedback.reason
    assert item.judge(item.solution(), {}).right
    assert "Both readings are true" in item.judge(apart + "\nread(b, c)", {}).reason
    # With no students the readings do differ, but that is not what was meant.
    slip = item.judge("students(a), read(a, a)", {})
    assert (slip.right, "“student”" in slip.reason) == (False, True)
    broken = "book(c)\nstudent(a"
    assert broken[slice(*item.judge(broken, {}).place)] == "student(a"


def test_a_situation_that_cannot_exist_is_the_teachers_fault(grammar):
    formulas = [reading.meaning.formula for reading in grammar.parse(SENTENCE, {}, 2).readings]
    strong = formulas.index(read_term(INVERSE)) + 1
    assert "entails" in BuildingItem(SET, grammar, SENTENCE, (strong, 3 - strong), True).fault()
    assert not BuildingItem(SET, grammar, SENTENCE, (3 - strong, strong), True).fault()
    assert "has 1 reading" in BuildingItem(SET, grammar, "Ada sings").fault()


@pytest.mark.parametrize(
    ("argument", "solution", "grounds"),
    [
        ("Every cat sings. A cat walks. Therefore a cat sings.", YES, "a contradiction"),
        ("Every cat sings. Therefore a cat sings.", NO, "no x makes cat(x) true"),
        ("No cat sings. Therefore a cat sings.", NO, "the conclusion is true"),
        (f"{SENTENCE}. Therefore {SENTENCE}.", DEPENDS, "does not read"),
    ],
)
def test_whether_it_follows_comes_with_a_proof_or_a_situation(grammar, argument, solution, grounds):
    item = FollowingItem(SET, grammar, argument)
    verdicts = {choice: item.judge(choice, {}) for choice in item.fields({})[0].choices}
    assert [choice for choice, feedback in verdicts.items() if feedback.right] == [solution]
    assert grounds in verdicts[solution].reason
    assert verdicts[solution].figure


def test_an_undecided_argument_is_left_to_the_teacher():
    text = "theory lambek\nAda := N\nsings := N\\S\noddly := S/S : λp. oddly(p)"
    item = FollowingItem(
        SET,
        load_text(text + "\noperator oddly : open", "odd"),
        "oddly Ada sings. Therefore Ada sings.",
    )
    assert "not decided" in item.fault()
    assert (item.solution(), item.judge(NO, {}).right) == (None, None)


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        ("none(cat)(λx. ¬sings'(x))", "This is reading 1"),
        ("Ax(cat(x) ^ sing(x))", "Under ∀ you have ∧ where → is needed"),
        (r"\forall x (cat(x) \to sing)", "<mark>sing</mark>"),
        ("∃P[∀x[cat(x) → P(x)] ∧ P ⊆ sing]", "undecided"),
    ],
)
def test_the_try_it_tab_reads_and_explains_in_the_same_way(answer, said):
    request = Request(grammar="lambek", sentence="every cat sings", tab="quiz", answer=answer)
    assert said in Session().answer(request)["slots"]["judgement"]
