"""The scanner under every small notation: a table of patterns in, placed tokens out.

>>> scanner = Scanner({"→": "→|->", NAME: "[a-z]+"})
>>> cursor = Cursor(scanner.scan("e -> t"))
>>> cursor.expect(NAME).text
'e'
>>> cursor.accept("→")
Token(kind='→', text='->', start=2)
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

from scopelab.base.errors import ReadError
from scopelab.base.limits import MAX_NESTING

END = "end"
NAME = "name"
# Combining marks are not `\w`, yet many scripts spell words with them.
LETTER = r"[\w\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0900-\u0eff\u102b-\u103e\u17b6-\u17d3]"


class Token(NamedTuple):
    """`kind` is the row of the table that matched, so all spellings of a symbol share it."""

    kind: str
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def error(self, message: str) -> ReadError:
        return ReadError(message, self.start, self.end)


class Scanner:
    """Splits text by the first pattern in `table` that matches."""

    def __init__(self, table: Mapping[str, str]) -> None:
        self._kinds = ("", *table, "stray")
        self._pattern = re.compile("|".join(f"({row})" for row in (*table.values(), r"\S")))

    def scan(self, text: str) -> list[Token]:
        tokens = [
            Token(self._kinds[match.lastindex or 0], match.group(), match.start())
            for match in self._pattern.finditer(text)
        ]
        return [*tokens, Token(END, "", len(text.rstrip()))]


class Cursor:
    """A place in a list of tokens, for a recursive-descent reader."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.position = 0
        self._nesting = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def accept(self, *kinds: str) -> Token | None:
        """Take the next token if it is of one of the `kinds`."""
        token = self.next
        if token.kind not in kinds:
            return None
        if token.kind != END:
            self.position += 1
        return token

    def expect(self, kind: str, description: str = "") -> Token:
        token = self.accept(kind)
        if token is None:
            raise self.unexpected(description or f"“{kind}”")
        return token

    def unexpected(self, expected: str) -> ReadError:
        actual = "nothing more" if self.next.kind == END else f"“{self.next.text}”"
        return self.next.error(f"expected {expected}, found {actual}")

    def descend(self, levels: int = 1) -> None:
        """Note that the reader goes into brackets, and refuse input that nests too deeply."""
        self._nesting += levels
        if self._nesting > MAX_NESTING:
            raise self.next.error(f"nested deeper than the limit of {MAX_NESTING}")

    def ascend(self, levels: int = 1) -> None:
        self._nesting -= levels
