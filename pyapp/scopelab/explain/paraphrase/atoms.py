"""Atomic formulas, and the special terms that stand in them while a paraphrase is made."""

from typing import NamedTuple, TypeGuard

from scopelab.explain.plain_form import takes_a_property
from scopelab.explain.referents import PRESENT, TENSES
from scopelab.grammar import phrasing
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause, is_opaque
from scopelab.logic.sugar import is_question, is_sum_letter, sum_described
from scopelab.logic.terms import App, Const, Free, Lam, Term, Typed, operator, subterms

# An argument that a sentence leaves out: ∃x[invite(x, john)] becomes invite(UNSAID, john).
UNSAID = Const("{unsaid}")
# The event that a modifier is said of, as in in(THE_EVENT, paris).
THE_EVENT = Const("{event}")
# The subject of an infinitive, which is not pronounced.
UNDERSTOOD = Const("{understood}")
# x ≠ y, as a noun's modifier: *student other than Ada*.
OTHER_THAN = "≠"
# The same where y is understood: *every other student*.
OTHER = "{other}"
# PRESUPPOSING(ψ, φ) is ∂φ ∧ ψ, where φ has a variable and so cannot be a sentence of its own.
PRESUPPOSING = "with-∂"

_TENSE_MARKS = {f"{{{tense}}}": tense for tense in TENSES}


class Variable(Free):
    """A variable whose binder is being said.

    `mention` is how to refer back to it: *the poem*, or its `letter`. It is empty until the
    variable has been introduced. If it `is_group`, it ranges over sums, and `member` may be how to
    refer to one of their parts.
    """

    __slots__ = ("is_group", "letter", "member", "mention")

    def __init__(self, number: int, letter: str) -> None:
        super().__init__(f"{{{number}}}")
        self.letter = letter
        self.mention = self.member = ""
        self.is_group = False


class Predicate(NamedTuple):
    """A verb or the like with its arguments, and with all that is said of its event.

    ∃e[sing(e, ada) ∧ past(e) ∧ in(e, paris)] has the `core` sing(ada), and the one modifier
    in(THE_EVENT, paris).
    """

    core: App
    tense: str = PRESENT
    modifiers: tuple[Term, ...] = ()

    def as_term(self) -> App:
        """A term from which `predicate_of` gets this back."""
        if self.tense == PRESENT and not self.modifiers:
            return self.core
        return op.build(f"{{{self.tense}}}", self.core, *self.modifiers)


class Nonfinite(Const):
    """Marks a clause that is said without its subject. `kind` is its part of a pattern's shape."""

    __slots__ = ("kind",)

    def __init__(self, kind: str) -> None:
        super().__init__(f"{{nonfinite {kind}}}")
        self.kind = kind


def without_arguments(head: Term) -> App:
    """*It rains*, which is said of its event alone."""
    assert isinstance(head, Const)
    return App(Typed(head.name, head.word, "", head.features), (THE_EVENT,))


def predicate_of(term: Term) -> Predicate | None:
    """None if `term` is headed by a connective or a quantifier, or is no formula."""
    name = operator(term)
    if not isinstance(term, App) or not name:
        return None
    if name in _TENSE_MARKS:
        core, *modifiers = term.args
        assert isinstance(core, App)
        return Predicate(core, _TENSE_MARKS[name], tuple(modifiers))
    is_predicate = name in (op.EQUALS, op.AMONG, *op.MODALS) or name not in op.ARITY
    return Predicate(term) if is_predicate else None


def nonfinite_of(core: App) -> Term | None:
    """The clause that is the last argument of `core`, if it is said without its subject."""
    last = core.args[-1]
    return last.args[0] if isinstance(last, App) and isinstance(last.head, Nonfinite) else None


def is_atom(term: Term) -> TypeGuard[App]:
    """Whether `term` is a predicate, = or ∈, with only individuals as its arguments."""
    name = operator(term)
    is_predicate = name in (op.EQUALS, op.AMONG) or (name != "" and name not in op.ARITY)
    return is_predicate and not is_opaque(term)


def takes_scope(term: Term) -> bool:
    """Whether `term` is a word such as *think* with its clause. A tense is no such word."""
    return is_opaque(term) and operator(term) not in _TENSE_MARKS


def headed_by(term: Term, *names: str) -> TypeGuard[App]:
    return operator(term) in names


def affirmed(term: Term) -> Term:
    return term.args[0] if headed_by(term, op.NOT) else term


def is_group(term: Term) -> bool:
    """Whether `term` stands for a sum: ada ⊕ bruno, σx[student(x)] or X."""
    if isinstance(term, Variable):
        return term.is_group
    if headed_by(term, op.IOTA):
        return binds_a_group(term) or sum_described(term) is not None
    return operator(term) == op.SUM


def ranges_over_groups(binder: Lam, whole: Term) -> bool:
    """A grammar that never speaks of parts may use a capital for any individual."""
    return is_sum_letter(binder.hint) and op.AMONG in whole.key()


def binds_a_group(term: App) -> bool:
    return isinstance(term.args[-1], Lam) and ranges_over_groups(term.args[-1], term)


def counts_tuples(term: Term) -> bool:
    """As `most x, y[…][…]` does."""
    last = term.args[-1] if headed_by(term, *op.PROPORTIONAL) else None
    return isinstance(last, Lam) and isinstance(last.body, Lam)


def disjuncts(term: Term) -> list[Term]:
    return op.operands(term, op.OR)


def subject_of(atom: App) -> Term:
    """The first argument that is said."""
    return next((arg for arg in atom.args if arg != UNSAID), UNSAID)


def mentions(term: Term, individual: Term) -> int:
    return list(subterms(term)).count(individual)


def shape_of(term: App) -> str:
    """The kinds of the arguments, as a `say` statement has them: "xp" for think(ada, sing(ada))."""
    return "".join(map(_kind_of_argument, term.args))


def _kind_of_argument(argument: Term) -> str:
    if argument == UNSAID:
        return phrasing.UNSAID
    if argument == THE_EVENT:
        return phrasing.EVENT
    if isinstance(argument, Lam):
        return phrasing.QUANTIFIER if takes_a_property(argument) else "λ"  # which no pattern takes
    if isinstance(argument, App) and isinstance(argument.head, Nonfinite):
        return argument.head.kind
    if is_question(argument):
        return phrasing.QUESTION
    return phrasing.CLAUSE if is_clause(argument) else phrasing.INDIVIDUAL
