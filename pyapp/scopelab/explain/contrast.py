"""Whether an answer says what a wanted formula says; and if not, what shows the difference."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import count
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.explain.entailment import PROVED, REFUTED, Entailment, Verdict, standing
from scopelab.explain.mistakes import nearest_by_mending
from scopelab.explain.models.scene import Scene
from scopelab.explain.models.situation import Situation
from scopelab.explain.models.typed import Examiner
from scopelab.explain.reasons import why
from scopelab.explain.vocabulary import Vocabulary
from scopelab.logic.terms import Term

_SECONDS_TO_EXPLAIN = 1.0
_SECONDS_TO_DIAGNOSE = 0.6


class Counterexample(NamedTuple):
    """A `scene` in which the answer `is_true` or is not, and the wanted formula is the opposite."""

    scene: Scene
    is_true: bool
    reason: str  # a sentence on why the answer has that value, or nothing

    def verdict(self, wanted: str) -> str:
        """A sentence, given what to call the `wanted` formula."""
        ours, theirs = ("true", "false") if self.is_true else ("false", "true")
        return f"In this situation yours is {ours}, and {wanted} is {theirs}."


class Contrast:
    """`to` says whether the `answer` entails what is `wanted`, and `back` the converse."""

    def __init__(self, answer: Term, wanted: Term, entailment: Entailment, budget: Budget) -> None:
        self.answer = answer
        self.wanted = wanted
        self.entailment = entailment
        self._budget = budget

    @cached_property
    def to(self) -> Verdict:
        return self.entailment.verdict(self.answer, self.wanted, self._budget.portion(0.5))

    @cached_property
    def back(self) -> Verdict:
        budget = self._budget
        if self.to.kind == REFUTED:  # the matter is settled, and this may be asked much later
            budget = Budget(_SECONDS_TO_EXPLAIN / 2)
        return self.entailment.verdict(self.wanted, self.answer, budget)

    @property
    def is_same(self) -> bool | None:
        """True only if that is proved, and False only if a situation shows it."""
        if self.to.kind == REFUTED or self.back.kind == REFUTED:
            return False
        return True if self.to.kind == self.back.kind == PROVED else None

    def relation(self) -> str:
        """How an answer that differs stands to what is wanted."""
        if self.to.kind == PROVED:
            return "stronger than"
        return "weaker than" if self.back.kind == PROVED else "nearest to"

    def doubt(self) -> str:
        """How far the search got, if it settled nothing."""
        return standing(self.back if self.to.kind == PROVED else self.to).removeprefix(
            "undecided, since "
        )

    def counterexample(self, vocabulary: Vocabulary) -> Counterexample | None:
        is_true = self.to.kind == REFUTED
        budget = Budget(_SECONDS_TO_EXPLAIN)
        scene = self.entailment.clearest(self.to if is_true else self.back, budget)
        if scene is None:
            return None
        scene = scene._replace(situation=_with_plain_names(scene.situation))
        examiner = Examiner([self.answer, self.wanted], self.entailment.postulates)
        clause = (
            account(examiner, 0, scene.situation, is_true, vocabulary) if scene.is_plain else ""
        )
        value = str(is_true).lower()
        return Counterexample(
            scene, is_true, f"Yours is {value} because {clause}." if clause else ""
        )


def _with_plain_names(situation: Situation) -> Situation:
    """Individuals are called after their nouns. But if the noun is P, then P₁ would mislead."""
    lettered = [each for each in situation.domain() if re.fullmatch(r"[A-Z]\d+", each)]
    unused = (name for rank in count(1) if (name := f"i{rank}") not in situation.individuals)
    return situation.renamed(dict(zip(lettered, unused, strict=False)))


def first_mistake(contrasts: Sequence[Contrast]) -> tuple[int, str] | None:
    """Which of an answer's `contrasts` a small change would do away with, and the mistake."""
    budget = Budget(_SECONDS_TO_DIAGNOSE)

    def is_proved(mended: Term, number: int) -> bool:
        wanted, entailment = contrasts[number].wanted, contrasts[number].entailment
        return bool(Contrast(mended, wanted, entailment, budget).is_same)

    wanted = [contrast.wanted for contrast in contrasts]
    return nearest_by_mending(contrasts[0].answer, wanted, budget, is_proved)


def account(
    examiner: Examiner, number: int, situation: Situation, value: bool, vocabulary: Vocabulary
) -> str:
    """Why the `examiner`'s formula has that `value`. Nothing, if one world cannot show it."""
    budget = Budget(_SECONDS_TO_EXPLAIN)
    if examiner.truth(number, situation, budget)[0] != value:
        return ""
    return why(examiner.abbreviated[number], examiner.ready(situation), vocabulary, budget)
