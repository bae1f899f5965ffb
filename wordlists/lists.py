"""Reads the word lists of grammar files, without needing their classes to be defined."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from scopelab.grammar.features import Features
from scopelab.grammar.source import Source, Span
from scopelab.grammar.wide_table import UNCOVERED, Use
from scopelab.grammar.word_lists import read_word

NEVER = 9
_RARITIES = {None: 0, "less-common": 1, "rare": 3, "never": NEVER}
_LIST = re.compile(r"(?:when use=([\w-]+): *)?([\w-]+|uncovered [^:]+)(?:\[(.*?)\])?:(?!=)")
# These may be written without their feature.
_FEATURE_OF = {
    **dict.fromkeys(("fem", "masc", "human", "neuter"), "gender"),
    **dict.fromkeys(("a-being", "an-object", "a-time"), "denotes"),
}


class Lists(NamedTuple):
    """`uncovered` has the construction of each word that is to be refused."""

    uses: list[Use]
    uncovered: dict[str, str]


def read_lists(*paths: Path) -> Lists:
    lists = Lists([], {})
    for path in paths:
        for statement in Source(path.name, path.read_text("utf-8")).statements():
            heading = _LIST.match(statement.text)
            if not heading or ":=" in statement.text:
                continue
            use, name, features = heading.groups()
            for spellings, constant in _items(statement.part(heading.end())):
                if name.startswith(UNCOVERED):
                    lists.uncovered[spellings[0]] = name.removeprefix(UNCOVERED).strip()
                else:
                    given = _features(features or "")
                    lists.uses.append(Use(spellings, constant, name, given, _RARITIES[use]))
    return lists


def _items(items: Span) -> Iterator[tuple[tuple[str, ...], str]]:
    for item in items.items():
        spellings, constant = read_word(item)
        yield spellings, constant if "=" in item.text else ""


def _features(written: str) -> Features:
    pairs = [pair.strip().rpartition("=") for pair in written.split(",") if pair.strip()]
    return tuple(sorted([(feature or _FEATURE_OF[value], value) for feature, _, value in pairs]))
