"""The combinators that the CCG theories share."""

import pytest

from scopelab.base.limits import Budget
from scopelab.grammar import ccg
from scopelab.grammar.categories import BACKWARD, FORWARD
from scopelab.logic.reader import read_term
from scopelab.logic.reduction import apply
from scopelab.logic.terms import Const, call

FUNCTOR, ARGUMENT = Const("functor"), Const("argument")


@pytest.mark.parametrize("direction", [FORWARD, BACKWARD])
@pytest.mark.parametrize("degree", range(4))
@pytest.mark.parametrize("crosses", [False, True])
def test_composition_passes_what_is_lacking_to_the_argument(direction, degree, crosses):
    rule = ccg.generalised(direction, degree, crosses)
    premises = [FUNCTOR, ARGUMENT] if direction == FORWARD else [ARGUMENT, FUNCTOR]
    lacking = [Const(f"lacking{number}") for number in range(degree)]
    result = apply(read_term(rule.meaning), [*premises, *lacking], Budget())
    assert result == call(FUNCTOR, call(ARGUMENT, *lacking))
    assert (rule.direction, rule.degree) == (direction, degree)


@pytest.mark.parametrize("rule", ccg.RAISING.values())
def test_a_raised_argument_gives_itself_to_the_functor(rule):
    assert apply(read_term(rule.meaning), [ARGUMENT, FUNCTOR], Budget()) == call(FUNCTOR, ARGUMENT)


def test_a_comma_forbids_all_composition_and_a_stop_only_the_crossed():
    rules = ccg.BACKWARD_APPLICATION, ccg.BACKWARD_COMPOSITION, ccg.BACKWARD_CROSSED_COMPOSITION
    assert [rule.obeys("") for rule in rules] == [True, True, True]
    assert [rule.obeys(".") for rule in rules] == [True, True, False]
    assert [rule.obeys(",") for rule in rules] == [True, False, False]
