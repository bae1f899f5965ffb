"""The chart's view of the rules: what follows from one, two or three adjacent signs."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import product

from scopelab.base.limits import Budget
from scopelab.chart.forest import Rules
from scopelab.grammar.categories import (
    Category,
    Conj,
    Slash,
    Tower,
    bottom,
    levels,
    settled,
)
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers import conjuncts, marking
from scopelab.theories.towers.combination import combinations, type_raisings
from scopelab.theories.towers.combinators import Chain
from scopelab.theories.towers.coordination import coordination, shares_right_node
from scopelab.theories.towers.effects import LISTED_FIRST, LISTED_LATER
from scopelab.theories.towers.lowering import (
    Step,
    bottom_wants_computation,
    is_monadic,
    lower,
    restrict,
)
from scopelab.theories.towers.marks import ForbiddenError, Marks
from scopelab.theories.towers.normal_form import (
    COMPOSED,
    ELIDED,
    NO_HISTORY,
    RAISED,
    SILENT,
    WORD,
    History,
    after_combination,
    after_coordination,
)
from scopelab.theories.towers.signs import Clauses, Consequence, Memo, Settings, Sign, Source
from scopelab.theories.towers.skeleton import may_meet
from scopelab.theories.towers.words import Leaf

# One departure from surface scope outweighs any number of extra rules.
_INVERSION = 10_000
_LATER = 100 * _INVERSION
_BYTES_PER_STEP = 1_000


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
        self._settings = settings
        self._clauses = clauses
        self._budget = budget

    def is_infix(self, label: Sign) -> bool:
        return isinstance(label.category, Conj)

    def is_trailing(self, label: Sign) -> bool:
        return label.history.last == ELIDED

    def cost_of_word(self, step: Source) -> int:
        if not isinstance(step, Leaf):
            return 0
        if LISTED_FIRST in step.word.conditions:
            return -_LATER
        return _LATER if LISTED_LATER in step.word.conditions or step.is_far else 0

    def shape(self, label: Sign) -> str:
        return label.shape

    def pairs(self, lefts: Iterable[Sign], rights: Iterable[Sign]) -> Iterable[tuple[Sign, Sign]]:
        if not self._settings.is_flat:
            return product(lefts, rights)
        outlined = [(right, right.outline) for right in rights]
        return [
            (left, right)
            for left in lefts
            for right, second in outlined
            if left.outline.wants in second.offers or second.wants in left.outline.offers
            if may_meet(left.outline, second)
        ]

    def derive(self, labels: tuple[Sign, ...]) -> list[Consequence]:
        key = labels if labels[1:] else (labels[0], self._features)
        consequences = self._memo.consequences.get(key)
        if consequences is None:
            if len(labels) == 1:
                consequences = [*self._raise(*labels), *self._restrict(*labels)]
            elif len(labels) == 2:
                consequences = list(self._combine(*labels))
            else:
                consequences = list(self._coordinate(*labels))
            self._memo.consequences[key] = consequences
            self._budget.spend(20)
            self._budget.keep(200 * (1 + len(consequences)))
        return consequences

    def _raise(self, sign: Sign) -> Iterator[Consequence]:
        for step in type_raisings(sign.category, self._features):
            yield self._consequence(step, History(RAISED, sign.history.spurious), sign.marks)

    def _restrict(self, sign: Sign) -> Iterator[Consequence]:
        if sign.marks and isinstance(sign.category, Tower) and not sign.history.spurious:
            step = restrict(sign.category, self._clauses.properties)
            with suppress(ForbiddenError):
                if step:
                    phrase = bottom(sign.category)
                    if self._clauses.is_adjunct(phrase):
                        marks = marking.after_confinement(sign.marks)
                    else:
                        marks = marking.after_restriction(sign.marks, isinstance(phrase, Slash))
                    yield self._consequence(step, NO_HISTORY, marks)

    def _combine(self, left: Sign, right: Sign) -> Iterator[Consequence]:
        is_elided = right.history.last == ELIDED
        if self._must_be_restricted(left, right):
            return
        if is_elided and not self._clauses.is_auxiliary(bottom(left.category)):
            return
        for step, cost in self._steps(left.category, right.renamed):
            self._budget.spend(10)
            if left.history.last == SILENT and step.chain[-1] != rule.FORWARD_APPLICATION:
                continue
            if is_elided and step.chain[-1].side != rule.RIGHT:
                continue
            if left.history.last == COMPOSED and self._takes_an_auxiliary(step):
                continue
            history: History | None = History(COMPOSED) if step.chain[-1].composes else NO_HISTORY
            # A composed functor has lost the boundaries of its clauses, which the marks go by.
            if self._settings.has_normal_form or left.marks:
                is_whole = self._settings.has_normal_form
                history = after_combination(step.chain, left.history, right.history, is_whole)
            if history is not None and is_elided:  # it could not have taken its adjunct first
                history = history._replace(last="")
            if history is not None:
                with suppress(ForbiddenError):
                    marks = (
                        left.marks
                        and right.marks
                        and marking.after_combination(step, left.marks, right.marks)
                    )
                    yield self._memo.sign(step.result, history, marks), step.chain, cost

    def _takes_an_auxiliary(self, step: marking.Combination) -> bool:
        """Only a word is inverted. In *who is fond of Ada*, *is fond of* is no auxiliary."""
        wanted = step.functor.argument
        return isinstance(wanted, Slash) and self._clauses.is_auxiliary(wanted)

    def _must_be_restricted(self, *signs: Sign) -> bool:
        """In *Ada sang with no hat*, the singing is outside the negation."""
        return any(
            [
                marking.is_confined(sign.marks) and self._clauses.is_adjunct(bottom(sign.category))
                for sign in signs
                if sign.marks
            ]
        )

    def _steps(self, left: Category, right: Category) -> list[tuple[marking.Combination, int]]:
        """How two categories combine, whatever their marks, and what each way costs."""
        if (left, right) not in self._memo.steps:
            steps, takes_scope = [], bottom_wants_computation(left)
            is_selective = self._settings.is_selective
            may_select = is_selective or self._settings.selects_descriptions
            for chain, category, bindings in combinations(left, right, self._budget, may_select):
                self._budget.keep(_BYTES_PER_STEP)
                result = settled(category, bindings)
                functor = bottom(left if chain[-1].side == rule.RIGHT else right)
                assert isinstance(functor, Slash)
                if chain[-1] == rule.FORWARD_COMPOSITION and self._lacks_an_adjunct(result):
                    # *Yesterday Ada said that Bruno left* dates the saying, and not the leaving.
                    if functor.island or is_monadic(functor.argument):
                        continue
                    chain = (*chain[:-1], rule.PASSING_A_MODIFIER)
                is_tensed, wants_tensed = map(
                    self._clauses.is_tensed, (bottom(result), functor.argument)
                )
                is_adjunct = self._clauses.is_adjunct(bottom(result))
                step = marking.Combination(
                    chain, functor, result, is_tensed, wants_tensed, is_selective, is_adjunct
                )
                steps.append((step, _cost(chain, takes_scope)))
            self._memo.steps[left, right] = steps
        return self._memo.steps[left, right]

    def _lacks_an_adjunct(self, category: Category) -> bool:
        functor = bottom(category)
        return isinstance(functor, Slash) and self._clauses.is_adjunct(functor.argument)

    def _coordinate(self, left: Sign, middle: Sign, right: Sign) -> Iterator[Consequence]:
        # Noun phrases coordinate as towers. Raised ones would only add a way round agreement.
        if RAISED in (left.history.last, right.history.last):
            return
        if middle.history.last == SILENT and (
            left.history.is_joined or not right.history.is_joined
        ):
            return
        are_words = left.history.last == right.history.last == WORD
        is_raising = shares_right_node(left.category, self._clauses.adjuncts) and not are_words
        if is_raising and not self._settings.raises_right_nodes:
            return
        assert isinstance(middle.category, Conj)
        conjoinable, adjuncts = self._clauses.conjoinable, self._clauses.adjuncts
        step = coordination(left.category, middle.category, right.renamed, conjoinable, adjuncts)
        if step is None:
            return
        if self._settings.is_flat:
            step = step._replace(category=bottom(step.category))
        history, is_shared = NO_HISTORY, rule.SHARE_CONTINUATION in step.rules
        if not is_shared and (left.history.spurious or right.history.spurious):
            return
        if is_shared and self._settings.has_normal_form:
            heights = len(levels(left.category)), len(levels(right.category))
            history = after_coordination(left.history, right.history, heights)
        after = (
            conjuncts.after_shared_coordination
            if is_shared
            else conjuncts.after_lowered_coordination
        )
        with suppress(ForbiddenError):
            marks = None
            if left.marks and middle.marks and right.marks:
                marks = after(left.marks, middle.marks, right.marks, len(levels(step.category)))
            history = history._replace(last=WORD if are_words else "", is_joined=True)
            yield self._consequence(step, history, marks)

    def _consequence(self, step: Step, history: History, marks: Marks | None = None) -> Consequence:
        sign = self._memo.sign(settled(step.category, step.bindings), history, marks)
        return sign, step.rules, len(step.rules)

    def conclude(self, sign: Sign) -> Consequence | None:
        """The last step, which lowers a sentence. Section 7 is triggered here as at an island."""
        category = sign.category
        if sign.marks and not marking.is_complete(sign.marks):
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
        if step.takes_a_level_from(rule.LEFT):
            inversions += passed
        if step.takes_a_level_from(rule.RIGHT):
            passed += 1
    if left_takes_scope:
        inversions += passed
    return _INVERSION * inversions + len(chain)
