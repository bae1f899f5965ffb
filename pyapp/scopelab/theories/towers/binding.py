"""Which pronouns are bound. One is left free only if no reading binds it."""

from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from itertools import combinations
from typing import TypeAlias

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.chart.forest import Item
from scopelab.theories.towers.pronouns import Marker, Word
from scopelab.theories.towers.registers import registers
from scopelab.theories.towers.signs import Sign, Source

Goal: TypeAlias = Item[Sign, Source]
_FOR_REASONS = 0.1  # of the work limit, what may go on saying why pronouns are free


class Binding:
    """`recognise` gives all the derivations of some signs as a sentence, if there are any."""

    def __init__(
        self,
        marker: Marker,
        recognise: Callable[[Iterable[Word], Budget], Goal | None],
        budget: Budget,
    ) -> None:
        self.marker = marker
        self._recognise = recognise
        self._budget = budget
        self._seconds_left = _FOR_REASONS * budget.seconds
        self._coarguments: dict[tuple[int, int], bool] = {}

    def freest(self) -> Goal | None:
        """With each pronoun free or bound, as it likes."""
        return self._attempt(self.marker.pronouns, self.marker.pronouns)

    def closest(self) -> Goal | None:
        """With as few free pronouns as can be."""
        pronouns = [one for one in self.marker.pronouns if one not in self.marker.indexing.indices]
        goal = self._attempt((), pronouns)
        if goal or not pronouns or not self.freest():
            return goal
        free = [one for one in pronouns if not self._attempt(set(pronouns) - {one}, pronouns)]
        others = [one for one in pronouns if one not in free]
        # Two pronouns may each be bound, but not both.
        for size in range(len(others) + 1):
            tried = [{*free, *more} for more in combinations(others, size)]
            if goals := [one for own in tried if (one := self._attempt(own, set(pronouns) - own))]:
                return _merged(goals)
        return None

    def is_coargument(self, pronoun: int, word: int) -> bool | None:
        """Whether only that keeps it from going back to `word`. None if time has run out."""
        if (pronoun, word) not in self._coarguments and self._seconds_left:
            budget, pronouns = self._budget.lasting(self._seconds_left), self.marker.pronouns
            signs = [
                one
                for one in self.marker.signs(pronouns, pronouns, lax=pronoun)
                if all(r.antecedent == word for r in registers(one.meaning) if r.word == pronoun)
            ]
            with suppress(LimitError):
                self._coarguments[pronoun, word] = bool(self._recognise(signs, budget))
            self._seconds_left = budget.seconds_left()
        return self._coarguments.get((pronoun, word))

    def _attempt(self, free: Collection[int], bound: Collection[int]) -> Goal | None:
        return self._recognise(self.marker.signs(free, bound), self._budget)


def _merged(goals: list[Goal]) -> Goal:
    for other in goals[1:]:
        for edge in other.edges:
            goals[0].add(*edge)
    return goals[0]
