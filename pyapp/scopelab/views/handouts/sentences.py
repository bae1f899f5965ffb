"""Handouts of sentences and arguments: the user's own, or a grammar's examples as a lesson."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from scopelab.arguing.verdicts import JudgedArgument, JudgedReading
from scopelab.base.errors import LimitError, UsageError
from scopelab.base.text import Run, counted, listed, unknown
from scopelab.explain.arguments.trial import VERDICTS
from scopelab.figures.shapes import Figure, Table, Tree
from scopelab.figures.terminal import one_line
from scopelab.library.loading import DEFAULT_LIMIT, LoadedGrammar
from scopelab.logic.printer import typeset
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading
from scopelab.results.wording import assumed, credit, headline, remarks, with_cause
from scopelab.theories.contract import AS_ARCS
from scopelab.views.argument import SITUATIONS
from scopelab.views.force import labelled_parts
from scopelab.views.handouts.blocks import (
    Answer,
    Block,
    Entry,
    Handout,
    Heading,
    Line,
    Question,
    Room,
    Shortfall,
    Wishes,
    pictures,
    said,
    settings_of,
)
from scopelab.views.listing import is_argument

_Reading = TypeVar("_Reading", SentenceReading, JudgedReading)
_ROOM = 55  # millimetres. It is the same for all, or it would hint at the number of readings.
_CAPTIONS = {"scope": "Scope tree.", "drt": "DRT boxes."}


class Asked(NamedTuple):
    """A text, and the numbers of the `readings` to give; None for all.

    An example has more to it. Like the readings, its `label` and `note` may give the answer away.
    The page gives the `result` that it shows, so that the readings are sure to keep their numbers.
    """

    text: str
    switches: Mapping[str, str]
    readings: Collection[int] | None = None
    label: str = ""
    note: str = ""
    topic: str = ""
    result: SentenceAnalysis | JudgedArgument | None = None


def topics_of(grammar: LoadedGrammar) -> list[str]:
    return list(dict.fromkeys(filter(None, [example.topic for example in grammar.file.examples])))


def lesson_handout(
    grammar: LoadedGrammar, topic: str, switches: Mapping[str, str], wishes: Wishes
) -> Handout:
    """The examples of one `topic`, or all of them. An example's own switches win."""
    examples = [example for example in grammar.file.examples if topic in ("", example.topic)]
    if not examples:
        topics = topics_of(grammar)
        lack = f"“{grammar.name}” has no examples"
        raise UsageError(unknown("topic", topic, topics) if topic else lack)
    asked = [
        Asked(
            example.text,
            {**switches, **dict(example.switches)},
            label=example.label if example.label != example.text else "",
            note=example.note,
            topic=example.topic,
        )
        for example in examples
    ]
    return sentence_handout(grammar, asked, wishes)


def sentence_handout(grammar: LoadedGrammar, asked: Sequence[Asked], wishes: Wishes) -> Handout:
    entries: list[Entry] = []
    for number, question in enumerate(asked, 1):
        opens_topic = number == 1 or question.topic != asked[number - 2].topic
        entries.append(partial(_entry, grammar, number, question, opens_topic, wishes))
    return Handout(grammar.title, tuple(entries), credit(grammar.theory))


def _entry(
    grammar: LoadedGrammar, number: int, asked: Asked, opens_topic: bool, wishes: Wishes
) -> Iterator[Block]:
    if opens_topic and asked.topic:
        yield Heading(asked.topic)
    language = grammar.parser.lexicon.language.tag
    text = (Run(" ".join(asked.text.split()), italic=True, language=language),)
    yield Question(number, text, asked.label if wishes.has_answers else "")
    yield from settings_of(asked.switches)
    argues = is_argument((grammar, asked.text, dict(asked.switches)))
    if not wishes.has_answers:
        task = "Give each reading" if grammar.theory.has_scope else "Give each value"
        yield said("Does the conclusion follow?" if argues else f"{task}, if any.", is_aside=True)
        yield Room(_ROOM)
        return
    if asked.note:
        yield said(asked.note)
    limit = max([DEFAULT_LIMIT, *(asked.readings or ())])
    answer = grammar.follows if argues else grammar.parse
    result = asked.result or answer(asked.text, asked.switches, limit)
    if isinstance(result, JudgedArgument):
        yield from _argument(result, asked, wishes)
    else:
        yield from _sentence(result, asked, wishes)


def _sentence(analysis: SentenceAnalysis, asked: Asked, wishes: Wishes) -> Iterator[Block]:
    yield from _outcome(headline(analysis), analysis, asked, wishes)
    yield from _readings(analysis.readings, asked, wishes, _reading, _figures)
    if analysis.shared_assumptions:
        yield said(assumed(analysis.shared_assumptions), is_aside=True)


