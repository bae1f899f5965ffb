"""Lays out boxes. The same code measures for a font and for a terminal, by its `Metrics`.

A box is text, or a row or stack of boxes. Laying it out gives a `Drawing`: a size, and marks that
have places. With one unit for each character and each line, a short word is centred over a long:

>>> cells = Metrics(lambda runs: len(runs[0].text), int, 1, 1, 0, 3, 1, 1, 3, 1)
>>> drawing = lay_out_box(Stack((Text((Run("S"),)), Text((Run("sings"),)))), cells)
>>> [(label.runs[0].text, label.x, label.y) for label in drawing.marks]
[('S', 2, 0.5), ('sings', 0, 1.5)]
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.symbols import TOWER_BAR, TOWER_RULE
from scopelab.base.text import Run
from scopelab.base.tips import Tip
from scopelab.figures.shapes import Arcs, Bar, Box, Link, Row, Stack, Text

_SHORT_PHRASE = 5  # the width of *every student*, in line heights
LEAST_TRIANGLE = 48  # wide enough to hold its plus sign
_PLUS = 3  # the arm of a plus sign


class Metrics(NamedTuple):
    """Lengths in the target's units. `snap` rounds an offset to what the target can show."""

    width: Callable[[Sequence[Run]], float]
    snap: Callable[[float], float]
    line: float  # height of a line of text
    rule: float  # height taken by a rule inside a tower
    overhang: float  # of that rule, at each end
    bar: float  # width taken by an upright bar
    tier: float  # between a category and its meaning
    step: float  # height taken by the line of a derivation step
    column: float  # between neighbouring constituents
    small: float  # scale of a rule's name
    branch: float = 1.7  # height of a tree's branch, in lines


class Label(NamedTuple):
    """Text whose left edge is at `x` and whose line is centred on `y`."""

    x: float
    y: float
    width: float
    runs: tuple[Run, ...]
    scale: float = 1


class Line(NamedTuple):
    """`kind` is `rule` or `bar` in a tower, or `step`, `branch`, `dashed`, `leader` or `fold`."""

    x: float
    y: float
    across: float
    down: float
    kind: str
    tip: Tip | None = None


class Path(NamedTuple):
    """From (x, y) through `points`, which are relative to it, with rounded corners.

    `kind` is `link`, `box`, `alarm`, `sum` (a ring), `arrow`, `trip` (a dashed arrow) or `dotted`
    (a dotted one).
    """

    x: float
    y: float
    points: tuple[tuple[float, float], ...]
    kind: str


ARROWS = ("arrow", "trip", "dotted")
SUM_CORNER = 20  # how far from its corner the ring of a sum begins to bend


class Ring(NamedTuple):
    x: float
    y: float
    radius: float


class Dot(NamedTuple):
    """Where an arrow leaves the ring of a sum."""

    x: float
    y: float
    radius: float


class Region(NamedTuple):
    """The area of step `number` of a derivation or a tree, for pointing at."""

    x: float
    y: float
    width: float
    height: float
    number: int
    name: str
    folded: bool


class Stage(NamedTuple):
    """When a figure is built step by step, the marks after this one come at step `number`."""

    number: int
    x: float = 0
    y: float = 0


Mark: TypeAlias = Label | Line | Path | Ring | Dot | Region | Stage


class Drawing(NamedTuple):
    """Marks with their size. `axis` is the height at which it lines up with others in a row."""

    width: float
    height: float
    axis: float
    marks: list[Mark]

    def at(self, x: float, y: float) -> list[Mark]:
        return [mark._replace(x=mark.x + x, y=mark.y + y) for mark in self.marks]


