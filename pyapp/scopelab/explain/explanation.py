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
from scopelab.grammar.lexicon import Entry, Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.problems import Guess
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.sugar import is_question
from scopelab.logic.terms import Term, operator, subterms

_FOR_PARAPHRASES = 0.5  # of the time that is left
_MOST_LOOKED_AT = 24  # readings, for the classes of their words
_OF_QUESTIONS = "A question is neither true nor false, so it entails nothing."


class Explanation:
    """The paraphrases of some `formulas`, and the entailments between them.

    `lexicon` is None if they are programs or bare proof terms. Those state nothing, and so have
    neither paraphrases nor entailments. Questions have paraphrases, but no entailments.
    """

    def __init__(
        self,
        formulas: Sequence[Term],
        headings: Callable[[], list[tuple[Run, ...]]],
        entries_used: Callable[[int], Sequence[Entry] | None],
        sentence: Sentence,
        lexicon: Lexicon | None,
        postulates: Postulates,
        guesses: Sequence[Guess],
        start_budget: Callable[[], Budget],
    ) -> None:
        self.formulas = formulas
        self.sentence = sentence
        said = [(plain_form(formula), sentence) for formula in formulas]
        self._whole_vocabulary = Vocabulary(said, lexicon or Lexicon(()), guesses, postulates)
        # *Like* is a preposition too, but a picture must have it as these readings do.
        firsts = range(min(len(formulas), _MOST_LOOKED_AT))
        self.vocabulary = self._whole_vocabulary.as_used_in(
            [entry for index in firsts for entry in entries_used(index) or ()]
        )
        self.asks = any(map(is_question, formulas))
        self.has_entailments = lexicon is not None and not self.asks
        self.relations = Relations(
            formulas, Entailment(postulates, self.vocabulary), self.has_entailments
        )
        self._postulates = postulates
        self._sorts = list(postulates.sorts.values())
        self._headings = headings
        self._entries_used = entries_used
        self._has_words = lexicon is not None
        self._is_settled = False
        self._start_budget = start_budget

    def paraphrase(self, index: int) -> str | None:
        """None if the grammar has no way to say the reading."""
        if not self._has_words:
            return None
        vocabulary = self._whole_vocabulary.as_used_in(self._entries_used(index) or ())
        try:
            return paraphrase(
                self.formulas[index], vocabulary, self._postulates.phrasing, self.sentence
            )
        except LimitError:
            return None

    @cached_property
    def budget(self) -> Budget:
        """The time that paraphrases and entailments share. Its clock starts at its first use."""
        return self._start_budget()

    @cached_property
    def paraphrases(self) -> list[str | None]:
        """One for each reading, as far as time allows. The first reading is always tried."""
        budget = self.budget.portion(_FOR_PARAPHRASES)
        return [
            None if index and budget.is_spent() else self.paraphrase(index)
            for index in range(len(self.formulas))
        ]

    def settle(self, share: float = 1) -> None:
        """Decide as many pairs as a `share` of the time allows. The others stay undecided."""
        if not self._is_settled:
            _ = (
                self.paraphrases
            )  # now, since the budget may have run out by the time they are wanted
            self.relations.settle(self.budget.portion(share))
        self._is_settled = True

    def fields(self, index: int) -> dict[str, list[Any]]:
        """How one reading stands to the others, as the JSON output has it."""
        self.settle()
        numbers = range(len(self.formulas)) if self.has_entailments else ()
        verdicts = self.relations.decided(index) if self.has_entailments else {}
        return {
            "entails": [number for number, verdict in verdicts.items() if verdict.follows],
            "against": [
                {"reading": number} | verdict.scene.as_json()
                for number, verdict in verdicts.items()
                if verdict.scene
            ],
            "unproved": [
                {"reading": number, "individuals": verdict.size}
                for number, verdict in verdicts.items()
                if verdict.kind == UNREFUTED
            ],
            "undecided": [
                number for number in numbers if number not in verdicts and number != index
            ],
        }

    def diagram(self) -> Figure:
        self.settle()
        diagram = draw_entailments(self.relations, self._headings())
        return diagram._replace(legend=_OF_QUESTIONS) if self.asks else diagram

    def picture(self, scene: Scene) -> Figure:
        # Two distributive readings must still be told from a third that is collective.
        parts = (part for formula in self.formulas for part in subterms(formula))
        scene = scene._replace(has_sums=not {op.SUM, op.AMONG}.isdisjoint(map(operator, parts)))
        return draw_scene(scene, self.vocabulary, self._sorts)
