"""Everything that Scopelab raises on purpose."""

from collections.abc import Iterable
from typing import NamedTuple

from scopelab.base.text import columns


class ScopelabError(Exception):
    """The base of every error that input can cause."""


class UsageError(ScopelabError):
    """A request names a grammar, switch or reading that does not exist."""


class LimitError(ScopelabError):
    """Input or work went past a limit, which the message names."""


class BudgetError(LimitError):
    """The time or memory for one input is used up."""


class ReadError(ScopelabError):
    """A fault in one piece of notation, placed by offsets into that piece."""

    def __init__(self, message: str, start: int = 0, end: int = 0) -> None:
        super().__init__(message)
        self.message = message
        self.start = start
        self.end = max(start, end)


class Diagnostic(NamedTuple):
    """One error or warning in a grammar file. Lines and columns count from 1."""

    severity: str
    message: str
    file: str
    line: int
    column: int
    length: int
    source_line: str

    def __str__(self) -> str:
        start = self.column - 1
        before = self.source_line[:start]
        if len(before) > 100:
            before = "…" + before[-60:]
        rest = self.source_line[start : start + 120]
        caret = " " * columns(before) + "^" * max(1, columns(rest[: self.length]))
        place = f"{self.file}:{self.line}:{self.column}"
        return f"{place}: {self.severity}: {self.message}\n    {before}{rest}\n    {caret}"


class GrammarError(ScopelabError):
    """A grammar has errors. `diagnostics` lists them all."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__("\n".join(map(str, self.diagnostics)))
