"""Lexical entries: each meaning is checked against its category, and against what it declares."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property

from scopelab.base.errors import ReadError
from scopelab.base.limits import Budget
from scopelab.grammar.categories import Atom, Category, Conj, Dependent, Slash, Tower, map_parts
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.files import is_bundled
from scopelab.grammar.lexicon import Definition
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, Span, within
from scopelab.logic import operators as op
from scopelab.logic.inference import check
from scopelab.logic.names import with_stem
from scopelab.logic.reader import TermReader
from scopelab.logic.reduction import normalise
from scopelab.logic.terms import Const, Term, basic_of, operator, subterms
from scopelab.logic.types import MT, E, Function, Monadic, T, Type, Unknown, function, resolve
from scopelab.theories.towers.effects import (
    INTERSECTS,
    Declared,
    check_effects,
    read_declared,
)
from scopelab.theories.towers.lowering import NP, N, S, gaps, saturated
from scopelab.theories.towers.probing import Profile, is_intersective, profile_of

_BUILT_IN: Mapping[str, Type] = {S: T, NP: E, N: Function(E, T)}
_BINDERS = (*op.BINDERS, op.REFERENT)


class Template:
    """A checked definition. Its category says which clauses are monadic; `$` is still open.

    Lexical rules make many that no parse uses, so a meaning is put together only on demand.
    """

    def __init__(
        self, category: Category, make_meaning: Callable[[], Term], declared: Declared
    ) -> None:
        self.category = category
        self.declared = declared
        self.conditions = declared.conditions
        self._make_meaning = make_meaning
        self._profiles: dict[tuple[Category, frozenset[str]], Profile] = {}

    @cached_property
    def meaning(self) -> Term:
        return self._make_meaning()

    @cached_property
    def quantifies(self) -> bool:
        """Over individuals, that is. An event has a letter of its own."""
        return any(
            [operator(part) in _BINDERS and not basic_of(part) for part in subterms(self.meaning)]
        )

    def profile(self, category: Category, conditions: frozenset[str]) -> Profile:
        """Its effects, with the category and conditions that it has for some word."""
        if (category, conditions) not in self._profiles:
            self._profiles[category, conditions] = profile_of(category, self.meaning, conditions)
        return self._profiles[category, conditions]

    def constants(self, stem: str) -> list[str]:
        return [with_stem(name, stem) for name in self._constants]

    @cached_property
    def _constants(self) -> list[str]:
        names = [part.name for part in subterms(self.meaning) if isinstance(part, Const)]
        return [name for name in names if name not in op.ARITY]


# Bundled entries that have been checked. A file that includes them is read again at each edit.
_CHECKED: dict[tuple[Category, str | None, str], Template] = {}
_MAX_REMEMBERED = 4096


class Compiler:
    """Makes templates, with the names that a grammar has declared."""

    built_in = _BUILT_IN

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self.names = Declarations(file, _BUILT_IN, report)
        self._basic_types = file.postulates.types
        self._features = file.features
        self._is_sound = file.is_sound
        self.cues: set[str] = set()  # the names of those that the grammar declares

    def definition(self, definition: Definition, budget: Budget) -> Template:
        """A definition without a meaning means its own stem."""
        category, written = self.names.category(definition.category), definition.meaning
        if self._is_sound or not is_bundled(definition.category.source):
            return self.template(category, written, definition.category, op.STEM, budget)
        key = category, written and written.text, self._setting
        if key not in _CHECKED:
            if len(_CHECKED) > _MAX_REMEMBERED:
                _CHECKED.clear()
            _CHECKED[key] = self.template(category, written, definition.category, op.STEM, budget)
        return _CHECKED[key]

    @cached_property
    def _setting(self) -> str:
        """All that an entry's meaning depends on, but for its category and its text."""
        terms = {name: term.key() for name, term in self.names.terms.items()}
        return repr((terms, self.names.types, sorted(self.cues)))

    def template(
        self,
        category: Category,
        written: Span | None,
        place: Span,
        unsaid: str,
        budget: Budget | None = None,
    ) -> Template:
        """`written` is a meaning, then perhaps `;` and declarations. Without it, `unsaid` is."""
        meaning, after = written.cut(";") if written else (place, None)
        declared = Declared()
        if after is not None:
            declared = read_declared(after, self._basic_types, self._features, self.cues)
        with within(meaning):
            is_unsaid = not written or (after is not None and not meaning.text)
            text = unsaid if is_unsaid else meaning.text
            typed, term = self._typed(
                category, text, budget or Budget(), self._constants_for(place)
            )
        template = Template(typed, lambda: term, declared)
        if after is not None and not self._is_sound:
            if declared.effects is not None:
                check_effects(
                    declared.effects,
                    profile_of(template.category, template.meaning, template.conditions).effects,
                    after,
                )
            if INTERSECTS in declared.conditions and not is_intersective(
                category, template.meaning
            ):
                example = "as λp x. p(x) ∧ old(x) does"
                raise after.error(f"“{INTERSECTS}” needs a meaning that adds to a noun, {example}")
        return template

    def _constants_for(self, place: Span) -> Mapping[str, Type]:
        """A bundled file may gain a constant, such as `past`, that a user's file has declared."""
        is_ours = self.names.constants and is_bundled(place.source)
        return {} if is_ours else self.names.constants

    def _typed(
        self, category: Category, text: str, budget: Budget, constants: Mapping[str, Type]
    ) -> tuple[Category, Term]:
        """The λs for a word's arguments are outside its tower, unless only the inside fits."""
        arguments = gaps(category) if isinstance(saturated(category), Tower) else 0
        try:
            return self._read(category, text, arguments, budget, constants)
        except ReadError as error:
            try:
                return self._read(category, text, 0, budget, constants)
            except ReadError:
                raise error from None

    def _read(
        self,
        category: Category,
        text: str,
        arguments: int,
        budget: Budget,
        constants: Mapping[str, Type],
    ) -> tuple[Category, Term]:
        clauses: list[Unknown] = []
        expected = semantic_type(category, self.names.types, clauses)
        reader = TermReader(text, self.names.terms)
        term = reader.read(arguments)
        term = check(term, expected, clauses, reader.places, budget, constants)
        return _annotated(category, self.names.types, iter(clauses)), normalise(term, budget)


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
    parts_on_top = {Tower: (True, True, False), Dependent: (False, on_top), Slash: (on_top, False)}
    tops = iter(parts_on_top[type(category)])
    return map_parts(category, lambda part: _annotated(part, types, clauses, next(tops)))
