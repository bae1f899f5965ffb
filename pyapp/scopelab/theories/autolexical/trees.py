"""Unordered trees, and the two constraints on them: alignment (3.2) and contiguity (3.3).

A set of words is held as bits, one for each position. In *Ada likes Bruno*, the verb phrase is
0b110, and a constituent of *Ada* and *Bruno* would be 0b101, with one gap.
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
    """The set of words under `tree`."""
    return tree.item.label.words


def terminals(tree: Tree) -> list[Terminal]:
    leaves = [node.step for node in nodes(tree) if isinstance(node.step, Terminal)]
    return sorted(leaves, key=lambda terminal: terminal.start)


def first_word(phrase: int) -> int:
    """The position of the earliest word in a set."""
    return (phrase & -phrase).bit_length() - 1


def constituents(tree: Tree, shared: int) -> set[int]:
    """The word sets of the branching nodes, once `tree` is pruned to the `shared` words."""
    branching = [
        node
        for node in nodes(tree)
        if node.premises and all([words(daughter) & shared for daughter in node.premises])
    ]
    return {words(node) & shared for node in branching}


def misaligned(first: Tree, second: Tree) -> set[int]:
    """The constituents that only one tree has, once the words that only one has are removed."""
    shared = words(first) & words(second)
    return constituents(first, shared) ^ constituents(second, shared)


def against_word_order(syntax: Tree) -> int:
    """Misalignment with the right-branching tree of the words as they were written."""
    everything = words(syntax)
    suffixes = {everything >> leaf.start << leaf.start for leaf in terminals(syntax)[:-1]}
    return len(constituents(syntax, everything) ^ suffixes)


def against_precedence(syntax: Tree) -> int:
    """How many nodes have their daughters in the opposite order to their rule's."""
    pairs = [node.premises for node in nodes(syntax) if node.premises]
    return sum([first_word(words(first)) > first_word(words(second)) for first, second in pairs])


def gaps(phrase: int, present: int) -> int:
    """How many stretches of other `present` words interrupt `phrase`. Each makes a crossing."""
    stretches, was_inside = 0, False
    while phrase:
        word = present & -present
        is_inside = bool(phrase & word)
        if is_inside and not was_inside:
            stretches += 1
        was_inside = is_inside
        phrase, present = phrase & ~word, present ^ word
    return stretches - 1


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
        """For a row of finished constituents. Adjacent sisters are joined at no cost."""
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
                    right - left - 1 + fewest(_joined(row, left, right, place))
                    for left, right in pairs
                    for place in range(left + 1, right + 1)
                ]
            )
        return known.get(row, 0)

    return fewest(tuple([terminal.words for terminal in terminals(tree)]))


def _joined(row: tuple[int, ...], left: int, right: int, place: int) -> tuple[int, ...]:
    """`row` without the sisters at `left` and `right`, and with their mother before `place`."""
    mother = row[left] | row[right]
    return (*row[:left], *row[left + 1 : place], mother, *row[place:right], *row[right + 1 :])
