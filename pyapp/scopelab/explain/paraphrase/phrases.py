"""Noun phrases, and the simple clauses that they stand in.

A simple clause has one verb, and at most one negation or quantifier, so no question of scope can
arise in it: *Ada does not sing*, *every student reviews the poem*. A relative clause is a simple
clause with a gap, an argument that is left empty: *(poem that) every student reviews*.
"""

from collections.abc import Callable, Mapping
from itertools import count, pairwise
from typing import NamedTuple

from scopelab.base.text import subscripted
from scopelab.explain.paraphrase.atoms import (
    UNSAID,
    Variable,
    WithAdverb,
    headed_by,
    is_atom,
    mentions,
    subject_of,
)
from scopelab.explain.paraphrase.nouns import Noun, noun_of
from scopelab.explain.paraphrase.wording import UnsayableError, Wording
from scopelab.grammar.phrasing import Pattern
from scopelab.logic import operators as op
from scopelab.logic.signature import INDIVIDUAL, number_of, range_of
from scopelab.logic.terms import App, Const, Lam, Term, operator, substitute, subterms

# Each way to say a phrase is tried in turn, so the work multiplies where descriptions nest.
_MAX_VARIABLES = 2_000


class Phrase(NamedTuple):
    text: str
    is_plural: bool = False


class Quantifier(NamedTuple):
    """∀x[student(x) → sing(x)] has the `frame` "every", and at_least 2 the `number` 2."""

    frame: str
    variable: Variable
    restrictor: list[Term]
    scope: list[Term]
    number: int | None = None

    @property
    def is_plural(self) -> bool:
        return self.frame in op.PROPORTIONAL or self.number not in (None, 1)


