"""Coordination, which the paper leaves out.

Like towers get the same continuation, and their results are sequenced. A conjunct's own tower
is never lifted over the coordinator, so its quantifiers stay inside that conjunct.
"""

from collections.abc import Iterator, Mapping

from scopelab.grammar.categories import (
    Atom,
    Category,
    Conj,
    Slash,
    Tower,
    apart,
    bottom,
    levels,
    map_parts,
    parts,
    unify,
)
from scopelab.grammar.features import Bindings
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers.combinators import Chain, Rule
from scopelab.theories.towers.lowering import (
    MONADIC_S,
    S,
    Step,
    as_monadic,
    gaps,
    is_atom,
    is_monadic,
    saturated,
    takes_clausal_scope,
)


def coordinations(
    left: Category, coordinator: Conj, right: Category, conjoinable: Mapping[str, int]
) -> Iterator[Step]:
    """Φ: X conj X ⇒ X. `conjoinable` has the atoms whose types end in t, with their arities."""
    if not all(map(takes_clausal_scope, levels(left) + levels(right))):
        return
    monadic = is_monadic(bottom(left)) or is_monadic(bottom(right))
    first, second = (as_monadic(bottom(conjunct), monadic) for conjunct in (left, right))
    joined = _joined(first, coordinator, second)
    if joined is None:
        return
    category, bindings = joined
    join = rule.JOIN_COMPUTATIONS if coordinator.monadic else rule.JOIN_VALUES
    height = max(len(levels(left)), len(levels(right)))
    end = saturated(category)
    if not height and not coordinator.pattern and isinstance(end, Atom) and end.name in conjoinable:
        yield Step(_pointwise(left, right, conjoinable[end.name], join), category, bindings)
        return
    height = height or 1
    chain = (
        rule.ADAPT_LEFT.via(*_padding(left, height, monadic)),
        rule.ADAPT_RIGHT.via(*_padding(right, height, monadic)),
        rule.SHARE_CONTINUATION,
        join,
    )
    for _ in range(height):
        category = Tower(MONADIC_S, MONADIC_S, category)
    yield Step(chain, category, bindings)


def _joined(
    first: Category, coordinator: Conj, second: Category
) -> tuple[Category, Bindings] | None:
    """A bare `conj` joins like clauses and functors. Other atoms need a pattern."""
    if coordinator.pattern:
        conjunct, result = (apart(part, "″") for part in coordinator.pattern)
        bindings = unify(conjunct, first, {})
        bindings = None if bindings is None else unify(conjunct, second, bindings)
        return None if bindings is None else (result, bindings)
    if not (isinstance(first, Slash) or is_atom(first, S)):
        return None
    bindings = unify(first, second, {})
    return None if bindings is None else (_merged(first, second), bindings)


def _merged(first: Category, second: Category) -> Category:
    """One of two matching categories, with the features and island marks of both."""
    if isinstance(first, Atom) and isinstance(second, Atom):
        return first._replace(
            features=tuple(sorted(dict(second.features + first.features).items()))
        )
    others = iter(parts(second))
    merged = map_parts(first, lambda part: _merged(part, next(others)))
    if isinstance(merged, Slash) and isinstance(second, Slash):
        return merged._replace(
            island=merged.island or second.island, sealed=merged.sealed or second.sealed
        )
    return merged


def _padding(conjunct: Category, height: int, monadic: bool) -> Chain:
    """Lifts `conjunct` to `height`, and gives its bottom η if the other conjunct's has it."""
    own, value = len(levels(conjunct)), bottom(conjunct)
    last = rule.unit(gaps(value)) if monadic and not is_monadic(value) else rule.IDENTITY
    return (rule.PURE_LIFT,) * (height - own) + (rule.UNDER_LEVEL,) * own + (last,)


def _pointwise(left: Category, right: Category, extra: int, join: Rule) -> Chain:
    """Plain conjuncts need no lifting: *a student sings and swims* is about one student."""
    arguments = gaps(left) + extra
    first, second = (
        rule.IDENTITY if is_monadic(conjunct) else rule.unit(arguments)
        for conjunct in (left, right)
    )
    closing = () if is_monadic(left) or is_monadic(right) else (rule.AS_TRUTH_VALUE,)
    return (
        rule.COORDINATE,
        rule.ADAPT_LEFT.via(first),
        rule.ADAPT_RIGHT.via(second),
        *(rule.SHARE_ARGUMENT,) * arguments,
        *closing,
        join,
    )
