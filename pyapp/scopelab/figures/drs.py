"""Lays out the boxes of Discourse Representation Theory, for a font and for a terminal."""

from scopelab.base.symbols import BOX, BOX_RULE, DIAMOND
from scopelab.base.text import columns, plain
from scopelab.base.tips import Tip
from scopelab.figures.boxes import Drawing, Line, Mark, Metrics, label_at, lay_out_box
from scopelab.figures.shapes import Diamond, Drs, Text


def lay_out_drs(part: Drs | Diamond | Text, metrics: Metrics) -> Drawing:
    if isinstance(part, Text):
        return lay_out_box(part, metrics)
    if isinstance(part, Diamond):
        return _diamond(part, metrics)
    pad, gap = metrics.tier, metrics.rule
    top = metrics.line + gap if part.referents else 0.6 * metrics.line
    marks = lay_out_box(Text(part.referents), metrics).at(pad, gap / 2) if part.referents else []
    width, y = max(metrics.width(part.referents), metrics.line), top + gap
    for condition in part.conditions:
        pieces = [lay_out_drs(piece, metrics) for piece in condition]
        height, x = max([piece.height for piece in pieces]), pad
        margin = 0 if all([isinstance(piece, Text) for piece in condition]) else gap / 2
        for piece in pieces:
            marks += piece.at(x, y + margin + (height - piece.height) / 2)
            x += piece.width + gap
        width, y = max(width, x - gap - pad), y + height + 2 * margin
    width, height = width + 2 * pad, max(y, top + 0.6 * metrics.line) + gap
    marks += _outline([(0, 0), (width, 0), (width, height), (0, height)], BOX)
    return Drawing(width, height, height / 2, [*marks, Line(0, top, width, 0, "rule", BOX_RULE)])


def drs_lines(part: Drs | Diamond | Text) -> list[str]:
    """`part` as lines of text for a terminal, all of one width."""
    if isinstance(part, Text):
        return [plain(part.runs)]
    if isinstance(part, Diamond):
        return [f"⟨{plain(part.determiner)} {plain(part.variable)}⟩"]
    rows = [plain(part.referents)]
    for condition in part.conditions:
        pieces = [drs_lines(piece) for piece in condition]
        height = max(map(len, pieces))
        rows += map(" ".join, zip(*[_centred(piece, height) for piece in pieces], strict=True))
    width = max(map(columns, rows))
    first, *rest = [f"│ {row}{' ' * (width - columns(row))} │" for row in rows]
    rule = "─" * (width + 2)
    return [f"┌{rule}┐", first, f"├{rule}┤", *rest, f"└{rule}┘"]


def _centred(lines: list[str], height: int) -> list[str]:
    blank, above = " " * columns(lines[0]), (height - len(lines)) // 2
    return [blank] * above + lines + [blank] * (height - len(lines) - above)


def _diamond(diamond: Diamond, metrics: Metrics) -> Drawing:
    line, scale = metrics.line, metrics.small
    width = max(1.7 * metrics.width(diamond.determiner) * scale + line, 2.8 * line)
    height = 3.2 * line
    x, y = width / 2, height / 2
    marks = _outline([(0, y), (x, 0), (width, y), (x, height)], DIAMOND)
    marks.append(label_at(diamond.determiner, x, y - 0.25 * line, metrics, scale))
    marks.append(label_at(diamond.variable, x, y + 0.55 * line, metrics))
    return Drawing(width, height, y, marks)


def _outline(corners: list[tuple[float, float]], tip: Tip) -> list[Mark]:
    sides = zip(corners, [*corners[1:], corners[0]], strict=True)
    return [Line(x, y, across - x, down - y, "branch", tip) for (x, y), (across, down) in sides]