class Phrases:
    """`embedded` says any clause. A description needs it for *the man x such that …*."""

    def __init__(self, wording: Wording, embedded: Callable[[Term], str]) -> None:
        self._wording = wording
        self._embedded = embedded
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
        return Quantifier(frame, variable, conditions, scope, number)

    def quantifier(self, term: Term) -> Quantifier | None:
        """Any quantifier that a noun phrase can say. The scope of ∃ is its last condition."""
        if headed_by(term, op.ALL):
            variable, body = self.opened(term)
            if not headed_by(body, op.IMPLIES):
                return Quantifier("every", variable, [], [body])
            return Quantifier("every", variable, op.conjuncts(body.args[0]), [body.args[1]])
        frame = "some"
        if headed_by(term, op.NOT) and operator(term.args[0]) == op.EXISTS:
            frame, term = "no", term.args[0]
        if headed_by(term, op.EXISTS):
            variable, body = self.opened(term)
            *restrictor, scope = op.conjuncts(body)
            return Quantifier(frame, variable, restrictor, [scope])
        return self.determiner(term)

    # Noun phrases

    def determined(self, quantifier: Quantifier, noun: str) -> str:
        """*Every* or *at least two*, and then the `noun`."""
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
        if noun.phrase:
            name = "relation" if noun.phrase is noun.heads[0] else "preposition"
            complement = self.individual(noun.phrase.args[1])
            text = frame(name, is_plural, operator(noun.phrase), noun=text, object=complement)
        return text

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
        """A description with a clause in it is bracketed, unless a verb will show where it ends."""
        if isinstance(term, Variable) and term.mention:
            return term.mention
        if isinstance(term, Const) and not isinstance(term, Variable):
            return self._wording.name(term)
        if not headed_by(term, op.IOTA):
            raise UnsayableError
        if term not in self._descriptions:
            self._descriptions[term] = self._description(term)
        text, has_clause = self._descriptions[term]
        return self._wording.frame("brackets", p=text) if has_clause and not is_subject else text

    def _description(self, term: App) -> tuple[str, bool]:
        variable, body = self.opened(term)
        conditions = op.conjuncts(body)
        text = self.with_relatives(variable, conditions) or self.such_that(variable, conditions)
        has_clause = bool(noun_of(variable, conditions, self._wording).rest)
        return self._wording.frame("the", noun=text), has_clause

    # Simple clauses

    def simple(self, term: Term, gap: Term | None = None, is_plural: bool = False) -> str | None:
        """None if `term` is not simple. `is_plural` is the number of the `gap`."""
        if gap and mentions(term, gap) != 1:
            return None
        phrases = {gap: Phrase("", is_plural)} if gap else {}
        if is_atom(term):
            return self._atom(term, phrases)
        if headed_by(term, op.NOT) and is_atom(term.args[0]):
            return self._atom(term.args[0], phrases, is_negated=True)
        quantifier = self.quantifier(term)
        if not quantifier or len(quantifier.scope) != 1:
            return None
        if quantifier.frame in ("some", "no") and not gap:
            return None  # *there is* says these more plainly
        variable, [atom] = quantifier.variable, quantifier.scope
        if not is_atom(atom) or mentions(atom, variable) != 1:
            return None
        noun = noun_of(variable, quantifier.restrictor, self._wording)
        if noun.rest or self._wording.takes_quantifiers(operator(atom)):
            return None
        if gap and gap not in atom.args:
            return None
        text = self.determined(quantifier, self.noun(noun, quantifier.is_plural))
        return self._atom(atom, phrases | {variable: Phrase(text, quantifier.is_plural)})

    def with_one_subject(self, conjuncts: list[Term]) -> str | None:
        """*John is tall and is not happy*, if the `conjuncts` are simple and share a subject."""
        subjects = set(map(_subject, conjuncts))
        subject = subjects.pop()
        if subjects or subject is None:
            return None
        predicates = []
        for conjunct in conjuncts:
            if (predicate := self.simple(conjunct, subject)) is None:
                return None
            predicates.append(predicate)
        first = self.simple(conjuncts[0])
        return first and self._wording.joined("and", [first, *predicates[1:]])

    def _atom(
        self, atom: App, phrases: Mapping[Term, Phrase], is_negated: bool = False
    ) -> str | None:
        """The `phrases` stand for some of the arguments, and the others are said as individuals."""
        if isinstance(atom.head, WithAdverb):
            clause = self._atom(App(atom.head.verb, atom.args), phrases, is_negated)
            return clause and self._wording.frame("adverb", word=atom.head.adverb.name, p=clause)
        patterns = self._wording.patterns(atom)
        if not patterns or not set(phrases) <= set(atom.args):
            return None
        subject = subject_of(atom)
        is_plural = subject in phrases and phrases[subject].is_plural
        pattern = patterns.variant(is_negated, is_plural)
        if not pattern:
            return None
        slots = {}
        for slot, arg in zip(patterns.slots, atom.args, strict=True):
            if arg in phrases:
                slots[slot] = phrases[arg].text
            elif arg != UNSAID:
                slots[slot] = self.individual(arg, pattern.starts_with(slot))
        if _hides_its_gap(pattern, slots):
            return None
        return self._wording.fill(pattern, slots, operator(atom))


def _subject(term: Term) -> Term | None:
    """The subject of the last atom under any negation and quantifiers, unless they bind it."""
    while headed_by(term, op.NOT, op.AND, op.IMPLIES, *op.BINDERS):
        last = term.args[-1]
        term = last.body if isinstance(last, Lam) else last
    if not is_atom(term) or subject_of(term).loose:
        return None
    return subject_of(term)


def _ends_in_a_noun(noun: Noun) -> bool:
    """After *voter in the city*, a relative clause could go with either noun."""
    if not noun.phrase:
        return False
    complement = noun.phrase.args[1]
    return isinstance(complement, Variable) or not isinstance(complement, Const)


def _hides_its_gap(pattern: Pattern, slots: Mapping[str, str]) -> bool:
    """In *(student that) Ada shows Bruno*, the gap could be on either side of *Bruno*."""
    between = pattern.texts[1:-1]
    for (left, right), text in zip(pairwise(pattern.holes), between, strict=True):
        if (
            left in slots
            and right in slots
            and not text.strip()
            and not (slots[left] and slots[right])
        ):
            return True
    return False


def _unused_letter(hint: str, binder: Term) -> str:
    """`hint`, with a number if a variable that is free in `binder` has that letter already."""
    taken = {part.letter for part in subterms(binder) if isinstance(part, Variable)}
    letter, numbers = subscripted(hint), count(1)
    while letter in taken:
        letter = subscripted(f"{hint}{next(numbers)}")
    return letter
