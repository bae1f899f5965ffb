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

    def description(binder: _Binder, scope: _Scope) -> Term:
        if binder not in descriptions:
            raise OutOfReachError
        return _moved(*descriptions[binder], scope)

    def walk(term: Term, scope: _Scope, binder: _Binder = (None, "")) -> Term:
        if isinstance(term, Register) and term.antecedent >= 0:
            name = constants.get(term.antecedent % STRIDE)
            wanted = next((binder for binder in _binders_for(term) if binder in scope), None)
            if wanted and not (name and term.reads == NAME):
                return Var(scope.index(wanted))
            return name or walk(description(_binders_for(term)[0], scope), scope)
        if (
            isinstance(term, App)
            and isinstance(term.head, Register)
            and term.head.reads == PAYCHECK
        ):
            original = description((term.head.antecedent, ""), scope)
            return walk(_with_owner(original, term.args[0]), scope)
        if isinstance(term, Lam):
            return Lam(walk(term.body, (binder, *scope)), term.hint)
        if isinstance(term, App):
            args = [walk(arg, scope, _binder(term)) for arg in term.args]
            return call(walk(term.head, scope), *args)
        return term

    return walk(formula, ())


def _binders_for(pronoun: Register) -> list[_Binder]:
    """The likeliest first. A grammar with no sums may still have a capital for a referent."""
    if pronoun.reads == SUM:
        return [(pronoun.antecedent, SUM)]
    is_basic = pronoun.type != "e" and pronoun.type.isalnum()
    return [(pronoun.antecedent, pronoun.type if is_basic else ""), (pronoun.antecedent, SUM)]


def _moved(term: Term, written: _Scope, scope: _Scope, depth: int = 0) -> Term:
    """A description that was `written` under other binders than those of the `scope`.

    One word may bind several variables, and they are told apart by their order from the outside.
    """
    if term.loose <= depth:
        return term
    if isinstance(term, Lam):
        return Lam(_moved(term.body, written, scope, depth + 1), term.hint)
    if isinstance(term, App):
        return call(*[_moved(part, written, scope, depth) for part in (term.head, *term.args)])
    place = term.loose - 1 - depth
    alike = [at for at, binder in enumerate(scope) if binder == written[place]]
    if len(alike) < (rank := written[place:].count(written[place])):
        raise OutOfReachError
    return Var(alike[-rank] + depth)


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
