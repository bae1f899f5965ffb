"""What an entry declares after its meaning: its effects on referents, and its conditions on scope.

    if := S/<S>/<S[neg]> : λp q. η(p → q) ; shuts, passes, licenses

An *effect* follows from the meaning, so `probing` can check it, or work it out if it is left
unsaid. A *condition* is a fact about the word's syntax, and holds only if it is declared.
"""

from collections.abc import Collection
from typing import NamedTuple

from scopelab.base.text import listed, unknown
from scopelab.grammar.source import Span, within
from scopelab.logic.types import read_type, show_type

INTRODUCES, SHUTS, PASSES, LICENSES, PURE = "introduces", "shuts", "passes", "licenses", "pure"
_DOES = {
    INTRODUCES: "leave behind a referent of type",
    SHUTS: "shut in the referents of a clause that it takes",
    PASSES: "pass the referents of one clause on to another",
    LICENSES: "license polarity items: its category has S[neg] where the meaning is not upward",
}

HEAD = "head"  # stays in its clause, and in its surface order among heads
UNDER_NO = "under-no"  # never outscopes a clause-bound quantifier on its left
CLAUSE_BOUND = "clause-bound"  # may leave an infinitive, but no tensed clause
INTERSECTS = "intersects"  # joins two properties, and no quantifier in one has the other in scope
CONFINES = "confines"  # a clause-bound quantifier in its argument cannot outscope a determiner
INTERVENES = "intervenes"  # may not come between a licensor and its polarity item
NARROWS = "narrows"  # its argument takes scope as a head does, so below every head on its left
OPAQUE = "opaque"  # an attitude or a modal
DE_RE = "de-re"  # the entry is used only to take scope just above an opaque word
FOR_PRONOUNS = "for-pronouns"  # the entry is used only if a pronoun goes back to it
CONDITIONS = (
    *(HEAD, UNDER_NO, CLAUSE_BOUND, INTERSECTS, CONFINES, INTERVENES, NARROWS),
    *(OPAQUE, DE_RE, FOR_PRONOUNS),
)
FEATURE = "condition"  # by this, a listed word adds a condition to those of its class
VOCABULARY = (*_DOES, PURE, *CONDITIONS)


class Declared(NamedTuple):
    """`effects` is None if the entry leaves them to be worked out."""

    effects: frozenset[str] | None = None
    conditions: frozenset[str] = frozenset()


def read_declared(written: Span, basic_types: Collection[str]) -> Declared:
    """declared := ('introduces' type | effect | 'pure' | condition), …"""
    effects: set[str] = set()
    conditions: set[str] = set()
    for item in written.items() or [written]:
        name, rest = item.first_word()
        if name.text not in VOCABULARY:
            raise name.error(unknown("effect", name.text, VOCABULARY))
        if name.text == INTRODUCES:
            with within(rest):
                effects.add(f"{INTRODUCES} {show_type(read_type(rest.text or 'e', basic_types))}")
        elif rest.text:
            raise rest.error("expected “,” or the end of the entry")
        else:
            (conditions if name.text in CONDITIONS else effects).add(name.text)
    return Declared(frozenset(effects - {PURE}) if effects else None, frozenset(conditions))


def check_effects(declared: frozenset[str], actual: frozenset[str], place: Span) -> None:
    """Raises unless an entry declares just the effects that its meaning has."""
    for effect in sorted(declared ^ actual):
        name, _, type_ = effect.partition(" ")
        doing = f"{_DOES[name]} {type_}".strip()
        fault = f"declares “{effect}”, but does not {doing}"
        if effect in actual:
            fault = f"does not declare “{effect}”, but does {doing}"
        truth = listed([f"“{name}”" for name in in_order(actual)], "and") or f"“{PURE}”"
        raise place.error(f"this entry {fault}; its meaning calls for {truth}")


def in_order(effects: Collection[str]) -> list[str]:
    return sorted(effects, key=lambda effect: (VOCABULARY.index(effect.split()[0]), effect))
