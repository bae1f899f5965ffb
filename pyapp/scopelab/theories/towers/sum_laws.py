"""The laws of sums, which translation uses so that a formula has no more sums than it needs.

    ∃X[X = a ⊕ b ∧ φ(X)]     is   φ(a ⊕ b)        and likewise under ∀, and for the x of *only*
    x ∈ σy[φ(y)]             is   φ(x)
    ∀x[x ∈ a ⊕ b → φ(x)]     is   φ(a) ∧ φ(b)     if a and b are atoms

>>> from scopelab.logic.printer import show
>>> from scopelab.logic.reader import read_term
>>> show(simplified(read_term("∃X[X = σy[dog(y)] ∧ ∀x[x ∈ X → bark(x)]]")))
'∀x[dog(x) → bark(x)]'
"""

from collections.abc import Iterator
from itertools import count

from scopelab.logic import operators as op
from scopelab.logic.names import INDIVIDUAL_LETTERS, individual
from scopelab.logic.sugar import distribution, is_sum_letter, star_of, sum_described
from scopelab.logic.terms import (
    App,
    Const,
    Lam,
    Term,
    Var,
    call,
    occurrences,
    operator,
    shift,
    substitute,
    word_of,
)

_SIGNS = (op.AMONG, op.SUM, op.PRESUPPOSED)


def has_sums(formula: Term) -> bool:
    """Or anything else that the laws may change."""
    return any([sign in formula.key() for sign in _SIGNS])


def simplified(formula: Term) -> Term:
    if not has_sums(formula):
        return formula
    return _relettered(_by_membership(_without_stand_ins(formula), ()), map(individual, count()))


def _relettered(term: Term, letters: Iterator[str], letter: str = "") -> Term:
    """Many variables have gone, or will not be shown. Those that are left start again from x."""
    if isinstance(term, Lam):
        if not letter and term.hint[0] in INDIVIDUAL_LETTERS:
            letter = next(letters)
        return Lam(_relettered(term.body, letters), letter or term.hint)
    if not isinstance(term, App) or star_of(term):
        return term
    last = term.args[-1]
    if (
        operator(term) in op.DETERMINERS
        and isinstance(last, Lam)
        and last.hint[0] in INDIVIDUAL_LETTERS
    ):
        letter = next(letters)  # for its restrictor and its scope alike
    else:
        letter = ""
    return App(term.head, tuple([_relettered(arg, letters, letter) for arg in term.args]))


def _without_stand_ins(term: Term, is_presupposed: bool = False) -> Term:
    if isinstance(term, Lam):
        return Lam(_without_stand_ins(term.body), term.hint)
    if not isinstance(term, App):
        return term
    name, binder = operator(term), term.args[0]
    if name in op.QUANTIFIERS and isinstance(binder, Lam):
        may_stand_in = is_presupposed or is_sum_letter(binder.hint)
        if may_stand_in and (split := _equation_apart(binder.body, name, 0)):
            value, rest = split
            return _without_stand_ins(substitute(rest, shift(value, -1)))
    return call(term.head, *[_without_stand_ins(arg, name == op.PRESUPPOSED) for arg in term.args])


def _equation_apart(body: Term, quantifier: str, index: int) -> tuple[Term, Term] | None:
    """What the variable `index` is said to be, and the `body` without that equation."""
    if not isinstance(body, App):
        return None
    name, first, last = operator(body), body.args[0], body.args[-1]
    if name == quantifier and isinstance(first, Lam):
        split = _equation_apart(first.body, quantifier, index + 1)
        if split and not occurrences(split[0], 0):
            return shift(split[0], -1), App(body.head, (Lam(split[1], first.hint),))
    elif name == op.IMPLIES and quantifier == op.ALL:
        split = _equation_apart(first, op.EXISTS, index)
        return split and (split[0], App(body.head, (split[1], last)))
    elif name == op.AND and quantifier == op.EXISTS:
        for side, other in ((first, last), (last, first)):
            if isinstance(side, App) and operator(side) == op.EQUALS:
                if side.args[0] == Var(index) and not occurrences(side.args[1], index):
                    return side.args[1], other
            elif split := _equation_apart(side, quantifier, index):
                parts = (split[1], last) if side is first else (first, split[1])
                return split[0], App(body.head, parts)
    return None


def _by_membership(term: Term, hints: tuple[str, ...]) -> Term:
    """`hints` are the letters of the variables in scope, the innermost first."""
    if isinstance(term, Lam):
        return Lam(_by_membership(term.body, (term.hint, *hints)), term.hint)
    if not isinstance(term, App):
        return term
    term = App(term.head, tuple([_by_membership(arg, hints) for arg in term.args]))
    if operator(term) == op.AMONG and (members := sum_described(term.args[1])):
        return substitute(members.body, term.args[0])
    spread = distribution(term)
    # *Each other* and a cumulative reading speak of the parts again, and are clearer unexpanded.
    if spread and operator(spread.whole) == op.SUM and op.AMONG not in spread.property.key():
        parts = op.operands(spread.whole, op.SUM)
        if all([_is_an_atom(part, hints) for part in parts]):
            *others, whole = [substitute(spread.property.body, part) for part in parts]
            for said in reversed(others):
                whole = App(Const(op.AND, word_of(term)), (said, whole))
            return whole
    return term


def _is_an_atom(term: Term, hints: tuple[str, ...]) -> bool:
    if isinstance(term, Var):
        return not is_sum_letter(hints[term.index])
    return sum_described(term) is None
