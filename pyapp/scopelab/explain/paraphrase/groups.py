"""Says the quantifiers over sums, and those over the parts of a sum.

    ∃X[|X| = 2 ∧ *boy(X) ∧ meet(X)]     there are two boys such that those boys, as a group, meet
    ∀x[x ∈ X → ∃y[y ∈ Y ∧ see(x, y)]]   each of those boys sees at least one of those girls
    ∀y[y ∈ Y → ∃x[x ∈ X ∧ see(x, y)]]   each of those girls is seen by at least one of those boys

A clause with two quantifiers has two readings as a rule. These are meant in the order of their
words, and the other order is always said with *there is*.
"""

from scopelab.explain.paraphrase.atoms import (
    UNSAID,
    Variable,
    binds_a_group,
    headed_by,
    predicate_of,
)
from scopelab.explain.paraphrase.binders import Quantifier
from scopelab.explain.paraphrase.composer import Build, Clause, Composer
from scopelab.explain.paraphrase.nouns import Noun, is_mass, noun_of
from scopelab.explain.paraphrase.predicates import Phrase
from scopelab.logic import operators as op
from scopelab.logic.signature import INDIVIDUAL, instance, range_of
from scopelab.logic.sugar import distribution, size_of
from scopelab.logic.terms import App, Lam, Term, bound_at, operator, subterms


def some_group(term: App, composer: Composer) -> Clause | None:
    """*There are three boys and a piano such that …*, for a sum's ∃ and those right under it."""
    if not (headed_by(term, op.EXISTS) and (binds_a_group(term) or _binds_a_part(term))):
        return None
    wording, texts = composer.wording, []
    rest: list[Term] = [term]
    while len(rest) == 1 and headed_by(rest[0], op.EXISTS) and range_of(rest[0]) == INDIVIDUAL:
        variable, body = composer.binders.opened(rest[0])
        text, rest = introduced_indefinite(variable, op.conjuncts(body), composer)
        texts.append(text)
    phrase = wording.listed(texts)
    if rest:
        phrase = wording.frame("such that", True, noun=phrase, p=_claims(rest, composer))
    return Clause(wording.frame("there is", True, phrase=phrase), Build.PREFIX)


def _binds_a_part(term: App) -> bool:
    """Whether it is ∃x∃y[… x ⊕ y …], as for *a man and a woman*."""
    if op.SUM not in term.key() or not isinstance(binder := term.args[0], Lam):
        return False
    part = Variable(0, binder.hint)
    *_, last = op.conjuncts(instance(binder, part))
    sums = [whole for whole in subterms(last) if headed_by(whole, op.SUM)]
    return operator(last) == op.EXISTS and any([part in whole.args for whole in sums])


def _claims(conditions: list[Term], composer: Composer) -> str:
    """Each mentions what has been introduced, so none can be taken to lie outside *such that*."""
    *earlier, last = composer.simple_first(conditions)
    texts = [*map(composer.enclosed, earlier), composer.final(last)]
    return composer.wording.joined("and then", texts)


def introduced_indefinite(
    variable: Variable, conditions: list[Term], composer: Composer
) -> tuple[str, list[Term]]:
    """*A piano* or *three boys*, and the conditions that this leaves unsaid."""
    if variable.is_group:
        return introduced_group(variable, conditions, composer)
    wording = composer.wording
    noun = noun_of(variable, conditions, wording)
    text = composer.introduced(variable, noun, "the")
    return wording.determined("a", text, is_mass(variable, conditions, wording)), noun.rest


def introduced_group(
    variable: Variable, conditions: list[Term], composer: Composer, needs_a_number: bool = True
) -> tuple[str, list[Term]]:
    """*Three boys*, and the conditions that this leaves unsaid. Later it is *those boys*."""
    wording = composer.wording
    noun = _noun_of_members(variable, conditions, composer)
    head = composer.sole_head(noun)
    if head:
        variable.member = wording.frame("the", noun=wording.frame("noun", word=head))
    if head or composer.has_one_group():
        plain_noun = Noun(noun.heads, [], None, [])
        variable.mention = wording.frame("those", noun=composer.phrases.noun(plain_noun, True))
        text = composer.phrases.noun(noun, True)
    else:
        variable.mention = variable.letter
        text = composer.phrases.noun(noun, True, variable.letter)
    for condition in noun.rest:
        size = size_of(condition)
        if size and size.whole is variable and (number := size.number.key()).isdigit():
            frame = "several" if size.determiner == "exactly" else "several or more"
            rest = [part for part in noun.rest if part is not condition]
            return wording.frame(frame, number=wording.numeral(int(number)), noun=text), rest
    if needs_a_number:
        text = wording.frame("several or more", number=wording.numeral(1), noun=text)
    return text, noun.rest


def _noun_of_members(group: Variable, conditions: list[Term], composer: Composer) -> Noun:
    """The *old boys* of *(old ∧ boy)(X). What is left of the `conditions` is about the group."""
    for condition in conditions:
        spread = distribution(condition)
        if not (spread and spread.whole is group):
            continue
        member = composer.binders.variable_of(spread.property, condition)
        noun = noun_of(member, op.conjuncts(instance(spread.property, member)), composer.wording)
        if noun.heads:
            rest = [part for part in conditions if part is not condition]
            if noun.rest:
                each = op.build(
                    op.IMPLIES, op.build(op.AMONG, member, group), op.conjoin(noun.rest)
                )
                rest.insert(
                    0, op.build(op.ALL, Lam(bound_at(each, member, 0), spread.property.hint))
                )
            return noun._replace(rest=rest)
    return Noun([], [], None, conditions)


def introduced_member(variable: Variable, noun: Noun, scope: Term, composer: Composer) -> str:
    """*Each of those boys*, who is then *the boy*. Nothing, if that would not single him out."""
    whole = noun.whole
    if noun.is_other or not (isinstance(whole, Variable) and whole.member):
        return ""
    if whole.member in [part.mention for part in subterms(scope) if isinstance(part, Variable)]:
        return ""
    variable.mention = whole.member
    return composer.wording.frame("each of", phrase=whole.mention)


def each_to_some(term: App, composer: Composer) -> Clause | None:
    """A universal subject, with a second quantifier over a sum or over *the others*."""
    phrases = composer.phrases
    outer = composer.binders.quantifier(term) if headed_by(term, op.ALL) else None
    inner = outer and composer.binders.quantifier(outer.scope[0])
    if not (outer and inner and len(inner.scope) == 1):
        return None
    noun = noun_of(inner.variable, inner.restrictor, composer.wording)
    if not (noun.whole or noun.is_other):
        return None
    each = phrases.quantifier_phrase(outer)
    text = each and (
        phrases.with_subject(outer.variable, each, outer.scope[0])
        or _passive(outer.variable, each, inner, composer)
    )
    return Clause(text, Build.SIMPLE) if text else None


def _passive(patient: Variable, each: str, agent: Quantifier, composer: Composer) -> str | None:
    predicate = predicate_of(agent.scope[0])
    if not predicate or predicate.modifiers or predicate.core.args != (agent.variable, patient):
        return None
    passive = predicate._replace(core=App(predicate.core.head, (UNSAID, patient)))
    text = composer.phrases.with_phrases(passive.as_term(), {patient: Phrase(each)})
    by_whom = composer.phrases.quantifier_phrase(agent)
    return text and by_whom and composer.wording.frame("agent", p=text, phrase=by_whom)
