"""Features that a word has unless it says otherwise.

A feature that is left out matches anything, so *both* could not insist on a coordination: *Mary*
would do. After `unmarked NP[marked-by=no-marker]`, *Mary* has that value, and so has every other
noun phrase that a word gives. What a word *wants* stays as open as it was written.
"""

from collections import Counter
from collections.abc import Sequence

from scopelab.grammar.categories import (
    Atom,
    Category,
    Conj,
    Slash,
    Tower,
    atoms,
    map_values,
    settled,
)
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.features import Features, as_bindings
from scopelab.grammar.source import Span


def read_defaults(statement: Span, names: Declarations) -> list[Atom]:
    unmarked = []
    for item in statement.items() or [statement]:
        atom = names.category(item)
        if not (isinstance(atom, Atom) and atom.features):
            raise item.error("expected an atom with features, as in “unmarked NP[num=sg]”")
        unmarked.append(atom)
    return unmarked


class Defaults:
    """`values` has the default of each feature, whatever atom it is on."""

    def __init__(self, unmarked: Sequence[Atom]) -> None:
        self._by_atom: dict[str, Features] = {}
        for atom in unmarked:
            self._by_atom[atom.name] = self._by_atom.get(atom.name, ()) + atom.features
        self.values = dict([pair for atom in unmarked for pair in atom.features])

    def category_of_a_word(self, written: Category, features: Features) -> Category:
        """The word's own `features` fill the variables, and the defaults fill what is left."""
        return self._in_what_it_gives(settled(written, as_bindings(features)))

    def category_of_a_frame(self, written: Category) -> Category:
        """A word has yet to fill its variables, but for those that an abbreviation left open."""
        uses = Counter([value for atom in atoms(written) for _, value in atom.features])
        return self._in_what_it_gives(
            map_values(written, lambda value: None if "@" in value and uses[value] == 1 else value)
        )

    def _in_what_it_gives(self, category: Category) -> Category:
        if isinstance(category, Atom):
            features = dict(self._by_atom.get(category.name, ()) + category.features)
            return category._replace(features=tuple(sorted(features.items())))
        if isinstance(category, Slash):
            return category._replace(result=self._in_what_it_gives(category.result))
        if isinstance(category, Tower):
            if isinstance(category.result, Tower):  # a determiner gives its noun phrase on top
                return category._replace(result=self._in_what_it_gives(category.result))
            return category._replace(bottom=self._in_what_it_gives(category.bottom))
        if isinstance(category, Conj) and category.pattern:
            conjunct, result = category.pattern
            return category._replace(pattern=(conjunct, self._in_what_it_gives(result)))
        return category
