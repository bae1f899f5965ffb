"""Signatures (3.4): how they are written, and how a λ-signature's program sees them."""

from functools import reduce
from itertools import product
from typing import TypeAlias

from scopelab.base.scanning import END, NAME, Cursor, Scanner
from scopelab.grammar.categories import BACKWARD, FORWARD, Atom, Category, Slash
from scopelab.grammar.features import IDENTIFIER
from scopelab.theories.sepia.scheme.printer import write
from scopelab.theories.sepia.scheme.values import List, Procedure, SchemeError, Symbol, Value

ADJACENT = "-"
_MAX_ALTERNATIVES = 256
_SCANNER = Scanner({"slash": r"[/\\|]-?", "(": r"\(", ")": r"\)", NAME: IDENTIFIER})
_SLASHES = (FORWARD, BACKWARD, FORWARD + ADJACENT, BACKWARD + ADJACENT)

Signature: TypeAlias = Category | Procedure


def read_signatures(text: str) -> list[Category]:
    """Each `|` is `/` in half of them and `\\` in the others."""
    cursor = Cursor(_SCANNER.scan(text))
    signatures = _slashed(cursor)
    cursor.expect(END, "a slash or the end of the signature")
    return signatures


def _slashed(cursor: Cursor) -> list[Category]:
    """signature := simple (slash simple)*"""
    signatures, slashes = _simple(cursor), 0
    while slash := cursor.accept("slash"):
        cursor.descend()
        slashes += 1
        directions = (FORWARD, BACKWARD) if slash.text[0] == "|" else slash.text[0]
        choices = product(signatures, directions, _simple(cursor))
        signatures = [Slash(*choice, restrictions=slash.text[1:]) for choice in choices]
        if len(signatures) > _MAX_ALTERNATIVES:
            raise slash.error(f"the bars stand for more than {_MAX_ALTERNATIVES} signatures")
    cursor.ascend(slashes)
    return signatures


def _simple(cursor: Cursor) -> list[Category]:
    if not cursor.accept("("):
        return [Atom(cursor.expect(NAME, "a signature").text)]
    cursor.descend()
    signatures = _slashed(cursor)
    cursor.ascend()
    cursor.expect(")", "a slash or “)”")
    return signatures


def show_signature(signature: Signature, bracket: bool = False) -> str:
    if isinstance(signature, Slash):
        slash = signature.direction + signature.restrictions
        text = (
            show_signature(signature.result, True)
            + slash
            + show_signature(signature.argument, True)
        )
        return f"({text})" if bracket else text
    return signature.name if isinstance(signature, Atom) else "λ"


def as_datum(signature: Signature) -> Value:
    """`(S\\NP)/NP` is the list `((S \\ NP) / NP)`."""
    if isinstance(signature, Slash):
        slash = Symbol(signature.direction + signature.restrictions)
        return List([as_datum(signature.result), slash, as_datum(signature.argument)])
    return Symbol(signature.name) if isinstance(signature, Atom) else signature


def from_datum(datum: Value) -> Category:
    if isinstance(datum, Symbol):
        return Atom(datum.name)
    items = datum.items if isinstance(datum, List) and datum.size < 400 else ()
    if len(items) % 2 == 0 or not all([slash in map(Symbol, _SLASHES) for slash in items[1::2]]):
        raise SchemeError(f"{write(datum)[:40]} is not a signature")

    def slashed(result: Category, place: int) -> Category:
        slash = items[place].name
        return Slash(result, slash[0], from_datum(items[place + 1]), restrictions=slash[1:])

    return reduce(slashed, range(1, len(items), 2), from_datum(items[0]))
