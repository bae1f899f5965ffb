"""Signs, which label the items of a chart, and what is remembered of them between sentences."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple, TypeAlias

from scopelab.chart.derivations import Derivation
from scopelab.grammar.categories import (
    Atom,
    Category,
    apart,
    atoms,
    unify,
)
from scopelab.theories.towers import marking
from scopelab.theories.towers.combinators import Chain
from scopelab.theories.towers.lowering import (
    S,
    as_monadic,
    saturated,
)
from scopelab.theories.towers.marks import Marks
from scopelab.theories.towers.normal_form import (
    NO_HISTORY,
    History,
)
from scopelab.theories.towers.skeleton import Outline, outline, shape
from scopelab.theories.towers.words import Leaf, Variant


class Sign:
    """The label of a chart item. Signs are interned, so they compare by identity.

    A sentence with no pronoun, polarity item or other use for `marks` goes without them.
    """

    def __init__(self, category: Category, history: History, marks: Marks | None) -> None:
        self.category = category
        self.marks = marks
        self.history = history

    @cached_property
    def renamed(self) -> Category:
        return apart(self.category)

    @cached_property
    def shape(self) -> str:
        return shape(self.category)

    @cached_property
    def outline(self) -> Outline:
        return outline(self.category)

    @cached_property
    def clause_features(self) -> list[str]:
        return [
            name for atom in atoms(self.category) if atom.name == S for name, _ in atom.features
        ]


# Where an item's meaning comes from: a word, or a chain of rules.
Source: TypeAlias = Leaf | Chain
Consequence: TypeAlias = tuple[Sign, Source, int]
TowerDerivation: TypeAlias = Derivation[Sign, Source]


class Settings(NamedTuple):
    """A description that is de re may leave an island alone, even if the parse is not selective.

    A parse that `is_flat` is of skeletons.
    """

    has_normal_form: bool = True
    is_selective: bool = False
    raises_right_nodes: bool = True
    selects_descriptions: bool = False
    is_flat: bool = False


class Clauses(NamedTuple):
    """Which clauses are sentences; and the atoms whose types end in t, with their arities.

    `adjuncts` are the atoms that modify a verb, although the verb takes them as arguments.
    `tensed` are the goals and other such clauses, and `auxiliaries` those that an auxiliary makes.
    """

    goals: tuple[Atom, ...]
    conjoinable: Mapping[str, int]
    adjuncts: frozenset[str] = frozenset()
    tensed: tuple[Atom, ...] = ()
    auxiliaries: tuple[Atom, ...] = ()

    def is_adjunct(self, category: Category) -> bool:
        """Whether `category` is one, or will be once it has its arguments."""
        end = saturated(category)
        return isinstance(end, Atom) and end.name in self.adjuncts

    def is_sentence(self, category: Category) -> bool:
        return _is_one_of(self.goals, category)

    def is_tensed(self, category: Category) -> bool:
        """Whether `category` is such a clause, or will be one once it has its arguments."""
        return _is_one_of(self.tensed, saturated(category))

    def is_auxiliary(self, category: Category) -> bool:
        """It must have the features, and not just leave them open."""
        clause = saturated(category)
        return isinstance(clause, Atom) and any(
            [set(kind.features) <= set(clause.features) for kind in self.auxiliaries]
        )

    @property
    def properties(self) -> list[str]:
        return [name for name, arity in self.conjoinable.items() if arity == 1]


def _is_one_of(clauses: tuple[Atom, ...], category: Category) -> bool:
    return any([unify(clause, as_monadic(category, False), {}) is not None for clause in clauses])


class Memo:
    """What is known about signs under one setting of the switches. No result depends on it."""

    def __init__(self) -> None:
        self.signs: dict[tuple[Category, History, Marks | None], Sign] = {}
        self.words: dict[tuple[Variant, bool, Marks | None], Sign] = {}
        self.steps: dict[tuple[Category, Category], list[tuple[marking.Combination, int]]] = {}
        self.consequences: dict[tuple[object, ...], list[Consequence]] = {}

    def sign(
        self, category: Category, history: History = NO_HISTORY, marks: Marks | None = None
    ) -> Sign:
        key = category, history, marks
        return self.signs.get(key) or self.signs.setdefault(key, Sign(*key))
