"""Works out the types in a term, and says where they clash.

Most names bring their types with them. But `v1` has whatever type its use calls for, and so has an
undeclared predicate. In `λv1. height(j) ≥ v1`, the type of v1 starts as an `Unknown`, and ≥ makes
it that of `height(j)`.
"""

from collections.abc import Callable

from scopelab.base.errors import LimitError, ReadError
from scopelab.calculator import symbols
from scopelab.calculator.symbols import Name, constant, member_types
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Free, Lam, Term, Var, call, operator
from scopelab.logic.type_notation import is_type_variable, show_angled
from scopelab.logic.types import (
    NUMBER,
    Basic,
    E,
    Function,
    Product,
    T,
    Type,
    Unknown,
    function,
    resolve,
    split,
    type_parts,
)

# How to cite a subterm, and where it stands.
Citing = Callable[[Term], tuple[str, int, int]]
_MOST_STEPS = 200_000  # a few type variables are enough to make a type that fills the memory


class Inference:
    """Unknown types, and the values that they have been given so far."""

    def __init__(self) -> None:
        self._trail: list[Unknown] = []
        self._steps = 0
        self._letters: dict[Unknown, Type] = {}
        self._free: dict[str, Type] = {}

    def unify(self, first: Type, second: Type) -> bool:
        """Make the two one type. If that cannot be done, nothing changes."""
        mark = len(self._trail)
        if self._unify(first, second):
            return True
        while len(self._trail) > mark:
            self._trail.pop().found = None
        return False

    def _unify(self, first: Type, second: Type) -> bool:
        self._step()
        first, second = resolve(first), resolve(second)
        if first is second:
            return True
        if isinstance(second, Unknown) and (
            first in self._letters or not isinstance(first, Unknown)
        ):
            first, second = second, first
        if isinstance(first, Unknown):
            if self._occurs(first, second):
                return False
            first.found = second
            self._trail.append(first)
            return True
        if isinstance(first, Basic) or type(first) is not type(second):
            return first == second
        pairs = zip(type_parts(first), type_parts(second), strict=True)
        return all([self._unify(*pair) for pair in pairs])

    def _occurs(self, unknown: Unknown, type_: Type) -> bool:
        self._step()
        type_ = resolve(type_)
        return type_ is unknown or any([self._occurs(unknown, part) for part in type_parts(type_)])

    def _step(self) -> None:
        self._steps += 1
        if self._steps > _MOST_STEPS:
            raise LimitError("The types in this formula grow too large.")

    def opened(self, type_: Type, values: dict[Type, Type]) -> Type:
        """`type_` with an unknown for each type variable. `values` has those made so far."""
        if is_type_variable(type_) and type_ not in values:
            values[type_] = unknown = Unknown()
            self._letters[unknown] = type_
        if isinstance(type_, Function | Product):
            return type(type_)(self.opened(type_[0], values), self.opened(type_[1], values))
        return values.get(type_, type_)

    def settled(self, type_: Type) -> Type:
        """With no unknowns: one that was a type variable is so again, and any other is e."""
        self._step()
        type_ = resolve(type_)
        if isinstance(type_, Unknown):
            return self._letters.get(type_, E)
        if isinstance(type_, Function | Product):
            return type(type_)(self.settled(type_[0]), self.settled(type_[1]))
        return type_

    def infer(self, term: Term, cite: Citing, bound: tuple[Type, ...] = ()) -> tuple[Term, Type]:
        """`term` with a type for every name and sign, and its own type."""
        if isinstance(term, Var):
            return term, bound[term.index]
        if isinstance(term, Lam):
            variable = self._typed(term.hint)
            body, result = self.infer(term.body, cite, (variable.type, *bound))
            if variable.origin == symbols.IN_BRACES and not self.unify(result, T):
                raise self._clash("a set needs a condition of type t", term.body, result, cite)
            return Lam(body, variable), Function(variable.type, result)
        if isinstance(term, Const):
            name = self._name_of(term)
            return (Free(name) if isinstance(term, Free) else Const(name)), name.type
        assert isinstance(term, App)
        head, type_ = self.infer(term.head, cite, bound)
        args = []
        for place, arg in enumerate(term.args):
            typed, given = self.infer(arg, cite, bound)
            result = Unknown()
            if not self.unify(type_, Function(given, result)):
                raise self._misapplied(term, place, type_, given, cite)
            args.append(typed)
            type_ = result
        return call(head, *args), type_

    def _typed(self, name: str) -> Name:
        if not isinstance(name, Name):
            return Name(name, Unknown(), symbols.BY_A_RULE)
        return Name(name, self.opened(name.type, {}), name.origin)

    def _name_of(self, term: Const) -> Name:
        if term.name in symbols.SIGNS:
            return Name(term.name, _type_of_sign(term.name))
        name = self._typed(term.name)
        if isinstance(term, Free):  # a trace has one type throughout
            self.unify(self._free.setdefault(name, name.type), name.type)
        return name

    def finished(self, term: Term) -> Term:
        """A term that `infer` gave, with its types settled."""
        if isinstance(term, App):
            return call(*[self.finished(part) for part in (term.head, *term.args)])
        if isinstance(term, Lam):
            assert isinstance(term.hint, Name)
            variable = Name(term.hint, self.settled(term.hint.type), term.hint.origin)
            return Lam(self.finished(term.body), variable)
        if isinstance(term, Const):
            assert isinstance(term.name, Name)
            type_ = self.settled(term.name.type)
            return (
                Free(Name(term.name, type_))
                if isinstance(term, Free)
                else constant(term.name, type_)
            )
        return term

    def _misapplied(
        self, term: App, place: int, head: Type, given: Type, cite: Citing
    ) -> ReadError:
        sign, arg, head = operator(term), term.args[place], resolve(head)
        name = f"“{sign}”" if sign else f"“{cite(term.head)[0]}”"
        if not isinstance(head, Function):
            taken = "no argument" if place == 0 else "no further argument"
            subject = name if place == 0 else f"what {name} has given by then"
            message = f"{subject} is of type {self._shown(head)}, so it takes {taken}"
            if place and len(symbols.members(term.args[0])) == 1 and resolve(head) == T:
                message += ". Do its arguments belong in one bracket, with commas?"
            return ReadError(message, *cite(arg)[1:])
        if sign in symbols.BINDERS and isinstance(arg, Lam):
            body = type_parts(resolve(given))[1]
            return self._clash(f"{name} needs a formula of type t", arg.body, body, cite)
        wanted = f"{name} needs something of type {self._shown(head.argument)} here"
        error = self._clash(wanted, arg, given, cite)
        if sign not in symbols.SIGNS and len(member_types(given)) != len(
            member_types(head.argument)
        ):
            is_curried = len(member_types(head.argument)) == 1 and split(head.result)[0]
            advice = "takes one argument at a time, each in its own brackets"
            count = len(member_types(head.argument))
            advice = advice if is_curried else f"takes {count} in one bracket"
            return ReadError(f"{error.message}: {name} {advice}", error.start, error.end)
        return error

    def _clash(self, need: str, term: Term, type_: Type, cite: Citing) -> ReadError:
        text, start, end = cite(term)
        return ReadError(f"{need}, but “{text}” is of type {self._shown(type_)}", start, end)

    def _shown(self, type_: Type) -> str:
        self.settled(type_)  # which refuses one that is too large
        return show_angled(type_)


