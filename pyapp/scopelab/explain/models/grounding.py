"""Formulas as circuits over the facts of a domain of given individuals.

Over the individuals a and b, ∀x[purr(x)] is purr(a) ∧ purr(b). Each such fact is a variable for
the solver, and a solution is a situation:

>>> from scopelab.logic.reader import read_term
>>> formula = read_term("∀x[purr(x)]")
>>> grounding = Grounding(Frame({"e": ["a", "b"]}), Signature([formula]))
>>> list(grounding.situation([grounding.literal(formula, Budget())], Budget()).facts)
[('purr', ('a',)), ('purr', ('b',))]
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import combinations, pairwise, product
from math import prod
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.explain.models.circuit import Circuit
from scopelab.explain.models.open_sums import OpenSums
from scopelab.explain.models.situation import (
    ONE_IN,
    Assignment,
    Fact,
    Situation,
    are_related,
)
from scopelab.explain.models.solver import FALSE, TRUE
from scopelab.explain.models.sum_ranges import demands_of, has_listed_range
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_function
from scopelab.logic.signature import (
    INDIVIDUAL,
    Signature,
    bodies_of,
    body_of,
    is_over_sums,
    is_sum,
    number_of,
    range_of,
    type_of,
    width_of,
)
from scopelab.logic.sugar import sum_described
from scopelab.logic.terms import App, Term, Var, operator

_BYTES_PER_GATE = 1_000
_MOST_SUMS_NAMED = 4


class Frame(NamedTuple):
    """The individuals of each basic type, and what is fixed about them before the search.

    `named` are names whose bearers are fixed. `known` gives the truth of a fact, or None if it is
    open. An `optional` individual may be left out of the situation, and one with `copies` stands
    for so many. The domains have no sums: a situation may list one for each that the formulas speak
    of, and some `spare_sums`.
    """

    domains: Mapping[str, Sequence[str]]
    named: Mapping[str, str] = {}
    copies: Mapping[str, int] = {}
    optional: Collection[str] = ()
    known: Callable[[Fact], bool | None] | None = None
    spare_sums: int = 1


class Grounding:
    """`facts` has the literal of each fact that some formula has asked about."""

    def __init__(self, frame: Frame, signature: Signature) -> None:
        self.circuit = Circuit()
        self.facts: dict[Fact, int] = {}
        self._frame = frame
        self._presence = {individual: self.circuit.variable() for individual in frame.optional}
        self._bearers = {name: {individual: TRUE} for name, individual in frame.named.items()}
        self._values: dict[Fact, dict[str, int]] = {}
        self._grounded: dict[tuple[str, Assignment], int] = {}
        for basic in frame.domains:
            self.circuit.add([self.present(individual) for individual in frame.domains[basic]])
        atoms = {atom: self.present(atom) for atom in frame.domains[INDIVIDUAL]}
        slots = min(len(signature.sums), _MOST_SUMS_NAMED) + frame.spare_sums
        self._sums = OpenSums(self.circuit, atoms, frame.copies, slots if signature.sums else 0)
        self._presence |= self._sums.slots
        for symbol, (constant, *_) in signature.uses.items():
            if symbol.is_name and symbol.name not in self._bearers:
                bearers = self._singles(symbol.result)
                if is_sum(constant):
                    bearers += self._sums.slots
                self._bearers[symbol.name] = self._one_of(
                    {individual: self.circuit.variable() for individual in bearers}
                )

    def present(self, individual: str) -> int:
        """The literal that `individual` is in the situation."""
        return self._presence.get(individual, TRUE)

    def is_possible(self, literals: Sequence[int], budget: Budget, patience: int = 0) -> bool:
        """Whether the `literals` can all hold. Past `patience` conflicts, the answer is no."""
        # Inputs are tried false first. In this order, the arrows that remain tend not to cross.
        order = sorted(self.facts, key=lambda fact: fact[1][1:], reverse=True)
        order.sort(key=lambda fact: (-len(fact[1]), fact[0], fact[1][:1]))
        bearers = [
            literal for candidates in self._bearers.values() for literal in candidates.values()
        ]
        inputs = [
            *self._sums.inputs,
            *reversed(self._presence.values()),
            *[self.facts[fact] for fact in order],
            *reversed(bearers),
        ]
        return self.circuit.solve(literals, inputs, budget, patience)

    def situation(self, literals: Sequence[int], budget: Budget) -> Situation | None:
        """A situation in which the `literals` hold, if the frame has one."""
        return self.last_found() if self.is_possible(literals, budget) else None

    def last_found(self) -> Situation:
        """The situation that the last search found. No clause may have been added since."""
        values, domains = self.circuit.values, self._frame.domains
        sums = self._sums.spellings()
        names = {
            name: sums.get(individual, individual)
            for name, candidates in self._bearers.items()
            for individual, literal in candidates.items()
            if values[literal]
        }
        facts = [
            (name, tuple([sums.get(arg, arg) for arg in args]))
            for (name, args), literal in self.facts.items()
            if values[literal]
        ]
        types = {individual: basic for basic, domain in domains.items() for individual in domain}
        whole = Situation(
            (*types, *sums.values()),
            names,
            dict.fromkeys(sorted(facts)),
            {individual: basic for individual, basic in types.items() if basic != INDIVIDUAL},
            self._frame.copies,
        )
        return whole.without(
            {individual for individual, literal in self._presence.items() if not values[literal]}
        )

    def apart(self, names: Sequence[str]) -> list[int]:
        """The literals that give each name a bearer of its own."""
        pairs = combinations([self._bearers[name] for name in names], 2)
        return [
            self.circuit.every((first[individual], second[individual])) ^ 1
            for first, second in pairs
            for individual in first
            if individual in second
        ]

    def in_order(self, individuals: Sequence[str], properties: Sequence[str]) -> list[int]:
        """Literals that make interchangeable `individuals` come sorted by their `properties`.

        The solver then never tries a situation that is only a renaming of another.
        """

        def traits(individual: str) -> list[int]:
            return [
                self.present(individual),
                *[self.fact((name, (individual,))) for name in properties],
            ]

        literals, circuit = [], self.circuit
        for first, second in pairwise(individuals):
            rest = TRUE
            for first_has, second_has in reversed(
                list(zip(traits(first), traits(second), strict=True))
            ):
                is_ahead, is_level = (
                    circuit.every((first_has, second_has ^ 1)),
                    circuit.some((first_has, second_has ^ 1)),
                )
                rest = circuit.some((is_ahead, circuit.every((is_level, rest))))
            literals.append(rest)
        return literals

    def fact(self, fact: Fact) -> int:
        if fact not in self.facts:
            holds = self._frame.known(fact) if self._frame.known else None
            if holds is False:
                return FALSE
            self.facts[fact] = TRUE if holds else self.circuit.variable()
        return self.facts[fact]

    def literal(self, term: Term, budget: Budget, given: Assignment = ()) -> int:
        """The literal that `term` is true, with the `given` individuals for its variables."""
        key = term.key(), given[: term.loose]
        if key not in self._grounded:
            budget.spend(15)
            budget.keep(_BYTES_PER_GATE)
            self._grounded[key] = self._ground(term, budget, given)
        return self._grounded[key]

    def _ground(self, term: Term, budget: Budget, given: Assignment) -> int:
        if not isinstance(term, App):
            return self.fact((term.key(), ()))
        circuit, name, first = self.circuit, operator(term), term.args[0]
        if name == op.NOT:
            return self.literal(first, budget, given) ^ 1
        if name == op.PRESUPPOSED:
            return self.literal(first, budget, given)
        if name in op.CONNECTIVES:
            left = self.literal(first, budget, given)
            if left == FALSE and name in (op.AND, op.IMPLIES):
                return FALSE if name == op.AND else TRUE
            return circuit.connected(name, left, self.literal(term.args[1], budget, given))
        if name in op.QUANTIFIERS:
            is_universal = name == op.ALL
            cases = self._cases(first, self._range(term, budget), budget, given, is_universal)
            has_case = circuit.some(cases.values())
            return has_case ^ 1 if is_universal else has_case
        if name in op.DETERMINERS:
            return self._determiner(term, budget, given)
        ways = []
        for args, conditions in self._choices(term, budget, given):
            if name not in op.RELATIONS:
                ways.append(circuit.every([*conditions, self.fact((name, args))]))
            elif op.SUM in args[0] or op.SUM in args[1]:
                ways.append(circuit.every([*conditions, self._sums.related(name, *args)]))
            elif are_related(name, *args):
                ways.append(circuit.every(conditions))
        return circuit.some(ways)

    def _determiner(self, term: App, budget: Budget, given: Assignment) -> int:
        circuit, name, (restrictor, scope) = self.circuit, operator(term), bodies_of(term)
        counted: list[tuple[int, int]] = []
        for case in product(self._frame.domains[range_of(term)], repeat=width_of(term)):
            present, copies = list(map(self.present, case)), prod(map(self._copies, case))
            belongs = circuit.every([*present, self.literal(restrictor, budget, (*case, *given))])
            if belongs == FALSE and name != op.MORE:
                continue
            holds = self.literal(scope, budget, (*case, *given))
            if name == op.MORE:
                counted += [(copies, belongs), (-copies, circuit.every([*present, holds]))]
            elif name in ONE_IN:
                counted.append(((ONE_IN[name] - 1) * copies, circuit.every((belongs, holds))))
                counted.append((-copies, circuit.every((belongs, holds ^ 1))))
            else:
                counted.append((copies, circuit.every((belongs, holds))))
        if name not in op.COUNTING:
            is_over = circuit.at_least(1, counted, budget)
            return is_over ^ 1 if name == "few" else is_over
        enough = circuit.at_least(number_of(term), counted, budget)
        if name == "exactly":
            return circuit.every(
                (enough, circuit.at_least(number_of(term) + 1, counted, budget) ^ 1)
            )
        return enough

    def _range(self, quantified: App, budget: Budget) -> Sequence[str]:
        """All that the variable of ∃ or ∀ need stand for."""
        domain = self._frame.domains[range_of(quantified)]
        if not is_over_sums(quantified):
            return domain
        demands = demands_of(quantified)
        if has_listed_range(quantified):
            return [*self._sums.slots, *(domain if demands.size < 2 else ())]
        sums = []
        for atoms in demands.subsets(domain):
            budget.spend(5 * len(atoms))
            budget.keep(_BYTES_PER_GATE)
            sums.append(self._sums.joined(atoms) if atoms[1:] else atoms[0])
            self._presence[sums[-1]] = self.circuit.every(map(self.present, atoms))
        return sums

    def _cases(
        self,
        binder: Term,
        domain: Sequence[str],
        budget: Budget,
        given: Assignment,
        is_negated: bool = False,
    ) -> dict[str, int]:
        """For each individual, the literal that it is present and satisfies `binder`.

        With `is_negated`, the literal that it is present and does not.
        """
        body, cases = body_of(binder), {}
        for individual in domain:
            holds = self.literal(body, budget, (individual, *given))
            cases[individual] = holds ^ 1 if is_negated else holds
            if individual in self._presence:
                cases[individual] = self.circuit.every(
                    (self._presence[individual], cases[individual])
                )
        return cases

    def _choices(
        self, term: App, budget: Budget, given: Assignment
    ) -> list[tuple[tuple[str, ...], tuple[int, ...]]]:
        """What the arguments of `term` may stand for, each with the literals that say they do."""
        bearers = [self._bearer(arg, budget, given) for arg in term.args]
        if self._sums.slots and operator(term) not in op.ARITY:
            bearers = [self._as_listed(values, is_function(term)) for values in bearers]
        choices = product(*[values.items() for values in bearers])
        return [tuple(zip(*choice, strict=True)) for choice in choices]  # type: ignore[misc]

    def _as_listed(self, bearers: dict[str, int], is_needed: bool) -> dict[str, int]:
        """The `bearers` as facts speak of them. A function has a value, so its sum `is_needed`."""
        ways: dict[str, list[int]] = {}
        for value, literal in bearers.items():
            listings = self._sums.listings(value)
            if is_needed:
                self.circuit.add([literal ^ 1, *listings.values()])
            for listed, is_it in listings.items():
                ways.setdefault(listed, []).append(self.circuit.every((literal, is_it)))
        return {listed: self.circuit.some(literals) for listed, literals in ways.items()}

    def _bearer(self, term: Term, budget: Budget, given: Assignment) -> dict[str, int]:
        """For each individual that `term` may stand for, the literal that it does."""
        if isinstance(term, Var):
            return {given[term.index]: TRUE}
        if not isinstance(term, App):
            return self._bearers[term.key()]
        circuit, name = self.circuit, operator(term)
        if members := sum_described(term):
            cases = self._cases(members, self._frame.domains[INDIVIDUAL], budget, given)
            return {self._sums.having(cases): circuit.some(cases.values())}
        if name == op.IOTA:
            cases = self._cases(term.args[0], self._frame.domains[INDIVIDUAL], budget, given)
            counted = [(self._copies(individual), case) for individual, case in cases.items()]
            is_alone = circuit.at_least(2, counted, budget) ^ 1
            return {
                individual: circuit.every((case, is_alone)) for individual, case in cases.items()
            }
        ways: dict[str, list[int]] = {}
        for args, conditions in self._choices(term, budget, given):
            budget.spend(15)
            values = {self._sums.joined(args): TRUE} if name == op.SUM else self._value(term, args)
            for individual, literal in values.items():
                ways.setdefault(individual, []).append(circuit.every([*conditions, literal]))
        return {individual: circuit.some(literals) for individual, literals in ways.items()}

    def _value(self, term: App, args: tuple[str, ...]) -> dict[str, int]:
        name = operator(term)
        if (name, args) not in self._values:
            values = {
                individual: self.fact((name, (*args, individual)))
                for individual in self._singles(type_of(term))
            }
            self._values[name, args] = self._one_of(values)
        return self._values[name, args]

    def _one_of(self, choices: dict[str, int]) -> dict[str, int]:
        """Require that exactly one of the `choices` holds, and that its individual is present."""
        self.circuit.add(list(choices.values()))
        for first, second in combinations(choices.values(), 2):
            self.circuit.add((first ^ 1, second ^ 1))
        for individual, literal in choices.items():
            self.circuit.add((literal ^ 1, self.present(individual)))
        return choices

    def _singles(self, basic: str) -> list[str]:
        """The individuals that are no crowds, so that a name or a function can pick them out."""
        return [
            individual
            for individual in self._frame.domains[basic]
            if individual not in self._frame.copies
        ]

    def _copies(self, individual: str) -> int:
        return self._frame.copies.get(individual, 1)
