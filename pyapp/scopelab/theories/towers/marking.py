"""How each rule passes marks on. A function here raises `ForbiddenError` if they block its rule."""

from typing import NamedTuple

from scopelab.grammar.categories import Atom, Category, Slash, Tower, bottom, levels
from scopelab.theories.towers import association, conditions, questions
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers.coarguments import (
    NOBODY,
    Application,
    after_application,
    is_pending,
    unbound,
)
from scopelab.theories.towers.combinators import Chain
from scopelab.theories.towers.effects import ASSOCIATE
from scopelab.theories.towers.lowering import NP, N, S, is_atom
from scopelab.theories.towers.marks import (
    NEGATIVE,
    Effect,
    ForbiddenError,
    Level,
    Marks,
    Slot,
    joined,
    needs_of,
    surviving,
)
from scopelab.theories.towers.view import View


class Combination(NamedTuple):
    """A step as its categories have it: the `functor` at one sign's bottom, and the `result`."""

    chain: Chain
    functor: Slash
    result: Category
    is_tensed: bool  # the result is a tensed clause, or will be once it has its arguments
    wants_tensed: bool  # likewise for the argument
    is_selective: bool  # any indefinite may leave an island alone, and not just a description
    is_adjunct: bool


def after_combination(step: Combination, left: Marks, right: Marks) -> Marks:
    base, made = step.chain[-1], bottom(step.result)
    functor, argument = (left, right) if base.side == rule.RIGHT else (right, left)
    if argument.is_discourse and not functor.is_discourse:
        raise ForbiddenError
    if argument.is_reset and not functor.intersects:
        raise ForbiddenError
    if functor.gives and isinstance(made, Atom):
        functor = _with_features_of(made, functor)
    if (is_atom(made, N) or functor.gives) and _is_an_argument_of_a_noun(step.functor.argument):
        argument = argument.with_needs(is_in_an_argument=True)
    slot = functor.next_slot
    if slot.is_consequent:
        argument = association.as_a_consequent(argument)
    if slot.asks:
        argument = questions.with_alternatives_taken(argument)
    if base.composes and base.side == rule.RIGHT:
        functor = questions.before_the_gap(functor)
    marks = _applied(step, functor, _as_taken(_prepared(step, argument), slot))
    if slot.fronts:
        marks = questions.reconstructed(marks, functor)

    meets_head_noun = isinstance(made, Atom) and (functor.intersects or argument.intersects)
    if meets_head_noun:
        linked = [tuple(map(conditions.linked, level)) for level in marks.levels]
        marks = marks._replace(levels=tuple(linked))
    head = None
    if slot.wraps:
        marks = marks._replace(levels=(*marks.levels, argument.levels[-1]), gives=None)
    elif marks.gives and _makes_its_tower(step):
        head = next(iter(marks.gives.effects), Effect()).word
        marks = _with_tower_made(marks, marks.gives, step.chain[0].role == rule.LOWERS_RESULT)
        marks = marks.with_needs(is_in_an_argument=False)
    elif not meets_head_noun:
        conditions.check_unlinked(marks.effects)
    if step.is_tensed:
        marks = marks.with_effects(conditions.confined)

    application = Application(
        step.functor.argument, made, base.composes, step.is_tensed, step.wants_tensed, head
    )
    earlier = frozenset() if slot.is_about_the_subject else functor.arguments
    arguments = after_application(earlier, argument.arguments, application)
    if base.side == rule.LEFT and isinstance(step.functor.argument, Slash):
        arguments = earlier | argument.arguments  # *signed a lease without reading it*
    if arguments is None:
        raise ForbiddenError
    if slot.takes_focus:  # *only John admires him* is not about John
        arguments |= argument.arguments
    if step.is_adjunct:  # *Ada saw a snake near her* may be about Ada
        arguments = unbound(arguments)
    return conditions.finished(marks._replace(arguments=arguments), len(levels(step.result)))


def _is_an_argument_of_a_noun(wanted: Category) -> bool:
    return isinstance(wanted, Atom) and wanted.name not in (N, S)


