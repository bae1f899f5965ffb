"""The shift-reduce parser (section 3.2).

A state is a switch graph, whose first literals are the global stack and whose others are the
lexical stack. Searches that reach the same state between two words go on as one.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.limits import Budget
from scopelab.chart.forest import Item, nth_edge
from scopelab.theories.lambek.frames import Literal, Sign, Structure
from scopelab.theories.lambek.switch_graphs import (
    SwitchGraph,
    initial_graph,
    linked,
    merged,
    normal_form,
)

_BYTES_PER_LITERAL = 300


class Moves(NamedTuple):
    """A lexical transition, and for each of its literals whether it is reduced or else shifted."""

    sign: Sign
    reductions: tuple[bool, ...]


State: TypeAlias = Item[SwitchGraph, Moves | None]


def transitions(
    graph: SwitchGraph, stack: int, depth: int | None, budget: Budget
) -> Iterator[tuple[SwitchGraph, tuple[bool, ...]]]:
    """Each way to empty the lexical stack: the graph that is left, and which moves reduced.

    The first `stack` literals of `graph` are the global stack, which may not grow past `depth`.
    """
    pending: list[tuple[SwitchGraph, int, tuple[bool, ...]]] = [(graph, stack, ())]
    while pending:
        graph, stack, moves = pending.pop()
        budget.spend(2)
        if stack == len(graph.literals):
            yield graph, moves
            continue
        if depth is None or stack < depth:
            pending.append((graph, stack + 1, (*moves, False)))
        if stack and (reduced := linked(graph, stack - 1, stack, budget)):
            pending.append((reduced, stack - 1, (*moves, True)))


def axiom_links(reductions: Sequence[bool], first: int, stack: list[int]) -> list[tuple[int, int]]:
    """The links made by the literals numbered from `first`. What is shifted stays on `stack`."""
    links = []
    for place, is_reduced in enumerate(reductions, first):
        if is_reduced:
            links.append((stack.pop(), place))
        else:
            stack.append(place)
    return links


class ShiftReduce:
    """Parses on construction. `count` is the number of proof nets."""

    def __init__(
        self, signs: Sequence[Sign], may_be_empty: bool, depth: int | None, budget: Budget
    ) -> None:
        length = max(sign.end for sign in signs)
        self._from: list[list[Sign]] = [[] for _ in range(length + 1)]
        for sign in signs:
            self._from[sign.start].append(sign)
        self._hopeful: dict[tuple[tuple[Literal, ...], int], bool] = {}
        states: list[dict[SwitchGraph, State]] = [{} for _ in range(length + 1)]
        states[0][SwitchGraph()] = start = State(SwitchGraph(), 0, 0)
        start.add(None, 0, ())
        for sign in sorted(signs, key=lambda sign: sign.start):
            word_graph, reached = initial_graph(sign.tree, may_be_empty), states[sign.end]
            for before, state in states[sign.start].items():
                for graph, moves in transitions(
                    merged(before, word_graph), len(before.literals), depth, budget
                ):
                    if self._could_empty(graph.literals, sign.end, budget):
                        after = normal_form(graph)
                        budget.keep(_BYTES_PER_LITERAL * (1 + len(after.literals)))
                        if after not in reached:
                            reached[after] = State(after, 0, sign.end)
                        reached[after].add(Moves(sign, moves), 0, (state,))
        self._final = states[length].get(SwitchGraph())
        self.count = self._final.count if self._final else 0

    def net(self, rank: int) -> Structure:
        """The proof net with this number, counting from 0."""
        history, state = [], self._final
        while state:
            moves, before = nth_edge(state, rank)
            if moves:
                history.append(moves)
            state, rank = before[0] if before else (None, 0)
        history.reverse()
        reductions = [is_reduced for moves in history for is_reduced in moves.reductions]
        return Structure(
            tuple([moves.sign for moves in history]), tuple(axiom_links(reductions, 0, []))
        )

    def _could_empty(self, stack: tuple[Literal, ...], position: int, budget: Budget) -> bool:
        """Whether complements for the whole stack are still to come, in the right order."""
        if stack and (stack, position) not in self._hopeful:
            budget.spend(10)
            budget.keep(_BYTES_PER_LITERAL)
            rests = []
            for sign in self._from[position]:
                height = len(stack)
                for leaf in sign.leaves:
                    if height and stack[height - 1].complements(leaf.literal):
                        height -= 1
                rests.append((stack[:height], sign.end))
            self._hopeful[stack, position] = any(
                [self._could_empty(*rest, budget) for rest in rests]
            )
        return not stack or self._hopeful[stack, position]
