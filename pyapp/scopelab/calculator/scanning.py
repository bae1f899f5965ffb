r"""Cuts a formula into tokens. What a letter is depends on where it stands.

>>> from scopelab.calculator.conventions import DEFAULT
>>> " ".join([token.kind for token in scan("LVLx.V(x) V *boy(x)", DEFAULT, ())])
'λ name λ name . name ( name ) ∨ name ( name ) end'

L, A, E and I are binders even within a name. V is a disjunction, and * a product, only after an
operand. A bar there closes a size such as |P| if one is open, and otherwise divides a set.
"""

import re
from collections.abc import Container

from scopelab.base.errors import ReadError
from scopelab.base.scanning import END, NAME, Token
from scopelab.calculator import symbols
from scopelab.calculator.conventions import Conventions
from scopelab.calculator.symbols import BINDER_LETTERS, PRIME
from scopelab.logic import operators as op
from scopelab.logic.set_reader import PLAIN_DIGITS
from scopelab.logic.types import NUMBER

NUMERAL, TYPE, SIZE_OPENS, SIZE_CLOSES, SUCH_THAT = "numeral", "type", "|(", "|)", "|"
CLOSING = {"(": ")", "[": "]", "{": "}", SIZE_OPENS: SIZE_CLOSES}
_ENDS_AN_OPERAND = (
    *(NAME, NUMERAL, TYPE, symbols.EMPTY, symbols.TRUE, symbols.FALSE),
    *CLOSING.values(),
)
_SPELLINGS = {
    **{"<->": op.IFF, "->": op.IMPLIES, "&": op.AND, "~": op.NOT, "!=": symbols.UNEQUAL},
    **{"<=": op.AT_MOST, ">=": op.AT_LEAST, "<<": symbols.SUBSET, ">>": symbols.SUPERSET},
    **{"^^": symbols.MEET, "<:": op.PART, "+": op.SUM, r"\emptyset": symbols.EMPTY},
    **{"⊂": symbols.PROPER_SUBSET, "⊈": symbols.NO_SUBSET, "⊉": symbols.NO_SUPERSET},
    **{"·": symbols.TIMES, "×": symbols.TIMES, "℩": op.IOTA},
    **{r"\lambda": symbols.LAMBDA, r"\iota": op.IOTA},
    **{sign: sign for sign in symbols.SIGNS if len(sign) == 1},
    **{sign: sign for sign in "()[]{},.:"},
}
_SIGN = re.compile("|".join(map(re.escape, sorted(_SPELLINGS, key=len, reverse=True))))
_GREEK = dict(
    zip(
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "zeta",
            "eta",
            "theta",
            "kappa",
            "mu",
            "nu",
            "xi",
            "omicron",
            "pi",
            "rho",
            "sigma",
            "tau",
            "upsilon",
            "phi",
            "chi",
            "psi",
            "omega",
        ],
        "αβγδεζηθκμνξοπρστυφχψω",
        strict=True,
    )
)
_ESCAPE = rf"\\(?:{'|'.join(_GREEK)}|[LAEIV])"
_PRIMES = dict.fromkeys("'`′’‘´ʹʼ", PRIME) | dict.fromkeys('"″”“', PRIME * 2) | {"‴": PRIME * 3}
_MARKS = f"[{''.join(_PRIMES)}\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0900-\u0eff]"
_INDEX = r"(?<=v)_(?=[0-9])"


def _name_pattern(letter: str) -> re.Pattern[str]:
    unit = rf"(?:{_ESCAPE}|{letter})"
    return re.compile(rf"(?:\*|{unit})(?:{unit}|{_MARKS}|\*|{_INDEX}|-+(?={unit}))*")


_NAME = _name_pattern(r"[^\W_LAEIλι]")
_NAME_WITH_CAPITALS = _name_pattern(r"[^\W_λι]")
_LETTER = re.compile(
    rf"(?:v(?:{_INDEX})?[0-9₀-₉]+|\*?(?:{_ESCAPE}|[^\W\d_LAEI])[0-9₀-₉]*){_MARKS}*"
)
_NUMERAL = re.compile(r"[0-9]+(?![^\W_LAEIVλι]|-\w)")
_ATOMIC_TYPE = re.compile(r"[a-z]{2}(?=[.\s\[])|['′’]?[^\W\d_]")
_OPERAND_FOLLOWS = re.compile(r"\s*[\w(\[{|~¬∀∃⊤⊥\\*]")
_NAME_FOLLOWS = re.compile(r"\s*(?:[^\W\d_]|\\)")
_PLAIN = str.maketrans(_PRIMES) | PLAIN_DIGITS


