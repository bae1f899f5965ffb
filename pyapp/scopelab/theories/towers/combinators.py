"""The meanings of the rules, under the paper's names.

A step is a chain of rules. In a rule's meaning `c` is the rest of the chain, and `u` is the chain
that the rule is `using`, such as the lowering in a reset.
"""

from functools import lru_cache
from typing import NamedTuple, TypeAlias

from scopelab.base.limits import Budget
from scopelab.grammar import ccg
from scopelab.grammar.categories import FORWARD
from scopelab.logic.reader import read_term
from scopelab.logic.reduction import apply
from scopelab.logic.terms import Const, Term, call
from scopelab.theories.towers.state_set import LIFT, TRUTH, reduce_sequences

# What a rule does. Its name is only for display.
APPLIES, COMPOSES, RAISES, STACKS = "applies", "composes", "raises", "stacks"
LIFTS, DELIMITS, SELECTS, COERCES = "lifts", "delimits", "selects", "coerces"
LOWERS, LOWERS_RESULT = "lowers", "lowers the result"
LEFT, RIGHT, BOTH = "left", "right", "both"


class Rule(NamedTuple):
    """A rule without a name is a part of another, and is not shown.

    `side` is where it acts: on the argument of a base rule, or on the tower that gives a level.
    """

    name: str
    meaning: str
    note: str = ""
    role: str = ""
    side: str = ""
    using: "tuple[Rule, ...]" = ()

    @property
    def composes(self) -> bool:
        return self.role == COMPOSES

    def takes_a_level_from(self, side: str) -> bool:
        return self.role == STACKS and self.side in (side, BOTH)

    def via(self, *chain: "Rule") -> "Rule":
        return self._replace(using=chain)


Chain: TypeAlias = tuple[Rule, ...]


def _from_ccg(combinator: ccg.Combinator) -> Rule:
    name, direction, meaning, note, *_ = combinator
    if combinator.raises:
        return Rule(name, meaning, note, RAISES)
    role = COMPOSES if combinator.composes else APPLIES
    return Rule(name, meaning, note, role, RIGHT if direction == FORWARD else LEFT)


# Figure 2a
FORWARD_APPLICATION = _from_ccg(ccg.FORWARD_APPLICATION)
BACKWARD_APPLICATION = _from_ccg(ccg.BACKWARD_APPLICATION)
FORWARD_COMPOSITION = _from_ccg(ccg.FORWARD_COMPOSITION)
CROSSED_COMPOSITION = _from_ccg(ccg.BACKWARD_CROSSED_COMPOSITION)
# The same rule, with the letter that a figure gives to what is said of an event.
PASSING_A_MODIFIER = FORWARD_COMPOSITION._replace(meaning="λf g m. f(g(m))")
TYPE_RAISING = _from_ccg(ccg.FORWARD_RAISING)

# Figure 2b
COMBINE = Rule(
    "C",
    "λc l r k. l(λa. r(λb. k(c(a, b))))",
    "Combine: the two top levels become one, with the left taking scope over the right.",
    STACKS,
    BOTH,
)
LIFT_LEFT = Rule(
    "↑L",
    "λc l r k. r(λb. k(c(l, b)))",
    "Lift Left: the right tower keeps its top level, and the left sign goes beneath it.",
    STACKS,
    RIGHT,
)
LIFT_RIGHT = Rule(
    "↑R",
    "λc l r k. l(λa. k(c(a, r)))",
    "Lift Right: the left tower keeps its top level, and the right sign goes beneath it.",
    STACKS,
    LEFT,
)

# Figure 3
_ON_LEFT, _ON_RIGHT = "λu c l r. c(u(l), r)", "λu c l r. c(l, u(r))"
_LIFTS = "Monadic lift: a computation becomes a tower, with its side effects on top."
_RESETS = "is an island. A tower is lowered and lifted again, so only indefinites get out."
MONADIC_LIFT_LEFT = Rule("↑", _ON_LEFT, _LIFTS, LIFTS, LEFT)
MONADIC_LIFT_RIGHT = Rule("↑", _ON_RIGHT, _LIFTS, LIFTS, RIGHT)
DELIMIT_LEFT = Rule(
    "DL", _ON_LEFT, f"Delimit Left: the argument on the left {_RESETS}", DELIMITS, LEFT
)
DELIMIT_RIGHT = Rule(
    "DR", _ON_RIGHT, f"Delimit Right: the argument on the right {_RESETS}", DELIMITS, RIGHT
)
_SELECTS = "Selective scope: an island is reset under its top level, of indefinites or a focus."
SELECT_LEFT = Rule("SL", _ON_LEFT, _SELECTS, SELECTS, LEFT)
SELECT_RIGHT = Rule("SR", _ON_RIGHT, _SELECTS, SELECTS, RIGHT)
RESULT_LOWERING = Rule(
    "↓",
    "λu c l r. u(c(l, r))",
    "Result lowering: the restrictor is complete, so the noun phrase becomes a single level.",
    LOWERS_RESULT,
)
LOWER = Rule(
    "↓", "λu m. u(m)", "Lower: each hole is filled from below, and the sequences are reduced."
)
FILL_HOLE_UNDER_CONTINUATION = Rule("", "λc m k. m(λa. c(a, k))")

