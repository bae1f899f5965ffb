"""Finds the words of a language that is written without spaces.

The text is cut wherever some way of spelling it with the grammar's words has a boundary. A word
may then span several pieces, as *New York* spans two words in English. So one chart holds every
segmentation, and the grammar decides among them. Here 研究 生命 and 研究生 命 both remain:

>>> from scopelab.grammar.tokenizer import words_in
>>> segmenter = Segmenter(["研究", "研究生", "生命", "命", "他"])
>>> [piece.key for piece in segmenter.pieces(words_in("他研究生命"), "他研究生命")]
['他', '研究', '生', '命']

What no word spells is left as one piece, to be named as unknown:

>>> [piece.key for piece in segmenter.pieces(words_in("他喜欢生命"), "他喜欢生命")]
['他', '喜欢', '生命']
"""

import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

from scopelab.base.errors import LimitError
from scopelab.base.limits import MAX_WORDS
from scopelab.grammar.lexicon import Entry, Match
from scopelab.grammar.tokenizer import Sentence, Word, key_of
from scopelab.logic.terms import Const, Term, subterms

_LONGEST_WORD = 60
_HYPHENS = "-‐‑"  # as in gakusei-ga, they part two words and belong to neither
# For each offset, where the words that start there end.
_Ends: TypeAlias = Sequence[Sequence[int]]


class Segmenter:
    def __init__(self, keys: Iterable[str]) -> None:
        self._keys = sorted(set(keys))
        self._longest = min(max(map(len, self._keys), default=1), _LONGEST_WORD)

    def pieces(self, stretches: Sequence[Word], text: str) -> list[Word]:
        """`stretches` are what spaces and punctuation have parted already."""
        letters = sum([len(stretch.key) for stretch in stretches])
        if letters > MAX_WORDS * max(self._longest, 5):
            raise LimitError(
                f"The sentence has {letters:,} letters; the limit is {MAX_WORDS} words."
            )
        pieces = []
        for _, offset, last in stretches:
            typed = text[offset:last]
            for start, end in pairwise(self._cuts(typed)):
                if typed[start:end] not in _HYPHENS:
                    pieces.append(Word(key_of(typed[start:end]), offset + start, offset + end))
        return pieces

    def matches(
        self, sentence: Sentence, starting_with: Callable[[str], list[Entry]]
    ) -> Iterator[Match]:
        for start in range(len(sentence.words)):
            for key, end in self._words_at(sentence, start).items():
                for entry in starting_with(key):
                    if last := self._end_of(entry.words[1:], sentence, end):
                        yield Match(start, last, entry)

    def _end_of(self, keys: Sequence[str], sentence: Sentence, at: int) -> int | None:
        """Where these words end, if they start `at` that piece."""
        for key in keys:
            if not (at := self._words_at(sentence, at).get(key, 0)):
                return None
        return at

    def _words_at(self, sentence: Sentence, start: int) -> dict[str, int]:
        """What this piece spells with those joined to it, and where each such spelling ends."""
        spellings, key = {}, ""
        for at in range(start, len(sentence.words)):
            gap = sentence.gap(at) if at > start else ""
            key += key_of(gap) + sentence.words[at].key
            if not self._begins_a_word(key):
                break
            spellings[key] = at + 1
        return spellings

    def _begins_a_word(self, key: str) -> bool:
        return self._next_word(key).startswith(key)

    def _next_word(self, key: str) -> str:
        """The first in alphabetical order that is not before `key`."""
        place = bisect_left(self._keys, key)
        return self._keys[place] if place < len(self._keys) else ""

    def _cuts(self, typed: str) -> list[int]:
        ends = [self._ends(typed, start) for start in range(len(typed))]
        edges = [0, *[at for span in _unknown(typed, ends) for at in span], len(typed)]
        known = zip(edges[::2], edges[1::2], strict=True)
        return sorted({at for start, end in known for at in _on_a_path(ends, start, end)})

    def _ends(self, typed: str, start: int) -> list[int]:
        if typed[start] in _HYPHENS:
            return [start + 1]
        ends = []
        for end in range(start + 1, min(start + _LONGEST_WORD, len(typed)) + 1):
            if _can_cut(typed, end):
                key = key_of(typed[start:end])
                if not self._begins_a_word(key):
                    break
                if self._next_word(key) == key:
                    ends.append(end)
        return ends


def as_read(sentence: Sentence, matches: Iterable[Match], formula: Term) -> Sentence:
    """`sentence` with the words of one reading whole, so that a heading cites no mere piece.

    The formula tells where its words start. Each takes in its later pieces, which are left empty.
    """
    constants = {(part.word, part.name) for part in subterms(formula) if isinstance(part, Const)}
    starts, words = {at for at, _ in constants}, list(sentence.words)
    fitting = [
        ((start, entry.stem) in constants, end, start)
        for start, end, entry in matches
        if start in starts and starts.isdisjoint(range(start + 1, end))
    ]
    for start, end in {start: end for _, end, start in sorted(fitting)}.items():
        last = sentence.words[end - 1].end
        words[start] = words[start]._replace(end=last)
        words[start + 1 : end] = [Word(word.key, last, last) for word in words[start + 1 : end]]
    return sentence._replace(words=tuple(words))


def _can_cut(typed: str, at: int) -> bool:
    """Not inside a number, and not between a letter and its accent."""
    if at == len(typed):
        return True
    return not (typed[at - 1 : at + 1].isdecimal() or unicodedata.category(typed[at]) == "Mn")


def _on_a_path(ends: _Ends, first: int, last: int) -> set[int]:
    """The offsets at which some row of words from `first` to `last` has a boundary."""
    reached, leading = {first}, {last}
    for at in range(first, last):
        if at in reached:
            reached.update(ends[at])
    for at in reversed(range(first, last)):
        if not leading.isdisjoint(ends[at]):
            leading.add(at)
    return reached & leading


def _unknown(typed: str, ends: _Ends) -> list[tuple[int, int]]:
    """The stretches that are left when the words spell as much as they can."""
    # From each offset on: the fewest letters that must be left, and where its word then ends.
    best = {len(typed): (0, 0)}
    for at in reversed(range(len(typed))):
        ways = [(best[end][0], end) for end in reversed(ends[at])] + [(best[at + 1][0] + 1, 0)]
        best[at] = min(ways, key=lambda way: way[0])
    spans: list[tuple[int, int]] = []
    at = 0
    while at < len(typed):
        if end := best[at][1]:
            at = end
            continue
        start = spans.pop()[0] if spans and _is_one_word(typed[spans[-1][1] - 1 : at + 1]) else at
        at += 1
        spans.append((start, at))
    return spans


def _is_one_word(stretch: str) -> bool:
    """Whether its first and last letters, which are unknown, belong together.

    In おにぎり the に is no particle. But in 猫和狗 each sign may well be a word.
    """
    scripts = {unicodedata.name(letter, "").partition(" ")[0] for letter in stretch}
    return len(stretch) == 2 or (len(stretch) <= 4 and len(scripts) == 1 and "CJK" not in scripts)
