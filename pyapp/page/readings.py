"""The list of readings: choosing one, keeping it in sight, and narrowing the list."""

from js import document, window

from page.asking import Asker
from page.dom import element, on
from page.state import State
from page.viewer import Viewer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Readings:
    def __init__(self, state: State, asker: Asker, viewer: Viewer) -> None:
        self._state = state
        self._asker = asker
        self._viewer = viewer
        self._followed: Any = None  # the choice that the list was last scrolled to
        on(element("sieve"), "change", self._sieve)

    def keep_in_sight(self, is_final: bool) -> None:
        """Scroll the list, and not the page. Its items grow until the answer `is_final`."""
        state, pane = self._state, element("readings")
        choice = state.grammar, state.sentence, state.reading, state.tab, state.present, state.over
        chosen = pane.querySelector("[aria-current]")
        if choice == self._followed or not chosen:
            return
        self._followed = choice if is_final else None
        item, frame = chosen.parentElement.getBoundingClientRect(), pane.getBoundingClientRect()
        is_in_the_list = frame.top - 1 <= item.top and item.bottom <= frame.bottom + 1
        # One that the user has just chosen must not slip away from under the pointer.
        is_in_sight = item.bottom <= window.innerHeight or document.activeElement.id == chosen.id
        if not (is_in_the_list and is_in_sight):
            pane.scrollTop += item.top - frame.top

    def _sieve(self, _: "Any") -> None:
        rows = [
            [int(menu.value) for menu in row.querySelectorAll("select")]
            for row in element("sieve").querySelectorAll("p")
        ]
        self._state.over = [row for row in rows if max(row) >= 0]
        self._viewer.reset()
        self._asker.ask()

    def do_unsieve(self, _: "Any") -> None:
        self._state.over = []
        element("sieve-0-0").focus()
        self._asker.ask(None)

    def do_reading(self, control: "Any") -> None:
        self._state.choose(int(control.dataset.reading))
        self._viewer.reset()
        self._asker.ask()

    def do_more(self, _: "Any") -> None:
        self._state.pages += 1
        self._asker.ask(None)

    def do_differences(self, _: "Any") -> None:
        element("differences-title").focus()
        element("differences").scrollIntoView()
