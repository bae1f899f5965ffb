"""Writes a student's progress to the browser's storage. `views/progress.py` gives the format.

Each change reads its record afresh and alters one value, so two tabs never undo each other's work.
"""

import json

from js import Date, scopelabProgress

from page.dom import element

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NOT_SAVED = (
    "Your answers are not being saved: the browser’s storage is full or blocked. They stay while "
    "this page is open. Download your hand-in before you leave; you can open it to go on."
)


def read(name: str, blank: str) -> "dict[str, Any]":
    """The stored record. If there is no sound one, that which the JSON `blank` gives."""
    fields: dict[str, Any] = json.loads(blank)
    try:
        stored = json.loads(scopelabProgress.get(name) or blank)
    except ValueError:
        return fields
    for key, value in stored.items() if isinstance(stored, dict) else ():
        if key != "place" and type(value) is type(fields.get(key)):
            fields[key] = value
    return fields


def write(name: str, fields: "dict[str, Any]") -> None:
    fields["time"] = Date.new().toISOString()
    scopelabProgress.set(name, json.dumps(fields))
    warn_if_unsaved()


def warn_if_unsaved() -> None:
    warning = _NOT_SAVED if scopelabProgress.hasUnsaved() else ""
    if element("unkept").textContent != warning:
        element("unkept").textContent = warning
