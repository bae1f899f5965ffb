"""How a picture tells one measure: as a scale, and in words.

If Ada is taller than Bruno and only she is tall, the scale has Bruno, the standard and Ada from
left to right, and the words are “on the scale of “tall”, Ada > Bruno”.
"""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

from scopelab.explain.models import glosses
from scopelab.explain.models.measures import NUMBER, adjective_of, levels_of, measures_in
from scopelab.explain.models.situation import Fact
from scopelab.figures.shapes import Degree, Scale

_WHEN = {glosses.PAST: " (past)", glosses.FUTURE: " (future)"}


class Gauge(NamedTuple):
    scale: Scale
    in_words: str


def gauges(
    facts: Collection[Fact], properties: Collection[str], called: Callable[[str], str]
) -> Iterator[Gauge]:
    """A scale has a standard if its adjective is among the `properties` that are spoken of."""
    for measure, degrees in measures_in(facts).items():
        adjective, levels = adjective_of(measure), levels_of(degrees)
        stem, tense = glosses.without_tense(adjective)
        word, when = stem.strip("_").replace("_", " "), _WHEN.get(tense, "")
        marks = [
            Degree(height, tuple(map(called, holders)), _printed(degrees[holders[0]]))
            for height, holders in levels.items()
        ]
        order = " > ".join(map(_in_words, reversed(marks)))
        if adjective in properties:
            verdicts = [
                {(adjective, (holder,)) in facts for holder in holders}
                for holders in levels.values()
            ]
            marks = _with_the_standard(marks, verdicts)
        # A rank alone would compare nothing.
        if len(degrees) > 1 or any([mark.value for mark in marks]):
            yield Gauge(
                Scale(word + when, tuple(marks)), f"on the scale of “{word}”{when}, {order}"
            )


def _printed(degree: str) -> str:
    """A rank is not, since it is there only to give an order."""
    return degree.replace("-", "−") if NUMBER.fullmatch(degree) else ""


def _in_words(degree: Degree) -> str:
    return " = ".join(degree.holders) + (f" ({degree.value})" if degree.value else "")


def _with_the_standard(marks: list[Degree], verdicts: list[set[bool]]) -> list[Degree]:
    """The `verdicts` say whether the adjective is true at each mark. They may allow no standard."""
    below = verdicts.count({False})
    if verdicts[below:] != [{True}] * (len(marks) - below):
        return marks
    neighbours = marks[max(below - 1, 0) : below + 1]
    height = sum([mark.height for mark in neighbours]) / len(neighbours)
    return [*marks[:below], Degree(height), *marks[below:]]
