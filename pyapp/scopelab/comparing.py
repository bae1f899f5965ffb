"""One sentence under several theories: which of them finds which meaning."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from scopelab.analysis import Analysis, Wanted
from scopelab.errors import LimitError
from scopelab.explain.models.finder import UNDECIDED, UNREFUTED, Finder
from scopelab.explain.plain_form import plain_form
from scopelab.limits import Budget
from scopelab.loading import Grammar
from scopelab.logic.canonical import meaning_key
from scopelab.logic.terms import Term
from scopelab.reading import Reading
from scopelab.text import listed

GRAMMARS = ("towers", "ptq", "lambek", "autolexical")
LIMIT = 48
# The theories share one work limit. Each leaves this many seconds for every one after it.
_SECONDS_RESERVED = 1.2
_FOR_PARSING = 0.6


class Row(NamedTuple):
    """A meaning, and for each grammar the indexes of its readings that have it."""

    reading: Reading
    found: dict[str, list[int]]


class Comparison:
    """Readings share a row if they entail each other. Intensional ones must have one normal form.

    `is_proved` is false if some were joined for want of a counterexample, or kept apart undecided.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self.analyses: dict[str, Analysis] = {}
        self.rows: list[Row] = []
        self.is_proved = True
        self._by_key: dict[str, Row] = {}
        self._budget = Budget.for_input()

    def add(self, grammar: Grammar) -> Iterator[None]:
        """Pauses after each reading, so that a page can answer something else."""
        later = len(GRAMMARS) - len(self.analyses) - 1
        seconds = self._budget.seconds_left() - later * _SECONDS_RESERVED
        budget = self._budget.lasting(max(seconds, _SECONDS_RESERVED / 2))
        parsing = budget.lasting(_FOR_PARSING * budget.seconds_left())
        analysis = grammar._analyse(self.text, {}, Wanted(LIMIT, is_written=True), parsing)
        for number, reading in enumerate(analysis.readings):
            yield
            key = _key(reading._meaning.formula, budget)
            if key is None:
                key, self.is_proved = reading.display, False
            if key not in self._by_key:
                row = self._equivalent(reading, budget) or Row(reading, {})
                self.rows += [row] * (not row.found)
                self._by_key[key] = row
            self._by_key[key].found.setdefault(grammar.name, []).append(number)
        self.analyses[grammar.name] = analysis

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
        """The status with its reason, and any guesses."""
        analysis, status = self.analyses[name], self.status(name)
        problem, reason = analysis.problem, analysis.problem.message if analysis.problem else ""
        if problem and problem.kind == "unknown-word":
            words = dict.fromkeys(
                [f"“{self.text[one.start : one.end]}”" for one in problem.suspects]
            )
            status, reason = (
                f"lacks the word{'s' * (len(words) > 1)} {listed(list(words), 'and')}",
                "",
            )
        guesses = [f"{title}: {guess}" for guess in analysis.guesses]
        return [f"{title} {status}. {reason}".strip()] * bool(status) + guesses

    def as_json(self) -> dict[str, Any]:
        meanings = [
            {
                "formula": reading.formula,
                "display": reading.display,
                "paraphrase": reading.paraphrase,
                "readings": found,
            }
            for reading, found in self.rows
        ]
        theories = {name: analysis.as_json() for name, analysis in self.analyses.items()}
        return {
            "input": self.text,
            "proved": self.is_proved,
            "meanings": meanings,
            "theories": theories,
        }

    def _equivalent(self, reading: Reading, budget: Budget) -> Row | None:
        finder, own = Finder(()), reading._meaning.formula
        for row in self.rows if reading.formula else ():
            other, kinds = row.reading._meaning.formula, []
            if budget.is_spent():
                self.is_proved = False
                break
            for pair in ((own, other), (other, own)) if row.reading.formula else ():
                verdict = finder.verdict(*pair, budget.at_most(0.5))
                if verdict.situation:
                    break
                kinds.append(verdict.kind)
            if len(kinds) == 2:
                self.is_proved &= not {UNDECIDED, UNREFUTED} & set(kinds)
                if UNDECIDED not in kinds:
                    return row
        return None


def compare(text: str, grammars: Sequence[Grammar]) -> Comparison:
    comparison = Comparison(text)
    for grammar in grammars:
        for _ in comparison.add(grammar):
            pass
    return comparison


def _key(formula: Term, budget: Budget) -> str | None:
    try:
        return meaning_key(plain_form(formula), budget.at_most(1))
    except LimitError:
        return None
