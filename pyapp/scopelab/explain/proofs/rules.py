"""One use of a rule of inference, and the ways in which formulas come apart."""

from collections.abc import Sequence
from typing import NamedTuple

from scopelab.explain.models.question import Claim
from scopelab.logic import operators as op
from scopelab.logic.signature import is_sum
from scopelab.logic.terms import App, Const, Term, operator

FALSUM = Const("⊥")
CALLING_IT = "calling it"
ANY_ATOMS_HAVE_A_SUM = "any atoms have a sum"
BY_SUMMING = "by the meaning of ⊕"
BY_COUNTING = "by counting"
DIFFERENT_NAMES = "since different names name different things"


class Rule(NamedTuple):
    """Wherever the `premises` are true, so is the `conclusion`.

    The `reason` ends a line of a proof, followed by any `individual` that the rule is about.
    """

    premises: tuple[Term, ...]
    conclusion: Term
    reason: str
    individual: Term | None = None

    @property
    def witness(self) -> Term | None:
        """The new name that it gives to something, if it does."""
        return self.individual if self.reason == CALLING_IT else None


class Refutation(NamedTuple):
    """By the connectives alone, the `claims` and the `rules` contradict each other."""

    claims: Sequence[Claim]
    rules: Sequence[Rule]


def signed(formula: Term, is_true: bool) -> Term:
    return formula if is_true else op.negated(formula)


def equation(first: Term, second: Term) -> App:
    return op.build(op.EQUALS, first, second)


def parts_of(whole: Term) -> list[Term]:
    """The terms that ⊕ joins, each once."""
    return list(dict.fromkeys(op.operands(whole, op.SUM)))


def named_atoms(whole: Term) -> list[Term]:
    """The atoms of a sum such as a ⊕ b, which names them all. Empty for any other."""
    parts = parts_of(whole)
    return parts if all([isinstance(part, Const) and not is_sum(part) for part in parts]) else []


def is_compound(formula: Term) -> bool:
    """Whether its main operator is a connective."""
    return isinstance(formula, App) and operator(formula) in (op.NOT, *op.CONNECTIVES)
