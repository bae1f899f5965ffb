"""Which words of a sentence each pronoun might go back to. The chart then finds which it can."""

from collections.abc import Mapping, Sequence

from scopelab.grammar.categories import FORWARD, Atom, Slash, bottom
from scopelab.theories.towers import effects as declared
from scopelab.theories.towers.indexing import Indexing
from scopelab.theories.towers.lowering import NP, N, is_atom, saturated
from scopelab.theories.towers.pronouns import Pronoun, has_referent, phrase_made_by
from scopelab.theories.towers.words import Word

_FARTHEST_NOUN = 3  # words after its determiner


class Antecedents:
    """`pronoun_of` has the `words` that are pronouns or hold one, as *his* and *else* do."""

    def __init__(
        self, words: Sequence[Word], pronoun_of: Mapping[Word, Pronoun], indexing: Indexing
    ) -> None:
        self._words = words
        self._pronoun_of = pronoun_of
        self._indexing = indexing

    def is_pronoun(self, word: Word) -> bool:
        """A possessive such as *his* also makes a noun phrase of its own, so it is not."""
        return word in self._pronoun_of and isinstance(word.category, Atom)

    def of(self, word: Word) -> list[Word]:
        """What comes later could never meet the need, unless the pronoun is in a wh-phrase."""
        pronoun, may_look_ahead = self._pronoun_of[word], self._follows_a_wh_determiner(word)
        candidates = [
            other
            for other in self._words
            if _precedes(other, word) or (may_look_ahead and _precedes(word, other))
            if not self.is_pronoun(other) and pronoun.could_go_back_to(other)
            if self._indexing.allows(word.start, other.start, not pronoun.may_be_free)
        ]
        if word.is_split:
            rivals = [other for other, held in self._pronoun_of.items() if held.is_sum]
            if any([self.of(other) for other in rivals if other.start == word.start]):
                return []
        if declared.OTHER in word.conditions:  # *every other student* is not other than himself
            candidates = [other for other in candidates if other.end != word.start]
        return self._with_its_noun(word, candidates) if word.compares else candidates

    def paychecks(self, word: Word) -> list[tuple[Word, Word]]:
        """Each description that may hold a pronoun, with each later phrase to put in its place.

        In *Ada saved her pay, but Cleo spent it*, that is *her pay* with *Cleo*.
        """
        pronoun = self._pronoun_of[word]
        if not (self.is_pronoun(word) and pronoun.may_be_free) or pronoun.is_sum or word.is_split:
            return []
        earlier = [other for other in self._words if _precedes(other, word)]
        owners = [other for other in earlier if _is_an_individual(other)]
        return [
            (description, owner)
            for description in self.of(word)
            if description.profile.is_description and self._may_hold_a_pronoun(description, word)
            for owner in owners
            if _precedes(description, owner) and not self.is_pronoun(owner)
        ]

    def _may_hold_a_pronoun(self, description: Word, before: Word) -> bool:
        return any([description.start <= inner.start < before.start for inner in self._pronoun_of])

    def _follows_a_wh_determiner(self, word: Word) -> bool:
        return any(
            [
                declared.FRONTED in other.conditions and other.profile.marks.gives is not None
                for other in self._words
                if _precedes(other, word)
            ]
        )

    def _with_its_noun(self, word: Word, candidates: list[Word]) -> list[Word]:
        """*The same dog* goes back to a dog. So does *another dog*, or failing that to a name."""
        taken = bottom(word.category)
        noun = self._noun_after(word)
        if noun is None or not (isinstance(taken, Slash) and taken.direction == FORWARD):
            return candidates
        names = [other for other in candidates if isinstance(other.category, Atom)]
        alike = [other for other in candidates if self._noun_after(other) == noun]
        alike = [other for other in alike if other not in names]
        return alike if alike or declared.SAME_NOUN in word.conditions else names

    def _noun_after(self, word: Word) -> str | None:
        nouns = [
            (noun.start, noun.entry.stem)
            for noun in self._words
            if word.end <= noun.start < word.end + _FARTHEST_NOUN
            if is_atom(saturated(noun.category), N) and noun.entry.form
            if declared.INTERSECTS not in noun.conditions
        ]
        return min(nouns)[1] if nouns else None


def _precedes(first: Word, second: Word) -> bool:
    return first.start < second.start and first.end <= second.start


def _is_an_individual(word: Word) -> bool:
    phrase = phrase_made_by(word.category)
    if phrase is None or phrase.name != NP or word.only_adds_to_a_phrase:
        return False
    return isinstance(word.category, Atom) or has_referent(word.profile.marks, is_sum=False)
