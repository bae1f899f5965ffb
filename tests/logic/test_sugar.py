"""The short notations for sums, sizes, questions and presuppositions."""

import pytest

from scopelab.base.limits import Budget
from scopelab.base.scanning import ReadError
from scopelab.logic.export import is_extensional, to_nltk
from scopelab.logic.inference import check
from scopelab.logic.printer import show
from scopelab.logic.reader import read_term
from scopelab.logic.sugar import is_question, presupposed_and_asserted
from scopelab.logic.types import T
from tests.truth import truth_conditions


@pytest.mark.parametrize(
    "text",
    [
        "gather(σx[student(x) ∧ ∃y[own(x, y)]])",
        "∃X[|X| = 3 ∧ *boy(X) ∧ lift(X, ada ⊕ bruno)]",
        "∃X[|X| ≥ 3 ∧ ∀x[x ∈ X → admire(x, ada)]]",
        "∂[sing(ada)] ∧ ∀x[sing(x) → x = ada]",
        "gather(σx[∃y[parent(x, y)]])",
        "∃x[x ≠ ada]",
        "{sing(ada), ¬sing(ada)}",
        "{read(x, y) ∨ burn(x, y) | x : person(x), y : book(y) ∧ own(x, y)}",
        "know(ada, {exactly n x[dog(x)][bark(x)] | n : number(n)})",
        "|{x : dog(x)}| > |{x : cat(x)}|",
        "|{x : dog(x)}| ≥ |{x : cat(x)}|",
        "most x, y[own(x, y)][beat(x, y)]",
    ],
)
def test_a_notation_is_well_typed_and_prints_as_it_was_read(text):
    assert show(read_term(text)) == text
    assert show(check(read_term(text), T, (), {}, Budget())) == text


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ("λy. σx[own(y, x)]", "λy. ιX[∀x[x ∈ X ↔ own(y, x)]]"),
        ("λX. *boy(X)", "λX. ∀x[x ∈ X → boy(x)]"),
        ("λX. |X| = 3", "λX. exactly 3 x[x ∈ X][x ∈ X]"),
    ],
)
def test_a_short_notation_stands_for_its_definition(short, long):
    assert read_term(short) == read_term(long)


def test_sigma_is_still_a_constant_where_it_binds_nothing():
    assert show(read_term("σ(ada) ∧ σοφός(ada)")) == "σ(ada) ∧ σοφός(ada)"


@pytest.mark.parametrize("text", ["{sing(ada), swim(ada)}", "{sing(ada)}", "λX. |X| < 3", "|", "*"])
def test_a_faulty_set_is_refused(text):
    with pytest.raises(ReadError):
        read_term(text)


def test_more_dogs_than_nothing_is_some_dog_in_nltk():
    formula = to_nltk(read_term("|{x : dog(x)}| > |{x : cat(x) ∧ ¬cat(x)}|"))
    assert truth_conditions(formula) == truth_conditions("exists x.dog(x)")


def test_only_a_question_that_is_not_embedded_asks_something():
    listed = read_term("∀x[student(x) → {read(x, y) | y : book(y)}]")
    assert is_question(listed)
    assert not is_extensional(listed)
    assert not is_question(read_term("know(ada, {sing(ada), ¬sing(ada)})"))


def test_a_presupposition_projects_past_negation_but_not_past_its_binder():
    presupposed, asserted = presupposed_and_asserted(read_term("¬(∂[sing(ada)] ∧ swim(ada))"))
    assert (list(map(show, presupposed)), show(asserted)) == (["sing(ada)"], "¬swim(ada)")
    bound = read_term("∀x[∂[sing(x)] ∧ swim(x)]")
    assert presupposed_and_asserted(bound) == ([], bound)
