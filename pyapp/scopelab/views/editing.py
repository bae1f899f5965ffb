"""What a request does to its grammar: typing, a file, a template, a new word, or training."""

from typing import Any

from scopelab.base.errors import ScopelabError
from scopelab.grammar.encodings import decode, refuse_documents
from scopelab.grammar.files import OWN, template_text
from scopelab.views import controls
from scopelab.views.request import Request
from scopelab.views.shelf import Opened, Shelf

_TEXTS = ("grammar", "situation", "table")


class Editing:
    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self._trainer: Any = None

    def opened(self, request: Request, answer: dict[str, Any], notices: list[str]) -> Opened:
        """The grammar, after whatever the request does to it."""
        shelf = self._shelf
        if request.typed is None:
            opened = shelf.open(request.grammar, request.edit, notices)
        else:
            opened = shelf.rewrite(request.grammar or shelf.names[0], request.typed)
        before = opened
        if request.upload_is == "drafts":
            from scopelab.views.archive import zipped_drafts

            answer["file"] = zipped_drafts(request.upload)
        elif request.upload_is in _TEXTS and (text := _uploaded(request, notices)) is not None:
            answer["upload"] = text
        if request.upload_is == "grammar" and "upload" in answer:
            opened = shelf.rewrite("", answer.pop("upload"))
        elif request.template:
            opened = shelf.rewrite(OWN, template_text(request.template))
        elif request.add:
            opened = shelf.rewrite(opened.name, f"{opened.text.rstrip()}\n{request.add}\n")
        elif request.round and opened.grammar:
            from scopelab.views.training import Trainer

            self._trainer = self._trainer or Trainer()
            switches = controls.known_switches(opened.grammar, request.switches or {}, [])
            if text := self._trainer.answer(opened.grammar, switches, request, answer):
                opened = shelf.rewrite(opened.name, text)
        is_renamed = request.typed is not None and opened.name != request.grammar
        answer["is_rewritten"] = opened is not before or is_renamed
        answer["title"] = opened.grammar.file.title if opened.grammar else ""
        if request.wants_source or opened is not before:
            answer["source"] = opened.text
        if request.export == "grammar":
            answer["file"] = opened.text
        return opened


def _uploaded(request: Request, notices: list[str]) -> str | None:
    """The text of the file that the user has opened; None if it is not text."""
    try:
        wanted = "CSV" if request.upload_is == "table" else "plain text"
        refuse_documents(request.upload, "This file", wanted)
    except ScopelabError as error:
        notices.append(f"{error}.")
        return None
    text, is_guessed = decode(request.upload)
    if is_guessed:
        notices.append("This file is not UTF-8, so it was read as Windows-1252. Check its accents.")
    return text
