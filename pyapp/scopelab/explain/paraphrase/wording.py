"""Finds the grammar's pattern for a frame or a word, and fills it in."""

import re
from collections.abc import Callable, Mapping

from scopelab.explain.paraphrase.atoms import OTHER_THAN, THE_EVENT, UNSAID, Predicate, shape_of
from scopelab.explain.paraphrase.source import Source
from scopelab.explain.referents import FUTURE, PAST, PRESENT
from scopelab.explain.vocabulary import (
    ADVERB,
    LAST_WORD,
    NOUN,
    PREPOSITION,
    RELATIONAL,
    VERB,
    Vocabulary,
)
from scopelab.grammar.phrasing import (
    CLAUSE,
    INDIVIDUAL,
    OWN_SUBJECT,
    QUANTIFIER,
    QUESTION,
    Pattern,
    Phrasing,
    WordPatterns,
)
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Free, Term, operator, respelt, subterms

_MASS_NOUN = "mass-noun"  # as the name of a class, in a `say` statement
# A relation such as “> tall”. `events` may put `all-` or `no-` before its sign.
_COMPARISON = re.compile(rf"(\S*[{''.join(op.COMPARISONS)}]) (.+)")


class UnsayableError(Exception):
    """The term is no formula, or the grammar has no pattern for some part of it."""


