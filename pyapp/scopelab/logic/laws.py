"""What is true of sums and of orders, as formulas, for a prover that knows neither."""

from scopelab.logic import operators as op
from scopelab.logic.reader import read_term
from scopelab.logic.signature import INDIVIDUAL, TIME, Parameter, Signature
from scopelab.logic.terms import Const, Term, Typed, map_constants

_OF_ORDER = (
    "∀x∀y[x ≤ y ∨ y ≤ x]",
    "∀x∀y[x ≤ y ∧ y ≤ x → x = y]",
    "∀x∀y∀z[x ≤ y ∧ y ≤ z → x ≤ z]",
    "∀x∀y[(x < y ↔ ¬(y ≤ x)) ∧ (x > y ↔ y < x) ∧ (x ≥ y ↔ y ≤ x)]",
)
_OF_SUMS = (
    "∀x∃z[z ∈ x]",
    "∀x∀y[x ∈ y → ∀z[z ∈ x ↔ z = x]]",
    "∀x∀y[∀z[z ∈ x ↔ z ∈ y] → x = y]",
    "∀x∀y∀z[z ∈ x ⊕ y ↔ z ∈ x ∨ z ∈ y]",
    "∀x∀y[x ⊑ y ↔ ∀z[z ∈ x → z ∈ y]]",
)


def laws_of(signature: Signature) -> list[tuple[str, Term]]:
    """The laws that formulas of this `signature` need, each labelled “order” or “sums”."""
    laws: list[tuple[str, Term]] = []
    for basic in ("d", "i", TIME):
        if basic in signature.types and signature.operators.intersection(op.COMPARISONS):
            laws += [("order", _over(basic, read_term(law))) for law in _OF_ORDER]
    if signature.has_sums:
        laws += [("sums", read_term(law)) for law in _OF_SUMS]
        for symbol, (name, *_) in signature.uses.items():
            if symbol.is_name and symbol.result == INDIVIDUAL and not isinstance(name, Parameter):
                laws.append(("sums", op.build(op.AMONG, name, name)))
    return laws


def _over(basic: str, law: Term) -> Term:
    def typed(constant: Const) -> Const:
        return Typed(op.ALL, None, basic) if constant.name == op.ALL else constant

    return map_constants(law, typed)