def _type_of_sign(sign: str) -> Type:
    """Order, inclusion and sums are left open, since files use them of times and events too."""
    a, b = Unknown(), Unknown()
    sets = Function(a, T)
    if sign in op.CONNECTIVES:
        return function(T, T, T)
    if sign in (op.AMONG, symbols.NOT_AMONG):
        return function(a, sets, T)
    if sign in symbols.RELATIONS:
        return function(a, a, T)
    types: dict[str, tuple[Type, ...]] = {
        op.NOT: (T, T),
        op.ALL: (sets, T),
        op.EXISTS: (sets, T),
        op.IOTA: (sets, a),
        op.PAIR: (a, b, Product(a, b)),
        op.SUM: (a, a, a),
        symbols.TIMES: (NUMBER, NUMBER, NUMBER),
        symbols.MEET: (sets, sets, sets),
        symbols.JOIN: (sets, sets, sets),
        symbols.SIZE: (a, NUMBER),
        symbols.SINGLETON: (a, sets),
        symbols.EMPTY: (sets,),
    }
    return function(*types.get(sign, (T,)))


def with_types(term: Term, type_: Type | None = None) -> Term:
    """A term that the rules of composition built, with a type for every name in it.

    Raises `ReadError` if it has none, as when the intensional rule captures a w of another type.
    """
    inference = Inference()
    typed, actual = inference.infer(term, lambda _: ("a part", 0, 0))
    if type_ is not None:
        inference.unify(actual, type_)
    return inference.finished(typed)
