"""What is on the page before any script runs: a worked example."""

from collections.abc import Mapping

from scopelab.views import picker
from scopelab.views.markup import Markup, Slots, join, tag
from scopelab.views.request import Request
from scopelab.views.session import Session


def opening_slots(course: Mapping[str, str]) -> Slots:
    session = Session(course)
    first = answer = session.answer(Request(meanings=False))
    slots: Slots = dict(answer["slots"])
    if first["state"]["tab"] == "exercises":
        # What a student has done is not known until the page runs, so there is only a notice.
        slots["mode"] = Markup("opens-on-exercises")
    while answer["more"]:
        answer = session.answer(Request(more=True))
        slots |= answer["slots"]
    slots["no-workbook"] = tag("p", "Loading the exercises…", class_="hint")
    grammars = {name: session.shelf.bundled(name) for name in session.shelf.names}
    slots["options"] = picker.options(grammars, course)
    slots["sentence"] = join([first["state"]["sentence"]])
    return slots
