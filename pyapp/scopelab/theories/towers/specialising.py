"""A word's marks, cut down to what one sentence has a use for, so that more signs are equal."""

from functools import lru_cache
from typing import NamedTuple

from scopelab.grammar.features import Features
from scopelab.theories.towers.association import COUNTS_TIMES
from scopelab.theories.towers.marks import Effect, Marks, tidied


class Occasion(NamedTuple):
    """What a word's marks must tell in this sentence."""

    has_polarity: bool
    has_de_re: bool
    has_a_wh: bool
    watches_indefinites: bool
    counts_times: bool  # the word is an adverb that has an entry for counting cases too
    is_excused: bool
    place: int


@lru_cache(maxsize=2048)
def specialised(marks: Marks, position: int, features: Features, occasion: Occasion) -> Marks:
    """A word's marks, with its referent named, and without what this sentence has no use for."""
    has_polarity, has_de_re = occasion.has_polarity, occasion.has_de_re

    def changed(effect: Effect) -> Effect:
        if effect.has_referent or effect.is_restrictor:
            # An indefinite must stay in view if it might leave an island along with a description.
            is_in_view = effect.has_referent and has_de_re
            effect = effect._replace(word=position, features=features, has_referent=is_in_view)
        effect = effect._replace(
            is_indefinite=effect.is_indefinite and occasion.watches_indefinites,
            gives_pairs=effect.gives_pairs and occasion.has_a_wh,
            place=occasion.place,
            is_excused=occasion.is_excused and bool(effect.asks),
            counts=effect.counts or (COUNTS_TIMES if occasion.counts_times else ""),
        )
        if not has_polarity:
            effect = effect._replace(needs=frozenset(), licenses=False, intervenes=False)
        return effect if has_de_re else effect._replace(is_opaque=False)

    slots = [
        slot._replace(
            licenses=slot.licenses and has_polarity, is_opaque=slot.is_opaque and has_de_re
        )
        for slot in marks.slots
    ]
    return tidied(marks.with_effects(changed)._replace(slots=tuple(slots)))
