"""A set's table of contents, with the state of each item and the points so far."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from scopelab.exercises.contract import Item
from scopelab.views.exercise import points_in_figures, points_in_words
from scopelab.views.markup import Markup, Slots, button, join, tag

# For each state, a sign and its words. Colour is never the only cue.
STATES = {
    "new": ("", "not begun"),
    "waiting": ("", "being judged"),
    "begun": ("…", "begun"),
    "right": ("✓", "right"),
    "wrong": ("✗", "not right"),
    "open": ("?", "for the teacher"),
}


class _Entry(NamedTuple):
    number: int
    item: Item
    state: str


def contents_slots(items: Sequence[Item], states: Sequence[str], current: int) -> Slots:
    entries = [
        _Entry(number, item, state)
        for number, (item, state) in enumerate(zip(items, states, strict=True), 1)
    ]
    groups = groupby(entries, lambda entry: entry.item.setting.group)
    earned, total = _points(entries)
    score = [
        tag("p", tag("strong", points_in_figures(earned)), f" of {points_in_words(total)}"),
        tag("div", tag("div", style=f"width: {float(earned / (total or 1)):.1%}"), class_="meter"),
    ]
    listing = [_group(title, list(members), current) for title, members in groups]
    return {"points": join(score), "contents": join(listing)}


def _points(entries: Sequence[_Entry]) -> tuple[Fraction, Fraction]:
    """Those earned, and all that there are."""
    earned = [entry.item.setting.points for entry in entries if entry.state == "right"]
    return sum(earned, Fraction()), sum(
        [entry.item.setting.points for entry in entries], Fraction()
    )


def _group(title: str, entries: list[_Entry], current: int) -> Markup:
    """Only the current group lists its items. Another leads to its first that is left to do."""
    earned, total = _points(entries)
    to_do = [entry for entry in entries if entry.state not in ("right", "open")]
    is_current = entries[0].number <= current <= entries[-1].number
    heading = button(
        tag("span", title or "Exercises"),
        " ",
        tag("span", f"{points_in_figures(earned)}/{points_in_figures(total)}", class_="worth"),
        id=f"group-{entries[0].number}",
        class_="group" if to_do else "group done",
        aria_expanded="true" if is_current else "false",
        data_action="item",
        data_number=(to_do or entries)[0].number,
    )
    rows = [tag("li", _entry(entry, current)) for entry in entries] if is_current else []
    return tag("li", heading, tag("ol", *rows) if rows else "")


def _entry(entry: _Entry, current: int) -> Markup:
    number, item, state = entry
    sign, words = STATES[state]
    worth = points_in_words(item.setting.points)
    return button(
        tag("span", sign, class_="sign"),
        tag("span", f"{number}", class_="number"),
        " ",
        tag("span", item.kind),
        " ",
        tag("span", worth, class_="worth"),
        id=f"item-{number}",
        aria_label=f"{number} {item.kind} {worth}, {words}",
        aria_current="step" if number == current else None,
        data_verdict=state,
        data_action="item",
        data_number=number,
    )
