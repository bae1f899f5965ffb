"""One sentence under several theories: which of them finds which meaning."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.explain.entailment import PROVED, REFUTED, UNDECIDED, Entailment
from scopelab.explain.models.higher_order import UntranslatableError
from scopelab.explain.models.worlds import Worlds
from scopelab.explain.plain_form import plain_form
from scopelab.grammar.postulates import Postulates
from scopelab.library.loading import LoadedGrammar
from scopelab.library.public import Grammar, behind
from scopelab.logic import operators as op
from scopelab.logic.canonical import meaning_key
from scopelab.logic.signature import TRUTH_VALUE, Signature, Symbol
from scopelab.logic.terms import App, Term, map_subterms, operator, subterms
from scopelab.results.analysis import SentenceAnalysis, Wanted
from scopelab.results.reading import SentenceReading

GRAMMARS = ("towers", "lf", "ptq", "lambek", "autolexical")
LIMIT = 48
# The theories share one work limit. Each leaves this many seconds for every one after it,
# and for the matching.
_SECONDS_RESERVED = 1.2
_FOR_PARSING = 0.6
_TENSES = (op.FUTURE, op.PERFECT)
_OTHER_PREDICATES, _UNDECIDED = "uses other predicates", "undecided"
_DOUBTS = {
    _OTHER_PREDICATES: "uses other predicates for these words, so some meanings have no verdict",
    _UNDECIDED: "has a reading that may or may not be one of the others'",
}


class Row(NamedTuple):
    """A meaning, and for each grammar the indexes of its readings that have it."""

    reading: SentenceReading
    indexes: dict[str, list[int]]


class Comparison:
    """Readings share a row if they entail each other, by what the grammars say of their words.

    Tense is left out if one theory has it and another ignores it: those are then `tenseless`.
    `is_proved` is false if some were joined for want of a counterexample, or kept apart undecided.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self.analyses: dict[str, SentenceAnalysis] = {}
        self.rows: list[Row] = []
        self.tenseless: list[str] = []
        self.is_proved = True
        self._formulas: dict[SentenceReading, Term] = {}
        self._doubtful: list[tuple[Row, Row]] = []  # rows that may have one meaning
        self._predicates: dict[SentenceReading, set[Symbol]] = {}
        self._postulates = Postulates()
        self._budget = Budget.for_input()

    def add(self, grammar: LoadedGrammar) -> None:
        later = len(GRAMMARS) - len(self.analyses)
        seconds = self._budget.seconds_left() - later * _SECONDS_RESERVED
        parsing = self._budget.lasting(_FOR_PARSING * max(seconds, _SECONDS_RESERVED / 2))
        wanted = Wanted(LIMIT, is_written=True)
        self.analyses[grammar.name] = grammar.analyse(self.text, {}, wanted, parsing)
        self._postulates.take_over(grammar.file.postulates)

    def match(self) -> Iterator[None]:
        """Makes the rows. Pauses after each reading, so that a page can answer something else."""
        parsed = {
            name: analysis.readings for name, analysis in self.analyses.items() if analysis.readings
        }
        ignoring = [name for name, readings in parsed.items() if not any(map(_has_tense, readings))]
        self.tenseless = ignoring if len(ignoring) < len(parsed) else []
        by_key: dict[str, Row] = {}
        for name, readings in parsed.items():
            for number, reading in enumerate(readings):
                yield
                formula = reading.meaning.formula
                self._formulas[reading] = _without_tense(formula) if self.tenseless else formula
                key = _key(self._formulas[reading], self._budget) or f"{name} {number}"
                if key not in by_key:
                    by_key[key] = self._row_for(reading)
                by_key[key].indexes.setdefault(name, []).append(number)
        self._note_predicates()

    def doubt(self, row: Row, name: str) -> str:
        """Why it cannot be said that a grammar lacks the row's meaning, if that is so."""
        if name in row.indexes:
            return ""
        if status := self.status(name):
            return status
        readings = self.analyses[name].readings
        used = {predicate for reading in readings for predicate in self._predicates[reading]}
        if not self._predicates[row.reading] <= used:
            return _OTHER_PREDICATES
        rivals = [second for first, second in self._doubtful if first is row]
        rivals += [first for first, second in self._doubtful if second is row]
        return _UNDECIDED if any([name in rival.indexes for rival in rivals]) else ""

    def status(self, name: str) -> str:
        """Why nothing can be said of the readings that a grammar does not list, if that is so."""
        analysis = self.analyses[name]
        if analysis.readings:
            return "" if analysis.complete else "has more readings"
        kind = analysis.problem.kind if analysis.problem else ""
        return {"unknown-word": "lacks a word", "limit": "reached a limit"}.get(
            kind, "lacks the construction"
        )

    def remarks(self, name: str, title: str) -> list[str]:
        """What is said under the table about one grammar: why it lacks rows, and its guesses."""
        analysis, status = self.analyses[name], self.status(name)
        problem, reason = analysis.problem, analysis.problem.message if analysis.problem else ""
        if problem and problem.kind == "unknown-word":
            words = dict.fromkeys(
                [f"“{self.text[suspect.start : suspect.end]}”" for suspect in problem.suspects]
            )
            noun = "words" if len(words) > 1 else "word"
            status, reason = f"lacks the {noun} {listed(list(words), 'and')}", ""
        guesses = [f"{title}: {guess}" for guess in analysis.guesses]
        remarks = [f"{title} {status}. {reason}".strip()] if status else []
        doubts = {self.doubt(row, name) for row in self.rows}
        remarks += [f"{title} {text}." for doubt, text in _DOUBTS.items() if doubt in doubts]
        if name in self.tenseless:
            remarks.append(f"{title} ignores tense here, so tense was left out in matching.")
        return remarks + guesses

    def as_json(self) -> dict[str, Any]:
        meanings = [
            {
                "formula": row.reading.formula,
                "display": row.reading.display,
                "paraphrase": row.reading.paraphrase,
                "readings": row.indexes,
                "no_verdict": {
                    name: why for name in self.analyses if (why := self.doubt(row, name))
                },
            }
            for row in self.rows
        ]
        theories = {name: analysis.as_json() for name, analysis in self.analyses.items()}
        return {
            "input": self.text,
            "proved": self.is_proved,
            "tenseless": self.tenseless,
            "meanings": meanings,
            "theories": theories,
        }

    def _row_for(self, reading: SentenceReading) -> Row:
        """The row of an equivalent reading, or else a new row."""
        entailment, doubtful = Entailment(self._postulates), []
        for row in self.rows:
            pair, kinds = (self._formulas[reading], self._formulas[row.reading]), []
            for premise, conclusion in (pair, pair[::-1]):
                if REFUTED not in kinds:
                    kinds.append(self._kind(entailment, premise, conclusion))
            if REFUTED in kinds:
                continue
            self.is_proved &= set(kinds) == {PROVED}
            if UNDECIDED not in kinds:
                return row
            doubtful.append(row)
        new = Row(reading, {})
        self._doubtful += [(row, new) for row in doubtful]
        self.rows.append(new)
        return new

    def _kind(self, entailment: Entailment, premise: Term, conclusion: Term) -> str:
        if self._budget.is_spent():
            return UNDECIDED
        return entailment.verdict(premise, conclusion, self._budget.at_most(0.5)).kind

    def _note_predicates(self) -> None:
        """Notes each reading's predicates, with definitions put in: *seek* is *try* and *find*."""
        for reading, formula in self._formulas.items():
            try:
                # With □, each formula is translated as if all were about worlds.
                worlds = Worlds([formula, op.build(op.NECESSARILY, formula)], self._postulates)
                symbols = Signature([worlds.claim(formula).formula]).symbols
            except (UntranslatableError, LimitError):
                symbols = [Symbol(reading.display, (), TRUTH_VALUE)]
            self._predicates[reading] = {symbol for symbol in symbols if symbol.is_predicate}


def compare(text: str, grammars: Sequence[Grammar]) -> Comparison:
    comparison = Comparison(text)
    for grammar in grammars:
        comparison.add(behind(grammar))
    for _ in comparison.match():
        pass
    return comparison


def _has_tense(reading: SentenceReading) -> bool:
    return any([operator(part) in _TENSES for part in subterms(reading.meaning.formula)])


def _without_tense(term: Term) -> Term:
    if isinstance(term, App) and operator(term) in _TENSES:
        return _without_tense(term.args[0])
    return map_subterms(term, _without_tense)


def _key(formula: Term, budget: Budget) -> str | None:
    """A prime stays, since to say *rise′* of a concept is not to say *rise* of its value."""
    try:
        plain = formula if op.PRIME in formula.key() else plain_form(formula)
        return meaning_key(plain, budget.at_most(1))
    except LimitError:
        return None
