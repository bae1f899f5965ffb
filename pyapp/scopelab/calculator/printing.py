"""Prints a term as the Calculator would, in a way that every bracketing reads back the same.

>>> from scopelab.base.text import plain
>>> from scopelab.calculator.conventions import DEFAULT
>>> from scopelab.calculator.reading import Language
>>> term = Language(DEFAULT).read("[Lf_<et>.Ax[f(x) -> R(x,a)]](P)").term
>>> plain(typeset(term, DEFAULT))
'[λf_⟨e,t⟩.∀x.[f(x) → R(x,a)]](P)'

A name shows its type only where the conventions would give it another.
"""

import re
from contextlib import suppress
from itertools import count

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.symbols import IN_A_FORMULA, VARIABLE
from scopelab.base.text import SUBSCRIPT, Run, subscripted
from scopelab.calculator import symbols
from scopelab.calculator.conventions import Conventions
from scopelab.calculator.inference import with_types
from scopelab.calculator.symbols import PRIME, TRACE_NAME, Name, members
from scopelab.composition.matching import matched
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Free, Lam, Term, Var, operator, subterms
from scopelab.logic.type_notation import show_angled
from scopelab.logic.type_tips import type_tip
from scopelab.logic.types import T

# How tightly each form holds together. One that is looser than its place gets brackets.
_CONNECTIVE, _RELATION, _OPERATION, _PREFIXED, _ATOM = range(5)
_LEVELS = (
    dict.fromkeys(op.CONNECTIVES, _CONNECTIVE)
    | dict.fromkeys(symbols.RELATIONS, _RELATION)
    | dict.fromkeys(symbols.OPERATIONS, _OPERATION)
)
_Scope = tuple[str, ...]


def typeset(term: Term, conventions: Conventions) -> tuple[Run, ...]:
    with suppress(ReadError, LimitError):
        term = with_types(term)
    printer = _Printer(conventions)
    printer.term(term, ())
    return tuple(printer.runs)


def _is_open(term: Term) -> bool:
    """Whether it ends in a binder, which would take in whatever came next."""
    sign = operator(term)
    if isinstance(term, App) and sign == op.NOT:
        return _is_open(term.args[0])
    if isinstance(term, Lam):
        return not (isinstance(term.hint, Name) and term.hint.origin == symbols.IN_BRACES)
    return isinstance(term, App) and sign in symbols.BINDERS and len(term.args) == 1


def _arity(term: App) -> int:
    """How many of its arguments a sign takes itself. (P ∩ Q)(a) has one more."""
    return 2 if operator(term) in (*_LEVELS, op.PAIR) else 1


def _listed(term: Term) -> list[Term]:
    """The members of {a} ∪ {b}, which is how {a,b} is kept. Nothing for any other term."""
    if not isinstance(term, App) or len(term.args) != _arity(term):
        return []
    if operator(term) == symbols.JOIN and (first := _listed(term.args[0])):
        rest = _listed(term.args[1])
        return first + rest if rest and len(first) == 1 else []
    return [term.args[0]] if operator(term) == symbols.SINGLETON else []


