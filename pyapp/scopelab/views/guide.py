"""Links from the page to the sections of the manual that explain what it shows.

A place is a page of docs/ and one of its headings: `problems#ruled-out` is "Ruled out" in
docs/problems.md. Each link opens a new tab, so whatever is on the page stays as it is.
"""

from scopelab.grammar.foreign import CALCULATOR
from scopelab.views.markup import Markup, Slots, tag

FOLDER = "manual"

TABS = {
    "readings": "reading#the-list-of-readings",
    "compare": "explanations#comparing-theories",
    "grammar": "page#editing-a-grammar",
    "situation": "explanations#situations",
    "quiz": "answers#try-it",
    "train": "sepia#training",
    "exercises": "exercises#for-the-student",
}
VIEWS = {
    "derivation": "reading#the-derivation",
    "scope": "reading#the-scope-tree",
    "steps": "reading#steps",
    "drt": "explanations#boxes",
}
# Where a theory has a section of its own for a tab or a view.
OF_A_THEORY = {
    ("towers", "derivation"): "towers#reading-a-tower",
    ("lf", "derivation"): "lf#reading-a-tree",
    (CALCULATOR, "derivation"): "lf#reading-a-tree",
    ("ptq", "derivation"): "ptq#reading-an-analysis-tree",
    ("ptq", "steps"): "ptq#translation",
    ("lambek", "derivation"): "lambek#reading-a-proof-net",
    ("lambek", "steps"): "lambek#the-parsers",
    ("autolexical", "derivation"): "autolexical#reading-the-trees",
    ("autolexical", "train"): "autolexical#fitting-strengths",
    ("sepia", "derivation"): "sepia#reading-a-derivation",
    ("sepia", "readings"): "sepia#values",
}
# The words of a link, and its place. The first five are the kinds and causes of a `Problem`.
TOPICS = {
    "ruled-out": ("What “ruled out” means", "problems#ruled-out"),
    "not-covered": ("What “not covered” means", "problems#not-covered"),
    "unknown-word": ("About unknown words", "problems#an-unknown-word"),
    "syntax": ("What can be typed", "problems#input-that-cannot-be-read"),
    "limit": ("About the limits", "problems#a-limit-was-reached"),
    "guess": ("About guesses", "problems#a-guessed-word"),
    "faults": ("How to mend a fault", "problems#a-fault-in-a-grammar"),
    "situation": ("How to write a situation", "explanations#writing-a-situation"),
    "answer": ("How to write an answer", "answers#signs"),
    "exercise": ("How to answer", "exercises#for-the-student"),
    "table": ("What the table needs", "problems#a-table-that-will-not-train"),
    "hand-in": ("About hand-ins", "problems#a-hand-in-that-is-refused"),
    "argument": ("How to read a verdict", "arguments#verdicts"),
}


def address(place: str) -> str:
    """From the top of the site."""
    page, _, section = place.partition("#")
    return f"{FOLDER}/{page}.html#{section}"


def link(topic: str) -> Markup:
    return _link(*TOPICS[topic])


def bearings(theory: str, tab: str, view: str) -> Slots:
    """The links beside the tabs and beside the views."""
    tab_place = OF_A_THEORY.get((theory, tab)) or TABS.get(tab, TABS["readings"])
    view_place = OF_A_THEORY.get((theory, view)) or VIEWS.get(view, VIEWS["derivation"])
    return {
        "guide-tab": _link("About this tab", tab_place),
        "guide-view": _link("How to read this", view_place),
    }


def _link(words: str, place: str) -> Markup:
    return tag("a", words, href=address(place), title=words, target="_blank", class_="guide")
