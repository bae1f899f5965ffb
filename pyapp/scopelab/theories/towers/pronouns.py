"""The marks that words begin with. A pronoun has a sign for each word that it may go back to."""

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from scopelab.base.text import listed
from scopelab.grammar.categories import (
    Atom,
    Category,
    Slash,
    Tower,
    bottom,
    filled,
    levels,
    map_values,
)
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.features import Features
from scopelab.grammar.indices import Bearer
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.grammar.tokenizer import STOP, Sentence
from scopelab.grammar.words import assignment, name_of
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Lam, Term, Var, map_constants, operator, subterms
from scopelab.theories.towers.coarguments import NOBODY, PLAIN, REFLEXIVE, Argument
from scopelab.theories.towers.indexing import NO_INDICES, Indexing
from scopelab.theories.towers.lowering import NP, is_atom
from scopelab.theories.towers.marks import NEGATIVE, Effect, Functor, Marks, Need, agrees
from scopelab.theories.towers.registers import Register
from scopelab.theories.towers.state_set import is_set

# Values of features that are marks: a clause is negative, or a level stays in its clause.
NEG, LOCAL = "neg", "local"


class Pronoun(NamedTuple):
    name: str
    is_reflexive: bool
    agreement: tuple[Features, ...]


class Word(NamedTuple):
    """`guess` is the class and stem that an unknown word is tried with."""

    start: int
    end: int
    category: Category
    meaning: Term
    guess: tuple[str, str] | None = None
    marks: Marks | None = None


def read_pronouns(file: GrammarFile, names: Declarations, report: Report) -> dict[str, Pronoun]:
    """pronoun he/himself := NP[masc, sg], NP[human, sg]        (constants, and antecedents)"""
    found = {}
    for keyword, rest, _ in file.declarations:
        if keyword == "pronoun":
            with report.reading(rest):
                constants, written = assignment(rest, "pronoun he/himself := NP[masc]")
                plain, reflexive = constants.cut("/")
                atoms = [names.category(item) for item in written.items()]
                if not all(is_atom(atom, NP) for atom in atoms):
                    raise written.error("expected noun phrases, with the features of an antecedent")
                agreement = tuple([atom.features for atom in atoms if isinstance(atom, Atom)])
                for constant in filter(None, (plain, reflexive)):
                    found[name_of(constant)] = Pronoun(plain.text, constant is reflexive, agreement)
    return found


@lru_cache(maxsize=4096)
def unmarked(category: Category) -> Category:
    return map_values(category, lambda value: None if value in (NEG, LOCAL) else value)


