"""What a typed situation must judge, though a search never has to.

The search is given first-order formulas, and finds a value for every function. A typed situation
meets questions as they stand. Its degrees are numbers such as 1.8, and it may leave one out.
"""

from collections.abc import Iterable
from itertools import islice
from operator import eq, ge, gt, le, lt

from scopelab.base.limits import Budget
from scopelab.explain.models.glosses import without_tense
from scopelab.explain.models.measures import MEASURE, RANK, adjective_of, height_of, measures_in
from scopelab.explain.models.situation import (
    NOTHING,
    Assignment,
    Situation,
    UnsettledError,
    sum_of,
)
from scopelab.explain.models.sum_ranges import demands_of
from scopelab.logic import operators as op
from scopelab.logic.signature import body_of, is_over_sums, is_sum, range_of, ranging, width_of
from scopelab.logic.terms import (
    App,
    Const,
    Lam,
    Term,
    Var,
    map_subterms,
    operator,
    substitute,
    subterms,
)

_SIGNS = {op.EQUALS: eq, op.AT_LEAST: ge, op.GREATER: gt, op.AT_MOST: le, op.LESS: lt}
_MOST_SUMS_OFFERED = 11  # all those of four individuals


def first_order(term: Term) -> Term:
    """A formula with the same words, said of the same things, but no question and no tuple.

    It does not mean the same. It tells what a situation must speak of.
    """
    name = operator(term)
    if not isinstance(term, App):
        return map_subterms(term, first_order)
    if name == op.WHETHER:
        return first_order(term.args[0])
    if name == op.WHICH and asks_for_a_number(term):
        return first_order(substitute(body_of(term.args[1]), Const("1")))
    if name == op.WHICH or (name in op.PROPORTIONAL and width_of(term) > 1):
        return first_order(_some(range_of(term), *term.args))
    return map_subterms(term, first_order)


def _some(basic: str, restrictor: Term, scope: Term) -> Term:
    if not (isinstance(restrictor, Lam) and isinstance(scope, Lam)):
        return op.build(op.AND, restrictor, scope)
    return ranging(op.EXISTS, basic, Lam(_some(basic, restrictor.body, scope.body), scope.hint))


def asks_for_a_number(question: App) -> bool:
    """Whether its variable is the n of some `exactly n`, as in *how many students sing*."""
    number = Const("{n}")
    answer = substitute(body_of(question.args[1]), number)
    counts = [part for part in subterms(answer) if operator(part) in op.COUNTING]
    return any([isinstance(count, App) and count.args[0] == number for count in counts])


def places_of_sums(formulas: Iterable[Term | None]) -> dict[tuple[str, int, int], list[Term]]:
    """For a predicate, its arity and a place: the sums that stand there, or their quantifiers."""
    places: dict[tuple[str, int, int], list[Term]] = {}

    def note(term: Term, binders: tuple[Term, ...]) -> None:
        if not isinstance(term, App):
            return
        for place, arg in enumerate(term.args):
            filler = binders[arg.index] if isinstance(arg, Var) else arg
            if isinstance(arg, Lam):
                note(arg.body, (term, *binders))
            elif operator(term) not in op.ARITY and (is_over_sums(filler) or is_sum(filler)):
                places.setdefault((operator(term), len(term.args), place), []).append(filler)
            else:
                note(arg, binders)

    for formula in filter(None, formulas):
        note(formula, ())
    return places


class TypedSituation(Situation):
    """Raises `UnsettledError` where a formula compares a degree that is not given."""

    __slots__ = ()

    def spelt_as(self, constants: Iterable[str]) -> "TypedSituation":
        return TypedSituation(*super().spelt_as(constants))

    def sums_for(self, filler: Term) -> list[str]:
        """The first few sums that one of the `places_of_sums` could have here."""
        if isinstance(filler, App) and is_over_sums(filler):
            demands, atoms = demands_of(filler), self.domain()
            for binder in demands.properties:
                allowed = atoms if binder.loose else self.extension(binder, Budget(), ())
                atoms = [atom for atom in atoms if atom in allowed]
            subsets = (subset for subset in demands.subsets(atoms) if len(subset) > 1)
            return list(map(sum_of, islice(subsets, _MOST_SUMS_OFFERED)))
        value = NOTHING if filler.loose else self._individual(filler, Budget(), ())
        return [value] if op.SUM in value else []

    def is_true(self, term: Term, budget: Budget, given: Assignment = ()) -> bool:
        """A degree is no member of the domain, so a comparison is settled here."""
        if not (
            isinstance(term, App) and operator(term) in _SIGNS and any(map(_is_measured, term.args))
        ):
            return super().is_true(term, budget, given)
        budget.spend(len(self.facts))
        first, second = [self._degree(arg, budget, given) for arg in term.args]
        if NOTHING in (first, second):
            return False
        if RANK in first + second and operator(term.args[0]) != operator(term.args[1]):
            raise UnsettledError("An order is not enough for this. Give the degrees as numbers.")
        return bool(_SIGNS[operator(term)](height_of(first), height_of(second)))

    def _degree(self, term: Term, budget: Budget, given: Assignment) -> str:
        if not (isinstance(term, App) and _is_measured(term)):
            return self._individual(term, budget, given)
        if (holder := self._individual(term.args[0], budget, given)) == NOTHING:
            return NOTHING
        measures, timeless = measures_in(self.facts), without_tense(operator(term))[0]
        for name in (operator(term), timeless):  # what was typed with no tense holds at all times
            if degree := measures.get(name, {}).get(holder):
                return degree
        adjective = adjective_of(timeless)
        raise UnsettledError(
            f"It depends on how {adjective} {holder} is. Write, say, “{adjective}({holder}) = 3”."
        )


def _is_measured(term: Term) -> bool:
    return isinstance(term, App) and operator(term).startswith(MEASURE) and len(term.args) == 1
