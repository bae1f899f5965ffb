"""Situations as text: NLTK's valuation format, and facts such as `review(a, c)`."""

import re

from scopelab.errors import UsageError
from scopelab.explain.models.situation import Fact, Situation
from scopelab.grammar.source import Report, Source, Span

MAX_INDIVIDUALS = 60
_MAX_CHARACTERS = 100_000
_DOMAIN = "domain"
_NAME = r"[\w′'-]+"
_FACT = re.compile(rf"({_NAME})\s*\(([^()]*)\)[\s,;.]*")
_VALUE = re.compile(rf"({_NAME})\s*(?:=+>|⇒|→|[-–—]+>|[=:])\s*(.*)", re.DOTALL)
_MEMBER = re.compile(r"\([^()]*\)|[^\s,;]+")
_QUOTES = "'\"‘’“”"


def read_situation(text: str, name: str = "situation") -> Situation:
    """Raises `GrammarError`, with the line and column of each fault."""
    if len(text) > _MAX_CHARACTERS:
        raise UsageError(f"The situation is over the limit of {_MAX_CHARACTERS:,} characters.")
    report, reader = Report(), _Reader()
    for statement in Source(name, text).statements():
        with report.reading(statement):
            reader.statement(statement)
    report.finish()
    return Situation(tuple(reader.individuals), reader.names, reader.facts)


def write_situation(situation: Situation) -> str:
    """In NLTK's format, with `domain` for any individual that nothing else mentions."""
    lines = [f"{name} => {one}" for name, one in situation.names.items()]
    for name, rows in situation.extensions().items():
        for arity in dict.fromkeys(map(len, rows)):
            members = [", ".join(row) for row in rows if len(row) == arity]
            members = members if arity == 1 else [f"({one})" for one in members]
            lines.append(f"{name} => {{{', '.join(members)}}}")
    mentioned = {*situation.names.values(), *[one for _, args in situation.facts for one in args]}
    if not mentioned >= set(situation.individuals):
        lines.insert(0, f"{_DOMAIN} => {{{', '.join(situation.individuals)}}}")
    return "".join([f"{line}\n" for line in lines])


class _Reader:
    def __init__(self) -> None:
        self.individuals: dict[str, None] = {}
        self.names: dict[str, str] = {}
        self.facts: dict[Fact, None] = {}

    def statement(self, span: Span) -> None:
        """ada => a        student => {a, b}        review => {(a, c)}        review(a, c)"""
        if not _FACT.sub("", span.text):
            for fact in _FACT.finditer(span.text):
                self.facts[fact[1].lower(), self._row(span.part(*fact.span(2)))] = None
            return
        found = _VALUE.fullmatch(span.text)
        if not found:
            raise span.error("expected “student => {a, b}”, “ada => a” or “review(a, c)”")
        name, value = found[1].lower(), span.part(*found.span(2))
        if value.text.startswith("{"):
            if not value.text.endswith("}"):
                raise value.error("expected “}” at the end of the set")
            self._set(name, value.part(1, len(value.text) - 1))
        elif "," in value.text or "(" in value.text or ":" in span.text:
            self._set(name, value)
        elif self.names.setdefault(name, self._individual(value)) != self._individual(value):
            raise value.error(f"“{name}” already names {self.names[name]}")

    def _set(self, name: str, members: Span) -> None:
        for found in _MEMBER.finditer(members.text):
            is_row = found[0].startswith("(") and found[0].endswith(")")
            row = self._row(members.part(found.start() + is_row, found.end() - is_row))
            if name != _DOMAIN:
                self.facts[name, row] = None

    def _row(self, span: Span) -> tuple[str, ...]:
        return tuple([self._individual(item) for item in span.items()])

    def _individual(self, span: Span) -> str:
        name = span.text.strip(_QUOTES).lower()
        if not re.fullmatch(_NAME, name):
            raise span.error("expected an individual: one word of letters or digits")
        self.individuals[name] = None
        if len(self.individuals) > MAX_INDIVIDUALS:
            del self.individuals[name]
            raise span.error(f"a situation is limited to {MAX_INDIVIDUALS} individuals")
        return name
