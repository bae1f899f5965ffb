"""The primitives on lists, and those that call procedures."""

from collections.abc import Sequence

from scopelab.base.errors import LimitError
from scopelab.theories.sepia.scheme.machine import Machine, TailCall
from scopelab.theories.sepia.scheme.registry import is_kind, primitives
from scopelab.theories.sepia.scheme.values import (
    MAX_LIST,
    List,
    SchemeError,
    Value,
    identity,
    number,
)


def _from(pair: List, start: int) -> Value:
    """What is left after the first `start` items."""
    if start > len(pair.items):
        raise IndexError
    is_over = start == len(pair.items) and pair.tail is not None
    return pair.tail if is_over else List(pair.items[start:], pair.tail)


def _append(*lists: Value) -> Value:
    if not all(map(is_kind("l"), lists[:-1])):
        raise SchemeError("append wants lists")
    _check_length(sum([len(part.items) for part in lists[:-1]]))
    items = [item for part in lists[:-1] for item in part.items]
    if not lists:
        return List()
    return List(items, lists[-1]) if items else lists[-1]


def _check_length(length: int) -> None:
    if length > MAX_LIST:
        raise LimitError(f"a list grew past the limit of {MAX_LIST:,} elements")


def _iota(count: int, start: Value = 0, step: Value = 1) -> List:
    _check_length(count)
    return List([number(start + step * index) for index in range(count)])


def _member(value: Value, among: List) -> Value:
    keys, key = [identity(item) for item in among.items], identity(value)
    return key in keys and _from(among, keys.index(key))


def _assoc(key: Value, pairs: List) -> Value:
    wanted = identity(key)
    matching = [
        pair for pair in pairs.items if is_kind("c")(pair) and identity(pair.items[0]) == wanted
    ]
    return matching[0] if matching else False


LISTS = primitives(
    {
        "cons": ("aa", lambda first, rest: List([first], rest)),
        "list": ("|a*", lambda *items: List(items)),
        "car first": ("c", lambda pair: pair.items[0]),
        "cadr second": ("c", lambda pair: pair.items[1]),
        "caddr third": ("c", lambda pair: pair.items[2]),
        "last": ("c", lambda pair: pair.items[-1]),
        "cdr": ("c", lambda pair: _from(pair, 1)),
        "cddr": ("c", lambda pair: _from(pair, 2)),
        "list-ref": ("lk", lambda items, index: items.items[index]),
        "list-tail drop": ("lk", _from),
        "list-head take": ("lk", lambda items, count: List(items.items[:count])),
        "null?": ("a", lambda value: isinstance(value, List) and not value.items),
        "pair?": ("a", is_kind("c")),
        "list?": ("a", is_kind("l")),
        "length": ("l", lambda items: len(items.items)),
        "reverse": ("l", lambda items: List(reversed(items.items))),
        "append": ("|a*", _append),
        "iota": ("k|nn", _iota),
        "member memq memv": ("al", _member),
        "assoc assq assv": ("al", _assoc),
        "delete-duplicates": (
            "l",
            lambda items: List({identity(item): item for item in items.items}.values()),
        ),
    }
)


def _map(machine: Machine, procedure: Value, *lists: List) -> List:
    rows = zip(*[column.items for column in lists], strict=False)
    return List([machine.call(procedure, row) for row in rows])


def _filter(machine: Machine, test: Value, items: List) -> List:
    return List([item for item in items.items if machine.call(test, [item]) is not False])


def _fold(machine: Machine, procedure: Value, result: Value, items: Sequence[Value]) -> Value:
    for item in items:
        result = machine.call(procedure, [item, result])
    return result


def _first(machine: Machine, test: Value, items: List, truth: bool) -> tuple[Value, Value]:
    """The first item whose test has this `truth`, or else #f; and the last test's value."""
    value: Value = not truth
    for item in items.items:
        value = machine.call(test, [item])
        if (value is not False) is truth:
            return item, value
    return False, value


def _sorted(machine: Machine, items: Sequence[Value], less: Value) -> list[Value]:
    """A merge sort, since Python's own would call back through C."""
    if len(items) < 2:
        return list(items)
    left, right = [
        _sorted(machine, half, less)[::-1]
        for half in (items[: len(items) // 2], items[len(items) // 2 :])
    ]
    merged = []
    while left and right:
        merged.append((left if machine.call(less, [right[-1], left[-1]]) is False else right).pop())
    return merged + left[::-1] + right[::-1]


def _apply(machine: Machine, procedure: Value, *args: Value) -> TailCall:
    if not is_kind("l")(args[-1]):
        raise SchemeError("apply wants a list last")
    return TailCall(procedure, [*args[:-1], *args[-1].items])


HIGHER_ORDER = primitives(
    {
        "apply": ("pa*", _apply),
        "map": ("pl*", _map),
        "append-map": ("pl*", lambda machine, *args: _append(*_map(machine, *args).items)),
        "filter": ("pl", _filter),
        "fold": ("pal", lambda machine, f, unit, items: _fold(machine, f, unit, items.items)),
        "fold-right": (
            "pal",
            lambda machine, f, unit, items: _fold(machine, f, unit, items.items[::-1]),
        ),
        "find": ("pl", lambda machine, test, items: _first(machine, test, items, True)[0]),
        "any": ("pl", lambda machine, test, items: _first(machine, test, items, True)[1]),
        "every": ("pl", lambda machine, test, items: _first(machine, test, items, False)[1]),
        "sort": ("lp", lambda machine, items, less: List(_sorted(machine, items.items, less))),
    },
    with_machine=True,
)
