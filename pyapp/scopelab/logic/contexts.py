"""Opaque contexts: the clauses and properties that a predicate such as *think* takes."""

from scopelab.logic import operators as op
from scopelab.logic.terms import App, Lam, Term, basic_of, operator, subterms, word_of


def is_clause(argument: Term) -> bool:
    """Whether `argument` holds a formula, perhaps under ˄ and λ, and not just an individual."""
    while isinstance(argument, Lam) or operator(argument) == op.UP:
        assert isinstance(argument, App | Lam)
        argument = argument.body if isinstance(argument, Lam) else argument.args[0]
    if not isinstance(argument, App):
        return basic_of(argument) == "t"
    name = operator(argument)
    if name in op.UNDOES:
        return len(argument.args) > 1
    return not is_function(argument) and name not in (op.IOTA, op.PAIR)


def is_function(term: Term) -> bool:
    """Whether `term` is one such as *mother(ada)* or *ada ⊕ bruno*."""
    name = operator(term)
    gives_a_value = basic_of(term) not in ("", "t")  # *rain* is a clause, with an event or without
    return name == op.SUM or (bool(name) and name not in op.ARITY and gives_a_value)


def is_opaque(term: Term) -> bool:
    """Whether `term` is □φ, or a predicate with a clause among its arguments."""
    name = operator(term)
    if name in op.ARITY or not name or not isinstance(term, App):
        return name == op.NECESSARILY
    return any([is_clause(arg) for arg in term.args])


def opaque_words(formula: Term) -> set[int | None]:
    """The positions of the words that make an opaque context."""
    return {word_of(part) for part in subterms(formula) if is_opaque(part)}
