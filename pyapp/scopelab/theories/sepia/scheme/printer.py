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
    """In source, a variable that is `held` shows its value. Procedures nest `depth` deep."""
    if isinstance(value, bool):
        return "#t" if value else "#f"
    if isinstance(value, str):
        return f'"{value.translate(_ESCAPES)}"'
    if isinstance(value, Symbol):
        if held and value.name in held and getattr(held[value.name], "size", 0) < _LONGEST_HELD:
            inner = held[value.name]
            text = "'" * isinstance(inner, Symbol | List) + write(inner, None, depth - 1)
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
        own = items[1].items if isinstance(items[1], List) else (items[1],)
        held = {key: one for key, one in held.items() if Symbol(key) not in own}
    tail = [] if value.tail is None else [".", write(value.tail, held, depth)]
    return f"({' '.join([*[write(item, held, depth) for item in items], *tail])})"


def _captured(closure: Closure) -> dict[str, Value]:
    held: dict[str, Value] = {}
    frame = closure.frame
    for names in closure.code.names:
        if frame:
            own = {
                name: one for name, one in zip(names, frame[1:], strict=False) if one is not None
            }
            held, frame = own | held, frame[0]
    return held


def _decimal(value: Fraction) -> str:
    """With a point if that is exact and short."""
    places = next((count for count in range(1, 21) if 10**count % value.denominator == 0), 0)
    if not places:
        return str(value)
    digits = str(abs(value.numerator) * 10**places // value.denominator).zfill(places + 1)
    return f"{'-' * (value < 0)}{digits[:-places]}.{digits[-places:]}"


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
