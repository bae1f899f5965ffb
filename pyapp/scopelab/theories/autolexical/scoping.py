"""The scope trees for one pairing, best first, with their penalties."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.chart.derivations import nodes
from scopelab.grammar.preferences import (
    FUNCTION_SCOPE,
    LOCALITY,
    STRENGTH,
    SYNTAX_SCOPE,
    Contest,
    Preferences,
    Quantifier,
    negative_words,
    nonlocality,
    weakness,
)
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import Const, Term
from scopelab.logic.types import Type
from scopelab.theories.autolexical import trees
from scopelab.theories.autolexical.hierarchies import PROPOSITION, SCOPE, Rule
from scopelab.theories.autolexical.interpretation import Interpreter, Raising
from scopelab.theories.autolexical.left_corner import Forest
from scopelab.theories.autolexical.pairing import UNIT, Pairing, alignment_cost
from scopelab.theories.autolexical.trees import Terminal, Tree


class Scoped(NamedTuple):
    """A scope tree, with a contest for each quantifier that is in the scope of another."""

    tree: Tree
    contests: list[Contest]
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
        terminals = trees.terminals(pairing.function)
        negative = set().union(*[negative_words(terminal.meaning) for terminal in terminals])
        # By their own words, as the interpreter's arguments are.
        self._quantifiers: dict[int, Quantifier] = {}
        for own_words, argument in self.interpreter.arguments.items():
            start, end = trees.first_word(own_words), own_words.bit_length()
            if argument.quantifies and (name := preferences.class_of(sentence, start, end)):
                self._quantifiers[own_words] = Quantifier(start, name, start in negative)
        self._clauses = [
            trees.words(node)
            for node in nodes(pairing.function)
            if node.item.label.category.name == PROPOSITION
        ]
        words, weights = trees.words(pairing.function), preferences.weights
        alignments = [
            alignment_cost(tree, words, round(weights[name] * UNIT))
            for tree, name in zip(pairing, (SYNTAX_SCOPE, FUNCTION_SCOPE), strict=True)
        ]

        def cost(first: int, second: int) -> int | None:
            budget.spend(10)
            raising = self.interpreter.raising(first, second)
            if not raising:
                return None
            total = sum([alignment(first, second) or 0 for alignment in alignments])
            if isinstance(raising, Raising):
                contests = self._contests(raising, first | second)
                total += round(weakness(contests, preferences.strengths) * weights[STRENGTH] * UNIT)
                total += round(self._nonlocality(raising) * weights[LOCALITY] * UNIT)
            return total

        self._forest = Forest(SCOPE, rules, terminals, words, cost, budget)
        self.count = sum(root.count for root in self._forest.roots)

    def best_first(self) -> Iterator[Scoped]:
        """The best tree for each way that the quantifiers can land."""
        for tree in self._forest.trees(self._landings):
            raisings = self.interpreter.raisings(tree)
            contests = [
                contest
                for node, raising in raisings
                for contest in self._contests(raising, trees.words(node))
            ]
            penalties: dict[str, float] = {
                SYNTAX_SCOPE: len(trees.misaligned(self.pairing.syntax, tree)),
                FUNCTION_SCOPE: len(trees.misaligned(self.pairing.function, tree)),
                STRENGTH: weakness(contests, self._preferences.strengths),
                LOCALITY: sum([self._nonlocality(raising) for _, raising in raisings]),
            }
            yield Scoped(tree, contests, penalties | self._fixed)

    def _contests(self, raising: Raising, words: int) -> list[Contest]:
        """The raised quantifier against each other one among the `words` of its mother."""
        raised = self._quantifiers.get(raising.argument.own_words)
        if raised is None:
            return []
        return [
            raised.over(quantifier)
            for own_words, quantifier in self._quantifiers.items()
            if own_words & words and quantifier != raised
        ]

    def _nonlocality(self, raising: Raising) -> int:
        """A quantifier has left each clause that holds it, but not all of its landing site."""
        argument, site = raising
        if not argument.quantifies:
            return 0
        left = [
            clause for clause in self._clauses if clause & argument.own_words and site & ~clause
        ]
        return nonlocality(len(left))

    def _landings(self, step: Terminal | Rule, premises: list[Term]) -> Term:
        """A key that is equal for subtrees with one meaning, so that only the cheapest is kept.

        It spells the subtree's words, and then `site:order:words` for each quantifier that has
        landed. Where a name lands does not change the meaning, so it is left out.
        """
        if isinstance(step, Terminal):
            return Const(f"{step.words}")
        (first, *left), (second, *right) = [premise.key().split() for premise in premises]
        raising, landings = self.interpreter.raising(int(first), int(second)), left + right
        if isinstance(raising, Raising) and raising.argument.quantifies:
            order = sum([landing.startswith(f"{raising.site}:") for landing in landings])
            landings.append(f"{raising.site}:{order}:{raising.argument.own_words}")
        return Const(" ".join([str(int(first) | int(second)), *sorted(landings)]))
