"""How function-argument structure and operator scope together give a meaning (section 1).

The two fit when they differ only in where the arguments stand, and each argument has its predicate
in its scope. Take *an author of every poem sings*:

    function-argument structure   [[an [author [every poem]]] sings]
    a scope tree that fits        [[every poem] [[an author] sings]]

An argument's *own words* are those that are in no argument inside it: *every poem* and *an author*.
The whole sentence has own words likewise: *sings*. These sets are the *regions*. Within a region,
the scope tree must branch as the function-argument structure does. Where it joins two regions, that
is a *raising* of an argument over a *site*. Here both arguments are raised over *sings*.
"""

from collections.abc import Sequence
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.chart.derivations import nodes
from scopelab.logic.names import quantifies
from scopelab.logic.reduction import apply
from scopelab.logic.terms import Free, Lam, Term, Var, bound_at, call, shift
from scopelab.logic.types import E, T, Type, split
from scopelab.theories.autolexical.hierarchies import ARGUMENT
from scopelab.theories.autolexical.trees import Terminal, Tree, first_word, words


class Argument(NamedTuple):
    """An argument phrase. `host` has the own words of the predicate that takes it."""

    tree: Tree
    own_words: int
    host: int
    quantifies: bool


class Raising(NamedTuple):
    """An argument, and the own words of the sister that it takes scope over."""

    argument: Argument
    site: int


class Interpreter:
    """For one function-argument structure. Its `arguments` go by their own words."""

    def __init__(self, function: Tree, types: dict[str, Type], budget: Budget) -> None:
        self.arguments: dict[int, Argument] = {}
        self._function = function
        self._types = types
        self._budget = budget
        # The regions, outermost first; and for each part of a region, the highest node over it.
        self._regions: list[int] = []
        self._sites: dict[int, Tree] = {}
        pending = [function]
        for top in pending:
            region = self._own_words(top, top)
            self._regions.append(region)
            self._survey(top, top, region, region, pending)

    def raising(self, first: int, second: int) -> Raising | bool:
        """Whether two constituents of scope can be sisters; or the raising, if it is one."""
        regions = [
            next(region for region in self._regions if region & part) for part in (first, second)
        ]
        if regions[0] == regions[1]:
            # A name has no scope, so it does not wait while its predicate grows.
            both = first | second
            is_waiting = [
                not argument.quantifies
                and not argument.own_words & both
                and argument.host in (first & regions[0], second & regions[0])
                for argument in self.arguments.values()
            ]
            return both & regions[0] in self._sites and not any(is_waiting)
        for phrase, sister, phrase_region, sister_region in (
            (first, second, *regions),
            (second, first, *regions[::-1]),
        ):
            argument = self.arguments.get(phrase_region)
            if (
                argument
                and phrase & phrase_region == phrase_region
                and sister & argument.host == argument.host
            ):
                site = sister & sister_region
                return self._is_site(self._sites[site]) and Raising(argument, site)
        return False

    def raisings(self, scope: Tree) -> list[tuple[Tree, Raising]]:
        """The nodes of `scope` that raise an argument, outermost first."""
        joins = [
            (node, self.raising(*map(words, node.premises)))
            for node in nodes(scope)
            if node.premises
        ]
        return [(node, raising) for node, raising in joins if isinstance(raising, Raising)]

    def meanings(
        self, scope: Tree, budget: Budget, is_reduced: bool = True
    ) -> list[tuple[Tree, Term]]:
        """The meaning of each node of function-argument structure, with the whole last."""
        landed: dict[Tree, list[Argument]] = {}
        for _, (argument, site) in reversed(self.raisings(scope)):
            landed.setdefault(self._sites[site], []).append(argument)
        composed = []

        def applied(function: Term, args: Sequence[Term]) -> Term:
            return apply(function, args, budget) if is_reduced else call(function, *args)

        def meaning(tree: Tree) -> Term:
            if isinstance(tree.step, Terminal):
                term = tree.step.meaning
            else:
                assert tree.step.meaning is not None
                parts = [
                    _variable(daughter) if _is_argument(daughter) else meaning(daughter)
                    for daughter in tree.premises
                ]
                term = applied(tree.step.meaning, parts)
            arity = len(split(self._types[tree.item.label.category.name])[0])
            for argument in landed.get(tree, ()):
                body = applied(shift(term, arity), [Var(n) for n in reversed(range(arity))])
                bound = Lam(bound_at(shift(body, 1), _variable(argument.tree), 0))
                term = applied(meaning(argument.tree), [bound])
                for _ in range(arity):
                    term = Lam(term)
            composed.append((tree, term))
            return term

        meaning(self._function)
        return composed

    def _own_words(self, tree: Tree, top: Tree) -> int:
        """The words of `tree` that are in the region of `top`."""
        if tree is not top and _is_argument(tree):
            return 0
        return (
            sum([self._own_words(daughter, top) for daughter in tree.premises])
            if tree.premises
            else words(tree)
        )

    def _is_site(self, tree: Tree) -> bool:
        """Whether it is a proposition, or a relation among individuals."""
        arguments, result = split(self._types[tree.item.label.category.name])
        return result == T and all([argument == E for argument in arguments])

    def _survey(self, tree: Tree, top: Tree, region: int, host: int, pending: list[Tree]) -> None:
        """Note the sites in the region of `top`, and put the arguments met on `pending`."""
        if tree is not top and _is_argument(tree):
            own_words = self._own_words(tree, tree)
            leaves = [node.step for node in nodes(tree) if isinstance(node.step, Terminal)]
            head = next(leaf for leaf in leaves if leaf.words & own_words)
            self.arguments[own_words] = Argument(tree, own_words, host, quantifies(head.meaning))
            pending.append(tree)
            return
        self._budget.spend(5)
        self._sites.setdefault(words(tree) & region, tree)
        host = (words(tree) & region if self._is_site(tree) else 0) or host
        for premise in tree.premises:
            self._survey(premise, top, region, host, pending)


def _is_argument(tree: Tree) -> bool:
    return tree.item.label.category.name == ARGUMENT


def _variable(argument: Tree) -> Free:
    return Free(f"x{first_word(words(argument)) + 1}")
