"""An argument on the page: its verdict, a grid of its readings, and a proof or two pictures."""

from collections.abc import Iterator, Sequence

from scopelab.arguing.sides import Side
from scopelab.arguing.verdicts import JudgedArgument, JudgedReading
from scopelab.base.errors import LimitError
from scopelab.base.text import counted, plain
from scopelab.explain.arguments.trial import CONTRADICTS, FOLLOWS, INCONSISTENT, VERDICTS
from scopelab.library.loading import LoadedGrammar
from scopelab.logic.printer import typeset
from scopelab.results.reading import SentenceReading
from scopelab.results.wording import labels_beyond_heading, with_cause
from scopelab.views import guide, readings
from scopelab.views.differences import opener
from scopelab.views.gallery import Gallery
from scopelab.views.listing import FIRST
from scopelab.views.markup import Markup, Slots, button, join, styled, table, tag
from scopelab.views.situation import Judged, Subject

_SECONDS_PER_THEORY = 2.5
_TONES = {FOLLOWS: "true", CONTRADICTS: "false", INCONSISTENT: "false"}
SITUATIONS = {
    "against": ("counterexample", "The premises are true, and the conclusion is false"),
    "support": ("example", "The premises and the conclusion are true"),
}


def list_slots(argument: JudgedArgument, number: int, note: str, gallery: Gallery) -> Slots:
    """The verdict, and an item for each reading. `number` counts from 1."""
    slots = {
        "guesses": readings.guesses(argument.input, argument.guesses),
        "summary": headline(argument),
    }
    if argument.problem and not argument.readings:
        return slots | {"problem": readings.explanation(argument.input, argument.problem, gallery)}
    footer = [
        tag("p", text, class_="note")
        for text in (note, argument.problem and argument.problem.message)
        if text
    ]
    if argument.problem:
        footer.append(guide.link("limit"))
    elif not argument.complete:
        footer.append(button("Show more readings", id="more", data_action="more"))
    items = readings.reading_items([_inference(reading) for reading in argument.readings], number)
    return slots | {"readings": items, "footer": join(footer)}


def evidence_slots(argument: JudgedArgument, number: int, gallery: Gallery) -> Iterator[Slots]:
    chosen = argument.readings[number - 1]
    yield {
        "argument": join(
            [
                tag("p", argument.input, class_="sentence"),
                _grid(argument, chosen),
                _evidence(chosen, gallery),
                _assumed(chosen),
                guide.link("argument"),
            ]
        )
    }


def headline(argument: JudgedArgument) -> Markup:
    verdicts = list(dict.fromkeys([reading.verdict for reading in argument.readings]))
    if not verdicts:
        return tag("strong", with_cause("No verdict", argument.problem))
    if len(verdicts) > 1:
        return tag("strong", "It depends on the reading.")
    return tag("strong", VERDICTS[verdicts[0]], class_=_TONES.get(verdicts[0]))


def subject_of(argument: JudgedArgument, number: int, grammar: LoadedGrammar) -> Subject | None:
    """For the Situation tab."""
    if not argument.readings:
        return None
    chosen = argument.readings[number - 1]
    trial = chosen.trial
    notes = ["A premise."] * (len(trial.statements) - 1) + ["The conclusion."]
    formulas = [
        Judged(statement.formula, {}, note)
        for statement, note in zip(trial.statements, notes, strict=True)
    ]
    return Subject(formulas, chosen.vocabulary(), trial.lexicon, grammar.file.postulates)


def comparison_slots(text: str, grammars: Iterator[LoadedGrammar]) -> Iterator[Slots]:
    """For the Compare tab: each theory's verdicts."""
    rows = []
    for grammar in grammars:
        yield {}
        argument = grammar.follows(text, {}, limit=FIRST, seconds=_SECONDS_PER_THEORY)
        verdicts = [reading.verdict for reading in argument.readings]
        cells = [
            join([_verdict(verdict), f" on {counted(verdicts.count(verdict), 'reading')}. "])
            for verdict in dict.fromkeys(verdicts)
        ]
        if not argument.complete or argument.problem:
            reason = argument.problem.message if argument.problem else "There are more readings."
            cells.append(tag("span", reason, class_="hint"))
        rows.append(tag("tr", tag("th", grammar.title, scope="row"), tag("td", *cells)))
    yield {
        "comparison": tag(
            "div", table("Verdicts by theory", ("Theory", "Verdict"), rows), class_="by-theory"
        )
    }


