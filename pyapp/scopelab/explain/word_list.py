"""The words and signs that a student is given, to write some formulas with."""

from collections.abc import Sequence

from scopelab.explain.models.events import atoms_in
from scopelab.explain.plain_form import plain_form
from scopelab.logic import operators as op
from scopelab.logic import sugar
from scopelab.logic.contexts import is_function
from scopelab.logic.terms import App, Const, Term, operator, subterms

# What a student could not be expected to guess.
_NOTATIONS = {
    op.GENERIC: f"{op.GENERIC} x[·][·]",
    op.SUM: "· ⊕ ·",
    op.AMONG: "x ∈ X",
    op.PRESUPPOSED: "∂[·]",
    op.MORE: "|{x : ·}| > |{x : ·}|",
    op.WHICH: "{· | x : ·}",
    op.WHETHER: "?(·)",
}


def words_to_use(formulas: Sequence[Term]) -> str:
    """In alphabetical order, which gives no scope away."""
    parts = [part for formula in formulas for part in subterms(plain_form(formula))]
    words = {
        part.name
        for part in parts
        if isinstance(part, Const) and part.name not in op.ARITY and not part.name.isdigit()
    }
    words -= {operator(part) for part in parts}
    words |= {
        f"{operator(part)}({', '.join('·' * len(part.args))})"
        for part in parts
        if isinstance(part, App) and is_function(part) and operator(part) not in op.ARITY
    }
    for formula in formulas:
        for atom, is_of_an_event in atoms_in(plain_form(formula)):
            places = ["e" if is_of_an_event else "·", *"·" * len(atom.args[1:])]
            words.add(f"{operator(atom)}({', '.join(places)})")
    words |= {_NOTATIONS[operator(part)] for part in parts if operator(part) in _NOTATIONS}
    words |= {"σx[·]" for part in parts if sugar.sum_described(part)}
    words |= {"|X| = ·" for part in parts if sugar.size_of(part)}
    return ", ".join(sorted(words, key=lambda word: (word.partition("(")[0], word)))
