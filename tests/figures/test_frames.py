"""However little room there is, a frame has the premises and the result of its step."""

from collections import Counter

import pytest

from scopelab.figures.boxes import Label, lay_out_box
from scopelab.figures.frames import Room, frame
from scopelab.figures.layout import METRICS
from scopelab.figures.shapes import Proof, joints, parts_of
from scopelab.library.loading import load_grammar


def letters(marks):
    """Counted, since a long meaning may be broken into lines."""
    labels = [mark for mark in marks if isinstance(mark, Label)]
    return Counter("".join(run.text for label in labels for run in label.runs).replace(" ", ""))


def letters_of(joint):
    boxes = joint.conclusion if isinstance(joint, Proof) else [joint.box]
    return letters([mark for box in boxes for mark in lay_out_box(box, METRICS).marks])


@pytest.mark.parametrize("room", [Room(1150, 460), Room(600, 400), Room(200, 100)])
@pytest.mark.parametrize("grammar", ["towers", "lf", "ptq"])
def test_a_step_has_its_premises_and_its_result_but_not_the_next(grammar, room):
    reading = load_grammar(grammar).parse("every man loves a woman", {}, limit=0).readings[-1]
    figure = reading.figure("derivation")
    every = joints(figure)
    for taken, step in enumerate(every, 1):
        needed = sum(map(letters_of, parts_of(step)), letters_of(step))
        assert needed <= letters(frame(figure, taken, room).marks)
    assert not letters_of(every[-1]) <= letters(frame(figure, 0, room).marks)
