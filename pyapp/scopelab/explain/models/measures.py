"""Measures, such as how tall each individual is.

That Ada is 180 tall is the fact deg_tall(ada, 180). Where only the order is known, a degree is a
rank, such as `°2` in a typed situation or `d2` in one that was found.

>>> facts = [("deg_tall", ("ada", "1.8")), ("deg_tall", ("cleo", "1.65")), ("tall", ("ada",))]
>>> measures_in(facts)
{'deg_tall': {'cleo': '1.65', 'ada': '1.8'}}
"""

import re
from collections.abc import Iterable, Mapping

from scopelab.explain.models.situation import Fact, Situation, rank_of

MEASURE, DEGREE = "deg_", "d"  # how the name of a measure begins, and the type of its values
RANK = "°"  # no one can type an individual that begins so
NUMBER = re.compile(r"-?[0-9]{1,12}(?:\.[0-9]{1,6})?")


def is_measurement(fact: Fact) -> bool:
    name, args = fact
    return name.startswith(MEASURE) and len(args) == 2 and rank_of(args[1]) is not None


def height_of(degree: str) -> float:
    return float(degree) if NUMBER.fullmatch(degree) else rank_of(degree) or 0


def adjective_of(measure: str) -> str:
    """`tall` for `deg_tall`, and `tall-PAST` for `deg_tall-PAST`."""
    return measure.removeprefix(MEASURE)


def measures_in(facts: Iterable[Fact]) -> dict[str, dict[str, str]]:
    """For each measure, the degree of each individual that has one, from the lowest up."""
    measurements = list(filter(is_measurement, facts))
    measures: dict[str, dict[str, str]] = {name: {} for name, _ in measurements}
    for name, (holder, degree) in sorted(measurements, key=lambda fact: height_of(fact[1][1])):
        measures[name][holder] = degree
    return measures


def mere_degrees(situation: Situation) -> set[str]:
    """The degrees that have no name, and are in no fact but as the values of measures."""
    degrees = {member for member, basic in situation.types.items() if basic == DEGREE}
    said = [args for name, args in situation.facts if not name.startswith(MEASURE)]
    return degrees.difference(situation.names.values(), *said)


def by_opposites(
    adjective: str, facts: Iterable[Fact], scales: Iterable[Mapping[str, int]]
) -> list[Fact]:
    """The order of *short*, if the `facts` give that of just one word on its scale: *tall*."""
    measures = measures_in(facts)
    sources = [
        (measures[MEASURE + word], scale[word] * scale[adjective])
        for scale in scales
        for word in scale
        if adjective in scale and MEASURE + word in measures
    ]
    if MEASURE + adjective in measures or len(sources) != 1:
        return []
    [(degrees, direction)] = sources
    levels = list(levels_of(degrees).values())[::direction]
    return [
        (MEASURE + adjective, (holder, f"{RANK}{rank}"))
        for rank, holders in enumerate(levels, 1)
        for holder in holders
    ]


def levels_of(degrees: dict[str, str]) -> dict[float, list[str]]:
    """Those at each height of one measure."""
    levels: dict[float, list[str]] = {}
    for holder, degree in degrees.items():
        levels.setdefault(height_of(degree), []).append(holder)
    return levels
