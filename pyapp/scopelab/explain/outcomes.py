"""What a reading comes to in a typed situation: a truth value, an answer, or a failure.

*Only Ada sings* is neither true nor false where Ada does not sing. Its presupposition fails.
"""

from collections.abc import Collection
from typing import Any, NamedTuple

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.explain.models.naming import said_of_individuals
from scopelab.explain.models.scene import Scene
from scopelab.explain.models.situation import Situation, UnsettledError
from scopelab.explain.models.typed import Examiner, judged
from scopelab.explain.models.typed_truth import TypedSituation
from scopelab.explain.pictures import called_in, draw_scene
from scopelab.explain.replies import Replier
from scopelab.explain.vocabulary import Vocabulary
from scopelab.figures.shapes import Figure
from scopelab.logic import operators as op
from scopelab.logic.printer import show
from scopelab.logic.sugar import is_question, presupposed_and_asserted
from scopelab.logic.terms import Term, map_subterms, operator, subterms


class Outcome(NamedTuple):
    """`value` is None for a question, where a presupposition fails, and if there is no telling."""

    value: bool | None
    reason: str = ""
    answer: str = ""
    presupposition_fails: bool = False

    @property
    def word(self) -> str:
        if self.answer:
            return "answer"
        if self.presupposition_fails:
            return "presupposition fails"
        return "undecided" if self.value is None else str(self.value).lower()

    def as_json(self) -> dict[str, Any]:
        extras = {"answer": self.answer, "presupposition_fails": self.presupposition_fails}
        return {"true": self.value, "why": self.reason} | {
            name: extra for name, extra in extras.items() if extra
        }


def outcome(
    examiner: Examiner,
    number: int,
    situation: Situation,
    vocabulary: Vocabulary,
    within: Budget | None = None,
) -> Outcome:
    """That of the `examiner`'s formula of this `number`, counting from 0."""
    formula, budget = examiner.abbreviated[number], (within or Budget()).at_most(2)
    typed = examiner.ready(situation)
    presupposed, asserted = presupposed_and_asserted(formula)
    for presupposition in presupposed:
        value, reason = judged(presupposition, typed, budget)
        if value is None:
            return Outcome(None, reason)
        if not value:
            return Outcome(None, f"{show(presupposition)} is false.", presupposition_fails=True)
    if is_question(asserted) and examiner.formulas[number]:
        return _answered(asserted, typed, examiner.sorts, vocabulary, budget)
    value, reason = judged(asserted, typed, budget)
    # What is still there is about a variable. It fails if granting it would change the value.
    if value is not None and op.PRESUPPOSED in asserted.key():
        granted, reason = judged(_granted(asserted), typed, budget)
        if granted != value:
            reason = "It is false of someone or something that decides the matter."
            return Outcome(None, reason, presupposition_fails=True)
    return Outcome(value, reason)


def picture_of(situation: Situation, examiner: Examiner, vocabulary: Vocabulary) -> Figure:
    """A typed `situation` that has been given its types."""
    used, idle = examiner.signature, set(examiner.sorts) - set(examiner.needed_sorts)
    scene = Scene(
        situation,
        functions=used.functions,
        words=examiner.words_in(situation),
        properties=[name for name in said_of_individuals(used) if name not in idle],
        has_sums=used.has_sums or bool(situation.sums()),
    )
    return draw_scene(scene, vocabulary)


def _answered(
    question: Term,
    situation: TypedSituation,
    sorts: Collection[str],
    vocabulary: Vocabulary,
    budget: Budget,
) -> Outcome:
    """If no one is listed as a person, *who* ranges over all, or it would always be *nobody*."""
    used = {operator(part) for part in subterms(question)}
    unlisted = [sort for sort in sorts if sort in used and sort not in situation.extensions()]
    assumed = [(sort, (member,)) for sort in unlisted for member in situation.domain()]
    situation = situation._replace(facts=dict.fromkeys([*situation.facts, *assumed]))
    names = {bearer: name for name, bearer in situation.names.items()}
    replier = Replier(situation, lambda each: called_in(vocabulary, names.get(each, each)), budget)
    try:
        answer = replier.reply(question)
    except (LimitError, UnsettledError) as error:
        return Outcome(None, str(error))
    kinds = listed([f"“{sort}”" for sort in unlisted])
    return Outcome(
        None, f"No {kinds} is listed, so every individual counts." if assumed else "", answer
    )


def _granted(term: Term) -> Term:
    """With each ∂φ ∧ ψ as ψ."""
    term = map_subterms(term, _granted)
    if operator(term) != op.AND:
        return term
    rest = [part for part in op.conjuncts(term) if operator(part) != op.PRESUPPOSED]
    return op.conjoin(rest) if rest else term
