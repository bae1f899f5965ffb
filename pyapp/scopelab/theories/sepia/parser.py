"""Parses an input, or searches it, and offers each value as a reading."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Self

from scopelab.base.errors import LimitError
from scopelab.base.limits import MAX_WORDS, Budget
from scopelab.figures.shapes import Figure
from scopelab.grammar.lexicon import Definition, Entry, Lexicon
from scopelab.grammar.preferences import Ranking
from scopelab.grammar.problems import NoReadingError, Problem
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, Span
from scopelab.grammar.switches import DATE, Switch
from scopelab.grammar.tables import Table
from scopelab.grammar.tokenizer import Sentence, Word, check_length
from scopelab.logic.terms import Const
from scopelab.theories.contract import Meaning, Parse, Parser, Training
from scopelab.theories.sepia import drawing
from scopelab.theories.sepia.engine import Result, Run
from scopelab.theories.sepia.failure import explain_failure
from scopelab.theories.sepia.lexicon import SepiaLexicon
from scopelab.theories.sepia.scheme.printer import to_json, write
from scopelab.theories.sepia.scheme.values import Record

SWITCHES = (
    Switch(
        "mode",
        ("parse", "search"),
        "parse",
        "Finds the values of the whole input, or the best spans in running text.",
    ),
    Switch(
        "case", ("keep", "ignore"), "keep", "Whether patterns that name a letter case insist on it."
    ),
    Switch(
        "now",
        (),
        "",
        "The day or time that dates are relative to. If it is empty, the present.",
        DATE,
    ),
)


class SepiaParser(Parser):
    def __init__(self, file: GrammarFile, report: Report) -> None:
        self._file = file
        self._lexicon = SepiaLexicon(file, report)
        items = [item for entries in self._lexicon.strings.values() for _, _, item in entries]
        items += [item for _, item in self._lexicon.expressions]
        self.lexicon = Lexicon(
            [Entry((item.name,), Definition(item.place, None), "") for item in items],
            language=file.lexicon.language,
        )

    def parse(self, text: str, switches: Mapping[str, str], budget: Budget) -> Parse:
        check_length(text)
        is_search = switches["mode"] == "search"
        words = (
            self._lexicon.tokens(text) if self._lexicon.language.may_lack_spaces else text.split()
        )
        if not is_search and (count := len(words)) > MAX_WORDS:
            raise LimitError(
                f"The input has {count:,} words; the limit is {MAX_WORDS}, or set mode=search."
            )
        run = Run(self._lexicon, text, switches, self._lexicon.weights, budget)
        if not run.tokens:
            raise NoReadingError(Problem("syntax", "There are no words to parse."))
        results = run.search() if is_search else run.parse()
        warnings = run.report.finish()
        if not results:
            nothing = Problem("no-parse", "The search found nothing.")
            problem = nothing if is_search else explain_failure(run, self._lexicon)
            raise NoReadingError(problem._replace(warnings=warnings))
        sentence = Sentence(text, (Word(text, 0, len(text)),))
        meanings = (_Meaning(run, result, self._lexicon.weights, is_search) for result in results)
        return Parse(
            sentence, sum(result.root.count for result in results), meanings, warnings=warnings
        )

    def train(self, table: Table, switches: Mapping[str, str]) -> Iterator[Training]:
        from scopelab.theories.sepia.learning import Learner

        return Learner(self._lexicon, switches).train(table)


class _Meaning(Meaning):
    """One value. It has no formula, so a constant that is spelt like the value stands in."""

    def __init__(
        self, run: Run, result: Result, weights: Mapping[str, float], is_span: bool
    ) -> None:
        self._run = run
        self._result = result
        self._weights = weights
        root, value = result.root, result.value
        shown = write(value)
        if isinstance(value, Record):
            shown = ", ".join([f"{name}: {write(field)}" for name, field in value.fields.items()])
        self.formula = Const(shown)
        self.ranking = Ranking({}, {}, round(result.score, 6) + 0)
        if is_span:
            self.span = run.tokens[root.start].start, run.tokens[root.end - 1].end

    def value(self) -> Any:
        return to_json(self._result.value)

    def key(self, budget: Budget) -> str:
        return f"{self.span} {self.formula.key()}"

    def is_spelt(self, written: Span) -> bool:
        from scopelab.theories.sepia.learning import agrees, read_value

        return agrees(self.value(), read_value(written.text))

    def is_extensional(self) -> bool:
        return False

    def phrases(self) -> Mapping[int, tuple[int, int]]:
        return {}

    def derivation(self, number: int, meanings: bool) -> Figure:
        return drawing.draw_derivation(self._run, self._result.root, meanings)

    def view(self, name: str, number: int, alike: Sequence[Self]) -> Figure | None:
        root = self._result.root
        if name == "features":
            features = self._run.model.features(root) | dict.fromkeys(self._result.discourse, 1)
            return drawing.draw_features(features, self._weights)
        return (
            drawing.draw_chart(self._run, root.start, root.end, root) if name == "chart" else None
        )
