"""Rewrites a formula, without changing its meaning, into a shape that is nearer to a sentence.

∃x[poem(x) ∧ sing(ada) ∧ read(ada, x)]    sing(ada) ∧ ∃x[poem(x) ∧ read(ada, x)]
∃x[invite(x, john)]                       invite(UNSAID, john)
∃x[(x = john ∨ x = bill) ∧ sing(x)]       sing(john) ∨ sing(bill)
∀x[man(x) → x = john ∨ sing(x)]           ∀x[man(x) ∧ x ≠ john → sing(x)]
∀x∀y[φ → x = john]                        ∀x[∃y[φ] → x = john]
man(x) ∧ ¬(john = x)                      man(x) ∧ x ≠ john
∂φ ∧ ψ                                    PRESUPPOSING(ψ, φ)
talk(john) ∧ loudly(john)                 talk(john), with the modifier loudly(THE_EVENT)
be(senator(ada)), in the past             senator(ada), in the past
slowly(λx. walk(x), john)                 slowly(john, walk(john))
conceive(john, λP. P(mary))               conceive(john, mary)

`adjectives` and `infinitives` have two more such rewritings.
"""

from scopelab.explain.paraphrase.adjectives import as_one_noun, with_adjectives_joined
from scopelab.explain.paraphrase.atoms import (
    OTHER_THAN,
    PRESUPPOSING,
    THE_EVENT,
    UNSAID,
    Predicate,
    disjuncts,
    headed_by,
    is_atom,
    predicate_of,
    without_arguments,
)
from scopelab.explain.paraphrase.infinitives import with_infinitive
from scopelab.explain.paraphrase.wording import Wording
from scopelab.explain.referents import NOTHING_BUT, PRESENT, STATE
from scopelab.explain.vocabulary import ADVERB, PREPOSITION, VERB
from scopelab.grammar.phrasing import CLAUSE, EVENT, INDIVIDUAL
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause
from scopelab.logic.signature import INDIVIDUAL as INDIVIDUALS
from scopelab.logic.signature import range_of
from scopelab.logic.terms import (
    App,
    Const,
    Lam,
    Term,
    Var,
    occurrences,
    operator,
    shift,
    substitute,
)


def tidied(term: Term, wording: Wording) -> Term:
    if headed_by(term, STATE) and len(term.args) == 1 and is_clause(term.args[0]):
        return tidied(term.args[0], wording)  # it has no tense or modifier to bear
    if headed_by(term, op.AND):
        # All at once, since an adjective needs to see every conjunct.
        conditions = [
            part for whole in op.conjuncts(term) for part in op.conjuncts(_tidied(whole, wording))
        ]
        conditions = _with_presuppositions_attached(list(map(_other_than, conditions)))
        return _with_modifiers_attached(with_adjectives_joined(conditions, wording), wording)
    return op.conjoin(with_adjectives_joined([_tidied(term, wording)], wording))


def _tidied(term: Term, wording: Wording, tense: str = PRESENT) -> Term:
    predicate = predicate_of(term)
    if predicate and predicate.core is not term:
        core = _tidied(predicate.core, wording, predicate.tense)
        assert isinstance(core, App)
        modifiers = tuple([tidied(modifier, wording) for modifier in predicate.modifiers])
        return Predicate(core, predicate.tense, modifiers).as_term()
    if isinstance(term, App):
        term = App(term.head, tuple([tidied(arg, wording) for arg in term.args]))
    elif isinstance(term, Lam):
        term = Lam(tidied(term.body, wording), term.hint)
    if isinstance(term, Const) and is_clause(term) and wording.has_class_pattern(term.name, EVENT):
        return without_arguments(term)
    if not isinstance(term, App):
        return term
    if operator(term) == STATE and len(term.args) == 1:
        return _state(term, wording)
    if operator(term) == NOTHING_BUT:
        return term
    if operator(term) not in op.ARITY and is_clause(term.args[-1]):
        term = with_infinitive(term, tense, wording)
    if wording.takes_quantifiers(operator(term)):
        return App(term.head, tuple(map(_lowered, term.args)))
    binder = term.args[0]
    if not isinstance(binder, Lam) or range_of(term) != INDIVIDUALS:
        return term
    if operator(term) == op.EXISTS:
        return _existential(term.head, binder, wording)
    if operator(term) == op.ALL:
        binder = _with_existential_antecedent(binder, wording)
        return _universal(binder) or _with_exceptions(term.head, binder)
    if len(term.args) == 2 and wording.has_class_pattern(operator(term), INDIVIDUAL + CLAUSE):
        subject = term.args[1]
        if not is_clause(subject):  # one of Montague's adverbs
            return App(term.head, (subject, substitute(binder.body, subject)))
    return term


def _other_than(condition: Term) -> Term:
    """¬(y = x) as x ≠ y, with the innermost variable first, since it modifies that one's noun."""
    identity = condition.args[0] if headed_by(condition, op.NOT) else None
    if not (identity and headed_by(identity, op.EQUALS)):
        return condition
    variables = [side for side in identity.args if isinstance(side, Var)]
    if not variables:
        return condition
    left, right = identity.args
    is_in_order = left is min(variables, key=lambda variable: variable.index)
    return op.build(OTHER_THAN, left, right) if is_in_order else op.build(OTHER_THAN, right, left)


def _with_presuppositions_attached(conditions: list[Term]) -> list[Term]:
    attached: list[Term] = []
    for condition in reversed(conditions):
        if attached and headed_by(condition, op.PRESUPPOSED):
            attached[0] = op.build(PRESUPPOSING, attached[0], *condition.args)
        else:
            attached.insert(0, condition)
    return attached


