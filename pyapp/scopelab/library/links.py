"""Links to the page. `page/state.py` writes the same format, and reads it."""

from collections.abc import Mapping
from urllib.parse import quote_plus

from scopelab.grammar.edits import pack
from scopelab.grammar.files import OWN, bundled_names, bundled_text

_SHORT = 100


def nearest(text: str, bases: Mapping[str, str] | None = None) -> tuple[str, str]:
    """The `grammar` and `edit` of a link to `text`. It is an edit if that is much shorter."""
    bases = bases or {name: bundled_text(name) for name in bundled_names()}
    lines = set(text.splitlines())
    name = max(bases, key=lambda name: len(lines.intersection(bases[name].splitlines())))
    edit, whole = pack(bases[name], text), pack("", text)
    return (name, edit) if 2 * len(edit) < len(whole) else (OWN, whole)


def fragment(parameters: Mapping[str, str]) -> str:
    """A long link says so near its start and marks its end, so that a cut can be noticed."""
    first, *rest = [
        f"{quote_plus(name, safe='*')}={quote_plus(value.replace(chr(10), '|'), safe='*')}"
        for name, value in parameters.items()
    ]
    is_long = len("&".join([first, *rest])) > _SHORT or "edit" in parameters
    return "#" + "&".join([first, "long=1", *rest, "end=1"] if is_long else [first, *rest])
