"""Counting in a Venn diagram, where a numeral is only a bound and its size makes no difference.

Take *most students sing* and *most students swim*. Their three properties cut the individuals into
eight regions, and each sentence is an inequality over the sizes of the regions. These have no
solution if the region of singing, swimming students is empty. So some student sings and swims.

A set of regions is a number, with a bit for each. Region r has property i if r has the bit i.
"""

from collections.abc import Sequence
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.explain.models.situation import ONE_IN
from scopelab.explain.proofs.arithmetic import solve
from scopelab.explain.proofs.rules import equation, is_compound
from scopelab.logic import operators as op
from scopelab.logic.signature import bodies_of, number_of
from scopelab.logic.terms import App, Term, Var, operator

_EVERYTHING = equation(Var(0), Var(0))


class Bound(NamedTuple):
    """The sizes of some sets of regions, each times its factor, add up to `least` or more."""

    sets: tuple[tuple[int, int], ...]
    least: int


class Cube(NamedTuple):
    """The regions that agree with `region` in the properties that are `fixed`."""

    region: int
    fixed: int


def properties_in(determiners: Sequence[App]) -> list[Term]:
    """The parts of their restrictors and scopes that connectives join, each said of `Var(0)`."""
    bodies = [body for determiner in determiners for body in bodies_of(determiner)]
    return list(dict.fromkeys([part for body in bodies for part in _parts(body)]))


def restrictors_of(determiner: App) -> list[Term]:
    """The bodies of the sets whose members it counts. *More* has two."""
    bodies = bodies_of(determiner)
    return bodies if operator(determiner) == op.MORE else bodies[:1]


def _parts(body: Term) -> list[Term]:
    if isinstance(body, App) and is_compound(body):
        return [part for arg in body.args for part in _parts(arg)]
    return [] if body == _EVERYTHING else [body]


class Venn:
    def __init__(self, properties: Sequence[Term], budget: Budget) -> None:
        self.properties = properties
        self._regions = range(1 << len(properties))
        self.all = (1 << len(self._regions)) - 1
        self._having = {
            body: sum([1 << region for region in self._regions if region >> bit & 1])
            for bit, body in enumerate(properties)
        }
        self._budget = budget

    def regions(self, body: Term) -> int:
        """The set of regions of which `body` is true."""
        if not (isinstance(body, App) and is_compound(body)):
            return self._having.get(body, self.all)
        name, left, right = operator(body), *map(self.regions, (body.args[0], body.args[-1]))
        if name in (op.AND, op.OR):
            return left & right if name == op.AND else left | right
        if name == op.IFF:
            return self.all ^ left ^ right
        return (self.all ^ left) | (right if name == op.IMPLIES else 0)

    def uncounted(self, determiners: Sequence[App]) -> int:
        """The regions outside all their restrictors, whose sizes make no difference."""
        regions = self.all
        for determiner in determiners:
            for restrictor in restrictors_of(determiner):
                regions &= ~self.regions(restrictor)
        return regions

    def bounds(self, determiner: App, is_true: bool) -> list[Bound]:
        """The inequalities that hold if `determiner` has this truth value.

        There are none for a false *exactly n*, which is a choice between two inequalities.
        """
        name = operator(determiner)
        restrictor, scope = map(self.regions, bodies_of(determiner))
        if name == op.MORE:
            more = Bound(((1, restrictor), (-1, scope)), 1)
            return [more if is_true else _denied(more)]
        if name in ONE_IN:
            more = Bound(((ONE_IN[name], restrictor & scope), (-1, restrictor)), 1)
            return [more if is_true != (name == "few") else _denied(more)]
        enough = Bound(((1, restrictor & scope),), number_of(determiner))
        if name == "exactly":
            return [enough, _denied(enough._replace(least=enough.least + 1))] if is_true else []
        return [enough if is_true else _denied(enough)]

    def sizes(self, bounds: Sequence[Bound], inhabited: int) -> dict[int, int] | None:
        """A size for each region that needs members, if only the `inhabited` ones may have any."""
        if not bounds:
            return {}
        # Regions that count alike in every bound are one unknown.
        columns: dict[tuple[int, ...], int] = {}
        for region in self._regions:
            if inhabited >> region & 1:
                column = [
                    sum([factor for factor, regions in bound.sets if regions >> region & 1])
                    for bound in bounds
                ]
                columns.setdefault(tuple(column), region)
        self._budget.spend(len(self._regions) * len(bounds))
        rows = [
            ([column[row] for column in columns], bound.least) for row, bound in enumerate(bounds)
        ]
        if (solution := solve(rows, self._budget)) is None:
            return None
        return {
            region: size for region, size in zip(columns.values(), solution, strict=True) if size
        }

    def somewhere(self, bounds: Sequence[Bound], avoided: int) -> list[Cube]:
        """Cubes outside the `avoided` regions, one of which must have a member.

        The `bounds` must have no solution within the `avoided` regions. With no cubes, they have
        none at all.
        """
        cubes: list[Cube] = []
        while (sizes := self.sizes(bounds, self.outside(cubes))) is not None:
            fresh = [region for region in sizes if not avoided >> region & 1]
            if not fresh:  # the arithmetic has given up, and guessed
                fresh = [
                    region
                    for region in self._regions
                    if (self.outside(cubes) & ~avoided) >> region & 1
                ]
            if not fresh:
                break
            cubes.append(self._widest(fresh[0], avoided))
        return cubes

    def narrowed(self, bounds: Sequence[Bound], cubes: list[Cube]) -> list[Cube]:
        """The `cubes`, made as few and as small as they can be while one must have a member."""
        for cube in list(cubes):
            rest = [kept for kept in cubes if kept != cube]
            if self.sizes(bounds, self.outside(rest)) is None:
                cubes = rest
                continue
            for bit in [1 << place for place in range(len(self.properties))]:
                for region in () if cube.fixed & bit else (cube.region | bit, cube.region & ~bit):
                    smaller = Cube(region, cube.fixed | bit)
                    if self.sizes(bounds, self.outside([*rest, smaller])) is None:
                        cube = smaller
                        break
            cubes = [*rest, cube]
        return cubes

    def outside(self, cubes: Sequence[Cube]) -> int:
        """The set of regions that are in none of the `cubes`."""
        regions = self.all
        for cube in cubes:
            regions &= ~self._within(cube)
        return regions

    def description(self, cube: Cube) -> Term:
        """The body of an abstraction that is true of just the members of `cube`."""
        parts = [
            body if cube.region >> bit & 1 else op.negated(body)
            for bit, body in enumerate(self.properties)
            if cube.fixed >> bit & 1
        ]
        return op.conjoin(parts or [_EVERYTHING])

    def cube_of(self, region: int) -> Cube:
        return Cube(region, len(self._regions) - 1)

    def _within(self, cube: Cube) -> int:
        regions = self.all
        for bit, having in enumerate(self._having.values()):
            if cube.fixed >> bit & 1:
                regions &= having if cube.region >> bit & 1 else ~having
        return regions

    def _widest(self, region: int, avoided: int) -> Cube:
        """A cube around `region`, as large as it can be without any `avoided` region."""
        cube = self.cube_of(region)
        for bit in reversed(range(len(self.properties))):
            wider = cube._replace(fixed=cube.fixed & ~(1 << bit))
            if not self._within(wider) & avoided:
                cube = wider
        return cube


def _denied(bound: Bound) -> Bound:
    return Bound(tuple([(-factor, regions) for factor, regions in bound.sets]), 1 - bound.least)
