"""What it is to know the answer to a question, or to stand in some other relation to it.

To know is to know every true answer (Karttunen 1977). This is weakly exhaustive: of someone who
does not sing, Ada need know nothing. But if no one sings, she knows that.

    know(ada, {p, ¬p})           (p → know(ada, p)) ∧ (¬p → know(ada, ¬p))
    know(ada, {S(x) | x : R(x)}) ∀x[R(x) → S(x) → know(ada, S(x))] ∧ (none → know(ada, none))

That holds for each verb whose clause is true in all its worlds, the actual one among them. Any
other verb makes one predicate with its question, as in `wonder-wh-sing(ada, bruno)`.
"""

from collections.abc import Sequence
from itertools import count

from scopelab.explain.models.events import Abbreviator
from scopelab.explain.models.glosses import stem_of
from scopelab.explain.models.higher_order import UntranslatableError
from scopelab.explain.models.typed_truth import asks_for_a_number
from scopelab.grammar.postulates import Operator, Postulates
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_opaque
from scopelab.logic.signature import (
    SUMS,
    Parameter,
    abstracted,
    instance,
    range_of,
    ranging,
    variable_type,
)
from scopelab.logic.sugar import is_question, is_sum_letter
from scopelab.logic.terms import App, Const, Lam, Term, operator, subterms

WH_MARK = "wh"  # in the name of a verb with its question


class Answerhood:
    """Spells out the embedded questions of some `formulas`.

    `unrelated` are the verbs that have both a question and a statement there, and of which it is
    not known how the two are related. To tell who sings may or may not be to tell the truth.
    """

    def __init__(
        self, formulas: Sequence[Term], postulates: Postulates, abbreviator: Abbreviator
    ) -> None:
        self.unrelated: dict[str, None] = {}
        self.is_assumed = False  # that to know is to know every true answer
        self._formulas = formulas
        self._operators = postulates.logic.operators
        self._abbreviator = abbreviator
        self._numbers = count()

    def spelt_out(self, attitude: App) -> Term:
        """`attitude`, whose last argument is a question, with none."""
        verb = stem_of(attitude)
        logic = self._operators.get(verb, Operator())
        if logic.force == "all" and logic.is_veridical:
            self.is_assumed = True
            return self._knowing(attitude, attitude.args[-1])
        if any(
            stem_of(part) == verb and is_opaque(part) and not embeds_a_question(part)
            for part in self._parts()
        ):
            self.unrelated[verb] = None
        return self._unanalysed(attitude, attitude.args[-1])

    def _knowing(self, attitude: App, question: Term, is_outermost: bool = True) -> Term:
        """That the holder of the `attitude` has it to each true answer to the `question`."""
        if not (isinstance(question, App) and is_question(question)):
            return op.build(op.IMPLIES, question, _about(attitude, question))
        name, first, last = operator(question), question.args[0], question.args[-1]
        if name == op.WHETHER:
            return op.conjoin(
                [self._knowing(attitude, side) for side in (first, op.negated(first))]
            )
        if name == op.WHICH:
            return self._knowing_which(attitude, question, is_outermost)
        if name in op.QUANTIFIERS and isinstance(last, Lam):  # as in a pair-list question
            variable = self._parameter(variable_type(question))
            body = self._knowing(attitude, instance(last, variable))
            return App(question.head, (abstracted(variable, body, last.hint),))
        if name in (op.AND, op.OR, op.IMPLIES):
            parts = [
                self._knowing(attitude, part) if is_question(part) else part
                for part in question.args
            ]
            return App(question.head, tuple(parts))
        raise UntranslatableError(question)

    def _knowing_which(self, attitude: App, question: App, is_outermost: bool) -> Term:
        variable, restrictor, answer = self._opened(question)
        if asks_for_a_number(question):
            return self._knowing_how_many(attitude, question)
        each = op.build(op.IMPLIES, restrictor, self._knowing(attitude, answer, False))
        every_answer = _bound(op.ALL, variable, each, question)
        if not (is_outermost and (some := self._some_answer(question))):
            return every_answer
        return op.build(op.AND, every_answer, self._knowing(attitude, op.negated(some)))

    def _knowing_how_many(self, attitude: App, question: App) -> Term:
        """No formula can range over all numbers, so those that the argument lacks are one case."""
        numerals = [part.args[0] for part in self._parts() if operator(part) in op.COUNTING]
        numbers = {"0", *[numeral.key() for numeral in numerals if numeral.key().isdecimal()]}
        answers = [instance(question.args[-1], Const(number)) for number in sorted(numbers)]
        otherwise = self._unanalysed(attitude, question)
        if is_question(answers[0]):
            return otherwise
        known = [self._knowing(attitude, answer) for answer in answers]
        return op.conjoin([*known, op.conjoin([*answers, otherwise], op.OR)])

    def _some_answer(self, question: Term) -> Term | None:
        """That some answer is true. None if one is in any case."""
        if not (isinstance(question, App) and operator(question) == op.WHICH):
            return None if is_question(question) else question
        variable, restrictor, answer = self._opened(question)
        if asks_for_a_number(question):
            return None
        some = self._some_answer(answer)
        return some and _bound(op.EXISTS, variable, op.build(op.AND, restrictor, some), question)

    def _opened(self, which: App) -> tuple[Parameter, Term, Term]:
        restrictor, scope = which.args
        if not (isinstance(restrictor, Lam) and isinstance(scope, Lam)):
            raise UntranslatableError(which)
        variable = self._parameter(SUMS if is_sum_letter(scope.hint) else range_of(which))
        return variable, instance(restrictor, variable), instance(scope, variable)

    def _unanalysed(self, attitude: App, question: Term) -> Term:
        return self._abbreviator.as_one_predicate(_about(attitude, op.build(WH_MARK, question)))

    def _parts(self) -> list[App]:
        parts = [part for formula in self._formulas for part in subterms(formula)]
        return [part for part in parts if isinstance(part, App)]

    def _parameter(self, basic: str) -> Parameter:
        return Parameter(f"{{q{next(self._numbers)}}}", None, basic)


def embeds_a_question(atom: App) -> bool:
    return operator(atom) not in op.ARITY and is_question(atom.args[-1])


def _about(attitude: App, clause: Term) -> App:
    return App(attitude.head, (*attitude.args[:-1], clause))


def _bound(quantifier: str, variable: Parameter, body: Term, which: App) -> Term:
    scope = which.args[-1]
    assert isinstance(scope, Lam)
    return ranging(quantifier, variable.basic, abstracted(variable, body, scope.hint))
