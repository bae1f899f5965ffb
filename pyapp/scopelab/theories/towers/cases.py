"""An adverb of quantification counts the cases that an *if*-clause describes (Lewis 1975).

*Usually* is `most x[case_of_if(x)][…]`, whose restrictor is left open as a pronoun is. In the
consequent of a conditional, it takes over the antecedent together with its referents:

    ∀x∀y[own(x, y) → most z[case_of_if(z)][beat(x, y)]]   ⇝   most x, y[own(x, y)][beat(x, y)]

An indefinite in the main clause may join in, as ∀x[case_of_if(x) ∧ farmer(x) → …] above the
conditional. If there are no referents, the cases are the times at which the antecedent is true.
"""

from collections.abc import Container

from scopelab.logic import operators as op
from scopelab.logic.signature import Parameter, abstracted, instance, sets_of
from scopelab.logic.terms import (
    App,
    Const,
    Lam,
    Term,
    Typed,
    call,
    map_subterms,
    operator,
    shift,
    subterms,
    word_of,
)
from scopelab.theories.towers.registers import OutOfReachError

CASE = "case_of_if"
TIMELESS = f"{CASE}_now"  # with no referents, this leaves the conditional as it is
_TIMES = "i"


def with_cases_counted(formula: Term, conditionals: Container[int | None]) -> Term:
    """`conditionals` are the positions of words such as *if*. May raise `OutOfReachError`."""
    counted = _counted(formula, conditionals)
    if CASE in counted.key():
        raise OutOfReachError
    return counted


def _counted(term: Term, conditionals: Container[int | None]) -> Term:
    """From the inside out, so that an adverb goes with the nearest *if*."""
    conditional, referents = term, []
    conditions: list[Term] = []
    while isinstance(conditional, App) and operator(conditional) == op.ALL:
        [binder] = sets_of(conditional)
        referents.append(Parameter(binder.hint, word_of(conditional)))
        conditional = instance(binder, referents[-1])
        if isinstance(conditional, App) and operator(conditional) == op.IMPLIES:
            case, *nouns = op.conjuncts(conditional.args[0])
            if operator(case) == CASE and nouns:
                conditional, conditions = conditional.args[1], conditions + nouns
    counted = None
    is_a_conditional = operator(conditional) == op.IMPLIES and word_of(conditional) in conditionals
    if is_a_conditional and isinstance(conditional, App):
        antecedent, consequent = [_counted(arg, conditionals) for arg in conditional.args]
        counted = _restricted(consequent, op.conjoin([*conditions, antecedent]), referents)
    if counted is None:
        return map_subterms(term, lambda part: _counted(part, conditionals))
    if any([part in referents for part in subterms(counted)]):  # it is used above the adverb
        raise OutOfReachError
    return counted


def _restricted(term: Term, cases: Term, referents: list[Parameter]) -> Term | None:
    """The consequent `term`, with its highest adverb counting the `cases`. None if it has none."""
    if isinstance(term, Lam):
        body = _restricted(term.body, shift(cases, 1), referents)
        return Lam(body, term.hint) if body else None
    if not isinstance(term, App) or CASE not in term.key():
        return None
    if scope := _scope_of_adverb(term):
        return _counting(term, [cases, scope], referents)
    for place, arg in enumerate(term.args):
        if restricted := _restricted(arg, cases, referents):
            return App(term.head, (*term.args[:place], restricted, *term.args[place + 1 :]))
    return None


def _counting(adverb: App, sets: list[Term], referents: list[Parameter]) -> Term:
    name, word = operator(adverb), word_of(adverb)
    head = Const(name, word)
    if not referents and TIMELESS not in adverb.key():
        head, referents = Typed(name, word, _TIMES), [Parameter("t", word, _TIMES)]
        sets = [call(Const(op.AT_TIME), referents[0], clause) for clause in sets]
    if name in op.QUANTIFIERS:
        sets = [op.build(op.IMPLIES if name == op.ALL else op.AND, *sets, word=word)]
    # In the order of the sentence, so that one reading has one formula.
    for referent in sorted(referents, key=lambda referent: -(referent.word or 0)):
        sets = [abstracted(referent, shift(clause, 1), referent.name) for clause in sets]
        if name in op.QUANTIFIERS:
            sets = [call(head, *sets)]
    return sets[0] if name in op.QUANTIFIERS else call(head, *sets)


def _scope_of_adverb(term: Term) -> Term | None:
    """φ, if `term` is Q x[case_of_if(x)][φ], ∀x[case_of_if(x) → φ] or ∃x[case_of_if(x) ∧ φ]."""
    if not (isinstance(term, App) and operator(term) in op.BINDERS):
        return None
    parts = [arg.body for arg in term.args if isinstance(arg, Lam)]
    if operator(term) in op.QUANTIFIERS and isinstance(parts[0], App):
        parts = list(parts[0].args)
    return (
        shift(parts[1], -1) if len(parts) == 2 and operator(parts[0]) in (CASE, TIMELESS) else None
    )
