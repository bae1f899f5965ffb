"""What a Montague grammar is made of, once its file has been read."""

from typing import NamedTuple, TypeAlias

from scopelab.grammar.categories import Atom
from scopelab.grammar.lexicon import Conditions
from scopelab.logic.terms import Term

SENTENCE = "t"
# In a rule's translation, the variable that the rule binds.
BOUND = "xₙ"


class Literal(NamedTuple):
    """Words that a rule adds, such as *every*, in each of their spellings."""

    spellings: tuple[str, ...]


Arc: TypeAlias = Atom | Literal


class Rule(NamedTuple):
    """A path through the subnet of `result`. The translation takes those of its phrases in order.

    A rule that `binds`, as S3 does, binds a variable in its last phrase, agreeing with its first.
    A rule of quantification has no arcs: it takes a term and a phrase of its `result`.
    """

    name: str
    result: Atom
    arcs: tuple[Arc, ...]
    translation: Term
    binds: bool
    conditions: Conditions


class Basic(NamedTuple):
    """A basic expression's category and translation. A pronoun has no translation."""

    category: Atom
    translation: Term | None


class Postulate(NamedTuple):
    """What a constant is equivalent to."""

    equivalent: Term
    note: str
