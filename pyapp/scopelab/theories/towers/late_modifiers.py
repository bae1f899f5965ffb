"""Gives a verb phrase a place for a modifier, as *Ada sang, and Bruno did on Friday* needs.

A lexical rule gives a verb that place if it has a modifier of its own. This antecedent had none.

>>> from scopelab.logic.names import uttered
>>> from scopelab.logic.printer import show
>>> from scopelab.logic.reader import read_term
>>> show(with_a_modifier(uttered(read_term("λk. k(sing)"), "", 1), verb=1))
'λk. k(λm x. ∃e[sing(e, x) ∧ m(e)])'
"""

from scopelab.base.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.reduction import apply
from scopelab.logic.signature import EVENT, is_over_events
from scopelab.logic.terms import App, Lam, Term, Typed, Var, call, operator, shift, word_of


def with_a_modifier(term: Term, verb: int, depth: int = -1) -> Term:
    """For a tower of one level, whose continuation is the variable `depth`."""
    if isinstance(term, Lam):
        return Lam(with_a_modifier(term.body, verb, depth + 1), term.hint)
    if not isinstance(term, App):
        return term
    if term.head == Var(depth):
        clause = apply(shift(term.args[0], 2), [Var(0)], Budget())
        return call(term.head, Lam(Lam(_modified(clause, verb, 1)), "m"))
    return App(term.head, tuple([with_a_modifier(arg, verb, depth) for arg in term.args]))


def _modified(term: Term, verb: int, modifier: int) -> Term:
    """With the variable `modifier` said of the event of the word at `verb`."""
    if isinstance(term, Lam):
        return Lam(_modified(term.body, verb, modifier + 1), term.hint)
    if not isinstance(term, App):
        return term
    said = call(Var(modifier + 1), Var(0))
    if word_of(term) == verb and is_over_events(term) and isinstance(term.args[0], Lam):
        return call(term.head, Lam(op.build(op.AND, term.args[0].body, said), "e"))
    if word_of(term) == verb and operator(term) not in op.ARITY:
        atom = call(term.head, Var(0), *[shift(arg, 1) for arg in term.args])
        return call(Typed(op.EXISTS, verb, EVENT), Lam(op.build(op.AND, atom, said), "e"))
    return App(term.head, tuple([_modified(arg, verb, modifier) for arg in term.args]))
