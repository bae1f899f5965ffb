"""`scopelab parse`."""

import re
import sys
import textwrap
from argparse import Namespace
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from scopelab.base.errors import LimitError, UsageError
from scopelab.base.limits import Budget
from scopelab.base.text import columns, counted, plain
from scopelab.cli import console
from scopelab.cli.inputs import STANDARD_INPUT, each_answered
from scopelab.cli.outputs import refuse_to_overwrite, write_lines
from scopelab.figures.formats import written
from scopelab.figures.shapes import Tree
from scopelab.grammar.files import included_paths, open_grammar
from scopelab.grammar.problems import Problem
from scopelab.grammar.switches import settings
from scopelab.library.loading import load_for_one_use
from scopelab.logic.printer import show
from scopelab.logic.tptp import Symbols
from scopelab.results.analysis import SentenceAnalysis, Wanted
from scopelab.results.reading import SentenceReading
from scopelab.results.views import check_view
from scopelab.results.wording import assumed, group_heading, heading_in_list, headline, remarks
from scopelab.views.force import labelled_parts

if TYPE_CHECKING:
    from scopelab.explain.models.situation import Situation
    from scopelab.explain.outcomes import Outcome

_EXPORTS = ("svg", "latex", "nltk", "tptp")


def parse_command(arguments: Namespace) -> int:
    wants_figure = (arguments.view, arguments.reading, arguments.derivation) != (None,) * 3
    if arguments.json and wants_figure:
        raise UsageError("--view, --reading and --derivation choose a figure, so not --json")
    if arguments.reading is not None and arguments.reading < 1:
        raise UsageError("--reading counts from 1")
    arguments.format = arguments.format or ("text" if wants_figure else None)
    run = _Run(arguments)
    if arguments.output:
        check_output(arguments)
    if arguments.format in ("latex", "nltk"):  # the other exports are ASCII where they must be
        console.use_utf8()
    write_lines(run.results(), arguments.output)
    return run.status


def check_output(arguments: Namespace) -> None:
    output, file = arguments.output, open_grammar(arguments.grammar)
    refuse_to_overwrite(output, "the grammar", file.path)
    refuse_to_overwrite(output, "included by the grammar", *included_paths(file))
    refuse_to_overwrite(output, "the situation", arguments.situation)
    if arguments.text == STANDARD_INPUT:
        refuse_to_overwrite(output, "the standard input", sys.stdin)


def for_this_console(drawn: str, arguments: Namespace) -> str:
    """In SVG, character references survive whatever a shell does to the bytes."""
    if arguments.format == "svg" and not (arguments.output or console.is_utf8()):
        return drawn.encode("ascii", "xmlcharrefreplace").decode()
    return drawn


def underlining(text: str, problem: Problem | None) -> Iterator[str]:
    """A line that points at what is at fault in `text`, if anything is."""
    if problem and problem.suspects and text.isprintable():
        marks = ""
        for start, end, _ in problem.suspects:
            marks = marks.ljust(columns(text[:start])) + "^" * columns(text[start:end])
        yield marks


