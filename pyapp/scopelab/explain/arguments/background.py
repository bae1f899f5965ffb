"""What the lexicon knows: that names differ, and what sort a word is of."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from scopelab.base.text import listed
from scopelab.explain.arguments.statements import Statement
from scopelab.explain.models import glosses
from scopelab.explain.models.generics import TYPICAL
from scopelab.explain.models.naming import proper_names
from scopelab.explain.models.question import Claim
from scopelab.explain.models.worlds import Worlds
from scopelab.explain.vocabulary import PARTICIPANTS, Vocabulary
from scopelab.logic import operators as op
from scopelab.logic.signature import (
    EVENT,
    INDIVIDUAL,
    TIME,
    WORLD,
    Signature,
    parameters_for,
    quantified,
)
from scopelab.logic.terms import App, Const, Lam, Term, operator, subterms

NAMES_DIFFER = "Different names name different things."


def distinct_names(
    statements: Sequence[Statement], premises: Sequence[Term], signature: Signature
) -> list[list[str]]:
    """The names, with those that the premises identify in one list. A pronoun is no name."""
    pronouns = set(PARTICIPANTS)
    for formula, sentence, _, free, *_ in statements:
        for part in subterms(formula) if free else ():
            word = part.word if isinstance(part, Const) else None
            if word is not None and sentence.phrase(word, word + 1) in free:
                pronouns.add(part.key())
    names = [name for name in proper_names(signature) if name not in pronouns]
    alike: dict[str, set[str]] = {}
    equations = [part for premise in premises for part in _asserted_equations(premise, True)]
    for equation in equations:
        sides = [arg.key() for arg in equation.args]
        joined = {*sides, *[alias for side in sides for alias in alike.get(side, ())]}
        alike |= dict.fromkeys(joined, joined)
    groups = [
        [alias for alias in names if alias == name or alias in alike.get(name, ())]
        for name in names
    ]
    return [group for name, group in zip(names, groups, strict=True) if group[0] == name]


def _asserted_equations(term: Term, is_asserted: bool) -> Iterator[App]:
    """The equations between names or descriptions that `term` has, but for any it denies."""
    if isinstance(term, App) and operator(term) == op.EQUALS:
        if is_asserted and not term.loose:
            yield term
    elif isinstance(term, App):
        for arg in term.args:
            yield from _asserted_equations(arg, is_asserted != (operator(term) == op.NOT))
    elif isinstance(term, Lam):
        yield from _asserted_equations(term.body, is_asserted)


def names_apart(groups: Sequence[Sequence[str]]) -> list[Claim]:
    """That names in different `groups` differ. The prover itself keeps their first names apart."""
    pairs = [
        (first, second)
        for group, later_group in combinations(groups, 2)
        for first in group
        for second in later_group
        if (first, second) != (group[0], later_group[0])
    ]
    return [Claim(law, law, NAMES_DIFFER, is_background=True) for law in map(unequal, pairs)]


def unequal(names: Sequence[str]) -> Term:
    return op.negated(op.build(op.EQUALS, *map(Const, names)))


def sort_claims(
    sorts: Mapping[str, str], signature: Signature, worlds: Worlds, vocabulary: Vocabulary
) -> list[Claim]:
    """The sorts divide the individuals. They are left out if they could make no difference."""
    all_sorts = list(dict.fromkeys(sorts.values()))
    stems = list(map(_sorted_word, signature.constants()))
    used = {sorts[stem] for stem in stems if stem in sorts}
    if len(used) < 2 and used.isdisjoint(signature.constants()):
        return []
    claims, [anyone] = [], parameters_for([INDIVIDUAL])
    for symbol, stem in zip(signature.symbols, stems, strict=True):
        places = parameters_for(_without_index(symbol.arguments))
        subjects = [place for place in places if place.basic != EVENT][:1]
        if (sort := sorts.get(stem, stem)) == stem:
            continue
        if symbol.is_name:
            reason = f"{vocabulary.name(symbol.name)} {vocabulary.predicate(sort, [])}"
            claims.append(worlds.law(op.build(sort, Const(symbol.name)), _sentence(reason)))
        elif symbol.is_predicate and subjects and subjects[0].basic == INDIVIDUAL:
            law = op.build(op.IMPLIES, op.build(symbol.name, *places), op.build(sort, *subjects))
            words = dict.fromkeys([glosses.gloss_of(symbol.name).stem, stem])
            noun = " ".join([vocabulary.form(word, "singular") for word in words])
            reason = f"every {noun} {vocabulary.predicate(sort, [])}"
            claims.append(worlds.law(quantified(op.ALL, places, law), _sentence(reason)))
    atoms: list[Term] = [op.build(sort, anyone) for sort in all_sorts]
    for first, second in combinations(all_sorts, 2):
        law = op.build(op.IMPLIES, op.build(first, anyone), op.negated(op.build(second, anyone)))
        reason = f"No {first} {vocabulary.predicate(second, [])}."
        claims.append(worlds.law(quantified(op.ALL, [anyone], law), reason))
    if len(all_sorts) > 1 and not set(all_sorts).isdisjoint(signature.constants()):
        reason = f"Every individual is {listed([f'a {sort}' for sort in all_sorts])}."
        claims.append(worlds.law(quantified(op.ALL, [anyone], op.conjoin(atoms, op.OR)), reason))
    return claims


def _sorted_word(name: str) -> str:
    """The word whose sort a predicate has. A fake gun is no gun, but it is still a thing."""
    gloss = glosses.gloss_of(name)
    is_an_adjective = len(gloss.noun) == 1 and glosses.OCCURRENCE not in name
    return (
        gloss.noun[0]
        if is_an_adjective and gloss.stem != TYPICAL
        else glosses.without_tense(name)[0]
    )


def _without_index(types: Sequence[str]) -> list[str]:
    return [basic for basic in types if basic not in (WORLD, TIME)]


def _sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."
