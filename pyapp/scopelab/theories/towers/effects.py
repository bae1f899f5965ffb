"""What an entry declares after its meaning: its effects on referents, and its conditions on scope.

    if := S/<S>/<S[neg]> : λp q. η(p → q) ; shuts, passes, licenses

An *effect* follows from the meaning, so `probing` can check it, or work it out if it is left
unsaid. A *condition* is a fact about the word's syntax, and holds only if it is declared.
"""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from scopelab.base.text import listed, unknown
from scopelab.grammar.features import Features, check_value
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
WITH_PRONOUNS = "with-pronouns"  # the entry is used only if a pronoun comes after it
SUBJECT_CONTROL = "subject-control"  # its infinitive is about its subject, though it has an object
NARROWEST = "narrowest"  # goes under every operator of its clause, and stays in that clause
WIDEST = "widest"  # goes over every operator, but for those of the phrase that it adds to
ABOVE_HEADS = "above-heads"  # no head on its right outscopes it
ABOVE_NOT = "above-not"  # no negation on its right outscopes it
ABOVE_DETERMINER = "above-determiner"  # inside a noun, it outscopes that noun's determiner
FLOATS = "floats"  # the subject takes scope just above it
DISTRIBUTES = "distributes"  # outscopes the quantifiers between it and its verb
POSSIBILITY = "allows-choice"  # a modal that allows free choice
FREE_CHOICE = "free-choice"  # the entry is used only to take scope just above such a modal
WRAPS = "wraps"  # it takes a whole quantifier, and the result binds pronouns as that does

IS_SUM = "is-sum"  # its noun phrase stands for a sum as a whole
HAS_SUM = "has-sum"  # it introduces a sum, and then ranges over its parts
LEAVES_SUM = "leaves-sum"  # likewise, but no pronoun in its own scope can go back to the sum
ESCAPES = "escapes"  # the entry is used only if its referent leaves an island
ABOVE_SEVERAL = "above-several"  # it takes scope just above a plural or a universal
OTHER = "other"  # its pronoun goes back to a phrase with the same noun, or failing that to a name
SAME_NOUN = "same-noun"  # its pronoun goes back only to a phrase with the same noun
OUT_OF_SCOPE = "out-of-scope"  # its pronoun takes a sum only where it cannot take each part
SPLIT = "split"  # its two pronouns go back to two phrases, if there is no sum to go back to
FRONTED, IN_PLACE = "fronted", "in-place"  # a wh-phrase that begins its question, and a later one
FRONTS = "fronts"  # its second argument is a wh-phrase, and is evaluated at the gap of its first
ASKS, ALTERNATIVES = "asks", "alternatives"  # the second is used only on top of the first's clause
PAIR_LIST = "pair-list"  # it may take scope over a wh-phrase whose gap it precedes
CLOSES = "closes"  # no indefinite leaves its argument
FOCUS_SITE, ASSOCIATE = "focus-site", "associate"  # the second takes scope just under the first
TAKES_FOCUS = "takes-focus"  # a pronoun may go back to it, or to the noun phrase that it takes
COUNTS_CASES = "counts-cases"  # the entry is used only in a consequent, as its highest such adverb
RESTRICTS = "restricts"  # its second argument is such a consequent
ELIDED = "elided"  # a silent verb phrase after an auxiliary; a tense may follow
LISTED_LATER = "listed-later"  # readings with it come after those without
LISTED_FIRST = "listed-first"  # and with this, before
LABEL = "label"  # then what a reading with it is called, and after “/” one without

# These say when an entry is used at all. Of all parses, those of least weight are kept.
RARE = "rare"  # tried only if there is no parse without it
WEIGHTS = {"preferred": -100, "second-best": 1, "less-likely": 100, RARE: 300}
SELECTED = "selected"  # a preposition or particle that another word has asked for
UNLESS_SELECTED = "unless-selected"  # not used where some parse has the word as selected
AFTER_COMMA = "after-comma"  # less likely if no comma comes before it
NEEDS_COMMA = "needs-comma"  # not used unless one does
SET_OFF = "set-off"  # less likely if a comma opens its phrase, and nothing closes it
NO_COMMA = "no-comma"  # less likely if one does, and not used then if it is silent
INITIAL = "initial"  # used only at the start of a sentence
LISTS = "lists"  # a coordinator that may be left unsaid between earlier conjuncts
CUED = "cued"  # then the name of a cue, without which the entry is not tried
IF, UNLESS = "if", "unless"  # only for the words of a class that have a feature, or that lack it

