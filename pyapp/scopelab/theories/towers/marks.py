"""The marks of dependency: the referents that a sign offers, and the pronouns that still wait.

A mark is discharged only by a binder or licensor in the sign on its left, on its own level or
above. Lowering never drops one. That gives crossover. A reset lets out only the referents that no
quantifier, negation or conditional has shut in. That gives accessibility.
"""

from collections.abc import Iterable, Sequence
from itertools import takewhile
from typing import NamedTuple, TypeAlias

from scopelab.grammar.categories import Atom, Category, Slash, bottom, levels
from scopelab.grammar.features import Features, unify_features
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers.coarguments import (
    NOBODY,
    Application,
    Argument,
    after_application,
    is_pending,
)
from scopelab.theories.towers.combinators import Chain
from scopelab.theories.towers.lowering import NP, S, is_atom, is_monadic


class Need(NamedTuple):
    """The word that must bind a `pronoun`, and the features that it may have."""

    antecedent: int
    pronoun: str = ""
    agreement: tuple[Features, ...] = ((),)


NEGATIVE = Need(NOBODY)
Needs: TypeAlias = frozenset[Need]


class Effect(NamedTuple):
    """What one word adds to a level. It is known by its `word` only if some pronoun could want it.

    `pronoun` has been used of its referent. It `closes` off the referents that come after it.
    """

    word: int = NOBODY
    features: Features = ()
    pronoun: str = ""
    needs: Needs = frozenset()
    closes: bool = False
    licenses: bool = False
    is_offered: bool = True  # a second conjunct's referent is not, until a reset
    is_restrictor: bool = False  # what follows is a determiner's restrictor
    is_local: bool = False  # it never leaves its clause, island or not


Level: TypeAlias = tuple[Effect, ...]


class Functor(NamedTuple):
    """What the bottom does with its next argument.

    It `licenses` polarity items in it, `passes` its referents on to the one after, or `offers` it
    such referents. `head` is the effect of the noun phrase that it will make; that `hides` the
    referents of its restrictor if it is a description.
    """

    licenses: bool = False
    passes: bool = False
    offers: Level = ()
    head: Effect | None = None
    hides: bool = False


class Marks(NamedTuple):
    """`needs` and `arguments` belong to the bottom. `inside` are its words' antecedents."""

    levels: tuple[Level, ...] = ()
    needs: Needs = frozenset()
    arguments: frozenset[Argument] = frozenset()
    functor: Functor = Functor()
    inside: frozenset[int] = frozenset()
    is_discourse: bool = False


class _Binding:
    """The effects on the left that are in view so far, and which of them pronouns have taken."""

    def __init__(self) -> None:
        self.in_view: list[Effect] = []
        self.taken: dict[int, str] = {}
        self.has_failed = False

    def discharge(self, needs: Needs) -> Needs:
        left = set(needs)
        for need in needs:
            for effect in self.in_view:
                if need == NEGATIVE:
                    left -= {need} if effect.licenses else set()
                elif effect.word == need.antecedent and effect.is_offered:
                    left.discard(need)
                    used = effect.pronoun or self.taken.setdefault(effect.word, need.pronoun)
                    self.has_failed |= used != need.pronoun or not agrees(need, effect.features)
        return frozenset(left)

    def level(self, level: Level) -> Level:
        return tuple(
            [one._replace(needs=self.discharge(one.needs)) if one.needs else one for one in level]
        )

    def noted(self, effect: Effect) -> Effect:
        return effect._replace(pronoun=self.taken.get(effect.word, effect.pronoun))


def agrees(need: Need, features: Features) -> bool:
    return any([unify_features(one, features, {}) is not None for one in need.agreement])


def after_combination(
    chain: Chain,
    left: Marks,
    right: Marks,
    categories: tuple[Category, Category],
    result: Category,
    is_tensed: bool,
) -> Marks | None:
    """None if the step leaves a mark that nothing could discharge, or a local level its clause."""
    names = [step.name for step in chain]
    is_rightward = names[-1].startswith(">")
    functor, argument = (left, right) if is_rightward else (right, left)
    if argument.is_discourse and not functor.is_discourse:
        return None
    if (prepared := _prepared(chain, argument)) is None:
        return None
    argument = prepared
    left, right = (functor, argument) if is_rightward else (argument, functor)
    made = bottom(result)
    own = functor.functor if "B" not in names[-1] else Functor()
    features = (
        made.features if isinstance(made, Atom) and own.head and own.head.word != NOBODY else ()
    )

    binding = _Binding()
    found: list[Level] = []
    lefts = [
        tuple([e._replace(features=features) if e.is_restrictor else e for e in one])
        for one in left.levels
    ]
    rights = list(right.levels)
    for name in names:
        if name in rule.TAKES_A_LEVEL:
            from_left, from_right = rule.TAKES_A_LEVEL[name]
            above = lefts.pop(0) if from_left else ()
            binding.in_view += above
            found.append(above + binding.level(rights.pop(0) if from_right else ()))

    # Any levels that are left belong to the argument, and end inside the functor.
    unused = rights if is_rightward else lefts
    lowered = _joined(unused)
    wanted = bottom(categories[not is_rightward])
    assert isinstance(wanted, Slash)
    if is_atom(wanted.argument, S) and is_monadic(wanted.argument):
        leaving = _joined(argument.levels[: len(argument.levels) - len(unused)])
        if any([effect.is_local for effect in leaving]):
            return None
    inner = argument.needs | needs_of(lowered)
    inner -= {NEGATIVE} if own.licenses else set()
    outer = functor.needs
    if is_rightward:
        binding.in_view += own.offers
        inner = binding.discharge(inner)
    else:
        outer = binding.discharge(outer)
    needs = inner | outer
    found = [tuple(map(binding.noted, level)) for level in found]
    head = own.head and binding.noted(own.head)._replace(features=features or own.head.features)
    if head and is_atom(made, NP):
        found, needs = (
            _with_noun_phrase(found, head._replace(needs=head.needs | needs), own.hides),
            frozenset(),
        )
    found += [()] * (len(levels(result)) - len(found))

    step = Application(wanted.argument, made, "B" in names[-1], is_tensed, head and head.word)
    arguments = after_application(functor.arguments, argument.arguments, step)
    if binding.has_failed or arguments is None:
        return None
    remains = Functor(offers=_surviving(lowered) * own.passes, head=head, hides=own.hides)
    return _finished(
        Marks(
            tuple(found),
            needs,
            arguments,
            remains if isinstance(made, Slash) else Functor(),
            left.inside | right.inside,
            functor.is_discourse,
        )
    )


