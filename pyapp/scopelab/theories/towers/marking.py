"""How each rule passes marks on. A function here raises `ForbiddenError` if they block its rule."""

from typing import NamedTuple

from scopelab.grammar.categories import Atom, Category, Slash, Tower, bottom, levels
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers import conditions
from scopelab.theories.towers.coarguments import NOBODY, Application, after_application, is_pending
from scopelab.theories.towers.combinators import Chain
from scopelab.theories.towers.conditions import ForbiddenError
from scopelab.theories.towers.marks import (
    NEGATIVE,
    SHUT,
    Effect,
    Level,
    Marks,
    Needs,
    joined,
    needs_of,
    surviving,
    tidied,
)


class Combination(NamedTuple):
    """A step as its categories have it: the `functor` at one sign's bottom, and the `result`."""

    chain: Chain
    functor: Slash
    result: Category
    is_tensed: bool  # the result is a tensed clause, or will be once it has its arguments
    wants_tensed: bool  # likewise for the argument
    is_selective: bool  # any indefinite may leave an island alone, and not just a description


class _View:
    """The effects that a need can look back on, and which of them pronouns have taken."""

    def __init__(self) -> None:
        self._effects: list[Effect] = []
        self._taken: dict[int, str] = {}

    def add(self, effects: Level) -> None:
        self._effects += effects

    def met(self, needs: Needs) -> Needs:
        """Those of the `needs` that are left over."""
        unmet = set(needs)
        operators = [effect for effect in self._effects if effect.licenses or effect.intervenes]
        if operators and operators[-1].licenses:
            unmet.discard(NEGATIVE)
        for need in needs - {NEGATIVE}:
            for effect in self._effects:
                if effect.word == need.antecedent and effect.is_offered:
                    unmet.discard(need)
                    earlier = effect.pronoun or self._taken.setdefault(effect.word, need.pronoun)
                    if earlier != need.pronoun or not need.agrees_with(effect.features):
                        raise ForbiddenError
        return frozenset(unmet)

    def passed(self, level: Level) -> Level:
        """A level from the right. It binds nothing here, but its universals get in the way."""
        effects = []
        for effect in level:
            effects.append(
                effect._replace(needs=self.met(effect.needs)) if effect.needs else effect
            )
            if effect.intervenes:
                self._effects.append(Effect(intervenes=True))
        return tuple(effects)

    def noted(self, effect: Effect) -> Effect:
        return effect._replace(pronoun=self._taken.get(effect.word, effect.pronoun))


def after_combination(step: Combination, left: Marks, right: Marks) -> Marks:
    base, made = step.chain[-1], bottom(step.result)
    is_rightward = base.side == rule.RIGHT
    functor, argument = (left, right) if is_rightward else (right, left)
    if argument.is_discourse and not functor.is_discourse:
        raise ForbiddenError
    if argument.is_reset and not functor.intersects:
        raise ForbiddenError
    slot = functor.next_slot
    argument = _prepared(step, argument)
    if slot.narrows:
        argument = argument._replace(levels=tuple(map(conditions.as_a_head, argument.levels)))
    if slot.confines:
        argument = argument.with_effects(conditions.confined)
    if functor.gives and isinstance(made, Atom):
        functor = _with_features_of(made, functor)

    # The argument's upper levels pass over the functor. The rest end inside it.
    passing = len([link for link in step.chain if link.takes_a_level_from(base.side)])
    lowered = joined(argument.levels[passing:]) + argument.carried
    upper = conditions.leaving(argument.levels[:passing], step.functor.argument, slot, is_rightward)
    view = _View()
    if is_rightward:
        tower = _interleaved(step.chain, list(functor.levels), upper, view)
    else:
        tower = _interleaved(step.chain, upper, list(functor.levels), view)

    conditions.check_unlinked(lowered)
    inner, outer = conditions.ended(lowered, argument.needs), functor.needs
    inner -= {NEGATIVE} if slot.licenses else set()
    living = tuple([_settled(effect) for effect in surviving(lowered)])
    if is_rightward:
        view.add(slot.offers)
        inner = view.met(inner)
    else:
        view.add(living if slot.passes_back else ())
        outer = view.met(outer)

    slots = functor.slots[1:]
    if slot.passes_on:
        slots = (functor._replace(slots=slots).next_slot._replace(offers=living), *slots[1:])
    marks = Marks(
        levels=tuple(tower),
        needs=inner | outer,
        slots=(argument.next_slot, *slots) if base.composes else slots,
        carried=functor.carried + living if slot.keeps else functor.carried,
        gives=functor.gives,
        hides=functor.hides,
        intersects=functor.intersects and isinstance(made, Slash),
        inside=left.inside | right.inside,
        is_discourse=functor.is_discourse,
    ).with_effects(view.noted)

    meets_head_noun = isinstance(made, Atom) and (functor.intersects or argument.intersects)
    if meets_head_noun:
        marks = marks._replace(
            levels=tuple([tuple(map(conditions.linked, row)) for row in marks.levels])
        )
    head = None
    if marks.gives and _makes_its_tower(step):
        head = next(iter(marks.gives.effects), Effect()).word
        marks = _with_tower_made(marks, marks.gives, step.chain[0].role == rule.LOWERS_RESULT)
    elif not meets_head_noun:
        conditions.check_unlinked(marks.effects)
    if step.is_tensed:
        marks = marks.with_effects(conditions.confined)

    application = Application(
        step.functor.argument, made, base.composes, step.is_tensed, step.wants_tensed, head
    )
    arguments = after_application(functor.arguments, argument.arguments, application)
    if arguments is None:
        raise ForbiddenError
    return _finished(marks._replace(arguments=arguments), len(levels(step.result)))


