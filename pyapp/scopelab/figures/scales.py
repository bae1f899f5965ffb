"""Lays out scales: a line for each measure, with individuals above it and numbers below."""

from collections.abc import Sequence
from itertools import pairwise

from scopelab.base.text import Run
from scopelab.figures.boxes import Drawing, Label, Line, Mark, Metrics, label_at, polyline
from scopelab.figures.shapes import Degree, Scale

_TICK = 4
_SHORTEST = 130  # from the lowest degree to the highest
_STANDARD = (Run("standard"),)


def lay_out_scales(scales: Sequence[Scale], metrics: Metrics) -> Drawing:
    """One below another, all of one length. Each is named at its upper end, which is the right."""
    stops = [_stops(scale, metrics) for scale in scales]
    length = max([xs[-1] for xs in stops])
    marks: list[Mark] = []
    y = width = 0.0
    for scale, xs in zip(scales, stops, strict=True):
        y += metrics.line * max([len(degree.holders) for degree in scale.degrees]) + _TICK
        name = (Run(scale.name),)
        name_width = metrics.width(name) * metrics.small
        marks.append(polyline([(0, y), (length, y)], "arrow"))
        marks.append(Label(length + metrics.tier, y, name_width, name, metrics.small))
        for degree, x in zip(scale.degrees, xs, strict=False):
            marks += _degree(degree, x * length / xs[-1], y, metrics)
        has_text_below = any([degree.value or not degree.holders for degree in scale.degrees])
        y += metrics.line * (1.7 if has_text_below else 1.1)
        width = max(width, length + metrics.tier + name_width)
    return Drawing(width, y - 0.6 * metrics.line, 0, marks)


def _stops(scale: Scale, metrics: Metrics) -> list[float]:
    """The place of each degree, in proportion if the labels allow; and then that of the tip."""
    widths = [_width(degree, metrics) + 2 * metrics.tier for degree in scale.degrees]
    span = scale.degrees[-1].height - scale.degrees[0].height
    stops = [widths[0] / 2]
    for (lower, higher), pair in zip(pairwise(scale.degrees), pairwise(widths), strict=True):
        share = (higher.height - lower.height) / span if span else 0
        stops.append(stops[-1] + max(sum(pair) / 2, share * _SHORTEST))
    return [*stops, stops[-1] + widths[-1] / 2 + metrics.tier]


def _width(degree: Degree, metrics: Metrics) -> float:
    below = (Run(degree.value),) if degree.holders else _STANDARD
    above = [metrics.width((Run(name, True),)) for name in degree.holders]
    return max([metrics.width(below) * metrics.small, *above])


def _degree(degree: Degree, x: float, y: float, metrics: Metrics) -> list[Mark]:
    below = y + _TICK + metrics.line / 2
    if not degree.holders:
        return [
            Line(x, y - metrics.line, 0, metrics.line + _TICK, "dashed"),
            label_at(_STANDARD, x, below, metrics, metrics.small),
        ]
    marks: list[Mark] = [Line(x, y - _TICK, 0, 2 * _TICK, "branch")]
    for row, name in enumerate(reversed(degree.holders)):
        marks.append(
            label_at((Run(name, True),), x, y - _TICK - metrics.line * (row + 0.5), metrics)
        )
    if degree.value:
        marks.append(label_at((Run(degree.value),), x, below, metrics, metrics.small))
    return marks
