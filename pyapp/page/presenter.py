"""Present mode: the keys that move through slides, readings and examples.

`views/slides.py` draws the slide that `state.stage` names. A reading has a stage for its question,
one for each step, and one for its answer.
"""

from js import document, window
from pyscript.ffi import to_js

from page.asking import Asker
from page.dom import element, on
from page.state import State
from page.viewer import Viewer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ANSWER = 10_000  # a stage beyond any figure's last
_FORWARD, _BACK = ("ArrowRight", "PageDown", " "), ("ArrowLeft", "PageUp")
_FIELDS = "input:not([type=checkbox]), textarea, select, [contenteditable]"
_PRESSED_BY_SPACE = "button, summary, input"


class Presenter:
    def __init__(self, state: State, asker: Asker, viewer: Viewer) -> None:
        self._state = state
        self._asker = asker
        self._viewer = viewer
        self._steps: int | None = None  # of this reading; None until the worker has said
        self._readings = 0
        self._example_shown: int | None = None  # the latest, from 0
        self._kind = ""  # of the slide that is shown
        self._is_going_back = False  # to the end of the example before
        self._seen: dict[str, Any] = {}  # the state as it last was
        self._left: dict[tuple[str, str], int] = {}  # the stage at which each view was left
        on(window, "click", self._take_focus_back)  # after the control has acted
        on(element("grammar"), "change", self._picked)

    def follow(self) -> None:
        """Before each question: whatever other controls have changed, start at the right slide."""
        state, seen, now = self._state, self._seen, self._look()
        if not state.present:
            return
        if state.view == "steps":  # all of Present is that view
            state.view = "derivation"
        changed = [name for name in now if now[name] != seen.get(name)]
        is_answered = self._steps is not None and state.stage > self._steps
        if "subject" in changed:
            state.is_revealed = False
        if "subject" in changed or "reading" in changed:
            state.stage, self._left = _ANSWER if self._is_going_back else 0, {}
        elif "view" in changed:
            self._left[seen["view"]] = state.stage
            # Whoever turns to a scope tree or a comparison wants to see it. A situation asks first.
            is_wanted = state.tab == "compare" or (
                state.tab == "readings" and state.view != "derivation"
            )
            state.stage = self._left.get(now["view"], 1 if is_wanted else 0)
            state.is_revealed = state.is_revealed and state.tab == seen["view"][0]
        elif "meanings" in changed and is_answered:
            state.stage = _ANSWER
        if changed:
            self._steps = None
        self._seen = self._look()

    def start_over(self) -> None:
        """A link opens on its question."""
        self._seen, self._is_going_back, self._example_shown = {}, False, None

    def _look(self) -> "dict[str, Any]":
        state = self._state
        return {
            "subject": (state.grammar, state.sentence, dict(state.switches), state.present),
            "reading": state.reading,
            "view": (state.tab, state.view),
            "meanings": state.meanings,
        }

    def show(self, answer: "Any") -> None:
        state, kind = self._state, answer.get("slide", "answers")
        is_entering = state.present and not self._kind
        document.documentElement.dataset.slide = self._kind = kind if state.present else ""
        self._seen, self._readings = self._look(), answer["readings"]
        self._steps = answer.get("steps", 0)
        if document.querySelector("#examples [aria-current]"):
            self._example_shown = state.example
        if not state.present:
            return
        if is_entering:
            self._focus()
        element("place").textContent = self._place(kind)
        element("uncover").textContent = "Hide answers" if kind == "answers" else "Show answers"
        if self._is_going_back and state.tab == "readings" and state.reading < self._readings:
            state.choose(self._readings)
            self._asker.ask()
        else:
            self._is_going_back = False
        current = document.querySelector("#readings [aria-current]")
        if current and kind.startswith("answer"):
            current.scrollIntoView(to_js({"block": "nearest"}))

    def _place(self, kind: str) -> str:
        """It does not say how many readings there are, since that is for the class to find."""
        state = self._state
        if state.tab != "readings" or not self._readings:
            return ""
        reading = f"Reading {state.reading}"
        if kind.startswith("answer"):
            return reading
        step = f"Step {state.stage} of {self._steps}" if self._steps else ""
        return " · ".join([part for part in (reading if state.reading > 1 else "", step) if part])

    def key(self, event: "Any") -> bool:
        """Whether the key has been dealt with. A field keeps its keys, as does a row of tabs."""
        key, target = event.key, event.target
        if event.ctrlKey or event.metaKey or event.altKey or event.isComposing:
            return True
        if target.closest(_FIELDS):
            if key == "Escape" or (key == "Enter" and target.id == "sentence"):
                self._focus()
            return True
        if key.startswith("Arrow") and target.matches('[role="tab"]'):
            return False
        if key == " " and target.matches(_PRESSED_BY_SPACE):
            return True
        if key in ("ArrowDown", "ArrowUp"):
            self._example(1 if key == "ArrowDown" else -1)
        elif key in _FORWARD or key in _BACK:
            self._move(1 if key in _FORWARD else -1)
        elif key in ("Home", "End"):
            self._go(0 if key == "Home" else _ANSWER)
        elif key in ("a", "A"):
            self.do_answers(None)
        elif key in ("t", "T"):
            element("sentence").focus()
            element("sentence").select()
        elif key == "Escape":
            self.do_present(None)
        else:
            return True
        event.preventDefault()
        return True

    def do_present(self, _: "Any") -> None:
        state = self._state
        state.present = not state.present
        if state.tab not in ("compare", "situation"):
            state.tab = "readings"
        self._viewer.reset()
        self._asker.ask("push")
        element("slide-title" if state.present else "present").focus()

    def do_advance(self, control: "Any") -> None:
        self._move(int(control.dataset.by))

    def do_answers(self, _: "Any") -> None:
        state = self._state
        if state.is_revealed or self._kind == "answers":
            is_answered = self._steps is not None and state.stage > self._steps
            self._go(state.stage - 1 if is_answered else state.stage)
        else:
            state.is_revealed = True
            self._asker.ask(None)

    def _move(self, by: int) -> None:
        """Go one stage on or back; past the last, to the next reading, and then example."""
        state = self._state
        stage, is_known = state.stage + by, self._steps is not None
        if state.is_revealed:
            self._go(state.stage)
        elif 0 <= stage <= (_ANSWER - 2 if self._steps is None else self._steps + 1):
            self._go(stage)
        elif is_known and state.tab == "readings" and 1 <= state.reading + by <= self._readings:
            self._is_going_back = False
            state.choose(state.reading + by)
            state.stage, self._steps, self._left = 0 if by > 0 else _ANSWER, None, {}
            self._seen = self._look()
            self._asker.ask()
        elif is_known:
            self._example(by, by < 0)

    def _go(self, stage: int) -> None:
        self._state.stage, self._state.is_revealed = stage, False
        self._asker.ask(None)

    def _example(self, by: int, is_going_back: bool = False) -> None:
        """From the teacher's own sentence, the lesson goes on from the example that it left."""
        chips = list(document.querySelectorAll("#examples [data-sentence]"))
        place = 0 if self._example_shown is None else self._example_shown + by
        if not self._state.is_borrowed:
            place = min(max(place, 0), len(chips) - 1)
        if 0 <= place < len(chips):
            self._example_shown, self._is_going_back, self._seen = place, is_going_back, {}
            chips[place].click()

    def _picked(self, _: "Any") -> None:
        self._example_shown = None
        self._focus()

    def _focus(self) -> None:
        if self._state.present:
            element("slide-title").focus()

    def _take_focus_back(self, event: "Any") -> None:
        """After a click on a tab or a button, the arrow keys are to move the slides again."""
        if event.detail and event.target.closest("button, #meanings-label, #figure"):
            is_completing = document.activeElement.id == "sentence"
            if not is_completing:
                self._focus()