def _prepared(step: Combination, argument: Marks) -> Marks:
    """After any reset, selective reset or monadic lift."""
    for link in step.chain:
        if link.role == rule.SELECTS:
            top = argument.levels[0]
            is_description = top and all([effect.is_de_re for effect in top])
            if surviving(top) != top or not (step.is_selective or is_description):
                raise ForbiddenError
            beneath = _reset(argument._replace(levels=argument.levels[1:]))
            argument = beneath._replace(levels=(top, *beneath.levels))
        elif link.role == rule.DELIMITS and argument.levels:
            argument = _reset(argument)
        elif link.role == rule.LIFTS:
            argument = argument._replace(levels=(*argument.levels, argument.carried), carried=())
    return argument


def _reset(marks: Marks) -> Marks:
    kept, needs = conditions.after_reset(marks.effects, marks.needs)
    return marks._replace(levels=(kept,), carried=(), needs=needs)


def _interleaved(chain: Chain, lefts: list[Level], rights: list[Level], view: _View) -> list[Level]:
    """The levels of the result, in the order in which C, ↑L and ↑R take them."""
    tower = []
    for link in chain:
        if link.role == rule.STACKS:
            from_left = lefts.pop(0) if link.takes_a_level_from(rule.LEFT) else ()
            from_right = rights.pop(0) if link.takes_a_level_from(rule.RIGHT) else ()
            conditions.check_order(from_right, lefts)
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
    """A description whose scope has been fixed, and found to be de re, is a plain referent."""
    return effect._replace(is_de_re=False, is_across=False)


def after_restriction(marks: Marks, is_modifier: bool) -> Marks:
    """R: only of use if there is a quantifier to keep off the head noun."""
    if surviving(marks.effects) == marks.effects or (is_modifier and not marks.intersects):
        raise ForbiddenError
    return _finished(_reset(marks)._replace(is_reset=not is_modifier), 1)


def after_lowered_coordination(left: Marks, coordinator: Marks, right: Marks, height: int) -> Marks:
    """Each conjunct is reset. With *and*, the first one's referents reach the second, and go on."""
    _check_conjuncts(left, right)
    for conjunct in (left, right):
        if conjunct.intersects and surviving(conjunct.effects) != conjunct.effects:
            raise ForbiddenError  # a modifier must be restricted first
    slot, view = coordinator.next_slot, _View()
    first, first_needs = conditions.after_reset(left.effects, left.needs)
    second, second_needs = conditions.after_reset(right.effects, right.needs)
    view.add(first if slot.passes_on else ())
    second = view.passed(second)
    effects, needs = tuple(map(view.noted, first + second)), first_needs | view.met(second_needs)
    if not slot.keeps:
        effects, needs = (), conditions.ended(first, needs) | conditions.ended(second, needs)
    marks = Marks(levels=(effects,)) if height else Marks(carried=effects)
    return _finished(_of_both(marks._replace(needs=needs), left, right), height)


def after_shared_coordination(left: Marks, coordinator: Marks, right: Marks, height: int) -> Marks:
    """The continuation is inside each conjunct, so it can use no referent of one alone."""
    _check_conjuncts(left, right)
    slot, view = coordinator.next_slot, _View()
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
    return _finished(_of_both(marks, left, right), height)


def _as_one(effects: Level) -> Effect:
    """An operator that is held to whatever any of the `effects` is."""
    return SHUT._replace(
        needs=needs_of(effects),
        is_local=any([effect.is_local for effect in effects]),
        is_clause_bound=any([effect.is_clause_bound for effect in effects]),
        intervenes=any([effect.intervenes for effect in effects]),
        is_linked=any([effect.is_linked for effect in effects]),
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


def is_complete(marks: Marks) -> bool:
    """Whether a clause with these marks can be a whole sentence."""
    try:
        return not (conditions.ended(marks.effects, marks.needs) or is_pending(marks.arguments))
    except ForbiddenError:
        return False


def _finished(marks: Marks, height: int) -> Marks:
    """A need for an antecedent that the sign already holds can never be met."""
    waiting = marks.needs | needs_of(marks.effects)
    if any([need.antecedent in marks.inside for need in waiting]):
        raise ForbiddenError
    # Nothing is known of a level that a coordination of functors gives, so it lets nothing out.
    unknown = ((SHUT,),) * (height - len(marks.levels))
    return tidied(marks._replace(levels=(*marks.levels, *unknown)[:height]))
