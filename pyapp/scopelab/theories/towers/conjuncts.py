"""How coordination passes marks on. Each function raises `ForbiddenError` if they block it."""

from scopelab.theories.towers import conditions
from scopelab.theories.towers.coarguments import NOBODY
from scopelab.theories.towers.marks import (
    SHUT,
    Effect,
    ForbiddenError,
    Level,
    Marks,
    needs_of,
    surviving,
)
from scopelab.theories.towers.view import View


def after_lowered_coordination(left: Marks, coordinator: Marks, right: Marks, height: int) -> Marks:
    """Each conjunct is reset. With *and*, the first one's referents reach the second, and go on."""
    _check_conjuncts(left, right)
    for conjunct in (left, right):
        if conjunct.intersects and surviving(conjunct.effects) != conjunct.effects:
            raise ForbiddenError  # a modifier must be restricted first
    slot, view = coordinator.next_slot, View()
    first, first_needs = conditions.after_reset(left.effects, left.needs)
    second, second_needs = conditions.after_reset(right.effects, right.needs)
    view.add(first if slot.passes_on else ())
    second = view.passed(second)
    effects, needs = tuple(map(view.noted, first + second)), first_needs | view.met(second_needs)
    if not slot.keeps:
        effects, needs = (), conditions.ended(first, needs) | conditions.ended(second, needs)
    marks = Marks(levels=(effects,)) if height else Marks(carried=effects)
    return conditions.finished(_of_both(marks._replace(needs=needs), left, right), height)


def after_shared_coordination(left: Marks, coordinator: Marks, right: Marks, height: int) -> Marks:
    """The continuation is inside each conjunct, so it can use no referent of one alone."""
    _check_conjuncts(left, right)
    slot, view = coordinator.next_slot, View()
    lefts, rights = [((),) * (height - len(marks.levels)) + marks.levels for marks in (left, right)]
    tower: list[Level] = []
    for first, second in zip(lefts, rights, strict=True):
        is_top = not tower
        if is_top and slot.passes_on:
            view.add(surviving(first))
        second = view.passed(second)
        early, late = (surviving(first), surviving(second)) if slot.keeps else ((), ())
        level = [effect._replace(is_offered=is_top) for effect in early]
        level += [effect._replace(is_offered=False) for effect in late]
        rest = first[len(early) :] + second[len(late) :]
        if rest or not slot.keeps:
            level.append(_as_one(rest))
        tower.append(tuple(level))
    marks = Marks(tuple(tower), left.needs | view.met(right.needs)).with_effects(view.noted)
    return conditions.finished(_of_both(marks, left, right), height)


def _as_one(effects: Level) -> Effect:
    """An operator that is held to whatever any of the `effects` is."""
    for effect in effects:  # each of these needs its partner outside the coordination
        if effect.asks or effect.focus or effect.escape or effect.is_above_several:
            raise ForbiddenError
    return SHUT._replace(
        needs=needs_of(effects),
        is_local=any([effect.is_local for effect in effects]),
        is_clause_bound=any([effect.is_clause_bound for effect in effects]),
        intervenes=any([effect.intervenes for effect in effects]),
        is_linked=any([effect.is_linked for effect in effects]),
        is_narrowest=any([effect.is_narrowest for effect in effects]),
        is_widest=any([effect.is_widest for effect in effects]),
        is_above_heads=any([effect.is_above_heads for effect in effects]),
        is_free_choice=any([effect.is_free_choice for effect in effects]),
        is_de_re=any([effect.is_de_re for effect in effects]),
    )


def _check_conjuncts(left: Marks, right: Marks) -> None:
    if left.is_discourse or right.is_discourse or left.is_reset or right.is_reset:
        raise ForbiddenError


def _of_both(marks: Marks, left: Marks, right: Marks) -> Marks:
    """One conjunct is no co-argument of what comes next, but a pronoun in it still is."""
    arguments = left.arguments | right.arguments
    return marks._replace(
        arguments=frozenset([each for each in arguments if each.role or each.word == NOBODY]),
        slots=left.slots if left.slots == right.slots else (),
        intersects=left.intersects and right.intersects,
        inside=left.inside | right.inside,
    )
