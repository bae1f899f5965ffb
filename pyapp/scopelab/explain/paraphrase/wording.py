"""Finds the grammar's pattern for a frame or a word, and fills it in."""

from collections.abc import Mapping

from scopelab.explain.citing import span_of
from scopelab.explain.paraphrase.atoms import OTHER_THAN, THE_EVENT, UNSAID, Predicate, shape_of
from scopelab.explain.referents import FUTURE, PAST, PRESENT, TENSES, is_noun, is_verb
from scopelab.explain.vocabulary import ADVERB, NOUN, PREPOSITION, RELATIONAL, VERB, Vocabulary
from scopelab.grammar.phrasing import (
    CLAUSE,
    INDIVIDUAL,
    OWN_SUBJECT,
    QUANTIFIER,
    Pattern,
    Phrasing,
    WordPatterns,
)
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Free, Term, operator, respelt, subterms, word_of

_MASS_NOUN = "mass-noun"  # as the name of a class, in a `say` statement


class UnsayableError(Exception):
    """The term is no formula, or the grammar has no pattern for some part of it."""


class Wording:
    """For one `formula`, whose constants have their positions in the `sentence`."""

    def __init__(
        self, phrasing: Phrasing, vocabulary: Vocabulary, formula: Term, sentence: Sentence
    ) -> None:
        self._phrasing = phrasing
        self._vocabulary = vocabulary
        self._sentence = sentence
        constants = [part for part in subterms(formula) if isinstance(part, Const)]
        self._content = [part for part in constants if part.name not in op.ARITY]
        self._compound_nouns: dict[str, tuple[str, str]] = {}  # the adjective and noun of each

    def frame(self, name: str, is_plural: bool = False, word: str = "", **slots: str) -> str:
        """`frame("every", noun="poem")` is *every poem*. `word` is the constant for `$`."""
        return self.fill(self.frame_pattern(name, is_plural), slots, word)

    def determined(self, frame: str, noun: str, is_mass: bool) -> str:
        """A singular noun with its determiner: *a poem*, but *some tea*."""
        return self.frame(
            f"{frame} mass" if is_mass and self.has_mass_frame(frame) else frame, noun=noun
        )

    def has_mass_frame(self, frame: str) -> bool:
        return f"{frame} mass" in self._phrasing.frames

    def frame_pattern(self, name: str, is_plural: bool = False) -> Pattern:
        if name not in self._phrasing.frames:
            raise UnsayableError
        variants = self._phrasing.frames[name]
        return variants[-1] if is_plural else variants[0]

    def fill(self, pattern: Pattern, slots: Mapping[str, str], word: str = "") -> str:
        if word not in self._compound_nouns:
            spelt_for = self._selecting_pattern(word) or pattern
            return self._phrasing.fill(pattern, slots, self._vocabulary.speller(word, spelt_for))
        adjective, noun = self._compound_nouns[word]
        if self.has_a_name(adjective):
            adjective = self.name(Const(adjective))

        def spell(form: str) -> str:
            text = self.fill(Pattern(("", ""), (f"${form}",)), {}, noun)
            if form == "last":
                return text
            return (
                self.frame("adjective", form == "plural", adjective, noun=text)
                if adjective
                else text
            )

        return self._phrasing.fill(pattern, slots, spell)

    def relation_frame(self, noun: str) -> str:
        """The frame for a noun with its object: *mother of Ada*, but *interest in music*."""
        return "selection" if self._selecting_pattern(noun) else "relation"

    def _selecting_pattern(self, noun: str) -> Pattern | None:
        """That of a noun which is listed with its preposition."""
        if noun in self._compound_nouns:
            return self._selecting_pattern(self._compound_nouns[noun][1])
        if not self.is_listed("relational nouns", noun):
            return None
        patterns = self._vocabulary.patterns(self._phrasing, noun, INDIVIDUAL * 2, "")
        return patterns.variants[0] if patterns and "$last" in patterns.variants[0].holes else None

    def is_its_place(self, verb: App, preposition: App) -> bool:
        """Whether the two come from *sings in Paris*, in a formula that is too plain for events."""
        if not isinstance(verb.head, Const) or verb.head.word is None:
            return False
        has_tense = any([constant.name in TENSES for constant in self._content])
        return not has_tense and span_of(verb.head, self._sentence)[1] == word_of(preposition)

    def compound_noun(self, adjective: str, noun: App) -> App:
        """One noun for *skilful surgeon*, with the arguments of `noun`. Two make it relational."""
        assert isinstance(noun.head, Const)
        name = f"{adjective} {noun.head.name}"
        self._compound_nouns[name] = adjective, noun.head.name
        return App(respelt(noun.head, name, noun.head.word), noun.args)

    def joined(self, frame: str, texts: list[str]) -> str:
        """One or more texts, with a frame such as `and` between each and the next."""
        whole = texts[-1]
        for text in reversed(texts[:-1]):
            whole = self.frame(frame, p=text, q=whole)
        return whole

    def numeral(self, number: int) -> str:
        numerals = self._phrasing.lists.get("numerals", [])
        return numerals[number] if number < len(numerals) else str(number)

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
        if atom.head.name == OTHER_THAN:
            return PREPOSITION
        if atom.head.name in self._compound_nouns:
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

    def is_adjective(self, name: str) -> bool:
        return self.is_listed("adjectives", name)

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

    def is_mass(self, noun: App) -> bool:
        """Whether `noun` may be a mass noun, and the sentence has no *a* or *every* before it."""
        head = noun.head
        features = dict(head.features) if isinstance(head, Const) else {}
        if not isinstance(head, Const) or features.get("is-mass") != "yes":
            return False
        if features.get("num") == "pl":
            return False
        skipped = {part.word for part in self._content if not (is_noun(part) or is_verb(part))}
        counting = self._phrasing.lists.get("count determiners", ())
        for position in reversed(range(min(head.word or 0, len(self._sentence.words)))):
            if self._sentence.words[position].key in counting:
                return False
            if position not in skipped:
                break
        return True

    def patterns(self, term: App) -> WordPatterns | None:
        """Those for the word that heads `term`, with such arguments as it has there."""
        name, shape = operator(term), shape_of(term)
        if shape[-1:].isdigit() or shape.endswith(OWN_SUBJECT):
            return self._nonfinite_patterns(name, shape)
        kind = VERB if CLAUSE in shape else self.kind(term)
        if kind == NOUN and self.is_mass(term) and (_MASS_NOUN, shape) in self._phrasing.words:
            kind = _MASS_NOUN
        if name in self._compound_nouns:
            if self._selecting_pattern(name):
                return self._vocabulary.patterns(
                    self._phrasing, self._compound_nouns[name][1], shape, ""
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
        """One variant of the word's patterns, in a tense or as an infinitive or the like."""
        patterns = self.patterns(term)
        pattern = patterns.variant(is_negated, is_plural) if patterns else None
        if pattern is None or inflection in ("", PRESENT):
            return pattern
        return self._phrasing.inflected(pattern, inflection)

    def takes_events(self, name: str) -> bool:
        """Whether a clause can stand for an event that the word takes: *sees Ada sing*."""
        return self._nonfinite_patterns(name, INDIVIDUAL * 2 + OWN_SUBJECT) is not None

    def has_class_pattern(self, name: str, shape: str) -> bool:
        """Whether there is a pattern for the word or its class, and not just for any verb."""
        return self._vocabulary.patterns(self._phrasing, name, shape, "") is not None

    def takes_quantifiers(self, name: str) -> bool:
        """As *seek* does. A quantifier next to such a verb would be understood de dicto."""
        return self.has_class_pattern(name, INDIVIDUAL + QUANTIFIER)
