"""Type inference, which checks a meaning against the type that its category asks for.

A *clause* has type t or Mt. Connectives and quantifiers accept either, as in DRT, and what is
left open is settled at the end: a clause handed to a dynamic operator is Mt, any other is t.
"""

from collections.abc import Mapping, Sequence

from scopelab.errors import ReadError
from scopelab.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Lam, Term, Var, call, operator
from scopelab.logic.types import (
    INDEX,
    MT,
    NUMBER,
    Basic,
    E,
    Function,
    Monadic,
    Product,
    T,
    Type,
    Unknown,
    function,
    resolve,
    show_type,
    split,
    type_parts,
)

Places = Mapping[int, tuple[int, int]]


def check(
    term: Term, expected: Type, clauses: Sequence[Unknown], places: Places, budget: Budget
) -> Term:
    """`term` at type `expected`, with η added where a plain value stands for a monadic one.

    `clauses` are the parts of `expected` that may be t or Mt; they are settled in place.
    `places` gives the offsets of subterms by their `id`, for errors.
    """
    inference = _Inference(places, budget)
    place = places.get(id(term), (0, 0))
    inference.clauses += [(clause, place) for clause in clauses]
    checked = inference.check(term, expected, (), place)
    inference.settle()
    return checked


class _Inference:
    def __init__(self, places: Places, budget: Budget) -> None:
        self.places = places
        self.budget = budget
        self.constants: dict[str, tuple[Type, tuple[int, int]]] = {}
        self.clauses: list[tuple[Type, tuple[int, int]]] = []
        self.dynamic: list[Type] = []

    def check(
        self, term: Term, expected: Type, bound: tuple[Type, ...], place: tuple[int, int]
    ) -> Term:
        place = self.places.get(id(term), place)
        expected = resolve(expected)
        if isinstance(term, Lam):
            argument, result = Unknown(), Unknown()
            if not self.unify(expected, Function(argument, result)):
                raise ReadError(f"expected type {show_type(expected)}, found a function", *place)
            return Lam(self.check(term.body, result, (argument, *bound), place), term.hint)

        head, args = (term.head, term.args) if isinstance(term, App) else (term, ())
        head, found = self.head(head, bound, place)
        wanted = []
        for arg in args:
            argument, result = Unknown(), Unknown()
            if not self.unify(found, Function(argument, result)):
                message = f"one argument too many: without it, the type is {show_type(found)}"
                raise ReadError(message, *self.places.get(id(arg), place))
            wanted.append(argument)
            found = result

        is_pure = isinstance(resolve(found), Basic) or _is_nonlogical(head)
        needs_unit = is_pure and isinstance(expected, Monadic)
        if not self.unify(Monadic(found) if needs_unit else found, expected):
            message = f"expected type {show_type(expected)}, found {show_type(found)}"
            raise ReadError(message, *place)
        checked = [self.check(a, t, bound, place) for a, t in zip(args, wanted, strict=True)]
        if operator(term) == op.EQUALS and not self.unify(wanted[0], wanted[1]):
            raise ReadError("the two sides of “=” have different types", *place)
        term = call(head, *checked)
        return op.build(op.UNIT, term) if needs_unit else term

    def head(
        self, head: Term, bound: tuple[Type, ...], place: tuple[int, int]
    ) -> tuple[Term, Type]:
        if isinstance(head, Var):
            return head, bound[head.index]
        if not isinstance(head, Const):
            type_ = Unknown()
            return self.check(head, type_, bound, place), type_
        if head.name in op.ARITY:
            return head, self.signature(head.name, place)
        if head.name.isdecimal():
            return head, NUMBER
        return head, self.constants.setdefault(head.name, (Unknown(), place))[0]

    def signature(self, name: str, place: tuple[int, int]) -> Type:
        def clause() -> Type:
            type_ = Unknown()
            self.clauses.append((type_, place))
            if name not in (op.AND, op.GIVEN):
                self.dynamic.append(type_)
            return type_

        a, b = Unknown(), Unknown()
        match name:
            case op.NOT | op.HOLDS:
                return function(clause(), T)
            case op.AND | op.OR | op.IMPLIES | op.IFF:
                return function(clause(), clause(), T)
            case op.EQUALS:
                return function(a, b, T)
            case op.ALL | op.EXISTS:
                return function(function(a, clause()), T)
            case op.IOTA:
                return function(function(E, clause()), E)
            case op.NECESSARILY | op.FUTURE | op.PERFECT:
                return function(clause(), T)
            case op.UP:
                return function(a, INDEX, a)
            case op.DOWN:
                return function(function(INDEX, a), a)
            case op.PAIR:
                return function(a, b, Product(a, b))
            case op.FIRST | op.SECOND:
                return function(Product(a, b), a if name == op.FIRST else b)
            case op.UNIT:
                return function(a, Monadic(a))
            case op.BIND:
                return function(Monadic(a), function(a, Monadic(b)), Monadic(b))
            case op.REFERENT:
                return function(function(E, Monadic(a)), Monadic(a))
            case op.GIVEN:
                return function(clause(), Monadic(a), Monadic(a))
        determiner = function(function(a, clause()), function(a, clause()), T)
        return Function(NUMBER, determiner) if name in op.COUNTING else determiner

    def unify(self, first: Type, second: Type) -> bool:
        self.budget.spend()
        first, second = resolve(first), resolve(second)
        if first is second:
            return True
        if isinstance(second, Unknown):
            first, second = second, first
        if isinstance(first, Unknown):
            if self.occurs(first, second):
                return False
            first.found = second
            return True
        if isinstance(first, Basic) or type(first) is not type(second):
            return isinstance(second, Basic) and first == second
        return all(
            [self.unify(*pair) for pair in zip(*map(type_parts, (first, second)), strict=True)]
        )

    def occurs(self, unknown: Unknown, type_: Type) -> bool:
        self.budget.spend()
        type_ = resolve(type_)
        return type_ is unknown or any([self.occurs(unknown, part) for part in type_parts(type_)])

    def settle(self) -> None:
        """Decide between t and Mt wherever the meaning leaves both open."""
        open_clauses = [resolve(type_) for type_, _ in self.clauses]

        def choose(type_: Type, choice: Type) -> None:
            type_ = resolve(type_)
            if isinstance(type_, Unknown) and type_ in open_clauses:
                type_.found = choice

        for name, (type_, place) in self.constants.items():
            arguments, result = split(type_)
            if isinstance(result, Monadic):
                raise ReadError(f"the constant “{name}” cannot be monadic; apply η to it", *place)
            choose(result, T)
            self.dynamic += [split(argument)[1] for argument in arguments]
        for type_ in self.dynamic:
            choose(type_, MT)
        for type_, place in self.clauses:
            choose(type_, T)
            if not (self.unify(type_, T) or self.unify(type_, MT)):
                found = "a function" if split(type_)[0] else show_type(type_)
                raise ReadError(f"expected a clause (t or Mt), found {found}", *place)


def _is_nonlogical(head: Term) -> bool:
    return isinstance(head, Const) and head.name not in op.ARITY
