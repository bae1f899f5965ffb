"""What each pronoun of a reading goes back to; and, if it is free, why nothing is in its reach."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from scopelab.figures.shapes import Arcs, Figure, Link, Table, Text
from scopelab.grammar.features import Features
from scopelab.grammar.tokenizer import Sentence
from scopelab.theories.towers.registers import Register


class NounPhrase(NamedTuple):
    start: int
    end: int
    features: Features


class Reference(NamedTuple):
    """`phrases` go by the word that makes them. `is_coargument` takes a pronoun and that word."""

    sentence: Sentence
    pronouns: list[Register]
    phrases: Mapping[int, NounPhrase]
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

    def _reasons(self, position: int) -> Iterator[str]:
        for word, phrase in self.phrases.items():
            if phrase.start <= position < phrase.end:
                continue
            if not self.fits(position, phrase.features):
                reason = "differs in gender or number"
            elif word > position:
                reason = "comes later, and binding runs from left to right"
            elif self.is_coargument(position, word) is None:
                reason = "is out of its reach"
            elif self.is_coargument(position, word):
                reason = "is a co-argument or binds one, which calls for a reflexive"
            else:
                reason = "is shut in, by its own quantifier or by an operator above it"
            yield f"“{self._cited(word, whole=True)}” {reason}"

    def _cited(self, word: int, whole: bool = False) -> str:
        start, end, _ = (
            self.phrases[word] if whole and word in self.phrases else (word, word + 1, ())
        )
        return (
            self.sentence.phrase(start, end)
            if end - start < 6
            else self.sentence.phrase(start, start + 2) + " …"
        )
