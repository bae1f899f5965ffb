"""Ways round a derivation: from a word up to its phrase, and from a verb phrase to its subject."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TypeAlias

from scopelab.chart.derivations import nodes
from scopelab.grammar.categories import BACKWARD, Category, Slash, bottom
from scopelab.theories.towers.lowering import NP, is_atom, slashes_of
from scopelab.theories.towers.pronouns import phrase_made_by
from scopelab.theories.towers.signs import TowerDerivation
from scopelab.theories.towers.words import Leaf

Path: TypeAlias = tuple[TowerDerivation, ...]  # from a node up to the root


def paths(root: TowerDerivation) -> Iterator[Path]:
    """One for each node: a node before its premises, and a right premise before a left one."""
    pending: list[Path] = [(root,)]
    while pending:
        path = pending.pop()
        pending += [(premise, *path) for premise in path[0].premises]
        yield path


def leaves(root: TowerDerivation) -> Iterator[tuple[Leaf, Path]]:
    """Each word, with the path from its own node."""
    return ((path[0].step, path) for path in paths(root) if isinstance(path[0].step, Leaf))


def leaves_under(node: TowerDerivation) -> list[Leaf]:
    """From the left."""
    return [part.step for part in nodes(node) if isinstance(part.step, Leaf)]


def acts_as(node: TowerDerivation) -> Category:
    return bottom(node.item.label.category)


def span_of(node: TowerDerivation | None) -> range:
    return range(node.item.start, node.item.end) if node else range(0)


def phrase_of(leaf: Leaf, path: Path) -> TowerDerivation | None:
    """The first step at which a name, a determiner or a possessive has made its phrase."""
    phrase = phrase_made_by(leaf.word.category)
    for node in path if phrase else ():
        if phrase and is_atom(acts_as(node), phrase.name):
            return node
    return None


def maker_of(phrase: TowerDerivation) -> Leaf | None:
    """The word that makes a noun phrase: *every* in *every boy*, and none in *Ada or Bruno*."""
    for leaf, path in leaves(phrase):
        made = phrase_of(leaf, path)
        is_whole = made and (made.item.start, made.item.end) == (phrase.item.start, phrase.item.end)
        if is_whole:
            return leaf
    return None


def subject_of(path: Path) -> TowerDerivation | None:
    """The noun phrase that is the subject of the verb phrase at the start of the `path`.

    That of a relative clause is its gap, so there is none. An infinitive has its main verb's.
    """
    for child, parent in pairwise(path):
        if not any([is_atom(slash.argument, NP) for slash in _backward(acts_as(parent))]):
            if not _backward(acts_as(child)) or child is parent.premises[0]:
                return None
            phrases = [node for node in nodes(parent.premises[0]) if is_atom(acts_as(node), NP)]
            return phrases[0] if phrases else None
    return None


def _backward(category: Category) -> list[Slash]:
    return [slash for slash in slashes_of(category) if slash.direction == BACKWARD]
