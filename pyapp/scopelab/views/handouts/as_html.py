"""Sets a handout as HTML. `static/handout.css` has its styles."""

from collections.abc import Iterable

from scopelab.figures.shapes import Table
from scopelab.figures.svg import to_svg
from scopelab.views.figure import drawn
from scopelab.views.handouts.blocks import (
    Answer,
    Block,
    Handout,
    Heading,
    Picture,
    Prose,
    Question,
)
from scopelab.views.markup import Markup, styled, tag


def sheet(handout: Handout, entries: Iterable[Markup]) -> Markup:
    """The title and the foot, around `entries` that are HTML already."""
    credit = tag("p", handout.credit, class_="aside credit") if handout.credit else ""
    return tag("article", tag("h2", handout.title), *entries, credit, class_="handout")


def document(handout: Handout, entries: Iterable[Iterable[Block]], styles: str) -> str:
    """A file that needs no other."""
    body = sheet(handout, [tag("section", *map(block_to_html, blocks)) for blocks in entries])
    head = f'<meta charset="utf-8">{tag("title", handout.title)}<style>{styles}</style>'
    return f'<!doctype html>\n<html lang="en"><head>{head}</head><body>{body}</body></html>'


def block_to_html(block: Block) -> Markup:
    if isinstance(block, Heading):
        return tag("h3", block.text)
    if isinstance(block, Prose):
        return tag("p", styled(block.runs, {}), class_="aside" if block.is_aside else None)
    if isinstance(block, Question):
        number, text = tag("span", f"({block.number})"), tag("p", styled(block.runs, {}))
        return tag("div", number, text, tag("span", block.tag, class_="aside"), class_="asked")
    if isinstance(block, Answer):
        lines = [tag("p", styled(line, block.colours)) for line in block.lines]
        return tag("div", tag("span", block.label), tag("div", *lines), class_="answered")
    if isinstance(block, Picture):
        caption = tag("figcaption", block.caption, class_="aside") if block.caption else ""
        return tag("figure", _picture(block), caption)
    return tag("div", class_="room", style=f"height: {block.millimetres}mm")


def _picture(picture: Picture) -> Markup:
    figure, colours = picture.figure, picture.colours
    if isinstance(figure.content, Table):
        return drawn(figure, colours)
    return Markup(to_svg(figure, colours))
