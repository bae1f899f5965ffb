"""Noun phrases, and the simple clauses that they stand in.

A simple clause has one verb, and at most one negation or quantifier, so no question of scope can
arise in it: *Ada does not sing*, *every student reviews the poem*. A relative clause is a simple
clause with a gap, an argument that is left empty: *(poem that) every student reviews*.
"""

from collections.abc import Callable
from itertools import count
from typing import NamedTuple

from scopelab.base.text import subscripted
from scopelab.explain.paraphrase.atoms import (
    OTHER_THAN,
    THE_EVENT,
    Predicate,
    Variable,
    headed_by,
    is_atom,
    mentions,
    predicate_of,
    subject_of,
)
from scopelab.explain.paraphrase.nouns import Noun, is_mass, noun_of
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
from scopelab.logic.signature import INDIVIDUAL, number_of, range_of
from scopelab.logic.terms import App, Const, Lam, Term, operator, substitute, subterms

# Each way to say a phrase is tried in turn, so the work multiplies where descriptions nest.
_MAX_VARIABLES = 2_000


class Quantifier(NamedTuple):
    """∀x[student(x) → sing(x)] has the `frame` "every", and at_least 2 the `number` 2."""

    frame: str
    variable: Variable
    restrictor: list[Term]
    scope: list[Term]
    number: int | None = None
    is_mass: bool = False

    @property
    def is_plural(self) -> bool:
        if self.frame in (*op.PROPORTIONAL, op.GENERIC):
            return not self.is_mass
        return self.number not in (None, 1)


