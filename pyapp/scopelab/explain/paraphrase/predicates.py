"""Says a verb with its arguments, its tense and its modifiers.

A modifier follows the verb's arguments, unless it could be taken to go with the last of them. Then
it comes first. So the two readings of *Ada sees the man with the telescope* are said like this:

    With the telescope, Ada sees the man.
    Ada sees (the man with the telescope).
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from scopelab.explain.paraphrase.atoms import (
    THE_EVENT,
    UNDERSTOOD,
    UNSAID,
    Predicate,
    Variable,
    disjuncts,
    headed_by,
    is_atom,
    is_group,
    nonfinite_of,
    predicate_of,
    shape_of,
    subject_of,
)
from scopelab.explain.paraphrase.wording import UnsayableError, Wording
from scopelab.explain.vocabulary import ADVERB, NOUN, RELATIONAL
from scopelab.grammar.phrasing import INVERSION, OWN_SUBJECT, Pattern
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Term, operator, subterms


class Phrase(NamedTuple):
    """The text of an argument. That of a gap is empty."""

    text: str
    is_plural: bool = False


class Predicates:
    """`individual` says an argument, and is told whether it starts the clause. `bare` says a sum
    by its members alone: *Ada and Bruno*.

    `quantified` says a modifier that has a quantifier of its own, such as *with no hat*.
    """

    def __init__(
        self,
        wording: Wording,
        individual: Callable[[Term, bool], str],
        bare: Callable[[Term, bool], str],
        quantified: Callable[[Term], str | None],
    ) -> None:
        self._wording = wording
        self._individual = individual
        self._bare = bare
        self._quantified = quantified

    def said(
        self,
        predicate: Predicate,
        phrases: Mapping[Term, Phrase],
        is_negated: bool = False,
        inflection: str = "",
    ) -> str | None:
        """The `phrases` stand for some arguments, and the others are said as individuals."""
        if inflection in ("", INVERSION):
            inflection = f"{self._wording.tense_of(predicate)} {inflection}"
        text = self._core(predicate.core, phrases, is_negated, inflection)
        if text is None:
            return None
        if not is_atom(predicate.core):
            return self.fronted(text, predicate.modifiers, phrases)
        is_fronted = must_front(predicate, self._wording, phrases)
        earlier: list[Term] = []
        for is_adverb, run in groupby(predicate.modifiers, self._is_adverb):
            if is_adverb:
                for adverb in run:
                    text = self._wording.frame("adverb", word=operator(adverb), p=text)
            elif is_fronted:
                earlier += run
            else:
                phrase = self.modifiers(list(run), phrases)
                text = self._wording.frame("modified", p=text, phrase=phrase)
        return self.fronted(text, earlier, phrases)

    def fronted(
        self, clause: str, modifiers: Sequence[Term], phrases: Mapping[Term, Phrase]
    ) -> str:
        if not modifiers:
            return clause
        return self._wording.frame("fronted", phrase=self.modifiers(modifiers, phrases), p=clause)

    def _is_adverb(self, modifier: Term) -> bool:
        return is_atom(modifier) and self._wording.kind(modifier) == ADVERB

    def modifiers(self, modifiers: Sequence[Term], phrases: Mapping[Term, Phrase]) -> str:
        """*From Paris to Rome*; but after a noun, an *and* keeps the next modifier off it."""
        text = self._modifier(modifiers[0], phrases)
        for previous, modifier in pairwise(modifiers):
            following = self._modifier(modifier, phrases)
            objects = previous.args[1:] if is_atom(previous) else ()
            if objects and not _has_a_noun(objects[-1], phrases):
                text = self._wording.frame("modified", p=text, phrase=following)
            else:
                text = self._wording.frame("and", p=text, q=following)
        return text

    def _modifier(self, modifier: Term, phrases: Mapping[Term, Phrase]) -> str:
        if headed_by(modifier, op.OR):
            options = [self._modifier(option, phrases) for option in disjuncts(modifier)]
            return self._wording.joined("or", options)
        is_negated = headed_by(modifier, op.NOT)
        atom = op.negated(modifier) if is_negated else modifier
        if is_atom(atom):
            # *It rains* has such an argument too, but is a clause.
            is_phrase = self._wording.is_modifier(atom)
            text = self._core(atom, phrases, is_negated, "") if is_phrase else None
        else:
            text = self._quantified(modifier)
        if text is None:
            raise UnsayableError
        return text

    def _core(
        self, core: App, phrases: Mapping[Term, Phrase], is_negated: bool, inflection: str
    ) -> str | None:
        subject = subject_of(core)
        is_of_a_group = is_group(subject) and subject not in phrases
        if is_of_a_group and (text := self._of_a_group(core, phrases, is_negated, inflection)):
            return text
        is_plural = subject in phrases and phrases[subject].is_plural
        patterns = self._wording.patterns(core)
        finite = self._wording.pattern(core, is_negated, is_plural)
        pattern = self._wording.pattern(core, is_negated, is_plural, inflection)
        if not (patterns and finite and pattern):
            return None
        slots = {}
        clause = nonfinite_of(core)
        for slot, arg in zip(patterns.slots, core.args, strict=True):
            if arg in phrases:
                slots[slot] = phrases[arg].text
            elif clause is not None and arg is core.args[-1]:
                if (text := self._nonfinite(clause, phrases, slot)) is None:
                    return None
                slots[slot] = text
            elif operator(core) in (op.EQUALS, op.AMONG) and arg is not subject:
                slots[slot] = self._bare(arg, False)
            elif arg not in (UNSAID, THE_EVENT):
                slots[slot] = self._individual(arg, finite.starts_with(slot))
        if clause is None and _hides_its_gap(finite, slots):
            return None
        return self._wording.fill(pattern, slots, operator(core))

    def _of_a_group(
        self, core: App, phrases: Mapping[Term, Phrase], is_negated: bool, inflection: str
    ) -> str | None:
        """*Ada and Bruno, as a group, lift it*. None if no plural pattern starts with them."""
        subject, patterns = subject_of(core), self._wording.patterns(core)
        pattern = self._wording.pattern(core, is_negated, True, inflection)
        if not (patterns and pattern and core.args.count(subject) == 1):
            return None
        if not pattern.starts_with(patterns.slots[core.args.index(subject)]):
            return None
        rest = self._core(core, {**phrases, subject: Phrase("", True)}, is_negated, inflection)
        return rest and self._wording.frame("as a group", phrase=self._bare(subject, True), p=rest)

    def _nonfinite(self, clause: Term, phrases: Mapping[Term, Phrase], form: str) -> str | None:
        """A modifier is bracketed with the verb that it goes with: *tries to (sing in Paris)*."""
        is_negated = headed_by(clause, op.NOT)
        predicate = predicate_of(op.negated(clause) if is_negated else clause)
        assert predicate
        text = self.said(predicate, {**phrases, UNDERSTOOD: Phrase("")}, is_negated, form)
        return self._wording.frame("brackets", p=text) if text and predicate.modifiers else text


def has_modifiers(term: Term) -> bool:
    """Whether any verb in `term` has some."""
    predicates = map(predicate_of, subterms(term))
    return any([predicate.modifiers for predicate in predicates if predicate])


def has_no_finite_clause(core: App) -> bool:
    return is_atom(core) or nonfinite_of(core) is not None


def places_for_a_gap(predicate: Predicate) -> list[Term]:
    """Its own arguments, those of its infinitive, and the object of its one preposition.

    So there are *(poem that) Ada tries to read* and *(city that) Ada lives in*.
    """
    clause = nonfinite_of(predicate.core)
    inner = clause and predicate_of(clause)
    places = [*predicate.core.args, *(places_for_a_gap(inner) if inner else ())]
    phrases = [part for part in predicate.modifiers if not is_atom(part) or len(part.args) > 1]
    is_short = op.IOTA not in map(operator, predicate.core.args)
    if len(phrases) == 1 and is_atom(phrases[0]) and is_short:
        places += phrases[0].args
    return places


def places_for_a_quantifier(predicate: Predicate) -> list[Term]:
    """Not the subject of an infinitive: *Ada wants every poet to sing* has two readings."""
    core = predicate.core
    places = list(core.args[:-2] if shape_of(core).endswith(OWN_SUBJECT) else core.args)
    return places + [arg for part in filter(is_atom, predicate.modifiers) for arg in part.args]


def must_front(
    predicate: Predicate, wording: Wording, phrases: Mapping[Term, Phrase] | None = None
) -> bool:
    """Whether a modifier at the end could be taken to go with a noun, or with another verb."""
    core, _, modifiers = predicate
    if not modifiers or not is_atom(core):
        return bool(modifiers)
    prepositions = [
        operator(part)
        for modifier in modifiers
        for part in subterms(modifier)
        if is_atom(part) and part.args[0] == THE_EVENT and len(part.args) > 1
    ]
    if all([wording.is_listed("prepositions of verbs", name) for name in prepositions]):
        return False
    patterns = wording.patterns(core)
    if patterns:
        for slot, argument in zip(patterns.slots, core.args, strict=True):
            if patterns.variants[0].ends_with(slot):
                return _has_a_noun(argument, phrases or {})
    return wording.kind(core) in (NOUN, RELATIONAL)


def _has_a_noun(argument: Term, phrases: Mapping[Term, Phrase]) -> bool:
    """A name, a letter and a gap have none."""
    if argument in phrases:
        return bool(phrases[argument].text)
    if isinstance(argument, Variable):
        return argument.mention != argument.letter
    return not isinstance(argument, Const)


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
