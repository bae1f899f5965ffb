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
from scopelab.logic.types import E
from scopelab.theories.lf.command import Command
from scopelab.theories.lf.fragment import Fragment, Pronoun, fits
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
        self.command = command = Command(fragment)
        parts = root.parts()
        self.pronouns: dict[Phrase, Pronoun] = {
            part: fragment.pronouns[part.word.match.entry.stem]
            for part in parts
            if part.word and part.word.meaning and part.word.match.entry.stem in fragment.pronouns
        }
        self.noun_phrases = [
            part for part in parts if command.is_nominal(part) and part.type and not part.mover
        ]
        movers = [part.moved_daughter for part in parts]
        self.operators = [
            each for each in movers if each and each.type is None and not command.is_nominal(each)
        ]
        self._commanders = {pronoun: command.commanders(pronoun) for pronoun in self.pronouns}
        self._local = {
            pronoun: command.clausemates(pronoun, kind.is_reflexive)
            for pronoun, kind in self.pronouns.items()
        }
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
            if self._takes_a_detour(direct) or not self._is_allowed(antecedents):
                continue
            bound = self._bound(antecedents)
            if bound is not None and not self.idle_operators(bound):
                yield Indexing(antecedents, bound)

    def idle_operators(self, bound: Mapping[Phrase, Phrase]) -> list[Phrase]:
        """In *a poem such that Ada sings*, *such* binds nothing, which is not allowed."""
        return [each for each in self.operators if not each.traces and each not in bound.values()]

    def is_local(self, pronoun: Phrase, other: Phrase) -> bool:
        return other in self._clausemates(pronoun)

    def agrees(self, pronoun: Phrase, other: Phrase) -> bool:
        """A relative pronoun has the features of the noun that its clause goes with."""
        wanted = self.pronouns[pronoun].antecedents
        if other in self.pronouns:
            return self.pronouns[other].antecedents == wanted
        bearer = other if self.command.is_nominal(other) else other.ancestors()[:2][-1]
        return any([fits(Atom(each.name, bearer.category.features), [each]) for each in wanted])

    def _clausemates(self, pronoun: Phrase) -> list[Phrase]:
        return [part for each in self._local[pronoun] for part in self.command.conjuncts(each)]

    def _takes_a_detour(self, direct: Mapping[Phrase, Phrase | None]) -> bool:
        """Only a free pronoun need be another's antecedent: else its own antecedent will do."""
        return any(
            [
                other and direct.get(other) and not self.pronouns[pronoun].is_reflexive
                for pronoun, other in direct.items()
            ]
        )

    def _candidates(self, pronoun: Phrase) -> list[Phrase]:
        if self.pronouns[pronoun].is_reflexive:
            possible = self._local[pronoun]
        else:
            referring = [each for each in self.noun_phrases if self._may_corefer(pronoun, each)]
            nominal = [*self._commanders[pronoun], *referring]
            possible = [each for each in nominal if each not in self.pronouns]
            possible += [each for each in self.pronouns if each.start < pronoun.start]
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
            if not kind.is_reflexive and of(pronoun) in map(of, self._clausemates(pronoun)):
                return False
        return not any(
            [
                of(pronoun) == of(name)
                for name in self.noun_phrases
                if name not in self.pronouns
                for pronoun in self.command.commanders(name)
                if pronoun in self.pronouns
            ]
        )

    def _bound(self, antecedents: Mapping[Phrase, Phrase | None]) -> dict[Phrase, Phrase] | None:
        """None if a pronoun is out of the reach of something that would have to bind it."""
        bound = {
            pronoun: other
            for pronoun, other in antecedents.items()
            if other and other not in antecedents and not _refers(other, antecedents, ())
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
            and other not in antecedents
            and not phrase.dominates(other)
            and not _refers(other, antecedents, (*asking, phrase))
        ):
            return False
    return True