def _argument(argument: JudgedArgument, asked: Asked, wishes: Wishes) -> Iterator[Block]:
    summary = with_cause("No verdict", argument.problem)
    if argument.readings:
        summary = counted(len(argument.readings), "reading")
        summary = summary if argument.complete else f"First {summary}"
    yield from _outcome(summary, argument, asked, wishes)
    yield from _readings(argument.readings, asked, wishes, _inference, _evidence)


def _outcome(
    summary: str, result: SentenceAnalysis | JudgedArgument, asked: Asked, wishes: Wishes
) -> Iterator[Block]:
    """How many readings there are, or why there are none."""
    problem = result.problem
    count, numbers = len(result.readings), sorted(asked.readings or ())
    if count and numbers and numbers[-1] > count:
        raise UsageError(f"there is no reading {numbers[-1]}, only {counted(count, 'reading')}")
    if numbers and len(numbers) < count:
        noun = "readings" if numbers[1:] else "reading"
        summary += f". Shown here: {noun} {listed(list(map(str, numbers)), 'and')}"
    if problem and problem.kind == "limit":
        yield Shortfall((Run(f"{summary}. {problem.message}"),))
    else:
        yield said(f"{summary}. {problem.message}" if problem else f"{summary}.", not problem)
    for guess in result.guesses:
        yield said(str(guess._replace(near=())), is_aside=True)
    if problem and problem.figure and wishes.views and not count:
        yield from pictures(problem.figure, {}, problem.figure.legend)


def _readings(
    readings: Sequence[_Reading],
    asked: Asked,
    wishes: Wishes,
    describe: Callable[[_Reading, str], Answer],
    draw: Callable[[_Reading, Wishes, bool], Iterator[Block]],
) -> Iterator[Block]:
    numbered = [
        (number, reading)
        for number, reading in enumerate(readings, 1)
        if asked.readings is None or number in asked.readings
    ]
    for done, (number, reading) in enumerate(numbered):
        yield describe(reading, f"{number}.")
        if wishes.views and (wishes.drawn is None or done < wishes.drawn):
            try:
                yield from draw(reading, wishes, not done)
            except LimitError as error:
                yield Shortfall((Run(f"This could not be drawn. {error}"),))


def _reading(reading: SentenceReading, label: str) -> Answer:
    lines: list[Line] = [reading.heading]
    if reading.analysis.lexicon and reading.paraphrase:
        lines.append((Run(f"‘{reading.paraphrase}’"),))
    for force, part in labelled_parts(reading.meaning.formula):
        lines.append((Run(f"{force}: "), *typeset(part)) if force else typeset(part))
    if text := remarks(reading):
        lines.append((Run(f"({text})"),))
    return Answer(label, tuple(filter(None, lines)), reading.tree.colours())


def _figures(reading: SentenceReading, wishes: Wishes, is_first: bool) -> Iterator[Block]:
    """How to read each figure is said once, under that of the first reading."""
    theory, colours = reading.analysis.theory, reading.tree.colours()
    for name in [view.name for view in theory.views if view.shown == AS_ARCS]:
        if (arcs := reading.figure(name)) and isinstance(arcs.content, Table):
            [[box]] = arcs.content.rows
            yield from pictures(Figure(Tree(box), f"{arcs.description}: {one_line(box)}"), colours)
    for view in wishes.views:
        if view in _CAPTIONS and not theory.has_scope:
            continue
        if figure := reading.figure(view):
            legend = figure.legend if is_first else ""
            yield from pictures(figure, colours, f"{_CAPTIONS.get(view, '')} {legend}".strip())


def _inference(reading: JudgedReading, label: str) -> Answer:
    lines: list[Line] = [(Run(VERDICTS[reading.verdict]),)]
    lines += [typeset(statement.formula) for statement in reading.premises.statements]
    if reading.conclusion.formula:
        lines.append((Run("∴ "), *typeset(reading.conclusion.formula)))
    notes = [reading.reason, assumed(reading.assumes) if reading.assumes else ""]
    return Answer(label, (*lines, *[(Run(note),) for note in notes if note]), {})


def _evidence(reading: JudgedReading, wishes: Wishes, is_first: bool) -> Iterator[Block]:
    """The proof, or else the situations that show that there is none."""
    figures: dict[str, Figure | None] = {"Proof": reading.figure("proof")}
    if not figures["Proof"]:
        figures = {title: reading.figure(view) for view, (_, title) in SITUATIONS.items()}
    for title, figure in figures.items():
        if figure:
            yield from pictures(figure, {}, f"{title}. {figure.legend}")
