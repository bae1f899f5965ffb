"""Says what an adverb such as *usually* counts (Lewis 1975): tuples of individuals, sums or times.

most x, y[farmer(x) ∧ donkey(y) ∧ own(x, y)][beat(x, y)]
In most cases in which a farmer owns a donkey, the farmer beats the donkey.

most t[at_time(t, sing(ada))][at_time(t, swim(bruno))]
On most occasions on which Ada sings, Bruno swims.
"""

from scopelab.explain.paraphrase.atoms import affirmed, binds_a_group, counts_tuples, headed_by
from scopelab.explain.paraphrase.composer import Clause, Composer
from scopelab.explain.paraphrase.groups import introduced_indefinite
from scopelab.explain.paraphrase.predicates import Phrase
from scopelab.logic import operators as op
from scopelab.logic.signature import instance, sets_of
from scopelab.logic.terms import App, Lam, Term, Var, occurrences, operator, shift


def cases(term: App, composer: Composer) -> Clause | None:
    if not (counts_tuples(term) or (operator(term) in op.PROPORTIONAL and binds_a_group(term))):
        return None
    wording, (restrictor, scope) = composer.wording, term.args
    variables = []
    while isinstance(restrictor, Lam):
        variable = composer.binders.variable_of(restrictor, op.conjoin([restrictor, scope]))
        restrictor, scope = instance(restrictor, variable), instance(scope, variable)
        variables.append(variable)
    conditions = op.conjuncts(restrictor)
    indefinites: dict[Term, Phrase] = {}
    for variable in variables:
        text, conditions = introduced_indefinite(variable, conditions, composer)
        indefinites[variable] = Phrase(text)
    how_many = wording.frame(operator(term), True, noun=wording.frame("case", True))
    # *In which two students lift it* would not tell whether they do so as a group.
    is_simple = len(conditions) == 1 and not any([variable.is_group for variable in variables])
    if is_simple and (said := composer.phrases.with_phrases(conditions[0], indefinites)):
        return composer.framed("cases", {"q": scope}, phrase=how_many, p=said)
    text = wording.joined("and", [phrase.text for phrase in indefinites.values()])
    if conditions:
        text = wording.frame("such that", noun=text, p=composer.enclosed(op.conjoin(conditions)))
    return composer.framed("cases of", {"p": scope}, phrase=how_many, noun=text)


def occasions(term: App, composer: Composer) -> Clause | None:
    frame, parts = _over_times(term)
    clauses = [clause for part in parts if (clause := _at_the_time(part))]
    if not len(parts) == len(clauses) == 2:
        return None
    if frame == "no":
        return composer.framed("no occasion", {"p": clauses[0], "q": clauses[1]})
    is_plural = frame in op.PROPORTIONAL
    occasion = composer.wording.frame("occasion", is_plural)
    how_many = composer.wording.frame(frame, is_plural, noun=occasion)
    return composer.framed("occasions", {"p": clauses[0], "q": clauses[1]}, phrase=how_many)


def _over_times(term: App) -> tuple[str, list[Term]]:
    """The frame of the quantifier, with its restrictor and scope."""
    if operator(term) in op.PROPORTIONAL:
        return operator(term), [binder.body for binder in sets_of(term)]
    quantified = affirmed(term)
    if not (headed_by(quantified, *op.QUANTIFIERS) and isinstance(quantified.args[0], Lam)):
        return "", []
    body = quantified.args[0].body
    if operator(quantified) == op.EXISTS:
        return "some" if quantified is term else "no", op.conjuncts(body)
    if quantified is term and headed_by(body, op.IMPLIES):
        return "every", list(body.args)
    return "", []


def _at_the_time(term: Term) -> Term | None:
    """φ for at_time(t, φ), where t is the innermost variable and φ lacks it."""
    if not (headed_by(term, op.AT_TIME) and len(term.args) == 2):
        return None
    time, clause = term.args
    return shift(clause, -1) if time == Var(0) and not occurrences(clause, 0) else None
