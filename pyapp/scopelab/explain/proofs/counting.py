"""What must exist, for all the counts on a branch to come out together.

The individuals of the branch show that some regions of a Venn diagram have members. If the counts
cannot be met from those regions, the rule says where else there must be one. The branch then gets
a witness for it, and either closes or has one more region.

Say that exactly one cat purrs, and the branch has two different purring cats. No region can help,
so the rule concludes ⊥ from the count, the two cats and their difference.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from scopelab.explain.models.question import Crowd
from scopelab.explain.proofs.branch import Branch, guards_of
from scopelab.explain.proofs.determiners import member_of, some_member
from scopelab.explain.proofs.rules import (
    BY_COUNTING,
    DIFFERENT_NAMES,
    Rule,
    equation,
    signed,
)
from scopelab.explain.proofs.venn import Bound, Venn, properties_in, restrictors_of
from scopelab.logic import operators as op
from scopelab.logic.signature import Parameter, is_sum, number_of, range_of, sets_of, width_of
from scopelab.logic.terms import App, Term, Var, operator, substitute

_MOST_PROPERTIES = 8
_MOST_TOLD_APART = 4


class _Count(NamedTuple):
    """Bounds on the sizes of regions, with their source.

    Without `members`, `said` is a determiner's formula. With them, it is the body of a set that
    has those members on the branch, and so has at least that many.
    """

    said: Term
    bounds: list[Bound]
    members: tuple[Term, ...] = ()


class Group:
    """Determiners that count overlapping things, with the region of each individual that counts.

    Afterwards, `crowds` has the size of each region, if the counts can be met.
    """

    def __init__(self, branch: Branch, determiners: Sequence[App]) -> None:
        self.crowds: list[Crowd] = []
        self._branch = branch
        self._determiners = determiners
        self._basic = range_of(determiners[0])
        self._venn = Venn(properties_in(determiners), branch.tableau.budget)
        self._regions: dict[Term, int] = {}
        restrictors = [body for determiner in determiners for body in restrictors_of(determiner)]
        for individual in _one_of_each_class(branch, self._basic):
            branch.tableau.budget.spend(20 * len(determiners))
            if any(
                [branch.may_hold(guards_of(substitute(body, individual))) for body in restrictors]
            ):
                values = [
                    branch.value(substitute(body, individual)) for body in self._venn.properties
                ]
                self._regions[individual] = sum(
                    [1 << bit for bit, holds in enumerate(values) if holds]
                )

    def rules(self) -> list[Rule]:
        """What must exist for the counts to be met, if the known regions are not enough."""
        venn, counts = self._venn, self._counts()
        known = sum({1 << region for region in self._regions.values()})
        known |= venn.uncounted(self._determiners)
        if (sizes := venn.sizes(_bounds(counts), known)) is not None:
            for region, size in sizes.items():
                members = [
                    member
                    for member, member_region in self._regions.items()
                    if member_region == region
                ]
                named = [member for member in members if not isinstance(member, Parameter)]
                self.crowds.append(Crowd(size, len(named), len(members)))
            return list(self._one_more())
        cubes = venn.somewhere(_bounds(counts), known)
        counts = self._fewest(counts, venn.outside(cubes))
        if venn.sizes(_bounds(counts), venn.outside(cubes)) is not None:
            return []
        conclusion = member_of(venn, venn.narrowed(_bounds(counts), cubes), self._determiners[0])
        premises = [premise for count in counts for premise in self._premises(count)]
        by_name = any([len(list(filter(self._is_name, count.members))) > 1 for count in counts])
        reason = f"{BY_COUNTING}, {DIFFERENT_NAMES}" if by_name else BY_COUNTING
        return [Rule(tuple(dict.fromkeys(premises)), conclusion, reason)]

    def _counts(self) -> list[_Count]:
        """Every count on the branch. Those that a proof would best do without come last."""
        venn, counts, sets = self._venn, [], []
        for determiner in self._determiners:
            is_true = self._branch.determiners[determiner]
            counts.append(_Count(signed(determiner, is_true), venn.bounds(determiner, is_true)))
            restrictor, scope = [binder.body for binder in sets_of(determiner)]
            sets += [restrictor, _both(restrictor, scope), _both(restrictor, op.negated(scope))]
            sets += restrictors_of(determiner)
        sets += [venn.description(venn.cube_of(region)) for region in self._regions.values()]
        for body in dict.fromkeys(sets):
            if members := self._members(body):
                counts.append(self._count_of(body, members))
        return counts

    def _members(self, body: Term) -> tuple[Term, ...]:
        regions = self._venn.regions(body)
        return tuple([member for member, region in self._regions.items() if regions >> region & 1])

    def _count_of(self, body: Term, members: tuple[Term, ...]) -> _Count:
        return _Count(body, [Bound(((1, self._venn.regions(body)),), len(members))], members)

    def _fewest(self, counts: list[_Count], inhabited: int) -> list[_Count]:
        """As few counts and members as leave no solution."""
        for place in reversed(range(len(counts))):
            said, _, members = counts[place]
            weaker = [[self._count_of(said, members[:size])] for size in range(1, len(members))]
            for instead in ([], *weaker):
                fewer = [*counts[:place], *instead, *counts[place + 1 :]]
                if self._venn.sizes(_bounds(fewer), inhabited) is None:
                    counts = fewer
                    break
        return counts

    def _premises(self, count: _Count) -> list[Term]:
        if not count.members:
            return [count.said]
        apart = [
            op.negated(equation(*pair))
            for pair in combinations(count.members, 2)
            if not all(map(self._is_name, pair))
        ]
        return [*[substitute(count.said, member) for member in count.members], *apart]

    def _is_name(self, term: Term) -> bool:
        return term.key() in self._branch.tableau.question.distinct

    def _one_more(self) -> Iterator[Rule]:
        """Rules that give a counted set one more member than the branch has yet.

        Identity can bound a set without any determiner, as in *every king is John*. That clashes
        with *two kings sing* only once both kings have been named.
        """
        if not self._branch.tableau.signature.operators & {op.EQUALS, op.IOTA, op.AMONG, op.PART}:
            return
        for determiner in self._determiners:
            body = _both(*[binder.body for binder in sets_of(determiner)])
            members = self._members(body)
            is_counted = (
                operator(determiner) in op.COUNTING and self._branch.determiners[determiner]
            )
            if is_counted and len(members) < min(number_of(determiner), _MOST_TOLD_APART + 1):
                differences = [op.negated(equation(Var(0), member)) for member in members]
                yield Rule(
                    (determiner,),
                    some_member(determiner, op.conjoin([body, *differences])),
                    BY_COUNTING,
                )


def groups_of(branch: Branch) -> list[Group]:
    """The branch's determiners, in groups that each share a Venn diagram.

    A group with too many properties is split into single determiners and pairs.
    """
    clusters: list[list[App]] = []
    for determiner in branch.determiners:
        if width_of(determiner) > 1:  # the branch has no terms for pairs, and so cannot count them
            continue
        branch.tableau.budget.spend(20 * len(branch.determiners))
        akin = [cluster for cluster in clusters if _are_akin([determiner], cluster)]
        clusters = [cluster for cluster in clusters if cluster not in akin]
        clusters.append([*[member for cluster in akin for member in cluster], determiner])
    groups: list[Sequence[App]] = []
    for cluster in clusters:
        if len(properties_in(cluster)) <= _MOST_PROPERTIES:
            groups.append(cluster)
        else:
            groups += [[determiner] for determiner in cluster]
            groups += [pair for pair in combinations(cluster, 2) if _are_akin(pair[:1], pair[1:])]
    return [
        Group(branch, group) for group in groups if len(properties_in(group)) <= _MOST_PROPERTIES
    ]


def _one_of_each_class(branch: Branch, basic: str) -> list[Term]:
    """A term for each individual. It is never a sum, even one that is identical to an atom."""
    chosen: dict[Term, Term] = {}
    for individual in branch.individuals[basic]:
        leader = branch.classes.leader(individual)
        chosen.setdefault(leader, individual if is_sum(leader) else leader)
    return list(chosen.values())


def _are_akin(first: Sequence[App], second: Sequence[App]) -> bool:
    """Whether two lists of determiners belong in one diagram: they share a property, or it fits.

    Sets with no property in common may yet be related, as students are to poets.
    """
    return range_of(first[0]) == range_of(second[0]) and (
        len(properties_in([*first, *second])) <= _MOST_PROPERTIES
        or not set(properties_in(first)).isdisjoint(properties_in(second))
    )


def _both(first: Term, second: Term) -> Term:
    return first if first == second else op.build(op.AND, first, second)


def _bounds(counts: Sequence[_Count]) -> list[Bound]:
    return [bound for count in counts for bound in count.bounds]
