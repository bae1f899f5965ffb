"""Words of a class that are too many to list: numerals with their modifiers, and titled names.

    pattern at-least[num=pl]: NUMBER, NUMBER or more, more than NUMBER = NUMBER + 1
    pattern name[gender=masc]: Mr. NAME, Sir NAME

So *more than twenty* is a word of the class at-least whose stem is 21, and *Mr. Smith* is a name.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from scopelab.grammar.numerals import Numerals
from scopelab.grammar.source import Span
from scopelab.grammar.tokenizer import Sentence, keys
from scopelab.logic.operators import constant_name

NUMBER, NAME = "NUMBER", "NAME"
_SUM = re.compile(rf" *{NUMBER} *(?:\+ *([0-9]{{1,9}}))? *")
_LONGEST_NAME = 4


class Pattern(NamedTuple):
    """`parts` are words and slots. For each NUMBER, `offsets` has what is added to it."""

    spelling: str
    parts: tuple[str, ...]
    offsets: tuple[int, ...]


class Instance(NamedTuple):
    end: int
    stem: str


def read_pattern(item: Span) -> Pattern:
    left, right = item.cut("=")
    parts = tuple(
        [
            part
            for word in left.text.split()
            for part in ((word,) if word in (NUMBER, NAME) else keys(word))
        ]
    )
    numbers = parts.count(NUMBER)
    is_title = len(parts) == 2 and parts[0] not in (NUMBER, NAME) and parts[1] == NAME
    if not is_title and (NAME in parts or numbers not in (1, 2)):
        raise item.error(f"expected words with {NUMBER} once or twice, or one word and {NAME}")
    sums = [
        _SUM.fullmatch(sum_) for sum_ in (right.text.split(";") if right else [NUMBER] * numbers)
    ]
    if len(sums) != numbers or not all(sums):
        raise (right or item).error(f"expected “{NUMBER} + 1” or the like, one for each {NUMBER}")
    return Pattern(left.text, parts, tuple([int(sum_[1] or 0) for sum_ in sums if sum_]))


class Matcher:
    """Finds patterns in one sentence. `can_be_name` says if a word needs no capital for that."""

    def __init__(
        self, sentence: Sentence, numerals: Numerals, can_be_name: Callable[[str], bool]
    ) -> None:
        self._sentence = sentence
        self._keys = [word.key for word in sentence.words]
        self._can_be_name = can_be_name
        self._multiplier = numerals.multiplier
        self.numerals: dict[int, list[tuple[int, int]]] = {}
        self._inner: set[int] = set()
        for start in range(len(self._keys)):
            if numbers_here := numerals.starting_at(self._keys, start):
                self.numerals[start] = numbers_here
                if start not in self._inner:
                    self._inner.update(range(start + 1, numbers_here[-1][0]))

    def instances(self, pattern: Pattern, start: int) -> Iterator[Instance]:
        if pattern.parts[-1] == NAME:
            yield from self._titled(pattern, start)
        elif start not in self._inner:
            for end, values in self._numbers(pattern.parts, start):
                if values[1:]:  # *between two and three hundred* starts at 200
                    factor = max([self._multiplier(key) for key in self._keys[start:end]])
                    if values[0] < factor and values[0] * factor < values[1]:
                        values[0] *= factor
                # Zero and one have a grammar of their own, so they are listed; but not in a range.
                if values[0] < values[1] if values[1:] else values[0] > 1:
                    sums = [str(a + b) for a, b in zip(values, pattern.offsets, strict=True)]
                    yield Instance(end, " ".join(sums))

    def _numbers(self, parts: tuple[str, ...], at: int) -> Iterator[tuple[int, list[int]]]:
        if not parts:
            yield at, []
        elif parts[0] == NUMBER:
            numbers_here = self.numerals.get(at, [])
            for middle, value in numbers_here if parts[1:] else numbers_here[-1:]:
                yield from ((end, [value, *more]) for end, more in self._numbers(parts[1:], middle))
        elif self._keys[at : at + 1] == [parts[0]]:
            yield from self._numbers(parts[1:], at + 1)

    def _titled(self, pattern: Pattern, start: int) -> Iterator[Instance]:
        """Unless it is an abbreviation, the title must have its capital: *they miss Mary*."""
        is_short = "." in pattern.spelling
        if self._keys[start] != pattern.parts[0] or not (is_short or self._is_capital(start)):
            return
        for at in range(start + 1, min(start + 1 + _LONGEST_NAME, len(self._keys))):
            key = self._keys[at]
            is_excused = is_short and at == start + 1 and self._can_be_name(key)
            if not (key[0].isalpha() and (self._is_capital(at) or is_excused)):
                return
            yield Instance(at + 1, constant_name(" ".join(self._keys[start : at + 1])))
            if len(key) > 1 and self._sentence.is_followed_by_a_mark(at):  # but an initial may be
                return

    def _is_capital(self, at: int) -> bool:
        return self._sentence.text[self._sentence.words[at].start].isupper()
