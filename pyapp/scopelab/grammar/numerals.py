"""Whole numbers, in digits or in the words that a grammar declares.

    numbers two = 2, five = 5, twenty = 20, hundred = ×100, and = +

A value is added to a larger one that leaves room for it, and a multiplier takes all the smaller
ones before it. So *two hundred and twenty-five* is 2 × 100 + 20 + 5, and *five two* is no numeral.
"""

import re
from collections.abc import Sequence

from scopelab.grammar.source import Span
from scopelab.grammar.tokenizer import keys

_PLUS, _TIMES = "+", "×"
_VALUE = re.compile(r"([×*]?) *([0-9]{1,15})|\+")
_DIGITS = re.compile("[0-9]{1,15}")


class Numerals:
    def __init__(self) -> None:
        self.words: set[str] = set()  # those that are numbers or multipliers by themselves
        self.spellings: dict[str, str] = {}  # from digits to a single word
        self._known: dict[tuple[str, ...], tuple[str, int]] = {}

    def declare(self, statement: Span) -> None:
        for item in statement.items() or [statement]:
            spelling, written = item.cut("=")
            value, words = _VALUE.fullmatch(written.text if written else ""), keys(spelling.text)
            if not value or not 0 < len(words) <= 2:
                raise item.error("expected one or two words and “= 2”, “= ×100” or “= +”")
            kind = _PLUS if value[2] is None else _TIMES if value[1] else ""
            self._known[words] = kind, int(value[2] or 0)
            if len(words) == 1 and kind != _PLUS:
                self.words.add(words[0])
                if not kind:
                    self.spellings.setdefault(value[2], words[0])

    def multiplier(self, word: str) -> int:
        """100 for *hundred*, and 1 for a word that multiplies nothing."""
        kind, value = self._known.get((word,), ("", 1))
        return value if kind == _TIMES else 1

    def starting_at(self, words: Sequence[str], start: int) -> list[tuple[int, int]]:
        """The end and the value of each numeral that starts there, shortest first."""
        numerals: list[tuple[int, int]] = []
        parts: list[int] = []
        at, takes_more = start, True
        while self._known and at < len(words):
            pair = self._known.get(tuple(words[at : at + 2])) if at + 1 < len(words) else None
            if pair:
                steps, at = [pair], at + 2
            elif at == start and _DIGITS.fullmatch(words[at]):
                steps, at, takes_more = [("", int(words[at]))], at + 1, False
            else:
                pieces = [(piece,) for piece in words[at].split("-")]
                if not all([piece in self._known for piece in pieces]):
                    break
                steps, at = [self._known[piece] for piece in pieces], at + 1
            for kind, value in steps:
                if (parts and not takes_more and kind != _TIMES) or not _add(parts, kind, value):
                    return numerals
            if steps[-1][0] != _PLUS:
                numerals.append((at, sum(parts)))
        return numerals


def _add(parts: list[int], kind: str, value: int) -> bool:
    """Whether the word can come next. `parts` are the terms of the sum so far, largest first."""
    if kind == _PLUS:
        return bool(parts) and _room(parts[-1]) >= 100
    if kind == _TIMES:
        taken = 0  # a lone number below 100 is taken whatever its size: *twenty dozen*
        while parts and (parts[-1] < value or (len(parts) == 1 and not taken and parts[0] < 100)):
            taken += parts.pop()
        value *= taken
        if not value:
            return False
    if parts and not 0 < value < _room(parts[-1]):
        return False
    parts.append(value)
    return True


def _room(number: int) -> int:
    """What may be added is less than this: 10 for twenty, 100 for twelve hundred."""
    digits = str(number)
    return int(10 ** (len(digits) - len(digits.rstrip("0")))) if number >= 20 else 1
