"""What the page asks for: its whole state, and anything that is to be done once."""

from typing import NamedTuple


class Request(NamedTuple):
    """Without a `sentence`, the grammar's first example is meant. Numbers count from 1."""

    grammar: str = ""
    edit: str = ""
    sentence: str | None = None
    switches: dict[str, str] | None = None
    reading: int = 1
    derivation: int = 1
    view: str = "derivation"
    meanings: bool = True
    tab: str = "readings"
    situation: str = ""
    present: bool = False
    is_cut: bool = False
    room: tuple[int, ...] = (800, 400)  # the width and height of the figure's pane, or of the slide
    folded: tuple[int, ...] = ()  # by hand; others are folded until the figure fits
    unfolded: tuple[int, ...] = ()
    unfolds_all: bool = False
    stage: int = 0  # when presenting, how many steps have been taken
    is_revealed: bool = False  # when presenting, all the answers are shown
    pages: int = 1
    step: int = 0  # the step whose reduction is shown
    against: int = 0  # the reading that the chosen one is set against
    answer: str = ""  # a student's formula
    item: int = 0  # the exercise; 0 for the first that has no answer
    records: dict[str, str] | None = None  # the student's progress, as it is stored
    revision: int = 0  # changes with the records and the teacher's hand-ins
    search: str = ""
    handout: str | None = None  # what its form says, as a query string; None unless it is open
    over: tuple[tuple[int, int], ...] = ()  # list only readings with each phrase over its partner
    caret: int = 0  # where the user is typing in the sentence; 0 if nowhere
    example: int = 0  # the latest one to be shown, from 0
    is_borrowed: bool = False  # the sentence came from an example, and is not the user's own

    # Once:
    more: bool = False  # only go on with the work that the last answer left
    typed: str | None = None  # the editor's text, which takes the place of `edit`
    is_picked: bool = False  # the grammar has just been chosen
    is_prerendered: bool = False  # the page still shows what it was built with
    starts_afresh: bool = False
    wants_source: bool = False
    template: str = ""
    add: str = ""
    change: str = ""  # to the situation; one on each line
    upload: bytes = b""
    upload_is: str = ""  # a grammar, a situation, a table, a hand-in, or all the drafts
    upload_name: str = ""
    export: str = ""
    subject: str = "figure"
    table: str = ""
    round: int = 0
