"""Prints meanings as a textbook does, with no more brackets than a reader wants."""

from typing import NamedTuple

from scopelab.base import symbols
from scopelab.base.text import SUBSCRIPT, SUPERSCRIPT, Run, plain, subscripted
from scopelab.base.tips import Glossary, Tip
from scopelab.logic import operators as op
from scopelab.logic import sugar
from scopelab.logic.names import fresh
from scopelab.logic.stepping import redex
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Var,
    occurrences,
    operator,
    subterms,
    word_of,
)

# How tightly each form holds together. One that is looser than its place gets brackets.
_OPEN, _CONDITIONAL, _JUNCTION, _EQUATION, _SUM, _PREFIXED, _SUFFIXED, _ATOM = range(8)
_MAY_BE_SHORT = frozenset([op.IOTA, op.ALL, op.NOT, op.MORE, *op.COUNTING, *op.QUESTIONS])
_LEVELS = {op.AND: _JUNCTION, op.OR: _JUNCTION, op.SUM: _SUM} | dict.fromkeys(
    (*op.RELATIONS, sugar.UNEQUAL), _EQUATION
)
_HOLE = "[ ]"
_BRACKETS = {"()": symbols.ARGUMENTS, "[]": symbols.SCOPE, "⟨⟩": symbols.PAIR, "||": symbols.SIZE}
_BETWEEN_SIZES = (
    *[symbols.SIGNS[sign] for sign in ">≥"],
    symbols.SET_SIZE._replace(pattern=r"\|\{"),
)


class _Variable(NamedTuple):
    name: str
    word: int | None


_Scope = tuple[_Variable, ...]


def show(term: Term) -> str:
    return plain(typeset(term))


def typeset(term: Term, marks_redex: bool = False) -> tuple[Run, ...]:
    """`term` as styled text, each quantifier with square brackets."""
    printer = _Printer(term, dots=False)
    printer.redex = redex(term) if marks_redex else None
    printer.term(term, (), _OPEN)
    return tuple(printer.runs)


def typeset_levels(term: Term, height: int) -> list[tuple[Run, ...]]:
    """λk.g[k(a)] as the levels g[ ] and a, for up to `height` continuations.

    Quantifiers take dots here, to leave square brackets to the holes. A meaning that uses its
    continuation twice has no tower form, and stays an abstraction.
    """
    printer = _Printer(term, dots=True)
    levels: list[tuple[Run, ...]] = []
    scope: _Scope = ()
    while len(levels) < height and isinstance(term, Lam) and occurrences(term.body, 0) == 1:
        printer.bottom = None
        printer.term(term.body, (_Variable(_HOLE, None), *scope), _OPEN)
        top, printer.runs = tuple(printer.runs), []
        if printer.bottom is None:
            break
        levels.append(top)
        term, scope = printer.bottom
    printer.term(term, scope, _OPEN)
    return [*levels, tuple(printer.runs)]


def variable_run(name: str, word: int | None, script: int = 0) -> Run:
    tip = symbols.NAMED_VALUE if script else symbols.VARIABLE
    return Run(subscripted(name), True, script, word, False, tip)


def _tip_of(constant: str) -> Tip | None:
    if op.PRIME in constant:
        return symbols.PRIMED
    return symbols.PRONOUN if "₀" <= constant[-1:] <= "₉" and constant not in op.ARITY else None


