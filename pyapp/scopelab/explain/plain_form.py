"""Formulas without what only one theory's notation needs, so that theories can be compared."""

from scopelab.base.limits import Budget
from scopelab.explain.referents import NOTHING_BUT, is_relative_to_a_noun
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause
from scopelab.logic.reduction import apply
from scopelab.logic.terms import App, Const, Lam, Term, Var, call, map_subterms, operator, respelt


def plain_form(term: Term) -> Term:
    """The term without ˄, ˅ or primes, and with a clause where a verb took a property.

    So PTQ's `try_to(john, ˄λx. walk′(x))` becomes `try_to(john, walk(john))`.
    """
    if isinstance(term, Const):
        is_primed = op.PRIME in term.name
        return respelt(term, term.name.removesuffix(op.PRIME), term.word) if is_primed else term
    is_adjective = is_relative_to_a_noun(term)
    term = map_subterms(term, plain_form)
    # *Only loves her own mother* and *only loves Ada's mother* exclude different things.
    if not isinstance(term, App) or is_adjective or operator(term) == NOTHING_BUT:
        return term
    name, first, last = operator(term), term.args[0], term.args[-1]
    if name in (op.UP, op.DOWN):
        return call(first, *term.args[1:])
    is_verb = name and name not in op.ARITY and len(term.args) == 2 and not is_clause(first)
    if is_verb and isinstance(last, Lam) and is_clause(last) and not takes_a_property(last):
        return App(term.head, (first, apply(last, (first,), Budget())))
    return term


def takes_a_property(binder: Lam) -> bool:
    """Whether `binder` applies its variable, as the quantifier λP. ∃x[unicorn(x) ∧ P(x)] does."""
    pending = [(binder.body, 0)]
    for term, depth in pending:
        if isinstance(term, Lam):
            pending.append((term.body, depth + 1))
        elif isinstance(term, App):
            if term.head == Var(depth):
                return True
            pending += [(arg, depth) for arg in term.args]
    return False
