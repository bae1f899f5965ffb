"""Fits strengths and weights to tallies of which operator takes wide scope.

A reading's probability grows exponentially with its score. The fit makes the tallies as likely as
it can, while the best reading of each judged example stays ahead of the others.
"""

from collections.abc import Sequence
from math import exp, sqrt
from typing import NamedTuple

from scopelab.grammar.preferences import FUNCTION_SCOPE, STRENGTH, SYNTAX_SCOPE, Preferences

_STEPS, _RATE = 300, 0.4
_SHRINKAGE = 0.05
_MARGIN, _INSISTENCE = 0.3, 200
_FOLDS = 10
_ALIGNMENT = ""  # the one parameter that is not a strength


class Candidate(NamedTuple):
    """A scoping: its misalignment, which classes outscope which, and how often it was chosen."""

    misalignment: float
    pairs: Sequence[tuple[str, str]]
    tally: int


Choice = Sequence[Candidate]


def fit(choices: Sequence[Choice], judgements: Sequence[Choice], start: Preferences) -> Preferences:
    """Only ratios matter, so strength keeps the weight 1. The two alignments share one."""
    values = dict.fromkeys(start.strengths, 0.0) | {_ALIGNMENT: 0.25}
    squares = dict.fromkeys(values, 1e-9)
    merged: dict[tuple[object, ...], list[Candidate]] = {}
    for choice in choices:
        shape = tuple([(one.misalignment, *one.pairs) for one in choice])
        old = merged.get(shape, [one._replace(tally=0) for one in choice])
        merged[shape] = [
            a._replace(tally=a.tally + b.tally) for a, b in zip(old, choice, strict=True)
        ]
    for step in range(_STEPS):
        slopes = {name: _SHRINKAGE * value for name, value in values.items()}
        for choice in merged.values():
            costs = [_cost(one, values) for one in choice]
            odds = [exp(min(costs) - cost) for cost in costs]
            share = sum([one.tally for one in choice]) / sum(odds)
            for one, odd in zip(choice, odds, strict=True):
                _add_slope(one, values, one.tally - share * odd, slopes)
        for choice in judgements:
            best = next(one for one in choice if one.tally)
            for one in choice:
                if (
                    one is not best
                    and (short := _MARGIN + _cost(best, values) - _cost(one, values)) > 0
                ):
                    _add_slope(best, values, _INSISTENCE * short, slopes)
                    _add_slope(one, values, -_INSISTENCE * short, slopes)
        for name, slope in slopes.items():
            squares[name] = 0.99 * squares[name] + slope * slope
            values[name] -= _RATE * (1 - step / _STEPS) * slope / sqrt(squares[name])
        values[_ALIGNMENT] = max(values[_ALIGNMENT], 0.01)
    weight, lowest = round(values.pop(_ALIGNMENT), 2), min(values.values())
    return start._replace(
        weights={**start.weights, SYNTAX_SCOPE: weight, FUNCTION_SCOPE: weight, STRENGTH: 1},
        strengths={name: round(value - lowest, 2) for name, value in values.items()},
    )


def correct(choices: Sequence[Choice], preferences: Preferences) -> int:
    """How many of the tallied cases the first reading agrees with."""
    values = {**preferences.strengths, _ALIGNMENT: preferences.weights[SYNTAX_SCOPE]}
    return sum([min(choice, key=lambda one: _cost(one, values)).tally for choice in choices])


def cross_validated(
    choices: Sequence[Choice], judgements: Sequence[Choice], start: Preferences, by_pair: bool
) -> int:
    """The same, with each case judged by a fit that has not seen it; or not seen its whole row."""
    total = 0
    for fold in range(_FOLDS):
        seen, unseen, dealt = [], [], 0
        for number, choice in enumerate(choices):
            held = []
            for one in choice:
                # Cases are dealt to the folds in turn.
                share = len(range((fold - dealt) % _FOLDS, one.tally, _FOLDS))
                held.append(
                    one._replace(tally=one.tally * (number % _FOLDS == fold) if by_pair else share)
                )
                dealt += one.tally
            unseen.append(held)
            seen.append(
                [a._replace(tally=a.tally - b.tally) for a, b in zip(choice, held, strict=True)]
            )
        total += correct(unseen, fit(seen, judgements, start))
    return total


def _cost(one: Candidate, values: dict[str, float]) -> float:
    weakness = sum([max(0, values[low] - values[high]) for high, low in one.pairs])
    return one.misalignment * values[_ALIGNMENT] + weakness


def _add_slope(
    one: Candidate, values: dict[str, float], times: float, slopes: dict[str, float]
) -> None:
    slopes[_ALIGNMENT] += times * one.misalignment
    for high, low in one.pairs:
        share = 0.5 if values[low] == values[high] else values[low] > values[high]
        slopes[low] += times * share
        slopes[high] -= times * share
