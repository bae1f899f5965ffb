"""Atomic formulas, and the special terms that stand in them while a paraphrase is made."""

from typing import TypeGuard

from scopelab.explain.plain_form import takes_a_property
from scopelab.grammar import phrasing
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause, is_opaque
from scopelab.logic.terms import App, Const, Free, Lam, Term, operator, subterms

# An argument that a sentence leaves out: ∃x[invite(x, john)] becomes invite(UNSAID, john).
UNSAID = Const("{unsaid}")


class Variable(Free):
    """A variable whose binder is being said.

    `mention` is how to refer back to it: *the poem*, or its `letter`. It is empty until the
    variable has been introduced.
    """

    __slots__ = ("letter", "mention")

    def __init__(self, number: int, letter: str) -> None:
        super().__init__(f"{{{number}}}")
        self.letter = letter
        self.mention = ""


class WithAdverb(Const):
    """A verb and its adverb as one predicate: talk(x) ∧ loudly(x) is said as *x talks loudly*."""

    __slots__ = ("adverb", "verb")

    def __init__(self, verb: Const, adverb: Const) -> None:
        super().__init__(f"{verb.name} {adverb.name}")
        self.verb = verb
        self.adverb = adverb


def is_atom(term: Term) -> TypeGuard[App]:
    """Whether `term` is a predicate, or identity, with only individuals as its arguments."""
    name = operator(term)
    is_predicate = name == op.EQUALS or (name != "" and name not in op.ARITY)
    return is_predicate and not is_opaque(term)


def headed_by(term: Term, *names: str) -> TypeGuard[App]:
    return operator(term) in names


def disjuncts(term: Term) -> list[Term]:
    """The parts of a disjunction, however it is bracketed."""
    if headed_by(term, op.OR):
        return [part for arg in term.args for part in disjuncts(arg)]
    return [term]


def subject_of(atom: App) -> Term:
    """The first argument that is said."""
    return next((arg for arg in atom.args if arg != UNSAID), UNSAID)


def mentions(term: Term, individual: Term) -> int:
    return list(subterms(term)).count(individual)


def shape_of(term: App) -> str:
    """The kinds of the arguments, as a `say` statement has them: "xp" for think(ada, sing(ada))."""
    return "".join(map(_kind_of_argument, term.args))


def _kind_of_argument(argument: Term) -> str:
    if argument == UNSAID:
        return phrasing.UNSAID
    if isinstance(argument, Lam):
        return phrasing.QUANTIFIER if takes_a_property(argument) else "λ"  # which no pattern takes
    return phrasing.CLAUSE if is_clause(argument) else phrasing.INDIVIDUAL
