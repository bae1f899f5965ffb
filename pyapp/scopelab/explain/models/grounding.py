"""Formulas as circuits over the facts of a domain of given individuals."""

from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise, product

from scopelab.explain.models.circuit import Circuit
from scopelab.explain.models.situation import ONE_IN, Fact, Situation, body_of, number_of
from scopelab.explain.models.solver import FALSE, TRUE
from scopelab.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Term, Var, operator

_BYTES_PER_GATE = 1_000


class Grounding:
    """`known` are facts whose truth is fixed, and `named` are names whose bearers are."""

    def __init__(
        self,
        individuals: Sequence[str],
        known: Mapping[Fact, bool] | None = None,
        named: Mapping[str, str] | None = None,
    ) -> None:
        self._individuals = tuple(individuals)
        self._circuit = Circuit()
        self._facts = {fact: TRUE if holds else FALSE for fact, holds in (known or {}).items()}
        self._bearers = {name: {one: TRUE} for name, one in (named or {}).items()}
        self._grounded: dict[tuple[str, tuple[str, ...]], int] = {}

    def situation(self, literals: Sequence[int], budget: Budget) -> Situation | None:
        """One in which the `literals` hold."""
        # Inputs are tried false first. In this order, the arrows that remain tend not to cross.
        order = sorted(self._facts, key=lambda fact: fact[1][1:], reverse=True)
        order.sort(key=lambda fact: (-len(fact[1]), fact[0], fact[1][:1]))
        bearers = [literal for each in self._bearers.values() for literal in each.values()]
        inputs = [*[self._facts[fact] for fact in order], *reversed(bearers)]
        if not self._circuit.solve(literals, inputs, budget):
            return None
        values = self._circuit.values
        names = {
            name: one
            for name, each in self._bearers.items()
            for one, literal in each.items()
            if values[literal]
        }
        facts = sorted([fact for fact in order if values[self._facts[fact]]])
        return Situation(self._individuals, names, dict.fromkeys(facts))

    def apart(self, names: Sequence[str]) -> list[int]:
        """The literals that give each name a bearer of its own."""
        pairs = [(self._name(one), self._name(other)) for one, other in combinations(names, 2)]
        return [self._circuit.every((a[one], b[one])) ^ 1 for a, b in pairs for one in a]

    def in_order(self, properties: Sequence[str]) -> list[int]:
        """The literals that sort the individuals by their `properties`, so no renaming is tried."""
        found = []
        for first, second in pairwise(self._individuals):
            rest = TRUE
            for name in reversed(properties):
                own, lacked = self._fact((name, (first,))), self._fact((name, (second,))) ^ 1
                is_ahead, is_level = (
                    self._circuit.every((own, lacked)),
                    self._circuit.some((own, lacked)),
                )
                rest = self._circuit.some((is_ahead, self._circuit.every((is_level, rest))))
            found.append(rest)
        return found

    def literal(self, term: Term, budget: Budget, given: tuple[str, ...] = ()) -> int:
        key = term.key(), given[: term.loose]
        if key not in self._grounded:
            budget.spend(15)
            budget.keep(_BYTES_PER_GATE)
            self._grounded[key] = self._ground(term, budget, given)
        return self._grounded[key]

    def _ground(self, term: Term, budget: Budget, given: tuple[str, ...]) -> int:
        if not isinstance(term, App):
            return self._fact((term.key(), ()))
        circuit, name, first = self._circuit, operator(term), term.args[0]
        if name == op.NOT:
            return self.literal(first, budget, given) ^ 1
        if name in op.CONNECTIVES:
            left = self.literal(first, budget, given)
            if left == FALSE and name in (op.AND, op.IMPLIES):
                return FALSE if name == op.AND else TRUE
            return circuit.connected(name, left, self.literal(term.args[1], budget, given))
        if name in op.QUANTIFIERS:
            cases = self._cases(first, budget, given).values()
            return circuit.every(cases) if name == op.ALL else circuit.some(cases)
        if name in op.DETERMINERS:
            return self._determiner(term, budget, given)
        ways = []
        for choice in product(*[self._bearer(arg, budget, given).items() for arg in term.args]):
            args, conditions = zip(*choice, strict=True)
            if name != op.EQUALS:
                ways.append(circuit.every([*conditions, self._fact((name, args))]))
            elif args[0] == args[1]:
                ways.append(circuit.every(conditions))
        return circuit.some(ways)

    def _determiner(self, term: App, budget: Budget, given: tuple[str, ...]) -> int:
        circuit, name, scope = self._circuit, operator(term), body_of(term.args[-1])
        those = self._cases(term.args[-2], budget, given)
        both = circuit.counts(
            [
                circuit.every((case, self.literal(scope, budget, (one, *given))))
                for one, case in those.items()
                if case != FALSE
            ]
        )

        def at_least(counts: list[int], number: int) -> int:
            return counts[min(number, len(counts) - 1)]

        if name in ONE_IN:
            whole = circuit.counts(those.values())
            return (name == "few") ^ circuit.some(
                [
                    circuit.every((both[k], at_least(whole, ONE_IN[name] * k) ^ 1))
                    for k in range(1, len(both))
                ]
            )
        number = number_of(term)
        no_more = at_least(both, number + 1) ^ 1 if name == "exactly" else TRUE
        return circuit.every((at_least(both, number), no_more))

    def _cases(self, binder: Term, budget: Budget, given: tuple[str, ...]) -> dict[str, int]:
        body = body_of(binder)
        return {one: self.literal(body, budget, (one, *given)) for one in self._individuals}

    def _bearer(self, term: Term, budget: Budget, given: tuple[str, ...]) -> dict[str, int]:
        """For each individual that `term` may stand for, the condition on which it does."""
        if isinstance(term, Var):
            return {given[term.index]: TRUE}
        if not isinstance(term, App):
            return self._name(term.key())
        cases = self._cases(term.args[0], budget, given)
        is_alone = [*self._circuit.counts(cases.values()), FALSE][2] ^ 1
        found = {one: self._circuit.every((case, is_alone)) for one, case in cases.items()}
        return {one: literal for one, literal in found.items() if literal != FALSE}

    def _name(self, name: str) -> dict[str, int]:
        if name not in self._bearers:
            each = self._bearers[name] = {
                one: self._circuit.variable() for one in self._individuals
            }
            counts = self._circuit.counts(each.values())
            self._circuit.add([counts[1]])
            self._circuit.add([counts[2] ^ 1])
        return self._bearers[name]

    def _fact(self, fact: Fact) -> int:
        if fact not in self._facts:
            self._facts[fact] = self._circuit.variable()
        return self._facts[fact]
