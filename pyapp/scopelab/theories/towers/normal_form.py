"""The normal forms, which drop derivations but never a reading. They stand apart from the rules.

Section 7 rejects a tower that is lowered with a spurious ↑R,↑L: two levels that Combine could
have made one. Here each boundary between levels is tracked on its own, which the paper leaves
open, and so n quantifiers get exactly n! derivations.
"""

from typing import NamedTuple

from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers.combinators import Chain, Rule


class History(NamedTuple):
    """What the normal forms need to know of a derivation.

    `last` says how it was made, if that restricts the next step. Bit i of `spurious` is set while
    nothing needs the boundary between levels i and i + 1, counted from the top. A coordination
    `is_joined`, and only such a sign can end a list.
    """

    last: str = ""
    spurious: int = 0
    is_joined: bool = False


NO_HISTORY = History()
RAISED, COMPOSED, WORD, SILENT, ELIDED = "raised", "composed", "word", "silent", "elided"


def after_combination(
    chain: Chain, left: History, right: History, is_whole: bool
) -> History | None:
    """The history of the result, or None if the step is not in normal form.

    Unless it `is_whole`, only the normal forms of plain CCG are enforced, and not that of towers.
    """
    base = chain[-1]
    if _breaks_eisner(left, base) or _raises_in_vain(left, base):
        return None
    spurious = _boundaries(chain, left.spurious, right.spurious) if is_whole else 0
    if spurious is None or (spurious and chain[0].role == rule.LOWERS_RESULT):
        return None
    return History(COMPOSED if base.composes and base.side == rule.RIGHT else "", spurious)


def after_coordination(left: History, right: History, heights: tuple[int, int]) -> History:
    """A boundary is needed if either conjunct needs it. Those added by lifting are not."""
    tallest = max(*heights, 1)
    spurious = (1 << (tallest - 1)) - 1
    for history, height in zip((left, right), heights, strict=True):
        added = tallest - height
        spurious &= history.spurious << added | ((1 << added) - 1)
    return History("", spurious)


def _breaks_eisner(left: History, base: Rule) -> bool:
    """Eisner (1996): the result of >B is not the functor of a forward rule."""
    return left.last == COMPOSED and base.side == rule.RIGHT


def _raises_in_vain(left: History, base: Rule) -> bool:
    """Hockenmaier and Bisk (2010): a raised subject is not just applied."""
    return left.last == RAISED and base == rule.FORWARD_APPLICATION


def _boundaries(chain: Chain, left: int, right: int) -> int | None:
    """The spurious boundaries of the result, or None if the step lowers one of an input's."""
    remaining = {rule.LEFT: left, rule.RIGHT: right}
    # For each side that gave the level above: whether it had a spurious boundary under that level.
    above: dict[str, bool] = {}
    spurious = level = 0
    for link in chain:
        if link.role in (rule.DELIMITS, rule.LOWERS) and remaining[link.side]:
            return None
        if link.role == rule.SELECTS:
            if remaining[link.side] > 1:  # the top boundary selects, and any other is lowered
                return None
            remaining[link.side] = 0
        if link.role != rule.STACKS:
            continue
        sides = [side for side in remaining if link.takes_a_level_from(side)]
        if above:
            # Base: ↑R,↑L is spurious. Inversion: the right side above the left never is.
            is_inversion = rule.RIGHT in above and rule.LEFT in sides
            # Non-Scopal, Recurse Left, Recurse Right: two levels of one side keep their boundary.
            is_inherited = any([side in above and not above[side] for side in sides])
            if not (is_inversion or is_inherited):
                spurious |= 1 << level
            level += 1
        above = {side: bool(remaining[side] & 1) for side in sides}
        remaining |= {side: remaining[side] >> 1 for side in sides}
    return spurious
