"""Lexical items (3.1): a pattern, a signature and a semantics, as they are read from a file."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from scopelab.base.errors import ReadError
from scopelab.grammar.categories import Category
from scopelab.grammar.lexicon import Conditions
from scopelab.grammar.source import Span, within
from scopelab.theories.sepia.regex import Regex
from scopelab.theories.sepia.scheme.compiler import Compiler
from scopelab.theories.sepia.scheme.machine import Code
from scopelab.theories.sepia.scheme.printer import write
from scopelab.theories.sepia.scheme.reader import DatumReader
from scopelab.theories.sepia.scheme.values import List, Symbol, Value
from scopelab.theories.sepia.signatures import read_signatures

_PATTERN = re.compile(
    r'\s*(?:(?P<quoted>"(?:[^"\\]|\\.)+"|“[^”]+”)|/(?P<regex>(?:[^/\\\n]|\\.)+)/(?P<flags>[a-z]*)'
    r'|(?P<bare>(?:(?!:=)[^,"/])+?))\s*(?P<next>,|:=)'
)


class Words(NamedTuple):
    """Tokens to be found one after another. Only words in quotes keep their case."""

    text: str
    keeps_case: bool


class Expression(NamedTuple):
    """A regular expression, for each token or else for the whole input."""

    text: str
    regex: Regex
    caseless: Regex
    is_for_input: bool


class LexicalItem:
    """`signature` is a category, or the program of a λ-signature. Features cite its `name`."""

    __slots__ = ("conditions", "name", "place", "program", "signature", "source")

    def __init__(
        self,
        name: str,
        signature: Category | Code,
        source: Value,
        place: Span,
        conditions: Conditions,
    ) -> None:
        self.name = name
        self.signature = signature
        self.source = source
        self.place = place
        self.conditions = conditions
        self.program: Code | None = None

    def semantics(self) -> Code:
        """Compiled when first used, since most words of a large lexicon never are."""
        self.program = self.program or Compiler({}, self.place).program(self.source)
        return self.program


def read_patterns(statement: Span) -> tuple[list[Words | Expression], Span]:
    """`three, "New Jersey", /\\d+/ := …`: the patterns, and what follows them."""
    patterns: list[Words | Expression] = []
    text, position = statement.text, 0
    while match := _PATTERN.match(text, position):
        if match["regex"]:
            if set(match["flags"]) - set("ig"):
                raise statement.part(*match.span("flags")).error(
                    "the flags are i, to ignore case, and g, for the whole input"
                )
            with within(
                Span(statement.source, *[statement.start + at for at in match.span("regex")])
            ):
                regexes = [
                    Regex(match["regex"], ignores_case)
                    for ignores_case in ("i" in match["flags"], True)
                ]
            patterns.append(
                Expression(f"/{match['regex']}/", regexes[0], regexes[1], "g" in match["flags"])
            )
        elif match["quoted"]:
            patterns.append(Words(re.sub(r"\\(.)", r"\1", match["quoted"][1:-1]), True))
        else:
            patterns.append(Words(match["bare"], False))
        position = match.end()
        if not patterns[-1].text.strip():
            break
        if match["next"] == ":=":
            return patterns, statement.part(position)
    raise statement.part(position).error(
        'expected words, "words" or /an expression/, and then “,” or “:=”'
    )


def read_category(body: Span) -> tuple[list[Category | Code], Value]:
    """`SIGNATURE : SEMANTICS`, where a λ-signature is a program in braces."""
    signatures: list[Category | Code]
    if body.text.startswith("{"):
        written, rest = body.part(1).cut("}")
        semantics = rest.part(1) if rest and rest.text.startswith(":") else None
        signatures = [read_program(written)[1]]
    else:
        written, semantics = body.cut(":")
        with within(written):
            signatures = [*read_signatures(written.text)]
    if semantics is None:
        raise body.error("expected a signature, “:” and a program")
    return signatures, read_program(semantics)[0]


def read_program(written: Span) -> tuple[Value, Code]:
    with within(written):
        reader = DatumReader(written.text)
        datum = reader.read()
        try:
            return datum, Compiler(reader.places, written).program(datum)
        except ReadError as error:
            raise ReadError(error.message, error.start, error.end or len(written.text)) from None


def with_stem(source: Value, stem: Value) -> Value:
    """`source` with `stem` for each `$`."""
    if isinstance(source, List):
        return List([with_stem(item, stem) for item in source.items], source.tail)
    if source != Symbol("$") or not isinstance(source, Symbol):
        return source
    return List([Symbol("quote"), stem]) if isinstance(stem, Symbol | List) else stem


def lexical_items(
    name: str, category: tuple[list[Category | Code], Value], place: Span, conditions: Conditions
) -> Iterator[LexicalItem]:
    return (
        LexicalItem(name, signature, category[1], place, conditions) for signature in category[0]
    )


def spelt(pattern: str, signature: str, source: Value) -> str:
    """An entry as a grammar file has it."""
    return f"{pattern} := {signature} : {write(source)}"
