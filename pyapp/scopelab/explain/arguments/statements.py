"""One reading of some of an argument's sentences, and how a discourse is cut into two of them."""

from collections.abc import Mapping
from typing import NamedTuple

from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.signature import Parameter, abstracted, instance, is_over_events, range_of
from scopelab.logic.terms import App, Const, Lam, Term, operator, subterms, word_of


class Statement(NamedTuple):
    """`phrases` has the span of each word that takes scope, and `free` the unbound pronouns.
    `remarks` say why they are unbound, and `marks` tell what the grammar has simplified.

    The formula may speak of `referents`, which premises have introduced for a conclusion to use.
    """

    formula: Term
    sentence: Sentence
    phrases: Mapping[int, tuple[int, int]] = {}
    free: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    marks: frozenset[str] = frozenset()
    referents: tuple[Parameter, ...] = ()

    def closed(self) -> Term:
        """With its referents bound again."""
        formula = self.formula
        for referent in reversed(self.referents):
            binder = abstracted(referent, formula, referent.name)
            formula = op.build(op.EXISTS, binder, word=referent.word)
        return formula


def cut_at(discourse: Statement, start: int) -> tuple[Statement, Statement]:
    """The premises, and the conclusion that begins with the word at `start`.

    In *A man sings. Therefore he swims*, the man's ∃ reaches over both. It is taken off, so the
    question is whether the conclusion holds of any man who makes the premise true.
    """
    referents: list[Parameter] = []

    def parts(term: Term) -> tuple[list[Term], list[Term]]:
        is_late = _first_word(term) >= start
        if isinstance(term, App) and operator(term) == op.AND:
            (early, late), (more_early, more_late) = parts(term.args[0]), parts(term.args[1])
            return early + more_early, late + more_late
        if not (isinstance(term, App) and operator(term) == op.EXISTS) or is_over_events(term):
            return ([], [term]) if is_late else ([term], [])
        binder = term.args[0]
        assert isinstance(binder, Lam)
        referent = Parameter(binder.hint, word_of(term), range_of(term))
        early, late = parts(instance(binder, referent))
        if _mention(late, referent) and (_mention(early, referent) or not is_late):
            referents.insert(0, referent)
        elif (side := late if is_late else early) and _mention(side, referent):
            side[:] = [App(term.head, (abstracted(referent, op.conjoin(side), binder.hint),))]
        return early, late

    early, late = parts(discourse.formula)
    premises = discourse._replace(formula=op.conjoin(early), referents=tuple(referents))
    return premises, discourse._replace(formula=op.conjoin(late))


def _first_word(term: Term) -> int:
    """The word of its operator. An event's ∃ may come from no word, and then it is the verb's."""
    words = [word_of(part) for part in subterms(term)]
    return next((word for word in words if word is not None), 0)


def _mention(formulas: list[Term], referent: Const) -> bool:
    return any([part == referent for formula in formulas for part in subterms(formula)])
