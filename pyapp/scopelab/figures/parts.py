"""Cuts a figure that is too large for a page into parts, as a paper would.

A phrase is derived on its own first. The later part then takes it as given, and names the part
that it comes from. A table or a net is continued, and trees in a row go one by one.

>>> def leaf(word):
...     return Tree(Text((Run(word),)))
>>> tree = Tree(Text((Run("S"),)), (leaf("Ada"), leaf("VP")._replace(children=(
...     leaf("reads"), leaf("NP")._replace(children=(leaf("long"), leaf("poems")))))))
>>> [part.description for part in in_parts(Figure(tree, "A tree."), 500, 160)]
['Part 1 of 2. A tree.', 'Part 2 of 2. A tree.']
"""

from collections.abc import Callable, Iterable
from typing import Generic, TypeVar

from scopelab.base.text import SUPERSCRIPT, Run, plain
from scopelab.figures.folding import broken
from scopelab.figures.layout import lay_out
from scopelab.figures.nets import leaves
from scopelab.figures.shapes import (
    Figure,
    Formula,
    Grove,
    Link,
    Net,
    Proof,
    Proofs,
    Table,
    Text,
    Tree,
)

_Node = TypeVar("_Node", Proof, Tree)
_Thing = TypeVar("_Thing")
_Content = Proofs | Tree | Grove | Net | Table
_LONGEST_LINE = 64  # characters, so that two premises fit side by side
_LONGEST_PHRASE = 4  # words that are cited for an earlier part


def in_parts(figure: Figure, width: float, height: float) -> list[Figure]:
    """Each part is within that size, unless it cannot be cut. Its legend says which part it is."""

    def bulk(content: _Content) -> float:
        """Over 1 if it is too wide or too tall."""
        drawing = lay_out(figure._replace(content=content))
        return max(drawing.width / width, drawing.height / height)

    content, hint = figure.content, ""
    if not isinstance(content, _Content) or bulk(content) <= 1:
        return [figure._replace(legend="")]
    parts: list[_Content] = []
    if isinstance(content, Proofs):
        cutter = _Cutter[Proof](bulk, lambda proof: Proofs((proof,)), parts)
        proofs = [cutter.fitted(_with_short_lines(proof)) for proof in content.proofs]
        parts += map(Proofs, _in_batches(proofs, lambda batch: bulk(Proofs(batch))))
    elif isinstance(content, Tree):
        tree = _Cutter[Tree](bulk, _without_loose_arrows, parts).fitted(content)
        parts.append(_without_loose_arrows(tree))
    elif isinstance(content, Grove):
        for title, tree in content.trees:
            titled = _titled(title)
            parts.append(titled(_Cutter[Tree](bulk, titled, parts).fitted(tree)))
    elif isinstance(content, Net):
        stretches = _in_batches(range(len(content.trees)), lambda at: bulk(_stretch(content, at)))
        parts += [_stretch(content, places) for places in stretches]
        hint = " Atoms with the same raised number are linked."
    else:
        header = content.header
        batches = _in_batches(content.rows, lambda rows: _height(Table(header, rows)) / height)
        parts += [Table(header, rows) for rows in batches]
    if len(parts) == 1:
        return [Figure(parts[0], figure.description)]
    places = [f"Part {number} of {len(parts)}." for number in range(1, len(parts) + 1)]
    legends = [places[0] + hint, *places[1:]]
    return [
        Figure(part, f"{place} {figure.description}", legend)
        for part, place, legend in zip(parts, places, legends, strict=True)
    ]


def _height(table: Table) -> float:
    return lay_out(Figure(table, "")).height


def _in_batches(
    things: Iterable[_Thing], bulk: Callable[[tuple[_Thing, ...]], float]
) -> list[tuple[_Thing, ...]]:
    """In order, with as many in each batch as fit."""
    batches: list[tuple[_Thing, ...]] = []
    for thing in things:
        if batches and bulk((*batches[-1], thing)) <= 1:
            batches[-1] += (thing,)
        else:
            batches.append((thing,))
    return batches