def after_coordination(left: Marks, right: Marks, height: int, is_sequenced: bool) -> Marks | None:
    """With *and*, the first conjunct's surviving referents reach the second, and all go on."""
    if left.is_discourse or right.is_discourse:
        return None
    lefts, rights = [((),) * (height - len(one.levels)) + one.levels for one in (left, right)]
    binding = _Binding()
    found: list[Level] = []
    for first, second in zip(lefts, rights, strict=True):
        if not found and is_sequenced:
            binding.in_view += _surviving(first)
        second = binding.level(second)
        kept = [_surviving(first), _surviving(second)] if is_sequenced else [(), ()]
        # The continuation is inside each conjunct, so it cannot use the other's referents.
        later = [effect._replace(is_offered=False) for effect in kept[1]]
        early = [one._replace(is_offered=not found) for one in kept[0]]
        rest = first[len(kept[0]) :] + second[len(kept[1]) :]
        is_local = any([effect.is_local for effect in rest])
        shut = Effect(needs=needs_of(rest), closes=True, is_local=is_local)
        found.append((*early, *later, *[shut] * (bool(rest) or not is_sequenced)))
    needs = left.needs | binding.discharge(right.needs)
    arguments = frozenset(
        [one for one in left.arguments | right.arguments if one.role or one.word == NOBODY]
    )
    if binding.has_failed:
        return None
    found = [tuple(map(binding.noted, level)) for level in found]
    return _finished(Marks(tuple(found), needs, arguments, Functor(), left.inside | right.inside))


def is_complete(marks: Marks) -> bool:
    return not (marks.needs or needs_of(_joined(marks.levels)) or is_pending(marks.arguments))


def _prepared(chain: Chain, argument: Marks) -> Marks | None:
    """A reset, a selective one under the top level, or a monadic lift."""
    for step in chain:
        is_selective = step.name in (rule.SELECT_LEFT.name, rule.SELECT_RIGHT.name)
        if is_selective or (
            step.name in (rule.DELIMIT_LEFT.name, rule.DELIMIT_RIGHT.name) and argument.levels
        ):
            top, effects = argument.levels[:is_selective], _joined(argument.levels[is_selective:])
            if any([effect.closes for effect in _joined(top)]):
                return None
            kept = tuple([effect._replace(is_offered=True) for effect in _surviving(effects)])
            needs = argument.needs | needs_of(effects[len(kept) :])
            argument = argument._replace(levels=(*top, kept), needs=needs)
        elif step.name == rule.MONADIC_LIFT_LEFT.name:
            argument = argument._replace(levels=(*argument.levels, ()))
    return argument


def _with_noun_phrase(found: list[Level], head: Effect, hides: bool) -> list[Level]:
    """Result lowering makes one level of a determiner's. A possessive adds one at the foot."""
    effects = _joined(found)
    at = next((place for place, effect in enumerate(effects) if effect.is_restrictor), None)
    if at is None:
        return [*found, (head,)]
    restrictor = effects[at + 1 :]
    kept = () if hides else _surviving(restrictor)
    return [
        (*effects[:at], head._replace(needs=head.needs | needs_of(restrictor[len(kept) :])), *kept)
    ]


def _finished(marks: Marks) -> Marks | None:
    """Without what can make no difference, so that more signs are packed together."""
    waiting = marks.needs | needs_of(_joined(marks.levels))
    if any([need.antecedent in marks.inside for need in waiting]):
        return None
    tidied = []
    for level in marks.levels:
        kept: list[Effect] = []
        for effect in level:
            if effect != Effect() and not (kept and kept[-1] == effect and effect.word == NOBODY):
                kept.append(effect)
        tidied.append(tuple(kept))
    return marks._replace(levels=tuple(tidied))


def _surviving(effects: Level) -> Level:
    return tuple(takewhile(lambda effect: not effect.closes, effects))


def _joined(found: Sequence[Level]) -> Level:
    return tuple([effect for level in found for effect in level])


def needs_of(effects: Iterable[Effect]) -> Needs:
    return frozenset([need for effect in effects for need in effect.needs])
