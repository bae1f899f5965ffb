"""Which noun phrase each pronoun may be coindexed with (Heim and Kratzer, chapters 9 and 10).

A quantifier or a relative pronoun *binds* a pronoun, which it must c-command before it moves. A
name or a description needs no c-command, since the pronoun can simply *corefer* with it:

    every boy₁ loves his₁ mother      bound
    his₁ mother loves Bruno₁          coreferent
    his₂ mother loves every boy₁      free: this is weak crossover

A reflexive needs an antecedent in its own clause, another pronoun may not have one there, and no
pronoun c-commands its antecedent.
"""

from collections.abc import Hashable, Iterator, Mapping
from itertools import combinations, product
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.composition.repairs import QUANTIFIER
from scopelab.grammar.categories import Atom
from scopelab.logic.types import E, T
from scopelab.theories.lf.fragment import ISLAND, Fragment, Pronoun, fits
from scopelab.theories.lf.surface import Phrase, lowest_above


class Indexing(NamedTuple):
    """Each pronoun with its antecedent, or None if it is free. The `bound` ones are variables."""

    antecedents: Mapping[Phrase, Phrase | None]
    bound: Mapping[Phrase, Phrase]

    @property
    def free(self) -> frozenset[Phrase]:
        return frozenset([pronoun for pronoun, other in self.antecedents.items() if other is None])


