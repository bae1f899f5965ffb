"""A Sepia grammar: definitions, lexical items, type changes, templates and weights."""

import re
from collections.abc import Callable, Iterator

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.grammar.categories import Category
from scopelab.grammar.lexicon import Conditions, Definition
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, Span, within
from scopelab.grammar.words import assignment, name_of
from scopelab.theories.sepia import items
from scopelab.theories.sepia.items import Expression, LexicalItem, Words
from scopelab.theories.sepia.scheme.compiler import Compiler, definition
from scopelab.theories.sepia.scheme.machine import Code, Machine
from scopelab.theories.sepia.scheme.primitives import PRIMITIVES
from scopelab.theories.sepia.scheme.reader import DatumReader, read_number
from scopelab.theories.sepia.scheme.values import FailedParseError, SchemeError, Symbol, Value
from scopelab.theories.sepia.signatures import read_signatures, show_signature
from scopelab.theories.sepia.tokens import Token, tokenize

# The empty keyword claims entries, whose patterns and programs only this theory can read.
KEYWORDS = (
    "",
    "(define",
    "change",
    "goal",
    "joiner",
    "discourse",
    "composition",
    "template",
    "margin",
    "weight",
)
TYPE_RAISE = Symbol("*ccg/type-raise*")
_PRELUDE = f"(define ({TYPE_RAISE.name} x) (lambda (f) (f x)))"
_WEIGHT = re.compile(r'([-+−]?[0-9]{1,9}(?:\.[0-9]+)?) +["“](.*)["”]')