def _verdict(verdict: str) -> Markup:
    return tag("strong", verdict, class_=_TONES.get(verdict, "undecided"))


def _grid(argument: JudgedArgument, chosen: JudgedReading) -> Markup:
    """The premises' readings down the side, and the conclusion's along the top."""
    if len({reading.verdict for reading in argument.readings}) == 1:
        return Markup()
    rows = {reading.premises.display: reading.premises for reading in argument.readings}
    columns = {reading.conclusion.display: reading.conclusion for reading in argument.readings}
    cells: dict[tuple[str, str], Markup] = {}
    for number, reading in enumerate(argument.readings, 1):
        premises, conclusion = reading.premises.display, reading.conclusion.display
        row, column = list(rows).index(premises), list(columns).index(conclusion)
        cells[premises, conclusion] = button(
            _verdict(reading.verdict),
            id=f"verdict-{number}",
            class_="chip",
            aria_label=f"Premises {row + 1}, conclusion {column + 1}: {reading.verdict}",
            aria_current="true" if reading is chosen else None,
            data_action="reading",
            data_reading=number,
        )
    body = [
        tag(
            "tr",
            tag("th", label, scope="row"),
            *[tag("td", cells.get((premises, conclusion), "")) for conclusion in columns],
        )
        for premises, label in zip(rows, _labels(list(rows.values())), strict=True)
    ]
    header = ["Premises ↓ Conclusion →", *_labels(list(columns.values()))]
    grid = table("Verdicts by reading", header, body)
    return tag("div", grid, class_="verdicts", tabindex=0, role="group", aria_label="Verdicts")


def _labels(sides: Sequence[Side]) -> list[Markup]:
    """What tells the readings apart: scope and labels, or failing that the formulas."""
    # For each side, and each sentence of it, all that is said of that sentence's reading.
    descriptions = [[_description(reading) for reading in side.readings] for side in sides]
    texts = []
    for description in descriptions:
        differing = [
            text
            for place, parts in enumerate(description)
            for text in parts
            if any([text not in rival[place] for rival in descriptions])
        ]
        texts.append(" · ".join(differing))
    if len(set(texts)) < len(sides) or not all(texts):
        return [_formula(side) for side in sides]
    return [tag("i", text) for text in texts]


def _description(reading: SentenceReading) -> list[str]:
    return [plain(reading.heading), *labels_beyond_heading(reading)]


def _formula(side: Side) -> Markup:
    return tag("span", styled(typeset(side.formula), {}) if side.formula else "", class_="formula")


def _inference(reading: JudgedReading) -> Markup:
    """The verdict, and the formulas above and below the line."""
    premises, conclusion = reading.premises, reading.conclusion
    lines = [
        _formula(premises._replace(statements=(statement,))) for statement in premises.statements
    ]
    last = tag("span", "∴ ", _formula(conclusion), class_="formula conclusion")
    return join([tag("span", _verdict(reading.verdict), class_="order"), " ", *lines, " ", last])


def _assumed(chosen: JudgedReading) -> Markup:
    items = [tag("li", text) for text in chosen.assumes]
    assumed = [tag("h3", "Assumed"), tag("ul", *items, aria_label="Assumed")] if items else []
    export = button(
        "Save as TPTP",
        class_="chip",
        data_action="export",
        data_format="tptp",
        data_subject="argument",
    )
    return tag("div", *assumed, tag("p", export, class_="offers"), class_="assumed")


def _evidence(chosen: JudgedReading, gallery: Gallery) -> Markup:
    try:
        if proof := chosen.figure("proof"):
            return tag("div", tag("h3", "Proof"), gallery.shown("proof", proof, {}), class_="proof")
    except LimitError as error:
        return tag("p", str(error), class_="verdict")
    sides = []
    for view, (name, heading) in SITUATIONS.items():
        if (picture := chosen.figure(view)) and (scene := chosen.scene(view == "support")):
            offer = tag("p", opener("Change this situation", scene), class_="offers")
            sides.append(tag("div", tag("h3", heading), gallery.shown(name, picture, {}), offer))
    reason = tag("p", chosen.reason, class_="verdict") if chosen.reason else ""
    return join([reason, tag("div", *sides, class_="sides")])
