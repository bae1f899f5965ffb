"""What a symbol means, in the one sentence that the page shows to whoever points at it.

A run of text has a tip for the whole of it, or a glossary whose terms are sought in it:

>>> rules = (Tip("↑L", "Lift Left."), Tip(">", "Forward application."))
>>> [(text, tip and tip.sentence) for text, tip in pieces("↑L, >", rules)]
[('↑L', 'Lift Left.'), (', ', None), ('>', 'Forward application.')]

Tips are for the page alone. They change neither a layout nor an export.
"""

import re
from functools import lru_cache
from typing import NamedTuple, TypeAlias


class Tip(NamedTuple):
    """`term` is the symbol or the category, as a key to the symbols lists it.

    A glossary finds it by its `pattern`, a regular expression; or else just as it is spelt.
    """

    term: str
    sentence: str
    pattern: str = ""


Glossary: TypeAlias = tuple[Tip, ...]


def pieces(text: str, glossary: Glossary) -> list[tuple[str, Tip | None]]:
    """`text`, cut so that each term of the glossary is a piece. The earlier of two terms wins."""
    found: list[tuple[str, Tip | None]] = []
    position = 0
    for match in _finder(glossary).finditer(text) if glossary else ():
        found += [(text[position : match.start()], None), (match[0], glossary[_number(match)])]
        position = match.end()
    return [piece for piece in (*found, (text[position:], None)) if piece[0]]


def rule_tip(name: str, note: str) -> Tip:
    """The first sentence of the note that explains a step."""
    return Tip(name, note.partition(". ")[0].removesuffix(".") + ".")


def _number(match: re.Match[str]) -> int:
    assert match.lastgroup
    return int(match.lastgroup.removeprefix("term"))


@lru_cache(maxsize=256)
def _finder(glossary: Glossary) -> re.Pattern[str]:
    patterns = [tip.pattern or _as_spelt(tip.term) for tip in glossary]
    return re.compile("|".join([f"(?P<term{n}>{pattern})" for n, pattern in enumerate(patterns)]))


def _as_spelt(term: str) -> str:
    """A term such as *most* is not found inside *almost*."""
    is_a_word = term.isascii() and term.isidentifier()
    return rf"\b{term}\b" if is_a_word else re.escape(term)
