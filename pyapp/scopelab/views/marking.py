"""A teacher's pile of hand-ins, judged an item at a time so that the page stays free."""

from collections.abc import Iterator, Sequence

from scopelab.base.errors import ScopelabError
from scopelab.base.text import counted
from scopelab.exercises.contract import ExerciseSet
from scopelab.exercises.grading import Mark, Result, Unread, csv_of, mark_of, result_of
from scopelab.exercises.handins import read_handin
from scopelab.views import guide
from scopelab.views.contents import STATES
from scopelab.views.exercise import points_in_figures
from scopelab.views.markup import Markup, Slots, button, join, table, tag

# A file's name, and its bytes unless it could not be read.
File = tuple[str, bytes | None]
_KEY = "✓ right · ✗ not right · ? for you to judge · blank: no answer. The CSV has every answer."


class Marker:
    """Whatever has been judged is remembered, so the work can be dropped and taken up again."""

    def __init__(self, exercises: ExerciseSet) -> None:
        self._exercises = exercises
        self._results: dict[File, tuple[Result | Unread, Markup]] = {}  # with their rows
        self._marks: dict[object, Mark] = {}  # many students give the same answer

    def judging(self, files: Sequence[File]) -> Iterator[Slots]:
        for file in files:
            if file not in self._results:
                yield from self._judge(file)
                yield self.slots(files)

    def csv(self, files: Sequence[File]) -> str | None:
        """None until all have been judged."""
        if not all([file in self._results for file in files]):
            return None
        return csv_of(self._exercises, [self._results[file][0] for file in files])

    def _judge(self, file: File) -> Iterator[Slots]:
        name, data = file
        try:
            if data is None:
                raise ScopelabError(f"“{name}” could not be read from the disk")
            handin = read_handin(data, name)
        except ScopelabError as error:
            self._results[file] = Unread(name, str(error)), tag("li", f"{error}.")
            return
        marks = []
        for number, item in enumerate(self._exercises.items, 1):
            answer, work = handin.answers.get(number, ""), handin.works.get(number, {})
            key = number, answer, frozenset(work.items())
            if key not in self._marks:
                self._marks[key] = mark_of(number, item, answer, work)
                yield {}
            marks.append(self._marks[key])
        result = result_of(self._exercises, handin, marks)
        self._results[file] = result, _row(result)

    def slots(self, files: Sequence[File]) -> Slots:
        done = [self._results[file] for file in files if file in self._results]
        rows = [row for result, row in done if isinstance(result, Result)]
        faults = [line for result, line in done if isinstance(result, Unread)]
        is_finished = len(done) == len(files)
        if is_finished:
            unread = f" {counted(len(faults), 'file')} could not be read." if faults else ""
            status = tag("p", f"Judged {counted(len(rows), 'hand-in')}.{unread}")
        else:
            bar = tag("progress", max=len(files), value=len(done), aria_label="Judging")
            status = tag("p", bar, f" Judging file {len(done) + 1} of {len(files)}…")
        download = button(
            "Download CSV",
            id="csv",
            disabled=not is_finished,
            data_action="export",
            data_format="csv",
        )
        clear = button("Clear" if is_finished else "Cancel", id="clear", data_action="clear_pile")
        parts = [self._table(rows)] if rows else []
        if faults:
            parts += [
                tag("h3", "Files that were not judged"),
                tag("ul", *faults),
                guide.link("hand-in"),
            ]
        return {
            "pile-actions": join([download, clear]),
            "marked-so-far": status,
            "marks": join(parts),
        }

    def _table(self, rows: list[Markup]) -> Markup:
        numbers = [str(number) for number in range(1, len(self._exercises.items) + 1)]
        grid = table("Marks", ["Student", "Points", *numbers], rows)
        pane = tag(
            "div", grid, id="grid", class_="pieces", tabindex=0, role="group", aria_label="Marks"
        )
        return join([pane, tag("p", _KEY, class_="hint")])


def _row(result: Result) -> Markup:
    remarks = [tag("small", remark) for remark in (result.file, *result.notes)]
    student = tag("th", result.student[:200], *remarks, scope="row")
    points = tag("td", f"{points_in_figures(result.points)} of {points_in_figures(result.of)}")
    return tag("tr", student, points, *[_cell(mark) for mark in result.marks])


def _cell(mark: Mark) -> Markup:
    if not mark.answer:
        return tag("td")
    state = "open" if mark.right is None else "right" if mark.right else "wrong"
    sign, words = STATES[state]
    shown = tag("span", sign, role="img", aria_label=words)
    return tag("td", shown, title=mark.answer[:300], data_verdict=state)
