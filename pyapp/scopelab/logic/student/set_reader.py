"""The productions of a student's formula for sets and their sizes."""

from abc import abstractmethod

from scopelab.base.scanning import NAME, Token
from scopelab.logic import operators as op
from scopelab.logic import sugar
from scopelab.logic.reader import PRECEDENCE, TermReader
from scopelab.logic.set_reader import PLAIN_DIGITS
from scopelab.logic.student import sets
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator

SETS = PRECEDENCE[op.SUM]  # how tightly ∩ and its like bind
_SIGNS = (op.EQUALS, sugar.UNEQUAL, *op.COMPARISONS)


class StudentSetReader(TermReader):
    @abstractmethod
    def _abstracted(self, body: Term, variable: Token) -> Lam:
        """The `body` under the innermost variable, which then goes out of scope."""

    def _closing(self, opener: int) -> int | None:
        """Where the bracket at that position is closed."""
        depth = 0
        for index in range(opener, len(self.tokens)):
            kind = self.tokens[index].kind
            depth += (kind in ("(", "[", "{")) - (kind in (")", "]", "}"))
            if depth <= 0:
                return index if index > opener else None
        return None

    def _has_a_comma(self, opener: int) -> bool:
        """Whether the bracket at that position holds several terms."""
        resume, self.position = self.position, opener + 1
        comma = self._find(",")
        self.position = resume
        return comma is not None

    def _atom(self) -> Term:
        """atom := '∅' | '{' name ('∈' set)? ('|' | ':') sequence '}' | '{' name, … '}' | …"""
        if self.accept(sets.EMPTY):
            return Const(sets.EMPTY)
        kinds = [token.kind for token in self.tokens[self.position : self.position + 4]]
        if kinds[:2] == ["{", NAME] and kinds[2] in (op.OR, ":", op.AMONG):
            if not self._is_a_question():
                return self._members_such_that()
        elif kinds[:2] == ["{", NAME] and kinds[2] in (",", "}") and kinds[3] != op.NOT:
            return op.conjoin([op.build(sets.SINGLETON, each) for each in self._group()], sets.JOIN)
        elif kinds == ["(", NAME, ",", NAME]:
            return op.build(op.PAIR, *self._group(2))
        elif kinds[0] == "{" and kinds[1] != "⟨":
            if not (self._is_a_question() or self._has_a_comma(self.position)):
                return self._group(1)[0]  # the braces are mere brackets
        elif kinds[0] == "#":
            return self._size()
        return super()._atom()

    def _is_a_question(self) -> bool:
        """As {x ∈ X | x : cat(x)} is."""
        self.position += 1
        bar = self._bar()
        self.position -= 1
        return bar is not None

    def _members_such_that(self) -> Term:
        self.expect("{")
        variable = self.expect(NAME)
        self._bound.append(name_of(variable))
        self.descend()
        conditions: list[Term] = []
        if self.accept(op.AMONG):
            conditions.append(op.build(op.AMONG, Var(0), self._formula(SETS)))
        self.accept(op.OR) or self.expect(":", "“|” or “:”")
        conditions.append(self._sequence())
        while self.accept(","):
            conditions.append(self._sequence())
        self.ascend()
        self.expect("}", "“}” to close “{”")
        return self._abstracted(op.conjoin(conditions), variable)

    def _range_of_a_variable(self) -> Term:
        """What follows `∀x ∈`. A bracket after a name is the quantifier's scope."""
        if self.next.kind == NAME and self.tokens[self.position + 1].kind == "(":
            first = self.next
            return self._place(self._atom(), first)
        return self._formula(SETS)

    def _size(self) -> Term:
        """size := '|' set '|' sign (number | '|' set '|' '/ 2'?)"""
        first = self._between_bars()
        sign = self.accept(*_SIGNS)
        if sign is None:
            raise self.unexpected("“=”, “>” or the like, and another size or a number")
        if self.next.text not in ("|", "#"):
            return _compared_with_a_number(first, sign, self._nested_atom())
        second = self._between_bars()
        if slash := self.accept("/"):
            second = _rest_of(second, first, slash, self.expect(NAME, "“2”"))
        more, fewer = op.build(sets.LARGER, first, second), op.build(sets.LARGER, second, first)
        return _by_order(sign.kind, more, fewer)

    def _between_bars(self) -> Term:
        """|A|, or #A."""
        if self.accept("#"):
            return self._nested_atom()
        self.expect(op.OR, "“|”")
        self.descend()
        whole = self._formula(SETS)
        self.ascend()
        self.expect(op.OR, "“|” to close “|”")
        return whole


def _rest_of(whole: Term, part: Term, slash: Token, number: Token) -> Term:
    """|A ∩ B| is over |A| / 2 just if it is over the size of the rest of A."""
    is_a_part = isinstance(part, App) and operator(part) == sets.MEET and whole in part.args
    if number.text != "2" or not is_a_part:
        raise slash.error("a size can be halved only as in |A ∩ B| > |A| / 2")
    return op.build(sets.MINUS, whole, part)


def _compared_with_a_number(whole: Term, sign: Token, number: Term) -> Term:
    name = sign.kind
    if name in (op.EQUALS, sugar.UNEQUAL):
        same = op.build(sets.EXACTLY, whole, number)
        return same if name == op.EQUALS else op.negated(same)
    if name in (op.GREATER, op.AT_MOST):
        if not number.key().isdecimal():
            raise sign.error(f"expected a number after “{sign.text}”")
        number = Const(str(int(number.key()) + 1))
    enough = op.build(sets.AT_LEAST, whole, number)
    return enough if name in (op.AT_LEAST, op.GREATER) else op.negated(enough)


def _by_order(name: str, more: Term, fewer: Term) -> Term:
    differ = op.build(op.OR, more, fewer)
    return {
        op.GREATER: more,
        op.LESS: fewer,
        op.AT_LEAST: op.negated(fewer),
        op.AT_MOST: op.negated(more),
        op.EQUALS: op.negated(differ),
        sugar.UNEQUAL: differ,
    }[name]


def name_of(token: Token) -> str:
    """One spelling for a name, however its digits and primes were typed."""
    return token.text.translate(PLAIN_DIGITS).replace("'", "′")
