"""Reads the advance widths of the shipped fonts. Run it as a module after changing them."""

import json
import unicodedata
from collections import defaultdict
from pathlib import Path

from fontTools.ttLib import TTFont

from scopelab.figures.font import WIDTHS_FILE
from scopelab.site import packages


def measure_fonts(cache: Path) -> dict[str, dict[str, str]]:
    """For each face, the characters of each width."""
    faces = {}
    for face, package in (("upright", packages.UPRIGHT_FONT), ("italic", packages.ITALIC_FONT)):
        widths: dict[str, int] = {}
        for path in sorted(packages.fetch(package, cache).glob("*.woff2")):
            font = TTFont(path)
            widths |= {
                chr(code): font["hmtx"][name][0] for code, name in font.getBestCmap().items()
            }
        grouped: dict[str, str] = defaultdict(str)
        for char, width in sorted(widths.items(), key=lambda pair: pair[::-1]):
            if width and unicodedata.category(char) not in ("Cc", "Cf", "Co"):
                grouped[str(width)] += char
        faces[face] = dict(grouped)
    return faces


if __name__ == "__main__":
    table = json.dumps(measure_fonts(Path(".cache")), ensure_ascii=False, separators=(",", ":"))
    WIDTHS_FILE.write_text(table + "\n", "utf-8")
