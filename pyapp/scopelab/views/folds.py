"""The main figure, folded to suit its pane and the user's choices, and what each step does."""

from collections.abc import Collection

from scopelab.figures.boxes import Region
from scopelab.figures.folding import CLOSE, folds_to_fit, narrowed
from scopelab.figures.layout import METRICS, lay_out
from scopelab.figures.shapes import Colours, Figure, Proof, joints, notes_of
from scopelab.figures.svg import MARGIN, drawing_to_svg
from scopelab.figures.trees import name_of
from scopelab.views.figure import rule_notes
from scopelab.views.markup import Markup, Slots, button, join, styled, tag
from scopelab.views.request import Request

# The least scale before folding. It gives type of 15 px, or 13 px on a phone, held closer.
_READABLE, _READABLE_ON_A_PHONE, _PHONE = 0.88, 0.78, 500


def folded_slots(figure: Figure, colours: Colours, request: Request) -> Slots:
    """What the user has folded or unfolded overrides what would fit. A net is only set closer."""
    pane = request.room[0]
    room = pane / (_READABLE if pane > _PHONE else _READABLE_ON_A_PHONE) - 2 * MARGIN
    metrics, fitting = METRICS, set()
    if lay_out(figure, room=room).width > room:
        figure, metrics = narrowed(figure, room), CLOSE
        fitting = folds_to_fit(figure, room)
    folded = set() if request.unfolds_all else fitting - set(request.unfolded)
    folded |= set(request.folded)
    drawing = lay_out(figure, folded, metrics, room)
    offer = Markup()
    if any([isinstance(mark, Region) and mark.folded for mark in drawing.marks]):
        offer = button("Unfold all", id="fold-all", data_action="fold_all", data_open=True)
    elif fitting:
        offer = button("Fold to fit", id="fold-all", data_action="fold_all")
    return {
        "figure": Markup(drawing_to_svg(drawing, figure.description, colours, True)),
        "folding": offer,
        "caption": _captions(figure, colours, folded),
    }


def _captions(figure: Figure, colours: Colours, folded: Collection[int]) -> Markup:
    """A hint, and for each step a hidden explanation that the page shows when it is chosen."""
    hints = [figure.legend or "Choose a step to see what its rules do, or to fold it."]
    if folded:
        hints.append("A triangle is a folded part: choose it to unfold it.")
    parts = [tag("p", " ".join(hints), class_="hint")]
    for number, joint in enumerate(joints(figure)):
        words = joint.words if isinstance(joint, Proof) else name_of(joint)
        fold = "Unfold" if number in folded else "Fold"
        action = button(fold, id=f"fold-{number}", data_action=fold.lower(), data_number=number)
        heading = tag("p", tag("span", styled(words, colours)), action, class_="words")
        notes = rule_notes(notes_of(joint))
        parts.append(tag("div", heading, notes, data_note=number, hidden=True))
    return join(parts)
