"""Reads the lines of an exercise file.

>>> text = "Week 1\\nvariables of type e : x-z\\nexercise semantic types\\nLx.sing(x)\\nLx.sing"
>>> report = Report()
>>> file = read_file(Source("week1.txt", text), report)
>>> file.title, [task.fault for task in file.tasks]
('Week 1', ['', '“sing” is not declared, so it has no type'])

A fault in an item or an entry spoils only that, and is a warning. One in any other directive could
change what the later lines mean, and is an error.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import NamedTuple

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.limits import Budget
from scopelab.base.text import is_one_slip, unknown
from scopelab.calculator.conventions import DEFAULT, Kind
from scopelab.calculator.lexicon import RULES, Lexicon
from scopelab.calculator.reading import Language
from scopelab.calculator.scanning import plain_name
from scopelab.calculator.vocabulary import Uses, note_uses
from scopelab.grammar.source import Report, Source, Span, SpanError
from scopelab.logic.reduction import normalise
from scopelab.logic.type_notation import read_any_type

TYPES, CONVERSION, TREE = KINDS = "semantic types", "lambda conversion", "tree"
_DIRECTIVE = re.compile(
    r"(variable|constant)s? +of +type|(?:multiple|single) +letter +identifiers|define\b|use +rule"
    r"|exercise\b|title\b|directions\b|instructions\b|points +per +exercise|multiple +reductions",
    re.IGNORECASE,
)
_PHRASES = (
    *("variables of type", "constants of type", "define", "use rule", "exercise", "title"),
    *("directions", "instructions", "points per exercise", "multiple reductions"),
)
_POINTS = re.compile(r"[0-9]{1,9}(?:\.[0-9]{0,9})?|\.[0-9]{1,9}")


class Task(NamedTuple):
    """An item as the file has it. If it cannot be used, its `fault` says why."""

    kind: str
    text: str
    line: int
    language: Language
    group: str = ""
    directions: str = ""
    instructions: str = ""
    points: Fraction = Fraction(1)
    may_skip: bool = True
    fault: str = ""


class ExerciseFile(NamedTuple):
    """`language` has the conventions as they are at the end."""

    title: str
    tasks: tuple[Task, ...]
    lexicon: Lexicon
    language: Language


class _Line(NamedTuple):
    """A part of a line. A span's own text would take a # within it for a comment."""

    span: Span
    number: int

    @property
    def text(self) -> str:
        return self.span.source.text[self.span.start : self.span.end]

    def part(self, start: int, end: int | None = None) -> "_Line":
        text = self.text[start:end]
        first = self.span.start + start + len(text) - len(text.lstrip())
        return self._replace(span=Span(self.span.source, first, first + len(text.strip())))

    def cut(self, separator: str, example: str) -> "tuple[_Line, _Line]":
        at = self.text.find(separator)
        if at < 0:
            raise self.span.error(f"expected “{separator}”, as in “{example}”")
        return self.part(0, at), self.part(at + len(separator))


def read_file(source: Source, report: Report) -> ExerciseFile:
    lines = [
        _Line(Span(source, start, start + len(text.rstrip())), number)
        for number, (start, text) in enumerate(
            zip(source.line_starts, source.text.split("\n"), strict=True), 1
        )
        if text.strip() and not text.lstrip().startswith("#")
    ]
    budget = Budget()
    reader = _Reader(report, budget)
    title = lines[0].text.strip() if lines else ""
    if (directive := _DIRECTIVE.match(title)) and directive[0].islower():
        report.add("warning", lines[0].span, "the first line is the title, and no directive")
    for line in lines[1:]:
        budget.check()
        with report.reading(line.span):
            reader.line(line)
    return reader.finish(title)


