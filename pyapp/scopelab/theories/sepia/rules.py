"""The rules of a derivation (3.4): CCG's combinators, and the three kinds that Sepia adds.

A trained grammar's weights cite these rules by name, so the names are a part of the file format.
"""

from functools import cache

from scopelab.grammar import ccg
from scopelab.grammar.ccg import Combinator

_APPLICATION = "Application: the function's program runs on the argument's value."
_ADJACENT = "Adjacent application: there may be no space between the two."
_COMPOSITION = (
    "Composition: the function takes the other's result, and the other's arguments pass on."
)
_RAISING = "Type raising: an argument becomes a function over what would take it."
_LAMBDA = "The signature is a procedure, which gives the signature of the result."
_CHANGE = "Type change: an entry for the signature gives a new signature and semantics."

# It has no direction, and its meaning is the program of the entry that makes the change.
TYPE_CHANGE = Combinator("↑", "", "", _CHANGE)
RAISING = {direction: rule._replace(note=_RAISING) for direction, rule in ccg.RAISING.items()}
LAMBDA_APPLICATION = {
    direction: rule._replace(name=rule.name + "λ", note=_LAMBDA)
    for direction, rule in ccg.APPLICATION.items()
}


@cache
def combination(direction: str, degree: int, crosses: bool, is_adjacent: bool) -> Combinator:
    """Application or composition. It `is_adjacent` if the functor's slash allows no space."""
    rule = ccg.generalised(direction, degree, crosses)
    if is_adjacent:
        rule = rule._replace(name=rule.name + "−")
    if rule.composes:
        return rule._replace(note=_COMPOSITION)
    return rule._replace(note=_ADJACENT if is_adjacent else _APPLICATION)
