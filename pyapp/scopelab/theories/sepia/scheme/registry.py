"""How a primitive is declared: its names, and a letter for the kind of each argument."""

from collections.abc import Callable
from datetime import date

from scopelab.theories.sepia.scheme.machine import Machine, Primitive
from scopelab.theories.sepia.scheme.printer import write
from scopelab.theories.sepia.scheme.values import (
    List,
    Match,
    Procedure,
    Record,
    SchemeError,
    Span,
    Symbol,
    Value,
    is_number,
    number,
    string,
)

_KINDS: dict[str, tuple[str, Callable[[Value], bool]]] = {
    "a": ("anything", lambda value: True),
    "n": ("a number", is_number),
    "i": ("an integer", lambda value: type(value) is int),
    "k": ("a count", lambda value: type(value) is int and value >= 0),
    "s": ("a string", lambda value: isinstance(value, str)),
    "y": ("a symbol", lambda value: isinstance(value, Symbol)),
    "l": ("a list", lambda value: isinstance(value, List) and value.tail is None),
    "c": ("a pair", lambda value: isinstance(value, List) and bool(value.items)),
    "p": ("a procedure", lambda value: isinstance(value, Procedure)),
    "r": ("a record", lambda value: isinstance(value, Record)),
    "m": ("a match structure", lambda value: isinstance(value, Match)),
    "d": ("a date", lambda value: isinstance(value, date)),
    "w": ("a span", lambda value: isinstance(value, Span)),
}


def is_kind(letter: str) -> Callable[[Value], bool]:
    return _KINDS[letter][1]


def primitives(
    table: dict[str, tuple[str, Callable[..., Value]]], with_machine: bool = False
) -> dict[str, Primitive]:
    """Primitives by name, from a table such as `{"substring": ("sk|k", function)}`.

    That one takes a string, a count, and perhaps another count: the kinds after `|` may be left
    out. A last `*` repeats the kind before it. A key may hold several names, with spaces between.
    """
    by_name = {}
    for names, (kinds, function) in table.items():
        letters = kinds.replace("|", "").rstrip("*")
        fewest = len(kinds.split("|")[0].rstrip("*"))
        most = None if kinds.endswith("*") else len(letters)
        for name in names.split():
            by_name[name] = Primitive(
                name, _checked(name, letters, function, with_machine), fewest, most
            )
    return by_name


def _checked(
    name: str, letters: str, function: Callable[..., Value], with_machine: bool
) -> Callable[..., Value]:
    kinds = [_KINDS[letter] for letter in letters]

    def run(machine: Machine, *args: Value) -> Value:
        for place, arg in enumerate(args):
            description, test = kinds[min(place, len(kinds) - 1)]
            if not test(arg):
                raise SchemeError(f"{name} wants {description}, not {write(arg)[:40]}")
            if isinstance(arg, str | List):
                machine.spend(len(arg) // 200 if isinstance(arg, str) else arg.size // 10)
        try:
            result = function(machine, *args) if with_machine else function(*args)
        except ZeroDivisionError:
            raise SchemeError(f"{name}: division by zero") from None
        except (IndexError, ValueError, OverflowError):
            raise SchemeError(f"{name}: an argument is out of range") from None
        if is_number(result):
            return number(result)
        if isinstance(result, List):
            machine.spend(len(result.items) // 10)
        return string(result) if isinstance(result, str) else result

    return run
