"""Why there is no proof net: unbalanced counts, no planar linking, or a cycle.

A net links each input literal with an output of the same atom, so three tests are tried in turn.

    N, N\\S => N     N has one input and two outputs, so the counts do not balance
    N\\S, N => S     they balance, but the link between the Ns would cross that between the Ss
    S/(N\\S) => N    there is a linking without crossings, but it has a cycle
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import TypeAlias

from scopelab.base.limits import Budget
from scopelab.base.text import counted, listed
from scopelab.grammar.problems import Problem
from scopelab.theories.lambek.drawing import Draughtsman
from scopelab.theories.lambek.frames import PAR, Polar, Sign, Structure
from scopelab.theories.lambek.switch_graphs import (
    SwitchGraph,
    connection,
    initial_graph,
    linked,
    merged,
    par_links,
)

# For each atom, its inputs less its outputs.
_Surplus: TypeAlias = frozenset[tuple[str, int]]
_MAX_FRAMES = 2_000


def explain_failure(
    signs: Sequence[Sign], draw: Callable[[Structure], Draughtsman], budget: Budget
) -> Problem:
    """For a sequent that is not provable even with empty antecedents."""
    frames = _Frames(signs, budget)
    is_ambiguous = len({sign.start for sign in signs}) < len(signs)
    least = min(
        frames.surpluses[0],
        key=lambda surplus: (sum(abs(n) for _, n in surplus), sorted(surplus)),
        default=None,
    )
    if least is None:
        return Problem("no-parse", "No choice of entries covers the sentence.")
    candidates = list(islice(frames.having(least), _MAX_FRAMES + 1))
    if least:
        tally = Counter((leaf.literal.atom.name, leaf.is_output) for leaf in candidates[0].leaves())
        counts = [
            f"{name} has {counted(tally[name, False], 'input')} "
            f"and {counted(tally[name, True], 'output')}"
            for name, _ in sorted(least)
        ]
        opening = " for any choice of entries. At best," if is_ambiguous else ":"
        message = f"The counts do not balance{opening} {listed(counts, 'and')}."
        return Problem("no-parse", message, (), draw(candidates[0]).net())
    for frame in candidates:
        if structure := _planar(frame, budget):
            message = (
                "Every planar linking has a switching with a cycle. "
                "This one's cycle is drawn in heavy lines; it uses one edge at most of any ⅋ link."
            )
            return Problem(
                "no-parse", message, (), draw(structure).net(cycle=_cycle(structure, budget))
            )
    message = "The counts balance, but no linking is planar: some axiom links would cross."
    if len(candidates) > _MAX_FRAMES:
        message += f" Only {_MAX_FRAMES:,} choices of entries were tried."
    return Problem("no-parse", message, (), draw(candidates[0]).net())


class _Frames:
    """The choices of one entry for each word, found by their counts without listing them all.

    `surpluses[position]` has each surplus that some choice for the words from there on gives.
    """

    def __init__(self, signs: Sequence[Sign], budget: Budget) -> None:
        self._signs = signs
        self._length = max(sign.end for sign in signs)
        self.surpluses: list[set[_Surplus]] = [set() for _ in range(self._length)] + [{frozenset()}]
        for sign in sorted(signs, key=lambda sign: -sign.start):
            budget.spend(10 * len(self.surpluses[sign.end]))
            self.surpluses[sign.start] |= {
                _plus(surplus, sign, 1) for surplus in self.surpluses[sign.end]
            }

    def having(self, surplus: _Surplus) -> Iterator[Structure]:
        """The unlinked frames whose literals add up to `surplus`."""
        pending: list[tuple[tuple[Sign, ...], int, _Surplus]] = [((), 0, surplus)]
        while pending:
            frame, position, surplus = pending.pop()
            if position == self._length:
                yield Structure(frame)
            for sign in reversed([sign for sign in self._signs if sign.start == position]):
                if (rest := _plus(surplus, sign, -1)) in self.surpluses[sign.end]:
                    pending.append(((*frame, sign), sign.end, rest))


def _plus(surplus: _Surplus, sign: Sign, times: int) -> _Surplus:
    counts = Counter(dict(surplus))
    for leaf in sign.leaves:
        counts[leaf.literal.atom.name] += -times if leaf.is_output else times
    return frozenset([pair for pair in counts.items() if pair[1]])


def _whole_graph(structure: Structure) -> SwitchGraph:
    graph = SwitchGraph()
    for sign in structure.frame:
        graph = merged(graph, initial_graph(sign.tree, may_be_empty=True))
    return graph


def _planar(frame: Structure, budget: Budget) -> Structure | None:
    """A planar linking, with as few links as can be that close a cycle all by themselves."""
    graph = _whole_graph(frame)
    literals, joined = graph.literals, {(a, b) for a, b, _ in graph.edges}
    known: dict[tuple[int, int], tuple[int, int] | None] = {}

    def best(start: int, end: int) -> tuple[int, int] | None:
        """The cost of linking the literals in a range, and the partner of the first."""
        if start < end and (start, end) not in known:
            budget.spend(end - start)
            choices = []
            for partner in range(start + 1, end, 2):
                if (
                    literals[start].complements(literals[partner])
                    and (inside := best(start + 1, partner))
                    and (after := best(partner + 1, end))
                ):
                    cost = 1 if (start, partner) in joined else 0
                    choices.append((cost + inside[0] + after[0], partner))
            known[start, end] = min(choices, default=None)
        return known[start, end] if start < end else (0, 0)

    if best(0, len(literals)) is None:
        return None
    links, pending = [], [(0, len(literals))]
    while pending:
        start, end = pending.pop()
        if start < end and (choice := best(start, end)):
            links.append((start, choice[1]))
            pending += [(start + 1, choice[1]), (choice[1] + 1, end)]
    return frame._replace(links=tuple(sorted(links, key=lambda link: link[1])))


def _cycle(structure: Structure, budget: Budget) -> list[Polar | int]:
    """The lines of one cycle, in the form that `Draughtsman.net` takes.

    Links are added until the switch graph already joins the two ends of one. The label of that
    edge says which side of each ⅋ link to keep, and the cycle is the path that is then left.
    """
    graph, leaves = _whole_graph(structure), structure.leaves()
    unlinked = list(range(len(leaves)))
    steps: dict[Polar, list[tuple[Polar, Polar | int]]] = {}

    def join(first: Polar, second: Polar, edge: Polar | int) -> None:
        steps.setdefault(first, []).append((second, edge))
        steps.setdefault(second, []).append((first, edge))

    for a, b in structure.links:
        places = unlinked.index(a), unlinked.index(b)
        if (label := connection(graph, *places)) is not None:
            break
        graph = linked(graph, *places, budget) or graph
        unlinked = [place for place in unlinked if place not in (a, b)]
        join(leaves[a], leaves[b], a)
    else:
        return []
    pars = [link for sign in structure.frame for link in par_links(sign.tree)]
    kept = {link: link.parts[label >> 2 * number + 1 & 1] for number, link in enumerate(pars)}
    for node in [node for sign in structure.frame for node in sign.tree.nodes()]:
        for part in [kept[node]] if node.connective == PAR else node.parts:
            join(node, part, part)
    paths: dict[Polar, list[Polar | int]] = {leaves[a]: [a]}
    pending = [leaves[a]]
    while leaves[b] not in paths:
        node = pending.pop()
        for neighbour, edge in steps[node]:
            if neighbour not in paths:
                paths[neighbour] = [*paths[node], edge]
                pending.append(neighbour)
    return paths[leaves[b]]
