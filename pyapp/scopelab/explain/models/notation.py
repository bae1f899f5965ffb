"""Situations as text: NLTK's valuation format, and facts such as `review(a, c)`.

`Ada` and `ada` are one, since people and word processors capitalise words freely. But `A` and `a`
are two if both occur, and so are any two spellings that stand in one set.

>>> print(write_situation(read_situation("Student(a), review(a, c), student(b)")), end="")
student => {a, b}
review => {(a, c)}

A sum is written with ⊕ or +. Degrees are numbers, or just an order:

>>> text = "lift(b + a, p)\\ntall(a) = 1.8\\nold: a < b = c"
>>> print(write_situation(read_situation(text)), end="")
lift => {(a⊕b, p)}
tall(a) = 1.8
old: b = c > a
"""

import re
from collections import Counter
from collections.abc import Iterable

from scopelab.base.errors import UsageError
from scopelab.explain.models.glosses import with_capital_endings
from scopelab.explain.models.measures import (
    MEASURE,
    NUMBER,
    RANK,
    adjective_of,
    height_of,
    is_measurement,
    levels_of,
    measures_in,
    mere_degrees,
)
from scopelab.explain.models.situation import Fact, Situation, atoms_of, sum_of
from scopelab.grammar.source import Report, Source, Span
from scopelab.logic.operators import SUM, VARIABLE_NAME

MAX_INDIVIDUALS = 60
_MAX_CHARACTERS = 100_000
_DOMAIN = "domain"
_CONSTANT, _INDIVIDUAL = "constant", "individual"
_NAME = r"[\w′'⊕-]+"
_PLUS = re.compile("[⊕+]")
# Its last part is the value of a function, as in tall(ada) = 180.
_FACT = re.compile(rf"({_NAME})\s*\(([^()]*)\)(?:\s*=\s*({_NAME}(?:\.[0-9]+)?))?[\s,;.]*")
_ORDER = re.compile(rf"{_NAME}(?:\s*[<>=]\s*{_NAME})+")
_VALUE = re.compile(rf"({_NAME})\s*(?:=+>|⇒|→|[-–—]+>|[=:])\s*(.*)", re.DOTALL)
_ROW = re.compile(r"\([^()]*\)|[<⟨〈][^<>⟨⟩〈〉]*[>⟩〉]")
_MEMBER = re.compile(rf"{_ROW.pattern}|[^\s,;]+(?:(?:(?<=[⊕+])\s+|\s+(?=[⊕+]))[^\s,;]+)*")
_QUOTES = "'\"‘’“”"


def read_situation(text: str, name: str = "situation", twins: Iterable[str] = ()) -> Situation:
    """Raises `GrammarError`, with the line and column of each fault. `twins` keep their case."""
    if len(text) > _MAX_CHARACTERS:
        raise UsageError(f"The situation is over the limit of {_MAX_CHARACTERS:,} characters.")
    statements = list(Source(name, text).statements())
    # The first pass finds the spellings that are used, and so which differ only in letter case.
    first, report = _Reader(set()), Report()
    first.read(statements, Report())
    apart = {(role, twin.lower()) for twin in twins for role in (_CONSTANT, _INDIVIDUAL)}
    reader = _Reader(first.kept_apart() | apart)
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
    plain = [fact for fact in situation.facts if not is_measurement(fact)]
    for name, rows in situation._replace(facts=plain).extensions().items():
        for arity in dict.fromkeys(map(len, rows)):
            members = [", ".join(row) for row in rows if len(row) == arity]
            members = members if arity == 1 else [f"({member})" for member in members]
            lines.append(f"{name} => {{{', '.join(members)}}}")
    for measure, values in measures_in(situation.facts).items():
        lines.append(_written_measure(adjective_of(measure), values))
    mentioned = {individual for name, individual in situation.names.items() if name != individual}
    mentioned |= {individual for _, args in situation.facts for individual in args}
    mentioned |= {atom for individual in mentioned for atom in atoms_of(individual)}
    degrees = mere_degrees(situation)
    members = [each for each in situation.individuals if SUM not in each and each not in degrees]
    if not mentioned >= set(members):
        lines.insert(0, f"{_DOMAIN} => {{{', '.join(members)}}}")
    return "".join([f"{line}\n" for line in lines])


