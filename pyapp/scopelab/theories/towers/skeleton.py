"""A category without its towers, which is what plain CCG would have.

    S|S over NP                       becomes   NP
    (S|S over NP)|S over S/N          becomes   NP/N

Towers multiply the items of a chart, and most entries of a word lead nowhere. So a sentence is
first parsed with skeletons, which is quick, and towers are then built only along the parses found.
"""

from collections.abc import Mapping
from typing import NamedTuple

from scopelab.grammar.categories import (
    BACKWARD,
    FORWARD,
    NO_COMPOSITION,
    Atom,
    Category,
    Conj,
    Dependent,
    Slash,
    Tower,
    filled,
    parts,
)
from scopelab.grammar.features import Features
from scopelab.theories.towers.lowering import MONADIC_S, S, is_atom, is_monadic, saturated


def is_ordinary(category: Category) -> bool:
    """Whether every level is S|S, or a determiner's. Others may change what a phrase is."""
    if isinstance(category, Dependent):
        return False
    if isinstance(category, Tower):
        is_determiner = (
            isinstance(category.result, Tower)
            and isinstance(category.bottom, Slash)
            and is_atom(saturated(category.bottom), S)
        )
        if category.scope != MONADIC_S or not (is_determiner or category.result == MONADIC_S):
            return False
    return all(map(is_ordinary, parts(category)))


def flattened(category: Category) -> Category:
    """An argument that was a computation is marked as an island, since no adjunct leaves one."""
    if isinstance(category, Atom | Conj):
        return category._replace(monadic=False) if category.monadic else category
    if isinstance(category, Slash):
        is_closed = category.island or is_monadic(category.argument)
        result, argument = flattened(category.result), flattened(category.argument)
        return Slash(result, category.direction, argument, is_closed, category.restrictions)
    if isinstance(category, Dependent):
        return flattened(category.result)
    if isinstance(category.result, Tower):
        return _giving(flattened(category.result), flattened(category.bottom))
    return flattened(category.bottom)


def _giving(phrase: Category, restrictor: Category) -> Category:
    """A determiner's tower is lowered as soon as it combines, so it cannot compose."""
    if isinstance(restrictor, Slash):
        result = _giving(phrase, restrictor.result)
        return restrictor._replace(result=result, restrictions=NO_COMPOSITION)
    return phrase


def shape(category: Category) -> str:
    """Its skeleton without features, which a sign and its skeleton must share."""
    return _spelt(flattened(category))


def _spelt(category: Category) -> str:
    if isinstance(category, Slash):
        return f"({_spelt(category.result)}{category.direction}{_spelt(category.argument)})"
    return category.name if isinstance(category, Atom) else ""


class Outline(NamedTuple):
    """Enough of a skeleton to see at a glance that most pairs do not combine.

    It `offers` its own shape to a functor, and that of its result to one that composes. `ending`
    has the features of the atom that it ends in, and `wanted_ending` those of what it `wants`.
    """

    offers: tuple[str, ...]
    ending: frozenset[tuple[str, str]]
    direction: str = ""
    wants: str = ""
    wanted_ending: Mapping[str, str] = {}


def outline(skeleton: Category) -> Outline:
    ending = frozenset(_fixed_features(skeleton))
    if not isinstance(skeleton, Slash):
        return Outline((_spelt(skeleton),), ending)
    offers: tuple[str, ...] = (_spelt(skeleton),)
    if skeleton.direction == FORWARD and NO_COMPOSITION not in skeleton.restrictions:
        offers += (_spelt(skeleton.result),)
    wanted = skeleton.argument
    return Outline(
        offers, ending, skeleton.direction, _spelt(wanted), dict(_fixed_features(wanted))
    )


def may_meet(left: Outline, right: Outline) -> bool:
    if left.direction == FORWARD and left.wants in right.offers and _agree(left, right):
        return True
    return right.direction == BACKWARD and right.wants in left.offers and _agree(right, left)


def _agree(functor: Outline, argument: Outline) -> bool:
    wanted = functor.wanted_ending
    return all([wanted.get(name, value) == value for name, value in argument.ending])


def _fixed_features(category: Category) -> Features:
    end = saturated(category)
    return filled(end, {}).features if isinstance(end, Atom) else ()