def plain_name(typed: str) -> str:
    """With one sign for primes, and letters in place of escapes."""
    name = re.sub(_ESCAPE, lambda match: _GREEK.get(match[0][1:], match[0][1:]), typed)
    return re.sub(_INDEX, "", name.translate(_PLAIN))


def scan(text: str, conventions: Conventions, used: Container[str]) -> list[Token]:
    """`used` are the names that the file has, besides those that it declares."""
    return _Scanner(text, conventions, used).tokens()


class _Scanner:
    def __init__(self, text: str, conventions: Conventions, used: Container[str]) -> None:
        self._text = text
        self._conventions = conventions
        self._used = used
        self._tokens: list[Token] = []
        self._open: list[str] = []

    def tokens(self) -> list[Token]:
        at = 0
        while at < len(self._text):
            if self._text[at].isspace():
                at += 1
                continue
            token = Token(*self._next(at), at)
            if token.kind in CLOSING:
                self._open.append(token.kind)
            elif token.kind in CLOSING.values():
                del self._open[-1:]
            self._tokens.append(token)
            at = token.end
        return [*self._tokens, Token(END, "", len(self._text.rstrip()))]

    def _follows_an_operand(self) -> bool:
        kinds = ["", "", *[token.kind for token in self._tokens[-3:]]]
        if kinds[-1] == TYPE:
            kinds.pop()
        return kinds[-1] in _ENDS_AN_OPERAND and kinds[-2] not in symbols.BINDERS

    def _next(self, at: int) -> tuple[str, str]:
        """The kind and the text of the token that starts there."""
        text, char = self._text, self._text[at]
        last = self._tokens[-1] if self._tokens else Token("", "", 0)
        if sign := _SIGN.match(text, at):
            return _SPELLINGS[sign[0]], sign[0]
        if char == "_" and last.kind == NAME and last.end == at:
            return TYPE, self._type(at)
        if char == "|":
            if not self._follows_an_operand():
                return SIZE_OPENS, char
            return (SIZE_CLOSES if self._open[-1:] == [SIZE_OPENS] else SUCH_THAT), char
        if name := self._known_name(at):
            return NAME, name
        if char in "V*" and self._follows_an_operand() and _OPERAND_FOLLOWS.match(text, at + 1):
            return (op.OR if char == "V" else symbols.TIMES), char
        if char in BINDER_LETTERS:
            # The Calculator prints \A without its backslash.
            return (BINDER_LETTERS[char] if _NAME_FOLLOWS.match(text, at + 1) else NAME), char
        if numeral := _NUMERAL.match(text, at):
            return NUMERAL, numeral[0]
        pattern = _LETTER if self._conventions.has_single_letters else _NAME
        if match := pattern.match(text, at):
            return NAME, self._first_name(match[0], last)
        raise ReadError(f"“{char}” has no meaning in a formula", at, at + 1)

    def _is_known(self, name: str) -> bool:
        return name in self._used or self._conventions.kind(name) is not None

    def _known_name(self, at: int) -> str:
        """A long name that the file has stays whole, even with a capital such as A in it."""
        match = _NAME_WITH_CAPITALS.match(self._text, at)
        name = plain_name(match[0]) if match else ""
        is_long = len(name.rstrip(PRIME)) > 1 and not self._conventions.has_single_letters
        return match[0] if match and is_long and self._is_known(name) else ""

    def _first_name(self, typed: str, last: Token) -> str:
        """`d*2` is a product if d is a number, and `∀xP(x)` binds x."""
        factor = typed.partition("*")[0]
        kind = self._conventions.kind(plain_name(factor))
        if kind and kind.type == NUMBER:
            return factor
        letter = _LETTER.match(typed) if last.kind in symbols.BINDERS else None
        if letter and self._is_known(plain_name(letter[0])):
            return letter[0] if self._is_known(plain_name(typed[letter.end() :])) else typed
        return typed

    def _type(self, at: int) -> str:
        """`_e`, `_'a` or `_<e,t>`"""
        if atom := _ATOMIC_TYPE.match(self._text, at + 1):
            return "_" + atom[0]
        depth = 0
        for end in range(at + 1, len(self._text)):
            if self._text[end] in "<⟨(":
                depth += 1
            elif not depth:
                break
            elif self._text[end] in ">⟩)" and self._text[end - 1] != "-":
                depth -= 1
                if not depth:
                    return self._text[at : end + 1]
        raise ReadError("expected a type after “_”, as in x_e or P_<e,t>", at, at + 1)
