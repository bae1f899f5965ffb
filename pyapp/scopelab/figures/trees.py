"""Lays out trees, with each subtree as close to its neighbour as their outlines allow."""

from typing import NamedTuple

from scopelab.base.text import Run
from scopelab.figures.boxes import (
    Drawing,
    Line,
    Mark,
    Metrics,
    Stage,
    frame,
    label_at,
    lay_out_box,
)
from scopelab.figures.shapes import Grove, Tree


class _Placed(NamedTuple):
    """`outline` gives the left and right edge at each depth, from the middle of the root."""

    label: Drawing
    dashed: bool
    children: "list[tuple[float, _Placed]]"
    outline: list[tuple[float, float]]


def lay_out_tree(tree: Tree, metrics: Metrics, compact: bool = False) -> Drawing:
    root = _place(tree, metrics._replace(column=metrics.column / 3) if compact else metrics)
    left = min(edge for edge, _ in root.outline)
    marks: list[Mark] = []
    gap, drop = metrics.rule, (1.1 if compact else 1.7) * metrics.line
    y, row = 0.0, [(-left, root)]
    stages: dict[int, int] = {}

    def number(node: _Placed) -> None:
        for _, child in node.children:
            number(child)
        if node.children:
            stages[id(node)] = len(stages) + 1

    number(root)
    while row:
        below = y + max(node.label.height for _, node in row) + drop
        next_row = []
        for x, node in row:
            marks.append(Stage(stages.get(id(node), 0)))
            marks += node.label.at(x - node.label.width / 2, y)
            foot = y + node.label.height + gap
            for offset, child in node.children:
                kind = "dashed" if child.dashed else "branch"
                marks.append(Line(x, foot, offset, below - gap / 2 - foot, kind))
                next_row.append((x + offset, child))
        y, row = below, next_row
    return Drawing(max(edge for _, edge in root.outline) - left, y - drop, 0, marks)


def lay_out_grove(grove: Grove, metrics: Metrics) -> Drawing:
    marks: list[Mark] = []
    x = height = 0.0
    top = 1.6 * metrics.line
    for title, tree in grove.trees:
        drawing, runs = lay_out_tree(tree, metrics, compact=True), (Run(title),)
        width = max(drawing.width, metrics.width(runs))
        marks.append(Stage(0))
        marks.append(label_at(runs, x + width / 2, metrics.line / 2, metrics))
        marks.append(Line(x, metrics.line + metrics.rule / 2, width, 0, "step"))
        marks += drawing.at(x + (width - drawing.width) / 2, top)
        x, height = x + width + 1.5 * metrics.column, max(height, top + drawing.height)
    return Drawing(x - 1.5 * metrics.column, height, 0, marks)


def _framed(label: Drawing, margin: float) -> Drawing:
    width = label.width + 2 * margin
    return label._replace(
        width=width, marks=[*label.at(margin, 0), frame(width / 2, 0, width, label.height, "frame")]
    )


def _place(tree: Tree, metrics: Metrics) -> _Placed:
    children = [_place(child, metrics) for child in tree.children]
    offsets: list[float] = []
    outline: list[tuple[float, float]] = []
    for child in children:
        clashes = [
            right - left for (_, right), (left, _) in zip(outline, child.outline, strict=False)
        ]
        offset = max(clashes) + 2 * metrics.column if clashes else 0
        offsets.append(offset)
        for depth, (left, right) in enumerate(child.outline):
            if depth < len(outline):
                outline[depth] = outline[depth][0], right + offset
            else:
                outline.append((left + offset, right + offset))
    middle = offsets[-1] / 2 if offsets else 0
    label = lay_out_box(tree.box, metrics)
    if tree.marked:
        label = _framed(label, metrics.rule)
    return _Placed(
        label,
        tree.dashed,
        [(offset - middle, child) for offset, child in zip(offsets, children, strict=True)],
        [(-label.width / 2, label.width / 2), *[(a - middle, b - middle) for a, b in outline]],
    )
