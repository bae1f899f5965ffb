"""Reads WordNet's files: each word's senses, with their corpus counts, frames and hypernyms."""

import re
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import NamedTuple

NOUN, VERB, ADJECTIVE, ADVERB = "noun", "verb", "adj", "adv"
HYPERNYM, INSTANCE, SIMILAR, USAGE = "@", "@i", "&", ";u"
_BY_LETTER = {"n": NOUN, "v": VERB, "a": ADJECTIVE, "s": ADJECTIVE, "r": ADVERB}
_BY_DIGIT = {"1": NOUN, "2": VERB, "3": ADJECTIVE, "4": ADVERB, "5": ADJECTIVE}
# The corpus is American, so a British spelling takes the counts of the American one.
_AMERICAN = {
    r"([iy])s(e|er|ation|ed|ing)$": r"\1z\2",
    r"our": "or",
    r"re$": "er",
    r"ence$": "ense",
    r"ll(er|or|ed|ing|ous)$": r"l\1",
}


class Synset(NamedTuple):
    """`topic` is the number of its lexicographer file. A frame for word 0 is for all its words."""

    topic: int
    words: tuple[str, ...]
    pointers: tuple[tuple[str, str, str], ...]
    frames: tuple[tuple[int, int], ...]
    gloss: str

    @property
    def definition(self) -> str:
        return self.gloss.partition('; "')[0]


class Sense(NamedTuple):
    """`rank` is 1 for a word's first sense. `tagged` is how often the corpus has this one."""

    spelling: str
    synset: Synset
    rank: int
    tagged: int

    @property
    def weight(self) -> float:
        """Most senses have no count, and then only their order tells them apart."""
        return float(self.tagged + self.rank**-0.7)

    @property
    def frames(self) -> set[int]:
        number = self.synset.words.index(self.spelling) + 1
        return {frame for frame, word in self.synset.frames if word in (0, number)}


class WordNet:
    """`senses` has those of each part of speech and spelling, in order. Capitals count."""

    def __init__(self, folder: Path) -> None:
        self.synsets: dict[tuple[str, str], Synset] = {}
        for part in (NOUN, VERB, ADJECTIVE, ADVERB):
            for line in (folder / f"data.{part}").read_text("utf-8").splitlines():
                if not line.startswith(" "):
                    self.synsets[part, line[:8]] = _synset(line)
        self.senses: dict[str, dict[str, list[Sense]]] = defaultdict(dict)
        for line in (folder / "index.sense").read_text("utf-8").splitlines():
            self._add_sense(*line.split())
        for by_spelling in self.senses.values():
            for spelling, senses in by_spelling.items():
                by_spelling[spelling] = sorted(senses, key=lambda sense: sense.rank)
            _share_counts(by_spelling)
        self.ancestors = cache(self._ancestors)

    def _add_sense(self, key: str, offset: str, rank: str, tagged: str) -> None:
        lemma, _, code = key.partition("%")
        part = _BY_DIGIT[code[0]]
        synset = self.synsets[part, offset]
        for spelling in synset.words:
            if spelling.lower() == lemma.replace("_", " "):
                senses = self.senses[part].setdefault(spelling, [])
                senses.append(Sense(spelling, synset, int(rank), int(tagged)))

    def related(self, synset: Synset, *symbols: str) -> list[Synset]:
        return [
            self.synsets[part, offset]
            for symbol, offset, part in synset.pointers
            if symbol in symbols
        ]

    def _ancestors(self, synset: Synset) -> frozenset[str]:
        """It and all that it is a kind of, each as its first word and its topic: `person.3`."""
        names = {f"{synset.words[0]}.{synset.topic}"}
        for parent in self.related(synset, HYPERNYM, INSTANCE):
            names |= self.ancestors(parent)
        return frozenset(names)


def _synset(line: str) -> Synset:
    head, _, gloss = line.partition(" | ")
    _, topic, _, size, *fields = head.split()
    words_end = 2 * int(size, 16)
    words = [re.sub(r"\(\w+\)$", "", word).replace("_", " ") for word in fields[:words_end:2]]
    pointers_end = words_end + 1 + 4 * int(fields[words_end])
    pointers = [
        (fields[at], fields[at + 1], _BY_LETTER[fields[at + 2]])
        for at in range(words_end + 1, pointers_end, 4)
    ]
    frames = [
        (int(fields[at + 1]), int(fields[at + 2], 16))
        for at in range(pointers_end + 1, len(fields), 3)
    ]
    return Synset(int(topic), tuple(words), tuple(pointers), tuple(frames), gloss.strip())


def american(spelling: str) -> list[str]:
    """What it would be, if it were a British spelling."""
    changed = [re.sub(british, other, spelling) for british, other in _AMERICAN.items()]
    return [variant for variant in changed if variant != spelling]


def _share_counts(by_spelling: dict[str, list[Sense]]) -> None:
    for spelling, senses in by_spelling.items():
        for variant in american(spelling):
            twins = {sense.synset: sense for sense in by_spelling.get(variant, ())}
            for at, sense in enumerate(senses):
                if (twin := twins.get(sense.synset)) and not sense.tagged:
                    senses[at] = twin._replace(spelling=spelling)
            senses.sort(key=lambda sense: sense.rank)


def share(senses: list[Sense], among: list[Sense]) -> float:
    return sum([sense.weight for sense in senses]) / sum([sense.weight for sense in among])
