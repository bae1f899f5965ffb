"""Logical symbols, from the palette or by a backslash and a name."""

from js import Event, document, scopelabSource
from pyscript.ffi import to_js

from page.dom import element, on

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NAMES = (
    ("λ", "lambda"), ("∀", "forall"), ("∃", "exists"), ("η", "eta"), ("ι", "iota"), ("¬", "not"),
    ("∧", "and"), ("∨", "or"), ("→", "to"), ("⊸", "bind"), ("⟨", "langle"), ("⟩", "rangle"),
    ("⊕", "oplus"), ("∈", "in"), ("σ", "sigma"), ("≠", "neq"), ("≥", "geq"), ("∂", "partial"),
)  # fmt: skip
_BOXES = 'textarea, input:not([type="radio"])'
_SPACED = "∧∨→⊸⊕∈≠≥"


def shortcut(before: str) -> "tuple[str, int]":
    """The symbol for a name and space that were just typed, and how much it replaces."""
    for symbol, name in _NAMES:
        if before.endswith(f"\\{name} "):
            return (symbol + " " if symbol in _SPACED else symbol), len(name) + 2
    return "", 0


class Symbols:
    """A palette is one stop for the Tab key, and the arrow keys move along it."""

    def __init__(self) -> None:
        self._last_box: Any = None  # of an exercise
        for palette in document.querySelectorAll(".palette"):
            for symbol, name in _NAMES:
                if symbol not in (palette.getAttribute("data-without") or ""):
                    key = document.createElement("button")
                    key.type, key.textContent, key.title = "button", symbol, f"\\{name} and a space"
                    key.dataset.action, key.tabIndex = "symbol", -1
                    palette.append(key)
            palette.firstElementChild.tabIndex = 0
            on(palette, "keydown", _move_along)
            # The box keeps the focus, and so a phone keeps its keyboard.
            on(palette, "mousedown", lambda event: event.preventDefault())
        on(element("answer"), "input", _expand)
        on(element("fields"), "input", _expand)
        on(element("fields"), "focusin", self._entered)

    def do_symbol(self, control: "Any") -> None:
        if control.closest("#quiz-panel"):
            _insert(element("answer"), control.textContent, 0)
        elif control.closest("#exercise"):
            is_there = self._last_box and self._last_box.isConnected
            box = self._last_box if is_there else element("fields").querySelector(_BOXES)
            _insert(box, control.textContent, 0)
        else:
            scopelabSource.insert(control.textContent, 0)

    def _entered(self, event: "Any") -> None:
        if event.target.matches(_BOXES):
            self._last_box = event.target


def _move_along(event: "Any") -> None:
    key = event.target
    neighbours = {"ArrowLeft": key.previousElementSibling, "ArrowRight": key.nextElementSibling}
    neighbour = neighbours.get(event.key)
    if neighbour:
        event.preventDefault()
        key.tabIndex, neighbour.tabIndex = -1, 0
        neighbour.focus()


def _expand(event: "Any") -> None:
    box = event.target
    if box.matches(_BOXES):
        symbol, length = shortcut(_before_caret(box))
        if symbol:
            _insert(box, symbol, length)


def _before_caret(box: "Any") -> str:
    """The browser counts a letter such as 𝑥, which comes with text from a PDF, as two."""
    text: str = box.value
    left = box.selectionStart
    for at, letter in enumerate(text):
        if left <= 0:
            return text[:at]
        left -= 2 if ord(letter) > 0xFFFF else 1
    return text


def _insert(box: "Any", symbol: str, replaced: int) -> None:
    box.setRangeText(symbol, box.selectionStart - replaced, box.selectionEnd, "end")
    box.focus()
    box.dispatchEvent(Event.new("input", to_js({"bubbles": True})))
