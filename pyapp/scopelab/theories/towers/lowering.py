"""Lowering, monadic lifting and reset (Figure 3), as they act on categories."""

from collections.abc import Container
from functools import lru_cache
from typing import NamedTuple

from scopelab.grammar.categories import (
    Atom,
    Category,
    Dependent,
    Slash,
    Tower,
    bottom,
    levels,
    map_values,
    unify,
    with_bottom,
)
from scopelab.grammar.features import Bindings
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers.combinators import Chain

S, NP, N = "S", "NP", "N"
# Values of features that are marks: a clause is negative, or a level stays in its clause.
NEG, LOCAL = "neg", "local"
MONADIC_S = Atom(S, monadic=True)


class Step(NamedTuple):
    """A chain of rules, the category that it gives, and what that fixes about features."""

    rules: Chain
    category: Category
    bindings: Bindings


def is_atom(category: Category, name: str) -> bool:
    return isinstance(category, Atom) and category.name == name


def has_mark(mark: str, category: Category) -> bool:
    """A tower has the marks of its result, and a functor those of what it gives in the end."""
    if isinstance(category, Tower | Slash):
        return has_mark(mark, category.result)
    return isinstance(category, Atom) and mark in dict(category.features).values()


@lru_cache(maxsize=4096)
def unmarked(category: Category) -> Category:
    """`category` as the chart has it. What these values say is kept in a sign's marks."""
    return map_values(category, lambda value: None if value in (NEG, LOCAL) else value)


def takes_clausal_scope(level: Tower) -> bool:
    """Whether the level is S|S."""
    return is_atom(level.result, S) and is_atom(level.scope, S)


def gaps(category: Category) -> int:
    """How many arguments `category` lacks."""
    return 1 + gaps(category.result) if isinstance(category, Slash) else 0


def slashes_of(category: Category) -> list[Slash]:
    """One for each argument, in the order in which they are taken."""
    slashes = []
    while isinstance(category, Slash):
        slashes.append(category)
        category = category.result
    return slashes


def saturated(category: Category) -> Category:
    """What `category` gives once it has all its arguments."""
    return saturated(category.result) if isinstance(category, Slash) else category


def is_monadic(category: Category) -> bool:
    """Whether `category` has type Mt, or gives that in the end."""
    result = saturated(category)
    return isinstance(result, Atom) and result.monadic


def as_monadic(category: Category, monadic: bool = True) -> Category:
    """`category` ending in Mt, or in t."""
    if isinstance(category, Slash):
        return category._replace(result=as_monadic(category.result, monadic))
    return category._replace(monadic=monadic) if isinstance(category, Atom) else category


def lower(tower: Tower, bindings: Bindings, most_gaps: int = 1) -> Step | None:
    """↓: all levels at once, from the inside out.

        X | S          S | S
        ─────  ⇒ X     ───── ⇒ S/NP     and likewise S\\NP
          S            S/NP

    Once an inner level has given a gapped clause or a tower, its argument moves outside.
    """
    result = bottom(tower)
    # S/N is a determiner that still lacks its noun, and no clause with a gap.
    missing = [slash.argument for slash in slashes_of(result)]
    are_gaps = all([isinstance(gap, Atom) and gap.name not in (S, N) for gap in missing])
    if not (is_atom(saturated(result), S) and are_gaps and len(missing) <= most_gaps):
        return None
    chain: Chain = (rule.IDENTITY if is_monadic(result) else rule.unit(gaps(result)),)
    result = as_monadic(result)
    for level in reversed(levels(tower)):
        if isinstance(result, Dependent):  # only a binder on the pronoun's own level binds it
            return None
        if (extended := unify(level.scope, result, bindings)) is not None:
            chain, bindings = (rule.fill_hole(0), *chain), extended
            if level.result != MONADIC_S or not is_atom(result, S):
                result = level.result
        elif not takes_clausal_scope(level):
            return None
        elif isinstance(result, Slash) and is_atom(saturated(result), S):
            chain = (rule.fill_hole(gaps(result)), *chain)
        elif isinstance(result, Tower) and is_atom(result.result, S):
            chain = (rule.FILL_HOLE_UNDER_CONTINUATION, *chain)
        else:
            return None
    return Step(chain, result, bindings)


def lift(category: Category, bindings: Bindings) -> Step:
    """↑: a bottom of type Mt becomes a new lowest level, with a plain value beneath it."""
    computation = bottom(category)
    chain = (rule.UNDER_LEVEL,) * len(levels(category)) + (rule.monadic_lift(gaps(computation)),)
    lifted = Tower(MONADIC_S, MONADIC_S, as_monadic(computation, False))
    return Step(chain, with_bottom(category, lifted), bindings)


def reset(tower: Tower, bindings: Bindings) -> Step | None:
    """↓ then ↑. A true quantifier's scope is closed off, and an indefinite's effect survives."""
    lowered = lower(tower, bindings, most_gaps=2)  # a gerund may lack its subject and a modifier
    if lowered is None or not is_monadic(lowered.category):
        return None
    lifted = lift(lowered.category, lowered.bindings)
    return lifted._replace(rules=(rule.AFTERWARDS.via(*lifted.rules), *lowered.rules))


def restrict(tower: Tower, properties: Container[str]) -> Step | None:
    """R: the reset of a noun or a modifier. `properties` are the atoms of type e → t.

    S | S        S | S
    ─────   ⇒    ─────     with ¬∃y[hat(y) ∧ [ ]] moving from the top to the bottom,
    N \\ N        N \\ N     and there to the side of the noun: λp x. p(x) ∧ ¬∃y[…]
    """
    phrase = bottom(tower)
    parts = (phrase.result, phrase.argument) if isinstance(phrase, Slash) else (phrase,)
    if not all([isinstance(part, Atom) and part.name in properties for part in parts]):
        return None
    if not all(map(takes_clausal_scope, levels(tower))):
        return None
    lowering = (rule.fill_hole(1),) * len(levels(tower))
    lifting: Chain = (rule.monadic_lift(1),)
    if isinstance(phrase, Slash):
        lowering += (rule.WITHOUT_NOUN,)
        lifting = (rule.AFTERWARDS.via(rule.UNDER_LEVEL, rule.WITH_NOUN), *lifting)
    chain = (rule.RESTRICT.via(rule.AFTERWARDS.via(*lifting), *lowering, rule.unit(1)),)
    return Step(chain, Tower(MONADIC_S, MONADIC_S, phrase), {})


def bottom_wants_computation(category: Category) -> bool:
    """Whether `category` acts as an operator on its next argument, as *if* and *think* do."""
    functor = bottom(category)
    return isinstance(functor, Slash) and is_monadic(functor.argument)
