"""Splits a sentence into words, keeping their places in what was typed."""

import re
import unicodedata
from itertools import pairwise
from typing import NamedTuple

from scopelab.errors import LimitError
from scopelab.limits import MAX_TEXT_CHARACTERS, MAX_WORDS
from scopelab.text import Run

_PUNCTUATION = r""".,;:!?"“”„«»‹›()\[\]…—–¿¡。、，！？।\u200b\ufeff"""
_INNER = r"'’‘`´\-‐‑"
_WORD = re.compile(rf"[^\s{_PUNCTUATION}{_INNER}]+(?:[{_INNER}][^\s{_PUNCTUATION}{_INNER}]+)*")
_EXAMPLE_NUMBER = re.compile(r"\s*(?:\(\d+[a-z]?\)|\d+[a-z]?[.)](?=\s))(?:\s*[a-z][.)](?=\s))?")
STOP = "."
_END = re.compile("[.!?]")
_PLAIN_MARKS = str.maketrans("’‘`´‐‑", "''''--", "\xad")


class Word(NamedTuple):
    """`key` is the spelling to look up; `start` and `end` are offsets into the text."""

    key: str
    start: int
    end: int


class Sentence(NamedTuple):
    text: str
    words: tuple[Word, ...]

    def phrase(self, start: int, end: int) -> str:
        """The words from position `start` up to `end`, as they were typed."""
        return "".join([run.text for run in self.runs(start, end)])

    def offsets(self, start: int, end: int) -> tuple[int, int]:
        """Where those words start and end in the text."""
        return self.words[start].start, self.words[end - 1].end

    def runs(self, start: int, end: int) -> tuple[Run, ...]:
        """The same words in italics, as figures cite them, each marked with its position."""
        found = []
        for at, word in enumerate(self.words[start:end], start):
            is_apart = at > start and word.start > self.words[at - 1].end
            found.append(Run(" " * is_apart + self.text[word.start : word.end], True, word=at))
        return tuple(found)


def _key(spelling: str) -> str:
    return unicodedata.normalize("NFC", spelling.casefold()).translate(_PLAIN_MARKS)


def keys(spelling: str) -> tuple[str, ...]:
    """The words of a lexical entry, as `tokenize` would find them."""
    return (STOP,) if spelling == STOP else tuple([_key(word) for word in _WORD.findall(spelling)])


def check_length(text: str) -> None:
    if len(text) > MAX_TEXT_CHARACTERS:
        raise LimitError(f"The input is over the limit of {MAX_TEXT_CHARACTERS:,} characters.")


def tokenize(text: str, with_stops: bool = False) -> Sentence:
    """Letter case, punctuation and a leading example number make no difference.

    `with_stops`, the end of each sentence but the last is a word, `STOP`.
    """
    check_length(text)
    number = _EXAMPLE_NUMBER.match(text)
    found = _WORD.finditer(text, number.end() if number else 0)
    words = tuple(Word(_key(word[0]), *word.span()) for word in found)
    if len(words) > MAX_WORDS:
        raise LimitError(f"The sentence has {len(words):,} words; the limit is {MAX_WORDS}.")
    ends = [_END.search(text, one.end, other.start) for one, other in pairwise(words) if with_stops]
    stops = [Word(STOP, *end.span()) for end in ends if end]
    return Sentence(text, tuple(sorted([*words, *stops], key=lambda word: word.start)))
