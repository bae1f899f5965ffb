"""Present mode: the arrow keys build each derivation, and move through readings and examples."""

from js import document
from pyscript.ffi import to_js

from page.dom import element

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from page.app import App

_WHOLE = 10_000
_ON, _BACK = ("ArrowRight", "PageDown", " "), ("ArrowLeft", "PageUp")


class Presenter:
    def __init__(self, app: "App") -> None:
        self._app = app
        self._stage = 0
        self._stages = 0
        self._readings = 0

    def show(self, answer: "Any") -> None:
        figure = element("figure").querySelector("svg[data-stages]")
        self._stages = int(figure.dataset.stages) if figure else 0
        self._readings = answer["readings"]
        self._build(self._stage)

    def key(self, event: "Any") -> None:
        if event.key in ("ArrowDown", "ArrowUp"):
            self._example(event.key == "ArrowDown", 0)
        elif event.key in _ON or event.key in _BACK:
            self._move(event.key in _ON)
        elif event.key == "Escape":
            self.do_present(None)
        else:
            return
        event.preventDefault()

    def do_present(self, _: "Any") -> None:
        state = self._app.state
        state.present, state.tab, state.folded = not state.present, "readings", []
        state.view = "derivation" if state.view == "steps" else state.view
        self._stage = 0
        self._app.viewer.reset()
        self._app.ask("push")
        element("figure" if state.present else "present").focus()

    def do_advance(self, control: "Any") -> None:
        self._move(control.dataset.by == "1")

    def _move(self, is_on: bool) -> None:
        state, by = self._app.state, 1 if is_on else -1
        if 0 <= self._stage + by <= self._stages:
            self._build(self._stage + by)
        elif 1 <= state.reading + by <= self._readings:
            self._stage, self._stages = 0 if is_on else _WHOLE, 0
            state.choose(state.reading + by)
            self._app.ask()
        else:
            self._example(is_on, 0 if is_on else _WHOLE)

    def _example(self, is_on: bool, stage: int) -> None:
        chips = list(document.querySelectorAll("#examples [data-sentence]"))
        here = [
            n for n, chip in enumerate(chips) if chip.dataset.sentence == self._app.state.sentence
        ]
        current = [n for n in here if chips[n].hasAttribute("aria-current")] or here
        place = current[0] + (1 if is_on else -1) if current else 0
        if 0 <= place < len(chips):
            self._stage, self._stages, self._readings = stage, 0, 0
            chips[place].click()

    def _build(self, stage: int) -> None:
        is_on = self._app.state.present
        self._stage = min(stage, self._stages)
        later = [f'#figure [data-stage="{n}"]' for n in range(self._stage + 1, self._stages + 1)]
        element("staging").textContent = (
            f"{', '.join(later)} {{ visibility: hidden }}" if later and is_on else ""
        )
        if is_on:
            newest = document.querySelector(f'#figure [data-stage="{self._stage}"]')
            if newest:
                newest.scrollIntoView(to_js({"block": "nearest"}))
            self._app.viewer.choose(str(self._stage - 1))
            element("place").textContent = (
                f"Step {self._stage} of {self._stages}" if self._stages else ""
            )
