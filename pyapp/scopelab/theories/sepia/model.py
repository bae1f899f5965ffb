"""The linear model (4.1 and 4.2): the features of a parse, and the best parses."""

from collections import Counter
from collections.abc import Mapping

from scopelab.base.limits import Budget
from scopelab.chart.forest import Chart
from scopelab.theories.sepia.combinators import Edge, Sign, Step
from scopelab.theories.sepia.scheme.printer import write
from scopelab.theories.sepia.signatures import show_signature

_LONGEST_FEATURE = 90
# A feature stands between quotes in a grammar file.
_PLAIN = str.maketrans('"“”\n\t', "'''  ")
TIE = 1e-9


def feature(*parts: str) -> str:
    """A feature's name, in a form that a `weight` statement can hold."""
    return " ".join(" ".join(parts).translate(_PLAIN).split())[:_LONGEST_FEATURE].rstrip()


class Model:
    """Scores the items of one chart. `starts` are the tokens that begin a sentence."""

    def __init__(
        self,
        chart: Chart[Sign, Step],
        starts: set[int],
        weights: Mapping[str, float],
        budget: Budget,
    ) -> None:
        self._starts = starts
        self._weights = weights
        self._budget = budget
        self._best: dict[Edge, tuple[float, list[int]]] = {}
        self._local: dict[object, float] = {}
        # By token: the furthest end of the items that start there, and of those that start earlier.
        self._reach = [max(ends, default=0) for ends in chart.cells]
        self._earlier_reach = [0] * chart.length
        for start in range(1, chart.length):
            self._earlier_reach[start] = max(self._earlier_reach[start - 1], self._reach[start - 1])

    def score(self, root: Edge) -> float:
        """The score of the best derivation with `root` as its root."""
        return self._inside(root)[0] + self.weigh([_as_root(root)])

    def weigh(self, features: list[str]) -> float:
        return sum([self._weights.get(name, 0) for name in features])

    def best_step(self, item: Edge) -> tuple[Step, tuple[Edge, ...]]:
        step, _, premises = item.edges[self._inside(item)[1][0]]
        return step, premises

    def features(self, root: Edge) -> dict[str, float]:
        """The feature vector of the best derivation; where derivations tie, their mean."""
        known: dict[Edge, dict[str, float]] = {}

        def inside(item: Edge) -> dict[str, float]:
            if item not in known:
                tied = self._inside(item)[1]
                vector = known[item] = dict.fromkeys(self._contextual(item), 1.0)
                for step, _, premises in [item.edges[number] for number in tied]:
                    of_step = Counter(
                        _local(step, item.label, tuple([premise.label for premise in premises]))
                    )
                    parts: list[Mapping[str, float]] = [
                        of_step,
                        *[inside(premise) for premise in premises],
                    ]
                    for part in parts:
                        for name, count in part.items():
                            vector[name] = vector.get(name, 0) + count / len(tied)
            return known[item]

        return inside(root) | {_as_root(root): 1}

    def items_used(self, root: Edge) -> list[Step]:
        """The leaves of every derivation that ties for best."""
        leaves, pending = [], [root]
        for item in pending:
            for step, _, premises in [item.edges[number] for number in self._inside(item)[1]]:
                pending += [premise for premise in premises if premise not in pending]
                if not premises:
                    leaves.append(step)
        return leaves

    def _inside(self, item: Edge) -> tuple[float, list[int]]:
        """The best score, and the edges that reach it."""
        if item not in self._best:
            scores = []
            for step, _, premises in item.edges:
                self._budget.spend(5)
                key = step, item.label, tuple([premise.label for premise in premises])
                if key not in self._local:
                    self._local[key] = self.weigh(_local(*key)) if self._weights else 0
                scores.append(
                    self._local[key] + sum([self._inside(premise)[0] for premise in premises])
                )
            best = max(scores)
            tied = [number for number, score in enumerate(scores) if score > best - TIE]
            place = item.label.kind, *self._place(item)
            if place not in self._local:
                self._local[place] = self.weigh(self._contextual(item))
            self._best[item] = best + self._local[place], tied
        return self._best[item]

    def _contextual(self, item: Edge) -> list[str]:
        """The features of where an item stands, however it was derived."""
        signature = show_signature(item.label.signature)
        length, is_initial, is_subsumed = self._place(item)
        names = [f"length {length}"]
        if is_initial:
            names.append("initial")
        if is_subsumed:
            names.append("subsumed")
        return [f"{name} {signature}" for name in names]

    def _place(self, item: Edge) -> tuple[int, bool, bool]:
        """Its length, whether it begins a sentence, and whether a longer item covers it."""
        start, end = item.start, item.end
        return (
            end - start,
            start in self._starts,
            self._earlier_reach[start] >= end or self._reach[start] > end,
        )


def _as_root(item: Edge) -> str:
    return f"root {show_signature(item.label.signature)}"


def _local(step: Step, sign: Sign, premises: tuple[Sign, ...]) -> list[str]:
    """The features of one step, wherever it stands."""
    signature = show_signature(sign.signature)
    names = [f"signature {signature}", feature("semantics", write(sign.value, depth=1))]
    names += [f"child {show_signature(premise.signature)} of {signature}" for premise in premises]
    if step.rule:
        names.append(f"combinator {step.rule.name} {signature}")
    elif step.item:
        names.append(feature("pattern", step.item.name, "as", signature))
        names.append(feature("string", step.text.casefold(), "as", signature))
    return names
