"""What one would like to be true in a situation, besides what it is there to show.

*Every student sings* is true if there are no students, but such a picture teaches nothing. So
∃x[student(x)] is a wish: a formula that is added to the question if it can be.
"""

from collections.abc import Sequence

from scopelab.logic import operators as op
from scopelab.logic.signature import (
    EVENT,
    TIME,
    WORLD,
    Signature,
    Symbol,
    bodies_of,
    is_over_sums,
    parameters_for,
    quantified,
    range_of,
    ranging,
    width_of,
)
from scopelab.logic.sugar import size_of
from scopelab.logic.terms import App, Lam, Term, operator


def inhabited(signature: Signature, nouns: Sequence[str]) -> list[Term]:
    """That each of the `nouns` has a member, in some world."""
    wishes = []
    for symbol in _symbols(signature, nouns):
        places = parameters_for(symbol.arguments)
        wishes.append(quantified(op.EXISTS, places, op.build(symbol.name, *places)))
    return wishes


def stable(signature: Signature, nouns: Sequence[str]) -> list[Term]:
    """That each of the `nouns` has the same members in all worlds and at all times."""
    wishes = []
    for symbol in _symbols(signature, nouns):
        index = [basic for basic in symbol.arguments if basic in (WORLD, TIME)]
        places = parameters_for([*symbol.arguments, *index])
        here, elsewhere = places[: len(symbol.arguments)], places[len(symbol.arguments) :]
        there = [*here[: len(here) - len(index)], *elsewhere]
        law = op.build(op.IMPLIES, op.build(symbol.name, *here), op.build(symbol.name, *there))
        if index:
            wishes.append(quantified(op.ALL, places, law))
    return wishes


def not_vacuous(formula: Term) -> list[Term]:
    """That the restrictors and antecedents in `formula` are true of something."""
    if not isinstance(formula, App) or is_over_sums(formula) or size_of(formula):
        return []  # a sum always has parts
    name, first = operator(formula), formula.args[0]
    if name == op.IMPLIES:
        inner = [op.build(op.AND, first, wish) for wish in not_vacuous(formula.args[1])]
        return [first, *not_vacuous(first), *inner]
    if name in op.BINDERS:
        *restrictor, scope = bodies_of(formula)
        body = op.build(op.IMPLIES, restrictor[0], scope) if restrictor else scope
        wishes = not_vacuous(body)
        if name == op.EXISTS:
            noun = [part for part in op.conjuncts(body) if operator(part) not in op.ARITY][:1]
            wishes = [op.conjoin([*noun, wish]) for wish in wishes]
        for _ in range(width_of(formula)):
            wishes = [ranging(op.EXISTS, range_of(formula), Lam(wish)) for wish in wishes]
        return wishes
    if name == op.NOT or name in op.CONNECTIVES:
        return [wish for arg in formula.args for wish in not_vacuous(arg)]
    return []


def _symbols(signature: Signature, nouns: Sequence[str]) -> list[Symbol]:
    return [
        symbol
        for symbol in signature.symbols
        if symbol.name in nouns
        and symbol.is_predicate
        and symbol.arguments[:1] not in ((), (EVENT,))
    ]
