"""The chosen reading: its sentence, its figure, and what each step does."""

from collections.abc import Sequence

from scopelab.figures.boxes import lay_out_box
from scopelab.figures.layout import METRICS
from scopelab.figures.shapes import (
    Bar,
    Box,
    Colours,
    Figure,
    Note,
    Table,
    Text,
)
from scopelab.figures.stepwise import Step
from scopelab.figures.svg import drawing_to_svg, to_svg
from scopelab.figures.terminal import one_line
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading
from scopelab.views.markup import Markup, button, coloured, join, styled, table, tag


def marked_sentence(reading: SentenceReading) -> Markup:
    """Each scope-taking phrase is underlined, and one inside another has its own line."""
    sentence, spans = reading.sentence, list(reading.tree.phrases.values())
    words = sentence.words

    def stretch(start: int, end: int, used: frozenset[int]) -> Markup:
        parts: list[str] = []
        while start < end:
            here = [n for n, span in enumerate(spans) if span[0] == start and n not in used]
            number = max(here, key=lambda n: spans[n][1], default=None)
            if number is None:
                parts.append(sentence.phrase(start, start + 1))
                start += 1
            else:
                inner = stretch(start, spans[number][1], used | {number})
                parts.append(coloured(inner, number))
                start = spans[number][1]
            # The index of a whole phrase comes after its underline.
            if start < end or not used:
                indices = [index for index in sentence.indices if index.end == start]
                parts += [tag("sub", "/".join(index.names)) for index in indices]
            if start < end:
                parts.append(sentence.gap(start))
        return join(parts)

    return stretch(0, len(words), frozenset())


def marked_spans(analysis: SentenceAnalysis, chosen: SentenceReading) -> Markup:
    """The text that was searched, in which each span can be chosen."""
    parts: list[str] = []
    position = 0
    for number, reading in enumerate(analysis.readings, 1):
        start, end = reading.span or (0, 0)
        mark = tag(
            "mark",
            analysis.input[start:end],
            title=reading.display,
            class_="current" if reading is chosen else None,
            data_action="reading",
            data_reading=number,
        )
        parts += [analysis.input[position:start], mark]
        position = end
    return tag("span", *parts, analysis.input[position:], class_="searched", tabindex=0)


def drawn(figure: Figure, colours: Colours) -> Markup:
    """A table is HTML, so that its long lines wrap. Anything else is SVG."""
    if not isinstance(figure.content, Table):
        return Markup(to_svg(figure, colours, for_page=True))

    def cell(box: Box) -> Markup:
        if isinstance(box, Text):
            return tag("td", styled(box.runs, colours))
        name = f"bar of {box.length:.0%}" if isinstance(box, Bar) else one_line(box) or "no edges"
        return tag("td", Markup(drawing_to_svg(lay_out_box(box, METRICS), name, colours, True)))

    rows = [tag("tr", *map(cell, row)) for row in figure.content.rows]
    return table(figure.description, figure.content.header, rows)


def drawn_arcs(figure: Figure, colours: Colours) -> Markup:
    """The one cell of a table of arcs, on its own."""
    assert isinstance(figure.content, Table)
    [[box]] = figure.content.rows
    drawing = lay_out_box(box, METRICS)
    return Markup(drawing_to_svg(drawing, f"{figure.description}: {one_line(box)}", colours, True))


def pager(number: int, count: int, unit: str) -> Markup:
    """Moves through the derivations of one reading."""
    if count < 2:
        return Markup()

    def turn(name: str, sign: str, to: int) -> Markup:
        label, wrapped = f"{name} {unit}", (to - 1) % count + 1
        return button(
            sign, id=name.lower(), aria_label=label, data_action="derivation", data_number=wrapped
        )

    place = tag("span", f"{unit.capitalize()} {number:,} of {count:,}")
    return join([turn("Previous", "‹", number - 1), place, turn("Next", "›", number + 1)])


def step_list(
    steps: Sequence[Step], colours: Colours, reducible: int, opened: int, reduction: Markup
) -> Markup:
    """Each step with its premises and its rules in words. The `opened` one has its `reduction`."""
    items = []
    for number, step in enumerate(steps):
        offer = button(
            "Reduce step by step",
            id=f"step-{number}",
            class_="chip",
            aria_expanded=str(number == opened).lower(),
            data_action="step",
            data_number=-1 if number == opened else number,
        )
        more = [offer, reduction if number == opened else ""] if number < reducible else []
        items.append(
            tag(
                "li",
                Markup(to_svg(step.figure, colours, for_page=True)),
                rule_notes(step.notes),
                *more,
            )
        )
    return tag("ol", *items, class_="steps", aria_label="Steps")


def rule_notes(notes: Sequence[Note]) -> Markup:
    return tag("dl", *[join([tag("dt", note.name), tag("dd", note.text)]) for note in notes])
