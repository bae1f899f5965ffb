"""The text of a grammar file: cutting it into statements, and pointing into it."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import NamedTuple

from scopelab.base.errors import Diagnostic, GrammarError, LimitError, ReadError

_LINE_BREAK = re.compile("\r\n|[\r\x85\u2028\u2029]")
_SPACE = re.compile(r"[^\S\n]")
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\xad\x1a]")
# A `#` that is joined to what follows is no comment, so Scheme keeps its `#t`.
_COMMENT = re.compile(r'"[^"\n]*"|(?P<comment>^ *#.*|(?<= )#(?: .*)?$)', re.MULTILINE)
_QUOTED = re.compile(r'"[^"]*"')
_CONTINUED = (",", ":", ":=", " over", "=>", "⇒")
_PROSE = re.compile(r"(title|about|example|label|note) (?!.*:=)", re.IGNORECASE)
# These came after format 1, so they are keywords only in a file that sets an exercise.
LESSON_WORDS = (
    *("lesson", "exercise", "text", "directions", "hint", "points", "answers", "skipping"),
    *("grammar", "true", "false", "undefined"),
)
EXAMPLE_PARTS = ("label", "note", "set", "reading")  # an exercise may have these too
_EXERCISE = re.compile(r"^ *exercise +[a-z]+ *:(?!=)(?!.*:=)", re.IGNORECASE | re.MULTILINE)
_CLASS = re.compile(r"^ *(?:when [^:\n]*: *)?class +([a-z]+)\b(?!-)", re.MULTILINE)
_FIRST_WORD = re.compile(r"([a-z]+)(?: *:|(?= )|$)", re.IGNORECASE)
_PARAGRAPHS = ("text", "directions", "hint", "note")


class Source:
    """One file's text, with line ends, spaces and accents made uniform."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        text = _INVISIBLE.sub("", _LINE_BREAK.sub("\n", unicodedata.normalize("NFC", text)))
        self.text = _SPACE.sub(" ", text)
        self.code = _COMMENT.sub(
            lambda match: " " * len(match[0]) if match["comment"] else match[0], self.text
        )
        self.line_starts = [0, *(match.end() for match in re.finditer("\n", self.text))]

    @cached_property
    def lesson_words(self) -> frozenset[str]:
        """The keywords of exercises, if it has any. A class of its own keeps its name."""
        if not _EXERCISE.search(self.code):
            return frozenset()
        return frozenset(LESSON_WORDS + EXAMPLE_PARTS).difference(_CLASS.findall(self.code))

    def statements(self) -> Iterator["Span"]:
        """A statement is a line, and goes on if it ends in `,` `:` `:=` or `over`, or leaves a
        bracket open and the next line is indented further. A lesson has more ways to go on.
        """
        start = end = indent = brackets = 0
        is_open = goes_on = False
        keyword = ""  # of the open statement, if it is part of a lesson
        for offset, line in zip(self.line_starts, self.code.split("\n"), strict=True):
            text = line.strip()
            if not text:
                continue
            margin = len(line) - len(line.lstrip())
            if keyword:
                goes_on = self._lesson_goes_on(
                    keyword, text, margin - indent, goes_on or brackets > 0
                )
                brackets = brackets if goes_on else 0
            if is_open and not goes_on and not (brackets > 0 and margin > indent):
                yield Span(self, start, end)
                is_open = False
            end = offset + margin + len(text)
            if not is_open:
                keyword = self.lesson_keyword(text) if self.lesson_words else ""
                if not keyword and _PROSE.match(text):
                    yield Span(self, offset + margin, end)
                    continue
                start, indent, brackets, is_open = offset + margin, margin, 0, True
            bare = _QUOTED.sub("", text)
            brackets += sum(map(bare.count, "([{")) - sum(map(bare.count, ")]}"))
            goes_on = text.endswith(_CONTINUED)
        if is_open:
            yield Span(self, start, end)

    def lesson_keyword(self, line: str) -> str:
        """The word that `line` begins with, if that can be part of a lesson. A colon may follow."""
        match = _FIRST_WORD.match(line)
        word = match[1].lower() if match and ":=" not in line else ""
        return word if word in self.lesson_words else ""

    def _lesson_goes_on(self, keyword: str, line: str, indent: int, is_unfinished: bool) -> bool:
        """Whether `line` goes on with a statement, from whose `keyword` it has that `indent`."""
        is_aligned = indent > len(keyword)
        if keyword in _PARAGRAPHS:
            return is_aligned or (indent > 0 and not self.lesson_keyword(line))
        if keyword == "lesson" or self.lesson_keyword(line):
            return False
        return is_unfinished or is_aligned or line.startswith(("=>", "⇒"))


