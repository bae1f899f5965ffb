"""Answers the page. A request is the page's whole state; an answer is HTML for each slot.

What takes longer, and can wait, is left as work. The page then asks for `more` until it is done.
"""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

from scopelab.base.errors import ScopelabError
from scopelab.grammar import wide_table
from scopelab.grammar.foreign import CALCULATOR
from scopelab.library.loading import LoadedGrammar
from scopelab.results.analysis import SentenceAnalysis
from scopelab.views import chosen, controls, examples, guide, overview, readings
from scopelab.views.backlog import Backlog, load_wide_lexicons
from scopelab.views.editing import Editing
from scopelab.views.gallery import Gallery
from scopelab.views.listing import Listing
from scopelab.views.markup import Markup, Slots, join, tag
from scopelab.views.request import Request
from scopelab.views.shelf import Opened, Shelf
from scopelab.views.sieve import Sieve
from scopelab.views.tabs import Tabs

if TYPE_CHECKING:
    from scopelab.arguing.verdicts import JudgedArgument
    from scopelab.views.handouts.press import Press

_CUT = "This link ends too soon: it has been cut. What was lost is missing here."
_TABS_THAT_PARSE_LATER = ("compare", "grammar", "train")
_OF_THE_LIST = ("problem", "readings", "footer", "guesses", "sieve", "glance", "print-heading")
_OF_A_HANDOUT = ("handout-form", "handout-sheet")
_DIFFERENCES = ("contrast", "entailments", "glance")
_PARAPHRASED_AT_ONCE = 4


