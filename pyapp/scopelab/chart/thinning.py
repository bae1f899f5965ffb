"""Keeps only the lightest derivations of an item, where each word has a weight.

If *walked* weighs 0 as an intransitive and 3 as a transitive, *Ada walked every day* has
derivations of weight 0 and of weight 3, and the second kind is dropped. Weights add up, so the
lightest whole has only lightest parts, and each item can be thinned on its own.
"""

from collections.abc import Callable

from scopelab.chart.forest import Item, Label, Step


def lightest(
    goal: Item[Label, Step], weight: Callable[[Step, tuple[Item[Label, Step], ...]], int]
) -> Item[Label, Step]:
    """A copy of `goal`. `weight` says what a step adds to the weights of its premises."""
    done: dict[Item[Label, Step], tuple[Item[Label, Step], int]] = {}

    def thinned(item: Item[Label, Step]) -> tuple[Item[Label, Step], int]:
        if item not in done:
            totals = [
                weight(step, premises) + sum([thinned(premise)[1] for premise in premises])
                for step, _, premises in item.edges
            ]
            copy: Item[Label, Step] = Item(item.label, item.start, item.end)
            least = min(totals)
            for (step, cost, premises), total in zip(item.edges, totals, strict=True):
                if total == least:
                    copy.add(step, cost, tuple([done[premise][0] for premise in premises]))
            done[item] = copy, least
        return done[item]

    copy = thinned(goal)[0]
    done.clear()  # the nested function is a cycle, which would keep the whole chart alive
    return copy


def items_under(goal: Item[Label, Step]) -> list[Item[Label, Step]]:
    """Each item that some derivation of `goal` has, once."""
    items, seen = [goal], {goal}
    for item in items:
        for _, _, premises in item.edges:
            items += [premise for premise in premises if premise not in seen]
            seen.update(premises)
    return items
