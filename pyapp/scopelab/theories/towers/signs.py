"""The chart's view of the rules: what follows from adjacent signs, remembered between sentences."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, TypeAlias

from scopelab.base.limits import Budget
from scopelab.chart.derivations import Derivation
from scopelab.chart.forest import Rules
from scopelab.grammar.categories import (
    Atom,
    Category,
    Conj,
    Tower,
    apart,
    atoms,
    bottom,
    levels,
    settled,
    unify,
)
from scopelab.logic.terms import Term
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers import marks as dependencies
from scopelab.theories.towers.combination import combinations, type_raisings
from scopelab.theories.towers.combinators import Chain
from scopelab.theories.towers.coordination import coordinations
from scopelab.theories.towers.lowering import S, Step, as_monadic, bottom_wants_computation, lower
from scopelab.theories.towers.marks import Marks
from scopelab.theories.towers.normal_form import (
    NO_HISTORY,
    RAISED,
    History,
    after_combination,
    after_coordination,
)

# One departure from surface scope outweighs any number of extra rules.
_INVERSION = 10_000
_BYTES_PER_STEP = 1_000


class Sign:
    """The label of a chart item. Signs are interned, so they compare by identity.

    A sentence with no pronoun, polarity item or other use for `marks` goes without them.
    """

    __slots__ = ("category", "history", "marks", "renamed")

    def __init__(self, category: Category, history: History, marks: Marks | None) -> None:
        self.category = category
        self.marks = marks
        self.history = history
        self.renamed = apart(category)

    @property
    def clause_features(self) -> list[str]:
        return [
            name for atom in atoms(self.category) if atom.name == S for name, _ in atom.features
        ]


# Where an item's meaning comes from: a word's own term, or a chain of rules.
Source: TypeAlias = Term | Chain
Consequence: TypeAlias = tuple[Sign, Source, int]
TowerDerivation: TypeAlias = Derivation[Sign, Source]


class Settings(NamedTuple):
    has_normal_form: bool
    is_selective: bool


class Clauses(NamedTuple):
    """Which clauses are sentences; and the atoms whose types end in t, with their arities."""

    goal: Atom
    conjoinable: Mapping[str, int]

    def is_sentence(self, category: Category) -> bool:
        return unify(self.goal, as_monadic(category, False), {}) is not None


class Memo:
    """What is known about signs under one setting of the switches. No result depends on it."""

    def __init__(self) -> None:
        self.signs: dict[tuple[Category, History, Marks | None], Sign] = {}
        self.steps: dict[tuple[Category, Category], list[tuple[Chain, Category, int]]] = {}
        self.consequences: dict[tuple[object, ...], list[Consequence]] = {}

    def sign(
        self, category: Category, history: History = NO_HISTORY, marks: Marks | None = None
    ) -> Sign:
        key = category, history, marks
        return self.signs.get(key) or self.signs.setdefault(key, Sign(*key))


class SignRules(Rules[Sign, Source]):
    """The rules for one sentence, in the form that the chart asks for."""

    def __init__(
        self,
        memo: Memo,
        settings: Settings,
        clauses: Clauses,
        features: frozenset[str],
        budget: Budget,
    ) -> None:
        """`features` are those that the sentence's words have on S."""
        self._features = features
        self._memo = memo
        self._normal_form, self._is_selective = settings
        self._clauses = clauses
        self._budget = budget

    def is_infix(self, label: Sign) -> bool:
        return isinstance(label.category, Conj)

    def derive(self, labels: tuple[Sign, ...]) -> list[Consequence]:
        key = labels if labels[1:] else (labels[0], self._features)
        found = self._memo.consequences.get(key)
        if found is None:
            if len(labels) == 2:
                new = self._combine(*labels)
            else:
                new = self._raise(*labels) if len(labels) == 1 else self._coordinate(*labels)
            found = self._memo.consequences[key] = list(new)
            self._budget.spend(20)
            self._budget.keep(200 * (1 + len(found)))
        return found

    def _raise(self, sign: Sign) -> Iterator[Consequence]:
        for step in type_raisings(sign.category, self._features):
            yield self._consequence(step, History(RAISED, sign.history.spurious), sign.marks)

    def _combine(self, left: Sign, right: Sign) -> Iterator[Consequence]:
        pair = left.category, right.renamed
        if pair not in self._memo.steps:
            wants = bottom_wants_computation(left.category)
            steps = []
            for step in combinations(*pair, self._budget, self._is_selective):
                self._budget.keep(_BYTES_PER_STEP)
                category = settled(step.category, step.bindings)
                steps.append((step.rules, category, _cost(step.rules, wants)))
            self._memo.steps[pair] = steps
        for chain, category, cost in self._memo.steps[pair]:
            self._budget.spend(10)
            history: History | None = NO_HISTORY
            if self._normal_form:
                history = after_combination(chain, left.history, right.history)
            marks = None
            if history is not None and left.marks and right.marks:
                is_tensed = self._clauses.is_sentence(bottom(category))
                marks = dependencies.after_combination(
                    chain, left.marks, right.marks, pair, category, is_tensed
                )
            if history is not None and (marks or not left.marks):
                yield self._memo.sign(category, history, marks), chain, cost

    def _coordinate(self, left: Sign, middle: Sign, right: Sign) -> Iterator[Consequence]:
        # Noun phrases coordinate as towers. Raised ones would only add a way round agreement.
        if RAISED in (left.history.last, right.history.last):
            return
        assert isinstance(middle.category, Conj)
        heights = len(levels(left.category)), len(levels(right.category))
        history = NO_HISTORY
        if self._normal_form:
            history = after_coordination(left.history, right.history, heights)
        conjoinable = self._clauses.conjoinable
        for step in coordinations(left.category, middle.category, right.renamed, conjoinable):
            marks, height = None, len(levels(step.category))
            if left.marks and right.marks:
                is_sequenced = not middle.category.monadic
                marks = dependencies.after_coordination(
                    left.marks, right.marks, height, is_sequenced
                )
            if marks or not left.marks:
                yield self._consequence(step, history, marks)

    def _consequence(self, step: Step, history: History, marks: Marks | None = None) -> Consequence:
        sign = self._memo.sign(settled(step.category, step.bindings), history, marks)
        return sign, step.rules, len(step.rules)

    def conclude(self, sign: Sign) -> Consequence | None:
        """The last step, which lowers a sentence. Section 7 is triggered here as at an island."""
        category = sign.category
        if sign.marks and not dependencies.is_complete(sign.marks):
            return None
        if not isinstance(category, Tower):
            return (sign, (rule.REDUCE,), 0) if self._clauses.is_sentence(category) else None
        lowered = None if sign.history.spurious else lower(category, {})
        if lowered is None or not self._clauses.is_sentence(lowered.category):
            return None
        return self._consequence(
            lowered._replace(rules=(rule.LOWER.via(*lowered.rules),)), NO_HISTORY
        )


def _cost(chain: Chain, left_takes_scope: bool) -> int:
    """Surface scope is free. Each level that passes an operator to its left is an inversion."""
    inversions = passed = 0
    for step in chain:
        if step in (rule.COMBINE, rule.LIFT_RIGHT):
            inversions += passed
        if step in (rule.COMBINE, rule.LIFT_LEFT):
            passed += 1
    return _INVERSION * (inversions + passed * left_takes_scope) + len(chain)
