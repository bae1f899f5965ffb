"""The conditions on scope that marks enforce. Each raises `ForbiddenError` if a step breaks it."""

from collections.abc import Sequence

from scopelab.grammar.categories import Category
from scopelab.theories.towers import association, questions
from scopelab.theories.towers.effects import FOCUS_SITE
from scopelab.theories.towers.lowering import S, is_atom, is_monadic
from scopelab.theories.towers.marks import (
    NEGATIVE,
    SHUT,
    Effect,
    ForbiddenError,
    Level,
    Marks,
    Needs,
    Slot,
    joined,
    needs_of,
    surviving,
    tidied,
)


def leaving(
    levels: Sequence[Level], wanted: Category, slot: Slot, is_rightward: bool
) -> list[Level]:
    """The `levels` of an argument, once they have passed over the functor that `wanted` it.

    *Ada makes sure Bruno does not sing* keeps *not* in its clause, and *Ada wants to always win*
    keeps *always* under *wants*. But in *Ada didn't leave because…* the negation is on the left.
    """
    if not is_monadic(wanted):
        return list(levels)
    for effect in joined(levels):
        if (effect.is_local and is_atom(wanted, S)) or (effect.is_head and is_rightward):
            raise ForbiddenError
        if effect.is_narrowest or (slot.closes and effect.is_indefinite and not effect.is_widest):
            raise ForbiddenError
    return [
        tuple([association.past_an_operator(_crossing(effect, slot.is_opaque)) for effect in level])
        for level in levels
    ]


def check_order(from_the_right: Level, still_to_come: Sequence[Level], has_floated: bool) -> None:
    """For a level that is put above some from the left.

    *Sometimes doesn't sing* is never *doesn't sometimes sing*: only noun phrases pass a head. And
    *nobody can leave* never says that it can be that nobody does. If a quantifier `has_floated`,
    it says where the subject goes.
    """
    beneath = joined(still_to_come)
    for effect in from_the_right:
        if effect.is_head and any([lower.is_head or lower.is_above_heads for lower in beneath]):
            raise ForbiddenError
        if effect.is_not and not has_floated and any([lower.is_above_not for lower in beneath]):
            raise ForbiddenError
        if effect.focus == FOCUS_SITE and any([lower.takes_scope for lower in beneath]):
            raise ForbiddenError
        if effect.is_under_no and any([lower.is_clause_bound for lower in beneath]):
            raise ForbiddenError


def with_subject_above(
    from_the_left: Level | None, from_the_right: Level, has_scope: bool
) -> Level:
    """For a level of a verb phrase, as it meets its subject, which may or may not have scope.

    *The students didn't all sing* has the subject where *all* is, and so under the negation.
    """
    for place, effect in enumerate(from_the_right):
        if effect.is_floating and has_scope and (place or from_the_left is None):
            raise ForbiddenError
    return tuple([effect for effect in from_the_right if not effect.is_floating])


def with_a_share_beneath(from_the_right: Level, is_above_all: bool) -> Level:
    """*A day*, in *reads a book a day*, must be put above all the levels on its left."""
    if not is_above_all and any([effect.distributes for effect in from_the_right]):
        raise ForbiddenError
    return tuple([effect._replace(distributes=False) for effect in from_the_right])


def check_extremes(effects: Level) -> None:
    """No operator is under a bare plural, or over an appositive that does not add to it."""
    is_under_narrowest = is_under_an_operator = False
    for effect in effects:
        if (effect.shuts and is_under_narrowest) or (effect.is_widest and is_under_an_operator):
            raise ForbiddenError
        is_under_narrowest |= effect.is_narrowest
        is_under_an_operator |= effect.shuts and not effect.is_widest


def check_escaped(effects: Level) -> None:
    """For `effects` that end inside a phrase. An appositive may, only if its host must."""
    widest = [effect for effect in effects if effect.is_widest]
    if widest and not any([effect.shuts for effect in widest]):
        raise ForbiddenError


def as_a_head(level: Level) -> Level:
    """The pivot of *there must be a solution* stays where it is, as the modal does."""
    return tuple([effect._replace(is_local=True, is_head=True) for effect in level or (Effect(),)])


def confined(effect: Effect) -> Effect:
    """*No* stays in the tensed clause that it has now reached, or in a phrase with *with*."""
    return effect._replace(is_local=True) if effect.is_clause_bound else effect


def linked(effect: Effect) -> Effect:
    """*Every state*, in *voter in every state*, now has *voter* beneath it."""
    if effect.shuts and effect.is_local:
        raise ForbiddenError
    return effect._replace(is_linked=True) if effect.shuts else effect


def unlinked(effect: Effect) -> Effect:
    """It has passed over the determiner."""
    return effect._replace(is_linked=False)


def check_unlinked(effects: Level) -> None:
    """A modifier's quantifier outscopes the determiner, or else leaves the head noun alone."""
    if any([effect.is_linked for effect in effects]):
        raise ForbiddenError


def ended(effects: Level, needs: Needs, first: int = 0) -> Needs:
    """What is still needed once the scope of the `effects`, from the `first` on, has ended.

    `needs` are those of the bottom. A polarity item under a universal could now only be licensed
    across it. A description that was de re to no purpose would repeat another reading.
    """
    association.check_partners(effects, first)
    questions.check_question(effects)
    is_shielded = False
    for place, effect in enumerate(effects[first:], first):
        if is_shielded and NEGATIVE in effect.needs:
            raise ForbiddenError
        if effect.is_de_re and not _is_across(effects, place):
            raise ForbiddenError
        if effect.is_free_choice and not _has_a_choice(effects[place + 1 :]):
            raise ForbiddenError
        is_shielded |= effect.intervenes
    if is_shielded and NEGATIVE in needs:
        raise ForbiddenError
    return needs | needs_of(effects[first:])


def after_reset(effects: Level, needs: Needs) -> tuple[Level, Needs]:
    """The effects that outlive a reset, and what the bottom then needs."""
    check_unlinked(effects)
    kept = [
        association.after_reset(
            _crossing(effect, _is_across(effects, place))._replace(is_offered=True),
            effects[place + 1 :],
        )
        for place, effect in enumerate(surviving(effects))
    ]
    return tuple(kept), ended(effects, needs, len(kept))


def finished(marks: Marks, height: int) -> Marks:
    """A need for an antecedent that the sign already holds can never be met."""
    check_extremes(marks.effects)
    waiting = marks.needs | needs_of(marks.effects)
    if any([need.antecedent in marks.inside for need in waiting]):
        raise ForbiddenError
    # Nothing is known of a level that a coordination of functors gives, so it lets nothing out.
    unknown = ((SHUT,),) * (height - len(marks.levels))
    return tidied(marks._replace(levels=(*marks.levels, *unknown)[:height]))


def _has_a_choice(beneath: Level) -> bool:
    operators = [effect for effect in beneath if effect.shuts and not effect.is_free_choice]
    return bool(operators) and operators[0].is_possibility


def _is_across(effects: Level, place: int) -> bool:
    """Whether the nearest operator beneath the effect at `place` is an attitude or a modal."""
    beneath = [effect for effect in effects[place + 1 :] if effect.shuts]
    return beneath[0].is_opaque if beneath else effects[place].is_across


def _crossing(effect: Effect, is_across: bool) -> Effect:
    return effect._replace(is_across=is_across) if effect.is_de_re else effect