def _written_measure(adjective: str, degrees: dict[str, str]) -> str:
    """An order, unless there are numbers to give or no two individuals to compare."""
    if len(degrees) > 1 and not any(map(NUMBER.fullmatch, degrees.values())):
        levels = reversed(levels_of(degrees).values())
        return f"{adjective}: {' > '.join(map(' = '.join, levels))}"
    numbers = {
        holder: degree if NUMBER.fullmatch(degree) else f"{height_of(degree):.0f}"
        for holder, degree in degrees.items()
    }
    return ", ".join([f"{adjective}({holder}) = {number}" for holder, number in numbers.items()])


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
        self._measures: dict[str, dict[str, str]] = {}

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
                predicate, arguments = self._spelt(_CONSTANT, fact[1]), span.part(*fact.span(2))
                if fact[3]:
                    self._function(predicate, arguments, span.part(*fact.span(3)))
                else:
                    self.facts[predicate, self._row(arguments)] = None
            return
        match = _VALUE.fullmatch(span.text)
        if not match:
            raise span.error("expected “student => {a, b}”, “ada => a” or “review(a, c)”")
        name, value = self._spelt(_CONSTANT, match[1]), span.part(*match.span(2))
        if value.text.startswith("{"):
            if not value.text.endswith("}"):
                raise value.error("expected “}” at the end of the set")
            self._set(name, value.part(1, len(value.text) - 1))
        elif _ORDER.fullmatch(value.text) and not {"<", ">"} <= set(value.text):
            self._order(name, value)
        elif "," in value.text or "(" in value.text or ":" in span.text:
            self._set(name, value)
        elif self.names.setdefault(name, self._individual(value)) != self._individual(value):
            raise value.error(f"“{name}” already names {self.names[name]}")

    def _function(self, name: str, arguments: Span, value: Span) -> None:
        """mother(ada) = cleo        tall(ada) = 180"""
        row = self._row(arguments)
        if len(row) == 1 and NUMBER.fullmatch(value.text):
            self._measure(name, row[0], value.text, value)
        elif value.text[0].isdecimal() and not value.text.isdecimal():
            raise value.error("expected a number with no unit, such as 180 or 1.8")
        else:
            self.facts[name, (*row, self._individual(value))] = None

    def _order(self, adjective: str, order: Span) -> None:
        """tall: ada > bruno = cleo"""
        if self._measures.get(adjective_of(adjective)):
            raise order.error(f"“{adjective}” already has degrees; give its whole order at once")
        is_falling = ">" in order.text
        for word in re.finditer(_NAME, order.text):
            lower = order.text[word.end() :] if is_falling else order.text[: word.start()]
            rank = 1 + lower.count(">" if is_falling else "<")
            holder = order.part(*word.span())
            self._measure(adjective, self._individual(holder), f"{RANK}{rank}", holder)

    def _measure(self, name: str, holder: str, degree: str, span: Span) -> None:
        adjective = adjective_of(name)
        degrees = self._measures.setdefault(adjective, {})
        if any([(RANK in earlier) != (RANK in degree) for earlier in degrees.values()]):
            raise span.error(f"“{adjective}” already has an order, so it cannot have numbers too")
        if degrees.setdefault(holder, degree) != degree:
            raise span.error(f"{holder} already has another degree of “{adjective}”")
        self.facts[MEASURE + adjective, (holder, degree)] = None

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
        atoms = [atom.strip().strip(_QUOTES) for atom in _PLUS.split(span.text)]
        if not all([re.fullmatch(_NAME, atom) for atom in atoms]):
            wanted = (
                "a sum, such as “a + b”"
                if atoms[1:]
                else "an individual: one word of letters or digits"
            )
            raise span.error(f"expected {wanted}")
        name = sum_of([self._spelt(_INDIVIDUAL, atom) for atom in atoms])
        self.individuals[name] = None
        if len(self.individuals) > MAX_INDIVIDUALS:
            del self.individuals[name]
            raise span.error(f"a situation is limited to {MAX_INDIVIDUALS} individuals")
        return name
