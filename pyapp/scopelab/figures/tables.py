"""Lays out tables: cells start at the left, and share the axis of their first line."""

from itertools import accumulate

from scopelab.base.text import Run
from scopelab.figures.boxes import Drawing, Line, Mark, Metrics, lay_out_box
from scopelab.figures.shapes import Box, Table, Text, wrapped


def lay_out_table(table: Table, longest: int, metrics: Metrics) -> Drawing:
    """Text of more than `longest` characters is wrapped."""

    def cell(box: Box) -> Drawing:
        if not isinstance(box, Text):
            return lay_out_box(box, metrics)
        lines = [lay_out_box(line, metrics) for line in wrapped(box.runs, longest).parts]
        marks = [mark for row, line in enumerate(lines) for mark in line.at(0, row * metrics.line)]
        width = max(line.width for line in lines)
        return Drawing(width, len(lines) * metrics.line, lines[0].axis, marks)

    header = tuple([Text((Run(name),)) for name in table.header])
    rows = [[cell(box) for box in row] for row in (header, *table.rows)]
    widths = [max(drawing.width for drawing in column) for column in zip(*rows, strict=True)]
    *lefts, right = accumulate([width + metrics.column for width in widths], initial=0.0)
    marks: list[Mark] = []
    y = 0.0
    for row in rows:
        axis = max(drawing.axis for drawing in row)
        for left, drawing in zip(lefts, row, strict=True):
            marks += drawing.at(left, y + axis - drawing.axis)
        y += axis + max(drawing.height - drawing.axis for drawing in row) + metrics.tier
        if row is rows[0]:
            marks.append(Line(0, y - metrics.tier / 2, right - metrics.column, 0, "step"))
    return Drawing(right - metrics.column, y - metrics.tier, 0, marks)
