"""The controls for asking and choosing: grammar, examples, switches, views and tabs."""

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
        state.lend(answer.get("lent", []))
        chip = document.querySelector("#examples [aria-current]")
        if chip:  # the row may be wider than the window
            row = element("examples")
            beyond = chip.getBoundingClientRect().right - row.getBoundingClientRect().right + 32
            row.scrollLeft += max(beyond, 0)
        element("chosen").hidden = answer.get("is_argument") or not answer["readings"]
        element("differences").hidden = not answer.get("differs")
        for view in ("scope", "drt"):
            element(f"view-{view}").hidden = not answer.get("scope", True)
        element(f"tab-{state.tab}").hidden = False
        if "tabs" in answer:  # while a grammar has errors, the tabs stay as they were
            for tab in TABS:
                element(f"tab-{tab}").hidden = tab not in answer["tabs"]
        for typed in document.querySelectorAll("#sentence, #marked, #problem .sentence"):
            typed.lang, typed.dir = answer.get("language") or "en", answer.get("direction", "auto")
        subject = answer["title"] if state.tab == "exercises" else state.sentence
        document.title = f"{subject[:80]} · Scopelab" if subject else "Scopelab"

    def key(self, event: "Any") -> None:
        target = event.target
        if event.key in _ARROWS and target.matches('[role="tab"], #readings button'):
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
            source.open(control.value)
            state.clear_switches()
            self._unfold_examples(False)
            state.item = 0
            state.ask(None if state.is_borrowed else state.sentence)
            self._viewer.reset()
            self._asker.ask("push", {"is_picked": True})
        elif control.id == "meanings":
            state.show_meanings(control.checked)
            self._viewer.reset()
            self._asker.ask()
        elif control.hasAttribute("data-switch"):
            is_default = control.value == control.dataset.default
            state.set_switch(control.dataset.switch, None if is_default else control.value)
            state.leave_exercises()
            self._ask_anew(state.sentence, "replace" if control.type == "range" else "push")

    def do_example(self, control: "Any") -> None:
        for name, value in json.loads(control.getAttribute("data-switches") or "{}").items():
            self._state.set_switch(name, value, is_lent=True)
        self._unfold_examples(False)
        self._state.leave_exercises()
        self._ask_anew(control.dataset.sentence)

    def do_examples(self, _: "Any") -> None:
        self._unfold_examples(element("unfolder").getAttribute("aria-expanded") != "true")

    def _unfold_examples(self, is_unfolded: bool) -> None:
        element("unfolder").setAttribute("aria-expanded", "true" if is_unfolded else "false")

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

    def do_reset(self, _: "Any") -> None:
        for slider in element("sliders").querySelectorAll("input"):
            self._state.set_switch(slider.dataset.switch, None)
        self._ask_anew(self._state.sentence)