def lay_out_box(box: Box, metrics: Metrics) -> Drawing:
    if isinstance(box, Text):
        width, middle = metrics.width(box.runs), metrics.line / 2
        return Drawing(width, metrics.line, middle, [Label(0, middle, width, box.runs)])
    if isinstance(box, Bar):
        full, middle = 8 * metrics.line, metrics.line / 2
        kind, zero = "negative" if box.length < 0 else "thick", full * box.zero
        marks: list[Mark] = [Line(zero, middle, full * box.length, 0, kind)]
        if zero:
            marks.append(Line(zero, 0, 0, metrics.line, "bar"))
        return Drawing(full, metrics.line, middle, marks)
    parts = [lay_out_box(part, metrics) for part in box.parts]
    if isinstance(box, Arcs):
        return _arcs(parts, box.links, metrics)
    if len(parts) == 1:
        return parts[0]
    if isinstance(box, Row):
        return _row(parts, box.barred, metrics)
    return _stack(parts, box.ruled, box.is_flush, metrics)


def label_at(
    runs: tuple[Run, ...], x: float, y: float, metrics: Metrics, scale: float = 1
) -> Label:
    """Text centred on a point."""
    width = metrics.width(runs) * scale
    return Label(x - width / 2, y, width, runs, scale)


def lay_out_words(words: Sequence[Run], width: float, metrics: Metrics) -> Drawing:
    """The words of a folded part, in lines about as long as its `width`, or as a short phrase."""
    pieces = [
        run._replace(text=text) for run in words for text in re.split("(?= )", run.text) if text
    ]
    whole = metrics.width(pieces)
    even = whole / max(1, round(whole / max(width, _SHORT_PHRASE * metrics.line)))
    lines: list[list[Run]] = [[]]
    for piece in pieces:
        is_full = metrics.width(lines[-1]) + metrics.width([piece]) / 2 > even
        if is_full and lines[-1] and piece.text.startswith(" "):
            lines.append([piece._replace(text=piece.text[1:])])
        else:
            lines[-1].append(piece)
    return lay_out_box(Stack(tuple([Text(tuple(line)) for line in lines])), metrics)


def triangle(middle: float, base: float, width: float, rise: float) -> list[Mark]:
    """Stands for a folded part. Its tip is `rise` above its base, and it holds a plus sign."""
    half, sign = width / 2, base - 0.38 * rise
    return [
        Line(middle - half, base, width, 0, "fold"),
        Line(middle - half, base, half, -rise, "fold"),
        Line(middle + half, base, -half, -rise, "fold"),
        Line(middle - _PLUS, sign, 2 * _PLUS, 0, "plus"),
        Line(middle, sign - _PLUS, 0, 2 * _PLUS, "plus"),
    ]


def flowed(drawings: Sequence[Drawing], width: float, gap: float) -> Drawing:
    """Side by side, in as many rows as it takes to keep within `width`. Each row is centred."""
    rows: list[list[Drawing]] = [[]]
    for drawing in drawings:
        if rows[-1] and sum([each.width + gap for each in rows[-1]]) + drawing.width > width:
            rows.append([])
        rows[-1].append(drawing)
    widths = [sum([drawing.width + gap for drawing in row]) - gap for row in rows]
    marks: list[Mark] = []
    y = 0.0
    for row, row_width in zip(rows, widths, strict=True):
        x = (max(widths) - row_width) / 2
        for drawing in row:
            marks += drawing.at(x, y)
            x += drawing.width + gap
        y += max([drawing.height for drawing in row]) + gap
    return Drawing(max(widths), y - gap, 0, marks)


def link_levels(links: Sequence[Link]) -> list[int]:
    """A level for each link, from 1, so that it passes over the shorter ones that it meets."""
    spans = [sorted(link[:2]) for link in links]
    levels = [0] * len(links)
    for index in sorted(range(len(links)), key=lambda link: spans[link][1] - spans[link][0]):
        start, end = spans[index]
        met = [level for level, (a, b) in zip(levels, spans, strict=True) if a < end and start < b]
        levels[index] = 1 + max(met)
    return levels


def staple(start: float, end: float, foot: float, rise: float, kind: str) -> Path:
    """Up from `start`, across, and down to `end`."""
    return Path(start, foot, ((0, -rise), (end - start, -rise), (end - start, 0)), kind)


def polyline(points: Sequence[tuple[float, float]], kind: str) -> Path:
    (x, y), *rest = points
    return Path(x, y, tuple([(across - x, down - y) for across, down in rest]), kind)


