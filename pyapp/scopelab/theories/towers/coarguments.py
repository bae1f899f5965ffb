"""A plain pronoun is not bound by a co-argument, and a reflexive must be."""

from typing import NamedTuple

from scopelab.grammar.categories import Category, Slash
from scopelab.theories.towers.lowering import NP, S, is_atom

NOBODY = -1
PLAIN, REFLEXIVE = "plain", "reflexive"


class Argument(NamedTuple):
    """The word that its referent goes back to. A reflexive keeps its `role` until it is bound."""

    word: int = NOBODY
    role: str = ""


class Application(NamedTuple):
    """A functor takes what it `wanted`. If that makes a noun phrase, `head` is its word."""

    wanted: Category
    result: Category
    is_composition: bool
    is_tensed: bool
    head: int | None


def is_pending(arguments: frozenset[Argument]) -> bool:
    return any([one.role == REFLEXIVE for one in arguments])


def after_application(
    own: frozenset[Argument], new: frozenset[Argument], step: Application
) -> frozenset[Argument] | None:
    """The co-arguments once a functor with its `own` gains the `new`; None if they clash."""
    wanted, result, is_composition, is_tensed, head = step
    if is_composition and is_atom(wanted, S):  # the gap is in a lower clause
        return None if is_pending(own) else new
    found = set()
    for mine, others in ((own, new), (new, own)):
        for one in mine:
            is_bound = one.word != NOBODY and any([other.word == one.word for other in others])
            if is_bound and one.role == PLAIN:
                return None
            found.add(Argument(one.word) if is_bound else one)
    pending = frozenset([one for one in found if one.role == REFLEXIVE])
    if is_atom(result, NP):  # as in *a picture of herself*
        return pending | {Argument(NOBODY if head is None else head)}
    if is_atom(result, S) and not is_tensed:  # its subject is like an object of the next verb
        return None if pending - new else new
    if is_atom(result, S):
        return None if pending else frozenset()
    if own and isinstance(wanted, Slash) and not is_composition:  # an object controls an infinitive
        return None if pending - own else own
    return frozenset(found)
