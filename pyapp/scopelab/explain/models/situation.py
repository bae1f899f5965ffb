"""A finite model, and what is true in it.

>>> from scopelab.logic.reader import read_term
>>> facts = [("cat", ("a",)), ("cat", ("b",)), ("purr", ("a",))]
>>> situation = Situation(("a", "b"), {"tom": "a"}, facts)
>>> situation.is_true(read_term("purr(tom) ∧ ¬∀x[cat(x) → purr(x)]"), Budget())
True
"""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import product
from math import prod
from typing import Any, NamedTuple, TypeAlias

from scopelab.base.errors import ScopelabError
from scopelab.base.limits import Budget
from scopelab.explain.models.generics import TYPICAL, typical_name
from scopelab.explain.models.sum_ranges import Demands, demands_of, has_listed_range
from scopelab.logic import operators as op
from scopelab.logic.signature import (
    INDIVIDUAL,
    bodies_of,
    body_of,
    is_over_sums,
    number_of,
    range_of,
    width_of,
)
from scopelab.logic.sugar import is_sum_letter, sum_described
from scopelab.logic.terms import App, Lam, Term, Var, operator

# A function's value is the last argument of a fact: mother(a) = b is ("mother", ("a", "b")).
Fact: TypeAlias = tuple[str, tuple[str, ...]]
# The individuals that the variables in scope stand for, innermost first.
Assignment: TypeAlias = tuple[str, ...]
# *Most* is more than one in two, and *many* more than one in three. *Few* is not many.
ONE_IN = {"most": 2, "many": 3, "few": 3}
NOTHING = ""  # what a description stands for if it picks out no single thing
_MOST_SPELT_OUT = 100_000
_RANK = re.compile(r"\d+$")


class UnsettledError(ScopelabError):
    """A situation says too little for a formula to be true or false in it."""


