"""The files that Export and Save give, and their names."""

import re
import unicodedata
import zlib
from collections.abc import Sequence

from scopelab.views.gallery import Gallery
from scopelab.views.listing import Listing
from scopelab.views.request import Request

_SUFFIXES = {"latex": "tex", "nltk": "txt", "tptp": "p"}
_LONGEST = 80  # bytes. A name may have 255, and a whole path on Windows 260 characters.
_OF_THE_GRAMMAR = ("network",)
_OF_NO_READING = ("pieces", "entailments")


def exported(listing: Listing, request: Request, gallery: Gallery) -> dict[str, str]:
    """The `file` that was asked for, and its `file_name`."""
    subject, format_, index = request.subject, request.export, request.reading - 1
    if subject == "formula" and listing.analysis.readings:
        text = listing.analysis.readings[index].draw("formula", format_)
    elif subject == "argument" and listing.argument and listing.argument.readings:
        text = listing.argument.readings[index].draw(format=format_)
    else:
        text = gallery.exported(subject, format_)
    return {"file": text, "file_name": _name(listing, request)}


def _name(listing: Listing, request: Request) -> str:
    grammar, sentence, _ = listing.asked
    view = request.view if request.subject == "figure" else request.subject.partition(".")[0]
    if request.tab == "exercises":
        return file_name(grammar.title, [str(request.item or 1), view], request.export)
    if view in _OF_THE_GRAMMAR:
        return file_name(grammar.title, [view], request.export)
    is_of_a_reading = request.tab == "readings" and view not in _OF_NO_READING
    details = [grammar.name, f"reading {request.reading}" if is_of_a_reading else "", view]
    if request.derivation > 1 and view in ("derivation", "steps"):
        details.append(str(request.derivation))
    return file_name(sentence, details, request.export)


def file_name(subject: str, details: Sequence[str], format_: str) -> str:
    """Only letters, digits and hyphens, which every system allows.

    >>> file_name("Ada doesn't sing.", ["reading 2", "scope"], "svg")
    'ada-doesnt-sing-reading-2-scope.svg'

    Where that loses what may tell two subjects apart, such as brackets or the end of a long one,
    a checksum stands for it.
    """
    words = _hyphenated(subject)
    short = words.encode()[:_LONGEST].decode(errors="ignore").rstrip("-")
    if short != words or re.search(r"[^\w\s.'’-]", subject):
        short += f"-{zlib.crc32(subject.encode(errors='replace')):08x}"[:6]
    stem = _hyphenated(" ".join([short, *[detail[:30] for detail in details]]))
    return f"{stem}.{_SUFFIXES.get(format_, format_)}"


def _hyphenated(text: str) -> str:
    """Marks are kept, since some scripts write their vowels so."""
    letters = re.sub("['’]", "", unicodedata.normalize("NFC", text.lower()))
    spaced = [char if unicodedata.category(char)[0] in "LMN" else " " for char in letters]
    return "-".join("".join(spaced).split())
