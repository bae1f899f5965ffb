"""One input on its way through the chart: as a whole, as a discourse, or searched for spans."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.chart.forest import Chart
from scopelab.grammar.categories import Atom
from scopelab.grammar.source import Report
from scopelab.theories.sepia.combinators import Combinators, Edge, Sign, Step
from scopelab.theories.sepia.lexicon import SepiaLexicon
from scopelab.theories.sepia.model import TIE, Model, feature
from scopelab.theories.sepia.recognition import Recogniser
from scopelab.theories.sepia.scheme.machine import Machine
from scopelab.theories.sepia.scheme.printer import write
from scopelab.theories.sepia.scheme.values import List, Symbol, Value
from scopelab.theories.sepia.signatures import show_signature
from scopelab.theories.sepia.tokens import is_word_end, is_word_start

_STOPS, _OPENERS, _CLOSERS = ".?!", "\"'(", "\"')"
# In a search: the most tokens in a span, and how many earlier spans one may be linked to.
_WIDEST, _REMEMBERED = 60, 30


class Result(NamedTuple):
    """A goal item, what it evaluates to, and the features that its discourse adds."""

    root: Edge
    value: Value
    score: float
    discourse: tuple[str, ...] = ()


class Run:
    """The chart for one text, filled on construction.

    A grammar can steer it by defining procedures, its *hooks*. `evaluate` turns a goal's semantics
    into a value, given the context, and `remember` gives the context for the next sentence. In a
    search, `similarities` compares a span with an earlier one, and `link` gives its value if the
    two corefer.
    """

    def __init__(
        self,
        lexicon: SepiaLexicon,
        text: str,
        switches: Mapping[str, str],
        weights: Mapping[str, float],
        budget: Budget,
    ) -> None:
        self.text = text
        self.tokens = lexicon.tokens(text)
        self.report = Report()
        self._lexicon = lexicon
        self._budget = budget
        machine = Machine(lexicon.definitions, budget, _moment(switches["now"]))
        self._rules = Combinators(lexicon, machine, switches, self.report, budget)
        recogniser = Recogniser(lexicon, self._rules, switches, budget)
        leaves = recogniser.leaves(text, self.tokens)
        self.covered = recogniser.covered
        widest = _WIDEST if switches["mode"] == "search" else len(self.tokens)
        self.chart: Chart[Sign, Step] = Chart(len(self.tokens), leaves, self._rules, budget, widest)
        starts = {
            0,
            *[place + 1 for place, token in enumerate(self.tokens) if token.text in _STOPS],
        }
        self.model = Model(self.chart, starts, weights, budget)
        # The stretch that was last tried as a sentence.
        self.sentence = 0, len(self.tokens)

    def parse(self) -> list[Result]:
        """The results of the last sentence, best first, after the best of each before it."""
        context, start = List(), 0
        results: list[Result] = []
        ends = [
            at + 1
            for at, token in enumerate(self.tokens[:-1])
            if token.text in self._lexicon.enders
        ]
        for end in (*ends, len(self.tokens)):
            if results:
                context = self.hook("remember", context, results[0].root.label.value, context)
            results = self._whole(start, end, context)
            if not results or context is None:
                return []
            start = end
        return results

    def search(self) -> list[Result]:
        """Spans that do not overlap. Long ones win; a tenth of the score is added to the length."""
        mentions: list[Result] = []
        length, position = len(self.tokens), 0
        while position < length:
            reach, last = position + 1, position
            while last < reach:
                reach = max([reach, *self.chart.cells[last]])
                last += 1
            mentions += self._best_spans(position, reach, mentions[-_REMEMBERED:])
            position = reach
        return mentions

    def _whole(self, start: int, end: int, context: Value) -> list[Result]:
        """One sentence's results. A last stop and any quotes are dropped if they block a parse."""
        while True:
            self.sentence = start, end
            results = [
                Result(item, value, self.model.score(item))
                for item in self._goals(start, end)
                if (value := self.hook("evaluate", item.label.value, item.label.value, context))
                is not None
            ]
            first, last = self.tokens[start].text, self.tokens[end - 1].text
            if (
                results
                or end - start < 2
                or not (last in _STOPS or (first in _OPENERS and last in _CLOSERS))
            ):
                return sorted(results, key=lambda result: -round(result.score, 9))
            if last not in _STOPS:  # it closes a quote, so the opener goes too
                start += 1
            end -= 1
            if start == end:
                return []

    def _goals(self, start: int, end: int) -> list[Edge]:
        """The goal items over a span. With no `goal` statement, any atomic signature is a goal."""
        goals = self._lexicon.goals
        return [
            item
            for item in self.chart.items(start, end)
            if isinstance(signature := item.label.signature, Atom)
            and (not goals or signature.name in goals)
        ]

    def _best_spans(self, start: int, end: int, earlier: Sequence[Result]) -> list[Result]:
        """The best spans that do not overlap, within a stretch whose ends no item crosses."""
        best: dict[int, tuple[float, Result | None]] = {end: (0, None)}
        for at in reversed(range(start, end)):
            best[at] = best[at + 1][0], None
            for stop in self.chart.cells[at] if is_word_start(self.tokens, at) else ():
                for item in self._goals(at, stop) if is_word_end(self.tokens, stop) else ():
                    if result := self._mention(item, earlier):
                        worth = stop - at - 0.5 + result.score / 10 + best[stop][0]
                        if worth > best[at][0] + TIE:
                            best[at] = worth, result
        spans = []
        while start < end:
            chosen = best[start][1]
            if chosen:
                spans.append(chosen)
            start = chosen.root.end if chosen else start + 1
        return spans

    def _mention(self, item: Edge, earlier: Sequence[Result]) -> Result | None:
        """The best of the span on its own, and the span linked to each possible coreferent."""
        score, signature = self.model.score(item), show_signature(item.label.signature)
        choices: list[tuple[Result | None, tuple[str, ...]]] = [(None, ())]
        if "similarities" in self._lexicon.definitions:
            choices = [(None, (f"coreferent none for {signature}",))]
            for candidate in reversed(earlier):
                similarities = self.hook("similarities", False, item.label.value, candidate.value)
                if isinstance(similarities, List):
                    names = [
                        datum.name if isinstance(datum, Symbol) else write(datum)
                        for datum in similarities.items
                    ]
                    candidate_signature = show_signature(candidate.root.label.signature)
                    compatible = f"coreferent {candidate_signature} for {signature}"
                    choices.append(
                        (candidate, (compatible, *[feature("similarity", name) for name in names]))
                    )
        for antecedent, features in sorted(
            choices, key=lambda choice: -self.model.weigh(list(choice[1]))
        ):
            semantics = item.label.value
            value = (
                self.hook("link", semantics, semantics, antecedent.value)
                if antecedent
                else self.hook("evaluate", semantics, semantics, List())
            )
            if value is not None:
                return Result(item, value, score + self.model.weigh(list(features)), features)
        return None

    def hook(self, name: str, default: Value, *args: Value) -> Value:
        """What the grammar's procedure gives, if it has one. None drops the parse."""
        procedure = self._lexicon.definitions.get(name)
        if procedure is None:
            return default
        return self._rules.attempt(
            self._lexicon.places[name], self._rules.machine.start, procedure, args
        )


def _moment(setting: str) -> date:
    if not setting:
        return datetime.now().replace(second=0, microsecond=0)
    return datetime.fromisoformat(setting) if len(setting) > 10 else date.fromisoformat(setting)