CONDITIONS = (
    *(HEAD, UNDER_NO, CLAUSE_BOUND, INTERSECTS, CONFINES, INTERVENES, NARROWS),
    *(OPAQUE, DE_RE, FOR_PRONOUNS, NARROWEST, WIDEST, ABOVE_HEADS, ABOVE_NOT, ABOVE_DETERMINER),
    *(FLOATS, DISTRIBUTES, POSSIBILITY, FREE_CHOICE, WRAPS, WITH_PRONOUNS, SUBJECT_CONTROL),
    *(IS_SUM, HAS_SUM, LEAVES_SUM, ESCAPES, ABOVE_SEVERAL, OTHER, SAME_NOUN, SPLIT, OUT_OF_SCOPE),
    *(
        FRONTED,
        IN_PLACE,
        FRONTS,
        ASKS,
        ALTERNATIVES,
        PAIR_LIST,
        CLOSES,
        FOCUS_SITE,
        ASSOCIATE,
        TAKES_FOCUS,
    ),
    *(COUNTS_CASES, RESTRICTS, ELIDED, LISTED_LATER, LISTED_FIRST),
    *(*WEIGHTS, SELECTED, UNLESS_SELECTED),
    *(AFTER_COMMA, NEEDS_COMMA, SET_OFF, NO_COMMA, INITIAL, LISTS),
)
# By these, a listed word adds conditions to those of its class.
FEATURES = ("condition", "further-condition")
VOCABULARY = (*_DOES, PURE, *CONDITIONS, IF, UNLESS, LABEL, CUED)


class Restriction(NamedTuple):
    """`if is-mass=yes`, or, unless it `is_wanted`, `unless is-mass=yes`."""

    feature: str
    value: str
    is_wanted: bool = True
    may_lack_it: bool = False  # a word with no value at all for the feature will do

    def admits(self, features: Features) -> bool:
        if self.may_lack_it and self.feature not in dict(features):
            return True
        return ((self.feature, self.value) in features) == self.is_wanted


class Declared(NamedTuple):
    """`effects` is None if the entry leaves them to be worked out."""

    effects: frozenset[str] | None = None
    conditions: frozenset[str] = frozenset()
    restrictions: tuple[Restriction, ...] = ()
    weight: int = 0
    cues: frozenset[str] = frozenset()
    label: str = ""
    tense: str = ""

    def admits(self, features: Features) -> bool:
        return all([restriction.admits(features) for restriction in self.restrictions])

    def then(self, rule: "Declared") -> "Declared":
        """For what a lexical rule makes of an entry."""
        conditions = self.conditions | rule.conditions
        restrictions = self.restrictions + rule.restrictions
        label = rule.label or self.label
        return Declared(
            None, conditions, restrictions, self.weight + rule.weight, self.cues | rule.cues, label
        )


def read_declared(
    written: Span,
    basic_types: Collection[str],
    features: Mapping[str, Collection[str]],
    known_cues: Collection[str],
) -> Declared:
    """declared := ('introduces' type | effect | condition | ('if' | 'unless') feature=value), …

    An item may also be 'cued' name, 'label' text, or 'elided' tense.
    """
    restrictions, cues, label, tense = [], set(), "", ""
    effects: set[str] = set()
    conditions: set[str] = set()
    for item in written.items() or [written]:
        name, rest = item.first_word()
        if name.text not in VOCABULARY:
            raise name.error(unknown("effect", name.text, VOCABULARY))
        if name.text == INTRODUCES:
            with within(rest):
                effects.add(f"{INTRODUCES} {show_type(read_type(rest.text or 'e', basic_types))}")
        elif name.text in (IF, UNLESS):
            restrictions.append(Restriction(*_feature(rest, features), name.text == IF))
        elif name.text == CUED:
            if rest.text not in known_cues:
                raise (rest if rest.text else name).error(unknown("cue", rest.text, known_cues))
            cues.add(rest.text)
        elif name.text == LABEL:
            label = rest.text
        elif name.text == ELIDED:
            conditions.add(ELIDED)
            tense = rest.text
        elif rest.text:
            raise rest.error("expected “,” or the end of the entry")
        else:
            (conditions if name.text in CONDITIONS else effects).add(name.text)
    stated = frozenset(effects - {PURE}) if effects else None
    declared = Declared(stated, frozenset(conditions), tuple(restrictions), weight_of(conditions))
    return declared._replace(cues=frozenset(cues), label=label, tense=tense)


def weight_of(conditions: Collection[str]) -> int:
    return sum([WEIGHTS.get(condition, 0) for condition in conditions])


def _feature(written: Span, features: Mapping[str, Collection[str]]) -> tuple[str, str]:
    name, value = written.cut("=")
    if value is None:
        raise written.error("expected a feature with its value, as in “if num=pl”")
    check_value(name, value, features)
    return name.text, value.text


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
