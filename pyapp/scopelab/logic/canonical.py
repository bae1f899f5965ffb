"""A key for each formula, such that formulas with the same key are logically equivalent.

A formula is rewritten with ∃, ∧ and ¬ alone, much like a DRS. Existentials that share
conditions form one block, conjuncts form a set, and variables are numbered by the part they
play. So the key ignores the names of variables, the order and bracketing of conjuncts, the order
of adjacent existentials or adjacent universals, and whether ∀ is spread over ∧. The domain is
taken not to be empty.

>>> from scopelab.logic.reader import read_term
>>> def key(text):
...     return meaning_key(read_term(text), Budget())
>>> key("∀x[cat(x) → ¬purr(x)]") == key("¬∃y[purr(y) ∧ cat(y)]")
True
>>> key("∀x∃y[see(x, y)]") == key("∃y∀x[see(x, y)]")
False
"""

from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.disjunctions import distributed
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator

_VARIABLE, _LAMBDA, _APPLY = "#", "λ", "@"
# These are false of an empty scope, so a conjunct that ignores their variable can move out.
_NEED_A_WITNESS = ("most", "many")


class _Node(NamedTuple):
    """Variables are single bits: `free` is a mask, and `bound` lists those bound here."""

    label: str
    parts: tuple["_Node", ...] = ()
    free: int = 0
    bound: tuple[int, ...] = ()


def meaning_key(formula: Term, budget: Budget) -> str:
    """Equal for two closed formulas only if they are equivalent."""
    parts = _Rewriter(budget).conjuncts(distributed(formula, budget), ())
    return _spell(_conjunction(parts), {}, 0, budget)


def _node(label: str, parts: list[_Node], bound: tuple[int, ...] = ()) -> _Node:
    free = 0
    for part in parts:
        free |= part.free
    return _Node(label, tuple(parts), free & ~sum(bound), bound)


def _conjunction(parts: list[_Node]) -> _Node:
    return parts[0] if len(parts) == 1 else _node(op.AND, parts)


def _negate(parts: list[_Node]) -> list[_Node]:
    if len(parts) == 1 and parts[0].label == op.NOT:
        return list(parts[0].parts)
    return [_node(op.NOT, parts)]


def _exists(variable: int, parts: list[_Node]) -> list[_Node]:
    """The conjuncts of ∃ over `parts`. Those without the `variable` stay outside its block."""
    inside: list[_Node] = []
    outside, bound = [], [variable]
    for part in parts:
        if not part.free & variable:
            outside.append(part)
        elif part.label == op.EXISTS:
            inside.extend(part.parts)
            bound.extend(part.bound)
        else:
            inside.append(part)
    return [*outside, _node(op.EXISTS, inside, tuple(bound))] if inside else outside


class _Rewriter:
    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._last = 1

    def variable(self) -> int:
        self._last <<= 1
        return self._last

    def conjuncts(self, term: Term, scope: tuple[int, ...]) -> list[_Node]:
        self._budget.spend(4)
        if isinstance(term, Var):
            return [_Node(_VARIABLE, (), scope[term.index])]
        if isinstance(term, Const):
            return [_Node(term.name)]
        if isinstance(term, Lam):
            variable = self.variable()
            body = _conjunction(self.conjuncts(term.body, (variable, *scope)))
            return [_node(_LAMBDA, [body], (variable,))]
        assert isinstance(term, App)
        name, first, last = operator(term), term.args[0], term.args[-1]
        if name == op.NOT:
            return _negate(self.conjuncts(first, scope))
        if name in (op.AND, op.OR, op.IMPLIES):
            return _connect(name, self.conjuncts(first, scope), self.conjuncts(last, scope))
        if isinstance(last, Lam) and (name in op.QUANTIFIERS or name in _NEED_A_WITNESS):
            return self.quantified(term, last, scope)
        parts = [_conjunction(self.conjuncts(arg, scope)) for arg in term.args]
        if name:
            return [_node(name, parts)]
        return [_node(_APPLY, [*self.conjuncts(term.head, scope), *parts])]

    def quantified(self, term: App, body: Lam, scope: tuple[int, ...]) -> list[_Node]:
        name, variable = operator(term), self.variable()
        parts = self.conjuncts(body.body, (variable, *scope))
        if name == op.EXISTS:
            return _exists(variable, parts)
        if name == op.ALL:
            return [new for part in parts for new in _negate(_exists(variable, _negate([part])))]
        inside = _conjunction([part for part in parts if part.free & variable])
        sets = [*self.conjuncts(term.args[0], scope), _node(_LAMBDA, [inside], (variable,))]
        return [*[part for part in parts if not part.free & variable], _node(name, sets)]


def _connect(name: str, left: list[_Node], right: list[_Node]) -> list[_Node]:
    if name == op.AND:
        return left + right
    if name == op.OR:
        return _negate(_negate(left) + _negate(right))
    return [_node(op.NOT, left + _negate([part])) for part in right]


def _spell(node: _Node, names: dict[int, str], level: int, budget: Budget) -> str:
    """`node` as text, with conjuncts sorted and bound variables numbered from `level` on."""
    label = node.label
    if not node.parts:
        return names[node.free] if label == _VARIABLE else label
    budget.spend(4)
    if node.bound:
        names = names.copy()
        order = node.bound if len(node.bound) == 1 else _order(node, names, level, budget)
        for variable in order:
            level += 1
            names[variable] = f"#{level}"
    parts = [_spell(part, names, level, budget) for part in node.parts]
    if label in (op.AND, op.NOT, op.EXISTS):
        parts = sorted(set(parts))
        if label == op.AND and len(parts) == 1:
            return parts[0]
    elif label in (op.EQUALS, op.IFF):
        parts.sort()
    return f"{label}{len(node.bound) or ''}({','.join(parts)})"


def _order(block: _Node, names: dict[int, str], level: int, budget: Budget) -> list[int]:
    """The variables of a block, ranked by the conditions on them, as in colour refinement."""
    ranks = dict.fromkeys(block.bound, 0)
    # Atomic conditions are cheap to spell and nearly always enough.
    conditions = [part for part in block.parts if not any([arg.parts for arg in part.parts])]
    while (distinct := len(set(ranks.values()))) < len(ranks):
        marks = names | {variable: f"?{level}.{rank}" for variable, rank in ranks.items()}
        roles = {}
        for variable, rank in ranks.items():
            marked = marks | {variable: f"!{level}"}
            about = [part for part in conditions if part.free & variable]
            spelt = [_spell(part, marked, level + len(ranks), budget) for part in about]
            roles[variable] = (rank, sorted(spelt), False)
        if len(set(map(repr, roles.values()))) == distinct:
            if len(conditions) == len(block.parts):  # alike in every way, so either may be first
                tied = min(r for r in ranks.values() if list(ranks.values()).count(r) > 1)
                chosen = next(variable for variable, rank in ranks.items() if rank == tied)
                roles[chosen] = (*roles[chosen][:2], True)
            conditions = list(block.parts)
        ordered = sorted(roles.values())
        ranks = {variable: ordered.index(role) for variable, role in roles.items()}
    return sorted(ranks, key=ranks.__getitem__)
