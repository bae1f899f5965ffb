"""What did combine in a sentence that has no parse, and where two pieces clash in a feature."""

from itertools import pairwise, product
from typing import TypeAlias

from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.chart.forest import Chart, Item
from scopelab.chart.pieces import largest_pieces
from scopelab.chart.thinning import items_under
from scopelab.figures.shapes import Figure, Proof, Proofs
from scopelab.grammar.agreement import without_features
from scopelab.grammar.categories import Category, bottom, levels, show_category
from scopelab.grammar.problems import Suspect
from scopelab.grammar.tokenizer import Sentence
from scopelab.theories.towers.combination import awaits_restrictor, combinations
from scopelab.theories.towers.drawing import draw_category
from scopelab.theories.towers.lowering import S, gaps, is_atom, saturated
from scopelab.theories.towers.normal_form import RAISED
from scopelab.theories.towers.signs import Clauses, Sign, Source
from scopelab.theories.towers.words import Leaf

_Item: TypeAlias = Item[Sign, Source]
_TRIED_PER_CELL = 12


class Pieces:
    """The fewest stretches of the sentence that each have a category."""

    def __init__(
        self,
        chart: Chart[Sign, Source],
        sentence: Sentence,
        hidden: frozenset[str],
        clauses: Clauses,
        budget: Budget,
    ) -> None:
        self._chart = chart
        self._sentence = sentence
        self._hidden = hidden
        self._clauses = clauses
        self._budget = budget
        self._cells = largest_pieces(chart, self._awkwardness)
        self._pieces = [cell[0] for cell in self._cells]

    def summary(self) -> str:
        named = [self._named(piece) for piece in self._pieces]
        if len(named) == 1:
            return f"{named[0]} is not a whole sentence."
        if len(named) == 2:
            return f"{named[0]} does not combine with {named[1]}."
        return f"The largest pieces, {listed(named, 'and')}, do not combine."

    def figure(self) -> Figure:
        proofs = [
            Proof(
                self._sentence.runs(piece.start, piece.end),
                (draw_category(piece.label.category, self._hidden),),
            )
            for piece in self._pieces
        ]
        return Figure(Proofs(tuple(proofs)), self.summary())

    def clash(self, features: list[str], waived: _Item) -> tuple[str, tuple[Suspect, ...]] | None:
        """Names two neighbours that would combine but for the `features`, which they then show.

        They are sought among the largest pieces, and then in the parses that `waived` them.
        """
        for lefts, rights in [*pairwise(self._cells), *self._unjoined(waived)]:
            for left, right in product(lefts[:_TRIED_PER_CELL], rights[:_TRIED_PER_CELL]):
                if self._is_at_fault(features, left.label.category, right.label.renamed):
                    before = [piece for piece in self._pieces if piece.end <= left.start]
                    after = [piece for piece in self._pieces if piece.start >= right.end]
                    self._pieces = [*before, left, right, *after]
                    self._hidden -= set(features)
                    spans = [self._sentence.offsets(item.start, item.end) for item in (left, right)]
                    suspects = tuple([Suspect(*span) for span in spans])
                    return f"{self._named(left)} and {self._named(right)}", suspects
        return None

    def _unjoined(self, waived: _Item) -> list[tuple[list[_Item], list[_Item]]]:
        """The parts of each phrase that `waived` has and the chart lacks, the shortest first."""
        pairs = []
        for phrase in sorted(items_under(waived), key=lambda item: item.end - item.start):
            if phrase.label.shape not in [
                item.label.shape for item in self._chart.items(phrase.start, phrase.end)
            ]:
                pairs += [
                    (self._like(premises[0]), self._like(premises[1]))
                    for _, _, premises in phrase.edges
                    if len(premises) == 2
                ]
        return pairs

    def _like(self, phrase: _Item) -> list[_Item]:
        items = self._chart.items(phrase.start, phrase.end)
        return [item for item in items if item.label.shape == phrase.label.shape]

    def _is_at_fault(self, features: list[str], left: Category, right: Category) -> bool:
        relaxed = without_features(features, left)
        return not any(combinations(left, right, self._budget)) and any(
            combinations(relaxed, right, self._budget)
        )

    def _named(self, item: _Item) -> str:
        """With what a tower acts as. A determiner's bottom would mislead, so it stays whole."""
        category = item.label.category
        shown = show_category(
            category if awaits_restrictor(category) else bottom(category), self._hidden
        )
        return f"“{self._sentence.phrase(item.start, item.end)}” ({shown})"

    def _awkwardness(self, item: _Item) -> tuple[int, ...] | None:
        """A reader expects ordinary constituents, not what composition and raising make.

        *Every student sing* is an untensed clause, but is more likely a fault of agreement.
        """
        category = item.label.category
        made, is_phrase = saturated(bottom(category)), bool(item.edges[0][2])
        if is_phrase and is_atom(made, S) and not self._clauses.is_sentence(made):
            return None
        weights = [step.word.weight for step, _, _ in item.edges if isinstance(step, Leaf)]
        is_unusual = item.label.history.last == RAISED or min(weights, default=0) > 0
        return is_unusual, gaps(bottom(category)), len(levels(category))
