"""Switch graphs (section 3.1): which unlinked literals are connected, and under which switchings.

A label is a set of ⅋ edges, held as bits: 2i is the left edge of link i, and 2i + 1 its right.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple, TypeAlias

from scopelab.base.limits import Budget
from scopelab.theories.lambek.frames import PAR, Literal, Polar

Edge: TypeAlias = tuple[int, int, int]


class SwitchGraph(NamedTuple):
    """An edge is two places among the `literals`, and a label. There are labels for `pars` links.

    Subtending is too weak to rule out empty antecedents. Instead, no ⅋ link may have all its
    literals linked among themselves. For each link that still could, `closing` has their places.
    """

    literals: tuple[Literal, ...] = ()
    edges: tuple[Edge, ...] = ()
    pars: int = 0
    closing: frozenset[int] = frozenset()


def initial_graph(tree: Polar, may_be_empty: bool) -> SwitchGraph:
    """The closure of a polar tree's graph, restricted to its literals."""
    literals: list[Literal] = []
    edges: list[Edge] = []
    closing: list[int] = []

    def paths_down(node: Polar) -> list[tuple[int, int]]:
        """Each literal above `node`, with the label of the path from it."""
        if not node.parts:
            literals.append(node.literal)
            return [(len(literals) - 1, 0)]
        left, right = paths_down(node.parts[0]), paths_down(node.parts[1])
        if node.connective != PAR:
            edges.extend([(a, b, one | other) for a, one in left for b, other in right])
            return left + right
        edge = 1 << 2 * len(closing)
        closing.append(sum([1 << place for place, _ in left + right]))
        return [(a, one | edge) for a, one in left] + [(b, one | edge << 1) for b, one in right]

    paths_down(tree)
    watched = frozenset(() if may_be_empty else closing)
    return SwitchGraph(tuple(literals), tuple(sorted(edges)), len(closing), watched)


def par_links(tree: Polar) -> list[Polar]:
    """In the order in which `initial_graph` numbers them."""
    below = [link for part in tree.parts for link in par_links(part)]
    return below + [tree] * (tree.connective == PAR)


def merged(left: SwitchGraph, right: SwitchGraph) -> SwitchGraph:
    """⊕: the two side by side."""
    by, bits = len(left.literals), 2 * left.pars
    return SwitchGraph(
        left.literals + right.literals,
        left.edges + tuple([(a + by, b + by, label << bits) for a, b, label in right.edges]),
        left.pars + right.pars,
        left.closing.union([places << by for places in right.closing]),
    )


def connection(graph: SwitchGraph, a: int, b: int) -> int | None:
    """The label of an edge between two literals, if there is one; `a` is the earlier."""
    return next((label for one, other, label in graph.edges if one == a and other == b), None)


def linked(graph: SwitchGraph, a: int, b: int, budget: Budget) -> SwitchGraph | None:
    """(G ⊕ a=b) − {a, b}, where `a` is the earlier; None if the link is not allowed."""
    if not graph.literals[a].complements(graph.literals[b]):
        return None
    both = 1 << a | 1 << b
    if both in graph.closing or connection(graph, a, b) is not None:
        return None
    kept, to_a, to_b = [], [], []
    for edge in graph.edges:
        one, other, label = edge
        if a in (one, other):
            to_a.append((one + other - a, label))
        elif b in (one, other):
            to_b.append((one + other - b, label))
        else:
            kept.append(edge)
    budget.spend(10 + len(kept) + 2 * len(to_a) * len(to_b))
    lefts = _left_edges(graph.pars)
    for one, first in to_a:
        for other, second in to_b:
            label = first | second
            if not label & label >> 1 & lefts:  # no switching keeps both edges of a link
                kept.append((min(one, other), max(one, other), label))

    def moved(place: int) -> int:
        return place - (place > a) - (place > b)

    def without(places: int) -> int:
        return sum([1 << moved(place) for place in members(places & ~both)])

    return SwitchGraph(
        graph.literals[:a] + graph.literals[a + 1 : b] + graph.literals[b + 1 :],
        _unsubsumed([(moved(one), moved(other), label) for one, other, label in kept]),
        graph.pars,
        frozenset([without(places) for places in graph.closing if places & both in (0, both)]),
    )


def normal_form(graph: SwitchGraph) -> SwitchGraph:
    """What the chart packs by. The ⅋ links that still matter are numbered as they occur.

    A link with only one edge left in the labels does not matter: a cycle can always choose it.
    """
    edges, lefts = graph.edges, _left_edges(graph.pars)
    while True:
        used = 0
        for _, _, label in edges:
            used |= label
        live = (used & used >> 1 & lefts) * 3
        if live == used:
            break
        edges = _unsubsumed([(a, b, label & live) for a, b, label in edges])
    numbers: dict[int, int] = {}

    def renamed(label: int) -> int:
        return sum(
            [
                1 << 2 * numbers.setdefault(bit // 2, len(numbers)) + bit % 2
                for bit in members(label)
            ]
        )

    if used:
        edges = tuple(sorted([(a, b, renamed(label)) for a, b, label in edges]))
    return SwitchGraph(graph.literals, edges, len(numbers), graph.closing)


def members(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def _left_edges(pars: int) -> int:
    return ((1 << 2 * pars) - 1) // 3


def _unsubsumed(edges: Iterable[Edge]) -> tuple[Edge, ...]:
    """An edge is subsumed by one with a smaller label. Two that differ in one switch are one."""
    between: dict[tuple[int, int], set[int]] = {}
    for a, b, label in edges:
        between.setdefault((a, b), set()).add(label)
    found = []
    for (a, b), labels in between.items():
        if len(labels) > 1:
            labels |= {x & y for x, y in combinations(labels, 2) if _is_one_switch(x ^ y, x)}
            labels = {x for x in labels if not any([x & y == y != x for y in labels])}
        found += [(a, b, label) for label in labels]
    return tuple(sorted(found))


def _is_one_switch(difference: int, label: int) -> bool:
    lowest = difference & -difference
    return difference == 3 * lowest and lowest.bit_length() % 2 == 1 and label & difference != 0
