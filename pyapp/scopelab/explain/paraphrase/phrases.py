"""Noun phrases, and the simple clauses that they stand in.

A simple clause has one verb, and at most one negation or quantifier, so no question of scope can
arise in it: *Ada does not sing*, *every student reviews the poem*. A relative clause is a simple
clause with a gap, an argument that is left empty: *(poem that) every student reviews*.
"""

from collections.abc import Callable, Mapping

from scopelab.explain.paraphrase.atoms import (
    OTHER_THAN,
    THE_EVENT,
    Predicate,
    Variable,
    headed_by,
    is_atom,
    is_group,
    mentions,
    predicate_of,
    subject_of,
)
from scopelab.explain.paraphrase.binders import Binders, Quantifier
from scopelab.explain.paraphrase.nouns import Noun, noun_of
from scopelab.explain.paraphrase.predicates import (
    Phrase,
    Predicates,
    has_modifiers,
    has_no_finite_clause,
    must_front,
    places_for_a_gap,
    places_for_a_quantifier,
)
from scopelab.explain.paraphrase.wording import UnsayableError, Wording
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause
from scopelab.logic.sugar import sum_described
from scopelab.logic.terms import App, Const, Lam, Term, operator

_PARTITIVES = {"every": "each of", "some": "one of", "no": "none of"}
_PHRASES = {OTHER_THAN: "other than", op.AMONG: "among"}


