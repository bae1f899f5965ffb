"""Talk of sets, as the formulas that it stands for. A set is the predicate true of its members.

    j ∈ sing        sing(j)
    cat ⊆ purr      ∀x[cat(x) → purr(x)]
    cat ∩ purr      λx. cat(x) ∧ purr(x)
    |cat| ≥ 2       at_least 2 x[cat(x)][cat(x)]

The reader leaves each sign as a constant. Some mean one thing between sets and another elsewhere,
as `∈`, `=` and `⊃` do, so they are spelt out only when their types are known.
"""

from scopelab.logic import operators as op
from scopelab.logic import sugar
from scopelab.logic.signature import instance, ranging
from scopelab.logic.terms import App, Const, Lam, Term, Var, call, operator, shift
from scopelab.logic.types import NUMBER, Basic, E, Function, T, Type, function, resolve, split

HORSESHOE = "⊃"  # *if*, or between sets a proper superset
EMPTY, MEET, JOIN, MINUS, NOT_AMONG = "∅", "∩", "∪", "∖", "∉"
INCLUSIONS = ("⊆", "⊂", "⊊", "⊈", "⊇", "⊋")
OPERATIONS = (MEET, JOIN, MINUS)
SIGNS = (HORSESHOE, EMPTY, NOT_AMONG, *INCLUSIONS, *OPERATIONS)
# These are never typed. SINGLETON(a) is {a}, and AT_LEAST(A, n) is |A| ≥ n.
SINGLETON, AT_LEAST, EXACTLY, LARGER, UNIQUE = "{·}", "|·|≥", "|·|=", "|·|>|·|", "∃!"
SIZES = (AT_LEAST, EXACTLY)


def type_of_sign(name: str, member: Type, other: Type) -> Type | None:
    """None if `name` is no sign for sets. `other` is a set of `member`s, or else a sum."""
    set_ = Function(member, T)
    if name in SIZES:
        return function(other, NUMBER, T)
    if name in (*INCLUSIONS, LARGER):
        return function(set_, set_, T)
    if name in OPERATIONS:
        return function(set_, set_, set_)
    types = {
        EMPTY: set_,
        SINGLETON: Function(member, set_),
        UNIQUE: Function(set_, T),
        op.AMONG: function(member, other, T),
        HORSESHOE: function(other, other, T),
        op.EQUALS: function(other, other, T),
    }
    return types.get(name)


def spelt_out(name: str, type_: Type, args: list[Term]) -> Term:
    """The formula for a sign of that type with its `args`, which have no such signs left."""
    first = resolve(split(type_)[0][0])
    if name == EMPTY:
        return _applied(Lam(op.negated(op.build(op.EQUALS, Var(0), Var(0)))), args)
    if name == SINGLETON:
        return _applied(Lam(op.build(op.EQUALS, Var(0), shift(args[0], 1))), args[1:])
    if name in OPERATIONS:
        left, right = _has(args[0]), _has(args[1])
        right = op.negated(right) if name == MINUS else right
        return _applied(Lam(op.build(op.OR if name == JOIN else op.AND, left, right)), args[2:])
    if name == op.AMONG:
        is_sum = resolve(split(type_)[0][1]) == E
        return op.build(name, *args) if is_sum else _applied(args[1], args[:1])
    if isinstance(first, Function) and resolve(first.result) == T:
        member = resolve(first.argument)
        return _about_sets(name, member.name if isinstance(member, Basic) else E.name, args)
    if name in SIZES:
        return sugar.sized(sugar.Size(args[0], _determiner(name), args[1]))
    if name == HORSESHOE:
        return op.build(op.IMPLIES, *args)
    return op.build(op.IFF if first == T else name, *args)


def _about_sets(name: str, basic: str, args: list[Term]) -> Term:
    """`basic` is the type of the members."""
    first, second = _has(args[0]), _has(args[-1])

    def bind(binder: str, *bodies: Term) -> Term:
        return ranging(binder, basic, *map(Lam, bodies))

    if name in (*SIZES, UNIQUE):
        sets = (first, first)
        if isinstance(first, App) and operator(first) == op.AND:
            sets = first.args[0], first.args[1]
        number = Const("1") if name == UNIQUE else args[1]
        if number == Const("0"):
            some = bind(op.EXISTS, first)
            return op.negated(some) if name == EXACTLY else op.build(op.OR, some, op.negated(some))
        return ranging(_determiner(name), basic, number, *map(Lam, sets))
    if name == LARGER:
        return bind(op.MORE, first, second)
    if name == op.EQUALS:
        nothing = _has(spelt_out(EMPTY, Function(E, T), []))
        if nothing in (first, second):
            return op.negated(bind(op.EXISTS, second if first == nothing else first))
        return bind(op.ALL, op.build(op.IFF, first, second))
    if name in ("⊇", "⊋", HORSESHOE):
        first, second = second, first
    included = bind(op.ALL, op.build(op.IMPLIES, first, second))
    if name in ("⊆", "⊇"):
        return included
    if name == "⊈":
        return op.negated(included)
    return op.build(op.AND, included, bind(op.EXISTS, op.build(op.AND, second, op.negated(first))))


def _determiner(name: str) -> str:
    return "at_least" if name == AT_LEAST else "exactly"


def _has(set_: Term) -> Term:
    """That the variable of a new binder is a member."""
    return _applied(shift(set_, 1), [Var(0)])


def _applied(set_: Term, args: list[Term]) -> Term:
    if args and isinstance(set_, Lam):
        return call(instance(set_, args[0]), *args[1:])
    return call(set_, *args)
