"""Lays out trees, with each subtree as close to its neighbour as their outlines allow."""

from typing import NamedTuple

from scopelab.base.text import Run
from scopelab.figures.boxes import (
    Drawing,
    Line,
    Mark,
    Metrics,
    Path,
    Stage,
    frame,
    label_at,
    lay_out_box,
    polyline,
    staple,
)
from scopelab.figures.shapes import Grove, Tree, branching

_ARROW_ROOM = 4  # on each side of an arrow that runs under a subtree


class _Placed(NamedTuple):
    """`outline` gives the left and right edge at each depth, from the middle of the root."""

    label: Drawing
    tree: Tree
    children: "list[tuple[float, _Placed]]"
    outline: list[tuple[float, float]]


class _Spot(NamedTuple):
    """Where a node has been drawn: its middle, and the foot of its label."""

    x: float
    foot: float


def lay_out_tree(tree: Tree, metrics: Metrics, compact: bool = False) -> Drawing:
    spacing = metrics._replace(column=metrics.column / 3) if compact else metrics
    root = _place(tree, spacing, height_of(tree))
    left = min(edge for edge, _ in root.outline)
    marks: list[Mark] = []
    gap, drop = metrics.rule, (1.1 if compact else 1.7) * metrics.line
    y, row = 0.0, [(-left, root)]
    stages = {id(node): number for number, node in enumerate(branching(tree), 1)}
    spots: dict[int, _Spot] = {}
    while row:
        below = y + max(node.label.height for _, node in row) + drop
        next_row = []
        for x, node in row:
            marks.append(Stage(stages.get(id(node.tree), 0)))
            marks += node.label.at(x - node.label.width / 2, y)
            foot = y + node.label.height + gap
            spots[id(node)] = _Spot(x, foot)
            for offset, child in node.children:
                kind = "dashed" if child.tree.dashed else "branch"
                marks.append(Line(x, foot, offset, below - gap / 2 - foot, kind))
                next_row.append((x + offset, child))
        y, row = below, next_row
    height = y - drop
    for mother, paths in _arrows(root, spots, metrics):
        marks += [Stage(stages[id(mother.tree)]), *paths]
        height = max(height, *[path.y + down for path in paths for _, down in path.points])
    return Drawing(max(edge for _, edge in root.outline) - left, height, 0, marks)


def _nodes(root: _Placed) -> list[_Placed]:
    return [root, *[node for _, child in root.children for node in _nodes(child)]]


def _under(phrase: _Placed, spots: dict[int, _Spot]) -> _Spot:
    """The highest point below the middle of a phrase from which the way down is clear."""
    x, foot = spots[id(phrase)]
    for node in _nodes(phrase):
        # The stretch from a node to the far edges of its daughters holds their branches too.
        edges = [spots[id(node)].x]
        for _, child in node.children:
            edges += [spots[id(child)].x + side * child.label.width / 2 for side in (-1, 1)]
        if min(edges) - _ARROW_ROOM <= x <= max(edges) + _ARROW_ROOM:
            foot = max([foot, *[spots[id(child)].foot for _, child in node.children]])
    return _Spot(x, foot)


def _room_for_a_bracket(
    phrase: _Placed, every: list[_Placed], spots: dict[int, _Spot]
) -> tuple[float, float, float] | None:
    """The left, right and foot of a phrase of several words, if nothing else reaches in there.

    A bracket under it shows that the arrow is for the whole phrase, and not for one word.
    """
    parts = _nodes(phrase)
    middle, top = spots[id(phrase)]
    left = middle + min([edge for edge, _ in phrase.outline])
    right = middle + max([edge for _, edge in phrase.outline])
    foot = max([spots[id(part)].foot for part in parts])
    inside = {id(part) for part in parts}
    for node in [node for node in every if id(node) not in inside]:
        x, bottom = spots[id(node)]
        is_beside = abs(x - (left + right) / 2) >= (node.label.width + right - left) / 2
        if not is_beside and top < bottom and bottom - node.label.height < foot:
            return None
    return (left, right, foot) if phrase.children else None


def height_of(tree: Tree) -> int:
    return 1 + max([height_of(child) for child in tree.children], default=0)


def _arrows(
    root: _Placed, spots: dict[int, _Spot], metrics: Metrics
) -> list[tuple[_Placed, list[Path]]]:
    """Down from each trace, under all that is between, and up to the foot of the moved phrase.

    Each comes with the mother of that phrase. The shorter are the higher.
    """
    nodes = _nodes(root)
    named = {child.tree.name: (node, child) for node in nodes for _, child in node.children}
    moves = [(spots[id(node)], *named[node.tree.moves_to]) for node in nodes if node.tree.moves_to]
    obstacles = [
        (spot.x - node.label.width / 2, spot.x + node.label.width / 2, spot.foot)
        for node in nodes
        for spot in [spots[id(node)]]
    ]
    arrows = []
    for start, mother, moved in sorted(
        moves, key=lambda move: abs(move[0].x - spots[id(move[2])].x)
    ):
        end, paths = _under(moved, spots), []
        if extent := _room_for_a_bracket(moved, nodes, spots):
            paths.append(staple(*extent, -metrics.rule, "box"))
            end = _Spot(end.x, extent[2] + 1.5 * metrics.rule)
            obstacles.append((*extent[:2], end.foot))
        left, right = sorted([start.x, end.x])
        met = [foot for first, last, foot in obstacles if first <= right and left <= last]
        floor = max(end.foot, *met) + 0.7 * metrics.line
        obstacles.append((left, right, floor - 0.2 * metrics.line))
        paths.append(polyline([start, (start.x, floor), (end.x, floor), end], "arrow"))
        arrows.append((mother, paths))
    return arrows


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


def _place(tree: Tree, metrics: Metrics, rows: int) -> _Placed:
    """`rows` is how many are left, from this one to the foot of the whole tree."""
    children = [_place(child, metrics, rows - 1) for child in tree.children]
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
    outline = [(-label.width / 2, label.width / 2), *[(a - middle, b - middle) for a, b in outline]]
    if tree.name:  # no neighbour may tuck in where its arrow runs
        outline += [(-_ARROW_ROOM, _ARROW_ROOM)] * (rows - len(outline))
    placed = [(offset - middle, child) for offset, child in zip(offsets, children, strict=True)]
    return _Placed(label, tree, placed, outline)
