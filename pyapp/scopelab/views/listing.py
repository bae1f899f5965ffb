"""One analysis as a list of readings. The first few are listed at once, and the rest on demand."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import TYPE_CHECKING

from scopelab.explain.arguments.layout import mark_of
from scopelab.library.loading import LoadedGrammar
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading
from scopelab.results.wording import group_heading
from scopelab.views import readings
from scopelab.views.markup import Markup, Slots, join, tag
from scopelab.views.request import Request

if TYPE_CHECKING:
    from scopelab.arguing.verdicts import JudgedArgument

FIRST = 24
_AT_A_TIME = 200
_Asked = tuple[LoadedGrammar, str, dict[str, str]]


def _limit(asked: _Asked, request: Request, has_groups: bool = False) -> int:
    """How many readings to ask for, which is always enough to include the chosen one.

    A few will do at first, unless all are needed to rank them, to group them, to narrow them, or
    to mark the spans of a search.
    """
    grammar, _, switches = asked
    is_lazy = grammar.theory.has_scope and switches.get("rank") != "on"
    is_lazy = is_lazy and not (has_groups or request.over)
    limit = (FIRST if is_lazy else _AT_A_TIME) + _AT_A_TIME * (request.pages - 1)
    missing = max(0, request.reading - limit)
    more_pages = (missing + _AT_A_TIME - 1) // _AT_A_TIME
    return limit + _AT_A_TIME * more_pages


def is_argument(asked: _Asked) -> bool:
    """A grammar may have *so* as a word of its own, and then what it can parse is a sentence."""
    grammar, text, switches = asked
    mark = mark_of(text) if grammar.theory.has_scope else ""
    if mark and grammar.parser.lexicon.has_word(mark):
        return not grammar.parse(text, switches, limit=1).readings
    return bool(mark)


class Listing:
    """If the text is an `argument`, its `analysis` is empty."""

    def __init__(self, asked: _Asked, request: Request) -> None:
        grammar, sentence, switches = self.asked = asked
        self._limit = _limit(asked, request)
        self.argument: JudgedArgument | None = None
        if is_argument(asked):
            self.argument = grammar.follows(sentence, switches, limit=self._limit)
            self.analysis = SentenceAnalysis(sentence, grammar.name, grammar.theory)
        else:
            self.analysis = grammar.parse(sentence, switches, limit=self._limit)
        # Later readings would join the groups, and so change the numbers of those listed.
        limit = _limit(asked, request, bool(self.analysis.groups))
        if limit != self._limit and not (self.analysis.complete or self.analysis.problem):
            self.analysis = grammar.parse(sentence, switches, limit=limit)
        self._limit = limit
        self._texts = [readings.reading_text(reading) for reading in self.analysis.readings]
        self._paraphrases: list[Markup] = []

    def covers(self, asked: _Asked, request: Request) -> bool:
        has_groups = bool(self.analysis.groups)
        return asked == self.asked and _limit(asked, request, has_groups) <= self._limit

    @property
    def count(self) -> int:
        return len((self.argument or self.analysis).readings)

    def items(self, chosen: int, kept: Sequence[int]) -> Markup:
        """The readings whose numbers are `kept`."""
        pairs = zip_longest(self._paraphrases, self._texts, fillvalue=Markup())
        groups = list(map(group_heading, self.analysis.readings))
        return readings.reading_items([join(pair) for pair in pairs], chosen, groups, kept)

    def paraphrase(self, count: int) -> None:
        """Put the first `count` readings into plain words."""
        for reading in self._to_paraphrase()[len(self._paraphrases) : count]:
            self._paraphrases.append(
                join([tag("span", reading.paraphrase or "", class_="paraphrase"), " "])
            )

    def paraphrased(self, chosen: int, kept: Sequence[int]) -> Iterator[Slots]:
        rest = range(len(self._paraphrases), len(self._to_paraphrase()))
        for index in rest:
            self.paraphrase(index + 1)
            yield {}
        if rest:
            yield {"readings": self.items(chosen, kept)}

    def _to_paraphrase(self) -> Sequence[SentenceReading]:
        return self.analysis.readings if self.analysis.lexicon else ()
