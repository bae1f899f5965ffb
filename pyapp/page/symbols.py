"""Logical symbols, from the palette or by a backslash and a name."""

from js import document, scopelabSource

from page.dom import element, on

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NAMES = (
    ("λ", "lambda"), ("∀", "forall"), ("∃", "exists"), ("η", "eta"), ("ι", "iota"), ("¬", "not"),
    ("∧", "and"), ("∨", "or"), ("→", "to"), ("⊸", "bind"), ("⟨", "langle"), ("⟩", "rangle"),
    ("⊕", "oplus"), ("∈", "in"), ("σ", "sigma"), ("≠", "neq"), ("≥", "geq"), ("∂", "partial"),
)  # fmt: skip
_SPACED = "∧∨→⊸⊕∈≠≥"


def shortcut(before: str) -> "tuple[str, int]":
    """The symbol for a name and space that were just typed, and how much it replaces."""
    for symbol, name in _NAMES:
        if before.endswith(f"\\{name} "):
            return (symbol + " " if symbol in _SPACED else symbol), len(name) + 2
    return "", 0


class Symbols:
    def __init__(self) -> None:
        for palette in document.querySelectorAll(".palette"):
            for symbol, name in _NAMES:
                if symbol not in (palette.getAttribute("data-without") or ""):
                    key = document.createElement("button")
                    key.type, key.textContent, key.title = "button", symbol, f"\\{name} and a space"
                    key.dataset.action = "symbol"
                    palette.append(key)
        on(element("answer"), "input", self._typed)

    def do_symbol(self, control: "Any") -> None:
        if control.closest("#quiz-panel"):
            self._insert(control.textContent, 0)
        else:
            scopelabSource.insert(control.textContent, 0)

    def _typed(self, _: "Any") -> None:
        box = element("answer")
        symbol, length = shortcut(box.value[: box.selectionStart])
        if symbol:
            self._insert(symbol, length)

    def _insert(self, symbol: str, replaced: int) -> None:
        box = element("answer")
        box.setRangeText(symbol, box.selectionStart - replaced, box.selectionEnd, "end")
        box.focus()
