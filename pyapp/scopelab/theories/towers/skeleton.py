"""A category without its towers, which is what plain CCG would have.

    S|S over NP                       becomes   NP
    (S|S over NP)|S over S/N          becomes   NP/N

Towers multiply the items of a chart, and most entries of a word lead nowhere. So a sentence is
first parsed with skeletons, which is quick, and towers are then built only along the parses found.
"""

from scopelab.grammar.categories import (
    NO_COMPOSITION,
    Atom,
    Category,
    Conj,
    Dependent,
    Slash,
    Tower,
    parts,
)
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
