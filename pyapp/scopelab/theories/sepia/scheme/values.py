"""Scheme's values. Booleans, integers, fractions, strings and dates are Python's own."""

from collections.abc import Iterable
from datetime import date
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from scopelab.base.errors import LimitError, ScopelabError

MAX_STRING = 100_000
MAX_LIST = 100_000
MAX_DIGITS = 1_000
# Python frees nested values by recursing in C, which Pyodide does not survive for long.
MAX_VALUE_DEPTH = 120
_MAX_BITS = MAX_DIGITS * 3322 // 1000

Value: TypeAlias = Any


class SchemeError(ScopelabError):
    """A program went wrong. The parse that ran it is dropped, with a warning."""


class FailedParseError(ScopelabError):
    """`fail-this-parse!`: the parse is dropped in silence."""


class Symbol(NamedTuple):
    name: str


class Compound:
    """A value that holds others."""

    __slots__ = ("depth", "size")
    depth: int
    size: int

    def hold(self, parts: Iterable[Value]) -> None:
        depth = size = 0
        for part in parts:
            size += 1
            if isinstance(part, Compound):
                size += part.size
                depth = max(depth, part.depth)
            elif isinstance(part, str):
                size += len(part) // 10
        if depth >= MAX_VALUE_DEPTH:
            raise LimitError(f"a value is nested deeper than the limit of {MAX_VALUE_DEPTH}")
        self.depth, self.size = depth + 1, size


class List(Compound):
    """A list, which is improper if it has a `tail`."""

    __slots__ = ("items", "tail")

    def __init__(self, items: Iterable[Value] = (), tail: Value = None) -> None:
        self.items = tuple(items)
        self.tail = tail
        if isinstance(tail, List):
            self.items, self.tail = self.items + tail.items, tail.tail
        self.hold(self.items if self.tail is None else (*self.items, self.tail))
        if self.size > MAX_LIST:
            raise LimitError(f"a list grew past the limit of {MAX_LIST:,} elements")


class Record(Compound):
    """Named fields, which JSON shows as an object."""

    __slots__ = ("fields",)

    def __init__(self, fields: dict[str, Value]) -> None:
        self.fields = fields
        values = List(fields.values())
        self.depth, self.size = values.depth, values.size


class Procedure(Compound):
    """What a procedure holds counts toward its depth, but is never copied, so not to its size."""

    __slots__ = ()


class Span(NamedTuple):
    """From one day or time to another, with both ends."""

    start: date
    end: date


class Match(NamedTuple):
    """A match structure: the text of each group, or None, and where each starts and ends."""

    groups: tuple[str | None, ...]
    places: tuple[tuple[int, int], ...]


def is_number(value: Value) -> bool:
    return type(value) is int or type(value) is Fraction


def number(value: int | Fraction) -> int | Fraction:
    """`value` in its simplest type, if it is not too large."""
    if max(value.numerator.bit_length(), value.denominator.bit_length()) > _MAX_BITS:
        raise too_large()
    return value.numerator if value.denominator == 1 else value


def too_large() -> LimitError:
    return LimitError(f"a number grew past the limit of {MAX_DIGITS:,} digits")


def string(text: str) -> str:
    if len(text) > MAX_STRING:
        raise LimitError(f"a string grew past the limit of {MAX_STRING:,} characters")
    return text


def identity(value: Value) -> object:
    """Equal for two values if and only if they are `equal?`."""
    if isinstance(value, List):
        return "list", identity(value.tail), *[identity(item) for item in value.items]
    if isinstance(value, Record):
        return "record", *[(name, identity(value.fields[name])) for name in sorted(value.fields)]
    return type(value), value
