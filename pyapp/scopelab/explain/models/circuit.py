"""Gates over the solver's literals. Constants are folded away, and equal gates are shared."""

from collections.abc import Iterable
from itertools import pairwise

from scopelab.explain.models.solver import FALSE, TRUE, Solver
from scopelab.logic import operators as op


class Circuit(Solver):
    def __init__(self) -> None:
        super().__init__()
        self._gates: dict[frozenset[int], int] = {}

    def every(self, literals: Iterable[int]) -> int:
        parts = frozenset(literals) - {TRUE}
        if FALSE in parts:
            return FALSE
        if len(parts) < 2:
            return min(parts, default=TRUE)
        if parts not in self._gates:
            gate = self._gates[parts] = self.variable()
            self.add([gate, *[part ^ 1 for part in parts]])
            for part in parts:
                self.add((gate ^ 1, part))
        return self._gates[parts]

    def some(self, literals: Iterable[int]) -> int:
        return self.every([literal ^ 1 for literal in literals]) ^ 1

    def connected(self, connective: str, left: int, right: int) -> int:
        if connective == op.IFF:
            return self.every([self.some((left ^ 1, right)), self.some((left, right ^ 1))])
        if connective == op.AND:
            return self.every((left, right))
        return self.some((left ^ (connective == op.IMPLIES), right))

    def counts(self, literals: Iterable[int]) -> list[int]:
        """Item k says that at least k of the `literals` hold. The last is never true."""
        found = [TRUE, FALSE]
        for literal in literals:
            if literal != FALSE:
                more = pairwise(found)
                raised = [self.some((had, self.every((fewer, literal)))) for fewer, had in more]
                found = [TRUE, *raised, FALSE]
        return found
