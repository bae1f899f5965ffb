"""Linear inequalities over the natural numbers, solved exactly.

An inequality is its coefficients and the least that their sum may be. So x + y ≥ 3 and x ≤ 1 are

    >>> solve([([1, 1], 3), ([-1, 0], -1)], Budget())
    [1, 2]

The dual simplex method finds the smallest solution in fractions. If some number in it is no
integer, the two ways of rounding it are tried in turn.
"""

from collections.abc import Sequence
from typing import TypeAlias

from scopelab.base.limits import Budget

Inequality: TypeAlias = tuple[Sequence[int], int]
_MOST_ROUNDINGS = 60


def solve(inequalities: Sequence[Inequality], budget: Budget) -> list[int] | None:
    """A value for each unknown, or None if there is no solution.

    None is always certain. After too many roundings, the values are only a guess.
    """
    size = len(inequalities[0][0])
    pending, roundings = [list(inequalities)], 0
    while pending:
        system = pending.pop()
        if not (solution := _in_fractions(system, size, budget)):
            continue
        numerators, denominator = solution
        fractional = [place for place, value in enumerate(numerators) if value % denominator]
        roundings += 1
        if not fractional or roundings > _MOST_ROUNDINGS:
            return [-(-value // denominator) for value in numerators]
        below = numerators[fractional[0]] // denominator
        unit = [1 if place == fractional[0] else 0 for place in range(size)]
        pending.append([*system, ([-coefficient for coefficient in unit], -below)])
        pending.append([*system, (unit, below + 1)])
    return None


def _in_fractions(
    system: Sequence[Inequality], size: int, budget: Budget
) -> tuple[list[int], int] | None:
    """The smallest solution in fractions, as numerators and their common denominator.

    Each row gives a basic variable in terms of the others, with its constant last. At first the
    basic ones are the inequalities' slacks. Taking the lowest-numbered choice rules out cycles.
    """
    rows = [[*coefficients, -least] for coefficients, least in system]
    costs, denominator = [1] * size + [0], 1
    nonbasic, basic = list(range(size)), list(range(size, size + len(rows)))
    while negative := [number for number, row in enumerate(rows) if row[-1] < 0]:
        budget.spend(len(rows) * size // 4)
        leaving = min(negative, key=basic.__getitem__)
        row, entering = rows[leaving], None
        for column in sorted(range(size), key=nonbasic.__getitem__):
            if row[column] > 0 and (
                entering is None or costs[column] * row[entering] < costs[entering] * row[column]
            ):
                entering = column
        if entering is None:
            return None
        for changed in (*rows, costs):
            if changed is not row:
                factor = changed[entering]
                changed[:] = [
                    (value * row[entering] - factor * above) // denominator
                    for value, above in zip(changed, row, strict=True)
                ]
                changed[entering] = factor
        pivot = row[entering]
        row[:] = [-value for value in row]
        row[entering], denominator = denominator, pivot
        basic[leaving], nonbasic[entering] = nonbasic[entering], basic[leaving]
    values = {variable: row[-1] for variable, row in zip(basic, rows, strict=True)}
    return [values.get(variable, 0) for variable in range(size)], denominator
