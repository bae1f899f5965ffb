"""A Logical Form as a reading: its formula, its labels and its figures."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from scopelab.base.text import Run
from scopelab.composition.composing import Composed, walk
from scopelab.composition.drawing import Shown, tree_figure
from scopelab.composition.repairs import QUANTIFIER
from scopelab.composition.trees import words_of
from scopelab.figures.shapes import Figure
from scopelab.grammar.lexicon import Entry
from scopelab.grammar.problems import Guess
from scopelab.grammar.tokenizer import STOP, Sentence
from scopelab.logic import operators as op
from scopelab.logic.contexts import opaque_words
from scopelab.logic.names import quantifies, with_distinct_letters
from scopelab.logic.stepping import Unreduced, redex
from scopelab.logic.terms import App, Const, Term, map_subterms, operator, subterms
from scopelab.logic.types import Function
from scopelab.theories.contract import Meaning
from scopelab.theories.lf.syntax import Word


class Reference(NamedTuple):
    """A `label` for each pronoun, and the words of those that are `free`."""

    labels: list[str]
    free: list[str]


class Utterance(NamedTuple):
    """What the Logical Forms of one tree share. Each word has the span of the phrase it begins."""

    sentence: Sentence
    words: Sequence[tuple[Word, tuple[int, int]]]
    reference: Reference


class TreeMeaning(Meaning):
    def __init__(self, root: Composed, utterance: Utterance) -> None:
        assert root.meaning
        self.tree, self._utterance = root, utterance
        self.formula = with_distinct_letters(_without_intensions(root.meaning.term))

    def phrases(self) -> Mapping[int, tuple[int, int]]:
        """Quantifiers, opaque words, and words that mean a connective and no more."""
        opaque, spans = opaque_words(self.formula), {}
        for word, span in self._utterance.words:
            start, end, entry = word.match
            if not word.meaning or start == end or entry.words == (STOP,):
                continue
            term, type_ = word.meaning
            names = {part.name for part in subterms(term) if isinstance(part, Const)}
            if type_ == QUANTIFIER and quantifies(term):
                spans[start] = start, end
            elif isinstance(type_, Function) and type_.result == QUANTIFIER and quantifies(term):
                spans[start] = span
            elif start in opaque or (names and names <= {op.NOT, *op.CONNECTIVES}):
                spans[start] = start, end
        return dict(sorted(spans.items()))

    def has_pronouns(self) -> bool:
        return bool(self.labels())

    def free(self) -> list[str]:
        return self._utterance.reference.free

    def labels(self) -> list[str]:
        return self._utterance.reference.labels

    def entries_used(self) -> list[Entry]:
        return [word.match.entry for word, _ in self._utterance.words]

    def guesses(self) -> list[Guess]:
        sentence = self._utterance.sentence
        return [
            Guess(
                sentence.phrase(start, end),
                entry.guess,
                entry.lemma,
                (),
                sentence.words[start].start,
            )
            for start, end, entry in [word.match for word, _ in self._utterance.words]
            if entry.guess
        ]

    def count(self) -> int:
        return 1

    def derivation(self, number: int, meanings: bool) -> Figure:
        return tree_figure(self.tree, Shown(meanings, language=self._utterance.sentence.language))

    def unreduced(self, number: int) -> list[Unreduced]:
        return [
            Unreduced((Run(words_of(node.node), True),), node.unreduced, node.meaning.term)
            for _, node in walk(self.tree)
            if node.unreduced and node.meaning and redex(node.unreduced)
        ]


def _without_intensions(term: Term) -> Term:
    """`think(ada, ˄φ)` as `think(ada, φ)`, as the other theories write it."""
    if op.UP not in term.key():
        return term
    term = map_subterms(term, _without_intensions)
    if not isinstance(term, App) or operator(term) in ("", *op.ARITY):
        return term
    args = [
        arg.args[0] if isinstance(arg, App) and operator(arg) == op.UP else arg for arg in term.args
    ]
    return App(term.head, tuple(args))
