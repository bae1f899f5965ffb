"""The type of a student's term, with faults put in a student's words.

It differs from `inference` in three ways. A constant must have a type that it is known to have, so
`cat ∧ purr(x)` is a fault. A clause is plain t. And what is left open is of type e,
unless it is applied to something: then it is a predicate.
"""

from collections.abc import Mapping, Sequence
from typing import Protocol

from scopelab.base.errors import ReadError
from scopelab.base.limits import Budget
from scopelab.base.rewriting import Rewritten
from scopelab.base.text import counted, listed
from scopelab.logic import operators as op
from scopelab.logic.inference import Inference, Places, constant_of, over_tuples
from scopelab.logic.names import individual
from scopelab.logic.signature import EVENT
from scopelab.logic.student import sets
from scopelab.logic.sugar import is_sum_letter
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Typed,
    Var,
    basic_of,
    call,
    operator,
    shift,
)
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import (
    INDEX,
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
    split,
    type_parts,
)

ANY = Basic("?")  # as the type of a constant's argument: whatever is given
_Place = tuple[int, int]
_Scope = tuple[tuple[str, Type], ...]  # the variables, innermost first
_KINDS = {
    E: "an individual, of type e",
    T: "a formula, of type t",
    Basic(EVENT): "an event, of type v",
}
_TRUTH_VALUES = (Const("1"), Const("0"))


class Words(Protocol):
    def types_of(self, name: str) -> list[Type]:
        """Those that a constant may have. With none, any will do."""

    def takes_objects_first(self, name: str) -> bool:
        """Whether name(y)(x) is name(x, y)."""


