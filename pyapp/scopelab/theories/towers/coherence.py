"""Conditions on pronouns that only a whole derivation can show to be met."""

from scopelab.grammar.categories import Atom, filled
from scopelab.theories.towers.effects import FOR_PRONOUNS, HAS_SUM, LEAVES_SUM
from scopelab.theories.towers.marker import Marker
from scopelab.theories.towers.paths import Path, acts_as, leaves, leaves_under, phrase_of, span_of
from scopelab.theories.towers.pronouns import Pronoun
from scopelab.theories.towers.registers import PAYCHECK, SUM, registers
from scopelab.theories.towers.signs import TowerDerivation


def is_coherent(derivation: TowerDerivation, marker: Marker) -> bool:
    """Whether pronouns and antecedents match up, where the marks cannot show it.

    A name needs no binder, so a longer entry may have swallowed it. And an entry that is there
    only for pronouns must have one that goes back to it, or to its sum if it has one.
    """
    words = [leaf.word for leaf in leaves_under(derivation)]
    pronouns = registers(derivation.meaning)
    antecedents = {pronoun.antecedent for pronoun in pronouns}
    sums = {pronoun.antecedent for pronoun in pronouns if pronoun.reads == SUM}
    for word in words:
        taken = antecedents if word.conditions.isdisjoint((HAS_SUM, LEAVES_SUM)) else sums
        if FOR_PRONOUNS in word.conditions and word.start not in taken:
            return False
    if not antecedents <= {-1, *[word.start for word in words]}:
        return False
    if all([pronoun.reads != PAYCHECK for pronoun in pronouns]):
        return True
    paychecks = [path for leaf, path in leaves(derivation) if PAYCHECK in leaf.meaning.key()]
    return all([_is_a_paycheck(path, marker.pronoun_at(path[0].item.start)) for path in paychecks])


def _is_a_paycheck(pronoun: Path, declared: Pronoun) -> bool:
    """It agrees with its description. It is in one phrase with its new owner, and the description
    is in another with the old one.

    So in *John told his mother that Bill loves her*, she is not Bill's mother.
    """
    description, owner = [part.antecedent for part in registers(pronoun[0].meaning)]
    root = pronoun[-1]
    leaf, first = next(pair for pair in leaves(root) if pair[0].word.start == description)
    phrase = phrase_of(leaf, first)
    made = phrase and acts_as(phrase)
    if not (isinstance(made, Atom) and declared.agrees_with(filled(made, {}).features)):
        return False
    inner = [part for node in first for part in registers(node.meaning)]
    old_owner = inner[0].antecedent if inner else -1
    old = next((node for node in first if old_owner in span_of(node)), root)
    new = next(node for node in pronoun if owner in span_of(node))
    return pronoun[0].item.start not in span_of(old) and description not in span_of(new)
