"""The `ExerciseSet` of a Lambda Calculator file, and the `Notation` of its formulas."""

import re
from collections.abc import Mapping
from contextlib import suppress

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.limits import Budget
from scopelab.base.text import Run
from scopelab.calculator.files import CONVERSION, TYPES, ExerciseFile, Task
from scopelab.calculator.printing import typeset
from scopelab.calculator.reading import Language
from scopelab.composition.denotations import Denotation
from scopelab.exercises.composing import ComposingItem
from scopelab.exercises.contract import ExerciseSet, Feedback, Item, Notation, Setting
from scopelab.exercises.deferred import FaultyItem
from scopelab.exercises.reducing import ReducingItem
from scopelab.exercises.types import TypeItem, same_type
from scopelab.logic.reduction import normalise
from scopelab.logic.terms import Term
from scopelab.logic.types import Type

_TYPING = (
    "Type L for λ, A for ∀, E for ∃, I for ι, ~ for ¬, & for ∧, V for ∨, -> for → and <-> for ↔. "
    "The variable with index 1 is v1."
)


class CalculatorNotation(Notation):
    """A text with two usual bracketings gets the one that gives the `meaning`, if any does."""

    def __init__(self, language: Language, meaning: Denotation | None = None) -> None:
        self._language = language
        self._meaning = meaning

    def about(self, meaning: Denotation) -> "CalculatorNotation":
        return CalculatorNotation(self._language.knowing(meaning.term), meaning)

    def read(
        self, text: str, wanted: Type | None = None, free: Mapping[str, Type] | None = None
    ) -> Denotation:
        first, *others = self._language.answers(text, wanted, free or {})
        return next(filter(self._is_meant, others), first)

    def _is_meant(self, reading: Denotation) -> bool:
        if not (self._meaning and same_type(reading.type, self._meaning.type)):
            return False
        normal = reading._replace(term=normalise(reading.term, Budget()))
        return bool(self.compare(normal, self._meaning).right)

    def show(self, term: Term) -> tuple[Run, ...]:
        return typeset(term, self._language.conventions)

    def compare(self, answer: Denotation, wanted: Denotation) -> Feedback:
        from scopelab.exercises.calculator.comparing import compare  # the reasoner is slow to load

        return compare(answer, wanted, self._language.conventions)


def calculator_set(file: ExerciseFile) -> ExerciseSet:
    items = tuple([_item(task, file) for task in file.tasks])
    return ExerciseSet(file.title, items, (*file.language.conventions.legend(), _TYPING))


def answer_key(item: Item) -> tuple[bool, str]:
    """Whether the item can be done; and in a line, its answer or why it has none."""
    try:
        solution = item.solution()
        verdict = item.judge(solution or "", {})
    except LimitError as error:
        return False, str(error)
    if isinstance(item, FaultyItem):
        return False, verdict.reason
    if solution is None:
        return True, "the student defines a word, so a teacher must judge"
    answer = solution.splitlines()[-1]
    return bool(verdict.right), f"{answer}. {verdict.reason}" if verdict.reason else answer


def _item(task: Task, file: ExerciseFile) -> Item:
    directions, instructions = [
        _prose(text, task.language) for text in (task.directions, task.instructions)
    ]
    setting = Setting(task.group, directions, instructions, task.points)
    notation = CalculatorNotation(task.language)
    if task.fault:
        return FaultyItem(setting, task.text, f"on line {task.line} of the file, {task.fault}")
    if task.kind == TYPES:
        return TypeItem(setting, notation, task.text)
    if task.kind == CONVERSION:
        return ReducingItem(setting, notation, task.text, task.may_skip)
    tree = file.lexicon.tree(task.text, task.language)
    return ComposingItem(setting, notation, tree.root, tree.entries, file.lexicon.rules())


def _prose(text: str, language: Language) -> tuple[Run, ...]:
    """Two backslashes break the line, and a formula in braces is typeset."""
    runs: list[Run] = []
    for part in re.split(r"(\{[^{}]*\})", re.sub(r" *\\\\ *", "\n", text).strip()):
        formula = None
        if part.startswith("{") and part.endswith("}"):
            with suppress(ReadError, LimitError):
                formula = language.answers(part[1:-1], None, {})[0].term
        runs += typeset(formula, language.conventions) if formula else [Run(part)]
    return tuple([run for run in runs if run.text])
