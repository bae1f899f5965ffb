"""Marks the universals that can be said with *other*: *taller than every other student*.

In ιx[student(x) ∧ ∀y[student(y) ∧ y ≠ x → …]], y ranges over just what x is, bar x itself. So
y ≠ x becomes OTHER(y). *Other* goes back to the nearest student, so none may stand between them.
"""

from scopelab.explain.paraphrase.atoms import OTHER, OTHER_THAN, headed_by
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Lam, Term, Var, map_subterms, shift, substitute


def with_others(term: Term) -> Term:
    if OTHER_THAN not in term.key():
        return term
    if isinstance(term, Lam):
        term = Lam(_marked(term.body, _conditions(term), 0), term.hint)
    return map_subterms(term, with_others)


def _marked(term: Term, conditions: list[Term], depth: int) -> Term:
    """`conditions` are those on the variable x, whose binder is `depth` binders out."""

    def is_true_of_x(condition: Term) -> bool:
        said_of_x = substitute(condition, Var(depth))
        return said_of_x in [shift(known, depth) for known in conditions]

    if isinstance(term, Lam):
        if any(map(is_true_of_x, _conditions(term))):
            return term
        return Lam(_marked(term.body, conditions, depth + 1), term.hint)
    if headed_by(term, op.ALL) and isinstance(binder := term.args[0], Lam):
        unequal = op.build(OTHER_THAN, Var(0), Var(depth + 1))
        restrictor = _conditions(binder)
        shared = [part for part in restrictor if part != unequal]
        is_other = unequal in restrictor and shared and all(map(is_true_of_x, shared))
        if is_other and headed_by(binder.body, op.IMPLIES):
            others = op.conjoin([op.build(OTHER, Var(0)), *shared])
            body = App(binder.body.head, (others, binder.body.args[1]))
            return App(term.head, (Lam(body, binder.hint),))
    return map_subterms(term, lambda part: _marked(part, conditions, depth))


def _conditions(binder: Lam) -> list[Term]:
    body = binder.body
    return op.conjuncts(body.args[0] if headed_by(body, op.IMPLIES) else body)
