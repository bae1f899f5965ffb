import random

import pytest

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.logic.printer import show
from scopelab.logic.reader import read_term
from scopelab.logic.reduction import apply, normalise
from scopelab.theories.towers import combinators as rule
from tests.logic.random_terms import normal_form, random_term, random_type, written

SEEDS = range(1000)


def reduced(text):
    return normalise(read_term(text), Budget())


def expected(term):
    return read_term(written(normal_form(term)))


def random_terms(seed, *signature):
    """A term of each type in `signature`, in which 0, 1 and 2 stand for random types."""
    dice = random.Random(seed)
    types = [random_type(dice) for _ in range(3)]

    def filled(type_):
        return types[type_] if isinstance(type_, int) else tuple(map(filled, type_))

    return [random_term(dice, filled(type_), {}, 5) for type_ in signature]


def test_substitution_under_a_binder_of_the_same_name_renames_it():
    assert show(reduced("λy. (λx y. love(x, y))(y)")) == "λy x. love(y, x)"


def test_reduction_never_captures():
    for seed in SEEDS:
        [term] = random_terms(seed, 0)
        assert reduced(written(term)) == expected(term), seed


def test_printing_a_reduced_term_never_captures():
    for seed in SEEDS:
        [term] = random_terms(seed, 0)
        assert read_term(show(reduced(written(term)))) == expected(term), seed


def test_reduction_never_captures_after_an_earlier_renaming():
    renamings = 0
    for seed in SEEDS:
        function, first, second = random_terms(seed, (0, (1, 2)), 0, 1)
        halfway = show(reduced(written((function, first))))
        renamings += "w" in halfway  # no input uses this letter
        result = apply(read_term(halfway), [reduced(written(second))], Budget())
        assert read_term(show(result)) == expected(((function, first), second)), seed
    assert renamings > 25


@pytest.mark.parametrize("composition", [rule.FORWARD_COMPOSITION, rule.CROSSED_COMPOSITION])
def test_composition_never_captures(composition):
    for seed in SEEDS:
        outer, inner = random_terms(seed, (1, 2), (0, 1))
        premises = [reduced(written(outer)), reduced(written(inner))]
        if composition is rule.CROSSED_COMPOSITION:
            premises.reverse()
        result = rule.interpret((composition,), premises, Budget())
        assert read_term(show(result)) == expected(("λ", "u", (outer, (inner, "u")))), seed


def test_raising_a_lambda_term_and_composing_it_never_captures():
    for seed in SEEDS:
        subject, verb = random_terms(seed, (0, 0), (1, ((0, 0), 2)))
        raised = rule.interpret((rule.TYPE_RAISING,), [reduced(written(subject))], Budget())
        assert read_term(show(raised)) == expected(("λ", "u", ("u", subject))), seed
        premises = [raised, reduced(written(verb))]
        result = rule.interpret((rule.FORWARD_COMPOSITION,), premises, Budget())
        assert read_term(show(result)) == expected(("λ", "u", ((verb, "u"), subject))), seed


def test_a_term_that_explodes_is_refused():
    two = "(λf x. f(f(x)))"
    with pytest.raises(LimitError, match="limit"):
        reduced(f"{two}({two})({two})({two})({two})(succ)(zero)")
