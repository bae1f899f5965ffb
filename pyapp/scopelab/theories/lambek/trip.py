"""The semantic trip over the essential net (section 2.4), which gives the Curry-Howard term."""

from collections.abc import Callable

from scopelab.base.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.names import individual
from scopelab.logic.terms import Lam, Term, Var, call
from scopelab.theories.lambek.frames import Polar, Sign, Structure


def hypotheses(net: Structure) -> dict[Polar, str]:
    """The input part of each output division, with the name of its variable."""
    divisions = [
        node
        for sign in net.frame
        for node in sign.tree.nodes()
        if node.is_output and node.is_division
    ]
    return {node.second: individual(rank) for rank, node in enumerate(divisions)}


def semantic_trip(net: Structure, meaning: Callable[[Sign], Term], budget: Budget) -> Term:
    """Up through outputs, across axiom links, and down through inputs to a word or a variable."""
    partner = net.partners()
    signs = {sign.tree: sign for sign in net.frame}
    names = hypotheses(net)

    def up(node: Polar, bound: tuple[Polar, ...]) -> Term:
        budget.spend(3)
        if not node.parts:
            return down(partner[node], bound)
        if node.is_division:
            return Lam(up(node.first, (node.second, *bound)), names[node.second])
        return op.build(op.PAIR, up(node.first, bound), up(node.second, bound))

    def down(node: Polar, bound: tuple[Polar, ...]) -> Term:
        parent = node.parent
        if parent is None:
            return meaning(signs[node])
        if parent.is_output:
            return Var(bound.index(node))
        if parent.is_division:
            return call(down(parent, bound), up(parent.second, bound))
        return op.build(op.FIRST if node is parent.first else op.SECOND, down(parent, bound))

    return up(net.frame[0].tree, ())
