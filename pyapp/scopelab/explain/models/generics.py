"""What a generic such as *dogs bark* comes to in a situation.

It is true if every dog barks, or if there are typical dogs and they all bark. A dog is typical in
some respect: those that are typical in how they breed need not be so in how they look. So from
*peacocks lay eggs* and *peacocks have long tails* it does not follow that any peacock does both.

A proof does not speak of what is typical. It has the rules in `proofs/generics`, which hold
whoever is.
"""

from collections.abc import Iterable
from itertools import permutations

from scopelab.explain.models.higher_order import predicates_in
from scopelab.logic import operators as op
from scopelab.logic.signature import (
    Parameter,
    abstracted,
    instance,
    quantified,
    range_of,
    ranging,
    sets_of,
)
from scopelab.logic.terms import App, Term

TYPICAL = "typical"
RESPECT = "respect"


def typical_name(generic: App) -> str:
    """`typical-dog`, for *dogs bark*."""
    return "-".join([TYPICAL, *predicates_in(generic.args[:1])])


def by_what_is_typical(generic: App, typical: App) -> Term:
    """The truth conditions of `generic`. `typical` is an atom about a member and a respect."""
    (restrictor, scope), (member, respect, *_) = sets_of(generic), typical.args
    assert isinstance(member, Parameter)
    assert isinstance(respect, Parameter)
    belongs, holds = instance(restrictor, member), instance(scope, member)
    is_typical = op.build(op.AND, belongs, typical)

    def over_members(quantifier: str, body: Term) -> Term:
        return ranging(quantifier, range_of(generic), abstracted(member, body, scope.hint))

    of_typical_ones = op.build(
        op.AND,
        over_members(op.EXISTS, is_typical),
        over_members(op.ALL, op.build(op.IMPLIES, is_typical, holds)),
    )
    of_all = over_members(op.ALL, op.build(op.IMPLIES, belongs, holds))
    return op.build(op.OR, of_all, quantified(op.EXISTS, [respect], of_typical_ones))


def contraries(generics: Iterable[App]) -> list[Term]:
    """The laws that *dogs bark* and *dogs don't bark* are not both true, if there are dogs."""
    laws: list[Term] = []
    for plain, negated in permutations(dict.fromkeys(generics), 2):
        (restrictor, scope), (rival_restrictor, rival_scope) = sets_of(plain), sets_of(negated)
        if restrictor == rival_restrictor and rival_scope.body == op.build(op.NOT, scope.body):
            is_empty = op.negated(ranging(op.EXISTS, range_of(plain), restrictor))
            laws.append(op.build(op.IMPLIES, op.build(op.AND, plain, negated), is_empty))
    return laws
