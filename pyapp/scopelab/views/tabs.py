"""Fills the tabs other than Readings. What each needs is imported when it is first opened."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from scopelab.grammar.foreign import CALCULATOR
from scopelab.views.backlog import Backlog, load_wide_lexicons
from scopelab.views.gallery import Gallery
from scopelab.views.listing import Listing
from scopelab.views.markup import tag
from scopelab.views.request import Request
from scopelab.views.shelf import Opened, Shelf

if TYPE_CHECKING:
    from scopelab.views.classroom import Classroom
    from scopelab.views.marking import File

_TRY_A_TREE = tag("p", "To try out this file’s words, type a tree in the box above.", class_="hint")


class Tabs:
    def __init__(self, shelf: Shelf, gallery: Gallery, backlog: Backlog) -> None:
        self.handins: list[File] = []
        self._shelf = shelf
        self._gallery = gallery
        self._backlog = backlog

    @cached_property
    def _classroom(self) -> "Classroom":
        from scopelab.views.classroom import Classroom

        return Classroom(self._gallery)

    def show(
        self, opened: Opened, listing: Listing, request: Request, answer: dict[str, Any]
    ) -> None:
        grammar, _, _ = listing.asked
        slots, state = answer["slots"], answer["state"]
        analysis, argument = listing.analysis, listing.argument
        if argument:  # a mere sentence need not wait for the reasoner to be imported
            from scopelab.views import argument as argued
        if request.tab == "grammar":
            from scopelab.views import workshop

            slots["result"] = argued.headline(argument) if argument else workshop.result(analysis)
            if grammar.theory_name == CALCULATOR and not analysis.input:
                slots["result"] = _TRY_A_TREE
            slots["lexicon"] = workshop.lexicon(grammar, request.search, analysis.input)
            slots["network"] = workshop.network(grammar, request.switches or {}, self._gallery)
            self._backlog.leave(("checks",), grammar, slots, workshop.example_checks(grammar))
        elif request.tab == "compare":
            from scopelab.library.comparing import GRAMMARS
            from scopelab.views.comparison import comparison_slots

            grammars = (
                grammar if name == opened.name else self._shelf.bundled(name) for name in GRAMMARS
            )
            work = comparison_slots(analysis.input, grammars, opened.name if opened.edit else "")
            if argument:
                work = argued.comparison_slots(argument.input, grammars)
            self._backlog.leave(("comparison",), (grammar, analysis.input), slots, work)
        elif request.tab == "situation":
            from scopelab.views.situation import changed, situation_slots, subject_of

            text = request.situation
            if request.upload_is == "situation":
                text = answer.pop("upload", text)
            state["situation"] = changed(
                text, request.change.splitlines(), grammar.parser.lexicon.twins
            )
            subject = subject_of(analysis)
            if argument:
                subject = argued.subject_of(argument, request.reading, grammar)
            slots |= situation_slots(subject, state["situation"], self._gallery)
        elif request.tab == "quiz":
            self._classroom.show_quiz(grammar, analysis, request, answer)
        elif request.tab == "exercises":
            if grammar.theory_name != CALCULATOR:
                load_wide_lexicons()
            self._backlog.work = self._classroom.show_exercises(
                grammar, self.handins, request, answer
            )