# Figure 4
_LOWERS = "is lowered because the functor wants a computation; its scope ends there."
LOWER_LEFT = Rule("↓L", _ON_LEFT, f"Lower Left: the argument on the left {_LOWERS}", LOWERS, LEFT)
LOWER_RIGHT = Rule(
    "↓R", _ON_RIGHT, f"Lower Right: the argument on the right {_LOWERS}", LOWERS, RIGHT
)
_COERCES = "The functor wants a computation, so η makes one of the plain argument."
COERCE_LEFT = Rule("η", _ON_LEFT, _COERCES, COERCES, LEFT)
COERCE_RIGHT = Rule("η", _ON_RIGHT, _COERCES, COERCES, RIGHT)

# Past the paper: a noun or its modifier is reset before the two meet.
RESTRICT = Rule(
    "R",
    "λu m. u(m)",
    "Restrict: a noun or modifier is reset, so that its quantifier has nothing else in its scope.",
)
WITHOUT_NOUN = Rule("", "λc m. c(m(λy. truth))")
WITH_NOUN = Rule("", "λq p x. p(x) ∧ q(x)")

# Coordination: the chain takes the left conjunct, the coordinator and the right conjunct.
SHARE_CONTINUATION = Rule(
    "Φ",
    "λc l n r k. c(l(k), n, r(k))",
    "Coordination of towers: both conjuncts get the same continuation, and run in turn.",
)
COORDINATE = Rule(
    "Φ", "λc. c", "Coordination: like categories are joined, sharing any arguments they lack."
)
RESET_CONJUNCTS = Rule(
    "Φ",
    "λu c l n r. u(c(l, n, r))",
    "Coordination: each conjunct is lowered and the two are joined, so only indefinites get out.",
)
SHARE_ARGUMENT = Rule("", "λc l n r x. c(l(x), n, r(x))")
ADAPT_LEFT = Rule("", "λu c l n r. c(u(l), n, r)")
ADAPT_RIGHT = Rule("", "λu c l n r. c(l, n, u(r))")
AS_TRUTH_VALUE = Rule("", "λc l n r. holds(c(l, n, r))")
JOIN_VALUES = Rule("", "λl n r. l ⊸ λp. r ⊸ λq. n(p, q)")
JOIN_COMPUTATIONS = Rule("", "λl n r. n(l, r)")

# Parts of the above
IDENTITY = Rule("", "λa. a")
REDUCE = Rule("", "λu a. u(a)").via(IDENTITY)  # for a sentence that needs no lowering
AFTERWARDS = Rule("", "λu c m. u(c(m))")
UNDER_LEVEL = Rule("", "λc m k. m(λa. k(c(a)))")
PURE_LIFT = Rule("", "λc a k. k(c(a))")


def _gapped(gaps: int) -> tuple[str, str]:
    names = [("x", "y", "z")[gap] if gap < 3 else f"x{gap}" for gap in range(gaps)]
    return "".join(f"λ{name}. " for name in names), "a" + "".join(f"({name})" for name in names)


def fill_hole(gaps: int) -> Rule:
    """Lowers one level, whose bottom lacks so many arguments. They move outside it."""
    binders, clause = _gapped(gaps)
    return Rule("", f"λc m. {binders}m(λa. c(a){clause[1:]})")


def unit(gaps: int) -> Rule:
    """η, under so many missing arguments."""
    binders, clause = _gapped(gaps)
    return Rule("", f"λa. {binders}η({clause})")


def truth_value(gaps: int) -> Rule:
    """A computation is closed off, under so many missing arguments."""
    binders, clause = _gapped(gaps)
    return Rule("", f"λa. {binders}holds({clause})")


def monadic_lift(gaps: int) -> Rule:
    """m becomes m ⊸ λp.[ ] over p, where m may lack so many arguments."""
    binders, clause = _gapped(gaps)
    return Rule("", f"λa k. lift({binders}{clause}, λp. k(p))")


_PRIMITIVES = {"lift": Const(LIFT), "truth": Const(TRUTH)}


@lru_cache(maxsize=256)
def _read(meaning: str) -> Term:
    return read_term(meaning, _PRIMITIVES)


@lru_cache(maxsize=4096)
def _combinator(chain: Chain) -> Term:
    budget = Budget()
    rest: list[Term] = []
    for rule in reversed(chain):
        using = [_combinator(rule.using)] if rule.using else []
        rest = [apply(_read(rule.meaning), using + rest, budget)]
    return rest[0]


def unreduced(chain: Chain, meanings: list[Term]) -> Term:
    return call(_combinator(chain), *meanings)


def interpret(chain: Chain, meanings: list[Term], budget: Budget) -> Term:
    """The meaning that `chain` makes of the meanings of its premises."""
    meaning = apply(_combinator(chain), meanings, budget)
    runs_computations = len(meanings) > 2 or any(rule.using for rule in chain)
    return reduce_sequences(meaning, budget) if runs_computations else meaning
