"""Satisfiability by unit propagation and clause learning.

A literal is a number, and `literal ^ 1` is its negation. The search starts again now and then, with
the variables of recent conflicts first, each with the value that it last had.

From p ∨ q and ¬p, q follows:

>>> solver = Solver()
>>> p, q = solver.variable(), solver.variable()
>>> solver.add([p, q])
>>> solver.solve([p ^ 1], [p, q], Budget()), solver.values[q]
(True, True)
>>> solver.solve([p ^ 1, q ^ 1], [p, q], Budget())
False
"""

from collections.abc import Sequence

from scopelab.base.limits import Budget

TRUE, FALSE = 0, 1
_BETWEEN_RESTARTS = 12
_DECAY = 1.06


class Solver:
    """`values` has, for each literal, whether it holds; None if that is still open."""

    def __init__(self) -> None:
        self.values: list[bool | None] = [True, False]
        self._watchers: list[list[list[int]]] = [[], []]
        self._levels = [0]
        self._reasons: list[list[int] | None] = [None]
        self._trail: list[int] = []
        self._decisions: list[int] = []  # where each level starts on the trail
        self._propagated = 0
        self._is_contradictory = False
        self._activity: dict[int, float] = {}
        self._bump = 1.0
        self._were_true: set[int] = set()
        self._failed = FALSE

    def variable(self) -> int:
        """A new variable, as its positive literal."""
        self.values += [None, None]
        self._watchers += [[], []]
        self._levels.append(0)
        self._reasons.append(None)
        return len(self.values) - 2

    def add(self, clause: Sequence[int]) -> None:
        """Require that some literal of `clause` holds. The last model's `values` are lost."""
        self._undo(0)
        values = self.values
        if any([values[literal] for literal in clause]):
            return
        open_ = [literal for literal in dict.fromkeys(clause) if values[literal] is None]
        if len(open_) > 1:
            self._watch(open_)
        elif open_:
            self._assign(open_[0], None)
        else:
            self._is_contradictory = True

    def solve(
        self, assumptions: Sequence[int], inputs: Sequence[int], budget: Budget, patience: int = 0
    ) -> bool:
        """Whether there is a model in which the `assumptions` hold.

        Only the `inputs` are chosen freely, so every other variable must follow from them.
        With `patience`, it gives up after so many conflicts, and False is then no proof.
        """
        self._undo(0)
        self._activity, self._bump, self._were_true = {}, 1.0, set()
        values, order, position, conflicts = self.values, inputs, 0, 0
        while not self._is_contradictory:
            if conflict := self._propagate(budget):
                self._is_contradictory = not self._decisions
                if self._decisions:
                    self._learn(conflict)
                position, conflicts = 0, conflicts + 1
                if conflicts == patience:
                    return False
                if conflicts % _BETWEEN_RESTARTS == 0:
                    order = [*self._most_active(), *inputs]
                    self._were_true = {literal for literal in order if values[literal]}
                    self._undo(len(assumptions))
                continue
            if len(self._decisions) < len(assumptions):
                literal = assumptions[len(self._decisions)]
                if values[literal] is False:
                    self._failed = literal
                    return False
            else:
                while position < len(order) and values[order[position]] is not None:
                    position += 1
                if position == len(order):
                    return True
                literal = order[position]
                if literal not in self._were_true:
                    literal ^= 1
            self._decisions.append(len(self._trail))
            if values[literal] is None:
                self._assign(literal, None)
        return False

    def blamed(self) -> set[int]:
        """After `solve` has failed: assumptions that are enough to make it fail."""
        if self._is_contradictory:
            return set()
        blamed, wanted = {self._failed}, {self._failed >> 1}
        for literal in reversed(self._trail):
            variable = literal >> 1
            if variable in wanted and self._levels[variable]:
                if (reason := self._reasons[variable]) is None:
                    blamed.add(literal)
                else:
                    wanted.update([cause >> 1 for cause in reason])
        return blamed

    def _most_active(self) -> list[int]:
        if self._bump > 1e60:
            self._activity = {literal: old / self._bump for literal, old in self._activity.items()}
            self._bump = 1.0
        return sorted(self._activity, key=self._activity.__getitem__, reverse=True)

    def _watch(self, clause: list[int]) -> None:
        self._watchers[clause[0]].append(clause)
        self._watchers[clause[1]].append(clause)

    def _assign(self, literal: int, reason: list[int] | None) -> None:
        self.values[literal], self.values[literal ^ 1] = True, False
        self._levels[literal >> 1] = len(self._decisions)
        self._reasons[literal >> 1] = reason
        self._trail.append(literal)

    def _undo(self, level: int) -> None:
        if level < len(self._decisions):
            start, values = self._decisions[level], self.values
            for literal in self._trail[start:]:
                values[literal] = values[literal ^ 1] = None
            del self._trail[start:], self._decisions[level:]
            self._propagated = start

    def _propagate(self, budget: Budget) -> list[int] | None:
        """A clause that has become false, if any. Each watches its first two literals."""
        values, trail, watchers, start = self.values, self._trail, self._watchers, self._propagated
        conflict = None
        while conflict is None and self._propagated < len(trail):
            failed = trail[self._propagated] ^ 1
            self._propagated += 1
            kept = []
            for clause in watchers[failed]:
                if clause[0] == failed:
                    clause[0], clause[1] = clause[1], failed
                if conflict or values[clause[0]]:
                    kept.append(clause)
                    continue
                for place in range(2, len(clause)):
                    if values[clause[place]] is not False:
                        clause[1], clause[place] = clause[place], failed
                        watchers[clause[1]].append(clause)
                        break
                else:
                    kept.append(clause)
                    if values[clause[0]] is None:
                        self._assign(clause[0], clause)
                    else:
                        conflict = clause
            watchers[failed] = kept
        self._is_contradictory |= bool(conflict) and not self._decisions
        budget.spend(1 + 4 * (self._propagated - start))
        return conflict

    def _learn(self, conflict: list[int]) -> None:
        """Resolve back to the one literal of this level that led to the conflict."""
        levels, level = self._levels, len(self._decisions)
        seen: set[int] = set()
        earlier: list[int] = []
        waiting, place, clause = 0, len(self._trail), conflict
        while True:
            for literal in clause:
                if (variable := literal >> 1) not in seen and levels[variable]:
                    seen.add(variable)
                    if levels[variable] == level:
                        waiting += 1
                    else:
                        earlier.append(literal)
            place -= 1
            while self._trail[place] >> 1 not in seen:
                place -= 1
            waiting -= 1
            if not waiting:
                break
            clause = self._reasons[self._trail[place] >> 1] or []
        self._bump *= _DECAY
        for variable in seen:
            self._activity[2 * variable] = self._activity.get(2 * variable, 0) + self._bump
        earlier.sort(key=lambda literal: -levels[literal >> 1])
        learnt = [self._trail[place] ^ 1, *earlier]
        self._undo(levels[earlier[0] >> 1] if earlier else 0)
        if earlier:
            self._watch(learnt)
        self._assign(learnt[0], learnt)
