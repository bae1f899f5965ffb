"""The memoising left-corner parser that serves all three hierarchies (section 3.1).

Daughters are unordered, so a constituent is any set of words, and its left corner is the first of
them. What grows from each corner is remembered, and serves as a sister for every earlier corner.
"""

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush, merge
from itertools import count
from math import inf
from typing import TypeAlias

from scopelab.base.limits import Budget
from scopelab.chart.derivations import Derivations
from scopelab.chart.forest import Item
from scopelab.grammar.categories import Atom, filled, unify
from scopelab.logic.terms import Const, Term
from scopelab.theories.autolexical.hierarchies import Rule
from scopelab.theories.autolexical.trees import Constituent, Terminal, Tree

Node: TypeAlias = Item[Constituent, Terminal | Rule]
# What it costs to join two sets of words, in the order of their rule; None if they cannot be.
Cost: TypeAlias = Callable[[int, int], int | None]
# At least how much more any tree with this constituent will cost; None if it is ruled out.
Floor: TypeAlias = Callable[[int], int | None]
_BYTES_PER_EDGE = 300


class Forest:
    """The trees over all of `words` that cost no more than `bound`.

    `roots` are the goal's constituents over all the words. `beyond` is the least cost that was
    left out for being over the bound, so a higher bound below it would find nothing new.
    """

    def __init__(
        self,
        level: str,
        rules: Sequence[Rule],
        terminals: Sequence[Terminal],
        words: int,
        cost: Cost,
        budget: Budget,
        floor: Floor = lambda _: 0,
        bound: float = inf,
    ) -> None:
        self.beyond = inf
        self._rules = rules
        self._cost, self._floor, self._bound = cost, floor, bound
        self._budget = budget
        self._mothers: dict[tuple[Atom, Atom], list[tuple[Rule, Atom, bool]]] = {}
        self._floors: dict[int, int | None] = {}
        self._later: dict[Atom, list[Node]] = {}
        grown: list[Node] = []
        for corner in sorted({terminal.start for terminal in terminals}, reverse=True):
            grown = self._grow(
                level, [terminal for terminal in terminals if terminal.start == corner]
            )
            for node in grown:
                self._later.setdefault(node.label.category, []).append(node)
        goal = rules[0].mother.name if rules else ""
        self.roots = [
            node for node in grown if node.label.words == words and node.label.category.name == goal
        ]

    def nodes(self) -> list[Node]:
        return [node for alike in self._later.values() for node in alike]

    def trees(
        self, key: Callable[[Terminal | Rule, list[Term]], Term] | None = None
    ) -> Iterator[Tree]:
        """Cheapest first. Of a constituent's trees with one `key`, only the cheapest is used."""
        numbers = count()
        derivations = Derivations[Constituent, Terminal | Rule](
            key or (lambda *_: Const(str(next(numbers)))), self._budget
        )
        return merge(*[derivations.of(root) for root in self.roots], key=lambda tree: tree.cost)

    def _grow(self, level: str, corners: list[Terminal]) -> list[Node]:
        """The constituents whose first word is one of `corners`, which all start at one place.

        Smaller constituents go first, so each is complete before it becomes a daughter.
        """
        grown: dict[Constituent, Node] = {}
        agenda: list[tuple[int, int, Node]] = []

        def add(label: Constituent, step: Terminal | Rule, cost: int, *premises: Node) -> None:
            if label not in grown:
                grown[label] = Item(label, corners[0].start, label.words.bit_length())
                heappush(agenda, (label.words.bit_count(), len(grown), grown[label]))
            self._budget.keep(_BYTES_PER_EDGE)
            grown[label].add(step, cost, premises)

        for terminal in corners:
            add(Constituent(dict(terminal.categories)[level], terminal.words), terminal, 0)
        while agenda:
            _, _, node = heappop(agenda)
            for category, sisters in self._later.items():
                for rule, mother, is_first in self._combined(node.label.category, category):
                    self._budget.spend(len(sisters))
                    for sister in sisters:
                        if node.label.words & sister.label.words:
                            continue
                        pair = (node, sister) if is_first else (sister, node)
                        if (cost := self._affordable(*pair)) is not None:
                            both = node.label.words | sister.label.words
                            add(Constituent(mother, both), rule, cost, *pair)
        return list(grown.values())

    def _affordable(self, first: Node, second: Node) -> int | None:
        """The cost of joining the two, or None if no tree within the bound could do so."""
        both = first.label.words | second.label.words
        if both not in self._floors:
            self._budget.spend(10)
            self._floors[both] = self._floor(both)
        floor = self._floors[both]
        cost = None if floor is None else self._cost(first.label.words, second.label.words)
        if cost is None or floor is None:
            return None
        least = first.best + second.best + cost + floor
        if least > self._bound:
            self.beyond = min(self.beyond, least)
            return None
        return cost

    def _combined(self, corner: Atom, sister: Atom) -> list[tuple[Rule, Atom, bool]]:
        """Each rule that takes the two, with its mother, and whether the corner is its first."""
        if (corner, sister) not in self._mothers:
            mothers = self._mothers[corner, sister] = []
            for rule in self._rules:
                first, second = rule.daughters
                orders = [(first, second, True)]
                if first != second:  # daughters of one category have no roles to swap
                    orders.append((second, first, False))
                for for_corner, for_sister, is_first in orders:
                    bindings = unify(for_corner, corner, {})
                    bindings = None if bindings is None else unify(for_sister, sister, bindings)
                    if bindings is not None:
                        mothers.append((rule, filled(rule.mother, bindings), is_first))
        return self._mothers[corner, sister]
