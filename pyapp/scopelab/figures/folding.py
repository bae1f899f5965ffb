"""Chooses what to fold, so that a figure can be read in the room that it has.

Complete phrases go first, the shortest first, since the steps that settle scope are near the root.
In *a student reviews every poem* those are the two noun phrases. If that is not enough, the verb
phrase goes too. The steps that span the whole sentence always stay.

>>> from scopelab.base.text import Run
>>> def node(text, *children, is_complete=False):
...     words = () if children else (Run(text),)
...     return Tree(Text((Run(text),)), children, words=words, is_complete=is_complete)
>>> subject = node("NP", node("a"), node("tall"), node("student"), is_complete=True)
>>> verb_phrase = node("VP", node("reads"), node("long"), node("poems"))
>>> figure = Figure(node("S", subject, verb_phrase), "")
>>> [folds_to_fit(figure, room) for room in (400, 310, 250)]
[set(), {0}, {0, 1}]
"""

from bisect import bisect_left
from functools import cache

from scopelab.base.text import plain
from scopelab.figures.boxes import Metrics, Region
from scopelab.figures.layout import METRICS, lay_out
from scopelab.figures.shapes import (
    Box,
    Figure,
    Proof,
    Proofs,
    Stack,
    Text,
    Tree,
    joints,
    parts_of,
    wrapped,
)

CLOSE = METRICS._replace(column=14)  # for a figure that is short of room
_LETTER = 7.5  # about the width of a character in a formula
_SHORTEST_LINE = 24  # characters


def folds_to_fit(figure: Figure, room: float, metrics: Metrics = CLOSE) -> set[int]:
    """The numbers of the `joints` to fold. If no folding fits the `room`, the narrowest."""
    order = _order_of_folding(figure)

    @cache
    def width(folded: frozenset[int]) -> float:
        return lay_out(figure, folded, metrics, room).width

    if not order or width(frozenset()) <= room:
        return set()
    enough = max(room, width(frozenset(order)))
    count = bisect_left(
        range(len(order)), True, key=lambda n: width(frozenset(order[:n])) <= enough
    )
    folded = frozenset(order[:count])
    # The last fold may have made room for some earlier ones to be open after all.
    marks = lay_out(figure, folded, metrics, room).marks
    in_sight = {mark.number for mark in marks if isinstance(mark, Region) and mark.folded}
    for number in reversed(order[:count]):
        if number in in_sight and width(folded - {number}) <= enough:
            folded -= {number}
    return set(folded)


def narrowed(figure: Figure, room: float) -> Figure:
    """With long meanings broken into lines. In a derivation, each has its words' share of room."""
    if isinstance(figure.content, Tree):
        half = max(int(room / _LETTER / 2) - 2, _SHORTEST_LINE)
        return figure._replace(content=_narrowed_tree(figure.content, half))
    if not isinstance(figure.content, Proofs):
        return figure
    whole = sum([_leaves(proof) for proof in figure.content.proofs])

    def narrow(proof: Proof) -> Proof:
        limit = max(int(room / _LETTER * _leaves(proof) / whole), _SHORTEST_LINE)
        return proof._replace(
            conclusion=tuple([broken(box, limit) for box in proof.conclusion]),
            premises=tuple([narrow(premise) for premise in proof.premises]),
        )

    return figure._replace(content=Proofs(tuple([narrow(root) for root in figure.content.proofs])))


def _narrowed_tree(tree: Tree, limit: int) -> Tree:
    children = tuple([_narrowed_tree(child, limit) for child in tree.children])
    return tree._replace(gloss=tree.gloss and broken(tree.gloss, limit), children=children)


def broken(box: Box, limit: int) -> Box:
    """With each of its texts in lines of about `limit` characters."""
    if isinstance(box, Text):
        # A formula is broken among a predicate's arguments only if nothing else will do.
        lines = wrapped(box.runs, limit)
        longest = max([len(plain(line.runs)) for line in lines.parts if isinstance(line, Text)])
        return lines if longest <= 1.3 * limit else wrapped(box.runs, limit, at_commas=True)
    if isinstance(box, Stack):
        return box._replace(parts=tuple([broken(part, limit) for part in box.parts]))
    return box


def _order_of_folding(figure: Figure) -> list[int]:
    """A phrase is folded together with any steps that only shift it, such as lifting."""
    every = joints(figure)
    numbers = {id(joint): number for number, joint in enumerate(every)}
    branches = [part for joint in every if len(parts_of(joint)) > 1 for part in parts_of(joint)]
    phrases = [part for part in branches if _leaves(part) > 1]
    phrases.sort(key=lambda phrase: (not _is_complete(phrase), _leaves(phrase)))
    return [numbers[id(phrase)] for phrase in phrases]


def _leaves(joint: Proof | Tree) -> int:
    return sum([_leaves(part) for part in parts_of(joint)]) or 1


def _is_complete(joint: Proof | Tree) -> bool:
    parts = parts_of(joint)
    return joint.is_complete or (len(parts) == 1 and _is_complete(parts[0]))
