"""Answers the page. A request is the page's whole state; an answer is HTML for each slot.

What takes longer, and can wait, is left as work. The page then asks for `more` until it is done.
"""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from time import monotonic
from typing import TYPE_CHECKING, Any

from scopelab.base.errors import ScopelabError
from scopelab.base.text import is_right_to_left
from scopelab.grammar import wide_table
from scopelab.grammar.encodings import decode, refuse_documents
from scopelab.grammar.files import OWN, template_text
from scopelab.grammar.foreign import CALCULATOR
from scopelab.library.loading import LoadedGrammar
from scopelab.logic.sugar import is_question
from scopelab.results.analysis import SentenceAnalysis
from scopelab.views import chosen, completion, controls, examples, guide, readings
from scopelab.views.gallery import Gallery
from scopelab.views.listing import Listing
from scopelab.views.markup import Markup, Slots, join, tag
from scopelab.views.request import Request
from scopelab.views.shelf import Opened, Shelf
from scopelab.views.sieve import Sieve

if TYPE_CHECKING:
    from scopelab.arguing.verdicts import JudgedArgument
    from scopelab.views.classroom import Classroom
    from scopelab.views.handouts.press import Press
    from scopelab.views.marking import File

_SLICE = 0.06  # seconds of work that a new sentence may have to wait for
_CUT = "This link ends too soon: it has been cut. What was lost is missing here."
_TABS_THAT_PARSE_LATER = ("compare", "grammar", "train")
_OF_THE_LIST = ("problem", "readings", "footer", "guesses", "sieve", "glance", "print-heading")
_PARAPHRASED_AT_ONCE = 4
_TEXTS = ("grammar", "situation", "table")
_TRY_A_TREE = tag("p", "To try out this file’s words, type a tree in the box above.", class_="hint")
_WAITING = tag("p", "Working…", class_="hint")


