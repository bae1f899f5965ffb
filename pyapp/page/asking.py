"""Puts the state to the worker as a question, and keeps the browser's history in step with it.

A question may make an `entry` in the history: "push" adds one, so that Back undoes the change,
"replace" rewrites the present one, and None leaves the address alone.
"""

import json

from js import history, scopelabLink, scopelabPile, scopelabProgress

from page.dom import Timer, element
from page.engine import Engine
from page.source import Source
from page.state import State

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_TYPING_PAUSE = 250  # milliseconds


class Asker:
    """What a part of the page calls after it has changed the state.

    `on_ask` is called before each question goes out. `once` and `afterwards` are those of the
    latest question. `situation_changes` go with every question until one is answered, since
    clicks can come faster than answers. A question `is_tentative` if only a pause asked it.
    """

    def __init__(
        self, state: State, source: Source, engine: Engine, on_ask: "Callable[[], None]"
    ) -> None:
        self.once: dict[str, Any] = {}
        self.afterwards: Callable[[None], None] | None = None
        self.situation_changes: list[str] = []
        self._state = state
        self._source = source
        self._engine = engine
        self._on_ask = on_ask
        self._waiting_entry = "replace"
        self.is_tentative = False
        self._pause = Timer(self._paused)

    def ask(
        self,
        entry: "str | None" = "replace",
        once: "dict[str, Any] | None" = None,
        afterwards: "Callable[[None], None] | None" = None,
    ) -> None:
        """Send the state. `once` has fields for this request alone, such as a format to export.

        `afterwards` is called when the answer has been shown.
        """
        self._pause.cancel()
        self.once, self.afterwards, self._waiting_entry = once or {}, afterwards, "replace"
        self.is_tentative = False
        self._on_ask()
        if entry:
            self.remember(entry)
        is_stale = self._source.lock_if_stale()
        request = {name: value for name, value in self._state.__dict__.items() if name[0] != "_"}
        request["wants_source"] = is_stale and self._state.tab == "grammar"
        request["change"] = "\n".join(self.situation_changes)
        # The engine takes equal requests for one, so they say what else goes with them.
        request["revision"] = scopelabProgress.revision + scopelabPile.version
        request.update(self.once)
        self._engine.ask(json.dumps(request), self._source.is_dirty, "upload_is" in request)

    def soon(self, entry: str = "replace") -> None:
        """Ask once the typing pauses. No answer that is under way is wanted any more."""
        self._engine.forget()
        self._waiting_entry = "push" if "push" in (entry, self._waiting_entry) else entry
        self._pause.set(_TYPING_PAUSE)

    def ask_now(self) -> None:
        """Ask what `soon` would have asked, without waiting any longer."""
        self.ask(self._waiting_entry)

    def _paused(self) -> None:
        self.ask_now()
        self.is_tentative = True

    def is_idle(self) -> bool:
        """Whether a question can be repeated without cutting in on another."""
        is_answered = element("readings-panel").getAttribute("aria-busy") == "false"
        return is_answered and not self._pause.is_set

    def stop(self) -> None:
        self._pause.cancel()
        self._engine.stop()

    def remember(self, entry: str) -> None:
        """Write the state's link, and the open draft, into the history if they have changed."""
        fragment, draft = self._state.fragment(), self._source.drafts.token()
        has_moved = fragment != scopelabLink.fragment()
        if has_moved or (entry == "push" and draft != (history.state or "")):
            scopelabLink.remember(draft, fragment, entry == "push")
