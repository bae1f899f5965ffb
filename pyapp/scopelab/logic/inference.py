"""Type inference, which checks a meaning against the type that its category asks for.

A *clause* has type t or Mt. Connectives and quantifiers accept either, as in DRT, and what is
left open is settled at the end: a clause handed to a dynamic operator is Mt, any other is t.
"""

from collections.abc import Mapping, Sequence

from scopelab.base.errors import ReadError
from scopelab.base.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Lam, Term, Typed, Var, call, map_constants, operator
from scopelab.logic.types import (
    DEGREE,
    INDEX,
    MT,
    NUMBER,
    TIME,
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
    term: Term,
    expected: Type,
    clauses: Sequence[Unknown],
    places: Places,
    budget: Budget,
    declared: Mapping[str, Type] | None = None,
) -> Term:
    """`term` at type `expected`, with η added where a plain value stands for a monadic one.

    `clauses` are the parts of `expected` that may be t or Mt; they are settled in place.
    `places` gives the offsets of subterms by their `id`, for errors. `declared` has the types of
    some constants. Functions, and whatever is of a basic type other than e, come back `Typed`.

    In a whole formula, any other constant has a type for each arity, so that visit(e, x, y) can
    stand beside visit(x, y). In a word's meaning that would be a slip.
    """
    inference = Inference(places, budget, declared or {}, is_formula=expected == T)
    place = places.get(id(term), (0, 0))
    inference.clauses += [(clause, place) for clause in clauses]
    checked = inference.check(term, expected, (), place)
    inference.settle()
    return inference.with_types(checked)


class Inference:
    def __init__(
        self, places: Places, budget: Budget, declared: Mapping[str, Type], is_formula: bool
    ) -> None:
        self.is_formula = is_formula
        self.places = places
        self.declared = declared
        self.budget = budget
        self.constants: dict[tuple[str, int], tuple[Type, tuple[int, int]]] = {}
        self.clauses: list[tuple[Type, tuple[int, int]]] = []
        self.dynamic: list[Type] = []
        self.heads: list[tuple[Const, Type]] = []
        self.choices: list[tuple[Type, tuple[Basic, ...], tuple[int, int]]] = []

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
        head, actual = self.head(head, len(args), bound, place)
        if operator(term) in op.PROPORTIONAL and len(args) == 2:
            actual = over_tuples(actual, args[1])
        wanted = []
        for arg in args:
            argument, result = Unknown(), Unknown()
            if not self.unify(actual, Function(argument, result)):
                message = f"one argument too many: without it, the type is {show_type(actual)}"
                raise ReadError(message, *self.places.get(id(arg), place))
            wanted.append(argument)
            actual = result

        is_pure = isinstance(resolve(actual), Basic) or _is_nonlogical(head)
        needs_unit = is_pure and isinstance(expected, Monadic)
        if not self.unify(Monadic(actual) if needs_unit else actual, expected):
            message = f"expected type {show_type(expected)}, found {show_type(actual)}"
            raise ReadError(message, *place)
        checked = [self.check(a, t, bound, place) for a, t in zip(args, wanted, strict=True)]
        if operator(term) == op.EQUALS and not self.unify(wanted[0], wanted[1]):
            raise ReadError("the two sides of “=” have different types", *place)
        term = call(head, *checked)
        return op.build(op.UNIT, term) if needs_unit else term

    def head(
        self, head: Term, arity: int, bound: tuple[Type, ...], place: tuple[int, int]
    ) -> tuple[Term, Type]:
        type_: Type
        if isinstance(head, Var):
            return head, bound[head.index]
        if not isinstance(head, Const):
            type_ = Unknown()
            return self.check(head, type_, bound, place), type_
        if head.name in op.ARITY:
            type_ = self.signature(head.name, place)
            if head.name not in (*op.BINDERS, op.REFERENT):
                return head, type_
        elif head.name.isdecimal():
            type_ = self.one_of((NUMBER, DEGREE, TIME), place)
        else:
            given = self.declared.get(head.name) or Unknown()
            use = head.name, arity if self.is_formula else 0
            type_ = self.constants.setdefault(use, (given, place))[0]
        head = Const(head.name, head.word)  # an abbreviation may be used at two types
        self.heads.append((head, type_))
        return head, type_

    def one_of(self, types: tuple[Basic, ...], place: tuple[int, int]) -> Type:
        """The first of the `types`, unless the meaning calls for another."""
        self.choices.append((Unknown(), types, place))
        return self.choices[-1][0]

    def with_types(self, term: Term) -> Term:
        basics = {id(head): _basic(head.name, type_) for head, type_ in self.heads}

        def typed(head: Const) -> Const:
            basic = basics.get(id(head))
            return Typed(head.name, head.word, basic) if basic else head

        return map_constants(term, typed) if any(basics.values()) else term

    def signature(self, name: str, place: tuple[int, int]) -> Type:
        def clause() -> Type:
            type_ = Unknown()
            self.clauses.append((type_, place))
            if name not in (op.AND, op.GIVEN):
                self.dynamic.append(type_)
            return type_

        a, b = Unknown(), Unknown()
        if name in op.COMPARISONS:
            ordered = self.one_of((DEGREE, TIME), place)
            return function(ordered, ordered, T)
        match name:
            case op.SUM:
                return function(E, E, E)
            case op.PART | op.AMONG:
                return function(E, E, T)
            case op.NOT | op.HOLDS | op.PRESUPPOSED | op.WHETHER:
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
                return function(function(b, Monadic(a)), Monadic(a))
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

        # A numeral that is compared is a degree, so comparisons choose first.
        for type_, types, place in sorted(self.choices, key=lambda choice: len(choice[1])):
            if not any(self.unify(type_, basic) for basic in types):
                if NUMBER in types:
                    raise ReadError(f"expected type {show_type(type_)}, found n", *place)
                actual = show_type(type_)
                raise ReadError(f"only degrees and times are ordered, not type {actual}", *place)
        for (name, _), (type_, place) in self.constants.items():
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
                actual = "a function" if split(type_)[0] else show_type(type_)
                raise ReadError(f"expected a clause (t or Mt), found {actual}", *place)


def over_tuples(determiner: Type, scope: Term) -> Type:
    """The type of *most*, with an argument for each further variable of `most x, y[…][…]`."""
    sets, result = split(determiner)
    while isinstance(scope, Lam) and isinstance(scope := scope.body, Lam):
        further = Unknown()
        sets = [function(split(set_)[0][0], further, type_parts(set_)[1]) for set_ in sets]
    return function(*sets, result)


def constant_of(name: str, type_: Type) -> Const:
    """What a word means if its entry gives no meaning."""
    basic = _basic(name, type_)
    return Typed(name, None, basic) if basic else Const(name)


def _basic(name: str, type_: Type) -> str:
    """What `Typed` must say of a constant or a quantifier. Mostly there is nothing to say."""
    arguments, result = split(type_)
    if name in (*op.BINDERS, op.REFERENT):
        arguments, result = [], resolve(split(arguments[-1])[0][0])
    if name == op.REFERENT and isinstance(result, Function):
        return show_type(result).replace("?", E.name)  # a property, which a pronoun may want
    if not isinstance(result, Basic) or (result == T and arguments):
        return ""
    if result in (E, NUMBER):
        return E.name if arguments else ""
    return result.name


def _is_nonlogical(head: Term) -> bool:
    return isinstance(head, Const) and head.name not in op.ARITY
