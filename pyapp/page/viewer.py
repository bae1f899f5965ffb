"""Pointing at a figure: zoom, pan, choosing a step, and marking a phrase everywhere."""

from js import document
from pyscript.ffi import to_js

from page.dom import element, on

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SMALLEST, _LARGEST = 0.1, 4
_MARKED = (
    "{ background: color-mix(in srgb, currentColor 14%, transparent); "
    "stroke: currentColor; stroke-width: .55px; text-decoration: underline; }"
)


class Viewer:
    def __init__(self) -> None:
        self._pane = element("figure")
        self._phrase: str | None = None
        self._step: str | None = None
        self._dragged = 0
        on(document, "pointerover", self._mark_phrase)
        on(self._pane, "pointermove", self._pan)
        on(self._pane, "click", self._click)
        on(self._pane, "keydown", self._key)

    def reset(self) -> None:
        """Another figure is coming."""
        self._step = None
        self._pane.classList.remove("zoomed", "fitted")

    def do_zoom(self, control: "Any") -> None:
        """Scale about the middle of the pane. A factor of 0 fits it, and keeps it fitted."""
        factor = float(control.dataset.by)
        pane, figure = self._pane, self._pane.querySelector("svg")
        if not figure:
            return
        before = figure.getScreenCTM().a
        pane.classList.toggle("fitted", not factor)
        pane.classList.toggle("zoomed", bool(factor))
        if not factor:
            pane.scrollIntoView(to_js({"block": "nearest"}))
            return
        scale = min(max(before * factor, min(before, _SMALLEST)), _LARGEST)
        middle = (pane.scrollLeft + pane.clientWidth / 2) * scale / before
        pane.style.setProperty("--zoom", str(scale))
        pane.scrollLeft = middle - pane.clientWidth / 2

    def show_step(self) -> None:
        for old in self._pane.querySelectorAll(".chosen-step"):
            old.classList.remove("chosen-step")
        for old in element("caption").querySelectorAll("[data-note]:not([hidden])"):
            old.hidden = True
        step = self._pane.querySelector(f'[data-step="{self._step}"]')
        if step:
            step.classList.add("chosen-step")
        note = element("caption").querySelector(f'[data-note="{self._step}"]')
        if note:
            note.hidden = False

    def choose(self, number: "str | None") -> None:
        self._step = number
        self.show_step()

    def _toggle(self, step: "Any") -> None:
        number = step.getAttribute("data-step") if step else None
        if step and step.classList.contains("folded"):
            element(f"fold-{number}").click()
        else:
            self.choose(None if number == self._step else number)

    def _click(self, event: "Any") -> None:
        if self._dragged < 5:
            beneath = document.elementsFromPoint(event.clientX, event.clientY)
            candidates = list(beneath)
            candidates.insert(0, event.target)
            steps = [candidate for candidate in candidates if candidate.matches("[data-step]")]
            self._toggle(steps[0] if steps else None)
        self._dragged = 0

    def _key(self, event: "Any") -> None:
        if event.key in ("Enter", " ") and event.target.matches("[data-step]"):
            event.preventDefault()
            self._toggle(event.target)

    def _pan(self, event: "Any") -> None:
        """Drag the figure with the mouse. On a touch screen the browser does that itself."""
        if event.buttons == 1 and event.pointerType == "mouse":
            self._dragged += abs(event.movementX) + abs(event.movementY)
            self._pane.scrollBy(-event.movementX, -event.movementY)

    def _mark_phrase(self, event: "Any") -> None:
        target = event.target.closest("[data-phrase]")
        phrase = target.getAttribute("data-phrase") if target else None
        if phrase != self._phrase:
            self._phrase = phrase
            element("highlight").textContent = (
                f'[data-phrase="{phrase}"] {_MARKED}' if target else ""
            )
