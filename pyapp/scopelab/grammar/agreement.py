"""Tells a failure of agreement from a gap in the grammar, when only features stand in the way.

*Every students sing* and *a poem for Ada sings* may both parse once features are ignored. The first
breaks a rule of number. The second only shows that the grammar lets no noun take *for*. The
feature `prep` *selects* a word: its value is that word's spelling, as in `for := K[for]`.
"""

from collections.abc import Callable, Container, Iterable
from typing import overload

from scopelab.grammar.categories import Atom, Category, atoms, map_parts


def selecting_features(words: Iterable[tuple[str, Category]]) -> set[str]:
    """The features that select any of the `words`, which are spellings with their categories."""
    return {
        feature
        for spelling, category in words
        for atom in atoms(category)
        for feature, value in atom.features
        if value == spelling
    }


@overload
def with_only(features: Container[str], category: Atom) -> Atom: ...
@overload
def with_only(features: Container[str], category: Category) -> Category: ...
def with_only(features: Container[str], category: Category) -> Category:
    """`category` without any of its other features."""
    return _filtered(category, lambda feature: feature in features)


def without_features(features: Container[str], category: Category) -> Category:
    return _filtered(category, lambda feature: feature not in features)


def _filtered(category: Category, is_kept: Callable[[str], bool]) -> Category:
    if isinstance(category, Atom):
        kept = [(feature, value) for feature, value in category.features if is_kept(feature)]
        return category._replace(features=tuple(kept))
    return map_parts(category, lambda part: _filtered(part, is_kept))