class _Printer:
    """Appends to `runs`. With `dots` it writes ∀x. φ, and otherwise ∀x[φ].

    The `redex` is marked when it is met. `bottom` is what fills the last hole that was printed.
    """

    def __init__(self, whole: Term, dots: bool) -> None:
        self.runs: list[Run] = []
        self.bottom: tuple[Term, _Scope] | None = None
        self.redex: App | None = None
        self._dots = dots
        self._constants = {part.name for part in subterms(whole) if isinstance(part, Const)}

    def put(self, text: str, word: int | None = None, tip: Tip | Glossary | None = None) -> None:
        self.runs.append(Run(text, word=word, tip=tip or symbols.SIGNS.get(text.strip())))

    def bind(self, binder: Lam, scope: _Scope, word: int | None) -> _Scope:
        taken = self._constants.union([variable.name for variable in scope])
        return (_Variable(fresh(binder.hint, taken), word), *scope)

    def put_variable(self, variable: _Variable) -> None:
        self.runs.append(variable_run(*variable))

    def term(self, term: Term, scope: _Scope, place: int) -> None:
        """Print `term`, in brackets if it holds together less tightly than its `place` needs."""
        start = len(self.runs)
        if self.bare(term, scope) < place:
            self.runs.insert(start, Run("(", tip=symbols.GROUPING))
            self.put(")", tip=symbols.GROUPING)

    def bare(self, term: Term, scope: _Scope) -> int:
        """Print `term` without outer brackets, and say how tightly it holds together."""
        if isinstance(term, App):
            return self.application(term, scope)
        if isinstance(term, Lam):
            return self.abstraction(term, scope)
        if isinstance(term, Var):
            self.put_variable(scope[term.index])
        elif isinstance(term, Free):
            self.put_variable(_Variable(term.name, term.word))
        elif isinstance(term, Const):
            self.put(term.name, term.word, _tip_of(term.name))
        return _ATOM

    def abstraction(self, term: Term, scope: _Scope) -> int:
        gap = "λ"
        while isinstance(term, Lam):
            scope = self.bind(term, scope, None)
            self.put(gap)
            self.put_variable(scope[0])
            term, gap = term.body, " "
        self.put(". ", tip=symbols.DOT)
        self.term(term, scope, _OPEN)
        return _OPEN

    def application(self, term: App, scope: _Scope) -> int:
        head, args = term.head, term.args
        if term is self.redex:
            self.redex, start = None, len(self.runs)
            alone = App(head, args[:1])
            level = _ATOM if args[1:] else self.bare(alone, scope)
            if args[1:]:
                self.term(alone, scope, _ATOM)
            self.runs[start:] = [run._replace(marked=True) for run in self.runs[start:]]
            for arg in args[1:]:
                self.arguments((arg,), scope)
            return level
        if isinstance(head, Var) and scope[head.index].name == _HOLE:
            self.put(_HOLE)
            self.bottom = args[0], scope
            args = args[1:]
        elif isinstance(head, Const) and (arity := op.ARITY.get(head.name)):
            if len(args) == arity:
                return self.operation(head, term, scope)
            if head.name == op.DOWN and isinstance(args[0], Var):
                self.term(args[0], scope, _ATOM)
                self.arguments(args[1:2], scope, "{}", symbols.OF_AN_INTENSION)
                args = args[2:]
            else:
                self.term(App(head, args[:arity]), scope, _ATOM)
                args = args[arity:]
        else:
            self.term(head, scope, _ATOM)
        # Montague's δ(α, β) is δ(β)(α), so his constants take their arguments one at a time.
        is_curried = isinstance(head, Lam) or head.key().endswith((op.PRIME, op.DOWN))
        for group in [(arg,) for arg in args] if is_curried else [args]:
            self.arguments(group, scope)
        return _ATOM

    def arguments(
        self, args: tuple[Term, ...], scope: _Scope, brackets: str = "()", tip: Tip | None = None
    ) -> None:
        tip = tip or _BRACKETS[brackets]
        for index, arg in enumerate(args):
            self.put(", " if index else brackets[0], tip=tip)
            self.term(arg, scope, _OPEN)
        if args:
            self.put(brackets[1], tip=tip)

    def operation(self, head: Const, term: App, scope: _Scope) -> int:
        name, args = head.name, term.args
        last = args[-1]
        if name in _MAY_BE_SHORT and (level := self.short_form(head, term, scope)) is not None:
            return level
        if name in (*op.CONNECTIVES, *op.RELATIONS, op.SUM):
            return self.infix(head, args, scope)
        if name in (op.REFERENT, op.GIVEN):
            return self.state_set(term, scope)
        if name == op.BIND:
            return self.sequence(head, args[0], last, scope)
        if name == op.UNIT:
            self.term(last, scope, _ATOM)
            self.runs.append(Run(name, True, SUPERSCRIPT, tip=symbols.SIGNS[name]))
            return _SUFFIXED
        if name == op.PAIR:
            self.arguments(args, scope, "⟨⟩")
            return _ATOM
        if name in (op.FUTURE, op.PERFECT, op.PRESUPPOSED):
            self.put(name, head.word)
            self.arguments(args, scope, "[]")
            return _PREFIXED
        if name in (op.NOT, op.UP, op.DOWN, op.NECESSARILY):
            self.put(name, head.word)
            inner = last.args[0] if isinstance(last, App) and operator(last) == op.UP else last
            is_open = name in (op.UP, op.DOWN) and isinstance(inner, Lam)
            self.term(last, scope, _OPEN if is_open else _PREFIXED)
            return _OPEN if is_open else _PREFIXED
        if isinstance(last, Lam) and name in (op.ALL, op.EXISTS, op.IOTA):
            return self.quantifier(head, last, scope)
        if isinstance(last, Lam) and name in op.DETERMINERS and isinstance(args[-2], Lam):
            return self.determiner(head, args[:-2], (args[-2], last), scope)
        self.put(name, head.word)
        self.arguments(args, scope)
        return _ATOM

    def short_form(self, head: Const, term: App, scope: _Scope) -> int | None:
        """Prints one of the notations of `sugar`, or a set. None if `term` is none of these."""
        name, first = head.name, term.args[0]
        if name == op.IOTA and (members := sugar.sum_described(term)):
            return self.quantifier(Const(sugar.SUM_OF, head.word), members, scope)
        if name == op.ALL and (star := sugar.star_of(term)):
            self.put("*", star[0].word)
            return self.bare(App(star[0], star[1:]), scope)
        if size := sugar.size_of(term):
            self.arguments((size.whole,), scope, "||")
            self.put(f" {sugar.SIZE_SIGNS[name]} ", head.word)
            self.term(size.number, scope, _ATOM)
            return _EQUATION
        if name == op.NOT and isinstance(first, App) and len(first.args) == 2:
            if operator(first) == op.EQUALS:
                return self.infix(Const(sugar.UNEQUAL, head.word), first.args, scope)
            if operator(first) == op.MORE:
                return self.sizes(Const(op.AT_LEAST, head.word), first.args[::-1], scope)
        if name == op.MORE:
            return self.sizes(Const(op.GREATER, head.word), term.args, scope)
        return self.answers(head, term, scope) if name in op.QUESTIONS else None

    def sizes(self, sign: Const, sets: tuple[Term, ...], scope: _Scope) -> int:
        """|{x : φ}| > |{x : ψ}|"""
        for index, members in enumerate(sets):
            assert isinstance(members, Lam)
            inner = self.bind(members, scope, sign.word)
            self.put(f" {sign.name} |{{" if index else "|{", sign.word, _BETWEEN_SIZES)
            self.put_variable(inner[0])
            self.put(" : ", tip=symbols.SET_SIZE)
            self.term(members.body, inner, _OPEN)
            self.put("}|", sign.word, symbols.SET_SIZE)
        return _EQUATION

    def answers(self, head: Const, question: Term, scope: _Scope) -> int:
        """{φ, ¬φ}, or {φ | x : ψ, y : χ}. A tower has one hole, and so it has ?(φ) instead."""
        assert isinstance(question, App)
        if head.name == op.WHETHER:
            clause = question.args[0]
            if self._dots:
                self.put(op.WHICH, head.word)
                self.arguments((clause,), scope)
            else:
                self.arguments((clause, op.negated(clause)), scope, "{}", symbols.ANSWERS)
            return _ATOM
        ranges = []
        while isinstance(question, App) and operator(question) == op.WHICH:
            restrictor, answer = [arg for arg in question.args if isinstance(arg, Lam)]
            scope = self.bind(answer, scope, word_of(question))
            ranges.append((restrictor.body, scope))
            question = answer.body
        self.put("{", head.word, symbols.ANSWERS)
        self.term(question, scope, _CONDITIONAL)
        for index, (condition, seen) in enumerate(ranges):
            self.put(", " if index else " | ", tip=symbols.RANGE)
            self.put_variable(seen[0])
            self.put(" : ", tip=symbols.RANGE)
            self.term(condition, seen, _CONDITIONAL)
        self.put("}", head.word, symbols.ANSWERS)
        return _ATOM

    def infix(self, head: Const, args: tuple[Term, ...], scope: _Scope) -> int:
        associative = head.name in (op.AND, op.OR, op.SUM)
        level = _LEVELS.get(head.name, _CONDITIONAL)
        for index, arg in enumerate(args):
            if index:
                self.put(f" {head.name} ", head.word)
            continues_chain = associative and operator(arg) == head.name
            self.term(arg, scope, level if continues_chain else level + 1)
        return level

    def quantifier(self, head: Const, binder: Lam, scope: _Scope) -> int:
        scope = self.bind(binder, scope, head.word)
        self.put(head.name, head.word)
        self.put_variable(scope[0])
        if self._dots:
            self.put(". ", tip=symbols.DOT)
            self.term(binder.body, scope, _OPEN)
            return _OPEN
        if operator(binder.body) in op.QUANTIFIERS and head.name != sugar.SUM_OF:
            self.term(binder.body, scope, _PREFIXED)
        else:
            self.put("[", tip=symbols.SCOPE)
            self.term(binder.body, scope, _OPEN)
            self.put("]", tip=symbols.SCOPE)
        return _PREFIXED

    def determiner(
        self, head: Const, number: tuple[Term, ...], sets: tuple[Lam, Lam], scope: _Scope
    ) -> int:
        if number and not isinstance(number[0], Const | Var):
            self.put(head.name, head.word)
            self.arguments((*number, *sets), scope)
            return _ATOM
        self.put(head.name + " ", head.word)
        for term in number:
            self.term(term, scope, _ATOM)
            self.put(" ")
        scope = self.bind(sets[1], scope, head.word)
        self.put_variable(scope[0])
        while isinstance(sets[0].body, Lam) and isinstance(sets[1].body, Lam):  # it counts tuples
            sets = sets[0].body, sets[1].body
            scope = self.bind(sets[1], scope, head.word)
            self.put(", ", tip=symbols.TUPLE)
            self.put_variable(scope[0])
        opener, middle, closer = ("(", ", ", ")") if self._dots else ("[", "][", "]")
        self.put(opener, tip=symbols.TWO_PARTS)
        self.term(sets[0].body, scope, _OPEN)
        self.put(middle, tip=symbols.TWO_PARTS)
        self.term(sets[1].body, scope, _OPEN)
        self.put(closer, tip=symbols.TWO_PARTS)
        return _PREFIXED

    def sequence(self, head: Const, first: Term, rest: Term, scope: _Scope) -> int:
        self.term(first, scope, _SUFFIXED)
        if isinstance(rest, Lam):
            scope = self.bind(rest, scope, head.word)
            self.runs.append(variable_run(*scope[0], SUBSCRIPT))
            rest = rest.body
        self.put(f" {op.BIND} ")
        self.term(rest, scope, _OPEN)
        return _OPEN

    def state_set(self, term: Term, scope: _Scope) -> int:
        referents: list[_Variable] = []
        conditions: list[tuple[Term, _Scope]] = []
        while isinstance(term, App) and isinstance(term.head, Const):
            name, word, first, term = term.head.name, term.head.word, term.args[0], term.args[-1]
            if name == op.UNIT:
                break
            if isinstance(term, Lam):
                scope, term = self.bind(term, scope, word), term.body
                referents.append(scope[0])
            else:
                conditions.append((first, scope))
        self.put("{⟨", tip=symbols.COMPUTATION)
        self.term(term, scope, _CONDITIONAL)
        self.put(
            "," if referents else ", ε",
            tip=symbols.COMPUTATION if referents else symbols.NO_REFERENTS,
        )
        for referent in referents:
            self.put(" ")
            self.put_variable(referent)
        self.put("⟩", tip=symbols.COMPUTATION)
        for index, (condition, seen) in enumerate(conditions):
            self.put(", " if index else " | ", tip=symbols.CONDITIONS)
            self.term(condition, seen, _OPEN)
        self.put("}", tip=symbols.COMPUTATION)
        return _ATOM
