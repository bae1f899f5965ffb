"""The sentence box. While a sentence is unfinished, the last good result stays on the page.

A short pause asks the worker. If its answer would be a complaint, that is held back until Enter or
a long pause, and the ways to finish the word are offered in its place.
"""

from js import document

from page.asking import Asker
from page.dom import Timer, element, on, say
from page.state import State
from page.viewer import Viewer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_REAL_PAUSE = 2_000  # milliseconds, which is longer than a slow typist takes to find a key


class Typist:
    def __init__(self, state: State, asker: Asker, viewer: Viewer) -> None:
        self._state = state
        self._asker = asker
        self._viewer = viewer
        self._box, self._offers = element("sentence"), element("completions")
        self._typed: str | None = None  # the sentence as last typed, until Enter is pressed
        self._is_holding = False
        self._before = ""  # what stands before the word that the offers are for
        self._pause = Timer(self._paused)
        on(self._box, "input", self._typing)
        on(self._box, "keydown", self._key)
        on(self._box, "pointerdown", lambda _: self._offer(()))  # the caret is leaving its word
        # The box keeps the focus, and so the offers stay until the click is over.
        on(self._offers, "mousedown", lambda event: event.preventDefault())

    def holds(self, answer: "Any") -> bool:
        """Whether this answer is to be kept off the page for now."""
        is_unfinished = answer.get("is_unfinished", False)
        self._is_holding = is_unfinished and self._pause.is_set and self._asker.is_tentative
        self._before, words = answer.get("completions", ("", ()))
        self._offer(words if self._typed is not None else ())  # after Enter, Tab moves on
        if self._is_holding:
            say("Waiting for the rest…")
        return self._is_holding

    def _typing(self, _: "Any") -> None:
        """Typing makes one entry in the history, and further typing rewrites that entry."""
        state = self._state
        entry = "replace" if self._typed == state.sentence else "push"
        self._typed = self._box.value
        if self._typed != state.sentence:
            state.ask_own(self._typed, self._box.selectionStart)
        state.leave_exercises()
        self._viewer.reset()
        self._is_holding = False
        self._pause.set(_REAL_PAUSE)
        self._narrow_offers()
        self._asker.soon(entry)

    def _paused(self) -> None:
        if self._is_holding and self._asker.is_tentative:
            self._asker.ask()

    def _key(self, event: "Any") -> None:
        first = self._offers.firstElementChild
        if event.isComposing:
            return
        if event.key == "Enter":
            self._typing(event)
            self._typed = None
            self._pause.cancel()
            self._asker.ask_now()
        elif first and event.key == "Tab" and not event.shiftKey:
            event.preventDefault()
            self.do_complete(first)
        elif first and event.key in ("Escape", "ArrowLeft", "ArrowRight", "Home", "End"):
            self._offer(())
            event.stopPropagation()

    def _offer(self, words: "Any") -> None:
        self._offers.replaceChildren()
        for word in words:
            offer = document.createElement("button")
            offer.type, offer.textContent, offer.tabIndex = "button", word, -1
            offer.dataset.action = "complete"
            self._offers.append(offer)

    def _narrow_offers(self) -> None:
        """Keep those that still fit, so that they do not blink at each key."""
        typed = self._box.value.lower()
        for offer in list(self._offers.children):
            if not (self._before + offer.textContent).lower().startswith(typed):
                offer.remove()

    def do_complete(self, control: "Any") -> None:
        box, word = self._box, control.textContent
        space = " " if box.selectionStart == box.selectionEnd and self._is_at_end() else ""
        box.setRangeText(self._before + word + space, 0, box.selectionEnd, "end")
        self._offer(())
        self._typing(None)

    def _is_at_end(self) -> bool:
        return bool(self._box.selectionEnd >= len(self._box.value))