def _applied(step: Combination, functor: Marks, argument: Marks) -> Marks:
    """The argument's upper levels pass over the functor, and the rest end inside it.

    Whichever of the two is on the right has its needs met by what the other has in view.
    """
    base, slot = step.chain[-1], functor.next_slot
    is_rightward = base.side == rule.RIGHT
    passing = len([link for link in step.chain if link.takes_a_level_from(base.side)])
    upper = conditions.leaving(argument.levels[:passing], step.functor.argument, slot, is_rightward)
    lowered = joined(argument.levels[passing:]) + argument.carried
    conditions.check_unlinked(lowered)
    living = tuple([_settled(effect) for effect in surviving(lowered)])
    if not slot.keeps:
        conditions.check_escaped(lowered)
    inner = argument.needs if slot.wraps else conditions.ended(lowered, argument.needs)
    if slot.licenses:
        inner -= {NEGATIVE}

    view = View()
    if is_rightward:
        tower = _interleaved(step.chain, list(functor.levels), upper, view)
        view.add(slot.offers)
        needs = functor.needs | view.met(inner)
    else:
        is_subject = is_atom(step.functor.argument, NP) and is_atom(bottom(step.result), S)
        tower = _interleaved(step.chain, upper, list(functor.levels), view, is_subject)
        view.add(living if slot.passes_back else ())
        needs = inner | view.met(functor.needs)

    slots = functor.slots[1:]
    if slot.passes_on:
        following, *later = slots or (Slot(),)
        slots = (following._replace(offers=living), *later)
    marks = functor._replace(
        levels=tuple(tower),
        needs=needs,
        slots=(argument.next_slot, *slots) if base.composes else slots,
        carried=functor.carried + living if slot.keeps else functor.carried,
        intersects=functor.intersects and isinstance(bottom(step.result), Slash),
        inside=functor.inside | argument.inside,
    )
    return marks.with_effects(view.noted)


def _as_taken(argument: Marks, slot: Slot) -> Marks:
    """With whatever conditions the functor puts on it."""
    if slot.narrows:
        argument = argument._replace(levels=tuple(map(conditions.as_a_head, argument.levels)))
    if slot.is_aside:
        argument = argument.with_effects(
            lambda effect: effect._replace(is_widest=True, is_narrowest=False)
        )
    return argument.with_effects(conditions.confined) if slot.confines else argument


def _prepared(step: Combination, argument: Marks) -> Marks:
    """After any reset, selective reset or monadic lift."""
    for link in step.chain:
        if link.role == rule.SELECTS:
            argument = _selected(argument, step.is_selective)
        elif link.role == rule.DELIMITS and argument.levels:
            argument = _reset(argument)
        elif link.role == rule.LIFTS:
            argument = argument._replace(levels=(*argument.levels, argument.carried), carried=())
    return argument


def _selected(argument: Marks, is_selective: bool) -> Marks:
    """The top level stays as it is. A focus may, since *only* sees into islands (Rooth 1985)."""
    top, *lower = argument.levels
    if [effect.focus for effect in top if effect.takes_scope] != [ASSOCIATE]:
        is_description = top and all([effect.is_de_re or effect.is_widest for effect in top])
        if not lower or surviving(top) != top or not (is_selective or is_description):
            raise ForbiddenError
    if not lower:
        return argument
    beneath = _reset(argument._replace(levels=tuple(lower)))
    return beneath._replace(levels=(top, *beneath.levels))


def _reset(marks: Marks) -> Marks:
    kept, needs = conditions.after_reset(marks.effects, marks.needs)
    return marks._replace(levels=(kept,), carried=(), needs=needs)


