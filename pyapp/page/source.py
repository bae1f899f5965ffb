"""Keeps track of the grammar text in the editor: whose it is, and whether it has been saved.

The text itself stays in JavaScript, in `scopelabSource`. The state names a text by a grammar and
an edit of it, so either may be ahead of the other. After typing the text is *dirty*, and goes to
the worker, which answers with the new edit. After another grammar is picked the text is *stale*,
and the worker is asked for the right one.
"""

from js import history, scopelabSource, scopelabWorker, window

from page.dom import element
from page.drafts import Drafts
from page.state import OWN_GRAMMAR, State

_UNTITLED = "Your grammar"


class Source:
    """`holds` is the grammar and edit whose text is in the editor, if the worker has told."""

    def __init__(self, state: State) -> None:
        self.drafts = Drafts()
        self.is_dirty = False
        self.holds: tuple[str, str] | None = None
        self.title = ""
        self._state = state
        self._own = "", "", ""  # the edit, draft and title of the user's own grammar, as last open

    def lock_if_stale(self) -> bool:
        """Bar typing into a text that is about to be replaced. Returns whether it is stale."""
        is_stale = not self.is_dirty and self.holds != (self._state.grammar, self._state.edit)
        scopelabSource.lock(is_stale)
        return is_stale

    def catch_up(self, title: str) -> None:
        """An answer has come. If it brought a text or took the typed one, the two agree again."""
        self.title = title or self.title
        if scopelabWorker.takeSource() or self.is_dirty:
            self.holds, self.is_dirty = (self._state.grammar, self._state.edit), False
            scopelabSource.lock(False)

    def save(self) -> None:
        """Keep the text as a draft, which a reload will come back to."""
        self.drafts.save(self._state.grammar, self.title)
        if history.state != self.drafts.token():
            history.replaceState(self.drafts.token(), "")

    def leave(self) -> bool:
        """Make way for another text. False if that would lose a draft, and the user says no."""
        if self.drafts.is_unsaved and not window.confirm("Your draft is not saved. Leave it?"):
            return False
        self.drafts.current, self.drafts.is_unsaved = "", False
        self.is_dirty, self.holds, self.title = False, None, ""
        element("storage").textContent = ""
        return True

    def open(self, grammar: str) -> None:
        """Go to a grammar that was picked, as the user last had it."""
        edit, draft = "", self.drafts.latest(grammar)
        if grammar == OWN_GRAMMAR and self._own[0]:
            edit, draft, _ = self._own
        self._state.grammar, self._state.edit = grammar, edit
        self.resume(draft)

    def own_title(self) -> str:
        """What the picker calls the user's own grammar; nothing if there is none."""
        state = self._state
        if state.grammar == OWN_GRAMMAR:
            self._own = state.edit, self.drafts.token(), self.title or _UNTITLED
        elif not self._own[2] and (draft := self.drafts.latest(OWN_GRAMMAR)):
            return self.drafts.title(draft) or _UNTITLED
        return self._own[2]

    def resume(self, token: "str | None") -> None:
        """Open the draft that `token` names, if there is one and it is still stored."""
        grammar = self.drafts.resume(token) if token else None
        if grammar is not None:
            self._state.grammar, self.is_dirty = grammar, True
