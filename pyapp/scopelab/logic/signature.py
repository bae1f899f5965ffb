"""What extensional formulas are made of: basic types, names, functions and predicates.

The signature of `∃e[sing(e) ∧ agent(e, mother(ada))]`, with events of type v, is

    sing : v → t      agent : v → e → t      mother : e → e      ada : e

One spelling may be several symbols. *Eat* with one argument is not *eat* with two.

Sums are of type e too. But only a quantifier with a capital letter, such as ∃X, ranges over them.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.logic import operators as op
from scopelab.logic.sugar import is_sum_letter, sum_described
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Typed,
    Var,
    basic_of,
    bound_at,
    map_subterms,
    operator,
    substitute,
)

INDIVIDUAL, TRUTH_VALUE, EVENT = "e", "t", "v"
WORLD, TIME, CONCEPT = "world", "time", "concept"
# Terms are equal whatever their letters, so the reasoner marks ∃X, and its witness, with `SUMS`.
# `LISTED_SUMS` marks one that need try only the sums that a situation lists.
SUMS, LISTED_SUMS = "sums", "listed sums"
_TYPE_MARKED = {"": INDIVIDUAL, SUMS: INDIVIDUAL, LISTED_SUMS: INDIVIDUAL}
Predicate: TypeAlias = tuple[str, int]


class Parameter(Typed, Free):
    """A variable of some basic type, taken out from under its binder."""

    __slots__ = ()


class Symbol(NamedTuple):
    """A constant, with the basic types that it takes and gives."""

    name: str
    arguments: tuple[str, ...]
    result: str

    @property
    def is_predicate(self) -> bool:
        return self.result == TRUTH_VALUE

    @property
    def is_name(self) -> bool:
        return not (self.is_predicate or self.arguments)


class Signature:
    """The symbols, types, operators and numerals that some formulas use.

    `uses` has the occurrences of each symbol, from left to right in the formulas. `symbols` are in
    the order of the sentence. `types` always begin with that of individuals. `sums` are the terms
    that stand for a sum, and the quantifiers over sums.
    """

    def __init__(self, formulas: Iterable[Term]) -> None:
        self.uses: dict[Symbol, list[Const]] = {}
        self.types = [INDIVIDUAL]
        self.operators: set[str] = set()
        self.numerals: list[int] = []
        self.sums: dict[Term, None] = {}
        self.equates_variables = False
        for formula in formulas:
            self._formula(formula, ())
        self.symbols = sorted(self.uses, key=lambda symbol: self.uses[symbol][0].word or 0)

    @property
    def predicates(self) -> list[Predicate]:
        predicates = [
            (symbol.name, len(symbol.arguments)) for symbol in self.symbols if symbol.is_predicate
        ]
        return list(dict.fromkeys(predicates))

    @property
    def names(self) -> list[str]:
        """The names of individuals, such as *ada*."""
        return [
            symbol.name for symbol in self.symbols if symbol.is_name and symbol.result == INDIVIDUAL
        ]

    @property
    def functions(self) -> set[str]:
        return {
            symbol.name for symbol in self.symbols if symbol.arguments and not symbol.is_predicate
        }

    @property
    def has_sums(self) -> bool:
        return bool(self.sums or self.operators & {op.PART, op.AMONG})

    def constants(self) -> list[str]:
        return [symbol.name for symbol in self.symbols]

    def _formula(self, term: Term, scope: tuple[str, ...]) -> None:
        name = operator(term)
        if not isinstance(term, App) or name not in op.ARITY:
            self._use(term, TRUTH_VALUE, scope)
            return
        self.operators.add(name)
        if name in op.BINDERS:
            self._add_type(range_of(term))
            if name in op.COUNTING:
                self.numerals.append(number_of(term))
            if is_over_sums(term):
                self.sums[term] = None
            for body in bodies_of(term):
                self._formula(body, (*[range_of(term)] * width_of(term), *scope))
        elif name in op.RELATIONS:
            are_variables = all([isinstance(arg, Var) for arg in term.args])
            if are_variables and name != op.AMONG and len(set(term.args)) > 1:
                self.equates_variables |= type_of(term.args[0], scope) == INDIVIDUAL
            for arg in term.args:
                self._individual(arg, scope)
        else:
            for arg in term.args:
                self._formula(arg, scope)

    def _individual(self, term: Term, scope: tuple[str, ...]) -> None:
        name = operator(term)
        if is_sum(term):
            self.sums[term] = None
        if isinstance(term, App) and name in (op.IOTA, op.SUM):
            self.operators.add(name)
            for arg in term.args:
                if isinstance(arg, Lam):
                    self._formula(arg.body, (INDIVIDUAL, *scope))
                else:
                    self._individual(arg, scope)
        elif not isinstance(term, Var):
            self._add_type(type_of(term))
            self._use(term, type_of(term), scope)

    def _use(self, term: Term, result: str, scope: tuple[str, ...]) -> None:
        head, args = (term.head, term.args) if isinstance(term, App) else (term, ())
        if isinstance(head, Const):
            symbol = Symbol(head.name, tuple([type_of(arg, scope) for arg in args]), result)
            self.uses.setdefault(symbol, []).append(head)
        for arg in args:
            self._individual(arg, scope)

    def _add_type(self, basic: str) -> None:
        if basic not in self.types:
            self.types.append(basic)


def type_of(term: Term, scope: Sequence[str] = ()) -> str:
    """The basic type of a term that is no formula.

    `scope` has the types of the variables, innermost first.
    """
    return scope[term.index] if isinstance(term, Var) else range_of(term)


def range_of(quantified: Term) -> str:
    """The type that a quantifier or determiner ranges over."""
    basic = basic_of(quantified)
    return _TYPE_MARKED.get(basic, basic)


def variable_type(quantified: Term) -> str:
    """The `basic` of a parameter that is to stand for the variable of a quantifier."""
    return SUMS if is_over_sums(quantified) else range_of(quantified)


def is_over_sums(term: Term) -> bool:
    """Whether `term` is ∃X or ∀X, with its scope."""
    if not (isinstance(term, App) and operator(term) in op.QUANTIFIERS):
        return False
    if basic := basic_of(term):
        return basic in (SUMS, LISTED_SUMS)
    return isinstance(term.args[0], Lam) and is_sum_letter(term.args[0].hint)


def is_sum(term: Term) -> bool:
    """Whether a term that is no bound variable may stand for more than one atom."""
    if isinstance(term, Const):
        return term.basic == SUMS
    return operator(term) == op.SUM or sum_described(term) is not None


def is_over_events(term: Term) -> bool:
    """Whether `term` is a quantifier over events, with its scope."""
    return operator(term) in op.BINDERS and range_of(term) == EVENT


def with_events_by_letter(term: Term) -> Term:
    """`term` with each quantifier whose variable is e, e1 or the like made to range over events."""
    term = map_subterms(term, with_events_by_letter)
    if isinstance(term, App) and operator(term) in op.BINDERS:
        binder = term.args[-1]
        if isinstance(binder, Lam) and op.EVENT_NAME.fullmatch(binder.hint):
            return ranging(operator(term), EVENT, *term.args)
    return term


def sets_of(quantified: App) -> list[Lam]:
    """The scope of a quantifier; the restrictor and the scope of a determiner."""
    return [arg for arg in quantified.args if isinstance(arg, Lam)]


def width_of(quantified: App) -> int:
    """How many variables it binds at once: two in `most x, y[…][…]`, which counts pairs."""
    width, scope = 0, quantified.args[-1]
    while isinstance(scope, Lam):
        width, scope = width + 1, scope.body
    return width


def bodies_of(quantified: App) -> list[Term]:
    """The formulas of its `sets_of`, each under all its variables."""
    bodies = []
    for body in quantified.args:
        if isinstance(body, Lam):
            while isinstance(body, Lam):
                body = body.body
            bodies.append(body)
    return bodies


def body_of(binder: Term) -> Term:
    assert isinstance(binder, Lam)
    return binder.body


def instance(binder: Term, value: Term) -> Term:
    """What `binder` says of `value`."""
    return substitute(body_of(binder), value)


def number_of(term: App) -> int:
    """The n of `at_least n` or `exactly n`."""
    return int(term.args[0].key())


def ranging(name: str, basic: str, *args: Term) -> App:
    """The quantifier or determiner `name` over the type `basic`."""
    return App(Typed(name, None, "" if basic == INDIVIDUAL else basic), args)


def abstracted(parameter: Parameter, body: Term, hint: str = "") -> Lam:
    letter = {WORLD: "w", TIME: "t", EVENT: "e", "d": "d", SUMS: "X"}.get(parameter.basic, "x")
    return Lam(bound_at(body, parameter, 0), hint or letter)


def quantified(name: str, parameters: Sequence[Parameter], body: Term) -> Term:
    """`body` under ∀ or ∃ for each of the `parameters`, the first outermost."""
    for parameter in reversed(parameters):
        body = ranging(name, parameter.basic or INDIVIDUAL, abstracted(parameter, body))
    return body


def so_many(force: str, variable: Parameter, restrictor: Term | None, scope: Term) -> Term:
    """`scope`, said of all, some, no or most values of `variable`, as `force` has it."""
    if force == "no":
        force, scope = "all", op.negated(scope)
    if force in ("all", "some"):
        quantifier, joint = (op.ALL, op.IMPLIES) if force == "all" else (op.EXISTS, op.AND)
        body = op.build(joint, restrictor, scope) if restrictor else scope
        return quantified(quantifier, [variable], body)
    sets = [restrictor or op.build(op.EQUALS, variable, variable), scope]
    return ranging(force, variable.basic, *[abstracted(variable, body) for body in sets])


def parameters_for(types: Iterable[str]) -> list[Parameter]:
    """A parameter for each of the `types`, for a formula that will bind them all."""
    return [Parameter(f"{{p{number}}}", None, basic) for number, basic in enumerate(types)]
