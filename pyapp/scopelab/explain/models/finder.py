"""Whether one formula follows from another, and if not, the smallest situation that shows it."""

from collections.abc import Container, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from scopelab.errors import LimitError
from scopelab.explain.models.grounding import Grounding
from scopelab.explain.models.prover import are_contradictory
from scopelab.explain.models.situation import Fact, Predicate, Situation, number_of, signature
from scopelab.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, subterms

PROVED, REFUTED, UNREFUTED, UNDECIDED = "proved", "refuted", "unrefuted", "undecided"
_BEFORE_PROVING = 2  # most non-entailments fail with this many individuals, and cheaply
_SEARCHED = 6
_LARGEST = 26
_MAX_CENSUSES = 120


class Verdict(NamedTuple):
    """Unless it is `REFUTED` by a `situation`, there is none with up to `size` individuals.

    `is_degenerate` says that the situation has an empty noun, or two names for one individual.
    """

    kind: str
    situation: Situation | None = None
    size: int = 0
    is_degenerate: bool = False

    @property
    def follows(self) -> bool:
        return self.kind in (PROVED, UNREFUTED)


class Finder:
    """For extensional formulas. A situation in which all the `nouns` have members is preferred."""

    def __init__(self, nouns: Sequence[Predicate]) -> None:
        self._nouns = nouns

    def verdict(self, premise: Term, conclusion: Term, budget: Budget) -> Verdict:
        wanted = [premise, op.build(op.NOT, conclusion)]
        predicates, names = signature(wanted)
        inhabited = [_inhabited(*noun) for noun in self._nouns if noun in predicates]
        needed = max([number + 2 for number in _numerals(wanted)] + [_SEARCHED, len(names) + 2])
        found = Verdict(UNDECIDED)
        try:
            for size in range(1, min(needed, _LARGEST) + 1):
                if size == _BEFORE_PROVING + 1:
                    premises = wanted + inhabited if found.situation else wanted
                    if are_contradictory(premises, budget):
                        return found if found.situation else Verdict(PROVED)
                grounding = Grounding([chr(ord("a") + one) for one in range(size)])
                literals = [grounding.literal(formula, budget) for formula in wanted]
                literals += grounding.in_order([name for name, arity in predicates if arity == 1])
                if not found.situation:
                    situation = grounding.situation(literals, budget)
                    found = Verdict(UNDECIDED, None, size)
                    if situation:
                        found = Verdict(REFUTED, _pared(situation, wanted, names), size, True)
                if found.situation:
                    literals += [grounding.literal(formula, budget) for formula in inhabited]
                    if situation := grounding.situation(literals + grounding.apart(names), budget):
                        return Verdict(REFUTED, _pared(situation, wanted + inhabited, names), size)
        except LimitError:
            return found
        return found if found.situation or needed > _LARGEST else Verdict(UNREFUTED, None, needed)

    def clearest(
        self, true: Term, false: Term, verdict: Verdict, budget: Budget
    ) -> Situation | None:
        """The smallest in which nothing belongs to two nouns if one is found, or the verdict's."""
        if verdict.kind != REFUTED or verdict.is_degenerate or budget.is_spent():
            return verdict.situation
        wanted = [true, op.build(op.NOT, false)]
        predicates, names = signature(wanted)
        nouns = [noun for noun in self._nouns if noun in predicates]
        wanted += [_inhabited(*noun) for noun in nouns]
        most = max([number + 1 for number in _numerals(wanted)] + [3])
        try:
            for census in islice(_censuses(len(nouns), most), _MAX_CENSUSES):
                members = _members([name for name, _ in nouns], census, names)
                known: dict[Fact, bool] = {
                    (name, (one,)): own == name
                    for name, arity in nouns
                    for one, own in members.items()
                    if arity == 1
                }
                grounding = Grounding([*names, *members], known, {name: name for name in names})
                literals = [grounding.literal(formula, budget) for formula in wanted]
                if situation := grounding.situation(literals, budget):
                    return _pared(situation._replace(names={}), wanted, (), known)
        except LimitError:
            pass
        return verdict.situation


def _inhabited(noun: str, arity: int) -> Term:
    formula: Term = App(Const(noun), tuple([Var(place) for place in range(arity)]))
    for _ in range(arity):
        formula = op.build(op.EXISTS, Lam(formula))
    return formula


def _numerals(formulas: Sequence[Term]) -> list[int]:
    parts = [part for formula in formulas for part in subterms(formula)]
    return [
        number_of(one) for one in parts if isinstance(one, App) and operator(one) in op.COUNTING
    ]


def _pared(
    situation: Situation, wanted: Sequence[Term], names: Sequence[str], kept: Container[Fact] = ()
) -> Situation:
    """Without the facts that what is `wanted` can spare."""
    facts, budget = dict.fromkeys(situation.facts), Budget()
    bearers = {name: situation.names.get(name, situation.individuals[0]) for name in names}
    pared = Situation(situation.individuals, bearers, facts)
    for fact in sorted(facts, key=lambda fact: (len(fact[1]), fact), reverse=True):
        if fact not in kept:
            del facts[fact]
            if not all([pared.is_true(formula, budget) for formula in wanted]):
                facts[fact] = None
    order = {name: place for place, (name, _) in enumerate(signature(wanted).predicates)}
    return pared._replace(
        facts=dict.fromkeys(sorted(facts, key=lambda fact: (order.get(fact[0], 0), fact)))
    )


def _censuses(nouns: int, most: int) -> Iterator[tuple[int, ...]]:
    """How many members each noun has, fewest in all first."""
    if most**nouns < 20_000:
        yield from sorted(
            product(range(1, most + 1), repeat=nouns), key=lambda c: (sum(c), max(c, default=0))
        )


def _members(nouns: list[str], census: tuple[int, ...], taken: Sequence[str]) -> dict[str, str]:
    """Individuals such as s1 and p2, each with its noun."""
    members: dict[str, str] = {}
    for noun, count in zip(nouns, census, strict=True):
        prefixes = [noun[:length] for length in range(1, len(noun))] + [noun, f"{noun}_"]
        prefix = next((one for one in prefixes if f"{one}1" not in (*members, *taken)), f"{noun}__")
        members |= {f"{prefix}{number}": noun for number in range(1, count + 1)}
    return members
