"""The form in which the page's user says what goes on a handout, and what it then says.

Its HTML has only the defaults, so that an answer never undoes a click. The page sends back its
fields as a query string, such as `of=sentence&reading=1&reading=3&answers=on&view=derivation`.
"""

from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import parse_qs

from scopelab.base.text import plain
from scopelab.exercises.contract import ExerciseSet
from scopelab.views.handouts.blocks import DRAWN_IN_A_LESSON, Wishes
from scopelab.views.handouts.exercises import lessons_of
from scopelab.views.handouts.sentences import topics_of
from scopelab.views.listing import Listing
from scopelab.views.markup import Markup, button, join, tag
from scopelab.views.request import Request
from scopelab.views.sieve import Sieve

SENTENCE, EXAMPLES, EXERCISES = "sentence", "examples", "exercises"
_ALL_AT_FIRST = 6  # Of more readings than this, only the chosen one is ticked at first.
_VIEWS = {"derivation": "Derivation", "scope": "Scope tree", "drt": "DRT boxes"}
_DRAWN = {1: "The first reading", 2: "The first two readings", 0: "Every reading"}


class Order(NamedTuple):
    """What a handout is `of`. The `topic` is one of the examples, or a lesson of exercises."""

    of: str
    readings: tuple[int, ...]
    topic: str
    wishes: Wishes


def read_order(query: str) -> Order:
    fields = parse_qs(query)

    def field(name: str) -> str:
        return fields.get(name, [""])[0]

    of = field("of")
    derivation = "derivation" if field("meanings") else "categories"
    views = [derivation if view == "derivation" else view for view in fields.get("view", ())]
    drawn = int(field("drawn") or 0) if of == EXAMPLES else 0
    readings = tuple(map(int, fields.get("reading", ())))
    topic = {EXAMPLES: field("topic"), EXERCISES: field("lesson")}.get(of, "")
    return Order(of, readings, topic, Wishes(bool(field("answers")), tuple(views), drawn or None))


def first_order(listing: Listing, exercises: ExerciseSet | None, request: Request) -> Order:
    """As near as can be to what the page shows. Where that hides the answers, so does this."""
    grammar, sentence, _ = listing.asked
    of, lesson = SENTENCE, ""
    if exercises and (request.tab == "exercises" or not sentence.strip()):
        of, lesson = (
            EXERCISES,
            exercises.items[min(request.item or 1, len(exercises.items)) - 1].setting.group,
        )
    elif grammar.file.examples and not sentence.strip():
        of = EXAMPLES
    listed = Sieve(listing.analysis, request.over).kept or range(1, listing.count + 1)
    readings = tuple(listed) if len(listed) <= _ALL_AT_FIRST else (request.reading,)
    view = "derivation" if request.meanings else "categories"
    views = (request.view if request.view in ("scope", "drt") else view,)
    drawn = DRAWN_IN_A_LESSON if of == EXAMPLES else None
    return Order(
        of, readings, lesson, Wishes(request.tab not in ("quiz", "exercises"), views, drawn)
    )


def form(listing: Listing, exercises: ExerciseSet | None, first: Order) -> Markup:
    """`data-for` names the kinds of handout that a part belongs to. CSS hides it from the rest."""
    grammar, sentence, _ = listing.asked
    kinds = {}
    if sentence.strip():
        kinds[SENTENCE] = "This argument" if listing.argument else "This sentence"
    if grammar.file.examples:
        kinds[EXAMPLES] = "Whole lesson: the examples" if exercises else "Whole lesson"
    if exercises:
        kinds[EXERCISES] = "The exercises, with their lessons"
    contents = [_tick(name, "of", kind, kind == first.of, "radio") for kind, name in kinds.items()]
    if topics := topics_of(grammar):
        contents.append(_menu("Topic", "topic", _or_all("All topics", topics), "", EXAMPLES))
    if exercises and (lessons := lessons_of(exercises)):
        choices = _or_all("All lessons", lessons)
        contents.append(_menu("Lesson", "lesson", choices, first.topic, EXERCISES))
    contents.append(_tick("With answers", "answers", "on", first.wishes.has_answers))
    return join(
        [
            tag("fieldset", tag("legend", "Contents"), *contents),
            _figures(grammar.theory.has_scope, first.wishes.views),
            _readings(listing, first.readings),
        ]
    )


def _figures(has_scope: bool, views: tuple[str, ...]) -> Markup:
    has_derivation = "derivation" in views or "categories" in views
    ticks = [
        _tick(_VIEWS["derivation"], "view", "derivation", has_derivation),
        _tick("Meanings in the derivation", "meanings", "on", "derivation" in views),
    ]
    if has_scope:
        ticks += [_tick(_VIEWS[view], "view", view, view in views) for view in ("scope", "drt")]
    choices = {str(count): name for count, name in _DRAWN.items()}
    return tag(
        "fieldset",
        tag("legend", "Figures"),
        *ticks,
        _menu("Draw", "drawn", choices, str(DRAWN_IN_A_LESSON), EXAMPLES),
        class_="of-answers",
        data_for=f"{SENTENCE} {EXAMPLES}",
    )


def _readings(listing: Listing, ticked: tuple[int, ...]) -> Markup:
    if listing.argument:
        names = [reading.verdict for reading in listing.argument.readings]
    else:
        names = [plain(each.heading) or each.display[:80] for each in listing.analysis.readings]
    ticks = [
        _tick(f"Reading {number}: {name}", "reading", str(number), number in ticked)
        for number, name in enumerate(names, 1)
    ]
    shortcuts = [
        button("Choose all", data_action="tick", data_ticks=True),
        button("Choose none", data_action="tick"),
    ]
    is_whole = (listing.argument or listing.analysis).complete
    rest = "For later ones, close this and press “Show more readings”."
    fields = tag(
        "fieldset",
        tag("legend", "Readings to include"),
        tag("p", *shortcuts) if len(names) > 2 else "",
        *ticks,
        "" if is_whole else tag("p", rest, class_="hint"),
        class_="of-answers",
        data_for=SENTENCE,
    )
    return fields if names else Markup()


def _tick(label: str, name: str, value: str, is_ticked: bool, kind: str = "checkbox") -> Markup:
    return tag("label", tag("input", type=kind, name=name, value=value, checked=is_ticked), label)


def _or_all(label: str, names: Iterable[str]) -> dict[str, str]:
    return {"": label} | {name: name for name in names}


def _menu(label: str, name: str, choices: dict[str, str], chosen: str, kind: str) -> Markup:
    options = [
        tag("option", text, value=value, selected=value == chosen)
        for value, text in choices.items()
    ]
    menu = tag("select", *options, name=name, id=f"handout-{name}")
    return tag("p", tag("label", label, for_=f"handout-{name}"), menu, data_for=kind)
