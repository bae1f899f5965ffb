"""T1 to T17: the translation of a tree into intensional logic, and the steps that reduce it."""

from collections.abc import Iterator, Mapping
from typing import TypeAlias

from scopelab.base.limits import Budget
from scopelab.chart.derivations import Derivation, nodes
from scopelab.grammar.categories import Atom
from scopelab.grammar.lexicon import Entry
from scopelab.logic import operators as op
from scopelab.logic.names import uttered
from scopelab.logic.reduction import apply, normalise
from scopelab.logic.stepping import reductions
from scopelab.logic.terms import (
    Const,
    Free,
    Lam,
    Term,
    bound_at,
    call,
    map_constants,
    map_subterms,
    substitute,
    subterms,
)
from scopelab.theories.ptq.fragment import Fragment
from scopelab.theories.ptq.postulates import simplifications
from scopelab.theories.ptq.rules import BOUND, Literal, Postulate
from scopelab.theories.ptq.substitution import Application, Leaf, Node, Placeholder, Variable

Tree: TypeAlias = Derivation[Atom, Node]


def numbering(tree: Tree) -> dict[Variable, int]:
    """The subscripts of a tree's variables: from 0, and from the left."""
    bound = [
        subtree.step.variable for subtree in nodes(tree) if isinstance(subtree.step, Application)
    ]
    return {variable: number for number, variable in enumerate(sorted(filter(None, bound)))}


def word_of_rule(node: Application) -> int:
    """Where the words that a rule adds begin; or, if it adds none, its last phrase."""
    pairs = list(zip(node.rule.arcs, node.spans, strict=True))
    added = [span for arc, span in pairs if isinstance(arc, Literal)]
    if added:
        return added[0][0]
    return node.spans[-1][0] if pairs else 0


class Translator:
    """Translates one sentence. `letters` has a variable's letter for each determiner's position."""

    def __init__(self, fragment: Fragment, letters: Mapping[int, str]) -> None:
        self._fragment = fragment
        self._letters = letters

    def meaning(self, node: Node, premises: list[Term], budget: Budget) -> Term:
        """The reduced translation. The postulates apply at once, so that more trees share one."""
        if isinstance(node, Leaf) and (postulate := self.postulate(node.entry)):
            return self._uttered(postulate.equivalent, node.entry, node.position)
        if isinstance(node, Application) and not node.variable:
            return apply(
                self._uttered(node.rule.translation, None, word_of_rule(node)), premises, budget
            )
        return normalise(self._translate(node, premises, None), budget)

    def postulate(self, entry: Entry) -> Postulate | None:
        """The entry's postulate. Only a word that translates as a constant can have one."""
        postulates = self._fragment.postulates
        name = self._fragment.basics[entry.definition].category.name
        if entry.definition.meaning is not None:
            return None
        return postulates.get((name, entry.stem), postulates.get((name, "")))

    def direct(self, tree: Tree, numbers: Mapping[Variable, int]) -> Term:
        """The translation as the rules give it, with nothing reduced."""
        premises = [self.direct(premise, numbers) for premise in tree.premises]
        return self._translate(tree.step, premises, numbers)

    def steps(self, tree: Tree) -> Iterator[tuple[str, str, Term]]:
        """From the direct translation to the reading: each step with a name and a note."""
        term = self.direct(tree, numbering(tree))
        yield "direct translation", "", term
        for name, term in reductions(term):  # noqa: B020 (each stage goes on from the last)
            yield name, "", term
        leaves = [subtree.step for subtree in nodes(tree) if isinstance(subtree.step, Leaf)]
        for leaf in sorted(leaves, key=lambda leaf: leaf.position):
            constant = Const(leaf.entry.stem + op.PRIME)
            if (postulate := self.postulate(leaf.entry)) and constant in subterms(term):
                equivalent = self.meaning(leaf, [], Budget())
                term = normalise(_replaced(term, constant, leaf.position, equivalent), Budget())
                yield f"postulate for {constant.name}", postulate.note, term
        yield from simplifications(term)

    def _translate(
        self, node: Node, premises: list[Term], numbers: Mapping[Variable, int] | None
    ) -> Term:
        if isinstance(node, Leaf):
            translation = self._fragment.basics[node.entry.definition].translation
            assert translation is not None
            return self._uttered(translation, node.entry, node.position)
        name = ""
        if node.variable:
            name = f"x{numbers[node.variable]}" if numbers else "x{}_{}".format(*node.variable)
        if isinstance(node, Placeholder):
            variable = self._fragment.variable
            if isinstance(variable, Lam):
                return substitute(variable.body, Free(name))
            return call(variable, Free(name))
        term = self._uttered(node.rule.translation, None, word_of_rule(node))
        for premise in premises:
            assert isinstance(term, Lam)
            term = substitute(term.body, premise)
        return _captured(term, name, name if numbers else "x") if name else term

    def _uttered(self, term: Term, entry: Entry | None, position: int) -> Term:
        stem, features = (entry.stem, entry.features) if entry else ("", ())
        return uttered(term, stem, position, self._letters.get(position, ""), features)


def _replaced(term: Term, constant: Const, position: int, equivalent: Term) -> Term:
    def replace(part: Const) -> Term:
        return equivalent if part == constant and part.word == position else part

    return map_constants(term, replace)


def _captured(term: Term, name: str, hint: str) -> Term:
    """Montague's λxₙ binds the xₙ that is free in a phrase's translation."""
    if isinstance(term, Lam) and term.hint == BOUND:
        return Lam(bound_at(term.body, Free(name), 0), hint)
    return map_subterms(term, lambda part: _captured(part, name, hint))