class Session:
    """Keeps the grammars and the last analysis, so choosing a reading does not parse again."""

    def __init__(self, course: Mapping[str, str] | None = None) -> None:
        self.shelf = Shelf(course or {})
        self._gallery = Gallery()
        self._backlog = Backlog()
        self._editing = Editing(self.shelf)
        self._tabs = Tabs(self.shelf, self._gallery, self._backlog)
        self._listing: Listing | None = None
        self._explained: object = None
        self._has_paraphrased = False

    @classmethod
    def from_json(cls, course: str) -> "Session":
        return cls(json.loads(course))

    def take_outlines(self, outlines: str) -> None:
        self._gallery.outlines = json.loads(outlines)

    def take_table(self, name: str, text: str) -> None:
        wide_table.supply_table(name, text)

    def take_handins(self, files: Iterable[Sequence[Any]]) -> None:
        """Each file is a name and bytes, or None if the browser could not read it."""
        named = [(name, None if data is None else bytes(data)) for name, data in files]
        self._tabs.handins = sorted(named, key=lambda file: file[0].casefold())

    @cached_property
    def _press(self) -> "Press":
        from scopelab.views.handouts.press import Press

        return Press()

    def answer_json(
        self,
        request: str,
        typed: str | None = None,
        upload: bytes | None = None,
        records: str | None = None,
    ) -> str:
        """If the answer `lacks` a wide lexicon, the worker fetches that and asks again."""
        asked = Request(**json.loads(request), typed=typed, upload=bytes(upload or b""))
        asked = asked._replace(records=json.loads(records or "{}"))
        try:
            if asked.tab in _TABS_THAT_PARSE_LATER or asked.handout is not None:
                load_wide_lexicons()
            return json.dumps(self.answer(asked))
        except wide_table.MissingTableError as error:
            return json.dumps({"lacks": error.name})

    def answer(self, request: Request) -> dict[str, Any]:
        """`state` is the request as it was understood, for the page to take over."""
        if request.more:
            return self._backlog.go_on()
        notices = [_CUT] if request.is_cut else []
        slots = chosen.EMPTY | dict.fromkeys((*_OF_THE_LIST, *_OF_A_HANDOUT), Markup())
        answer: dict[str, Any] = {"slots": slots, "state": {}, "readings": 0, "more": True}
        self._backlog.work = iter(())
        opened = self._editing.opened(request, answer, notices)
        answer["state"] |= {"grammar": opened.name, "edit": opened.edit}
        if request.tab == "grammar":
            from scopelab.views import workshop

            slots |= {"faults": workshop.faults(opened)}
            answer["marks"] = workshop.marks(opened)
        try:
            if opened.grammar:
                self._show(opened, opened.grammar, request, answer, notices)
            else:
                slots |= controls.without_a_grammar()
        except ScopelabError as error:
            notices.append(str(error))
        theory, shown = opened.grammar.theory_name if opened.grammar else "", answer["state"]
        slots |= guide.bearings(theory, shown.get("tab", request.tab), shown.get("view", ""))
        slots["notice"] = join(
            [*[tag("p", notice) for notice in dict.fromkeys(notices)], slots.get("notice", "")]
        )
        return answer

    def _show(
        self,
        opened: Opened,
        grammar: LoadedGrammar,
        request: Request,
        answer: dict[str, Any],
        notices: list[str],
    ) -> None:
        slots = answer["slots"]
        switches = controls.known_switches(grammar, request.switches or {}, notices)
        listing = self._list(grammar, switches, request)
        _, sentence, switches = listing.asked
        sieve = Sieve(listing.analysis, () if request.present else request.over)
        example = examples.example_for(grammar, sentence, switches)
        state = overview.understood(listing, sieve, example, request)
        request = request._replace(**state)
        answer["state"] |= state
        answer |= overview.facts(listing, example, request)
        # The first paraphrase has much to import, and the first result does not wait for that.
        if self._has_paraphrased and request.tab == "readings":
            listing.paraphrase(_PARAPHRASED_AT_ONCE)
        slots |= overview.slots(listing, sieve, example, request, self._gallery)
        if listing.argument:
            self._show_argument(listing.argument, example.note if example else "", request, answer)
        if request.tab != "readings":
            self._tabs.show(opened, listing, request, answer)
        elif listing.analysis.readings:
            self._show_readings(listing, sieve, request, answer)
        if request.present:
            from scopelab.views.slides import show_slide

            show_slide(listing, request, answer, self._gallery)
        if not sentence.strip() and grammar.theory_name != CALCULATOR:
            slots |= readings.invitation(bool(grammar.file.examples))
        if request.is_prerendered:  # what is there is right, and is not to blink
            for name in ("readings", *_DIFFERENCES):
                slots.pop(name, None)
        if request.handout is not None:
            self._backlog.work = self._press.answer(listing, request, answer)
        elif request.export not in ("", "grammar", "drafts", "handin", "csv"):
            from scopelab.views.exports import exported

            answer |= exported(listing, request, self._gallery)

    def _show_readings(
        self, listing: Listing, sieve: Sieve, request: Request, answer: dict[str, Any]
    ) -> None:
        slots, analysis, number = answer["slots"], listing.analysis, request.reading
        self._has_paraphrased = self._has_paraphrased or analysis.lexicon is not None
        if answer["differs"] and not request.present:
            subject, work = (listing, number, request.against), self._differences(analysis, request)
            self._backlog.leave(_DIFFERENCES, subject, slots, work, listing is self._explained)
            self._explained = listing
        self._backlog.work = chain(listing.paraphrased(number, sieve.kept), self._backlog.work)
        if not request.present:
            slots |= chosen.reading_slots(analysis, request, self._gallery)

    def _list(self, grammar: LoadedGrammar, switches: dict[str, str], request: Request) -> Listing:
        """The readings of the sentence, or for want of one, of the grammar's first example.

        An example that has been edited away, and no longer parses, gives way to the first too.
        """
        sentence = request.sentence
        if sentence is None:
            sentence, switches = examples.first_example(grammar, switches)
        asked = grammar, sentence, switches
        if not (self._listing and self._listing.covers(asked, request)):
            self._listing = None
            self._listing = Listing(asked, request)
        listing = self._listing
        is_left_over = request.is_borrowed and not examples.examples_with(grammar, sentence)
        if is_left_over and request.typed is not None and not listing.count:
            return self._list(grammar, switches, request._replace(sentence=None, is_borrowed=False))
        return listing

    def _show_argument(
        self, argument: "JudgedArgument", note: str, request: Request, answer: dict[str, Any]
    ) -> None:
        from scopelab.views import argument as view

        slots, number = answer["slots"], request.reading
        slots |= view.list_slots(argument, number, note, self._gallery)
        if request.tab == "readings" and argument.readings:
            # The old evidence stays until the new is ready, so that nothing jumps.
            keeps_old = argument is self._explained
            work = view.evidence_slots(argument, number, self._gallery)
            self._backlog.leave(("argument",), (argument, number), slots, work, keeps_old)
            self._explained = argument

    def _differences(self, analysis: SentenceAnalysis, request: Request) -> Iterator[Slots]:
        from scopelab.views.differences import differences

        yield from differences(analysis, request.reading - 1, request.against - 1, self._gallery)
