"""The normal forms, which drop derivations but never a reading. They stand apart from the rules.

Section 7 rejects a tower that is lowered with a spurious ↑R,↑L: two levels that Combine could
have made one. Here each boundary between levels is tracked on its own, which the paper leaves
open, and so n quantifiers get exactly n! derivations.
"""

from typing import NamedTuple

from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers.combinators import Chain


class History(NamedTuple):
    """What the normal forms need to know of a derivation.

    `last` names its last base rule, if that restricts the next. Bit i of `spurious` is set while
    nothing needs the boundary between levels i and i + 1, counted from the top.
    """

    last: str = ""
    spurious: int = 0


NO_HISTORY = History()
RAISED, COMPOSED = rule.TYPE_RAISING.name, rule.FORWARD_COMPOSITION.name


def after_combination(chain: Chain, left: History, right: History) -> History | None:
    """The history of the result, or None if the step is not in normal form."""
    names = [step.name for step in chain]
    if _breaks_eisner(left, names[-1]) or _raises_in_vain(left, names[-1]):
        return None
    spurious = _boundaries(names, left.spurious, right.spurious)
    if spurious is None or (spurious and names[0] == rule.RESULT_LOWERING.name):
        return None
    return History(COMPOSED if names[-1] == COMPOSED else "", spurious)


def after_coordination(left: History, right: History, heights: tuple[int, int]) -> History:
    """A boundary is needed if either conjunct needs it. Those added by lifting are not."""
    tallest = max(*heights, 1)
    spurious = (1 << (tallest - 1)) - 1
    for history, height in zip((left, right), heights, strict=True):
        added = tallest - height
        spurious &= history.spurious << added | ((1 << added) - 1)
    return History("", spurious)


def _breaks_eisner(left: History, base: str) -> bool:
    """Eisner (1996): the result of >B is not the functor of a forward rule."""
    return left.last == COMPOSED and base in (rule.FORWARD_APPLICATION.name, COMPOSED)


def _raises_in_vain(left: History, base: str) -> bool:
    """Hockenmaier and Bisk (2010): a raised subject is not just applied."""
    return left.last == RAISED and base == rule.FORWARD_APPLICATION.name


def _boundaries(names: list[str], left: int, right: int) -> int | None:
    """The spurious boundaries of the result, or None if the step lowers one of an input's."""
    spurious = level = 0
    above = None
    # Whether the boundary under each side's last level is spurious.
    left_above = right_above = False
    for name in names:
        if name in (rule.DELIMIT_LEFT.name, rule.LOWER_LEFT.name) and left:
            return None
        if name in (rule.DELIMIT_RIGHT.name, rule.LOWER_RIGHT.name) and right:
            return None
        if name in (rule.SELECT_LEFT.name, rule.SELECT_RIGHT.name):
            # The top boundary is what selects. Any other is lowered.
            if (left if name == rule.SELECT_LEFT.name else right) > 1:
                return None
            left, right = (0, right) if name == rule.SELECT_LEFT.name else (left, 0)
        if name not in rule.TAKES_A_LEVEL:
            continue
        from_left, from_right = rule.TAKES_A_LEVEL[name]
        if above is not None:
            # Base: ↑R,↑L is spurious. Inversion: the right side above the left never is.
            # Non-Scopal, Recurse Left, Recurse Right: two levels of one side keep their boundary.
            is_needed = (
                (above[1] and from_left)
                or (above[0] and from_left and not left_above)
                or (above[1] and from_right and not right_above)
            )
            spurious |= (not is_needed) << level
            level += 1
        if from_left:
            left, left_above = left >> 1, bool(left & 1)
        if from_right:
            right, right_above = right >> 1, bool(right & 1)
        above = from_left, from_right
    return spurious
