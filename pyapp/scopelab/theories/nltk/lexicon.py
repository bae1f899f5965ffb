"""Reads a lexicon in NLTK's format: `:- S, NP`, `Det :: NP/N` and `the => Det {meaning}`."""

import re
from typing import NamedTuple

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.grammar.lexicon import Definition, Entry
from scopelab.grammar.source import Report, Span, within
from scopelab.grammar.tokenizer import keys
from scopelab.logic import operators as op
from scopelab.logic.reduction import normalise
from scopelab.logic.terms import Const, Term
from scopelab.theories.nltk.categories import (
    Category,
    CategoryReader,
    Primitive,
    Variable,
    size,
    substituted,
)
from scopelab.theories.nltk.notation import LogicReader
from scopelab.theories.nltk.rules import MAX_ATOMS, terminating

_LINE = re.compile(r"(\S*?[^\s=-])\s*(::|[-=–—]+>|[→⇒])([^{]*)(?:\{(.*)\})?")


class Word(NamedTuple):
    category: Category
    meaning: Term


class Words:
    """`entries` keep the spelling of their word in `lemma`. The first primitive is the `goal`."""

    def __init__(self, lines: list[Span], report: Report) -> None:
        self.goal: Category = Primitive("S")
        self.entries: list[Entry] = []
        self.words: dict[Definition, Word] = {}
        self._known: dict[str, Category] = {}
        self._categories: dict[str, Category] = {}
        self._budget = Budget()
        seen = set()
        for line in lines:
            if (written := "".join(line.text.split())) in seen:
                report.add("warning", line, "this repeats an earlier entry")
                continue
            seen.add(written)
            with report.reading(line):
                (self._primitives if line.text.startswith(":-") else self._definition)(line)

    def _primitives(self, line: Span) -> None:
        for name in line.part(2).items():
            self.goal = self.goal if self._known else Primitive(name.text)
            self._known[name.text] = Primitive(name.text)

    def _definition(self, line: Span) -> None:
        match = _LINE.fullmatch(line.text)
        if not match:
            raise line.error("expected “word => CATEGORY {MEANING}” or “Family :: CATEGORY”")
        word, written = match[1], line.part(*match.span(3))
        if written.text not in self._categories:
            with within(written):
                category = CategoryReader(written.text, self._known).read()
            if size(category) > MAX_ATOMS:
                raise LimitError(f"this category is over the limit of {MAX_ATOMS} atoms")
            self._categories[written.text] = category
        category = self._categories[written.text]
        if match[2] == "::":
            self._known[word], self._categories = category, {}
            return
        name = op.constant_name(word)
        meaning: Term = Const(name)
        span = line.part(*match.span(4)) if match[4] is not None else None
        if span:
            with within(span), terminating():
                meaning = normalise(LogicReader(span.text).read(), self._budget)
        definition = Definition(written, span)
        self.words[definition] = Word(
            substituted(category, {Variable(0): Variable(line.start + 1)}), meaning
        )
        self.entries.append(Entry(keys(word) or (word,), definition, name, lemma=word))
