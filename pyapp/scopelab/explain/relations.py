"""How the readings of one sentence stand to one another. Each pair is settled when first asked."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from scopelab.base.limits import Budget
from scopelab.explain.entailment import UNDECIDED, Entailment, Verdict, standing
from scopelab.explain.models.scene import Scene
from scopelab.logic.terms import Term

ASSUMPTION = "The domain is not empty, but a noun may have no members."
SECONDS_PER_PAIR = 1.0
_UNKNOWN = Verdict(UNDECIDED)


class Relations:
    """Readings count from 0. Unless they `are_statements`, nothing is decided."""

    def __init__(
        self, formulas: Sequence[Term], entailment: Entailment, are_statements: bool
    ) -> None:
        self.formulas = formulas
        self.entailment = entailment
        self._verdicts: list[dict[int, Verdict]] = [{} for _ in formulas]
        self._is_closed = not are_statements  # once it is, no further pair is tried
        self._clearest: dict[tuple[int, int], Scene | None] = {}

    def verdict(self, premise: int, conclusion: int, budget: Budget | None = None) -> Verdict:
        """The pair gets its own time, within any `budget` for all."""
        known = self._verdicts[premise]
        if conclusion not in known and not self._is_closed:
            pair = self.formulas[premise], self.formulas[conclusion]
            known[conclusion] = self.entailment.verdict(*pair, _for_a_pair(budget))
        return known.get(conclusion, _UNKNOWN)

    def settle(self, budget: Budget) -> None:
        """Try every pair until the `budget` is spent. The rest then stay undecided for good."""
        for pair in self.unsettled():
            if self._is_closed or budget.is_spent():
                self._is_closed = True
                return
            self.verdict(*pair, budget)

    def tried(self, premise: int) -> list[int]:
        return sorted(self._verdicts[premise])

    def decided(self, premise: int) -> dict[int, Verdict]:
        """What is known so far to follow from a reading, or not to."""
        verdicts = sorted(self._verdicts[premise].items())
        return {
            conclusion: verdict for conclusion, verdict in verdicts if verdict.kind != UNDECIDED
        }

    def unsettled(self) -> Iterator[tuple[int, int]]:
        pairs = permutations(range(len(self.formulas)), 2)
        return (pair for pair in pairs if pair[1] not in self._verdicts[pair[0]])

    def clearest(self, true: int, false: int, budget: Budget | None = None) -> Scene | None:
        """A situation in which one reading is `true` and another `false`, if there is any.

        It is one that makes sense if that is found in time, and otherwise the smallest.
        """
        if (true, false) not in self._clearest:
            verdict = self.verdict(true, false)
            self._clearest[true, false] = self.entailment.clearest(verdict, _for_a_pair(budget))
        return self._clearest[true, false]

    def standing(self, premise: int, conclusion: int) -> str:
        return standing(self.verdict(premise, conclusion))

    def classes(self) -> list[list[int]]:
        """The readings that entail each other, together."""
        classes: list[list[int]] = []
        for reading in range(len(self.formulas)):
            for members in classes:
                if (
                    self.verdict(reading, members[0]).follows
                    and self.verdict(members[0], reading).follows
                ):
                    members.append(reading)
                    break
            else:
                classes.append([reading])
        return classes


def _for_a_pair(budget: Budget | None) -> Budget:
    return budget.at_most(SECONDS_PER_PAIR) if budget else Budget(SECONDS_PER_PAIR)
