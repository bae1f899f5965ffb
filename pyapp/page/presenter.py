"""Present mode: the arrow keys build each derivation, and move through readings and examples."""

from js import document
from pyscript.ffi import to_js

from page.asking import Asker
from page.dom import element
from page.state import State
from page.viewer import Viewer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_WHOLE = 10_000  # a stage beyond any figure's last
_FORWARD, _BACK = ("ArrowRight", "PageDown", " "), ("ArrowLeft", "PageUp")


class Presenter:
    """A figure is revealed in stages. `_stage` is the last one shown, out of `_stages`."""

    def __init__(self, state: State, asker: Asker, viewer: Viewer) -> None:
        self._state = state
        self._asker = asker
        self._viewer = viewer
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
        elif event.key in _FORWARD or event.key in _BACK:
            self._move(event.key in _FORWARD)
        elif event.key == "Escape":
            self.do_present(None)
        else:
            return
        event.preventDefault()

    def do_present(self, _: "Any") -> None:
        state = self._state
        state.present, state.tab, state.folded = not state.present, "readings", []
        state.view = "derivation" if state.view == "steps" else state.view
        self._stage = 0
        self._viewer.reset()
        self._asker.ask("push")
        element("figure" if state.present else "present").focus()

    def do_advance(self, control: "Any") -> None:
        self._move(control.dataset.by == "1")

    def _move(self, is_forward: bool) -> None:
        """Go one stage on or back; past the last, to the next reading, and then example."""
        state, by = self._state, 1 if is_forward else -1
        if 0 <= self._stage + by <= self._stages:
            self._build(self._stage + by)
        elif 1 <= state.reading + by <= self._readings:
            self._stage, self._stages = 0 if is_forward else _WHOLE, 0
            state.choose(state.reading + by)
            self._asker.ask()
        else:
            self._example(is_forward, 0 if is_forward else _WHOLE)

    def _example(self, is_forward: bool, stage: int) -> None:
        """Open the next or the previous example, revealed up to `stage`."""
        chips = list(document.querySelectorAll("#examples [data-sentence]"))
        here = [n for n, chip in enumerate(chips) if chip.dataset.sentence == self._state.sentence]
        current = [n for n in here if chips[n].hasAttribute("aria-current")] or here
        place = current[0] + (1 if is_forward else -1) if current else 0
        if 0 <= place < len(chips):
            self._stage, self._stages, self._readings = stage, 0, 0
            chips[place].click()

    def _build(self, stage: int) -> None:
        """Reveal the figure up to `stage`, by a style sheet that hides the later ones."""
        is_presenting = self._state.present
        self._stage = min(stage, self._stages)
        later = [f'#figure [data-stage="{n}"]' for n in range(self._stage + 1, self._stages + 1)]
        element("staging").textContent = (
            f"{', '.join(later)} {{ visibility: hidden }}" if later and is_presenting else ""
        )
        if is_presenting:
            newest = document.querySelector(f'#figure [data-stage="{self._stage}"]')
            if newest:
                newest.scrollIntoView(to_js({"block": "nearest"}))
            self._viewer.choose(str(self._stage - 1))
            element("place").textContent = (
                f"Step {self._stage} of {self._stages}" if self._stages else ""
            )
