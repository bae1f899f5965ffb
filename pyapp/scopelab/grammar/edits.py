"""An edit to a bundled grammar, packed small enough for a link.

It names statements by a checksum of their text and not by their place, so it still applies when the
bundled grammar has changed. Format 1 is `1.` and then, in URL-safe base 64, zlib-compressed text.
Each change is a line with `@`, the unit that it follows and those that it removes; and then the
lines that it adds, each behind a `+`.

An edit that replaces a statement which has since been rewritten would lose its point on today's
text. It is applied to the release that it was made from, which `grammars/released` keeps.
"""

import base64
import binascii
import zlib
from bisect import bisect_right
from collections import Counter
from difflib import SequenceMatcher

from scopelab.base.errors import LimitError, UsageError
from scopelab.base.limits import MAX_GRAMMAR_BYTES
from scopelab.grammar.files import released_texts
from scopelab.grammar.source import Source

_VERSION = "1"


def pack(base: str, edited: str) -> str:
    """The empty string if nothing was changed."""
    old, new = _units(base), list(_units(edited).values())
    names = list(old)
    changes = [
        f"@{' '.join([names[start - 1] if start else '', *names[start:end]])}\n"
        + "".join([f"+{line}\n" for line in "".join(new[first:last]).split("\n")[:-1]])
        for kind, start, end, first, last in SequenceMatcher(
            None, list(old.values()), new
        ).get_opcodes()
        if kind != "equal"
    ]
    data = zlib.compress("".join(changes).encode(errors="replace"), 9)
    return f"{_VERSION}.{base64.urlsafe_b64encode(data).decode().rstrip('=')}" if changes else ""


def unpack(base: str, packed: str) -> str:
    """A change whose place is gone from `base` goes at the end."""
    after: dict[str, list[str]] = {}
    place = ""
    removed: set[str] = set()
    for line in _unzipped(packed).split("\n")[:-1]:
        if line.startswith("@"):
            place, *names = line[1:].split(" ")
            removed.update(names)
        else:
            after.setdefault(place, []).append(line[1:] + "\n")
    units = _units(base)
    if base and not removed <= units.keys():
        # Two grammars may have a statement in common, so the title says which this one is.
        releases = [_units(text) for text in released_texts() if _title(text) == _title(base)]
        units = next((release for release in releases if removed <= release.keys()), units)
    units = {"": "", **units, **dict.fromkeys(removed & units.keys(), "")}
    kept = [part for name, unit in units.items() for part in (unit, *after.pop(name, ()))]
    return "".join(kept + [line for lines in after.values() for line in lines])


def _title(text: str) -> list[str]:
    return [line for line in text.splitlines() if line.startswith("title ")]


def _unzipped(packed: str) -> str:
    """Mail programs break long lines, and quote them."""
    version, _, data = "".join(packed.replace(">", " ").split()).partition(".")
    damaged = UsageError(
        "The grammar in this link is incomplete or damaged; the link may have been cut."
    )
    if version != _VERSION:
        raise (
            UsageError("This link needs a newer Scopelab.")
            if version.isdigit() and data
            else damaged
        )
    try:
        stream = zlib.decompressobj()
        text = stream.decompress(base64.urlsafe_b64decode(data + "=="), MAX_GRAMMAR_BYTES)
        if stream.unconsumed_tail:
            raise LimitError(
                f"The link unpacks to more than the limit of {MAX_GRAMMAR_BYTES // 1_000_000} MB."
            )
        if not stream.eof:
            raise damaged
        return text.decode()
    except (binascii.Error, zlib.error, ValueError):
        raise damaged from None


def _units(text: str) -> dict[str, str]:
    """Each statement or other line, by name. A blank line is named after what it follows."""
    lines = [line + "\n" for line in text.removesuffix("\n").split("\n")] if text else []
    source = Source("", text)
    continued = {
        line
        for statement in (source.statements() if len(source.line_starts) <= len(lines) + 1 else ())
        for line in range(
            bisect_right(source.line_starts, statement.start),
            bisect_right(source.line_starts, statement.end),
        )
    }
    units: list[str] = []
    for number, line in enumerate(lines):
        units += [units.pop() + line if number in continued else line]
    seen: Counter[str] = Counter()
    by_name, name = {}, ""
    for unit in units:
        name = (
            f"{zlib.crc32(' '.join(unit.split()).encode(errors='replace')):x}"
            if unit.strip()
            else name
        )
        by_name[f"{name}.{seen[name]}" if seen[name] or not name else name] = unit
        seen[name] += 1
    return by_name