class Session:
    """Keeps the grammars and the last analysis, so choosing a reading does not parse again."""

    def __init__(self, course: Mapping[str, str] | None = None) -> None:
        self.shelf = Shelf(course or {})
        self._gallery = Gallery()
        self._listing: Listing | None = None
        self._explained: object = None
        self._has_paraphrased = False
        self._trainer: Any = None
        self._handins: list[File] = []
        self._work: Iterator[Slots] = iter(())
        self._finished: dict[tuple[str, ...], tuple[object, Slots]] = {}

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
        self._handins = sorted(named, key=lambda file: file[0].casefold())

    @cached_property
    def _classroom(self) -> "Classroom":
        from scopelab.views.classroom import Classroom

        return Classroom(self._gallery)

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
                _load_wide_lexicons()
            return json.dumps(self.answer(asked))
        except wide_table.MissingTableError as error:
            return json.dumps({"lacks": error.name})

    def answer(self, request: Request) -> dict[str, Any]:
        """`state` is the request as it was understood, for the page to take over."""
        if request.more:
            return self._go_on()
        notices = [_CUT] if request.is_cut else []
        slots = chosen.EMPTY | dict.fromkeys(_OF_THE_LIST, Markup())
        answer: dict[str, Any] = {"slots": slots, "state": {}, "readings": 0, "more": True}
        self._work = iter(())
        opened = self._opened(request, answer, notices)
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

    def _go_on(self) -> dict[str, Any]:
        slots: Slots = {}
        deadline = monotonic() + _SLICE
        try:
            for part in self._work:
                slots |= part
                if monotonic() > deadline:
                    return {"slots": slots, "more": True}
        except ScopelabError as error:
            slots["notice"] = tag("p", str(error))
        return {"slots": slots, "more": False}

    def _opened(self, request: Request, answer: dict[str, Any], notices: list[str]) -> Opened:
        """The grammar, after whatever the request does to it."""
        shelf = self.shelf
        if request.typed is None:
            opened = shelf.open(request.grammar, request.edit, notices)
        else:
            opened = shelf.rewrite(request.grammar or shelf.names[0], request.typed)
        before = opened
        if request.upload_is == "drafts":
            from scopelab.views.archive import zipped_drafts

            answer["file"] = zipped_drafts(request.upload)
        elif request.upload_is in _TEXTS and (text := _uploaded(request, notices)) is not None:
            answer["upload"] = text
        if request.upload_is == "grammar" and "upload" in answer:
            opened = shelf.rewrite("", answer.pop("upload"))
        elif request.template:
            opened = shelf.rewrite(OWN, template_text(request.template))
        elif request.add:
            opened = shelf.rewrite(opened.name, f"{opened.text.rstrip()}\n{request.add}\n")
        elif request.round and opened.grammar:
            from scopelab.views.training import Trainer

            self._trainer = self._trainer or Trainer()
            switches = controls.known_switches(opened.grammar, request.switches or {}, [])
            if text := self._trainer.answer(opened.grammar, switches, request, answer):
                opened = shelf.rewrite(opened.name, text)
        is_renamed = request.typed is not None and opened.name != request.grammar
        answer["is_rewritten"] = opened is not before or is_renamed
        answer["title"] = opened.grammar.file.title if opened.grammar else ""
        if request.wants_source or opened is not before:
            answer["source"] = opened.text
        if request.export == "grammar":
            answer["file"] = opened.text
        return opened

    def _show(
        self,
        opened: Opened,
        grammar: LoadedGrammar,
        request: Request,
        answer: dict[str, Any],
        notices: list[str],
    ) -> None:
        slots, theory = answer["slots"], grammar.theory
        switches = controls.known_switches(grammar, request.switches or {}, notices)
        listing = self._list(grammar, switches, request)
        _, sentence, switches = listing.asked
        analysis = listing.analysis
        count = len((listing.argument or analysis).readings)
        sieve = Sieve(analysis, () if request.present else request.over)
        number = min(max(request.reading, 1), count or 1)
        if sieve.kept and number not in sieve.kept:
            number = sieve.kept[0]
            request = request._replace(derivation=1, step=0, folded=())
        example = examples.example_for(grammar, sentence, switches)
        derivations = analysis.readings[number - 1].derivation_count if analysis.readings else 0
        tabs = controls.tabs_of(grammar)
        state = {
            "sentence": sentence,
            "switches": switches,
            "reading": number,
            "derivation": min(max(request.derivation, 1), derivations or 1),
            "view": "derivation"
            if request.view in ("scope", "drt") and not theory.has_scope
            else request.view,
            "tab": controls.tab_to_show(tabs, request),
            "example": grammar.file.examples.index(example) if example else request.example,
            "is_borrowed": bool(example) or request.is_borrowed or not sentence.strip(),
        }
        answer["state"] |= state
        answer |= {"readings": count, "scope": theory.has_scope, "tabs": tabs}
        answer["language"] = grammar.parser.lexicon.language.tag
        answer["direction"] = "rtl" if is_right_to_left(sentence[:200]) else "auto"
        answer["is_calculator"] = grammar.theory_name == CALCULATOR
        answer["is_argument"] = listing.argument is not None
        request = request._replace(**state)  # type: ignore[arg-type]
        answer["lent"] = [name for name, _ in example.switches] if example else []
        if request.caret or not sentence:
            answer |= completion.advice(grammar, listing, request.caret)
        # The first paraphrase has much to import, and the first result does not wait for that.
        if self._has_paraphrased and request.tab == "readings":
            listing.paraphrase(_PARAPHRASED_AT_ONCE)
        slots |= {
            "print-heading": readings.print_heading(grammar.title, request, count),
            "about": join([grammar.file.about]),
            "examples": examples.example_chips(grammar, example, request.example),
            "unfolder": examples.unfolder(grammar),
            "sieve": sieve.controls(),
            "switches": controls.switch_controls(grammar, switches),
            "sliders": controls.sliders(grammar, switches),
            "guesses": readings.guesses(sentence, analysis.guesses),
            "summary": readings.summary(analysis),
            "credit": join([f"This theory follows {theory.source}."]),
            "readings": listing.items(number, sieve.kept),
            "footer": readings.list_footer(analysis, example.note if example else ""),
            "table-help": join([theory.training]),
            "notice": join(tag("pre", str(warning)) for warning in analysis.warnings[:10]),
        }
        asks = any([is_question(reading.meaning.formula) for reading in analysis.readings])
        answer["differs"] = len(analysis.readings) > 1 and analysis.lexicon is not None and not asks
        if analysis.problem and not analysis.readings:
            slots["problem"] = readings.explanation(sentence, analysis.problem, self._gallery)
        if listing.argument:
            self._show_argument(listing.argument, example.note if example else "", request, answer)
        if request.tab != "readings":
            self._show_tab(opened, grammar, listing, request, answer)
        elif analysis.readings:
            self._has_paraphrased = self._has_paraphrased or analysis.lexicon is not None
            if answer["differs"] and not request.present:
                self._leave(
                    ("contrast", "entailments", "glance"),
                    (listing, number, request.against),
                    slots,
                    self._differences(analysis, request),
                    listing is self._explained,
                )
                self._explained = listing
            self._work = chain(listing.paraphrased(number, sieve.kept), self._work)
            if not request.present:
                slots |= chosen.reading_slots(analysis, request, self._gallery)
        if request.present:
            from scopelab.views.slides import show_slide

            show_slide(listing, request, answer, self._gallery)
        if not sentence.strip() and grammar.theory_name != CALCULATOR:
            slots |= readings.invitation(bool(grammar.file.examples))
        if request.is_prerendered:  # what is there is right, and is not to blink
            for name in ("readings", "contrast", "entailments", "glance"):
                slots.pop(name, None)
        if request.handout is not None:
            self._work = self._press.answer(listing, request, answer)
        elif request.export not in ("", "grammar", "drafts", "handin", "csv"):
            from scopelab.views.exports import exported

            answer |= exported(listing, request, self._gallery)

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
        if is_left_over and request.typed is not None and not listing.has_readings():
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
            self._leave(("argument",), (argument, number), slots, work, keeps_old)
            self._explained = argument

    def _show_tab(
        self,
        opened: Opened,
        grammar: LoadedGrammar,
        listing: Listing,
        request: Request,
        answer: dict[str, Any],
    ) -> None:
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
            self._leave(("checks",), grammar, slots, workshop.example_checks(grammar))
        elif request.tab == "compare":
            from scopelab.library.comparing import GRAMMARS
            from scopelab.views.comparison import comparison_slots

            grammars = (
                grammar if name == opened.name else self.shelf.bundled(name) for name in GRAMMARS
            )
            work = comparison_slots(analysis.input, grammars, opened.name if opened.edit else "")
            if argument:
                work = argued.comparison_slots(argument.input, grammars)
            self._leave(("comparison",), (grammar, analysis.input), slots, work)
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
                _load_wide_lexicons()
            self._work = self._classroom.show_exercises(grammar, self._handins, request, answer)

    def _differences(self, analysis: SentenceAnalysis, request: Request) -> Iterator[Slots]:
        from scopelab.views.differences import differences

        yield from differences(analysis, request.reading - 1, request.against - 1, self._gallery)

    def _leave(
        self,
        names: tuple[str, ...],
        subject: object,
        slots: Slots,
        work: Iterator[Slots],
        keeps_old: bool = False,
    ) -> None:
        """Leaves the `work` on some slots for later, unless it has been done for this `subject`."""

        def remembered() -> Iterator[Slots]:
            whole: Slots = {}
            for part in work:
                whole |= part
                yield part
            self._finished[names] = subject, whole

        earlier, filled = self._finished.get(names, (None, {}))
        if earlier == subject:
            slots |= filled
            return
        self._work = remembered()
        self._finished.pop(names, None)
        # Between readings of one sentence the old pictures stay, so that nothing jumps.
        if not keeps_old:
            slots |= dict.fromkeys(names, Markup()) | {names[0]: _WAITING}
        else:
            for name in names:
                slots.pop(name, None)


def _load_wide_lexicons() -> None:
    """Work that is left for later could not be taken up again, so it must lack nothing."""
    for name in wide_table.NAMES:
        wide_table.load_table(name)


def _uploaded(request: Request, notices: list[str]) -> str | None:
    """The text of the file that the user has opened; None if it is not text."""
    try:
        wanted = "CSV" if request.upload_is == "table" else "plain text"
        refuse_documents(request.upload, "This file", wanted)
    except ScopelabError as error:
        notices.append(f"{error}.")
        return None
    text, is_guessed = decode(request.upload)
    if is_guessed:
        notices.append("This file is not UTF-8, so it was read as Windows-1252. Check its accents.")
    return text
