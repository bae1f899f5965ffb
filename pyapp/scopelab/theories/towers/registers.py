"""A pronoun reads a referent from the state. Translation puts that referent in its place."""

from collections.abc import Mapping
from typing import TypeAlias

from scopelab.base.text import subscripted
from scopelab.logic import operators as op
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Var,
    map_constants,
    operator,
    subterms,
    word_of,
)

# For each binder around a term, innermost first, the word that it stems from.
_Scope: TypeAlias = tuple[int | None, ...]


class Register(Const):
    """Shown as it₄ if it goes back to the fourth word. With no `antecedent`, it is free."""

    __slots__ = ("antecedent", "spelling")

    def __init__(self, spelling: str, word: int, antecedent: int) -> None:
        index = subscripted(str(antecedent + 1)) if antecedent >= 0 else ""
        super().__init__(op.constant_name(spelling) + index, word)
        self.spelling = spelling
        self.antecedent = antecedent


def registers(term: Term) -> list[Register]:
    return [part for part in subterms(term) if isinstance(part, Register)]


def resolved(formula: Term, constants: Mapping[int, Term]) -> Term:
    """Each pronoun as its binder's variable, a description, or one of the `constants`."""
    descriptions: dict[int | None, tuple[Term, _Scope]] = {}

    def walk(term: Term, written: _Scope, scope: _Scope, word: int | None = None) -> Term:
        """A description that is copied was `written` under other binders than it now has."""
        if isinstance(term, Register) and term.antecedent >= 0:
            if term.antecedent in scope:
                return Var(scope.index(term.antecedent))
            if term.antecedent in constants:
                return constants[term.antecedent]
            return walk(*descriptions[term.antecedent], scope)
        if isinstance(term, Var):
            return term if written == scope else Var(scope.index(written[term.index]))
        if isinstance(term, Lam):
            return Lam(walk(term.body, (word, *written), (word, *scope)), term.hint)
        if isinstance(term, App):
            return App(
                term.head, tuple([walk(arg, written, scope, word_of(term)) for arg in term.args])
            )
        return term

    pending: list[tuple[Term, _Scope]] = [(formula, ())]
    for term, scope in pending:
        if isinstance(term, App):
            if operator(term) == op.IOTA:
                descriptions.setdefault(word_of(term), (term, scope))
            pending += [
                (a.body, (word_of(term), *scope)) if isinstance(a, Lam) else (a, scope)
                for a in term.args
            ]
    return walk(formula, (), ())


def by_letter(outline: Term, constants: Mapping[int, Term]) -> Term:
    """For a scope tree, whose variables go by their letters."""
    letters = {
        word_of(part): part.args[-1].hint
        for part in subterms(outline)
        if isinstance(part, App) and isinstance(part.args[-1], Lam) and operator(part) != op.IOTA
    }

    def named(constant: Const) -> Term:
        if not isinstance(constant, Register):
            return constant
        word = constant.antecedent
        return Free(letters[word], word) if word in letters else constants.get(word, constant)

    return map_constants(outline, named)
