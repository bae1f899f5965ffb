"""What must hold of the worlds, concepts and numerals that translated formulas speak of."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from scopelab.explain.models.question import Access, Claim
from scopelab.logic import operators as op
from scopelab.logic.signature import CONCEPT, WORLD, Signature, parameters_for, quantified
from scopelab.logic.terms import Term, Typed, call

# Montague's ˅x and ˄a, where x is an individual concept and a an individual.
VALUE_OF, CONCEPT_OF = Typed("value_of", None, "e"), Typed("concept_of", None, CONCEPT)


def of_access(signature: Signature, access: Mapping[str, Access]) -> list[Claim]:
    """Each relation leads to some world; a reflexive one, to the world that it starts from."""
    laws = []
    for symbol in signature.symbols:
        if symbol.name in access:
            *given, reached = parameters_for(symbol.arguments)
            if access[symbol.name].is_reflexive:
                start = [parameter for parameter in given if parameter.basic == WORLD][-1]
                law: Term = op.build(symbol.name, *given, start)
            else:
                law = quantified(op.EXISTS, [reached], op.build(symbol.name, *given, reached))
            laws.append(Claim(quantified(op.ALL, given, law), None, "access", True))
    return laws


def of_concepts(signature: Signature, index_types: Sequence[str]) -> list[Claim]:
    """˄a always has the value a, and concepts that never differ in value are one."""
    individual, first, second, *index = parameters_for(["e", CONCEPT, CONCEPT, *index_types])
    values = [call(VALUE_OF, concept, *index) for concept in (first, second)]
    alike = quantified(op.ALL, index, op.build(op.EQUALS, *values))
    same = op.build(op.IMPLIES, alike, op.build(op.EQUALS, first, second))
    laws = [quantified(op.ALL, [first, second], same)]
    if CONCEPT_OF.name in signature.constants():
        value = call(VALUE_OF, call(CONCEPT_OF, individual), *index)
        laws.append(
            quantified(op.ALL, [individual, *index], op.build(op.EQUALS, value, individual))
        )
    return [Claim(law, law, "what a concept is", True) for law in laws]


def of_numerals(signature: Signature) -> list[Claim]:
    """The laws that numerals used as degrees or times keep their order: 2 < 5."""
    laws = []
    for basic in ("d", "i"):
        numerals = [
            uses[0]
            for symbol, uses in signature.uses.items()
            if symbol.result == basic and symbol.name.isdecimal()
        ]
        numerals.sort(key=lambda numeral: int(numeral.name))
        for lower, higher in pairwise(numerals):
            relation = op.EQUALS if int(lower.name) == int(higher.name) else op.LESS
            laws.append(op.build(relation, lower, higher))
    return [Claim(law, law, "arithmetic", True) for law in laws]
