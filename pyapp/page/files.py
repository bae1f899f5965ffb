"""Files in and out: opening and dropping, exports, and the link."""

from js import document, scopelabLink, scopelabWorker, window
from pyscript.ffi import create_proxy

from page.dom import close_menus, on, say

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from page.app import App

_SUFFIXES = {"latex": "tex", "nltk": "txt", "tptp": "p"}
# In bytes, which allows for UTF-16. A round of training must end before the watchdog does.
_LIMITS = {
    "grammar": (4_000_100, "The grammar is over the limit of 2 MB."),
    "situation": (200_000, "The situation is over the limit of 100,000 characters."),
    "table": (80_000, "Over 80 kB: use the command “scopelab train”."),
}


def _saying(text: str) -> "Any":
    return create_proxy(lambda *_: say(text))


class Files:
    def __init__(self, app: "App") -> None:
        self._app = app
        for picker in document.querySelectorAll("input[type=file]"):
            on(picker, "change", self._picked)
        on(document, "dragover", self._dragged)
        on(document, "drop", self._dropped, before_others=True)

    def grammar_name(self) -> str:
        state = self._app.state
        return (
            f"{state.grammar}{'-edited' if state.edit and state.grammar != 'own' else ''}.grammar"
        )

    def show(self, once: "dict[str, Any]") -> None:
        """Hand over the file that came with the answer, if one was asked for."""
        state, kind, subject = self._app.state, once.get("export"), once.get("subject")
        if not (kind and scopelabWorker.hasFile()):
            return
        stem = f"{state.view if subject == 'figure' else subject}-{state.reading}"
        name = self.grammar_name() if kind == "grammar" else f"{stem}.{_SUFFIXES.get(kind, kind)}"
        if kind == "drafts":
            scopelabWorker.save("scopelab-drafts.zip")
        elif subject == "formula":
            saving = create_proxy(lambda *_: scopelabWorker.save(name))
            scopelabWorker.copy().then(_saying("Formula copied."), saving)
        else:
            scopelabWorker.save(name).catch(_saying("The figure is too large for a PNG."))

    def do_export(self, control: "Any") -> None:
        close_menus()
        subject = control.getAttribute("data-subject") or "figure"
        self._app.ask(None, {"export": control.dataset.format, "subject": subject})

    def do_copy(self, _: "Any") -> None:
        """What has just been typed must first come back as a part of the link."""
        if self._app.editor.is_dirty:
            self._app.ask("replace", None, self.do_copy)
            return
        self._app.remember("replace")
        refused = _saying("Copy the link from the address bar.")
        if window.isSecureContext:
            scopelabLink.copy(self._app.state.fragment()).then(_saying("Link copied."), refused)
        else:
            refused()

    def _picked(self, event: "Any") -> None:
        for file in event.target.files:
            self._open(file, event.target.dataset.holds)
        event.target.value = ""

    def _dragged(self, event: "Any") -> None:
        if event.dataTransfer.types.includes("Files"):
            event.preventDefault()

    def _dropped(self, event: "Any") -> None:
        if event.dataTransfer.files.length:
            event.preventDefault()
            event.stopPropagation()
            file = event.dataTransfer.files.item(0)
            kind = {"train": "table", "situation": "situation"}.get(self._app.state.tab, "grammar")
            self._open(file, "grammar" if file.name.endswith(".grammar") else kind)

    def _open(self, file: "Any", kind: str) -> None:
        largest, refusal = _LIMITS[kind]
        if file.size > largest:
            say(refusal)
            return
        scopelabWorker.attach(file)
        if kind == "grammar":
            self._app.editor.open_file()
        else:
            self._app.ask("replace", {"upload_is": kind})
