"""Lays out an order from the top down, and a world of individuals and arrows."""

from cmath import pi, rect
from itertools import pairwise, permutations

from scopelab.figures.boxes import (
    ARROWS,
    Drawing,
    Mark,
    Metrics,
    Path,
    Ring,
    frame,
    label_at,
    lay_out_box,
    polyline,
)
from scopelab.figures.shapes import Individual, Order, World
from scopelab.text import Run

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
        layer = [node for node, own in enumerate(depths) if own == depth]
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

    def port(node: int, other: int, is_below: bool) -> _Point:
        top, height = tops[depths[node]]
        lean = min(
            max((middles[other] - middles[node]) / 4, -0.35 * widths[node]), 0.35 * widths[node]
        )
        return complex(middles[node] - left + lean, top + height * is_below - 2 * (not is_below))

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


def lay_out_world(world: World, metrics: Metrics) -> Drawing:
    """Columns by noun if the arrows allow it, or else a circle. Longer facts go underneath."""
    binary = [one for one in world.relations if len(one[1][0]) == 2][: len(ARROWS)]
    pairs = [(row[0], row[1]) for _, rows in binary for row in rows]
    sketch = _Sketch(world, metrics)
    if columns := _columns(world, pairs):
        sketch.in_columns(columns)
    else:
        sketch.in_a_circle({a for a, b in pairs if a == b})
    drawn: list[set[int]] = []
    for (_, rows), kind in zip(binary, ARROWS, strict=False):
        for start, end in rows:
            alike = len([pair for pair in pairs if set(pair) == {start, end}])
            sketch.arrow(start, end, kind, drawn.count({start, end}) - (alike - 1) / 2)
            drawn.append({start, end})
    y = sketch.bounds()[3] + metrics.line
    for (name, _), kind in zip(binary, ARROWS, strict=False):
        sketch.key(name, kind, y)
        y += metrics.line
    for name, rows in world.relations:
        for row in rows if (name, rows) not in binary else ():
            sketch.chain(name, row, y + sketch.radius)
            y += 2 * sketch.radius + metrics.tier
    left, top, right, bottom = sketch.bounds()
    return Drawing(right - left, bottom - top, 0, Drawing(0, 0, 0, sketch.marks).at(-left, -top))


def _columns(world: World, pairs: list[tuple[int, int]]) -> list[str]:
    """An order of the groups in which every arrow joins neighbours, most of them rightward."""
    groups = list(dict.fromkeys([one.group for one in world.individuals]))
    ends = [(world.individuals[a].group, world.individuals[b].group) for a, b in pairs]
    orders = permutations(groups) if len(groups) <= 5 else [tuple(groups)]
    steps = {order: [order.index(b) - order.index(a) for a, b in ends] for order in orders}
    possible = [order for order, own in steps.items() if set(own) <= {-1, 1}]
    possible.sort(key=lambda order: -sum(steps[order]))
    return list(possible[0]) if possible else []


