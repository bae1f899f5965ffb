"""Sorts the conditions on a variable into those that make up its noun, and the rest.

For old(x) ∧ voter(x) ∧ in(x, paris) ∧ sing(x), the noun is *old voter in Paris*, and sing(x) is
left over.
"""

from typing import NamedTuple

from scopelab.explain.paraphrase.atoms import (
    OTHER,
    Variable,
    disjuncts,
    headed_by,
    is_atom,
    shape_of,
)
from scopelab.explain.paraphrase.wording import Wording
from scopelab.explain.vocabulary import ADJECTIVE, NOUN, PREPOSITION, RELATIONAL
from scopelab.grammar.phrasing import CLAUSE, INDIVIDUAL
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Term, operator, subterms


class Noun(NamedTuple):
    """`heads` has one noun, or several for *donkey or goat*, or none for a mere individual.

    `phrase` follows the head. It is a preposition's atom, or the head itself for *mother of Ada*
    and *rumour that Ada sings*. There is at most one, since a second could be taken to go with the
    object of the first. If it `is_other`, it is said as *other student*.
    """

    heads: list[App]
    adjectives: list[App]
    phrase: App | None
    rest: list[Term]
    is_other: bool = False

    @property
    def whole(self) -> Term | None:
        """The sum X, if the noun says no more than x ∈ X."""
        return self.phrase.args[1] if self.phrase and not self.heads else None


def noun_of(
    variable: Variable, conditions: list[Term], wording: Wording, takes_preposition: bool = True
) -> Noun:
    other = op.build(OTHER, variable)
    if other in conditions:
        remaining = [part for part in conditions if part != other]
        return noun_of(variable, remaining, wording, takes_preposition)._replace(is_other=True)

    def kind(condition: Term) -> str:
        if not (isinstance(condition, App) and _describes(condition, variable)):
            return ""
        if shape_of(condition) == INDIVIDUAL + CLAUSE:
            return RELATIONAL if wording.is_listed("nouns", operator(condition)) else ""
        return wording.kind(condition) if is_atom(condition) else ""

    def is_head(condition: Term) -> bool:
        return kind(condition) == RELATIONAL or set(map(kind, disjuncts(condition))) == {NOUN}

    position = next((index for index, part in enumerate(conditions) if is_head(part)), None)
    if position is None:
        for part in conditions:
            if headed_by(part, op.AMONG) and kind(part) and takes_preposition:
                return Noun([], [], part, [rest for rest in conditions if rest is not part])
        return Noun([], [], None, conditions)
    head = conditions[position]
    heads = [part for part in disjuncts(head) if isinstance(part, App)]
    phrase = heads[0] if kind(head) == RELATIONAL else None
    adjectives, rest = [], []
    for index, condition in enumerate(conditions):
        if index == position:
            continue
        # After *donkey or goat*, a modifier could go with one noun or with both.
        modifier = kind(condition) if len(heads) == 1 else ""
        # An adjective that comes later was a predicate, and may not stand before a noun: *asleep*.
        if is_atom(condition) and modifier == ADJECTIVE and index < position:
            adjectives.append(condition)
        elif is_atom(condition) and modifier == PREPOSITION and takes_preposition and not phrase:
            phrase = condition
        else:
            rest.append(condition)
    return Noun(heads, adjectives, phrase, rest)


def is_mass(variable: Variable, conditions: list[Term], wording: Wording) -> bool:
    heads = noun_of(variable, conditions, wording).heads
    return bool(heads) and all(map(wording.source.is_mass, heads))


def _describes(condition: Term, variable: Variable) -> bool:
    """Whether `variable` is its subject, and any other variable in it has been introduced."""
    if not isinstance(condition, App) or condition.args[0] is not variable:
        return False
    parts = [part for arg in condition.args[1:] for part in subterms(arg)]
    variables = [part for part in parts if isinstance(part, Variable)]
    return variable not in variables and all([part.mention for part in variables])
