"""Says what *only* asserts.

∀x[sing(x) → x = ada]               no one other than Ada sings
nothing_but(ada, λx. sing(x))       of the things at issue, Ada does nothing but sing
"""

from scopelab.explain.paraphrase.atoms import affirmed, headed_by, mentions, predicate_of
from scopelab.explain.paraphrase.composer import Build, Clause, Composer
from scopelab.explain.paraphrase.predicates import Phrase
from scopelab.explain.referents import NOTHING_BUT
from scopelab.logic import operators as op
from scopelab.logic.signature import instance
from scopelab.logic.terms import App, Const, Lam, Term, subterms

_OF_PERSONS = ("masc", "fem", "human")


def no_other(term: App, composer: Composer) -> Clause | None:
    phrases = composer.phrases
    every = composer.binders.quantifier(term) if headed_by(term, op.ALL) else None
    if not (every and len(every.restrictor) == 1):
        return None
    variable, [condition], [identity] = every.variable, every.restrictor, every.scope
    if not (headed_by(identity, op.EQUALS, op.AMONG) and identity.args[0] is variable):
        return None
    focus = identity.args[1]
    if mentions(focus, variable):
        return None
    frame = "no one else" if _is_of_persons(focus) else "nothing else"
    phrase = composer.wording.frame(frame, object=phrases.bare(focus))
    text = phrases.with_subject(variable, phrase, condition)
    text = text or phrases.with_phrases(condition, {variable: Phrase(phrase)})
    return Clause(text, Build.SIMPLE) if text else None


def _is_of_persons(focus: Term) -> bool:
    """Going by its first name or noun."""
    genders = [
        gender
        for part in subterms(focus)
        if isinstance(part, Const) and (gender := dict(part.features).get("gender"))
    ]
    return bool(genders) and genders[0] in _OF_PERSONS


def nothing_but(term: App, composer: Composer) -> Clause | None:
    """A property that mentions its bearer twice, or has a quantifier, is said as a noun."""
    if not (headed_by(term, NOTHING_BUT) and len(term.args) == 2):
        return None
    bearer, said = term.args
    if not isinstance(said, Lam):
        return None
    phrases, wording = composer.phrases, composer.wording
    who = phrases.individual(bearer, is_subject=True)
    variable = composer.binders.variable_of(said, said)
    body = instance(said, variable)
    predicate = predicate_of(affirmed(body))
    if predicate and phrases.is_subject(variable, body):
        pattern = wording.inflected(
            wording.frame_pattern("nothing but"), wording.tense_of(predicate)
        )
        action = phrases.simple(body, variable, inflection="infinitive")
        if pattern and action:
            return composer.filled(pattern, {}, {"phrase": who, "p": action})
    conditions = op.conjuncts(body)
    noun = phrases.with_relatives(variable, conditions) or phrases.such_that(variable, conditions)
    return composer.framed("nothing but being", {}, phrase=who, noun=wording.frame("a", noun=noun))
