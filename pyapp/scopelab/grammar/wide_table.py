"""The file that holds a wide lexicon. It is read when first needed, and searched as it stands.

After its notices, the file gives a code to each heading, and then has one line for each word:

    = a noun gender=neuter is-mass=no
    = b transitive
    = c closed
    = d uncovered comparison

    bigger | d0
    bind/bound | a4 b0
    bound | → bind
    whom | c0

An item is written as in a word list. Each code after it ends in the rarity of that use: *bind* is
commonly a transitive verb, and rarely a noun. An arrow leads from an irregular form to its stem.
The lines are sorted by their first word, so a word is found by bisection.
"""

import re
from bisect import bisect_left, bisect_right
from pathlib import Path
from typing import NamedTuple

from scopelab.grammar.features import Features
from scopelab.grammar.files import BUNDLED

NAMES = ("english",)
SUFFIX = ".lexicon"
# Two headings are no classes. They mark a function word, and a form that no grammar covers.
CLOSED, UNCOVERED = "closed", "uncovered"
BAR, ARROW = " | ", "→ "

_tables: dict[str, "WideTable"] = {}


class MissingTableError(Exception):
    """The page comes without the tables. It answers this by fetching one and asking again."""

    def __init__(self, name: str) -> None:
        super().__init__(f"the file {path_of(name)} is missing")
        self.name = name


class Use(NamedTuple):
    """One word in one class. `constant` is empty if the first of the `spellings` gives it."""

    spellings: tuple[str, ...]
    constant: str
    word_class: str
    features: Features
    rarity: int


def first_word(line: str) -> str:
    """What the lines are sorted by."""
    return line.partition(" ")[0].partition("/")[0].casefold()


class WideTable:
    def __init__(self, text: str) -> None:
        _, headings, words = text.split("\n\n")
        self._lines = words.splitlines()
        self._headings: dict[str, tuple[str, list[str]]] = {}
        for line in headings.splitlines():
            _, code, name, *details = line.split()
            self._headings[code] = name, details

    def uses(self, key: str) -> list[Use]:
        """Of the items whose stem starts with the word `key`."""
        uses = []
        for item, codes in self._rows(key):
            forms, _, constant = item.partition(" = ")
            for code in [] if codes.startswith(ARROW) else codes.split():
                name, details = self._headings[code[:-1]]
                if name not in (CLOSED, UNCOVERED):
                    pairs = [detail.partition("=") for detail in details]
                    features = tuple([(feature, value) for feature, _, value in pairs])
                    spellings = tuple(forms.split("/"))
                    uses.append(Use(spellings, constant, name, features, int(code[-1])))
        return uses

    def stems_of(self, key: str) -> list[str]:
        """The stems that have `key` as an irregular form."""
        arrows = [codes for _, codes in self._rows(key) if codes.startswith(ARROW)]
        return [stem for codes in arrows for stem in codes.removeprefix(ARROW).split()]

    def is_closed(self, key: str) -> bool:
        return self._details(key, CLOSED) is not None

    def construction(self, key: str) -> str:
        """If `key` is a form that is not covered, such as *bigger*: what it belongs to."""
        return " ".join(self._details(key, UNCOVERED) or ())

    def first_words(self, beginning: str) -> list[str]:
        """The words that start so, in alphabetical order."""
        start = bisect_left(self._lines, beginning, key=first_word)
        end = bisect_left(self._lines, beginning + "\uffff", start, key=first_word)
        return list(dict.fromkeys(map(first_word, self._lines[start:end])))

    def _details(self, key: str, heading: str) -> list[str] | None:
        for _, codes in self._rows(key):
            for code in [] if codes.startswith(ARROW) else codes.split():
                name, details = self._headings[code[:-1]]
                if name == heading:
                    return details
        return None

    def _rows(self, key: str) -> list[list[str]]:
        start = bisect_left(self._lines, key, key=first_word)
        end = bisect_right(self._lines, key, start, key=first_word)
        return [line.split(BAR) for line in self._lines[start:end]]


def path_of(name: str) -> Path:
    return BUNDLED / "words" / f"{name}{SUFFIX}"


def is_loaded(name: str) -> bool:
    return name in _tables


def load_table(name: str) -> WideTable:
    """All grammars share it."""
    if name not in _tables:
        try:
            supply_table(name, path_of(name).read_text("utf-8"))
        except FileNotFoundError:
            raise MissingTableError(name) from None
    return _tables[name]


def supply_table(name: str, text: str) -> None:
    _tables[name] = WideTable(text)


def notices(name: str) -> str:
    """The licences of the table's sources."""
    head = path_of(name).read_text("utf-8").partition("\n\n")[0]
    return re.sub("(?m)^# ?", "", head)
