"""What follows once the meaning postulates are put in: concepts give way to individuals.

With the postulates for *man* and *walk*, the sentence *a man walks* is ∃x[∃u[x = ˄u ∧ man(u)] ∧
walk(˅x)]. The concept x can only be a constant one, ˄u. So the quantifier may as well range over
the individual u, which gives ∃u[man(u) ∧ walk(u)].
"""

from collections.abc import Iterator
from itertools import count

from scopelab.logic import operators as op
from scopelab.logic.disjunctions import identified
from scopelab.logic.terms import (
    App,
    Lam,
    Term,
    Var,
    call,
    map_subterms,
    occurrences,
    operator,
    shift,
    substitute,
)

_QUANTIFIERS = (*op.QUANTIFIERS, *op.DETERMINERS)
_INDIVIDUALS = {"x": "u", "y": "v", "z": "w", "w": "u1", "s": "v1", "t": "w1"}


def simplifications(term: Term) -> Iterator[tuple[str, str, Term]]:
    """The name, a note and the result of each step that changes something."""
    for name, note, change in (
        (
            "constant concepts",
            "Only constant concepts count, so the quantifiers can range over individuals.",
            _over_individuals,
        ),
        ("identity", "∃u[u = a ∧ φ] is φ with a for u.", _without_identities),
        ("η-conversion", "λx. δ(x) is δ.", _eta_reduced),
    ):
        if (new := change(term)) != term:
            term = new
            yield name, note, term


def _held_constant(term: Term) -> int | None:
    """If `term` is ∃u[x = ˄u ∧ φ], as a noun's postulate has it: the index of x."""
    if isinstance(term, App) and operator(term) == op.EXISTS and isinstance(term.args[0], Lam):
        equation = op.conjuncts(term.args[0].body)[0]
        if isinstance(equation, App) and operator(equation) == op.EQUALS:
            concept, constant = equation.args
            if isinstance(concept, Var) and concept.index and constant == op.build(op.UP, Var(0)):
                return concept.index - 1
    return None


def _over_individuals(formula: Term) -> Term:
    """A quantified x that a noun holds constant becomes ˄u, and so does any y with x = y."""
    constant: set[int] = set()
    equated: list[tuple[int, int]] = []
    numbers = count(1)

    def walk(term: Term, binders: tuple[int, ...], rewrite: bool, number: int = 0) -> Term:
        """A first walk finds the constant concepts, and a second one `rewrite`s them.

        Quantifiers are numbered from 1 as they are met. `binders` has the number of each enclosing
        λ, innermost first, with 0 for a λ that is no quantifier's. `number` is that of `term`.
        """
        if isinstance(term, Var):
            return op.build(op.UP, term) if rewrite and binders[term.index] in constant else term
        if isinstance(term, Lam):
            hint = _INDIVIDUALS.get(term.hint, "u") if number in constant else term.hint
            return Lam(walk(term.body, (number, *binders), rewrite), hint)
        if not isinstance(term, App):
            return term
        name, first, last = operator(term), term.args[0], term.args[-1]
        index = _held_constant(term)
        if index is not None and binders[index]:
            constant.add(binders[index])
            assert isinstance(first, Lam)
            if rest := op.conjuncts(first.body)[1:]:
                body = walk(op.conjoin(rest), (0, *binders), rewrite)
                return substitute(body, Var(index))
        if name == op.EQUALS and isinstance(first, Var) and isinstance(last, Var):
            equated.append((binders[first.index], binders[last.index]))
        quantifier = next(numbers) if name in _QUANTIFIERS else 0
        args = [walk(arg, binders, rewrite, quantifier) for arg in term.args]
        inner = [arg.args[0] for arg in args if isinstance(arg, App) and operator(arg) == op.UP]
        if name == op.EQUALS and len(inner) == 2 and all([isinstance(side, Var) for side in inner]):
            args = inner
        elif name == op.DOWN and operator(args[0]) == op.UP:
            return call(inner[0], *args[1:])
        return App(term.head, tuple(args))

    walk(formula, (), rewrite=False)
    constant.update(
        [binder for pair in equated if constant & set(pair) for binder in pair if binder]
    )
    numbers = count(1)
    return walk(formula, (), rewrite=True)


def _without_identities(term: Term) -> Term:
    """∃u[man(u) ∧ john = u] becomes man(john)."""
    term = map_subterms(term, _without_identities)
    if isinstance(term, App) and operator(term) == op.EXISTS and isinstance(term.args[0], Lam):
        parts = op.conjuncts(term.args[0].body)
        for part in parts if len(parts) > 1 else ():
            if value := identified(part):
                return substitute(
                    op.conjoin([conjunct for conjunct in parts if conjunct is not part]), value
                )
    return term


def _eta_reduced(term: Term) -> Term:
    """˄λx. δ(x) becomes ˄δ. Elsewhere the λ stays, since a quantifier needs it."""
    term = map_subterms(term, _eta_reduced)
    if isinstance(term, App) and operator(term) == op.UP and isinstance(term.args[0], Lam):
        body = term.args[0].body
        is_whole = isinstance(body, App) and len(body.args) <= op.ARITY.get(operator(body), 0)
        if (
            isinstance(body, App)
            and not is_whole
            and body.args[-1] == Var(0)
            and occurrences(body, 0) == 1
        ):
            return App(term.head, (shift(call(body.head, *body.args[:-1]), -1),))
    return term