class Marker:
    """`pronouns` has the positions of the pronouns, and `candidates` what makes noun phrases."""

    def __init__(
        self,
        words: list[Word],
        declared: Mapping[str, Pronoun],
        sentence: Sentence,
        is_selective: bool,
        indexing: Indexing = NO_INDICES,
    ) -> None:
        self.indexing = indexing
        self._words = words
        self._sentence = sentence
        self._pronoun = {
            word: declared[name] for word in words for name in _constants(word) if name in declared
        }
        self._declared = declared
        self.pronouns = sorted({word.start for word in self._pronoun})
        self.candidates = [
            word
            for word in words
            if _makes_noun_phrase(word.category)
            and not (word in self._pronoun and is_atom(word.category, NP))
        ]
        self._wanted = {
            candidate.start
            for word, pronoun in self._pronoun.items()
            for candidate in self._possible(word, pronoun)
        }
        results = [_final_level(word.category) for word in words]
        self._has_polarity = any(_has(NEG, result) for result in results)
        self._is_needed = (
            is_selective
            or bool(self._pronoun)
            or self._has_polarity
            or any(_has(LOCAL, result) for result in results)
            or any(word.key == STOP for word in sentence.words)
        )

    def signs(
        self, free: Collection[int], bound: Collection[int], lax: int = NOBODY
    ) -> Iterator[Word]:
        """Some pronouns may be `free`, and some `bound`. The `lax` one ignores co-arguments.

        For one that has an index, the index alone decides.
        """
        if indexed := self.indexing.indices.keys():
            free, bound = {*free} - indexed | self.indexing.free.keys(), {*bound} | indexed
        for word in self._words:
            plain = word._replace(category=unmarked(word.category))
            pronoun = self._pronoun.get(word)
            marks = self._marks(word) if self._is_needed else None
            if pronoun is None or marks is None:
                yield plain._replace(marks=marks)
                continue
            is_argument = is_atom(word.category, NP)
            if word.start in free and not pronoun.is_reflexive:
                own = frozenset([Argument(word.start)]) if is_argument else marks.arguments
                yield self._reading(plain, NOBODY)._replace(marks=marks._replace(arguments=own))
            # A reflexive can also go back to a free pronoun.
            earlier = [one for one in self._pronoun if one.start in free and one.start < word.start]
            alike = [
                one
                for one in earlier
                if self._pronoun[one].name == pronoun.name
                and self.indexing.allows(word.start, one.start, is_reflexive=True)
            ] * pronoun.is_reflexive
            possible = self._possible(word, pronoun) * (word.start in bound or pronoun.is_reflexive)
            for start, is_constant in dict.fromkeys(
                (one.start, is_atom(one.category, NP)) for one in possible + alike
            ):
                role = REFLEXIVE if pronoun.is_reflexive else PLAIN * (word.start != lax)
                needs = frozenset(
                    [] if is_constant else [Need(start, pronoun.name, pronoun.agreement)]
                )
                own = frozenset([Argument(start, role)]) if is_argument else marks.arguments
                yield self._reading(plain, start)._replace(
                    marks=marks._replace(needs=needs, arguments=own)
                )

    def as_bearers(self) -> dict[int, Bearer]:
        """The pronouns. Of *her* and *her own*, the longer counts."""
        words = sorted(self._pronoun, key=lambda word: word.end)
        return {one.start: Bearer(one.start, one.end, self._pronoun[one].name) for one in words}

    def is_reflexive(self, position: int) -> bool:
        return self._pronoun_at(position).is_reflexive

    def _pronoun_at(self, position: int) -> Pronoun:
        return next(one for word, one in self._pronoun.items() if word.start == position)

    def fits(self, position: int, features: Features) -> bool:
        """Whether the pronoun at `position` agrees with a noun phrase."""
        own = [one for word, one in self._pronoun.items() if word.start == position]
        return any(agrees(Need(NOBODY, "", one.agreement), features) for one in own)

    def fault(self) -> str:
        """Why there is no reading, though the categories combine."""
        needs = {
            f"“{self._sentence.phrase(word.start, word.end)}” needs {need}": None
            for word in self._words
            for need, applies in (
                (
                    "a negative word above it and to its left",
                    _has(NEG, _final_level(word.category)),
                ),
                (
                    "a co-argument to its left that agrees with it",
                    word in self._pronoun and self._pronoun[word].is_reflexive,
                ),
            )
            if applies
        }
        reason = listed(list(needs), "and") if needs else "a mark is never discharged"
        return f"The words combine, but {reason}."

    def _possible(self, word: Word, pronoun: Pronoun) -> list[Word]:
        """What comes later could never discharge the mark, so it is not tried."""
        need = Need(NOBODY, "", pronoun.agreement)
        return [
            one
            for one in self.candidates
            if one.end <= word.start and agrees(need, _known_features(one.category))
            if self.indexing.allows(word.start, one.start, pronoun.is_reflexive)
        ]

    def _reading(self, word: Word, antecedent: int) -> Word:
        def read(constant: Const) -> Term:
            spelling = self._sentence.words[word.start].key
            if antecedent == NOBODY and word.start in self.indexing.free:
                # *He_i* and *his_i* are one individual, and *he_j* is another.
                spelling = f"{self._pronoun_at(word.start).name}_{self.indexing.free[word.start]}"
            return (
                Register(spelling, word.start, antecedent)
                if constant.name in self._declared
                else constant
            )

        return word._replace(meaning=map_constants(word.meaning, read))

    def _marks(self, word: Word) -> Marks:
        category, level = word.category, _final_level(word.category)
        is_wanted = word.start in self._wanted and word in self.candidates
        index = word.start if is_wanted else NOBODY
        effect = Effect(
            index,
            _known_features(category) * is_wanted,
            needs=frozenset([NEGATIVE] * _has(NEG, level)),
            closes=_closes(word.meaning),
            licenses=self._has_polarity and _has(NEG, level and level.scope),
            is_local=_has(LOCAL, level),
        )
        top, functor = levels(category), bottom(category)
        head = effect if level and (not top or top[0] is not level) else None
        if head and top:
            licenses = self._has_polarity and _has(NEG, top[0].scope)
            effect = Effect(index, licenses=licenses, is_restrictor=True)
        wants_negative = isinstance(functor, Slash) and _has(NEG, functor.argument)
        hides = any(operator(part) == op.IOTA for part in subterms(word.meaning))
        inner = Effect(closes=effect.closes, is_local=effect.is_local)
        return Marks(
            tuple([(inner,) if place else (effect,) for place in range(len(top))]),
            arguments=frozenset([Argument(index)] * _makes_noun_phrase(category)),
            functor=Functor(
                wants_negative, _is_conditional(word.meaning), (), head, hides and bool(head)
            ),
            inside=frozenset([index] * (is_wanted and bool(level))),
            is_discourse=self._sentence.words[word.start].key == STOP,
        )


def _constants(word: Word) -> list[str]:
    return [part.name for part in subterms(word.meaning) if isinstance(part, Const)]


def _final_level(category: Category) -> Tower | None:
    """The tower that a word is or gives: for a determiner, that of its noun phrase."""
    if isinstance(category, Slash):
        return _final_level(category.result)
    if isinstance(category, Tower):
        return category.result if isinstance(category.result, Tower) else category
    return None


def _noun_phrase(category: Category) -> Category:
    level = _final_level(category)
    return bottom(level) if level else category


def _makes_noun_phrase(category: Category) -> bool:
    return is_atom(_noun_phrase(category), NP)


def _known_features(category: Category) -> Features:
    made = _noun_phrase(category)
    return filled(made, {}).features if isinstance(made, Atom) else ()


def _has(mark: str, category: Category | None) -> bool:
    """A tower has the marks of its result."""
    if isinstance(category, Tower):
        return _has(mark, category.result)
    return isinstance(category, Atom) and mark in dict(category.features).values()


def _body(meaning: Term) -> tuple[Term, int]:
    binders = 0
    while isinstance(meaning, Lam):
        meaning, binders = meaning.body, binders + 1
    return meaning, binders


def _closes(meaning: Term) -> bool:
    """Anything but an indefinite's sequence, or a continuation that is simply applied."""
    body, _ = _body(meaning)
    return (
        isinstance(body, App)
        and bool(operator(body))
        and not (operator(body) == op.BIND and is_set(body.args[0]))
    )


def _is_conditional(meaning: Term) -> bool:
    """Whether the first argument is the antecedent of →."""
    body, binders = _body(meaning)
    if isinstance(body, App) and operator(body) == op.UNIT:
        body = body.args[0]
    return (
        isinstance(body, App) and operator(body) == op.IMPLIES and body.args[0] == Var(binders - 1)
    )
