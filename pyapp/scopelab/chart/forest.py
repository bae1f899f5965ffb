"""Recognition by CKY. A cell holds one item per label, however many derivations it has."""

from abc import ABC, abstractmethod
from collections.abc import Container, Hashable, Iterable, Mapping, Sequence
from heapq import heappop, heappush
from itertools import product
from math import prod
from typing import Generic, TypeAlias, TypeVar

from scopelab.base.limits import Budget

Label = TypeVar("Label", bound=Hashable)
Step = TypeVar("Step")
Shapes: TypeAlias = Mapping[tuple[int, int], Container[Hashable]]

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

    def is_trailing(self, label: Label) -> bool:
        """Whether a silent word with `label` combines with what precedes it."""
        return False

    def cost_of_word(self, step: Step) -> int:
        return 0

    def pairs(
        self, lefts: Iterable[Label], rights: Iterable[Label]
    ) -> Iterable[tuple[Label, Label]]:
        """Those that are worth trying, of two adjacent cells' labels."""
        return product(lefts, rights)

    def shape(self, label: Label) -> Hashable:
        """What a chart's `shapes` know it by."""
        return label


class Chart(Generic[Label, Step]):
    """`cells[start][end]` maps labels to items. No item is built over more than `widest` words.

    Only cells that hold something are visited, so a long text with short items takes linear time.
    A word that ends where it starts is silent, and combines only with what follows it, unless it
    is trailing. A step that would close a cycle within one cell is left out. With `shapes`, a span
    gets only such labels as are listed for it.
    """

    def __init__(
        self,
        length: int,
        words: Iterable[tuple[int, int, Label, Step]],
        rules: Rules[Label, Step],
        budget: Budget,
        widest: int | None = None,
        shapes: Shapes | None = None,
    ) -> None:
        self.length = length
        self.cells: list[dict[int, dict[Label, Item[Label, Step]]]] = [{} for _ in range(length)]
        self._rules = rules
        self._budget = budget
        self._widest = widest or length
        # For each end, the starts of its cells: negated in a heap, and then in a list once done.
        self._open: list[list[int]] = [[] for _ in range(length + 1)]
        self._done: list[list[int]] = [[] for _ in range(length + 1)]
        self._shapes = shapes
        self._infixes: dict[int, list[Item[Label, Step]]] = {}
        self._silent: list[dict[Label, Item[Label, Step]]] = [{} for _ in range(length)]
        self._trailing: dict[int, dict[Label, Item[Label, Step]]] = {}
        for start, end, label, step in words:
            if start == end:
                is_trailing = rules.is_trailing(label)
                silent = self._trailing.setdefault(end, {}) if is_trailing else self._silent[start]
                item = silent.setdefault(label, Item(label, start, end))
            else:
                item = self._item(label, start, end)
            item.add(step, rules.cost_of_word(step), ())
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
        if trailing := self._trailing.get(end):
            for left, right in list(self._rules.pairs(rights, trailing)):
                self._add(derive((left, right)), (rights[left], trailing[right]))
        self._close(rights, self._silent[middle])
        self._done[end].append(middle)
        for start in self._done[middle]:
            if end - start <= self._widest and self._is_wanted(start, end):
                lefts = self.cells[start][middle]
                self._budget.spend(len(lefts) * len(rights))
                for left, right in self._rules.pairs(lefts, rights):
                    if consequences := derive((left, right)):
                        self._add(consequences, (lefts[left], rights[right]))
        for infix in self._infixes.get(middle, ()):
            for start in self._done[infix.start]:
                if not self._is_wanted(start, end):
                    continue
                lefts = self.cells[start][infix.start]
                for left, right in product(lefts, rights):
                    consequences = derive((left, infix.label, right))
                    self._add(consequences, (lefts[left], infix, rights[right]))

    def _is_wanted(self, start: int, end: int) -> bool:
        return self._shapes is None or (start, end) in self._shapes

    def _close(
        self, cell: dict[Label, Item[Label, Step]], silent: Mapping[Label, Item[Label, Step]]
    ) -> None:
        """Apply the rules that stay in one cell, each label after everything that leads to it."""
        steps: dict[Label, list[tuple[tuple[Label, ...], Sequence[tuple[Label, Step, int]]]]] = {}
        order: list[Label] = []
        pending = [(label, False) for label in cell]
        while pending:
            label, is_finished = pending.pop()
            if is_finished:
                order.append(label)
            elif label not in steps:
                before = [(), *[(word,) for word, _ in self._rules.pairs(silent, (label,))]]
                tried = [(first, self._rules.derive((*first, label))) for first in before]
                steps[label] = [(first, results) for first, results in tried if results]
                pending.append((label, True))
                pending += [(new, False) for _, results in steps[label] for new, _, _ in results]
        closed = set()
        for label in reversed(order):
            closed.add(label)
            for first, results in steps[label] if label in cell else ():
                onward = [result for result in results if result[0] not in closed]
                self._add(onward, (*[silent[word] for word in first], cell[label]))

    def _add(
        self,
        consequences: Sequence[tuple[Label, Step, int]],
        premises: tuple[Item[Label, Step], ...],
    ) -> None:
        self._budget.spend(1 + 2 * len(consequences))
        self._budget.keep(_BYTES_PER_EDGE * len(consequences))
        start, end = premises[0].start, premises[-1].end
        for label, step, cost in consequences:
            if self._shapes is None or self._rules.shape(label) in self._shapes.get(
                (start, end), ()
            ):
                self._item(label, start, end).add(step, cost, premises)
