"""The words of one sentence: each entry that spells a stretch of it, with `$` filled in."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from scopelab.grammar.categories import Category, Conj, Slash, Tower, subsumes
from scopelab.grammar.lexicon import Entry, Match
from scopelab.logic.names import letters_for, uttered
from scopelab.logic.terms import Term
from scopelab.theories.towers.defaults import Defaults
from scopelab.theories.towers.effects import FEATURE, FOR_PRONOUNS
from scopelab.theories.towers.entries import Template
from scopelab.theories.towers.lowering import is_monadic, unmarked
from scopelab.theories.towers.marks import Marks
from scopelab.theories.towers.probing import Profile


class Word:
    """One entry at one place in a sentence. Words compare by identity."""

    __slots__ = ("category", "conditions", "end", "entry", "meaning", "start", "template")

    def __init__(self, match: Match, template: Template, category: Category, meaning: Term) -> None:
        self.start, self.end, self.entry = match
        self.template = template
        self.category = category
        self.meaning = meaning
        added = [value for name, value in self.entry.features if name == FEATURE]
        self.conditions = template.conditions.union(added) if added else template.conditions

    def with_category(self, category: Category) -> "Word":
        return Word(Match(self.start, self.end, self.entry), self.template, category, self.meaning)

    @property
    def profile(self) -> Profile:
        return self.template.profile(self.category, self.conditions)


class Leaf(NamedTuple):
    """A word as it enters the chart. A pronoun has one for each antecedent that it may have."""

    word: Word
    meaning: Term
    marks: Marks | None = None

    @property
    def category(self) -> Category:
        return unmarked(self.word.category)


def words_of(
    matches: Sequence[Match], templates_for: Callable[[Entry], list[Template]], defaults: Defaults
) -> list[Word]:
    """An entry that another covers is left out, since it would only repeat parses."""
    pairs = [(match, template) for match in matches for template in templates_for(match.entry)]
    # A passive or a relational noun may hide a quantifier, but the visible ones get letters first.
    inner = {at for match in matches for at in range(match.start + 1, match.end)}
    quantifiers = [
        (match.start in inner or _is_hidden(template), match.start)
        for match, template in pairs
        if template.quantifies
    ]
    letters = letters_for([start for _, start in sorted(quantifiers)])
    synonyms: dict[tuple[int, int, Term, str], list[Word]] = {}
    for match, template in pairs:
        start, end, entry = match
        category = defaults.category_of_a_word(template.category, entry.features)
        letter = letters[start] if template.quantifies else ""
        meaning = uttered(template.meaning, entry.stem, start, letter, entry.features)
        alike = synonyms.setdefault((start, end, meaning, entry.construction), [])
        if not any(subsumes(word.category, category) for word in alike):
            alike[:] = [word for word in alike if not subsumes(category, word.category)]
            alike.append(Word(match, template, category, meaning))
    return [word for alike in synonyms.values() for word in alike]


def _is_hidden(template: Template) -> bool:
    return FOR_PRONOUNS in template.conditions or not takes_scope(template.category)


def takes_scope(category: Category) -> bool:
    """Whether a word is a tower, gives one, coordinates, or operates on a computation."""
    if isinstance(category, Slash):
        return is_monadic(category.argument) or takes_scope(category.result)
    return isinstance(category, Tower | Conj)
