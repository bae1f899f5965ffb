"""The tokenizer (3.3 and 3.6). It keeps offsets, and offers more than one way to cut the text."""

import re
import unicodedata
from collections.abc import Container, Iterator
from typing import NamedTuple

from scopelab.base.scanning import LETTER

_TOKEN = re.compile(rf"[0-9]+|(?:(?![0-9_]){LETTER})+|[^\s\u200b\ufeff]")
_LETTER_BY_LETTER = re.compile(r"[0-9]+|[^\s\u200b\ufeff][\u0300-\u036f\u3099\u309a]*")
_PLAIN = str.maketrans("’‘´“”‐‑", "'''\"\"--")
_MAX_COMPOUND = 24


class Token(NamedTuple):
    """A run of letters, a run of digits, or one other character."""

    text: str
    start: int
    end: int
    is_spaced: bool


def tokenize(text: str, joiners: Container[str] = (), may_lack_spaces: bool = False) -> list[Token]:
    """One of the `joiners` between two letters counts as a space.

    If the text `may_lack_spaces`, each letter is a token, so that a word can start at any.
    """
    tokens: list[Token] = []
    for match in (_LETTER_BY_LETTER if may_lack_spaces else _TOKEN).finditer(text):
        start, end = match.span()
        spelling = unicodedata.normalize("NFC", match[0]).translate(_PLAIN)
        if not (
            spelling in joiners
            and text[start - 1 : start].isalpha()
            and text[end : end + 1].isalpha()
        ):
            tokens.append(Token(spelling, start, end, not tokens or tokens[-1].end < start))
    return tokens


def compounds(tokens: list[Token], start: int) -> Iterator[tuple[int, str]]:
    """The token at `start`, and each longer word that it begins, such as *101st* or *O'Neill*."""
    text = tokens[start].text
    yield start + 1, text
    if not text[0].isalnum() or not is_word_start(tokens, start):
        return
    for end in range(start + 1, min(len(tokens), start + _MAX_COMPOUND)):
        token = tokens[end]
        if token.is_spaced:
            return
        text += token.text
        if token.text[0].isalnum() and is_word_end(tokens, end + 1):
            yield end + 1, text


def is_word_start(tokens: list[Token], start: int) -> bool:
    return tokens[start].is_spaced or not tokens[start - 1].text[-1].isalnum()


def is_word_end(tokens: list[Token], end: int) -> bool:
    return end == len(tokens) or tokens[end].is_spaced or not tokens[end].text[0].isalnum()
