"""A disjunctive normal form, so that it makes no difference how far out an idle ∨ stands.

∧, ∃ and the tenses distribute over ∨, and ∃x[x = a ∧ φ] is φ with a for x. So *Ada sees Bo or
Cy* has one form, whether *or* takes scope over the sentence or only over the object:

    see(ada, bo) ∨ see(ada, cy)        ∃x[(x = bo ∨ x = cy) ∧ see(ada, x)]
"""

from typing import TypeAlias

from scopelab.base.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.terms import (
    App,
    Const,
    Lam,
    Term,
    Var,
    map_subterms,
    occurrences,
    operator,
    shift,
    substitute,
)

# A disjunction of conjunctions.
_Cases: TypeAlias = list[frozenset[Term]]
_MAX_CASES = 128


class _TooManyCasesError(Exception):
    """The form is exponential, so a large formula is left as it is."""


def distributed(formula: Term, budget: Budget) -> Term:
    """An equivalent formula. One without ∨ or = is returned as it is."""
    if op.OR not in formula.key() and op.EQUALS not in formula.key():
        return formula
    try:
        return _Distributor(budget).inside(formula)
    except _TooManyCasesError:
        return formula


def identified(conjunct: Term) -> Term | None:
    """The name or variable that `conjunct` equates the innermost variable with, if any."""
    if isinstance(conjunct, App) and operator(conjunct) == op.EQUALS:
        for variable, value in (conjunct.args, conjunct.args[::-1]):
            if variable == Var(0) != value and isinstance(value, Var | Const):
                return shift(value, -1)
    return None


def _conjunction(case: frozenset[Term]) -> Term:
    return op.conjoin(sorted(case, key=lambda part: part.key()))


class _Distributor:
    def __init__(self, budget: Budget) -> None:
        self._budget = budget

    def inside(self, term: Term) -> Term:
        """`term`, of any type, with each formula in it in normal form."""
        if operator(term) in (op.NOT, op.AND, op.OR, op.IMPLIES, *op.QUANTIFIERS, *op.MODALS):
            return op.conjoin([_conjunction(case) for case in self._cases(term, True)], op.OR)
        return map_subterms(term, self.inside)

    def _cases(self, term: Term, sign: bool) -> _Cases:
        """The ways for `term` to have the truth value `sign`, each a set of conjuncts."""
        self._budget.spend(10)
        name = operator(term)
        if isinstance(term, App):
            first, last = term.args[0], term.args[-1]
            if name == op.NOT:
                return self._cases(first, not sign)
            if name in (op.AND, op.OR, op.IMPLIES):
                left = self._cases(first, sign != (name == op.IMPLIES))
                right = self._cases(last, sign)
                is_both = (name == op.AND) == sign
                return self._both(left, right) if is_both else self._fewest(left + right)
            if name in op.MODALS or (name in op.QUANTIFIERS and isinstance(first, Lam)):
                is_existential = name not in (op.ALL, op.NECESSARILY)
                cases = self._existential(name, first, is_existential)
                return cases if sign == is_existential else self._not(cases)
            term = map_subterms(term, self.inside) if name not in op.QUANTIFIERS else term
        return [frozenset([term if sign else op.build(op.NOT, term)])]

    def _existential(self, name: str, scope: Term, sign: bool) -> _Cases:
        """The cases of ∃φ, or of a tense on φ. If `sign` is false, those of ∃¬φ or ¬□φ."""
        if not isinstance(scope, Lam):
            bodies = [_conjunction(case) for case in self._cases(scope, sign)]
            if sign:
                return [frozenset([op.build(name, body)]) for body in bodies]
            return [frozenset([op.negated(op.build(name, op.negated(body)))]) for body in bodies]
        cases = []
        for case in self._cases(scope.body, sign):
            parts = sorted(case, key=lambda part: part.key())
            equation = next(filter(identified, parts), None)
            if equation and len(case) > 1 and (value := identified(equation)):
                cases += self._cases(substitute(_conjunction(case - {equation}), value), True)
                continue
            bound = frozenset([part for part in case if occurrences(part, 0)])
            quantified = [op.build(op.EXISTS, Lam(_conjunction(bound)))] if bound else []
            cases.append(frozenset([*quantified, *[shift(part, -1) for part in case - bound]]))
        return self._fewest(cases)

    def _not(self, cases: _Cases) -> _Cases:
        result: _Cases = [frozenset()]
        for case in cases:
            result = self._both(result, [frozenset([op.negated(literal)]) for literal in case])
        return result

    def _both(self, left: _Cases, right: _Cases) -> _Cases:
        return self._fewest([first | second for first in left for second in right])

    def _fewest(self, cases: _Cases) -> _Cases:
        """A case that asks for more than another adds nothing."""
        kept: _Cases = []
        for case in sorted(cases, key=len):
            self._budget.spend(1 + len(kept))
            if not any([smaller <= case for smaller in kept]):
                kept.append(case)
            if len(kept) > _MAX_CASES:
                raise _TooManyCasesError
        return kept
