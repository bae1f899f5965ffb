"""A derivation taken apart into numbered steps, each with its rules in words."""

import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from scopelab.base.text import Run, plain
from scopelab.figures.boxes import Drawing, Label, Line, Mark
from scopelab.figures.layout import LONGEST_CELL, METRICS, lay_out
from scopelab.figures.shapes import Figure, Note, Proof, Proofs, steps

_INDENT = 2 * METRICS.line


class Step(NamedTuple):
    """The `figure` has one line, from the premises as they stand. A `reduction` may follow it."""

    figure: Figure
    notes: tuple[Note, ...]
    reduction: Figure | None = None


def taken_apart(derivation: Figure) -> list[Step]:
    assert isinstance(derivation.content, Proofs)
    apart = []
    for step in steps(derivation.content):
        premises = tuple([Proof(premise.words, premise.conclusion) for premise in step.premises])
        parts = " + ".join([f"“{plain(premise.words)}”" for premise in premises])
        content = Proofs((step._replace(premises=premises),))
        apart.append(Step(Figure(content, f"{parts} by {plain(step.rule) or '⇝'}"), step.notes))
    return apart


def lay_out_steps(listed: list[Step]) -> Drawing:
    """One under another, with a line between them."""
    marks: list[Mark] = []
    y, width, ends = 0.0, 0.0, []
    for number, step in enumerate(listed, 1):
        marks += _line(f"{number}.", 1).at(0, y)
        for drawing in _pieces(step):
            marks += drawing.at(_INDENT, y)
            y, width = y + drawing.height, max(width, _INDENT + drawing.width)
        ends.append(y + METRICS.line / 2)
        y += METRICS.line
    marks += [Line(0, end, width, 0, "leader") for end in ends[:-1]]
    return Drawing(width, y - METRICS.line, 0, marks)


def _pieces(step: Step) -> Iterator[Drawing]:
    gap = Drawing(0, METRICS.tier, 0, [])
    yield from (lay_out(step.figure), gap)
    for note in step.notes:
        for text in textwrap.wrap(f"{note.name}: {note.text}", LONGEST_CELL):
            yield _line(text, METRICS.small)
    if step.reduction:
        yield from (gap, lay_out(step.reduction))


def _line(text: str, scale: float) -> Drawing:
    runs = (Run(text),)
    width, height = METRICS.width(runs) * scale, METRICS.line * scale
    return Drawing(width, height, 0, [Label(0, height / 2, width, runs, scale)])
