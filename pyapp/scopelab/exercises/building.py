"""Build a situation that tells two readings apart: one is true in it, and the other false."""

from collections.abc import Mapping
from functools import cached_property

from scopelab.base.errors import GrammarError, UsageError
from scopelab.base.text import Run, counted
from scopelab.exercises.contract import ANSWER, Feedback, Field, Setting, Work
from scopelab.exercises.parsed import GrammarItem
from scopelab.explain.contrast import account
from scopelab.explain.entailment import PROVED
from scopelab.explain.models.notation import read_situation, write_situation
from scopelab.explain.models.situation import Situation
from scopelab.explain.models.slips import all_slips
from scopelab.explain.models.typed import Examiner
from scopelab.explain.outcomes import Outcome, outcome, picture_of
from scopelab.library.loading import LoadedGrammar
from scopelab.logic.printer import typeset

_LETTERS = "AB"
_MOST_DRAWN, _MOST_FACTS_DRAWN = 24, 300


class BuildingItem(GrammarItem):
    """The `readings` count from 1, and the student knows them as A and B.

    If it `is_directed`, A must be the true one. Otherwise either may be.
    """

    kind = "situation"

    def __init__(
        self,
        setting: Setting,
        grammar: LoadedGrammar,
        sentence: str,
        readings: tuple[int, int] = (1, 2),
        is_directed: bool = False,
        switches: Mapping[str, str] | None = None,
        theory: str = "",
    ) -> None:
        super().__init__(setting, grammar, sentence, switches, theory)
        self._indexes = readings[0] - 1, readings[1] - 1
        self._is_directed = is_directed

    def question(self) -> tuple[Run, ...]:
        sentence = Run(self.text, italic=True), self._circumstances()
        if self.fault():
            return (Run("Build a situation that tells apart two readings of "), *sentence, Run("."))
        first, second = [typeset(self._analysis.explanation.formulas[at]) for at in self._indexes]
        goal = (
            "A is true and B is false" if self._is_directed else "one is true and the other false"
        )
        return (
            *(Run("Two readings of "), *sentence, Run(" are (A) "), *first),
            *(Run(" and (B) "), *second, Run(f". Build a situation in which {goal}.")),
        )

    def fields(self, work: Work) -> list[Field]:
        return [
            Field(ANSWER, "Facts, such as “cat(a), see(a, b)” or “cat => {a, b}”", has_lines=True)
        ]

    def _prepare(self) -> None:
        count, relations = len(self._analysis.readings), self._analysis.explanation.relations
        if not all([0 <= index < count for index in self._indexes]):
            raise UsageError(f"“{self.text}” has {counted(count, 'reading')}")
        if self._analysis.explanation.asks or not all(self._examiner.formulas):
            raise UsageError("a situation cannot settle a question or an intensional reading")
        first, second = self._indexes
        if first == second or all(
            [relations.verdict(*pair).kind == PROVED for pair in self._pairs]
        ):
            relation = "entails" if self._is_directed else "means the same as"
            raise UsageError(f"reading {first + 1} {relation} reading {second + 1}")

    @property
    def _pairs(self) -> list[tuple[int, int]]:
        """Each way in which the one reading may be true and the other false."""
        return [self._indexes] if self._is_directed else [self._indexes, self._indexes[::-1]]

    @cached_property
    def _examiner(self) -> Examiner:
        formulas = [self._analysis.explanation.formulas[index] for index in self._indexes]
        return Examiner(formulas, self._analysis.postulates)

    def _judge(self, answer: str) -> Feedback:
        lexicon = self._analysis.lexicon
        try:
            situation = read_situation(answer, twins=lexicon.twins if lexicon else ())
        except GrammarError as error:
            fault = error.diagnostics[0]
            start = len("".join(answer.splitlines(True)[: fault.line - 1])) + fault.column - 1
            reason = f"Line {fault.line} cannot be read: {fault.message}."
            return Feedback(False, reason, place=(start, start + fault.length))
        except UsageError as error:
            return Feedback(False, str(error))
        if not (situation.individuals or situation.facts):
            return Feedback(False, "Write some facts. Whatever you do not list is false.")
        examiner, vocabulary = self._examiner, self._analysis.explanation.vocabulary
        slips = all_slips(situation, examiner, self.grammar.parser.lexicon)
        if any([slip.meant for slip in slips]):  # it is not the situation that was meant
            return Feedback(False, " ".join([slip.message for slip in slips]))
        situation = examiner.with_types(situation)
        outcomes = [outcome(examiner, number, situation, vocabulary) for number in (0, 1)]
        values = [result.value for result in outcomes]
        is_right = values == [True, False] or (values == [False, True] and not self._is_directed)
        sentences = [] if is_right else [_shortfall(values)]
        sentences += [self._account(number, outcomes[number], situation) for number in (0, 1)]
        sentences += [slip.message for slip in slips]
        is_small = (
            len(situation.individuals) <= _MOST_DRAWN and len(situation.facts) <= _MOST_FACTS_DRAWN
        )
        figure = picture_of(situation, examiner, vocabulary) if is_small else None
        is_open = any(
            [result.value is None and not result.presupposition_fails for result in outcomes]
        )
        return Feedback(None if is_open else is_right, " ".join(sentences), figure=figure)

    def _account(self, number: int, result: Outcome, situation: Situation) -> str:
        letter = _LETTERS[number]
        if result.presupposition_fails:
            return f"The presupposition of {letter} fails. {result.reason}"
        if result.value is None:
            return f"{letter} is undecided. {result.reason}"
        vocabulary = self._analysis.explanation.vocabulary
        clause = account(self._examiner, number, situation, result.value, vocabulary)
        return f"{letter} is {result.word}{f' because {clause}' if clause else ''}."

    def _solution(self) -> str | None:
        texts = []
        for pair in self._pairs:
            scene = self._analysis.explanation.relations.clearest(*pair)
            if scene and scene.is_plain:
                texts.append(write_situation(scene.shown().situation).strip())
        # The shorter one is often a world without cats, which teaches little.
        return max([text for text in texts if self._judge(text).right], key=len, default=None)

    def _hints(self) -> list[str]:
        readings = [self._analysis.readings[index] for index in self._indexes]
        hints = ["Ask what the one reading demands that the other does not. Then leave that unmet."]
        if all([reading.paraphrase for reading in readings]):
            hints.append(f"A says: {readings[0].paraphrase} B says: {readings[1].paraphrase}")
        relations = self._analysis.explanation.relations
        ways = ("A", "B", self._indexes), ("B", "A", self._indexes[::-1])
        for stronger, weaker, pair in ways:
            if relations.verdict(*pair).kind == PROVED:
                hints.append(
                    f"{stronger} entails {weaker}, so make {weaker} true and {stronger} false."
                )
        return hints


def _shortfall(values: list[bool | None]) -> str:
    if None in values:
        return "One reading must be true here, and the other false."
    if values[0] != values[1]:
        return "This tells the readings apart, but the wrong way round."
    return f"Both readings are {str(values[0]).lower()} here, so this does not tell them apart."
