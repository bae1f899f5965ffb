"""Regular expressions that cannot run away: no state is tried twice at one place in the text.

Python's own can, and cannot be interrupted. It is used only to test single characters.

An expression becomes a program for a backtracking machine. `ab*` is, with the saves left out:

    0  CHARACTER a
    1  EITHER +1, +3    try step 2, and if that fails, step 4
    2  CHARACTER b
    3  JUMP −2
"""

import re
import warnings
from collections.abc import Iterator
from typing import Any, TypeAlias

from scopelab.base.errors import ReadError
from scopelab.base.limits import MAX_NESTING, Budget
from scopelab.theories.sepia.scheme.values import Match

_MAX_PROGRAM = 5_000
_CHARACTER, _EITHER, _JUMP, _SAVE, _ASSERT = range(5)
_ATOM = re.compile(r"\[\^?\]?(?:[^]\\]|\\.)*\]|\\[^0-9bB]|[^()|*+?\\\[]", re.DOTALL)
_ANCHOR = re.compile(r"[$^]|\\[bB]")
_REPEAT = re.compile(r"(?:([*+?])|\{([0-9]{1,4})(,?)([0-9]{0,4})\})(\??)")
# The fewest and the most repeats.
_COUNTS = {"*": (0, None), "+": (1, None), "?": (0, 1)}

# An operation and its operands. Jumps are relative, so pieces can be joined and repeated.
_Program: TypeAlias = list[tuple[Any, ...]]


class Regex:
    """Groups, alternatives, classes, repeats greedy and lazy, and the anchors ^ $ \\b \\B."""

    def __init__(self, pattern: str, ignores_case: bool) -> None:
        self._pattern, self._position, self._groups = pattern, 0, 1
        self._flags = re.IGNORECASE if ignores_case else re.NOFLAG
        self._program = [(_SAVE, 0), *self._alternatives(0), (_SAVE, 1)]
        if self._position < len(pattern):
            raise self._error("this character cannot stand here; put “\\” before it")

    def whole(self, text: str, budget: Budget) -> Match | None:
        return self._run(text, 0, True, set(), budget)

    def each(self, text: str, starts: list[int], budget: Budget) -> Iterator[Match]:
        """The matches that begin at one of `starts`, from the left and without overlap."""
        tried: set[tuple[int, int]] = set()
        end = 0
        for start in starts:
            if start >= end and (match := self._run(text, start, False, tried, budget)):
                yield match
                end = match.places[0][1]
                tried.clear()

    def _run(
        self, text: str, start: int, to_the_end: bool, tried: set[tuple[int, int]], budget: Budget
    ) -> Match | None:
        program = self._program
        pending = [(0, start, (-1,) * 2 * self._groups)]
        while pending:
            step, at, saved = pending.pop()
            while step < len(program):
                operation, operand, *rest = program[step]
                if operation == _CHARACTER:
                    if not operand(text, at, at + 1):
                        break
                    at += 1
                elif operation == _EITHER:
                    if (step, at) in tried:
                        break
                    tried.add((step, at))
                    budget.spend(5)
                    budget.keep(20)
                    pending.append((step + rest[0], at, saved))
                elif operation == _SAVE:
                    saved = (*saved[:operand], at, *saved[operand + 1 :])
                elif operation == _ASSERT and not operand(text, at):
                    break
                step += operand if operation in (_EITHER, _JUMP) else 1
            else:
                if at == len(text) or not to_the_end:
                    places = tuple(zip(saved[::2], saved[1::2], strict=True))
                    return Match(tuple([None if b < 0 else text[a:b] for a, b in places]), places)
            budget.spend(2)
        return None

    def _alternatives(self, depth: int) -> _Program:
        """alternatives := repeated* ('|' repeated*)*"""
        branches: list[_Program] = [[]]
        while self._position < len(self._pattern) and not self._pattern.startswith(
            ")", self._position
        ):
            if self._accept("|"):
                branches.append([])
            else:
                branches[-1] += self._repeated(depth)
            if sum(map(len, branches)) + len(branches) > _MAX_PROGRAM:
                raise self._error(f"the expression is over the limit of {_MAX_PROGRAM:,} steps")
        program = branches.pop()
        for branch in reversed(branches):
            program = [(_EITHER, 1, len(branch) + 2), *branch, (_JUMP, len(program) + 1), *program]
        return program

    def _repeated(self, depth: int) -> _Program:
        """repeated := atom (('*' | '+' | '?' | '{' m ',' n '}') '?'?)?"""
        atom = self._atom(depth)
        repeat = _REPEAT.match(self._pattern, self._position)
        if not repeat:
            return atom
        sign, low, comma, high, lazy = repeat.groups()
        if sign:
            fewest, most = _COUNTS[sign]
        elif high:
            fewest, most = int(low), int(high)
        else:
            fewest, most = int(low), None if comma else int(low)
        if len(atom) * (most or fewest) > _MAX_PROGRAM or (most is not None and most < fewest):
            raise self._error(
                f"expected counts in order, within the limit of {_MAX_PROGRAM:,} steps"
            )
        self._position = repeat.end()

        def optional(body: _Program) -> _Program:
            return [(_EITHER, *((len(body) + 1, 1) if lazy else (1, len(body) + 1))), *body]

        if most is None:
            return atom * fewest + optional([*atom, (_JUMP, -len(atom) - 1)])
        extra: _Program = []
        for _ in range(most - fewest):
            extra = optional(atom + extra)
        return atom * fewest + extra

    def _atom(self, depth: int) -> _Program:
        """atom := '(' '?:'? alternatives ')' | anchor | character | class"""
        if self._accept("("):
            if depth >= MAX_NESTING:
                raise self._error(f"nested deeper than the limit of {MAX_NESTING}")
            group = 0 if self._accept("?:") else self._groups
            if group:
                self._groups += 1
            body = self._alternatives(depth + 1)
            if not self._accept(")"):
                raise self._error("expected “)”")
            return [(_SAVE, 2 * group), *body, (_SAVE, 2 * group + 1)] if group else body
        anchor = _ANCHOR.match(self._pattern, self._position)
        match = anchor or _ATOM.match(self._pattern, self._position)
        if not match:
            raise self._error(
                "expected a character, a class or a group, but no back-reference or look-around"
            )
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                test = re.compile(match[0], self._flags).match
        except re.error as error:
            raise self._error(error.msg) from None
        self._position = match.end()
        return [(_ASSERT if anchor else _CHARACTER, test)]

    def _accept(self, text: str) -> bool:
        is_there = self._pattern.startswith(text, self._position)
        if is_there:
            self._position += len(text)
        return is_there

    def _error(self, message: str) -> ReadError:
        return ReadError(message, self._position, self._position + 1)
