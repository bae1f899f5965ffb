"""Lexical entries: each meaning is checked against its category, and tied to its word."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.grammar.categories import (
    Atom,
    Category,
    Conj,
    Dependent,
    Slash,
    Tower,
    map_parts,
    settled,
    subsumes,
)
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.features import Features, as_bindings
from scopelab.grammar.lexicon import Definition, Match
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, within
from scopelab.logic import operators as op
from scopelab.logic.inference import check
from scopelab.logic.names import letters_for, quantifies, uttered
from scopelab.logic.reader import TermReader
from scopelab.logic.reduction import normalise
from scopelab.logic.terms import Term
from scopelab.logic.types import (
    MT,
    E,
    Function,
    Monadic,
    T,
    Type,
    Unknown,
    function,
    resolve,
    split,
)
from scopelab.theories.towers.lowering import NP, S, is_monadic
from scopelab.theories.towers.pronouns import Word
from scopelab.theories.towers.signs import Clauses

BUILT_IN: Mapping[str, Type] = {S: T, NP: E, "N": Function(E, T)}


class Template(NamedTuple):
    """A checked definition. Its category says which clauses are monadic; `$` is still open."""

    category: Category
    meaning: Term
    quantifies: bool


@lru_cache(maxsize=4096)
def _with_features(category: Category, features: Features) -> Category:
    return settled(category, as_bindings(features))


def compile_definition(definition: Definition, names: Declarations, budget: Budget) -> Template:
    """A definition without a meaning means its own stem."""
    category = names.category(definition.category)
    clauses: list[Unknown] = []
    expected = semantic_type(category, names.types, clauses)
    written = definition.meaning or definition.category
    with within(written):
        reader = TermReader(written.text if definition.meaning else op.STEM, names.terms)
        meaning = check(reader.read(), expected, clauses, reader.places, budget, names.constants)
        meaning = normalise(meaning, budget)
    category = _annotated(category, names.types, iter(clauses))
    return Template(category, meaning, quantifies(meaning))


def semantic_type(
    category: Category, types: Mapping[str, Type], clauses: list[Unknown], on_top: bool = False
) -> Type:
    """A clause on top of a tower is Mt. Any other may be t or Mt, and is added to `clauses`."""
    if isinstance(category, Conj):
        clauses.append(Unknown())
        return function(clauses[-1], clauses[-1], MT)
    if isinstance(category, Atom):
        if types[category.name] != T:
            return types[category.name]
        if on_top:
            return MT
        clauses.append(Unknown())
        return clauses[-1]
    if isinstance(category, Tower):
        result = semantic_type(category.result, types, clauses, on_top=True)
        scope = semantic_type(category.scope, types, clauses, on_top=True)
        return Function(Function(semantic_type(category.bottom, types, clauses), scope), result)
    if isinstance(category, Dependent):
        needs = semantic_type(category.needs, types, clauses)
        return Function(needs, semantic_type(category.result, types, clauses, on_top))
    result = semantic_type(category.result, types, clauses, on_top)
    return Function(semantic_type(category.argument, types, clauses), result)


def _annotated(
    category: Category, types: Mapping[str, Type], clauses: Iterator[Unknown], on_top: bool = False
) -> Category:
    """`category` with what inference found. It visits clauses as `semantic_type` does."""
    if isinstance(category, Conj):
        return category._replace(monadic=isinstance(resolve(next(clauses)), Monadic))
    if isinstance(category, Atom):
        is_clause = types[category.name] == T
        monadic = is_clause and (on_top or isinstance(resolve(next(clauses)), Monadic))
        return category._replace(monadic=monadic)
    tops = iter(
        {Tower: (True, True, False), Dependent: (False, on_top), Slash: (on_top, False)}[
            type(category)
        ]
    )
    return map_parts(category, lambda part: _annotated(part, types, clauses, next(tops)))


def clauses(file: GrammarFile, names: Declarations, report: Report) -> Clauses:
    """goal S[finite]        (without it, any S is a sentence)"""
    goal = Atom(S)
    for keyword, rest, _ in file.declarations:
        if keyword == "goal":
            with report.reading(rest):
                written = names.category(rest)
                if not isinstance(written, Atom) or written.name != S:
                    raise rest.error("expected S, with the features of a whole sentence")
                goal = written
    shapes = {name: split(type_) for name, type_ in names.types.items()}
    return Clauses(goal, {name: len(own) for name, (own, end) in shapes.items() if end == T})


def takes_scope(category: Category) -> bool:
    """Whether a word is a tower, gives one, coordinates, or operates on a computation."""
    if isinstance(category, Slash):
        return is_monadic(category.argument) or takes_scope(category.result)
    return isinstance(category, Tower | Conj)


def words(matches: list[Match], templates: Mapping[Definition, Template]) -> list[Word]:
    """The signs of a sentence's words. An entry that another covers would only repeat parses."""
    # A passive or a relational noun may hide a quantifier, but the visible ones get letters first.
    inner = {at for match in matches for at in range(match.start + 1, match.end)}
    own = [(templates[match.entry.definition], match.start) for match in matches]
    hidden_last = sorted(own, key=lambda one: one[1] in inner or not takes_scope(one[0].category))
    quantifiers = [start for template, start in hidden_last if template.quantifies]
    letters = letters_for(quantifiers)
    found: dict[tuple[int, int, Term], list[Word]] = {}
    for start, end, entry in matches:
        template = templates[entry.definition]
        category = _with_features(template.category, entry.features)
        letter = letters[start] if template.quantifies else ""
        meaning = uttered(template.meaning, entry.stem, start, letter, entry.features)
        guess = (entry.guess, entry.lemma) if entry.guess else None
        alike = found.setdefault((start, end, meaning), [])
        if not any(subsumes(word.category, category) for word in alike):
            alike[:] = [word for word in alike if not subsumes(category, word.category)]
            alike.append(Word(start, end, category, meaning, guess))
    return [word for alike in found.values() for word in alike]
