"""From tokens to a term.

From tightest to loosest: application; ¬; ⋅ ⊕ ∩ ∪; the relations; ∧ and ∨; →; ↔. Within a level,
different signs need brackets.
"""

from collections.abc import Callable
from typing import NamedTuple

from scopelab.base.errors import ReadError
from scopelab.base.scanning import END, NAME, Cursor, Token
from scopelab.calculator import symbols
from scopelab.calculator.brackets import GROUPS, Bracketing, Brackets
from scopelab.calculator.scanning import (
    CLOSING,
    NUMERAL,
    SIZE_CLOSES,
    SIZE_OPENS,
    SUCH_THAT,
    TYPE,
    plain_name,
)
from scopelab.calculator.symbols import Name
from scopelab.calculator.vocabulary import Vocabulary
from scopelab.logic import operators as op
from scopelab.logic.terms import Const, Lam, Term, Var, call, shift
from scopelab.logic.type_notation import read_any_type
from scopelab.logic.types import NUMBER, Type

_LEVELS = ((op.IFF,), (op.IMPLIES,), (op.AND, op.OR), symbols.RELATIONS, symbols.OPERATIONS)
_LEVEL_OF = {sign: level for level, signs in enumerate(_LEVELS) for sign in signs}
_ASSOCIATIVE = (op.AND, op.OR, *symbols.OPERATIONS)
_MOST_DIGITS = 100
_ARGUMENTS = (*GROUPS, "{", NAME, NUMERAL, symbols.EMPTY, *symbols.BINDERS)


class Parsed(NamedTuple):
    """`places` has where each subterm was typed, by its `id`. It keeps that subterm alive.

    It `is_clear` unless some quantifier might end in two places.
    """

    term: Term
    places: dict[int, tuple[int, int, Term]]
    is_clear: bool


def parse(tokens: list[Token], vocabulary: Vocabulary, bracketing: Bracketing) -> Parsed:
    parser = _Parser(tokens, vocabulary, bracketing)
    term = parser.formula()
    parser.cursor.expect(END, "a connective, or the end of the formula")
    return Parsed(term, parser.places, parser.brackets.is_clear)


