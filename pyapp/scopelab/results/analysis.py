"""The readings of a sentence, whichever theory found them."""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from scopelab.base.errors import Diagnostic, LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import Run
from scopelab.explain.attachment import attachments
from scopelab.explain.clues import Evidence
from scopelab.explain.headings import Heading, distinct_headings, numbered_where_alike
from scopelab.explain.opacity import Opacity, opacities
from scopelab.explain.ranking import ranking
from scopelab.explain.simplifications import Simplifier
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.preferences import Preferences
from scopelab.grammar.problems import Guess, Problem
from scopelab.logic.tptp import Symbols
from scopelab.results.contrasts import contrasting
from scopelab.results.reading import SentenceReading
from scopelab.theories.contract import Parse, Theory

if TYPE_CHECKING:
    from scopelab.explain.explanation import Explanation

_FOR_HEADINGS = 0.05  # of the work limit


class SentenceAnalysis:
    """What a grammar makes of one input. The fields are those of the JSON output."""

    def __init__(
        self,
        text: str,
        grammar: str,
        theory: Theory,
        derivations: int = 0,
        readings: tuple[SentenceReading, ...] = (),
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
        self.theory = theory
        self.derivations = derivations
        self.readings = readings
        self.complete = complete
        self.problem = problem
        self.warnings = warnings
        self.lexicon = lexicon
        self.postulates = postulates or Postulates()
        self._budget = budget or Budget()
        self.seconds_left = self._budget.seconds_for_light_work()
        for index, reading in enumerate(readings):
            reading.analysis, reading.index = self, index

    @cached_property
    def guesses(self) -> tuple[Guess, ...]:
        """What the readings assume about unknown words."""
        return tuple(
            dict.fromkeys(guess for reading in self.readings for guess in reading.meaning.guesses())
        )

    @cached_property
    def opacities(self) -> list[list[Opacity]]:
        """For each reading, its phrases that are de dicto or de re."""
        return opacities(
            [reading.placement for reading in self.readings], self.readings[0].sentence
        )

    @cached_property
    def contrasts(self) -> list[list[str]]:
        """For each reading, labels such as `lifted: collective`."""
        return contrasting([reading.meaning.contrasts() for reading in self.readings])

    @cached_property
    def headings(self) -> list[Heading]:
        """No two are alike. A program or a proof term has none, and is headed by itself."""
        if spans := [reading.span for reading in self.readings if reading.span]:
            text = self.readings[0].sentence.text
            words = [" ".join(text[start:end].split()) for start, end in spans]
            return numbered_where_alike([Heading((Run(phrase, True),)) for phrase in words], "span")
        if self.lexicon is None:
            return [Heading(()) for _ in self.readings]
        evidence = [
            Evidence(
                reading.tree,
                reading.meaning.formula,
                [*self.contrasts[reading.index], *reading.meaning.labels()],
                labels,
                reading.attachments,
            )
            for reading, labels in zip(self.readings, self.opacities, strict=True)
        ]
        return distinct_headings(evidence, Budget(_FOR_HEADINGS * self._budget.seconds))

    @cached_property
    def groups(self) -> dict[int, list[str]]:
        """The attachments of each group of readings, by the index of its first.

        There are no groups if the readings all agree, or if a ranking has mixed them.
        """
        firsts = {
            index: reading.attachments
            for index, reading in enumerate(self.readings)
            if not index or reading.attachments != self.readings[index - 1].attachments
        }
        if len(firsts) < 2 or len(set(firsts.values())) < len(firsts):
            return {}
        return {index: list(map(str, labels)) for index, labels in firsts.items()}

    @cached_property
    def shared_assumptions(self) -> list[str]:
        """What every reading assumes, which need be said only once."""
        assumed = [reading.assumes for reading in self.readings]
        first = assumed[0] if assumed else []
        return [text for text in first if all([text in texts for texts in assumed])]

    @cached_property
    def explanation(self) -> "Explanation":
        from scopelab.explain.explanation import Explanation

        readings = self.readings
        return Explanation(
            [reading.meaning.formula for reading in readings],
            lambda: [reading.heading for reading in readings],
            lambda index: readings[index].meaning.entries_used(),
            readings[0].sentence,
            self.lexicon,
            self.postulates,
            self.guesses,
            lambda: self._budget.lasting(self.seconds_left),
        )

    @cached_property
    def symbols(self) -> Symbols:
        return self.declared_in(Symbols())

    def declared_in(self, symbols: Symbols) -> Symbols:
        for reading in self.readings:
            if reading.formula:
                symbols.declare(reading.meaning.formula)
        return symbols

    def as_json(self, explain: bool = False) -> dict[str, Any]:
        """With `explain`, each reading also has its paraphrase and its relations to the others."""
        readings = [reading.as_json() for reading in self.readings]
        if explain and readings:
            for index, paraphrase in enumerate(self.explanation.paraphrases):
                readings[index] |= {"paraphrase": paraphrase} | self.explanation.fields(index)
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
        } | {name: items for name, items in extras.items() if items}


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
    parse: Parse, wanted: Wanted, simplifier: Simplifier, budget: Budget
) -> tuple[list[SentenceReading], bool, Problem | None]:
    """One reading per meaning, up to the limit; whether that is all; and any limit on work."""
    readings: dict[tuple[str, ...], SentenceReading] = {}
    complete, problem = True, None
    for_listing = budget.portion(0.5 if wanted.leaves_time else 1)
    try:
        for meaning in parse.meanings:
            key = (meaning.key(budget), *meaning.free())
            if key in readings:
                readings[key].alike.append(meaning)
            elif wanted.limit and len(readings) == wanted.limit:
                complete = False
                break
            else:
                if readings:
                    for_listing.check()
                reading = SentenceReading(meaning, parse.sentence, simplifier)
                if parse.is_statement and len(readings) > 1:
                    _ = reading.modifiers  # now, so that it counts against the work limit
                if wanted.is_written:
                    reading.work_out_fields()
                readings[key] = reading
    except (LimitError, MemoryError) as error:
        complete, problem = False, limit_problem(error)
    if parse.cut:
        complete, problem = False, Problem("limit", parse.cut)
    return list(readings.values()), complete, problem


def limit_problem(error: LimitError | MemoryError) -> Problem:
    is_ours = isinstance(error, LimitError)
    return Problem("limit", str(error) if is_ours else "The computer has run out of memory.")


def label_attachments(readings: list[SentenceReading]) -> None:
    """Give each reading the attachments in which it differs from others."""
    if len(readings) > 1:
        labels = attachments([reading.modifiers for reading in readings], readings[0].sentence)
        for reading, attached in zip(readings, labels, strict=True):
            reading.attachments = attached


def group(readings: list[SentenceReading]) -> None:
    """Put the readings of one attachment together, where the first of them stands."""
    firsts: dict[object, int] = {}
    for index, reading in enumerate(readings):
        firsts.setdefault(reading.attachments, index)
    readings.sort(key=lambda reading: firsts[reading.attachments])


def rank(readings: list[SentenceReading], preferences: Preferences) -> None:
    """Order the readings by score.

    The first reading of each attachment has surface scope, and stands in for the syntax.
    """
    surfaces: dict[object, SentenceReading] = {}
    for reading in readings:
        surface = surfaces.setdefault(reading.attachments, reading)
        reading.ranking = ranking(reading.tree, surface.tree, preferences)
    readings.sort(key=lambda reading: -(reading.score or 0))
