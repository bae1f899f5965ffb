"""Cuts a figure that is too large for a page into parts, as a paper would.

A phrase is derived on its own first. The later part then takes it as given, and names the part
that it comes from. A long table is continued, and trees that stand side by side go one by one.

>>> def leaf(word):
...     return Tree(Text((Run(word),)))
>>> tree = Tree(Text((Run("S"),)), (leaf("Ada"), leaf("VP")._replace(children=(
...     leaf("reads"), leaf("NP")._replace(children=(leaf("long"), leaf("poems")))))))
>>> [part.description for part in in_parts(Figure(tree, "A tree."), 500, 160)]
['Part 1 of 2. A tree.', 'Part 2 of 2. A tree.']
"""

from collections.abc import Callable
from typing import Generic, TypeVar

from scopelab.base.text import Run, plain
from scopelab.figures.layout import lay_out
from scopelab.figures.shapes import Figure, Grove, Proof, Proofs, Table, Text, Tree

_Node = TypeVar("_Node", Proof, Tree)
_LONGEST_PHRASE = 4  # words that are cited for an earlier part


def in_parts(figure: Figure, width: float, height: float) -> list[Figure]:
    """Each part is within that size, unless it cannot be cut."""
    whole, content = lay_out(figure), figure.content
    if whole.width <= width and whole.height <= height:
        return [figure]
    contents: list[Proofs | Tree | Grove | Table] = []
    if isinstance(content, Proofs):
        proofs = _Cutter[Proof](width, height, lambda proof: Proofs((proof,)), contents)
        for proof in content.proofs:
            proofs.add(proof)
    elif isinstance(content, Tree):
        _Cutter[Tree](width, height, _without_loose_arrows, contents).add(content)
    elif isinstance(content, Grove):
        for title, tree in content.trees:
            _Cutter[Tree](width, height, _titled(title), contents).add(tree)
    elif isinstance(content, Table):
        contents += _continued(content, height)
    if len(contents) < 2:
        return [figure]
    return [
        Figure(part, f"Part {number} of {len(contents)}. {figure.description}")
        for number, part in enumerate(contents, 1)
    ]


class _Cutter(Generic[_Node]):
    """Works from the words up, and cuts only when a node no longer fits with its daughters."""

    def __init__(
        self,
        width: float,
        height: float,
        as_content: Callable[[_Node], Proofs | Tree | Grove],
        parts: list[Proofs | Tree | Grove | Table],
    ) -> None:
        self._width = width
        self._height = height
        self._as_content: Callable[[_Node], Proofs | Tree | Grove] = as_content
        self._parts = parts

    def add(self, root: _Node) -> None:
        self._parts.append(self._as_content(self._fitted(root)))

    def _fitted(self, node: _Node) -> _Node:
        if self._bulk(node) <= 1:
            return node
        daughters = [self._fitted(daughter) for daughter in _daughters(node)]
        # A daughter of a single step would take as much room when it is cited.
        deep = [at for at, daughter in enumerate(daughters) if _is_deep(daughter)]
        for at in sorted(deep, key=lambda at: -self._bulk(daughters[at])):
            if self._bulk(_with_daughters(node, daughters)) <= 1:
                break
            self._parts.append(self._as_content(daughters[at]))
            daughters[at] = _cited(daughters[at], len(self._parts))
        return _with_daughters(node, daughters)

    def _bulk(self, node: _Node) -> float:
        """Over 1 if it is too wide or too tall."""
        drawing = lay_out(Figure(self._as_content(node), ""))
        return max(drawing.width / self._width, drawing.height / self._height)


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


def _continued(table: Table, height: float) -> list[Table]:
    tables, used = [table._replace(rows=())], 0.0
    header = lay_out(Figure(tables[0], "")).height
    for row in table.rows:
        needed = lay_out(Figure(table._replace(rows=(row,)), "")).height - header
        if used and header + used + needed > height:
            tables.append(table._replace(rows=()))
            used = 0
        tables[-1] = table._replace(rows=(*tables[-1].rows, row))
        used += needed
    return tables
