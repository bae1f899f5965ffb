"""The controls of the explanations, the Compare and Situation tabs, and the student's answer."""

from page.dom import element, on

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from page.app import App


class Exercises:
    """`changes` to the situation are kept until they are answered, since clicks can come faster."""

    def __init__(self, app: "App") -> None:
        self.changes: list[str] = []
        self._app = app
        self._sentence: str | None = None
        on(element("situation-text"), "input", self._typed)
        on(
            element("answer"),
            "keydown",
            lambda event: self.do_check(None) if event.key == "Enter" else None,
        )

    def show(self, _: "Any") -> None:
        state, box = self._app.state, element("situation-text")
        self.changes = []
        if box.value != state.situation:
            box.value = state.situation
        if self._sentence != state.sentence:
            self._sentence, element("answer").value = state.sentence, state.answer

    def _typed(self, event: "Any") -> None:
        self._app.state.situation, self.changes = event.target.value, []
        self._app.soon()

    def do_against(self, control: "Any") -> None:
        self._app.state.against = int(control.dataset.number)
        self._app.ask(None)

    def do_situation(self, control: "Any") -> None:
        self._app.state.situation, self._app.state.tab = control.dataset.text, "situation"
        self._app.ask("push")
        element("tab-situation").focus()

    def do_change(self, control: "Any") -> None:
        self.changes.append(control.dataset.change)
        self._app.ask(None)

    def do_check(self, _: "Any") -> None:
        self._app.state.answer = element("answer").value
        self._app.ask(None)

    def do_open(self, control: "Any") -> None:
        state = self._app.state
        if control.dataset.grammar != state.grammar:
            if not self._app.editor.leave():
                return
            state.grammar, state.edit = control.dataset.grammar, ""
        state.switches, state.tab, state.view = {}, "readings", "derivation"
        state.choose(int(control.dataset.reading))
        self._app.viewer.reset()
        self._app.ask("push")
        element("tab-readings").focus()
