"""Fills the chart for one sentence, and finds the derivations that make it a whole sentence."""

from collections.abc import Iterable
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.chart.forest import Chart, Item, Shapes
from scopelab.chart.thinning import lightest
from scopelab.logic.terms import Const
from scopelab.theories.towers.coordination import shares_right_node
from scopelab.theories.towers.effects import WEIGHTS
from scopelab.theories.towers.normal_form import ELIDED, NO_HISTORY, SILENT, WORD, History
from scopelab.theories.towers.sign_rules import SignRules
from scopelab.theories.towers.signs import Clauses, Memo, Settings, Sign, Source
from scopelab.theories.towers.words import Leaf, Word

_MAX_REMEMBERED = 50_000
_NO_MEANING = Const("")


class Recognised(NamedTuple):
    """The `goal` has only the derivations of least weight."""

    goal: Item[Sign, Source] | None
    chart: Chart[Sign, Source]


class Recogniser:
    """It remembers how signs combine from one sentence to the next. No result depends on that."""

    def __init__(self, clauses: Clauses) -> None:
        self._clauses = clauses
        self._memos: dict[Settings, Memo] = {}

    def recognise(
        self,
        leaves: Iterable[Leaf],
        length: int,
        settings: Settings,
        budget: Budget,
        shapes: Shapes | None = None,
    ) -> Recognised:
        # A memo is put back only if it is still small, so that a hard sentence leaves none behind.
        memo = self._memos.pop(settings, None) or Memo()
        leaves = list(leaves)
        signs: list[tuple[int, int, Sign, Source]] = [
            (leaf.word.start, leaf.word.end, self._sign(leaf, settings, memo), leaf)
            for leaf in leaves
        ]
        features = frozenset().union(*[sign.clause_features for _, _, sign, _ in signs])
        rules = SignRules(memo, settings, self._clauses, features, budget)
        chart: Chart[Sign, Source] = Chart(length, signs, rules, budget, shapes=shapes)
        goal: Item[Sign, Source] | None = None
        for item in chart.items(0, length):
            if conclusion := rules.conclude(item.label):
                sign, chain, cost = conclusion
                goal = goal or Item(sign, 0, length)
                goal.add(chain, cost, (item,))
        if len(memo.consequences) + len(memo.signs) + len(memo.words) <= _MAX_REMEMBERED:
            self._memos[settings] = memo
        if goal and any([leaf.word.weight or leaf.word.closers for leaf in leaves]):
            goal = lightest(goal, _weight)
        return Recognised(goal, chart)

    def by_categories(
        self, words: list[Word], length: int, budget: Budget, settings: Settings | None = None
    ) -> Recognised:
        """With meanings and marks left aside; and towers too, if all the words allow that."""
        settings = (settings or Settings())._replace(is_flat=have_skeletons(words))
        return self.recognise([Leaf(word, _NO_MEANING) for word in words], length, settings, budget)

    def _sign(self, leaf: Leaf, settings: Settings, memo: Memo) -> Sign:
        word = leaf.word
        key = word.variant, word.is_silent, leaf.marks
        if key not in memo.words:
            category = (settings.is_flat and word.variant.skeleton) or word.variant.unmarked
            history = NO_HISTORY
            if word.is_silent:
                history = History(ELIDED if word.is_elided else SILENT)
            elif shares_right_node(category, self._clauses.adjuncts):
                history = history if settings.raises_right_nodes else History(WORD)
            memo.words[key] = memo.sign(category, history, leaf.marks)
        return memo.words[key]


def _weight(step: Source, premises: tuple[Item[Sign, Source], ...]) -> int:
    """In *Ada saw Bruno, who sings in Paris*, the clause that the comma opens runs to the end."""
    if isinstance(step, Leaf):
        return step.word.weight
    first = premises[0].edges[0][0]
    closers = first.word.closers if isinstance(first, Leaf) and premises[1:] else None
    return WEIGHTS["less-likely"] if closers and premises[-1].end not in closers else 0


def have_skeletons(words: list[Word]) -> bool:
    return all([word.variant.skeleton for word in words])
