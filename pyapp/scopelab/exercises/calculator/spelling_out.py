"""The signs that are short for others. Each is spelt out one step, where it heads a formula.

    a ≠ b      ¬[a = b]                P ⊆ Q         ∀x[P(x) → Q(x)]
    a ≥ b      b ≤ a                   (P ∩ Q)(a)    P(a) ∧ Q(a)

The format has no truth constants, so a file's own `true` and `false` are taken for them.
"""

from scopelab.base.limits import Budget
from scopelab.calculator import symbols
from scopelab.calculator.symbols import Name, constant
from scopelab.logic import operators as op
from scopelab.logic.reduction import apply
from scopelab.logic.terms import App, Const, Free, Lam, Term, Var, call, operator
from scopelab.logic.types import Function, Product, T, Type, function, split

TRUTH_VALUES = {"true": symbols.TRUE, "false": symbols.FALSE}
_CONVERSES = {
    op.AT_LEAST: op.AT_MOST,
    op.GREATER: op.LESS,
    symbols.SUPERSET: symbols.SUBSET,
    symbols.PROPER_SUPERSET: symbols.PROPER_SUBSET,
    symbols.NO_SUPERSET: symbols.NO_SUBSET,
}
_DENIALS = {
    symbols.UNEQUAL: op.EQUALS,
    symbols.NO_SUBSET: symbols.SUBSET,
    symbols.NOT_AMONG: op.AMONG,
}
_JOINTS = {symbols.MEET: op.AND, symbols.JOIN: op.OR}


def takes(head: Term) -> list[Type]:
    """The types of all the arguments of a constant or a sign."""
    assert isinstance(head, Const)
    assert isinstance(head.name, Name)
    return split(head.name.type)[0]


def spelt_out(formula: Term, budget: Budget) -> Term | None:
    """None if it is as plain as it can be. It has no variable that is bound outside it."""
    head, args = (formula.head, formula.args) if isinstance(formula, App) else (formula, ())
    assert isinstance(head, Const)
    sign = head.name
    if sign in TRUTH_VALUES and not isinstance(head, Free):
        return Const(TRUTH_VALUES[sign])
    if sign == symbols.EMPTY:
        return Const(symbols.FALSE)
    if sign in _JOINTS:
        return op.build(_JOINTS[sign], *[apply(part, args[2:], budget) for part in args[:2]])
    if sign not in (*symbols.RELATIONS, symbols.SINGLETON):
        return None
    type_, (left, right) = takes(head)[0], args
    if sign in _CONVERSES:
        return related(_CONVERSES[sign], type_, right, left)
    if sign in _DENIALS:
        return op.build(op.NOT, related(_DENIALS[sign], type_, left, right))
    if sign == op.AMONG:
        return apply(right, [left], budget)
    if sign == symbols.SINGLETON:
        return related(op.EQUALS, type_, left, right)
    if sign == symbols.PROPER_SUBSET:
        parts = [related(each, type_, left, right) for each in (symbols.SUBSET, symbols.UNEQUAL)]
        return op.build(op.AND, *parts)
    if sign == symbols.SUBSET and split(type_)[1] != T:  # as when one time is within another
        return related(op.PART, type_, left, right)
    return (
        _by_type(sign, type_, left, right, budget) if sign in (op.EQUALS, symbols.SUBSET) else None
    )


def related(sign: str, type_: Type, left: Term, right: Term) -> Term:
    return call(constant(sign, function(type_, type_, T)), left, right)


def _by_type(sign: str, type_: Type, left: Term, right: Term, budget: Budget) -> Term | None:
    """Identity or inclusion, of truth values, functions or tuples."""
    if type_ == T:
        return op.build(op.IFF if sign == op.EQUALS else op.IMPLIES, left, right)
    if isinstance(type_, Function):
        values = [apply(side, [Var(0)], budget) for side in (left, right)]
        every = constant(op.ALL, Function(Function(type_.argument, T), T))
        return call(every, Lam(related(sign, type_.result, *values), "x"))
    are_pairs = operator(left) == operator(right) == op.PAIR
    if (
        isinstance(type_, Product)
        and isinstance(left, App)
        and isinstance(right, App)
        and are_pairs
    ):
        firsts = related(sign, type_.first, left.args[0], right.args[0])
        return op.build(op.AND, firsts, related(sign, type_.second, left.args[1], right.args[1]))
    return None
