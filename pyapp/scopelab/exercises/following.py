"""Does it follow? Say whether an argument's conclusion follows from its premises."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property

from scopelab.arguing.verdicts import JudgedReading
from scopelab.base.errors import LimitError, UsageError
from scopelab.base.limits import Budget
from scopelab.base.text import Run, counted, listed
from scopelab.exercises.contract import ANSWER, Feedback, Field, Setting, Work
from scopelab.exercises.parsed import MOST_READINGS, GrammarItem
from scopelab.explain.arguments.trial import CONTRADICTS, FOLLOWS, INCONSISTENT, NEITHER
from scopelab.explain.contrast import account
from scopelab.explain.models.typed import Examiner
from scopelab.explain.proofs.steps import in_steps
from scopelab.figures.shapes import Figure
from scopelab.library.loading import LoadedGrammar
from scopelab.logic.printer import show

YES, NO, DEPENDS = "yes", "no", "it depends on the reading"
# A hand-in that was written by hand may say it otherwise.
_SAID = {
    **dict.fromkeys((YES, "y", FOLLOWS, "it follows", "valid", "true"), YES),
    **dict.fromkeys((NO, "n", "does not follow", "it does not follow", "invalid", "false"), NO),
    **dict.fromkeys((DEPENDS, "it depends", "depends"), DEPENDS),
    **{verdict: verdict for verdict in (CONTRADICTS, NEITHER)},
}
_SECONDS_TO_EXPLAIN = 1.0


class FollowingItem(GrammarItem):
    """The argument is written as for `scopelab follows`.

    With a `reading`, which counts from 1, it is asked of that one way to read the argument.
    """

    kind = "follows"

    def __init__(
        self,
        setting: Setting,
        grammar: LoadedGrammar,
        argument: str,
        reading: int = 0,
        switches: Mapping[str, str] | None = None,
        theory: str = "",
    ) -> None:
        super().__init__(setting, grammar, argument, switches, theory)
        self._reading = reading

    def question(self) -> tuple[Run, ...]:
        asked = Run("Does the conclusion follow"), self._circumstances(), Run("? ")
        runs = [*asked, Run(self.text, italic=True)]
        if self._reading and not self.fault():
            runs.append(Run(f" Read it as {_formulas(self._readings[0])}."))
        return tuple(runs)

    def fields(self, work: Work) -> list[Field]:
        choices = (YES, NO) if self._reading else (YES, NO, DEPENDS)
        return [Field(ANSWER, "Does it follow?", choices=choices)]

    def _prepare(self) -> None:
        _ = self._readings

    @cached_property
    def _readings(self) -> list[JudgedReading]:
        """Those that settle the answer: one of each sort, if it depends on the reading."""
        argument = self.grammar.follows(self.text, self.switches, self._reading or MOST_READINGS)
        readings = list(argument.readings)
        if argument.problem and not readings:
            raise UsageError(f"the argument cannot be parsed: {argument.problem.message}")
        if self._reading > len(readings):
            raise UsageError(f"the argument has {counted(len(readings), 'reading')}")
        readings = readings[self._reading - 1 :] if self._reading else readings
        valid = [reading for reading in readings if reading.verdict == FOLLOWS]
        invalid = [reading for reading in readings if reading.verdict in (CONTRADICTS, NEITHER)]
        if valid and invalid:
            return [valid[0], invalid[0]]
        for reading in readings:
            if reading.verdict == INCONSISTENT:
                raise UsageError("the premises are inconsistent")
            if reading not in (*valid, *invalid):
                raise UsageError(
                    f"the argument is not decided ({(reading.reason or '').rstrip('.')})"
                )
        if not (self._reading or argument.complete):
            raise UsageError("the argument has too many readings to try; name one")
        return readings

    def _solution(self) -> str:
        follows = {reading.verdict == FOLLOWS for reading in self._readings}
        if len(follows) > 1:
            return DEPENDS
        return YES if True in follows else NO

    def _judge(self, answer: str) -> Feedback:
        said = _SAID.get(" ".join(answer.lower().split()).rstrip(".!"))
        if said is None:
            choices = [f"“{choice}”" for choice in self.fields({})[0].choices]
            return Feedback(False, f"Choose {listed(choices)}.")
        verdicts = {reading.verdict for reading in self._readings}
        is_right = said == self._solution() or verdicts == {said}
        reason, figure = self._evidence
        return Feedback(is_right, reason, figure=figure)

    @cached_property
    def _evidence(self) -> tuple[str, Figure | None]:
        first, last = self._readings[0], self._readings[-1]
        if self._solution() == DEPENDS:
            reason = (
                f"It depends on the reading. It follows if it is read as {_formulas(first)}. "
                f"It does not if it is read as {_formulas(last)}. {_grounds(last)}"
            )
            return reason, _figure(last)
        verdict = "It follows" if self._solution() == YES else "It does not follow"
        if len(self._readings) > 1:
            verdict += f", however it is read. Take it as {_formulas(first)}"
        return f"{verdict}. {_grounds(first)}", _figure(first)

    def _hints(self) -> list[str]:
        return [
            "Try to imagine a situation in which the premises are true and the conclusion false.",
            "Begin by making the conclusion false. Then add only what the premises force you to.",
        ]


def _formulas(reading: JudgedReading) -> str:
    *premises, conclusion = map(show, _examiner(reading).abbreviated)
    return f"{'; '.join(premises)} ∴ {conclusion}".strip()


def _examiner(reading: JudgedReading) -> Examiner:
    trial = reading.trial
    return Examiner([statement.formula for statement in trial.statements], trial.postulates)


def _figure(reading: JudgedReading) -> Figure | None:
    with suppress(LimitError):
        return reading.figure("proof" if reading.trial.refutation else "against")
    return None


def _grounds(reading: JudgedReading) -> str:
    trial = reading.trial
    if trial.refutation:
        supposed = "false" if reading.verdict == FOLLOWS else "true"
        opening = f"Suppose that the premises are true and the conclusion is {supposed}."
        used = [claim.reason for claim in trial.refutation.claims if claim.is_background]
        known = [
            f"This uses what is known of the words: {text}" for text in used if text.endswith(".")
        ]
        return " ".join([opening, _gist(reading), *known[:1]])
    reason = "In this situation the premises are true, and the conclusion is false"
    scene = reading.scene(False)
    if not (scene and scene.is_plain):
        return f"{reason}."
    clause = account(
        _examiner(reading), len(trial.statements) - 1, scene.situation, False, reading.vocabulary()
    )
    return f"{reason} because {clause}." if clause else f"{reason}."


def _gist(reading: JudgedReading) -> str:
    """Where the proof ends up."""
    assert reading.trial.refutation
    with suppress(LimitError):
        proof = in_steps(reading.trial.refutation, Budget(_SECONDS_TO_EXPLAIN))
        if proof.cases:
            cases = listed([show(case.lines[0].formula) for case in proof.cases])
            return f"Then either {cases}, and each case leads to a contradiction."
        if clash := [show(line.formula) for line in proof.lines[-1].uses]:
            return f"That leads to {listed(clash, 'and to')}, which is a contradiction."
    return "That leads to a contradiction."
