"""The Exercises tab. What is typed goes straight to the storage, and from there to the worker.

So a box is never replaced while its exercise is open. The worker's rows arrive in a template, and
only their feedback is copied to those on the page.
"""

from js import document, scopelabProgress, scopelabWorker, window
from pyscript.ffi import create_proxy, to_js

from page import records
from page.asking import Asker
from page.dom import element, on
from page.state import State

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_STUDENT, _NAMELESS = "student", '{"format": 1, "name": ""}'
_A_TREE = "Type a tree in brackets, with this file’s words"
_AFRESH = "Delete your answers to this set, in this browser? A hand-in would keep them."


class Exercises:
    def __init__(self, state: State, asker: Asker) -> None:
        self._state = state
        self._asker = asker
        self._rows = element("fields")
        self._record, self._blank = "", ""  # the name of the item's record, and its JSON
        self._latest = ""  # the id of the row that was last checked
        self._prompt = element("sentence").placeholder
        on(self._rows, "input", self._typed)
        on(self._rows, "keydown", self._key)
        on(element("student"), "input", self._named)
        scopelabProgress.watch(create_proxy(self._changed_elsewhere))
        on(window, "beforeunload", self._leaving)

    def show(self, answer: "Any") -> None:
        scopelabWorker.keepProgress()
        records.warn_if_unsaved()
        modes = document.documentElement.classList
        modes.remove("opens-on-exercises")
        if "tabs" in answer:  # a grammar that is being typed has errors now and then
            modes.toggle("calculator", answer["is_calculator"])
            element("sentence").placeholder = _A_TREE if answer["is_calculator"] else self._prompt
        element("invitation").hidden = not element("tab-exercises").hidden
        element("workbook").hidden = not answer.get("has_item")
        if answer.get("has_item"):
            self._take_rows(element("new-fields").content.firstElementChild)
            self._fill()
            self._fold()

    def _take_rows(self, arrived: "Any") -> None:
        self._record, self._blank = arrived.dataset.record, arrived.dataset.json
        had_focus = self._rows.contains(document.activeElement)
        names = [row.id for row in arrived.children]
        for row in self._rows.querySelectorAll(".row"):
            if row.id not in names:
                row.remove()
        for place, new in enumerate(arrived.children):
            row = element(new.id)
            if not row:
                self._rows.insertBefore(new.cloneNode(True), self._rows.children.item(place))
                continue
            row.dataset.verdict, row.dataset.judged = new.dataset.verdict, new.dataset.judged
            if row.lastElementChild.innerHTML != new.lastElementChild.innerHTML:
                row.lastElementChild.innerHTML = new.lastElementChild.innerHTML
        if had_focus and not self._rows.contains(document.activeElement):
            element("exercise-title").focus()

    def _fill(self) -> None:
        """Make the boxes say what is stored."""
        _put(element("student"), records.read(_STUDENT, _NAMELESS)["name"])
        work = records.read(self._record, self._blank)["work"]
        for box in self._rows.querySelectorAll("[data-key]"):
            text = str(work.get(box.dataset.key, ""))
            if box.type == "radio":
                box.checked = box.value == text
            else:
                _put(box, text)
            _mark_if_stale(box, text)

    def _fold(self) -> None:
        """Mark the steps that are right, each with a menu before it that was passed over."""
        is_after_finished = False
        for row in reversed(list(self._rows.children)[:-1]):
            is_passed_over = is_after_finished and row.matches('[data-verdict="new"]:has(select)')
            is_after_finished = row.dataset.verdict == "right" and row.id != self._latest
            row.classList.toggle("finished", is_after_finished or is_passed_over)

    def _typed(self, event: "Any") -> None:
        box, record = event.target, records.read(self._record, self._blank)
        record["work"][box.dataset.key] = box.value
        records.write(self._record, record)
        _mark_if_stale(box, box.value)
        if getattr(event, "inputType", "") == "insertLineBreak":
            self.do_judge(box)

    def _key(self, event: "Any") -> None:
        """In a box with lines, Enter makes a new line, and `_typed` sees to the checking."""
        if event.key == "Enter" and event.target.matches("input, select") and not event.isComposing:
            event.preventDefault()
            self.do_judge(event.target)

    def _named(self, event: "Any") -> None:
        records.write(_STUDENT, {"format": 1, "name": event.target.value})

    def _changed_elsewhere(self) -> None:
        if self._record:
            self._fill()
        if self._state.tab in ("exercises", "quiz"):
            self._asker.soon()

    def _leaving(self, event: "Any") -> None:
        if scopelabProgress.hasUnsaved():
            event.preventDefault()

    def do_judge(self, control: "Any") -> None:
        row = control.closest(".row")
        self._latest = row.id
        self._asker.ask(None, None, lambda _: self._go_on_from(row))

    def _go_on_from(self, row: "Any") -> None:
        """After a right answer, go to the next box that is left to do. Else show the feedback."""
        if not row.contains(document.activeElement):
            return
        later = f'#{row.id} ~ .row:not([data-verdict="right"]) [data-key]'
        # Whoever passed over the last menu will not want the next.
        skips_menus = row.matches('[data-verdict="new"]:has(select) + *')
        box = self._rows.querySelector(later + ":not(select)" if skips_menus else later)
        if box and row.dataset.verdict == "right" and not row.classList.contains("stale"):
            box.focus()
        else:
            row.scrollIntoView(to_js({"block": "nearest"}))

    def do_item(self, control: "Any") -> None:
        self._state.item = int(control.dataset.number)
        self._asker.ask("push", None, lambda _: self._turn_page())

    def _turn_page(self) -> None:
        if element("exercise-title"):
            element("exercise-title").focus(to_js({"preventScroll": True}))
            element("lesson").firstElementChild.scrollIntoView(to_js({"block": "nearest"}))

    def do_hint(self, control: "Any") -> None:
        if not control.hasAttribute("aria-disabled"):
            record = records.read(self._record, self._blank)
            record["hints"] += 1
            records.write(self._record, record)
            self._asker.ask(None)

    def do_reveal(self, _: "Any") -> None:
        record = records.read(self._record, self._blank)
        record["shows_answer"] = not record["shows_answer"]
        records.write(self._record, record)
        self._asker.ask(None)

    def do_hand_in(self, _: "Any") -> None:
        box = element("student")
        box.setCustomValidity("" if box.value.strip() else "Give your name first.")
        if box.reportValidity():
            self._asker.ask(None, {"export": "handin"})
        box.setCustomValidity("")

    def do_afresh(self, _: "Any") -> None:
        if self._state.tab == "quiz":
            self._state.answer = element("answer").value = ""
        elif window.confirm(_AFRESH):
            self._state.item = 1
        else:
            return
        self._asker.ask("replace", {"starts_afresh": True})


def _put(box: "Any", text: str) -> None:
    """Setting the same text again would move the caret."""
    if box.value != text:
        box.value = text


def _mark_if_stale(box: "Any", text: str) -> None:
    """Feedback on an earlier text is greyed."""
    row = box.closest(".row")
    row.classList.toggle("stale", text.strip() != row.dataset.judged.strip())
