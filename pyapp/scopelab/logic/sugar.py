"""Notations that stand for longer formulas: how to build each one, and how to recognise it.

Reasoners see only the longer formula. The reader and the printer use the short one.

    σx[student(x)]    ιX[∀x[x ∈ X ↔ student(x)]]       the sum of all the students (Link 1983)
    *boy(X)           ∀x[x ∈ X → boy(x)]               each part of X is a boy
    |X| = 3           exactly 3 x[x ∈ X][x ∈ X]        and |X| ≥ 3 for at_least

>>> from scopelab.logic.printer import show
>>> from scopelab.logic.reader import read_term
>>> show(read_term("∃X[∀y[y ∈ X → boy(y)] ∧ at_least 2 y[y ∈ X][y ∈ X]]"))
'∃X[*boy(X) ∧ |X| ≥ 2]'
"""

from typing import NamedTuple

from scopelab.logic import operators as op
from scopelab.logic.terms import (
    App,
    Const,
    Lam,
    Term,
    Var,
    call,
    map_subterms,
    occurrences,
    operator,
    shift,
    subterms,
)

SUM_OF, UNEQUAL = "σ", "≠"
SIZE_SIGNS = {"exactly": op.EQUALS, "at_least": op.AT_LEAST}
UNSEEN_LETTER = "a"  # for a variable that the short notation hides


class Size(NamedTuple):
    """The `whole` has so many atoms. `determiner` is `exactly` or `at_least`."""

    whole: Term
    determiner: str
    number: Term


class Distribution(NamedTuple):
    """Each atom of the `whole` has the `property`."""

    whole: Term
    property: Lam


def is_sum_letter(hint: str) -> bool:
    """A capital ranges over sums, as in Link."""
    return hint[0] in "XYZ"


def sum_of_all(members: Lam) -> Term:
    """σx[φ]."""
    same = op.build(op.IFF, op.build(op.AMONG, Var(0), Var(1)), shift(members.body, 1, 1))
    return op.build(op.IOTA, Lam(op.build(op.ALL, Lam(same, members.hint)), "X"))


def sum_described(term: Term) -> Lam | None:
    """λx.φ, if `term` is σx[φ]."""
    outer = _binder(op.IOTA, term)
    inner = outer and _binder(op.ALL, outer.body)
    if not (inner and isinstance(inner.body, App) and operator(inner.body) == op.IFF):
        return None
    among, condition = inner.body.args
    if among != op.build(op.AMONG, Var(0), Var(1)) or occurrences(condition, 1):
        return None
    return Lam(shift(condition, -1, 1), inner.hint)


def sized(size: Size) -> Term:
    """|X| = n, or |X| ≥ n."""
    atoms = Lam(op.build(op.AMONG, Var(0), shift(size.whole, 1)), UNSEEN_LETTER)
    return op.build(size.determiner, size.number, atoms, atoms)


def size_of(term: Term) -> Size | None:
    if not (isinstance(term, App) and operator(term) in SIZE_SIGNS and len(term.args) == 3):
        return None
    number, restrictor, scope = term.args
    whole = whole_of(scope.body) if isinstance(scope, Lam) and restrictor == scope else None
    return Size(whole, operator(term), number) if whole else None


def starred(predicate: Term, whole: Term) -> Term:
    """*P(X)."""
    among = op.build(op.AMONG, Var(0), shift(whole, 1))
    each = op.build(op.IMPLIES, among, call(shift(predicate, 1), Var(0)))
    return op.build(op.ALL, Lam(each))


def distribution(term: Term) -> Distribution | None:
    """For ∀x[x ∈ X → φ], whatever φ is."""
    binder = _binder(op.ALL, term)
    if not (binder and isinstance(binder.body, App) and operator(binder.body) == op.IMPLIES):
        return None
    among, said = binder.body.args
    whole = whole_of(among)
    return Distribution(whole, Lam(said, binder.hint)) if whole else None


def star_of(term: Term) -> tuple[Const, Term] | None:
    """The predicate and the sum, if `term` is *P(X)."""
    spread = distribution(term)
    said = spread and spread.property.body
    if not (spread and isinstance(said, App) and isinstance(said.head, Const)):
        return None
    is_simple = said.args == (Var(0),) and said.head.name not in op.ARITY
    return (said.head, spread.whole) if is_simple else None


def whole_of(among: Term) -> Term | None:
    """X, as seen from outside the binder of x, if `among` is x ∈ X."""
    if not (isinstance(among, App) and operator(among) == op.AMONG and len(among.args) == 2):
        return None
    atom, whole = among.args
    return shift(whole, -1) if atom == Var(0) and not occurrences(whole, 0) else None


def more_as_most(term: App) -> Term:
    """There are more As than Bs just if most of what is only one of the two is an A."""
    larger, smaller = [arg for arg in term.args if isinstance(arg, Lam)]
    differ = op.negated(op.build(op.IFF, larger.body, smaller.body))
    return op.build("most", Lam(differ, larger.hint), larger)


def is_question(formula: Term) -> bool:
    """Whether `formula` asks something. One that only embeds a question does not."""
    name = operator(formula)
    if isinstance(formula, Lam):
        return is_question(formula.body)
    if isinstance(formula, App) and name in (*op.CONNECTIVES, *op.QUANTIFIERS):
        return any([is_question(arg) for arg in formula.args])
    return name in op.QUESTIONS


def presupposed_and_asserted(formula: Term) -> tuple[list[Term], Term]:
    """The φ of each ∂φ, and the formula without them.

    A presupposition about a variable cannot be said apart from its binder, and so it stays.
    """
    presupposed = [
        part.args[0] for part in subterms(formula) if isinstance(part, App) and _projects(part)
    ]

    def asserted(term: Term) -> Term:
        term = map_subterms(term, asserted)
        if isinstance(term, App) and operator(term) == op.AND and _projects(term.args[0]):
            return term.args[1]
        return term

    parts = list(dict.fromkeys(map(asserted, presupposed)))
    return (parts, asserted(formula)) if parts else ([], formula)


def _projects(term: Term) -> bool:
    return operator(term) == op.PRESUPPOSED and not term.loose


def _binder(name: str, term: Term) -> Lam | None:
    if isinstance(term, App) and operator(term) == name and isinstance(term.args[-1], Lam):
        return term.args[-1]
    return None
