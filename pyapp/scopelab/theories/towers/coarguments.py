"""A plain pronoun is not bound by a co-argument, and a reflexive must be.

A sign keeps the arguments that its verb has taken so far. In *Ada admires herself₁*, the verb
phrase has a reflexive that goes back to word 1. The subject is word 1, so the reflexive is bound.
Had it been *her₁*, the step would fail.
"""

from typing import NamedTuple, TypeAlias

from scopelab.grammar.categories import Category, Slash, bottom
from scopelab.theories.towers.lowering import NP, S, is_atom, saturated

NOBODY = -1
PLAIN, REFLEXIVE = "plain", "reflexive"
_IN_A_RELATIVE = "reflexive of the head noun"


class Argument(NamedTuple):
    """The word that its referent goes back to. A reflexive keeps its `role` until it is bound."""

    word: int = NOBODY
    role: str = ""


Arguments: TypeAlias = frozenset[Argument]


class Application(NamedTuple):
    """A functor takes what it `wanted`. If that makes a noun phrase, `head` is its word."""

    wanted: Category
    result: Category
    is_composition: bool
    is_tensed: bool
    wants_tensed: bool
    head: int | None


def is_pending(arguments: Arguments) -> bool:
    return bool(unbound(arguments))


def after_application(earlier: Arguments, new: Arguments, step: Application) -> Arguments | None:
    """The co-arguments once a functor that had the `earlier` gains the `new`; None on a clash."""
    if step.is_composition and is_atom(step.wanted, S):  # the gap is in a lower clause
        return None if is_pending(earlier) else new
    if step.wants_tensed and not is_atom(saturated(step.result), S):  # a relative clause
        new = (new - unbound(new)) | {Argument(at, _IN_A_RELATIVE) for at, _ in unbound(new)}
    together = set()
    for arguments, others in ((earlier, new), (new, earlier)):
        for argument in arguments:
            is_bound = argument.word != NOBODY and argument.word in [at for at, _ in others]
            if is_bound and argument.role == PLAIN:
                return None
            together.add(Argument(argument.word) if is_bound else argument)
    pending = unbound(frozenset(together))
    if is_atom(step.result, NP):  # *a picture of herself* may still find its binder
        if _IN_A_RELATIVE in [role for _, role in pending]:
            return None
        if step.head in (None, NOBODY) and is_atom(bottom(step.wanted), NP):
            return new  # *Ada, who sings,* is still Ada
        return pending | {Argument(NOBODY if step.head is None else step.head)}
    if is_atom(step.result, S) and not step.is_tensed:  # its subject is like the next verb's object
        return None if pending - new else new
    if is_atom(step.result, S):
        return None if pending else frozenset()
    if earlier and isinstance(step.wanted, Slash) and not step.is_composition:
        return None if pending - earlier else earlier  # an object controls an infinitive
    return frozenset(together)


def unbound(arguments: Arguments) -> Arguments:
    return frozenset([each for each in arguments if each.role in (REFLEXIVE, _IN_A_RELATIVE)])
