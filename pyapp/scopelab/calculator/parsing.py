"""From tokens to a term. Where a binder ends is the one thing that notations disagree on.

The Calculator lets it reach as far as it can, so that `Lx[P(x)] (a)` is an ill-typed abstraction.
Its older versions took that for a redex, and textbooks end ∃x[…] at its bracket. Each of those is
a `Bracketing`. From tightest to loosest, the rest is: application; ¬; ⋅ ⊕ ∩ ∪; the relations;
∧ and ∨; →; ↔.
"""

from collections.abc import Callable
from typing import NamedTuple

from scopelab.base.errors import ReadError
from scopelab.base.scanning import END, NAME, Cursor, Token
from scopelab.calculator import symbols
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
_GROUPS = ("(", "[")
_ARGUMENTS = (*_GROUPS, "{", NAME, NUMERAL, symbols.EMPTY, *symbols.BINDERS)


class Bracketing(NamedTuple):
    """When a binder ends at the bracket that follows it.

    If it `is_older`, it always does where it has no dot, and it also ends before a spaced argument.
    The `ending` binders do so unless their variable comes again. ¬ stands for any negated one.
    """

    is_older: bool = False
    ending: tuple[str, ...] = ()


class Parsed(NamedTuple):
    """`places` has where each subterm was typed, by its `id`. It keeps that subterm alive.

    It `is_clear` unless a connective follows the bracket of some quantifier.
    """

    term: Term
    places: dict[int, tuple[int, int, Term]]
    is_clear: bool


def parse(tokens: list[Token], vocabulary: Vocabulary, bracketing: Bracketing) -> Parsed:
    parser = _Parser(tokens, vocabulary, bracketing)
    term = parser.formula()
    parser.cursor.expect(END, "a connective, or the end of the formula")
    return Parsed(term, parser.places, parser.is_clear)


def _partners(tokens: list[Token]) -> dict[int, int]:
    """The position of each bracket's closing one."""
    partners, opened = {}, []
    for position, token in enumerate(tokens):
        if token.kind in CLOSING:
            opened.append(position)
        elif token.kind in CLOSING.values():
            if not opened:
                raise token.error(f"this “{token.text}” closes nothing")
            opening = tokens[opened[-1]]
            if CLOSING[opening.kind] != token.kind:
                raise opening.error(f"this “{opening.text}” is closed by “{token.text}”")
            partners[opened.pop()] = position
    if opened:
        raise tokens[opened[-1]].error(f"this “{tokens[opened[-1]].text}” is never closed")
    return partners


class _Parser:
    def __init__(self, tokens: list[Token], vocabulary: Vocabulary, bracketing: Bracketing) -> None:
        self.cursor = Cursor(tokens)
        self.places: dict[int, tuple[int, int, Term]] = {}
        self.is_clear = True
        self._tokens = tokens
        self._vocabulary = vocabulary
        self._bracketing = bracketing
        self._partners = _partners(tokens)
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
        if not (self._bracketing.is_older and self._is_under_a_binder):
            return False
        last, argument = self._tokens[self.cursor.position - 1], self.cursor.next
        is_spaced = last.end < argument.start
        return argument.kind in _GROUPS and (is_spaced or (follows_its_body and last.kind == "]"))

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
        elif start.kind in _GROUPS:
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
            token, given, cursor.next.kind in _GROUPS or self._is_joined()
        )

    def _typed_name(self) -> tuple[Token, Type | None]:
        token, written = self.cursor.expect(NAME, "a variable"), self.cursor.accept(TYPE)
        try:
            return token, read_any_type(written.text[1:]) if written else None
        except ReadError as error:
            raise (written or token).error(error.message) from None

    def _binder(self) -> Term:
        """binder := BINDER NAME TYPE? '.'? formula"""
        cursor = self.cursor
        is_negated = self._tokens[cursor.position - 1].kind == op.NOT
        sign = cursor.expect(cursor.next.kind).kind
        variable = self._vocabulary.bound(*self._typed_name())
        has_a_dot = cursor.accept(".", ":") is not None
        outer, self._is_under_a_binder = self._is_under_a_binder, True
        self._scope.insert(0, variable)
        self._body = cursor.position
        if self._ends_at_its_bracket(sign, variable, has_a_dot, is_negated):
            body = self._atom() if cursor.next.kind in _GROUPS else self._prefixed()
        else:
            body = self.formula()
        self._scope.pop(0)
        self._is_under_a_binder = outer
        abstraction = Lam(body, variable)
        return abstraction if sign == symbols.LAMBDA else op.build(sign, abstraction)

    def _ends_at_its_bracket(self, sign: str, name: str, has_a_dot: bool, is_negated: bool) -> bool:
        position = self._past_prefixes(self.cursor.position)
        if sign == symbols.LAMBDA or self._tokens[position].kind not in _GROUPS:
            return False
        end = self._partners[position]
        infix = self._tokens[end + 1]
        if infix.kind not in (symbols.INFIXES if sign == op.IOTA else op.CONNECTIVES):
            return False
        self.is_clear = False
        is_older, ending = self._bracketing
        if is_older and not has_a_dot:
            return True
        # The Calculator's binders take in only those operators that have a space on each side.
        is_spaced = self._tokens[end].end < infix.start and infix.end < self._tokens[end + 2].start
        may_end = sign in ending or (is_negated and op.NOT in ending) or not is_spaced
        return may_end and not self._comes_again(name, end + 1)

    def _past_prefixes(self, position: int) -> int:
        """Past the negations and binders that start there, as in ¬∃y.∀z[…]."""
        tokens = self._tokens
        while tokens[position].kind in (op.NOT, TYPE, ".", ":", *symbols.BINDERS):
            is_a_binder = tokens[position].kind in symbols.BINDERS
            position += 2 if is_a_binder and tokens[position + 1].kind == NAME else 1
        return position

    def _comes_again(self, name: str, start: int) -> bool:
        """Whether `name` occurs between there and the closing bracket, and is not bound anew."""
        depth, bound_at_depth = 0, None
        for position in range(start, len(self._tokens)):
            token = self._tokens[position]
            depth += (token.kind in CLOSING) - (token.kind in CLOSING.values())
            if depth < 0:
                break
            if bound_at_depth is not None and depth < bound_at_depth:
                bound_at_depth = None
            if token.kind == NAME and plain_name(token.text) == name and bound_at_depth is None:
                if self._tokens[position - 1].kind not in symbols.BINDERS:
                    return True
                bound_at_depth = depth
        return False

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
        start = position = self.cursor.position
        while self._tokens[position].kind not in (SUCH_THAT, ":", "}"):
            position = self._partners.get(position, position) + 1
        return None if self._tokens[position].kind == "}" else self._tokens[start:position]

    def _placed(self, term: Term, start: Token) -> Term:
        end = self._tokens[self.cursor.position - 1].end
        self.places.setdefault(id(term), (start.start, end, term))
        return term
