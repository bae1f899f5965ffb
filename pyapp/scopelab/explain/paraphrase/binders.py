"""Opens the binders of a formula, and reads a quantifier as a noun phrase would say it."""

from itertools import count
from typing import NamedTuple

from scopelab.base.text import subscripted
from scopelab.explain.paraphrase.atoms import (
    OTHER,
    Variable,
    binds_a_group,
    counts_tuples,
    headed_by,
    ranges_over_groups,
)
from scopelab.explain.paraphrase.nouns import is_mass, noun_of
from scopelab.explain.paraphrase.wording import UnsayableError, Wording
from scopelab.logic import operators as op
from scopelab.logic.signature import INDIVIDUAL, number_of, range_of
from scopelab.logic.terms import App, Lam, Term, operator, substitute, subterms

# Each way to say a phrase is tried in turn, so the work multiplies where descriptions nest.
_MAX_VARIABLES = 2_000
_DETERMINERS = (*op.PROPORTIONAL, op.GENERIC, *op.COUNTING)


class Quantifier(NamedTuple):
    """∀x[student(x) → sing(x)] has the `frame` "every", and at_least 2 the `number` 2."""

    frame: str
    variable: Variable
    restrictor: list[Term]
    scope: list[Term]
    number: int | Variable | None = None
    is_mass: bool = False

    @property
    def is_plural(self) -> bool:
        if self.frame in (*op.PROPORTIONAL, op.GENERIC):
            return not self.is_mass
        return self.number not in (None, 1)


class Binders:
    def __init__(self, wording: Wording) -> None:
        self._wording = wording
        self._variable_count = 0

    def opened(self, binder: App) -> tuple[Variable, Term]:
        """A new variable, and the body of `binder` with that variable in it.

        Of a determiner, the body is the restrictor.
        """
        abstraction = binder.args[-2] if operator(binder) in op.DETERMINERS else binder.args[0]
        if not (isinstance(abstraction, Lam) and range_of(binder) == INDIVIDUAL):
            raise UnsayableError
        variable = self.variable_of(abstraction, binder)
        return variable, substitute(abstraction.body, variable)

    def variable_of(self, abstraction: Lam, whole: Term) -> Variable:
        """A new variable for `abstraction`, with a letter that none in the `whole` has."""
        self._variable_count += 1
        if self._variable_count > _MAX_VARIABLES:
            raise UnsayableError
        variable = Variable(self._variable_count, _unused_letter(abstraction.hint, whole))
        variable.is_group = ranges_over_groups(abstraction, whole)
        return variable

    def determiner(self, term: Term) -> Quantifier | None:
        """*Most*, a numeral and the like. ¬at_least is one too: *fewer than*."""
        frame = operator(term).replace("_", " ")
        if headed_by(term, op.NOT) and operator(term.args[0]) == "at_least":
            frame, term = "fewer than", term.args[0]
        if not (headed_by(term, *_DETERMINERS) and isinstance(term.args[-1], Lam)):
            return None
        if not _is_over_atoms(term):
            return None
        variable, restrictor = self.opened(term)
        conditions = op.conjuncts(restrictor)
        # Determiners are conservative, so the scope need not repeat the restrictor.
        trivial = [*conditions, op.build(op.EQUALS, variable, variable)]
        scope = op.conjuncts(substitute(term.args[-1].body, variable))
        number = _count_of(term) if operator(term) in op.COUNTING else None
        scope = [part for part in scope if part not in trivial]
        return self._with_number(Quantifier(frame, variable, conditions, scope, number))

    def quantifier(self, term: Term) -> Quantifier | None:
        """Any quantifier that a noun phrase can say. The scope of ∃ is its last condition
        that is no part of the noun.
        """
        if headed_by(term, op.ALL) and _is_over_atoms(term):
            variable, body = self.opened(term)
            if not headed_by(body, op.IMPLIES):
                return Quantifier("every", variable, [], [body])
            restrictor, scope = op.conjuncts(body.args[0]), body.args[1]
            if headed_by(scope, op.NOT) and OTHER in map(operator, restrictor):
                return Quantifier("no", variable, restrictor, [scope.args[0]])
            return self._with_number(Quantifier("every", variable, restrictor, [scope]))
        frame = "some"
        if headed_by(term, op.NOT) and operator(term.args[0]) == op.EXISTS:
            frame, term = "no", term.args[0]
        if headed_by(term, op.EXISTS) and _is_over_atoms(term):
            variable, body = self.opened(term)
            conditions = op.conjuncts(body)
            scope = (noun_of(variable, conditions, self._wording).rest or conditions)[-1]
            restrictor = [part for part in conditions if part is not scope]
            return self._with_number(Quantifier(frame, variable, restrictor, [scope]))
        return self.determiner(term)

    def _with_number(self, quantifier: Quantifier) -> Quantifier:
        has_mass_noun = is_mass(quantifier.variable, quantifier.restrictor, self._wording)
        return quantifier._replace(
            is_mass=has_mass_noun and self._wording.has_mass_frame(quantifier.frame)
        )


def _is_over_atoms(binder: App) -> bool:
    """Whether it ranges over single individuals, and not over sums, tuples or times."""
    is_special = binds_a_group(binder) or counts_tuples(binder)
    return range_of(binder) == INDIVIDUAL and not is_special


def _count_of(counting: App) -> int | Variable:
    """It is a variable in *how many*."""
    return counting.args[0] if isinstance(counting.args[0], Variable) else number_of(counting)


def _unused_letter(hint: str, binder: Term) -> str:
    """`hint`, with a number if a variable that is free in `binder` has that letter already."""
    taken = {part.letter for part in subterms(binder) if isinstance(part, Variable)}
    letter, numbers = subscripted(hint), count(1)
    while letter in taken:
        letter = subscripted(f"{hint}{next(numbers)}")
    return letter
