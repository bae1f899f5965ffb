"""A meaning with its type, which is what a node of a tree denotes."""

from typing import NamedTuple

from scopelab.logic.terms import Term
from scopelab.logic.types import Type


class Denotation(NamedTuple):
    """A variable that nothing binds yet, such as that of a trace, is a `Free` in the `term`."""

    term: Term
    type: Type
