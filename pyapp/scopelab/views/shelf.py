"""The grammars that a page offers, and the edits that are made to them."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from scopelab.base.errors import Diagnostic, GrammarError, ScopelabError
from scopelab.base.text import unknown
from scopelab.grammar.files import OWN, bundled_names, bundled_text
from scopelab.library.loading import LoadedGrammar, load_for_one_use, load_grammar, load_text

_DEFAULT = "towers"


class Opened(NamedTuple):
    """The `text` of a grammar with its `edit`. One with faults has no `grammar`."""

    name: str
    edit: str
    text: str
    grammar: LoadedGrammar | None
    diagnostics: tuple[Diagnostic, ...] = ()
    fault: str = ""


class Shelf:
    """A `course` has grammars of its own, which come first. A link cannot name a file."""

    def __init__(self, course: Mapping[str, str]) -> None:
        self._course = course
        self.names = list(dict.fromkeys([*course, _DEFAULT, *bundled_names()]))
        self._plain: dict[str, Opened] = {}
        self._edited: Opened | None = None

    def base(self, name: str) -> str:
        if name in self._course:
            return self._course[name]
        return "" if name == OWN else bundled_text(name)

    def open(self, name: str, edit: str, notices: list[str]) -> Opened:
        name = name or self.names[0]
        if name not in (*self.names, OWN):
            reason = unknown("grammar", name, self.names)
            name, edit = self.names[0], ""
            notices.append(f"The link names an {reason}. This is {name} instead.")
        if not edit:
            return self._unedited(name)
        if self._edited and self._edited[:2] == (name, edit):
            return self._edited
        from scopelab.grammar.edits import unpack

        try:
            self._edited = _loaded(name, edit, unpack(self.base(name), edit))
        except ScopelabError as error:
            opened = self._unedited(self.names[0] if name == OWN else name)
            notices.append(f"{error} This is {opened.name} without the edit.")
            return opened
        return self._edited

    def bundled(self, name: str) -> LoadedGrammar:
        return self._unedited(name).grammar or load_grammar(name)

    def rewrite(self, name: str, text: str) -> Opened:
        """With no `name`, `text` is taken for an edit of whichever grammar it is near to."""
        from scopelab.grammar.edits import pack
        from scopelab.library.links import nearest

        if name:
            name = name if name in self.names and _is_akin(self.base(name), text) else OWN
            edit = pack(self.base(name), text)
        else:
            name, edit = nearest(text, {base: self.base(base) for base in self.names})
        if not edit:
            return self._unedited(name)
        if not (self._edited and self._edited[:2] == (name, edit)):
            self._edited = _loaded(name, edit, text)
        return self._edited

    def _unedited(self, name: str) -> Opened:
        if name not in self._plain:
            text = self.base(name)
            is_bundled = name not in (*self._course, OWN)
            self._plain[name] = (
                Opened(name, "", text, load_for_one_use(name))
                if is_bundled
                else _loaded(name, "", text)
            )
        return self._plain[name]


def _is_akin(base: str, text: str) -> bool:
    """False if another whole grammar was pasted over `base`. That is no edit, but a new one."""
    lines = set(base.splitlines()) - {""}
    is_whole = re.search(r"(?m)^ *theory +\w", text) and ":=" in text
    return not is_whole or 10 * len(lines.intersection(text.splitlines())) >= len(lines) - 20


def _loaded(name: str, edit: str, text: str) -> Opened:
    try:
        grammar = load_text(text, name)
    except GrammarError as error:
        return Opened(name, edit, text, None, error.diagnostics)
    except ScopelabError as error:
        return Opened(name, edit, text, None, (), str(error))
    return Opened(name, edit, text, grammar, grammar.warnings)
