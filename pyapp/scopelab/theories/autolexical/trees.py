"""Unordered trees, and the two constraints on them: alignment (3.2) and contiguity (3.3).

A set of words is held as bits, one for each position.
"""

from typing import NamedTuple, TypeAlias

from scopelab.base.limits import Budget
from scopelab.chart.derivations import Derivation, nodes
from scopelab.grammar.categories import Atom
from scopelab.logic.terms import Term
from scopelab.theories.autolexical.hierarchies import Rule


class Terminal(NamedTuple):
    """An entry in its place, with its category in each hierarchy that it is in."""

    start: int
    end: int
    categories: tuple[tuple[str, Atom], ...]
    meaning: Term

    @property
    def words(self) -> int:
        return (1 << self.end) - (1 << self.start)


class Constituent(NamedTuple):
    category: Atom
    words: int


# The premises of a rule are in the order in which the rule has them.
Tree: TypeAlias = Derivation[Constituent, Terminal | Rule]


def words(tree: Tree) -> int:
    return tree.item.label.words


def terminals(tree: Tree) -> list[Terminal]:
    found = [node.step for node in nodes(tree) if isinstance(node.step, Terminal)]
    return sorted(found, key=lambda terminal: terminal.start)


def first_word(some: int) -> int:
    return (some & -some).bit_length() - 1


def constituents(tree: Tree, shared: int) -> set[int]:
    """Those that are left once `tree` is pruned to the `shared` words."""
    branching = [
        one
        for one in nodes(tree)
        if one.premises and all([words(p) & shared for p in one.premises])
    ]
    return {words(node) & shared for node in branching}


def misaligned(one: Tree, other: Tree) -> set[int]:
    """The constituents that only one tree has, once the words that only one has are removed."""
    shared = words(one) & words(other)
    return constituents(one, shared) ^ constituents(other, shared)


def against_word_order(syntax: Tree) -> int:
    """Misalignment with the right-branching tree of the words as they were written."""
    everything = words(syntax)
    suffixes = {everything >> one.start << one.start for one in terminals(syntax)[:-1]}
    return len(constituents(syntax, everything) ^ suffixes)


def against_precedence(syntax: Tree) -> int:
    pairs = [node.premises for node in nodes(syntax) if node.premises]
    return sum([first_word(words(first)) > first_word(words(second)) for first, second in pairs])


def gaps(some: int, present: int) -> int:
    """How many stretches of other `present` words interrupt `some`. Each makes a crossing."""
    count, is_inside = -1, False
    while some:
        lowest = present & -present
        count += bool(some & lowest) and not is_inside
        is_inside = bool(some & lowest)
        some, present = some & ~lowest, present ^ lowest
    return count


def crossings(tree: Tree, budget: Budget) -> int:
    """The fewest crossing branches with which `tree` can be drawn above the words.

    Sisters are joined from the bottom up. A join crosses the branch of whatever is still between
    them, and their mother's branch can rise from anywhere along it.
    """
    sisters = {}
    for node in nodes(tree):
        if node.premises:
            first, second = map(words, node.premises)
            sisters[first], sisters[second] = second, first
    known: dict[tuple[int, ...], int] = {}

    def fewest(row: tuple[int, ...]) -> int:
        stack: list[int] = []
        for part in row:
            while stack and sisters.get(part) == stack[-1]:
                part |= stack.pop()
            stack.append(part)
        row = tuple(stack)
        if len(row) > 1 and row not in known:
            budget.spend(5 * len(row))
            budget.keep(200)
            pairs = [
                (at, row.index(sisters[part]))
                for at, part in enumerate(row)
                if sisters[part] in row[at:]
            ]
            known[row] = min(
                [
                    b
                    - a
                    - 1
                    + fewest(
                        (*row[:a], *row[a + 1 : to], row[a] | row[b], *row[to:b], *row[b + 1 :])
                    )
                    for a, b in pairs
                    for to in range(a + 1, b + 1)
                ]
            )
        return known.get(row, 0)

    return fewest(tuple([terminal.words for terminal in terminals(tree)]))
