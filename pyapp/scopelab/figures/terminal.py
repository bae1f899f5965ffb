"""Writes figures as plain text, with box-drawing characters."""

from collections.abc import Iterator
from math import floor

from scopelab.base.text import Run, columns, plain
from scopelab.figures.boxes import Label, Line, Metrics, link_levels
from scopelab.figures.drs import drs_lines
from scopelab.figures.nets import leaves
from scopelab.figures.proofs import lay_out_proofs
from scopelab.figures.shapes import (
    Arcs,
    Bar,
    Box,
    Drs,
    Figure,
    Grove,
    Net,
    Network,
    Order,
    Row,
    State,
    Table,
    Text,
    Tree,
    Worlds,
)

_METRICS = Metrics(
    lambda runs: columns(plain(runs)),
    floor,
    line=1,
    rule=1,
    overhang=0,
    bar=3,
    tier=1,
    step=1,
    column=3,
    small=1,
)
_STROKES = {"rule": "─", "step": "═", "dashed": "┄"}


def to_text(figure: Figure) -> str:
    if isinstance(figure.content, Tree):
        return "\n".join(_outline(figure.content))
    if isinstance(figure.content, Grove):
        return "\n\n".join(["\n".join([title, *_outline(t)]) for title, t in figure.content.trees])
    if isinstance(figure.content, Table):
        return "\n".join(_table(figure.content))
    if isinstance(figure.content, Network):
        trees = [_paths(name, state) for name, state in figure.content.subnets]
        return "\n\n".join(["\n".join(_outline(tree)) for tree in trees])
    if isinstance(figure.content, Net):
        return "\n".join(_net(figure.content))
    if isinstance(figure.content, Order | Worlds):
        return figure.description
    if isinstance(figure.content, Drs):
        return "\n".join(drs_lines(figure.content))
    drawing = lay_out_proofs(figure.content, _METRICS)
    grid = [[" "] * (floor(drawing.width) + 1) for _ in range(floor(drawing.height))]
    for mark in drawing.marks:
        x, y = floor(mark.x), floor(mark.y)
        if isinstance(mark, Label):
            # One cell takes the whole text, since characters vary in width.
            cells = floor(mark.width)
            grid[y][x : x + cells] = [plain(mark.runs), *[""] * (cells - 1)][:cells]
        elif isinstance(mark, Line) and mark.kind == "bar":
            for row in range(y, y + floor(mark.down)):
                grid[row][x] = "│"
        elif isinstance(mark, Line):
            grid[y][x : x + floor(mark.across)] = _STROKES[mark.kind] * floor(mark.across)
    return "\n".join("".join(row).rstrip() for row in grid)


def one_line(box: Box) -> str:
    if isinstance(box, Text):
        return plain(box.runs)
    if isinstance(box, Bar):
        return ("░" if box.length < 0 else "█") * round(20 * abs(box.length))
    if isinstance(box, Arcs):
        names = [one_line(part) for part in box.parts]
        pairs = [
            f"{names[start]}–{' '.join([names[at] for at in phrase or [end]])}{plain(label)}"
            for start, end, label, _, phrase in box.links
        ]
        return ", ".join(pairs)
    if isinstance(box, Row):
        return ("|" if box.barred else "").join([one_line(part) for part in box.parts])
    parts = [one_line(part) for part in box.parts]
    return (
        f"({' over '.join(parts)})"
        if box.ruled and len(parts) > 1
        else " ".join(map(str.strip, parts))
    )


def _table(table: Table) -> Iterator[str]:
    rows = [table.header, *[[one_line(box) for box in row] for row in table.rows]]
    widths = [max(map(columns, column)) for column in zip(*rows, strict=True)]
    rules = ["─" * width for width in (*widths[:-1], min(widths[-1], 60))]
    for row in (rows[0], rules, *rows[1:]):
        cells = [
            text + " " * (width - columns(text)) for text, width in zip(row, widths, strict=True)
        ]
        yield "  ".join(cells).rstrip()


def _net(net: Net) -> Iterator[str]:
    """The axiom links over the literals, and under those each tree's root and caption."""
    rows, places = ["", "", ""], []
    for tree, caption in net.trees:
        literals = [plain(leaf.label) for leaf in leaves(tree)]
        start = columns(rows[0])
        for index in range(len(literals)):
            places.append(start + sum([columns(literal) + 2 for literal in literals[:index]]))
        texts = ["  ".join(literals), plain(tree.label), one_line(caption)]
        width = max(map(columns, texts)) + 4
        rows = [
            row + text + " " * (width - columns(text))
            for row, text in zip(rows, texts, strict=True)
        ]
    levels = link_levels(net.links)
    grid = [[" "] * columns(rows[0]) for _ in range(max(levels, default=0))]
    for link, level in zip(net.links, levels, strict=True):
        left, right = sorted([places[link.start], places[link.end]])
        first, across, last, down = "╔═╗║" if link.kind == "alarm" else "┌─┐│"
        grid[-level][left : right + 1] = first + across * (right - left - 1) + last
        for row in grid[len(grid) - level + 1 :]:
            row[left] = row[right] = down
    return (row.rstrip() for row in (*map("".join, grid), *rows))


def _paths(label: Run, state: State) -> Tree:
    accepts = (Run("  ⇒ "), *state.accepts) if state.accepts else ()
    arcs = [_paths(Run(plain(runs)), following) for runs, following in state.arcs]
    return Tree(Text((label, *accepts)), tuple(arcs))


def _outline(tree: Tree) -> Iterator[str]:
    pending = [(tree, "", "")]
    while pending:
        node, branch, indent = pending.pop()
        yield branch + one_line(node.label) + (f"  ({node.marked})" if node.marked else "")
        if node.gloss:
            yield f"{indent}{'│' if node.children else ' '} {one_line(node.gloss)}"
        for index, child in enumerate(reversed(node.children)):
            corner, rest = ("├", "│  ") if index else ("└", "   ")
            pending.append(
                (child, f"{indent}{corner}{'┄' if child.dashed else '─'} ", indent + rest)
            )
