"""Every way to raise the quantifiers of one Surface Structure (Heim and Kratzer, chapters 7, 8).

A *site* is a node of type t, or a predicate inside a noun phrase that can be given a PRO subject. A
*scoping* says which quantifiers end up at each site, the outermost first. It does not say in what
order they moved, so each Logical Form is found once.

A subject starts from its trace, so it can end up below negation. For *every student doesn't read a
poem* the sites are vP and I′, and there are six scopings:

    I′: every student    vP: a poem             I′: a poem, every student
    I′: a poem           vP: every student      vP: a poem, every student      and so on

S is of type t too. But nothing with a meaning stands between it and I′, so to land there would only
repeat a scoping. Hence the innermost quantifier at a site must have *crossed* something since the
site below.
"""

from collections.abc import Callable, Mapping
from math import prod
from typing import NamedTuple, TypeAlias

from scopelab.base.limits import Budget
from scopelab.composition.repairs import PREDICATE, QUANTIFIER
from scopelab.logic.types import E, T
from scopelab.theories.lf.surface import Phrase, lowest_above

Scoping: TypeAlias = dict[Phrase, list[Phrase]]


class Terrain(NamedTuple):
    """Nothing is raised out of a phrase that `is_island`. One that `takes_pro` may be a site."""

    is_island: Callable[[Phrase], bool]
    takes_pro: Callable[[Phrase], bool]


class _State(NamedTuple):
    """At a `site`, with these quantifiers from under it `placed` already.

    If the last of them has crossed nothing, another must follow, and so it `may_not_stop`.
    """

    site: Phrase
    placed: frozenset[Phrase]
    may_not_stop: bool = False


