"""The scope trees for one pairing, best first, with their penalties."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.grammar.preferences import FUNCTION_SCOPE, STRENGTH, SYNTAX_SCOPE, Preferences
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import Const, Term
from scopelab.logic.types import Type
from scopelab.theories.autolexical import trees
from scopelab.theories.autolexical.hierarchies import SCOPE, Rule
from scopelab.theories.autolexical.interpretation import Interpreter, Raising
from scopelab.theories.autolexical.left_corner import Forest
from scopelab.theories.autolexical.pairing import UNIT, Pairing, alignment_cost
from scopelab.theories.autolexical.trees import Terminal, Tree


class Scoped(NamedTuple):
    """`pairs` has the classes of each two quantifiers of which the first outscopes the second."""

    tree: Tree
    pairs: list[tuple[str, str]]
    penalties: dict[str, float]


class Scoping:
    """`count` is the number of scope trees that fit the function-argument structure."""

    def __init__(
        self,
        pairing: Pairing,
        rules: Sequence[Rule],
        types: dict[str, Type],
        preferences: Preferences,
        sentence: Sentence,
        budget: Budget,
    ) -> None:
        self.pairing = pairing
        self.interpreter = Interpreter(pairing.function, types, budget)
        self._preferences = preferences
        self._fixed = pairing.penalties(budget)
        self._classes = {}
        for own, argument in self.interpreter.arguments.items():
            phrase = trees.first_word(own), own.bit_length()
            if argument.quantifies and (name := preferences.class_of(sentence, *phrase)):
                self._classes[own] = name
        words, weights = trees.words(pairing.function), preferences.weights
        aligned = [
            alignment_cost(tree, words, round(weights[name] * UNIT))
            for tree, name in zip(pairing, (SYNTAX_SCOPE, FUNCTION_SCOPE), strict=True)
        ]

        def cost(first: int, second: int) -> int | None:
            budget.spend(10)
            raising = self.interpreter.raising(first, second)
            if not raising:
                return None
            weakness = preferences.weakness(self._pairs(raising, first | second))
            return sum([one(first, second) or 0 for one in aligned]) + round(
                weakness * weights[STRENGTH] * UNIT
            )

        self._forest = Forest(SCOPE, rules, trees.terminals(pairing.function), words, cost, budget)
        self.count = sum(root.count for root in self._forest.roots)

    def best_first(self) -> Iterator[Scoped]:
        for tree in self._forest.trees(self._landings):
            raisings = self.interpreter.raisings(tree)
            pairs = [pair for node, one in raisings for pair in self._pairs(one, trees.words(node))]
            penalties: dict[str, float] = {
                SYNTAX_SCOPE: len(trees.misaligned(self.pairing.syntax, tree)),
                FUNCTION_SCOPE: len(trees.misaligned(self.pairing.function, tree)),
                STRENGTH: self._preferences.weakness(pairs),
            }
            yield Scoped(tree, pairs, penalties | self._fixed)

    def _pairs(self, raising: Raising | bool, words: int) -> list[tuple[str, str]]:
        if not isinstance(raising, Raising) or raising.argument.own not in self._classes:
            return []
        own = raising.argument.own
        return [
            (self._classes[own], name)
            for its, name in self._classes.items()
            if its & words and its != own
        ]

    def _landings(self, step: Terminal | Rule, premises: list[Term]) -> Term:
        """The words, and where each quantifier has landed. Where a name lands is no matter."""
        if isinstance(step, Terminal):
            return Const(f"{step.words}")
        (first, *left), (second, *right) = [premise.key().split() for premise in premises]
        raising, landings = self.interpreter.raising(int(first), int(second)), left + right
        if isinstance(raising, Raising) and raising.argument.quantifies:
            order = sum([one.startswith(f"{raising.site}:") for one in landings])
            landings.append(f"{raising.site}:{order}:{raising.argument.own}")
        return Const(" ".join([str(int(first) | int(second)), *sorted(landings)]))
