"""Autolexical scoring for any theory's readings, from their scope trees alone.

Other theories have no syntax tree to align a reading with, so their first reading, which has
surface scope, stands in for it. Take *some patient paid each doctor*. A constituent is a
scope-taking word with all that is in its scope, so surface scope has {some, each} and {each}, and
inverse scope has {some, each} and {some}. Two constituents are in one tree only: a penalty of 2.
"""

from scopelab.base.text import Run, signed
from scopelab.explain.referents import STATE, binds_an_event
from scopelab.explain.scope import ScopeTree
from scopelab.figures.shapes import Bar, Box, Figure, Table, Text
from scopelab.grammar.preferences import (
    FUNCTION_SCOPE,
    LOCALITY,
    STRENGTH,
    SYNTAX_SCOPE,
    Contest,
    Preferences,
    Quantifier,
    Ranking,
    negative_words,
    nonlocality,
    weakness,
)
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_opaque
from scopelab.logic.terms import operator, subterms, word_of


def ranking(tree: ScopeTree, surface: ScopeTree, preferences: Preferences) -> Ranking:
    """The penalties and score of the reading with `tree`, given the reading with surface scope."""
    scopes, surface_scopes = tree.domains(), surface.domains()
    shared = {word for word, _ in scopes} & {word for word, _ in surface_scopes}
    misaligned = len(_constituents(scopes, shared) ^ _constituents(surface_scopes, shared))
    clauses, surface_clauses = _clauses_around(tree), _clauses_around(surface)
    clauses_left = [surface_clauses.get(word, set()) - clauses[word] for word in clauses]
    return preferences.ranking(
        {
            SYNTAX_SCOPE: misaligned,
            FUNCTION_SCOPE: misaligned,
            STRENGTH: weakness(_contests(tree, preferences), preferences.strengths),
            LOCALITY: sum([nonlocality(len(left)) for left in clauses_left]),
        }
    )


def _constituents(
    domains: list[tuple[int, frozenset[int]]], shared: set[int]
) -> set[frozenset[int]]:
    return {(below | {word}) & shared for word, below in domains if word in shared}


def _contests(tree: ScopeTree, preferences: Preferences) -> list[Contest]:
    """One for each two quantifiers with strengths, of which one is in the scope of the other."""
    domains, negative = tree.domains(), negative_words(tree.formula)
    quantifiers = {
        word: Quantifier(word, strength_class, word in negative)
        for word, _ in domains
        if (strength_class := preferences.class_of(tree.sentence, *tree.phrases[word]))
    }
    pairs = {(wider, narrower) for wider, below in domains for narrower in below}
    return [
        quantifiers[wider].over(quantifiers[narrower])
        for wider, narrower in sorted(pairs)
        if wider in quantifiers and narrower in quantifiers
    ]


def _clauses_around(tree: ScopeTree) -> dict[int, set[int]]:
    """For each quantifier, the clause-taking words such as *want* that have it in their scope."""
    domains = tree.domains()
    parts = [part for part in subterms(tree.formula) if not binds_an_event(part)]
    binders = {word_of(part) for part in parts if operator(part) in op.BINDERS}
    clause_takers = {word_of(part) for part in parts if is_opaque(part) and operator(part) != STATE}
    return {
        quantifier: {
            word for word, below in domains if word in clause_takers and quantifier in below
        }
        for quantifier, _ in domains
        if quantifier in binders - clause_takers
    }


def penalty_table(ranked: Ranking) -> Figure:
    """A row for each constraint, with a bar for what it costs."""
    costs = {name: penalty * ranked.weights[name] for name, penalty in ranked.penalties.items()}
    # One scale serves most readings, so that their bars can be compared.
    full = max(5, *costs.values())
    rows: list[tuple[Box, ...]] = [
        (
            Text((Run(name),)),
            *[
                Text((Run(signed(number)),))
                for number in (ranked.penalties[name], ranked.weights[name], cost)
            ],
            Bar(cost / full),
        )
        for name, cost in costs.items()
    ]
    table = Table(("Constraint", "Penalty", "Weight", "Cost", "In proportion"), tuple(rows))
    return Figure(
        table, "Penalties", f"The score, {signed(ranked.score)}, is 0 less all the costs."
    )
