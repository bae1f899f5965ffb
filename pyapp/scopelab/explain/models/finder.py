"""Whether some formulas can be true together: a situation if they can, and a proof if not.

Two searches take turns. One tries frames, which are domains of a fixed size, from the smallest up.
The other is the prover. That something purrs and something does not takes two individuals:

>>> from scopelab.explain.models.question import question_of
>>> from scopelab.logic.reader import read_term
>>> def finding(*texts):
...     return find(question_of(*map(read_term, texts)), Budget())
>>> finding("∃x[purr(x)]", "∃x[¬purr(x)]").situation.individuals
('a', 'b')
>>> finding("∀x[purr(x)]", "∃x[¬purr(x)]").refutation is not None
True
"""

from collections.abc import Container, Sequence
from contextlib import suppress
from time import monotonic
from typing import NamedTuple

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.explain.models import frames
from scopelab.explain.models.grounding import Frame, Grounding
from scopelab.explain.models.question import Claim, Question
from scopelab.explain.models.situation import Fact, Situation
from scopelab.explain.models.sum_ranges import can_sum_crowds
from scopelab.explain.proofs.prover import Prover
from scopelab.explain.proofs.rules import Refutation
from scopelab.logic.signature import INDIVIDUAL, Signature
from scopelab.logic.terms import Term

_BEFORE_PROVING = 2  # most situations fit in the first two frames, and are found cheaply
_FIRST_TURN = 0.008  # seconds for the prover, which are enough for most proofs
_LARGEST_SPELT_OUT = 4  # past this numeral, crowds are tried before single individuals


class Finding(NamedTuple):
    """A `situation` or a `refutation`. With neither, there is none of up to `size` individuals.

    The search `is_thorough` if it went as far as it ever does.
    """

    situation: Situation | None = None
    refutation: Refutation | None = None
    size: int = 0
    is_thorough: bool = False


def find(question: Question, budget: Budget, wishes: Sequence[Term] | None = None) -> Finding:
    """With `wishes`, it looks on for a situation in which they hold and all names differ."""
    search = _Search(question, wishes, budget)
    with suppress(LimitError):
        search.run()
    return search.finding


def pared(situation: Situation, wanted: Sequence[Term], kept: Container[Fact] = ()) -> Situation:
    """`situation` with only the facts that the `wanted` formulas need in order to be true.

    The `kept` facts stay in any case, and so do the values of functions.
    """
    signature, budget = Signature(wanted), Budget()
    facts = dict.fromkeys(situation.facts)
    trial = situation._replace(facts=facts)
    concerned: dict[str, list[Term]] = {}
    for formula in wanted:
        for name in set(Signature([formula]).constants()):
            concerned.setdefault(name, []).append(formula)
    functions = signature.functions
    for fact in sorted(facts, key=lambda fact: (len(fact[1]), fact), reverse=True):
        if fact not in kept and fact[0] not in functions:
            del facts[fact]
            if not all([trial.is_true(formula, budget) for formula in concerned.get(fact[0], ())]):
                facts[fact] = None
    order = {name: place for place, name in enumerate(signature.constants())}
    return trial._replace(
        facts=dict.fromkeys(sorted(facts, key=lambda fact: (order.get(fact[0], 0), fact)))
    )


class _Search:
    def __init__(self, question: Question, wishes: Sequence[Term] | None, budget: Budget) -> None:
        self.finding = Finding()
        self._question = question
        self._wishes = wishes
        self._budget = budget
        self._signature = Signature(question.formulas)
        self._prover: Prover | None = None

    def run(self) -> None:
        """There is no telling whether a frame or the prover will win, so they take turns."""
        signature, distinct = self._signature, self._question.distinct
        has_crowds = max(signature.numerals, default=0) > _LARGEST_SPELT_OUT
        turn = _FIRST_TURN
        for number, frame in enumerate(frames.growing(signature, distinct), 1):
            start = monotonic()
            if self._try(frame):
                return
            if number == _BEFORE_PROVING and has_crowds:
                if self._prove(self._budget.seconds_left() / 4) or self._try_crowds():
                    return
            elif number >= _BEFORE_PROVING:
                if self._prove(max(turn, 2 * (monotonic() - start))):
                    return
                turn *= 3
        if self._prove(self._budget.seconds_left() / 2) or (not has_crowds and self._try_crowds()):
            return
        is_thorough = frames.is_plain(signature) and frames.enough(signature) <= frames.LARGEST
        self.finding = self.finding._replace(is_thorough=is_thorough)

    def _try_crowds(self) -> bool:
        if self._signature.has_sums and not can_sum_crowds(self._question.formulas):
            return False
        crowds = self._prover.crowds if self._prover else []
        return any(map(self._try, frames.crowded(self._signature, self._question.distinct, crowds)))

    def _prove(self, seconds: float) -> bool:
        """Give the prover a turn. True if it shows that no situation, or no better one, exists."""
        if self._prover is None:
            wishes = self._wishes if self.finding.situation and self._wishes else ()
            claims = [*self._question.claims, *[Claim(wish, wish) for wish in wishes]]
            self._prover = Prover(self._question._replace(claims=claims), self._budget)
        end = monotonic() + seconds
        while not self._prover.is_finished and monotonic() < end:
            self._prover.advance()
        if self._prover.refutation and not self.finding.situation:
            self.finding = Finding(refutation=self._prover.refutation)
        return self._prover.refutation is not None

    def _try(self, frame: Frame) -> bool:
        """Look for a situation in `frame`. True if it has one that meets any wishes too."""
        signature, budget, wanted = self._signature, self._budget, self._question.formulas
        grounding = Grounding(frame, signature)
        literals = [grounding.literal(formula, budget) for formula in wanted]
        fixed = {*frame.named.values(), *frame.copies}
        alike = [member for member in frame.domains[INDIVIDUAL] if member not in fixed]
        properties = [
            symbol.name
            for symbol in signature.symbols
            if symbol.is_predicate and symbol.arguments == (INDIVIDUAL,)
        ]
        literals += grounding.in_order(alike, properties)
        if not self.finding.situation:
            situation = grounding.situation(literals, budget)
            if situation is None:
                if not frame.copies:
                    self.finding = Finding(size=len(frame.domains[INDIVIDUAL]))
                return False
            self.finding = Finding(pared(situation, wanted))
            self._prover = None  # its question is now whether the wishes can be met
        if self._wishes is None:
            return True
        literals += [grounding.literal(wish, budget) for wish in self._wishes]
        if situation := grounding.situation(literals + grounding.apart(signature.names), budget):
            self.finding = Finding(pared(situation, [*wanted, *self._wishes]))
        return situation is not None
