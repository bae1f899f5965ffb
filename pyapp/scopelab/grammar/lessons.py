"""Reads the statements that set exercises. `exercises/declared.py` makes items of them.

    answers shown

    lesson Scope
      text A sentence with two quantifiers may have two readings.
      points 2

    exercise readings: a guide admires every tourist => 2
      hint Must it be the same guide?
      points 3

A line such as `points` holds for the exercise or lesson that it is under, and before the first of
those for the whole set. The nearest one counts.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from scopelab.base.text import listed, unknown
from scopelab.grammar.source import EXAMPLE_PARTS, Report, Source, Span

KINDS = ("type", "reduce", "define", "compose", "readings", "situation", "follows")
_HEADINGS = ("lesson", "exercise")
_OF_SOME_KINDS = {
    "reading": ("readings", "follows"),
    "true": ("situation",),
    "false": ("situation",),
    "undefined": ("compose",),
}
_CHOICES = {"answers": ("shown", "hidden"), "skipping": ("allowed", "forbidden")}
_ARROW = re.compile("⇒|(?<![<=])=>")
_POINTS = re.compile(r"[0-9]{1,6}([.,][0-9]{1,6})?")


class Exercise(NamedTuple):
    """`subject` is the formula, word, tree, sentence or argument that it is about.

    `expected` is what follows its arrow. `directions` are its lesson's paragraphs, and `notes` its
    own. `grammar` names a bundled grammar to use in place of this one, and `switches` are the
    `NAME=VALUE` of each `set`. `true` and `false` are the two readings of a situation.
    """

    kind: str
    subject: Span
    expected: Span | None = None
    lesson: str = ""
    directions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()
    points: str = "1"  # a decimal number
    shows_answer: bool = False
    may_skip: bool = False
    grammar: Span | None = None
    switches: tuple[Span, ...] = ()
    readings: tuple[Span, ...] = ()
    true: Span | None = None
    false: Span | None = None
    undefined: tuple[Span, ...] = ()


class Line(NamedTuple):
    statement: Span
    keyword: str
    rest: Span


def lesson_lines(statements: Iterable[Span]) -> list[Line]:
    """Those of the `statements` that are about exercises, and no part of the grammar itself."""
    lines = []
    under_a_heading: set[Source] = set()
    for statement in statements:
        source = statement.source
        if not source.lesson_words:
            continue
        keyword = source.lesson_keyword(statement.text.partition("\n")[0])
        if keyword in _HEADINGS:
            under_a_heading.add(source)
        elif statement.text.lower().startswith("example "):
            under_a_heading.discard(source)
        if keyword and (keyword not in EXAMPLE_PARTS or source in under_a_heading):
            rest = statement.part(len(keyword))
            lines.append(Line(statement, keyword, rest.part(1) if rest.text[:1] == ":" else rest))
    return lines


def read_exercises(
    lines: Sequence[Line], main: Source, check_switches: Callable[[Span], object], report: Report
) -> tuple[Exercise, ...]:
    """Those of the `main` file. `check_switches` raises unless the grammar has a `NAME=VALUE`."""
    reader = _Reader(main, report)
    for line in lines:
        if line.statement.source is main:
            with report.reading(line.statement):
                reader.read(line)
    reader.end_lesson()
    for exercise in reader.exercises:
        if (given := exercise.true or exercise.false) and not (exercise.true and exercise.false):
            report.add("error", given, "expected both a “true” reading and a “false” one")
        for switch in () if exercise.grammar else exercise.switches:
            with report.reading(switch):
                check_switches(switch)
    return tuple(reader.exercises)


class _Reader:
    """The set and a lesson are kept as blank exercises, which each new exercise starts from."""

    def __init__(self, main: Source, report: Report) -> None:
        self.exercises: list[Exercise] = []
        self._report = report
        self._whole_set = self._lesson = Exercise("", Span(main, 0, 0))
        self._heading: Line | None = None  # the latest

    def read(self, line: Line) -> None:
        if line.keyword == "lesson":
            self._begin_lesson(line)
        elif line.keyword == "exercise":
            self._begin_exercise(line)
        elif self._heading is None:
            self._whole_set = self._lesson = _with_part(self._lesson, line)
        elif self._heading.keyword == "lesson":
            self._lesson = _with_part(self._lesson, line)
        elif self.exercises[-1].kind in KINDS:
            self.exercises[-1] = _with_part(self.exercises[-1], line)
            if _stands_apart(line.statement, self._heading.statement):
                message = "this holds for the exercise above it only; to set it for later ones, "
                self._report.add("warning", line.statement, message + "put it under a “lesson”")

    def end_lesson(self) -> None:
        if self._heading and self._heading.keyword == "lesson":
            message = "this lesson has no exercise, so it would never be shown"
            self._report.add("error", self._heading.statement, message)

    def _begin_lesson(self, line: Line) -> None:
        self.end_lesson()
        # What is said before the first lesson opens it, unless it had exercises of its own.
        opening = self._whole_set.directions if self._heading is None else ()
        self._lesson = self._whole_set._replace(lesson=prose(line.rest), directions=opening)
        self._heading = line
        if not line.rest.text:
            raise line.statement.error("expected the title of the lesson")

    def _begin_exercise(self, line: Line) -> None:
        """exercise KIND: SUBJECT => EXPECTED"""
        name, body = line.rest.cut(":")
        kind = name.text.lower()
        self._heading = line
        self.exercises.append(self._lesson._replace(kind=kind, subject=line.rest))
        if body is None:
            kinds = listed(KINDS, "and")
            wanted = f"expected a kind and a colon, as in “exercise type: …”; there are {kinds}"
            raise (line.rest if line.rest.text else line.statement).error(wanted)
        if kind not in KINDS:
            raise name.error(unknown("kind of exercise", name.text, KINDS))
        arrows = list(_ARROW.finditer(body.text))
        subject = body.part(0, arrows[-1].start()) if arrows else body
        expected = body.part(arrows[-1].end()) if arrows else None
        if not subject.text:
            raise line.statement.error("expected what the exercise is about, after the colon")
        if expected is not None:
            _check_expected(kind, expected, line.statement)
        self.exercises[-1] = self.exercises[-1]._replace(subject=subject, expected=expected)


def _check_expected(kind: str, expected: Span, statement: Span) -> None:
    if not expected.text:
        raise statement.error("expected the answer, after the arrow")
    if kind == "readings" and not re.fullmatch("[0-9]{1,9}", expected.text):
        raise expected.error("expected the number of readings, as in “=> 2”")
    verdicts = ("follows", "contradicts", "neither", "depends")
    if kind == "follows" and expected.text not in verdicts:
        raise expected.error(unknown("verdict", expected.text, verdicts))


def _with_part(exercise: Exercise, line: Line) -> Exercise:
    statement, keyword, rest = line
    if not rest.text:
        raise statement.error(f"expected something after “{keyword}”")
    if keyword in _OF_SOME_KINDS and exercise.kind not in _OF_SOME_KINDS[keyword]:
        headings = [f"“exercise {kind}”" for kind in _OF_SOME_KINDS[keyword]]
        raise statement.error(f"“{keyword}” belongs under {listed(headings)}")
    if keyword in _CHOICES and rest.text.lower() not in _CHOICES[keyword]:
        raise rest.error("expected " + listed([f"“{keyword} {way}”" for way in _CHOICES[keyword]]))
    match keyword:
        case "text" | "directions" | "note" if exercise.kind:
            return exercise._replace(notes=(*exercise.notes, prose(rest)))
        case "text" | "directions" | "note":
            return exercise._replace(directions=(*exercise.directions, prose(rest)))
        case "hint":
            return exercise._replace(hints=(*exercise.hints, prose(rest)))
        case "points":
            if not _POINTS.fullmatch(rest.text):
                raise rest.error("expected a number of points, such as 2 or 0.5")
            return exercise._replace(points=rest.text.replace(",", "."))
        case "answers":
            return exercise._replace(shows_answer=rest.text.lower() == "shown")
        case "skipping":
            return exercise._replace(may_skip=rest.text.lower() == "allowed")
        case "grammar":
            return exercise._replace(grammar=rest)
        case "set":
            return exercise._replace(switches=(*exercise.switches, *rest.items()))
        case "reading":
            if exercise.kind == "follows" and not re.fullmatch("[1-9][0-9]{0,2}", rest.text):
                raise rest.error("expected the number of a reading of the argument, such as 2")
            return exercise._replace(readings=(*exercise.readings, rest))
        case "true":
            return exercise._replace(true=rest)
        case "false":
            return exercise._replace(false=rest)
        case "undefined":
            return exercise._replace(undefined=(*exercise.undefined, *rest.items()))
    raise statement.error(f"“{keyword}” belongs under an example")


def prose(span: Span) -> str:
    """Its text, on one line."""
    return " ".join(span.text.split())


def _stands_apart(part: Span, heading: Span) -> bool:
    """Whether it follows an empty line and is not indented, as if it began something new."""
    code = part.source.text

    def margin(span: Span) -> int:
        return span.start - code.rfind("\n", 0, span.start)

    is_after_a_gap = re.search(r"\n *\n *$", code[heading.start : part.start])
    return bool(is_after_a_gap) and margin(part) <= margin(heading)