class _Parser:
    def __init__(self, tokens: list[Token], vocabulary: Vocabulary, bracketing: Bracketing) -> None:
        self.cursor = Cursor(tokens)
        self.places: dict[int, tuple[int, int, Term]] = {}
        self.brackets = Brackets(tokens, bracketing)
        self._tokens = tokens
        self._vocabulary = vocabulary
        self._is_older = bracketing.is_older
        self._scope: list[Name] = []  # innermost first
        self._is_under_a_binder = False  # with no bracket between
        self._body = -1  # where the body of the latest binder starts

    def formula(self, loosest: int = 0) -> Term:
        """formula := prefixed (INFIX prefixed)*"""
        start, term = self.cursor.next, self._prefixed()
        earlier: dict[int, Token] = {}
        while (level := _LEVEL_OF.get(self.cursor.next.kind, -1)) >= loosest:
            sign = self.cursor.expect(self.cursor.next.kind)
            other = earlier.setdefault(level, sign)
            if other is not sign and (other.kind != sign.kind or sign.kind not in _ASSOCIATIVE):
                raise sign.error(f"add brackets to show how “{other.text}” and “{sign.text}” group")
            term = self._placed(op.build(sign.kind, term, self.formula(level + 1)), start)
        return term

    def _prefixed(self) -> Term:
        """prefixed := '¬' prefixed | atom atom*"""
        cursor, start = self.cursor, self.cursor.next
        cursor.descend()
        if cursor.accept(op.NOT):
            term = self._placed(op.build(op.NOT, self._prefixed()), start)
        else:
            is_a_body, term = cursor.position == self._body, self._atom()
            while cursor.next.kind in _ARGUMENTS and not self._is_for_the_whole_binder(is_a_body):
                term = self._placed(call(term, self._argument()), start)
        cursor.ascend()
        return term

    def _argument(self) -> Term:
        """Where each letter is a name, the letters after R in `Rab` are one tuple."""
        start, is_joined = self.cursor.next, self._is_joined()
        parts = [self._atom()]
        while is_joined and self._is_joined():
            parts.append(self._atom())
        return self._placed(op.conjoin(parts, op.PAIR), start)

    def _is_joined(self) -> bool:
        """Whether a name comes next, with no space between it and the one before."""
        last, following = self._tokens[self.cursor.position - 1], self.cursor.next
        return last.kind == following.kind == NAME and last.end == following.start

    def _is_for_the_whole_binder(self, follows_its_body: bool) -> bool:
        """Whether the next argument is, as (z) was in the older `Ly.R(x,y) (z)` and `Ly[φ](z)`."""
        if not (self._is_older and self._is_under_a_binder):
            return False
        last, argument = self._tokens[self.cursor.position - 1], self.cursor.next
        is_spaced = last.end < argument.start
        return argument.kind in GROUPS and (is_spaced or (follows_its_body and last.kind == "]"))

    def _atom(self) -> Term:
        """atom := name | NUMERAL | '∅' | binder | '(' tuple ')' | '{' set '}' | '|' formula '|'"""
        cursor, start = self.cursor, self.cursor.next
        term: Term
        if start.kind == NAME:
            term = self._name()
        elif cursor.accept(NUMERAL):
            if len(start.text) > _MOST_DIGITS:
                raise start.error(f"a numeral has at most {_MOST_DIGITS} digits")
            term = Const(Name(start.text.lstrip("0") or "0", NUMBER))
        elif cursor.accept(symbols.EMPTY, symbols.TRUE, symbols.FALSE):
            term = Const(start.kind)
        elif start.kind in symbols.BINDERS:
            term = self._binder()
        elif start.kind in GROUPS:
            term = self._enclosed(self._tuple)
        elif start.kind == "{":
            term = self._enclosed(self._set)
        elif start.kind == SIZE_OPENS:
            term = op.build(symbols.SIZE, self._enclosed(self.formula))
        else:
            raise cursor.unexpected("a name, a binder or a bracket")
        return self._placed(term, start)

    def _name(self) -> Term:
        """name := NAME TYPE? | 'g(' NUMERAL ')'"""
        cursor = self.cursor
        token, given = self._typed_name()
        name = plain_name(token.text)
        following = self._tokens[cursor.position : cursor.position + 3]
        is_an_index = [part.kind for part in following] == ["(", NUMERAL, ")"]
        if name == "g" and is_an_index and not self._vocabulary.takes_numbers(name):
            cursor.position += 3
            name = f"v{following[1].text}"
            token = token._replace(text=name)
        for index, variable in enumerate(self._scope):
            if variable == name:
                if given is not None:
                    self._vocabulary.check_use(token, variable, given)
                return Var(index)
        return self._vocabulary.unbound(
            token, given, cursor.next.kind in GROUPS or self._is_joined()
        )

    def _typed_name(self) -> tuple[Token, Type | None]:
        token, written = self.cursor.expect(NAME, "a variable"), self.cursor.accept(TYPE)
        try:
            return token, read_any_type(written.text[1:]) if written else None
        except ReadError as error:
            raise (written or token).error(error.message) from None

    def _binder(self) -> Term:
        """binder := BINDER NAME TYPE? '.'? formula"""
        cursor, position = self.cursor, self.cursor.position
        sign = cursor.expect(cursor.next.kind).kind
        variable = self._vocabulary.bound(*self._typed_name())
        cursor.accept(".", ":")
        outer, self._is_under_a_binder = self._is_under_a_binder, True
        self._scope.insert(0, variable)
        self._body = cursor.position
        if not self.brackets.ends_early(position, cursor.position):
            body = self.formula()
        else:
            body = self._prefixed() if sign == op.IOTA else self.formula(_LEVEL_OF[op.EQUALS])
        self._scope.pop(0)
        self._is_under_a_binder = outer
        abstraction = Lam(body, variable)
        return abstraction if sign == symbols.LAMBDA else op.build(sign, abstraction)

    def _enclosed(self, inside: Callable[[], Term]) -> Term:
        opening = self.cursor.expect(self.cursor.next.kind)
        outer, self._is_under_a_binder = self._is_under_a_binder, False
        self.cursor.descend()
        term = inside()
        self.cursor.ascend()
        self._is_under_a_binder = outer
        closing = CLOSING[opening.kind]
        self.cursor.expect(
            closing, f"a connective or “{'|' if closing == SIZE_CLOSES else closing}”"
        )
        return term

    def _list(self) -> list[Term]:
        """list := formula (',' formula)*"""
        parts = [self.formula()]
        while self.cursor.accept(","):
            parts.append(self.formula())
        return parts

    def _tuple(self) -> Term:
        return op.conjoin(self._list(), op.PAIR)

    def _set(self) -> Term:
        """set := list? | formula '|' formula"""
        cursor = self.cursor
        if cursor.next.kind == "}":
            return Const(symbols.EMPTY)
        template = self._template()
        if template is None:
            return op.conjoin(
                [op.build(symbols.SINGLETON, part) for part in self._list()], symbols.JOIN
            )
        if [token.kind for token in template] in ([NAME], [NAME, TYPE]):
            variable = self._vocabulary.bound(*self._typed_name())
            return Lam(
                self._condition([variable])[-1], Name(variable, variable.type, symbols.IN_BRACES)
            )
        # {f(x) | φ} is the set of the y such that ∃x[y = f(x) ∧ φ].
        tokens = {plain_name(token.text): token for token in template if token.kind == NAME}
        variables = [
            self._vocabulary.bound(token, None)
            for name, token in tokens.items()
            if self._vocabulary.is_variable(name) and name not in self._scope
        ]
        value, condition = [
            shift(part, 1, len(variables)) for part in self._condition(variables, 1)
        ]
        body = op.build(op.AND, op.build(op.EQUALS, Var(len(variables)), value), condition)
        for variable in variables:
            body = op.build(op.EXISTS, Lam(body, variable))
        return Lam(body, "y")

    def _condition(self, variables: list[Name], templates: int = 0) -> list[Term]:
        """Any template, and then what follows the bar, with the `variables` bound."""
        self._scope[:0] = variables
        parts = [self.formula() for _ in range(templates)]
        self.cursor.expect(":" if self.cursor.next.kind == ":" else SUCH_THAT)
        parts.append(self.formula())
        del self._scope[: len(variables)]
        return parts

    def _template(self) -> list[Token] | None:
        """What comes before the bar, if the set has one."""
        start = self.cursor.position
        bar = self.brackets.next_of((SUCH_THAT, ":"), start)
        return None if self._tokens[bar].kind == "}" else self._tokens[start:bar]

    def _placed(self, term: Term, start: Token) -> Term:
        end = self._tokens[self.cursor.position - 1].end
        self.places.setdefault(id(term), (start.start, end, term))
        return term
