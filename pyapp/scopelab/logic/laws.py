"""What is true of sums and of orders, as formulas, for a prover that knows neither."""

from collections.abc import Iterator

from scopelab.logic import operators as op
from scopelab.logic.reader import read_term
from scopelab.logic.signature import (
    INDIVIDUAL,
    SUMS,
    TIME,
    Signature,
    is_sum,
    parameters_for,
    quantified,
)
from scopelab.logic.sugar import sum_described
from scopelab.logic.terms import Const, Term, Typed, call, map_constants

_OF_ORDER = (
    "∀x∀y[x ≤ y ∨ y ≤ x]",
    "∀x∀y[x ≤ y ∧ y ≤ x → x = y]",
    "∀x∀y∀z[x ≤ y ∧ y ≤ z → x ≤ z]",
    "∀x∀y[(x < y ↔ ¬(y ≤ x)) ∧ (x > y ↔ y < x) ∧ (x ≥ y ↔ y ≤ x)]",
)
_OF_SUMS = (
    "∀X∃z[z ∈ X]",
    "∀X∀Y[X ∈ Y → ∀Z[Z ∈ X ↔ Z = X]]",
    "∀X∀Y[∀z[z ∈ X ↔ z ∈ Y] → X = Y]",
    "∀X∀Y∀z[z ∈ X ⊕ Y ↔ z ∈ X ∨ z ∈ Y]",
    "∀X∀Y[X ⊕ Y = Y ⊕ X]",  # it follows, but a prover is slow to see that
    "∀X∀Y[X ⊑ Y ↔ ∀z[z ∈ X → z ∈ Y]]",
)


def laws_of(signature: Signature) -> list[tuple[str, Term]]:
    """The laws that formulas of this `signature` need, each labelled “order” or “sums”."""
    laws: list[tuple[str, Term]] = []
    for basic in ("d", "i", TIME):
        if basic in signature.types and signature.operators.intersection(op.COMPARISONS):
            laws += [("order", _over(basic, read_term(law))) for law in _OF_ORDER]
    if signature.has_sums:
        laws += [("sums", read_term(law)) for law in _OF_SUMS]
        laws += [("sums", law) for law in _of_atoms_and_descriptions(signature)]
    return laws


def _of_atoms_and_descriptions(signature: Signature) -> Iterator[Term]:
    """Names and functions give atoms. And if there are students, there is the sum of them all."""
    for (_, arguments, result), (head, *_) in signature.uses.items():
        if result == INDIVIDUAL and not is_sum(head):
            places = parameters_for([SUMS if basic == INDIVIDUAL else basic for basic in arguments])
            value = call(head, *places)
            yield quantified(op.ALL, places, op.build(op.AMONG, value, value))
    for term in signature.sums:
        if (members := sum_described(term)) and not term.loose:
            is_defined = op.build(op.EQUALS, term, term)
            yield op.build(op.IMPLIES, op.build(op.EXISTS, members), is_defined)


def _over(basic: str, law: Term) -> Term:
    def typed(constant: Const) -> Const:
        return Typed(op.ALL, None, basic) if constant.name == op.ALL else constant

    return map_constants(law, typed)
