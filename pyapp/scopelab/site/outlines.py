"""Writes the outlines of the shipped fonts' common characters, for exported figures.

It runs as a script, since fontTools may have been installed apart: OUTPUT UPRIGHT ITALIC.
"""

import json
import sys
from pathlib import Path

from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont

# Latin, Greek, Cyrillic; punctuation and scripts; arrows and operators; and single symbols.
_RANGES = (
    (0x20, 0x17F),
    (0x2C2, 0x2C7),
    (0x386, 0x3CE),
    (0x400, 0x45F),
    (0x2010, 0x2044),
    (0x2070, 0x209C),
    (0x2190, 0x2195),
    (0x2200, 0x222A),
)
_WANTED = {
    *"⇒⇝⅋⊕⊗⊑⊸⊳□⟨⟩⟦⟧𝒫𝒬≠≤≥⋅",
    *[chr(code) for low, high in _RANGES for code in range(low, high + 1)],
}


def outlines(folder: Path) -> dict[str, str]:
    drawn = {}
    for path in sorted(folder.glob("*.woff2")):
        font = TTFont(path)
        glyphs = font.getGlyphSet()
        for code, name in font.getBestCmap().items():
            if chr(code) in _WANTED:
                pen = SVGPathPen(glyphs, lambda number: str(round(number)))
                glyphs[name].draw(pen)
                drawn[chr(code)] = pen.getCommands()
    return drawn


if __name__ == "__main__":
    output, upright, italic = map(Path, sys.argv[1:])
    faces = {"upright": outlines(upright), "italic": outlines(italic)}
    output.write_text(json.dumps(faces, ensure_ascii=False, separators=(",", ":")), "utf-8")
