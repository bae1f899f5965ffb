"""The constants that an answer may use: how they may be spelt, and their types.

>>> from scopelab.logic.reader import read_term
>>> glossary = Glossary().about([read_term("∃x[cat(x) ∧ feed(john, x)]")])
>>> glossary.constant("Feeds'").name, [word.name for word in glossary.with_initial("j", False)]
('feed', ['john'])
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from scopelab.base.errors import ReadError
from scopelab.base.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.student.checking import ANY, Checker
from scopelab.logic.terms import Const, Free, Term, respelt, subterms
from scopelab.logic.types import BASIC_NAMES, Basic, E, T, Type, function, split

_ENDINGS = ("s", "es", "d", "ed", "ing")
_WORD_BREAK = re.compile(r"(?<=.)_(?=.)|(?<=[a-z])(?=[A-Z])")


class Listing(NamedTuple):
    """The types that a lexicon gives a constant.

    Mostly love(x, y) is love(y)(x). But a constant that `is_curried` is its word's whole meaning,
    and so takes its arguments in the order in which they are written.
    """

    types: Sequence[Type] = ()
    is_curried: bool = False


class Glossary(NamedTuple):
    """The constants `at_hand` are those of the right answers, and `uses` has their types there.

    A grammar adds its `abbreviations`, its `basic` types, the `stems` of any form of a word, the
    `listing` of any stem, and the force of its `modals`.
    """

    abbreviations: Mapping[str, Term] = {}
    basic: Sequence[str] = BASIC_NAMES
    stems: Callable[[str], Sequence[str]] = lambda _: ()
    listing: Callable[[str], Listing] = lambda _: Listing()
    modals: Mapping[str, str] = {}
    is_intensional: bool = False
    at_hand: Mapping[str, Const] = {}  # by each spelling, in lower case
    uses: Mapping[str, Sequence[Type]] = {}

    def about(
        self, terms: Iterable[Term], type_: Type = T, words: Sequence[str] = ()
    ) -> "Glossary":
        """With the constants of some `terms` of one type. Each may also be spelt as its word."""
        terms = list(terms)
        parts = [part for term in terms for part in subterms(term) if isinstance(part, Const)]
        constants = [part for part in parts if _is_a_word(part)]
        # A word may give a tense as well as its stem, and the stem is the one with features.
        constants.sort(key=lambda constant: bool(constant.features))
        at_hand = {
            words[constant.word]: constant
            for constant in constants
            if constant.word is not None and constant.word < len(words)
        }
        at_hand |= {constant.name.lower(): constant for constant in constants}
        at_hand |= {constant.name: constant for constant in constants}  # *sie* beside *Sie*
        uses = {name: list(types) for name, types in self.uses.items()}
        for term in terms:
            for name, kind in constants_in(term, type_):
                uses.setdefault(name, []).append(kind)
        return self._replace(
            at_hand={**self.at_hand, **at_hand},
            uses=uses,
            is_intensional=self.is_intensional or any([part.name == op.DOWN for part in parts]),
        )

    def for_any_theory(self) -> "Glossary":
        """*Try* may take a clause, a property or an intension, since theories differ on that."""
        return self._replace(
            uses={name: list(map(_loosened, types)) for name, types in self.uses.items()}
        )

    def constant(self, typed: str) -> Const:
        """What is meant by a name in any letter case, with or without a prime, and in any form."""
        known = self._known(typed)
        if known:
            return respelt(known, known.name, None)
        name = typed.rstrip("'′")
        prime = op.PRIME if self.is_intensional and name != typed else ""
        if not self.listing(name).types:
            stems = self.stems(name.lower())
            name = name.lower() if name.lower() in stems else next(iter(stems), name)
        return Const(op.constant_name(name) + prime)

    def is_at_hand(self, typed: str) -> bool:
        return self._known(typed) is not None

    def knows(self, typed: str) -> bool:
        return self.is_at_hand(typed) or bool(self.stems(typed.lower()))

    def with_initial(self, letter: str, is_applied: bool) -> list[Const]:
        """The names at hand that begin so; or the predicates, if the letter `is_applied`."""
        return [
            self.constant(name)
            for name, types in self.uses.items()
            if name.lower().startswith(letter.lower()) and op.PRIME not in name
            if any([bool(split(type_)[0]) if is_applied else type_ == E for type_ in types])
        ]

    def types_of(self, name: str) -> list[Type]:
        """For one number of arguments, the uses at hand overrule the lexicon."""
        at_hand = self.uses.get(name, ())
        arities = {len(split(type_)[0]) for type_ in at_hand}
        listed = [
            type_ for type_ in self.listing(name).types if len(split(type_)[0]) not in arities
        ]
        return [*at_hand, *listed]

    def takes_objects_first(self, name: str) -> bool:
        is_montagues = name.endswith(op.PRIME) or name + op.PRIME in self.uses
        return bool(self.types_of(name)) and not (is_montagues or self.listing(name).is_curried)

    def modal(self, force: str) -> Const | None:
        """The one word at hand that □ or ◇ could stand for, as the `force` is all or some."""
        words = [name for name in self.uses if self.modals.get(name) == force]
        return self.constant(words[0]) if len(words) == 1 else None

    def _stems_of(self, word: str) -> list[str]:
        guessed = [word.removesuffix(ending) for ending in _ENDINGS if len(word) > 3]
        return [word, op.constant_name(word), *(self.stems(word) or guessed)]

    def _known(self, typed: str) -> Const | None:
        if (exact := self.at_hand.get(typed)) and exact.name == typed and not typed.islower():
            return exact
        name = typed.rstrip("'′").lower()
        # In talks_to and TalksTo, the first word has the ending.
        first, *rest = _WORD_BREAK.split(typed.rstrip("'′"))
        forms = self._stems_of(name)
        forms += ["_".join([stem, *rest]) for stem in self._stems_of(first.lower()) if rest]
        primes = (op.PRIME, "") if typed.endswith(("'", "′")) else ("", op.PRIME)
        spellings = [form.lower() + prime for form in forms for prime in primes]
        return next((self.at_hand[each] for each in spellings if each in self.at_hand), None)


def constants_in(term: Term, type_: Type) -> list[tuple[str, Type]]:
    """The type of each constant in a `term` of that type. There are none if it has no type."""
    checker = Checker(Glossary(), Budget(1))
    with suppress(ReadError):
        checker.whole(term, type_)
        return checker.types_found()
    return []


def _is_a_word(constant: Const) -> bool:
    return not (
        constant.name in op.ARITY or constant.name.isdecimal() or isinstance(constant, Free)
    )


def _loosened(type_: Type) -> Type:
    arguments, result = split(type_)
    kept = [part if isinstance(part, Basic) and part != T else ANY for part in arguments]
    return function(*kept, result)
