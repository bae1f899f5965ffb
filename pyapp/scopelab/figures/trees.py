"""Lays out trees, with each subtree as close to its neighbour as their outlines allow."""

from collections.abc import Container, Mapping
from typing import NamedTuple

from scopelab.base.symbols import sign_run
from scopelab.base.text import Run, plain
from scopelab.figures.boxes import (
    LEAST_TRIANGLE,
    Drawing,
    Line,
    Mark,
    Metrics,
    Path,
    Region,
    Stage,
    flowed,
    frame,
    label_at,
    lay_out_box,
    lay_out_words,
    polyline,
    staple,
    triangle,
)
from scopelab.figures.shapes import Grove, Text, Tree, branching, words_of

_ARROW_ROOM = 4  # on each side of an arrow that runs under a subtree
_TARGET = 32  # the least size of a node's area, so that a finger can choose it
_NO_WORDS = (sign_run("…"),)


class _Placed(NamedTuple):
    """`outline` gives the left and right edge at each depth, from the middle of the root.

    The only child of a node that `is_folded` is its words.
    """

    label: Drawing
    tree: Tree
    children: "list[tuple[float, _Placed]]"
    outline: list[tuple[float, float]]
    is_folded: bool = False


class _Spot(NamedTuple):
    """Where a node has been drawn: its middle, and the foot of its label."""

    x: float
    foot: float


def lay_out_tree(
    tree: Tree, metrics: Metrics, folded: Container[int] = (), first: int = 0
) -> Drawing:
    """`folded` numbers the nodes whose daughters are left out, counting from `first`."""
    numbers = {id(node): number for number, node in enumerate(branching(tree), first)}
    closed = {node for node, number in numbers.items() if number in folded}
    root = _place(tree, metrics, height_of(tree), closed)
    left = min(edge for edge, _ in root.outline)
    marks: list[Mark] = []
    gap, drop = metrics.rule, metrics.branch * metrics.line
    y, row = 0.0, [(-left, root)]
    spots: dict[int, _Spot] = {}
    while row:
        below = y + max(node.label.height for _, node in row) + drop
        next_row = []
        for x, node in row:
            is_built = node.children and not node.is_folded
            marks.append(Stage(numbers[id(node.tree)] + 1 if is_built else 0))
            marks += node.label.at(x - node.label.width / 2, y)
            foot = y + node.label.height + gap
            spots[id(node)] = _Spot(x, foot)
            for offset, child in node.children:
                kind = "dashed" if child.tree.dashed else "branch"
                down = below - gap / 2 - foot
                if node.is_folded:
                    marks += triangle(x, foot + down, max(child.label.width, LEAST_TRIANGLE), down)
                else:
                    marks.append(Line(x, foot, offset, down, kind))
                next_row.append((x + offset, child))
            if node.children:
                marks.append(_region(node, x, y, below, numbers))
        y, row = below, next_row
    height = y - drop
    for mother, paths in _arrows(root, spots, metrics):
        marks += [Stage(numbers[id(mother.tree)] + 1), *paths]
        height = max(height, *[path.y + down for path in paths for _, down in path.points])
    return Drawing(max(edge for _, edge in root.outline) - left, height, 0, marks)


def _region(node: _Placed, x: float, y: float, below: float, numbers: Mapping[int, int]) -> Region:
    """Round the label, and round the words too if it is folded. They begin at `below`."""
    width = max(2 * node.outline[0][1], _TARGET)
    height = below + node.children[0][1].label.height - y if node.is_folded else node.label.height
    spare = max(_TARGET - height, 0)
    name, number = plain(name_of(node.tree)), numbers[id(node.tree)]
    return Region(x - width / 2, y - spare / 2, width, height + spare, number, name, node.is_folded)


def name_of(tree: Tree) -> tuple[Run, ...]:
    """Its words. Where the leaves have none, the label says what the phrase is."""
    lines = [tree.label] if isinstance(tree.label, Text) else getattr(tree.label, "parts", ())
    label = [run for line in lines if isinstance(line, Text) for run in (Run(" "), *line.runs)]
    return words_of(tree) or tuple(label[1:])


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
    return (left, right, foot) if phrase.children and not phrase.is_folded else None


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
    traces = [node for node in nodes if node.tree.moves_to and node.tree.moves_to in named]
    moves = [(spots[id(node)], *named[node.tree.moves_to]) for node in traces]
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


def lay_out_grove(grove: Grove, metrics: Metrics, folded: Container[int], room: float) -> Drawing:
    """A tree goes under the others if it has no `room` beside them."""
    compact = metrics._replace(column=metrics.line / 3, branch=1.1)
    titled = []
    first, top = 0, 1.6 * metrics.line
    for title, tree in grove.trees:
        drawing, runs = lay_out_tree(tree, compact, folded, first), (Run(title),)
        width = max(drawing.width, metrics.width(runs))
        marks: list[Mark] = [
            Stage(0),
            label_at(runs, width / 2, metrics.line / 2, metrics),
            Line(0, metrics.line + metrics.rule / 2, width, 0, "step"),
            *drawing.at((width - drawing.width) / 2, top),
        ]
        titled.append(Drawing(width, top + drawing.height, 0, marks))
        first += len(branching(tree))
    return flowed(titled, room, 1.5 * metrics.column)


def _framed(label: Drawing, margin: float) -> Drawing:
    width = label.width + 2 * margin
    return label._replace(
        width=width, marks=[*label.at(margin, 0), frame(width / 2, 0, width, label.height, "frame")]
    )


def _place(tree: Tree, metrics: Metrics, rows: int, closed: Container[int]) -> _Placed:
    """`rows` is how many are left, from this one to the foot of the whole tree.

    `closed` has the ids of the folded nodes.
    """
    label = lay_out_box(tree.box, metrics)
    if tree.marked:
        label = _framed(label, metrics.rule)
    is_folded = id(tree) in closed
    if is_folded:
        words = words_of(tree) or _NO_WORDS
        drawing = lay_out_words(words, label.width, metrics)
        half = max(drawing.width, label.width, LEAST_TRIANGLE) / 2
        children = [_Placed(drawing, Tree(Text(words)), [], [(-half, half)])]
    else:
        half = label.width / 2
        children = [_place(child, metrics, rows - 1, closed) for child in tree.children]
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
    outline = [(-half, half), *[(a - middle, b - middle) for a, b in outline]]
    if tree.name:  # no neighbour may tuck in where its arrow runs
        outline += [(-_ARROW_ROOM, _ARROW_ROOM)] * (rows - len(outline))
    placed = [(offset - middle, child) for offset, child in zip(offsets, children, strict=True)]
    return _Placed(label, tree, placed, outline, is_folded)
