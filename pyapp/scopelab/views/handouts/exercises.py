"""A set of exercises as a handout: each lesson's text, and then its questions."""

from collections.abc import Iterator
from functools import partial

from scopelab.base.errors import LimitError, UsageError
from scopelab.base.text import Run, unknown
from scopelab.exercises.contract import ANSWER, ExerciseSet, Item
from scopelab.views.exercise import lines_of, points_in_words
from scopelab.views.handouts.blocks import (
    Answer,
    Block,
    Entry,
    Handout,
    Heading,
    Prose,
    Question,
    Room,
    Shortfall,
    Wishes,
    pictures,
    said,
)

_ROOM_FOR_A_LINE, _ROOM_FOR_LINES = 14, 36  # millimetres
_HIDDEN = "The teacher has hidden this answer."


def lessons_of(exercises: ExerciseSet) -> list[str]:
    return list(dict.fromkeys(filter(None, [item.setting.group for item in exercises.items])))


def exercise_handout(
    exercises: ExerciseSet, lesson: str, wishes: Wishes, keeps_secrets: bool
) -> Handout:
    """One `lesson`, or all. If it `keeps_secrets`, it has only answers that students may see."""
    if lesson and lesson not in lessons_of(exercises):
        raise UsageError(unknown("lesson", lesson, lessons_of(exercises)))
    entries: list[Entry] = [
        partial(_entry, exercises, number, wishes, keeps_secrets)
        for number, item in enumerate(exercises.items, 1)
        if lesson in ("", item.setting.group)
    ]
    if exercises.legend:
        entries.append(partial(_legend, exercises.legend))
    return Handout(exercises.title or "Exercises", tuple(entries))


def _entry(
    exercises: ExerciseSet, number: int, wishes: Wishes, keeps_secrets: bool
) -> Iterator[Block]:
    """Exercises keep the numbers that they have on the page."""
    item = exercises.items[number - 1]
    setting = item.setting
    before = exercises.items[number - 2].setting if number > 1 else None
    opens_lesson = before is None or before.group != setting.group
    if opens_lesson and setting.group:
        yield Heading(setting.group)
    if opens_lesson or (before and before.directions != setting.directions):
        yield from map(Prose, lines_of(setting.directions))
    first, *rest = lines_of(item.question()) or [()]
    yield Question(number, first, points_in_words(setting.points))
    yield from map(Prose, [*rest, *lines_of(setting.instructions)])
    is_secret = keeps_secrets and not setting.shows_answer
    try:
        if wishes.has_answers and not is_secret:
            yield from _solved(item)
        else:
            yield from _blank(item, _HIDDEN if wishes.has_answers else "")
    except LimitError as error:
        yield Shortfall((Run(str(error)),))


def _blank(item: Item, remark: str) -> Iterator[Block]:
    figure, fields = item.figure({}), item.fields({})
    if figure:
        yield from pictures(figure, {}, figure.legend)
    if choices := [choice for field in fields if field.key == ANSWER for choice in field.choices]:
        yield said("\N{EM SPACE}".join([f"□ {choice}" for choice in choices]))
    if remark:
        yield said(remark, is_aside=True)
    is_long = figure or any([field.has_lines for field in fields])
    yield Room(_ROOM_FOR_LINES if is_long else _ROOM_FOR_A_LINE)


def _solved(item: Item) -> Iterator[Block]:
    solution = item.solution()
    if solution is None:
        yield from _blank(item, "Only a teacher can give an answer.")
        return
    yield Answer("⇒", tuple([(Run(line),) for line in solution.splitlines()]), {})
    if figure := item.figure({ANSWER: solution}):
        yield from pictures(figure, {}, figure.legend)


def _legend(lines: tuple[str, ...]) -> Iterator[Block]:
    yield Heading("What the letters stand for")
    yield from [said(line, is_aside=True) for line in lines]
