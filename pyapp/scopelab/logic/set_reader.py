"""The productions of `reader` for sizes of sets, and for questions as sets of answers."""

from abc import ABC, abstractmethod

from scopelab.base.scanning import NAME, Cursor, Token
from scopelab.logic import operators as op
from scopelab.logic import sugar
from scopelab.logic.terms import Lam, Term

PLAIN_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_SUCH_THAT = "such that"


class SetReader(Cursor, ABC):
    """`_bound` has the names of the variables that are in scope, the innermost last."""

    def __init__(self, tokens: list[Token]) -> None:
        super().__init__(tokens)
        self._bound: list[str] = []

    @abstractmethod
    def _sequence(self) -> Term: ...

    @abstractmethod
    def _atom(self) -> Term: ...

    def _variable(self) -> str:
        return self.expect(NAME, "a variable").text.translate(PLAIN_DIGITS)

    def _size(self) -> Term:
        """size := '|' atom '|' ('=' | '≥') atom  |  members ('>' | '≥') members"""
        if self.tokens[self.position + 1].kind == "{":
            first = self._members()
            sign = self.accept(op.AT_LEAST) or self.expect(op.GREATER, "“>” or “≥”")
            if sign.kind == op.GREATER:
                return op.build(op.MORE, first, self._members())
            return op.build(op.NOT, op.build(op.MORE, self._members(), first))
        self.position += 1
        whole = self._nested_atom()
        self.expect(op.OR, "“|” to close “|”")
        sign = self.accept(op.AT_LEAST) or self.expect(op.EQUALS, "“=” or “≥”")
        determiner = "exactly" if sign.kind == op.EQUALS else "at_least"
        return sugar.sized(sugar.Size(whole, determiner, self._nested_atom()))

    def _nested_atom(self) -> Term:
        self.descend()
        atom = self._atom()
        self.ascend()
        return atom

    def _members(self) -> Lam:
        """members := '|' '{' range '}' '|'"""
        self.expect(op.OR, "“|”")
        self.expect("{")
        members = self._range()
        self._bound.pop()
        self.expect("}")
        self.expect(op.OR, "“|” to close “|”")
        return members

    def _range(self) -> Lam:
        """range := name ':' sequence        The variable stays bound."""
        self._bound.append(self._variable())
        self.expect(":")
        self.descend()
        condition = self._sequence()
        self.ascend()
        return Lam(condition, self._bound[-1])

    def _answers(self) -> Term:
        """answers := '{' sequence '|' range, … '}'  |  '{' sequence ',' sequence '}'"""
        self.descend()
        start, bar = self.position, self._bar()
        if bar is None:
            return self._yes_or_no()
        self.tokens[bar] = self.tokens[bar]._replace(kind=_SUCH_THAT)
        self.position = bar + 1
        ranges = [self._range()]
        while self.accept(","):
            ranges.append(self._range())
        self.expect("}", "“,” or “}”")
        resume, self.position = self.position, start
        question = self._sequence()
        self.expect(_SUCH_THAT, "“|”")
        self.position = resume
        self.ascend()
        for restrictor in reversed(ranges):
            question = op.build(op.WHICH, restrictor, Lam(question, self._bound.pop()))
        return question

    def _yes_or_no(self) -> Term:
        clause = self._sequence()
        self.expect(",", "“|” and a variable, or “,” and the other answer")
        other = self.next
        if self._sequence() != op.negated(clause):
            raise other.error("expected the negation of the first answer")
        self.expect("}")
        self.ascend()
        return op.build(op.WHETHER, clause)

    def _bar(self) -> int | None:
        """Where `| x :` comes next, within the braces being read."""
        depth = 0
        for index in range(self.position, len(self.tokens) - 2):
            token = self.tokens[index]
            if depth == 0 and token.text == "|" and self.tokens[index + 2].kind == ":":
                return index
            if token.kind in ("(", "[", "{"):
                depth += 1
            elif token.kind in (")", "]", "}"):
                depth -= 1
            if depth < 0:
                break
        return None
