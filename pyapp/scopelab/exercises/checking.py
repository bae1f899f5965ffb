"""Tests a grammar's exercises: each must have an answer that is judged right."""

from typing import NamedTuple

from scopelab.base.errors import Diagnostic, GrammarError
from scopelab.base.text import counted, plain
from scopelab.exercises.contract import Item
from scopelab.exercises.declared import made_item
from scopelab.grammar.lessons import Exercise, prose
from scopelab.grammar.source import Report
from scopelab.library.loading import LoadedGrammar


class Outcome(NamedTuple):
    """What was `found` is the answer, in a line."""

    found: str
    faults: tuple[Diagnostic, ...]

    @property
    def has_failed(self) -> bool:
        return any([fault.severity == "error" for fault in self.faults])


def check_exercise(grammar: LoadedGrammar, exercise: Exercise) -> Outcome:
    report, found = Report(), "no answer"
    with report.reading(exercise.subject):
        if exercise.kind == "reduce":  # so that the last line alone can be compared
            skipping = made_item(grammar, exercise._replace(may_skip=True))
            found = _check(made_item(grammar, exercise), skipping, exercise, report)
        else:
            item = made_item(grammar, exercise)
            found = _check(item, item, exercise, report)
    try:
        return Outcome(found, report.finish())
    except GrammarError as error:
        return Outcome(found, error.diagnostics)


def _check(item: Item, lenient: Item, exercise: Exercise, report: Report) -> str:
    """`lenient` judges what the teacher expects."""
    solution, expected = item.solution(), exercise.expected
    if solution is None and exercise.kind == "compose":
        if expected:
            raise expected.error("the student defines a word of this tree, so it has no one answer")
        return "for a teacher to judge. " + plain(item.question())
    if solution is None:
        raise exercise.subject.error("no answer to this exercise was found")
    verdict = item.judge(solution, {})
    if not verdict.right:
        raise exercise.subject.error(f"its own answer is not judged right. {verdict.reason}")
    lines = solution.splitlines()
    if exercise.kind == "readings":
        _check_readings(item, len(lines), exercise, report)
        return counted(len(lines), "reading")
    found = lines[-1] if exercise.kind == "reduce" else "; ".join(lines)
    if expected and not lenient.judge(prose(expected), {}).right:
        report.add("error", expected, f"expected {prose(expected)}, found {found}")
    if found == "mismatch" and not expected:
        message = f"{verdict.reason} If that is meant, end the exercise with “=> mismatch”"
        report.add("warning", exercise.subject, message)
    return found


def _check_readings(item: Item, count: int, exercise: Exercise, report: Report) -> None:
    if exercise.expected and int(exercise.expected.text) != count:
        wanted = counted(int(exercise.expected.text), "reading")
        report.add("error", exercise.expected, f"expected {wanted}, found {count}")
    for reading in exercise.readings:
        verdict = item.judge(prose(reading), {})
        if not (verdict.right or verdict.is_on_the_way):
            report.add("error", reading, "no reading has this meaning")
