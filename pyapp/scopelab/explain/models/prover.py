"""A tableau whose branching is left to the solver. It is sound, and need not find every proof.

A quantified formula is first an atom. Each open branch is then extended by the rules for the
quantifiers on it, until no branch is open. The rules for determiners say that they are
conservative and monotonic, and that majorities overlap. A description is a term of which nothing
is known.
"""

from collections.abc import Sequence

from scopelab.explain.models.circuit import Circuit
from scopelab.explain.models.situation import body_of, number_of, signature
from scopelab.explain.models.solver import TRUE
from scopelab.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, substitute, subterms

_MAX_RULES = 600
_MAX_GENERATION = 4  # a witness for a formula about a witness is of the next generation


def are_contradictory(formulas: Sequence[Term], budget: Budget) -> bool:
    """True only if no situation makes all these extensional formulas true."""
    return _Tableau(formulas, budget).closes()


def _not(formula: Term) -> Term:
    return op.build(op.NOT, formula)


def _some(*conditions: Term) -> Term:
    return op.build(op.EXISTS, Lam(op.conjoin(list(conditions))))


def _sets(determiner: App) -> tuple[Term, Term]:
    return body_of(determiner.args[-2]), body_of(determiner.args[-1])


def _consequence(determiner: App, is_true: bool) -> Term | None:
    """What holds of most holds of some, and what holds of all holds of most, if there are any."""
    restrictor, scope = _sets(determiner)
    is_counting = operator(determiner) in op.COUNTING
    if is_true:
        return None if is_counting and not number_of(determiner) else _some(restrictor, scope)
    if is_counting:
        is_one = operator(determiner) == "at_least" and number_of(determiner) == 1
        return _not(_some(restrictor, scope)) if is_one else None
    return op.build(op.IMPLIES, _some(restrictor), _some(restrictor, _not(scope)))


def _difference(true: App, false: App) -> Term | None:
    """If one determiner holds and a weaker one fails, some individual makes the difference."""
    (first, its), (second, other) = _sets(true), _sets(false)
    names = operator(true), operator(false)
    if names in (("most", "most"), ("most", "many"), ("many", "many")):
        alike = op.build(op.IFF, first, second)
        lost = _some(first, its, _not(other))
        return lost if first == second else op.build(op.OR, lost, _some(_not(alike)))
    if not set(names) <= set(op.COUNTING):
        return None
    counted, uncounted = op.build(op.AND, first, its), op.build(op.AND, second, other)
    if names[1] == "at_least" and number_of(true) >= number_of(false):
        return _some(counted, _not(uncounted))
    if names[0] == names[1] and number_of(true) == number_of(false):
        return _some(_not(op.build(op.IFF, counted, uncounted)))
    return None


def _overlap(one: App, other: App) -> Term | None:
    """Two majorities of one set have a member in common."""
    (first, its), (second, others) = _sets(one), _sets(other)
    return (
        _some(first, its, others)
        if first == second and operator(one) == operator(other) == "most"
        else None
    )


def _without_few(term: Term) -> Term:
    if isinstance(term, App) and operator(term) == "few":
        return _not(op.build("many", *term.args))
    return term


