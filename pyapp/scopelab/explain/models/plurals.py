"""Formulas without the sums that they can do without.

A sum matters only if something is said of it as a whole. Otherwise the formula is about atoms,
which are far easier to reason with:

>>> from scopelab.logic.printer import show
>>> from scopelab.logic.reader import read_term
>>> def simplified(text):
...     formula = read_term(text)
...     return show(Plurals([formula]).simplified(formula))
>>> simplified("∃X[|X| = 2 ∧ *cat(X) ∧ *purr(X)]")
'at_least 2 x[cat(x)][purr(x)]'
>>> simplified("∀x[x ∈ tom ⊕ σy[cat(y)] → purr(x)]")
'∀x[x = tom ∨ cat(x) → purr(x)]'
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from scopelab.explain.models.glosses import stem_of
from scopelab.explain.models.higher_order import UntranslatableError
from scopelab.explain.models.sum_ranges import has_listed_range
from scopelab.explain.referents import is_verb
from scopelab.logic import operators as op
from scopelab.logic.signature import (
    INDIVIDUAL,
    SUMS,
    Parameter,
    abstracted,
    instance,
    is_over_sums,
    is_sum,
    quantified,
    range_of,
    ranging,
    variable_type,
)
from scopelab.logic.sugar import distribution, is_sum_letter, size_of, sum_described, sum_of_all
from scopelab.logic.terms import (
    App,
    Const,
    Lam,
    Term,
    Var,
    map_subterms,
    occurrences,
    operator,
    subterms,
)

_ONE = Const("1")


class _Said(NamedTuple):
    """What some conjuncts say of a sum: its `size`, and things about `each` atom."""

    size: Term | None
    each: list[Lam]
    rest: list[Term]


class Plurals:
    """`collective` are the predicates that the `formulas` say of some sum as a whole."""

    def __init__(self, formulas: Iterable[Term]) -> None:
        formulas = list(filter(_has_a_sum, formulas))
        self.has_sums = bool(formulas)
        self.collective = {name for formula in formulas for name in _said_of_sums(formula, ())}
        self._numbers = count()

    def simplified(self, formula: Term) -> Term:
        """An equivalent formula, with each quantifier over sums marked as one."""
        return self._term(formula) if self.has_sums else formula

    def extended_to_sums(self, axiom: Term) -> Term:
        """If to write a book is to write, then two who write one together write together."""
        if not (self.collective and isinstance(axiom, App) and operator(axiom) == op.ALL):
            return axiom
        if _has_a_sum(axiom):  # then it says itself which variables are for sums
            return axiom
        [binder] = axiom.args
        assert isinstance(binder, Lam)
        body = self.extended_to_sums(binder.body)
        if range_of(axiom) == INDIVIDUAL and has_listed_range(axiom):
            return ranging(op.ALL, SUMS, Lam(body, "X"))
        return App(axiom.head, (Lam(body, binder.hint),))

    def _term(self, term: Term) -> Term:
        if isinstance(term, Lam):
            return self._binder(term, SUMS if is_sum_letter(term.hint) else INDIVIDUAL)
        if not isinstance(term, App):
            return term
        name, last = operator(term), term.args[-1]
        if members := sum_described(term):
            return sum_of_all(self._binder(members, INDIVIDUAL))
        if name == op.AMONG and len(term.args) == 2:
            return self._among(*map(self._term, term.args))
        if not (isinstance(last, Lam) and name in (*op.BINDERS, op.IOTA)):
            return map_subterms(term, self._term)
        if is_over_sums(term) or self._leaves_a_group_unsaid(term):
            hint = last.hint if is_sum_letter(last.hint) else "X"
            whole = ranging(name, SUMS, Lam(self._binder(last, SUMS).body, hint))
            return self._about_atoms(whole) or whole
        if is_sum_letter(last.hint) and name != op.WHICH and range_of(term) == INDIVIDUAL:
            raise UntranslatableError(term, "sums can only be quantified over, and not counted")
        return map_subterms(term, self._term)

    def _binder(self, binder: Lam, basic: str) -> Lam:
        variable = self._parameter(basic)
        return abstracted(variable, self._term(instance(binder, variable)), binder.hint)

    def _leaves_a_group_unsaid(self, term: App) -> bool:
        """Whether `term` is like *a piano was lifted*, which is true if three boys lifted one."""
        binder = term.args[0]
        if operator(term) != op.EXISTS or range_of(term) != INDIVIDUAL:
            return False
        if not (isinstance(binder, Lam) and occurrences(binder.body, 0) == 1):
            return False
        unsaid = self._parameter(SUMS)
        return any(
            is_verb(part.head) and stem_of(part) in self.collective
            for part in subterms(instance(binder, unsaid))
            if isinstance(part, App) and unsaid in part.args
        )

    def _among(self, atom: Term, whole: Term) -> Term:
        if is_sum(atom):
            single = self._parameter(INDIVIDUAL)
            parts = [op.build(op.EQUALS, single, atom), self._among(single, whole)]
            return quantified(op.EXISTS, [single], op.conjoin(parts))
        if members := sum_described(whole):
            return instance(members, atom)
        if isinstance(whole, App) and operator(whole) == op.SUM:
            return op.build(op.OR, *[self._among(atom, part) for part in whole.args])
        return op.build(op.AMONG if is_sum(whole) else op.EQUALS, atom, whole)

    def _about_atoms(self, quantifier: App) -> Term | None:
        """A formula without the sum, if nothing is said of it but a size and of each atom.

        ∃X[|X| = n ∧ *P(X) ∧ φ]             at_least n x[P(x)] ∧ φ
        ∀X[|X| = n ∧ *P(X) ∧ φ → *Q(X)]     at_least n x[P(x)] ∧ φ → ∀x[P(x) → Q(x)]
        """
        name, atom = operator(quantifier), self._parameter(INDIVIDUAL)
        [(whole, _), *inner], body = self._opened(name, quantifier)
        consequent: list[Term] = []
        if name == op.ALL:
            if not (isinstance(body, App) and operator(body) == op.IMPLIES):
                return None
            consequent, body = op.conjuncts(body.args[1]), body.args[0]
        given, then = _said_of(whole, op.conjuncts(body)), _said_of(whole, consequent)
        if not (given and given.each and then) or then.size:
            return None
        properties = [instance(binder, atom) for binder in given.each]
        sets = [properties[0], op.conjoin(properties[1:] or properties)]
        enough = op.build(
            "at_least", given.size or _ONE, *[abstracted(atom, set_) for set_ in sets]
        )
        result = op.conjoin([*given.rest, enough])
        if name == op.ALL:
            each = [
                op.build(op.IMPLIES, op.conjoin(properties), instance(binder, atom))
                for binder in then.each
            ]
            parts = [*then.rest, *[quantified(op.ALL, [atom], part) for part in each]]
            result = op.build(op.IMPLIES, result, op.conjoin(parts))
        for variable, binding in reversed(inner):
            [binder] = binding.args
            assert isinstance(binder, Lam)
            result = App(binding.head, (abstracted(variable, result, binder.hint),))
        return result

    def _opened(self, name: str, body: Term) -> tuple[list[tuple[Parameter, App]], Term]:
        """`body` without the quantifiers called `name` that begin it, and those with variables."""
        opened = []
        while isinstance(body, App) and operator(body) == name:
            variable = self._parameter(variable_type(body))
            opened.append((variable, body))
            body = instance(body.args[0], variable)
        return opened, body

    def _parameter(self, basic: str) -> Parameter:
        return Parameter(f"{{s{next(self._numbers)}}}", None, basic)


def _said_of(whole: Parameter, conjuncts: Sequence[Term]) -> _Said | None:
    """None if the `conjuncts` say anything more of the `whole` than a `_Said` can hold."""
    said = _Said(None, [], [])
    for part in conjuncts:
        size, spread = size_of(part), distribution(part)
        if whole.name not in part.key():
            said.rest.append(part)
        elif size and size.whole == whole and not said.size and size.number.key() != "0":
            said = said._replace(size=size.number)
        elif spread and spread.whole == whole and whole.name not in spread.property.key():
            said.each.append(spread.property)
        else:
            return None
    return said


def _has_a_sum(formula: Term) -> bool:
    return any(
        is_sum(part) or is_over_sums(part) or operator(part) == op.AMONG
        for part in subterms(formula)
    )


def _said_of_sums(term: Term, are_sums: tuple[bool, ...]) -> Iterator[str]:
    """`are_sums` tells of each variable, innermost first, whether it stands for a sum."""
    if isinstance(term, Lam):
        yield from _said_of_sums(term.body, (is_sum_letter(term.hint), *are_sums))
    for arg in term.args if isinstance(term, App) else ():
        is_a_sum = are_sums[arg.index] if isinstance(arg, Var) else is_sum(arg)
        if is_a_sum and operator(term) not in ("", *op.ARITY):
            yield stem_of(term)
        yield from _said_of_sums(arg, are_sums)