class Raising:
    """`bound` has the binder of each bound pronoun. A description that binds one is raised too."""

    def __init__(
        self, root: Phrase, bound: Mapping[Phrase, Phrase], terrain: Terrain, budget: Budget
    ) -> None:
        self._bound, self._terrain, self._budget = bound, terrain, budget
        parts = root.parts()
        binders = [binder for binder in bound.values() if binder.type == E]
        self._quantifiers = [part for part in parts if part.is_quantifier or part in binders]
        self._above = {part: path_from(part) for part in parts}
        self._sites = [part for part in parts if part is root or self._is_site(part)]
        self._under = {
            site: frozenset([each for each in self._quantifiers if site in self._above[each]])
            for site in self._sites
        }
        self._below: dict[Phrase, list[Phrase]] = {site: [] for site in self._sites}
        for site in self._sites[1:]:
            if self._under[site]:
                self._below[next(filter(self._under.__contains__, self._above[site]))].append(site)
        self._reach = {each: self._sites_for(each) for each in self._quantifiers}
        self._needs = {each: self._binders_in(each) for each in self._quantifiers}
        self._counts: dict[_State, int] = {}
        self._start = _State(root, frozenset())
        self.stuck = [each for each in self._quantifiers if not self._reach[each]]
        self.count = 0 if self.stuck else self._count(self._start)

    def nth(self, number: int) -> Scoping:
        """Number 0 has surface scope."""
        scoping: Scoping = {site: [] for site in self._sites}
        self._fill(self._start, number, scoping)
        for subject in [each for each in self._quantifiers if each.traces]:
            _keep_in_place(subject, scoping)
        return {site: landed for site, landed in scoping.items() if landed}

    def _is_site(self, phrase: Phrase) -> bool:
        """After *is*, a predicate needs no PRO: the clause itself is near enough."""
        if phrase.type != PREDICATE or not self._terrain.takes_pro(phrase):
            return phrase.type == T
        for node in (phrase, *phrase.ancestors()):
            if node.type == T or node.type in (E, QUANTIFIER) or node.is_conjunct:
                return node.type != T
        return False

    def _binders_in(self, quantifier: Phrase) -> list[Phrase]:
        """Of the traces and pronouns that it takes along."""
        binders = [part.mover or self._bound.get(part) for part in quantifier.parts()]
        return [binder for binder in binders if binder and not quantifier.dominates(binder)]

    def _sites_for(self, quantifier: Phrase) -> dict[Phrase, bool]:
        """From the lowest up, each with whether it has crossed something to get there."""
        fixed = [each for each in self._binders_in(quantifier) if each not in self._quantifiers]
        limits = [binder.sister for binder in fixed]
        pronouns = [pronoun for pronoun, binder in self._bound.items() if binder is quantifier]
        sites: dict[Phrase, bool] = {}
        previous, has_crossed = quantifier, True
        for node in () if self._terrain.is_island(quantifier) else self._above[quantifier]:
            has_crossed |= not _is_transparent(node, previous)
            if node in self._under and all([node in self._above[each] for each in pronouns]):
                sites[node], has_crossed = has_crossed, False
            if self._terrain.is_island(node) or node in limits or (sites and quantifier.type == E):
                break
            previous = node
        return sites

    def _moves(self, state: _State) -> list[Phrase | None]:
        """Which quantifier could land next, or None to go on down. Surface scope comes first."""
        site, placed, may_not_stop = state
        waiting = [each for each in self._quantifiers if each in self._under[site] - placed]
        ready = [each for each in waiting if self._may_land(each, site, placed)]
        due = [each for each in ready if self._surface_site(each) is site]
        is_last_chance = any([next(iter(self._reach[each])) is site for each in waiting])
        stop: list[Phrase | None] = [] if may_not_stop or is_last_chance else [None]
        return [*due, *stop, *[each for each in ready if each not in due]]

    def _may_land(self, quantifier: Phrase, site: Phrase, placed: frozenset[Phrase]) -> bool:
        """It must be above any phrase that it has left, and below the binders of its variables."""
        if site not in self._reach[quantifier] or not placed.isdisjoint(self._above[quantifier]):
            return False
        return all(
            [each in placed or each not in self._under[site] for each in self._needs[quantifier]]
        )

    def _surface_site(self, quantifier: Phrase) -> Phrase | None:
        best = None
        for site, has_crossed in self._reach[quantifier].items():
            best = site if has_crossed else best
            if site.dominates(quantifier):
                break
        return best

    def _next(self, state: _State, move: Phrase | None) -> list[_State]:
        site, placed, _ = state
        if move:
            return [_State(site, placed | {move}, not self._reach[move][site])]
        return [_State(lower, placed & self._under[lower]) for lower in self._below[site]]

    def _count(self, state: _State) -> int:
        if state not in self._counts:
            self._budget.spend(10 * len(self._quantifiers))
            self._budget.keep(400)
            self._counts[state] = sum([self._size(state, move) for move in self._moves(state)])
        return self._counts[state]

    def _size(self, state: _State, move: Phrase | None) -> int:
        return prod([self._count(following) for following in self._next(state, move)])

    def _fill(self, state: _State, number: int, scoping: Scoping) -> None:
        for move in self._moves(state):
            if number < (size := self._size(state, move)):
                break
            number -= size
        if move:
            scoping[state.site].append(move)
        for following in reversed(self._next(state, move)):
            number, part = divmod(number, self._count(following))
            self._fill(following, part, scoping)


def path_from(phrase: Phrase) -> list[Phrase]:
    """The nodes above it, if each quantifier that has moved is put back where it started."""
    path: list[Phrase] = []
    while node := lowest_above(phrase.traces) if _has_moved(phrase) else phrase.mother:
        path.append(node)
        phrase = node
    return path


def _has_moved(phrase: Phrase) -> bool:
    return bool(phrase.traces) and phrase.is_quantifier


def _is_transparent(node: Phrase, daughter: Phrase) -> bool:
    """Whether a quantifier just above `node` would mean what it does just above `daughter`."""
    other = daughter.sister
    if daughter.mother is not node or other is None:
        return False
    return other.type is None or (bool(other.traces) and other.type in (E, QUANTIFIER))


def _keep_in_place(subject: Phrase, scoping: Scoping) -> None:
    """A subject is only drawn back inside the verb phrase if that puts it below something."""
    clause, site = subject.mother, next(key for key, landed in scoping.items() if subject in landed)
    assert clause
    assert subject.sister
    if not clause.dominates(site):
        return
    chain = [site, *site.ancestors()]
    chain = chain[: chain.index(clause) + 1]
    if not all(map(_is_transparent, chain[1:], chain)):
        return
    order = [each for node in reversed(chain) for each in scoping.get(node, ())]
    scoping |= {node: [] for node in chain}
    cut = order.index(subject) + 1
    scoping[clause] = order[:cut]
    lower = subject.sister if site is clause else site
    scoping[lower] = order[cut:] + scoping.get(lower, [])
