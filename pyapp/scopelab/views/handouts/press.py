"""Makes the page's handout block by block, so that a long lesson never holds up the worker."""

from collections.abc import Iterator
from typing import Any

from scopelab.base.errors import ScopelabError
from scopelab.exercises.contract import ExerciseSet
from scopelab.exercises.loading import set_of
from scopelab.views.examples import example_for
from scopelab.views.exports import file_name
from scopelab.views.handouts import as_latex
from scopelab.views.handouts.as_html import block_to_html, sheet
from scopelab.views.handouts.blocks import Block, Handout, said
from scopelab.views.handouts.exercises import exercise_handout
from scopelab.views.handouts.form import (
    EXAMPLES,
    EXERCISES,
    SENTENCE,
    Order,
    first_order,
    form,
    read_order,
)
from scopelab.views.handouts.sentences import Asked, lesson_handout, sentence_handout
from scopelab.views.listing import Listing
from scopelab.views.markup import Markup, Slots, button, join, tag
from scopelab.views.request import Request


class Press:
    """Keeps the handout that is under way, so that a question in between loses nothing."""

    def __init__(self) -> None:
        self._job: tuple[Listing, Order] | None = None
        self._entries: list[list[Block]] = []
        self._html: list[Markup] = []

    def answer(self, listing: Listing, request: Request, answer: dict[str, Any]) -> Iterator[Slots]:
        """Fills in the form and an empty sheet. Returns the work of filling the sheet."""
        grammar, sentence, _ = listing.asked
        exercises = set_of(grammar)
        first = first_order(listing, exercises, request)
        order = read_order(request.handout) if request.handout else first
        if not (sentence.strip() or exercises or grammar.file.examples):
            return iter(())
        if self._job != (listing, order):
            self._job, self._entries, self._html = (listing, order), [], []
        handout = _handout(listing, exercises, order)
        places = [tag("section", id=f"entry-{at}") for at in range(len(handout.entries))]
        answer["slots"] |= {
            "handout-form": form(listing, exercises, first),
            "handout-sheet": sheet(handout, places),
        }
        answer["slots"] |= self._slots(handout, range(len(places)))
        answer["has_handout"] = True
        if request.export and len(self._entries) == len(handout.entries):
            answer["file"] = text = as_latex.document(handout, self._entries)
            answer["caution"] = as_latex.warning_about(text)
            subject = sentence if order.of == SENTENCE else handout.title
            kind = "handout" if order.wishes.has_answers else "worksheet"
            answer["file_name"] = file_name(f"{subject} {order.topic}", [kind], "latex")
        return self._work(handout)

    def _work(self, handout: Handout) -> Iterator[Slots]:
        for at in range(len(self._entries), len(handout.entries)):
            blocks, parts = [], []
            try:
                for block in handout.entries[at]():
                    blocks.append(block)
                    parts.append(block_to_html(block))
                    yield {}
            except ScopelabError as error:  # one entry's fault is no reason to lose the rest
                blocks.append(said(str(error)))
                parts.append(block_to_html(blocks[-1]))
            self._entries.append(blocks)
            self._html.append(join(parts))
            yield self._slots(handout, range(at, at + 1))

    def _slots(self, handout: Handout, places: range) -> Slots:
        """An entry that is not ready is emptied, or the last handout's would stay in its place."""
        done, count = len(self._entries), len(handout.entries)
        is_busy = done < count
        actions = [
            button("Print", id="print", data_action="print", disabled=is_busy),
            button(
                "Download LaTeX",
                id="download-handout",
                data_action="export",
                data_format="latex",
                data_subject="handout",
                disabled=is_busy,
            ),
        ]
        return {
            "handout-actions": join(actions),
            "handout-progress": join(
                [f"Not finished: {done} of {count} so far…" if is_busy else ""]
            ),
            **{f"entry-{at}": join(self._html[at : at + 1]) for at in places},
        }


def _handout(listing: Listing, exercises: ExerciseSet | None, order: Order) -> Handout:
    grammar, sentence, switches = listing.asked
    if order.of == EXERCISES and exercises:
        return exercise_handout(exercises, order.topic, order.wishes, keeps_secrets=True)
    if order.of == EXAMPLES:
        return lesson_handout(grammar, order.topic, {}, order.wishes)
    example = example_for(grammar, sentence, switches)
    asked = Asked(
        sentence,
        switches,
        order.readings,
        note=example.note if example else "",
        result=listing.argument or listing.analysis,
    )
    return sentence_handout(grammar, [asked], order.wishes)