class Binding:
    def __init__(self, root: Phrase, fragment: Fragment) -> None:
        self._fragment = fragment
        parts = root.parts()
        self.pronouns: dict[Phrase, Pronoun] = {
            part: fragment.pronouns[part.word.match.entry.stem]
            for part in parts
            if part.word and part.word.meaning and part.word.match.entry.stem in fragment.pronouns
        }
        self._names = {
            category.name for kind in fragment.pronouns.values() for category in kind.antecedents
        }
        self.noun_phrases = [
            part for part in parts if self._is_nominal(part) and part.type and not part.mover
        ]
        self._commanders = {pronoun: self.commanders(pronoun) for pronoun in self.pronouns}
        self._local = {pronoun: self._in_its_clause(pronoun) for pronoun in self.pronouns}
        self.candidates = {pronoun: self._candidates(pronoun) for pronoun in self.pronouns}

    def choices(self, budget: Budget) -> Iterator[frozenset[Phrase]]:
        """Each set of pronouns that could be the free ones, the smaller first."""
        plain = [pronoun for pronoun, kind in self.pronouns.items() if not kind.is_reflexive]
        stranded = frozenset([pronoun for pronoun in plain if not self.candidates[pronoun]])
        others = [pronoun for pronoun in plain if pronoun not in stranded]
        for size in range(len(others) + 1):
            for chosen in combinations(others, size):
                budget.spend(5)
                yield stranded.union(chosen)

    def indexings(self, free: frozenset[Phrase], budget: Budget) -> Iterator[Indexing]:
        options: list[list[Phrase | None]] = [
            [None] if pronoun in free else [*self.candidates[pronoun]] for pronoun in self.pronouns
        ]
        for chosen in product(*options):
            budget.spend(20 * len(chosen))
            direct = dict(zip(self.pronouns, chosen, strict=True))
            antecedents = {pronoun: _at_the_end(pronoun, direct) for pronoun in direct}
            if (bound := self._bound(antecedents)) is not None and self._is_allowed(antecedents):
                yield Indexing(antecedents, bound)

    def commanders(self, phrase: Phrase) -> list[Phrase]:
        """What c-commands it from the left, the nearest first. A trace stands for what left it."""
        return [self._head(each) for each, _ in self._places_above(phrase)]

    def is_local(self, pronoun: Phrase, other: Phrase) -> bool:
        return other in self._local[pronoun]

    def agrees(self, pronoun: Phrase, other: Phrase) -> bool:
        features = dict(other.category.features)
        if not self._is_nominal(other):  # a relative pronoun has the features of the noun
            noun = other.ancestors()[1]
            features = dict(noun.category.features) | features
        wanted = self.pronouns[pronoun].antecedents
        return any([fits(Atom(each.name, tuple(features.items())), [each]) for each in wanted])

    def _is_nominal(self, phrase: Phrase) -> bool:
        return phrase.category.name in self._names and phrase.type in (E, QUANTIFIER, None)

    def _places_above(self, phrase: Phrase) -> list[tuple[Phrase, Phrase]]:
        """Each noun phrase or trace that c-commands it, with the node that holds them both.

        A bar-level node does not count, so the first object of *send* c-commands the second.
        """
        places = []
        for node in (phrase, *phrase.ancestors()):
            if node.mother and (earlier := node.mother.children[0]) is not node:
                while earlier.category.name.endswith("′") and earlier.children:
                    earlier = earlier.children[-1]
                if earlier.mover or (
                    self._is_nominal(earlier) and (earlier.type or earlier.traces)
                ):
                    places.append((earlier, node.mother))
        return places

    def _head(self, phrase: Phrase) -> Phrase:
        """PRO stands for the nearest noun phrase above it."""
        if phrase.mover:
            return self._head(phrase.mover)
        if phrase.type is None and self._is_nominal(phrase):
            return next(iter(self.commanders(phrase)), phrase)
        return phrase

    def _in_its_clause(self, pronoun: Phrase) -> list[Phrase]:
        """Its commanders up to the nearest subject, within a tensed clause.

        A noun phrase is a limit too, but not for a reflexive: *Ada likes a picture of her(self)*.
        """
        places = {holder: each for each, holder in self._places_above(pronoun)}
        tensed = self._fragment.categories[ISLAND]
        local = []
        for node in pronoun.ancestors():
            if self._is_nominal(node) and not self.pronouns[pronoun].is_reflexive:
                break
            if node in places:
                local.append(self._head(places[node]))
            if (node in places and node.type == T) or any(
                [fits(c, tensed) for c in node.categories]
            ):
                break
        return local

    def _candidates(self, pronoun: Phrase) -> list[Phrase]:
        if self.pronouns[pronoun].is_reflexive:
            possible = self._local[pronoun]
        else:
            referring = [each for each in self.noun_phrases if self._may_corefer(pronoun, each)]
            possible = [*self._commanders[pronoun], *referring]
            possible = [each for each in possible if each not in self.pronouns]
        distinct: dict[Hashable, Phrase] = {}
        for each in possible:
            stays_put = each.type == QUANTIFIER and not each.is_quantifier
            if not stays_put and self.agrees(pronoun, each):
                distinct.setdefault(referent(each), each)
        return sorted(distinct.values(), key=lambda each: each.start)

    def _may_corefer(self, pronoun: Phrase, other: Phrase) -> bool:
        """Only a name may come later, as in *if she sings, Ada swims*; and not after *and*."""
        if other.type != E or other.dominates(pronoun):
            return False
        is_coordinated = lowest_above([pronoun, other]).children[0].is_conjunct
        return other.start < pronoun.start or (other.word is not None and not is_coordinated)

    def _is_allowed(self, antecedents: Mapping[Phrase, Phrase | None]) -> bool:
        def of(phrase: Phrase) -> Hashable:
            return referent(antecedents.get(phrase) or phrase)

        for pronoun, kind in self.pronouns.items():
            if not kind.is_reflexive and of(pronoun) in map(of, self._local[pronoun]):
                return False
        return not any(
            [
                of(pronoun) == of(name)
                for name in self.noun_phrases
                if name not in self.pronouns
                for pronoun in self.commanders(name)
                if pronoun in self.pronouns
            ]
        )

    def _bound(self, antecedents: Mapping[Phrase, Phrase | None]) -> dict[Phrase, Phrase] | None:
        """None if a pronoun is out of the reach of something that would have to bind it."""
        bound = {
            pronoun: other
            for pronoun, other in antecedents.items()
            if other and not _refers(other, antecedents, ())
        }
        for pronoun, binder in bound.items():
            if binder not in [antecedents.get(each) or each for each in self._commanders[pronoun]]:
                return None
        return bound


def referent(phrase: Phrase) -> Hashable:
    """Two uses of one name have the same."""
    entry = phrase.word.match.entry if phrase.word else None
    return entry.stem if entry and entry.is_proper else phrase


def _at_the_end(pronoun: Phrase, direct: Mapping[Phrase, Phrase | None]) -> Phrase | None:
    """In *Bruno thinks he likes himself*, the reflexive goes back to whatever *he* does."""
    other = direct[pronoun]
    return (_at_the_end(other, direct) or other) if other in direct and other else other


def _refers(
    phrase: Phrase, antecedents: Mapping[Phrase, Phrase | None], asking: tuple[Phrase, ...]
) -> bool:
    """Whether it picks out one individual, whatever takes scope where. *His mother* may not."""
    if phrase.type != E or phrase in asking:
        return False
    for part in phrase.parts():
        other = antecedents.get(part)
        if part.is_quantifier or (part.mover and not phrase.dominates(part.mover)):
            return False
        if (
            other
            and not phrase.dominates(other)
            and not _refers(other, antecedents, (*asking, phrase))
        ):
            return False
    return True
