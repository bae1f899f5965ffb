"""Autolexical scoring for any theory's readings, from their scope trees alone."""

from scopelab.base.text import Run, signed
from scopelab.explain.scope import ScopeTree
from scopelab.figures.shapes import Bar, Box, Figure, Table, Text
from scopelab.grammar.preferences import (
    FUNCTION_SCOPE,
    STRENGTH,
    SYNTAX_SCOPE,
    Preferences,
    Ranking,
)


def ranking(tree: ScopeTree, surface: ScopeTree, preferences: Preferences) -> Ranking:
    """The tree of `surface` scope stands in for syntax and function-argument structure."""
    mine, theirs = tree.domains(), surface.domains()
    shared = {word for word, _ in mine} & {word for word, _ in theirs}
    first, second = [
        {(below | {word}) & shared for word, below in one if word in shared}
        for one in (mine, theirs)
    ]
    classes = {word: preferences.class_of(tree.sentence, *tree.phrases[word]) for word, _ in mine}
    pairs = [
        (high, low)
        for word, under in dict.fromkeys(
            [(word, under) for word, below in mine for under in sorted(below)]
        )
        if (high := classes[word]) and (low := classes[under])
    ]
    misaligned = len(first ^ second)
    return preferences.ranking(
        {
            SYNTAX_SCOPE: misaligned,
            FUNCTION_SCOPE: misaligned,
            STRENGTH: preferences.weakness(pairs),
        }
    )


def penalty_table(ranked: Ranking) -> Figure:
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
