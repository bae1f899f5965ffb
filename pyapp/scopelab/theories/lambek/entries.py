"""Lexical entries: each meaning is checked against its type, and tied to its word."""

from collections.abc import Mapping
from itertools import product
from math import prod
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.grammar.categories import Category, atoms, settled, subsumes
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.features import Declared, as_bindings, is_variable
from scopelab.grammar.lexicon import Definition, Match
from scopelab.logic import operators as op
from scopelab.logic.inference import constant_of
from scopelab.logic.names import letters_for, quantifies, uttered
from scopelab.logic.terms import Term
from scopelab.theories.lambek.frames import Sign
from scopelab.theories.lambek.notation import semantic_type

_MAX_INSTANCES = 64


class Template(NamedTuple):
    category: Category
    meaning: Term


def compile_definition(
    definition: Definition, names: Declarations, features: Declared, budget: Budget
) -> Template:
    """A definition without a meaning means its own stem."""
    category = names.category(definition.category)
    if prod(map(len, _variables(settled(category, {}), features).values())) > _MAX_INSTANCES:
        raise definition.category.error(f"its variables stand for over {_MAX_INSTANCES} types")
    type_ = semantic_type(category, names.types)
    if definition.meaning is None:
        return Template(category, constant_of(op.STEM, type_))
    return Template(category, names.meaning(definition.meaning, type_, budget))


def signs(
    matches: list[Match], templates: Mapping[Definition, Template], features: Declared
) -> list[Sign]:
    """The calculus has no variables, so a type with one stands for a type with each value."""
    quantifiers = [m.start for m in matches if quantifies(templates[m.entry.definition].meaning)]
    letters = letters_for(quantifiers)
    instances: dict[tuple[int, int, Category, Term], None] = {}
    for start, end, entry in matches:
        category, meaning = templates[entry.definition]
        category = settled(category, as_bindings(entry.features))
        meaning = uttered(meaning, entry.stem, start, letters.get(start, ""), entry.features)
        variables = _variables(category, features)
        for values in product(*variables.values()):
            instance = settled(category, dict(zip(variables, values, strict=True)))
            instances[start + 1, end + 1, instance, meaning] = None
    return [
        Sign(*specific)
        for specific in instances
        if not any(_covers(general, specific) for general in instances)
    ]


def _covers(
    general: tuple[int, int, Category, Term], specific: tuple[int, int, Category, Term]
) -> bool:
    """Whether `general` is `specific` with fewer features, so that it has all the same proofs."""
    is_alike = general[:2] == specific[:2] and general[3] == specific[3] and general is not specific
    return is_alike and subsumes(general[2], specific[2])


def _variables(category: Category, features: Declared) -> dict[str, tuple[str, ...]]:
    pairs = [pair for atom in atoms(category) for pair in atom.features]
    return {value: features[feature] for feature, value in pairs if is_variable(value)}
