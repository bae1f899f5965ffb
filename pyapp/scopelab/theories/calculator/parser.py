"""Composes a bracketed tree with the words and rules of an exercise file, which has no syntax."""

from collections.abc import Mapping

from scopelab.base.errors import ReadError
from scopelab.base.limits import Budget
from scopelab.base.text import did_you_mean, near_spellings, plain
from scopelab.calculator.files import read_file
from scopelab.calculator.printing import typeset
from scopelab.composition.composing import Composed, compose, faults
from scopelab.composition.drawing import Shown, tree_figure
from scopelab.composition.trees import WORD
from scopelab.figures.shapes import Figure
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.problems import NoReadingError, Problem, Suspect
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.grammar.tokenizer import Sentence, check_length
from scopelab.logic.terms import Const
from scopelab.logic.type_notation import show_angled
from scopelab.theories.contract import Meaning, Parse, Parser

_NO_SYNTAX = (
    "A Lambda Calculator file has no rules of syntax, so it cannot parse a sentence. "
    "Type a tree in brackets, such as [Ada [likes Bruno]]."
)


class CalculatorParser(Parser):
    """The file's one declaration is its whole text, which becomes the `exercises`."""

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self.exercises = read_file(file.declarations[0].rest.source, report)
        self.lexicon = Lexicon(())

    def parse(self, text: str, switches: Mapping[str, str], budget: Budget) -> Parse:
        check_length(text)
        _, _, lexicon, language = self.exercises
        if not text.lstrip().startswith("["):
            raise NoReadingError(Problem("syntax", _NO_SYNTAX))
        try:
            tree = lexicon.tree(text, language)
        except ReadError as error:
            suspects = (Suspect(error.start, error.end),)
            message = f"{error.message[0].upper()}{error.message[1:].removesuffix('.')}."
            raise NoReadingError(Problem("syntax", message, suspects)) from None
        shown = Shown(spell=lambda term: typeset(term, language.conventions))
        roots = compose(tree.root, tree.entries, lexicon.rules(), budget)
        meanings = [_Meaning(root, shown) for root in roots if root.meaning]
        if not meanings:
            raise NoReadingError(self._problem(roots[0], shown))
        return Parse(Sentence(text, ()), len(meanings), iter(meanings), is_statement=False)

    def _problem(self, root: Composed, shown: Shown) -> Problem:
        figure, fault = tree_figure(root, shown), next(iter(faults(root)), None)
        if fault is None:
            return Problem("no-parse", "No word of this tree has a meaning.", figure=figure)
        if fault.node.role == WORD:
            near = near_spellings(fault.node.word, self.exercises.lexicon.words)
            suspect = Suspect(*fault.node.place, tuple(near))
            return Problem("unknown-word", fault.fault + did_you_mean(near), (suspect,), figure)
        return Problem(
            "no-parse", fault.complaint, (Suspect(*fault.node.place),), figure, is_ruled_out=True
        )


class _Meaning(Meaning):
    """Its formula is in the file's notation, which only text can keep, so it is one constant."""

    def __init__(self, root: Composed, shown: Shown) -> None:
        assert root.meaning
        self.formula = Const(plain(shown.spell(root.meaning.term)))
        self._type = root.meaning.type
        self._root = root
        self._shown = shown

    def is_extensional(self) -> bool:
        return False

    def phrases(self) -> Mapping[int, tuple[int, int]]:
        return {}

    def labels(self) -> list[str]:
        return [f"type {show_angled(self._type)}"]

    def count(self) -> int:
        return 1

    def derivation(self, number: int, meanings: bool) -> Figure:
        return tree_figure(self._root, self._shown._replace(meanings=meanings))
