"""All the derivations that share a meaning: how many there are, and any one of them."""

from math import prod
from typing import Generic

from scopelab.chart.derivations import Derivation
from scopelab.chart.forest import Label, Step


class Ways(Generic[Label, Step]):
    """Use it once the search for meanings is over, since it remembers its counts."""

    def __init__(self) -> None:
        self._counts: dict[Derivation[Label, Step], int] = {}

    def count(self, meaning: Derivation[Label, Step]) -> int:
        if meaning not in self._counts:
            self._counts[meaning] = sum([self._size(premises) for _, premises in meaning.ways])
        return self._counts[meaning]

    def nth(self, meaning: Derivation[Label, Step], rank: int) -> Derivation[Label, Step]:
        """Rank 0 is the cheapest."""
        for step, premises in meaning.ways:
            if rank < self._size(premises):
                chosen = []
                for premise in premises:
                    rank, premise_rank = divmod(rank, self.count(premise))
                    chosen.append(self.nth(premise, premise_rank))
                return Derivation(meaning.item, step, chosen, meaning.cost, meaning.meaning)
            rank -= self._size(premises)
        raise IndexError(rank)

    def _size(self, premises: list[Derivation[Label, Step]]) -> int:
        return prod([self.count(premise) for premise in premises])
