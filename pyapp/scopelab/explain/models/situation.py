"""A finite model, and what is true in it."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

from scopelab.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator

Fact: TypeAlias = tuple[str, tuple[str, ...]]
Predicate: TypeAlias = tuple[str, int]
# The individuals that the variables in scope stand for, innermost first.
Assignment: TypeAlias = tuple[str, ...]
# *Most* is more than one in two, and *many* more than one in three. *Few* is not many.
ONE_IN = {"most": 2, "many": 3, "few": 3}


class Signature(NamedTuple):
    """The predicates with their arities, and the names, in the order of the sentence."""

    predicates: tuple[Predicate, ...]
    names: tuple[str, ...]

    def constants(self) -> list[str]:
        return [*self.names, *[name for name, _ in self.predicates]]


def signature(formulas: Iterable[Term]) -> Signature:
    """Of extensional formulas."""
    predicates: dict[Predicate, int] = {}
    names: dict[str, int] = {}
    pending = [(formula, True) for formula in formulas]
    for term, is_formula in pending:
        if isinstance(term, Lam):
            pending.append((term.body, True))
        elif isinstance(term, Const) and is_formula:
            predicates.setdefault((term.name, 0), term.word or 0)
        elif isinstance(term, Const):
            names.setdefault(term.name, term.word or 0)
        elif isinstance(term, App) and isinstance(term.head, Const):
            name = term.head.name
            if name not in op.ARITY:
                predicates.setdefault((name, len(term.args)), term.head.word or 0)
            takes_formulas = name in op.ARITY and name != op.EQUALS
            pending += [(arg, takes_formulas) for arg in term.args[name in op.COUNTING :]]
    return Signature(
        tuple(sorted(predicates, key=predicates.__getitem__)),
        tuple(sorted(names, key=names.__getitem__)),
    )


def body_of(binder: Term) -> Term:
    assert isinstance(binder, Lam)
    return binder.body


def number_of(term: App) -> int:
    """The n of `at_least n` or `exactly n`."""
    return int(term.args[0].key())


class Situation(NamedTuple):
    """A name that is not among the `names` stands for the individual that is spelt like it."""

    individuals: tuple[str, ...]
    names: Mapping[str, str]
    facts: Collection[Fact]

    def is_true(self, term: Term, budget: Budget, given: Assignment = ()) -> bool:
        if not isinstance(term, App):
            return (term.key(), ()) in self.facts
        budget.spend(2)
        name, first, last = operator(term), term.args[0], term.args[-1]
        if name == op.NOT:
            return not self.is_true(first, budget, given)
        if name in op.CONNECTIVES:
            left = self.is_true(first, budget, given)
            if name == op.IFF:
                return left == self.is_true(last, budget, given)
            if left == (name == op.OR):
                return name != op.AND
            return self.is_true(last, budget, given)
        if name in op.QUANTIFIERS:
            for one in self.individuals:
                if self.is_true(body_of(first), budget, (one, *given)) == (name == op.EXISTS):
                    return name == op.EXISTS
            return name == op.ALL
        if name in op.DETERMINERS:
            those = self.extension(term.args[-2], budget, given)
            both = len([1 for one in those if self.is_true(body_of(last), budget, (one, *given))])
            if name in ONE_IN:
                return (ONE_IN[name] * both > len(those)) != (name == "few")
            return both == number_of(term) if name == "exactly" else both >= number_of(term)
        args = tuple([self._individual(arg, budget, given) for arg in term.args])
        return args[0] == args[1] != "" if name == op.EQUALS else (name, args) in self.facts

    def extension(self, binder: Term, budget: Budget, given: Assignment) -> list[str]:
        body = body_of(binder)
        return [one for one in self.individuals if self.is_true(body, budget, (one, *given))]

    def _individual(self, term: Term, budget: Budget, given: Assignment) -> str:
        """The empty string for a description that picks out no single thing."""
        if isinstance(term, Var):
            return given[term.index]
        if isinstance(term, App):
            those = self.extension(term.args[0], budget, given)
            return those[0] if len(those) == 1 else ""
        return self.names.get(term.key(), term.key())

    def spelt_as(self, constants: Iterable[str]) -> "Situation":
        """A situation is read in lower case, but a grammar may have `John` or `LOVE`."""
        own = {*self.individuals, *self.names, *[name for name, _ in self.facts]}
        constants = set(constants)
        capitals = {one.lower(): one for one in sorted(constants - own)}

        if all([one.islower() for one in capitals.values()]):
            return self

        def spelt(name: str) -> str:
            return name if name in constants else capitals.get(name, name)

        return Situation(
            tuple(map(spelt, self.individuals)),
            {spelt(name): spelt(one) for name, one in self.names.items()},
            {(spelt(name), tuple(map(spelt, args))): None for name, args in self.facts},
        )

    def extensions(self) -> dict[str, list[tuple[str, ...]]]:
        found: dict[str, list[tuple[str, ...]]] = {}
        for name, args in self.facts:
            found.setdefault(name, []).append(args)
        return found

    def as_json(self) -> dict[str, Any]:
        facts = {name: [list(args) for args in rows] for name, rows in self.extensions().items()}
        return {"individuals": list(self.individuals), "names": dict(self.names), "facts": facts}
