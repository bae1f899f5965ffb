"""Fits strengths and weights to tallies of which operator takes wide scope.

A reading's probability grows exponentially with its score. Say that *a … each* had surface scope
once and inverse scope ten times. Then the fit wants inverse scope to be ten times as likely, so it
makes *each* stronger than *a* by ln 10, plus what inverse scope pays for misalignment.

It makes all the tallies as likely as it can by gradient descent, while the best reading of each
judged example stays ahead of the others.
"""

from collections.abc import Mapping, Sequence
from math import exp, sqrt
from typing import NamedTuple

from scopelab.grammar.preferences import (
    FUNCTION_SCOPE,
    STRENGTH,
    SYNTAX_SCOPE,
    Contest,
    Preferences,
    resolved,
    weakness,
)

_STEPS, _RATE = 300, 0.4
_SHRINKAGE = 0.05  # pulls each parameter towards 0, so that a rare operator is not overfitted
# A judged reading should win by the margin. The insistence is how hard a shortfall pushes.
_MARGIN, _INSISTENCE = 0.3, 200
_FOLDS = 10
_ALIGNMENT = ""  # the name of the one parameter that is not a strength


class Candidate(NamedTuple):
    """A scoping, and how often it was chosen. The fit cannot change its `fixed_cost`."""

    misalignment: float
    contests: Sequence[Contest]
    fixed_cost: float
    tally: int

    def cost(self, strengths: Mapping[str, float], alignment_weight: float) -> float:
        misalignment_cost = self.misalignment * alignment_weight
        return misalignment_cost + weakness(self.contests, strengths) + self.fixed_cost


# The scopings of one sentence.
Choice = Sequence[Candidate]


def fit(choices: Sequence[Choice], judgements: Sequence[Choice], start: Preferences) -> Preferences:
    """Only ratios matter, so strength keeps the weight 1. The two alignments share one weight."""
    values = dict.fromkeys(start.strengths, 0.0) | {_ALIGNMENT: 0.25}
    squares = dict.fromkeys(values, 1e-9)
    pooled = _pooled(choices)
    for step in range(_STEPS):
        for name, slope in _slopes(pooled, judgements, values).items():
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

    def cost(candidate: Candidate) -> float:
        return candidate.cost(preferences.strengths, preferences.weights[SYNTAX_SCOPE])

    return sum([min(choice, key=cost).tally for choice in choices])


def cross_validated(
    choices: Sequence[Choice], judgements: Sequence[Choice], start: Preferences, by_pair: bool
) -> int:
    """How many cases are `correct` under a fit that has not seen them.

    With `by_pair`, the fit has seen no case of their pair of operators.
    """
    total = 0
    for fold in range(_FOLDS):
        seen, unseen, dealt = [], [], 0
        for number, choice in enumerate(choices):
            kept, held_out = [], []
            for candidate in choice:
                if by_pair:
                    share = candidate.tally if number % _FOLDS == fold else 0
                else:  # cases are dealt to the folds in turn
                    share = len(range((fold - dealt) % _FOLDS, candidate.tally, _FOLDS))
                held_out.append(candidate._replace(tally=share))
                kept.append(candidate._replace(tally=candidate.tally - share))
                dealt += candidate.tally
            seen.append(kept)
            unseen.append(held_out)
        total += correct(unseen, fit(seen, judgements, start))
    return total


def _pooled(choices: Sequence[Choice]) -> list[Choice]:
    """Choices that differ only in their tallies, as *a … four* and *a … five* do, are added up."""
    pools: dict[tuple[object, ...], list[Candidate]] = {}
    for choice in choices:
        shape = tuple(
            [(scoping.misalignment, scoping.fixed_cost, *scoping.contests) for scoping in choice]
        )
        pool = pools.get(shape, [candidate._replace(tally=0) for candidate in choice])
        pools[shape] = [
            old._replace(tally=old.tally + new.tally) for old, new in zip(pool, choice, strict=True)
        ]
    return list(pools.values())


def _slopes(
    choices: Sequence[Choice], judgements: Sequence[Choice], values: Mapping[str, float]
) -> dict[str, float]:
    """For each parameter, how fast the loss grows with it."""
    strengths = {name: value for name, value in values.items() if name != _ALIGNMENT}
    slopes = {name: _SHRINKAGE * value for name, value in values.items()}

    def cost_of(candidate: Candidate) -> float:
        return candidate.cost(strengths, values[_ALIGNMENT])

    def add_slope_of_cost(candidate: Candidate, times: float) -> None:
        slopes[_ALIGNMENT] += times * candidate.misalignment
        for contest in candidate.contests:
            wider, narrower = resolved(contest, strengths)
            if strengths[narrower] >= strengths[wider]:
                # At a tie the penalty has a corner, and its slope is taken to be a half.
                slope = times / 2 if strengths[narrower] == strengths[wider] else times
                slopes[narrower] += slope
                slopes[wider] -= slope

    for choice in choices:
        costs = [cost_of(candidate) for candidate in choice]
        odds = [exp(min(costs) - cost) for cost in costs]
        share = sum([candidate.tally for candidate in choice]) / sum(odds)
        for candidate, odd in zip(choice, odds, strict=True):
            add_slope_of_cost(candidate, candidate.tally - share * odd)
    for choice in judgements:
        best = next(candidate for candidate in choice if candidate.tally)
        for rival in choice:
            shortfall = _MARGIN + cost_of(best) - cost_of(rival)
            if rival is not best and shortfall > 0:
                add_slope_of_cost(best, _INSISTENCE * shortfall)
                add_slope_of_cost(rival, -_INSISTENCE * shortfall)
    return slopes
