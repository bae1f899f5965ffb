"""Says comparisons, of two degrees or of two numbers.

A comparison of degrees becomes one relation, named for its sign and its adjective. The grammar has
a pattern for each sign, in which `$` is the adjective.

    deg_tall(ada) > deg_tall(bruno)      “> tall”(ada, bruno)     Ada is taller than Bruno
    deg_fast(e1) ≥ deg_fast(e)           ¬“> fast”(e, e1)         which `events` takes further
"""

from scopelab.explain.models.measures import MEASURE, adjective_of
from scopelab.explain.paraphrase.atoms import affirmed, headed_by
from scopelab.explain.paraphrase.composer import Clause, Composer
from scopelab.explain.paraphrase.nouns import is_mass
from scopelab.explain.referents import binds_an_event
from scopelab.logic import operators as op
from scopelab.logic.signature import instance, sets_of
from scopelab.logic.terms import App, Lam, Term, Var, map_subterms, operator

# As degrees are in one order, b ≥ a just if not a > b.
_DENIED_CONVERSE = {
    op.AT_LEAST: op.GREATER,
    op.GREATER: op.AT_LEAST,
    op.AT_MOST: op.LESS,
    op.LESS: op.AT_MOST,
}


def without_degrees(formula: Term) -> Term:
    has_degrees = any([sign in formula.key() for sign in op.COMPARISONS])
    return _without_degrees(formula, ()) if has_degrees else formula


def _without_degrees(term: Term, events: tuple[bool, ...]) -> Term:
    """`events` tells of each variable in scope, innermost first, whether it is an event."""
    if isinstance(term, App):
        inner = (binds_an_event(term), *events)
        args = [
            Lam(_without_degrees(arg.body, inner), arg.hint)
            if isinstance(arg, Lam)
            else _without_degrees(arg, events)
            for arg in term.args
        ]
        term = App(term.head, tuple(args))
    elif isinstance(term, Lam):
        return map_subterms(term, lambda body: _without_degrees(body, (False, *events)))
    if not headed_by(term, *op.COMPARISONS):
        return term
    measure, other_measure = map(operator, term.args)
    if measure != other_measure or not measure.startswith(MEASURE):
        return term
    adjective, sign = adjective_of(measure), operator(term)
    left, right = [degree.args[0] for degree in term.args if isinstance(degree, App)]
    is_inner_first = isinstance(left, Var) and isinstance(right, Var) and left.index < right.index
    if is_inner_first and isinstance(left, Var) and events[left.index]:
        return op.negated(op.build(f"{_DENIED_CONVERSE[sign]} {adjective}", right, left))
    return op.build(f"{sign} {adjective}", left, right)


def more(term: App, composer: Composer) -> Clause | None:
    """*The number of books that Ada reads is greater than the number of …*."""
    comparison = affirmed(term)
    if not headed_by(comparison, op.MORE):
        return None
    larger, smaller = [_number_of(members, composer) for members in sets_of(comparison)]
    if comparison is term:
        return composer.framed("greater", {}, phrase=larger, other=smaller)
    return composer.framed("as great", {}, phrase=smaller, other=larger)


def _number_of(members: Lam, composer: Composer) -> str:
    phrases, wording = composer.phrases, composer.wording
    variable = composer.binders.variable_of(members, members)
    conditions = op.conjuncts(instance(members, variable))
    has_mass_noun = is_mass(variable, conditions, wording)
    noun = phrases.with_relatives(variable, conditions, not has_mass_noun)
    noun = noun or phrases.such_that(variable, conditions, not has_mass_noun)
    return wording.determined("number of", noun, has_mass_noun)
