"""Cuts what a student wrote for a reduction into its steps.

Mostly each has a line. But lines may be numbered, end in a comment, or be joined by a sign:

>>> written = "1. (λx. sing(x))(ada)   # as given\\n   = sing(ada)"
>>> [step.text for step in steps_in(written, set())]
['(λx. sing(x))(ada)', 'sing(ada)']
"""

import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from scopelab.logic import operators as op

_LINE = re.compile(r"[^\r\n\u2028\u2029]+")
_OPENING = re.compile(
    r"\s*(?:(?:\d+[.):]|\(\d+\))\s)?\s*(?:(?:[=~-]+>|[=≡⇒⟹→⟶⇝↝▷])(?:_?[αβ](?=\s))?)?"
)
_MARK = re.compile(r"[(\[{]|[)\]}]|(?<!\S)(?P<sign>#|[⇝↝]|~>|=+>|[⇒⟹]|=)(?:_?[αβ])?(?!\S)")
# A sign for “reduces to” may also be a sign of logic.
_IN_LOGIC = {"=": op.EQUALS, **dict.fromkeys(("=>", "==>", "⇒", "⟹"), op.IMPLIES)}


class Step(NamedTuple):
    """`line` counts only lines with a step, from 1. `start` is an offset into the whole answer."""

    text: str
    line: int
    start: int


def steps_in(answer: str, operators: Container[str]) -> list[Step]:
    """`operators` are those of the given formula. No step adds one, so any other joins steps."""
    steps: list[Step] = []
    for line in _LINE.finditer(answer):
        number = steps[-1].line + 1 if steps else 1
        for start, end in _stretches(line[0], operators):
            text = line[0][start:end]
            if text.strip():
                margin = len(text) - len(text.lstrip())
                steps.append(Step(text.strip(), number, line.start() + start + margin))
    return steps


def _stretches(line: str, operators: Container[str]) -> Iterator[tuple[int, int]]:
    opening = _OPENING.match(line)
    start, depth = opening.end() if opening else 0, 0
    for mark in _MARK.finditer(line, start):
        sign = mark["sign"]
        if not sign:
            depth += 1 if mark[0] in "([{" else -1
        elif sign == "#":
            yield start, mark.start()
            return
        elif not depth and (_IN_LOGIC.get(sign) not in operators or not line[mark.end() :].strip()):
            yield start, mark.start()
            start = mark.end()
    yield start, len(line)
