"""The controls of the explanations, and of the tabs Compare, Situation and Try it."""

from page.asking import Asker
from page.dom import element, on
from page.source import Source
from page.state import State
from page.viewer import Viewer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Explanations:
    def __init__(self, state: State, asker: Asker, source: Source, viewer: Viewer) -> None:
        self._state = state
        self._asker = asker
        self._source = source
        self._viewer = viewer
        self._sentence: str | None = None
        on(element("situation-text"), "input", self._typed)
        on(
            element("answer"),
            "keydown",
            lambda event: self.do_check(None) if event.key == "Enter" else None,
        )

    def show(self, _: "Any") -> None:
        state, box = self._state, element("situation-text")
        self._asker.situation_changes = []
        if box.value != state.situation:
            box.value = state.situation
        if self._sentence != state.sentence:
            self._sentence, element("answer").value = state.sentence, state.answer

    def _typed(self, event: "Any") -> None:
        self._state.situation, self._asker.situation_changes = event.target.value, []
        self._asker.soon()

    def do_against(self, control: "Any") -> None:
        self._state.against = int(control.dataset.number)
        self._asker.ask(None)

    def do_situation(self, control: "Any") -> None:
        self._state.situation, self._state.tab = control.dataset.text, "situation"
        self._asker.ask("push")
        element("tab-situation").focus()

    def do_change(self, control: "Any") -> None:
        self._asker.situation_changes.append(control.dataset.change)
        self._asker.ask(None)

    def do_check(self, _: "Any") -> None:
        self._state.answer = element("answer").value
        self._asker.ask(None)

    def do_open(self, control: "Any") -> None:
        state = self._state
        if control.dataset.grammar != state.grammar:
            if not self._source.leave():
                return
            state.grammar, state.edit = control.dataset.grammar, ""
        state.tab, state.view = "readings", "derivation"
        state.clear_switches()
        state.choose(int(control.dataset.reading))
        self._viewer.reset()
        self._asker.ask("push")
        element("tab-readings").focus()
