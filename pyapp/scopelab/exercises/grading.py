"""Judges a hand-in afresh, and writes the results for a program or a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from scopelab.base.errors import ScopelabError
from scopelab.base.limits import allow_deep_recursion
from scopelab.base.text import listed
from scopelab.exercises.contract import ANSWER, ExerciseSet, Item, Work
from scopelab.exercises.handins import Handin

MAX_ANSWER_CHARACTERS = 20_000
_MOST_NOTES = 10
_LONGEST_CELL = 32_000  # Excel splits a row at a longer one
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
_FORMULA = re.compile(r"[\t\r\n]|[\s\ufeff\u200b]*[=+\-@＝＋－＠]")


class Mark(NamedTuple):
    """`right` is None for an item that has no `answer`, or that only a teacher can judge."""

    item: int
    answer: str = ""
    right: bool | None = None
    points: Fraction = Fraction(0)
    reason: str = ""


class Result(NamedTuple):
    """A mark for each item of the set, whose points come to `of`."""

    student: str
    file: str
    marks: tuple[Mark, ...]
    of: Fraction
    notes: tuple[str, ...] = ()

    @property
    def points(self) -> Fraction:
        return sum([mark.points for mark in self.marks], Fraction(0))

    @property
    def for_a_teacher(self) -> list[int]:
        """The items that were answered, and got no verdict."""
        return [mark.item for mark in self.marks if mark.answer and mark.right is None]

    def as_json(self) -> dict[str, Any]:
        items = [
            {"item": mark.item, "right": mark.right}
            | ({"reason": mark.reason} if mark.reason else {})
            for mark in self.marks
        ]
        totals = {"student": self.student, "points": number(self.points), "of": number(self.of)}
        return totals | {"items": items, "file": self.file, "notes": list(self.notes)}


class Unread(NamedTuple):
    """A file that is no hand-in. It gets a row too, so that nobody is overlooked."""

    file: str
    cause: str


def number(points: Fraction) -> int | float:
    return int(points) if points.denominator == 1 else round(float(points), 6)


def grade(exercises: ExerciseSet, handin: Handin) -> Result:
    marks = [
        mark_of(place, item, handin.answers.get(place, ""), handin.works.get(place, {}))
        for place, item in enumerate(exercises.items, 1)
    ]
    return result_of(exercises, handin, marks)


def result_of(exercises: ExerciseSet, handin: Handin, marks: list[Mark]) -> Result:
    notes = list(handin.notes[:_MOST_NOTES])
    if handin.is_for_another_set(exercises.title):
        notes.insert(0, f"It was written for another set, “{handin.title[:200]}”.")
    if strays := [str(place) for place in handin.answers if not 1 <= place <= len(marks)]:
        notes.append(f"The set has no item {listed(strays[:_MOST_NOTES])}.")
    total = sum([item.setting.points for item in exercises.items], Fraction(0))
    return Result(handin.student, handin.file, tuple(marks), total, tuple(notes))


def mark_of(place: int, item: Item, answer: str, work: Work) -> Mark:
    allow_deep_recursion()
    if not answer.strip():
        return Mark(place)
    if len(answer) > MAX_ANSWER_CHARACTERS:
        reason = f"The answer is over the limit of {MAX_ANSWER_CHARACTERS:,} characters."
        return Mark(place, answer, False, reason=reason)
    work = {key: text for key, text in work.items() if len(text) <= MAX_ANSWER_CHARACTERS}
    try:
        # The steps on the way are judged only if they could settle what the answer leaves open.
        feedback = item.judge(answer, {ANSWER: answer})
        if feedback.right is None and work:
            feedback = item.judge(answer, {**work, ANSWER: answer})
    except (ScopelabError, RecursionError, MemoryError) as error:
        return Mark(place, answer, reason=f"This could not be judged. {error}".strip())
    points = item.setting.points if feedback.right else Fraction(0)
    return Mark(place, answer, feedback.right, points, feedback.reason)


def csv_of(exercises: ExerciseSet, results: Iterable[Result | Unread]) -> str:
    """A row for each, after the mark by which Excel knows UTF-8. Its lines end in CRLF.

    An item's points are blank if it has no verdict.
    """
    places = range(1, len(exercises.items) + 1)
    header = ["student", "points", "of", "for a teacher", "file", "notes"]
    header += [f"{column} {place}" for column in ("item", "answer") for place in places]
    rows: list[list[object]] = [[*header]]
    for result in results:
        if isinstance(result, Unread):
            row: list[object] = ["", "", "", "", _cell(result.file), _cell(result.cause)]
            rows.append(row + [""] * (len(header) - len(row)))
            continue
        left = listed([f"item {place}" for place in result.for_a_teacher], "and")
        row = [_cell(result.student), number(result.points), number(result.of), left]
        row += [_cell(result.file), _cell(" ".join(result.notes))]
        row += ["" if mark.right is None else number(mark.points) for mark in result.marks]
        rows.append(row + [_cell(mark.answer) for mark in result.marks])
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return "\ufeff" + text.getvalue()


def _cell(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the text as a formula.

    Where cells are divided by semicolons, what follows one would start a cell too.
    """
    text = _CONTROL.sub("\ufffd", text[:_LONGEST_CELL].encode(errors="replace").decode())
    text = re.sub(r'(?<=;)(?=[\s"]*[=+\-@])', "'", text)
    return "'" + text if _FORMULA.match(text) else text
