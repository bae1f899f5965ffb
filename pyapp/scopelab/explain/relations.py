"""How the readings of one sentence stand to one another. Each pair is settled when first asked."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import permutations

from scopelab.explain.models.finder import UNDECIDED, Finder, Verdict
from scopelab.explain.models.situation import Predicate, Situation
from scopelab.explain.vocabulary import Vocabulary
from scopelab.limits import Budget
from scopelab.logic.terms import Term
from scopelab.text import counted

ASSUMPTION = "The domain is not empty, but a noun may have no members."
SECONDS_PER_PAIR = 1.0
_UNKNOWN = Verdict(UNDECIDED)


class Relations:
    """Readings count from 0. One that is not extensional has None for its formula."""

    def __init__(self, formulas: Sequence[Term | None], vocabulary: Vocabulary) -> None:
        self.formulas = formulas
        self.vocabulary = vocabulary
        self._verdicts: list[dict[int, Verdict]] = [{} for _ in formulas]
        self._is_out_of_time = False
        self._clearest: dict[tuple[int, int], Situation | None] = {}

    @cached_property
    def nouns(self) -> list[Predicate]:
        return self.vocabulary.nouns(filter(None, self.formulas))

    @cached_property
    def finder(self) -> Finder:
        return Finder(self.nouns)

    def verdict(self, premise: int, conclusion: int, budget: Budget | None = None) -> Verdict:
        """The pair gets its own time, within any `budget` for all."""
        known = self._verdicts[premise]
        if conclusion not in known and not self._is_out_of_time:
            first, second = self.formulas[premise], self.formulas[conclusion]
            known[conclusion] = _UNKNOWN
            if first is not None and second is not None:
                known[conclusion] = self.finder.verdict(first, second, _for_a_pair(budget))
        return known.get(conclusion, _UNKNOWN)

    def settle(self, budget: Budget) -> None:
        """Those pairs that there is no time for are never tried."""
        for pair in self.unsettled():
            if budget.is_spent():
                self._is_out_of_time = True
                return
            self.verdict(*pair, budget)

    def tried(self, premise: int) -> list[int]:
        return sorted(self._verdicts[premise])

    def decided(self, premise: int) -> dict[int, Verdict]:
        """What is known so far to follow from a reading, or not to."""
        verdicts = sorted(self._verdicts[premise].items())
        return {other: one for other, one in verdicts if one.kind != UNDECIDED}

    def unsettled(self) -> Iterator[tuple[int, int]]:
        pairs = permutations(range(len(self.formulas)), 2)
        return (pair for pair in pairs if pair[1] not in self._verdicts[pair[0]])

    def clearest(self, true: int, false: int, budget: Budget | None = None) -> Situation | None:
        """A situation that keeps the nouns apart if one is found; otherwise the smallest."""
        first, second = self.formulas[true], self.formulas[false]
        if first is None or second is None:
            return None
        if (true, false) not in self._clearest:
            self._clearest[true, false] = self.finder.clearest(
                first, second, self.verdict(true, false), _for_a_pair(budget)
            )
        return self._clearest[true, false]

    def standing(self, premise: int, conclusion: int) -> str:
        """How well it is known that a reading does or does not follow."""
        if None in (self.formulas[premise], self.formulas[conclusion]):
            return "undecided, since a reading is intensional"
        return standing(self.verdict(premise, conclusion))

    def classes(self) -> list[list[int]]:
        """The readings that entail each other, together."""
        found: list[list[int]] = []
        for one in range(len(self.formulas)):
            for members in found:
                if self.verdict(one, members[0]).follows and self.verdict(members[0], one).follows:
                    members.append(one)
                    break
            else:
                found.append([one])
        return found


def _for_a_pair(budget: Budget | None) -> Budget:
    return budget.at_most(SECONDS_PER_PAIR) if budget else Budget(SECONDS_PER_PAIR)


def standing(verdict: Verdict) -> str:
    searched = f"no counterexample with up to {counted(verdict.size, 'individual')}"
    if verdict.kind == UNDECIDED:
        return "undecided, since the work limit was reached" + f" ({searched})" * bool(verdict.size)
    return searched if verdict.follows and verdict.size else verdict.kind
