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
    """The unlinked `literals`, and `edges` that each join two places among them under a label.

    `pars` is the number of ⅋ links that the labels may mention.

    The paper's test of subtending is too weak to rule out empty antecedents. Instead, no ⅋ link may
    have all its literals linked among themselves. For each ⅋ link that could still end that way,
    `closing` has the places of its unlinked literals, as bits.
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
            edges.extend([(a, b, from_a | from_b) for a, from_a in left for b, from_b in right])
            return left + right
        edge = 1 << 2 * len(closing)
        closing.append(sum([1 << place for place, _ in left + right]))
        return [(a, label | edge) for a, label in left] + [
            (b, label | edge << 1) for b, label in right
        ]

    paths_down(tree)
    watched = frozenset(() if may_be_empty else closing)
    return SwitchGraph(tuple(literals), tuple(sorted(edges)), len(closing), watched)


def par_links(tree: Polar) -> list[Polar]:
    """The ⅋ links of `tree`, in the order in which `initial_graph` numbers them."""
    below = [link for part in tree.parts for link in par_links(part)]
    return [*below, tree] if tree.connective == PAR else below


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
    return next((label for start, end, label in graph.edges if start == a and end == b), None)


def linked(graph: SwitchGraph, a: int, b: int, budget: Budget) -> SwitchGraph | None:
    """(G ⊕ a=b) − {a, b}, where `a` is the earlier; None if the link is not allowed."""
    if not graph.literals[a].complements(graph.literals[b]):
        return None
    both = 1 << a | 1 << b
    if both in graph.closing or connection(graph, a, b) is not None:
        return None
    kept, to_a, to_b = [], [], []
    for edge in graph.edges:
        start, end, label = edge
        if a in (start, end):
            to_a.append((end if start == a else start, label))
        elif b in (start, end):
            to_b.append((end if start == b else start, label))
        else:
            kept.append(edge)
    budget.spend(10 + len(kept) + 2 * len(to_a) * len(to_b))
    lefts = _left_edges(graph.pars)
    for start, first in to_a:
        for end, second in to_b:
            label = first | second
            if not label & label >> 1 & lefts:  # no switching keeps both edges of a link
                kept.append((min(start, end), max(start, end), label))

    def moved(place: int) -> int:
        """Where a literal stands once `a` and `b` are gone."""
        if place > b:
            return place - 2
        return place - 1 if place > a else place

    def without(places: int) -> int:
        return sum([1 << moved(place) for place in members(places & ~both)])

    return SwitchGraph(
        graph.literals[:a] + graph.literals[a + 1 : b] + graph.literals[b + 1 :],
        _unsubsumed([(moved(start), moved(end), label) for start, end, label in kept]),
        graph.pars,
        frozenset([without(places) for places in graph.closing if places & both in (0, both)]),
    )


def normal_form(graph: SwitchGraph) -> SwitchGraph:
    """A form that graphs share if they allow the same links, so that the chart can pack them.

    The ⅋ links that still matter are numbered as they occur. One with only one edge left in the
    labels does not matter: a cycle can always choose that edge.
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
    """The positions of the bits that are set, lowest first."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def _left_edges(pars: int) -> int:
    """The label with the left edge of every link: 0b…0101."""
    return ((1 << 2 * pars) - 1) // 3


def _unsubsumed(edges: Iterable[Edge]) -> tuple[Edge, ...]:
    """The edges, less any whose label includes another's between the same two literals.

    If two labels differ only in the side that they take of one ⅋ link, either side will do, so
    they are replaced by their common part.
    """
    between: dict[tuple[int, int], set[int]] = {}
    for a, b, label in edges:
        between.setdefault((a, b), set()).add(label)
    kept = []
    for (a, b), labels in between.items():
        if len(labels) > 1:
            labels |= {x & y for x, y in combinations(labels, 2) if _is_one_switch(x ^ y, x)}
            labels = {x for x in labels if not any([x & y == y != x for y in labels])}
        kept += [(a, b, label) for label in labels]
    return tuple(sorted(kept))


def _is_one_switch(difference: int, label: int) -> bool:
    """Whether `difference` is the two edges of one ⅋ link, and `label` has one of them."""
    lowest = difference & -difference
    return difference == 3 * lowest and lowest.bit_length() % 2 == 1 and label & difference != 0
