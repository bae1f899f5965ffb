"""The answer that a question has in a situation, in words.

    {sing(ada), ¬sing(ada)}                             yes
    {sing(x) | x : person(x)}                           Ada and Bruno
    {read(x, y) | x : person(x), y : book(y)}           Ada: b₁ and b₂; Bruno: b₁
    {exactly n x[student(x)][sing(x)] | n : number(n)}  2
    ∀x[student(x) → {read(x, y) | y : book(y)}]         s₁: b₁; s₂: none

Several wh-words give only the pairs that are true, but a pair-list has an item for everyone.
"""

from collections.abc import Callable, Collection
from contextlib import suppress

from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.explain.models.situation import NOTHING, Assignment, UnsettledError, atoms_of
from scopelab.explain.models.typed_truth import TypedSituation, asks_for_a_number
from scopelab.logic import operators as op
from scopelab.logic.signature import body_of, range_of
from scopelab.logic.sugar import is_question
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, substitute

_NONE = "none"
_NONE_OF_A_KIND = {"person": "nobody", "thing": "nothing", "place": "nowhere", "time": "never"}


class Replier:
    """`called` gives the name of an individual. Raises `UnsettledError` if there is no answer."""

    def __init__(
        self, situation: TypedSituation, called: Callable[[str], str], budget: Budget
    ) -> None:
        self._situation = situation
        self._called = called
        self._budget = budget

    def reply(self, question: Term, given: Assignment = ()) -> str:
        assert isinstance(question, App)
        name, first = operator(question), question.args[0]
        if name == op.WHETHER:
            return "yes" if self._holds(first, given) else "no"
        if name == op.WHICH:
            return self._true_answers(question, given) or _no_one(question)
        if name == op.AND:
            parts = op.conjuncts(question)
            if not all([self._holds(part, given) for part in parts if not is_question(part)]):
                raise UnsettledError("What is said along with the question is false.")
            return self._in_turn([part for part in parts if is_question(part)], given)
        if name == op.IMPLIES and not is_question(first):
            if not self._holds(first, given):
                raise UnsettledError("The question does not arise, since its condition is false.")
            return self.reply(question.args[1], given)
        if name in op.QUANTIFIERS:
            return self._for_each(question, given)
        raise UnsettledError("A choice between questions has no one answer.")

    def _true_answers(self, question: App, given: Assignment) -> str:
        """The empty string if there are none."""
        restrictor, scope = question.args
        answer = body_of(scope)
        if asks_for_a_number(question):
            numbers = map(str, range(len(self._situation.domain()) + 1))
            return listed([n for n in numbers if self._holds(substitute(answer, Const(n)), given)])
        members = self._members(restrictor, range_of(question), given)
        if isinstance(answer, App) and operator(answer) == op.WHICH:
            pairs = [(each, self._true_answers(answer, (each, *given))) for each in members]
            return self._as_a_list([pair for pair in pairs if pair[1]])
        true = [each for each in members if self._holds(answer, (each, *given))]
        phrases = [listed(list(map(self._called, true)), "and")] if true else []
        for whole in self._situation.sums():
            if set(atoms_of(whole)) <= set(members) and self._is_said_of(whole, answer, given):
                phrases.append(
                    f"{listed(list(map(self._called, atoms_of(whole))), 'and')} together"
                )
        return ", and ".join(phrases)

    def _is_said_of(self, whole: str, answer: Term, given: Assignment) -> bool:
        """Whether a fact makes a sum an answer. Lifting does, but failing to sing does not."""
        with suppress(UnsettledError):  # a sum has no height
            return self._holds(answer, (whole, *given)) and not self._holds(
                answer, (NOTHING, *given)
            )
        return False

    def _for_each(self, quantified: App, given: Assignment) -> str:
        """A pair-list. Under ∃, as in *A man sang. Who saw him?*, it has one item for each man."""
        body = body_of(quantified.args[0])
        conditions, question = _conditions_and_question(body)
        restrictor = Lam(op.conjoin(conditions or [op.build(op.EQUALS, Var(0), Var(0))]))
        members = self._members(restrictor, range_of(quantified), given)
        if not members:
            raise UnsettledError("There is no one and nothing that the question is about.")
        pairs = [(each, self.reply(question, (each, *given))) for each in members]
        is_one_answer = operator(quantified) == op.EXISTS and len(pairs) == 1
        return pairs[0][1] if is_one_answer else self._as_a_list(pairs)

    def _in_turn(self, questions: list[Term], given: Assignment) -> str:
        replies = [self.reply(question, given) for question in questions]
        if len(replies) == 1:
            return replies[0]
        return "; ".join([f"({number}) {reply}" for number, reply in enumerate(replies, 1)])

    def _as_a_list(self, pairs: Collection[tuple[str, str]]) -> str:
        return "; ".join(
            [
                f"{self._called(member)}: {f'({reply})' if ':' in reply else reply}"
                for member, reply in pairs
            ]
        )

    def _members(self, restrictor: Term, basic: str, given: Assignment) -> list[str]:
        return self._situation.extension(restrictor, self._budget, given, basic)

    def _holds(self, formula: Term, given: Assignment) -> bool:
        if is_question(formula):
            raise UnsettledError("A question about questions has no answer in a situation.")
        return self._situation.is_true(formula, self._budget, given)


def _conditions_and_question(body: Term) -> tuple[list[Term], Term]:
    if isinstance(body, App) and operator(body) == op.IMPLIES and not is_question(body.args[0]):
        return [body.args[0]], body.args[1]
    parts = op.conjuncts(body)
    conditions = [part for part in parts if not is_question(part)]
    return conditions, op.conjoin(list(filter(is_question, parts)))


def _no_one(question: App) -> str:
    """*Nobody* for *who* and *nothing* for *what*; *none* for *which book*."""
    return _NONE_OF_A_KIND.get(operator(body_of(question.args[0])), _NONE)
