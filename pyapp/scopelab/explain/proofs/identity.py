"""The rules for identity, and for the order of degrees and times."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import combinations

from scopelab.base.limits import Budget
from scopelab.explain.proofs.rules import DIFFERENT_NAMES, FALSUM, Rule, equation, signed
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Term, operator

_BY_IDENTITY, _BY_ORDER = "by identity", "by the order"
# For each term, the terms that are no lower, each with the formula that says so.
_Order = dict[Term, list[tuple[Term, Term]]]


class Classes:
    """The `terms` that the `equations` make identical. If a = b, then f(a) = f(b)."""

    def __init__(self, equations: Sequence[App], terms: Sequence[Term], budget: Budget) -> None:
        budget.spend(len(equations) + len(terms))
        self._budget = budget
        self.equations = equations
        self._terms = terms
        self._leaders: dict[Term, Term] = {}
        pairs = [atom.args for atom in equations]
        while pairs:
            for first, second in pairs:
                if self.leader(first) != self.leader(second):
                    self._leaders[self.leader(second)] = self.leader(first)
            alike: dict[tuple[str, ...], Term] = {}
            functions = [term for term in terms if isinstance(term, App)]
            pairs = [(alike.setdefault(self.key(term), term), term) for term in functions]
            pairs = [pair for pair in pairs if not self.are_one(*pair)]

    def leader(self, term: Term) -> Term:
        """The term that stands for the whole class of `term`."""
        while term in self._leaders:
            term = self._leaders[term]
        return term

    def are_one(self, first: Term, second: Term) -> bool:
        return self.leader(first) == self.leader(second)

    def key(self, term: App) -> tuple[str, ...]:
        """The same for atoms that say the same of the same individuals."""
        return operator(term), *[self.leader(arg).key() for arg in term.args]

    def needed(self, is_enough: Callable[["Classes"], bool]) -> tuple[Term, ...]:
        """As few of the equations as still make classes of which `is_enough` holds."""
        kept = list(self.equations)
        for dropped in self.equations:
            fewer = [atom for atom in kept if atom != dropped]
            if is_enough(Classes(fewer, self._terms, self._budget)):
                kept = fewer
        return tuple(kept)

    def why_one(self, first: Term, second: Term) -> tuple[Term, ...]:
        return self.needed(lambda classes: classes.are_one(first, second))

    def why_alike(self, first: App, second: App) -> tuple[Term, ...]:
        return self.needed(lambda classes: classes.key(first) == classes.key(second))


def identity_rules(
    atoms: Mapping[App, bool], classes: Classes, distinct: Collection[Term]
) -> Iterator[Rule]:
    """A rule for each clash with identity, such as a = b with sing(a) and ¬sing(b)."""
    for names in combinations(distinct, 2) if classes.equations else ():
        if classes.are_one(*names):
            yield Rule(classes.why_one(*names), FALSUM, DIFFERENT_NAMES)
    true = {classes.key(atom): atom for atom, value in atoms.items() if value}
    for atom in [atom for atom, value in atoms.items() if not value]:
        if operator(atom) == op.EQUALS and classes.are_one(*atom.args):
            yield Rule(classes.why_one(*atom.args), atom, _BY_IDENTITY)
        elif twin := true.get(classes.key(atom)):
            yield Rule((twin, *classes.why_alike(twin, atom)), atom, _BY_IDENTITY)


def order_rules(atoms: Mapping[App, bool], classes: Classes) -> list[Rule]:
    """Rules for a linear order: ⊥ from a circle such as a < b ≤ a, and a = b from a ≤ b ≤ a."""
    above: _Order = {}
    strict = []
    for atom, value in atoms.items():
        if (name := operator(atom)) in op.COMPARISONS:
            is_rising = (name in (op.LESS, op.AT_MOST)) == value
            lower, higher = atom.args if is_rising else atom.args[::-1]
            above.setdefault(lower, []).append((higher, signed(atom, value)))
            above.setdefault(higher, [])
            if (name in (op.LESS, op.GREATER)) == value:
                strict.append((lower, higher, signed(atom, value)))
    for first, second in combinations(list(above), 2):
        if classes.are_one(first, second):
            same = equation(first, second)
            if same not in atoms:
                return [Rule(classes.why_one(first, second), same, _BY_IDENTITY)]
            above[first].append((second, same))
            above[second].append((first, same))
    paths = {term: _paths_from(term, above) for term in above}
    circles = [
        (said, *paths[higher][lower]) for lower, higher, said in strict if lower in paths[higher]
    ]
    if circles:
        return [Rule(min(circles, key=len), FALSUM, _BY_ORDER)]
    return [
        Rule((*paths[first][second], *paths[second][first]), equation(first, second), _BY_ORDER)
        for first, second in combinations(above, 2)
        if second in paths[first] and first in paths[second] and not classes.are_one(first, second)
    ]


def _paths_from(start: Term, above: _Order) -> dict[Term, tuple[Term, ...]]:
    """Each term that is no lower than `start`, with the fewest formulas that show it."""
    paths: dict[Term, tuple[Term, ...]] = {start: ()}
    reached = [start]
    for term in reached:
        for higher, said in above[term]:
            if higher not in paths:
                paths[higher] = (*paths[term], said)
                reached.append(higher)
    return paths
