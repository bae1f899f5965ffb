"""How the readings of one sentence stand to one another. Each pair is settled when first asked."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import permutations

from scopelab.explain.models.finder import UNDECIDED, Finder, Verdict
from scopelab.explain.models.situation import Situation
from scopelab.explain.vocabulary import Vocabulary
from scopelab.limits import Budget
from scopelab.logic.terms import Term
from scopelab.text import counted

ASSUMPTION = "The domain is not empty, but a noun may have no members."
SECONDS_PER_PAIR = 1.0


class Relations:
    """Readings count from 0. One that is not extensional has None for its formula."""

    def __init__(self, formulas: Sequence[Term | None], vocabulary: Vocabulary) -> None:
        self.formulas = formulas
        self.vocabulary = vocabulary
        self._verdicts: dict[tuple[int, int], Verdict] = {}
        self._clearest: dict[tuple[int, int], Situation | None] = {}

    @cached_property
    def finder(self) -> Finder:
        return Finder(self.vocabulary.nouns(filter(None, self.formulas)))

    def verdict(self, premise: int, conclusion: int, budget: Budget | None = None) -> Verdict:
        """The pair gets its own time, within any `budget` for all."""
        pair = premise, conclusion
        if pair not in self._verdicts:
            first, second = self.formulas[premise], self.formulas[conclusion]
            own = budget.at_most(SECONDS_PER_PAIR) if budget else Budget(SECONDS_PER_PAIR)
            found = Verdict(UNDECIDED)
            if first is not None and second is not None and not own.is_spent():
                found = self.finder.verdict(first, second, own)
            self._verdicts[pair] = found
        return self._verdicts[pair]

    def unsettled(self) -> Iterator[tuple[int, int]]:
        pairs = permutations(range(len(self.formulas)), 2)
        return (pair for pair in pairs if pair not in self._verdicts)

    def clearest(self, true: int, false: int) -> Situation | None:
        """A situation that keeps the nouns apart if one can; otherwise the smallest."""
        first, second = self.formulas[true], self.formulas[false]
        if (true, false) not in self._clearest:
            found = (
                first and second and self.finder.clearest(first, second, self.verdict(true, false))
            )
            self._clearest[true, false] = found or None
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


def standing(verdict: Verdict) -> str:
    searched = f"no counterexample with up to {counted(verdict.size, 'individual')}"
    if verdict.kind == UNDECIDED:
        return "undecided, since the work limit was reached" + f" ({searched})" * bool(verdict.size)
    return searched if verdict.follows and verdict.size else verdict.kind
