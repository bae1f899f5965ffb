"""Which sums a quantifier such as ∃X must try. Twenty individuals have a million sums.

A situation *lists* the few sums that its facts speak of. Those are enough for two kinds of ∃X:

    ∃X[|X| = 3 ∧ lift(X, p)]      since it is false of any sum that no fact speaks of;
    one that is asserted          since a situation can list its witness.

Any other ∃X must try every sum that is of the size that it demands. ∀X is treated as ¬∃X¬.

>>> from scopelab.logic.reader import read_term
>>> has_listed_range(read_term("∃X[|X| = 3 ∧ lift(X, piano)]"))
True
>>> has_listed_range(read_term("∃X[|X| = 3 ∧ ¬lift(X, piano)]"))
False
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from scopelab.logic import operators as op
from scopelab.logic.signature import LISTED_SUMS, body_of, is_over_sums, ranging
from scopelab.logic.sugar import distribution, size_of
from scopelab.logic.terms import (
    App,
    Lam,
    Term,
    Var,
    basic_of,
    map_subterms,
    occurrences,
    operator,
    shift,
    subterms,
)


class Demands(NamedTuple):
    """What a sum must be like to matter to a quantifier: its size, and its atoms' `properties`."""

    size: int = 1
    is_exact: bool = False
    properties: tuple[Lam, ...] = ()

    def subsets(self, atoms: Sequence[str]) -> Iterator[tuple[str, ...]]:
        largest = self.size if self.is_exact else len(atoms)
        for size in range(max(self.size, 1), largest + 1):
            yield from combinations(atoms, size)


def demands_of(quantified: App) -> Demands:
    """Those of ∃X∃y[|X| = 3 ∧ *boy(X) ∧ …], or of ∀X∀y[|X| = 3 ∧ *boy(X) → …]."""
    body, depth = body_of(quantified.args[0]), 0
    while isinstance(body, App) and operator(body) == operator(quantified):
        body, depth = body_of(body.args[0]), depth + 1
    if operator(quantified) == op.ALL:
        if not (isinstance(body, App) and operator(body) == op.IMPLIES):
            return Demands()
        body = body.args[0]
    demands = Demands()
    for part in op.conjuncts(body):
        size, spread = size_of(part), distribution(part)
        if size and size.whole == Var(depth) and size.number.key().isdecimal():
            is_exact = size.determiner == "exactly"
            demands = demands._replace(size=int(size.number.key()), is_exact=is_exact)
        elif spread and spread.whole == Var(depth) and _is_free_of(spread.property, depth + 1):
            outside = Lam(shift(spread.property.body, -depth - 1, 1), spread.property.hint)
            demands = demands._replace(properties=(*demands.properties, outside))
    return demands


def has_listed_range(quantified: App) -> bool:
    """Whether a quantifier over sums need try only the atoms and the listed sums."""
    if basic_of(quantified) == LISTED_SUMS:
        return True
    return _if_unlisted(body_of(quantified.args[0]), 0) == (operator(quantified) == op.ALL)


def with_listed_witnesses(formula: Term, is_asserted: bool | None = True) -> Term:
    """`formula` with each quantifier marked that need try only the listed sums.

    The result entails `formula`. `is_asserted` is None for a part that counts both ways.
    """
    name = operator(formula)
    if not isinstance(formula, App) or name in (op.IFF, op.IOTA) or name not in op.ARITY:
        return map_subterms(formula, lambda part: with_listed_witnesses(part, None))
    denied = None if is_asserted is None else not is_asserted
    signs = {op.NOT: [denied], op.IMPLIES: [denied, is_asserted]}
    signs |= dict.fromkeys((op.AND, op.OR, *op.QUANTIFIERS, "at_least"), [is_asserted] * 3)
    signs["most"] = signs["many"] = [None, is_asserted]
    args = [
        _within_binders(arg, sign)
        for arg, sign in zip(formula.args, signs.get(name, [None] * 3), strict=False)
    ]
    if is_over_sums(formula) and (is_asserted == (name == op.EXISTS) or has_listed_range(formula)):
        return ranging(name, LISTED_SUMS, *args)
    return App(formula.head, tuple(args))


def can_sum_crowds(formulas: Iterable[Term]) -> bool:
    """Whether it is safe for each sum to have all of a crowd or none of it."""
    for part in [part for formula in formulas for part in subterms(formula)]:
        if not isinstance(part, App):
            continue
        if operator(part) == op.PART or (operator(part) == op.SUM and part.loose):
            return False
        if is_over_sums(part):
            may_count_one = demands_of(part).size < 2 and _has_its_atoms_used(part.args[0], -1)
            if may_count_one or not has_listed_range(part):
                return False
    return True


def _is_free_of(term: Term, binders: int) -> bool:
    return not any([occurrences(term, index) for index in range(binders)])


def _has_its_atoms_used(term: Term, index: int) -> bool:
    if isinstance(term, Lam):
        return _has_its_atoms_used(term.body, index + 1)
    if not isinstance(term, App):
        return False
    is_used = operator(term) == op.AMONG and term.args[1] == Var(index)
    return is_used or any([_has_its_atoms_used(arg, index) for arg in term.args])


def _within_binders(term: Term, is_asserted: bool | None) -> Term:
    if isinstance(term, Lam):
        return Lam(_within_binders(term.body, is_asserted), term.hint)
    return with_listed_witnesses(term, is_asserted)


def _if_unlisted(formula: Term, index: int) -> bool | None:
    """Its value if no fact speaks of the variable `index`. None if that leaves it open."""
    if isinstance(formula, Lam):
        return _if_unlisted(formula.body, index + 1)
    if not isinstance(formula, App) or formula.loose <= index:
        return None
    name = operator(formula)
    if name not in op.ARITY:
        return False if Var(index) in formula.args else None
    values = [_if_unlisted(arg, index) for arg in formula.args]
    if name in (op.NOT, op.IMPLIES) and values[0] is not None:
        values[0] = not values[0]
    if name in (op.NOT, op.PRESUPPOSED, *op.QUANTIFIERS):
        return values[0]
    if name == op.IFF:
        return None if None in values else values[0] == values[1]
    if name in op.CONNECTIVES:
        settling = name != op.AND  # the value with which one side settles the whole
        return settling if settling in values else None if None in values else not settling
    needs_a_case = name in ("most", "many") or (
        name in op.COUNTING and formula.args[0].key() != "0"
    )
    return False if needs_a_case and False in values else None
