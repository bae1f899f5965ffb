"""`scopelab compare`."""

from argparse import Namespace
from collections.abc import Iterator

from scopelab.cli.console import input_lines, json_line
from scopelab.comparing import GRAMMARS, Comparison, compare
from scopelab.figures.shapes import Figure, Table, Text
from scopelab.figures.terminal import to_text
from scopelab.loading import load
from scopelab.text import Run


def compare_command(arguments: Namespace) -> int:
    grammars, status = [load(name) for name in GRAMMARS], 0
    for text in input_lines() if arguments.text == "-" else [arguments.text]:
        comparison = compare(text, grammars)
        print(
            json_line(comparison.as_json()) if arguments.json else "\n".join(_listing(comparison)),
            flush=True,
        )
        problems = [analysis.problem for analysis in comparison.analyses.values()]
        is_limit = all([problem and problem.kind == "limit" for problem in problems])
        status = max(status, 2 if is_limit else int(not comparison.rows))
    return status


def _listing(comparison: Comparison) -> Iterator[str]:
    def cell(name: str, numbers: list[int]) -> str:
        if numbers:
            return ", ".join([str(number + 1) for number in numbers])
        return "?" if comparison.status(name) else "no"

    yield comparison.text
    rows = [
        tuple(
            [
                Text((Run(text),))
                for text in (
                    *[cell(name, found.get(name, [])) for name in GRAMMARS],
                    reading.display,
                )
            ]
        )
        for reading, found in comparison.rows
    ]
    if rows:
        yield f"\n{to_text(Figure(Table((*GRAMMARS, 'meaning'), tuple(rows)), ''))}\n"
        yield "A number is that of the theory's own reading. “no” means that it lacks the meaning."
    for name in GRAMMARS:
        yield from comparison.remarks(name, name)
    if not comparison.is_proved:
        yield "Some meanings were matched, or kept apart, without proof."
