"""Proof nets as in Figures 4 and 5, and shift-reduce states as in Figure 10."""

from collections.abc import Callable, Collection, Container

from scopelab.base.limits import Budget
from scopelab.base.symbols import sign_run
from scopelab.base.text import SUPERSCRIPT, Run, plain, subscripted
from scopelab.base.tips import Tip
from scopelab.figures.shapes import Arcs, Box, Figure, Formula, Link, Net, Table, Text
from scopelab.grammar.category_tips import category_tip, with_tip
from scopelab.logic.printer import variable_run
from scopelab.theories.lambek.frames import Polar, Sign, Structure
from scopelab.theories.lambek.notation import NOTATION, typeset_type
from scopelab.theories.lambek.switch_graphs import (
    SwitchGraph,
    initial_graph,
    linked,
    members,
    merged,
)
from scopelab.theories.lambek.trip import hypotheses

_MAX_STATES = 150
_NET = "Inputs are marked • and outputs ∘. Axiom links join them in pairs, without crossing."
_TRIP = (
    " The dashed arrows are the semantic trip: up from the goal, across each link, and down to a "
    "word or a variable."
)
_STATES = (
    "The top of each stack is at its left. Two literals can be linked only if the switch graph "
    "does not join them. A label lists the edges of ⅋ links, left or right, that the path needs."
)
_HYPOTHESIS = Tip("x : A", "A hypothesis of this category, which a λ binds as that variable.")
_PLACE = Tip("0, 1, 2 …", "The place of an atom in the row of all atoms, counting from 0.")
_AXIOM = Tip("2=3", "An axiom link: it joins the atoms at these two places.")
_EDGES = Tip(
    "{L₁,R₂}", "The path needs these edges, left or right, of the ⅋ links with these numbers."
)


class Draughtsman:
    """Draws one proof structure. `caption` gives the words or the variable under a type."""

    def __init__(
        self,
        structure: Structure,
        caption: Callable[[Sign], tuple[Run, ...]],
        hidden: Container[str],
    ) -> None:
        self._structure = structure
        self._caption = caption
        self._hidden = hidden
        self._leaves = structure.leaves()

    def net(self, trip: bool = False, cycle: Collection[Polar | int] = ()) -> Figure:
        """The polar trees and their axiom links; with `trip`, the semantic trip too.

        A `cycle` is drawn in heavy lines. In it, a node stands for the line to its parent, and a
        number for the axiom link that starts at that literal.
        """
        leaves, structure = self._leaves, self._structure
        names = hypotheses(structure) if trip else {}

        def draw(node: Polar) -> Formula:
            label = self._label(node)
            if node in names:
                label = (variable_run(names[node], None), Run(" : ", tip=_HYPOTHESIS), *label)
            direction = 0 if node in names or not trip else 1 if node.is_output else -1
            parts = tuple([draw(part) for part in node.parts])
            return Formula(
                label, node.connective, parts, "alarm" if node in cycle else "link", direction
            )

        trees = tuple([(draw(sign.tree), Text(self._caption(sign))) for sign in structure.frame])
        links = [Link(a, b, (), "alarm" if a in cycle else "link") for a, b in structure.links]
        arrows = [
            Link(*((a, b) if leaves[a].is_output else (b, a)), (), "trip")
            for a, b in structure.links
        ]
        literals = " ".join([plain(self._label(leaf, place)) for place, leaf in enumerate(leaves)])
        pairs = ", ".join([f"{a}={b}" for a, b in structure.links]) or "none"
        return Figure(
            Net(trees, tuple(links), tuple(arrows) if trip else ()),
            f"Proof structure with the literals {literals}. Axiom links: {pairs}.",
            _NET + _TRIP if trip else _NET,
        )

    def states(self) -> Figure:
        """A table of shift-reduce moves. A net has just one such parse, so it gives the moves."""
        partners = {b: a for a, b in self._structure.links}
        graph, budget = SwitchGraph(), Budget()
        stack: list[int] = []
        lexical: list[int] = []
        rows: list[tuple[Box, ...]] = []

        def show(operation: str, token: tuple[Run, ...] = (), axiom: str = "") -> None:
            places = stack + lexical
            joined = sorted({place for a, b, _ in graph.edges for place in (a, b)})
            arcs = Arcs(
                tuple([Text((Run(str(places[place]), tip=_PLACE),)) for place in joined]),
                tuple(
                    [
                        Link(joined.index(a), joined.index(b), _edges(label))
                        for a, b, label in graph.edges
                    ]
                ),
            )
            stacks = [self._literals(stack[::-1]), self._literals(lexical)]
            rest = [Text(token), arcs if joined else Text(()), Text((Run(axiom, tip=_AXIOM),))]
            rows.append((Text((Run(operation),)), *stacks, *rest))

        seen = 0
        for sign in self._structure.frame:
            graph = merged(graph, initial_graph(sign.tree, may_be_empty=True))
            lexical += range(seen, seen + len(sign.leaves))
            seen += len(sign.leaves)
            show("lex" if sign.start else "start", self._caption(sign) if sign.start else ())
            while lexical and len(rows) < _MAX_STATES:
                place = lexical.pop(0)
                if place in partners:
                    graph = linked(graph, len(stack) - 1, len(stack), budget) or graph
                    show("reduce", axiom=f"{stack.pop()}={place}")
                else:
                    stack.append(place)
                    show("shift")
            if lexical:
                break
        legend = _STATES
        if lexical:
            legend += f" Only the first {_MAX_STATES} states are shown."
        header = ("Move", "Stack", "Lexical stack", "Token", "Switch graph", "Axiom")
        return Figure(Table(header, tuple(rows)), "Shift-reduce states", legend)

    def _literals(self, places: list[int]) -> Text:
        runs = [
            run for place in places for run in (Run(" "), *self._label(self._leaves[place], place))
        ]
        return Text(tuple(runs[1:]))

    def _label(self, node: Polar, place: int | None = None) -> tuple[Run, ...]:
        number = [] if place is None else [Run(subscripted(str(place)), tip=_PLACE)]
        mark = sign_run("∘" if node.is_output else "•")._replace(script=SUPERSCRIPT)
        runs = typeset_type(node.category, self._hidden)
        return (*with_tip(runs, category_tip(node.category, NOTATION)), *number, mark)


def _edges(label: int) -> tuple[Run, ...]:
    """A label as `{L₁,R₂}`: the left edge of the first ⅋ link, and the right of the second."""
    names = ",".join([subscripted(f"{'LR'[bit % 2]}{bit // 2 + 1}") for bit in members(label)])
    return (Run(f"{{{names}}}", tip=_EDGES),) if names else ()
