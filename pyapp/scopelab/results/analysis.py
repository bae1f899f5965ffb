"""The readings of a sentence, whichever theory found them."""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from scopelab.base.errors import Diagnostic, LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import counted, signed
from scopelab.explain.ranking import ranking
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.preferences import Preferences
from scopelab.grammar.problems import Guess, Problem
from scopelab.logic.tptp import Symbols
from scopelab.results.reading import Reading
from scopelab.theories.contract import Parse

if TYPE_CHECKING:
    from scopelab.explain.explanation import Explanation

_DRAWN_IN_A_NOTEBOOK = 24


class Analysis:
    """What a grammar makes of one input. The fields are those of the JSON output."""

    def __init__(
        self,
        text: str,
        grammar: str,
        derivations: int = 0,
        readings: tuple[Reading, ...] = (),
        complete: bool = True,
        problem: Problem | None = None,
        warnings: tuple[Diagnostic, ...] = (),
        lexicon: Lexicon | None = None,
        budget: Budget | None = None,
        postulates: Postulates | None = None,
    ) -> None:
        """A theory of formulas gives its `lexicon` and `postulates`, for explanations.

        What is left of the `budget` is for explaining, whenever that is asked for.
        """
        self.input = text
        self.grammar = grammar
        self.derivations = derivations
        self.readings = readings
        self.complete = complete
        self.problem = problem
        self.warnings = warnings
        self._lexicon = lexicon
        self._postulates = postulates or Postulates()
        self._budget = budget or Budget()
        self._seconds_left = self._budget.seconds_for_light_work()
        for index, reading in enumerate(readings):
            reading._index, reading._explanation = index, lambda: self._explanation
            reading._symbols = lambda: self._symbols

    @cached_property
    def guesses(self) -> tuple[Guess, ...]:
        """What the readings assume about unknown words."""
        return tuple(
            dict.fromkeys(one for reading in self.readings for one in reading._meaning.guesses())
        )

    @cached_property
    def _explanation(self) -> "Explanation":
        from scopelab.explain.explanation import Explanation

        readings = self.readings
        return Explanation(
            [one._meaning.formula for one in readings],
            lambda: [one._heading for one in readings],
            readings[0]._sentence,
            self._lexicon,
            self._postulates,
            self.guesses,
            lambda: self._budget.lasting(self._seconds_left),
        )

    @cached_property
    def _symbols(self) -> Symbols:
        return self._declared_in(Symbols())

    def _declared_in(self, symbols: Symbols) -> Symbols:
        for reading in self.readings:
            if reading.formula:
                symbols.declare(reading._meaning.formula)
        return symbols

    def as_json(self, explain: bool = False) -> dict[str, Any]:
        """With `explain`, each reading also has its paraphrase and its relations to the others."""
        readings = [one.as_json() for one in self.readings]
        if explain and readings:
            for index, paraphrase in enumerate(self._explanation.paraphrases):
                readings[index] |= {"paraphrase": paraphrase} | self._explanation.fields(index)
        extras = {
            "warnings": list(map(str, self.warnings)),
            "guesses": [guess.as_json() for guess in self.guesses],
        }
        return {
            "input": self.input,
            "grammar": self.grammar,
            "derivations": self.derivations,
            "complete": self.complete,
            "problem": self.problem and self.problem.as_json(),
            "readings": readings,
        } | {name: found for name, found in extras.items() if found}

    def _repr_html_(self) -> str:
        from scopelab.figures.svg import escape

        items = [
            f"<li><details{' open' * (reading is self.readings[0])}>"
            f"<summary>{escape(reading.display)}</summary>{reading._repr_svg_()}</details></li>"
            for reading in self.readings[:_DRAWN_IN_A_NOTEBOOK]
        ]
        items += [f"<li>{escape(one.display)}</li>" for one in self.readings[len(items) :]]
        reason = f" {escape(self.problem.message)}" if self.problem else ""
        heading = f"<p><i>{escape(self.input)}</i>: {headline(self)}.{reason}</p>"
        return f"{heading}<ol>{''.join(items)}</ol>"

    def __repr__(self) -> str:
        return f"<Analysis of {self.input!r}: {headline(self)}>"


class Wanted(NamedTuple):
    """How many readings, or 0 for all; and what else must fit in the work limit.

    If each `is_written`, its fields are worked out as it is found. If they are to be drawn or
    explained, the search `leaves_time` for that. `hints` tell the lexicon how to guess a word.
    """

    limit: int
    is_written: bool = False
    leaves_time: bool = False
    hints: Mapping[str, str] = {}


def collect(
    parse: Parse, wanted: Wanted, budget: Budget
) -> tuple[list[Reading], bool, Problem | None]:
    """One reading per meaning, up to the limit; whether that is all; and any limit on work."""
    found: dict[tuple[str, ...], Reading] = {}
    complete, problem = True, None
    for_listing = budget.portion(0.5 if wanted.leaves_time else 1)
    try:
        for meaning in parse.meanings:
            key = (meaning.key(budget), *meaning.free())
            if key in found:
                found[key]._alike.append(meaning)
            elif wanted.limit and len(found) == wanted.limit:
                complete = False
                break
            else:
                if found:
                    for_listing.check()
                reading = Reading(meaning, parse.sentence)
                if wanted.is_written:
                    reading._work_out_fields()
                found[key] = reading
    except (LimitError, MemoryError) as error:
        complete, problem = False, limit_problem(error)
    if parse.cut:
        complete, problem = False, Problem("limit", parse.cut)
    return list(found.values()), complete, problem


def limit_problem(error: LimitError | MemoryError) -> Problem:
    is_ours = isinstance(error, LimitError)
    return Problem("limit", str(error) if is_ours else "The computer has run out of memory.")


def rank(readings: list[Reading], preferences: Preferences) -> None:
    """Order the readings by score. The first one, with surface scope, stands in for the syntax."""
    for reading in readings:
        reading._ranking = ranking(reading._tree, readings[0]._tree, preferences)
    readings.sort(key=lambda one: -(one.score or 0))


def headline(analysis: Analysis) -> str:
    """`2 readings`, `First 200 readings` or `No parse`."""
    count = len(analysis.readings)
    if analysis.problem and not count:
        return _PROBLEMS[analysis.problem.kind]
    noun = "span" if count and analysis.readings[0].span else "reading"
    return f"{'' if analysis.complete else 'First '}{counted(count, noun)}"


def remarks(reading: Reading, analysis: Analysis, unit: str) -> str:
    """`a unicorn: de re · 5 analysis trees`. A search that was cut short may have missed some."""
    count = f"{'' if analysis.complete else 'at least '}{counted(reading._count, unit)}"
    is_telling = reading._count and analysis.derivations > len(analysis.readings)
    is_scored = reading.score or (reading.score == 0 and reading.penalties)
    score = [] if reading.score is None or not is_scored else [f"score {signed(reading.score)}"]
    return " · ".join([*score, *reading.labels, *[count] * bool(is_telling)])


_PROBLEMS = {
    "no-parse": "No parse",
    "unknown-word": "Unknown word",
    "syntax": "Cannot be read",
    "limit": "Limit reached",
}
