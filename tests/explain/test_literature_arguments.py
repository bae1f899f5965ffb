"""Arguments about sums, questions, presuppositions, degrees and cases, given as formulas."""

import pytest

import scopelab
from scopelab.base.errors import UsageError
from scopelab.base.limits import Budget
from scopelab.explain.entailment import UNDECIDED, Entailment
from scopelab.grammar.postulates import Postulates
from scopelab.logic.reader import read_term
from scopelab.logic.tptp import to_tptp
from tests.explain.oracle import holds_in

PREAMBLE = """theory towers
constant deg_tall, deg_short, deg_long : e → d
operator know : all own worlds, factive
operator tell : all own worlds
scale tall : short
scale long : short
axiom write : ∀x∀y[$(x, y) → $(x)]
"""
WHO_SINGS = "{sing(x) | x : person(x)}"
ONLY_ADA = "∂[sing(ada)] ∧ ∀x[sing(x) → x = ada]"
MORE_BOOKS = "|{x : book(x) ∧ read(ada, x)}| > |{x : book(x) ∧ read(bo, x)}|"
OWNS = "farmer(x) ∧ donkey(y) ∧ own(x, y)"
USUALLY_BEATS = f"most x, y[{OWNS}][beat(x, y)]"
CUMULATIVE = (
    "∃X∃Y[|X| = 3 ∧ *boy(X) ∧ |Y| = 4 ∧ *girl(Y) ∧ ∀x[x ∈ X → ∃y[y ∈ Y ∧ invite(x, y)]]"
    " ∧ ∀y[y ∈ Y → ∃x[x ∈ X ∧ invite(x, y)]]]"
)


def judged(*formulas):
    """The last of the `formulas` is the conclusion. Each is made the meaning of a word."""
    words = ["Alpha", "Beta", "Gamma"][: len(formulas)]
    entries = [f"{word} := S : {formula}\n" for word, formula in zip(words, formulas, strict=True)]
    text = f"{'. '.join(words[:-1])}. Therefore {words[-1]}."
    return scopelab.loads(PREAMBLE + "".join(entries)).follows(text, seconds=120).readings[0]


def verdict(*formulas):
    return judged(*formulas).verdict


def boys_meet(number):
    return f"∃X[|X| = {number} ∧ *boy(X) ∧ meet(X)]"


def test_a_sum_is_fixed_by_its_atoms():
    assert verdict("meet(ada ⊕ bo)", "meet(bo ⊕ ada)") == "follows"
    assert verdict("meet(σx[boy(x)])", "∀x[boy(x) ↔ cub(x)]", "meet(σx[cub(x)])") == "follows"
    assert verdict("meet(σx[boy(x)])", "∀x[boy(x) → cub(x)]", "meet(σx[cub(x)])") == "neither"


def test_a_small_letter_ranges_over_atoms_even_beside_a_sum():
    assert verdict("meet(ada ⊕ bo)", "∀x[x = ada ∨ x = bo]") == "neither"
    assert verdict("lift(ada ⊕ bo)", "¬∃x[lift(x)]", "lift(ada)") == "contradicts"


def test_named_individuals_make_a_sum_of_their_number():
    assert verdict("meet(ada ⊕ bo ⊕ cy)", "∀x[boy(x)]", boys_meet(3)) == "follows"
    assert verdict("meet(ada ⊕ bo ⊕ cy)", "∀x[boy(x)]", boys_meet(2)) == "neither"


def test_a_plural_description_presupposes_two():
    assert verdict("¬meet(σx[boy(x)])", "at_least 2 x[boy(x)][x = x]") == "follows"


def test_an_axiom_holds_of_sums():
    assert verdict("write(ada ⊕ bo, emma)", "write(ada ⊕ bo)") == "follows"


def test_a_sum_may_be_far_too_large_to_list_its_subsets():
    assert verdict(boys_meet(50), "at_least 40 x[boy(x)][x = x]") == "follows"
    meetings = judged(boys_meet(50), boys_meet(60)).against["facts"]["meet"]
    sizes = [len(whole.split("⊕")) for [whole] in meetings]
    assert 50 in sizes
    assert 60 not in sizes


def test_a_cumulative_reading_covers_each_girl_but_not_each_pair():
    assert verdict(CUMULATIVE, "at_least 4 y[girl(y)][∃x[invite(x, y)]]") == "follows"
    every_pair = "∀x∀y[boy(x) ∧ girl(y) → invite(x, y)]"
    against = judged(CUMULATIVE, every_pair).against
    assert len(against["facts"]["girl"]) >= 4
    assert holds_in(against, [read_term(f"¬{every_pair}")], ["e"])