class Phrases:
    """`embedded` says any clause. A description needs it for *the man x such that …*."""

    def __init__(self, wording: Wording, embedded: Callable[[Term], str]) -> None:
        self._wording = wording
        self._embedded = embedded
        self.predicates = Predicates(wording, self.individual, self._quantified_modifier)
        self._variable_count = 0
        self._descriptions: dict[Term, tuple[str, bool]] = {}

    # Binders

    def opened(self, binder: App) -> tuple[Variable, Term]:
        """A new variable, and the body of `binder` with that variable in it.

        Of a determiner, the body is the restrictor.
        """
        abstraction = binder.args[-2] if operator(binder) in op.DETERMINERS else binder.args[0]
        self._variable_count += 1
        is_over_individuals = isinstance(abstraction, Lam) and range_of(binder) == INDIVIDUAL
        if not is_over_individuals or self._variable_count > _MAX_VARIABLES:
            raise UnsayableError
        assert isinstance(abstraction, Lam)
        variable = Variable(self._variable_count, _unused_letter(abstraction.hint, binder))
        return variable, substitute(abstraction.body, variable)

    def determiner(self, term: Term) -> Quantifier | None:
        """*Most*, a numeral and the like. ¬at_least is one too: *fewer than*."""
        frame = operator(term).replace("_", " ")
        if headed_by(term, op.NOT) and operator(term.args[0]) == "at_least":
            frame, term = "fewer than", term.args[0]
        if not (headed_by(term, *op.DETERMINERS) and isinstance(term.args[-1], Lam)):
            return None
        variable, restrictor = self.opened(term)
        conditions = op.conjuncts(restrictor)
        # Determiners are conservative, so the scope need not repeat the restrictor.
        trivial = [*conditions, op.build(op.EQUALS, variable, variable)]
        scope = op.conjuncts(substitute(term.args[-1].body, variable))
        number = number_of(term) if operator(term) in op.COUNTING else None
        scope = [part for part in scope if part not in trivial]
        return self._with_number(Quantifier(frame, variable, conditions, scope, number))

    def quantifier(self, term: Term) -> Quantifier | None:
        """Any quantifier that a noun phrase can say. The scope of ∃ is its last condition
        that is no part of the noun.
        """
        if headed_by(term, op.ALL):
            variable, body = self.opened(term)
            if not headed_by(body, op.IMPLIES):
                return Quantifier("every", variable, [], [body])
            restrictor, scope = op.conjuncts(body.args[0]), body.args[1]
            return self._with_number(Quantifier("every", variable, restrictor, [scope]))
        frame = "some"
        if headed_by(term, op.NOT) and operator(term.args[0]) == op.EXISTS:
            frame, term = "no", term.args[0]
        if headed_by(term, op.EXISTS):
            variable, body = self.opened(term)
            conditions = op.conjuncts(body)
            scope = (noun_of(variable, conditions, self._wording).rest or conditions)[-1]
            restrictor = [part for part in conditions if part is not scope]
            return self._with_number(Quantifier(frame, variable, restrictor, [scope]))
        return self.determiner(term)

    def _with_number(self, quantifier: Quantifier) -> Quantifier:
        has_mass_noun = is_mass(quantifier.variable, quantifier.restrictor, self._wording)
        return quantifier._replace(
            is_mass=has_mass_noun and self._wording.has_mass_frame(quantifier.frame)
        )

    # Noun phrases

    def determined(self, quantifier: Quantifier, noun: str) -> str:
        """*Every* or *at least two*, and then the `noun`."""
        if quantifier.is_mass:
            return self._wording.determined(quantifier.frame, noun, is_mass=True)
        number = "" if quantifier.number is None else self._wording.numeral(quantifier.number)
        return self._wording.frame(quantifier.frame, quantifier.is_plural, noun=noun, number=number)

    def noun(self, noun: Noun, is_plural: bool = False, letter: str = "") -> str:
        """*Old voter x in Paris*. It says nothing of the conditions that are left over."""
        frame = self._wording.frame
        heads = [frame("noun", is_plural, operator(head)) for head in noun.heads]
        text = heads.pop() if heads else frame("individual", is_plural)
        for head in reversed(heads):
            text = frame("noun or", is_plural, noun=head, other=text)
        for adjective in reversed(noun.adjectives):
            text = frame("adjective", is_plural, operator(adjective), noun=text)
        if letter:
            text = frame("letter", is_plural, noun=text, letter=letter)
        if not noun.phrase:
            return text
        word, complement = operator(noun.phrase), noun.phrase.args[1]
        if is_clause(complement):
            return frame("content", is_plural, noun=text, p=self._embedded(complement))
        name = self._wording.relation_frame(word) if noun.phrase is noun.heads[0] else "preposition"
        if word == OTHER_THAN:
            name = "other than"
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
        """A description that goes on after its noun is bracketed, unless a verb will end it."""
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
        variable, body = self.opened(term)
        conditions = op.conjuncts(body)
        text = self.with_relatives(variable, conditions) or self.such_that(variable, conditions)
        is_open = self._is_open(noun_of(variable, conditions, self._wording))
        return self._wording.frame("the", noun=text), is_open

    # Simple clauses

    def simple(
        self,
        term: Term,
        gap: Term | None = None,
        is_plural: bool = False,
        may_front: bool = False,
    ) -> str | None:
        """None if `term` is not simple. `is_plural` is the number of the `gap`.

        Unless it `may_front` a modifier, a clause that needs to does not count as simple.
        """
        if gap and mentions(term, gap) != 1:
            return None
        phrases = {gap: Phrase("", is_plural)} if gap else {}
        quantifier = self.quantifier(term)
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
            if is_existential or not (phrase := self._in_place(quantifier, predicate)):
                return None
            phrases[quantifier.variable] = phrase
        if must_front(predicate, self._wording, phrases) and (is_negated or not may_front):
            return None
        return self.predicates.said(predicate, phrases, is_negated)

    def with_one_subject(self, conjuncts: list[Term]) -> str | None:
        """*John is tall and is not happy*, if the `conjuncts` are simple and share a subject."""
        subjects = set(map(_subject, conjuncts))
        subject = subjects.pop()
        if subjects or subject is None:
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
        if mentions(predicate.as_term(), variable) != 1:
            return None
        if variable not in places_for_a_quantifier(predicate):
            return None
        noun = noun_of(variable, quantifier.restrictor, self._wording)
        if noun.rest or self._wording.takes_quantifiers(operator(predicate.core)):
            return None
        text = self.determined(quantifier, self.noun(noun, quantifier.is_plural))
        if variable is not subject_of(predicate.core) and self._is_open(noun):
            text = self._wording.frame("brackets", p=text)
        return Phrase(text, quantifier.is_plural)

    def _quantified_modifier(self, modifier: Term) -> str | None:
        """*With no hat*."""
        quantifier = self.quantifier(modifier)
        if not quantifier or len(quantifier.scope) != 1 or not is_atom(atom := quantifier.scope[0]):
            return None
        phrase = self._in_place(quantifier, Predicate(atom))
        return phrase and self.predicates.modifiers([atom], {quantifier.variable: phrase})

    def _is_open(self, noun: Noun) -> bool:
        """Whether the end of `noun` could be taken to go with a verb that comes before it."""
        if noun.rest or not noun.phrase:
            return bool(noun.rest)
        if noun.phrase is noun.heads[0]:
            return not is_atom(noun.phrase)
        return not self._wording.is_listed("prepositions of nouns", operator(noun.phrase))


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


def _unused_letter(hint: str, binder: Term) -> str:
    """`hint`, with a number if a variable that is free in `binder` has that letter already."""
    taken = {part.letter for part in subterms(binder) if isinstance(part, Variable)}
    letter, numbers = subscripted(hint), count(1)
    while letter in taken:
        letter = subscripted(f"{hint}{next(numbers)}")
    return letter
