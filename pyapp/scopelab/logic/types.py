"""Semantic types: basic ones, functions, products, and the monadic type Mα.

An intension is s → α. Events are v, degrees d and times i, and a grammar may declare more.
"""

from collections.abc import Collection
from typing import NamedTuple, TypeAlias

from scopelab.base.scanning import END, NAME, Cursor, Scanner
from scopelab.base.text import listed


class Basic(NamedTuple):
    name: str


class Function(NamedTuple):
    argument: "Type"
    result: "Type"


class Product(NamedTuple):
    first: "Type"
    second: "Type"
    sign: str = "×"  # or else it would equal a function, as tuples go


class Monadic(NamedTuple):
    value: "Type"


class Unknown:
    """A type that inference has yet to find."""

    __slots__ = ("found",)

    def __init__(self) -> None:
        self.found: Type | None = None


Type: TypeAlias = Basic | Function | Product | Monadic | Unknown

E, T, NUMBER, INDEX = Basic("e"), Basic("t"), Basic("n"), Basic("s")
DEGREE, TIME = Basic("d"), Basic("i")
MT = Monadic(T)
BASIC_NAMES = ("e", "t", "n", "s", "v", "d", "i")


def resolve(type_: Type) -> Type:
    """What `type_` is known to be, at its outermost level."""
    while isinstance(type_, Unknown) and type_.found is not None:
        type_ = type_.found
    return type_


def function(*types: Type) -> Type:
    """`function(a, b, c)` is a → b → c."""
    result = types[-1]
    for argument in reversed(types[:-1]):
        result = Function(argument, result)
    return result


def type_parts(type_: Type) -> tuple[Type, ...]:
    if isinstance(type_, Function | Product):
        return type_[0], type_[1]
    return (type_.value,) if isinstance(type_, Monadic) else ()


def split(type_: Type) -> tuple[list[Type], Type]:
    """All the arguments that `type_` takes, and what it then gives."""
    arguments = []
    while isinstance(type_ := resolve(type_), Function):
        arguments.append(type_.argument)
        type_ = type_.result
    return arguments, type_


def show_type(type_: Type, bracket: bool = False) -> str:
    type_ = resolve(type_)
    if isinstance(type_, Function):
        text = f"{show_type(type_.argument, bracket=True)} → {show_type(type_.result)}"
        return f"({text})" if bracket else text
    if isinstance(type_, Product):
        return f"({show_type(type_.first, True)} × {show_type(type_.second, True)})"
    if isinstance(type_, Monadic):
        return "M" + show_type(type_.value, bracket=True)
    return type_.name if isinstance(type_, Basic) else "?"


_SCANNER = Scanner({"→": r"→|[-–—]>", NAME: r"\w+", "(": r"\(", ")": r"\)"})


def read_type(text: str, basic: Collection[str] = BASIC_NAMES) -> Type:
    cursor = Cursor(_SCANNER.scan(text))
    type_ = _type(cursor, basic)
    cursor.expect(END, "“→” or the end of the type")
    return type_


def _type(cursor: Cursor, basic: Collection[str]) -> Type:
    """type := (basic | '(' type ')') ('→' type)?"""
    type_: Type
    if cursor.accept("("):
        type_ = _nested_type(cursor, basic)
        cursor.expect(")")
    elif cursor.next.text in basic:
        type_ = Basic(cursor.expect(NAME).text)
    elif cursor.next.kind == NAME:
        name = cursor.next.text
        known = listed(list(basic), "and")
        raise cursor.next.error(f"unknown type “{name}”; there are {known}. “type {name}” adds it")
    else:
        raise cursor.unexpected(f"a type: {', '.join(basic)} or “(”")
    return Function(type_, _nested_type(cursor, basic)) if cursor.accept("→") else type_


def _nested_type(cursor: Cursor, basic: Collection[str]) -> Type:
    cursor.descend()
    type_ = _type(cursor, basic)
    cursor.ascend()
    return type_