class Wording:
    """For one `formula`, whose constants have their positions in the `sentence`."""

    def __init__(
        self, phrasing: Phrasing, vocabulary: Vocabulary, formula: Term, sentence: Sentence
    ) -> None:
        self.source = Source(formula, sentence, phrasing.lists.get("count determiners", ()))
        self._phrasing = phrasing
        self._vocabulary = vocabulary
        self._noun_phrases: dict[str, tuple[str, str]] = {}  # the adjective and noun of each

    # Frames

    def frame(self, name: str, is_plural: bool = False, word: str = "", **slots: str) -> str:
        """`frame("every", noun="poem")` is *every poem*. `word` is the constant for `$`."""
        return self.fill(self.frame_pattern(name, is_plural), slots, word)

    def determined(self, frame: str, noun: str, is_mass: bool) -> str:
        """A singular noun with its determiner: *a poem*, but *some tea*."""
        if is_mass and self.has_mass_frame(frame):
            frame = f"{frame} mass"
        return self.frame(frame, noun=noun)

    def has_mass_frame(self, frame: str) -> bool:
        return f"{frame} mass" in self._phrasing.frames

    def frame_pattern(self, name: str, is_plural: bool = False) -> Pattern:
        if name not in self._phrasing.frames:
            raise UnsayableError
        variants = self._phrasing.frames[name]
        return variants[-1] if is_plural else variants[0]

    def fill(self, pattern: Pattern, slots: Mapping[str, str], word: str = "") -> str:
        if comparison := _COMPARISON.fullmatch(word):
            word = comparison[2]
        return self._phrasing.fill(pattern, slots, self._speller(word, pattern))

    def inflected(self, pattern: Pattern, inflection: str) -> Pattern | None:
        return pattern if inflection == PRESENT else self._phrasing.inflected(pattern, inflection)

    def _speller(self, word: str, pattern: Pattern) -> Callable[[str], str]:
        if word not in self._noun_phrases:
            return self._vocabulary.speller(word, self._selecting_pattern(word) or pattern)
        adjective, noun = self._noun_phrases[word]
        if self.has_a_name(adjective):
            adjective = self.name(Const(adjective))
        spell_noun = self._speller(noun, pattern)

        def spell(form: str) -> str:
            if not adjective or form == LAST_WORD:
                return spell_noun(form)
            return self.frame("adjective", form == "plural", adjective, noun=spell_noun(form))

        return spell

    def relation_frame(self, noun: str) -> str:
        """The frame for a noun with its object: *mother of Ada*, but *interest in music*."""
        return "selection" if self._selecting_pattern(noun) else "relation"

    def _selecting_pattern(self, noun: str) -> Pattern | None:
        """That of a noun which is listed with its preposition."""
        if noun in self._noun_phrases:
            return self._selecting_pattern(self._noun_phrases[noun][1])
        if not self.is_listed("relational nouns", noun):
            return None
        patterns = self._vocabulary.patterns(self._phrasing, noun, INDIVIDUAL * 2, "")
        pattern = patterns and patterns.variants[0]
        return pattern if pattern and f"${LAST_WORD}" in pattern.holes else None

    def with_adjective(self, adjective: str, noun: App) -> App:
        """One noun for *skilful surgeon*, with the arguments of `noun`. Two make it relational."""
        assert isinstance(noun.head, Const)
        name = f"{adjective} {noun.head.name}"
        self._noun_phrases[name] = adjective, noun.head.name
        return App(respelt(noun.head, name, noun.head.word), noun.args)

    def joined(self, frame: str, texts: list[str]) -> str:
        """One or more texts, with a frame such as `and` between each and the next."""
        whole = texts[-1]
        for text in reversed(texts[:-1]):
            whole = self.frame(frame, p=text, q=whole)
        return whole

    def listed(self, texts: list[str]) -> str:
        """*Ada, Bruno and Cleo*."""
        *earlier, last = texts
        return self.frame("and", p=self.joined("list", earlier), q=last) if earlier else last

    def numeral(self, number: int) -> str:
        numerals = self._phrasing.lists.get("numerals", [])
        return numerals[number] if number < len(numerals) else str(number)

    # Words

    def name(self, constant: Const) -> str:
        if patterns := self._phrasing.words.get((constant.name, "")):
            return self.fill(patterns.variants[0], {}, constant.name)
        if isinstance(constant, Free):
            raise UnsayableError
        return self._vocabulary.name(constant.name)

    def kind(self, atom: App) -> str:
        """The part of speech of the predicate. *Mother*, with no *of*, is a plain noun."""
        if not isinstance(atom.head, Const):
            return VERB
        if atom.head.name in (OTHER_THAN, op.AMONG):
            return PREPOSITION
        if _COMPARISON.fullmatch(atom.head.name):
            return VERB
        if atom.head.name in self._noun_phrases:
            kind = NOUN if len(atom.args) == 1 else RELATIONAL
        elif atom.args[0] == THE_EVENT and self.is_listed("adverbs", atom.head.name):
            kind = ADVERB if len(atom.args) == 1 else PREPOSITION
        else:
            kind = self._vocabulary.kind_here(atom.head, len(atom.args))
        return NOUN if kind == RELATIONAL and atom.args[1] == UNSAID else kind

    def is_listed(self, title: str, name: str) -> bool:
        """Whether the `say` list with that title has the constant, or one of its classes."""
        listed = self._phrasing.lists.get(title, ())
        return name in listed or not set(self._vocabulary.classes(name)).isdisjoint(listed)

    def has_a_name(self, name: str) -> bool:
        """Whether the constant has a pattern with no arguments: `say formerly() : former`."""
        return (name, "") in self._phrasing.words

    def tense_of(self, predicate: Predicate) -> str:
        """Its own; or the one that a modifier such as *yesterday* calls for."""
        names = [
            part.name
            for modifier in predicate.modifiers
            for part in subterms(modifier)
            if isinstance(part, Const)
        ]
        for tense in (PAST, FUTURE) if predicate.tense == PRESENT else ():
            if not set(names).isdisjoint(self._phrasing.lists.get(f"{tense} times", ())):
                return tense
        return predicate.tense

    def is_modifier(self, atom: App) -> bool:
        return atom.args[0] == THE_EVENT and self.kind(atom) in (ADVERB, PREPOSITION)

    # Patterns of words

    def patterns(self, term: App) -> WordPatterns | None:
        """Those for the word that heads `term`, with such arguments as it has there."""
        name, shape = operator(term), shape_of(term)
        if comparison := _COMPARISON.fullmatch(name):
            return self._phrasing.words.get((comparison[1], shape))
        if shape[-1:].isdigit() or shape.endswith(OWN_SUBJECT):
            return self._nonfinite_patterns(name, shape)
        kind = VERB if CLAUSE in shape or QUESTION in shape else self.kind(term)
        if (
            kind == NOUN
            and self.source.is_mass(term)
            and (_MASS_NOUN, shape) in self._phrasing.words
        ):
            kind = _MASS_NOUN
        if name in self._noun_phrases:
            if self._selecting_pattern(name):
                return self._vocabulary.patterns(
                    self._phrasing, self._noun_phrases[name][1], shape, ""
                )
            return self._phrasing.words.get((kind if len(shape) == 1 else RELATIONAL, shape))
        if kind == VERB and not self._vocabulary.is_surely_a_verb(name):
            kind = ""
        return self._vocabulary.patterns(self._phrasing, name, shape, kind)

    def _nonfinite_patterns(self, name: str, shape: str) -> WordPatterns | None:
        """None if the word may be in a class that takes a finite clause, as *expect* is."""
        words = self._phrasing.words
        finite = shape.removesuffix(INDIVIDUAL + OWN_SUBJECT).rstrip("0123456789") + CLAUSE
        for word_class in self._vocabulary.classes(name):
            if (word_class, finite) in words and (word_class, shape) not in words:
                return words.get((name, shape))
        return self._vocabulary.patterns(self._phrasing, name, shape, "")

    def pattern(
        self, term: App, is_negated: bool = False, is_plural: bool = False, inflection: str = ""
    ) -> Pattern | None:
        """One variant of the word's patterns, in a tense or as an infinitive or the like.

        An `inflection` may be several, one after the other: "past inversion".
        """
        patterns = self.patterns(term)
        pattern = patterns.variant(is_negated, is_plural) if patterns else None
        for step in inflection.split():
            pattern = pattern and self.inflected(pattern, step)
        return pattern

    def takes_events(self, name: str) -> bool:
        """Whether a clause can stand for an event that the word takes: *sees Ada sing*."""
        return self._nonfinite_patterns(name, INDIVIDUAL * 2 + OWN_SUBJECT) is not None

    def has_class_pattern(self, name: str, shape: str) -> bool:
        """Whether there is a pattern for the word or its class, and not just for any verb."""
        return self._vocabulary.patterns(self._phrasing, name, shape, "") is not None

    def takes_quantifiers(self, name: str) -> bool:
        """As *seek* does. A quantifier next to such a verb would be understood de dicto."""
        return self.has_class_pattern(name, INDIVIDUAL + QUANTIFIER)
