"""How the Calculator's formulas are kept as terms.

In a file, the declarations give each name a type, and one name may have several. So a name carries
its type with it, through every substitution:

>>> from scopelab.logic.type_notation import read_any_type
>>> laugh = constant("laugh", read_any_type("vt"))
>>> laugh.name, show_angled(laugh.name.type)
('laugh', '⟨v,t⟩')
>>> laugh == constant("laugh", read_any_type("et"))
False

A tuple is a chain of pairs, and a set is a function to t, so that {x | φ} is λx. φ. The list
{a,b} is {a} ∪ {b}.
"""

import re

from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Term, Typed, operator
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import E, Product, Type, resolve, split

LAMBDA, UNEQUAL, TIMES = "λ", "≠", "⋅"
TRUE, FALSE = "⊤", "⊥"
EMPTY, SINGLETON, SIZE, MEET, JOIN, NOT_AMONG = "∅", "{·}", "|·|", "∩", "∪", "∉"
SUBSET, SUPERSET, PROPER_SUBSET, PROPER_SUPERSET, NO_SUBSET, NO_SUPERSET = INCLUSIONS = (*"⊆⊇⊊⊋⊄⊅",)
BINDERS = (LAMBDA, op.ALL, op.EXISTS, op.IOTA)
OPERATIONS = (TIMES, op.SUM, MEET, JOIN)
RELATIONS = (op.EQUALS, UNEQUAL, *op.COMPARISONS, *INCLUSIONS, op.PART, op.AMONG, NOT_AMONG)
INFIXES = (*op.CONNECTIVES, *RELATIONS, *OPERATIONS)
SIGNS = frozenset([*BINDERS, *INFIXES, op.NOT, op.PAIR, TRUE, FALSE, EMPTY, SINGLETON, SIZE])

# A λ was written as such, or as a set. Or a rule made it, so that any letter will do for it.
WRITTEN, IN_BRACES, BY_A_RULE = "written", "in braces", "by a rule"
PRIME = "'"
TRACE_NAME = re.compile(r"v[0-9]+'*")
# These letters are binders wherever they stand, so a name has a backslash before them.
BINDER_LETTERS = dict(zip("LAEI", BINDERS, strict=True))


class Name(str):
    """The name of a constant or variable, with its `type`. A λ's has the `origin` of that λ."""

    origin: str
    type: Type

    def __new__(cls, text: str, type_: Type, origin: str = WRITTEN) -> "Name":
        name = super().__new__(cls, text)
        name.type, name.origin = type_, origin
        return name


class _Constant(Const):
    __slots__ = ()

    def __init__(self, name: Name) -> None:
        super().__init__(name)
        self._key = f"{name}:{show_angled(name.type)}"


def constant(name: str, type_: Type) -> Const:
    """Constants of two types differ, and so do quantifiers over two types."""
    if name in op.QUANTIFIERS:
        over = resolve(split(split(type_)[0][0])[0][0])
        return Typed(Name(name, type_), None, "" if over == E else show_angled(over))
    return Const(Name(name, type_)) if name in SIGNS else _Constant(Name(name, type_))


def members(term: Term) -> list[Term]:
    """Those of a tuple. Anything else is its own only member."""
    if isinstance(term, App) and operator(term) == op.PAIR:
        return [term.args[0], *members(term.args[1])]
    return [term]


def member_types(type_: Type) -> list[Type]:
    type_ = resolve(type_)
    return [type_.first, *member_types(type_.second)] if isinstance(type_, Product) else [type_]
