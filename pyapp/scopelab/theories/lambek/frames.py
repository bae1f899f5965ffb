"""Polar trees, proof frames and proof structures (section 2.3).

The paper's prose swaps ⊗ and ⅋. This follows its figures.
"""

from collections.abc import Iterator
from typing import NamedTuple

from scopelab.grammar.categories import BACKWARD, FORWARD, Atom, Category, Slash
from scopelab.grammar.features import unify_features
from scopelab.logic.terms import Term

TENSOR, PAR = "⊗", "⅋"


class Literal(NamedTuple):
    atom: Atom
    is_output: bool

    def complements(self, partner: "Literal") -> bool:
        return (
            self.is_output != partner.is_output
            and self.atom.name == partner.atom.name
            and unify_features(self.atom.features, partner.atom.features, {}) is not None
        )


class Polar:
    """A polar tree. `first` and `second` are the type's result and argument, or its factors.

    (A/B)• = A• ⊗ B°     (B\\A)• = B° ⊗ A•     (A·B)• = A• ⅋ B•
    (A/B)° = B• ⅋ A°     (B\\A)° = A° ⅋ B•     (A·B)° = B° ⊗ A°
    """

    def __init__(self, category: Category, is_output: bool, parent: "Polar | None" = None) -> None:
        self.category = category
        self.is_output = is_output
        self.parent = parent
        self.is_division = isinstance(category, Slash) and category.direction in (FORWARD, BACKWARD)
        self.parts: tuple[Polar, ...] = ()
        self.connective = ""
        if isinstance(category, Slash):
            self.first = Polar(category.result, is_output, self)
            self.second = Polar(category.argument, is_output != self.is_division, self)
            is_reversed = is_output != (category.direction == BACKWARD)
            self.parts = (self.second, self.first) if is_reversed else (self.first, self.second)
            self.connective = PAR if is_output == self.is_division else TENSOR

    @property
    def literal(self) -> Literal:
        assert isinstance(self.category, Atom)
        return Literal(self.category, self.is_output)

    def nodes(self) -> Iterator["Polar"]:
        """From the root, and from the left."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += reversed(node.parts)

    def leaves(self) -> list["Polar"]:
        return [node for node in self.nodes() if not node.parts]


class Sign:
    """One type of a sequent, with its span. The goal is at 0, so word i starts at i + 1."""

    def __init__(
        self, start: int, end: int, category: Category, meaning: Term | None = None
    ) -> None:
        self.start = start
        self.end = end
        self.tree = Polar(category, is_output=start == 0)
        self.leaves = self.tree.leaves()
        self.meaning = meaning


class Structure(NamedTuple):
    """A proof frame, with its goal first, and axiom links between its literals by their places."""

    frame: tuple[Sign, ...]
    links: tuple[tuple[int, int], ...] = ()

    def leaves(self) -> list[Polar]:
        return [leaf for sign in self.frame for leaf in sign.leaves]

    def partners(self) -> dict[Polar, Polar]:
        """For each linked literal, the one at the other end of its axiom link."""
        leaves = self.leaves()
        return {leaves[a]: leaves[b] for link in self.links for a, b in (link, link[::-1])}