class Checker(Inference):
    """Checks one term.

    By a subterm's `id`, `places` has where it stands in the `text`, and `stated` has the type
    that was written on a variable or its binder.
    """

    def __init__(
        self,
        words: Words,
        budget: Budget,
        free: Mapping[str, Type] | None = None,
        places: Places | None = None,
        stated: Mapping[int, Type] | None = None,
        text: Rewritten | None = None,
    ) -> None:
        super().__init__(places or {}, budget, {}, is_formula=True)
        self._words = words
        self._free = dict(free or {})
        self._stated = stated or {}
        self._text = text
        self._types: dict[int, Type] = {}  # of each use of a constant, by its `id`
        self._results: list[Type] = []  # of whatever is applied: if open, it is a predicate
        self._sums: list[Type] = []  # the types of X, Y and Z, where they might be sums
        # The signs that take a set or something else, with the types of a member and of the whole.
        self._overloaded: list[tuple[str, Type, Type, _Place]] = []

    def whole(self, term: Term, type_: Type) -> tuple[Term, Type]:
        checked = self._check(term, type_, (), (0, len(self._text.text) if self._text else 0))
        self._settle_signs()
        for result in self._results:
            self.unify(split(result)[1], T)
        self.settle()
        return self._finished(checked), _closed(type_)

    def types_found(self) -> list[tuple[str, Type]]:
        return [(name, _closed(type_)) for (name, _), (type_, _) in self.constants.items()]

    def _check(self, term: Term, expected: Type, scope: _Scope, place: _Place) -> Term:
        place = self.places.get(id(term), place)
        if isinstance(term, Lam):
            argument, result = self._stated.get(id(term)) or Unknown(), Unknown()
            if not self.unify(expected, Function(argument, result)):
                raise self._mismatch(Function(argument, result), expected, place)
            body = self._check(term.body, result, ((term.hint, argument), *scope), place)
            return Lam(body, term.hint)
        head, args = (term.head, term.args) if isinstance(term, App) else (term, ())
        if operator(term) == op.EQUALS and args[1] in _TRUTH_VALUES and self._is_clause(args[0]):
            said = self._check(args[0], expected, scope, place)  # Heim and Kratzer's P(x) = 1
            return said if args[1] == Const("1") else op.negated(said)
        if split(expected) == ([INDEX], T) and self._is_whole_clause(term):
            return op.build(op.UP, self._check(term, T, scope, place))  # the ˄ may be left out
        if isinstance(head, Const) and not isinstance(head, Free):
            head = Typed(head.name, head.word, head.basic, head.features)  # one object for each use
            actual = self._types[id(head)] = self._constant(head, args, expected, scope, place)
            self.heads.append((head, actual))
        elif isinstance(head, Lam):
            actual = Unknown()
            head = self._check(head, actual, scope, place)
        else:
            actual = self._variable(head, scope, place)
        wanted = []
        for arg in args:
            wanted.append(Unknown())
            before, actual = actual, Unknown()
            if not self.unify(before, Function(wanted[-1], actual)):
                raise self._too_many(before, self.places.get(id(arg), place))
        if not self.unify(actual, expected):
            raise self._mismatch(actual, expected, place, isinstance(term, Var))
        if args and not isinstance(head, Lam) and operator(term) not in op.ARITY:
            self._results.append(actual)
        checked = [self._check(a, t, scope, place) for a, t in zip(args, wanted, strict=True)]
        return call(head, *checked)

    def _is_clause(self, term: Term) -> bool:
        if not isinstance(term, App) or operator(term) in op.ARITY:
            return operator(term) in (op.NOT, *op.CONNECTIVES, *op.BINDERS)
        results = [split(type_)[1] for type_ in self._words.types_of(operator(term))]
        return not basic_of(term) and all([result == T for result in results])

    def _is_whole_clause(self, term: Term) -> bool:
        """A clause that is not waiting for a world as its last argument."""
        arities = [len(split(type_)[0]) for type_ in self._words.types_of(operator(term))]
        is_whole = isinstance(term, App) and len(term.args) in arities
        return self._is_clause(term) and (is_whole or operator(term) in op.ARITY)

    def _variable(self, variable: Term, scope: _Scope, place: _Place) -> Type:
        if isinstance(variable, Var):
            type_ = scope[variable.index][1]
        else:
            type_ = self._free.setdefault(variable.key(), Unknown())
        stated = self._stated.get(id(variable), type_)
        if not self.unify(type_, stated):
            raise self._mismatch(stated, type_, place)
        return type_

    def _constant(
        self, head: Const, args: Sequence[Term], expected: Type, scope: _Scope, place: _Place
    ) -> Type:
        member, other = Unknown(), Unknown()
        if type_ := sets.type_of_sign(head.name, member, other):
            if head.name in (op.AMONG, sets.HORSESHOE, *sets.SIZES):
                self._overloaded.append((head.name, member, other, place))
                whole = args[1] if head.name == op.AMONG else args[0]
                # In a grammar's own formula, ∈ is always said of a sum.
                if not self._text or is_sum_letter(_letter(whole, scope)):
                    self._sums.append(other)
            return type_
        if head.name in op.ARITY:
            return self._operator(head, args, place)
        if head.name.isdecimal():
            return self.head(head, 0, (), place)[1]
        if types := self._words.types_of(head.name):
            has_event = bool(args and op.EVENT_NAME.fullmatch(_letter(args[0], scope)))
            types = _with_and_without_event(types, has_event)
            return self._known(head.name, types, len(args), expected, place)
        type_ = self.constants.setdefault((head.name, len(args)), (Unknown(), place))[0]
        if head.basic:
            self.unify(type_, function(*[Unknown() for _ in args], Basic(head.basic)))
        return type_

    def _operator(self, head: Const, args: Sequence[Term], place: _Place) -> Type:
        type_ = self.signature(head.name, place)
        for clause, _ in self.clauses:
            self.unify(clause, T)
        self.clauses, self.dynamic = [], []
        if head.name in op.PROPORTIONAL and len(args) == 2:
            type_ = over_tuples(type_, args[1])
        if head.name in op.BINDERS and head.basic:
            self.unify(split(split(type_)[0][-1])[0][0], Basic(head.basic))
        return type_

    def _known(
        self, name: str, types: Sequence[Type], given: int, expected: Type, place: _Place
    ) -> Type:
        """That one of the `types` which takes as many arguments as are given and expected."""
        further, result = split(expected)
        arities = sorted({len(split(type_)[0]) for type_ in types})
        fitting = [arity for arity in arities if arity >= given + len(further)]
        if not fitting or (fitting[0] > given + len(further) and not isinstance(result, Unknown)):
            if given in arities:
                fitting = [given]
            elif arities == [0]:
                kind = _described(types[0])
                raise ReadError(f"“{name}” is {kind}, and takes no argument", *place)
            else:
                numbers = listed([*map(str, arities[:-1]), counted(arities[-1], "argument")])
                raise ReadError(f"“{name}” takes {numbers}, but has {given or 'none'} here", *place)
        rows = [[*parts, end] for parts, end in map(split, types) if len(parts) == fitting[0]]
        columns = [set(column) for column in zip(*rows, strict=True)]
        return function(
            *[Unknown() if len(column) > 1 or ANY in column else column.pop() for column in columns]
        )

    def _settle_signs(self) -> None:
        """In `x ∈ X` and `|X|`, X is a sum if it can be. Any other variable is a set."""
        for name, member, other, place in self._overloaded:
            if isinstance(resolve(other), Unknown):
                is_sum = any([resolve(other) is resolve(sum_) for sum_ in self._sums])
                is_formula = name == sets.HORSESHOE
                self.unify(other, T if is_formula else E if is_sum else Function(member, T))
            plain = T if name == sets.HORSESHOE else E
            if resolve(other) == plain and self.unify(member, E):
                continue
            if not self.unify(other, Function(member, T)):
                needed = show_angled(Function(_closed(member), T))
                raise ReadError(
                    f"this needs a set, of type {needed}, not {_described(other)}", *place
                )

    def _finished(self, term: Term) -> Term:
        """With signs for sets spelt out, and with constants `Typed` as a grammar's are."""
        if isinstance(term, Lam):
            return Lam(self._finished(term.body), term.hint)
        head, given = (term.head, term.args) if isinstance(term, App) else (term, ())
        args = [self._finished(arg) for arg in given]
        if id(head) not in self._types or not isinstance(head, Const):
            return call(self._finished(head), *args) if args else head
        type_ = _closed(self._types[id(head)])
        if sets.type_of_sign(head.name, E, E):
            return sets.spelt_out(head.name, type_, args)
        if head.name.isdecimal() or head.name not in op.ARITY or head.name in op.BINDERS:
            basic = basic_of(constant_of(head.name, type_))
            head = Typed(head.name, None, basic, head.features)
        missing = len(split(type_)[0]) - len(args)
        if missing and len(split(type_)[0]) > 1 and self._words.takes_objects_first(head.name):
            return _with_the_rest(head, args, missing)
        return call(head, *args)

    def _mismatch(
        self, actual: Type, expected: Type, place: _Place, is_variable: bool = False
    ) -> ReadError:
        verb = "already stands for" if is_variable else "is"
        what = f"{self._quoted(place)} {verb} {_described(actual)}"
        return ReadError(f"{what}, but this place needs {_described(expected)}", *place)

    def _too_many(self, type_: Type, place: _Place) -> ReadError:
        what = f"{self._quoted(place)} is one argument too many"
        if isinstance(resolve(type_), Unknown):
            return ReadError(f"{what}, since nothing can be applied to itself", *place)
        return ReadError(f"{what}, since what stands before it is {_described(type_)}", *place)

    def _quoted(self, place: _Place) -> str:
        typed = self._text.typed[slice(*self._text.place(*place))] if self._text else ""
        return f"“{typed}”" if 0 < len(typed) <= 40 else "this"


