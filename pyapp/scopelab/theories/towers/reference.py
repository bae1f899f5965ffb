"""What each pronoun of a reading goes back to; and, if it is free, why nothing is in its reach."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from scopelab.figures.shapes import Arcs, Figure, Link, Table, Text
from scopelab.grammar.features import Features
from scopelab.grammar.indices import refusal
from scopelab.grammar.problems import NoReadingError
from scopelab.grammar.tokenizer import Sentence
from scopelab.theories.towers.binding import COARGUMENT, NOTHING, SCOPE, UNKNOWN, Binding
from scopelab.theories.towers.copying import Copy
from scopelab.theories.towers.indexing import Indexing
from scopelab.theories.towers.registers import PAYCHECK, SUM, registers
from scopelab.theories.towers.words import Leaf

_LONGEST_CITED = 5
_PLURAL = ("num", "pl")
_OBSTACLES = {
    NOTHING: "binds it in another reading",
    COARGUMENT: "is a co-argument or binds one, which calls for a reflexive",
    SCOPE: "is shut in, by its own quantifier or by an operator above it",
    UNKNOWN: "is not its antecedent here",
}


class NounPhrase(NamedTuple):
    start: int
    end: int
    features: Features


class Use(NamedTuple):
    """The pronoun from `start` to `end`. A paycheck pronoun has a new `owner` too.

    *They* may have a `second` antecedent.
    """

    start: int
    end: int
    antecedent: int
    is_of_a_sum: bool = False
    owner: int | None = None
    second: int | None = None
    compares: bool = False


def uses_in(leaf: Leaf) -> list[Use]:
    """One or none. *Each other* and *the same* go by all their words, and *her own* by *her*."""
    word, pronouns = leaf.word, registers(leaf.meaning)
    if not pronouns:
        return []
    first = pronouns[0]
    if first.reads == PAYCHECK:
        return [Use(word.start, word.end, first.antecedent, owner=pronouns[1].antecedent)]
    if word.is_split:
        return [Use(word.start, word.end, first.antecedent, second=pronouns[1].antecedent)]
    if word.compares or (word.end > word.start + 1 and first.reads == SUM):
        return [Use(word.start, word.end, first.antecedent, compares=word.compares)]
    return [Use(word.start, word.start + 1, first.antecedent, first.reads == SUM)]


class Reference(NamedTuple):
    """`phrases` and `names` go by the position of the word that makes each: *every* in *every boy*.

    No word makes the `coordinations`, so no pronoun can go back to one.
    """

    sentence: Sentence
    pronouns: list[Use]
    phrases: Mapping[int, NounPhrase]
    names: frozenset[int]
    coordinations: list[NounPhrase]
    binding: Binding
    copies: Sequence[Copy] = ()

    def free(self) -> list[str]:
        return [self._said(use) for use in self.pronouns if use.antecedent < 0]

    def labels(self) -> list[str]:
        elided = [
            f"{self._cited(auxiliary)} = {self.sentence.phrase(antecedent.start, antecedent.end)}"
            for auxiliary, antecedent, *_ in self.copies
        ]
        return [*map(self._label, self.pronouns), *elided]

    def arcs(self) -> Figure | None:
        pairs = [(use.start, use.antecedent) for use in self.pronouns if use.antecedent >= 0]
        pairs += [(use.start, use.owner) for use in self.pronouns if use.owner is not None]
        pairs += [(use.start, use.second) for use in self.pronouns if use.second is not None]
        links = [Link(*pair, (), "arrow") for pair in pairs]
        links += [
            Link(auxiliary, phrase.head.start, (), "trip", range(phrase.start, phrase.end))
            for auxiliary, phrase, *_ in self.copies
        ]
        words = [Text(self.sentence.runs(at, at + 1)) for at in range(len(self.sentence.words))]
        row = (Arcs(tuple(words), tuple(links)),)
        return Figure(Table(("Binding",), (row,)), "Bindings") if links else None

    def refusal(self, indexing: Indexing, unbound: list[int]) -> NoReadingError:
        """For a sentence whose indices no reading obeys. The `unbound` ones fail even alone."""
        pronoun_at = self.binding.marker.pronoun_at
        reason = "each binding is possible, but not all of them at once."
        unbound = unbound or [at for at in indexing.free if not pronoun_at(at).may_be_free]
        for position in unbound[:1]:
            cited, pronoun = f"“{self._cited(position)}”", pronoun_at(position)
            reason = f"{cited} {pronoun.demand} and has its index."
            if pronoun.may_be_free:
                reasons = [self._reason(position, word) for word in indexing.antecedents[position]]
                reason = f"{cited} cannot be bound, since {'; '.join(reasons)}."
        places = [indexing.indices[position] for position in unbound[:1] or indexing.indices]
        return refusal(self.sentence, reason, places)

    def _said(self, use: Use) -> str:
        return self.sentence.phrase(use.start, use.end)

    def _label(self, use: Use) -> str:
        position, cited = use.start, self._said(use)
        if use.antecedent >= 0:
            whole = " (the sum)" if use.is_of_a_sum else ""
            if use.second is not None:
                whole = f" and {self._cited_phrase(use.second)}"
            owner = "" if use.owner is None else f", for {self._cited_phrase(use.owner)}"
            return f"{cited} = {self._cited_phrase(use.antecedent)}{whole}{owner}"
        if use.compares:
            return f"{cited} is free: it compares with something that the text does not supply"
        if index := self.binding.marker.indexing.free.get(position):
            return f"{cited} is free: no noun phrase has the index {index}"
        pronoun = self.binding.marker.pronoun_at(position)
        reasons = [
            f"going back to the coordination “{self.sentence.phrase(start, end)}” is not covered"
            for start, end, features in self.coordinations
            if end <= position and features and pronoun.agrees_with(features)
            if not any(map(pronoun.agrees_with, self._features_within(start, end)))
        ]
        reasons = reasons[:1] + [
            self._reason(position, word)
            for word, phrase in self.phrases.items()
            if not phrase.start <= position < phrase.end
        ]
        return f"{cited} is free: {'; '.join(reasons) or 'there is no noun phrase to go back to'}"

    def _features_within(self, start: int, end: int) -> list[Features]:
        return [phrase.features for word, phrase in self.phrases.items() if start <= word < end]

    def _reason(self, position: int, word: int) -> str:
        """Why the pronoun at `position` does not go back to the phrase of `word`."""
        phrase = self.phrases[word]
        if phrase.start <= position < phrase.end:
            reason = "contains it"
        elif not self.binding.marker.pronoun_at(position).agrees_with(phrase.features):
            reason = "differs in gender, number or person"
        elif word > position and word in self.names:
            reason = "comes later, and only what comes earlier is tried as an antecedent"
        elif word > position:
            reason = "comes later, and binding runs from left to right"
        else:
            obstacle = self.binding.obstacle(position, word)
            reason = _OBSTACLES[obstacle]
            if obstacle == SCOPE and word in self.binding.marker.wh_phrases:
                reason = "is evaluated at its gap, and binds only what follows that in its question"
            elif obstacle == SCOPE and _PLURAL in phrase.features:
                reason = "is read as a quantifier, and going back to it as a group is not covered"
        return f"“{self._cited_phrase(word)}” {reason}"

    def _cited(self, word: int) -> str:
        return self.sentence.phrase(word, word + 1)

    def _cited_phrase(self, word: int) -> str:
        """In *if a bishop meets a bishop*, the two get numbers."""
        cited = self._shortened(word)
        alike = [at for at in self.phrases if self._shortened(at).lower() == cited.lower()]
        is_unclear = len(alike) > 1 and word in alike and word not in self.names
        return f"{cited} #{alike.index(word) + 1}" if is_unclear else cited

    def _shortened(self, word: int) -> str:
        start, end, _ = self.phrases.get(word, (word, word + 1, ()))
        if end - start > _LONGEST_CITED:
            return self.sentence.phrase(start, start + 2) + " …"
        return self.sentence.phrase(start, end)
