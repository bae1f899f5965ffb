"""Meanings of any type as formulas, so that a prover can compare them.

Two functions are the same if they give the same for any arguments. So both are applied to
constants of which nothing is known:

    λP Q. ∀x[P(x) → Q(x)]         ∀x[P(x) → Q(x)]
    λP. ιx[P(x)]                  a = ιx[P(x)]

An argument that is itself a quantifier leaves a formula that is not first-order. There, particular
quantifiers can still show that two meanings differ.
"""

from collections.abc import Sequence
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.inference import constant_of
from scopelab.logic.names import fresh
from scopelab.logic.reduction import apply, normalise
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Var,
    call,
    map_constants,
    map_subterms,
    occurrences,
    operator,
    respelt,
    shift,
    subterms,
)
from scopelab.logic.types import INDEX, E, Function, T, Type, resolve, split


class Saturated(NamedTuple):
    """The `values` of some meanings for the same `arguments`, and a formula for each value."""

    values: list[Term]
    formulas: list[Term]
    arguments: list[Term]


def shortened(term: Term) -> Term:
    """With each λx. f(x) as f, which is η-reduction."""
    term = map_subterms(term, shortened)
    if isinstance(term, Lam) and isinstance(term.body, App) and term.body.args[-1] == Var(0):
        function = call(term.body.head, *term.body.args[:-1])
        if not occurrences(function, 0) and operator(term.body) not in op.ARITY:
            return shift(function, -1)
    return term


def saturated(terms: Sequence[Term], type_: Type, budget: Budget, force: str = "") -> Saturated:
    """With a `force`, ∀ or ∃, an argument of a higher order is a quantifier of that force."""
    taken = {part.name for term in terms for part in subterms(term) if isinstance(part, Const)}

    def constant(kind: Type) -> Const:
        name = fresh(_letter(kind), taken)
        taken.add(name)
        return constant_of(name, kind)

    kinds, result = split(type_)
    arguments: list[Term] = [
        _quantifier(kind, force, constant(Function(E, T)))
        if force and _takes_predicates(kind)
        else constant(kind)
        for kind in kinds
    ]
    values = [_with_binders(apply(_with_constants(term), arguments, budget)) for term in terms]
    formulas = values
    if result != T:
        anything = constant(result)
        formulas = [op.build(op.EQUALS, anything, value) for value in values]
    return Saturated(values, formulas, arguments)


def is_of_a_higher_order(type_: Type) -> bool:
    """Whether it takes an argument that takes a predicate."""
    return any(map(_takes_predicates, split(type_)[0]))


def in_one_world(term: Term, budget: Budget) -> Term:
    """Without ˄ and ˅, which change nothing if there is just one world."""

    def erased(part: Term) -> Term:
        part = map_subterms(part, erased)
        if isinstance(part, App) and operator(part) in (op.UP, op.DOWN):
            return call(*part.args)
        if isinstance(part, Const) and part.name.endswith(op.PRIME):
            return respelt(part, part.name.replace(op.PRIME, "_"), part.word)
        return part

    return normalise(erased(term), budget)


def type_in_one_world(type_: Type) -> Type:
    type_ = resolve(type_)
    if not isinstance(type_, Function):
        return type_
    result = type_in_one_world(type_.result)
    return (
        result if type_.argument == INDEX else Function(type_in_one_world(type_.argument), result)
    )


def _letter(kind: Type) -> str:
    arguments, result = split(kind)
    if not arguments:
        return "p" if result == T else "a"
    return "f" if result != T else "P" if len(arguments) == 1 else "R"


def _takes_predicates(kind: Type) -> bool:
    arguments, result = split(kind)
    shapes = [split(argument) for argument in arguments]
    are_plain = all([set(parts) <= {E} and end in (E, T) for parts, end in shapes])
    return result == T and are_plain and any([end == T for _, end in shapes])


def _quantifier(kind: Type, force: str, restrictor: Const) -> Term:
    """For ⟨⟨e,t⟩,t⟩ and ∀, this is λP. ∀x[restrictor(x) → P(x)]."""
    arguments = split(kind)[0]
    claims: list[Term] = []
    for rank, argument in enumerate(arguments):
        variable, (parts, result) = Var(len(arguments) - rank), split(argument)
        said = call(variable, *[Var(0)] * len(parts))
        claims.append(said if result == T else op.negated(op.build(op.EQUALS, Var(0), said)))
    joint = op.IMPLIES if force == op.ALL else op.AND
    body = op.build(joint, call(restrictor, Var(0)), op.conjoin(claims))
    term: Term = op.build(force, Lam(body, "z"))
    for _ in arguments:
        term = Lam(term, "P")
    return term


def _with_constants(term: Term) -> Term:
    """A variable that nothing binds stands for one thing, as a name does."""
    return map_constants(
        term, lambda part: respelt(part, part.name, None) if isinstance(part, Free) else part
    )


def _with_binders(term: Term) -> Term:
    """With most(P, Q) as most x[P(x)][Q(x)], which is how reasoners expect it."""
    term = map_subterms(term, _with_binders)
    name = operator(term)
    if not (isinstance(term, App) and name in (*op.BINDERS, op.IOTA)):
        return term
    numbers = term.args[:1] if name in op.COUNTING else ()
    sets = [
        arg if isinstance(arg, Lam) else Lam(call(shift(arg, 1), Var(0)))
        for arg in term.args[len(numbers) :]
    ]
    return App(term.head, (*numbers, *sets))
