"""Lays out proof nets: leaves in a row with links above them, and trees that narrow downward."""

from scopelab.base.symbols import sign_run
from scopelab.figures.boxes import (
    Drawing,
    Line,
    Mark,
    Metrics,
    Stage,
    label_at,
    lay_out_box,
    link_levels,
    polyline,
    staple,
)
from scopelab.figures.shapes import Formula, Net

_BESIDE = 4.5  # how far a trip keeps from the line that it follows


def leaves(tree: Formula) -> list[Formula]:
    return [leaf for part in tree.parts for leaf in leaves(part)] if tree.parts else [tree]


def lay_out_net(net: Net, metrics: Metrics) -> Drawing:
    levels = link_levels(net.links)
    rise = metrics.line * (0.85 if net.trip else 0.6)
    foot = rise * max(levels, default=0)
    if net.trip:
        foot += 2 * _BESIDE
    forest = _Forest(foot + metrics.line / 2 + metrics.rule / 2, metrics)
    x, roots = 0.0, []
    for tree, caption in net.trees:
        drawing = lay_out_box(caption, metrics)
        width = max(forest.width(tree), drawing.width)
        roots.append((*forest.place(tree, x, width), drawing))
        x += width + metrics.column
    marks, places = forest.marks, forest.places

    base = max(y for _, y, _ in roots) + metrics.line
    for middle, y, drawing in roots:
        if base - y > metrics.line + metrics.tier and drawing.width:
            start = y + metrics.line * 0.65
            marks.append(Line(middle, start, 0, base - start - metrics.rule, "leader"))
        marks += drawing.at(middle - drawing.width / 2, base)

    heights = {}
    for number, (link, level) in enumerate(zip(net.links, levels, strict=True), 1):
        marks.append(Stage(number))
        heights[link.start] = heights[link.end] = rise * level
        marks.append(staple(places[link.start], places[link.end], foot, rise * level, link.kind))
    if net.trip or forest.trip:
        marks += [Stage(len(levels) + 1), *forest.trip]
    for start, end, _, kind, _ in net.trip:
        out = _BESIDE if start < end else -_BESIDE
        marks.append(
            staple(places[start] - out, places[end] + out, foot, heights[start] + _BESIDE, kind)
        )
    return Drawing(
        x - metrics.column, base + max(drawing.height for _, _, drawing in roots), 0, marks
    )


class _Forest:
    """`places` are the middles of the leaves, which stand at the height `top`."""

    def __init__(self, top: float, metrics: Metrics) -> None:
        self.marks: list[Mark] = []
        self.trip: list[Mark] = []
        self.places: list[float] = []
        self._top = top
        self._metrics = metrics
        self._widths: dict[int, float] = {}

    def width(self, tree: Formula) -> float:
        if id(tree) not in self._widths:
            parts = sum([self.width(part) + self._metrics.column for part in tree.parts])
            label = self._metrics.width(tree.label)
            self._widths[id(tree)] = max(
                label, parts - self._metrics.column, self._metrics.line * 1.2
            )
        return self._widths[id(tree)]

    def place(self, tree: Formula, x: float, width: float) -> tuple[float, float]:
        """Draw `tree` across `width`. Returns the middle of its root."""
        metrics = self._metrics
        middle, y = x + width / 2, self._top
        if not tree.parts:
            self.places.append(middle)
        else:
            spare = (width - sum([self.width(part) for part in tree.parts]) - metrics.column) / 2
            ends = []
            for part in tree.parts:
                ends.append(self.place(part, x, self.width(part) + spare))
                x += self.width(part) + spare + metrics.column
            # A shorter part comes straight down first, and so keeps clear of its neighbour.
            bend = max(end_y for _, end_y in ends) + metrics.line * 0.6
            y = bend + metrics.line * 2
            half = metrics.width(tree.label) / 2
            middle = min(
                max((ends[0][0] + ends[1][0]) / 2, middle - width / 2 + half),
                middle + width / 2 - half,
            )
            for part, (part_x, part_y), side in zip(tree.parts, ends, (-1, 1), strict=True):
                points = [
                    (part_x, part_y + metrics.line * 0.6),
                    (part_x, bend),
                    (middle + 11 * side, y - metrics.line * 0.7),
                ]
                self._edge(part, list(dict.fromkeys(points)), side)
            self.marks.append(
                label_at(
                    (sign_run(tree.connective),),
                    middle,
                    y - metrics.line * 0.92,
                    metrics,
                    metrics.small,
                )
            )
        self.marks.append(label_at(tree.label, middle, y, metrics))
        return middle, y

    def _edge(self, part: Formula, points: list[tuple[float, float]], side: int) -> None:
        self.marks.append(polyline(points, part.edge))
        if part.trip:
            beside = [(x + _BESIDE * side, y + _BESIDE / 2) for x, y in points]
            self.trip.append(polyline(beside[:: -part.trip], "trip"))
