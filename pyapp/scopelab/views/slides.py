"""What Present shows. Each reading is a run of slides: a question, its steps, and then its answer.

`request.stage` counts along that run from 0. The kind of slide goes to the page, whose styles
uncover the list of readings:

| Kind | Shows |
| --- | --- |
| `question` | the sentence, and the entries of its words |
| `step` | the figure so far, and the step's rules in words |
| `answer` | the readings up to this one |
| `answers` | all the readings, their number, and the example's note |
"""

from typing import Any
from weakref import WeakKeyDictionary

from scopelab.figures.boxes import Drawing
from scopelab.figures.frames import Room, count_steps, frame, whole_frame
from scopelab.figures.shapes import Figure, joints, notes_of
from scopelab.figures.svg import MARGIN, drawing_to_svg
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading
from scopelab.views import chosen
from scopelab.views.figure import marked_sentence
from scopelab.views.gallery import Gallery
from scopelab.views.listing import Listing
from scopelab.views.markup import Markup, Slots, join, tag
from scopelab.views.request import Request

_SCALE = 1.07  # the least that a figure is enlarged by, which gives type of 18 px
# These two are as in teaching.css: the height under a figure, and its share of an answer's slide.
_CAPTION, _SHARE = 81, 0.5
_ONE_LINE = 90  # characters of a sentence, in the largest type
_WHOLE_AT_ONCE = ("scope", "drt")
_QUESTIONS = {"situation": "What is true here?", "compare": "Which theory finds which meaning?"}
_NO_ROOM = "Meanings are hidden here, for want of room."
# Each key press needs the figure again. It is kept for as long as its reading is.
_DERIVATIONS: WeakKeyDictionary[SentenceReading, dict[tuple[str, int], Figure]] = (
    WeakKeyDictionary()
)


def show_slide(
    listing: Listing, request: Request, answer: dict[str, Any], gallery: Gallery
) -> None:
    """Adds to the `answer` the slide's slots, its kind, and how many steps this reading has."""
    analysis, slots = listing.analysis, answer["slots"]
    is_reading = request.tab == "readings" and bool(analysis.readings)
    steps = _count_steps(analysis.readings[request.reading - 1], request) if is_reading else 0
    stage = min(max(request.stage, 0), steps + 1)
    is_last = request.reading >= answer["readings"] or request.tab != "readings"
    if request.is_revealed or _has_no_question(listing, request) or (stage > steps and is_last):
        kind = "answers"
    elif stage > steps:
        kind = "answer"
    else:
        kind = "step" if stage else "question"
    answer["state"]["stage"] = stage
    answer |= {"steps": steps, "slide": kind}
    words = join([request.sentence or ""])
    if is_reading:
        reading = analysis.readings[request.reading - 1]
        if kind != "question":
            words = _marked(analysis, reading)
        if kind in ("question", "step"):
            slots |= _step_slots(reading, request, stage)
        else:
            slots |= _answer_slots(reading, request, steps)
            slots["arcs"] = chosen.arcs(analysis, reading, gallery)
    elif request.tab == "situation" and answer["differs"] and "builder" in slots:
        slots["builder"] = join([_telling_world(analysis, request.reading - 1), slots["builder"]])
    is_long = len(request.sentence or "") > _ONE_LINE
    slots["slide-title"] = tag("span", words, class_="long" if is_long else None)
    slots["prompt"] = join([_question(listing, request)] if kind == "question" else [])


def _has_no_question(listing: Listing, request: Request) -> bool:
    """A mistyped word is no puzzle for the class, and neither is the editor."""
    problem = (listing.argument or listing.analysis).problem
    is_a_slip = bool(problem and problem.kind in ("unknown-word", "syntax"))
    is_empty = not (request.sentence or "").strip()
    return is_a_slip or is_empty or request.tab not in ("readings", *_QUESTIONS)