class _Printer:
    def __init__(self, conventions: Conventions) -> None:
        self.runs: list[Run] = []
        self._conventions = conventions

    def term(
        self, term: Term, scope: _Scope, place: int = _CONNECTIVE, is_last: bool = True
    ) -> None:
        """What `is_last` has nothing after it before a closing bracket."""
        is_infix = isinstance(term, App) and len(term.args) == 2
        level = _LEVELS.get(operator(term), _ATOM) if is_infix else _ATOM
        if listed := _listed(term):
            self._bracketed("{}", listed, scope)
        elif level < place or (_is_open(term) and not is_last):
            self._bracketed("[]", [term], scope)
        elif isinstance(term, Var):
            self._name(scope[term.index], is_variable=True)
        elif isinstance(term, Lam):
            self._binder(symbols.LAMBDA, term, scope)
        elif isinstance(term, App):
            self._application(term, scope, is_last)
        elif isinstance(term, Const):
            self._constant(term, is_applied=False)

    def _put(self, text: str) -> None:
        self.runs.append(Run(text, tip=IN_A_FORMULA))

    def _bracketed(self, brackets: str, parts: list[Term], scope: _Scope) -> None:
        self._put(brackets[0])
        for place, part in enumerate(parts):
            if place:
                self._put(",")
            self.term(part, scope)
        self._put(brackets[1])

    def _application(self, term: App, scope: _Scope, is_last: bool) -> None:
        sign, head, args = operator(term), term.head, term.args
        if sign in symbols.SIGNS and sign != symbols.EMPTY:
            arity = _arity(term)
            if len(args) == arity:
                self._signed(term, scope, is_last)
                return
            head, args = App(head, args[:arity]), args[arity:]
        if isinstance(head, Const):
            self._constant(head, is_applied=True)
        else:
            self.term(head, scope, _ATOM, is_last=False)
        for arg in args:
            self._bracketed("()", members(arg), scope)

    def _signed(self, term: App, scope: _Scope, is_last: bool) -> None:
        sign, first = operator(term), term.args[0]
        if sign in _LEVELS:
            parts = op.operands(term, sign) if sign in (op.AND, op.OR) else term.args
            for place, part in enumerate(parts, 1):
                ends = is_last and place == len(parts) and sign in op.CONNECTIVES
                self.term(part, scope, _LEVELS[sign] + 1, ends)
                if place < len(parts):
                    self._put(f" {sign} ")
        elif sign == op.NOT:
            self._put(sign)
            self.term(first, scope, _PREFIXED, is_last)
        elif sign in symbols.BINDERS and isinstance(first, Lam):
            self._binder(sign, first, scope)
        elif sign == op.PAIR:
            self._bracketed("()", members(term), scope)
        else:
            self._bracketed("||", [first], scope)

    def _binder(self, sign: str, binder: Lam, scope: _Scope) -> None:
        name, body = self._letter(binder, scope), binder.body
        is_a_set = sign == symbols.LAMBDA and not _is_open(binder)
        self._put("{" if is_a_set else sign)
        self._name(name, is_variable=True)
        if isinstance(binder.hint, Name) and not TRACE_NAME.fullmatch(name):
            self._annotate(Name(name, binder.hint.type), is_variable=True)
        self._put(" | " if is_a_set else ".")
        if is_a_set:
            self.term(body, (name, *scope))
            self._put("}")
        elif operator(body) in _LEVELS or self._starts_with_a_bracket(body):
            self._bracketed("[]", [body], (name, *scope))
        else:
            self.term(body, (name, *scope))

    def _starts_with_a_bracket(self, term: Term) -> bool:
        """The older bracketing would end a binder there."""
        while isinstance(term, App) and operator(term) == op.NOT:
            term = term.args[0]
        if not isinstance(term, App):
            return False
        is_overfull = operator(term) in symbols.SIGNS and len(term.args) > _arity(term)
        return isinstance(term.head, Lam) or is_overfull

    def _letter(self, binder: Lam, scope: _Scope) -> str:
        """The name that it asks for, with primes if that would capture something."""
        taken = {part.name for part in subterms(binder) if isinstance(part, Const)}
        taken |= {scope[index] for index in _outer_variables(binder, 0) if index < len(scope)}
        hint = binder.hint
        names = [str(hint)]
        if (
            isinstance(hint, Name)
            and hint.origin == symbols.BY_A_RULE
            and not (TRACE_NAME.fullmatch(hint) or self._fits(hint, True))
        ):
            names = self._conventions.variables(hint.type) or names
        candidates = (name + PRIME * primes for primes in count() for name in names)
        return next(name for name in candidates if name not in taken)

    def _constant(self, term: Const, is_applied: bool) -> None:
        name, is_variable = term.name, isinstance(term, Free)
        if name in symbols.SIGNS or name.isdecimal():
            self._put(name)
            return
        self._name(name, is_variable)
        if isinstance(name, Name) and not TRACE_NAME.fullmatch(name):
            is_a_predicate = is_applied and getattr(name.type, "result", None) == T
            if self._conventions.kind(name) or not is_a_predicate:
                self._annotate(name, is_variable)

    def _fits(self, name: Name, is_variable: bool) -> bool:
        kind = self._conventions.kind(name)
        return bool(kind and kind.is_variable == is_variable and matched(kind.type, name.type, T))

    def _annotate(self, name: Name, is_variable: bool) -> None:
        if not self._fits(name, is_variable):
            type_ = show_angled(name.type)
            self.runs.append(
                Run(
                    type_ if type_[-1] == "⟩" or not type_[1:] else f"({type_})",
                    script=SUBSCRIPT,
                    tip=type_tip(name.type),
                )
            )

    def _name(self, name: str, is_variable: bool) -> None:
        if TRACE_NAME.fullmatch(name):
            name = subscripted(name)
        elif not (len(name.rstrip(PRIME)) > 1 and self._conventions.kind(name)):
            name = re.sub("[LAEI]", r"\\\g<0>", name)
        self.runs.append(
            Run(name.replace(PRIME, "′"), italic=is_variable, tip=VARIABLE if is_variable else None)
        )


def _outer_variables(term: Term, depth: int) -> set[int]:
    """The indices of the variables in `term` that are bound more than `depth` binders out."""
    if term.loose <= depth:
        return set()
    if isinstance(term, App):
        return set().union(*[_outer_variables(part, depth) for part in (term.head, *term.args)])
    if isinstance(term, Lam):
        return _outer_variables(term.body, depth + 1)
    return {term.loose - 1 - depth}
