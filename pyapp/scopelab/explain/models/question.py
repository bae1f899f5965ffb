"""The one question that all reasoning comes down to: can these formulas be true together?"""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from scopelab.logic.signature import Predicate
from scopelab.logic.terms import Term


class Claim(NamedTuple):
    """An extensional formula that a situation must satisfy, and the `reason` why it is there.

    A proof starts from `for_proof`, which is mostly the same formula. If the grammar does not give
    an operator's logic, `formula` picks one and `for_proof` assumes none. It is None for a law for
    which the prover has a rule of its own.
    """

    formula: Term
    for_proof: Term | None
    reason: str = ""
    is_background: bool = False

    @property
    def proved(self) -> Term:
        """What a proof, here or in another prover, may use."""
        return self.for_proof or self.formula


class Access(NamedTuple):
    """A relation that leads from a world to at least one world: to itself, if it `is_reflexive`.

    Its arguments are any holders of the attitude, the world, any time, and the world reached.
    """

    word: str
    is_reflexive: bool = False
    is_negative: bool = False  # as with *doubt*: the clause is false in the worlds reached
    is_by_event: bool = False  # its first argument is an event, such as one saying


class Crowd(NamedTuple):
    """A set that needs `size` members. A proof has met `known` of them, and `named` have names."""

    size: int
    named: int
    known: int


class Verbs(NamedTuple):
    """How formulas speak of events. `tenses` has the ending for each tense, as in `glosses`.

    The verbs that are `also_plain`, each with its arity, had no event in some formula.
    """

    tenses: Mapping[str, str] = {}
    also_plain: Collection[Predicate] = ()


class Question(NamedTuple):
    """Whether the `claims` can all be true, if the `distinct` names name different things.

    `access` describes the relations between worlds that the claims use.
    """

    claims: Sequence[Claim]
    access: Mapping[str, Access] = {}
    distinct: Sequence[str] = ()
    verbs: Verbs = Verbs()

    @property
    def formulas(self) -> list[Term]:
        return [claim.formula for claim in self.claims]

    @property
    def stated(self) -> list[Term]:
        """The formulas that come from the sentences themselves, and are no background."""
        return [claim.formula for claim in self.claims if not claim.is_background]


def question_of(*formulas: Term) -> Question:
    return Question([Claim(formula, formula) for formula in formulas])
