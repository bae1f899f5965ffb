"""Text that is rewritten step by step, and still knows where each character was typed.

>>> typed = Rewritten.of("p --> q").sub("-->", "→")
>>> typed.text
'p → q'
>>> typed.place(2, 3), typed.place(4, 5)
((2, 5), (6, 7))
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from scopelab.base.errors import ReadError


class Rewritten(NamedTuple):
    """`origins` has, for each character of `text`, where it starts and ends in what was `typed`."""

    text: str
    origins: tuple[tuple[int, int], ...]
    typed: str

    @classmethod
    def of(cls, typed: str) -> "Rewritten":
        return cls(typed, tuple([(at, at + 1) for at in range(len(typed))]), typed)

    def sub(self, pattern: str, new: str | Callable[[re.Match[str]], str]) -> "Rewritten":
        """As `re.sub`, but a string is taken as it stands."""
        return self.edited(
            [
                (*match.span(), new if isinstance(new, str) else new(match))
                for match in re.finditer(pattern, self.text)
            ]
        )

    def edited(self, edits: Iterable[tuple[int, int, str]]) -> "Rewritten":
        """Each edit is a start, an end and the new text. They must not overlap."""
        parts: list[str] = []
        origins: list[tuple[int, int]] = []
        done = 0
        for start, end, new in sorted(edits):
            if new != self.text[start:end]:
                parts += [self.text[done:start], new]
                origins += [*self.origins[done:start], *[self.place(start, end)] * len(new)]
                done = end
        text = "".join(parts) + self.text[done:]
        return Rewritten(text, (*origins, *self.origins[done:]), self.typed)

    def place(self, start: int, end: int) -> tuple[int, int]:
        """Where a part of `text` was typed."""
        if start >= len(self.text):
            last = len(self.typed.rstrip())
            return last, last
        first = self.origins[start][0]
        return first, self.origins[min(end, len(self.text)) - 1][1] if end > start else first

    @contextmanager
    def placing_errors(self) -> Iterator[None]:
        """Within this, a `ReadError` about `text` comes out with its place in what was typed."""
        try:
            yield
        except ReadError as error:
            error.start, error.end = self.place(error.start, error.end)
            raise
