"""How two adjacent categories combine (Figures 2 to 4).

Each rule is stated once, for a functor on either side. `Side` holds what differs.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.grammar import ccg
from scopelab.grammar.categories import (
    BACKWARD,
    FORWARD,
    Atom,
    Category,
    Slash,
    Tower,
    bottom,
    levels,
    unify,
    with_bottom,
)
from scopelab.grammar.features import Bindings
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers.combinators import Rule
from scopelab.theories.towers.lowering import (
    NP,
    S,
    Step,
    as_monadic,
    gaps,
    is_atom,
    is_monadic,
    lift,
    lower,
    reset,
    saturated,
)


class Side(NamedTuple):
    """The rules for a functor that looks in one `direction`, each acting on its argument."""

    direction: str
    apply: Rule
    compose: Rule
    delimit: Rule
    select: Rule
    lift: Rule
    lower: Rule
    coerce: Rule


RIGHTWARD = Side(
    FORWARD,
    rule.FORWARD_APPLICATION,
    rule.FORWARD_COMPOSITION,
    rule.DELIMIT_RIGHT,
    rule.SELECT_RIGHT,
    rule.MONADIC_LIFT_RIGHT,
    rule.LOWER_RIGHT,
    rule.COERCE_RIGHT,
)
LEFTWARD = Side(
    BACKWARD,
    rule.BACKWARD_APPLICATION,
    rule.CROSSED_COMPOSITION,
    rule.DELIMIT_LEFT,
    rule.SELECT_LEFT,
    rule.MONADIC_LIFT_LEFT,
    rule.LOWER_LEFT,
    rule.COERCE_LEFT,
)


def combinations(
    left: Category, right: Category, budget: Budget, is_selective: bool = False
) -> Iterator[Step]:
    """Every way to combine two categories whose variables are apart."""
    for side, functor, argument in ((RIGHTWARD, left, right), (LEFTWARD, right, left)):
        slash = bottom(functor)
        if not isinstance(slash, Slash) or slash.direction != side.direction:
            continue
        selected = _select(side, argument) if is_selective and slash.island else None
        for ready in filter(None, (_prepare(side, slash, argument), selected)):
            # The ways to interleave tall towers are many, so first see if any can end well.
            parts = (bottom(ready.category), *levels(ready.category))
            if not any(any(_at_the_bottom(side, slash, part, ready.bindings)) for part in parts):
                continue
            pair = (left, ready.category) if side is RIGHTWARD else (ready.category, right)
            for step in _Levels(side, budget).combine(*pair, ready.bindings):
                if finished := _lower_result(step._replace(rules=ready.rules + step.rules)):
                    yield finished


def _select(side: Side, argument: Category) -> Step | None:
    """SL and SR: the inner levels alone are reset. The marks see that the top closes nothing."""
    if isinstance(argument, Tower) and isinstance(argument.bottom, Tower):
        step = reset(argument.bottom, {})
        if step:
            chain = (side.select.via(rule.UNDER_LEVEL, *step.rules),)
            return Step(chain, argument._replace(bottom=step.category), step.bindings)
    elif isinstance(argument, Tower):  # there is nothing under it, and only a focus may leave so
        return Step((side.select.via(rule.IDENTITY),), argument, {})
    return None


def _prepare(side: Side, slash: Slash, argument: Category) -> Step | None:
    """DL and DR come before every other rule: ⟨Y⟩ resets a tower, and leaves the rest alone.

    Otherwise a computation is lifted if the functor wants a plain value.
    """
    if slash.sealed and isinstance(argument, Tower):
        step = lower(argument, {}) if is_monadic(slash.argument) else None
        return step and step._replace(rules=(side.lower.via(*step.rules),))
    if slash.island and isinstance(argument, Tower):
        step = reset(argument, {})
        return step and step._replace(rules=(side.delimit.via(*step.rules),))
    chain = (side.delimit.via(rule.IDENTITY),) if slash.island else ()
    wanted = saturated(slash.argument)
    if is_monadic(bottom(argument)) and isinstance(wanted, Atom) and not wanted.monadic:
        step = lift(argument, {})
        return step._replace(rules=(*chain, side.lift.via(*step.rules)))
    return Step(chain, argument, {})


class _Levels(NamedTuple):
    """The recursive rules of Figure 2b, to any height."""

    side: Side
    budget: Budget

    def combine(self, left: Category, right: Category, bindings: Bindings) -> Iterator[Step]:
        self.budget.spend(10)
        if isinstance(left, Tower) and isinstance(right, Tower):
            yield from self.join_tops(left, right, bindings)
        if isinstance(left, Tower):
            yield from self.lift_right(left, right, bindings)
        if isinstance(right, Tower):
            yield from self.lift_left(left, right, bindings)
        functor, argument = (left, right) if self.side is RIGHTWARD else (right, left)
        if isinstance(functor, Slash):
            yield from _at_the_bottom(self.side, functor, argument, bindings)

    def join_tops(self, left: Tower, right: Tower, bindings: Bindings) -> Iterator[Step]:
        """C: the tops compose in surface order, and the bottoms combine.

        D | E   E | F       D | F
        ─────   ─────   ⇒   ─────     if A B ⇒ C
          A       B           C
        """
        if (extended := unify(left.scope, right.result, bindings)) is not None:
            for step in self.combine(left.bottom, right.bottom, extended):
                yield _beneath(rule.COMBINE, left.result, right.scope, step)

    def lift_left(self, left: Category, right: Tower, bindings: Bindings) -> Iterator[Step]:
        """↑L: the right tower keeps its top, and `left` combines with its bottom."""
        for step in self.combine(left, right.bottom, bindings):
            yield _beneath(rule.LIFT_LEFT, right.result, right.scope, step)

    def lift_right(self, left: Tower, right: Category, bindings: Bindings) -> Iterator[Step]:
        """↑R: the left tower keeps its top, and its bottom combines with `right`."""
        for step in self.combine(left.bottom, right, bindings):
            yield _beneath(rule.LIFT_RIGHT, left.result, left.scope, step)


def _beneath(first: Rule, result: Category, scope: Category, step: Step) -> Step:
    return Step((first, *step.rules), Tower(result, scope, step.category), step.bindings)


def _at_the_bottom(
    side: Side, functor: Slash, argument: Category, bindings: Bindings
) -> Iterator[Step]:
    """Figure 4: a functor that wants a computation gets one by lowering (↓L, ↓R) or by η."""
    first: tuple[Rule, ...] = ()
    if is_monadic(functor.argument):
        if isinstance(argument, Tower):
            lowered = lower(argument, bindings)
            if lowered is None:
                return
            first = (side.lower.via(*lowered.rules),)
            argument, bindings = lowered.category, lowered.bindings
        elif isinstance(saturated(argument), Atom) and not is_monadic(argument):
            first = (side.coerce.via(rule.unit(gaps(argument))),)
            argument = as_monadic(argument)
    for base_rule in (_apply, _compose):
        for step in base_rule(side, functor, argument, bindings):
            yield step._replace(rules=first + step.rules)


def _apply(side: Side, functor: Slash, argument: Category, bindings: Bindings) -> Iterator[Step]:
    """>: X/Y Y ⇒ X        <: Y X\\Y ⇒ X"""
    if (extended := unify(functor.argument, argument, bindings)) is not None:
        yield Step((side.apply,), functor.result, extended)


def _compose(side: Side, functor: Slash, argument: Category, bindings: Bindings) -> Iterator[Step]:
    """>B: X/Y Y/Z ⇒ X/Z        <B×: Y/Z X\\Y ⇒ X/Z

    Z is a part of Y. So if Y is an island, no tower in Z may take scope over the result.
    """
    if not isinstance(argument, Slash) or argument.direction != FORWARD:
        return
    combinator = ccg.FORWARD_COMPOSITION if side is RIGHTWARD else ccg.BACKWARD_CROSSED_COMPOSITION
    if not combinator.obeys(functor.restrictions + argument.restrictions):
        return
    if (extended := unify(functor.argument, argument.result, bindings)) is not None:
        sealed = argument.sealed or ((functor.island or functor.sealed) and not argument.island)
        result = argument._replace(result=functor.result, sealed=sealed)
        yield Step((side.compose,), result, extended)


def awaits_restrictor(category: Category) -> bool:
    """Whether some level's result is itself a tower, as a determiner's is."""
    return any(isinstance(level.result, Tower) for level in levels(category))


def _lower_result(step: Step) -> Step | None:
    """Figure 3d: such a tower is lowered at once, so nothing scopes into a noun phrase."""
    if not isinstance(step.category, Tower) or not awaits_restrictor(step.category):
        return step
    lowered = lower(step.category, step.bindings)
    if lowered is None:
        return None
    return lowered._replace(rules=(rule.RESULT_LOWERING.via(*lowered.rules), *step.rules))


def type_raisings(category: Category, features: Iterable[str]) -> Iterator[Step]:
    """>T: NP ⇒ S/(S\\NP), at the bottom of any tower. The two clauses share their `features`."""
    subject = bottom(category)
    if is_atom(subject, NP):
        clause = Atom(S, tuple((name, f"?S.{name}") for name in sorted(features)))
        raised = Slash(clause, FORWARD, Slash(clause, BACKWARD, subject))
        chain = (rule.UNDER_LEVEL,) * len(levels(category)) + (rule.TYPE_RAISING,)
        yield Step(chain, with_bottom(category, raised), {})
