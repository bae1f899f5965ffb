"""Recognition by CKY. A cell holds one item per label, however many derivations it has."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from heapq import heappop, heappush
from itertools import product
from math import prod
from typing import Generic, TypeVar

from scopelab.base.limits import Budget

Label = TypeVar("Label", bound=Hashable)
Step = TypeVar("Step")

_BYTES_PER_EDGE = 200


class Item(Generic[Label, Step]):
    """All the derivations of one label over one span.

    An edge is a step, its cost and its premises. `count` is the number of derivations, and `best`
    the least total cost.
    """

    __slots__ = ("best", "count", "edges", "end", "label", "start")

    def __init__(self, label: Label, start: int, end: int) -> None:
        self.label = label
        self.start = start
        self.end = end
        self.edges: list[tuple[Step, int, tuple[Item[Label, Step], ...]]] = []
        self.count = 0
        self.best = 0

    def add(self, step: Step, cost: int, premises: "tuple[Item[Label, Step], ...]") -> None:
        count, total = 1, cost
        for premise in premises:
            count *= premise.count
            total += premise.best
        if not self.edges or total < self.best:
            self.best = total
        self.count += count
        self.edges.append((step, cost, premises))


def nth_edge(
    item: Item[Label, Step], rank: int
) -> tuple[Step, list[tuple[Item[Label, Step], int]]]:
    """The last step of an item's derivation number `rank`, and each premise with its own number."""
    for step, _, premises in item.edges:
        size = prod([premise.count for premise in premises])
        if rank < size:
            ranked = []
            for premise in premises:
                rank, premise_rank = divmod(rank, premise.count)
                ranked.append((premise, premise_rank))
            return step, ranked
        rank -= size
    raise IndexError(rank)


class Rules(ABC, Generic[Label, Step]):
    @abstractmethod
    def derive(self, labels: tuple[Label, ...]) -> Sequence[tuple[Label, Step, int]]:
        """What follows from one, two or three adjacent labels: a label, a step and its cost."""

    def is_infix(self, label: Label) -> bool:
        """Whether `label` is the middle one of rules with three premises."""
        return False

    def pairs(
        self, lefts: Iterable[Label], rights: Iterable[Label]
    ) -> Iterable[tuple[Label, Label]]:
        """Those that are worth trying, of two adjacent cells' labels."""
        return product(lefts, rights)


class Chart(Generic[Label, Step]):
    """`cells[start][end]` maps labels to items. No item is built over more than `widest` words.

    Only cells that hold something are visited, so a long text with short items takes linear time.
    The rules with one premise must not form a cycle.
    """

    def __init__(
        self,
        length: int,
        words: Iterable[tuple[int, int, Label, Step]],
        rules: Rules[Label, Step],
        budget: Budget,
        widest: int | None = None,
    ) -> None:
        self.length = length
        self.cells: list[dict[int, dict[Label, Item[Label, Step]]]] = [{} for _ in range(length)]
        self._rules = rules
        self._budget = budget
        self._widest = widest or length
        # For each end, the starts of its cells: negated in a heap, and then in a list once done.
        self._open: list[list[int]] = [[] for _ in range(length + 1)]
        self._done: list[list[int]] = [[] for _ in range(length + 1)]
        self._unary: dict[tuple[Label, ...], list[Label]] = {}
        self._infixes: dict[int, list[Item[Label, Step]]] = {}
        for start, end, label, step in words:
            item = self._item(label, start, end)
            item.add(step, 0, ())
            if rules.is_infix(label) and len(item.edges) == 1:
                self._infixes.setdefault(end, []).append(item)
        for end, starts in enumerate(self._open):
            while starts:
                self._complete(-heappop(starts), end)

    def items(self, start: int, end: int) -> list[Item[Label, Step]]:
        return list(self.cells[start].get(end, {}).values())

    def _item(self, label: Label, start: int, end: int) -> Item[Label, Step]:
        cell = self.cells[start].get(end)
        if cell is None:
            cell = self.cells[start][end] = {}
            heappush(self._open[end], -start)
        if label not in cell:
            cell[label] = Item(label, start, end)
        return cell[label]

    def _complete(self, middle: int, end: int) -> None:
        """Close a cell that nothing more can reach, and join it to all that is on its left."""
        derive, rights = self._rules.derive, self.cells[middle][end]
        labels = tuple(rights)
        if labels not in self._unary:
            self._unary[labels] = self._unary_order(labels)
        for label in self._unary[labels]:
            self._add(derive((label,)), (rights[label],))
        self._done[end].append(middle)
        for start in self._done[middle]:
            if end - start <= self._widest:
                lefts = self.cells[start][middle]
                self._budget.spend(len(lefts) * len(rights))
                for left, right in self._rules.pairs(lefts, rights):
                    if consequences := derive((left, right)):
                        self._add(consequences, (lefts[left], rights[right]))
        for infix in self._infixes.get(middle, ()):
            for start in self._done[infix.start]:
                lefts = self.cells[start][infix.start]
                for left, right in product(lefts, rights):
                    consequences = derive((left, infix.label, right))
                    self._add(consequences, (lefts[left], infix, rights[right]))

    def _unary_order(self, labels: Sequence[Label]) -> list[Label]:
        """All that one-premise rules will apply to, each after everything that leads to it."""
        finished: dict[Label, None] = {}

        def visit(label: Label) -> None:
            if label not in finished:
                for following, _, _ in self._rules.derive((label,)):
                    visit(following)
                finished[label] = None

        for label in reversed(labels):
            visit(label)
        return [label for label in reversed(finished) if self._rules.derive((label,))]

    def _add(
        self,
        consequences: Sequence[tuple[Label, Step, int]],
        premises: tuple[Item[Label, Step], ...],
    ) -> None:
        self._budget.spend(1 + 2 * len(consequences))
        self._budget.keep(_BYTES_PER_EDGE * len(consequences))
        for label, step, cost in consequences:
            self._item(label, premises[0].start, premises[-1].end).add(step, cost, premises)
