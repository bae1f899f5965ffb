"""Says a question, whether it is asked or is the argument of a verb such as *know*.

    {sing(x) | x : person(x)}                           which person sings
    {read(ada, y) | y : book(y)}                        which book does Ada read
    {∀x[student(x) → read(x, y)] | y : book(y)}         for which book is it true that every …
    ∀x[student(x) → {read(x, y) | y : book(y)}]         for every student, which book does …

The last two are the readings of *which book does every student read*, so neither is said that way.
"""

from scopelab.explain.paraphrase.atoms import (
    Variable,
    affirmed,
    headed_by,
    is_atom,
    mentions,
    predicate_of,
)
from scopelab.explain.paraphrase.composer import Build, Clause, Composer
from scopelab.explain.paraphrase.groups import introduced_group
from scopelab.explain.paraphrase.nouns import noun_of
from scopelab.explain.paraphrase.predicates import Phrase
from scopelab.grammar.phrasing import INVERSION
from scopelab.logic import operators as op
from scopelab.logic.signature import instance, sets_of
from scopelab.logic.sugar import is_question
from scopelab.logic.terms import App, Term, map_subterms, operator, subterms

_ASKED = "{asked}"


def asked(formula: Term) -> Term:
    """`formula` with a mark on each question that it asks. The others are embedded."""
    if operator(formula) in op.QUESTIONS:
        return op.build(_ASKED, formula)
    return map_subterms(formula, asked) if is_question(formula) else formula


def question(term: App, composer: Composer) -> Clause | None:
    is_asked = operator(term) == _ASKED
    body = term.args[0] if is_asked else term
    if headed_by(body, op.WHETHER):
        return composer.framed("is it true" if is_asked else "whether", {"p": body.args[0]})
    if operator(body) != op.WHICH:
        return None
    restrictors: dict[Variable, list[Term]] = {}
    while headed_by(body, op.WHICH):
        restrictor, answer = sets_of(body)
        variable = composer.binders.variable_of(answer, body)
        restrictors[variable] = op.conjuncts(instance(restrictor, variable))
        body = instance(answer, variable)
    if text := _with_one_verb(restrictors, body, is_asked, composer):
        return Clause(text, Build.PREFIX)
    texts = [_which(*restricted, body, composer) for restricted in restrictors.items()]
    frame = "for which is it true" if is_asked else "for which it is true"
    return composer.framed(frame, {"p": body}, phrase=composer.wording.joined("and", texts))


def _which(variable: Variable, conditions: list[Term], answer: Term, composer: Composer) -> str:
    """*Which book*, where the variable is referred to later."""
    if variable.is_group:
        noun, rest = introduced_group(variable, conditions, composer, needs_a_number=False)
        if rest:
            noun = composer.wording.frame(
                "such that", True, noun=noun, p=composer.enclosed(op.conjoin(rest))
            )
    elif _is_a_count(variable, answer) and len(conditions) == 1:
        variable.mention = variable.letter
        noun = composer.wording.frame("number", letter=variable.letter)
    else:
        noun = composer.described(variable, conditions, "the")
    return composer.wording.frame("which", noun=noun)


def _is_a_count(variable: Variable, answer: Term) -> bool:
    """Whether it is the n of `exactly n`, as in *how many*."""
    return any(
        [headed_by(part, *op.COUNTING) and part.args[0] is variable for part in subterms(answer)]
    )


def _with_one_verb(
    restrictors: dict[Variable, list[Term]], answer: Term, is_asked: bool, composer: Composer
) -> str | None:
    """None unless the nouns are plain, and the `answer` is a simple clause."""
    phrases, wording = composer.phrases, composer.wording
    which: dict[Term, Phrase] = {}
    for variable, conditions in restrictors.items():
        noun = noun_of(variable, conditions, wording)
        if noun.rest or variable.is_group or _is_a_count(variable, answer):
            return None
        which[variable] = Phrase(wording.frame("which", noun=phrases.noun(noun)))
    subjects = [variable for variable in which if phrases.is_subject(variable, answer)]
    if len(which) > 1:
        return phrases.with_phrases(answer, which) if subjects else None
    [(gap, phrase)] = which.items()
    if subjects:
        return phrases.with_subject(gap, phrase.text, answer)
    predicate = predicate_of(affirmed(answer))
    if not predicate:
        return None
    inflection = INVERSION if is_asked else ""
    holding = [part for part in predicate.modifiers if is_atom(part) and gap in part.args]
    if holding and affirmed(answer) is answer and mentions(answer, gap) == 1:
        # The preposition comes along: *in which place does Ada live*.
        others = tuple([part for part in predicate.modifiers if part not in holding])
        phrase = Phrase(phrases.predicates.modifiers(holding, which))
        without = predicate._replace(modifiers=others)
        is_plain = is_atom(predicate.core)  # or it could go with an infinitive
        rest = phrases.simple(without.as_term(), inflection=inflection) if is_plain else None
    else:
        rest = phrases.simple(answer, gap, inflection=inflection)
    return rest and wording.frame("gapped", phrase=phrase.text, p=rest)
