"""The best pairings of syntax with function-argument structure, by branch and bound.

Costs are whole numbers, in ten-thousandths, so that ties are exact.
"""

from collections.abc import Iterator, Mapping, Sequence
from math import inf
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.grammar.preferences import CONTIGUITY, PRECEDENCE, SYNTAX_FUNCTION, WORD_ORDER
from scopelab.theories.autolexical import trees
from scopelab.theories.autolexical.hierarchies import FUNCTION, SYNTAX, Rule
from scopelab.theories.autolexical.left_corner import Cost, Forest
from scopelab.theories.autolexical.trees import Terminal, Tree

UNIT = 10_000


class Pairing(NamedTuple):
    syntax: Tree
    function: Tree

    def penalties(self, budget: Budget) -> dict[str, float]:
        return {
            SYNTAX_FUNCTION: len(trees.misaligned(self.syntax, self.function)),
            WORD_ORDER: trees.against_word_order(self.syntax),
            PRECEDENCE: trees.against_precedence(self.syntax),
            CONTIGUITY: sum([trees.crossings(tree, budget) for tree in self]),
        }


def alignment_cost(fixed: Tree, shared: int, weight: int) -> Cost:
    """What a join costs in a tree that is being built to align with `fixed`.

    Both trees are binary, so they have equally many constituents over the `shared` words. For each
    that `fixed` lacks, it has one that the new tree lacks, which makes a misalignment of 2.
    """
    known = trees.constituents(fixed, shared)

    def cost(first: int, second: int) -> int:
        is_new = first & shared and second & shared and (first | second) & shared not in known
        return 2 * weight if is_new else 0

    return cost


class Search:
    """`best` is the cost of the best pairing so far, and bounds everything that is tried later."""

    def __init__(
        self,
        rules: Mapping[str, Sequence[Rule]],
        cutoff: int,
        weights: Mapping[str, float],
        budget: Budget,
    ) -> None:
        self.best = inf
        self._rules = rules
        self._cutoff = cutoff
        self._weights = {name: round(weight * UNIT) for name, weight in weights.items()}
        self._budget = budget
        self.has_syntax = False

    def pairings(self, terminals: Sequence[Terminal], length: int) -> list[Pairing]:
        """The pairings of least cost, for a sentence of `length` words."""
        everything, weights = (1 << length) - 1, self._weights

        def cost(first: int, second: int) -> int:
            both = first | second
            is_suffix = both == everything >> trees.first_word(both) << trees.first_word(both)
            total = 0 if is_suffix else 2 * weights[WORD_ORDER]
            if trees.first_word(first) > trees.first_word(second):
                total += weights[PRECEDENCE]
            return total

        cheapest: list[Pairing] = []
        for syntax, spent in self._cheapest(SYNTAX, terminals, everything, cost, 0):
            self.has_syntax = True
            chosen = [
                terminal
                for terminal in trees.terminals(syntax)
                if FUNCTION in dict(terminal.categories)
            ]
            shared = sum([terminal.words for terminal in chosen])
            aligned = alignment_cost(syntax, shared, weights[SYNTAX_FUNCTION])
            for function, total in self._cheapest(FUNCTION, chosen, shared, aligned, spent):
                if total < self.best:
                    self.best, cheapest = total, []
                cheapest.append(Pairing(syntax, function))
        return cheapest

    def _cheapest(
        self, level: str, terminals: Sequence[Terminal], words: int, cost: Cost, spent: int
    ) -> Iterator[tuple[Tree, int]]:
        """Each tree that could be in a best pairing, with its cost added to what is `spent`.

        The bound on the parser starts low, and rises until it passes the best that has been found.
        """
        per_crossing = self._weights[CONTIGUITY]

        def floor(phrase: int) -> int | None:
            count = trees.gaps(phrase, words)
            return None if count > self._cutoff else count * per_crossing

        # Every tree that costs `done` or less has been given. Syntax is first sought uncrossed.
        done = -1.0
        first_bound = max(per_crossing - 1, 0) if level == SYNTAX else 0
        bound = min(first_bound, self.best - spent)
        while done < self.best - spent:
            forest = Forest(
                level, self._rules[level], terminals, words, cost, self._budget, floor, bound
            )
            beyond = forest.beyond
            for tree in forest.trees():
                tree_cost = tree.cost
                if tree_cost <= bound:
                    tree_cost += per_crossing * trees.crossings(tree, self._budget)
                if tree_cost > bound:
                    beyond = min(beyond, tree_cost)
                elif tree_cost > done and spent + tree_cost <= self.best:
                    yield tree, spent + tree_cost
                if tree.cost > min(bound, self.best - spent):
                    break
            if beyond == inf:
                return
            done, bound = bound, min(max(beyond, 1.5 * bound), self.best - spent)
