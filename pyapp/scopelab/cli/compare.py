"""`scopelab compare`."""

from argparse import Namespace
from collections.abc import Iterator

from scopelab.base.memory import freeing_afterwards
from scopelab.base.text import Run
from scopelab.cli.console import json_line
from scopelab.cli.inputs import sentences
from scopelab.figures.shapes import Figure, Table, Text
from scopelab.figures.terminal import to_text
from scopelab.library.comparing import GRAMMARS, Comparison, Row, compare
from scopelab.library.public import load


def compare_command(arguments: Namespace) -> int:
    grammars, status = [load(name) for name in GRAMMARS], 0
    for text, is_blank in sentences(arguments.text):
        if arguments.json or not is_blank:
            with freeing_afterwards():
                outcome = _report(compare(text, grammars), arguments.json)
            status = status if is_blank else max(status, outcome)
    return status


def _report(comparison: Comparison, as_json: bool) -> int:
    """Prints the comparison, and gives the exit status."""
    print(
        json_line(comparison.as_json()) if as_json else "\n".join(_listing(comparison)), flush=True
    )
    problems = [analysis.problem for analysis in comparison.analyses.values()]
    is_limit = all([problem and problem.kind == "limit" for problem in problems])
    if is_limit:
        return 2
    return 0 if comparison.rows else 1


def _listing(comparison: Comparison) -> Iterator[str]:
    def cell(row: Row, name: str) -> str:
        if name in row.indexes:
            return ", ".join([str(number + 1) for number in row.indexes[name]])
        return "?" if comparison.doubt(row, name) else "no"

    yield comparison.text
    texts = [
        [*[cell(row, name) for name in GRAMMARS], row.reading.display] for row in comparison.rows
    ]
    rows = [tuple([Text((Run(text),)) for text in row]) for row in texts]
    if rows:
        yield f"\n{to_text(Figure(Table((*GRAMMARS, 'meaning'), tuple(rows)), ''))}\n"
        yield "A number is that of the theory's own reading. “no” means that it lacks the meaning."
    for name in GRAMMARS:
        yield from comparison.remarks(name, name)
    if not comparison.is_proved:
        yield "Some meanings were matched, or kept apart, without proof."
