"""Builds the page's parts, and routes events and answers to them.

An event goes to a part, which changes the `State` and calls the `Asker`. That sends the state to
the worker, whose answer comes back here and goes to each part's `show`. For example, a click on a
control with `data-action="tab"` calls the one method named `do_tab`, which sets `state.tab` and
asks. No part knows the `App` or another part.
"""

from js import document, history, location, navigator, scopelabLink, scopelabSource, window
from pyscript.ffi import create_proxy

from page.asking import Asker
from page.controls import Controls
from page.dom import close_menus, element, fill_slots, on
from page.drafts import IS_WEBKIT
from page.editor import Editor
from page.engine import Engine
from page.exercises import Exercises
from page.explanations import Explanations
from page.files import Files
from page.folding import Folding
from page.handout import Handout
from page.presenter import Presenter
from page.readings import Readings
from page.source import Source
from page.state import State
from page.symbols import Symbols
from page.tips import Tips
from page.training import Training
from page.typist import Typist
from page.viewer import Viewer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class App:
    def __init__(self) -> None:
        self._state = state = State(scopelabLink.fragment())
        self._source = source = Source(state)
        self._engine = Engine(self._answered)
        self._asker = asker = Asker(state, source, self._engine, self._asking)
        self._viewer = viewer = Viewer()
        self._editor = Editor(state, asker, source)
        files = Files(state, asker, source)
        self._controls = Controls(state, asker, source, viewer)
        self._typist = Typist(state, asker, viewer)
        self._readings = Readings(state, asker, viewer)
        explanations = Explanations(state, asker, source, viewer)
        exercises = Exercises(state, asker)
        self._folding = Folding(state, asker)
        self._presenter = Presenter(state, asker, viewer)
        self._handout = Handout(state, asker)
        # Training comes last, since its `show` may ask the next question.
        training = Training(asker)
        self._parts = (
            files, self._controls, self._editor, explanations, exercises, self._folding,
            self._handout, self._presenter, training,
        )  # fmt: skip
        # MicroPython cannot unpack into a tuple.
        self._actors = (self, viewer, Symbols(), Tips(), self._typist, self._readings) + self._parts  # noqa: RUF005
        self._is_kept_offline = False

    def start(self) -> None:
        box, picker = element("sentence"), element("grammar")
        on(document, "keydown", self._key)
        on(document, "click", self._click)
        on(window, "popstate", self._navigate)
        # Without a link, the page opens on the draft that was last worked on.
        latest = None if scopelabLink.fragment() else self._source.drafts.latest(None)
        self._source.resume(history.state or latest)
        # What was typed or picked while this code was loading wins over the link.
        if not picker.selectedOptions[0].defaultSelected:
            self._source.leave()
            self._state.grammar, self._state.edit = picker.value, ""
        if box.value != box.defaultValue:
            self._state.ask(box.value)
        if element("meanings").checked:
            self._state.show_meanings(True)
        is_untouched = picker.selectedOptions[0].defaultSelected and self._state.sentence is None
        is_prerendered = is_untouched and not (scopelabLink.fragment() or self._source.is_dirty)
        self._asker.ask(None, {"is_prerendered": is_prerendered})
        self._engine.start()

    def _asking(self) -> None:
        self._controls.follow()
        self._editor.follow()
        self._folding.follow()
        self._handout.follow()
        self._presenter.follow()

    def _answered(self, answer: "Any") -> None:
        if "state" in answer:
            if self._typist.holds(answer):
                document.body.dataset.working = "no"
                return
            for name, value in answer["state"].items():
                setattr(self._state, name, value)
        fill_slots()
        if answer["more"]:
            self._engine.go_on()
        else:
            self._keep_offline()
        if "state" in answer:
            self._show(answer)
        self._readings.keep_in_sight(not answer["more"])
        document.body.dataset.working = "yes" if answer["more"] else "no"

    def _show(self, answer: "Any") -> None:
        self._controls.follow()
        self._viewer.show_step()
        afterwards, state = self._asker.afterwards, self._state
        for part in self._parts:
            part.show(answer)
        # A link that was cut stays as it is, so that it can be mended.
        is_sliding = document.querySelector("#sliders input:active")
        has_link = scopelabLink.fragment() or state.edit or state.situation
        if has_link and not (is_sliding or state.is_cut):
            self._asker.remember("replace")
        if afterwards:
            afterwards(None)

    def _keep_offline(self) -> None:
        """Register the service worker. This waits for the first result, so as not to slow it."""
        if (
            not self._is_kept_offline
            and location.protocol != "file:"
            and hasattr(navigator, "serviceWorker")
        ):
            self._is_kept_offline = True
            # WebKit is the quickest to clear the copy, and grants this without asking the user.
            if IS_WEBKIT:
                scopelabSource.persist()
            # Where service workers are barred, the page still works online.
            navigator.serviceWorker.register("offline.js").catch(create_proxy(lambda _: None))

    def _navigate(self, _: "Any") -> None:
        self._source.drafts.is_unsaved = False  # the entry that was left has the edit in its link
        self._source.leave()
        self._state.read(scopelabLink.fragment())
        self._source.resume(history.state)
        self._viewer.reset()
        self._presenter.start_over()
        self._asker.ask(None)

    def _key(self, event: "Any") -> None:
        if self._state.handout is not None:
            self._handout.key(event)
        elif self._state.present and self._presenter.key(event):
            return
        elif event.key == "Escape":
            close_menus()
        else:
            self._controls.key(event)

    def _click(self, event: "Any") -> None:
        close_menus(keep=event.target)
        control = event.target.closest("[data-action]")
        if not control:
            return
        method = "do_" + control.dataset.action
        for actor in self._actors:
            if hasattr(actor, method):
                getattr(actor, method)(control)
                return

    def do_stop(self, _: "Any") -> None:
        self._asker.stop()

    def do_retry(self, _: "Any") -> None:
        self._asker.ask(None)

    def do_help(self, _: "Any") -> None:
        dialog = element("help")
        (dialog.close if dialog.open else dialog.showModal)()
