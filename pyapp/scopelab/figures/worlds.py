"""Lays out situations. An individual is a card that holds all that is said of it alone.

So the only words outside the cards are those of the key to the arrows. Where there are several
worlds, each individual has the same place in all of them. What is said of a sum stands in a gap in
its ring.
"""

from cmath import pi, rect
from collections.abc import Sequence
from itertools import permutations

from scopelab.base.text import Run
from scopelab.figures.boxes import ARROWS, Dot, Drawing, Mark, Metrics, frame, label_at, polyline
from scopelab.figures.rings import Pair, Point, RingPlan
from scopelab.figures.scales import lay_out_scales
from scopelab.figures.shapes import Individual, World, Worlds

_MOST_ABREAST = 3
_WIDEST_ROW = 760
_LANE = 9
_DOT = 2.8
_KEY = 34  # the length of an arrow in the key


def lay_out_worlds(content: Worlds, metrics: Metrics) -> Drawing:
    worlds = content.worlds
    binary = [name for world in worlds for name, rows in world.relations if len(rows[0]) == 2]
    styles = dict(zip(dict.fromkeys(binary), ARROWS, strict=False))
    plan = _plan(worlds, styles, metrics)
    sketches = [_Sketch(metrics).of(world, plan, styles) for world in worlds]
    whole = _Sketch(metrics)
    if worlds[0].title:
        for world, sketch in zip(worlds, sketches, strict=True):
            sketch.scales(world)
        _side_by_side(whole, worlds, sketches, metrics)
    else:
        whole = sketches[0]
    left, _, right, y = whole.bounds()
    longest = max([metrics.width((Run(name),)) for name in styles], default=0) * metrics.small
    for name, kind in styles.items():
        y += metrics.line
        whole.key(name, kind, complex((left + right - longest - metrics.tier - _KEY) / 2, y))
    if not worlds[0].title:  # the key stays with the arrows that it explains
        whole.scales(worlds[0])
    left, top, right, bottom = whole.bounds()
    return Drawing(right - left, bottom - top, 0, Drawing(0, 0, 0, whole.marks).at(-left, -top))


