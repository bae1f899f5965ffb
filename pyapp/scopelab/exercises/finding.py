"""Find every reading of a sentence: write a formula for each, one to a line."""

import re
from collections.abc import Iterator
from functools import cached_property

from scopelab.base.errors import ReadError, UsageError
from scopelab.base.limits import Budget
from scopelab.base.text import Run, counted, plain
from scopelab.exercises.contract import ANSWER, Feedback, Field, Work
from scopelab.exercises.entries import glossary_of
from scopelab.exercises.given import refusal
from scopelab.exercises.parsed import MOST_READINGS, GrammarItem
from scopelab.explain.answers import Judgement, judge
from scopelab.explain.entailment import PROVED
from scopelab.explain.word_list import words_to_use
from scopelab.logic.printer import typeset
from scopelab.logic.student.glossary import Glossary

# A line may be numbered or lettered, and may end in a comment. But #(cat) is a size.
_LINE = re.compile(r"\s*(?:(?:\(?\d{1,2}[.):]|\(?[a-d]\)|•)\s+)?(.*?)(?:#\s.*)?$")
_MOST_LINES = 2 * MOST_READINGS
_SECONDS = 20.0


class FindingItem(GrammarItem):
    """Readings that are proved to mean the same count as one."""

    kind = "readings"

    def question(self) -> tuple[Run, ...]:
        asked = Run("Find every reading of "), Run(self.text, italic=True), self._circumstances()
        words = "" if self.fault() else words_to_use(self._analysis.explanation.formulas)
        stop = "" if plain(asked).endswith((".", "?", "!")) else "."
        return (*asked, Run(f"{stop} Write them with: {words}." if words else stop))

    def fields(self, work: Work) -> list[Field]:
        return [Field(ANSWER, "A formula on each line", has_lines=True)]

    def _prepare(self) -> None:
        if not self._analysis.complete:
            raise UsageError(f"“{self.text}” has over {MOST_READINGS} readings, or takes too long")

    @cached_property
    def _firsts(self) -> list[int]:
        """For each reading, the first that means the same."""
        relations, budget = self._analysis.explanation.relations, Budget(_SECONDS / 4)

        def are_same(first: int, second: int) -> bool:
            pairs = (first, second), (second, first)
            return all(relations.verdict(*pair, budget).kind == PROVED for pair in pairs)

        firsts: list[int] = []
        for number in range(len(self._analysis.readings)):
            firsts.append(next((at for at in sorted(set(firsts)) if are_same(at, number)), number))
        return firsts

    @cached_property
    def _glossary(self) -> Glossary:
        return glossary_of(self.grammar)

    def _judge(self, answer: str) -> Feedback:
        lines, explanation = list(_lines(answer)), self._analysis.explanation
        if not lines:
            return Feedback(False, "Write a formula on each line.")
        if len(lines) > _MOST_LINES:
            return Feedback(False, f"There are over {_MOST_LINES} lines. Give each reading once.")
        budget = Budget(_SECONDS)
        found: dict[int, int] = {}  # the first line that has each reading
        remarks, doubts = [], []
        for number, start, line in lines:
            budget.check()
            place = start, start + len(line)
            try:
                judgement = judge(
                    line,
                    explanation.formulas,
                    explanation.relations,
                    explanation.sentence,
                    self._glossary,
                )
            except ReadError as error:
                fault = refusal(error)
                place = (start + error.start, start + error.end) if fault.place else place
                return Feedback(False, f"Line {number} cannot be read. {fault.reason}", place=place)
            read_as = typeset(judgement.formula)
            if judgement.is_undecided:
                doubts.append(Feedback(None, f"Line {number}: {judgement.hint}", read_as, place))
            elif not judgement.matches:
                return self._no_reading(number, judgement)._replace(read_as=read_as, place=place)
            elif (
                first := found.setdefault(self._firsts[judgement.reading or 0], number)
            ) != number:
                remarks.append(f"Line {number} means the same as line {first}.")
        missing = len(set(self._firsts)) - len(found)
        if doubts and missing <= len(doubts):
            return doubts[0]
        if not missing:
            return Feedback(True, " ".join([_all_found(len(found)), *remarks]))
        remarks += [doubt.reason for doubt in doubts]
        progress = f"You have found {counted(len(found), 'reading')}, and there is more to find."
        return Feedback(False, " ".join([progress, *remarks]), is_on_the_way=True)

    def _no_reading(self, number: int, judgement: Judgement) -> Feedback:
        explanation, contrast = self._analysis.explanation, judgement.contrast
        sentences = [f"Line {number} is no reading.", judgement.hint]
        example = contrast and contrast.counterexample(explanation.vocabulary)
        if not example:
            return Feedback(False, " ".join(filter(None, sentences)))
        wanted = "the nearest reading" if len(explanation.formulas) > 1 else "the sentence"
        sentences += [example.verdict(wanted), example.reason]
        return Feedback(
            False, " ".join(filter(None, sentences)), figure=explanation.picture(example.scene)
        )

    def _solution(self) -> str:
        readings = self._analysis.readings
        return "\n".join([readings[number].display for number in dict.fromkeys(self._firsts)])

    def _hints(self) -> list[str]:
        readings = [self._analysis.readings[number] for number in dict.fromkeys(self._firsts)]
        hints = [
            "List the words that take scope. Try them in each order, and ask which can be meant.",
            f"The sentence has {counted(len(readings), 'reading')}.",
        ]
        paraphrases = [reading.paraphrase for reading in readings]
        if all(paraphrases):
            hints.append(" ".join([f"({rank}) {text}" for rank, text in enumerate(paraphrases, 1)]))
        return hints


def _lines(answer: str) -> Iterator[tuple[int, int, str]]:
    """Each formula, after the number of its line and the place where it starts."""
    start = 0
    for number, line in enumerate(answer.splitlines(keepends=True), 1):
        match = _LINE.match(line.rstrip())
        if match and (formula := match[1].rstrip()):
            yield number, start + match.start(1), formula
        start += len(line)


def _all_found(count: int) -> str:
    return "That is the only reading." if count == 1 else f"You have found all {count} readings."
