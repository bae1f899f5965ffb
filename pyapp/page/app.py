"""Events change the state, the state goes to the worker, and its answer fills the page.

A control with `data-action="x"` calls the method `do_x` of whichever part has one.
"""

import json

from js import document, history, location, navigator, scopelabLink, scopelabSource, window
from pyscript.ffi import create_proxy

from page.controls import Controls
from page.dom import Timer, close_menus, element, fill_slots, on
from page.drafts import IS_WEBKIT
from page.editor import Editor
from page.engine import Engine
from page.exercises import Exercises
from page.files import Files
from page.presenter import Presenter
from page.state import State
from page.symbols import Symbols
from page.training import Training
from page.viewer import Viewer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_TYPING_PAUSE = 250


class App:
    def __init__(self) -> None:
        self.state = State(scopelabLink.fragment())
        self.engine = Engine(self._answered)
        self.viewer = Viewer()
        self.editor = Editor(self)
        self.files = Files(self)
        self._controls = Controls(self)
        self._exercises = Exercises(self)
        self._presenter = Presenter(self)
        self._shown = (
            self._controls,
            self.editor,
            self._exercises,
            self._presenter,
            Training(self),
        )
        # MicroPython cannot unpack into a tuple.
        self._parts = (self, self.viewer, self.files, Symbols()) + self._shown  # noqa: RUF005
        self._once: dict[str, Any] = {}
        self._afterwards: Callable[[None], None] | None = None
        self._entry = "replace"
        self._pause = Timer(self.ask_now)
        self._is_kept_offline = False

    def start(self) -> None:
        box, picker = element("sentence"), element("grammar")
        on(document, "keydown", self._key)
        on(document, "click", self._click)
        on(window, "popstate", self._navigate)
        # Without a link, the page opens on the draft that was last worked on.
        latest = None if scopelabLink.fragment() else self.editor.drafts.latest(None)
        self.editor.resume(history.state or latest)
        # What was typed or picked while this code was loading wins over the link.
        if not picker.selectedOptions[0].defaultSelected:
            self.editor.leave()
            self.state.grammar, self.state.edit = picker.value, ""
        if box.value != box.defaultValue:
            self.state.ask(box.value)
        self.ask(None)
        self.engine.start()

    def ask(
        self,
        entry: "str | None" = "replace",
        once: "dict[str, Any] | None" = None,
        afterwards: "Callable[[None], None] | None" = None,
    ) -> None:
        """Send the state, and anything to do `once`. `entry` says what that does to the history."""
        self._pause.cancel()
        self._once, self._afterwards, self._entry = once or {}, afterwards, "replace"
        self._controls.follow()
        if entry:
            self.remember(entry)
        request = dict(self.state.__dict__)
        request["wants_source"] = self.editor.wants_source()
        request["change"] = "\n".join(self._exercises.changes)
        request.update(self._once)
        self.engine.ask(json.dumps(request), self.editor.is_dirty, "upload_is" in request)

    def soon(self, entry: str = "replace") -> None:
        """Ask once the typing pauses. No answer that is under way is wanted any more."""
        self.engine.forget()
        self._entry = "push" if "push" in (entry, self._entry) else entry
        self._pause.set(_TYPING_PAUSE)

    def ask_now(self) -> None:
        self.ask(self._entry)

    def remember(self, entry: str) -> None:
        fragment, draft = self.state.fragment(), self.editor.drafts.token()
        has_moved = fragment != scopelabLink.fragment()
        if has_moved or (entry == "push" and draft != (history.state or "")):
            scopelabLink.remember(draft, fragment, entry == "push")

    def _answered(self, answer: "Any") -> None:
        if "state" in answer:
            for name, value in answer["state"].items():
                setattr(self.state, name, value)
        fill_slots()
        if answer["more"]:
            self.engine.go_on()
        else:
            self._keep_offline()
        if "state" in answer:
            self._show(answer)
        document.body.dataset.working = "yes" if answer["more"] else "no"

    def _show(self, answer: "Any") -> None:
        self._controls.follow()
        self.viewer.show_step()
        self.files.show(self._once)
        afterwards, state = self._afterwards, self.state
        for part in self._shown:
            part.show(answer)
        # A link that was cut stays as it is, so that it can be mended.
        is_sliding = document.querySelector("#sliders input:active")
        has_link = scopelabLink.fragment() or state.edit or state.situation
        if has_link and not (is_sliding or state.is_cut):
            self.remember("replace")
        if afterwards:
            afterwards(None)

    def _keep_offline(self) -> None:
        """This waits for the first result, so as not to slow it."""
        if (
            not self._is_kept_offline
            and location.protocol != "file:"
            and hasattr(navigator, "serviceWorker")
        ):
            self._is_kept_offline = True
            if IS_WEBKIT:  # it asks the user nothing, and is the quickest to clear the copy
                scopelabSource.persist()
            # Where workers are barred, the page only needs its network.
            navigator.serviceWorker.register("offline.js").catch(create_proxy(lambda _: None))

    def _navigate(self, _: "Any") -> None:
        self.editor.drafts.is_unsaved = False  # the entry that was left has the edit in its link
        self.editor.leave()
        self.state = State(scopelabLink.fragment())
        self.editor.resume(history.state)
        self.viewer.reset()
        self.ask(None)

    def _key(self, event: "Any") -> None:
        if self.state.present:
            self._presenter.key(event)
        elif event.key == "Escape":
            close_menus()
        else:
            self._controls.key(event)

    def _click(self, event: "Any") -> None:
        close_menus(keep=event.target)
        control = event.target.closest("[data-action]")
        for part in self._parts if control else ():
            if hasattr(part, "do_" + control.dataset.action):
                getattr(part, "do_" + control.dataset.action)(control)
                return

    def do_stop(self, _: "Any") -> None:
        self._pause.cancel()
        self.engine.stop()

    def do_retry(self, _: "Any") -> None:
        self.ask(None)

    def do_help(self, _: "Any") -> None:
        dialog = element("help")
        (dialog.close if dialog.open else dialog.showModal)()
