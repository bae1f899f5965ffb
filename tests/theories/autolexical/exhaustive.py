"""Every tree and every combination, with the constraints counted from their definitions.

A tree is (category, terminal) or (category, first, second, whether they follow their rule's order).
"""

from functools import cache
from itertools import combinations, permutations, product

from scopelab.grammar.categories import filled, unify


def all_trees(level, rules, terminals):
    @cache
    def over(group):
        if len(group) == 1:
            return [(dict(group[0].categories)[level], group[0])]
        found = []
        for size in range(1, len(group)):
            for first in combinations(group, size):
                second = tuple(one for one in group if one not in first)
                for a, b, rule in product(over(first), over(second), rules):
                    bindings = unify(rule.daughters[0], a[0], {})
                    bindings = (
                        None if bindings is None else unify(rule.daughters[1], b[0], bindings)
                    )
                    if bindings is not None:
                        found.append(
                            (filled(rule.mother, bindings), a, b, first[0].start < second[0].start)
                        )
        return found

    return [tree for tree in over(tuple(terminals)) if tree[0].name == rules[0].mother.name]


def positions(tree):
    return frozenset([tree[1].start]) if len(tree) == 2 else positions(tree[1]) | positions(tree[2])


def branching(tree):
    return [] if len(tree) == 2 else [tree, *branching(tree[1]), *branching(tree[2])]


def constituents(tree, shared):
    return {
        positions(node) & shared for node in branching(tree) if len(positions(node) & shared) > 1
    }


def crossings(tree):
    """Over every order of joining sisters, and every place for each mother's branch."""

    def drawn(row, joins):
        if not joins:
            return 0
        parts = [positions(daughter) for daughter in joins[0][1:3]]
        if not all(part in row for part in parts):
            return 99
        a, b = sorted(map(row.index, parts))
        rest = [part for part in row if part not in parts]
        rows = [[*rest[:at], parts[0] | parts[1], *rest[at:]] for at in range(a, b)]
        return b - a - 1 + min(drawn(one, joins[1:]) for one in rows)

    row = [frozenset([position]) for position in sorted(positions(tree))]
    return min(drawn(row, joins) for joins in permutations(branching(tree)))


def best_pairings(rules, terminals, weights):
    """The least cost, and the constituents of each pairing that has it."""
    starts = sorted({one.start for one in terminals})
    word_order = {frozenset(starts[at:]) for at in range(len(starts) - 1)}
    costs, crossed = [], cache(crossings)
    for chosen in product(*[[one for one in terminals if one.start == start] for start in starts]):
        meaningful = [one for one in chosen if "function" in dict(one.categories)]
        syntaxes = all_trees("syntax", rules["syntax"], chosen)
        functions = all_trees("function", rules["function"], meaningful) if syntaxes else []
        for syntax, function in product(syntaxes, functions):
            whole, shared = positions(syntax), positions(function)
            cost = (
                weights["syntax-function"]
                * len(constituents(syntax, shared) ^ constituents(function, shared))
                + weights["word-order"] * len(constituents(syntax, whole) ^ word_order)
                + weights["precedence"] * sum(not node[3] for node in branching(syntax))
                + weights["contiguity"] * (crossed(syntax) + crossed(function))
            )
            shapes = (
                frozenset(constituents(syntax, whole)),
                frozenset(constituents(function, shared)),
            )
            costs.append((round(cost, 6), shapes))
    least = min([cost for cost, _ in costs], default=None)
    return least, {shapes for cost, shapes in costs if cost == least}
