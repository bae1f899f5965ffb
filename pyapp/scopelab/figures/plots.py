"""Lays out line charts of proportions."""

from collections.abc import Sequence
from itertools import pairwise

from scopelab.base.text import Run
from scopelab.figures.boxes import Drawing, Label, Line, Mark, Metrics, Ring, label_at

_WIDTH, _HEIGHT = 340, 180


def lay_out_plot(
    series: Sequence[tuple[str, Sequence[float]]], axis: str, metrics: Metrics
) -> Drawing:
    """Each series has a value from 0 to 1 for 0, 1, 2 and so on. All but the first are dashed."""
    left, top = 2.2 * metrics.line, metrics.line / 2
    base, last = top + _HEIGHT, max(len(series[0][1]) - 1, 1)
    marks: list[Mark] = []
    for quarter in range(5):
        y = base - quarter * _HEIGHT / 4
        marks.append(Line(left, y, _WIDTH, 0, "leader" if quarter else "step"))
        marks.append(label_at((Run(f"{25 * quarter}%"),), left / 2.4, y, metrics, metrics.small))
    for step in range(last + 1):
        x = left + step * _WIDTH / last
        marks.append(
            label_at((Run(str(step)),), x, base + metrics.line * 0.7, metrics, metrics.small)
        )
    below = base + 1.6 * metrics.line
    marks.append(label_at((Run(axis),), left + _WIDTH / 2, below, metrics, metrics.small))
    for number, (name, values) in enumerate(series):
        kind = "dashed" if number else "branch"
        points = [
            (left + step * _WIDTH / last, base - value * _HEIGHT)
            for step, value in enumerate(values)
        ]
        marks += [Ring(x, y, 2.5) for x, y in points]
        marks += [Line(x, y, a - x, b - y, kind) for (x, y), (a, b) in pairwise(points)]
        below += metrics.line
        width = metrics.width((Run(name),)) * metrics.small
        marks += [
            Line(left, below, 30, 0, kind),
            Label(left + 40, below, width, (Run(name),), metrics.small),
        ]
    return Drawing(left + _WIDTH + metrics.tier, below + metrics.line / 2, 0, marks)
