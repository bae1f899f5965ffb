"""The few browser calls that the front end repeats."""

from js import document, scopelabWorker, window
from pyscript.ffi import create_proxy, to_js

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def element(name: str) -> "Any":
    return document.getElementById(name)


def on(
    target: "Any", event: str, handler: "Callable[[Any], None]", before_others: bool = False
) -> None:
    target.addEventListener(event, create_proxy(handler), before_others)


class Timer:
    """Calls `action` once, unless it is set again or cancelled first."""

    def __init__(self, action: "Callable[[], None]") -> None:
        self.is_set = False
        self._action = action
        self._ring = create_proxy(self._rung)
        self._handle = 0

    def set(self, milliseconds: int) -> None:
        self.cancel()
        self._handle, self.is_set = window.setTimeout(self._ring, milliseconds), True

    def cancel(self) -> None:
        self.is_set = False
        window.clearTimeout(self._handle)

    def _rung(self) -> None:
        self.is_set = False
        self._action()


def fill_slots() -> None:
    """Put in the worker's markup. If that replaces the focus, it goes to the same id again."""
    focused = document.activeElement
    scopelabWorker.fillSlots()
    if focused and not focused.isConnected and element(focused.id):
        element(focused.id).focus(to_js({"preventScroll": True}))


def select_tab(chosen: "Any") -> None:
    for tab in chosen.parentElement.children:
        is_chosen = tab.id == chosen.id
        tab.setAttribute("aria-selected", "true" if is_chosen else "false")
        tab.tabIndex = 0 if is_chosen else -1


def close_menus(keep: "Any" = None) -> None:
    """Close every open menu but the one around `keep`."""
    for menu in document.querySelectorAll("details.menu[open]"):
        if not (keep and menu.contains(keep)):
            if menu.contains(document.activeElement):
                menu.firstElementChild.focus()
            menu.open = False


def say(text: str) -> None:
    if element("status").textContent != text:
        element("status").textContent = text
