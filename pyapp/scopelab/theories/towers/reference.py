"""What each pronoun of a reading goes back to; and, if it is free, why nothing is in its reach."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from scopelab.figures.shapes import Arcs, Figure, Link, Table, Text
from scopelab.grammar.features import Features
from scopelab.grammar.indices import refusal
from scopelab.grammar.problems import NoReadingError
from scopelab.grammar.tokenizer import Sentence
from scopelab.theories.towers.indexing import Indexing
from scopelab.theories.towers.registers import Register


class NounPhrase(NamedTuple):
    start: int
    end: int
    features: Features


class Reference(NamedTuple):
    """`phrases` go by the word that makes them, and some are `names`.

    `is_coargument` takes a pronoun and that word.
    """

    sentence: Sentence
    pronouns: list[Register]
    phrases: Mapping[int, NounPhrase]
    names: frozenset[int]
    free_indices: Mapping[int, str]
    fits: Callable[[int, Features], bool]
    is_coargument: Callable[[int, int], bool | None]

    def free(self) -> list[str]:
        return [self._cited(one.word or 0) for one in self.pronouns if one.antecedent < 0]

    def labels(self) -> list[str]:
        found = []
        for pronoun in self.pronouns:
            own = self._cited(pronoun.word or 0)
            if pronoun.antecedent >= 0:
                found.append(f"{own} = {self._cited(pronoun.antecedent, whole=True)}")
            elif index := self.free_indices.get(pronoun.word or 0):
                found.append(f"{own} is free: no noun phrase has the index {index}")
            else:
                reasons = list(self._reasons(pronoun.word or 0)) or [
                    "there is no noun phrase to go back to"
                ]
                found.append(f"{own} is free: {'; '.join(reasons)}")
        return found

    def arcs(self) -> Figure | None:
        links = [
            Link(one.word or 0, one.antecedent, (), "arrow")
            for one in self.pronouns
            if one.antecedent >= 0
        ]
        words = [Text(self.sentence.runs(at, at + 1)) for at in range(len(self.sentence.words))]
        row = (Arcs(tuple(words), tuple(links)),)
        return Figure(Table(("Binding",), (row,)), "Bindings") if links else None

    def refusal(
        self, indexing: Indexing, unbound: list[int], is_reflexive: Callable[[int], bool]
    ) -> NoReadingError:
        """For a sentence whose indices no reading obeys. The `unbound` ones fail even alone."""
        reason = "each binding is possible, but not all of them at once."
        unbound = unbound or [one for one in indexing.free if is_reflexive(one)]
        for position in unbound[:1]:
            own = f"“{self._cited(position)}”"
            reason = f"{own} needs a co-argument to its left that agrees with it and has its index."
            if not is_reflexive(position):
                reasons = [self._reason(position, one) for one in indexing.antecedents[position]]
                reason = f"{own} cannot be bound, since {'; '.join(reasons)}."
        places = [indexing.indices[one] for one in unbound[:1] or indexing.indices]
        return refusal(self.sentence, reason, places)

    def _reasons(self, position: int) -> Iterator[str]:
        for word, phrase in self.phrases.items():
            if not phrase.start <= position < phrase.end:
                yield self._reason(position, word)

    def _reason(self, position: int, word: int) -> str:
        """Why the pronoun at `position` cannot go back to the phrase of `word`."""
        phrase = self.phrases[word]
        if phrase.start <= position < phrase.end:
            reason = "contains it"
        elif not self.fits(position, phrase.features):
            reason = "differs in gender or number"
        elif word > position:
            reason = "comes later, and binding runs from left to right"
        elif self.is_coargument(position, word) is None:
            reason = "is out of its reach"
        elif self.is_coargument(position, word):
            reason = "is a co-argument or binds one, which calls for a reflexive"
        else:
            reason = "is shut in, by its own quantifier or by an operator above it"
        return f"“{self._cited(word, whole=True)}” {reason}"

    def _cited(self, word: int, whole: bool = False) -> str:
        start, end, _ = (
            self.phrases[word] if whole and word in self.phrases else (word, word + 1, ())
        )
        return (
            self.sentence.phrase(start, end)
            if end - start < 6
            else self.sentence.phrase(start, start + 2) + " …"
        )
