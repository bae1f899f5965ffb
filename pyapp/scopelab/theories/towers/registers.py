"""A pronoun reads a referent from the state. Translation puts that referent in its place."""

from collections.abc import Mapping
from typing import TypeAlias

from scopelab.base.text import subscripted
from scopelab.logic import operators as op
from scopelab.logic.sugar import is_sum_letter
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Var,
    basic_of,
    call,
    map_constants,
    operator,
    subterms,
    word_of,
)

# A binder goes by the word that it stems from, and its basic type if that is not e, or SUM.
_Binder: TypeAlias = tuple[int | None, str]
_Scope: TypeAlias = tuple[_Binder, ...]  # innermost first
NAME, SUM, PAYCHECK = "{name}", "{sum}", "{paycheck}"
# The words of an elided verb phrase are a multiple of this past those of its antecedent.
STRIDE = 1_000


class Register(Const):
    """Shown as it₄ if it goes back to the fourth word. With no `antecedent`, it is free.

    A word may offer several things, so `reads` says which: its `NAME`, its `SUM`, or its variable.
    A `PAYCHECK` is a function, from an individual to that word's description with him in it.
    """

    __slots__ = ("antecedent", "reads", "spelling", "type")

    def __init__(
        self, spelling: str, word: int, antecedent: int, type_: str = "e", reads: str = ""
    ) -> None:
        index = subscripted(str(antecedent % STRIDE + 1)) if antecedent >= 0 else ""
        super().__init__(op.constant_name(spelling) + index, word)
        self.spelling = spelling
        self.antecedent = antecedent
        self.type = type_
        self.reads = reads
        self._key += reads if antecedent >= 0 else ""


class OutOfReachError(Exception):
    """A pronoun's referent was closed off after all, because its conditions depend on a gap."""


def registers(term: Term) -> list[Register]:
    return [part for part in subterms(term) if isinstance(part, Register)]


def resolved(formula: Term, constants: Mapping[int, Term]) -> Term:
    """Each pronoun as its binder's variable, a description, or one of the `constants`."""
    descriptions = _descriptions(formula)

    def description(binder: _Binder) -> tuple[Term, _Scope]:
        if binder not in descriptions:
            raise OutOfReachError
        return descriptions[binder]

    def walk(term: Term, written: _Scope, scope: _Scope, binder: _Binder = (None, "")) -> Term:
        """A description that is copied was `written` under other binders than it now has."""
        if isinstance(term, Register) and term.antecedent >= 0:
            is_basic = term.type != "e" and term.type.isalnum()
            wanted = term.antecedent, term.type if is_basic else ""
            if term.reads == SUM:
                wanted = term.antecedent, SUM
            name = constants.get(term.antecedent % STRIDE)
            if wanted in scope and not (name and term.reads == NAME):
                return Var(scope.index(wanted))
            return name or walk(*description(wanted), scope)
        if isinstance(term, App) and isinstance(term.head, Register):
            original, place = description((term.head.antecedent, ""))
            return walk(_with_owner(original, term.args[0]), place, scope)
        if isinstance(term, Var) and written != scope:
            if written[term.index] not in scope:
                raise OutOfReachError
            return Var(scope.index(written[term.index]))
        if isinstance(term, Lam):
            return Lam(walk(term.body, (binder, *written), (binder, *scope)), term.hint)
        if isinstance(term, App):
            args = [walk(arg, written, scope, _binder(term)) for arg in term.args]
            return call(walk(term.head, written, scope), *args)
        return term

    return walk(formula, (), ())


def _with_owner(description: Term, owner: Term) -> Term:
    """With `owner` for its first pronoun that goes back to something outside it."""
    binders = [part for part in subterms(description) if operator(part) in op.BINDERS]
    inside = set(map(word_of, binders))
    pronouns = [pronoun for pronoun in registers(description) if pronoun.antecedent not in inside]
    if not pronouns:
        raise OutOfReachError
    return map_constants(description, lambda part: owner if part == pronouns[0] else part)


def _binder(term: App) -> _Binder:
    last = term.args[-1]
    if isinstance(last, Lam) and is_sum_letter(last.hint):
        return word_of(term), SUM
    return word_of(term), basic_of(term) if operator(term) in op.BINDERS else ""


def _descriptions(formula: Term) -> dict[_Binder, tuple[Term, _Scope]]:
    """Each ι, by its word, with the binders that it is under."""
    descriptions: dict[_Binder, tuple[Term, _Scope]] = {}
    pending: list[tuple[Term, _Scope]] = [(formula, ())]
    for term, scope in pending:
        if isinstance(term, App):
            if operator(term) == op.IOTA:
                descriptions.setdefault(_binder(term), (term, scope))
            for arg in term.args:
                inner = scope
                while isinstance(arg, Lam):
                    inner = (_binder(term) if inner is scope else (None, ""), *inner)
                    arg = arg.body
                pending.append((arg, inner))
    return descriptions


def by_letter(outline: Term, constants: Mapping[int, Term]) -> Term:
    """For a scope tree, whose variables go by their letters."""
    letters = {
        word_of(part): part.args[-1].hint
        for part in subterms(outline)
        if isinstance(part, App) and isinstance(part.args[-1], Lam) and operator(part) != op.IOTA
    }

    def named(constant: Const) -> Term:
        if not isinstance(constant, Register) or constant.reads == PAYCHECK:
            return constant
        word = constant.antecedent
        return Free(letters[word], word) if word in letters else constants.get(word, constant)

    return map_constants(outline, named)
