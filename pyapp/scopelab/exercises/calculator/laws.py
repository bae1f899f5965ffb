"""The first-order formulas that a translation needs: truth, and the laws of its own symbols."""

from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import combinations_with_replacement
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.canonical import meaning_key
from scopelab.logic.reduction import apply
from scopelab.logic.signature import (
    INDIVIDUAL,
    Parameter,
    body_of,
    parameters_for,
    quantified,
    range_of,
)
from scopelab.logic.terms import App, Const, Lam, Term, Var, call, map_subterms, operator
from scopelab.logic.types import T, Type, split

TRUE = op.build(op.ALL, Lam(op.build(op.EQUALS, Var(0), Var(0))))
FALSE = op.build(op.NOT, TRUE)


class Named(NamedTuple):
    """An argument of some `type` that has been given a `name`, or the predicate of a description.

    Its `definition` takes a value for each of the `outer` sorts, and then of the `inner` ones.
    """

    name: Const
    type: Type
    is_a_description: bool
    definition: Term
    outer: list[str]
    inner: list[str]


def negation(formula: Term) -> Term:
    return TRUE if formula == FALSE else op.build(op.NOT, formula)


def joined(sign: str, left: Term, right: Term) -> Term:
    """Without any side that is just true or false."""
    if sign == op.IMPLIES and {left, right} & {TRUE, FALSE}:
        sign, left = op.OR, negation(left)
    for side, other in (left, right), (right, left):
        if side == TRUE:
            return TRUE if sign == op.OR else other
        if side == FALSE:
            return {op.AND: FALSE, op.OR: other}.get(sign, negation(other))
    return op.build(sign, left, right)


def in_order(symbol: Const, parts: Sequence[Term]) -> Term:
    """Their sum or product, in one way whatever their order and bracketing."""
    operands = sorted(op.operands(call(symbol, *parts), symbol.name), key=lambda part: part.key())
    return reduce(lambda whole, part: call(symbol, whole, part), operands)


def _for_all(parameters: Sequence[Parameter], body: Term) -> Term:
    return quantified(op.ALL, parameters, body)


def _same(first: Term, second: Term) -> Term:
    return op.build(op.EQUALS, first, second)


def of_parts(sort: str, signs: Mapping[str, Const]) -> list[Term]:
    """⊕ is the join of the order ⊑. `signs` has the symbols for those of the two that occur."""
    x, y, z = parameters_for([sort] * 3)

    def plus(first: Term, second: Term) -> Term:
        return call(signs[op.SUM], first, second)

    def part(first: Term, second: Term) -> Term:
        return call(signs[op.PART], first, second)

    def given(first: Term, second: Term, then: Term) -> Term:
        return op.build(op.IMPLIES, op.build(op.AND, first, second), then)

    laws = []
    if op.SUM in signs:
        laws += [
            _for_all([x], _same(plus(x, x), x)),
            _for_all([x, y], _same(plus(x, y), plus(y, x))),
            _for_all([x, y, z], _same(plus(plus(x, y), z), plus(x, plus(y, z)))),
        ]
    if op.PART in signs:
        laws += [
            _for_all([x], part(x, x)),
            _for_all([x, y], given(part(x, y), part(y, x), _same(x, y))),
            _for_all([x, y, z], given(part(x, y), part(y, z), part(x, z))),
        ]
    if len(signs) == 2:
        laws.append(_for_all([x, y], op.build(op.IFF, part(x, y), _same(plus(x, y), y))))
    return laws


def of_sets(has: Const, sort: str, member_sorts: list[str]) -> list[Term]:
    """Some set is empty, and any set can take in a member. So a finite situation has them all."""
    old, new, *things = parameters_for([sort, sort, *member_sorts, *member_sorts])
    added, other = things[: len(member_sorts)], things[len(member_sorts) :]
    is_empty = _for_all(other, op.build(op.NOT, call(has, old, *other)))
    belongs = op.build(op.OR, call(has, old, *other), op.conjoin(list(map(_same, other, added))))
    is_larger = _for_all(other, op.build(op.IFF, call(has, new, *other), belongs))
    return [
        quantified(op.EXISTS, [old], is_empty),
        _for_all([old, *added], quantified(op.EXISTS, [new], is_larger)),
    ]


def of_names(names: Sequence[Named], budget: Budget) -> list[Term]:
    laws = []
    for first, second in combinations_with_replacement(names, 2):
        budget.spend(first.definition.size + second.definition.size)
        if are_alike(first, second) and (first is not second or first.outer):
            laws.append(_extensionality(first, second, budget))
    for named in [named for named in names if named.is_a_description]:
        *outer, chosen = parameters_for(named.outer + named.inner)
        is_it = _same(call(named.name, *outer), chosen)
        law = op.build(op.IMPLIES, alone_fits(named, outer, chosen, budget), is_it)
        laws.append(_for_all([*outer, chosen], law))
    return laws


def alone_fits(named: Named, outer: Sequence[Term], chosen: Term, budget: Budget) -> Term:
    """φ(a) ∧ ∀z[φ(z) → z = a]"""
    other = Parameter("{other}", None, named.inner[0])
    fits, other_fits = [apply(named.definition, [*outer, each], budget) for each in (chosen, other)]
    no_other = _for_all([other], op.build(op.IMPLIES, other_fits, _same(other, chosen)))
    return op.build(op.AND, fits, no_other)


def _extensionality(first: Named, second: Named, budget: Budget) -> Term:
    """∀x∀y[∀z[φ(x, z) ↔ ψ(y, z)] → f(x) = g(y)]"""
    parameters = iter(parameters_for(first.outer + second.outer + first.inner))
    ours, theirs, inner = [
        [next(parameters) for _ in sorts] for sorts in (first.outer, second.outer, first.inner)
    ]
    agree = _agree(first, second, [*ours, *inner], [*theirs, *inner], budget)
    same = _same(call(first.name, *ours), call(second.name, *theirs))
    return _for_all(ours + theirs, op.build(op.IMPLIES, _for_all(inner, agree), same))


def are_alike(first: Named, second: Named) -> bool:
    """Whether they could name one thing."""
    return (first.type, first.is_a_description) == (second.type, second.is_a_description)


def agreement(first: Named, second: Named, budget: Budget) -> Term:
    """∀x∀z[φ(x, z) ↔ ψ(x, z)], for two that have the same outer sorts."""
    parameters = parameters_for(first.outer + first.inner)
    return _for_all(parameters, _agree(first, second, parameters, parameters, budget))


def _agree(
    first: Named, second: Named, ours: Sequence[Term], theirs: Sequence[Term], budget: Budget
) -> Term:
    values = apply(first.definition, ours, budget), apply(second.definition, theirs, budget)
    return op.build(op.IFF if split(first.type)[1] == T else op.EQUALS, *values)


def sorted_key(term: Term, budget: Budget) -> str:
    """The canonical form, which would by itself not tell ∃x∃y[x ≠ y] from ∃e∃e′[e ≠ e′]."""

    def guarded(part: Term) -> Term:
        part = map_subterms(part, guarded)
        sign = operator(part)
        if not isinstance(part, App) or sign not in op.QUANTIFIERS or range_of(part) == INDIVIDUAL:
            return part
        guard = op.build(f"{{{range_of(part)}}}", Var(0))
        joint = op.IMPLIES if sign == op.ALL else op.AND
        return op.build(sign, Lam(op.build(joint, guard, body_of(part.args[0]))))

    return meaning_key(guarded(term), budget)
