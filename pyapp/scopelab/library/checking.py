"""Runs a grammar's examples, which are its tests."""

from collections.abc import Iterator
from typing import NamedTuple

from scopelab.base.errors import Diagnostic, GrammarError, UsageError
from scopelab.base.limits import DEFAULT_SECONDS
from scopelab.base.text import counted
from scopelab.grammar.reader import Example
from scopelab.grammar.source import Report
from scopelab.library.loading import LoadedGrammar
from scopelab.library.public import Grammar, behind


class Outcome(NamedTuple):
    """What running an example `found` is a number of readings or a verdict, in words."""

    example: Example
    found: str
    faults: tuple[Diagnostic, ...]


def run_examples(grammar: Grammar) -> Iterator[Outcome]:
    loaded = behind(grammar)
    return (run_example(loaded, example) for example in loaded.file.examples)


def run_example(
    grammar: LoadedGrammar, example: Example, seconds: float = DEFAULT_SECONDS
) -> Outcome:
    report = Report()
    run = _argument if example.verdict else _sentence
    result = run(grammar, example, seconds, report)
    try:
        return Outcome(example, result, report.finish())
    except GrammarError as error:
        return Outcome(example, result, error.diagnostics)


def _argument(grammar: LoadedGrammar, example: Example, seconds: float, report: Report) -> str:
    try:
        argument = grammar.follows(example.text, dict(example.switches), limit=1, seconds=seconds)
    except UsageError as error:
        report.add("error", example.place, str(error))
        return "no verdict"
    verdict = argument.verdict or "no verdict"
    if verdict != example.verdict:
        reason = f". {argument.problem.message}" if argument.problem else ""
        report.add("error", example.place, f"expected {example.verdict}, found {verdict}{reason}")
    return verdict


def _sentence(grammar: LoadedGrammar, example: Example, seconds: float, report: Report) -> str:
    analysis = grammar.parse(example.text, dict(example.switches), limit=0, seconds=seconds)
    count = len(analysis.readings)
    reason = f". {analysis.problem.message}" if analysis.problem else ""
    if example.derivations not in (None, analysis.derivations):
        wanted = counted(example.derivations or 0, grammar.theory.unit)
        report.add("error", example.place, f"expected {wanted}, found {analysis.derivations}")
    is_wrong = count != example.expected if example.expected is not None else not count
    if is_wrong or not analysis.complete:
        wanted = "a reading" if example.expected is None else counted(example.expected, "reading")
        report.add("error", example.place, f"expected {wanted}, found {count}{reason}")
    for written in example.readings:
        with report.reading(written):
            if not any(reading.meaning.is_spelt(written) for reading in analysis.readings):
                raise written.error("no reading has this meaning")
    return counted(count, "reading")