class _Sketch:
    """Drawn around x = 0."""

    def __init__(self, world: World, metrics: Metrics) -> None:
        self.marks: list[Mark] = []
        self._individuals = world.individuals
        self._metrics = metrics
        self._places: dict[int, _Point] = {}
        self._corners: list[_Point] = []
        self.radius = max([metrics.width(one.name) / 2 + 5 for one in world.individuals] + [15])

    def bounds(self) -> tuple[float, float, float, float]:
        xs, ys = [p.real for p in self._corners] or [0], [p.imag for p in self._corners] or [0]
        return min(xs), min(ys), max(xs), max(ys)

    def in_columns(self, groups: list[str]) -> None:
        m = self._metrics
        columns = [
            [n for n, one in enumerate(self._individuals) if one.group == group] for group in groups
        ]
        has_notes = any(
            [
                one.properties
                for column in columns[1:-1]
                for one in [self._individuals[n] for n in column]
            ]
        )
        pitch = 2 * self.radius + m.line * (1.5 if has_notes else 0.8)
        tallest = max(map(len, columns))
        widest = max([m.width((Run(group),)) for group in groups])
        step = max(2 * self.radius + 4.5 * m.line, widest + m.column, 0.6 * pitch * tallest)
        for number, (group, column) in enumerate(zip(groups, columns, strict=True)):
            x = step * (number - (len(groups) - 1) / 2)
            self._text(group, complex(x, -self.radius - m.line), 0)
            side = 1 if number == len(groups) - 1 else 1j if number else -1
            for row, one in enumerate(column):
                self._places[one] = place = complex(x, pitch * (row + (tallest - len(column)) / 2))
                self._ring(self._individuals[one], place)
                notes = ", ".join(self._individuals[one].properties)
                self._text(notes, place + side * (self.radius + 5), side, m.small)

    def in_a_circle(self, looped: set[int]) -> None:
        m, count = self._metrics, len(self._individuals)
        reach = max(
            2.6 * self.radius + m.line, count * (2 * self.radius + m.line * 1.6) / (2 * pi)
        ) * (count > 1)
        for number, one in enumerate(self._individuals):
            outward = rect(1, pi + 2 * pi * number / count + (pi / count) * (count > 2))
            self._places[number] = reach * outward
            self._ring(one, reach * outward)
            gap = self.radius + 5 + 1.2 * m.line * (number in looped)
            notes = ", ".join(filter(None, (one.group, *one.properties)))
            self._text(notes, outward * (reach + gap), outward, m.small)

    def arrow(self, start: int, end: int, kind: str, lane: float) -> None:
        """Arrows between the same two individuals run side by side, each in its `lane`."""
        a, b, radius = self._places[start], self._places[end], self.radius
        if start == end:
            outward = a / abs(a) if a else -1
            far = radius + self._metrics.line * (0.9 + 0.3 * lane)
            turns = [
                rect(radius, -0.5),
                complex(far, -12 - 5 * lane),
                complex(far, 12 + 5 * lane),
                rect(radius + 1, 0.5),
            ]
            points = [a + outward * turn for turn in turns]
        else:
            along = (b - a) / abs(b - a)
            aside = along * 1j * 9 * lane * (1 if start < end else -1)
            points = [a + along * radius + aside, b - along * (radius + 2) + aside]
        self._corners += points
        self.marks.append(_path(points, kind))

    def key(self, name: str, kind: str, y: float) -> None:
        length = 1.6 * self._metrics.line
        self.marks.append(_path([complex(-length - 4, y), complex(-4, y)], kind))
        self._corners.append(complex(-length - 4, y))
        self._text(name, complex(4, y), 1, self._metrics.small)

    def chain(self, name: str, row: tuple[int, ...], y: float) -> None:
        """A fact about three or more, as a row from its subject on."""
        m, radius = self._metrics, self.radius
        first, later = m.width((Run(name),)) * m.small + m.line, 1.3 * m.line
        gaps = [first, *[later] * (len(row) - 2)]
        x = -(sum(gaps) + 2 * radius * (len(row) - 1)) / 2
        self._text(name, complex(x + radius + first / 2, y - m.line / 2), 0, m.small)
        for one, gap in zip(row, [*gaps, 0], strict=True):
            self._ring(self._individuals[one], complex(x, y))
            if gap:
                self.marks.append(
                    _path([complex(x + radius, y), complex(x + radius + gap - 2, y)], "arrow")
                )
            x += gap + 2 * radius

    def _ring(self, individual: Individual, place: _Point) -> None:
        self.marks.append(Ring(place.real, place.imag, self.radius))
        self.marks.append(label_at(individual.name, place.real, place.imag, self._metrics))
        self._corners += [place - self.radius * (1 + 1j), place + self.radius * (1 + 1j)]

    def _text(self, text: str, place: _Point, outward: complex, scale: float = 1) -> None:
        """Beside `place`, in the direction `outward`."""
        if text:
            half = (
                complex(self._metrics.width((Run(text),)) * scale, self._metrics.line * scale) / 2
            )
            across = min(max(2 * outward.real, -1), 1)
            place += complex(across * half.real, outward.imag * half.imag)
            self.marks.append(label_at((Run(text),), place.real, place.imag, self._metrics, scale))
            self._corners += [place - half, place + half]