def _side_by_side(
    whole: "_Sketch", worlds: Sequence[World], sketches: Sequence["_Sketch"], metrics: Metrics
) -> None:
    """Add the `sketches` to the `whole`, in frames of one size, each under its world's title."""
    lefts, tops, rights, bottoms = zip(*[sketch.bounds() for sketch in sketches], strict=True)
    titles = [_title(world.title) for world in worlds]
    pad, line = 1.5 * metrics.tier, metrics.line * 0.9
    longest = max([metrics.width(runs) * 0.9 for title in titles for runs in title])
    width = max(max(rights) - min(lefts), longest) + 2 * pad
    heading = line * max(map(len, titles)) + metrics.rule
    height = max(bottoms) - min(tops) + 2 * pad
    abreast = min(max(int(_WIDEST_ROW // width), 2), _MOST_ABREAST)
    abreast = 2 if len(worlds) == 4 else abreast
    for number, (title, sketch) in enumerate(zip(titles, sketches, strict=True)):
        row, column = divmod(number, abreast)
        x, y = column * (width + pad), row * (heading + height + pad)
        for above, runs in enumerate(reversed(title)):
            whole.text(runs, complex(x, y - metrics.rule - line * (above + 0.5)), 0.9)
        whole.box(complex(x, y + height / 2), complex(width, height), "box")
        shift = x - (min(lefts) + max(rights)) / 2, y + pad - min(tops)
        whole.marks += Drawing(0, 0, 0, sketch.marks).at(*shift)


def _title(parts: Sequence[str]) -> list[tuple[Run, ...]]:
    """The world's name shares a line with the first thing that is said of it."""
    if len(parts) == 1:
        return [(Run(parts[0]),)]
    return [(Run(parts[0], True), Run(f": {parts[1]}")), *[(Run(part),) for part in parts[2:]]]


def _plan(worlds: Sequence[World], styles: dict[str, str], metrics: Metrics) -> "_Plan | RingPlan":
    individuals = worlds[0].individuals
    alike = list(zip(*[world.individuals for world in worlds], strict=True))
    sizes = [_size(cards, metrics) for cards in alike]
    pairs = [pair for world in worlds for pair, _ in _arrows(world, styles)]
    if not any([individual.parts for individual in individuals]):
        return _Plan(individuals, sizes, pairs, metrics)
    labels = [max([_gap_for(card, metrics) for card in cards]) for cards in alike]
    return RingPlan(individuals, sizes, labels, pairs, metrics)


class _Plan:
    """The size and place of each card: in columns by noun if the arrows allow, or in a circle."""

    rings: Sequence[int] = ()

    def __init__(
        self,
        individuals: Sequence[Individual],
        sizes: list[Point],
        pairs: Sequence[Pair],
        metrics: Metrics,
    ) -> None:
        self._metrics = metrics
        self._groups = [individual.group for individual in individuals]
        self.sizes = sizes
        self.places: dict[int, Point] = {}
        self._outward: dict[int, Point] = {}
        if not self.sizes:
            return
        if not pairs:
            self._in_rows()
        elif columns := self._columns(pairs):
            self._in_columns(columns)
        else:
            self._in_a_circle()

    def routes(self, arrows: Sequence[Pair]) -> list[list[Point]]:
        """The points of each arrow. Those between the same two cards run side by side."""
        ends, routes = list(map(set, arrows)), []
        for number, (start, end) in enumerate(arrows):
            earlier, alike = ends[:number].count({start, end}), ends.count({start, end})
            if start == end:
                routes.append(self._loop(start, earlier))
            else:
                routes.append(self._arrow(start, end, earlier - (alike - 1) / 2))
        return routes

    def _arrow(self, start: int, end: int, lane: float) -> list[Point]:
        along = self.places[end] - self.places[start]
        along /= abs(along)
        aside = along * 1j * _LANE * lane * (1 if start < end else -1)
        return [self._edge(start, along, aside), self._edge(end, -along, aside, 2)]

    def _loop(self, card: int, lane: int) -> list[Point]:
        outward = self._outward[card]
        aside, far = outward * 1j * (6 + 3 * lane), self._metrics.line * (0.9 + 0.35 * lane)
        turns = [(-aside, 0.0), (-aside, far), (aside, far), (aside, 1.0)]
        return [self._edge(card, outward, *turn) for turn in turns]

    def _edge(self, card: int, direction: Point, aside: Point = 0, gap: float = 0) -> Point:
        """Where a line leaves the card, if it starts `aside` from the middle."""
        half = self.sizes[card] / 2
        axes = (direction.real, aside.real, half.real), (direction.imag, aside.imag, half.imag)
        reach = min([(limit - off * way / abs(way)) / abs(way) for way, off, limit in axes if way])
        return self.places[card] + aside + direction * (reach + gap)

    def _columns(self, pairs: Sequence[Pair]) -> list[list[int]]:
        """The cards of each column, one column for each group; or none if no order will do.

        Every arrow must join neighbouring columns, and as many as possible point to the right.
        Only an outer column has room for a loop.
        """
        groups = list(dict.fromkeys(self._groups))
        ends = [(self._groups[a], self._groups[b]) for a, b in pairs if a != b]
        looped = {self._groups[a] for a, b in pairs if a == b}
        orders = permutations(groups) if len(groups) <= 5 else [tuple(groups)]
        steps = {order: [order.index(b) - order.index(a) for a, b in ends] for order in orders}
        possible = [
            order
            for order, moves in steps.items()
            if set(moves) <= {-1, 1} and looped <= {order[0], order[-1]}
        ]
        best = max(possible, key=lambda order: sum(steps[order]), default=())
        return [[card for card, noun in enumerate(self._groups) if noun == group] for group in best]

    def _in_columns(self, columns: Sequence[Sequence[int]]) -> None:
        metrics, x = self._metrics, 0.0
        pitch = max([size.imag for size in self.sizes]) + metrics.tier * 1.5
        gap = max(2.6 * metrics.line, 0.4 * pitch * max(map(len, columns)))
        for number, column in enumerate(columns):
            width = max([self.sizes[card].real for card in column])
            for row, card in enumerate(column):
                self.sizes[card] = complex(width, self.sizes[card].imag)
                self.places[card] = complex(x + width / 2, pitch * (row - (len(column) - 1) / 2))
                self._outward[card] = 1 if number else -1
            x += width + gap

    def _in_rows(self) -> None:
        """With no arrows, those of one noun need only stand together."""
        size = complex(max([s.real for s in self.sizes]), max([s.imag for s in self.sizes]))
        cards = sorted(range(len(self.sizes)), key=lambda n: self._groups.index(self._groups[n]))
        abreast = -(-len(cards) // -(-len(cards) // 5))
        for number, card in enumerate(cards):
            row, column = divmod(number, abreast)
            gap = 1.5 * self._metrics.tier
            self.sizes[card] = size
            self.places[card] = complex(column * (size.real + gap), row * (size.imag + gap))

    def _in_a_circle(self) -> None:
        count = len(self.sizes)
        span = max(map(abs, self.sizes)) + 1.6 * self._metrics.line
        radius = span / abs(1 - rect(1, 2 * pi / count)) if count > 1 else 0
        cards = sorted(range(count), key=lambda n: self._groups.index(self._groups[n]))
        for number, card in enumerate(cards):
            outward = rect(1, pi + 2 * pi * number / count + (pi / count if count > 2 else 0))
            self.places[card] = radius * outward
            is_sideways = abs(outward.real) > 0.3
            self._outward[card] = (
                outward.real / abs(outward.real) if is_sideways else 1j * round(outward.imag)
            )


def _size(cards: Sequence[Individual], metrics: Metrics) -> Point:
    """That of a card which could hold any of the `cards`."""
    notes = [
        metrics.width((Run(note),)) * metrics.small for card in cards for note in card.properties
    ]
    lines = max([len(card.properties) for card in cards])
    width = max([metrics.width(cards[0].name), *notes, metrics.line]) + 2 * metrics.tier
    return complex(width, metrics.line * (1 + metrics.small * lines) + metrics.tier)


def _label_of(ring: Individual) -> tuple[Run, ...]:
    return (Run(", ".join(ring.properties)),)


def _gap_for(ring: Individual, metrics: Metrics) -> float:
    """How much of a ring gives way to its label."""
    return metrics.width(_label_of(ring)) * metrics.small + metrics.tier if ring.properties else 0


def _arrows(world: World, styles: dict[str, str]) -> list[tuple[Pair, str]]:
    return [
        ((row[0], row[1]), styles[name])
        for name, rows in world.relations
        for row in rows
        if name in styles and len(row) == 2
    ]


class _Sketch:
    """Collects marks, and keeps track of how far they reach."""

    def __init__(self, metrics: Metrics) -> None:
        self.marks: list[Mark] = []
        self._metrics = metrics
        self._corners: list[Point] = []

    def of(self, world: World, plan: _Plan | RingPlan, styles: dict[str, str]) -> "_Sketch":
        related = {place for _, rows in world.relations for row in rows for place in row}
        for number, individual in enumerate(world.individuals):
            if individual.parts and not (individual.properties or number in related):
                continue  # something is said of this sum only in another world
            draw = self._ring if number in plan.rings else self._card
            draw(individual, plan.places[number], plan.sizes[number])
        arrows = _arrows(world, styles)
        routes = plan.routes([pair for pair, _ in arrows]) if arrows else []
        for ((start, _), kind), points in zip(arrows, routes, strict=True):
            self._line(points, kind)
            if start in plan.rings:  # so that it is not taken for an arrow from a card inside
                self.marks.append(Dot(points[0].real, points[0].imag, _DOT))
        left, _, right, y = self.bounds()
        for name, rows in world.relations:
            for row in () if name in styles and len(rows[0]) == 2 else rows:
                y += self._metrics.line * 1.9
                self._chain(
                    name, [world.individuals[place] for place in row], (left + right) / 2, y
                )
        for start in range(0, len(world.events), _MOST_ABREAST):
            self._events(world.events[start : start + _MOST_ABREAST], (left + right) / 2)
        return self

    def scales(self, world: World) -> None:
        """Draw them below all that is there."""
        if world.scales:
            drawing, (left, _, right, bottom) = (
                lay_out_scales(world.scales, self._metrics),
                self.bounds(),
            )
            top = bottom + self._metrics.line * 0.8 if self._corners else 0
            corner = complex((left + right - drawing.width) / 2, top)
            self.marks += drawing.at(corner.real, corner.imag)
            self._corners += [corner, corner + complex(drawing.width, drawing.height)]

    def bounds(self) -> tuple[float, float, float, float]:
        xs, ys = [p.real for p in self._corners] or [0], [p.imag for p in self._corners] or [0]
        return min(xs), min(ys), max(xs), max(ys)

    def box(self, middle: Point, size: Point, kind: str) -> None:
        self.marks.append(
            frame(middle.real, middle.imag - size.imag / 2, size.real, size.imag, kind)
        )
        self._corners += [middle - size / 2, middle + size / 2]

    def text(self, runs: tuple[Run, ...], middle: Point, scale: float = 1) -> None:
        half = complex(self._metrics.width(runs), self._metrics.line) * scale / 2
        self.marks.append(label_at(runs, middle.real, middle.imag, self._metrics, scale))
        self._corners += [middle - half, middle + half]

    def key(self, name: str, kind: str, start: Point) -> None:
        metrics, runs = self._metrics, (Run(name),)
        self._line([start, start + _KEY], kind)
        self.text(
            runs,
            start + _KEY + metrics.tier + metrics.width(runs) * metrics.small / 2,
            metrics.small,
        )

    def _card(self, individual: Individual, middle: Point, size: Point, kind: str = "link") -> None:
        metrics = self._metrics
        self.box(middle, size, "sum" if individual.parts else kind)
        top = middle - 0.5j * metrics.line * metrics.small * len(individual.properties)
        self.text(individual.name, top)
        for number, note in enumerate(individual.properties, 1):
            self.text(
                (Run(note),), top + 1j * (metrics.line * metrics.small * number + 1), metrics.small
            )

    def _ring(self, ring: Individual, middle: Point, size: Point) -> None:
        top, gap = middle - 0.5j * size.imag, _gap_for(ring, self._metrics) / 2
        side, down = size.real / 2, 1j * size.imag
        turns = [gap, side, side + down, -side + down, -side, -gap]
        self._line([top + turn for turn in turns], "sum")
        if ring.properties:
            self.text(_label_of(ring), top, self._metrics.small)

    def _events(self, cards: Sequence[Individual], middle: float) -> None:
        """Draw a row of dashed cards below all that is there."""
        sizes, gap = [_size([card], self._metrics) for card in cards], 1.5 * self._metrics.tier
        height = max([size.imag for size in sizes])
        top = self.bounds()[3] + self._metrics.line * 0.8 if self._corners else 0
        x = middle - (sum([size.real + gap for size in sizes]) - gap) / 2
        for card, size in zip(cards, sizes, strict=True):
            centre = complex(x + size.real / 2, top + height / 2)
            self._card(card, centre, complex(size.real, height), "dashed")
            x += size.real + gap

    def _chain(self, name: str, row: Sequence[Individual], middle: float, y: float) -> None:
        """Draw a fact about three or more individuals as a row of cards, the subject first."""
        metrics = self._metrics
        widths = [
            max(metrics.width(individual.name), metrics.line) + metrics.tier for individual in row
        ]
        gaps = [
            metrics.width((Run(name),)) * metrics.small + metrics.line,
            *[1.3 * metrics.line] * (len(row) - 2),
            0,
        ]
        x = middle - (sum(widths) + sum(gaps)) / 2
        self.text(
            (Run(name),), complex(x + widths[0] + gaps[0] / 2, y - metrics.line / 2), metrics.small
        )
        for individual, width, gap in zip(row, widths, gaps, strict=True):
            card = individual._replace(properties=())
            self._card(card, complex(x + width / 2, y), complex(width, metrics.line + metrics.tier))
            x += width
            if gap:
                self._line([complex(x, y), complex(x + gap - 2, y)], "arrow")
            x += gap

    def _line(self, points: list[Point], kind: str) -> None:
        self._corners += points
        self.marks.append(polyline([(point.real, point.imag) for point in points], kind))
