"""Files in and out: opening and dropping, exports, and the link."""

from js import document, scopelabLink, scopelabPile, scopelabWorker, window
from pyscript.ffi import create_proxy

from page.asking import Asker
from page.dom import close_menus, element, on, say
from page.source import Source
from page.state import State

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The largest file of each kind, in bytes and allowing for UTF-16, and what to say of a larger one.
# A table is small because a round of training must end before the engine gives up on the worker.
_LIMITS = {
    "grammar": (4_000_100, "The grammar is over the limit of 2 MB."),
    "situation": (200_000, "The situation is over the limit of 100,000 characters."),
    "handin": (2_000_000, "The file is over 2 MB, so it is no hand-in."),
    "table": (80_000, "Over 80 kB: use the command “scopelab train”."),
}


def _saying(text: str) -> "Any":
    return create_proxy(lambda *_: say(text))


class Files:
    def __init__(self, state: State, asker: Asker, source: Source) -> None:
        self._state = state
        self._asker = asker
        self._source = source
        for picker in document.querySelectorAll("input[type=file]"):
            on(picker, "change", self._picked)
        on(document, "dragover", self._dragged)
        on(document, "drop", self._dropped, before_others=True)

    def show(self, answer: "Any") -> None:
        """Hand over the file that came with the answer, if one was asked for."""
        state, once = self._state, self._asker.once
        kind, subject = once.get("export"), once.get("subject")
        if not (kind and scopelabWorker.hasFile()):
            return
        name = answer.get("file_name") or state.grammar_file()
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
        self._asker.ask(None, {"export": control.dataset.format, "subject": subject})

    def do_copy(self, _: "Any") -> None:
        """Copy the link. If the grammar was just edited, wait for the worker to put that in it."""
        if self._source.is_dirty:
            self._asker.ask("replace", None, self.do_copy)
            return
        self._asker.remember("replace")
        refused = _saying("Copy the link from the address bar.")
        if window.isSecureContext:
            scopelabLink.copy(self._state.fragment()).then(_saying("Link copied."), refused)
        else:
            refused()

    def _picked(self, event: "Any") -> None:
        if event.target.dataset.holds == "pile":
            self._mark(scopelabPile.addPicked(event.target.files))
        else:
            for file in event.target.files:
                self._open(file, event.target.dataset.holds)
        event.target.value = ""

    def _dragged(self, event: "Any") -> None:
        if event.dataTransfer.types.includes("Files"):
            event.preventDefault()

    def _dropped(self, event: "Any") -> None:
        """With a set open, only a single file that is no hand-in is meant for anything else."""
        transfer = event.dataTransfer
        if not transfer.files.length:
            return
        event.preventDefault()
        event.stopPropagation()
        file, has_set = transfer.files.item(0), not element("tab-exercises").hidden
        kind = {"train": "table", "situation": "situation"}.get(self._state.tab, "grammar")
        is_handin = file.name.lower().endswith(".json") or scopelabPile.hasFolder(transfer)
        if has_set and (is_handin or transfer.files.length > 1 or event.target.closest("#marking")):
            self._mark(scopelabPile.addDropped(transfer))
        elif is_handin and kind == "grammar":
            say("Open the set of exercises first, and then drop its hand-ins.")
        else:
            self._open(file, "grammar" if file.name.endswith(".grammar") else kind)

    def _mark(self, reading: "Any") -> None:
        """Judge the hand-ins when the promise of `reading` them has been kept."""

        def ask(*_: "Any") -> None:
            self._state.tab, element("marking").open = "exercises", True
            self._asker.ask("replace", None, lambda _: element("marking").scrollIntoView())

        say("Reading the files…")
        reading.then(create_proxy(ask))

    def do_clear_pile(self, _: "Any") -> None:
        scopelabPile.clear()
        self._asker.ask(None)
        element("pile-picker").focus()

    def _open(self, file: "Any", kind: str) -> None:
        largest, refusal = _LIMITS[kind]
        if file.size > largest:
            say(refusal)
            return
        scopelabWorker.attach(file)
        if kind != "grammar":
            self._asker.ask("replace", {"upload_is": kind, "upload_name": file.name})
        elif self._source.leave():
            self._state.start_editing()
            self._asker.ask("push", {"upload_is": kind})
