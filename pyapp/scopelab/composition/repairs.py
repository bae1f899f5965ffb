"""Why no rule joins two sisters, and what would."""

from typing import NamedTuple

from scopelab.composition import rules
from scopelab.composition.denotations import Denotation
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import E, Function, T, function, split

PREDICATE = function(E, T)
QUANTIFIER = function(PREDICATE, T)
_LONGEST_QUOTE = 6


class Sister(NamedTuple):
    words: str
    meaning: Denotation

    @property
    def quoted(self) -> str:
        words = self.words.split()
        if len(words) > _LONGEST_QUOTE:
            words = [*words[:3], "…", *words[-2:]]
        return f"“{' '.join(words)}”"


def mismatch(left: Sister, right: Sister) -> str:
    types = [show_angled(sister.meaning.type) for sister in (left, right)]
    return (
        f"Type mismatch: no rule joins {left.quoted}, of type {types[0]}, "
        f"and {right.quoted}, of type {types[1]}."
    )


def repair(left: Sister, right: Sister) -> str:
    """The textbook's remedy if the case is one of its own, and otherwise a type that would fit."""
    for rule in (rules.APPLICATION, rules.MODIFICATION, rules.INTENSIONAL_APPLICATION):
        if rule.combine and rule.combine(left.meaning, right.meaning):
            return f"The rule {rule.title} would join them, but it is not in use here."
    for remedy in (_raising, _binding, _determiner, _argument):
        if text := remedy(left, right) or remedy(right, left):
            return text
    return "Neither is a function. One of them must be, to take the other as its argument."


def _raising(head: Sister, quantifier: Sister) -> str:
    arguments, result = split(head.meaning.type)
    if quantifier.meaning.type != QUANTIFIER or arguments[:1] != [E] or result != T:
        return ""
    shifted = show_angled(function(QUANTIFIER, *arguments[1:], T))
    return (
        f"Raise {quantifier.quoted} to a node of type t, and leave a trace of type e. "
        f"Or shift {head.quoted} to type {shifted}."
    )


def _binding(moved: Sister, clause: Sister) -> str:
    if clause.meaning.type != T or moved.meaning.type not in (QUANTIFIER, PREDICATE, E):
        return ""
    return (
        f"{clause.quoted} is a whole clause already. If it has a trace for {moved.quoted}, "
        "put that trace's index beside it, to make it a predicate."
    )


def _determiner(head: Sister, noun: Sister) -> str:
    arguments, _ = split(head.meaning.type)
    if noun.meaning.type != PREDICATE or arguments[:1] != [E]:
        return ""
    return (
        f"{head.quoted} takes an individual. A determiner such as “the” would make one "
        f"of {noun.quoted}."
    )


def _argument(head: Sister, other: Sister) -> str:
    """The sister whose type is the larger is the likelier to be meant as the function."""
    ours, theirs = head.meaning.type, other.meaning.type
    if not isinstance(ours, Function) or len(show_angled(ours)) < len(show_angled(theirs)):
        return ""
    wanted, taking = show_angled(ours.argument), show_angled(Function(theirs, ours.result))
    return (
        f"They would combine if {other.quoted} had type {wanted}, "
        f"or if {head.quoted} had type {taking}."
    )
