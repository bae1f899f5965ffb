"""Which pronouns are bound. By default, one is left free only if no reading binds it."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import combinations
from typing import TypeAlias

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.chart.forest import Item
from scopelab.theories.towers.marker import Marker
from scopelab.theories.towers.pronoun_leaves import Attempt
from scopelab.theories.towers.registers import registers
from scopelab.theories.towers.signs import Sign, Source
from scopelab.theories.towers.words import Leaf

Goal: TypeAlias = Item[Sign, Source]
# What keeps a pronoun from going back to a word. It is unknown if the time for asking has run out.
NOTHING, COARGUMENT, SCOPE, UNKNOWN = "nothing", "co-argument", "scope", "unknown"
_FOR_REASONS = 0.1  # of the work limit, what may go on saying why pronouns are free


class Binding:
    """`recognise` gives all the derivations of some leaves as a sentence, if there are any."""

    def __init__(
        self,
        marker: Marker,
        recognise: Callable[[Iterable[Leaf], Budget], Goal | None],
        budget: Budget,
    ) -> None:
        self.marker = marker
        self._recognise = recognise
        self._budget = budget
        self._seconds_left = _FOR_REASONS * budget.seconds
        self._obstacles: dict[tuple[int, int], str] = {}

    def freest(self, excused: Iterable[int] = ()) -> Goal | None:
        """With each pronoun free or bound, as it likes."""
        pronouns = self.marker.pronouns
        return self._goal(Attempt(pronouns, pronouns, tuple(excused)))

    def closest(self) -> Goal | None:
        """With as few free pronouns as can be."""
        indexed = self.marker.indexing.indices
        pronouns = [pronoun for pronoun in self.marker.pronouns if pronoun not in indexed]
        goal = self._goal(Attempt((), pronouns))
        if goal or not pronouns or not self.freest():
            return goal
        unbindable = {
            pronoun
            for pronoun in pronouns
            if not self._goal(Attempt(set(pronouns) - {pronoun}, pronouns))
        }
        # Two pronouns may each be bound, but not both.
        others = [pronoun for pronoun in pronouns if pronoun not in unbindable]
        for size in range(len(others) + 1):
            choices = [{*unbindable, *more} for more in combinations(others, size)]
            results = [self._goal(Attempt(free, set(pronouns) - free)) for free in choices]
            if goals := [goal for goal in results if goal]:
                return _merged(goals)
        return None

    def with_external_readings(self) -> Goal | None:
        """With a word such as *the same* free, though it has an internal reading."""
        external, pronouns = self.marker.external_readings(), self.marker.pronouns
        return self._goal(Attempt(external, pronouns)) if external else None

    def obstacle(self, pronoun: int, word: int) -> str:
        """It is found by parsing again, with the pronoun made to go back to that word."""
        if (pronoun, word) not in self._obstacles and self._seconds_left:
            budget = self._budget.lasting(self._seconds_left)
            with suppress(LimitError):
                obstacle = SCOPE
                if self._can_bind(pronoun, word, [pronoun], budget):
                    obstacle = NOTHING if self._can_bind(pronoun, word, [], budget) else COARGUMENT
                self._obstacles[pronoun, word] = obstacle
            self._seconds_left = budget.seconds_left()
        return self._obstacles.get((pronoun, word), UNKNOWN)

    def _can_bind(self, pronoun: int, word: int, excused: list[int], budget: Budget) -> bool:
        pronouns = self.marker.pronouns
        leaves = [
            leaf
            for leaf in self.marker.leaves(Attempt(pronouns, pronouns, excused))
            if leaf.word.start != pronoun
            or all([register.antecedent == word for register in registers(leaf.meaning)])
        ]
        return self._recognise(leaves, budget) is not None

    def _goal(self, attempt: Attempt) -> Goal | None:
        return self._recognise(self.marker.leaves(attempt), self._budget)


def _merged(goals: list[Goal]) -> Goal:
    for later in goals[1:]:
        for edge in later.edges:
            goals[0].add(*edge)
    return goals[0]
