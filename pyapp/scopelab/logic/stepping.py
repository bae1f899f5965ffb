"""Reduction one step at a time, for showing. Each step contracts the leftmost outermost redex."""

from collections.abc import Iterator
from typing import NamedTuple

from scopelab.base.text import Run
from scopelab.logic import operators as op
from scopelab.logic.reduction import undone
from scopelab.logic.terms import App, Const, Lam, Term, call, substitute, subterms

MAX_STEPS = 400


class Unreduced(NamedTuple):
    """The `term` that a rule builds for some `words`, and the `result` that it comes to.

    If λ-conversion alone does not reach the result, `last_step` names what does.
    """

    words: tuple[Run, ...]
    term: Term
    result: Term
    last_step: str = "simplification"


def redex(term: Term) -> App | None:
    """The application whose head and first argument are contracted next."""
    for part in subterms(term):
        if isinstance(part, App) and (
            isinstance(part.head, Lam)
            or (isinstance(part.head, Const) and undone(part.head, part.args[0]))
        ):
            return part
    return None


def reductions(term: Term) -> Iterator[tuple[str, Term]]:
    """The name of each step, and what it leads to."""
    while step := _contract(term):
        yield step
        term = step[1]


def _contract(term: Term) -> tuple[str, Term] | None:
    if isinstance(term, Lam):
        step = _contract(term.body)
        return step and (step[0], Lam(step[1], term.hint))
    if not isinstance(term, App):
        return None
    head, args = term.head, term.args
    if isinstance(head, Lam):
        return "λ-conversion", call(substitute(head.body, args[0]), *args[1:])
    if isinstance(head, Const) and (left := undone(head, args[0])):
        return "˅˄-cancellation" if head.name == op.DOWN else "projection", call(left, *args[1:])
    for place, arg in enumerate(args):
        if step := _contract(arg):
            return step[0], App(head, (*args[:place], step[1], *args[place + 1 :]))
    return None
