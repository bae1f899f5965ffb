"""The list of readings, and what is said when there are none."""

from collections.abc import Sequence

from scopelab.base.text import counted
from scopelab.figures.shapes import Colours
from scopelab.figures.svg import to_svg
from scopelab.grammar.problems import Guess, Problem
from scopelab.logic.printer import typeset
from scopelab.logic.terms import Term
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading
from scopelab.results.wording import assumed, heading_in_list, headline, remarks
from scopelab.views import guide
from scopelab.views.force import labelled_parts
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, button, join, styled, tag
from scopelab.views.request import Request


def summary(analysis: SentenceAnalysis) -> Markup:
    unit = analysis.theory.unit
    count = f"from {counted(analysis.derivations, unit)}" if analysis.derivations else ""
    return join([tag("strong", headline(analysis)), " ", tag("span", count)])


def print_heading(title: str, request: Request, count: int) -> Markup:
    """On paper, it stands for the boxes and switches at the top of the page."""
    settings = [f"{name}={value}" for name, value in (request.switches or {}).items()]
    if count > 1 and request.tab == "readings":
        settings.append(f"the figures are for reading {request.reading}")
    sentence = request.sentence or ""
    return join([tag("p", sentence), tag("p", " · ".join([title, *settings]), class_="hint")])


def reading_text(reading: SentenceReading) -> Markup:
    colours = reading.tree.colours()
    return join(
        [
            tag("span", styled(heading_in_list(reading), colours), class_="order"),
            " ",
            _formula(reading.meaning.formula, colours),
            " ",
            tag("span", remarks(reading), class_="remarks"),
        ]
    )


def _formula(formula: Term, colours: Colours) -> Markup:
    """What it presupposes stands apart from the rest, each under its label."""
    lines = []
    for label, part in labelled_parts(formula):
        heading = [tag("span", label, class_="force"), " "] if label else []
        lines.append(tag("span", *heading, styled(typeset(part), colours), class_="formula"))
    return Markup(" ".join(lines))


def reading_items(
    texts: list[Markup],
    chosen: int,
    groups: Sequence[list[str]] = (),
    kept: Sequence[int] | None = None,
) -> Markup:
    """`groups` has, for each reading, the heading of any group that it opens.

    If only some numbers are `kept`, a heading goes to the first of those in its group.
    """
    items = []
    heading = Markup()
    for number, text in enumerate(texts, 1):
        if groups and groups[number - 1]:
            lines = [tag("span", line, " ") for line in groups[number - 1]]
            heading = tag("h2", *lines, class_="group")
        if kept is None or number in kept:
            choice = button(
                tag("span", str(number), class_="number"),
                " ",
                text,
                id=f"reading-{number}",
                aria_current="true" if number == chosen else None,
                data_action="reading",
                data_reading=number,
            )
            items.append(tag("li", heading, choice))
            heading = Markup()
    return join(items)


def invitation(has_examples: bool) -> Slots:
    """For an empty box, which is no error."""
    text = "Type a sentence in the box" + (", or choose an example." if has_examples else ".")
    hint = tag("p", text, class_="hint")
    return dict.fromkeys(("result", "comparison", "truths", "task"), hint) | {
        "summary": tag("strong", "Readings"),
        "problem": tag("div", hint, class_="problem"),
    }


def list_footer(analysis: SentenceAnalysis, note: str) -> Markup:
    parts = [tag("p", note, class_="note")] if note else []
    if analysis.shared_assumptions:
        parts.append(tag("p", assumed(analysis.shared_assumptions), class_="note hint"))
    if analysis.problem and analysis.readings:
        parts.append(
            tag(
                "p",
                analysis.problem.message,
                " There may be more readings. ",
                guide.link("limit"),
                class_="note",
            )
        )
    elif analysis.readings and not analysis.complete:
        parts.append(button("Show more readings", id="more", data_action="more"))
    return join(parts)


def guesses(text: str, guessed: Sequence[Guess]) -> Markup:
    """Each with its near spellings, and a button that makes the guess a part of the grammar."""
    parts = []
    for guess in guessed:
        before, after = text[: guess.start], text[guess.start + len(guess.word) :]
        offers = [
            button(word, class_="chip", data_action="example", data_sentence=before + word + after)
            for word in guess.near
        ]
        stem = guess.word if guess.word.lower() == guess.stem and guess.start else guess.stem
        add = button(
            f"Add “{stem}” to the grammar",
            class_="chip",
            data_action="add",
            data_line=f"{guess.kind}: {stem}",
        )
        parts.append(
            tag(
                "div",
                tag("p", str(guess)),
                tag("p", *offers, add, guide.link("guess"), class_="offers"),
                class_="guess",
            )
        )
    return join(parts)


def explanation(text: str, problem: Problem, gallery: Gallery) -> Markup:
    """The sentence with the suspects underlined, the reason, and what might help."""
    marked, offers, position = [], [], 0
    for start, end, replacements in problem.suspects:
        marked += [text[position:start], tag("mark", text[max(start, position) : end])]
        position = end
        offers += [
            button(
                word,
                class_="chip",
                data_action="example",
                data_sentence=text[:start] + word + text[end:],
            )
            for word in replacements
        ]
    parts = [tag("p", *marked, text[position:], class_="sentence")] if marked else []
    parts.append(tag("p", problem.message, class_="reason"))
    if problem.kind == "unknown-word":
        words = button(
            "See the grammar’s words", class_="chip", data_action="tab", data_tab="grammar"
        )
        parts.append(tag("p", *offers, words, class_="offers"))
    parts.append(guide.link(problem.cause or problem.kind))
    if problem.figure:
        figure = Markup(to_svg(problem.figure, {}, for_page=True))
        parts.append(gallery.shown("pieces", problem.figure, {}, figure))
    return tag("div", *parts, class_=f"problem {problem.kind}")
