"""Whether one formula follows from another by logic alone, and if not, what shows it.

The question is whether the premise can be true and the conclusion false. From ∃y∀x[see(x, y)] to
∀x∃y[see(x, y)] it cannot, and the entailment is `PROVED`. The converse is `REFUTED`, by a situation
in which two individuals each see just one, and not the same one.
"""

from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.base.text import counted, listed
from scopelab.explain.models.casting import clearest
from scopelab.explain.models.finder import find
from scopelab.explain.models.higher_order import UntranslatableError
from scopelab.explain.models.naming import roles_in
from scopelab.explain.models.question import Question
from scopelab.explain.models.scene import Scene, scene_of
from scopelab.explain.models.situation import Situation
from scopelab.explain.models.wishes import inhabited
from scopelab.explain.models.worlds import Worlds
from scopelab.explain.vocabulary import Roles, Vocabulary
from scopelab.grammar.postulates import Postulates
from scopelab.logic import operators as op
from scopelab.logic.signature import Signature
from scopelab.logic.terms import Term

PROVED, REFUTED, UNREFUTED, UNDECIDED = "proved", "refuted", "unrefuted", "undecided"


class Verdict(NamedTuple):
    """What is known of an entailment. Its `kind` is one of these:

    `PROVED`: there is a proof.
    `REFUTED`: the `scene` is a counterexample, and answers the `question`.
    `UNREFUTED`: a thorough search found no counterexample, with up to `size` individuals.
    `UNDECIDED`: the search got only as far as `size`, and `obstacle` says why.
    """

    kind: str
    scene: Scene | None = None
    size: int = 0
    obstacle: str = "the work limit was reached"
    question: Question | None = None

    @property
    def follows(self) -> bool:
        return self.kind in (PROVED, UNREFUTED)

    @property
    def situation(self) -> Situation | None:
        return self.scene.situation if self.scene else None


class Entailment:
    """With a `vocabulary`, a situation in which all its nouns have members is preferred."""

    def __init__(self, postulates: Postulates, vocabulary: Vocabulary | None = None) -> None:
        self.postulates = postulates
        self._vocabulary = vocabulary

    def verdict(self, premise: Term, conclusion: Term, budget: Budget) -> Verdict:
        """A counterexample is the smallest there is, so a student in it may also be a poem."""
        wanted = [premise, op.build(op.NOT, conclusion)]
        try:
            worlds = Worlds(wanted, self.postulates)
            question = worlds.question([worlds.claim(formula) for formula in wanted])
        except UntranslatableError as error:
            return Verdict(UNDECIDED, obstacle=str(error))
        wishes = None
        if self._vocabulary:
            signature = Signature(question.stated)
            wishes = inhabited(
                signature, roles_in(signature, Roles(self._vocabulary.nouns, {})).nouns
            )
        finding = find(question, budget, wishes)
        if finding.situation:
            return Verdict(REFUTED, scene_of(finding.situation, question), question=question)
        if finding.refutation:
            return Verdict(PROVED)
        if finding.is_thorough and not worlds.unexplained:
            return Verdict(UNREFUTED, size=finding.size)
        return Verdict(UNDECIDED, None, finding.size, obstacle_to(worlds, budget))

    def clearest(self, verdict: Verdict, budget: Budget) -> Scene | None:
        """Another counterexample for a refuted `verdict`, chosen to make sense in a picture."""
        if not (verdict.situation and verdict.question and self._vocabulary):
            return verdict.scene
        roles = roles_in(
            Signature(verdict.question.stated), self._vocabulary.roles(self.postulates)
        )
        situation = clearest(verdict.question, verdict.situation, roles, budget)
        return scene_of(situation, verdict.question)


def obstacle_to(worlds: Worlds, budget: Budget) -> str:
    """Why there is neither a proof nor a situation."""
    if worlds.unexplained:
        words = listed([f"“{name}”" for name in worlds.unexplained], "and")
        return f"the grammar does not give the logic of {words}"
    return "the work limit was reached" if budget.is_spent() else "no proof was found"


def searched(size: int) -> str:
    return f"no counterexample with up to {counted(size, 'individual')}"


def standing(verdict: Verdict) -> str:
    """How well it is known that the conclusion does or does not follow."""
    if verdict.kind == UNDECIDED:
        extent = f" ({searched(verdict.size)})" if verdict.size else ""
        return f"undecided, since {verdict.obstacle}{extent}"
    return searched(verdict.size) if verdict.kind == UNREFUTED else verdict.kind