class SepiaLexicon:
    """`strings` go by their first token in lower case, and `changes` by the signature they take."""

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self.language = file.lexicon.language
        self.definitions: dict[str, Value] = dict(PRIMITIVES)
        self.places: dict[str, Span] = {}
        self.strings: dict[str, list[tuple[tuple[str, ...], bool, LexicalItem]]] = {}
        self.expressions: list[tuple[Expression, LexicalItem]] = []
        self.changes: dict[Category, list[LexicalItem]] = {}
        self.templates: list[tuple[Category, Value, Span]] = []
        self.weights: dict[str, float] = {}
        self.goals: list[str] = []
        self.joiners: list[str] = []
        self.enders: list[str] = []
        self.degree = 3
        self.margin = 0.5
        self._machine = Machine(self.definitions, Budget())
        name, expression = definition(DatumReader(_PRELUDE).read())
        self.definitions[name] = self._machine.run(Compiler({}).program(expression))
        settings: dict[str, Callable[[Span], None]] = {
            "(define": self._define,
            "goal": lambda rest: self.goals.extend(map(name_of, rest.items())),
            "joiner": lambda rest: self.joiners.extend(rest.text.split()),
            "discourse": lambda rest: self.enders.extend(rest.text.split()),
            "composition": self._composition,
            "margin": self._margin,
            "template": self._template,
            "weight": self._weight,
        }
        entries = {"": self._entry, "change": self._change}
        for keyword, rest, conditions in sorted(
            file.declarations, key=lambda declaration: declaration.keyword in entries
        ):
            with report.reading(rest):
                if keyword in entries:
                    entries[keyword](rest, conditions)
                elif conditions:
                    raise rest.error("only an entry or a type change can depend on a switch")
                else:
                    settings[keyword](rest)
        self._add_classes(file, report)

    def tokens(self, text: str) -> list[Token]:
        return tokenize(text, self.joiners, self.language.may_lack_spaces)

    def add(self, pattern: Words | Expression, item: LexicalItem) -> None:
        if isinstance(pattern, Expression):
            self.expressions.append((pattern, item))
        elif texts := tuple([token.text for token in self.tokens(pattern.text)]):
            self.strings.setdefault(texts[0].casefold(), []).append(
                (texts, pattern.keeps_case or self.language.keeps_capitals, item)
            )

    def _define(self, rest: Span) -> None:
        whole = rest._replace(start=rest.source.code.rindex("(define", 0, rest.start + 1))
        with within(whole):
            reader = DatumReader(whole.text)
            datum = reader.read()
            try:
                name, expression = definition(datum)
                self.places[name] = whole
                self.definitions[name] = self._machine.run(
                    Compiler(reader.places).program(expression)
                )
            except (SchemeError, FailedParseError, LimitError) as error:
                raise whole.error(str(error) or "there is no parse to fail here") from None

    def _entry(self, statement: Span, conditions: Conditions) -> None:
        patterns, body = items.read_patterns(statement)
        category = items.read_category(body)
        for pattern in patterns:
            for item in items.lexical_items(pattern.text, category, statement, conditions):
                self.add(pattern, item)

    def _add_classes(self, file: GrammarFile, report: Report) -> None:
        """Add the words of the grammar's word lists.

        In a class's program, `$` is the word's stem as a string. If the list gives a constant, as
        in `dozen = 12`, it is that instead, and a number if it reads as one.
        """
        categories: dict[Definition, tuple[list[Category | Code], Value]] = {}
        for written in file.definitions:
            with report.reading(written.category):
                categories[written] = items.read_category(
                    written.category._replace(end=(written.meaning or written.category).end)
                )
        for entry in dict.fromkeys(file.lexicon.entries()):
            if entry.definition in categories:
                signatures, source = categories[entry.definition]
                is_plain_stem = entry.stem == self.language.constant(entry.lemma)
                stem = entry.lemma if is_plain_stem else entry.stem.rstrip("_")
                value = None if is_plain_stem else read_number(stem)
                category = signatures, items.with_stem(source, stem if value is None else value)
                text = entry.written or " ".join(entry.words)
                for item in items.lexical_items(
                    text, category, entry.definition.category, entry.conditions
                ):
                    self.add(Words(text, False), item)

    def _change(self, rest: Span, conditions: Conditions) -> None:
        """change digits-string := number : (λ.x (string->number x))"""
        written, body = assignment(rest, "change digits := number : string->number")
        category = items.read_category(body)
        with within(written):
            sources = read_signatures(written.text)
        for source in sources:
            for item in items.lexical_items(show_signature(source), category, rest, conditions):
                if path := next(self._paths(item.signature, source, set()), None):
                    cycle = " → ".join(map(show_signature, (source, *path)))
                    raise rest.error(f"the type changes go round in a cycle: {cycle}")
                self.changes.setdefault(source, []).append(item)

    def _paths(
        self, start: Category | Code, end: Category, seen: set[object]
    ) -> Iterator[list[Category]]:
        """The chains of type changes that lead from `start` to `end`."""
        if not callable(start) and start not in seen:
            seen.add(start)
            if start == end:
                yield [end]
            for item in self.changes.get(start, ()):
                yield from ([start, *path] for path in self._paths(item.signature, end, seen))

    def _template(self, rest: Span) -> None:
        """template tens/ones : (λ.x (+ $ x))"""
        signatures, source = items.read_category(rest)
        for signature in signatures:
            if callable(signature):
                raise rest.error("a template cannot have a λ-signature")
            self.templates.append((signature, source, rest))

    def _composition(self, rest: Span) -> None:
        if not re.fullmatch("[0-9]", rest.text):
            raise rest.error("expected the most arguments that composition passes on, from 0 to 9")
        self.degree = int(rest.text)

    def _margin(self, rest: Span) -> None:
        if not re.fullmatch(r"[0-9]{1,3}(\.[0-9]+)?", rest.text):
            raise rest.error("expected a number")
        self.margin = float(rest.text)

    def _weight(self, rest: Span) -> None:
        match = _WEIGHT.fullmatch(rest.text)
        if not match:
            raise rest.error(
                'expected a number and a feature, as in “weight -0.5 "signature year"”'
            )
        self.weights[match[2]] = float(match[1].replace("−", "-"))
