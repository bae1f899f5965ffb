"""Parses a sentence by the phrase structure rules, keeping only trees whose types can fit.

A trace is a silent word. The phrases above it carry its *gap*, up to the rule that puts a moved
phrase beside them. In *who Ada likes*:

    likes t_j        VP, with a gap j
    Ada likes t_j    S, with a gap j
    who Ada likes    CP, by the rule CP → Rel_j S

A quantifier counts as type e wherever its sister does not take it, since it will leave a trace.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from scopelab.chart.forest import Chart, Item, Rules
from scopelab.composition import rules as composition
from scopelab.composition.denotations import Denotation
from scopelab.composition.repairs import QUANTIFIER
from scopelab.grammar.categories import Atom, filled
from scopelab.grammar.features import Bindings, Features, unify_features
from scopelab.grammar.lexicon import Match
from scopelab.logic.terms import Const
from scopelab.logic.types import INDEX, E, Function, T, Type
from scopelab.theories.lf.fragment import COORDINATION, PREFERRED, RESUMPTIVE, Daughter, Rule

LEADING, TRAILING = "leading", "trailing"
_MAX_REMEMBERED = 20_000


class Gap(NamedTuple):
    """A trace that nothing has bound yet. That of the subject of *it rains* `is_vacuous`."""

    letter: str
    features: Features = ()
    is_vacuous: bool = False


class Sign(NamedTuple):
    """A phrase that means nothing has no `type`. A silent one says on which `side` it goes."""

    category: Atom
    type: Type | None
    gaps: tuple[Gap, ...] = ()
    side: str = ""


class Word(NamedTuple):
    match: Match
    category: Atom
    meaning: Denotation | None


# How a phrase is made: it is a word, it is a trace with that letter, or a rule joins its daughters.
Step: TypeAlias = Word | str | Rule
Constituent: TypeAlias = Item[Sign, Step]
Forest: TypeAlias = Chart[Sign, Step]
_Leaf: TypeAlias = tuple[int, int, Sign, Step]


def must_raise(type_: Type | None, sister: Type | None) -> bool:
    """Whether it is a quantifier that its sister does not take, as *seek* and *and* do."""
    taken = sister.argument if isinstance(sister, Function) else None
    return type_ == QUANTIFIER and taken not in (QUANTIFIER, Function(INDEX, QUANTIFIER))


def joining(left: Type, right: Type) -> tuple[composition.Rule, Type] | None:
    """The rule of composition for two sisters, and their mother's type."""
    sisters = [
        Denotation(Const("…"), E if must_raise(type_, other) else type_)
        for type_, other in ((left, right), (right, left))
    ]
    for rule in composition.TEXTBOOK:
        if rule.combine and (mother := rule.combine(*sisters)):
            return rule, mother.type
    return None


class Syntax(Rules[Sign, Step]):
    def __init__(self, rules: Sequence[Rule]) -> None:
        self._by_names: dict[tuple[str, ...], list[Rule]] = {}
        self._traces: dict[Sign, str] = {}
        for rule in rules:
            names = tuple([_name(daughter) for daughter in rule.daughters])
            self._by_names.setdefault(names, []).append(rule)
            self._note_traces(rule)
        self._derived = lru_cache(_MAX_REMEMBERED)(self._derive)

    def _note_traces(self, rule: Rule) -> None:
        """With `DP → t_j`, a whole DP may be a trace, on either side of its sister."""
        for daughter, side in zip(rule.daughters, (LEADING, TRAILING), strict=False):
            if daughter.is_trace:
                is_alone = len(rule.daughters) == 1
                category = filled(rule.mother, {}) if is_alone else Atom(_name(daughter))
                for each in (LEADING, TRAILING) if is_alone else (side,):
                    self._traces[Sign(category, E, (Gap(daughter.letter),), each)] = daughter.letter

    def leaves(self, words: Iterable[Word], length: int) -> list[_Leaf]:
        """The words, and a trace of each kind wherever one could be."""
        leaves: list[_Leaf] = []
        for word in words:
            start, end, _ = word.match
            type_ = word.meaning.type if word.meaning else None
            side = LEADING if start == end else ""
            leaves.append((start, end, Sign(word.category, type_, (), side), word))
        for sign, letter in self._traces.items():
            first = int(sign.side == TRAILING)
            leaves += [(at, at, sign, letter) for at in range(first, first + length)]
        return leaves

    def is_trailing(self, label: Sign) -> bool:
        return label.side == TRAILING

    def pairs(self, lefts: Iterable[Sign], rights: Iterable[Sign]) -> list[tuple[Sign, Sign]]:
        rights = list(rights)
        return [
            (left, right)
            for left in lefts
            for right in rights
            if (left.category.name, right.category.name) in self._by_names
        ]

    def derive(self, labels: tuple[Sign, ...]) -> Sequence[tuple[Sign, Step, int]]:
        return self._derived(labels)

    def _derive(self, signs: tuple[Sign, ...]) -> list[tuple[Sign, Step, int]]:
        rules = self._by_names.get(tuple([sign.category.name for sign in signs]), ())
        mothers = [(_mother(rule, signs), rule) for rule in rules]
        return [(sign, rule, -int(PREFERRED in rule.marks)) for sign, rule in mothers if sign]


