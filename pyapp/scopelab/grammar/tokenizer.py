"""Splits a sentence into words, keeping their places in what was typed."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from scopelab.base.errors import LimitError
from scopelab.base.limits import MAX_TEXT_CHARACTERS
from scopelab.base.text import Run

_PUNCTUATION = r""".,;:!?"“”„«»‹›()\[\]…—–¿¡。、，！？।\u200b\ufeff"""
_INNER = r"'’‘`´\-‐‑"
_WORD = re.compile(rf"[^\s{_PUNCTUATION}{_INNER}]+(?:[{_INNER}][^\s{_PUNCTUATION}{_INNER}]+)*")
APOSTROPHES = "'’‘`´"
STOP = "."
_SPACES = re.compile(r"[\s()\[\]]+")
_PLAIN_MARKS = str.maketrans("’‘`´‐‑", "''''--", "\xad")


class Word(NamedTuple):
    """`key` is the spelling to look up; `start` and `end` are offsets into the text."""

    key: str
    start: int
    end: int


class Index(NamedTuple):
    """On the words from position `start` up to `end`. `he_{i/j}` has two `names` to choose from."""

    names: tuple[str, ...]
    start: int
    end: int


class Sentence(NamedTuple):
    """`plain` is the text with spaces for its indices and judgement marks.

    `mended` has the words that a hyphen broke, by their offsets. `numerals` has the word for two
    at each position where a numeral starts. `language` is a tag such as `de`, or is empty.
    """

    text: str
    words: tuple[Word, ...]
    plain: str = ""
    mended: Mapping[int, str] = {}
    indices: tuple[Index, ...] = ()
    numerals: Mapping[int, str] = {}
    language: str = ""

    def phrase(self, start: int, end: int) -> str:
        """The words from position `start` up to `end`, as they were typed."""
        return "".join([run.text for run in self.runs(start, end)])

    def offsets(self, start: int, end: int) -> tuple[int, int]:
        """Where those words start and end in the text."""
        return self.words[start].start, self.words[end - 1].end

    def runs(self, start: int, end: int) -> tuple[Run, ...]:
        """The same words in italics, as figures cite them, each marked with its position."""
        runs = []
        for at, word in enumerate(self.words[start:end], start):
            typed = self.mended.get(word.start) or self.text[word.start : word.end]
            gap = self.gap(at) if at > start else ""
            runs.append(
                Run(
                    (gap if gap in ("", ". ") else " ") + typed,
                    True,
                    word=at,
                    language=self.language,
                )
            )
        return tuple(runs)

    def gap(self, at: int) -> str:
        """The space and punctuation before a word that is not the first, without any brackets."""
        word, text = self.words[at], self.plain or self.text
        gap = text[self.words[at - 1].end : word.start]
        if gap in ("", " "):
            return gap
        if text[word.start] in APOSTROPHES or word.key == STOP:
            return ""
        return re.sub(" (?=[,;:])", "", _SPACES.sub(" ", gap))

    def is_followed_by_a_mark(self, at: int) -> bool:
        return at + 1 < len(self.words) and bool(self.gap(at + 1).strip())


def key_of(spelling: str) -> str:
    return unicodedata.normalize("NFC", spelling.casefold()).translate(_PLAIN_MARKS)


def keys(spelling: str) -> tuple[str, ...]:
    """The words of a lexical entry, as `words_in` finds them in a sentence."""
    return (
        (STOP,) if spelling == STOP else tuple([key_of(word) for word in _WORD.findall(spelling)])
    )


def check_length(text: str) -> None:
    if len(text) > MAX_TEXT_CHARACTERS:
        raise LimitError(f"The input is over the limit of {MAX_TEXT_CHARACTERS:,} characters.")


def words_in(text: str, start: int = 0) -> list[Word]:
    """Letter case and punctuation make no difference."""
    words = [Word(key_of(word[0]), *word.span()) for word in _WORD.finditer(text, start)]
    return [word for word in words if word.key]  # a soft hyphen on its own is no word
