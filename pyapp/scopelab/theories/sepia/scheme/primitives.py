"""Everything that a program can call. Nothing else of Python can be named."""

import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise

from scopelab.base.errors import LimitError
from scopelab.theories.sepia.scheme.dates import DATES
from scopelab.theories.sepia.scheme.lists import HIGHER_ORDER, LISTS
from scopelab.theories.sepia.scheme.machine import Primitive
from scopelab.theories.sepia.scheme.printer import write
from scopelab.theories.sepia.scheme.reader import read_number
from scopelab.theories.sepia.scheme.registry import is_kind, primitives
from scopelab.theories.sepia.scheme.values import (
    MAX_DIGITS,
    MAX_STRING,
    FailedParseError,
    List,
    Record,
    SchemeError,
    Symbol,
    Value,
    identity,
    number,
    too_large,
)


def _fold(combine: Callable[[Value, Value], Value], unit: int) -> Callable[..., Value]:
    """`(- x)` is `(- 0 x)`, and likewise for the others."""

    def run(*args: Value) -> Value:
        result, *rest = args if len(args) > 1 else (unit, *args)
        for arg in rest:
            result = number(combine(result, arg))
        return result

    return run


def _chain(compare: Callable[[Value, Value], bool]) -> Callable[..., bool]:
    return lambda *args: all([compare(*pair) for pair in pairwise(args)])


def _expt(base: Value, power: int) -> Value:
    size = max(abs(base.numerator), base.denominator)
    if size > 1 and abs(power) > MAX_DIGITS / math.log10(size):
        raise too_large()
    if size == 1 and power:
        # The base is 0, 1 or −1, so only the sign and the parity of a huge power matter.
        power = (2 + power % 2) * (1 if power > 0 else -1)
    return Fraction(base) ** power


def _sqrt(value: Value) -> Value:
    root = Fraction(math.isqrt(value.numerator), math.isqrt(value.denominator))
    if root * root != value:
        raise SchemeError(f"the square root of {write(value)} is not exact")
    return root


def _quotient(a: int, b: int) -> int:
    return math.trunc(Fraction(a, b))


def _substring(text: str, start: int, end: int | None = None) -> str:
    if not start <= (len(text) if end is None else end) <= len(text):
        raise IndexError
    return text[start:end]


def _joined(parts: Sequence[Value], between: str = "") -> str:
    if not all([isinstance(part, str) for part in parts]):
        raise SchemeError("only strings can be joined")
    if sum(map(len, parts)) + len(between) * len(parts) > MAX_STRING + len(between):
        raise LimitError(f"a string grew past the limit of {MAX_STRING:,} characters")
    return between.join(parts)


def _record(*args: Value, old: Record | None = None) -> Record:
    if len(args) % 2 or not all([isinstance(name, Symbol) for name in args[::2]]):
        raise SchemeError("a record wants a symbol before each value")
    new = {name.name: value for name, value in zip(args[::2], args[1::2], strict=True)}
    return Record((old.fields if old else {}) | new)


def _or_false(value: Value) -> Value:
    return False if value is None else value


def _fail() -> None:
    raise FailedParseError


def _error(*args: Value) -> None:
    raise SchemeError(" ".join([arg if isinstance(arg, str) else write(arg) for arg in args])[:200])


PRIMITIVES = {
    **primitives(
        {
            "fail-this-parse! ccg/fail-this-parse!": ("", _fail),
            "error": ("a*", _error),
            "not": ("a", lambda value: value is False),
            "equal? eqv? eq?": ("aa", lambda first, second: identity(first) == identity(second)),
            "boolean?": ("a", lambda value: isinstance(value, bool)),
            "number? rational? exact?": ("a", is_kind("n")),
            "integer?": ("a", is_kind("i")),
            "string?": ("a", is_kind("s")),
            "symbol?": ("a", is_kind("y")),
            "procedure?": ("a", is_kind("p")),
            "record?": ("a", is_kind("r")),
            "+": ("|n*", _fold(operator.add, 0)),
            "-": ("n*", _fold(operator.sub, 0)),
            "*": ("|n*", _fold(operator.mul, 1)),
            "/": ("n*", _fold(Fraction, 1)),
            "gcd": ("|i*", _fold(math.gcd, 0)),
            "lcm": ("|i*", _fold(math.lcm, 1)),
            "=": ("n*", _chain(operator.eq)),
            "<": ("n*", _chain(operator.lt)),
            ">": ("n*", _chain(operator.gt)),
            "<=": ("n*", _chain(operator.le)),
            ">=": ("n*", _chain(operator.ge)),
            "min": ("n*", lambda *args: min(args)),
            "max": ("n*", lambda *args: max(args)),
            "abs": ("n", abs),
            "floor": ("n", math.floor),
            "ceiling": ("n", math.ceil),
            "round": ("n", round),
            "truncate": ("n", math.trunc),
            "numerator": ("n", lambda value: value.numerator),
            "denominator": ("n", lambda value: value.denominator),
            "quotient": ("ii", _quotient),
            "remainder": ("ii", lambda a, b: a - b * _quotient(a, b)),
            "modulo": ("ii", operator.mod),
            "expt": ("ni", _expt),
            "sqrt": ("n", _sqrt),
            "integer-sqrt": ("k", math.isqrt),
            "zero?": ("n", lambda value: value == 0),
            "positive?": ("n", lambda value: value > 0),
            "negative?": ("n", lambda value: value < 0),
            "even?": ("i", lambda value: value % 2 == 0),
            "odd?": ("i", lambda value: value % 2 == 1),
            "string->number": ("s", lambda text: _or_false(read_number(text))),
            "number->string": ("n", write),
            "string->symbol": ("s", Symbol),
            "symbol->string": ("y", lambda symbol: symbol.name),
            "string-length": ("s", len),
            "string-append": ("|s*", lambda *parts: _joined(parts)),
            "string-join": ("l|s", lambda parts, between=" ": _joined(parts.items, between)),
            "string-split": ("ss", lambda text, between: List(text.split(between))),
            "string->list": ("s", List),
            "substring": ("sk|k", _substring),
            "string-upcase": ("s", str.upper),
            "string-downcase": ("s", str.lower),
            "string=?": ("s*", _chain(operator.eq)),
            "string<?": ("s*", _chain(operator.lt)),
            "string-prefix?": ("ss", lambda part, text: text.startswith(part)),
            "string-suffix?": ("ss", lambda part, text: text.endswith(part)),
            "string-contains": ("ss", lambda text, part: part in text and text.find(part)),
            "match:substring": ("m|k", lambda match, n=0: _or_false(match.groups[n])),
            "match:start": ("m|k", lambda match, n=0: match.places[n][0]),
            "match:end": ("m|k", lambda match, n=0: match.places[n][1]),
            "match:count": ("m", lambda match: len(match.groups)),
            "record": ("|a*", _record),
            "record-ref": ("ry", lambda record, name: record.fields.get(name.name, False)),
            "record-with": ("r|a*", lambda record, *args: _record(*args, old=record)),
        }
    ),
    "identity": Primitive("identity", lambda machine, value: value, 1, 1),
    **LISTS,
    **HIGHER_ORDER,
    **DATES,
}