class _Cutter(Generic[_Node]):
    """Works from the words up. When a node no longer fits, a daughter joins the `parts`."""

    def __init__(
        self,
        bulk: Callable[[_Content], float],
        as_content: Callable[[_Node], _Content],
        parts: list[_Content],
    ) -> None:
        self._bulk = bulk
        self._as_content: Callable[[_Node], _Content] = as_content
        self._parts = parts

    def fitted(self, node: _Node) -> _Node:
        def bulk(node: _Node) -> float:
            return self._bulk(self._as_content(node))

        if bulk(node) <= 1:
            return node
        daughters = [self.fitted(daughter) for daughter in _daughters(node)]
        # A daughter of a single step would take as much room when it is cited.
        deep = [at for at, daughter in enumerate(daughters) if _is_deep(daughter)]
        for at in sorted(deep, key=lambda at: -bulk(daughters[at])):
            if bulk(_with_daughters(node, daughters)) <= 1:
                break
            self._parts.append(self._as_content(daughters[at]))
            daughters[at] = _cited(daughters[at], len(self._parts))
        return _with_daughters(node, daughters)


def _daughters(node: _Node) -> tuple[_Node, ...]:
    return node.premises if isinstance(node, Proof) else node.children


def _with_daughters(node: _Node, daughters: list[_Node]) -> _Node:
    if isinstance(node, Proof):
        return node._replace(premises=tuple(daughters))
    return node._replace(children=tuple(daughters))


def _is_deep(node: _Node) -> bool:
    daughters = _daughters(node)
    return len(daughters) > 1 or any([_daughters(daughter) for daughter in daughters])


def _cited(node: _Node, part: int) -> _Node:
    if isinstance(node, Tree):
        return node._replace(children=(Tree(Text((Run(f"(part {part})"),)), dashed=True),))
    return _as_given(node, part)


def _as_given(proof: Proof, part: int) -> Proof:
    runs, words = proof.words, plain(proof.words).split()
    if len(words) > _LONGEST_PHRASE:
        runs = (Run(" ".join([*words[:2], "…", *words[-2:]]), italic=True),)
    return Proof((*runs, Run(f" (part {part})")), proof.conclusion)


def _titled(title: str) -> Callable[[Tree], Grove]:
    return lambda tree: Grove(((title, tree),))


def _without_loose_arrows(root: Tree) -> Tree:
    """An arrow is drawn only if both its ends are in the part."""

    def names(tree: Tree) -> set[str]:
        return {tree.name}.union(*[names(child) for child in tree.children])

    def kept(tree: Tree) -> Tree:
        return tree._replace(
            children=tuple([kept(child) for child in tree.children]),
            moves_to=tree.moves_to if tree.moves_to in present else "",
        )

    present = names(root)
    return kept(root)


def _with_short_lines(proof: Proof) -> Proof:
    """No cut would make a step narrower than its longest formula, so that is broken."""

    return proof._replace(
        conclusion=tuple([broken(box, _LONGEST_LINE) for box in proof.conclusion]),
        premises=tuple([_with_short_lines(premise) for premise in proof.premises]),
    )


def _stretch(net: Net, places: tuple[int, ...]) -> Net:
    """The trees at those `places`. A link that leaves them is shown by its number."""
    counts = [len(leaves(tree)) for tree, _ in net.trees]
    inside = range(sum(counts[: places[0]]), sum(counts[: places[-1] + 1]))
    numbers = {
        end: number
        for number, link in enumerate(net.links, 1)
        for end in (link.start, link.end)
        if (link.start in inside) != (link.end in inside)
    }
    atoms = iter(inside)

    def numbered(tree: Formula) -> Formula:
        if tree.parts:
            return tree._replace(parts=tuple([numbered(part) for part in tree.parts]))
        number = numbers.get(next(atoms))
        mark = (Run(f" {number}", script=SUPERSCRIPT),) if number else ()
        return tree._replace(label=(*tree.label, *mark))

    def kept(links: tuple[Link, ...]) -> tuple[Link, ...]:
        return tuple(
            link._replace(start=link.start - inside.start, end=link.end - inside.start)
            for link in links
            if link.start in inside and link.end in inside
        )

    trees = [(numbered(net.trees[at][0]), net.trees[at][1]) for at in places]
    return Net(tuple(trees), kept(net.links), kept(net.trip))
