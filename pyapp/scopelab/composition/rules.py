"""The rules of composition of Heim and Kratzer (1998). None cares about the order of the sisters.

A rule builds its term without reducing it, so that the reduction can be shown.
"""

from collections.abc import Callable
from typing import NamedTuple

from scopelab.composition.denotations import Denotation
from scopelab.composition.matching import apart, matched
from scopelab.logic import operators as op
from scopelab.logic.terms import Free, Lam, Term, Var, bound_at, call
from scopelab.logic.types import INDEX, E, Function, Product, T, Type, split

_Combine = Callable[[Denotation, Denotation], Denotation | None]


class Rule(NamedTuple):
    """`name` is short, for a figure. A rule for two sisters with meanings can `combine` them."""

    name: str
    title: str
    note: str
    combine: _Combine | None = None


def variable(index: int, word: int | None = None) -> Free:
    """What a trace or pronoun with that index stands for, until something binds it."""
    return Free(f"v{index}", word)


def letter_for(type_: Type) -> str:
    """The usual letter for a variable of that type."""
    if isinstance(type_, Function):
        arguments, _ = split(type_)
        return "Q" if isinstance(arguments[0], Function) else "P"
    if isinstance(type_, Product) or type_ == E:
        return "x"
    return {"t": "p", "s": "w", "v": "e", "d": "d", "n": "n"}.get(getattr(type_, "name", ""), "x")


def _application(function: Denotation, argument: Denotation) -> Denotation | None:
    """FA: if f is of type ⟨σ,τ⟩ and a of type σ, their mother is f(a)."""
    if not isinstance(function.type, Function):
        return None
    given = apart(argument.type, function.type)
    result = matched(function.type.argument, given, function.type.result)
    return None if result is None else Denotation(call(function.term, argument.term), result)


def _modification(left: Denotation, right: Denotation) -> Denotation | None:
    """PM: if f and g are both of type ⟨σ,t⟩, their mother is λx. f(x) ∧ g(x)."""
    type_ = matched(left.type, apart(right.type, left.type), left.type)
    if not (isinstance(type_, Function) and type_.result == T):
        return None
    both = op.build(op.AND, call(left.term, Var(0)), call(right.term, Var(0)))
    hint = left.term.hint if isinstance(left.term, Lam) else letter_for(type_.argument)
    return Denotation(Lam(both, hint), type_)


def _composition(outer: Denotation, inner: Denotation) -> Denotation | None:
    """FC: if f is of type ⟨τ,ρ⟩ and g of type ⟨σ,τ⟩, their mother is λx. f(g(x))."""
    given = apart(inner.type, outer.type)
    if not (isinstance(outer.type, Function) and isinstance(given, Function)):
        return None
    type_ = matched(outer.type.argument, given.result, Function(given.argument, outer.type.result))
    hint = inner.term.hint if isinstance(inner.term, Lam) else letter_for(given.argument)
    term = Lam(call(outer.term, call(inner.term, Var(0))), hint)
    return None if type_ is None else Denotation(term, type_)


def _either_way(combine: _Combine) -> _Combine:
    """If type variables let both orders fit, the left sister is the function."""
    return lambda left, right: combine(left, right) or combine(right, left)


def intensional_application(world: str = "") -> Rule:
    """IFA: if f is of type ⟨⟨s,σ⟩,τ⟩ and a of type σ, their mother is f of the intension of a.

    Entries that have a free `world` variable w give f(λw. a), which captures it on purpose.
    Without one, the intension is Montague's ˄a.
    """

    def intension(term: Term) -> Term:
        return Lam(bound_at(term, Free(world), 0), world) if world else op.build(op.UP, term)

    def combine(function: Denotation, argument: Denotation) -> Denotation | None:
        wanted = function.type.argument if isinstance(function.type, Function) else None
        if not (isinstance(wanted, Function) and wanted.argument == INDEX):
            return None
        raised = Denotation(intension(argument.term), Function(INDEX, argument.type))
        return _application(function, raised)

    note = "One sister is a function, and takes the other's intension: its value in every world."
    return Rule("IFA", "Intensional Functional Application", note, _either_way(combine))


def abstraction(index: int, type_: Type, body: Denotation, letter: str = "") -> Denotation:
    """PA: if one sister is the index i and the other is φ, their mother is λvᵢ. φ."""
    bound = variable(index)
    term = Lam(bound_at(body.term, bound, 0), letter or bound.name)
    return Denotation(term, Function(type_, body.type))


TERMINAL = Rule("TN", "Terminal Nodes", "A word means what the lexicon says.")
TRACES = Rule("TP", "Traces and Pronouns", "A trace or pronoun is the variable of its index.")
NON_BRANCHING = Rule(
    "NN", "Non-branching Nodes", "A node with one meaningful daughter means what that one does."
)
APPLICATION = Rule(
    "FA",
    "Functional Application",
    "One sister is a function, and takes the other as its argument.",
    _either_way(_application),
)
MODIFICATION = Rule(
    "PM",
    "Predicate Modification",
    "Both sisters are predicates, and their mother is true of what both are true of.",
    _modification,
)
ABSTRACTION = Rule(
    "PA", "Predicate Abstraction", "An index binds its variable in its sister, to make a function."
)
INTENSIONAL_APPLICATION = intensional_application()
COMPOSITION = Rule(
    "FC",
    "Function Composition",
    "One sister is applied to what the other gives.",
    _either_way(_composition),
)
TEXTBOOK = (NON_BRANCHING, APPLICATION, MODIFICATION, ABSTRACTION, INTENSIONAL_APPLICATION)
