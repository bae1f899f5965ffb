"""Text as outlines, so that an SVG looks the same where the font is not installed.

The outlines come from the font's own files: `scopelab.site.outlines` writes them.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeAlias

from scopelab.base.text import Run
from scopelab.figures.font import SCRIPT_SCALE, SIZE, text_width

# For "upright" and "italic", the path of each character, in thousandths of an em.
Outlines: TypeAlias = Mapping[str, Mapping[str, str]]


class Glyphs:
    """Remembers the outlines that are used, for `definitions`."""

    def __init__(self, outlines: Outlines) -> None:
        self._outlines = outlines
        self._used: dict[str, str] = {}

    def has(self, runs: Sequence[Run]) -> bool:
        return all([self._face(char, run) for run in runs for char in run.text])

    def drawn(self, run: Run, x: float, baseline: float, scale: float) -> Iterator[str]:
        size = SIZE * scale * (SCRIPT_SCALE if run.script else 1) / 1000
        for char in run.text:
            face = self._face(char, run)
            if path := self._outlines[face][char]:
                name = f"{face[0]}{ord(char):x}"
                self._used[name] = path
                place = f"matrix({size:.5f} 0 0 {-size:.5f} {x:.2f} {baseline:.2f})"
                yield f'<use xlink:href="#{name}" transform="{place}"/>'
            x += text_width([run._replace(text=char)]) * scale

    def definitions(self) -> str:
        paths = [f'<path id="{name}" d="{path}"/>' for name, path in self._used.items()]
        return f"<defs>{''.join(paths)}</defs>"

    def _face(self, char: str, run: Run) -> str:
        faces = ("italic", "upright") if run.italic else ("upright",)
        return next((face for face in faces if char in self._outlines[face]), "")
