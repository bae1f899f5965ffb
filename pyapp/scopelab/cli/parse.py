"""`scopelab parse`."""

import sys
import textwrap
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator

from scopelab.analysis import Analysis, headline, remarks
from scopelab.cli.console import input_lines, json_line, write_file
from scopelab.errors import UsageError
from scopelab.grammar.switches import settings
from scopelab.loading import load_for_one_use
from scopelab.reading import Reading
from scopelab.text import columns, counted, plain


def parse_command(arguments: Namespace) -> int:
    wants_figure = (arguments.view, arguments.reading, arguments.derivation) != (None,) * 3
    if arguments.json and wants_figure:
        raise UsageError("--view, --reading and --derivation choose a figure, so not --json")
    if arguments.reading is not None and arguments.reading < 1:
        raise UsageError("--reading counts from 1")
    arguments.format = arguments.format or ("text" if wants_figure else None)
    grammar = load_for_one_use(arguments.grammar)
    for warning in grammar.warnings:
        print(warning, file=sys.stderr)
    switches = settings(grammar._file.switches, dict(arguments.set or ()))
    limit = arguments.limit and max(arguments.limit, arguments.reading or arguments.limit)
    statuses = [0]
    if arguments.situation:
        from scopelab.cli.explanations import open_situation

        arguments.situation = open_situation(arguments.situation)

    def results() -> Iterator[str]:
        for text in input_lines() if arguments.text == "-" else [arguments.text]:
            analysis = grammar.parse(text, switches, limit=limit, seconds=arguments.seconds)
            for warning in analysis.warnings:
                print(warning, file=sys.stderr)
            if analysis.problem:
                statuses.append(2 if analysis.problem.kind == "limit" else 1)
            try:
                yield from _written(analysis, grammar._theory.unit, arguments)
            except UsageError as error:
                print(f"scopelab: {error}", file=sys.stderr)
                statuses.append(2)

    _write(results(), arguments.output)
    return max(statuses)


def _write(results: Iterable[str], path: str | None) -> None:
    if path is None:
        for result in results:
            print(result, flush=True)
    # With nothing to write, a file that is already there stays as it is.
    elif text := "".join(f"{result}\n" for result in results):
        write_file(path, text)


def _written(analysis: Analysis, unit: str, arguments: Namespace) -> Iterator[str]:
    if arguments.json:
        fields = analysis.as_json(arguments.explain)
        if arguments.situation:
            from scopelab.cli.explanations import truth_fields

            for own, reading in zip(fields["readings"], analysis.readings, strict=True):
                own |= truth_fields(reading, arguments.situation)
        yield json_line(fields, bool(arguments.output))
        return
    chosen = list(enumerate(analysis.readings, 1))
    if chosen and (arguments.reading or arguments.format == "svg"):
        number = arguments.reading or 1
        if number > len(chosen):
            raise UsageError(
                f"there is no reading {number}, only {counted(len(chosen), 'reading')}"
            )
        chosen = [chosen[number - 1]]

    def drawn(reading: Reading) -> str:
        number = 1 if arguments.derivation is None else arguments.derivation
        view = arguments.view or "derivation"
        if (
            arguments.glyphs
            and arguments.format == "svg"
            and (figure := reading._figure(view, number))
        ):
            from scopelab.site.assemble import outlined_svg

            return outlined_svg(figure, reading._tree.colours())
        return reading.draw(view, arguments.format, number)

    def more(reading: Reading) -> Iterator[str]:
        if arguments.explain or arguments.situation:
            from scopelab.cli.explanations import explanation_lines, truth_line

            indent = " " * (len(str(len(analysis.readings))) + 2)
            lines = [truth_line(reading, arguments.situation)] if arguments.situation else []
            lines += explanation_lines(reading, analysis) if arguments.explain else ()
            yield from (indent + line for line in lines)
        if arguments.format:
            yield f"\n{drawn(reading)}"

    if arguments.format in (None, "text"):
        yield "\n".join(_listing(analysis, unit, chosen, more))
        return
    if analysis.problem:
        print(f"scopelab: {analysis.problem.message}", file=sys.stderr)
    for _, reading in chosen:
        yield (
            reading.draw("formula", arguments.format)
            if arguments.format in ("nltk", "tptp")
            else drawn(reading)
        )


def _listing(
    analysis: Analysis,
    unit: str,
    chosen: list[tuple[int, Reading]],
    more: Callable[[Reading], Iterator[str]],
) -> Iterator[str]:
    is_search = bool(analysis.readings and analysis.readings[0].span)
    yield textwrap.shorten(analysis.input, 200, placeholder=" …") if is_search else analysis.input
    problem = analysis.problem
    if problem and problem.suspects and analysis.input.isprintable():
        marks = ""
        for start, end, _ in problem.suspects:
            marks = marks.ljust(columns(analysis.input[:start]))
            marks += "^" * columns(analysis.input[start:end])
        yield marks
    summary = headline(analysis)
    if analysis.derivations:
        summary += f", from {counted(analysis.derivations, unit)}"
    if problem:
        summary += f". {problem.message}"
    elif not analysis.complete:
        summary += ". Use --limit 0 to list them all."
    yield summary
    yield from map(str, analysis.guesses)
    width = len(str(len(analysis.readings)))
    for number, reading in chosen:
        first, *rest = filter(
            None,
            [plain(reading._heading), reading.display, remarks(reading, analysis, unit)],
        )
        yield f"\n{number:>{width}}  {first}"
        yield from (f"{'':{width}}  {line}" for line in rest)
        yield from more(reading)
    yield ""
