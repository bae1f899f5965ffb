"""Says what a symbol means: in a tooltip for whoever points or taps, and in a key for everyone.

The sentences come with the markup, as `data-tip`, so showing one asks nothing of the worker.
"""

from js import document, scopelabPointing, window

from page.dom import element, on

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MOUSE_REACH, _FINGER_REACH = 3, 10  # pixels by which a symbol in a figure may be missed
_GAP, _MARGIN = 6, 8  # from the symbol, and from the window's edge
_IN_THE_KEY = "#view,#readings [aria-current],[role=tabpanel]"


class Tips:
    def __init__(self) -> None:
        self._tooltip = element("tooltip")
        self._symbol: Any = None  # the last that was pointed at, even if its tip was dismissed
        self._is_tapped = False
        on(document, "pointermove", self._point)
        on(document, "pointercancel", self._leave)  # a finger has begun to scroll
        on(document, "pointerup", self._tap)
        on(document, "keydown", self._key, before_others=True)
        on(document, "scroll", self._drift, before_others=True)
        on(document.documentElement, "pointerleave", self._drift)
        on(window, "resize", self._leave)
        on(window, "popstate", self._leave)

    def do_key(self, _: "Any") -> None:
        """Opens or closes the key to the symbols that are on show."""
        dialog, terms = element("key"), element("key-terms")
        if dialog.open:
            dialog.close()
            return
        terms.replaceChildren()
        for symbol in scopelabPointing.symbolsIn(_IN_THE_KEY):
            for name, text in (("dt", symbol.dataset.term), ("dd", symbol.dataset.tip)):
                terms.appendChild(document.createElement(name)).textContent = text
        element("no-key").hidden = terms.hasChildNodes()
        dialog.showModal()

    def _point(self, event: "Any") -> None:
        if event.pointerType == "touch":
            return
        # With a button down, the figure is being dragged or text is being selected.
        symbol = None if event.buttons else scopelabPointing.symbolAt(event, _MOUSE_REACH)
        if symbol:
            if not symbol.isSameNode(self._symbol):
                self._show(symbol, event)
        elif not self._is_over_the_tooltip(event):
            self._leave(event)

    def _is_over_the_tooltip(self, event: "Any") -> bool:
        """It lets clicks through, but stays for one who moves onto it to read it."""
        if self._tooltip.hidden or event.buttons:
            return False
        box = self._tooltip.getBoundingClientRect()
        return bool(scopelabPointing.distance(box, event.clientX, event.clientY) <= _GAP)

    def _tap(self, event: "Any") -> None:
        if event.pointerType == "mouse":
            return
        symbol = scopelabPointing.symbolAt(event, _FINGER_REACH)
        if symbol:
            self._show(symbol, event)
        else:
            self._leave(event)

    def _key(self, event: "Any") -> None:
        if not self._tooltip.hidden and event.key not in ("Shift", "Control", "Alt", "Meta"):
            self._tooltip.hidden = True
            if event.key == "Escape":  # which would otherwise end a presentation too
                event.stopPropagation()

    def _drift(self, event: "Any") -> None:
        """A tap may choose a reading and so move the page, but its tip should stay to be read."""
        if not self._is_tapped:
            self._leave(event)

    def _leave(self, _: "Any") -> None:
        self._symbol = None
        self._tooltip.hidden = True

    def _show(self, symbol: "Any", event: "Any") -> None:
        """Above the symbol, where no hand hides it; or below, if there is no room."""
        tooltip, self._symbol = self._tooltip, symbol
        self._is_tapped = event.type == "pointerup"
        tooltip.firstElementChild.textContent = symbol.dataset.term
        tooltip.lastElementChild.textContent = symbol.dataset.tip
        tooltip.style.left = "0"  # so that its old place does not squeeze it
        tooltip.hidden = False
        box, page = scopelabPointing.boxOf(symbol), document.documentElement
        width, height = tooltip.offsetWidth, tooltip.offsetHeight
        # The side of a box, or a bracket that wraps, is too tall to keep clear of.
        top = max(box.top, event.clientY - 24) - _GAP - height
        if top < _MARGIN:
            top = min(box.bottom, event.clientY + 24) + _GAP
        tooltip.style.top = _within(top, page.clientHeight - height)
        tooltip.style.left = _within(event.clientX - width / 2, page.clientWidth - width)


def _within(offset: float, most: float) -> str:
    return f"{round(max(min(offset, most - _MARGIN), _MARGIN))}px"
