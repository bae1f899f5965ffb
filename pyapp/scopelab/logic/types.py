"""Semantic types: e, t, functions, products, and the monadic type Mα. An intension is s → α."""

from typing import NamedTuple, TypeAlias

from scopelab.scanning import END, NAME, Cursor, Scanner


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
MT = Monadic(T)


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
_BASIC = {basic.name: basic for basic in (E, T, NUMBER, INDEX)}


def read_type(text: str) -> Type:
    cursor = Cursor(_SCANNER.scan(text))
    type_ = _type(cursor)
    cursor.expect(END, "“→” or the end of the type")
    return type_


def _type(cursor: Cursor) -> Type:
    """type := ('e' | 't' | 'n' | 's' | '(' type ')') ('→' type)?"""
    type_: Type
    if cursor.accept("("):
        type_ = _nested_type(cursor)
        cursor.expect(")")
    elif cursor.next.text in _BASIC:
        type_ = _BASIC[cursor.expect(NAME).text]
    else:
        raise cursor.unexpected("a type: e, t, n, s or “(”")
    return Function(type_, _nested_type(cursor)) if cursor.accept("→") else type_


def _nested_type(cursor: Cursor) -> Type:
    cursor.descend()
    type_ = _type(cursor)
    cursor.ascend()
    return type_