class Situation(NamedTuple):
    """A name that is not among the `names` stands for the individual that is spelt like it.

    `types` has the basic type of each individual that is not of type e. One with `copies` stands
    for so many, all alike, which is how 200 students take no more room than 2.

    Any atoms have a sum, but `individuals` need list only the sums that facts or names speak of.
    """

    individuals: tuple[str, ...]
    names: Mapping[str, str]
    facts: Collection[Fact]
    types: Mapping[str, str] = {}
    copies: Mapping[str, int] = {}

    def domain(self, basic: str = INDIVIDUAL) -> Sequence[str]:
        """The individuals of one type, but for sums. One that was typed in has no types."""
        return [
            individual
            for individual in self.individuals
            if op.SUM not in individual
            if not self.types or self.types.get(individual, INDIVIDUAL) == basic
        ]

    def sums(self) -> list[str]:
        """The sums that are listed."""
        return [individual for individual in self.individuals if op.SUM in individual]

    def values(self, quantified: App, budget: Budget, given: Assignment) -> Iterator[str]:
        """All that the variable of ∃ or ∀ need stand for."""
        if not is_over_sums(quantified):
            yield from self.domain(range_of(quantified))
            return
        yield from self.sums()
        demands = demands_of(quantified)
        if has_listed_range(quantified):
            yield from self.domain() if demands.size < 2 else ()
            return
        atoms = self.domain()
        for binder in demands.properties:
            atoms = [atom for atom in atoms if self.is_true(binder.body, budget, (atom, *given))]
        yield from map(sum_of, demands.subsets(atoms))

    def size(self, individuals: Iterable[str]) -> int:
        return sum([self.copies.get(individual, 1) for individual in individuals])

    def is_true(self, term: Term, budget: Budget, given: Assignment = ()) -> bool:
        if not isinstance(term, App):
            return (term.key(), ()) in self.facts
        budget.spend(2)
        name, first, last = operator(term), term.args[0], term.args[-1]
        if name == op.NOT:
            return not self.is_true(first, budget, given)
        if name == op.PRESUPPOSED:  # as with a description, a failure makes it false
            return self.is_true(first, budget, given)
        if name in op.CONNECTIVES:
            left = self.is_true(first, budget, given)
            if name == op.IFF:
                return left == self.is_true(last, budget, given)
            if name == op.AND:
                return left and self.is_true(last, budget, given)
            if name == op.OR:
                return left or self.is_true(last, budget, given)
            return not left or self.is_true(last, budget, given)
        if name in op.QUANTIFIERS:
            for individual in self.values(term, budget, given):
                if self.is_true(body_of(first), budget, (individual, *given)) == (
                    name == op.EXISTS
                ):
                    return name == op.EXISTS
            return name == op.ALL
        if name == op.GENERIC:
            return self._is_generally_true(term, budget, given)
        if name in op.DETERMINERS:
            return self._has_so_many(term, budget, given)
        args = tuple([self._individual(arg, budget, given) for arg in term.args])
        if name in op.RELATIONS:
            return NOTHING not in args and are_related(name, *args)
        return (name, args) in self.facts

    def tally(self, determiner: App, budget: Budget, given: Assignment) -> tuple[int, int]:
        """How many cases meet the restrictor, and how many of those the scope too.

        For *more As than Bs*, it is how many meet A and how many B.
        """
        restrictor, scope = bodies_of(determiner)
        first = second = 0
        for case in product(self.domain(range_of(determiner)), repeat=width_of(determiner)):
            copies = prod([self.copies.get(individual, 1) for individual in case])
            if belongs := self.is_true(restrictor, budget, (*case, *given)):
                first += copies
            is_counted = belongs or operator(determiner) == op.MORE
            if is_counted and self.is_true(scope, budget, (*case, *given)):
                second += copies
        return first, second

    def _has_so_many(self, determiner: App, budget: Budget, given: Assignment) -> bool:
        name, (first, second) = operator(determiner), self.tally(determiner, budget, given)
        if name == op.MORE:
            return first > second
        if name in ONE_IN:
            return (ONE_IN[name] * second > first) != (name == "few")
        number = number_of(determiner)
        return second == number if name == "exactly" else second >= number

    def _is_generally_true(self, generic: App, budget: Budget, given: Assignment) -> bool:
        """Raises `UnsettledError` if there are exceptions, and no one is said to be typical."""
        members = set(self.extension(generic.args[0], budget, given, range_of(generic)))
        conforming = members & set(self.extension(generic.args[1], budget, given))
        if conforming == members or not conforming:
            return conforming == members
        typical = typical_name(generic)
        respects: dict[str, set[str]] = {}
        for name, args in self.facts:
            is_about_them = name.rstrip("-0123456789").lower() in (TYPICAL, typical.lower())
            if is_about_them and len(args) == 1 and args[0] in members:
                respects.setdefault(name, set()).add(args[0])
        if not respects:
            raise UnsettledError(
                f"It holds of {len(conforming)} of {len(members)}, and a generic allows "
                f"exceptions. List the typical ones under “{typical}”."
            )
        return any([cases <= conforming for cases in respects.values()])

    def extension(
        self, binder: Term, budget: Budget, given: Assignment, basic: str = INDIVIDUAL
    ) -> list[str]:
        assert isinstance(binder, Lam)
        domain: Iterable[str] = self.domain(basic)
        if is_sum_letter(binder.hint):
            domain = map(sum_of, Demands().subsets(self.domain()))
        return [
            individual
            for individual in domain
            if self.is_true(binder.body, budget, (individual, *given))
        ]

    def _individual(self, term: Term, budget: Budget, given: Assignment) -> str:
        if isinstance(term, Var):
            return given[term.index]
        if not isinstance(term, App):
            return self.names.get(term.key(), term.key())
        name = operator(term)
        if members := sum_described(term):
            atoms = self.extension(members, budget, given)
            if len(atoms) == 1 < self.size(atoms):  # the sum of a crowd is not one of that crowd
                return op.SUM.join(atoms * 2)
            return sum_of(atoms)
        if name == op.IOTA:
            candidates = self.extension(term.args[0], budget, given)
        else:
            args = [self._individual(arg, budget, given) for arg in term.args]
            if name == op.SUM:
                return NOTHING if NOTHING in args else sum_of(args)
            candidates = [
                individual
                for individual in self.individuals
                if (name, (*args, individual)) in self.facts
            ]
        return candidates[0] if self.size(candidates) == 1 else NOTHING

    def renamed(self, new: Mapping[str, str]) -> "Situation":
        """With `new` spellings for some individuals."""

        def spelt(individual: str) -> str:
            return sum_of([new.get(atom, atom) for atom in atoms_of(individual)])

        return Situation(
            tuple(map(spelt, self.individuals)),
            {name: spelt(individual) for name, individual in self.names.items()},
            {(name, tuple(map(spelt, args))): None for name, args in self.facts},
            {spelt(individual): basic for individual, basic in self.types.items()},
            {spelt(individual): number for individual, number in self.copies.items()},
        )

    def without(self, gone: Collection[str]) -> "Situation":
        return self._replace(
            individuals=tuple(
                [individual for individual in self.individuals if individual not in gone]
            ),
            facts={fact: None for fact in self.facts if set(fact[1]).isdisjoint(gone)},
            types={
                individual: basic
                for individual, basic in self.types.items()
                if individual not in gone
            },
            copies={
                individual: number
                for individual, number in self.copies.items()
                if individual not in gone
            },
        )

    def spelt_as(self, constants: Iterable[str]) -> "Situation":
        """Respelt in the letter case of the `constants`.

        A situation is read in lower case, but a grammar may have `John` or `LOVE`.
        """
        spellings = {*self.individuals, *self.names, *[name for name, _ in self.facts]}
        constants = set(constants)
        capitals = {constant.lower(): constant for constant in sorted(constants - spellings)}
        if all([constant.islower() for constant in capitals.values()]):
            return self

        def spelt(name: str) -> str:
            return name if name in constants else capitals.get(name.lower(), name)

        return Situation(
            tuple(map(spelt, self.individuals)),
            {spelt(name): spelt(individual) for name, individual in self.names.items()},
            {(spelt(name), tuple(map(spelt, args))): None for name, args in self.facts},
            self.types,
            self.copies,
        )

    def spelt_out(self) -> "Situation":
        """With an individual for each copy, unless that would be too many to list."""
        rows = [args for _, args in self.facts] + [(individual,) for individual in self.individuals]
        length = sum([prod([self.copies.get(individual, 1) for individual in row]) for row in rows])
        if not self.copies or length > _MOST_SPELT_OUT:
            return self
        members = {individual: [individual] for individual in self.individuals}
        for individual, number in self.copies.items():
            members[individual] = [f"{individual}_{copy}" for copy in range(1, number + 1)]
        for whole in self.sums():
            members[whole] = [sum_of([copy for atom in atoms_of(whole) for copy in members[atom]])]
        names = {name: members.get(bearer, [bearer])[0] for name, bearer in self.names.items()}
        facts = [
            (name, row)
            for name, args in self.facts
            for row in product(*[members[arg] for arg in args])
        ]
        individuals = tuple([copy for copies in members.values() for copy in copies])
        return Situation(individuals, names, dict.fromkeys(facts), self.types)

    def extensions(self) -> dict[str, list[tuple[str, ...]]]:
        rows: dict[str, list[tuple[str, ...]]] = {}
        for name, args in self.facts:
            rows.setdefault(name, []).append(args)
        return rows

    def as_json(self) -> dict[str, Any]:
        whole = self.spelt_out()
        facts = {name: [list(args) for args in rows] for name, rows in whole.extensions().items()}
        extras = {"types": dict(whole.types), "copies": dict(whole.copies)}
        return {
            "individuals": list(whole.individuals),
            "names": dict(whole.names),
            "facts": facts,
        } | {name: extra for name, extra in extras.items() if extra}


def atoms_of(individual: str) -> list[str]:
    """A sum is spelt by its atoms: `a⊕b`."""
    return individual.split(op.SUM)


def sum_of(individuals: Iterable[str]) -> str:
    return op.SUM.join(
        sorted({atom for individual in individuals for atom in atoms_of(individual)})
    )


def rank_of(individual: str) -> int | None:
    """Degrees and times are ordered by the numbers that they end in: `d1`, `d2`, or `180`."""
    digits = _RANK.search(individual[-18:])
    return int(digits[0]) if digits else None


def are_related(relation: str, first: str, second: str) -> bool:
    """Whether one of the logic's own relations, such as = or ≤, holds between two individuals."""
    if relation == op.EQUALS:
        return first == second
    if relation == op.AMONG:
        return first in atoms_of(second)
    if relation == op.PART:
        return set(atoms_of(first)) <= set(atoms_of(second))
    if relation in (op.GREATER, op.AT_LEAST):
        first, second = second, first
    lower, higher = rank_of(first), rank_of(second)
    is_less = lower is not None and higher is not None and lower < higher
    return is_less or (first == second and relation in (op.AT_MOST, op.AT_LEAST))
