"""Measures text in STIX Two, the face that the page ships.

`widths.json` holds the advance widths, and `scopelab.site.fonts` writes it from the font files.
"""

import json
import unicodedata
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from scopelab.base.text import Run, columns

SIZE = 17.0
SCRIPT_SCALE = 0.72
WIDTHS_FILE = Path(__file__).with_name("widths.json")
# Some other face draws a character that STIX Two lacks; this allows for a wide one.
_FALLBACK = 680


@cache
def _widths() -> tuple[dict[str, int], dict[str, int]]:
    """Thousandths of an em for upright and italic characters. The file groups them by width."""
    faces = json.loads(WIDTHS_FILE.read_text("utf-8"))
    upright, italic = (
        {char: int(width) for width, chars in faces[face].items() for char in chars}
        for face in ("upright", "italic")
    )
    return upright, upright | italic


def _fallback(char: str) -> int:
    """A Chinese sign fills a square. So, on average, does a letter of the south Indian scripts."""
    is_square = columns(char) == 2 and unicodedata.category(char) != "So"
    if is_square or (columns(char) and "\u0b80" <= char <= "\u0dff"):
        return 1050
    return _FALLBACK * columns(char)


def text_width(runs: Sequence[Run]) -> float:
    upright, italic = _widths()
    total = 0.0
    for run in runs:
        widths = italic if run.italic else upright
        width = sum([widths.get(char) or _fallback(char) for char in run.text])
        total += width * (SCRIPT_SCALE if run.script else 1)
    return total * SIZE / 1000
