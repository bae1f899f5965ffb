"""Drops the entries that no derivation of a sentence could use, before the chart is filled.

Every atom that a word wants must be given by some word, and every atom that it gives must be
wanted. Clauses are left out of the count, since lowering and raising make and use them freely.
"""

from functools import lru_cache

from scopelab.grammar.categories import Atom, Category, Conj, Slash, Tower, filled
from scopelab.grammar.features import unify_features
from scopelab.theories.towers.lowering import NP, S
from scopelab.theories.towers.words import Word

# An atom, and whether it is given rather than wanted.
_Part = tuple[Atom, bool]


@lru_cache(maxsize=4096)
def _parts(category: Category) -> frozenset[_Part] | None:
    """None if the category's use cannot be told from its atoms."""
    parts, pending = set(), [(category, True)]
    for part, is_given in pending:
        if isinstance(part, Slash):
            pending += [(part.result, is_given), (part.argument, not is_given)]
        elif isinstance(part, Tower):
            pending += [
                (part.result, is_given),
                (part.scope, not is_given),
                (part.bottom, is_given),
            ]
        elif not isinstance(part, Atom):
            return None
        elif part.name not in (S, NP):  # raising uses a noun phrase freely too
            parts.add((filled(part, {}), is_given))
    return frozenset(parts)


def usable(words: list[Word]) -> list[Word]:
    changes_features = any(
        [
            isinstance(word.category, Conj)
            and word.category.pattern
            and word.category.pattern[0] != word.category.pattern[1]
            and _parts(word.category.pattern[0])
            for word in words
        ]
    )
    if changes_features or any(
        [_parts(word.category) is None and not isinstance(word.category, Conj) for word in words]
    ):
        return words
    while True:
        present = frozenset().union(*[_parts(word.category) or () for word in words])
        met = {
            (atom, is_given)
            for atom, is_given in present
            for partner, is_partner_given in present
            if is_partner_given != is_given
            and partner.name == atom.name
            and unify_features(atom.features, partner.features, {}) is not None
        }
        if met == present:
            return words
        words = [word for word in words if (_parts(word.category) or frozenset()) <= met]
