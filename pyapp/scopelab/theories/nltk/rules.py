"""NLTK's default rules: application, composition, substitution, and raising next to a verb."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

from scopelab.base.errors import LimitError
from scopelab.grammar import ccg
from scopelab.grammar.categories import BACKWARD, FORWARD, NO_CROSSING
from scopelab.grammar.ccg import Combinator
from scopelab.logic.reader import read_term
from scopelab.logic.terms import Term
from scopelab.theories.nltk.categories import (
    Category,
    Function,
    Primitive,
    is_fixed,
    matched,
    size,
    substituted,
)

MAX_ATOMS = 90


def _reworded(rules: dict[str, Combinator], note: str) -> dict[str, Combinator]:
    """NLTK's rules are looser about slashes than CCG's, so their notes show no categories."""
    ways = {FORWARD: "Forward", BACKWARD: "Backward"}
    return {
        direction: rule._replace(note=note.format(way=ways[direction]))
        for direction, rule in rules.items()
    }


APPLICATION = _reworded(ccg.APPLICATION, "{way} application: a functor takes its argument.")
# Crossed composition goes by the same name.
COMPOSITION = _reworded(
    ccg.COMPOSITION, "{way} composition: the argument still lacks one of its own."
)
RAISING = _reworded(ccg.RAISING, "Type raising: an argument becomes a functor.")


@cache
def meaning_of(rule: Combinator) -> Term:
    """In reductions, the two premises of a rule are always lettered f and g."""
    return read_term(rule.meaning if rule.raises else rule.meaning.replace("a", "g"))


class Sign(NamedTuple):
    """A category in the chart. `made_by` is its last rule, if the normal form needs it."""

    category: Category
    made_by: Combinator | None = None


@contextmanager
def terminating() -> Iterator[None]:
    """Meanings have no types here, so one may reduce for ever."""
    try:
        yield
    except RecursionError:
        raise LimitError(
            "A meaning does not reduce to a normal form within the limit on depth."
        ) from None


def combinations(left: Sign, right: Sign, is_strict: bool) -> Iterator[tuple[Sign, Combinator]]:
    """Each result of two neighbours, with its rule."""
    for direction, functor_sign, (argument, _) in ccg.roles(left, right):
        functor, made_by = functor_sign
        if not isinstance(functor, Function):
            continue
        # Eisner (1996): what was composed this way is not the functor of another rule this way.
        if functor.direction == direction and made_by != COMPOSITION[direction]:
            values = matched(functor.argument, argument, is_strict)
            is_raised_in_vain = made_by == RAISING[direction] and functor.argument == argument
            if values is not None and not is_raised_in_vain:
                yield Sign(_bounded(substituted(functor.result, values))), APPLICATION[direction]
            if composed := _composed(functor, argument, is_strict):
                rule = COMPOSITION[direction]
                # Only then is there sure to be another derivation of whatever this could take.
                is_plain = (
                    is_fixed(functor) and is_fixed(argument) and composed.direction == direction
                )
                yield Sign(_bounded(composed), rule if is_plain else None), rule
        if shared := _shared(functor, argument, direction, is_strict):
            yield Sign(shared), ccg.SUBSTITUTION[direction]


def _composed(functor: Function, argument: Category, is_strict: bool) -> Function | None:
    """X/Y Y/Z ⇒ X/Z, with slashes of any direction. Strict rules cross only backward."""
    if not isinstance(argument, Function):
        return None
    crosses = is_strict and functor.direction != argument.direction
    rule = ccg.generalised(functor.direction, 1, crosses)
    if rule == ccg.FORWARD_CROSSED_COMPOSITION:
        return None
    if not rule.obeys(functor.restrictions + argument.restrictions):
        return None
    if (values := matched(functor.argument, argument.result, is_strict)) is None:
        return None
    return argument._replace(
        result=substituted(functor.result, values), argument=substituted(argument.argument, values)
    )


def _shared(
    functor: Function, argument: Category, direction: str, is_strict: bool
) -> Function | None:
    """>S: (X/Y)/Z Y/Z ⇒ X/Z        <S: Y/Z (X\\Y)/Z ⇒ X/Z"""
    inner = functor.result
    if not (
        isinstance(argument, Function)
        and isinstance(inner, Function)
        and isinstance(functor.argument, Primitive)
    ):
        return None
    restrictions = functor.restrictions + argument.restrictions
    if not is_strict and NO_CROSSING in functor.restrictions:
        # NLTK heeds “.” here only if the argument alone has it.
        restrictions = restrictions.replace(NO_CROSSING, "")
    fits = (
        ccg.SUBSTITUTION[direction].obeys(restrictions)
        and inner.direction == direction
        and functor.direction == argument.direction == FORWARD
        and inner.argument == argument.result
        and functor.argument == argument.argument
    )
    return argument._replace(result=inner.result) if fits else None


def raising(sign: Sign, neighbour: Sign, direction: str, is_strict: bool) -> Sign | None:
    """A primitive is raised over the last argument of a neighbour that has two or more."""
    phrase, verb = sign.category, neighbour.category
    if not (
        isinstance(phrase, Primitive)
        and isinstance(verb, Function)
        and isinstance(verb.result, Function)
    ):
        return None
    while isinstance(verb.result, Function):
        verb = verb.result
    # NLTK matches this way round, and so raises a phrase that lacks a feature which the verb wants.
    pair = (verb.argument, phrase) if is_strict else (phrase, verb.argument)
    if (
        verb.direction == direction
        or not isinstance(verb.result, Primitive)
        or matched(*pair, is_strict) is None
    ):
        return None
    raised = Function(verb.result, direction, verb._replace(argument=phrase), verb.restrictions)
    return Sign(raised, RAISING[direction])


def _bounded(category: Category) -> Category:
    if size(category) > MAX_ATOMS:
        raise LimitError(f"A category grew past the limit of {MAX_ATOMS} atoms.")
    return category
