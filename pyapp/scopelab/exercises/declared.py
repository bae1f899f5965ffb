"""Makes a set of the exercises that a grammar file declares. `grammar/lessons.py` reads them."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from scopelab.base.errors import LimitError, UsageError
from scopelab.base.text import Run
from scopelab.exercises.contract import ExerciseSet, Item, Setting
from scopelab.exercises.deferred import DeferredItem
from scopelab.grammar.lessons import Exercise
from scopelab.library.loading import LoadedGrammar

# A star before a word or after one. The star of a bad sentence has no partner, and stays.
_ITALICS = re.compile(r"(?<![\w*])\*([^\s*](?:[^*]*[^\s*])?)\*(?![\w*])")


def declared_set(grammar: LoadedGrammar) -> ExerciseSet | None:
    """None if the grammar has no exercises."""
    items = []
    for exercise in grammar.file.exercises:
        kind = "tree" if exercise.kind == "compose" else exercise.kind
        make = partial(made_item, grammar, exercise)
        items.append(DeferredItem(kind, _setting(exercise), _subject(exercise), make))
    return ExerciseSet(grammar.title, tuple(items)) if items else None


def made_item(grammar: LoadedGrammar, exercise: Exercise) -> Item:
    """Raises `SpanError` if the exercise cannot be set as it is written."""
    from scopelab.exercises.making import make  # a set is listed without loading any kind

    try:
        return make(grammar, exercise, _setting(exercise))
    except (UsageError, LimitError) as error:
        raise exercise.subject.error(str(error)) from None


def _setting(exercise: Exercise) -> Setting:
    return Setting(
        exercise.lesson,
        _styled(exercise.directions),
        _styled(exercise.notes),
        Fraction(exercise.points),
        tuple([_ITALICS.sub(r"“\1”", hint) for hint in exercise.hints]),
        exercise.shows_answer,
    )


def _subject(exercise: Exercise) -> str:
    """All that makes it this question and no other. Its wording and its points may change."""
    spans = [exercise.subject, exercise.grammar, *exercise.switches, *exercise.undefined]
    spans += [exercise.true, exercise.false]
    return " ".join([word for span in spans if span for word in span.text.split()])


def _styled(paragraphs: Sequence[str]) -> tuple[Run, ...]:
    """With a line end between paragraphs."""
    runs = []
    for paragraph in paragraphs:
        runs.append(Run("\n"))
        parts = enumerate(_ITALICS.split(paragraph))
        runs += [Run(part, italic=place % 2 == 1) for place, part in parts if part]
    return tuple(runs[1:])
