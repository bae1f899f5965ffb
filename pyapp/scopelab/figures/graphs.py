"""Lays out an order in layers from the top down, as in a Hasse diagram."""

from itertools import pairwise

from scopelab.figures.boxes import (
    Drawing,
    Mark,
    Metrics,
    Path,
    frame,
    lay_out_box,
    polyline,
)
from scopelab.figures.shapes import Order

_Point = complex


def _path(points: list[_Point], kind: str) -> Path:
    return polyline([(point.real, point.imag) for point in points], kind)


def lay_out_order(order: Order, metrics: Metrics) -> Drawing:
    """A link that skips a layer gets a place of its own there, and so passes no box."""
    boxes = [lay_out_box(box, metrics) for box in order.nodes]
    depths = [0] * len(boxes)
    for _ in boxes:
        for link in order.links:
            depths[link.end] = min(max(depths[link.end], depths[link.start] + 1), len(boxes))
    routes = []
    for link in order.links:
        between = range(depths[link.start] + 1, depths[link.end])
        routes.append([link.start, *range(len(depths), len(depths) + len(between)), link.end])
        depths += between
    pad = metrics.tier
    widths = [box.width + 2 * pad for box in boxes] + [0.0] * (len(depths) - len(boxes))
    hops = [hop for route in routes for hop in pairwise(route)]
    middles: dict[int, float] = {}
    tops, y = [], 0.0
    for depth in range(max(depths) + 1):
        layer = [node for node, node_depth in enumerate(depths) if node_depth == depth]
        above = {
            node: [middles[a] for a, b in hops if b == node and a in middles] for node in layer
        }
        layer.sort(key=lambda node: sum(above[node]) / (len(above[node]) or 1))
        x = -(sum([widths[node] for node in layer]) + metrics.column * (len(layer) - 1)) / 2
        for node in layer:
            middles[node] = x + widths[node] / 2
            x += widths[node] + metrics.column
        height = max([boxes[node].height + pad for node in layer if node < len(boxes)], default=0)
        tops.append((y, height))
        y += height + 2 * metrics.line
    left = min([middles[node] - width / 2 for node, width in enumerate(widths)])

    def port(node: int, neighbour: int, is_below: bool) -> _Point:
        """Where a link meets the box of `node`, shifted a little toward its `neighbour`."""
        top, height = tops[depths[node]]
        lean = min(
            max((middles[neighbour] - middles[node]) / 4, -0.35 * widths[node]), 0.35 * widths[node]
        )
        return complex(middles[node] - left + lean, top + height if is_below else top - 2)

    marks: list[Mark] = []
    for node, box in enumerate(boxes):
        (top, height), x = tops[depths[node]], middles[node] - left
        marks += box.at(x - box.width / 2, top + (height - box.height) / 2)
        marks.append(frame(x, top, widths[node], height, "box"))
    for route, link in zip(routes, order.links, strict=True):
        points = [p for a, b in pairwise(route) for p in (port(a, b, True), port(b, a, False))]
        marks.append(_path(points, link.kind))
    right = max([middles[node] + width / 2 for node, width in enumerate(widths)])
    return Drawing(right - left, y - 2 * metrics.line, 0, marks)
