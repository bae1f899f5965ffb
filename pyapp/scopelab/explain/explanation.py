"""All that is said about the readings of one sentence."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import Run
from scopelab.explain.drawing import draw_entailments
from scopelab.explain.entailment import UNREFUTED, Entailment
from scopelab.explain.models.scene import Scene
from scopelab.explain.paraphrase import paraphrase
from scopelab.explain.pictures import draw_scene
from scopelab.explain.plain_form import plain_form
from scopelab.explain.relations import Relations
from scopelab.explain.vocabulary import Vocabulary
from scopelab.figures.shapes import Figure
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.problems import Guess
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import Term

_FOR_PARAPHRASES = 0.5  # of the time that is left


class Explanation:
    """With no `lexicon`, the formulas are no claims: they are programs, or bare proof terms."""

    def __init__(
        self,
        formulas: Sequence[Term],
        headings: Callable[[], list[tuple[Run, ...]]],
        sentence: Sentence,
        lexicon: Lexicon | None,
        postulates: Postulates,
        guesses: Sequence[Guess],
        start_budget: Callable[[], Budget],
    ) -> None:
        self.formulas = formulas
        self.sentence = sentence
        said = [(plain_form(formula), sentence) for formula in formulas]
        self.vocabulary = Vocabulary(said, lexicon or Lexicon(()), guesses)
        self.relations = Relations(
            formulas, Entailment(postulates, self.vocabulary), lexicon is not None
        )
        self._sorts = list(postulates.sorts.values())
        self._headings = headings
        self._are_statements = lexicon is not None
        self._is_settled = False
        self._start_budget = start_budget

    def paraphrase(self, index: int) -> str | None:
        try:
            return (
                paraphrase(self.formulas[index], self.vocabulary) if self._are_statements else None
            )
        except LimitError:
            return None

    @cached_property
    def budget(self) -> Budget:
        """For all that is explained at once. It starts when that is first asked for."""
        return self._start_budget()

    @cached_property
    def paraphrases(self) -> list[str | None]:
        budget = self.budget.portion(_FOR_PARAPHRASES)
        return [
            None if index and budget.is_spent() else self.paraphrase(index)
            for index in range(len(self.formulas))
        ]

    def settle(self, share: float = 1) -> None:
        """Decide as many pairs as a `share` of the time allows. The others stay undecided."""
        if not self._is_settled:
            _ = self.paraphrases  # they share the budget, which may be long gone when next asked
            self.relations.settle(self.budget.portion(share))
        self._is_settled = True

    def fields(self, index: int) -> dict[str, list[Any]]:
        self.settle()
        others = range(len(self.formulas) * self._are_statements)
        verdicts = self.relations.decided(index) if self._are_statements else {}
        return {
            "entails": [other for other, one in verdicts.items() if one.follows],
            "against": [
                {"reading": other} | one.scene.as_json()
                for other, one in verdicts.items()
                if one.scene
            ],
            "unproved": [
                {"reading": other, "individuals": one.size}
                for other, one in verdicts.items()
                if one.kind == UNREFUTED
            ],
            "undecided": [other for other in others if other not in verdicts and other != index],
        }

    def diagram(self) -> Figure:
        self.settle()
        return draw_entailments(self.relations, self._headings())

    def picture(self, scene: Scene) -> Figure:
        return draw_scene(scene, self.vocabulary, self._sorts)