def frame(middle: float, top: float, width: float, height: float, kind: str) -> Path:
    """A rectangle. It starts in the middle of its top, so that all four corners are rounded."""
    half = width / 2
    return Path(middle, top, ((half, 0), (half, height), (-half, height), (-half, 0), (0, 0)), kind)


def _arcs(parts: list[Drawing], links: tuple[Link, ...], metrics: Metrics) -> Drawing:
    levels = link_levels(links)
    is_labelled = any(link.label for link in links)
    # Arrows run over a sentence, whose words stand closer than the nodes of a graph.
    is_sentence = any(link.kind in ARROWS for link in links)
    rise = metrics.line * (0.95 if is_labelled else 0.55 if is_sentence else 0.35)
    gap = metrics.bar / 2 if is_sentence else metrics.bar
    top = rise * max(levels, default=0) + metrics.tier
    widest = max([metrics.width(link.label) * metrics.small for link in links], default=0)
    marks: list[Mark] = []
    middles, x = [], 0.0
    for part in parts:
        width = max(part.width, widest)
        marks += part.at(x + (width - part.width) / 2, top)
        middles.append(x + width / 2)
        x += width + gap

    def foot(place: int, far_end: int, level: int) -> float:
        """Links fan out from a shared end, the lowest outermost, so they do not run together."""
        is_rightward = far_end > place
        higher = [
            link
            for link, link_level in zip(links, levels, strict=True)
            if place in (link.start, link.end) and link_level > level
            if (link.start + link.end > 2 * place) == is_rightward
        ]
        offset = 2 + 3 * len(higher)
        return middles[place] + offset if is_rightward else middles[place] - offset

    for link, level in zip(links, levels, strict=True):
        start, end = foot(link.start, link.end, level), foot(link.end, link.start, level)
        if is_labelled:
            height = rise * (level - 1) + metrics.tier * 0.75
        else:
            height = rise * level + metrics.tier * 0.3
        marks.append(staple(start, end, top, height, link.kind))
        if link.label:
            above = top - height - metrics.line * 0.46
            marks.append(label_at(link.label, (start + end) / 2, above, metrics, metrics.small))
    bottom = top + metrics.line
    # Each has its own depth, the shortest highest, since one may be inside another.
    for phrase in sorted(dict.fromkeys([link.phrase for link in links if link.phrase]), key=len):
        left = middles[phrase[0]] - parts[phrase[0]].width / 2
        right = middles[phrase[-1]] + parts[phrase[-1]].width / 2
        marks.append(staple(left - 2, right + 2, bottom - 2, -metrics.rule, "box"))
        bottom += metrics.rule
    return Drawing(max(x - gap, 0), bottom, top + metrics.line / 2, marks)


def _row(parts: list[Drawing], barred: bool, metrics: Metrics) -> Drawing:
    axis = max(part.axis for part in parts)
    height = axis + max(part.height - part.axis for part in parts)
    marks: list[Mark] = []
    x = 0.0
    for index, part in enumerate(parts):
        if index and barred:
            marks.append(
                Line(x + metrics.bar / 2, 0, 0, height + metrics.rule / 2, "bar", TOWER_BAR)
            )
            x += metrics.bar
        marks += part.at(x, metrics.snap(axis - part.axis))
        x += part.width
    return Drawing(x, height, axis, marks)


def _stack(parts: list[Drawing], ruled: bool, is_flush: bool, metrics: Metrics) -> Drawing:
    width = max(part.width for part in parts)
    if ruled:
        width += 2 * metrics.overhang
    marks: list[Mark] = []
    y, axis = 0.0, parts[0].axis
    for index, part in enumerate(parts):
        if index and ruled:
            axis = y + metrics.rule / 2
            marks.append(Line(0, axis, width, 0, "rule", TOWER_RULE))
            y += metrics.rule
        marks += part.at(0 if is_flush else metrics.snap((width - part.width) / 2), y)
        y += part.height
    return Drawing(width, y, axis, marks)
