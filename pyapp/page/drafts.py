"""Drafts in the browser's storage. A page writes only to its own, so none is overwritten.

Format 1: the key `scopelab.text.ID` has the whole text. `scopelab.draft.ID` has JSON with `format`,
`grammar`, `title`, `time` in ISO 8601, and `shelved` once the user has reverted from it.
"""

import json

from js import Date, Math, document, navigator, scopelabSource, scopelabWorker

from page.dom import element

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ABOUT, _TEXT = "scopelab.draft.", "scopelab.text."
_FORMAT = 1
# Safari, and every browser on an iPhone or iPad.
IS_WEBKIT = navigator.vendor.startswith("Apple")
_NOT_SAVED = (
    "This draft is not being saved: the browser’s storage is full or blocked. "
    "Download it, or copy the link."
)


def _about(name: str) -> "dict[str, Any]":
    try:
        about = json.loads(scopelabSource.stored(_ABOUT + name) or "{}")
    except ValueError:
        return {}
    return about if isinstance(about, dict) and "time" in about and "grammar" in about else {}


class Drafts:
    """`current` names the draft that is in the editor, if one is."""

    def __init__(self) -> None:
        self.current = ""
        self.is_unsaved = False
        self._written: dict[str, str] = {}  # this page's own drafts, with the time that each has

    def token(self) -> str:
        """Names the current draft in the history, so that a reload comes back to it.

        A final “!” says that this page wrote the draft, and so may go on writing to it.
        """
        return self.current + "!" if self.current in self._written else self.current

    def resume(self, token: str) -> "str | None":
        """Put the draft in the editor. Returns its grammar, or None if it is gone."""
        name = token.rstrip("!")
        about = _about(name)
        if not about or not scopelabSource.restore(_TEXT + name):
            return None
        if token.endswith("!") and name not in self._written:
            self._written[name] = about["time"]
        self.current = name
        return str(about["grammar"])

    def latest(self, grammar: "str | None") -> str:
        """The draft that was last worked on, of that `grammar` or of any; unless it was shelved."""
        for name, about in self._all():
            if grammar in (None, about["grammar"]):
                return "" if about.get("shelved") else name
        return ""

    def title(self, name: str) -> str:
        return str(_about(name).get("title", ""))

    def save(self, grammar: str, title: str) -> None:
        """Store the editor's text: in a new draft, unless this page was the last to write it."""
        if not self._written:  # Firefox asks the user, so this waits until there is a draft
            scopelabSource.persist()
        last_written, now = self._written.get(self.current), Date.new().toISOString()
        if last_written is None or last_written != _about(self.current).get("time", last_written):
            self.current = f"{now}-{int(Math.random() * 1e9)}"
        about = {"format": _FORMAT, "grammar": grammar, "title": title, "time": now}
        self.is_unsaved = not (
            scopelabSource.store(_TEXT + self.current)
            and scopelabSource.stored(_ABOUT + self.current, json.dumps(about))
        )
        self._written[self.current] = (last_written or "") if self.is_unsaved else now
        element("storage").textContent = _NOT_SAVED if self.is_unsaved else ""

    def shelve(self, grammar: str) -> None:
        """Keep the drafts of `grammar`, but no longer open them unasked."""
        for name, about in self._all():
            if about["grammar"] == grammar:
                about["shelved"] = True
                scopelabSource.stored(_ABOUT + name, json.dumps(about))

    def discard(self, name: str) -> None:
        for key in (_ABOUT, _TEXT):
            scopelabSource.stored(key + name, "")

    def show(self) -> None:
        rows, everything = element("draft-list"), self._all()
        element("draft-count").textContent = f" ({len(everything)})"
        element("all-drafts").disabled = not (everything or self.is_unsaved)
        element("impermanence").hidden = not (IS_WEBKIT and everything)
        rows.replaceChildren()
        for name, about in everything:
            row = document.importNode(element("draft-row").content.firstElementChild, True)
            when = Date.new(about["time"]).toLocaleString()
            label = f"{about.get('title') or about['grammar']}, {when}"
            opener, remover = row.firstElementChild, row.lastElementChild
            opener.textContent = f"{label} (open)" if name == self.current else label
            opener.dataset.draft = remover.dataset.draft = name
            remover.setAttribute("aria-label", f"Delete the draft {label}")
            rows.append(row)

    def attach_all(self) -> None:
        """Hand every draft to the worker, to be zipped. The texts stay in JavaScript."""
        rows = [
            [about.get("title") or about["grammar"], about["time"], _TEXT + name]
            for name, about in self._all()
        ]
        scopelabWorker.attachDrafts(json.dumps(rows), self.is_unsaved)

    def _all(self) -> "list[tuple[str, dict[str, Any]]]":
        """The name and description of each stored draft, newest first."""
        names = [
            key[len(_ABOUT) :] for key in scopelabSource.storedKeys() if key.startswith(_ABOUT)
        ]
        described = [(name, _about(name)) for name in names]
        drafts = [(name, about) for name, about in described if about]
        return sorted(drafts, key=lambda draft: str(draft[1]["time"]), reverse=True)
