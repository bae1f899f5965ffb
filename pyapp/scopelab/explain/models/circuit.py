"""Gates over the solver's literals. Constants are folded away, and equal gates are shared.

A gate is a new literal that holds just if its inputs do, all or some of them (Tseitin's encoding).
If two of three things hold and the first does not, then the other two do:

>>> circuit = Circuit()
>>> inputs = [circuit.variable() for _ in range(3)]
>>> two = circuit.at_least(2, [(1, literal) for literal in inputs], Budget())
>>> circuit.solve([two, inputs[0] ^ 1], inputs, Budget())
True
>>> [circuit.values[literal] for literal in inputs]
[False, True, True]
"""

from collections.abc import Iterable
from itertools import accumulate

from scopelab.base.limits import Budget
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
        return self.some((left ^ 1 if connective == op.IMPLIES else left, right))

    def at_least(self, least: int, weighted: Iterable[tuple[int, int]], budget: Budget) -> int:
        """A literal saying that the weights of the true literals add up to `least` or more.

        There is a gate for each sum that can be reached, so large weights cost nothing extra.
        """
        terms = []
        for weight, literal in weighted:
            if weight < 0:
                least, weight, literal = least - weight, -weight, literal ^ 1
            if literal == TRUE:
                least -= weight
            elif literal != FALSE:
                terms.append((weight, literal))
        totals = list(accumulate([weight for weight, _ in terms], initial=0))
        # From the last term down: how much may still be wanted of the terms before it.
        wanted = [{least}]
        for count in range(len(terms), 0, -1):
            open_ = [rest for rest in wanted[-1] if 0 < rest <= totals[count]]
            budget.spend(10 * len(open_))
            wanted.append({rest - taken for rest in open_ for taken in (0, terms[count - 1][0])})
        gates: dict[int, int] = {}
        for count, rests in enumerate(reversed(wanted)):
            earlier, gates = gates, {}
            for rest in sorted(rests):
                gates[rest] = TRUE if rest <= 0 else FALSE
                if 0 < rest <= totals[count]:
                    weight, literal = terms[count - 1]
                    with_it = self.every((literal, earlier[rest - weight]))
                    gates[rest] = self.some((with_it, earlier[rest]))
        return gates[least]
