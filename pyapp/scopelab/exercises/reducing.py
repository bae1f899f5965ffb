"""Reduce a formula step by step, with one line for each step.

    (λx. λy. admire(y, x))(bruno)(ada)
    (λy. admire(y, bruno))(ada)
    admire(ada, bruno)

Here the form is the exercise, so a line must be what a λ-conversion makes of the line above, and
not merely mean the same. Brackets and the names of bound variables are free.
"""

from collections.abc import Iterator, Mapping
from itertools import islice

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.limits import Budget
from scopelab.base.text import Run, plain
from scopelab.composition.denotations import Denotation
from scopelab.exercises.contract import ANSWER, Feedback, Field, Item, Notation, Setting, Work
from scopelab.exercises.conversions import (
    bound_names,
    capture,
    free_names,
    redexes,
    renamed,
    slips,
    steps_between,
)
from scopelab.exercises.given import Given, refusal
from scopelab.exercises.steps import steps_in
from scopelab.exercises.types import same_type
from scopelab.logic.reduction import normalise
from scopelab.logic.stepping import MAX_STEPS
from scopelab.logic.terms import Const, Lam, Term, subterms
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import Type, Unknown

_SECONDS = 3.0


class ReducingItem(Item):
    """Asks for the steps from `text` to its normal form. With `may_skip`, a line may take several.

    The variables in `free` may stand unbound.
    """

    kind = "reduce"

    def __init__(
        self,
        setting: Setting,
        notation: Notation,
        text: str,
        may_skip: bool = False,
        free: Mapping[str, Type] | None = None,
    ) -> None:
        self.setting = setting
        self._notation = notation
        self._given = Given(notation, text, free)
        self._may_skip = may_skip

    def subject(self) -> str:
        return self._given.text

    def question(self) -> tuple[Run, ...]:
        return (Run("Reduce as far as you can: "), *self._given.runs)

    def fields(self, work: Work) -> list[Field]:
        label = "Your steps, each on a line" if self._may_skip else "One step on each line"
        return [Field(ANSWER, f"{label}. If nothing can be reduced, copy the formula.", True)]

    def solution(self) -> str:
        term, steps = self._given.denotation.term, list[Term]()
        while (found := redexes(term)) and len(steps) < MAX_STEPS:
            term = renamed(found[0]) if capture(found[0]) else found[0].converted()
            steps.append(term)
        return "\n".join([plain(self._notation.show(step)) for step in steps or [term]])

    def judge(self, answer: str, work: Work) -> Feedback:
        budget, above = Budget(_SECONDS), self._given.denotation
        operators = {part.name for part in subterms(above.term) if isinstance(part, Const)}
        steps = steps_in(answer, operators)
        if not steps:
            return Feedback(False, "Write the formula as it is after the first step.")
        for text, line, start in steps:
            try:
                budget.check()
                step = self._read(text, above)
                reason = self._fault(above, step, budget)
                fault = Feedback(False, reason, self._notation.show(step.term)) if reason else None
            except (ReadError, LimitError) as error:
                fault = refusal(error)
            if fault:
                first, last = fault.place or (0, len(text))
                reason = f"Line {line}: {fault.reason}" if steps[-1].line > 1 else fault.reason
                return fault._replace(reason=reason, place=(start + first, start + last))
            above = step
        return self._verdict(above.term)

    def _verdict(self, last: Term) -> Feedback:
        """On lines that have no fault."""
        given, left = self._given.denotation.term, redexes(last)
        if not left:
            return Feedback(True, read_as=self._notation.show(last))
        is_copy = last == given and bound_names(last) == bound_names(given)
        opening = "That is the formula as it was given" if is_copy else "Right so far"
        head = left[0].term.head
        rest = f"λ{head.hint} has an argument" if isinstance(head, Lam) else "something cancels"
        reason = f"{opening}, but it is not finished: {rest}, so there is another step."
        return Feedback(False, reason, is_on_the_way=True)

    def _read(self, text: str, above: Denotation) -> Denotation:
        try:
            return self._notation.read(text, above.type, self._given.free)
        except ReadError as error:
            # A variable whose λ has gone is unbound. Reading it as free lets us say why it is.
            left_over = {name: Unknown() for name in _applied_variables(above.term)}
            try:
                step = self._notation.read(text, above.type, {**left_over, **self._given.free})
            except ReadError:
                raise error from None
            if not left_over.keys() & set(free_names(step.term)):
                raise
            return step

    def _fault(self, above: Denotation, step: Denotation, budget: Budget) -> str:
        """Why `step` cannot follow the line `above`. The empty string if it can."""
        before, after = above.term, step.term
        is_typed_alike = same_type(above.type, step.type)
        if is_typed_alike and after in [before, *[redex.converted() for redex in redexes(before)]]:
            return ""
        result = normalise(after, budget)
        means_the_same = is_typed_alike and result == normalise(before, budget)
        if means_the_same and (after == result or steps_between(before, after, budget)):
            skipped = "That is where the steps lead, but it takes more than one to get there."
            return "" if self._may_skip else f"{skipped} Convert one λ on each line."
        if reason := _slip(before, after, None if means_the_same else result, budget):
            return reason
        if not redexes(before):
            return (
                "No λ had an argument, so there was nothing to reduce. Leave the formula as it is."
            )
        if not is_typed_alike:
            return (
                f"A step never changes the type. It was {show_angled(above.type)}, "
                f"and this is of type {show_angled(step.type)}."
            )
        opening = "That means the same, but it" if means_the_same else "That"
        return (
            f"{opening} is not what a λ-conversion gives. Take away one λ and its argument, put "
            "the argument wherever that λ's variable stood, and change nothing else."
        )


def _leftmost_path(term: Term) -> Iterator[Term]:
    """`term`, and what it is after each step."""
    yield term
    while found := redexes(term):
        term = found[0].converted()
        yield term


def _applied_variables(term: Term) -> list[str]:
    """The variables of the λs that have an argument now, or get one on the way."""
    path = islice(_leftmost_path(term), MAX_STEPS)
    heads = [redex.term.head for reduct in path for redex in redexes(reduct)]
    return [head.hint for head in heads if isinstance(head, Lam)]


def _slip(before: Term, after: Term, result: Term | None, budget: Budget) -> str:
    """The usual slip that leads from `before` to `after`, or to its normal form `result`."""
    unbound = [name for name in free_names(after) if name not in free_names(before)]
    for reduct in islice(_leftmost_path(before), MAX_STEPS):
        budget.spend(reduct.size)
        possible = [slip for redex in redexes(reduct) for slip in slips(redex)]
        for slip in sorted(possible, key=lambda slip: slip.term != after):
            if slip.term == after or _comes_to(slip.term, result, budget):
                return slip.reason
    for name in _applied_variables(before):
        if name in unbound:
            return (
                f"λ{name} has gone, but {name} is still there. "
                f"The argument takes the place of every {name} that the λ bound."
            )
    return ""


def _comes_to(term: Term, result: Term | None, budget: Budget) -> bool:
    """A slip may be ill-typed, and then it need not have a normal form."""
    for reduct in islice(_leftmost_path(term), 0 if result is None else 40):
        budget.spend(reduct.size)
        if reduct == result:
            return True
    return False
