"""From the entries that a sentence matches to the leaves of its trees, and the chart over them."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from scopelab.base.limits import Budget
from scopelab.chart.forest import Chart
from scopelab.composition.denotations import Denotation
from scopelab.composition.repairs import PREDICATE
from scopelab.grammar.agreement import without_features
from scopelab.grammar.categories import Atom, filled
from scopelab.grammar.features import as_bindings
from scopelab.grammar.lexicon import Lexicon, Match, holds
from scopelab.logic import operators as op
from scopelab.logic.names import letters_for, quantifies, uttered
from scopelab.logic.types import T, split
from scopelab.theories.lf.fragment import GOAL, Fragment, Rule, fits
from scopelab.theories.lf.syntax import Constituent, Forest, Syntax, Word


class Recogniser:
    def __init__(self, fragment: Fragment, lexicon: Lexicon) -> None:
        self.fragment = fragment
        self.lexicon = lexicon
        self._syntax = lru_cache(8)(self._syntax_for)

    def words(self, matches: Sequence[Match]) -> list[Word]:
        """Each quantifier gets a letter of its own, from left to right."""
        meanings = [self.fragment.templates[match.entry.definition].meaning for match in matches]
        spans = [
            match[:2]
            for match, meaning in zip(matches, meanings, strict=True)
            if meaning and _is_a_determiner(meaning)
        ]
        inside = {at for start, end in spans for at in range(start + 1, end)}  # exactly *two*
        letters = letters_for([start for start, _ in spans if start not in inside])
        distinct: dict[object, Word] = {}
        for match in matches:
            word = self._word(match, letters.get(match.start, ""))
            distinct.setdefault((*match[:2], word.category, word.meaning), word)
        return list(distinct.values())

    def chart(
        self,
        matches: Sequence[Match],
        length: int,
        switches: Mapping[str, str],
        budget: Budget,
        ignoring: Iterable[str] = (),
    ) -> Forest:
        """With a silent word of each kind before each word. Some features may be left out."""
        silent = [
            Match(at, at, entry) for at in range(length) for entry in self.lexicon.silent(switches)
        ]
        in_force = tuple([holds(rule.conditions, switches) for rule in self.fragment.rules])
        syntax = self._syntax(in_force, frozenset(ignoring))
        return Chart(length, syntax.leaves(self.words([*matches, *silent]), length), syntax, budget)

    def roots(self, chart: Forest) -> list[Constituent]:
        goals = self.fragment.categories[GOAL]
        return [
            item
            for item in chart.items(0, chart.length)
            if item.label.type == T and not item.label.gaps and fits(item.label.category, goals)
        ]

    def _word(self, match: Match, letter: str) -> Word:
        start, end, entry = match
        category, meaning = self.fragment.templates[entry.definition]
        if meaning and (start < end or op.STEM in meaning.term.key()):
            term = uttered(meaning.term, entry.stem, start, letter, entry.features)
            meaning = Denotation(term, meaning.type)
        return Word(match, filled(category, as_bindings(entry.features)), meaning)

    def _syntax_for(self, in_force: tuple[bool, ...], ignored: frozenset[str]) -> Syntax:
        rules = [rule for rule, holds in zip(self.fragment.rules, in_force, strict=True) if holds]
        return Syntax([_without(ignored, rule) for rule in rules] if ignored else rules)


def _is_a_determiner(meaning: Denotation) -> bool:
    return quantifies(meaning.term) and split(meaning.type)[0][-1:] == [PREDICATE]


def _without(features: frozenset[str], rule: Rule) -> Rule:
    def loosened(category: Atom) -> Atom:
        loose = without_features(features, category)
        assert isinstance(loose, Atom)
        return loose

    daughters = [each._replace(category=loosened(each.category)) for each in rule.daughters]
    return rule._replace(mother=loosened(rule.mother), daughters=tuple(daughters))
