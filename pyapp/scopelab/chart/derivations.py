"""Meanings for the items of a chart: cheapest first, on demand, and each meaning once.

This is lazy k-best enumeration, so an item that does not lead to the goal is never interpreted.
"""

from collections.abc import Callable, Iterator
from heapq import heapify, heappop, heappush
from itertools import count
from typing import Generic

from scopelab.base.limits import Budget
from scopelab.chart.forest import Item, Label, Step
from scopelab.logic.terms import Term

_BYTES_PER_SYMBOL = 150
_BYTES_PER_WAY = 150


class Derivation(Generic[Label, Step]):
    """The cheapest way to one meaning of an item, and the last steps of all `ways` found so far."""

    __slots__ = ("cost", "item", "meaning", "premises", "step", "ways")

    def __init__(
        self,
        item: Item[Label, Step],
        step: Step,
        premises: "list[Derivation[Label, Step]]",
        cost: int,
        meaning: Term,
    ) -> None:
        self.item = item
        self.step = step
        self.premises = premises
        self.cost = cost
        self.meaning = meaning
        self.ways = [(step, premises)]


def nodes(tree: Derivation[Label, Step]) -> Iterator[Derivation[Label, Step]]:
    """From the root, and from the left."""
    pending = [tree]
    while pending:
        tree = pending.pop()
        yield tree
        pending += reversed(tree.premises)


class _Progress(Generic[Label, Step]):
    """A candidate is a total cost, the number of an edge, and a rank for each of its premises."""

    def __init__(self, item: Item[Label, Step]) -> None:
        self.derivations: list[Derivation[Label, Step]] = []
        self.meanings: dict[str, Derivation[Label, Step]] = {}
        self.candidates = [
            (cost + sum([premise.best for premise in premises]), number, (0,) * len(premises))
            for number, (_, cost, premises) in enumerate(item.edges)
        ]
        heapify(self.candidates)
        self.last: tuple[int, int, tuple[int, ...]] | None = None


class Derivations(Generic[Label, Step]):
    def __init__(self, interpret: Callable[[Step, list[Term]], Term], budget: Budget) -> None:
        self._interpret = interpret
        self._budget = budget
        self._progress: dict[Item[Label, Step], _Progress[Label, Step]] = {}

    def of(self, item: Item[Label, Step]) -> Iterator[Derivation[Label, Step]]:
        for rank in count():
            derivation = self._nth(item, rank)
            if derivation is None:
                return
            yield derivation

    def _nth(self, item: Item[Label, Step], rank: int) -> Derivation[Label, Step] | None:
        progress = self._progress.get(item)
        if progress is None:
            progress = self._progress[item] = _Progress(item)
        while rank >= len(progress.derivations):
            self._offer_successors(item, progress)
            if not progress.candidates:
                return None
            total, number, ranks = progress.last = heappop(progress.candidates)
            step, _, items = item.edges[number]
            nths = [self._nth(premise, ranks[place]) for place, premise in enumerate(items)]
            premises = [premise for premise in nths if premise]
            meaning = self._interpret(step, [premise.meaning for premise in premises])
            self._budget.spend(meaning.size)
            new = Derivation(item, step, premises, total, meaning)
            known = progress.meanings.setdefault(meaning.key(), new) if item.count > 1 else new
            if known is new:
                self._budget.keep(_BYTES_PER_SYMBOL * meaning.size)
                progress.derivations.append(new)
            else:
                self._budget.keep(_BYTES_PER_WAY)
                known.ways += new.ways
        return progress.derivations[rank]

    def _offer_successors(self, item: Item[Label, Step], progress: _Progress[Label, Step]) -> None:
        """Raise one rank of the last candidate. Stopping at a raised one avoids repeats."""
        if progress.last is None:
            return
        (total, number, ranks), progress.last = progress.last, None
        for place, premise in enumerate(item.edges[number][2]):
            rank = ranks[place]
            if following := self._nth(premise, rank + 1):
                extra = following.cost - self._progress[premise].derivations[rank].cost
                raised = (*ranks[:place], rank + 1, *ranks[place + 1 :])
                heappush(progress.candidates, (total + extra, number, raised))
            if rank:
                break
