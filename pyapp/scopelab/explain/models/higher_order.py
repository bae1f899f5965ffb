"""The arguments that are no individuals: clauses, properties and quantifiers, in any notation.

Towers writes `try(john, find(john, x))`, and PTQ `try_to(john, ˄λz. find(˅z, x))`. Both come down
to a holder and a clause.
"""

from collections.abc import Sequence

from scopelab.base.errors import ScopelabError
from scopelab.base.limits import Budget
from scopelab.explain.models.glosses import split_name
from scopelab.grammar.postulates import CLAUSE, INDIVIDUAL, QUANTIFIER
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause
from scopelab.logic.printer import show
from scopelab.logic.reduction import apply
from scopelab.logic.signature import CONCEPT, EVENT, TIME, instance, type_of
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Var,
    call,
    map_subterms,
    operator,
    subterms,
    word_of,
)

PROPERTY = "property"
_PROBE = Free("{probe}")


class UntranslatableError(ScopelabError):
    def __init__(self, term: Term, reason: str = "") -> None:
        super().__init__(reason or f"{show(term)} is beyond first-order logic, even with worlds")


def kind_of(argument: Term) -> str:
    """`INDIVIDUAL`, `CLAUSE`, `PROPERTY` or `QUANTIFIER`. A concept counts as an individual."""
    inner = inside_up(argument)
    if isinstance(inner, Lam):
        return QUANTIFIER if _applies_its_variable(inner) else PROPERTY
    head = inner.head if isinstance(inner, App) else inner
    if isinstance(head, Const) and op.PRIME in head.name:
        # PTQ leaves out a λ where it can, so δ′ is a property until it has had its subject.
        has_subject = isinstance(inner, App) and kind_of(inner.args[-1]) == INDIVIDUAL
        return CLAUSE if has_subject else PROPERTY
    return CLAUSE if is_clause(inner) else INDIVIDUAL


def binds_a_concept(binder: Lam) -> bool:
    """Whether the variable is used as Montague uses x: in ˅x, or in *rise′(x)*."""
    if op.DOWN not in binder.key() and op.PRIME not in binder.key():
        return False
    return any(
        isinstance(part, App)
        and (
            (operator(part) == op.DOWN and part.args == (_PROBE,))
            or (op.PRIME in operator(part) and _PROBE in part.args)
        )
        for part in subterms(instance(binder, _PROBE))
    )


def index_bound_by(sets: Sequence[Lam]) -> str:
    """`CONCEPT` or `TIME`, if the variable of a quantifier's `sets` is used as one. Or else ""."""
    if any(map(binds_a_concept, sets)):
        return CONCEPT
    is_a_time = any(
        isinstance(part, App) and operator(part) == op.AT_TIME and part.args[0] == _PROBE
        for binder in sets
        if op.AT_TIME in binder.key()
        for part in subterms(instance(binder, _PROBE))
    )
    return TIME if is_a_time else ""


def holders_and_clauses(term: App) -> tuple[list[Term], list[Term]]:
    """The arguments of `term` that are individuals, and all the others made into clauses.

    A property is said of the first holder. A quantifier binds the verb's object: the clause of
    *Ada seeks a unicorn* is ∃y[unicorn(y) ∧ seek(ada, y)].
    """
    holders = [arg for arg in term.args if kind_of(arg) == INDIVIDUAL]
    acted_on = Lam(op.build(operator(term).removesuffix(op.PRIME), *holders, Var(0)), "y")
    clauses = []
    for arg in term.args:
        if kind_of(arg) == QUANTIFIER:
            clauses.append(apply(_as_quantifier(arg), [acted_on], Budget()))
        elif kind_of(arg) != INDIVIDUAL:
            clauses.append(_as_clause(arg, term))
    return holders, clauses


