"""How the formulas of a grammar's exercises are read, shown and compared."""

from collections.abc import Mapping
from copy import copy
from functools import cached_property

from scopelab.base.limits import Budget
from scopelab.base.text import Run
from scopelab.composition.denotations import Denotation
from scopelab.exercises.contract import Feedback, Notation
from scopelab.exercises.entries import glossary_of
from scopelab.library.loading import LoadedGrammar
from scopelab.logic.printer import typeset
from scopelab.logic.student import read_meaning
from scopelab.logic.student.glossary import Glossary
from scopelab.logic.terms import Term
from scopelab.logic.types import Type

_SECONDS_TO_READ = 2.0


class GrammarNotation(Notation):
    """For any theory of formulas. A constant has the types that the grammar's entries give it."""

    def __init__(self, grammar: LoadedGrammar) -> None:
        self.grammar = grammar

    @cached_property
    def glossary(self) -> Glossary:
        return glossary_of(self.grammar)

    def about(self, meaning: Denotation) -> "GrammarNotation":
        notation = copy(self)
        notation.glossary = self.glossary.about([meaning.term], meaning.type)
        return notation

    def read(
        self, text: str, wanted: Type | None = None, free: Mapping[str, Type] | None = None
    ) -> Denotation:
        budget = Budget(_SECONDS_TO_READ)
        return Denotation(*read_meaning(text, self.glossary, wanted, free or {}, budget))

    def show(self, term: Term) -> tuple[Run, ...]:
        return typeset(term)

    def compare(self, answer: Denotation, wanted: Denotation) -> Feedback:
        from scopelab.exercises.sameness import compare_meanings  # the prover is slow to import

        grammar = self.grammar
        return compare_meanings(answer, wanted, grammar.file.postulates, grammar.parser.lexicon)
