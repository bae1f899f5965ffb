"""Finds the grammar's pattern for a frame or a word, and fills it in."""

from collections.abc import Mapping
from functools import partial

from scopelab.explain.paraphrase.atoms import UNSAID, WithAdverb, shape_of
from scopelab.explain.vocabulary import NOUN, RELATIONAL, VERB, Vocabulary
from scopelab.grammar.phrasing import (
    CLAUSE,
    INDIVIDUAL,
    QUANTIFIER,
    Pattern,
    Phrasing,
    WordPatterns,
)
from scopelab.logic.terms import App, Const, Free, operator


class UnsayableError(Exception):
    """The term is no formula, or the grammar has no pattern for some part of it."""


class Wording:
    def __init__(self, phrasing: Phrasing, vocabulary: Vocabulary) -> None:
        self._phrasing = phrasing
        self._vocabulary = vocabulary

    def frame(self, name: str, is_plural: bool = False, word: str = "", **slots: str) -> str:
        """`frame("every", noun="poem")` is *every poem*. `word` is the constant for `$`."""
        return self.fill(self.frame_pattern(name, is_plural), slots, word)

    def frame_pattern(self, name: str, is_plural: bool = False) -> Pattern:
        if name not in self._phrasing.frames:
            raise UnsayableError
        variants = self._phrasing.frames[name]
        return variants[-1] if is_plural else variants[0]

    def fill(self, pattern: Pattern, slots: Mapping[str, str], word: str = "") -> str:
        return self._phrasing.fill(pattern, slots, partial(self._vocabulary.form, word))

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
        if not isinstance(atom.head, Const) or isinstance(atom.head, WithAdverb):
            return VERB
        kind = self._vocabulary.kind_here(atom.head, len(atom.args))
        return NOUN if kind == RELATIONAL and atom.args[1] == UNSAID else kind

    def patterns(self, term: App) -> WordPatterns | None:
        """Those for the word that heads `term`, with such arguments as it has there."""
        name, shape = operator(term), shape_of(term)
        kind = VERB if CLAUSE in shape else self.kind(term)
        if kind == VERB and not self._vocabulary.is_surely_a_verb(name):
            kind = ""
        return self._vocabulary.patterns(self._phrasing, name, shape, kind)

    def has_class_pattern(self, name: str, shape: str) -> bool:
        """Whether there is a pattern for the word or its class, and not just for any verb."""
        return self._vocabulary.patterns(self._phrasing, name, shape, "") is not None

    def takes_quantifiers(self, name: str) -> bool:
        """As *seek* does. A quantifier next to such a verb would be understood de dicto."""
        return self.has_class_pattern(name, INDIVIDUAL + QUANTIFIER)