def can_fill(kinds: Sequence[str], parameters: Sequence[str], may_lift: bool) -> bool:
    """Whether arguments of these `kinds` fit. If it `may_lift`, a name is a quantifier too."""
    fitting = {CLAUSE: (CLAUSE, PROPERTY), INDIVIDUAL: (INDIVIDUAL,)}
    fitting[QUANTIFIER] = (QUANTIFIER, INDIVIDUAL) if may_lift else (QUANTIFIER,)
    pairs = zip(kinds, parameters, strict=False)
    return len(kinds) == len(parameters) and all(
        [kind in fitting[wanted] for kind, wanted in pairs]
    )


def as_parameters(term: App, kinds: Sequence[str]) -> list[Term]:
    """The arguments of `term`, each made into the kind that a definition wants."""
    arguments = []
    for arg, kind in zip(term.args, kinds, strict=True):
        if kind == QUANTIFIER:
            arguments.append(_as_quantifier(arg))
        else:
            arguments.append(_as_clause(arg, term) if kind == CLAUSE else arg)
    return arguments


def is_rigid(term: Term) -> bool:
    """Whether `term` stands for the same in all worlds, as ˄ada and ada ⊕ bruno do."""
    if isinstance(term, App) and operator(term) == op.SUM:
        return all(map(is_rigid, term.args))
    return not isinstance(term, App) or operator(term) == op.UP


def with_value(term: Term, phrase: Term, value: Term) -> Term:
    """`term` with `value` wherever the very same words have put `phrase`."""
    if term == phrase and word_of(term) == word_of(phrase):
        return value
    return map_subterms(term, lambda part: with_value(part, phrase, value))


def without_individuals(term: App) -> tuple[Term, list[Term]]:
    """`think(ada, sing(bruno))` as `think(_, sing(_))`, with *ada* and *bruno*."""
    individuals: list[Term] = []

    def walk(part: Term) -> Term:
        if isinstance(part, Lam):
            return Lam(walk(part.body), part.hint)
        if isinstance(part, App):
            return App(part.head, tuple([walk(arg) for arg in part.args]))
        if isinstance(part, Const) and kind_of(part) == INDIVIDUAL and not part.name.isdecimal():
            individuals.append(part)
            return Const("_")
        return part

    return walk(term), individuals


def predicates_in(terms: Sequence[Term]) -> list[str]:
    """The grammar's constants at the heads of atoms, from left to right and without endings."""
    names = [operator(part) for term in terms for part in subterms(term)]
    stems = [split_name(name)[0] for name in names if name and name not in op.ARITY]
    return list(dict.fromkeys(stems))


def quoted(term: Term) -> str:
    return f"“{show(term)}”"


def inside_up(term: Term) -> Term:
    return term.args[0] if isinstance(term, App) and operator(term) == op.UP else term


def _applies_its_variable(binder: Lam) -> bool:
    return any(
        isinstance(part, App)
        and (
            part.head == _PROBE
            or (operator(part) == op.DOWN and part.args[0] == _PROBE and len(part.args) > 1)
        )
        for part in subterms(instance(binder, _PROBE))
    )


def _as_clause(argument: Term, whole: App) -> Term:
    inner = inside_up(argument)
    if kind_of(argument) == CLAUSE:
        return inner
    individuals = [arg for arg in whole.args if kind_of(arg) == INDIVIDUAL]
    subject = next((arg for arg in individuals if type_of(arg) != EVENT), None)
    if subject is None:
        raise UntranslatableError(whole)
    wants_a_concept = not isinstance(inner, Lam) or binds_a_concept(inner)
    is_a_concept = operator(subject) == op.UP or type_of(subject) == CONCEPT
    if wants_a_concept != is_a_concept:
        subject = apply(Const(op.UP if wants_a_concept else op.DOWN), [subject], Budget())
    return apply(inner, [subject], Budget())


def _as_quantifier(argument: Term) -> Term:
    """`argument` as a quantifier that takes a plain property of individuals, with no ˄ or ˅."""
    if kind_of(argument) == INDIVIDUAL:
        return Lam(call(Var(0), argument), "P")
    if operator(argument) != op.UP:
        return argument
    of_concepts = op.build(op.UP, Lam(call(Var(1), op.build(op.DOWN, Var(0))), "y"))
    return Lam(apply(inside_up(argument), [of_concepts], Budget()), "P")
