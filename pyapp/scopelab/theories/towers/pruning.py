"""Drops the entries that no derivation of a sentence could use, before any chart is filled.

Every atom that a word wants must be given by another word, and every atom that it gives must be
wanted, by another word or as the goal. So in *Ada sang*, with no adverb and no auxiliary, the verb
loses its entries that take a modifier, and those that are participles.
"""

from collections.abc import Collection, Hashable, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeVar

from scopelab.grammar.categories import Atom, Category, Conj, Slash, filled
from scopelab.grammar.features import unify_features

_Key = TypeVar("_Key", bound=Hashable)


class Part(NamedTuple):
    """An atom of a skeleton, without its open features. One that is not given is wanted."""

    atom: Atom
    is_given: bool


def parts_of(skeleton: Category) -> frozenset[Part]:
    """A coordinator with no pattern has none, since it gives back whatever it takes."""
    parts, pending = set(), [(skeleton, True)]
    for part, is_given in pending:
        if isinstance(part, Slash):
            pending += [(part.result, is_given), (part.argument, not is_given)]
        elif isinstance(part, Conj) and part.pattern:
            pending += [(part.pattern[0], False), (part.pattern[1], True)]
        elif isinstance(part, Atom):
            parts.add(Part(filled(part, {}), is_given))
    return frozenset(parts)


def usable(
    candidates: Mapping[_Key, frozenset[Part]],
    goals: Collection[Atom],
    unchecked: frozenset[str],
    defaults: Mapping[str, str],
) -> set[_Key]:
    """The `unchecked` features are those that a coordinator changes.

    A feature that has one of the `defaults` is never open in the end, so some word must have any
    other value that is wanted of it.
    """
    owners: dict[Part, list[_Key | None]] = {Part(goal, False): [None] for goal in goals}
    for key, parts in candidates.items():
        for part in parts:
            owners.setdefault(part, []).append(key)
    partners = _partners(frozenset(owners), unchecked)
    kept = set(candidates)
    while True:
        values = {pair for atom, is_given in owners if is_given for pair in atom.features}
        unmet: set[_Key | None] = set()
        for part, keys in owners.items():
            if not part.is_given and _lacks_a_value(part.atom, values, defaults):
                unmet.update(keys)
                continue
            suppliers: set[_Key | None] = set()
            for partner in partners[part]:
                if partner in owners:
                    suppliers.update(owners[partner])
                    if len(suppliers) > 1:
                        break
            else:
                unmet.update([key for key in keys if suppliers <= {key}])
        unmet.discard(None)
        if not unmet:
            return kept
        kept -= unmet
        left = {part: [key for key in keys if key not in unmet] for part, keys in owners.items()}
        owners = {part: keys for part, keys in left.items() if keys}


@lru_cache(maxsize=256)
def _partners(parts: frozenset[Part], unchecked: frozenset[str]) -> dict[Part, list[Part]]:
    """For each part, those that could meet it. Sentences of one shape have the same parts."""
    by_kind: dict[tuple[str, bool], list[Part]] = {}
    for part in parts:
        by_kind.setdefault((part.atom.name, part.is_given), []).append(part)
    return {
        part: [
            partner
            for partner in by_kind.get((part.atom.name, not part.is_given), ())
            if _match(part.atom, partner.atom, unchecked)
        ]
        for part in parts
    }


def _lacks_a_value(
    wanted: Atom, values: Collection[tuple[str, str]], defaults: Mapping[str, str]
) -> bool:
    return any(
        [
            defaults.get(name, value) != value and (name, value) not in values
            for name, value in wanted.features
        ]
    )


@lru_cache(maxsize=16384)
def _match(first: Atom, second: Atom, unchecked: frozenset[str]) -> bool:
    checked = tuple([pair for pair in first.features if pair[0] not in unchecked])
    return unify_features(checked, second.features, {}) is not None
