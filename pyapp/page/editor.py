"""The Grammar tab: the editor's text, where it comes from, and where it is kept."""

import json

from js import history, scopelabFailure, scopelabSource, scopelabWorker, window
from pyscript.ffi import create_proxy

from page.dom import close_menus, element, on
from page.drafts import Drafts
from page.symbols import shortcut

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from page.app import App

_OWN = "own"
_KEYWORDS = (
    "scopelab|theory|title|about|include|class|category|term|feature|hide|form|paradigm|switch|"
    "numbers|pattern|default|when|guess|goal|pronoun|rule|postulate|quantify|variable|antecedent|"
    "inflection|syntax|function|scope|weight|strength|change|composition|"
    "type|constant|sort|operator|means|axiom|definite|assumes"
)
# Each kind of token, and a pattern for it in JavaScript's notation.
_TOKENS = (
    ("comment", r"^\s*#.*|(?<= )#(?: .*)?$"),
    ("example", r"^\s*(?:example|label|note|set|reading) (?!.*:=).*"),
    ("keyword", rf"^\s*(?:{_KEYWORDS})(?= )|\bover\b|:=|=>|::|^\s*:-"),
    ("string", r'"[^"]*"'),
    ("logic", r"[λ∀∃ιη¬∧∨→↔⊸˄˅□$]"),
    ("category", r"\b\p{Lu}\p{L}*(?=[\[/\\|\)>]| over)|(?<=[/\\|<])\p{Lu}\p{L}*"),
)


class Editor:
    """`is_dirty` means that the text is newer than the state's edit."""

    def __init__(self, app: "App") -> None:
        self.drafts = Drafts()
        self.is_dirty = False
        self._app = app
        self._holds: tuple[str, str] | None = None  # the grammar and edit whose text this is
        self._title = ""
        self._is_mounted = False
        on(window, "beforeunload", self._leaving)
        on(element("drafts"), "toggle", lambda _: self.drafts.show())
        on(element("search"), "input", self._search)

    def wants_source(self) -> bool:
        state = self._app.state
        if state.tab == "grammar" and not self._is_mounted:
            self._mount()
        wants = not self.is_dirty and self._holds != (state.grammar, state.edit)
        scopelabSource.lock(wants)
        return wants and state.tab == "grammar"

    def show(self, answer: "Any") -> None:
        state = self._app.state
        self._title = answer["title"] or self._title
        if scopelabWorker.takeSource() or self.is_dirty:
            self._holds, self.is_dirty = (state.grammar, state.edit), False
            scopelabSource.lock(False)
        if answer["is_rewritten"]:
            self._save()
        scopelabSource.mark(json.dumps(answer.get("marks", [])))
        element("own").hidden = element("own").disabled = state.grammar != _OWN
        element("own").textContent = (
            self._title if state.grammar == _OWN and self._title else "Your grammar"
        )
        element("edited").hidden = element("revert").hidden = (
            not state.edit or state.grammar == _OWN
        )
        if state.tab == "grammar":
            self.drafts.show()

    def leave(self) -> bool:
        """Before another text comes. False if that would lose a draft, and the user says no."""
        if self.drafts.is_unsaved and not window.confirm("Your draft is not saved. Leave it?"):
            return False
        self.drafts.current, self.drafts.is_unsaved = "", False
        self.is_dirty, self._holds, self._title = False, None, ""
        element("storage").textContent = ""
        return True

    def resume(self, token: "str | None") -> None:
        grammar = self.drafts.resume(token) if token else None
        if grammar is not None:
            self._app.state.grammar, self.is_dirty = grammar, True

    def _mount(self) -> None:
        def failed(_: "Any") -> None:
            scopelabFailure.report()

        self._is_mounted = True
        pattern = "|".join([f"({row})" for _, row in _TOKENS])
        kinds = " ".join([kind for kind, _ in _TOKENS])
        mounting = scopelabSource.mount(
            element("editor"), pattern, kinds, create_proxy(self._changed)
        )
        mounting.catch(create_proxy(failed))

    def _changed(self) -> None:
        self.is_dirty = True
        self._save()
        self._app.soon()
        symbol, length = shortcut(scopelabSource.before(12))
        if symbol:
            scopelabSource.insert(symbol, length)

    def _save(self) -> None:
        self.drafts.save(self._app.state.grammar, self._title)
        if history.state != self.drafts.token():
            history.replaceState(self.drafts.token(), "")

    def _search(self, event: "Any") -> None:
        self._app.state.search = event.target.value
        self._app.soon()

    def _leaving(self, event: "Any") -> None:
        if self.drafts.is_unsaved:
            event.preventDefault()

    def _start_on(self, once: "dict[str, Any] | None" = None) -> None:
        state = self._app.state
        state.switches, state.tab = {}, "grammar"
        state.ask(None)
        self._app.ask("push", once)

    def open_file(self) -> None:
        if self.leave():
            self._start_on({"upload_is": "grammar"})

    def do_template(self, control: "Any") -> None:
        close_menus()
        if self.leave():
            self._start_on({"template": control.dataset.theory})

    def do_draft(self, control: "Any") -> None:
        close_menus()
        if self.leave():
            self.resume(control.dataset.draft)
            self._start_on()

    def do_discard(self, control: "Any") -> None:
        if window.confirm("Delete this draft for good?"):
            self.drafts.discard(control.dataset.draft)
            self.drafts.show()

    def do_revert(self, _: "Any") -> None:
        state = self._app.state
        if not self.drafts.current and self._holds:  # it came by link, and is kept all the same
            self._save()
        if self.leave():
            self.drafts.shelve(state.grammar)
            state.edit = ""
            self._app.ask("push")

    def do_download(self, _: "Any") -> None:
        if self._holds or self.is_dirty:
            scopelabWorker.saveSource(self._app.files.grammar_name())

    def do_archive(self, _: "Any") -> None:
        close_menus()
        self.drafts.attach_all()
        self._app.ask(None, {"upload_is": "drafts", "export": "drafts"})

    def do_add(self, control: "Any") -> None:
        self._app.ask("push", {"add": control.dataset.line})

    def do_line(self, control: "Any") -> None:
        scopelabSource.goTo(int(control.dataset.line))
