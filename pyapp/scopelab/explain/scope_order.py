"""The order of scope on one line, with each phrase named once.

A formula may use a phrase several times. *Ada admires and Bruno praises a poem* can have an ∃ for
*a poem* in each conjunct, and *unless* is both a conditional and a negation. So branches that begin
or end alike are joined, and a phrase that is still repeated keeps only its first place:

    and > (Ada > a poem, Bruno > a poem)    becomes    and > (Ada, Bruno) > a poem
    unless > (unless, doesn't)              becomes    unless > doesn't
"""

from collections.abc import Callable, Iterable
from typing import TypeAlias

from scopelab.base.symbols import OUTSCOPES, SIDE_BY_SIDE
from scopelab.base.text import Run

# Widest first, each link is the position of a phrase's word, or several chains side by side.
Chain: TypeAlias = "tuple[int | tuple[Chain, ...], ...]"
_OPENING, _CLOSING = Run("(", tip=SIDE_BY_SIDE), Run(")", tip=SIDE_BY_SIDE)


def side_by_side(chains: Iterable[Chain]) -> Chain:
    """Chains none of which is over another, as one. What they begin or end with is said once."""
    branches = list(dict.fromkeys([branch for chain in chains for branch in _branches(chain)]))
    if len(branches) < 2:
        return branches[0] if branches else ()
    if len({branch[0] for branch in branches}) == 1:
        return (branches[0][0], *side_by_side([branch[1:] for branch in branches]))
    if len({branch[-1] for branch in branches}) == 1:
        return (*side_by_side([branch[:-1] for branch in branches]), branches[0][-1])
    return (tuple(branches),)


def without_repeats(chain: Chain, named: set[int]) -> Chain:
    """Leaves out the words that are `named` already, and adds the others to that set."""
    links: list[int | tuple[Chain, ...]] = []
    for link in chain:
        if not isinstance(link, int):
            links += side_by_side([without_repeats(branch, named) for branch in link])
        elif link not in named:
            named.add(link)
            links.append(link)
    return tuple(links)


def written(chain: Chain, name: Callable[[int], Run]) -> tuple[Run, ...]:
    """`if > (a student, every teacher > a poem)`: brackets where the order branches."""

    def links(branch: Chain) -> list[Run]:
        parts = [
            [name(link)] if isinstance(link, int) else [_OPENING, *listed(link), _CLOSING]
            for link in branch
        ]
        return _joined(parts, Run(" > ", tip=OUTSCOPES))

    def listed(branches: tuple[Chain, ...]) -> list[Run]:
        return _joined([links(branch) for branch in branches], Run(", ", tip=SIDE_BY_SIDE))

    return tuple(listed(_branches(chain)))


def _branches(chain: Chain) -> tuple[Chain, ...]:
    """The chains that `chain` consists of, if it only sets them side by side; or else itself."""
    if len(chain) == 1 and not isinstance(chain[0], int):
        return chain[0]
    return (chain,) if chain else ()


def _joined(parts: list[list[Run]], separator: Run) -> list[Run]:
    return [run for part in parts for run in (separator, *part)][1:]
