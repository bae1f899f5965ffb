"""The slots about the chosen reading."""

from scopelab.figures.shapes import Figure
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading
from scopelab.views import figure
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, join, tag
from scopelab.views.request import Request

EMPTY = dict.fromkeys(
    ("marked", "arcs", "pager", "figure", "caption", "table", "argument"), Markup()
)
_UNDER_THE_DERIVATION = ("rules", "terms", "chart", "features")


def reading_slots(
    analysis: SentenceAnalysis, request: Request, unit: str, gallery: Gallery
) -> Slots:
    reading, number = analysis.readings[request.reading - 1], request.derivation
    colours, slots = reading.tree.colours(), dict(EMPTY)
    slots["marked"] = (
        figure.marked_spans(analysis, reading) if reading.span else figure.marked_sentence(reading)
    )
    if arcs := reading.figure("bindings"):
        slots["arcs"] = gallery.shown("bindings", arcs, colours, figure.drawn_arcs(arcs, colours))
    derivation = "derivation" if request.meanings else "categories"
    view = request.view if request.view in ("scope", "steps", "drt") else derivation
    if view == "drt" and not reading.formula:
        text = "This reading is not extensional, so it has no boxes."
        gallery.forget("figure")
        return slots | {"figure": tag("p", text, class_="verdict")}
    if view not in ("scope", "drt"):
        slots["pager"] = figure.pager(number, reading.derivation_count, unit)
    names = ["penalties", *_UNDER_THE_DERIVATION * (view == derivation)]
    if shown := reading.figure(view, number):
        slots["figure"] = figure.drawn(shown, colours, request.folded)
        slots["caption"] = figure.captions(shown, colours, request.folded)
        names += ["reduction"] * (view == "steps" and bool(reading.meaning.unreduced(0)))
    elif shown := reading.figure(derivation, number):
        # The theory has no table of steps, so its derivation is taken apart.
        slots["figure"] = _steps(reading, shown, request.step, gallery)
    if shown:
        gallery.keep("figure", shown, colours)
    tables = {name: reading.figure(name, number) for name in names}
    slots["table"] = join(gallery.shown(name, one, colours) for name, one in tables.items() if one)
    return slots


def _steps(reading: SentenceReading, whole: Figure, opened: int, gallery: Gallery) -> Markup:
    from scopelab.explain.steps import draw_reductions

    parts, colours = reading.meaning.unreduced(0), reading.tree.colours()
    table = draw_reductions(parts[opened : opened + 1] if opened >= 0 else ())
    reduction = gallery.shown("reduction", table, colours) if table else Markup()
    return figure.step_list(whole, colours, len(parts), opened, reduction)
