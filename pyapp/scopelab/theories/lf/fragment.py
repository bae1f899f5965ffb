"""Reads a grammar's phrase structure rules, its typed entries, and what it says of scope."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.base.scanning import END, LETTER, NAME, Cursor, Scanner
from scopelab.base.text import unknown
from scopelab.composition.denotations import Denotation
from scopelab.composition.trees import TRACE_LETTER
from scopelab.grammar import features
from scopelab.grammar.categories import Atom, unify
from scopelab.grammar.compiled import Compiled
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.lexicon import Conditions, Definition
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, Span, within
from scopelab.grammar.words import assignment
from scopelab.logic import operators as op
from scopelab.logic.inference import constant_of
from scopelab.logic.type_notation import is_type_variable, read_any_type
from scopelab.logic.types import Type, type_parts

GOAL, ISLAND, BARRIER, LANDING = _LISTS = ("goal", "island", "barrier", "landing")
PRONOUN, REFLEXIVE = "pronoun", "reflexive"
KEYWORDS = ("rule", *_LISTS, PRONOUN, REFLEXIVE, "agreement", "term")
_MARKS = ("preferred", "coordination", "resumptive", "subject-control")
PREFERRED, COORDINATION, RESUMPTIVE, SUBJECT_CONTROL = _MARKS
_SCANNER = Scanner(
    {"→": "→|[-–—]+>", "′": "['′’]+", **features.TOKENS},
)
_SUBSCRIPTED = re.compile(rf"({LETTER}+?)_([a-z])")


class Daughter(NamedTuple):
    """With a `letter`, it is a trace, or else the phrase that has moved from such a trace."""

    category: Atom
    letter: str = ""

    @property
    def is_trace(self) -> bool:
        return self.category.name == TRACE_LETTER


class Rule(NamedTuple):
    """Its `marks` say more. Of a sentence's trees, those are kept with the most `PREFERRED` rules.

    The daughters of a `COORDINATION` share their traces, and are islands. The first daughter of a
    `RESUMPTIVE` rule binds a pronoun in the second. Under `SUBJECT_CONTROL`, PRO is not the object.
    """

    mother: Atom
    daughters: tuple[Daughter, ...]
    marks: frozenset[str] = frozenset()
    conditions: Conditions = ()


class Template(NamedTuple):
    """An entry before its word is filled in. A word such as *is* has no `meaning`."""

    category: Atom
    meaning: Denotation | None


class Pronoun(NamedTuple):
    antecedents: tuple[Atom, ...]
    is_reflexive: bool


def fits(category: Atom, patterns: Sequence[Atom]) -> bool:
    return any([unify(pattern, category, {}) is not None for pattern in patterns])


class Fragment:
    """`categories` has what each of `goal`, `island`, `barrier` and `landing` lists.

    `pronouns` go by their constants. Words that differ only in the features of `agreement` are
    ruled out, and not merely beyond the grammar.
    """

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self.rules: list[Rule] = []
        self.categories: dict[str, list[Atom]] = {keyword: [] for keyword in _LISTS}
        self.pronouns: dict[str, Pronoun] = {}
        self.agreement: set[str] = set()
        self.names = Declarations(file, {}, report)
        self._file = file
        self._named: list[tuple[str, Span]] = []
        for keyword, rest, conditions in file.declarations:
            with report.reading(rest):
                if keyword == "rule":
                    self.rules.append(self._rule(rest, conditions))
                elif conditions and keyword != "term":
                    raise rest.error(f"“{keyword}” cannot depend on a switch")
                elif keyword in _LISTS:
                    self.categories[keyword] += self._categories(rest)
                elif keyword in (PRONOUN, REFLEXIVE):
                    self._pronouns(rest, keyword == REFLEXIVE)
                elif keyword == "agreement":
                    self._agreement(rest)
        self.templates = Compiled(file, self._template, self.names.terms, report)
        if not self.categories[GOAL]:
            self.categories[GOAL] = [Atom(rule.mother.name) for rule in self.rules[:1]]
        if not file.is_sound:
            self._warn_of_gaps(report)

    def _warn_of_gaps(self, report: Report) -> None:
        made = {rule.mother.name for rule in self.rules}
        made |= {template.category.name for template in self.templates.values()}
        for name, span in self._named:
            if name not in (*made, TRACE_LETTER):
                report.add("warning", span, f"no word or rule gives “{name}”")

    def _rule(self, rest: Span, conditions: Conditions) -> Rule:
        """rule S → DP_i[num=?n] I′[num=?n]        rule S → S ConjP ; coordination"""
        shape, marked = rest.cut(";")
        marks = marked.items() if marked else []
        for mark in marks:
            if mark.text not in _MARKS:
                raise mark.error(unknown("mark", mark.text, _MARKS))
        with within(shape):
            cursor = Cursor(_SCANNER.scan(shape.text))
            mother = self._symbol(cursor, shape, is_used=False)
            cursor.expect("→")
            daughters = [self._symbol(cursor, shape)]
            if cursor.next.kind == NAME:
                daughters.append(self._symbol(cursor, shape))
            cursor.expect(END, "the end of the rule, which has one daughter or two")
        if fault := _fault_in(mother, daughters):
            raise shape.error(fault)
        names = frozenset([mark.text for mark in marks])
        return Rule(mother.category, tuple(daughters), names, conditions)

    def _symbol(self, cursor: Cursor, span: Span, is_used: bool = True) -> Daughter:
        """symbol := name primes? ('_' letter)? features"""
        token = cursor.expect(NAME, "a category")
        name, letter = token.text, ""
        if subscripted := _SUBSCRIPTED.fullmatch(name):
            name, letter = subscripted.groups()
        elif primes := cursor.accept("′"):
            name += "′" * len(primes.text)
        if is_used:
            self._named.append((name, span.part(token.start, token.end)))
        declared = self._file.features.seen_from(span.source)
        return Daughter(Atom(name, features.read_features(cursor, declared)), letter)

    def _categories(self, span: Span, is_used: bool = True) -> list[Atom]:
        with within(span):
            cursor = Cursor(_SCANNER.scan(span.text))
            symbols = [self._symbol(cursor, span, is_used)]
            while cursor.accept(","):
                symbols.append(self._symbol(cursor, span, is_used))
            cursor.expect(END, "“,” or the end of the categories")
        if any([symbol.letter for symbol in symbols]):
            raise span.error("only a daughter in a rule can have a subscript")
        return [symbol.category for symbol in symbols]

    def _pronouns(self, rest: Span, is_reflexive: bool) -> None:
        """pronoun he, him, his := DP[masc], DP[human]"""
        constants, written = assignment(rest, "pronoun he, him := DP[masc]")
        pronoun = Pronoun(tuple(self._categories(written)), is_reflexive)
        self.pronouns |= {op.constant_name(name.text): pronoun for name in constants.items()}

    def _agreement(self, rest: Span) -> None:
        for name in rest.items() or [rest]:
            if name.text not in self._file.features:
                raise name.error(unknown("feature", name.text, self._file.features))
            self.agreement.add(name.text)

    def _template(self, definition: Definition, budget: Budget) -> Template:
        """CATEGORY ; TYPE : MEANING, or CATEGORY alone for a word that means nothing."""
        syntax, written = definition.category.cut(";")
        category, *others = self._categories(syntax, is_used=False)
        if others:
            raise syntax.error("an entry has one category, and then “;” and its type")
        if written is None:
            if definition.meaning:
                raise syntax.error("expected “;” and a type, as in “N ; <e,t> : λx. cat(x)”")
            return Template(category, None)
        with within(written):
            type_ = read_any_type(written.text, self._file.postulates.types)
        if _has_a_variable(type_):
            raise written.error("an entry has no type variables; give one entry for each type")
        if definition.meaning is None:
            return Template(category, Denotation(constant_of(op.STEM, type_), type_))
        term = self.names.meaning(definition.meaning, type_, budget)
        return Template(category, Denotation(term, type_))


def _has_a_variable(type_: Type) -> bool:
    return is_type_variable(type_) or any([_has_a_variable(part) for part in type_parts(type_)])


def _fault_in(mother: Daughter, daughters: list[Daughter]) -> str:
    moved = [each for each in daughters if each.letter and not each.is_trace]
    traces = [each for each in daughters if each.is_trace]
    if mother.letter or mother.is_trace:
        return "only a daughter can be a trace, or have a subscript"
    if not all([trace.letter for trace in traces]):
        return "a trace needs a letter, as in “t_i”"
    if traces and len(traces) + len(moved) > 1:
        return "the sister of a trace must be an ordinary phrase"
    if moved and (len(daughters) == 1 or daughters[1].letter):
        return "a moved phrase is the first of two daughters, as in “S → DP_i I′”"
    return ""
