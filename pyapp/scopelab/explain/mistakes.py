"""Names the mistake in a wrong answer, by finding the small change that would make it right.

>>> from scopelab.logic.reader import read_term
>>> wanted = read_term("∀x[cat(x) → see(x, ada)]")
>>> print(diagnose(read_term("∀y[cat(y) → see(ada, y)]"), wanted, Budget()))
The arguments of “see” are in the wrong order.

A mistake is named only if mending it gives a term that is known to mean what is wanted. The terms
may be of any one type, and in any notation's constants.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations, islice, product
from typing import NamedTuple

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.canonical import meaning_key
from scopelab.logic.contexts import is_clause
from scopelab.logic.signature import is_over_events, width_of
from scopelab.logic.terms import (
    App,
    Const,
    Lam,
    Term,
    Var,
    occurrences,
    operator,
    respelt,
    shift,
    substitute,
)

AND_FOR_IF = (
    "Under ∀ you have ∧ where → is needed. With ∧, the formula says that everything there is meets "
    "both sides. With →, it speaks only of those that meet the left side."
)
IF_FOR_AND = (
    "Under ∃ you have → where ∧ is needed. With →, anything that fails the left side is enough to "
    "make the formula true."
)
CONVERSE = "The two sides of a → are the wrong way round. The condition goes on the left."
NEGATION_MISSING = "A negation is missing."
NEGATION_SPARE = "There is one negation too many."
NEGATION_MISPLACED = "A negation is in the wrong place. Ask just what is being denied."
WRONG_SCOPE = "The quantifiers take scope in the wrong order. Ask which depends on which."
_OF_NEGATION = (NEGATION_MISSING, NEGATION_SPARE, NEGATION_MISPLACED)
_JOINT = {op.ALL: op.IMPLIES, op.EXISTS: op.AND}
_MOST_MENDINGS = 300


class Mending(NamedTuple):
    mistake: str
    term: Term


class _Restricted(NamedTuple):
    """∀x[R → S], ∃x[R ∧ S], or most x[R][S]. Its parts are under the variable."""

    head: Const
    letter: str
    restrictor: Term | None
    scope: Term

    def whole(self) -> Term:
        name = self.head.name
        if name not in _JOINT:
            assert self.restrictor
            return App(self.head, (Lam(self.restrictor, self.letter), Lam(self.scope, self.letter)))
        body = self.scope
        if self.restrictor:
            body = op.build(_JOINT[name], self.restrictor, self.scope)
        return App(self.head, (Lam(body, self.letter),))


def diagnose(answer: Term, wanted: Term, budget: Budget) -> str:
    """Whole sentences, or nothing."""
    found = nearest_by_mending(answer, [wanted], budget)
    return found[1] if found else ""


def nearest_by_mending(
    answer: Term,
    wanted: Sequence[Term],
    budget: Budget,
    is_proved: Callable[[Term, int], bool] | None = None,
) -> tuple[int, str] | None:
    """The number of a `wanted` term that one or two changes give, and the mistakes that they mend.

    `is_proved` may show that a mended term is the one of some number, where their forms do not.
    """
    with suppress(LimitError):
        keys = [meaning_key(term, budget) for term in wanted]
        once = list(islice(_mendings(answer), _MOST_MENDINGS))
        for mistake, term in once:
            if (key := meaning_key(term, budget)) in keys:
                return keys.index(key), mistake
        proving = budget.portion(0.5)
        for (mistake, term), number in product(once, range(len(wanted))):
            if is_proved and not proving.is_spent() and is_proved(term, number):
                return number, mistake
        for first, half_mended in once:
            for second, term in _mendings(half_mended):
                budget.spend(term.size)
                if first in _OF_NEGATION and second in _OF_NEGATION:
                    continue  # ¬∀x¬ is ∃x, but the mistake is then the quantifier
                if (key := meaning_key(term, budget)) in keys:
                    return keys.index(key), " ".join(dict.fromkeys([first, second]))
    return None


def _mendings(term: Term) -> Iterator[Mending]:
    """The likelier mistakes come first, since two changes may have one effect."""
    for change in (_connective, _arguments, _fewer_negations, _more_negations):
        yield from _anywhere(term, change)
    for _, bare in _anywhere(term, _fewer_negations):
        for _, moved in _anywhere(bare, _more_negations):
            yield Mending(NEGATION_MISPLACED, moved)
    for change in (_quantifier, _scope, _other_connective):
        yield from _anywhere(term, change)


_Change = Callable[[Term, str], Iterator[Mending]]


def _anywhere(
    term: Term, change: _Change, under: str = "", is_formula: bool = True
) -> Iterator[Mending]:
    """`change` at each formula within `term`. It is told the quantifiers that this is `under`."""
    if isinstance(term, Lam):
        for mistake, body in _anywhere(term.body, change, under, is_formula):
            yield Mending(mistake, Lam(body, term.hint))
        return
    name = operator(term)
    if is_formula and name != op.IOTA:
        yield from change(term, under)
    if not isinstance(term, App):
        return
    joins_formulas = name in (op.NOT, *op.CONNECTIVES)
    under += name if name in op.QUANTIFIERS else ""
    for place, arg in enumerate(term.args):
        is_one = joins_formulas or isinstance(arg, Lam) or is_clause(arg)
        for mistake, part in _anywhere(arg, change, under, is_one):
            yield Mending(
                mistake, App(term.head, (*term.args[:place], part, *term.args[place + 1 :]))
            )


def _splits(conjunction: Term) -> Iterator[tuple[Term, Term]]:
    parts = op.conjuncts(conjunction)
    for cut in range(len(parts) - 1, 0, -1):
        yield op.conjoin(parts[:cut]), op.conjoin(parts[cut:])


def _connective(term: Term, under: str) -> Iterator[Mending]:
    if operator(term) == op.AND and op.ALL in under:
        for left, right in _splits(term):
            yield Mending(AND_FOR_IF, op.build(op.IMPLIES, left, right))
    if isinstance(term, App) and operator(term) == op.IMPLIES:
        if op.EXISTS in under:
            yield Mending(IF_FOR_AND, op.build(op.AND, *term.args))
        yield Mending(CONVERSE, op.build(op.IMPLIES, *term.args[::-1]))


def _other_connective(term: Term, _: str) -> Iterator[Mending]:
    name = operator(term)
    if isinstance(term, App) and name in op.CONNECTIVES:
        for left, right in _splits(term) if name == op.AND else [term.args]:
            for other in op.CONNECTIVES:
                if other != name:
                    yield Mending(
                        f"You have {name} where {other} is needed.", op.build(other, left, right)
                    )


def _arguments(term: Term, _: str) -> Iterator[Mending]:
    name = operator(term)
    if not isinstance(term, App) or (name in op.ARITY and name not in op.PROPORTIONAL):
        return
    whose = f"“{name}”" if name else "a relation"
    mistake = f"The arguments of {whose} are in the wrong order."
    is_a_tuple = len(term.args) == 1 and operator(term.args[0]) == op.PAIR
    holder = term.args[0] if is_a_tuple else term
    assert isinstance(holder, App)
    for first, second in combinations(range(len(holder.args)), 2):
        args = list(holder.args)
        args[first], args[second] = args[second], args[first]
        if is_clause(args[first]) == is_clause(args[second]):
            swapped = App(holder.head, tuple(args))
            yield Mending(mistake, App(term.head, (swapped,)) if is_a_tuple else swapped)


def _fewer_negations(term: Term, _: str) -> Iterator[Mending]:
    if operator(term) == op.NOT:
        yield Mending(NEGATION_SPARE, op.negated(term))


def _more_negations(term: Term, _: str) -> Iterator[Mending]:
    if operator(term) != op.NOT:
        yield Mending(NEGATION_MISSING, op.negated(term))


def _ways_to_restrict(term: Term) -> Iterator[_Restricted]:
    """The ways to take a quantified formula apart. A student may have either ∧ or → in it."""
    name = operator(term)
    if not (isinstance(term, App) and isinstance(term.head, Const) and name in op.BINDERS):
        return
    first, last = term.args[0], term.args[-1]
    if not (isinstance(first, Lam) and isinstance(last, Lam)) or width_of(term) > 1:
        return
    if name in op.PROPORTIONAL:
        yield _Restricted(term.head, last.hint, first.body, last.body)
    elif name in op.QUANTIFIERS:
        body = last.body
        if isinstance(body, App) and operator(body) == op.IMPLIES:
            yield _Restricted(term.head, last.hint, body.args[0], body.args[1])
        for restrictor, scope in _splits(body):
            yield _Restricted(term.head, last.hint, restrictor, scope)
        yield _Restricted(term.head, last.hint, None, body)


def _quantifier(term: Term, _: str) -> Iterator[Mending]:
    for parts in _ways_to_restrict(term):
        name = parts.head.name
        others = (*op.QUANTIFIERS, "most") if parts.restrictor else op.QUANTIFIERS
        for other in others:
            if other != name and not is_over_events(term):
                mistake = f"The quantifier that binds {parts.letter} should not be {name}."
                yield Mending(
                    mistake, parts._replace(head=respelt(parts.head, other, None)).whole()
                )


def _scope(term: Term, _: str) -> Iterator[Mending]:
    """Q x[R][Q′ y[R′][S]] becomes Q′ y[R′][Q x[R][S]], if R′ does not speak of x."""
    for outer in _ways_to_restrict(term):
        for inner in _ways_to_restrict(outer.scope):
            if inner.restrictor and occurrences(inner.restrictor, 1):
                continue
            lowered = outer._replace(
                restrictor=outer.restrictor and shift(outer.restrictor, 1, 1),
                scope=substitute(shift(inner.scope, 1, 2), Var(1)),
            )
            restrictor = inner.restrictor and shift(inner.restrictor, -1, 1)
            raised = inner._replace(restrictor=restrictor, scope=lowered.whole())
            yield Mending(WRONG_SCOPE, raised.whole())
