"""Fills the chart for one sentence, and finds the derivations that make it a whole sentence."""

from collections.abc import Iterable
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.chart.forest import Chart, Item
from scopelab.grammar.categories import Conj
from scopelab.theories.towers.coordination import shares_right_node
from scopelab.theories.towers.normal_form import NO_HISTORY, WORD, History
from scopelab.theories.towers.pruning import usable
from scopelab.theories.towers.signs import Clauses, Memo, Settings, Sign, SignRules, Source
from scopelab.theories.towers.words import Leaf, Word

_MAX_REMEMBERED = 50_000


class Recognised(NamedTuple):
    goal: Item[Sign, Source] | None
    chart: Chart[Sign, Source]


class Recogniser:
    """It remembers how signs combine from one sentence to the next. No result depends on that."""

    def __init__(self, clauses: Clauses) -> None:
        self._clauses = clauses
        self._memos: dict[Settings, Memo] = {}

    def recognise(
        self, leaves: Iterable[Leaf], length: int, settings: Settings, budget: Budget
    ) -> Recognised:
        # A memo is put back only if it is still small, so that a hard sentence leaves none behind.
        memo = self._memos.pop(settings, None) or Memo()
        signs: list[tuple[int, int, Sign, Source]] = []
        for leaf in leaves:
            is_verb = not settings.raises_right_nodes and shares_right_node(leaf.category)
            sign = memo.sign(leaf.category, History(WORD) if is_verb else NO_HISTORY, leaf.marks)
            signs.append((leaf.word.start, leaf.word.end, sign, leaf))
        features = frozenset().union(*[sign.clause_features for _, _, sign, _ in signs])
        rules = SignRules(memo, settings, self._clauses, features, budget)
        chart: Chart[Sign, Source] = Chart(length, signs, rules, budget)
        goal: Item[Sign, Source] | None = None
        for item in chart.items(0, length):
            if conclusion := rules.conclude(item.label):
                sign, chain, cost = conclusion
                goal = goal or Item(sign, 0, length)
                goal.add(chain, cost, (item,))
        if len(memo.consequences) + len(memo.signs) <= _MAX_REMEMBERED:
            self._memos[settings] = memo
        return Recognised(goal, chart)

    def by_categories(
        self, words: list[Word], length: int, budget: Budget, settings: Settings | None = None
    ) -> Item[Sign, Source] | None:
        """Whether the words make a sentence, if pronouns and the other marks are left aside."""
        leaves = [Leaf(word, word.meaning) for word in usable(words)]
        return self.recognise(leaves, length, settings or Settings(), budget).goal


def has_a_coordinator(words: list[Word]) -> bool:
    return any([isinstance(word.category, Conj) for word in words])
