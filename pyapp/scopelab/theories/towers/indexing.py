"""Which noun phrases the typed indices let each pronoun go back to.

In *John_i thinks Bill said he_i loves her_j*, *he* must go back to *John*, and *her* must be free,
since no noun phrase has its index. Noun phrases go by the position of the word that makes them.
"""

from collections.abc import Mapping
from itertools import combinations
from typing import NamedTuple

from scopelab.grammar.indices import Bearer, check_bearers, cited, refusal
from scopelab.grammar.tokenizer import Index, Sentence


class Indexing(NamedTuple):
    """For each pronoun with an index: that index, and the phrases that have it too.

    `free` has those with an index that no phrase has. `taken` are the phrases that have any.
    """

    indices: Mapping[int, Index]
    antecedents: Mapping[int, frozenset[int]]
    free: Mapping[int, str]
    taken: frozenset[int]

    def only(self, pronoun: int) -> "Indexing":
        """What is asked of that pronoun, with the others left as they like."""
        free = {pronoun: self.free[pronoun]} if pronoun in self.free else {}
        antecedents = {pronoun: self.antecedents[pronoun]}
        return Indexing({pronoun: self.indices[pronoun]}, antecedents, free, self.taken)

    def allows(self, pronoun: int, antecedent: int, must_be_bound: bool) -> bool:
        """A reflexive is never free, so with an index of its own it takes a phrase with none."""
        if pronoun not in self.indices or antecedent in self.antecedents[pronoun]:
            return True
        if antecedent in self.free:
            return must_be_bound and self.free[antecedent] in self.indices[pronoun].names
        return must_be_bound and pronoun in self.free and antecedent not in self.taken


NO_INDICES = Indexing({}, {}, {}, frozenset())


def read_indexing(
    sentence: Sentence, pronouns: Mapping[int, Bearer], phrases: Mapping[int, Bearer]
) -> Indexing:
    """An index is on a pronoun, or on the smallest noun phrase around it.

    The `referent` of a pronoun is its kind, which *he*, *him* and *his* share.
    """
    indices: dict[int, Index] = {}
    owners: dict[Index, int | None] = {}
    for index in sentence.indices:
        if (pronoun := _smallest(pronouns, index)) is not None:
            indices[pronoun] = index
        else:
            owners[index] = _smallest(phrases, index)
    check_bearers(
        sentence, {index: None if at is None else phrases[at] for index, at in owners.items()}
    )
    named = [(name, at) for index, at in owners.items() if at is not None for name in index.names]
    antecedents = {
        pronoun: frozenset([at for name, at in named if name in index.names])
        for pronoun, index in indices.items()
    }
    free = {
        pronoun: name
        for pronoun, index in indices.items()
        for name in reversed(index.names)
        if name not in dict(named)
    }
    for first, second in combinations(free, 2):
        if free[first] == free[second] and pronouns[first].referent != pronouns[second].referent:
            places = indices[first], indices[second]
            both = " and ".join([cited(sentence, place) for place in places])
            raise refusal(sentence, f"{both} differ in gender or number.", places)
    return Indexing(indices, antecedents, free, frozenset([at for _, at in named]))


def _smallest(phrases: Mapping[int, Bearer], index: Index) -> int | None:
    around = [
        at for at, (start, end, _) in phrases.items() if start <= index.start < index.end <= end
    ]
    return min(around, key=lambda at: phrases[at].end - phrases[at].start, default=None)
