"""One reading of some of an argument's sentences, and how a discourse is cut into two of them."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.names import fresh
from scopelab.logic.signature import (
    Parameter,
    abstracted,
    instance,
    is_over_events,
    variable_type,
)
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
    cutter = _Cutter(discourse.formula, start)
    early, late = cutter.parts(discourse.formula)
    premises = discourse._replace(formula=op.conjoin(early), referents=tuple(cutter.referents))
    return premises, discourse._replace(formula=op.conjoin(late))


class _Cutter:
    """Sorts conjuncts by the positions of their words.

    The copy of an elided verb phrase has those of its antecedent, and so is known by standing after
    the ∧ of the last full stop. An indefinite in it may have gone up, with its restrictor.
    """

    def __init__(self, whole: Term, start: int) -> None:
        self.referents: list[Parameter] = []
        self._start = start
        existentials = [part for part in subterms(whole) if operator(part) == op.EXISTS]
        self._copies = Counter([word_of(part) for part in existentials if not is_over_events(part)])
        self._letters: list[str] = []
        self._is_past_the_stop = False

    def parts(self, term: Term) -> tuple[list[Term], list[Term]]:
        """The conjuncts of `term` that belong to the premises, and those of the conclusion."""
        if self._is_past_the_stop:
            return [], op.conjuncts(term)
        if isinstance(term, App) and operator(term) == op.AND:
            early, late = self.parts(term.args[0])
            self._is_past_the_stop |= word_of(term) == self._start - 1
            more_early, more_late = self.parts(term.args[1])
            return early + more_early, late + more_late
        if isinstance(term, App) and operator(term) == op.EXISTS and not is_over_events(term):
            return self._existential(term)
        return ([], [term]) if _first_word(term) >= self._start else ([term], [])

    def _existential(self, term: App) -> tuple[list[Term], list[Term]]:
        binder = term.args[0]
        assert isinstance(binder, Lam)
        referent = Parameter(self._unused(binder.hint), word_of(term), variable_type(term))
        body, restrictor = instance(binder, referent), []
        is_late = _first_word(term) >= self._start
        if self._copies[word_of(term)] > 1:
            while (
                isinstance(body, App)
                and operator(body) == op.AND
                and word_of(body) == word_of(term)
            ):
                restrictor.append(body.args[0])
                body = body.args[1]
        early, late = self.parts(body)
        if restrictor:
            is_late |= not _mention(early, referent) and _mention(late, referent)
            (late if is_late else early)[:0] = restrictor
        if _mention(late, referent) and (_mention(early, referent) or not is_late):
            self.referents.insert(0, referent)
        elif (side := late if is_late else early) and _mention(side, referent):
            side[:] = [App(term.head, (abstracted(referent, op.conjoin(side), binder.hint),))]
        return early, late

    def _unused(self, hint: str) -> str:
        """A copy has its antecedent's letter too."""
        self._letters.append(fresh(hint, self._letters))
        return self._letters[-1]


def _first_word(term: Term) -> int:
    """The word of its operator. An event's ∃ may come from no word, and then it is the verb's."""
    words = [word_of(part) for part in subterms(term)]
    return next((word for word in words if word is not None), 0)


def _mention(formulas: list[Term], referent: Const) -> bool:
    return any([part == referent for formula in formulas for part in subterms(formula)])