class _Tableau:
    def __init__(self, formulas: Sequence[Term], budget: Budget) -> None:
        self._formulas = formulas
        self._budget = budget
        self._circuit = Circuit()
        self._literals: dict[Term, int] = {}
        self._atoms: list[int] = []
        self._names = [Const(name) for name in signature(formulas).names]
        self._generations: dict[str, int] = {}
        self._witnesses: dict[Term, Const] = {}
        self._applied: set[tuple[tuple[int, ...], Term]] = set()
        # Of the branch in hand:
        self._new: list[tuple[tuple[int, ...], Term]] = []
        self._seen: set[Term] = set()
        self._individuals: list[Const] = []
        self._general: list[App] = []
        self._determiners: list[App] = []

    def closes(self) -> bool:
        goal = [self._literal(formula) for formula in self._formulas]
        while self._circuit.solve(goal, self._atoms, self._budget):
            self._extend_branch()
            if not self._new or len(self._applied) > _MAX_RULES:
                return False
            for premises, conclusion in dict.fromkeys(self._new):
                self._applied.add((premises, conclusion))
                self._circuit.add([self._literal(conclusion), *[one ^ 1 for one in premises]])
        return True

    def _literal(self, term: Term) -> int:
        if term not in self._literals:
            self._budget.spend(10 + term.size)
            self._literals[term] = self._encoded(_without_few(term))
        return self._literals[term]

    def _encoded(self, term: Term) -> int:
        name, args = operator(term), term.args if isinstance(term, App) else ()
        if name == op.NOT:
            return self._literal(args[0]) ^ 1
        if name in op.CONNECTIVES:
            return self._circuit.connected(name, *map(self._literal, args))
        if name == op.EQUALS and args[0] == args[1] and isinstance(args[0], Const | Var):
            return TRUE
        self._atoms.append(self._circuit.variable())
        return self._atoms[-1]

    def _is_true(self, term: Term) -> bool:
        return bool(self._circuit.values[self._literals[term]])

    def _holding(self, term: Term) -> int:
        """The literal of `term` or of its negation, whichever is on the branch."""
        return self._literals[term] ^ (not self._is_true(term))

    def _extend_branch(self) -> None:
        self._new, self._seen, self._general, self._determiners = [], set(), [], []
        self._individuals = list(self._names)
        for formula in self._formulas:
            self._visit(formula)
        if not self._individuals and not self._new:  # the domain is not empty
            self._individuals.append(Const("{0}"))
        done: set[tuple[Term, Term]] = set()
        while pairs := [
            (term, one)
            for term in self._general
            for one in self._individuals
            if (term, one) not in done
        ]:
            done.update(pairs)
            for term, one in pairs:
                self._instance(term, one)

    def _apply(self, premises: Sequence[Term], conclusion: Term | None) -> None:
        if conclusion is not None:
            rule = tuple(map(self._holding, premises)), conclusion
            if rule in self._applied:
                self._visit(conclusion)
            else:
                self._new.append(rule)

    def _instance(self, term: App, individual: Const) -> None:
        self._budget.spend(term.size)
        instance = substitute(body_of(term.args[0]), individual)
        self._apply([term], instance if self._is_true(term) else _not(instance))

    def _visit(self, term: Term) -> None:
        """Finds the quantified formulas on which the value of `term` rests."""
        term = _without_few(term)
        if not isinstance(term, App) or term.depth == 2 or term in self._seen:
            return
        self._seen.add(term)
        name = operator(term)
        if name == op.NOT:
            self._visit(term.args[0])
        elif name in op.CONNECTIVES:
            enough = (name == op.OR, name != op.AND)
            pairs = zip(term.args, enough, strict=True)
            deciding = [arg for arg, value in pairs if self._is_true(arg) == value]
            is_decided = deciding and name != op.IFF
            for part in [min(deciding, key=lambda one: one.size)] if is_decided else term.args:
                self._visit(part)
        elif name in op.DETERMINERS:
            self._determiner(term)
        elif name in op.QUANTIFIERS and self._is_true(term) == (name == op.ALL):
            self._general.append(term)
        elif name in op.QUANTIFIERS and (witness := self._witness(term)):
            self._individuals.append(witness)
            self._instance(term, witness)

    def _determiner(self, term: App) -> None:
        self._apply([term], _consequence(term, self._is_true(term)))
        own = {part.name for part in subterms(term.args[-2]) if isinstance(part, Const)}
        for other in list(self._determiners):
            is_akin = any(
                [operator(part) in own - {*op.ARITY} for part in subterms(other.args[-2])]
            )
            if is_akin and self._is_true(other) != self._is_true(term):
                pair = (term, other) if self._is_true(term) else (other, term)
                self._apply(pair, _difference(*pair))
            elif self._is_true(term) and self._is_true(other):
                pair = min((term, other), (other, term), key=lambda both: both[0].key())
                self._apply(pair, _overlap(*pair))
        self._determiners.append(term)

    def _witness(self, term: App) -> Const | None:
        if term not in self._witnesses:
            earlier = [self._generations.get(part.key(), 0) for part in subterms(term)]
            if max(earlier) >= _MAX_GENERATION:
                return None
            witness = self._witnesses[term] = Const(f"{{{len(self._witnesses) + 1}}}")
            self._generations[witness.name] = 1 + max(earlier)
        return self._witnesses[term]
