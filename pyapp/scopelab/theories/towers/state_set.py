"""The State.Set monad (section 4): sequence reduction, and the lifting of a gapped clause.

States are implicit. A computation in normal form is a *set* {⟨value, referents⟩ | conditions},
held as a chain of referents and conditions that ends in η(value).
"""

from collections.abc import Callable

from scopelab.base.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.reduction import apply
from scopelab.logic.terms import App, Const, Lam, Term, Var, occurrences, operator, shift

# LIFT(λx….m, k) hands k the property that m computes. No lambda term can do that.
LIFT = "↑"
# What a modifier is given in place of its noun while it is reset. ⊤ ∧ φ reduces to φ.
TRUTH = "⊤"


def is_set(term: Term) -> bool:
    return operator(term) in op.SET_PARTS


def unchain(term: Term) -> tuple[list[App], Term]:
    """The referents and conditions of a set, in order, and its value, which is under them."""
    links = []
    while isinstance(term, App) and operator(term) != op.UNIT:
        links.append(term)
        rest = term.args[-1]
        term = rest.body if isinstance(rest, Lam) else rest
    assert isinstance(term, App)
    return links, term.args[0]


def _chain(links: list[App], rest: Term) -> Term:
    for link in reversed(links):
        last = link.args[-1]
        args = (Lam(rest, last.hint),) if isinstance(last, Lam) else (link.args[0], rest)
        rest = App(link.head, args)
    return rest


def then(first: Term, rest: Callable[[Term, int], Term]) -> Term:
    """The effects of the set `first`, then `rest` of its value and its number of referents."""
    links, value = unchain(first)
    return _chain(links, rest(value, sum(operator(link) == op.REFERENT for link in links)))


def reduce_sequences(term: Term, budget: Budget) -> Term:
    """Example (6), everywhere: the value is substituted, and referents and conditions combine."""
    if isinstance(term, Lam):
        body = reduce_sequences(term.body, budget)
        return term if body is term.body else Lam(body, term.hint)
    if not isinstance(term, App) or term.depth == 2:
        return term
    budget.spend()
    head, name = term.head, operator(term)
    args = tuple([reduce_sequences(arg, budget) for arg in term.args])
    first, last = args[0], args[-1]
    if name == LIFT:
        return _bind(op.build(op.BIND, _property(first, budget), last), budget)
    if name == op.AND and TRUTH in (first.key(), last.key()):
        return last if first.key() == TRUTH else first
    if name == op.GIVEN and is_set(first):
        return then(first, lambda value, new: App(head, (value, shift(last, new))))
    value = first.args[0] if isinstance(first, App) and operator(first) == op.UNIT else None
    if name == op.WHETHER and value and operator(value) == op.WHICH:
        return value  # its clause offers alternatives of its own
    if name == op.HOLDS and value:
        return value
    if any([new is not old for new, old in zip(args, term.args, strict=True)]):
        term = App(head, args)
    return _bind(term, budget) if name == op.BIND else term


def _bind(term: App, budget: Budget) -> Term:
    """m ⊸ λv.π. While π still waits for a continuation, m stays in view, as in Figure 5c."""
    first, rest = term.args
    if isinstance(first, App) and operator(first) == op.BIND:
        # Associativity, so that every bracketing of a long coordination has one meaning.
        earliest, middle = first.args
        if isinstance(middle, Lam):
            later = _bind(App(term.head, (middle.body, shift(rest, 1))), budget)
            return App(first.head, (earliest, Lam(later, middle.hint)))
    is_pure = operator(first) == op.UNIT
    if is_pure or (is_set(first) and isinstance(rest, Lam) and is_set(rest.body)):
        return then(first, lambda value, new: apply(shift(rest, new), (value,), budget))
    return term


def _property(gapped: Term, budget: Budget) -> Term:
    """λx.{⟨φ, y⟩ | c} as {⟨λx.φ, y⟩ | c}, which is how an indefinite leaves a relative clause.

    If a condition depends on the gap, the referents cannot leave, and are closed off inside.
    """
    hints = []
    while isinstance(gapped, Lam):
        hints.append(gapped.hint)
        gapped = gapped.body
    if not hints:
        return gapped

    def abstract(body: Term) -> Term:
        for hint in reversed(hints):
            body = Lam(body, hint)
        return body

    gaps = len(hints)
    if is_set(gapped):
        links, value = unchain(gapped)
        effects = _chain(links, op.build(op.UNIT, Const("")))
        if not any(occurrences(effects, gap) for gap in range(gaps)):
            referents = sum(operator(link) == op.REFERENT for link in links)
            # Swap the binders: the gaps were outside the referents, and now go inside.
            opened = abstract(value)
            for _ in range(referents):
                opened = Lam(opened)
            swapped = [*range(gaps - 1, -1, -1), *range(gaps + referents - 1, gaps - 1, -1)]
            value = apply(shift(opened, gaps + referents), [Var(i) for i in swapped], budget)
            outer, _ = unchain(shift(effects, -gaps))
            return _chain(outer, op.build(op.UNIT, abstract(value)))
    return op.build(op.UNIT, abstract(op.build(op.HOLDS, gapped)))
