"""Values as Scheme writes them, and as JSON. A procedure shows its source, with what it holds."""

import sys
from datetime import date, datetime
from fractions import Fraction
from typing import Any

from scopelab.theories.sepia.scheme.machine import Closure, Primitive
from scopelab.theories.sepia.scheme.values import List, Match, Record, Span, Symbol, Value

_MARKS = {"quote": "'", "quasiquote": "`", "unquote": ",", "unquote-splicing": ",@"}
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t"})
_LONGEST_HELD = 60


def write(value: Value, held: dict[str, Value] | None = None, depth: int = 2) -> str:
    """`value` as Scheme text. A procedure shows its source, down to `depth` procedures deep.

    `held` has the variables that the procedure being written has captured. They show their values,
    so `(λ (x) (+ n x))` is written `(λ (x) (+ 20 x))` where n is 20.
    """
    if isinstance(value, bool):
        return "#t" if value else "#f"
    if isinstance(value, str):
        return f'"{value.translate(_ESCAPES)}"'
    if isinstance(value, Symbol):
        if held and value.name in held and getattr(held[value.name], "size", 0) < _LONGEST_HELD:
            inner = held[value.name]
            quote = "'" if isinstance(inner, Symbol | List) else ""
            text = quote + write(inner, None, depth - 1)
            return text if len(text) <= _LONGEST_HELD and text != "(λ …)" else value.name
        return "λ" if value.name == "lambda" else value.name
    if isinstance(value, List):
        return _list(value, held, depth)
    if isinstance(value, Record):
        fields = [f" '{name} {write(field, None, depth)}" for name, field in value.fields.items()]
        return f"(record{''.join(fields)})"
    if isinstance(value, Closure):
        return write(value.code.source, _captured(value), depth) if depth > 0 else "(λ …)"
    if isinstance(value, Primitive):
        parts = [write(part, None, depth - 1) if depth > 0 else "…" for part in value.parts]
        return f"({' '.join([value.name, *parts])})" if parts else value.name
    if isinstance(value, Match):
        return f"(match {write(value.groups[0])})"
    return _decimal(value) if isinstance(value, Fraction) else str(to_json(value))


def _list(value: List, held: dict[str, Value] | None, depth: int) -> str:
    items = value.items
    name = items[0].name if items and isinstance(items[0], Symbol) else ""
    if name in _MARKS and len(items) == 2 and value.tail is None:
        return _MARKS[name] + write(items[1], None if name == "quote" else held, depth)
    if held and name in ("lambda", "λ") and len(items) > 1:
        parameters = items[1].items if isinstance(items[1], List) else (items[1],)
        held = {key: captured for key, captured in held.items() if Symbol(key) not in parameters}
    tail = [] if value.tail is None else [".", write(value.tail, held, depth)]
    return f"({' '.join([*[write(item, held, depth) for item in items], *tail])})"


def _captured(closure: Closure) -> dict[str, Value]:
    held: dict[str, Value] = {}
    frame = closure.frame
    for names in closure.code.names:
        if frame:
            in_frame = {
                name: value
                for name, value in zip(names, frame[1:], strict=False)
                if value is not None
            }
            held, frame = in_frame | held, frame[0]
    return held


def _decimal(value: Fraction) -> str:
    """`1.25` if a decimal is exact and short, and otherwise `1/3`."""
    places = next((count for count in range(1, 21) if 10**count % value.denominator == 0), 0)
    if not places:
        return str(value)
    digits = str(abs(value.numerator) * 10**places // value.denominator).zfill(places + 1)
    sign = "-" if value < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}"


def to_json(value: Value) -> Any:
    if isinstance(value, bool | int | str):
        return value
    if isinstance(value, Fraction):
        return float(value) if abs(value) < sys.float_info.max else round(value)
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds" if value.second else "minutes")
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Span):
        return f"{to_json(value.start)}/{to_json(value.end)}"
    if isinstance(value, Symbol):
        return value.name
    if isinstance(value, Record):
        return {name: to_json(field) for name, field in value.fields.items()}
    if isinstance(value, List):
        return [to_json(item) for item in (*value.items, value.tail) if item is not None]
    return write(value)
