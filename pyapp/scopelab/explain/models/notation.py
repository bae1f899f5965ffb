"""Situations as text: NLTK's valuation format, and facts such as `review(a, c)`.

`Ada` and `ada` are one, since people and word processors capitalise words freely. But `A` and `a`
are two if both occur, and so are any two spellings that stand in one set.

>>> print(write_situation(read_situation("Student(a), review(a, c), student(b)")), end="")
student => {a, b}
review => {(a, c)}
"""

import re
from collections import Counter

from scopelab.base.errors import UsageError
from scopelab.explain.models.glosses import with_capital_endings
from scopelab.explain.models.situation import Fact, Situation, sum_of
from scopelab.grammar.source import Report, Source, Span
from scopelab.logic.operators import VARIABLE_NAME

MAX_INDIVIDUALS = 60
_MAX_CHARACTERS = 100_000
_DOMAIN = "domain"
_CONSTANT, _INDIVIDUAL = "constant", "individual"
_NAME = r"[\w′'⊕-]+"
_FACT = re.compile(rf"({_NAME})\s*\(([^()]*)\)[\s,;.]*")
_VALUE = re.compile(rf"({_NAME})\s*(?:=+>|⇒|→|[-–—]+>|[=:])\s*(.*)", re.DOTALL)
_ROW = re.compile(r"\([^()]*\)|[<⟨〈][^<>⟨⟩〈〉]*[>⟩〉]")
_MEMBER = re.compile(rf"{_ROW.pattern}|[^\s,;]+")
_QUOTES = "'\"‘’“”"


def read_situation(text: str, name: str = "situation") -> Situation:
    """Raises `GrammarError`, with the line and column of each fault."""
    if len(text) > _MAX_CHARACTERS:
        raise UsageError(f"The situation is over the limit of {_MAX_CHARACTERS:,} characters.")
    statements = list(Source(name, text).statements())
    # The first pass finds the spellings that are used, and so which differ only in letter case.
    first, report = _Reader(set()), Report()
    first.read(statements, Report())
    reader = _Reader(first.kept_apart())
    reader.read(statements, report)
    report.finish()
    return Situation(tuple(reader.individuals), reader.names, reader.facts)


def write_situation(situation: Situation) -> str:
    """In NLTK's format, with `domain` for any individual that nothing else mentions."""
    lines = [
        f"{name} => {individual}"
        for name, individual in situation.names.items()
        if name != individual
    ]
    for name, rows in situation.extensions().items():
        for arity in dict.fromkeys(map(len, rows)):
            members = [", ".join(row) for row in rows if len(row) == arity]
            members = members if arity == 1 else [f"({member})" for member in members]
            lines.append(f"{name} => {{{', '.join(members)}}}")
    mentioned = {individual for name, individual in situation.names.items() if name != individual}
    mentioned |= {individual for _, args in situation.facts for individual in args}
    if not mentioned >= set(situation.individuals):
        lines.insert(0, f"{_DOMAIN} => {{{', '.join(situation.individuals)}}}")
    return "".join([f"{line}\n" for line in lines])


class _Reader:
    """Lowers every spelling but those in `apart`, which keep their case as typed.

    A member of `apart` is a role, constant or individual, with a spelling in lower case.
    """

    def __init__(self, apart: set[tuple[str, str]]) -> None:
        self.individuals: dict[str, None] = {}
        self.names: dict[str, str] = {}
        self.facts: dict[Fact, None] = {}
        self._apart = apart
        self._letters: set[tuple[str, str]] = set()
        self._sets: list[set[tuple[str, str]]] = []

    def read(self, statements: list[Span], report: Report) -> None:
        for statement in statements:
            with report.reading(statement):
                self.statement(statement)

    def kept_apart(self) -> set[tuple[str, str]]:
        """The spellings that have been used in two cases for what must be different things."""
        counts = [
            Counter([(role, spelling.lower()) for role, spelling in group])
            for group in (self._letters, *self._sets)
        ]
        return {word for count in counts for word, spellings in count.items() if spellings > 1}

    def _spelt(self, role: str, typed: str) -> str:
        if VARIABLE_NAME.fullmatch(typed):
            self._letters.add((role, typed))
        if (role, typed.lower()) in self._apart:
            return typed
        return with_capital_endings(typed.lower()) if role == _CONSTANT else typed.lower()

    def statement(self, span: Span) -> None:
        """ada => a        student => {a, b}        review => {(a, c)}        review(a, c)"""
        if not _FACT.sub("", span.text):
            for fact in _FACT.finditer(span.text):
                predicate = self._spelt(_CONSTANT, fact[1])
                self.facts[predicate, self._row(span.part(*fact.span(2)))] = None
            return
        match = _VALUE.fullmatch(span.text)
        if not match:
            raise span.error("expected “student => {a, b}”, “ada => a” or “review(a, c)”")
        name, value = self._spelt(_CONSTANT, match[1]), span.part(*match.span(2))
        if value.text.startswith("{"):
            if not value.text.endswith("}"):
                raise value.error("expected “}” at the end of the set")
            self._set(name, value.part(1, len(value.text) - 1))
        elif "," in value.text or "(" in value.text or ":" in span.text:
            self._set(name, value)
        elif self.names.setdefault(name, self._individual(value)) != self._individual(value):
            raise value.error(f"“{name}” already names {self.names[name]}")

    def _set(self, name: str, members: Span) -> None:
        typed = [spelling.strip(_QUOTES) for spelling in re.findall(_NAME, members.text)]
        self._sets.append({(_INDIVIDUAL, spelling) for spelling in typed})
        for member in _MEMBER.finditer(members.text):
            start, end = member.span()
            if _ROW.fullmatch(member[0]):  # leave out its brackets
                start, end = start + 1, end - 1
            row = self._row(members.part(start, end))
            if name != _DOMAIN:
                self.facts[name, row] = None

    def _row(self, span: Span) -> tuple[str, ...]:
        return tuple([self._individual(item) for item in span.items()])

    def _individual(self, span: Span) -> str:
        name = sum_of([self._spelt(_INDIVIDUAL, span.text.strip(_QUOTES))])
        if not re.fullmatch(_NAME, name):
            raise span.error("expected an individual: one word of letters or digits")
        self.individuals[name] = None
        if len(self.individuals) > MAX_INDIVIDUALS:
            del self.individuals[name]
            raise span.error(f"a situation is limited to {MAX_INDIVIDUALS} individuals")
        return name
