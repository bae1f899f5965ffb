"""The names that entries may use: atomic categories with their types, and abbreviations."""

import re
from collections import ChainMap
from collections.abc import Mapping

from scopelab.base.limits import Budget
from scopelab.base.scanning import LETTER
from scopelab.grammar.categories import Atom, Category, Conj
from scopelab.grammar.category_reader import CategoryReader, read_category
from scopelab.grammar.files import is_bundled
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, Source, Span, within
from scopelab.grammar.words import assignment, name_of
from scopelab.logic import operators as op
from scopelab.logic.inference import check
from scopelab.logic.reader import TermReader, read_term
from scopelab.logic.reduction import normalise
from scopelab.logic.terms import Term, operator, subterms
from scopelab.logic.types import Type, read_type

KEYWORDS = ("category", "term")


class Declarations:
    """`category PP : e`, `category VP := S\\NP` and `term same := λx y. x = y`, in file order."""

    def __init__(
        self,
        file: GrammarFile,
        built_in: Mapping[str, Type],
        report: Report,
        notation: type[CategoryReader] = CategoryReader,
    ) -> None:
        self._notation = notation
        self.types = dict(built_in)
        self._built_in = built_in
        self.terms: dict[str, Term] = {}
        self.constants = file.postulates.constants
        self._basic = file.postulates.types
        self._categories: dict[str, Category] = {name: Atom(name) for name in built_in}
        self._by_file: dict[Source, dict[str, Category]] = {}
        self._bundled: dict[str, Category] = {}
        self._features = file.features
        for keyword, rest, conditions in file.declarations:
            with report.reading(rest):
                if conditions and keyword in KEYWORDS:
                    raise rest.error(f"a {keyword} cannot depend on a switch")
                if keyword == "term":
                    self._term(rest)
                elif keyword == "category":
                    (self._abbreviation if ":=" in rest.text else self._atom)(rest)

    def category(self, span: Span, text: str = "") -> Category:
        """`text` is the span's, with anything blanked out that is no part of a category."""
        shared = self._bundled if is_bundled(span.source) else {}
        known = ChainMap(self._by_file.get(span.source, {}), shared, self._categories)
        features = self._features.seen_from(span.source)
        with within(span):
            return read_category(text or span.text, known, features, self._notation)

    def meaning(self, written: Span, type_: Type, budget: Budget) -> Term:
        """A meaning of `type_`, reduced, for a theory that has no monad."""
        with within(written):
            reader = TermReader(written.text, self.terms)
            term = check(reader.read(), type_, (), reader.places, budget, self.constants)
        if any(operator(part) in (*op.SET_PARTS, op.BIND, op.HOLDS) for part in subterms(term)):
            raise written.error("η, ⊸ and sets of values belong to the theory towers")
        return normalise(term, budget)

    def _atom(self, rest: Span) -> None:
        name, written = rest.cut(":")
        if written is None:
            raise rest.error("expected “category NAME : TYPE” or “category NAME := CATEGORY”")
        with within(written):
            type_ = read_type(written.text, self._basic)
        self.declare(name, type_)

    def declare(self, name: Span, type_: Type) -> None:
        """A new atomic category."""
        if self.types.get(name_of(name)) != type_:
            self._add(name, Atom(name.text))
            self.types[name.text] = type_

    def _abbreviation(self, rest: Span) -> None:
        name, written = assignment(rest, r"category VP := S\NP")
        category = self.category(written)
        if isinstance(category, Conj):
            raise written.error("“conj” cannot be abbreviated")
        self._add(name, category)

    def _add(self, name: Span, category: Category) -> None:
        """A bundled file may gain a name that a user's file has. Each then keeps its own sense."""
        declared = self._by_file.setdefault(name.source, {})
        is_fixed = name.text in self.types and (
            isinstance(category, Atom) or name.text in self._built_in
        )
        if declared.setdefault(name_of(name), category) != category or is_fixed:
            raise name.error(f"the category “{name.text}” is already declared")
        self._categories.setdefault(name.text, category)
        if is_bundled(name.source):
            self._bundled.setdefault(name.text, category)

    def _term(self, rest: Span) -> None:
        name, written = assignment(rest, "term same := λx y. x = y")
        if not re.fullmatch(f"{LETTER}+", name.text) or name.text in op.ARITY:
            raise name.error("expected a name of letters and digits that is not an operator")
        with within(written):
            term = read_term(written.text, self.terms)
        if self.terms.setdefault(name.text, term) != term:
            raise name.error(f"the term “{name.text}” is already declared")
