"""The Grammar tab: the editor, its highlighting, and the buttons for templates and drafts."""

import json

from js import scopelabFailure, scopelabSource, scopelabWorker, window
from pyscript.ffi import create_proxy

from page.asking import Asker
from page.dom import close_menus, element, on
from page.source import Source
from page.state import OWN_GRAMMAR, State
from page.symbols import shortcut

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_KEYWORDS = (
    "scopelab|theory|title|about|include|class|category|term|feature|hide|form|paradigm|switch|"
    "numbers|pattern|default|when|guess|goal|pronoun|rule|postulate|quantify|variable|antecedent|"
    "inflection|syntax|function|scope|weight|strength|change|composition|"
    "type|constant|sort|operator|means|axiom|definite|assumes|say|"
    "lexical-rule|unmarked|constraint|uncovered|stems|language|capitals|spaces|glosses|"
    "exercise|points|answers|skipping|grammar|true|false|undefined"
)
# Each kind of token, and a pattern for it in JavaScript's notation.
_TOKENS = (
    ("comment", r"^\s*#.*|(?<= )#(?: .*)?$"),
    ("example", r"^\s*(?:topic|example|label|note|set|reading) (?!.*:=).*"),
    ("example", r"^\s*(?:lesson|text|directions|hint) (?!.*:=).*"),
    ("keyword", rf"^\s*(?:{_KEYWORDS})(?= )|\bover\b|:=|=>|::|^\s*:-"),
    ("string", r'"[^"]*"'),
    ("logic", r"[λ∀∃ιη¬∧∨→↔⊸˄˅□$]"),
    ("category", r"\b\p{Lu}\p{L}*(?=[\[/\\|\)>]| over)|(?<=[/\\|<])\p{Lu}\p{L}*"),
)


class Editor:
    def __init__(self, state: State, asker: Asker, source: Source) -> None:
        self._state = state
        self._asker = asker
        self._source = source
        self._drafts = source.drafts
        self._is_mounted = False
        on(window, "beforeunload", self._leaving)
        on(element("drafts"), "toggle", lambda _: self._drafts.show())
        on(element("search"), "input", self._search)

    def follow(self) -> None:
        """Load the editor when its tab is first opened."""
        if self._state.tab == "grammar" and not self._is_mounted:
            self._mount()

    def show(self, answer: "Any") -> None:
        state = self._state
        self._source.catch_up(answer["title"])
        if answer["is_rewritten"]:
            self._source.save()
        scopelabSource.mark(json.dumps(answer.get("marks", [])))
        title = element("own").textContent = self._source.own_title()
        element("own").parentElement.hidden = element("own").disabled = not title
        element("edited").hidden = element("revert").hidden = (
            not state.edit or state.grammar == OWN_GRAMMAR
        )
        if state.tab == "grammar":
            self._drafts.show()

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
        self._source.is_dirty = True
        self._source.save()
        self._asker.soon()
        symbol, length = shortcut(scopelabSource.before(12))
        if symbol:
            scopelabSource.insert(symbol, length)

    def _search(self, event: "Any") -> None:
        self._state.search = event.target.value
        self._asker.soon()

    def _leaving(self, event: "Any") -> None:
        if self._drafts.is_unsaved:
            event.preventDefault()

    def do_template(self, control: "Any") -> None:
        close_menus()
        if self._source.leave():
            self._state.start_editing()
            self._asker.ask("push", {"template": control.dataset.theory})

    def do_draft(self, control: "Any") -> None:
        close_menus()
        if self._source.leave():
            self._source.resume(control.dataset.draft)
            self._state.start_editing()
            self._asker.ask("push")

    def do_discard(self, control: "Any") -> None:
        if window.confirm("Delete this draft for good?"):
            self._drafts.discard(control.dataset.draft)
            self._drafts.show()

    def do_revert(self, _: "Any") -> None:
        state = self._state
        if not self._drafts.current and self._source.holds:
            # The edit came by a link, and is kept as a draft all the same.
            self._source.save()
        if self._source.leave():
            self._drafts.shelve(state.grammar)
            state.edit = ""
            self._asker.ask("push")

    def do_download(self, _: "Any") -> None:
        if self._source.holds or self._source.is_dirty:
            scopelabWorker.saveSource(self._state.grammar_file())

    def do_archive(self, _: "Any") -> None:
        close_menus()
        self._drafts.attach_all()
        self._asker.ask(None, {"upload_is": "drafts", "export": "drafts"})

    def do_add(self, control: "Any") -> None:
        self._asker.ask("push", {"add": control.dataset.line})

    def do_line(self, control: "Any") -> None:
        scopelabSource.goTo(int(control.dataset.line))