def _question(listing: Listing, request: Request) -> str:
    if request.tab in _QUESTIONS:
        return _QUESTIONS[request.tab]
    if listing.argument:
        return "Does it follow?" if request.reading == 1 else "And on another reading?"
    if request.reading > 1:
        return "What else is there to find?"
    if listing.analysis.theory.has_scope:
        return "How many readings does it have, and what does each one say?"
    return "What will the grammar make of it?"


def _telling_world(analysis: SentenceAnalysis, chosen: int) -> Markup:
    """Spares the teacher building, in front of the class, a world in which two readings part."""
    from scopelab.views.differences import first_rival, opener

    rival = first_rival(chosen)
    for pair in ((chosen, rival), (rival, chosen)):
        scene = analysis.explanation.relations.clearest(*pair)
        if scene and (offer := opener("Use a world that tells two readings apart", scene)):
            return tag("p", offer, class_="offers")
    return Markup()


def _marked(analysis: SentenceAnalysis, reading: SentenceReading) -> Markup:
    """In a text that was searched, only this reading's span is marked: the rest are to come."""
    if not reading.span:
        return marked_sentence(reading)
    (start, end), text = reading.span, analysis.input
    return join([text[:start], tag("mark", text[start:end]), text[end:]])


def _derivation(reading: SentenceReading, request: Request, meanings: bool) -> Figure:
    asked = "derivation" if meanings else "categories", request.derivation
    figures = _DERIVATIONS.setdefault(reading, {})
    figure = figures.get(asked) or reading.figure(*asked)
    assert figure
    figures[asked] = figure
    return figure


def _count_steps(reading: SentenceReading, request: Request) -> int:
    if request.view in _WHOLE_AT_ONCE:
        return 1
    return count_steps(_derivation(reading, request, request.meanings))


def _room(request: Request, share: float = 1) -> Room:
    """In the figure's own units. The pane has a margin as wide as the figure's."""
    width, height = request.room
    return Room(width * share / _SCALE - 4 * MARGIN, (height - _CAPTION) / _SCALE - 2 * MARGIN)


def _svg(drawing: Drawing, description: str, reading: SentenceReading) -> Markup:
    return Markup(drawing_to_svg(drawing, description, reading.tree.colours(), True))


def _step_slots(reading: SentenceReading, request: Request, stage: int) -> Slots:
    room = _room(request)
    if request.view in _WHOLE_AT_ONCE:
        if not stage:  # such a figure is the answer itself
            return {}
        if not (figure := reading.figure(request.view)):
            return {"figure": chosen.no_boxes(reading)}
        drawn = _svg(whole_frame(figure, room), figure.description, reading)
        return {"figure": drawn, "caption": tag("p", figure.legend)}
    figure = _derivation(reading, request, request.meanings)
    drawing, remark = frame(figure, stage, room), ""
    if request.meanings and room.scale_for(drawing) < 1:
        bare = _derivation(reading, request, False)
        if stage <= count_steps(bare):
            drawing, remark = frame(bare, stage, room), _NO_ROOM
    if not stage:
        return {"figure": _svg(drawing, "The words, before the first step.", reading)}
    every = joints(figure)
    notes = notes_of(every[stage - 1]) if len(every) == count_steps(figure) else ()
    rules = [join([tag("strong", note.name), " ", tag("span", note.text), " "]) for note in notes]
    return {
        "figure": _svg(drawing, f"Step {stage}. {figure.description}", reading),
        "caption": tag("p", join(rules) or figure.legend, " ", tag("i", remark)),
    }


def _answer_slots(reading: SentenceReading, request: Request, steps: int) -> Slots:
    """The last step stays beside the readings, if it can be read there."""
    room = _room(request, _SHARE)
    if request.view in _WHOLE_AT_ONCE:
        figure = reading.figure(request.view)
        drawing = figure and whole_frame(figure, room)
    else:
        figure = _derivation(reading, request, request.meanings)
        drawing = frame(figure, steps, room)
    if not (figure and drawing) or room.scale_for(drawing) < 1:
        return {}
    return {"figure": _svg(drawing, figure.description, reading)}
