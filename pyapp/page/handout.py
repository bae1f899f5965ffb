"""The handout's form and preview, which take the place of the page while they are open."""

from js import FormData, URLSearchParams, document, window

from page.asking import Asker
from page.dom import element, on, say
from page.state import State

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NOTHING = "A handout needs a sentence, or a grammar that has examples and no errors."


class Handout:
    def __init__(self, state: State, asker: Asker) -> None:
        self._state = state
        self._asker = asker
        on(element("handout-form"), "change", self._changed)

    def follow(self) -> None:
        """Until the answer comes, what is on the sheet is not what was asked for."""
        is_open = self._state.handout is not None
        element("handout").open = is_open
        element("handout").setAttribute("aria-busy", "true")
        element("handout-actions").disabled = not self._asker.once.get("export")
        document.documentElement.classList.toggle("on-paper", is_open)

    def show(self, answer: "Any") -> None:
        element("handout").setAttribute("aria-busy", "false")
        element("handout-actions").disabled = False
        if self._state.handout is not None and "has_handout" not in answer:
            self._state.handout = None
            self.follow()
            say(_NOTHING)
        elif answer.get("caution"):
            say(answer["caution"] + " Print shows them.")

    def key(self, event: "Any") -> None:
        if event.key == "Escape":
            self.do_handout(None)

    def do_handout(self, _: "Any") -> None:
        is_opening = self._state.handout is None
        self._state.handout = "" if is_opening else None
        element("handout-form").reset()
        element("handout").classList.toggle("opening", is_opening)
        self._asker.ask(None, None, lambda _: element("handout").classList.remove("opening"))
        element("handout-title" if is_opening else "open-handout").focus()

    def do_tick(self, control: "Any") -> None:
        for box in element("handout-form").querySelectorAll("[name=reading]"):
            box.checked = control.hasAttribute("data-ticks")
        self._changed(None)

    def do_print(self, _: "Any") -> None:
        window.print()

    def _changed(self, _: "Any") -> None:
        self._state.handout = URLSearchParams.new(FormData.new(element("handout-form"))).toString()
        self._asker.ask(None)
