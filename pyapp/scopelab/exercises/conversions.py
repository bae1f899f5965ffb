"""The λ-conversions that a term allows, and the ways in which students get one wrong.

A slip is made with names, so it is simulated with names. In (λx. ∃y[love(x, y)])(y), writing y for
each x gives ∃y[love(y, y)], and reading that back shows that the argument has been captured.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.logic.names import fresh
from scopelab.logic.reduction import undone
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Var,
    call,
    map_subterms,
    occurrences,
    shift,
    substitute,
    subterms,
)

# A term with many redexes has very many reducts.
_MOST_REDUCTS = 3_000


class Redex(NamedTuple):
    """An application that can be reduced, and the names of the binders around it, innermost first.

    `replaced_by` gives the whole term with something else in its place.
    """

    term: App
    scope: tuple[str, ...]
    replaced_by: Callable[[Term], Term]

    def converted(self) -> Term:
        """The whole term after this step."""
        head, (first, *rest) = self.term.head, self.term.args
        if isinstance(head, Lam):
            return self.replaced_by(call(substitute(head.body, first), *rest))
        assert isinstance(head, Const)
        return self.replaced_by(call(undone(head, first) or first, *rest))


class Slip(NamedTuple):
    """The whole `term` that a wrong step leads to, and what to tell a student who wrote it."""

    term: Term
    reason: str


def redexes(
    term: Term, scope: tuple[str, ...] = (), whole: Callable[[Term], Term] = lambda term: term
) -> list[Redex]:
    """Outermost and leftmost first."""
    if isinstance(term, Lam):
        hint = term.hint
        return redexes(term.body, (hint, *scope), lambda body: whole(Lam(body, hint)))
    if not isinstance(term, App):
        return []
    head, parts = term.head, (term.head, *term.args)
    is_redex = isinstance(head, Lam) or (isinstance(head, Const) and undone(head, term.args[0]))
    found = [Redex(term, scope, whole)] if is_redex else []

    def with_part(place: int, part: Term) -> Term:
        return whole(call(*parts[:place], part, *parts[place + 1 :]))

    for place, part in enumerate(parts):
        found += redexes(part, scope, partial(with_part, place))
    return found


def steps_between(start: Term, end: Term, budget: Budget) -> int | None:
    """The fewest conversions from `start` to `end`, two terms with one normal form.

    None if there is no way. If there are too many to try, it is the number that were tried.
    """
    seen, level, steps = {start}, [start], 0
    while level and end not in seen:
        steps += 1
        following = []
        for term in level:
            for redex in redexes(term):
                budget.spend(term.size)
                if (reduct := redex.converted()) not in seen:
                    seen.add(reduct)
                    following.append(reduct)
            if len(seen) > _MOST_REDUCTS and steps > 1:
                return steps
        level = following
    return steps if end in seen else None


def capture(redex: Redex) -> Slip | None:
    """What comes of the step if no variable is renamed first, if that is wrong."""
    function, (argument, *rest) = redex.term.head, redex.term.args
    if not isinstance(function, Lam):
        return None
    body = _named(function.body, ("", *redex.scope))
    named_argument = _named(argument, redex.scope)
    written = _closed(_written_for("", named_argument, body), redex.scope)
    if written == substitute(function.body, argument):
        return None
    around = _binders_around(function.body, 0)
    name = next((name for name in free_names(_closed(named_argument, ())) if name in around), "")
    if not name:
        return None
    return Slip(
        redex.replaced_by(call(written, *rest)),
        f"The variable {name} has been captured. It was free in the argument, but where it has "
        f"landed another binder of {name} binds it. First rename that binder's {name} to a new "
        "letter, and then convert.",
    )


def renamed(redex: Redex) -> Term:
    """The whole term, with new letters for the binders that would capture part of the argument."""
    function, args = redex.term.head, redex.term.args
    assert isinstance(function, Lam)
    clashing = free_names(_closed(_named(args[0], redex.scope), ()))
    taken = {*redex.scope, *free_names(redex.term), *bound_names(redex.term)}

    def rename(term: Term) -> Term:
        if isinstance(term, Lam) and term.hint in clashing:
            letter = fresh(term.hint, taken)
            taken.add(letter)
            return Lam(rename(term.body), letter)
        return map_subterms(term, rename)

    return redex.replaced_by(call(Lam(rename(function.body), function.hint), *args))


def slips(redex: Redex) -> Iterator[Slip]:
    function, (argument, *rest) = redex.term.head, redex.term.args
    if not isinstance(function, Lam):
        return
    name, body = function.hint, function.body
    if captured := capture(redex):
        yield captured
    if isinstance(body, Lam):
        reason = (
            f"The arguments have gone to the wrong variables. The outermost λ, here λ{name}, "
            "goes first, and it takes the first argument: the one that stands next to the function."
        )
        inner_first = Lam(substitute(body.body, shift(argument, 1)), name)
        yield Slip(redex.replaced_by(call(inner_first, *rest)), reason)
    if rest:
        reason = f"λ{name} takes the first argument, which stands next to the function."
        swapped = call(substitute(body, rest[0]), argument, *rest[1:])
        yield Slip(redex.replaced_by(swapped), f"The wrong argument has gone first. {reason}")
    kept = Lam(shift(substitute(body, argument), 1), name)
    reason = f"λ{name} is still there. Once its argument is put in, the λ and the argument both go."
    yield Slip(redex.replaced_by(call(kept, *rest)), reason)
    yield Slip(redex.replaced_by(call(kept, argument, *rest)), reason)
    if name in bound_names(body):
        on_paper = _named(body, (name, *redex.scope))
        everywhere = _written_for(name, _named(argument, redex.scope), on_paper)
        yield Slip(
            redex.replaced_by(call(_closed(everywhere, redex.scope), *rest)),
            f"An inner binder has its own {name}. Replace only those that λ{name} itself binds.",
        )
    if isinstance(body, Lam):
        return
    yield Slip(
        redex.replaced_by(call(argument, *rest)),
        f"That is only the argument. Keep the body of the function, with the argument for {name}.",
    )


def bound_names(term: Term) -> list[str]:
    return [part.hint for part in subterms(term) if isinstance(part, Lam)]


def free_names(term: Term) -> list[str]:
    return [part.name for part in subterms(term) if isinstance(part, Free)]


def _binders_around(term: Term, index: int) -> set[str]:
    """The names of the binders in `term` that have the variable `index` in their scope."""
    if isinstance(term, Lam):
        is_inside = occurrences(term, index) > 0
        return {term.hint, *_binders_around(term.body, index + 1)} if is_inside else set()
    parts = (term.head, *term.args) if isinstance(term, App) else ()
    return {name for part in parts for name in _binders_around(part, index)}


def _named(term: Term, scope: tuple[str, ...]) -> Term:
    """`term` as it stands on paper: each variable is only a name."""
    if isinstance(term, Var):
        return Free(scope[term.index])
    inner = (term.hint, *scope) if isinstance(term, Lam) else scope
    return map_subterms(term, lambda part: _named(part, inner))


def _closed(term: Term, scope: tuple[str, ...]) -> Term:
    """The reverse of `_named`: each name goes to the nearest binder that has it."""
    if isinstance(term, Free) and term.name in scope:
        return Var(scope.index(term.name))
    inner = (term.hint, *scope) if isinstance(term, Lam) else scope
    return map_subterms(term, lambda part: _closed(part, inner))


def _written_for(name: str, value: Term, term: Term) -> Term:
    if isinstance(term, Free) and term.name == name:
        return value
    return map_subterms(term, lambda part: _written_for(name, value, part))
