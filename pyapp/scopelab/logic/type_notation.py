"""Types as first courses write them, in angle brackets.

>>> show_angled(read_any_type("<et,t>"))
'⟨⟨e,t⟩,t⟩'
>>> read_any_type("e → e → t") == read_any_type("<e,et>")
True

`e*e` is the type of pairs. `'a` is a type variable, which is shown as α.
"""

from collections.abc import Collection

from scopelab.base.scanning import END, NAME, Cursor, Scanner, Token
from scopelab.base.text import listed
from scopelab.logic.types import Basic, Function, Monadic, Product, Type, resolve

VARIABLE_MARK = "'"
_LATIN, _GREEK = "abcdefgh", "αβγδεζηθ"
_SCANNER = Scanner(
    {
        "→": r"→|⟶|[-–—]+>|=>|\\(?:to|rightarrow)\b",
        "<": r"[<⟨〈〈‹]|\\langle",
        ">": r"[>⟩〉〉›]|\\rangle",
        "×": r"[*×]|\\times",
        "(": r"\(",
        ")": r"\)",
        ",": ",",
        "$": r"\$|\\left|\\right",
        VARIABLE_MARK: rf"['’′][^\W\d_]|[{_GREEK}]",
        NAME: r"[^\W\d_]+",
    }
)


def is_type_variable(type_: Type) -> bool:
    return isinstance(type_, Basic) and type_.name.startswith(VARIABLE_MARK)


def show_angled(type_: Type) -> str:
    type_ = resolve(type_)
    if isinstance(type_, Function):
        return f"⟨{show_angled(type_.argument)},{show_angled(type_.result)}⟩"
    if isinstance(type_, Product):
        first = show_angled(type_.first)
        first = f"({first})" if isinstance(resolve(type_.first), Product) else first
        return f"{first}×{show_angled(type_.second)}"
    if isinstance(type_, Monadic):
        return "M" + show_angled(type_.value)
    if not isinstance(type_, Basic):
        return "?"
    letter = type_.name[-1]
    return (
        _GREEK[_LATIN.index(letter)] if is_type_variable(type_) and letter in _LATIN else type_.name
    )


def read_any_type(text: str, basic: Collection[str] | None = None) -> Type:
    """Without a list of the `basic` types, any letter is one."""
    tokens = [token for token in _SCANNER.scan(text) if token.kind != "$"]
    cursor = Cursor([letter for token in tokens for letter in _letters(token, basic or ())])
    type_ = _Reader(cursor, basic).type()
    if cursor.next.kind == ",":
        raise cursor.next.error("a function type needs its angle brackets, as in ⟨e,t⟩")
    cursor.expect(END, "the end of the type")
    return type_


def _letters(token: Token, basic: Collection[str]) -> list[Token]:
    """`et` is two types, unless a grammar has one of that name."""
    if token.kind != NAME or token.text in basic:
        return [token]
    return [Token(NAME, letter, token.start + at) for at, letter in enumerate(token.text)]


class _Reader:
    def __init__(self, cursor: Cursor, basic: Collection[str] | None) -> None:
        self._cursor = cursor
        self._basic = basic

    def type(self) -> Type:
        """type := pair ('→' type)?"""
        self._cursor.descend()
        type_ = self._pair()
        if self._cursor.accept("→"):
            type_ = Function(type_, self.type())
        self._cursor.ascend()
        return type_

    def _pair(self) -> Type:
        """pair := simple ('×' pair)?"""
        first = self._simple()
        if not self._cursor.accept("×"):
            return first
        self._cursor.descend()
        second = self._pair()
        self._cursor.ascend()
        return Product(first, second)

    def _simple(self) -> Type:
        """simple := atom atom? | '<' inside '>' | '(' inside ')'"""
        cursor = self._cursor
        if opening := cursor.accept("<", "("):
            type_ = self.type()
            closing = ">" if opening.kind == "<" else ")"
            if cursor.accept(",") or cursor.next.kind not in (closing, END):
                type_ = Function(type_, self.type())
            if cursor.next.kind == ",":
                raise cursor.next.error("a function type has just two parts, as in ⟨e,⟨e,t⟩⟩")
            cursor.expect(closing)
            return type_
        type_ = self._atom()
        if cursor.next.kind in (NAME, VARIABLE_MARK):
            type_ = Function(type_, self._atom())
        if cursor.next.kind in (NAME, VARIABLE_MARK):
            raise cursor.next.error("three types in a row need brackets, as in ⟨e,et⟩ or ⟨et,t⟩")
        return type_

    def _atom(self) -> Type:
        if variable := self._cursor.accept(VARIABLE_MARK):
            letter = variable.text[-1]
            return Basic(VARIABLE_MARK + letter.translate(str.maketrans(_GREEK, _LATIN)))
        name = self._cursor.expect(NAME, "a type, such as e or ⟨e,t⟩")
        if self._basic is not None and name.text not in self._basic:
            known = listed(list(self._basic), "and")
            raise name.error(f"unknown type “{name.text}”; there are {known}")
        return Basic(name.text)
