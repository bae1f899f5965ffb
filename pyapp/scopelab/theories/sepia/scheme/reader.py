"""Reads Scheme's data, and the report's `(λ.x,y body)` for `(lambda (x y) body)`."""

import re
from fractions import Fraction

from scopelab.base.errors import LimitError
from scopelab.base.scanning import END, NAME, Cursor, Scanner, Token
from scopelab.theories.sepia.scheme.values import MAX_DIGITS, List, Symbol, Value, number, too_large

_QUOTES = {"'": "quote", "`": "quasiquote", ",@": "unquote-splicing", ",": "unquote"}
_SCANNER = Scanner(
    {
        "comment": ";.*",
        "string": r'"(?:[^"\\]|\\[\s\S])*"|“[^”]*”',
        "(": r"[(\[]",
        ")": r"[)\]]",
        "'": "['’‘]",
        "`": "`",
        ",@": ",@",
        ",": ",",
        "λ.": r"λ\.[^\s()]+",
        NAME: r"""[^\s()\[\]"“”;'`,]+""",
    }
)
_NUMBER = re.compile(
    r"[-+]?(?:[0-9]+/0*[1-9][0-9]*|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE]([-+]?[0-9]+))?)"
)
_BOOLEANS = {"#t": True, "#true": True, "#f": False, "#false": False}
_ESCAPES = {"n": "\n", "t": "\t"}


def read_number(text: str) -> int | Fraction | None:
    """Decimals are exact too."""
    match = _NUMBER.fullmatch(text)
    if match and (len(text) > MAX_DIGITS or abs(int((match[1] or "0")[:9])) > MAX_DIGITS):
        raise too_large()
    return number(Fraction(text)) if match else None


class DatumReader(Cursor):
    """`places` has the offsets of each list, by its `id`."""

    def __init__(self, text: str) -> None:
        super().__init__([token for token in _SCANNER.scan(text) if token.kind != "comment"])
        self.places: dict[int, tuple[int, int]] = {}

    def read(self) -> Value:
        datum = self._datum()
        self.expect(END, "the end of the program")
        return datum

    def _datum(self) -> Value:
        """datum := '(' datum* ('.' datum)? ')' | quote datum | string | number | symbol"""
        self.descend()
        first = self.next
        datum: Value
        try:
            if self.accept("("):
                datum = self._list(first)
            elif self.accept(*_QUOTES):
                datum = List([Symbol(_QUOTES[first.kind]), self._datum()])
            elif self.accept("string"):
                datum = re.sub(
                    r"\\([\s\S])",
                    lambda escape: _ESCAPES.get(escape[1], escape[1]),
                    first.text[1:-1],
                )
            else:
                text = self.expect(NAME, "a value or “(”").text
                value = _BOOLEANS.get(text, read_number(text))
                datum = Symbol(text) if value is None else value
        except LimitError as error:
            raise first.error(str(error)) from None
        self.ascend()
        return datum

    def _list(self, opener: Token) -> List:
        items: list[Value] = []
        tail = None
        if binder := self.accept("λ."):
            items = [Symbol("lambda"), List(map(Symbol, binder.text[2:].split(",")))]
        while self.next.kind not in (")", END) and tail is None:
            if items and self.next.text == "." and self.accept(NAME):
                tail = self._datum()
            else:
                items.append(self._datum())
        if self.next.kind == END:
            raise opener.error("this bracket is never closed")
        whole = List(items, tail)
        self.places[id(whole)] = opener.start, self.expect(")").end
        return whole
