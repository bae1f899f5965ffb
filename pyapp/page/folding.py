"""Folding: tells the worker how much room the figure has, and what the user has folded."""

from js import ResizeObserver, document, window
from pyscript.ffi import create_proxy, to_js

from page.asking import Asker
from page.dom import Timer, element
from page.state import State

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SETTLING = 150  # milliseconds that a window keeps its size before the figure is drawn again
# A scroll bar can come and go with the figure, and must not start it all over again.
_SLACK = 20
_SLIDE_TYPE = 18  # pixels, on a screen of 1280 × 720


class Folding:
    def __init__(self, state: State, asker: Asker) -> None:
        self._state = state
        self._asker = asker
        self._figure: tuple[object, ...] = ()
        self._settling = Timer(self._refit)
        observer = ResizeObserver.new(create_proxy(lambda *_: self._settling.set(_SETTLING)))
        observer.observe(element("figure"))
        observer.observe(element("readings-panel"))

    def follow(self) -> None:
        """Before each question. Folds go by the numbers of steps, so they hold for one figure."""
        state = self._state
        figure = self._which_figure()
        if figure != self._figure:
            state.folded, state.unfolded = [], []
            state.unfolds_all = state.unfolds_all and figure[:2] == self._figure[:2]
        self._figure = figure
        state.room = self._room()

    def show(self, _: "Any") -> None:
        state = self._state
        self._figure = self._which_figure()
        element("figure").classList.toggle("opened", bool(state.unfolded) or state.unfolds_all)

    def _which_figure(self) -> "tuple[object, ...]":
        state = self._state
        return state.grammar, state.sentence, state.reading, state.derivation, state.meanings

    def do_fold(self, control: "Any") -> None:
        self._state.folded.append(int(control.dataset.number))
        self._asker.ask(None)

    def do_unfold(self, control: "Any") -> None:
        state, number = self._state, int(control.dataset.number)
        state.folded = [other for other in state.folded if other != number]
        state.unfolded.append(number)

        def keep_in_sight(_: None) -> None:
            if part := element(f"part-{number}"):
                part.scrollIntoView(to_js({"block": "nearest", "inline": "center"}))

        self._asker.ask(None, afterwards=keep_in_sight)

    def do_fold_all(self, control: "Any") -> None:
        state = self._state
        state.folded, state.unfolded = [], []
        state.unfolds_all = control.hasAttribute("data-open")
        self._asker.ask(None)

    def _room(self) -> "list[int]":
        """A pane that is hidden is taken to be as it last was."""
        pane = element("readings-panel" if self._state.present else "figure")
        if not pane.clientWidth:
            return self._state.room
        if self._state.present:  # a larger screen shows the same slide, in larger type
            scale = (
                float(window.getComputedStyle(document.documentElement).fontSize[:-2]) / _SLIDE_TYPE
            )
            return [int(pane.clientWidth / scale), int(pane.clientHeight / scale)]
        padding = float(window.getComputedStyle(pane).paddingLeft[:-2])
        return [int(pane.clientWidth - 2 * padding), self._state.room[1]]

    def _refit(self) -> None:
        pairs = zip(self._room(), self._state.room)  # noqa: B905 (MicroPython has no `strict`)
        slack = 0 if self._state.present else _SLACK
        if not any(abs(now - before) > slack for now, before in pairs):
            return
        if self._asker.is_idle():
            self._asker.ask(None)
        else:
            self._settling.set(_SETTLING)
