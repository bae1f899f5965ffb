"""The words of one sentence: each entry that spells a stretch of it, with `$` filled in."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from scopelab.grammar.agreement import without_features
from scopelab.grammar.categories import Category, Conj, Slash, Tower, subsumes
from scopelab.grammar.lexicon import Match
from scopelab.logic.names import letters_for, uttered
from scopelab.logic.operators import constant_name
from scopelab.logic.terms import Term
from scopelab.theories.towers.effects import (
    ABOVE_SEVERAL,
    ASSOCIATE,
    ELIDED,
    ESCAPES,
    FOR_PRONOUNS,
    FREE_CHOICE,
    FRONTED,
    IN_PLACE,
    LISTED_LATER,
    OTHER,
    SAME_NOUN,
    SPLIT,
    WEIGHTS,
    WIDEST,
    WRAPS,
    weight_of,
)
from scopelab.theories.towers.entries import Template
from scopelab.theories.towers.lowering import is_monadic, unmarked
from scopelab.theories.towers.marks import Marks
from scopelab.theories.towers.probing import Profile
from scopelab.theories.towers.pruning import Part, parts_of
from scopelab.theories.towers.skeleton import flattened, is_ordinary

# Entries with one meaning are no synonyms if they differ in these.
_USES = frozenset([FREE_CHOICE, FOR_PRONOUNS, ESCAPES, ASSOCIATE, ABOVE_SEVERAL, FRONTED, IN_PLACE])
PER_RARITY = WEIGHTS["less-likely"]


class Variant:
    """A template, with the category and conditions that a word's features give it.

    All words of one class and form share it, so what follows from the category is found once.
    """

    def __init__(self, template: Template, category: Category, conditions: frozenset[str]) -> None:
        self.template = template
        self.category = category
        self.conditions = conditions
        self.weight = template.declared.weight + weight_of(conditions - template.conditions)
        self._relaxed: dict[frozenset[str], Variant] = {}

    def without(self, features: frozenset[str]) -> "Variant":
        if features and features not in self._relaxed:
            category = without_features(features, self.category)
            self._relaxed[features] = Variant(self.template, category, self.conditions)
        return self._relaxed.get(features, self)

    @cached_property
    def unmarked(self) -> Category:
        return unmarked(self.category)

    @cached_property
    def skeleton(self) -> Category | None:
        """Its category without towers. None if they do more than take scope."""
        return flattened(self.unmarked) if is_ordinary(self.unmarked) else None

    @cached_property
    def parts(self) -> frozenset[Part]:
        return parts_of(self.skeleton) if self.skeleton else frozenset()


class Word:
    """One entry at one place in a sentence. Words compare by identity.

    A silent word starts and ends at the position of the next word.
    """

    def __init__(self, match: Match, variant: Variant, weight: int = 0) -> None:
        """The `weight` is beside that of the entry itself."""
        self.start, self.end, self.entry = match
        self.variant = variant
        self.template, self.category = variant.template, variant.category
        self.conditions = variant.conditions
        self.weight = variant.weight + PER_RARITY * self.entry.rarity + weight
        self.extra_weight = weight
        self.letter = ""
        self.closers: frozenset[int] | None = None  # where its phrase should end, if that matters

    @property
    def is_silent(self) -> bool:
        return self.start == self.end

    @property
    def is_elided(self) -> bool:
        return ELIDED in self.conditions

    @property
    def is_a_further_reading(self) -> bool:
        """Whether a cued rule made it of an entry that is there too, and is listed before it."""
        return LISTED_LATER in self.conditions and bool(self.template.declared.cues)

    @property
    def is_split(self) -> bool:
        return SPLIT in self.conditions

    @property
    def compares(self) -> bool:
        """Whether it is a word such as *other*, which holds a pronoun and does not stand for it."""
        return OTHER in self.conditions or SAME_NOUN in self.conditions

    @property
    def only_adds_to_a_phrase(self) -> bool:
        """If so, it is no noun phrase of its own, and no pronoun can go back to it."""
        return WIDEST in self.conditions or WRAPS in self.conditions

    @cached_property
    def meaning(self) -> Term:
        return self._uttered(self.start)

    @property
    def profile(self) -> Profile:
        return self.template.profile(self.category, self.conditions)

    def without(self, features: frozenset[str]) -> "Word":
        """For finding out which features stand in the way of a parse."""
        return Word(Match(self.start, self.end, self.entry), self.variant.without(features))

    def _uttered(self, position: int) -> Term:
        """In an item such as *interest in*, `$` is the whole and `$2` the first word."""
        stem, lemma = self.entry.stem, self.entry.lemma
        if " " in lemma and " " not in stem:
            stem = f"{stem} {constant_name(lemma.split()[0].lower())}"
        return uttered(self.template.meaning, stem, position, self.letter, self.entry.features)


class Leaf(NamedTuple):
    """A word as it enters the chart. A pronoun has one for each antecedent that it may have."""

    word: Word
    meaning: Term
    marks: Marks | None = None
    is_far: bool = False  # it goes back past a full stop, and need not


def lettered(words: Sequence[Word]) -> list[Word]:
    """Gives each quantifier its letter, and drops a word that would repeat another's parses."""
    # A passive or a relational noun may hide a quantifier, but the visible ones get letters first.
    inner = {at for word in words for at in range(word.start + 1, word.end)}
    quantifiers = [word for word in words if word.template.quantifies]
    ranked = sorted([(word.start in inner or _is_hidden(word), word.start) for word in quantifiers])
    letters = letters_for([start for _, start in ranked])
    for word in quantifiers:
        word.letter = letters[word.start]
    synonyms: dict[tuple[object, ...], list[Word]] = {}
    for word in words:
        use = word.entry.construction, word.template.declared.tense, word.conditions & _USES
        key = word.start, word.end, word.meaning, word.weight, use
        alike = synonyms.setdefault(key, [])
        if not any([subsumes(kept.category, word.category) for kept in alike]):
            alike[:] = [kept for kept in alike if not subsumes(word.category, kept.category)]
            alike.append(word)
    return [word for alike in synonyms.values() for word in alike]


def _is_hidden(word: Word) -> bool:
    return FOR_PRONOUNS in word.conditions or not takes_scope(word.category)


def takes_scope(category: Category) -> bool:
    """Whether a word is a tower, gives one, coordinates, or operates on a computation."""
    if isinstance(category, Slash):
        return is_monadic(category.argument) or takes_scope(category.result)
    return isinstance(category, Tower | Conj)
