"""Cues: words without which a construction cannot occur, so that other sentences never try it.

    cue comparison : than, as, graded(comparative)
    more := Pred/PP[than]/Measure : λm y x. m(x) > m(y) ; cued comparison

An entry or a lexical rule that is `cued` is used only in a sentence that has one of those words,
or a word of one of those classes. With `first` before it, the word must begin a sentence.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from scopelab.grammar.lexicon import Definition, Match
from scopelab.grammar.source import Span
from scopelab.grammar.tokenizer import STOP, Sentence, keys
from scopelab.grammar.words import name_of
from scopelab.theories.towers.compounds import Kind, read_kind
from scopelab.theories.towers.effects import CUED, ELIDED

KEYWORD = "cue"
_FIRST = "first "
_DECLARED = re.compile(rf"[;,]\s*{CUED}\s+([\w-]+)")
_ELIDED = re.compile(rf";(.*,)?\s*{ELIDED}\b", re.DOTALL)


class Cue(NamedTuple):
    """`words` and `kind` are two ways to take one item, since a class is spelt like a word."""

    name: str
    words: tuple[str, ...]
    kind: Kind | None
    must_be_first: bool


def read_cues(statement: Span, marks: Collection[str]) -> list[Cue]:
    """cues := name ':' ('first'? (words | class | class '(' form ')')), …"""
    name, items = statement.cut(":")
    if items is None or not items.text:
        raise statement.error("expected a name, “:” and words, as in “cue comparison : than”")
    cues = []
    for item in items.items():
        must_be_first = item.text.startswith(_FIRST)
        if must_be_first:
            item = item.first_word()[1]
        kind = None if " " in item.text else read_kind(item, marks)
        cues.append(Cue(name_of(name), keys(item.text), kind, must_be_first))
    return cues


class Cues:
    def __init__(self, cues: Iterable[Cue]) -> None:
        self._by_class: dict[str, list[Cue]] = {}
        self._by_first_word: dict[str, list[Cue]] = {}
        for cue in cues:
            self._by_first_word.setdefault(cue.words[0], []).append(cue)
            if cue.kind:
                self._by_class.setdefault(cue.kind.name, []).append(cue)

    def given_by(self, sentence: Sentence, matches: Sequence[Match]) -> frozenset[str]:
        spelt = tuple([word.key for word in sentence.words])
        given = [
            (at, cue)
            for at, key in enumerate(spelt)
            for cue in self._by_first_word.get(key, ())
            if spelt[at : at + len(cue.words)] == cue.words
        ]
        given += [
            (at, cue)
            for at, _, entry in matches
            for cue in self._by_class.get(entry.word_class, ())
            if cue.kind and cue.kind.has(entry)
        ]
        return frozenset(
            [
                cue.name
                for at, cue in given
                if not (cue.must_be_first and at and spelt[at - 1] != STOP)
            ]
        )


@lru_cache(maxsize=4096)
def cues_of(definition: Definition) -> frozenset[str]:
    """Read off the text, so that an entry is not even compiled until its cue comes."""
    return frozenset(_DECLARED.findall(definition.meaning.text if definition.meaning else ""))


@lru_cache(maxsize=256)
def is_elided(definition: Definition) -> bool:
    """The site of an ellipsis waits likewise, for a sentence that has no parse without one."""
    return bool(definition.meaning and _ELIDED.search(definition.meaning.text))
