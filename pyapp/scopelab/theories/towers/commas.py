"""Silent words, and what a comma says about the word after it.

A comma is no word, since people leave commas out and put them in. It only makes some entries
likelier. *Who* has one entry that is `after-comma` and one that is `no-comma`, so *the king, who
sings* and *the king who sings* each get the right one, and *Ada who sings* gets the only one that
fits.

In *Ada, Bruno and Cleo*, the comma stands for the *and* that follows.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from scopelab.grammar.lexicon import Entry, Match
from scopelab.grammar.tokenizer import STOP, Sentence
from scopelab.logic.terms import Term
from scopelab.theories.towers.effects import (
    AFTER_COMMA,
    INITIAL,
    LISTS,
    NEEDS_COMMA,
    NO_COMMA,
    SET_OFF,
    WEIGHTS,
)
from scopelab.theories.towers.words import Variant, Word

_PAUSES = ",;:—–"
_SHOWN_AS_A_COMMA = (AFTER_COMMA, NEEDS_COMMA, LISTS)


def follows_a_comma(sentence: Sentence, at: int) -> bool:
    return at > 0 and any([mark in sentence.gap(at) for mark in _PAUSES])


class Place(NamedTuple):
    """What comes just before a word. `pauses` are the sentence's commas and ends, by position."""

    has_comma: bool
    is_initial: bool
    pauses: frozenset[int]


def places(sentence: Sentence) -> list[Place]:
    length = len(sentence.words)
    stops = {at for at, word in enumerate(sentence.words) if word.key == STOP}
    marks = {at for at in range(length) if follows_a_comma(sentence, at)}
    pauses = frozenset([*marks, *stops, length])
    return [Place(at in marks, at == 0 or at - 1 in stops, pauses) for at in range(length)]


def placed(match: Match, variant: Variant, place: Place, weight: int = 0) -> list[Word]:
    """The word with the weight that it has here; or nothing, if it cannot be here."""
    conditions = variant.conditions
    if place.has_comma:
        is_barred = NO_COMMA in conditions and match.start == match.end
    else:
        is_barred = NEEDS_COMMA in conditions
    if is_barred or (INITIAL in conditions and not place.is_initial):
        return []
    is_amiss = (NO_COMMA if place.has_comma else AFTER_COMMA) in conditions
    word = Word(match, variant, weight + WEIGHTS["less-likely"] if is_amiss else weight)
    if SET_OFF in conditions and place.has_comma:
        word.closers = place.pauses
    return [word]


def silent_words(entries: Sequence[tuple[Entry, Variant]], sentence: Sentence) -> list[Word]:
    """Each of the `entries` before each word."""
    words = []
    for at, place in enumerate(places(sentence)):
        for entry, variant in entries if sentence.words[at].key != STOP else ():
            words += placed(Match(at, at, entry), variant, place)
    return words


class _UnsaidCoordinator(Word):
    def __init__(self, at: int, coordinator: Word, weight: int) -> None:
        super().__init__(Match(at, at, coordinator.entry), coordinator.variant, weight)
        self._coordinator = coordinator

    @cached_property
    def meaning(self) -> Term:
        """With the position of the word that is said, so that a list takes scope as one phrase."""
        return self._uttered(self._coordinator.start)


def unsaid_coordinators(
    words: Sequence[Word], sentence: Sentence, needs_commas: bool
) -> list[Word]:
    """Before each word, the next coordinator that can end a list."""
    coordinators = [word for word in words if LISTS in word.conditions]
    unsaid: list[Word] = []
    for at in range(1, max([word.start for word in coordinators], default=0)):
        has_comma = follows_a_comma(sentence, at)
        if has_comma or not needs_commas:
            nearest = min([word.start for word in coordinators if word.start >= at])
            weight = 0 if has_comma else WEIGHTS["less-likely"]
            following = [word for word in coordinators if word.start == nearest > at]
            unsaid += [_UnsaidCoordinator(at, word, weight) for word in following]
    return unsaid


def spelling(word: Word, sentence: Sentence) -> str:
    """How a figure shows a silent word."""
    is_a_comma = not word.conditions.isdisjoint(_SHOWN_AS_A_COMMA)
    return "," if is_a_comma and follows_a_comma(sentence, word.start) else "∅"