class _Run:
    """Answers each input in turn. `status` is the worst so far."""

    def __init__(self, arguments: Namespace) -> None:
        self.status = 0
        self._arguments = arguments
        self._grammar = grammar = load_for_one_use(arguments.grammar)
        for warning in grammar.warnings:
            console.warn(warning)
        self._switches = settings(grammar.file.switches, dict(arguments.set or ()))
        if arguments.view is not None:
            check_view(arguments.view, grammar.theory)
        self._symbols = Symbols()  # all that is exported makes one problem
        self._situation: Situation | None = None
        if arguments.situation:
            from scopelab.cli.explanations import open_situation

            self._situation = open_situation(arguments.situation, grammar.parser.lexicon.twins)
        draws_each = arguments.format not in (None, "svg") and not arguments.reading
        self._wanted = Wanted(
            arguments.limit and max(arguments.limit, arguments.reading or arguments.limit),
            is_written=True,
            leaves_time=bool(arguments.explain or arguments.situation or draws_each),
        )

    def results(self) -> Iterator[str]:
        return each_answered(self._arguments, self._answer)

    def _answer(self, text: str, is_blank: bool) -> Iterator[str]:
        budget = Budget.for_input(self._arguments.seconds, owns_process=True)
        analysis = self._grammar.analyse(text, self._switches, self._wanted, budget)
        for warning in analysis.warnings:
            console.warn(warning)
        if analysis.problem and not is_blank:
            self.status = max(self.status, 2 if analysis.problem.kind == "limit" else 1)
        try:
            if self._arguments.json:
                yield self._json(analysis, budget)
            elif self._arguments.format in _EXPORTS:
                yield from self._exports(analysis, budget)
            else:
                yield from self._text(analysis, budget)
            yield from self._faulty_tree(analysis.problem)
        except (UsageError, LimitError) as error:
            self._fail(str(error))

    def _faulty_tree(self, problem: Problem | None) -> Iterator[str]:
        """A tree that does not compose is drawn all the same, with its fault marked."""
        arguments, figure = self._arguments, problem.figure if problem else None
        is_drawn = arguments.format in ("text", "svg", "latex") and not arguments.json
        if is_drawn and figure and isinstance(figure.content, Tree):
            yield for_this_console(written(figure, arguments.format, {}), arguments)

    def _fail(self, message: str) -> None:
        console.warn(f"scopelab: {message}")
        self.status = 2

    def _truths(
        self, analysis: SentenceAnalysis, budget: Budget
    ) -> "dict[SentenceReading, Outcome]":
        """Each reading in the `--situation`. Explaining gets the time that this leaves."""
        if self._situation is None:
            return {}
        from scopelab.cli.explanations import judged

        truths, warnings = judged(analysis, self._situation, budget.portion(0.5))
        for warning in warnings:
            console.warn(f"{self._arguments.situation}: warning: {warning}")
        analysis.seconds_left = budget.seconds_for_light_work()
        return dict(zip(analysis.readings, truths, strict=True))

    def _json(self, analysis: SentenceAnalysis, budget: Budget) -> str:
        truths = self._truths(analysis, budget)
        fields = analysis.as_json(self._arguments.explain)
        for reading, truth in truths.items():
            fields["readings"][reading.index] |= truth.as_json()
        return console.json_line(fields, bool(self._arguments.output))

    def _exports(self, analysis: SentenceAnalysis, budget: Budget) -> Iterator[str]:
        if analysis.problem:
            console.warn(f"scopelab: {analysis.problem.message}")
        if self._arguments.format == "tptp":
            analysis.declared_in(self._symbols)
        for reading in self._chosen(analysis, budget):
            if self._arguments.format in ("nltk", "tptp"):
                yield reading.exported(self._arguments.format, self._symbols)
            else:
                yield for_this_console(self._drawn(reading), self._arguments)

    def _text(self, analysis: SentenceAnalysis, budget: Budget) -> Iterator[str]:
        arguments, truths = self._arguments, self._truths(analysis, budget)
        chosen = self._chosen(analysis, budget)

        def more(reading: SentenceReading) -> Iterator[str]:
            lines: list[str] = []
            if truths or arguments.explain:
                from scopelab.cli.explanations import explanation_lines, truth_line

                lines += [truth_line(truths[reading])] if truths else []
                lines += explanation_lines(reading, analysis) if arguments.explain else ()
            indent = " " * (len(str(len(analysis.readings))) + 2)
            yield from (indent + line for line in lines)
            if arguments.format:
                yield f"\n{self._drawn(reading)}"

        yield "\n".join(_listing(analysis, chosen, more, is_whole=not arguments.reading))

    def _chosen(self, analysis: SentenceAnalysis, budget: Budget) -> Iterator[SentenceReading]:
        """The one that was asked for; or all, for as long as there is time to draw them."""
        readings = analysis.readings
        if readings and (self._arguments.reading or self._arguments.format == "svg"):
            number = self._arguments.reading or 1
            if number > len(readings):
                only = counted(len(readings), "reading")
                raise UsageError(f"there is no reading {number}, only {only}")
            readings = readings[number - 1 : number]
        drawing = budget.lasting(budget.seconds_for_light_work())
        for done, reading in enumerate(readings):
            if done and self._arguments.format and drawing.is_spent():
                limit = f"The work limit of {budget.seconds:g} s was reached"
                self._fail(f"{limit} after {done:,} of {counted(len(readings), 'reading')}.")
                return
            yield reading

    def _drawn(self, reading: SentenceReading) -> str:
        arguments = self._arguments
        number = 1 if arguments.derivation is None else arguments.derivation
        view = arguments.view or "derivation"
        if arguments.format != "svg":
            return reading.draw(view, arguments.format, number)
        if arguments.glyphs and (figure := reading.figure(view, number)):
            from scopelab.site.assemble import outlined_svg

            return outlined_svg(figure, reading.tree.colours())
        return reading.draw(view, "svg", number)


def _formula_lines(reading: SentenceReading) -> list[str]:
    parts = labelled_parts(reading.meaning.formula)
    if len(parts) == 1:
        return [reading.display]
    width = max([len(label) for label, _ in parts]) + 1
    return [f"{label + ':':{width}} {show(part)}" for label, part in parts]


def _listing(
    analysis: SentenceAnalysis,
    chosen: Iterator[SentenceReading],
    more: Callable[[SentenceReading], Iterator[str]],
    is_whole: bool,
) -> Iterator[str]:
    """Unless the list `is_whole`, it has one reading, which stands in no group."""
    is_search = bool(analysis.readings and analysis.readings[0].span)
    yield textwrap.shorten(analysis.input, 200, placeholder=" …") if is_search else analysis.input
    problem = analysis.problem
    yield from underlining(analysis.input, problem)
    summary = headline(analysis)
    if analysis.derivations:
        summary += f", from {counted(analysis.derivations, analysis.theory.unit)}"
    if problem:
        summary += f". {problem.message}"
    elif not analysis.complete:
        summary += ". Use --limit 0 to list them all."
    yield summary
    if problem and re.search(r"\btherefore\b|∴", analysis.input, re.IGNORECASE):
        yield "An argument is judged by “scopelab follows”."
    yield from map(str, analysis.guesses)
    width = len(str(len(analysis.readings)))
    for reading in chosen:
        heading = heading_in_list(reading) if is_whole else reading.heading
        if is_whole and (lines := group_heading(reading)):
            yield from ("", *lines, "─" * max(map(columns, lines)))
        first, *rest = filter(None, [plain(heading), *_formula_lines(reading), remarks(reading)])
        yield f"\n{reading.index + 1:>{width}}  {first}"
        yield from (f"{'':{width}}  {line}" for line in rest)
        yield from more(reading)
    if analysis.shared_assumptions:
        yield f"\n{assumed(analysis.shared_assumptions)}"
    yield ""
