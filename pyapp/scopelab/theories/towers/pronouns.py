"""The pronouns that a grammar declares, and the words that each could go back to.

    pronoun he/himself/his_own := NP[masc, sg], NP[human, sg]
    pronoun then := Time
    pronoun those := sum of NP[pl]
    pronoun so_do := S[finite], S[plain]

On the left are constants: the plain pronoun, its reflexive, and a form that must be bound. On the
right is what an antecedent may be. That is a phrase of the category; or, for any category but NP, a
word that introduces a referent of the category's type, as a tense may introduce a time.
With `sum of`, it is the sum that the phrase offers. A pronoun for S is the site of an ellipsis, and
goes back to a verb phrase that makes such a clause.
"""

from collections.abc import Mapping
from typing import NamedTuple

from scopelab.grammar.categories import Atom, Category, Tower, filled
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.features import Features
from scopelab.grammar.source import Span
from scopelab.grammar.words import assignment, name_of
from scopelab.logic.types import show_type
from scopelab.theories.towers.coarguments import NOBODY, PLAIN, REFLEXIVE
from scopelab.theories.towers.effects import IS_SUM
from scopelab.theories.towers.lowering import NP, saturated
from scopelab.theories.towers.marks import Marks, Need
from scopelab.theories.towers.words import Word

BOUND = "bound"
_SUM_OF = "sum of "
_EXAMPLE = "pronoun he/himself := NP[masc]"


class Pronoun(NamedTuple):
    """`name` is the plain form, which *he*, *him* and *himself* share."""

    name: str
    kind: str
    category: str
    type: str
    agreement: tuple[Features, ...]
    is_sum: bool = False

    @property
    def may_be_free(self) -> bool:
        return self.kind == PLAIN

    @property
    def demand(self) -> str:
        """What a refusal says of one that may not be free."""
        binder = "a co-argument" if self.kind == REFLEXIVE else "an antecedent"
        return f"needs {binder} to its left that agrees with it"

    def agrees_with(self, features: Features) -> bool:
        return Need(NOBODY, self.name, self.agreement).agrees_with(features)

    def could_go_back_to(self, word: Word) -> bool:
        if word.only_adds_to_a_phrase:
            return False
        phrase = phrase_made_by(word.category)
        if phrase and phrase.name == self.category:
            is_named = has_referent(word.profile.marks, self.is_sum)
            if isinstance(word.category, Atom):
                is_named = self.is_sum == (IS_SUM in word.conditions)
            return is_named and self.agrees_with(filled(phrase, {}).features)
        if self.is_sum:
            return False
        if phrase and self.category == NP and word.profile.referent == self.type:
            return self.agrees_with(filled(phrase, {}).features)  # the *a* of *has a sister*
        return self.category != NP and word.profile.referent == self.type


def read_pronouns(statement: Span, names: Declarations) -> dict[str, Pronoun]:
    constants, written = assignment(statement, _EXAMPLE)
    plain, others = constants.cut("/")
    reflexive, bound = others.cut("/") if others else (None, None)
    is_sum = written.text.startswith(_SUM_OF)
    if is_sum:
        written = written.part(len(_SUM_OF), len(written.text))
    categories = [names.category(item) for item in written.items()]
    phrases = [atom for atom in categories if isinstance(atom, Atom)]
    if len(phrases) < len(categories) or len({phrase.name for phrase in phrases}) != 1:
        raise written.error("expected one category such as NP, with the features of an antecedent")
    category = phrases[0].name
    agreement = tuple([phrase.features for phrase in phrases])
    return {
        name_of(constant): Pronoun(
            plain.text, kind, category, show_type(names.types[category]), agreement, is_sum
        )
        for constant, kind in ((plain, PLAIN), (reflexive, REFLEXIVE), (bound, BOUND))
        if constant
    }


def pronouns_in(word: Word, declared: Mapping[str, Pronoun]) -> list[Pronoun]:
    return [declared[name] for name in word.template.constants(word.entry.stem) if name in declared]


def phrase_made_by(category: Category) -> Atom | None:
    """The NP of a name, of *everyone*, or that *every* or *his* will make. None for a verb."""
    tower = saturated(category)
    if not isinstance(tower, Tower):
        return category if isinstance(category, Atom) else None
    if isinstance(tower.result, Tower):
        return phrase_made_by(tower.result)
    return phrase_made_by(tower.bottom)


def has_referent(marks: Marks, is_sum: bool) -> bool:
    """Whether the word's tower stands on a variable or a term that a pronoun could repeat."""
    if any([effect.has_referent and effect.is_sum == is_sum for effect in marks.effects]):
        return True
    return marks.gives is not None and has_referent(marks.gives, is_sum)
