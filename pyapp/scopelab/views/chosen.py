"""The slots about the chosen reading."""

from scopelab.figures.shapes import Figure
from scopelab.figures.stepwise import taken_apart
from scopelab.logic.sugar import is_question
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading
from scopelab.theories.contract import AS_ARCS, UNDER_THE_DERIVATION
from scopelab.views import figure
from scopelab.views.folds import folded_slots
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, join, tag
from scopelab.views.request import Request

_SMALLEST_LETTER = 6  # pixels across, in type that can still be read
EMPTY = dict.fromkeys(
    ("marked", "arcs", "pager", "figure", "folding", "caption", "table", "argument"), Markup()
) | dict.fromkeys(("slide-title", "prompt"), Markup())


def reading_slots(analysis: SentenceAnalysis, request: Request, gallery: Gallery) -> Slots:
    reading, number = analysis.readings[request.reading - 1], request.derivation
    colours, slots = reading.tree.colours(), dict(EMPTY)
    slots["marked"] = (
        figure.marked_spans(analysis, reading) if reading.span else figure.marked_sentence(reading)
    )
    # The sentence under its arcs cannot wrap. If it is too long, it follows the figure instead.
    is_short = len(analysis.input) * _SMALLEST_LETTER <= request.room[0]
    arced = arcs(analysis, reading, gallery)
    slots["arcs"] = arced if is_short else Markup()
    derivation = "derivation" if request.meanings else "categories"
    view = request.view if request.view in ("scope", "steps", "drt") else derivation
    if view == "drt" and not reading.formula:
        gallery.forget("figure")
        return slots | {"figure": no_boxes(reading)}
    if view not in ("scope", "drt"):
        slots["pager"] = figure.pager(number, reading.derivation_count, analysis.theory.unit)
    names = ["penalties"]
    if view == derivation:
        names += _views_shown(UNDER_THE_DERIVATION, analysis)
    if shown := reading.figure(view, number):
        gallery.keep("figure", shown, colours)
        if view == derivation:
            slots |= folded_slots(shown, colours, request)
        else:
            slots["figure"] = figure.drawn(shown, colours)
            slots["caption"] = tag("p", shown.legend, class_="hint") if shown.legend else Markup()
        if view == "steps" and reading.meaning.unreduced(0):
            names.append("reduction")
    elif shown := reading.figure(derivation, number):
        # The theory has no table of steps, so its derivation is taken apart.
        slots["figure"] = _steps(reading, shown, request.step, gallery)
    tables = {name: reading.figure(name, number) for name in names}
    exhibits = [gallery.shown(name, table, colours) for name, table in tables.items() if table]
    slots["table"] = join(exhibits if is_short else [arced, *exhibits])
    return slots


def arcs(analysis: SentenceAnalysis, reading: SentenceReading, gallery: Gallery) -> Markup:
    """The sentence with an arc from each pronoun to its antecedent, if it has any."""
    colours = reading.tree.colours()
    return join(
        gallery.shown(name, shown, colours, figure.drawn_arcs(shown, colours))
        for name in _views_shown(AS_ARCS, analysis)
        if (shown := reading.figure(name))
    )


def no_boxes(reading: SentenceReading) -> Markup:
    text = "This reading is not extensional, so it has no boxes."
    if is_question(reading.meaning.formula):
        text = "Boxes are for statements, and this is a question."
    return tag("p", text, class_="verdict")


def _views_shown(where: str, analysis: SentenceAnalysis) -> list[str]:
    return [view.name for view in analysis.theory.views if view.shown == where]


def _steps(reading: SentenceReading, whole: Figure, opened: int, gallery: Gallery) -> Markup:
    from scopelab.explain.steps import draw_reductions

    parts, colours = reading.meaning.unreduced(0), reading.tree.colours()
    table = draw_reductions(parts[opened : opened + 1] if opened >= 0 else ())
    reduction = gallery.shown("reduction", table, colours) if table else Markup()
    steps = [
        step._replace(reduction=table) if number == opened else step
        for number, step in enumerate(taken_apart(whole))
    ]
    gallery.keep("figure", steps or whole, colours)
    return figure.step_list(steps, colours, len(parts), opened, reduction)
