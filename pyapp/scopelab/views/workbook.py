"""The Exercises tab: a set, and how far a student has come with it."""

import re
from collections.abc import Iterator
from typing import Any

from scopelab.base.errors import ScopelabError
from scopelab.base.text import counted, listed
from scopelab.exercises.contract import ANSWER, ExerciseSet, Feedback, Field, Work
from scopelab.views import guide
from scopelab.views.contents import contents_slots
from scopelab.views.exercise import exercise_slots, verdict_of
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, join, tag
from scopelab.views.progress import Progress, Record, blank_records, filled_in
from scopelab.views.request import Request


class Workbook:
    """It remembers verdicts, since some take seconds. The work itself comes with each request."""

    def __init__(self, exercises: ExerciseSet) -> None:
        self.exercises = exercises
        self._blanks = blank_records(exercises)
        self._states: dict[int, tuple[Work, str]] = {}
        self._checked: tuple[int, Work, list[tuple[Field, Feedback | None]]] | None = None

    def answer(
        self, request: Request, progress: Progress, gallery: Gallery, answer: dict[str, Any]
    ) -> Iterator[Slots]:
        """Shows one item. Returns the work of judging them all, for the table of contents."""
        slots = answer["slots"]
        slots["receipt"] = Markup()
        if request.starts_afresh:
            progress.forget(self._blanks)
        if request.upload_is == "handin":
            slots["receipt"] = self._take_back(request.upload, request.upload_name, progress)
        records = progress.records(self._blanks)
        if request.export == "handin":
            slots["receipt"] = self._hand_in(progress.student(), records, answer)
        number = min(request.item, len(records)) or _first_unanswered(records)
        record = records[number - 1]
        answer["state"]["item"], answer["has_item"] = number, True
        checked = self._check(number, record.work)
        slots |= exercise_slots(self.exercises, number, record, checked, gallery)
        slots |= self._contents(records, number)
        return self._judging(records, number)

    def _check(self, number: int, work: Work) -> list[tuple[Field, Feedback | None]]:
        if not (self._checked and self._checked[:2] == (number, work)):
            item = self.exercises.items[number - 1]
            checked = [
                (field, item.check(field.key, work) if field.key in work else None)
                for field in item.fields(work)
            ]
            self._checked = number, work, checked
        return self._checked[2]

    def _state(self, number: int, work: Work) -> str:
        """As a teacher's grading will find it."""
        if ANSWER not in work:
            return "begun" if work else "new"
        if number not in self._states or self._states[number][0] != work:
            feedback = self.exercises.items[number - 1].judge(work[ANSWER], work)
            self._states[number] = work, verdict_of(feedback)
        return self._states[number][1]

    def _contents(self, records: list[Record], current: int) -> Slots:
        """An item that has yet to be judged keeps its last state, so that nothing flickers."""
        states = [
            self._states.get(number, ({}, "waiting"))[1]
            if ANSWER in record.work
            else self._state(number, record.work)
            for number, record in enumerate(records, 1)
        ]
        return contents_slots(self.exercises.items, states, current)

    def _judging(self, records: list[Record], current: int) -> Iterator[Slots]:
        for number, record in enumerate(records, 1):
            if ANSWER in record.work and self._states.get(number, ({}, ""))[0] != record.work:
                self._state(number, record.work)
                yield self._contents(records, current)

    def _hand_in(self, student: str, records: list[Record], answer: dict[str, Any]) -> Markup:
        from scopelab.exercises.handins import write_handin

        works = {number: record.work for number, record in enumerate(records, 1) if record.work}
        answer["file"] = write_handin(self.exercises, student.strip(), works)
        answer["file_name"] = f"{file_stem(self.exercises.title, student)}.json"
        answered = len([work for work in works.values() if ANSWER in work])
        count = counted(len(records), "exercise")
        return tag("p", f"{answer['file_name']} has your answers to {answered} of {count}.")

    def _take_back(self, upload: bytes, name: str, progress: Progress) -> Markup:
        """Go on from a hand-in. Other work that is here gives way only to a right answer."""
        from scopelab.exercises.handins import read_handin

        try:
            handin = read_handin(upload, name)
        except ScopelabError as error:
            return tag("p", f"{error}. ", guide.link("hand-in"), class_="notice")
        if handin.is_for_another_set(self.exercises.title):
            refusal = f"“{name}” was written for another set, “{handin.title[:200]}”."
            return tag(
                "p", f"{refusal} Open that set first. ", guide.link("hand-in"), class_="notice"
            )
        taken, kept = 0, []
        for number, record in enumerate(progress.records(self._blanks), 1):
            written = {**handin.works.get(number, {}), ANSWER: handin.answers.get(number, "")}
            theirs, ours = filled_in(written), record.work
            if not theirs:
                continue
            clashes = any([theirs.get(key, text) != text for key, text in ours.items()])
            if clashes and (self._is_right(number, ours) or not self._is_right(number, theirs)):
                kept.append(str(number))
            else:
                progress.keep(record._replace(work={**ours, **theirs}))
                taken += 1
        if not progress.student().strip():
            progress.keep_student(handin.student)
        lines = [f"Took the work on {counted(taken, 'exercise')} from “{name}”."]
        if kept:
            lines.append(
                f"This browser has other answers to {listed(kept, 'and')}, and they were kept. "
                "To have the file’s instead, start afresh and open it again."
            )
        return join([tag("p", line) for line in lines])

    def _is_right(self, number: int, work: Work) -> bool:
        return self._state(number, work) == "right"


def file_stem(*parts: str) -> str:
    """A file's name from the user's words, with nothing in it that could name a folder."""
    return "-".join([word for part in parts for word in re.findall(r"\w+", part[:50])]) or "set"


def _first_unanswered(records: list[Record]) -> int:
    """When all have an answer, the first of all."""
    return next((at for at, record in enumerate(records, 1) if ANSWER not in record.work), 1)
