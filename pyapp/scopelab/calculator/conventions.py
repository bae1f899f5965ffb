"""The typing conventions, which say which names are variables, and what type each name has.

>>> conventions = DEFAULT.declaring(["j", "m"], Kind(E, is_variable=False))
>>> conventions.kind("j'"), conventions.kind("x")
(Kind(type=Basic(name='e'), is_variable=False), None)

The first declaration has removed the default ones, which is why x is unknown there.
"""

from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import NamedTuple

from scopelab.calculator.symbols import PRIME
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import INDEX, E, Function, Product, T, Type


class Kind(NamedTuple):
    type: Type
    is_variable: bool


class Conventions(NamedTuple):
    """`kinds` has the declared names, the latest last. `descriptions` are for the legend."""

    kinds: Mapping[str, Kind]
    descriptions: Mapping[Kind, str] = {}
    has_single_letters: bool = False

    def declaring(self, names: Iterable[str], kind: Kind, description: str = "") -> "Conventions":
        new = dict.fromkeys(names, kind)
        earlier = {} if self.kinds is DEFAULT.kinds else self.kinds
        kept = {name: old for name, old in earlier.items() if name not in new}
        described = {**self.descriptions, kind: description} if description else self.descriptions
        return self._replace(kinds=kept | new, descriptions=described)

    def kind(self, name: str) -> Kind | None:
        """Primes make another name of the same kind."""
        if name in self.kinds:
            return self.kinds[name]
        bare = name.rstrip(PRIME)
        kind = self.kinds.get(bare)
        return kind if kind and (kind.is_variable or len(bare) == 1) else None

    def variables(self, type_: Type) -> list[str]:
        return [name for name, kind in self.kinds.items() if kind == (type_, True)]

    def world(self) -> str:
        """The variable that the intensional rule binds."""
        return next(iter(self.variables(INDEX)), "w")

    def legend(self) -> list[str]:
        """A line for each kind of name, with the variables first."""
        order = {kind: place for place, kind in enumerate(dict.fromkeys(self.kinds.values()))}
        pairs = sorted(
            self.kinds.items(), key=lambda pair: (not pair[1].is_variable, order[pair[1]])
        )
        lines = []
        for kind, group in groupby(pairs, key=lambda pair: pair[1]):
            role = "variables" if kind.is_variable else "constants"
            described = f" ({self.descriptions[kind]})" if kind in self.descriptions else ""
            names = ", ".join([name for name, _ in group])
            lines.append(f"{names}: {role} of type {show_angled(kind.type)}{described}")
        return lines


DEFAULT = Conventions(
    dict.fromkeys("abcde", Kind(E, False))
    | dict.fromkeys("PQ", Kind(Function(E, T), False))
    | dict.fromkeys("RS", Kind(Function(Product(E, E), T), False))
    | dict.fromkeys("uvwxyz", Kind(E, True))
    | dict.fromkeys("UVWXYZ", Kind(Function(E, T), True))
)
