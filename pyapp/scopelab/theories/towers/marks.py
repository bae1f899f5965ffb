"""Marks: what a sign offers to pronouns and polarity items, and what it still needs.

A category says how a sign combines. Its marks say, for each level of its tower, what happens there
from the outside in. In *no farmer owns a donkey*, with surface scope, one level has two effects:

    no farmer    offers a referent, licenses polarity items, and shuts in all that follows
    a donkey     offers a referent

A pronoun such as *it₅* has a *need* for the referent of word 5. The need is met only by an effect
in the sign on its left, on its own level or above, and lowering never drops one. That gives
crossover. A reset keeps only the effects before the first that shuts. That gives accessibility.

`probing` gives a word its marks, `marking` and `conjuncts` pass them through each rule, `view`
meets needs, and `conditions` says which steps are forbidden.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import takewhile
from typing import NamedTuple, TypeAlias

from scopelab.grammar.features import Features, unify_features
from scopelab.theories.towers.coarguments import NOBODY, Argument


class ForbiddenError(Exception):
    """The categories allow a step, and the marks do not."""


class Need(NamedTuple):
    """A `pronoun` waits for the word at `antecedent`, whose features must fit some `agreement`.

    One that `is_in_an_argument` of a noun, as in *a friend of his*, is not that noun's own.
    `questions` has the use of the last three fields.
    """

    antecedent: int
    pronoun: str = ""
    agreement: tuple[Features, ...] = ((),)
    is_in_an_argument: bool = False
    is_of_a_sum: bool = False
    shuns_parts: bool = False
    is_of_a_wh: bool = False
    is_of_a_later_name: bool = False
    precedes_gap: bool = False

    def agrees_with(self, features: Features) -> bool:
        return any([unify_features(wanted, features, {}) is not None for wanted in self.agreement])


NEGATIVE = Need(NOBODY)  # what a polarity item needs
Needs: TypeAlias = frozenset[Need]


class Effect(NamedTuple):
    """What one word does on one level.

    It is known by the position of its `word` only if some pronoun could go back to it. Otherwise
    like effects are equal, and the chart packs their signs together.
    """

    word: int = NOBODY
    features: Features = ()
    pronoun: str = ""  # one that has gone back to it, so that *he* is not later *she*
    needs: Needs = frozenset()
    has_referent: bool = False
    shuts: bool = False
    licenses: bool = False
    is_offered: bool = True  # a second conjunct's referent is not, until a reset
    is_restrictor: bool = False  # what follows is a determiner's restrictor
    is_local: bool = False  # it never leaves its clause, island or not
    is_clause_bound: bool = False  # it becomes local once its clause is tensed
    is_head: bool = False
    is_under_no: bool = False
    intervenes: bool = False
    is_opaque: bool = False
    is_de_re: bool = False
    is_across: bool = False  # de re, and the last operator that it passed was opaque
    is_linked: bool = False  # it has a head noun beneath it, so must outscope the determiner
    is_narrowest: bool = False
    is_widest: bool = False
    is_above_heads: bool = False
    is_above_not: bool = False
    is_not: bool = False  # a head that negates
    is_floating: bool = False
    distributes: bool = False
    is_possibility: bool = False
    is_free_choice: bool = False
    is_sum: bool = False  # its referent is a sum
    is_indefinite: bool = False  # told only in a sentence where something may not pass one
    # For `association`.
    escape: str = ""
    is_above_several: bool = False
    focus: str = ""
    counts: str = ""
    # For `questions`. A wh-phrase that `is_excused` may break superiority.
    asks: str = ""
    place: int = 0  # the position of a wh-phrase that stays in place
    gives_pairs: bool = False
    precedes_gap: bool = False
    is_excused: bool = False

    @property
    def takes_scope(self) -> bool:
        return self.shuts or self.is_indefinite


Level: TypeAlias = tuple[Effect, ...]
SHUT = Effect(shuts=True)


class Slot(NamedTuple):
    """What a functor does with one of its arguments."""

    licenses: bool = False
    passes_on: bool = False  # its referents reach the next argument
    passes_back: bool = False  # they reach the argument that was taken before
    keeps: bool = False  # they outlive the functor
    offers: Level = ()  # the referents that the argument before has passed on
    is_opaque: bool = False
    narrows: bool = False
    confines: bool = False
    is_aside: bool = False  # the functor is an appositive, so this goes wherever that does
    wraps: bool = False
    is_about_the_subject: bool = False
    fronts: bool = False
    closes: bool = False
    asks: bool = False
    takes_focus: bool = False
    is_consequent: bool = False


class Marks(NamedTuple):
    """All but `levels` are about the bottom of the tower."""

    levels: tuple[Level, ...] = ()
    needs: Needs = frozenset()
    arguments: frozenset[Argument] = frozenset()  # the co-arguments so far
    slots: tuple[Slot, ...] = ()  # for the arguments that it lacks, the next one first
    carried: Level = ()  # the referents in a bottom that is itself a computation
    gives: "Marks | None" = None  # those of the tower that it will make, as a determiner does
    hides: bool = False  # the restrictor's referents do not reach the scope, as with *the*
    intersects: bool = False
    is_reset: bool = False  # a noun that was reset to meet a modifier, and has no other use
    inside: frozenset[int] = frozenset()  # the antecedents that lie within the sign
    is_discourse: bool = False

    @property
    def next_slot(self) -> Slot:
        return self.slots[0] if self.slots else Slot()

    @property
    def effects(self) -> Level:
        """From the top of the tower down."""
        return joined(self.levels) + self.carried

    def with_effects(self, change: Callable[[Effect], Effect]) -> "Marks":
        """Each effect changed, in the tower to come as well."""
        return self._replace(
            levels=tuple([tuple(map(change, level)) for level in self.levels]),
            carried=tuple(map(change, self.carried)),
            gives=self.gives and self.gives.with_effects(change),
        )

    def with_needs(self, is_in_an_argument: bool) -> "Marks":
        def changed(needs: Needs) -> Needs:
            pronouns = needs - {NEGATIVE}
            marked = [need._replace(is_in_an_argument=is_in_an_argument) for need in pronouns]
            return (needs - pronouns).union(marked)

        marks = self._replace(needs=changed(self.needs))
        return marks.with_effects(lambda effect: effect._replace(needs=changed(effect.needs)))


def with_needs_on_top(marks: Marks, needs: Iterable[Need]) -> Marks:
    """A pronoun in the top of a tower, as that of *each other* is, must be bound above it."""
    top = marks.levels[0] if marks.levels else ()
    if not top or top[0].is_restrictor:
        return marks._replace(needs=frozenset(needs))
    first = top[0]._replace(needs=top[0].needs.union(needs))
    return marks._replace(levels=((first, *top[1:]), *marks.levels[1:]))


def surviving(effects: Level) -> Level:
    """Those that outlive a reset."""
    return tuple(takewhile(lambda effect: not effect.shuts, effects))


def joined(levels: Sequence[Level]) -> Level:
    return tuple([effect for level in levels for effect in level])


def needs_of(effects: Iterable[Effect]) -> Needs:
    return frozenset([need for effect in effects for need in effect.needs])


def tidied(marks: Marks) -> Marks:
    """Without what can make no difference, so that more signs are packed together."""
    slots = marks.slots
    while slots and slots[-1] == Slot():
        slots = slots[:-1]
    levels = tuple(map(_tidied_level, marks.levels))
    return marks._replace(levels=levels, carried=_tidied_level(marks.carried), slots=slots)


def _tidied_level(level: Level) -> Level:
    kept: list[Effect] = []
    for effect in level:
        is_repeated = kept and kept[-1] == effect and effect.word == NOBODY and not effect.focus
        if effect != Effect() and not is_repeated:
            kept.append(effect)
    return tuple(kept)