def _interleaved(
    chain: Chain, lefts: list[Level], rights: list[Level], view: View, is_subject: bool = False
) -> list[Level]:
    """The levels of the result, in the order in which C, ↑L and ↑R take them."""
    tower, height = [], len(lefts)
    for link in chain:
        if link.role == rule.STACKS:
            from_left = lefts.pop(0) if link.takes_a_level_from(rule.LEFT) else ()
            from_right = rights.pop(0) if link.takes_a_level_from(rule.RIGHT) else ()
            has_floated = any([effect.is_floating for effect in joined(rights)])
            conditions.check_order(from_right, lefts, has_floated)
            from_right = conditions.with_a_share_beneath(from_right, len(lefts) == height)
            if is_subject:
                above = from_left if link.takes_a_level_from(rule.LEFT) else None
                from_right = conditions.with_subject_above(above, from_right, height > 0)
            view.add(from_left)
            tower.append(from_left + view.passed(from_right))
    return tower


def _with_features_of(phrase: Atom, determiner: Marks) -> Marks:
    """*Every* has no gender until it meets *boy*."""

    def filled(effect: Effect) -> Effect:
        return effect if effect.word == NOBODY else effect._replace(features=phrase.features)

    assert determiner.gives
    marks = determiner.with_effects(
        lambda effect: filled(effect) if effect.is_restrictor else effect
    )
    return marks._replace(gives=determiner.gives.with_effects(filled))


def _makes_its_tower(step: Combination) -> bool:
    is_result = isinstance(step.functor.result, Tower) and not step.chain[-1].composes
    return is_result or step.chain[0].role == rule.LOWERS_RESULT


def _with_tower_made(marks: Marks, new: Marks, is_lowered: bool) -> Marks:
    """A possessive puts its tower at the foot. A determiner's takes the place of its restrictor.

    What the phrase needs is then needed on its own level, so it cannot rise above a binder of a
    pronoun that it holds.
    """
    above, needs, kept = marks.levels, marks.needs, Level()
    effects = marks.effects
    place = next((at for at, effect in enumerate(effects) if effect.is_restrictor), None)
    if is_lowered and place is not None:
        above, restrictor = (effects[:place],), effects[place + 1 :]
        conditions.check_unlinked(restrictor)
        if any([effect.is_narrowest for effect in above[0]]):
            raise ForbiddenError
        if marks.hides or surviving(joined(new.levels)) != joined(new.levels):
            conditions.check_escaped(restrictor)
        conditions.ended(restrictor, needs)
        kept = () if marks.hides else tuple([_settled(effect) for effect in surviving(restrictor)])
        needs |= needs_of(restrictor[len(kept) :])
    above = tuple([tuple(map(conditions.unlinked, level)) for level in above])
    top, *lower = new.levels
    head, *rest = top or (Effect(),)
    top = (head._replace(needs=head.needs | needs), *rest, *kept)
    tower = (joined(above) + top, *lower) if is_lowered else (*above, top, *lower)
    return new._replace(levels=tower, inside=marks.inside, is_discourse=marks.is_discourse)


def _settled(effect: Effect) -> Effect:
    """A description or a bare plural whose scope has been fixed is a plain referent."""
    effect = effect._replace(escape="", is_above_several=False)
    return effect._replace(is_de_re=False, is_across=False, is_narrowest=False)


def after_restriction(marks: Marks, is_modifier: bool) -> Marks:
    """R: only of use if there is a quantifier to keep off the head noun."""
    if surviving(marks.effects) == marks.effects or (is_modifier and not marks.intersects):
        raise ForbiddenError
    return conditions.finished(_reset(marks)._replace(is_reset=not is_modifier), 1)


def is_confined(marks: Marks) -> bool:
    return any([effect.shuts and effect.is_local for effect in marks.effects])


def after_confinement(marks: Marks) -> Marks:
    """R on an adjunct. Other quantifiers take scope over the verb's event."""
    if not is_confined(marks):
        raise ForbiddenError
    return conditions.finished(_reset(marks), 1)


def is_complete(marks: Marks) -> bool:
    """Whether a clause with these marks can be a whole sentence."""
    try:
        return not (conditions.ended(marks.effects, marks.needs) or is_pending(marks.arguments))
    except ForbiddenError:
        return False
