"""The logical vocabulary. A binding operator takes an abstraction: ∀x.φ is ∀(λx.φ)."""

import re

from scopelab.logic.terms import App, Const, Term, operator

NOT, AND, OR, IMPLIES, IFF, EQUALS = "¬", "∧", "∨", "→", "↔", "="
ALL, EXISTS, IOTA = "∀", "∃", "ι"
PROPORTIONAL = ("most", "many", "few")
COUNTING = ("at_least", "exactly")
GENERIC = "Gen"  # *dogs bark*, which allows exceptions
MORE = "|>|"  # MORE(A, B): there are more As than Bs
# A question is the set of its answers. WHICH(R, S) is {S(x) | x : R(x)}, and WHETHER(p) is {p, ¬p}.
WHICH, WHETHER = QUESTIONS = "?", "{?}"
DETERMINERS = (*PROPORTIONAL, GENERIC, *COUNTING, MORE, WHICH)
PRESUPPOSED = "∂"  # Beaver (2001)
AT_TIME = "at_time"  # at_time(t, φ) is an ordinary constant, whose logic the reasoner knows

# The State.Set monad. The set {⟨a, x⟩ | c} is REFERENT(λx.GIVEN(c, UNIT(a))).
UNIT, BIND, REFERENT, GIVEN = "η", "⊸", "{ref}", "{given}"
HOLDS = "holds"
SET_PARTS = (REFERENT, GIVEN, UNIT)

# Intensional logic. ˅P(x) is DOWN(P, x). A constant with a prime is one of Montague's translations.
UP, DOWN, NECESSARILY, FUTURE, PERFECT = "˄", "˅", "□", "W", "H"
MODALS = (NECESSARILY, FUTURE, PERFECT)
PRIME = "′"

# Sums, after Link. x ∈ y says that x is an atom, and a part of y.
SUM, PART, AMONG = "⊕", "⊑", "∈"
# The order of degrees, and of times.
AT_MOST, LESS, AT_LEAST, GREATER = COMPARISONS = "≤", "<", "≥", ">"
RELATIONS = (EQUALS, PART, AMONG, *COMPARISONS)

PAIR, FIRST, SECOND = "⟨,⟩", "π₁", "π₂"
# For each operator that undoes another: that other, and which of its arguments is left.
UNDOES = {DOWN: (UP, 0), FIRST: (PAIR, 0), SECOND: (PAIR, 1)}

STEM, SECOND_STEM = "$", "$2"  # *between two and five* has two, with a space between them
CONNECTIVES = (AND, OR, IMPLIES, IFF)
QUANTIFIERS = (ALL, EXISTS)
BINDERS = (*QUANTIFIERS, *DETERMINERS)
ARITY = {
    **dict.fromkeys((NOT, ALL, EXISTS, IOTA, UNIT, REFERENT, HOLDS, UP, *UNDOES, *MODALS), 1),
    **dict.fromkeys((*CONNECTIVES, *RELATIONS, SUM, BIND, GIVEN, PAIR, *PROPORTIONAL, GENERIC), 2),
    **dict.fromkeys((PRESUPPOSED, WHETHER), 1),
    **dict.fromkeys((MORE, WHICH), 2),
    **dict.fromkeys(COUNTING, 3),
}

VARIABLE_NAME = re.compile(r"[A-Za-z𝒫𝒬]\d*")
EVENT_NAME = re.compile(r"e\d*")
_RESERVED = {
    *DETERMINERS,
    *(*RELATIONS, SUM),
    *(HOLDS, UNIT, IOTA, "λ", "eta", "over", "nec", "pi1", "pi2", "π1", "π2", FIRST, SECOND),
    # NLTK's keywords, since formulas are handed to it.
    *("all", "forall", "exists", "exist", "some", "iota", "not", "and", "or", "implies", "iff"),
}


def constant_name(spelling: str) -> str:
    """`spelling` as a constant that no reader takes for a keyword or a variable."""
    if spelling.isascii() and spelling.isalpha() and is_plain_constant(spelling):
        return spelling
    name = re.sub(r"[\s!-/:-@\[-^`{-~’]+", "_", spelling)
    if name.startswith("_") or (name[:1] in ("λ", IOTA) and name[1:2].isascii()):
        name = "c_" + name.lstrip("_")
    return name if is_plain_constant(name) else name + "_"


def is_plain_constant(name: str) -> bool:
    return name not in _RESERVED and not VARIABLE_NAME.fullmatch(name)


def build(name: str, *args: Term, word: int | None = None) -> App:
    """The operator `name` applied to `args`."""
    return App(Const(name, word), args)


def negated(formula: Term) -> Term:
    """¬φ, or φ itself for ¬φ."""
    if isinstance(formula, App) and operator(formula) == NOT:
        return formula.args[0]
    return build(NOT, formula)


def conjuncts(term: Term) -> list[Term]:
    """The parts of a conjunction, however it is bracketed."""
    return operands(term, AND)


def operands(term: Term, name: str) -> list[Term]:
    """The parts that the operator `name` joins, such as ∨ or ⊕, however they are bracketed."""
    if isinstance(term, App) and operator(term) == name:
        return [part for arg in term.args for part in operands(arg, name)]
    return [term]


def conjoin(parts: list[Term], connective: str = AND) -> Term:
    """The conjunction, or disjunction, of one or more formulas."""
    whole = parts[-1]
    for part in reversed(parts[:-1]):
        whole = build(connective, part, whole)
    return whole
