"""The list of readings, and what is said when there are none."""

from collections.abc import Sequence
from itertools import zip_longest

from scopelab.base.text import counted
from scopelab.figures.shapes import Colours
from scopelab.figures.svg import to_svg
from scopelab.grammar.problems import Guess, Problem
from scopelab.logic.printer import typeset
from scopelab.logic.terms import Term
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading
from scopelab.results.wording import assumed, heading_in_list, headline, remarks
from scopelab.views.force import labelled_parts
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, button, join, styled, tag


def summary(analysis: SentenceAnalysis) -> Markup:
    unit = analysis.theory.unit
    count = f"from {counted(analysis.derivations, unit)}" if analysis.derivations else ""
    return join([tag("strong", headline(analysis)), " ", tag("span", count)])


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


def reading_items(texts: list[Markup], chosen: int, groups: Sequence[list[str]] = ()) -> Markup:
    """`groups` has, for each reading, the heading of any group that it opens."""
    return join(
        tag(
            "li",
            tag("h2", *[tag("span", line, " ") for line in lines], class_="group") if lines else "",
            button(
                tag("span", str(number), class_="number"),
                " ",
                text,
                id=f"reading-{number}",
                aria_current="true" if number == chosen else None,
                data_action="reading",
                data_reading=number,
            ),
        )
        for number, (text, lines) in enumerate(zip_longest(texts, groups, fillvalue=Markup()), 1)
    )


def list_footer(analysis: SentenceAnalysis, note: str) -> Markup:
    parts = [tag("p", note, class_="note")] if note else []
    if analysis.shared_assumptions:
        parts.append(tag("p", assumed(analysis.shared_assumptions), class_="note hint"))
    if analysis.problem and analysis.readings:
        parts.append(
            tag("p", analysis.problem.message, " There may be more readings.", class_="note")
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
                "div", tag("p", str(guess)), tag("p", *offers, add, class_="offers"), class_="guess"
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
    if problem.figure:
        figure = Markup(to_svg(problem.figure, {}, for_page=True))
        parts.append(gallery.shown("pieces", problem.figure, {}, figure))
    return tag("div", *parts, class_=f"problem {problem.kind}")
