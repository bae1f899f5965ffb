"""How function-argument structure and operator scope together give a meaning (section 1).

The two fit when they differ only in where the arguments stand, and each argument has its own
place in its scope. An argument's *own* words are those that are in no argument inside it; the
whole sentence has own words likewise.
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
    """`host` are the own words of the predicate that takes it."""

    tree: Tree
    own_words: int
    host: int
    quantifies: bool


class Raising(NamedTuple):
    """An argument, and the own words of the sister that it takes scope over."""

    argument: Argument
    site: int


class Interpreter:
    def __init__(self, function: Tree, types: dict[str, Type], budget: Budget) -> None:
        self.arguments: dict[int, Argument] = {}
        self._function = function
        self._types = types
        self._budget = budget
        # Own words, outermost first; and the highest node with each set of them.
        self._regions: list[int] = []
        self._sites: dict[int, Tree] = {}
        pending = [function]
        for top in pending:
            own = self._own(top, top)
            self._regions.append(own)
            self._survey(top, top, own, own, pending)

    def raising(self, first: int, second: int) -> Raising | bool:
        """Whether two constituents of scope can be sisters; or the raising, if it is one."""
        regions = [next(own for own in self._regions if own & part) for part in (first, second)]
        if regions[0] == regions[1]:
            # A name has no scope, so it does not wait while its predicate grows.
            both = first | second
            is_waiting = [
                not one.quantifies
                and not one.own_words & both
                and one.host in (first & regions[0], second & regions[0])
                for one in self.arguments.values()
            ]
            return both & regions[0] in self._sites and not any(is_waiting)
        for phrase, sister, own, other in (
            (first, second, *regions),
            (second, first, *regions[::-1]),
        ):
            argument = self.arguments.get(own)
            if argument and phrase & own == own and sister & argument.host == argument.host:
                site = sister & other
                return self._is_site(self._sites[site]) and Raising(argument, site)
        return False

    def raisings(self, scope: Tree) -> list[tuple[Tree, Raising]]:
        """Outermost first."""
        found = [
            (node, self.raising(*map(words, node.premises)))
            for node in nodes(scope)
            if node.premises
        ]
        return [(node, raising) for node, raising in found if isinstance(raising, Raising)]

    def meanings(
        self, scope: Tree, budget: Budget, is_reduced: bool = True
    ) -> list[tuple[Tree, Term]]:
        """The meaning of each node of function-argument structure, with the whole last."""
        landed: dict[Tree, list[Argument]] = {}
        for _, (argument, site) in reversed(self.raisings(scope)):
            landed.setdefault(self._sites[site], []).append(argument)
        found = []

        def applied(function: Term, args: Sequence[Term]) -> Term:
            return apply(function, args, budget) if is_reduced else call(function, *args)

        def meaning(tree: Tree) -> Term:
            if isinstance(tree.step, Terminal):
                term = tree.step.meaning
            else:
                assert tree.step.meaning is not None
                parts = [
                    _variable(one) if _is_argument(one) else meaning(one) for one in tree.premises
                ]
                term = applied(tree.step.meaning, parts)
            arity = len(split(self._types[tree.item.label.category.name])[0])
            for argument in landed.get(tree, ()):
                body = applied(shift(term, arity), [Var(n) for n in reversed(range(arity))])
                bound = Lam(bound_at(shift(body, 1), _variable(argument.tree), 0))
                term = applied(meaning(argument.tree), [bound])
                for _ in range(arity):
                    term = Lam(term)
            found.append((tree, term))
            return term

        meaning(self._function)
        return found

    def _own(self, tree: Tree, top: Tree) -> int:
        if tree is not top and _is_argument(tree):
            return 0
        return sum([self._own(one, top) for one in tree.premises]) if tree.premises else words(tree)

    def _is_site(self, tree: Tree) -> bool:
        """Whether it is a proposition, or a relation among individuals."""
        arguments, result = split(self._types[tree.item.label.category.name])
        return result == T and all([one == E for one in arguments])

    def _survey(self, tree: Tree, top: Tree, own: int, host: int, pending: list[Tree]) -> None:
        if tree is not top and _is_argument(tree):
            its = self._own(tree, tree)
            leaves = [one.step for one in nodes(tree) if isinstance(one.step, Terminal)]
            head = next(leaf for leaf in leaves if leaf.words & its)
            self.arguments[its] = Argument(tree, its, host, quantifies(head.meaning))
            pending.append(tree)
            return
        self._budget.spend(5)
        self._sites.setdefault(words(tree) & own, tree)
        host = (words(tree) & own if self._is_site(tree) else 0) or host
        for premise in tree.premises:
            self._survey(premise, top, own, host, pending)


def _is_argument(tree: Tree) -> bool:
    return tree.item.label.category.name == ARGUMENT


def _variable(argument: Tree) -> Free:
    return Free(f"x{first_word(words(argument)) + 1}")