class Span(NamedTuple):
    """A stretch of a file."""

    source: Source
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.source.code[self.start : self.end]

    def part(self, start: int, end: int | None = None) -> "Span":
        """The stretch between two offsets into this one, without surrounding space."""
        first = self.start + start
        text = self.source.code[first : self.end if end is None else self.start + end]
        rest = text.lstrip()
        first += len(text) - len(rest) if rest else 0
        return Span(self.source, first, first + len(rest.rstrip()))

    def cut(self, separator: str) -> tuple["Span", "Span | None"]:
        """What comes before the first `separator`, and what comes after it, if there is one."""
        at = self.text.find(separator)
        return (self, None) if at < 0 else (self.part(0, at), self.part(at + len(separator)))

    def first_word(self) -> tuple["Span", "Span"]:
        length = len(self.text.split(maxsplit=1)[0]) if self.end > self.start else 0
        return self.part(0, length), self.part(length)

    def items(self) -> list["Span"]:
        """The members of a list with commas. Those in quotes or brackets do not separate."""
        matches = re.finditer(r'(?:"[^"]*"|\[[^][]*\]|[^,])+', self.text)
        return [self.part(*item.span()) for item in matches if item[0].strip()]

    def location(self) -> str:
        return f"{self.source.name}:{bisect_right(self.source.line_starts, self.start)}"

    def error(self, message: str) -> "SpanError":
        return SpanError(message, self)


class SpanError(ReadError):
    """A fault whose place in a file is known."""

    def __init__(self, message: str, span: Span) -> None:
        super().__init__(message)
        self.span = span


class Report:
    """Collects diagnostics, so that all of a grammar's faults are told at once."""

    def __init__(self) -> None:
        self._diagnostics: dict[Diagnostic, None] = {}

    def copy(self) -> "Report":
        twin = Report()
        twin._diagnostics = dict(self._diagnostics)
        return twin

    def add(self, severity: str, span: Span, message: str) -> None:
        source = span.source
        line = bisect_right(source.line_starts, span.start)
        start = source.line_starts[line - 1]
        end = source.line_starts[line] - 1 if line < len(source.line_starts) else None
        place = (source.name, line, span.start - start + 1, span.end - span.start)
        self._diagnostics[Diagnostic(severity, message, *place, source.text[start:end])] = None

    @contextmanager
    def reading(self, span: Span) -> Iterator[None]:
        """Record a fault in `span`, and go on after the block."""
        try:
            yield
        except SpanError as error:
            self.add("error", error.span, error.message)
        except ReadError as error:
            place = span.part(error.start, error.end) if error.end else span
            self.add("error", place, error.message)
        except LimitError as error:
            self.add("error", span, str(error))

    def finish(self) -> tuple[Diagnostic, ...]:
        """The warnings; or, if there are errors, raise with everything found."""
        faults = sorted(self._diagnostics, key=lambda fault: (fault.file, fault.line, fault.column))
        if any(fault.severity == "error" for fault in faults):
            raise GrammarError(faults)
        return tuple(faults)


@contextmanager
def within(span: Span) -> Iterator[None]:
    """Place any fault of a reader that was given the text of `span`."""
    try:
        yield
    except SpanError:
        raise
    except ReadError as error:
        raise span.part(error.start, error.end).error(error.message) from None
