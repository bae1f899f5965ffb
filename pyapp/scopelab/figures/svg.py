"""Writes figures as SVG. Classes and `data-` attributes are hooks for the page."""

import re
from functools import lru_cache
from html import escape as _escape
from itertools import groupby

from scopelab.base.symbols import explained
from scopelab.base.text import Run, kept_in_order
from scopelab.base.tips import Tip
from scopelab.figures.boxes import (
    ARROWS,
    SUM_CORNER,
    Dot,
    Drawing,
    Label,
    Line,
    Path,
    Region,
    Ring,
    Stage,
)
from scopelab.figures.font import SCRIPT_SCALE, SIZE, text_width
from scopelab.figures.glyphs import Glyphs, Outlines
from scopelab.figures.layout import lay_out
from scopelab.figures.shapes import Colours, Figure

# Each has a contrast of 4.5 or more on white, and neighbours differ in more than red and green.
PALETTE = ("#1558b0", "#b3400b", "#0b7355", "#8b31a8", "#856000", "#b81e63", "#0e6f8a", "#596b12")
MARGIN = 10
_CORNER = 7
_FONTS = (
    "'Scopelab Serif','Scopelab Symbols','STIX Two Text','STIX Two Math','Times New Roman',"
    "'Cambria Math',serif"
)
_AS_MEASURED = "font-kerning:none;font-variant-ligatures:none"
_STROKES = {
    "rule": 'stroke-width=".8"',
    "bar": 'stroke-width=".8"',
    "step": 'stroke-width=".9" stroke-opacity=".62"',
    "branch": 'stroke-width="1" stroke-linecap="round"',
    "dashed": 'stroke-width="1" stroke-dasharray="3.5 3.5" stroke-opacity=".75"',
    "leader": 'stroke-width="1" stroke-dasharray="1 4" stroke-opacity=".5"',
    "fold": 'stroke-width=".9" stroke-linecap="round"',
    "plus": 'class="plus" stroke-width="1.3"',
    "faint": 'stroke-width="1.2" stroke-dasharray="2 4" stroke-opacity=".55"',
    "thick": 'stroke-width="11" stroke-opacity=".55"',
    "negative": 'class="alarm" stroke="#b3261e" stroke-width="11" stroke-opacity=".7"',
    "frame": 'class="alarm" stroke="#b3261e" stroke-width="1.5" stroke-linecap="round"',
    "link": 'stroke-width="1"',
    "arrow": 'stroke-width="1"',
    "box": 'stroke-width="1" stroke-opacity=".45"',
    "sum": 'class="sum" stroke="#1558b0" stroke-width="1.6" stroke-linecap="round"',
    "dotted": 'stroke-width="1.5" stroke-dasharray=".1 3.5" stroke-linecap="round"',
    "trip": 'class="trip" stroke="#0e6f8a" stroke-width="1.2" stroke-dasharray="3.5 2.5"',
    "alarm": 'class="alarm" stroke="#b3261e" stroke-width="2.6" stroke-linecap="round"',
}
_RISE = {-1: -0.2 * SIZE, 0: 0.0, 1: 0.38 * SIZE}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escape(text: str) -> str:
    """`text` as character data for HTML or SVG, in an element or in a quoted attribute."""
    return _escape(_NOT_XML.sub("\ufffd", text))


def to_svg(
    figure: Figure,
    colours: Colours,
    *,
    for_page: bool = False,
    outlines: Outlines | None = None,
) -> str:
    """The whole figure. Unless it is `for_page`, text keeps its width in a substitute font.

    With `outlines`, no font is needed: the text is drawn, and is also there unseen to be searched.
    """
    drawing = lay_out(figure)
    still = drawing._replace(marks=[mark for mark in drawing.marks if not isinstance(mark, Region)])
    return drawing_to_svg(still, figure.description, colours, for_page, outlines)


def drawing_to_svg(
    drawing: Drawing,
    description: str,
    colours: Colours,
    for_page: bool,
    outlines: Outlines | None = None,
) -> str:
    width, height = drawing.width + 2 * MARGIN, drawing.height + 2 * MARGIN
    glyphs = outlines and Glyphs(outlines)
    regions: list[str] = []
    lines: list[str] = []
    labels: list[str] = []
    for mark in drawing.marks:
        if isinstance(mark, Label):
            text = _label(mark, colours, for_page)
            labels.append(
                _outlined(mark, text, colours, glyphs) if glyphs and glyphs.has(mark.runs) else text
            )
        elif isinstance(mark, Region):
            regions.append(_region(mark))
        elif not isinstance(mark, Stage):
            lines.append(_stroke(mark, for_page))
    has_buttons = any([isinstance(mark, Region) and mark.name for mark in drawing.marks])
    role = "group" if has_buttons else "img"
    extra = ' xmlns:xlink="http://www.w3.org/1999/xlink"' if glyphs else ""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg"{extra} role="{role}" '
        f'aria-label="{escape(description)}" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="{-MARGIN} {-MARGIN} {width:.0f} {height:.0f}" font-family="{_FONTS}" '
        f'font-size="{SIZE:g}" style="--width:{width:.0f};{_AS_MEASURED}" '
        f'text-rendering="geometricPrecision">{glyphs.definitions() if glyphs else ""}'
        f'{"".join(regions)}<g stroke="currentColor" fill="none">{"".join(lines)}</g>'
        f'<g fill="currentColor" text-anchor="middle" aria-hidden="true">{"".join(labels)}</g>'
        "</svg>"
    )


