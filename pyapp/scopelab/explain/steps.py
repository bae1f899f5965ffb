"""A meaning reduced one step at a time. In each formula the next redex is marked."""

from collections.abc import Iterable, Iterator
from itertools import islice

from scopelab.base.symbols import IN_A_REDUCTION
from scopelab.base.text import Run
from scopelab.figures.shapes import Box, Figure, Table, Text
from scopelab.logic.printer import typeset
from scopelab.logic.stepping import MAX_STEPS, Unreduced, reductions


def draw_reductions(parts: Iterable[Unreduced]) -> Figure | None:
    rows = list(islice((row for part in parts for row in _rows(part)), MAX_STEPS + 1))
    if not rows:
        return None
    legend = "The marked part is reduced next."
    if len(rows) > MAX_STEPS:
        legend += f" Only the first {MAX_STEPS} steps are shown."
    return Figure(Table(("Step", "Term"), tuple(rows[:MAX_STEPS])), "Reduction", legend)


def _rows(part: Unreduced) -> Iterator[tuple[Box, ...]]:
    term = part.term
    yield Text(part.words), Text(typeset(term, marks_redex=True))
    for name, term in reductions(part.term):
        yield Text((Run(name, tip=IN_A_REDUCTION),)), Text(typeset(term, marks_redex=True))
    if term != part.result:
        yield Text((Run(part.last_step, tip=IN_A_REDUCTION),)), Text(typeset(part.result))
