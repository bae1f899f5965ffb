"""What a session keeps for the tabs in which a student works: Exercises, and Try it."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

from scopelab.exercises.loading import set_of
from scopelab.library.loading import LoadedGrammar
from scopelab.results.analysis import SentenceAnalysis
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, tag
from scopelab.views.progress import Progress
from scopelab.views.request import Request
from scopelab.views.workbook import Workbook, file_stem

if TYPE_CHECKING:
    from scopelab.views.marking import File, Marker


class Classroom:
    def __init__(self, gallery: Gallery) -> None:
        self._gallery = gallery
        self._open: tuple[LoadedGrammar, Workbook] | None = None
        self._marker: Marker | None = None

    def show_exercises(
        self,
        grammar: LoadedGrammar,
        handins: "Sequence[File]",
        request: Request,
        answer: dict[str, Any],
    ) -> Iterator[Slots]:
        """Returns the work that is left for later."""
        if not (self._open and self._open[0] is grammar):
            exercises = set_of(grammar)
            if exercises is None:
                answer["slots"]["no-workbook"] = tag("p", "This file has no exercises yet.")
                return iter(())
            self._open, self._marker = (grammar, Workbook(exercises)), None
        workbook, progress = self._open[1], Progress(request.records or {})
        work = workbook.answer(request, progress, self._gallery, answer)
        answer["changes"] = progress.changes
        answer["slots"]["no-workbook"] = Markup()
        if not handins:
            answer["slots"] |= dict.fromkeys(("pile-actions", "marked-so-far", "marks"), Markup())
            return work
        from scopelab.views.marking import Marker

        self._marker = marker = self._marker or Marker(workbook.exercises)
        answer["slots"] |= marker.slots(handins)
        if request.export == "csv" and (text := marker.csv(handins)):
            answer["file"] = text
            answer["file_name"] = f"{file_stem(workbook.exercises.title, 'marks')}.csv"
        return chain(work, marker.judging(handins))

    def show_quiz(
        self,
        grammar: LoadedGrammar,
        analysis: SentenceAnalysis,
        request: Request,
        answer: dict[str, Any],
    ) -> None:
        """A reading is stored by its formula, since an edit or a switch may change its number."""
        from scopelab.exercises.entries import glossary_of
        from scopelab.views.quiz import quiz_slots

        progress, sentence = Progress(request.records or {}), analysis.input
        if request.starts_afresh:
            progress.forget_found(sentence)
        formulas = [reading.formula or reading.display for reading in analysis.readings]
        stored = progress.found(sentence)
        found = [number for number, formula in enumerate(formulas, 1) if formula in stored]
        slots, found = quiz_slots(
            analysis, request.answer, found, self._gallery, glossary_of(grammar)
        )
        for number in found:
            progress.keep_found(sentence, formulas[number - 1])
        answer["slots"] |= slots
        answer["changes"] = progress.changes
