"""Marks the clauses that can be said without their subjects: *Ada tries to sing*.

try(ada, sing(ada)) becomes try(ada, {nonfinite}(sing(UNDERSTOOD))), if the grammar has a pattern
such as `say control-verb(x, x infinitive)`. A clause with a quantifier stays whole, since *Ada
tries to read a poem* would not show where that takes scope.
"""

from scopelab.explain.paraphrase.atoms import (
    THE_EVENT,
    UNDERSTOOD,
    Nonfinite,
    Predicate,
    headed_by,
    is_atom,
    predicate_of,
    subject_of,
)
from scopelab.explain.paraphrase.predicates import has_no_finite_clause, must_front
from scopelab.explain.paraphrase.wording import Wording
from scopelab.explain.referents import PRESENT
from scopelab.grammar.phrasing import OWN_SUBJECT
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause
from scopelab.logic.terms import App, Term, operator


def with_infinitive(term: App, tense: str, wording: Wording) -> App:
    """`term` itself, unless its last argument is a clause that can do without its subject.

    An infinitive shows no tense. So the clause must have none, or the `tense` that its verb lends.
    """
    *individuals, clause = term.args
    is_negated = headed_by(clause, op.NOT)
    predicate = predicate_of(op.negated(clause) if is_negated else clause)
    if (
        predicate
        and predicate.tense == tense
        and wording.is_listed("tense lenders", operator(term))
    ):
        predicate = predicate._replace(tense=PRESENT)
    if not (predicate and is_clause(clause) and _is_plain(predicate, wording)):
        return term
    core = predicate.core
    subject, args = subject_of(core), list(core.args)
    args[args.index(subject)] = UNDERSTOOD
    bare: Term = predicate._replace(core=App(core.head, tuple(args))).as_term()
    if is_negated:
        bare = op.negated(bare)
    candidates = [
        App(term.head, (*individuals, App(Nonfinite(str(place)), (bare,))))
        for place, individual in enumerate(individuals)
        if individual == subject
    ]
    candidates.append(App(term.head, (*individuals, subject, App(Nonfinite(OWN_SUBJECT), (bare,)))))
    for candidate in candidates:
        patterns = wording.patterns(candidate)
        if patterns and wording.pattern(core, is_negated, inflection=patterns.slots[-1]):
            return candidate
    return term


def _is_plain(predicate: Predicate, wording: Wording) -> bool:
    core = predicate.core
    if (
        not has_no_finite_clause(core)
        or predicate.tense != PRESENT
        or subject_of(core) == THE_EVENT
    ):
        return False
    return all(map(is_atom, predicate.modifiers)) and not must_front(predicate, wording)