def _outlined(label: Label, text: str, colours: Colours, glyphs: Glyphs) -> str:
    parts, x = [f'<g fill-opacity="0">{text}</g>'], label.x
    for run in label.runs:
        baseline = label.y + (0.26 * SIZE - _RISE[run.script]) * label.scale
        width, colour = text_width([run]) * label.scale, colour_of(run.word, colours)
        drawn = "".join(glyphs.drawn(run, x, baseline, label.scale))
        if run.marked:
            drawn += f'<path d="M{x:.1f} {baseline + 3:.1f}h{width:.1f}v1h{-width:.1f}z"/>'
        parts.append(
            drawn if colour is None else f'<g fill="{PALETTE[colour % len(PALETTE)]}">{drawn}</g>'
        )
        x += width
    return "".join(parts)


def _region(region: Region) -> str:
    """One with no name is no button. It only marks the step that has just been taken."""
    classes, name = "step", region.name
    if region.folded:
        classes, name = "step folded", f"Unfold {name}"
    button = (
        f'class="{classes}" id="part-{region.number}" data-step="{region.number}" tabindex="0" '
        f'role="button" aria-label="{escape(name)}"'
    )
    attributes = button if region.name else 'class="newest"'
    return (
        f'<rect {attributes} x="{region.x - 5:.1f}" '
        f'y="{region.y + 1:.1f}" width="{region.width + 10:.1f}" height="{region.height + 1:.1f}" '
        'rx="5" fill="transparent"/>'
    )


def _stroke(mark: Line | Path | Ring | Dot, for_page: bool) -> str:
    if isinstance(mark, Ring | Dot):
        fill = ' fill="currentColor"' if isinstance(mark, Dot) else ""
        return f'<circle cx="{mark.x:.1f}" cy="{mark.y:.1f}" r="{mark.radius:.1f}"{fill}/>'
    if isinstance(mark, Path):
        return _path(mark)
    path = f"M{mark.x:.1f} {mark.y:.1f}l{mark.across:.1f} {mark.down:.1f}"
    tip = tip_attributes(mark.tip) if for_page and mark.tip else ""
    return f'<path d="{path}" {_STROKES[mark.kind]}{tip}/>'


def _path(path: Path) -> str:
    points = [complex(path.x + x, path.y + y) for x, y in ((0, 0), *path.points)]

    def spelt(*points: complex) -> str:
        return " ".join([f"{point.real:.1f} {point.imag:.1f}" for point in points])

    def near(corner: complex, toward: complex) -> complex:
        distance = abs(toward - corner) or 1
        if path.kind != "sum":
            return corner + (toward - corner) * min(0.5, _CORNER / distance)
        # A ring stops short of its label, so it may bend all the way to where it ends.
        most = 1 if toward in (points[0], points[-1]) else 0.5
        return corner + (toward - corner) * min(most, SUM_CORNER / distance)

    turns = [
        f"L{spelt(near(corner, before))}Q{spelt(corner, near(corner, after))}"
        for before, corner, after in zip(points, points[1:], points[2:], strict=False)
    ]
    line = (
        f'<path d="M{spelt(points[0])}{"".join(turns)}L{spelt(points[-1])}" {_STROKES[path.kind]}/>'
    )
    if path.kind not in ARROWS:
        return line
    tip, back = points[-1], points[-2] - points[-1]
    back /= abs(back) or 1
    head = spelt(tip + back * (6 + 2.6j), tip, tip + back * (6 - 2.6j))
    return f'{line}<path d="M{head}" {_STROKES[path.kind]} style="stroke-dasharray:none"/>'


def _label(label: Label, colours: Colours, for_page: bool) -> str:
    size, rise, spans = SIZE * label.scale, 0.0, []

    def style(run: Run) -> tuple[bool, int, bool, int | None, str]:
        return run.italic, run.script, run.marked, colour_of(run.word, colours), run.language

    in_order = kept_in_order(label.runs)
    for tip, stretch in explained(in_order) if for_page else [(None, in_order)]:
        parts = []
        for (italic, script, marked, colour, language), runs in groupby(stretch, style):
            attributes = ' font-style="italic"' if italic else ""
            if marked:
                attributes += ' text-decoration="underline"'
            if script:
                attributes += f' font-size="{size * SCRIPT_SCALE:.2f}"'
            if _RISE[script] != rise:
                attributes += f' dy="{(rise - _RISE[script]) * label.scale:.1f}"'
                rise = _RISE[script]
            if colour is not None:
                attributes += (
                    f' {phrase_attributes(colour)} fill="{PALETTE[colour % len(PALETTE)]}"'
                )
            if language:
                attributes += f' lang="{escape(language)}"'
            parts.append(
                f"<tspan{attributes}>{escape(''.join([run.text for run in runs]))}</tspan>"
            )
        spans.append(with_tip("tspan", "".join(parts), tip))
    extras = f' font-size="{size:.2f}"' if label.scale != 1 else ""
    if not for_page:
        extras += f' textLength="{label.width:.1f}" lengthAdjust="spacingAndGlyphs"'
    return (
        f'<text x="{label.x + label.width / 2:.1f}" y="{label.y + 0.26 * size:.1f}"{extras} '
        f'xml:space="preserve">{"".join(spans)}</text>'
    )


def colour_of(word: int | None, colours: Colours) -> int | None:
    return None if word is None else colours.get(word)


def phrase_attributes(colour: int) -> str:
    return f'class="c{colour % len(PALETTE)}" data-phrase="{colour}"'


def with_tip(element: str, markup: str, tip: Tip | None) -> str:
    return f"<{element}{tip_attributes(tip)}>{markup}</{element}>" if tip else markup


@lru_cache(maxsize=1024)
def tip_attributes(tip: Tip) -> str:
    return f' data-term="{escape(tip.term)}" data-tip="{escape(tip.sentence)}"'
