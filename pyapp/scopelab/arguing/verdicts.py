"""An argument, and the verdict on each way of reading it."""

from typing import Any

from scopelab.arguing.sides import Language, Reader, Side
from scopelab.base.errors import LimitError, UsageError
from scopelab.base.limits import Budget
from scopelab.base.text import unknown
from scopelab.explain.arguments.layout import lay_out
from scopelab.explain.arguments.trial import CONTRADICTS, Trial
from scopelab.explain.models.scene import Scene
from scopelab.explain.pictures import draw_scene
from scopelab.explain.proofs.drawing import draw_proof
from scopelab.explain.proofs.steps import in_steps
from scopelab.explain.vocabulary import Vocabulary
from scopelab.figures.formats import written
from scopelab.figures.shapes import Figure
from scopelab.grammar.problems import Guess, NoReadingError, Problem
from scopelab.logic.tptp import problem_to_tptp
from scopelab.results.analysis import limit_problem

VIEWS = ("proof", "against", "support")
_SECONDS_TO_DRAW = 1.0
# Of the time that is left.
_FOR_PARSING, _FOR_THE_FIRST_READING, _FOR_A_LATER_READING = 0.5, 0.6, 0.2


class JudgedReading:
    """One reading of the premises with one of the conclusion, and the `trial` that judged them."""

    def __init__(self, premises: Side, conclusion: Side, trial: Trial) -> None:
        self.premises = premises
        self.conclusion = conclusion
        self.trial = trial
        self.verdict = trial.verdict
        self.reason = trial.reason or None
        self.assumes = trial.assumes()
        self._scenes: dict[bool, Scene | None] = {}

    def against(self, budget: Budget | None = None) -> dict[str, Any] | None:
        """As JSON, a situation in which the premises are true and the conclusion is false."""
        scene = self.scene(False, budget) if self.verdict != CONTRADICTS else None
        return scene and scene.as_json()

    def as_json(self, budget: Budget | None = None) -> dict[str, Any]:
        fields = {
            "premises": self.premises.display,
            "conclusion": self.conclusion.display,
            "verdict": self.verdict,
            "assumes": self.assumes,
            "against": self.against(budget),
        }
        return fields | ({"reason": self.reason} if self.reason else {})

    def draw(self, view: str | None = None, format: str = "text") -> str:
        """One of the `VIEWS`, or else what shows the verdict; as text, svg or latex. Or as tptp."""
        if format == "tptp":
            return "\n".join(problem_to_tptp(*self.trial.problem()))
        view = view or ("proof" if self.trial.refutation else "against")
        if not (figure := self.figure(view)):
            lacks = "proof" if view == "proof" else "such situation"
            raise UsageError(f"the verdict is “{self.verdict}”, so there is no {lacks} to draw")
        return written(figure, format, {})

    def scene(self, is_true: bool, within: Budget | None = None) -> Scene | None:
        """A situation in which the premises are true, and the conclusion `is_true` or is not."""
        if is_true not in self._scenes:
            budget = (within or Budget()).at_most(_SECONDS_TO_DRAW)
            self._scenes[is_true] = self.trial.scene(is_true, budget)
        return self._scenes[is_true]

    def vocabulary(self) -> Vocabulary:
        """For captions: each word as this reading has it, so that *likes* is not *is like*."""
        readings = (*self.premises.readings, *self.conclusion.readings)
        entries = [entry for each in readings for entry in each.meaning.entries_used() or ()]
        return self.trial.vocabulary.as_used_in(entries)

    def figure(self, view: str) -> Figure | None:
        if view not in VIEWS:
            raise UsageError(unknown("view", view, VIEWS))
        trial = self.trial
        if view == "proof":
            if not trial.refutation:
                return None
            steps = in_steps(trial.refutation, Budget(_SECONDS_TO_DRAW))
            return draw_proof(steps, trial.how_to_read_the_proof())
        scene = self.scene(view == "support")
        return scene and draw_scene(scene, self.vocabulary(), list(trial.postulates.sorts.values()))


class JudgedArgument:
    """What a grammar makes of an argument. The fields are those of the JSON output."""

    def __init__(self, text: str, grammar: str) -> None:
        self.input = text
        self.grammar = grammar
        self.complete = True
        self.problem: Problem | None = None
        self.readings: tuple[JudgedReading, ...] = ()
        self.guesses: tuple[Guess, ...] = ()
        self.seconds_left = 0.0

    @property
    def verdict(self) -> str | None:
        """That of the first reading of the premises and of the conclusion."""
        return self.readings[0].verdict if self.readings and not self.problem else None

    def as_json(self) -> dict[str, Any]:
        budget = Budget(self.seconds_left)  # the counterexamples share what is left of the limit
        guesses = {"guesses": [guess.as_json() for guess in self.guesses]}
        return {
            "input": self.input,
            "grammar": self.grammar,
            "complete": self.complete,
            "problem": self.problem and self.problem.as_json(),
            "verdict": self.verdict,
            "readings": [reading.as_json(budget) for reading in self.readings],
        } | (guesses if self.guesses else {})


def judge(text: str, language: Language, limit: int, budget: Budget) -> JudgedArgument:
    """The first `limit` ways to read `text`, or all for 0."""
    argument = JudgedArgument(text, language.name)
    readings: list[JudgedReading] = []
    try:
        reader = Reader(lay_out(text, language.lexicon), language, budget.portion(_FOR_PARSING))
        pairs = reader.pairs()
        argument.guesses, argument.complete = reader.guesses, reader.is_complete
        lexicon = reader.lexicon()
        for premises, conclusion in pairs:
            if limit and len(readings) == limit:
                argument.complete = False
                break
            budget.check()
            statements = [*premises.statements, *conclusion.statements]
            share = budget.portion(_FOR_A_LATER_READING if readings else _FOR_THE_FIRST_READING)
            trial = Trial(statements, lexicon, language.postulates, reader.guesses, share)
            readings.append(JudgedReading(premises, conclusion, trial))
        argument.problem = reader.limit
    except NoReadingError as error:
        argument.problem = error.problem
        argument.complete = error.problem.kind != "limit"
    except (LimitError, MemoryError) as error:
        argument.problem, argument.complete = limit_problem(error), False
    argument.readings, argument.seconds_left = tuple(readings), budget.seconds_for_light_work()
    return argument
