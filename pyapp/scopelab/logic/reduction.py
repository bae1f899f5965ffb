"""Beta reduction by hereditary substitution: normal terms go in, and a normal term comes out.

˅˄α and π₁⟨α, β⟩ reduce to α along the way. Only the paths down to a substituted variable
are rebuilt, so closed parts are shared.
"""

from collections.abc import Sequence

from scopelab.base.limits import Budget
from scopelab.logic.operators import UNDOES
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, shift


def apply(function: Term, args: Sequence[Term], budget: Budget) -> Term:
    """The normal form of `function` applied to `args`, all of which are normal."""
    while args and isinstance(function, Lam):
        taken = 0
        while taken < len(args) and isinstance(function, Lam):
            function = function.body
            taken += 1
        budget.spend(function.size)
        function = _substitute(function, 0, args[taken - 1 :: -1], budget)
        args = args[taken:]
    if not args:
        return function
    if isinstance(function, App):
        return App(function.head, (*function.args, *args))
    if isinstance(function, Const) and (left := undone(function, args[0])):
        return apply(left, args[1:], budget)
    return App(function, tuple(args))


def undone(head: Const, argument: Term) -> Term | None:
    """What is left if `head` undoes the operator of `argument`."""
    if head.name in UNDOES and isinstance(argument, App):
        name, place = UNDOES[head.name]
        if operator(argument) == name:
            return argument.args[place]
    return None


def _substitute(term: Term, depth: int, values: Sequence[Term], budget: Budget) -> Term:
    """`term`, found under `depth` binders, with `values` for the next variables outward."""
    if term.loose <= depth:
        return term
    if isinstance(term, App):
        args = tuple([_substitute(arg, depth, values, budget) for arg in term.args])
        if term.head.loose <= depth and term.head.key() not in UNDOES:
            return App(term.head, args)
        return apply(_substitute(term.head, depth, values, budget), args, budget)
    if isinstance(term, Lam):
        return Lam(_substitute(term.body, depth + 1, values, budget), term.hint)
    index = term.loose - 1
    if index - depth < len(values):
        return shift(values[index - depth], depth)
    return Var(index - len(values))


def normalise(term: Term, budget: Budget) -> Term:
    """The beta normal form of any well-typed term."""
    if isinstance(term, App):
        args = [normalise(arg, budget) for arg in term.args]
        return apply(normalise(term.head, budget), args, budget)
    if isinstance(term, Lam):
        return Lam(normalise(term.body, budget), term.hint)
    return term
