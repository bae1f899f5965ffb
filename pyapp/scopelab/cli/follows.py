"""`scopelab follows`."""

from argparse import Namespace
from collections.abc import Iterator

from scopelab.arguing.verdicts import JudgedArgument, JudgedReading
from scopelab.base.errors import LimitError, UsageError
from scopelab.base.limits import Budget
from scopelab.base.text import counted
from scopelab.cli import console
from scopelab.cli.inputs import each_answered
from scopelab.cli.outputs import write_lines
from scopelab.cli.parse import check_output, for_this_console, underlining
from scopelab.explain.arguments.trial import CONTRADICTS, FOLLOWS, INCONSISTENT, VERDICTS
from scopelab.figures.terminal import to_text
from scopelab.grammar.switches import settings
from scopelab.library.loading import load_for_one_use
from scopelab.results.wording import with_cause


def follows_command(arguments: Namespace) -> int:
    if arguments.json and (arguments.view or arguments.reading is not None):
        raise UsageError("--view and --reading choose a figure, so not --json")
    if arguments.reading is not None and arguments.reading < 1:
        raise UsageError("--reading counts from 1")
    run = _Run(arguments)
    if arguments.output:
        check_output(arguments)
    if arguments.format == "latex":
        console.use_utf8()
    write_lines(run.results(), arguments.output)
    return run.status


class _Run:
    """Answers each argument in turn. `status` is the worst so far, whatever the verdicts."""

    def __init__(self, arguments: Namespace) -> None:
        self.status = 0
        self._arguments = arguments
        self._grammar = load_for_one_use(arguments.grammar)
        for warning in self._grammar.warnings:
            console.warn(warning)
        self._switches = settings(self._grammar.file.switches, dict(arguments.set or ()))

    def results(self) -> Iterator[str]:
        return each_answered(self._arguments, self._answer)

    def _answer(self, text: str, is_blank: bool) -> Iterator[str]:
        arguments = self._arguments
        limit = arguments.limit and max(arguments.limit, arguments.reading or arguments.limit)
        budget = Budget.for_input(arguments.seconds, owns_process=True)
        argument = self._grammar.argue(text, self._switches, limit, budget)
        if argument.problem and not is_blank:
            self.status = max(self.status, 2 if argument.problem.kind == "limit" else 1)
        try:
            if arguments.json:
                yield console.json_line(argument.as_json(), bool(arguments.output))
            elif arguments.format in (None, "text"):
                yield "\n".join(self._listing(argument))
            elif argument.readings:
                drawn = self._chosen(argument).draw(arguments.view, arguments.format)
                yield for_this_console(drawn, arguments)
            elif argument.problem:
                console.warn(f"scopelab: {argument.problem.message}")
        except (UsageError, LimitError) as error:
            console.warn(f"scopelab: {error}")
            self.status = 2

    def _chosen(self, argument: JudgedArgument) -> JudgedReading:
        number, count = self._arguments.reading or 1, len(argument.readings)
        if number > count:
            raise UsageError(f"there is no reading {number}, only {counted(count, 'reading')}")
        return argument.readings[number - 1]

    def _listing(self, argument: JudgedArgument) -> Iterator[str]:
        """Every verdict, and the proof or the counterexample for the chosen reading."""
        yield argument.input
        yield from underlining(argument.input, argument.problem)
        if argument.readings:
            yield _summary(argument)
        if argument.problem and argument.problem.cause:
            yield f"{with_cause('No verdict', argument.problem)}. {argument.problem.message}"
        elif argument.problem:
            yield argument.problem.message
        yield from map(str, argument.guesses)
        chosen = self._chosen(argument) if argument.readings else None
        width = len(str(len(argument.readings)))
        for number, reading in enumerate(argument.readings, 1):
            yield f"\n{number:>{width}}  {reading.verdict}"
            lines = [reading.premises.display, f"∴ {reading.conclusion.display}"]
            lines += [reading.reason or "", *reading.assumes]
            lines += self._evidence(reading) if reading is chosen else ()
            yield from (f"{'':{width}}  {line}".rstrip() for line in lines if line)
        yield ""

    def _evidence(self, reading: JudgedReading) -> list[str]:
        is_proved = reading.verdict in (FOLLOWS, CONTRADICTS, INCONSISTENT)
        view = self._arguments.view or ("proof" if is_proved else "against")
        try:
            figure = reading.figure(view)
        except LimitError as error:
            return [str(error)]
        if figure is None:
            return [reading.draw(view)] if self._arguments.view else []
        if view == "proof":
            return [" ", *to_text(figure).splitlines(), " ", figure.legend]
        return [
            f"{'Counterexample' if view == 'against' else 'All are true here'}: {figure.legend}"
        ]


def _summary(argument: JudgedArgument) -> str:
    first, count = argument.readings[0].verdict, len(argument.readings)
    summary = VERDICTS[first]
    if len({reading.verdict for reading in argument.readings}) > 1:
        summary = f"It depends on the reading. On the first, {summary[0].lower()}{summary[1:]}"
    if count > 1 or not argument.complete:
        summary += f" {'' if argument.complete else 'First '}{counted(count, 'reading')}."
    return summary