def test_a_universal_over_sums_is_about_every_one_of_that_size():
    any_two = "∀X[|X| = 2 ∧ *boy(X) → meet(X)]"
    assert verdict(any_two, "boy(ada) ∧ boy(bo)", "meet(ada ⊕ bo)") == "follows"
    assert verdict(any_two, "boy(ada)", "meet(ada ⊕ bo)") == "neither"


def test_a_presupposition_survives_negation_and_is_listed():
    reading = judged(f"¬({ONLY_ADA})", "∃x[sing(x) ∧ x ≠ ada]")
    assert reading.verdict == "follows"
    assert "Presupposed: sing(ada)." in reading.assumes


def test_what_only_presupposes_in_a_conclusion_must_be_proved():
    assert verdict("∀x[sing(x) → x = ada]", ONLY_ADA) == "neither"
    assert verdict("sing(bo)", f"¬({ONLY_ADA})") == "neither"


def test_knowing_who_is_weakly_exhaustive():
    knows = f"know(ada, {WHO_SINGS}) ∧ person(bo)"
    assert verdict(knows, "sing(bo)", "know(ada, sing(bo))") == "follows"
    assert verdict(knows, "¬sing(bo)", "know(ada, ¬sing(bo))") == "neither"
    assert verdict(knows, "∃x[sing(x)]") == "neither"


def test_a_question_with_no_true_answer_is_not_known_for_free():
    assert verdict("¬∃x[sing(x)]", f"know(ada, {WHO_SINGS})") == "neither"


def test_knowing_how_many_is_knowing_the_true_number():
    two = "exactly 2 x[boy(x)][sing(x)]"
    how_many = "know(ada, {exactly n x[boy(x)][sing(x)] | n : number(n)})"
    assert verdict(how_many, two, f"know(ada, {two})") == "follows"
    assert verdict(f"know(ada, {two})", how_many) == "follows"


def test_telling_who_is_not_taken_for_telling_the_truth_nor_for_failing_to():
    tells = f"tell(ada, cy, {WHO_SINGS})"
    assert verdict(tells, "sing(bo) ∧ person(bo)", "tell(ada, cy, sing(bo))") == "undecided"


def test_a_question_is_no_premise_and_entails_nothing():
    grammar = scopelab.loads(f"theory towers\nAsk := S : {WHO_SINGS}\nSay := S : sing(ada)")
    assert "is a question" in grammar.follows("Ask. Therefore say.").problem.message
    question = read_term(WHO_SINGS)
    assert Entailment(Postulates()).verdict(question, question, Budget()).kind == UNDECIDED
    with pytest.raises(UsageError, match="a question"):
        to_tptp(question)


def test_opposites_reverse_an_order_and_exclude_each_other():
    assert verdict("deg_short(bo) > deg_short(ada)", "tall(bo)", "tall(ada)") == "follows"
    assert verdict("tall(ada)", "short(bo)", "deg_tall(ada) > deg_tall(bo)") == "follows"


def test_a_shared_opposite_does_not_equate_height_with_length():
    taller = "deg_tall(ada) > deg_tall(bo)", "deg_short(bo) > deg_short(ada)"
    assert verdict(*taller, "deg_long(ada) > deg_long(bo)") == "neither"


@pytest.mark.parametrize(("number", "expected"), [(11, "follows"), (12, "neither")])
def test_more_than_ten_is_at_least_eleven(number, expected):
    counts = "at_least 10 x[book(x)][read(bo, x)]", f"at_least {number} x[book(x)][read(ada, x)]"
    assert verdict(MORE_BOOKS, *counts) == expected


def test_most_over_pairs_counts_pairs_and_not_farmers():
    assert verdict(USUALLY_BEATS, f"∃x∃y[{OWNS} ∧ beat(x, y)]") == "follows"
    assert verdict(USUALLY_BEATS, f"most x, y[{OWNS}][¬beat(x, y)]") == "contradicts"
    assert verdict(USUALLY_BEATS, f"most x[∃y[{OWNS}]][∃y[beat(x, y)]]") == "neither"


def test_now_is_among_the_times():
    assert verdict("∀t[at_time(t, rain) → at_time(t, snow)]", "rain", "snow") == "follows"
    assert verdict("most t[at_time(t, rain)][at_time(t, snow)]", "rain", "snow") == "neither"
