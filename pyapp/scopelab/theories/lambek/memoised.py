"""The memoising chart parser (section 3.3), whose items are normal switch graphs.

Linking follows the paper's unambiguous grammar, M → A M Ā M, so each proof net has one derivation.
An item is built only for some word's literals that are waiting to its left. It keeps no more than
their partners and the rest of its own last word, so its graph stays small.
"""

from collections.abc import Sequence
from typing import TypeAlias

from scopelab.base.limits import Budget
from scopelab.chart.forest import Item, nth_edge
from scopelab.theories.lambek.frames import Literal, Sign, Structure
from scopelab.theories.lambek.shift_reduce import Moves, axiom_links, transitions
from scopelab.theories.lambek.switch_graphs import (
    SwitchGraph,
    initial_graph,
    linked,
    merged,
    normal_form,
)

_BYTES_PER_EDGE = 200

# A normal switch graph, by its number.
_Graph: TypeAlias = int
# A word with the links inside it, or how many links join the premises.
_Item: TypeAlias = Item[_Graph, Moves | int]


class Memoised:
    """Parses on construction, taking the goal as the first word. `count` counts the nets."""

    def __init__(self, signs: Sequence[Sign], may_be_empty: bool, budget: Budget) -> None:
        self._budget = budget
        self._length = max(sign.end for sign in signs)
        self._graphs: list[SwitchGraph] = []
        self._numbers: dict[SwitchGraph, _Graph] = {}
        self._joins: dict[tuple[_Graph, _Graph, int], _Graph | None] = {}
        self._chart: dict[tuple[tuple[Literal, ...] | None, int], list[_Item]] = {}
        self._words: list[list[_Item]] = [[] for _ in range(self._length + 1)]
        for sign in signs:
            for graph, moves in transitions(
                initial_graph(sign.tree, may_be_empty), 0, None, budget
            ):
                word = _Item(self._number(graph), sign.start, sign.end)
                word.add(Moves(sign, moves), 0, ())
                self._words[sign.start].append(word)
        self._goals = self._partners(None, 0)
        self.count = sum(goal.count for goal in self._goals)

    def net(self, rank: int) -> Structure:
        """The proof net with this number, counting from 0."""
        frame: list[Sign] = []
        links: list[tuple[int, int]] = []
        seen = 0

        def unlinked(item: _Item, rank: int) -> list[int]:
            """Gather the item's signs and links, and give the places of its open literals."""
            nonlocal seen
            step, premises = nth_edge(item, rank)
            if isinstance(step, Moves):
                stack: list[int] = []
                frame.append(step.sign)
                links.extend(axiom_links(step.reductions, seen, stack))
                seen += len(step.reductions)
                return stack
            *left, right = [unlinked(*premise) for premise in premises]
            kept = left[0] if left else []
            links.extend([(kept.pop(), place) for place in right[:step]])
            return kept + right[step:]

        for goal in self._goals:
            if 0 <= rank < goal.count:
                unlinked(goal, rank)
            rank -= goal.count
        return Structure(tuple(frame), tuple(sorted(links, key=lambda link: link[1])))

    def _partners(self, waiting: tuple[Literal, ...] | None, start: int) -> list[_Item]:
        """The items from `start` that end in the word with the last partner for `waiting`.

        `waiting` are literals to the left of `start` that need a link, nearest first. The items'
        graphs begin with their partners. If it is None, the items are whole proof nets.
        """
        if (waiting, start) in self._chart:
            return self._chart[waiting, start]
        finished: dict[tuple[_Graph, int], _Item] = {}
        # By where they end; and then by their graph, and how many partners they have so far.
        growing: dict[int, dict[tuple[_Graph, int], _Item]] = {}

        def add(graph: _Graph | None, matched: int, links: int, *premises: _Item) -> None:
            if graph is not None:
                cell = growing.setdefault(premises[-1].end, {})
                self._add(cell, (graph, matched), links, premises)

        for word in self._words[start]:
            add(word.label, 0, 0, word)
        while growing:
            end = min(growing)
            for (graph, matched), item in growing.pop(end).items():
                literals = self._graphs[graph].literals
                while True:
                    rest = literals[matched:]
                    if (matched == len(waiting)) if waiting else (end, rest) == (self._length, ()):
                        self._add(finished, (graph, end), 0, (item,))
                        break
                    # The rest of the last word is linked to the right (Figure 11).
                    for right in self._partners(rest[::-1], end) if rest else self._words[end]:
                        add(
                            self._joined(graph, right.label, len(rest)),
                            matched,
                            len(rest),
                            item,
                            right,
                        )
                    if not (waiting and rest and rest[0].complements(waiting[matched])):
                        break
                    matched += 1
        self._chart[waiting, start] = list(finished.values())
        return self._chart[waiting, start]

    def _add(
        self,
        cell: dict[tuple[_Graph, int], _Item],
        key: tuple[_Graph, int],
        links: int,
        premises: tuple[_Item, ...],
    ) -> None:
        self._budget.spend(3)
        self._budget.keep(_BYTES_PER_EDGE)
        if key not in cell:
            cell[key] = _Item(key[0], premises[0].start, premises[-1].end)
        cell[key].add(links, 0, premises)

    def _joined(self, left: _Graph, right: _Graph, links: int) -> _Graph | None:
        """(G₁ ∪ G₂) ⊕ (Δ = Δ̄), with so many nested links where the two meet."""
        key = left, right, links
        if key not in self._joins:
            graph: SwitchGraph | None = merged(self._graphs[left], self._graphs[right])
            border = len(self._graphs[left].literals)
            for place in range(border, border - links, -1):
                graph = graph and linked(graph, place - 1, place, self._budget)
            self._joins[key] = None if graph is None else self._number(graph)
        return self._joins[key]

    def _number(self, graph: SwitchGraph) -> _Graph:
        graph = normal_form(graph)
        if graph not in self._numbers:
            self._budget.keep(_BYTES_PER_EDGE * (1 + len(graph.edges)))
            self._numbers[graph] = len(self._graphs)
            self._graphs.append(graph)
        return self._numbers[graph]
