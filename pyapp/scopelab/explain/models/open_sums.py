"""Sums whose atoms are left for the solver to choose.

A frame has a few *slots*, each with a literal for every atom, which says that the atom is in it.
Facts speak only of atoms and slots. So lift(ada ⊕ bruno, p) is true just if some slot has those two
atoms and lifts p. The slots that are used become the sums that the situation lists.
"""

from collections.abc import Collection, Mapping, Sequence
from itertools import combinations, pairwise

from scopelab.base.limits import Budget
from scopelab.explain.models.circuit import Circuit
from scopelab.explain.models.situation import sum_of
from scopelab.explain.models.solver import FALSE, TRUE
from scopelab.logic import operators as op


class OpenSums:
    """`atoms` has the literal that each is present, and `slots` the literal that each is used.

    A *value* is an atom, a slot, or a sum that `having` has made.
    """

    def __init__(
        self, circuit: Circuit, atoms: Mapping[str, int], crowds: Collection[str], slots: int
    ) -> None:
        self.slots: dict[str, int] = {}
        self.inputs: list[int] = []
        self._circuit = circuit
        self._atoms = atoms
        self._singles = [atom for atom in atoms if atom not in crowds]
        self._members: dict[str, Mapping[str, int]] = {atom: {atom: TRUE} for atom in atoms}
        self._values: dict[frozenset[tuple[str, int]], str] = {}
        self._listings: dict[str, dict[str, int]] = {}
        for _ in range(slots):
            self._add_a_slot()
        for earlier, later in pairwise(self.slots.values()):
            circuit.add((later ^ 1, earlier))
        for first, second in combinations(self.slots, 2):
            circuit.add((self.slots[second] ^ 1, self.related(op.EQUALS, first, second) ^ 1))

    def having(self, members: Mapping[str, int]) -> str:
        """The sum of the atoms whose literals are true."""
        key = frozenset(members.items())
        if key not in self._values:
            self._values[key] = f"{op.SUM}{len(self._values)}"
            self._members[self._values[key]] = members
        return self._values[key]

    def joined(self, values: Sequence[str]) -> str:
        ways: dict[str, list[int]] = {}
        for value in values:
            for atom, literal in self._members[value].items():
                ways.setdefault(atom, []).append(literal)
        return self.having({atom: self._circuit.some(literals) for atom, literals in ways.items()})

    def related(self, relation: str, first: str, second: str) -> int:
        """The literal that =, ⊑ or ∈ holds between two values."""
        circuit, ours, theirs = self._circuit, self._members[first], self._members[second]
        if relation == op.AMONG:
            if first in self._atoms:
                return theirs.get(first, FALSE)
            ways = [
                circuit.every((self.related(op.EQUALS, first, atom), theirs.get(atom, FALSE)))
                for atom in self._singles
            ]
            return circuit.some(ways)
        if relation == op.EQUALS:
            if any(
                [value in self._atoms and value not in self._singles for value in (first, second)]
            ):
                return FALSE  # one of a crowd is not the sum of them all
            return circuit.every(
                (self.related(op.PART, first, second), self.related(op.PART, second, first))
            )
        return circuit.every(
            [circuit.some((has ^ 1, theirs.get(atom, FALSE))) for atom, has in ours.items()]
        )

    def listings(self, value: str) -> dict[str, int]:
        """For each atom or slot that `value` may be, the literal that it is."""
        if op.SUM not in value or value in self.slots:
            return {value: TRUE}
        if value not in self._listings:
            literals = {
                listed: self.related(op.EQUALS, value, listed)
                for listed in (*self._singles, *self.slots)
            }
            self._listings[value] = {
                listed: literal for listed, literal in literals.items() if literal != FALSE
            }
        return self._listings[value]

    def spellings(self) -> dict[str, str]:
        """For each slot that the solver's last model uses, its sum."""
        values = self._circuit.values
        return {
            slot: sum_of([atom for atom, literal in self._members[slot].items() if values[literal]])
            for slot, is_used in self.slots.items()
            if values[is_used]
        }

    def _add_a_slot(self) -> None:
        """A slot is empty, or else has two atoms or more."""
        circuit = self._circuit
        members = {atom: circuit.variable() for atom in self._atoms}
        is_used = circuit.at_least(2, [(1, literal) for literal in members.values()], Budget())
        for atom, literal in members.items():
            circuit.add((literal ^ 1, self._atoms[atom]))
            circuit.add((literal ^ 1, is_used))
        self.slots[self.having(members)] = is_used
        self.inputs = [*reversed(members.values()), *self.inputs]