class Phrases:
    """`embedded` says any clause. A description needs it for *the man x such that …*."""

    def __init__(self, wording: Wording, embedded: Callable[[Term], str]) -> None:
        self._wording = wording
        self._embedded = embedded
        self.predicates = Predicates(wording, self.individual, self.bare, self._quantified_modifier)
        self.binders = Binders(wording)
        self._descriptions: dict[Term, tuple[str, bool]] = {}

    # Noun phrases

    def determined(self, quantifier: Quantifier, noun: str) -> str:
        """*Every* or *at least two*, and then the `noun`."""
        if quantifier.is_mass:
            return self._wording.determined(quantifier.frame, noun, is_mass=True)
        number = self._numeral(quantifier.number)
        return self._wording.frame(quantifier.frame, quantifier.is_plural, noun=noun, number=number)

    def _numeral(self, number: int | Variable | None) -> str:
        if isinstance(number, Variable):
            return self.individual(number)
        return "" if number is None else self._wording.numeral(number)

    def quantifier_phrase(self, quantifier: Quantifier) -> str | None:
        """*Every poem*, or *each of the boys*. None if its noun needs a relative clause."""
        noun = noun_of(quantifier.variable, quantifier.restrictor, self._wording)
        if noun.rest:
            return None
        if not (noun.whole and is_group(noun.whole) and quantifier.frame in _PARTITIVES):
            return self.determined(quantifier, self.noun(noun, quantifier.is_plural))
        if noun.is_other and quantifier.frame == "every" and _is_a_pair(noun.whole):
            return self._wording.frame("the other")
        whole = self._wording.frame("the other", True) if noun.is_other else self.bare(noun.whole)
        return self._wording.frame(_PARTITIVES[quantifier.frame], phrase=whole)

    def noun(self, noun: Noun, is_plural: bool = False, letter: str = "") -> str:
        """*Old voter x in Paris*. It says nothing of the conditions that are left over."""
        frame = self._wording.frame
        heads = [frame("noun", is_plural, operator(head)) for head in noun.heads]
        text = heads.pop() if heads else frame("individual", is_plural)
        for head in reversed(heads):
            text = frame("noun or", is_plural, noun=head, other=text)
        for adjective in reversed(noun.adjectives):
            text = frame("adjective", is_plural, operator(adjective), noun=text)
        if noun.is_other:
            text = frame("other", is_plural, noun=text)
        if letter:
            text = frame("letter", is_plural, noun=text, letter=letter)
        if not noun.phrase:
            return text
        word, complement = operator(noun.phrase), noun.phrase.args[1]
        if is_clause(complement):
            return frame("content", is_plural, noun=text, p=self._embedded(complement))
        if word in _PHRASES:
            return frame(_PHRASES[word], is_plural, noun=text, object=self.bare(complement))
        name = self._wording.relation_frame(word) if noun.phrase is noun.heads[0] else "preposition"
        return frame(name, is_plural, word, noun=text, object=self.individual(complement))

    def with_relatives(
        self, variable: Variable, conditions: list[Term], is_plural: bool = False, letter: str = ""
    ) -> str | None:
        """All the `conditions` as a noun and its relative clauses, if they are simple enough."""
        noun = noun_of(variable, conditions, self._wording)
        if noun.rest and _ends_in_a_noun(noun):
            noun = noun_of(variable, conditions, self._wording, takes_preposition=False)
        if not noun.rest:
            return self.noun(noun, is_plural, letter)
        if _ends_in_a_noun(noun):
            return None
        relatives = []
        for condition in noun.rest:
            if (relative := self.simple(condition, variable, is_plural)) is None:
                return None
            relatives.append(relative)
        text, clause = (
            self.noun(noun, is_plural, letter),
            self._wording.joined("relatives", relatives),
        )
        return self._wording.frame("relative", is_plural, noun=text, p=clause)

    def such_that(self, variable: Variable, conditions: list[Term], is_plural: bool = False) -> str:
        """All the `conditions`, however complex: *man x such that (…)*."""
        noun = noun_of(variable, conditions, self._wording)
        variable.mention = variable.letter
        text, clause = (
            self.noun(noun, is_plural, variable.letter),
            self._embedded(op.conjoin(noun.rest)),
        )
        return self._wording.frame("such that", is_plural, noun=text, p=clause)

    def individual(self, term: Term, is_subject: bool = False) -> str:
        """In the singular, even if it is a sum."""
        text = self.bare(term, is_subject)
        return self._wording.frame("the group", phrase=text) if is_group(term) else text

    def bare(self, term: Term, is_subject: bool = False) -> str:
        """A description that goes on after its noun is bracketed, unless a verb will end it."""
        if headed_by(term, op.SUM):
            return self._wording.listed([self.bare(part) for part in op.operands(term, op.SUM)])
        if isinstance(term, Variable) and term.mention:
            return term.mention
        if isinstance(term, Const) and not isinstance(term, Variable):
            return self._wording.name(term)
        is_a_measure = self._wording.is_listed("measures", operator(term))
        if is_a_measure and (text := self.simple(term)):
            return text
        if not headed_by(term, op.IOTA):
            raise UnsayableError
        if term not in self._descriptions:
            self._descriptions[term] = self._description(term)
        text, is_open = self._descriptions[term]
        return self._wording.frame("brackets", p=text) if is_open and not is_subject else text

    def _description(self, term: App) -> tuple[str, bool]:
        members = sum_described(term)
        variable, body = self.binders.opened(op.build(op.IOTA, members) if members else term)
        conditions, is_plural = op.conjuncts(body), members is not None
        if variable.is_group:
            raise UnsayableError
        text = self.with_relatives(variable, conditions, is_plural)
        text = text or self.such_that(variable, conditions, is_plural)
        is_open = self._is_open(noun_of(variable, conditions, self._wording))
        return self._wording.frame("the", is_plural, noun=text), is_open

    # Simple clauses

    def simple(
        self,
        term: Term,
        gap: Term | None = None,
        is_plural: bool = False,
        may_front: bool = False,
        inflection: str = "",
    ) -> str | None:
        """None if `term` is not simple. `is_plural` is the number of the `gap`.

        Unless it `may_front` a modifier, a clause that needs to does not count as simple.
        """
        if gap and mentions(term, gap) != 1:
            return None
        phrases = {gap: Phrase("", is_plural)} if gap else {}
        quantifier = self.binders.quantifier(term)
        is_negated = headed_by(term, op.NOT) and not quantifier
        if quantifier and len(quantifier.scope) == 1:
            term = quantifier.scope[0]
        predicate = predicate_of(op.negated(term) if is_negated else term)
        if not predicate or not has_no_finite_clause(predicate.core):
            return None
        if gap and gap not in places_for_a_gap(predicate):
            return None
        if quantifier:
            # *There is* says these more plainly.
            is_existential = quantifier.frame in ("some", "no") and not gap
            is_existential &= op.AMONG not in map(operator, quantifier.restrictor)
            if is_existential or not (phrase := self._in_place(quantifier, predicate)):
                return None
            phrases[quantifier.variable] = phrase
        if must_front(predicate, self._wording, phrases) and (is_negated or not may_front):
            return None
        return self.predicates.said(predicate, phrases, is_negated, inflection)

    def with_subject(self, variable: Term, subject: str, term: Term) -> str | None:
        """A simple clause with a singular `subject`, if that is where the `variable` stands."""
        rest = self.simple(term, variable) if self.is_subject(variable, term) else None
        return rest and self._wording.frame("gapped", phrase=subject, p=rest)

    def is_subject(self, variable: Term, term: Term) -> bool:
        quantifier = self.binders.quantifier(term)
        said = quantifier.scope[0] if quantifier and quantifier.scope else term
        return _subject(said) is variable

    def with_phrases(self, term: Term, phrases: Mapping[Term, Phrase]) -> str | None:
        """One verb, with a phrase that takes scope in the place of each of some variables."""
        predicate = predicate_of(term)
        if not predicate or not has_no_finite_clause(predicate.core):
            return None
        keeps_scope = all([self._keeps_its_scope(variable, predicate) for variable in phrases])
        if not keeps_scope or must_front(predicate, self._wording, phrases):
            return None
        return self.predicates.said(predicate, phrases)

    def with_one_subject(self, conjuncts: list[Term]) -> str | None:
        """*John is tall and is not happy*, if the `conjuncts` are simple and share a subject."""
        subjects = set(map(_subject, conjuncts))
        subject = subjects.pop()
        if subjects or subject is None or is_group(subject):
            return None
        # In *sings and talks loudly*, the adverb could go with both verbs.
        conjuncts = sorted(conjuncts, key=lambda conjunct: not has_modifiers(conjunct))
        predicates = []
        for conjunct in conjuncts:
            if (predicate := self.simple(conjunct, subject)) is None:
                return None
            predicates.append(predicate)
        first = self.simple(conjuncts[0])
        return first and self._wording.joined("and", [first, *predicates[1:]])

    def _in_place(self, quantifier: Quantifier, predicate: Predicate) -> Phrase | None:
        """The quantifier's phrase, if it would keep its scope as an argument of `predicate`."""
        variable = quantifier.variable
        if not self._keeps_its_scope(variable, predicate):
            return None
        if (text := self.quantifier_phrase(quantifier)) is None:
            return None
        noun = noun_of(variable, quantifier.restrictor, self._wording)
        if variable is not subject_of(predicate.core) and self._is_open(noun):
            text = self._wording.frame("brackets", p=text)
        return Phrase(text, quantifier.is_plural)

    def _keeps_its_scope(self, variable: Term, predicate: Predicate) -> bool:
        return (
            mentions(predicate.as_term(), variable) == 1
            and variable in places_for_a_quantifier(predicate)
            and not self._wording.takes_quantifiers(operator(predicate.core))
        )

    def _quantified_modifier(self, modifier: Term) -> str | None:
        """*With no hat*."""
        quantifier = self.binders.quantifier(modifier)
        if not quantifier or len(quantifier.scope) != 1 or not is_atom(atom := quantifier.scope[0]):
            return None
        phrase = self._in_place(quantifier, Predicate(atom))
        return phrase and self.predicates.modifiers([atom], {quantifier.variable: phrase})

    def _is_open(self, noun: Noun) -> bool:
        """Whether the end of `noun` could be taken to go with a verb that comes before it."""
        if noun.rest or not noun.phrase:
            return bool(noun.rest)
        if noun.whole:
            return False
        if noun.phrase is noun.heads[0]:
            return not is_atom(noun.phrase)
        return not self._wording.is_listed("prepositions of nouns", operator(noun.phrase))


def _is_a_pair(whole: Term) -> bool:
    return headed_by(whole, op.SUM) and not any(map(is_group, whole.args))


def _subject(term: Term) -> Term | None:
    """The subject of the last atom under any negation and quantifiers, unless they bind it."""
    while headed_by(term, op.NOT, op.AND, op.IMPLIES, *op.BINDERS):
        last = term.args[-1]
        term = last.body if isinstance(last, Lam) else last
    predicate = predicate_of(term)
    if not predicate or not has_no_finite_clause(predicate.core):
        return None
    subject = subject_of(predicate.core)
    return None if subject.loose or subject == THE_EVENT else subject


def _ends_in_a_noun(noun: Noun) -> bool:
    """After *voter in the city*, a relative clause could go with either noun."""
    if not noun.phrase:
        return False
    complement = noun.phrase.args[1]
    return isinstance(complement, Variable) or not isinstance(complement, Const)
