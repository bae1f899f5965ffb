"""Coordination, which the paper leaves out. It has three forms, all written Φ.

Plain clauses and functors are joined pointwise: *sings and swims* is λx. sing(x) ∧ swim(x).

Towers over them are first lowered, and the result is lifted again. So the subject of *entered and
didn't sit down* is evaluated once, and only an indefinite can leave a conjunct.

Noun phrases, and clauses that share an object on their right, get the same continuation instead.
*A critic admires every student and every teacher* may thus be about two groups of critics.
"""

from collections.abc import Container, Mapping

from scopelab.grammar.agreement import without_features
from scopelab.grammar.categories import (
    FORWARD,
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
from scopelab.grammar.features import Bindings, Features, is_variable
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers.combinators import Chain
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


def coordination(
    left: Category,
    coordinator: Conj,
    right: Category,
    conjoinable: Mapping[str, int],
    adjuncts: Container[str],
) -> Step | None:
    """Φ: X conj X ⇒ X. `conjoinable` has the atoms whose types end in t, with their arities."""
    if not all(map(takes_clausal_scope, levels(left) + levels(right))):
        return None
    monadic = is_monadic(bottom(left)) or is_monadic(bottom(right))
    first, second = (as_monadic(bottom(conjunct), monadic) for conjunct in (left, right))
    joined = _joined(first, coordinator, second)
    if joined is None:
        return None
    category, bindings = joined
    join = rule.JOIN_COMPUTATIONS if coordinator.monadic else rule.JOIN_VALUES
    height = max(len(levels(left)), len(levels(right)))
    end = saturated(category)
    if not coordinator.pattern and isinstance(end, Atom) and end.name in conjoinable:
        arguments = gaps(category) + conjoinable[end.name]
        chain = (*_lowered(left, right, arguments), *(rule.SHARE_ARGUMENT,) * arguments)
        if not height:
            closing = (join,) if monadic else (rule.AS_TRUTH_VALUE, join)
            return Step((rule.COORDINATE, *chain, *closing), category, bindings)
        if not _lacks_only_what_follows(category, adjuncts):
            lifting = rule.RESET_CONJUNCTS.via(rule.monadic_lift(arguments))
            tower = Tower(MONADIC_S, MONADIC_S, as_monadic(category, False))
            return Step((lifting, *chain, join), tower, bindings)
    height = height or 1
    chain = (
        rule.ADAPT_LEFT.via(*_padding(left, height, monadic)),
        rule.ADAPT_RIGHT.via(*_padding(right, height, monadic)),
        rule.SHARE_CONTINUATION,
        join,
    )
    for _ in range(height):
        category = Tower(MONADIC_S, MONADIC_S, category)
    return Step(chain, category, bindings)


def shares_right_node(category: Category, adjuncts: Container[str]) -> bool:
    """Whether conjuncts of `category` would share an object, as in *Ada read and Bruno wrote*."""
    functor = bottom(category)
    return (
        isinstance(functor, Slash)
        and functor.direction == FORWARD
        and is_atom(saturated(functor), S)
        and not (isinstance(functor.argument, Atom) and functor.argument.name in adjuncts)
    )


def _lacks_only_what_follows(category: Category, adjuncts: Container[str]) -> bool:
    """S/NP has its subject already, and (S\\NP)/NP has not."""
    if not shares_right_node(category, adjuncts):
        return False
    assert isinstance(category, Slash)
    return is_atom(category.result, S) or _lacks_only_what_follows(category.result, adjuncts)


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
    # Where the coordinator has a variable, the conjuncts need not agree, and the first one decides.
    free = [name for name, value in coordinator.features if is_variable(value)]
    fixed = tuple([pair for pair in coordinator.features if pair[0] not in free])
    first, second = _ending_in(fixed, first), _ending_in(fixed, without_features(free, second))
    bindings = unify(first, second, {})
    return None if bindings is None else (_merged(first, second), bindings)


def _ending_in(features: Features, category: Category) -> Category:
    if isinstance(category, Slash):
        return category._replace(result=_ending_in(features, category.result))
    if isinstance(category, Atom) and category.name == S:
        return category._replace(features=tuple(sorted(dict(category.features + features).items())))
    return category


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
    present, value = len(levels(conjunct)), bottom(conjunct)
    last = rule.unit(gaps(value)) if monadic and not is_monadic(value) else rule.IDENTITY
    return (rule.PURE_LIFT,) * (height - present) + (rule.UNDER_LEVEL,) * present + (last,)


def _lowered(left: Category, right: Category, arguments: int) -> Chain:
    """Makes each conjunct a function from so many arguments to a computation."""

    def lowering(conjunct: Category) -> Chain:
        last = rule.IDENTITY if is_monadic(bottom(conjunct)) else rule.unit(arguments)
        return (*(rule.fill_hole(arguments),) * len(levels(conjunct)), last)

    return rule.ADAPT_LEFT.via(*lowering(left)), rule.ADAPT_RIGHT.via(*lowering(right))