def _name(daughter: Daughter) -> str:
    name = daughter.category.name
    return f"{name}_{daughter.letter}" if daughter.is_trace else name


def _mother(rule: Rule, signs: tuple[Sign, ...]) -> Sign | None:
    bindings: Bindings | None = {}
    for daughter, sign in zip(rule.daughters, signs, strict=True):
        if bindings is not None:
            bindings = unify_features(daughter.category.features, sign.category.features, bindings)
    if bindings is None:
        return None
    if len(signs) == 1:
        return Sign(filled(rule.mother, bindings), signs[0].type, signs[0].gaps)
    left = _placed(signs[0], rule.daughters[0], signs[1], bindings)
    right = _placed(signs[1], rule.daughters[1], signs[0], bindings)
    if rule.daughters[0].letter and not rule.daughters[0].is_trace:
        return _with_a_moved_phrase(rule, left, right, bindings)
    if RESUMPTIVE in rule.marks and left.type is None and right.type:
        right = right._replace(type=Function(E, right.type))
    return _joined(rule, left, right, bindings)


def _placed(sign: Sign, daughter: Daughter, sister: Sign, bindings: Bindings) -> Sign:
    """A trace takes on what its place asks for, so that the phrase that left it must have that."""
    if not (sign.side and sign.gaps):
        return sign
    is_vacuous = daughter.is_trace and sister.type == T
    gap = Gap(sign.gaps[0].letter, filled(daughter.category, bindings).features, is_vacuous)
    return sign._replace(type=None if is_vacuous else E, gaps=(gap,))


def _with_a_moved_phrase(rule: Rule, moved: Sign, rest: Sign, bindings: Bindings) -> Sign | None:
    daughter = rule.daughters[0]
    gap = next((gap for gap in rest.gaps if gap.letter == daughter.letter), None)
    if gap is None or rest.type is None or (gap.is_vacuous and moved.type is not None):
        return None
    agreed = unify_features(daughter.category.features, gap.features, bindings)
    if agreed is None or unify_features(moved.category.features, gap.features, {}) is None:
        return None
    others = tuple([each for each in rest.gaps if each is not gap])
    type_ = rest.type if gap.is_vacuous else Function(E, rest.type)
    return _joined(rule, moved, rest._replace(type=type_, gaps=others), agreed)


def _joined(rule: Rule, left: Sign, right: Sign, bindings: Bindings) -> Sign | None:
    ours, theirs = [{gap.letter for gap in sign.gaps} for sign in (left, right)]
    if COORDINATION in rule.marks and (ours != theirs or left.side):
        return None
    if COORDINATION not in rule.marks and ours & theirs:
        return None
    gaps = left.gaps if COORDINATION in rule.marks else tuple(sorted([*left.gaps, *right.gaps]))
    if left.type is None or right.type is None:
        type_ = right.type if left.type is None else left.type
        return Sign(filled(rule.mother, bindings), E if type_ == QUANTIFIER else type_, gaps)
    joined = joining(left.type, right.type)
    return joined and Sign(filled(rule.mother, bindings), joined[1], gaps)