class _Reader:
    def __init__(self, report: Report, budget: Budget) -> None:
        self._budget = budget
        self._report = report
        self._uses: Uses = {}
        self._lexicon = Lexicon()
        self._items: list[tuple[Task, _Line]] = []
        self._next = Task(
            "", "", 0, Language(DEFAULT, self._uses)
        )  # all that is known of it so far
        self._group_has_items = False

    def line(self, whole: _Line) -> None:
        line = whole.part(0)
        directive = _DIRECTIVE.match(line.text)
        is_exact = directive and directive[0].islower() and line == whole
        if not directive or not (is_exact or line.text[directive.end() :][:1] in ("", " ")):
            self._item(line)
            return
        if not is_exact:
            message = "this was taken for a directive; the Lambda Calculator wants it in lower case"
            self._report.add("warning", line.span, f"{message}, and in the first column")
        phrase, rest = directive[0].lower().split(), line.part(directive.end())
        handlers: dict[str, Callable[[_Line], None]] = {
            "type": lambda rest: self._declare(rest, phrase[0].startswith("variable")),
            "identifiers": lambda _: self._spell(phrase[0] == "single"),
            "define": self._define,
            "rule": self._use,
            "exercise": self._points if phrase[1:] else self._exercise,
            "title": self._title,
            "directions": self._directions,
            "instructions": self._instructions,
            "reductions": self._reductions,
        }
        handlers[phrase[-1]](rest)

    def _set(self, **changes: object) -> None:
        self._next = self._next._replace(**changes)  # type: ignore[arg-type]

    def _declare(self, rest: _Line, is_variable: bool) -> None:
        """T : NAMES ('; display as:' TEXT)?"""
        written, rest = rest.cut(":", "variables of type e : x y z")
        names, _, description = rest.text.partition(";")
        try:
            kind = Kind(read_any_type(written.text), is_variable)
        except ReadError as error:
            raise written.part(error.start, error.end or None).span.error(error.message) from None
        language = self._next.language
        description = re.sub(r"^\s*display as\s*:?", "", description).strip()
        conventions = language.conventions.declaring(_names(names), kind, description)
        self._set(language=language._replace(conventions=conventions))

    def _spell(self, has_single_letters: bool) -> None:
        language = self._next.language
        conventions = language.conventions._replace(has_single_letters=has_single_letters)
        self._set(language=language._replace(conventions=conventions))

    def _define(self, rest: _Line) -> None:
        """WORD (',' WORD)* ':' FORMULA"""
        with self._warning(rest, "This entry was left out."):
            words, formula = rest.cut(":", "define cat, cats : Lx.cat(x)")
            with self._warning(formula, "This entry was left out."):
                entry = self._next.language.read(formula.text)
                note_uses(entry.term, self._uses)
                entry = entry._replace(term=normalise(entry.term, self._budget))
                for word in filter(None, map(str.strip, words.text.split(","))):
                    self._lexicon.define(word, entry)

    def _use(self, rest: _Line) -> None:
        name = " ".join(rest.text.lower().split())
        if name not in RULES:
            raise rest.span.error(unknown("rule", name, RULES))
        self._lexicon.rule_names.append(name)

    def _exercise(self, rest: _Line) -> None:
        kind = " ".join(rest.text.lower().split())
        if kind not in KINDS:
            raise rest.span.error(unknown("kind of exercise", kind, KINDS))
        self._start_group()
        self._set(kind=kind, instructions="")

    def _start_group(self) -> None:
        if self._group_has_items:
            self._set(group="", directions="")
        self._group_has_items = False

    def _title(self, rest: _Line) -> None:
        self._start_group()
        self._set(group=rest.text)

    def _directions(self, rest: _Line) -> None:
        self._start_group()
        self._set(directions=f"{self._next.directions} {rest.text}".strip())

    def _instructions(self, rest: _Line) -> None:
        self._set(instructions=f"{self._next.instructions} {rest.text}".strip())

    def _points(self, rest: _Line) -> None:
        if not _POINTS.fullmatch(rest.text):
            raise rest.span.error("expected a number of points, such as 10 or 2.5")
        self._set(points=Fraction(rest.text))

    def _reductions(self, rest: _Line) -> None:
        if rest.text.lower() not in ("on", "off"):
            raise rest.span.error("expected “on” or “off”")
        self._set(may_skip=rest.text.lower() == "on")

    def _item(self, line: _Line) -> None:
        if not self._next.kind:
            raise line.span.error("this is no directive, and no “exercise” line has come before it")
        if slip := _misspelt_directive(line.text):
            raise line.span.error(f"this is neither a directive nor an item; expected “{slip}”")
        self._items.append((self._next._replace(text=line.text, line=line.number), line))
        self._set(instructions="")
        self._group_has_items = True

    def finish(self, title: str) -> ExerciseFile:
        # `Lx[Ly[R(x,y)]] (a)` is well-typed either way, so the other items must show what is meant.
        formulas = [task for task, _ in self._items if task.kind != TREE]
        is_older = any(map(self._needs_older_bracketing, formulas))
        self._lexicon.world = self._next.language.conventions.world()
        tasks = []
        for number, (task, line) in enumerate(self._items, 1):
            self._budget.check()
            language = task.language._replace(is_older=is_older)
            with self._warning(line, f"Item {number} cannot be done.") as faults:
                self._check(task._replace(language=language))
            tasks.append(task._replace(language=language, fault="".join(faults)))
        trees = [line for task, line in self._items if task.kind == TREE]
        if trees and not self._lexicon.rule_names:
            self._report.add("warning", trees[0].span, "no “use rule” line gives this tree a rule")
        return ExerciseFile(title, tuple(tasks), self._lexicon, self._next.language)

    def _needs_older_bracketing(self, task: Task) -> bool:
        self._budget.check()
        return task.language.needs_older_bracketing(task.text)

    def _check(self, task: Task) -> None:
        if task.kind != TREE:
            note_uses(task.language.read(task.text).term, self._uses)
            return
        for entry in self._lexicon.tree(task.text, task.language).written.values():
            note_uses(entry.term, self._uses)

    @contextmanager
    def _warning(self, line: _Line, outcome: str) -> Iterator[list[str]]:
        """Note a fault in `line`, and go on after the block. Its message is put in the list."""
        faults: list[str] = []
        try:
            yield faults
        except (ReadError, LimitError) as error:
            place = line.span
            if isinstance(error, SpanError):
                place = error.span
            elif isinstance(error, ReadError) and error.end:
                place = line.part(error.start, error.end).span
            faults.append(str(error))
            stop = "" if str(error).endswith((".", "?")) else "."
            self._report.add("warning", place, f"{error}{stop} {outcome}")


def _names(text: str) -> Iterator[str]:
    """`x-z` is a range of letters."""
    for name in map(plain_name, text.replace(",", " ").split()):
        if len(name) == 3 and name[1] == "-" and 0 <= ord(name[2]) - ord(name[0]) < 100:
            yield from filter(str.isalpha, map(chr, range(ord(name[0]), ord(name[2]) + 1)))
        else:
            yield name


def _misspelt_directive(text: str) -> str:
    """The directive that a line was meant to be, if any. As an item, it would upset the numbers."""
    for phrase in _PHRASES:
        start = " ".join(text.lower().split()[: len(phrase.split())])
        if re.match(r"[A-Za-z]+ +[^ (]", text) and is_one_slip(start, phrase):
            return phrase
    return ""
