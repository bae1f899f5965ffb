"""NLTK's default rules: application, composition, substitution, and raising next to a verb."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from scopelab.base.errors import LimitError
from scopelab.logic.reader import read_term
from scopelab.logic.terms import Term
from scopelab.theories.nltk.categories import (
    BACKWARD,
    FORWARD,
    Category,
    Function,
    Primitive,
    is_fixed,
    matched,
    size,
    substituted,
)

MAX_ATOMS = 90


class Rule(NamedTuple):
    """The `meaning` takes the premises from left to right."""

    name: str
    meaning: Term
    note: str


def _pair(kind: str, body: str, note: str) -> dict[str, Rule]:
    return {
        FORWARD: Rule(f">{kind}", read_term(f"λf g. {body}"), f"Forward {note}"),
        BACKWARD: Rule(f"<{kind}", read_term(f"λg f. {body}"), f"Backward {note}"),
    }


APPLICATION = _pair("", "f(g)", "application: a functor takes its argument.")
COMPOSITION = _pair("B", "λx. f(g(x))", "composition: the argument still lacks one of its own.")
SUBSTITUTION = _pair("S", "λx. f(x, g(x))", "substitution: both lack the same argument.")
RAISING = {
    direction: Rule(name, read_term("λa p. p(a)"), "Type raising: an argument becomes a functor.")
    for direction, name in ((FORWARD, ">T"), (BACKWARD, "<T"))
}


class Sign(NamedTuple):
    """`last` names the rule that made it, if the normal form needs to know."""

    category: Category
    last: str = ""


@contextmanager
def terminating() -> Iterator[None]:
    """Meanings have no types here, so one may reduce for ever."""
    try:
        yield
    except RecursionError:
        raise LimitError(
            "A meaning does not reduce to a normal form within the limit on depth."
        ) from None


def combinations(left: Sign, right: Sign, is_strict: bool) -> Iterator[tuple[Sign, Rule]]:
    for direction, functor, other in ((FORWARD, left, right), (BACKWARD, right, left)):
        own, argument = functor.category, other.category
        if not isinstance(own, Function):
            continue
        if (
            own.direction == direction and functor.last != COMPOSITION[direction].name
        ):  # Eisner (1996)
            values = matched(own.argument, argument, is_strict)
            is_in_vain = functor.last == RAISING[direction].name and own.argument == argument
            if values is not None and not is_in_vain:
                yield Sign(_bounded(substituted(own.result, values))), APPLICATION[direction]
            if composed := _composed(own, argument, is_strict):
                is_plain = is_fixed(own) and is_fixed(argument) and composed.direction == direction
                yield (
                    Sign(_bounded(composed), COMPOSITION[direction].name * is_plain),
                    COMPOSITION[direction],
                )
        if shared := _shared(own, argument, direction, is_strict):
            yield Sign(shared), SUBSTITUTION[direction]


def _composed(functor: Function, argument: Category, is_strict: bool) -> Function | None:
    """X/Y Y/Z ⇒ X/Z, with slashes of any direction."""
    if not isinstance(argument, Function):
        return None
    restrictions = functor.restrictions + argument.restrictions
    is_crossed = functor.direction != argument.direction
    if "," in restrictions or (
        is_strict and is_crossed and ("." in restrictions or functor.direction == FORWARD)
    ):
        return None
    if (values := matched(functor.argument, argument.result, is_strict)) is None:
        return None
    return argument._replace(
        result=substituted(functor.result, values), argument=substituted(argument.argument, values)
    )


def _shared(functor: Function, other: Category, direction: str, is_strict: bool) -> Function | None:
    """>S: (X/Y)/Z Y/Z ⇒ X/Z        <S: Y/Z (X\\Y)/Z ⇒ X/Z"""
    inner = functor.result
    if not (
        isinstance(other, Function)
        and isinstance(inner, Function)
        and isinstance(functor.argument, Primitive)
    ):
        return None
    restrictions = functor.restrictions + other.restrictions
    may_cross = (
        "." not in restrictions
        if is_strict
        else "." not in other.restrictions or "." in functor.restrictions
    )
    if (
        "," in restrictions
        or inner.direction != direction
        or not (direction == FORWARD or may_cross)
    ):
        return None
    fits = functor.direction == other.direction == FORWARD and (
        inner.argument,
        functor.argument,
    ) == (other.result, other.argument)
    return other._replace(result=inner.result) if fits else None


def raising(sign: Sign, neighbour: Sign, direction: str, is_strict: bool) -> Sign | None:
    """A primitive is raised over the last argument of a neighbour that has two or more."""
    own, verb = sign.category, neighbour.category
    if not (
        isinstance(own, Primitive)
        and isinstance(verb, Function)
        and isinstance(verb.result, Function)
    ):
        return None
    while isinstance(verb.result, Function):
        verb = verb.result
    # NLTK matches this way round, and so raises a phrase that lacks a feature which the verb wants.
    pair = (verb.argument, own) if is_strict else (own, verb.argument)
    if (
        verb.direction == direction
        or not isinstance(verb.result, Primitive)
        or matched(*pair, is_strict) is None
    ):
        return None
    raised = Function(verb.result, direction, verb._replace(argument=own), verb.restrictions)
    return Sign(raised, RAISING[direction].name)


def _bounded(category: Category) -> Category:
    if size(category) > MAX_ATOMS:
        raise LimitError(f"A category grew past the limit of {MAX_ATOMS} atoms.")
    return category