def _with_the_rest(relation: Const, args: list[Term], missing: int) -> Term:
    """love(mary) as λx. love(x, mary), since a verb takes its object first."""
    taken = [shift(arg, missing) for arg in reversed(args)]
    term = call(relation, *map(Var, range(missing)), *taken)
    for rank in range(missing):
        term = Lam(term, individual(rank))
    return term


def _letter(term: Term, scope: _Scope) -> str:
    """A dash, if `term` is no variable."""
    return scope[term.index][0] if isinstance(term, Var) else "-"


def _with_and_without_event(types: Sequence[Type], has_event: bool) -> list[Type]:
    """A verb may leave out its event. It may also gain one, if its first argument is lettered e."""
    arities = {len(split(type_)[0]) for type_ in types}
    variants = []
    for type_ in types:
        arguments, result = split(type_)
        if arguments[:1] == [Basic(EVENT)]:
            variants.append(function(*arguments[1:], result))
        elif has_event and result == T:
            variants.append(Function(ANY, type_))
    return [*types, *[type_ for type_ in variants if len(split(type_)[0]) not in {0, *arities}]]


def _described(type_: Type) -> str:
    type_ = resolve(type_)
    if isinstance(type_, Basic) and type_ in _KINDS:
        return _KINDS[type_]
    shown = show_angled(type_)
    if isinstance(type_, Function):
        return "a function" if "?" in shown else f"a function of type {shown}"
    return f"something of type {shown}"


def _closed(type_: Type) -> Type:
    """`type_` with e for whatever is still unknown."""
    type_ = resolve(type_)
    parts = [_closed(part) for part in type_parts(type_)]
    if isinstance(type_, Function):
        return Function(*parts)
    if isinstance(type_, Product):
        return Product(parts[0], parts[1])
    if isinstance(type_, Monadic):
        return Monadic(*parts)
    return E if isinstance(type_, Unknown) else type_