def _state(term: App, wording: Wording) -> Term:
    """be(φ) as φ, if that is one word that can bear the tense."""
    [clause] = term.args
    return clause if is_atom(clause) else as_one_noun(clause, wording) or term


def _lowered(argument: Term) -> Term:
    """λP. P(john) as john. A description stays as it is, since it may be meant de dicto."""
    if not (isinstance(argument, Lam) and isinstance(argument.body, App)):
        return argument
    predicate, individual = argument.body.head, argument.body.args[0]
    is_rigid = isinstance(individual, Const | Var)
    return shift(individual, -1) if predicate == Var(0) and is_rigid else argument


def _existential(quantifier: Term, binder: Lam, wording: Wording) -> Term:
    conditions = op.conjuncts(binder.body)
    names, rest = _named_values(conditions)
    if names and rest:
        return op.conjoin([substitute(op.conjoin(rest), name) for name in names], op.OR)
    inside = [part for part in conditions if occurrences(part, 0)]
    outside = [shift(part, -1) for part in conditions if not occurrences(part, 0)]
    if not inside:
        return App(quantifier, (binder,))
    body = op.conjoin(inside)
    narrowed = _with_argument_unsaid(body, wording) or App(quantifier, (Lam(body, binder.hint),))
    return op.conjoin([*outside, narrowed])


def _universal(binder: Lam) -> Term | None:
    """∀x[(x = john ∨ x = bill) → φ(x)] as φ(john) ∧ φ(bill). None for any other universal."""
    if not headed_by(binder.body, op.IMPLIES):
        return None
    antecedent, claim = binder.body.args
    names, rest = _named_values(op.conjuncts(antecedent))
    if rest:
        claim = op.build(op.IMPLIES, op.conjoin(rest), claim)
    return op.conjoin([substitute(claim, name) for name in names]) if names else None


def _with_existential_antecedent(binder: Lam, wording: Wording) -> Lam:
    """For *only Ada reads a book*, whose indefinite has become a universal, as after *if*."""
    inner = binder.body.args[0] if headed_by(binder.body, op.ALL) else None
    if not (isinstance(inner, Lam) and headed_by(inner.body, op.IMPLIES)):
        return binder
    antecedent, claim = inner.body.args
    is_identity = headed_by(claim, op.EQUALS, op.AMONG) and claim.args[0] == Var(1)
    if not is_identity or occurrences(claim, 0) or range_of(binder.body) != INDIVIDUALS:
        return binder
    some = _existential(Const(op.EXISTS), Lam(antecedent, inner.hint), wording)
    return Lam(op.build(op.IMPLIES, some, shift(claim, -1)), binder.hint)


def _with_exceptions(quantifier: Term, binder: Lam) -> Term:
    """*Every student other than Ada sings*, where the formula says that each is Ada or sings."""
    body = binder.body
    if headed_by(body, op.IMPLIES):
        options = disjuncts(body.args[1])
        exceptions = [
            option
            for option in options[:-1]
            if headed_by(option, op.EQUALS) and option.args[0] == Var(0)
        ]
        if exceptions:
            others = [op.build(OTHER_THAN, *exception.args) for exception in exceptions]
            claims = [option for option in options if option not in exceptions]
            restrictor = op.conjoin([body.args[0], *others])
            body = op.build(op.IMPLIES, restrictor, op.conjoin(claims, op.OR))
    return App(quantifier, (Lam(body, binder.hint),))


def _named_values(conditions: list[Term]) -> tuple[list[Term], list[Term]]:
    """The names in a condition such as x = john ∨ x = bill, and the other conditions."""
    for condition in conditions:
        options = disjuncts(condition)
        values = [
            option.args[1]
            for option in options
            if headed_by(option, op.EQUALS) and option.args[0] == Var(0)
        ]
        names: list[Term] = [value for value in values if isinstance(value, Const)]
        if len(names) == len(options) > 1:
            return names, [part for part in conditions if part is not condition]
    return [], conditions


def _with_argument_unsaid(body: Term, wording: Wording) -> Term | None:
    """`body` without its variable, if that is just one argument of a word that can do without."""
    predicate = predicate_of(body)
    if not predicate or Var(0) not in predicate.core.args or occurrences(body, 0) != 1:
        return None
    core = substitute(predicate.core, UNSAID)
    return substitute(body, UNSAID) if isinstance(core, App) and wording.patterns(core) else None


def _with_modifiers_attached(conditions: list[Term], wording: Wording) -> Term:
    """Where there are no events, a modifier is said of its verb's subject. It joins that verb."""
    kept: list[Term] = []
    for condition in conditions:
        if not (is_atom(condition) and _attach(condition, kept, wording)):
            kept.append(condition)
    return op.conjoin(kept)


def _attach(modifier: App, earlier: list[Term], wording: Wording) -> bool:
    """If one of the `earlier` conditions is the verb of `modifier`, change that one.

    That is the nearest verb for an adverb, and the one right before it for a preposition.
    """
    kind = wording.kind(modifier)
    if kind not in (ADVERB, PREPOSITION) or operator(modifier) == op.AMONG:
        return False
    subject, *objects = modifier.args
    for index, condition in reversed(list(enumerate(earlier))):
        verb = predicate_of(condition)
        if not verb or verb.core.args != (subject,) or wording.kind(verb.core) != VERB:
            continue
        if kind == ADVERB or wording.source.is_place_of(verb.core, modifier):
            modifiers = (*verb.modifiers, App(modifier.head, (THE_EVENT, *objects)))
            earlier[index] = verb._replace(modifiers=modifiers).as_term()
            return True
    return False
