"""The controls for asking and choosing: sentence, grammar, switches, readings, views and tabs."""

import json

from js import document

from page.asking import Asker
from page.dom import element, on, select_tab
from page.source import Source
from page.state import TABS, State
from page.viewer import Viewer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The neighbour in a list that each key moves to.
_ARROWS = {
    "ArrowLeft": "previousElementSibling",
    "ArrowUp": "previousElementSibling",
    "ArrowRight": "nextElementSibling",
    "ArrowDown": "nextElementSibling",
}


class Controls:
    def __init__(self, state: State, asker: Asker, source: Source, viewer: Viewer) -> None:
        self._state = state
        self._asker = asker
        self._source = source
        self._viewer = viewer
        self._typed: str | None = None  # the sentence as last typed, until Enter is pressed
        on(element("sentence"), "input", self._typing)
        on(element("sliders"), "input", self._slide)
        on(document, "change", self._change)

    def follow(self) -> None:
        """Make the controls say what the state says."""
        state, box = self._state, element("sentence")
        if state.sentence is not None and box.value != state.sentence:
            box.value = state.sentence
        element("grammar").value = state.grammar
        element("changed").textContent = f" ({len(state.switches)})" if state.switches else ""
        element("meanings").checked = state.meanings
        element("meanings-label").hidden = state.view in ("scope", "drt")
        element("zoom").hidden = state.view == "steps"
        element("view").setAttribute("aria-labelledby", f"view-{state.view}")
        select_tab(element(f"view-{state.view}"))
        select_tab(element(f"tab-{state.tab}"))
        for tab in TABS:
            element(f"{tab}-panel").hidden = tab != state.tab
        document.documentElement.classList.toggle("presenting", state.present)
        document.documentElement.classList.toggle("exercising", state.tab == "exercises")

    def show(self, answer: "Any") -> None:
        state = self._state
        self._show_sliders()
        element("chosen").hidden = answer.get("is_argument") or not answer["readings"]
        element("differences").hidden = not answer.get("differs")
        for view in ("scope", "drt"):
            element(f"view-{view}").hidden = not answer.get("scope", True)
        element(f"tab-{state.tab}").hidden = False
        if "tabs" in answer:  # while a grammar has errors, the tabs stay as they were
            for tab in TABS:
                element(f"tab-{tab}").hidden = tab not in answer["tabs"]
        subject = answer["title"] if state.tab == "exercises" else state.sentence
        document.title = f"{subject[:80]} · Scopelab" if subject else "Scopelab"

    def key(self, event: "Any") -> None:
        target = event.target
        if event.key == "Enter" and target.id == "sentence" and not event.isComposing:
            self._typing(event)
            self._asker.ask_now()
            self._typed = None
        elif event.key in _ARROWS and target.matches('[role="tab"], #readings button'):
            item = target.closest('li, [role="tab"]')
            step = _ARROWS[event.key]
            item = getattr(item, step)
            while item and not item.offsetParent:
                item = getattr(item, step)
            if item:
                event.preventDefault()
                control = item.querySelector("button") or item
                control.focus()
                control.click()

    def _ask_anew(self, sentence: "str | None", entry: str = "push") -> None:
        self._state.ask(sentence)
        self._viewer.reset()
        self._asker.ask(entry)

    def _typing(self, _: "Any") -> None:
        """Typing makes one entry in the history, and further typing rewrites that entry."""
        state = self._state
        entry = "replace" if self._typed == state.sentence else "push"
        self._typed = element("sentence").value
        state.ask(self._typed)
        self._leave_exercises()
        self._viewer.reset()
        self._asker.soon(entry)

    def _leave_exercises(self) -> None:
        """The sentence has no part in an exercise, so whoever changes it wants its readings."""
        if self._state.tab == "exercises":
            self._state.tab = "readings"

    def _show_sliders(self) -> None:
        for slider in element("sliders").querySelectorAll("input"):
            value = self._state.switches.get(slider.dataset.switch, slider.dataset.default)
            slider.value = slider.nextElementSibling.textContent = value

    def _slide(self, event: "Any") -> None:
        """The address waits for the slider to be let go, since browsers ration changes to it."""
        state = self._state
        state.switches[event.target.dataset.switch] = event.target.value
        state.ask(state.sentence)
        self._show_sliders()
        self._asker.ask(None)

    def _change(self, event: "Any") -> None:
        control, state, source = event.target, self._state, self._source
        if control.id == "grammar" and not source.leave():
            self.follow()
        elif control.id == "grammar":
            # An example gives way to the new grammar's own, but the user's words stay.
            is_example = document.querySelector("#examples [aria-current]") or not state.sentence
            state.grammar, state.edit, state.switches = control.value, "", {}
            source.resume(source.drafts.latest(state.grammar))
            state.item = 0
            state.ask(None if is_example else state.sentence)
            self._viewer.reset()
            self._asker.ask("push", {"is_picked": True})
        elif control.id == "meanings":
            state.meanings, state.folded = control.checked, []
            self._viewer.reset()
            self._asker.ask()
        elif control.hasAttribute("data-switch"):
            state.switches[control.dataset.switch] = control.value
            if control.value == control.dataset.default:
                del state.switches[control.dataset.switch]
            self._leave_exercises()
            self._ask_anew(state.sentence, "replace" if control.type == "range" else "push")

    def do_example(self, control: "Any") -> None:
        switches = self._state.switches
        for name, value in json.loads(control.getAttribute("data-switches") or "{}").items():
            switches.pop(name, None)
            if value is not None:
                switches[name] = value
        self._leave_exercises()
        self._ask_anew(control.dataset.sentence)

    def do_examples(self, _: "Any") -> None:
        element("examples").classList.add("all")
        document.querySelector("#examples .later").focus()

    def do_reading(self, control: "Any") -> None:
        self._state.choose(int(control.dataset.reading))
        self._viewer.reset()
        self._asker.ask()

    def do_derivation(self, control: "Any") -> None:
        self._state.derivation = int(control.dataset.number)
        self._asker.ask()

    def do_step(self, control: "Any") -> None:
        self._state.step = int(control.dataset.number)
        self._asker.ask(None)

    def do_view(self, control: "Any") -> None:
        self._state.view = control.dataset.view
        self._viewer.reset()
        self._asker.ask()

    def do_tab(self, control: "Any") -> None:
        self._state.tab = control.dataset.tab
        self._asker.ask()

    def do_fold(self, control: "Any") -> None:
        state = self._state
        state.folded = list(set(state.folded) ^ {int(control.dataset.fold)})
        self._asker.ask(None)

    def do_reset(self, _: "Any") -> None:
        for slider in element("sliders").querySelectorAll("input"):
            self._state.switches.pop(slider.dataset.switch, None)
        self._ask_anew(self._state.sentence)

    def do_more(self, _: "Any") -> None:
        self._state.pages += 1
        self._asker.ask(None)
