"""What the exercises that ask a grammar for their answers have in common."""

from abc import abstractmethod
from collections.abc import Mapping
from functools import cache, cached_property

from scopelab.base.errors import LimitError, ReadError, ScopelabError, UsageError
from scopelab.base.text import Run, unknown
from scopelab.exercises.contract import Feedback, Item, Setting, Work
from scopelab.exercises.given import refusal
from scopelab.grammar import files
from scopelab.library.loading import LoadedGrammar, load_for_one_use
from scopelab.results.analysis import SentenceAnalysis

MOST_READINGS = 24


class GrammarItem(Item):
    """It is about some `text`: a word, a sentence or an argument.

    That is read under the `switches`, by the `grammar` or else by the bundled one named `theory`.
    """

    def __init__(
        self,
        setting: Setting,
        grammar: LoadedGrammar,
        text: str,
        switches: Mapping[str, str] | None = None,
        theory: str = "",
    ) -> None:
        self.setting = setting
        self.text = text
        self.switches = dict(switches or {})
        self._own_grammar = grammar
        self._theory = theory

    @cached_property
    def grammar(self) -> LoadedGrammar:
        if not self._theory:
            return self._own_grammar
        return bundled_grammar(self._theory)

    def subject(self) -> str:
        switches = [f"{name}={value}" for name, value in sorted(self.switches.items())]
        return " ".join([self.text, self._theory, *switches])

    def fault(self) -> str:
        """Why the exercise cannot be judged as it is set, for its teacher. Mostly, nothing."""
        return self._fault

    @cached_property
    def _fault(self) -> str:
        try:
            self._prepare()
        except ScopelabError as error:
            return str(error).rstrip(".").replace(".”", "”")
        return ""

    def judge(self, answer: str, work: Work) -> Feedback:
        if self.fault():
            return Feedback(None, f"A teacher must judge this, since {self.fault()}.")
        try:
            return self._judge(answer)
        except ReadError as error:
            return refusal(error)
        except LimitError as error:
            return Feedback(None, f"Whether this is right is undecided. {error}")

    def solution(self) -> str | None:
        return None if self.fault() else self._solution()

    def hints(self) -> tuple[str, ...]:
        return (*self.setting.hints, *(() if self.fault() else self._hints()))

    @abstractmethod
    def _prepare(self) -> None:
        """Works out the right answer, or raises an error that says why there is none."""

    @abstractmethod
    def _judge(self, answer: str) -> Feedback: ...

    @abstractmethod
    def _solution(self) -> str | None: ...

    @abstractmethod
    def _hints(self) -> list[str]: ...

    def _circumstances(self) -> Run:
        """The theory and the switches, as they end a question."""
        settings = [f"{name}={value}" for name, value in self.switches.items()]
        theory = f" in the theory {self._theory}" if self._theory else ""
        return Run(f"{theory}, with {', '.join(settings)}" if settings else theory)

    @cached_property
    def _analysis(self) -> SentenceAnalysis:
        """All the readings of the text."""
        analysis = self.grammar.parse(self.text, self.switches, MOST_READINGS)
        if analysis.problem:
            raise UsageError(f"“{self.text}” cannot be parsed: {analysis.problem.message}")
        if not analysis.lexicon:
            raise UsageError(f"“{self.grammar.name}” gives “{self.text}” no formulas")
        return analysis


@cache
def bundled_grammar(name: str) -> LoadedGrammar:
    if name not in files.bundled_names():
        raise UsageError(unknown("theory", name, files.bundled_names()))
    return load_for_one_use(name)
