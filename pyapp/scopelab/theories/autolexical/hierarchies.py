"""Reads the three hierarchies' rules, and entries with a category in each."""

import re
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.grammar import declarations, preferences
from scopelab.grammar.categories import Atom
from scopelab.grammar.category_reader import CategoryReader, read_category
from scopelab.grammar.compiled import Compiled
from scopelab.grammar.features import IDENTIFIER
from scopelab.grammar.lexicon import Conditions, Definition
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, Span, within
from scopelab.logic import operators as op
from scopelab.logic.terms import Const, Term
from scopelab.logic.types import E, T, function

SYNTAX, FUNCTION, SCOPE = LEVELS = ("syntax", "function", "scope")
KEYWORDS = (*LEVELS, "cutoff", "frame", *declarations.KEYWORDS, *preferences.KEYWORDS)
# In function-argument structure. An argument means a quantifier; a rule gets its individual.
PROPOSITION, ARGUMENT = "Prop", "Arg"
_BUILT_IN = {PROPOSITION: T, ARGUMENT: function(function(E, T), T)}
_CATEGORY = rf"({IDENTIFIER}(?:\[[^]]*\])?)"
_RULE = re.compile(rf"{_CATEGORY}\s*(?:→|[-–—]>)\s*{_CATEGORY}\s+{_CATEGORY}")


class Rule(NamedTuple):
    """The daughters may come in either order."""

    mother: Atom
    daughters: tuple[Atom, Atom]
    meaning: Term | None
    conditions: Conditions


class Template(NamedTuple):
    """A word's category in each hierarchy that it is in."""

    categories: dict[str, Atom]
    meaning: Term


class Hierarchies:
    """The mother of a hierarchy's first rule is its goal. No constituent has over `cutoff` gaps."""

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self.rules: dict[str, list[Rule]] = {level: [] for level in LEVELS}
        self.cutoff = 2
        self.frame = ""
        self._features = file.features
        self._budget = Budget()
        self._names = declarations.Declarations(file, _BUILT_IN, report)
        self.types = self._names.types
        self._daughters: list[tuple[str, str, Span]] = []
        for keyword, rest, conditions in file.declarations:
            with report.reading(rest):
                if keyword in LEVELS:
                    self.rules[keyword].append(self._rule(keyword, rest, conditions))
                elif keyword == "frame":
                    self.frame = rest.text
                elif keyword == "cutoff":
                    if not re.fullmatch("[0-9]{1,3}", rest.text):
                        raise rest.error("expected the most gaps that a constituent may have")
                    self.cutoff = int(rest.text)
        self.templates = Compiled(
            file._replace(is_sound=False),
            lambda definition, _: self._template(definition),
            self._names.terms,
            report,
        )
        made = {(level, rule.mother.name) for level in LEVELS for rule in self.rules[level]}
        made |= {
            (level, atom.name)
            for template in self.templates.values()
            for level, atom in template.categories.items()
        }
        for level, name, span in self._daughters:
            if (level, name) not in made:
                report.add("warning", span, f"no word or rule of {level} gives “{name}”")

    def _rule(self, level: str, rest: Span, conditions: Conditions) -> Rule:
        """syntax S → NP[num=?n] VP[num=?n]        function Prop → Arg Pred : λx p. p(x)"""
        shape, written = rest.cut(":")
        match = _RULE.fullmatch(shape.text)
        if not match:
            raise shape.error("expected a mother, “→” and two daughters")
        spans = [shape.part(*match.span(group)) for group in (1, 2, 3)]
        mother, first, second = [self._atom(level, span) for span in spans]
        self._daughters += [(level, first.name, spans[1]), (level, second.name, spans[2])]
        if (written is None) == (level == FUNCTION):
            raise rest.error(
                "a rule of function-argument structure has a meaning, and no other has"
            )
        meaning = None
        if written:
            taken = [
                E if daughter.name == ARGUMENT else self.types[daughter.name]
                for daughter in (first, second)
            ]
            meaning = self._names.meaning(
                written, function(*taken, self.types[mother.name]), self._budget
            )
        return Rule(mother, (first, second), meaning, conditions)

    def _template(self, definition: Definition) -> Template:
        """SYNTAX ; FUNCTION ; SCOPE : MEANING, or SYNTAX alone for a word that means nothing."""
        spans: list[Span] = []
        rest = definition.category
        while ";" in rest.text:
            first, after = rest.cut(";")
            spans, rest = [*spans, first], after or rest
        spans.append(rest)
        if len(spans) not in (1, 3) or (len(spans) == 1 and definition.meaning):
            raise definition.category.error(
                "expected a category for syntax, function and scope, with “;” between"
            )
        categories = {
            level: self._atom(level, span) for level, span in zip(LEVELS, spans, strict=False)
        }
        if definition.meaning is None:
            if FUNCTION in categories and categories[FUNCTION].name == ARGUMENT:
                raise spans[1].error("an argument needs a meaning, such as “λp. p($)”")
            return Template(categories, Const(op.STEM))
        type_ = self.types[categories[FUNCTION].name]
        return Template(categories, self._names.meaning(definition.meaning, type_, self._budget))

    def _atom(self, level: str, span: Span) -> Atom:
        """Only function-argument categories need declaring, since only they have types."""
        if level == FUNCTION:
            category = self._names.category(span)
        else:
            names = {name: Atom(name) for name in re.findall(IDENTIFIER, span.text)}
            with within(span):
                category = read_category(span.text, names, self._features, CategoryReader)
        if not isinstance(category, Atom):
            raise span.error("expected a category's name, with any features")
        return category
