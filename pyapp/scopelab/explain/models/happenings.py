"""The events of a situation: what kind each is, its tense, and what more is said of it.

The facts see(e1, ada, m1), past(e1) and with(e1, t1) are one happening. Its verb is *see*, since
the formulas use that word to say what kind of event there is, and *with* is a modifier.
"""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from contextlib import suppress
from itertools import combinations, product
from typing import NamedTuple

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.explain.models import glosses
from scopelab.explain.models.events import is_nominal
from scopelab.explain.models.finder import pared
from scopelab.explain.models.situation import Fact, Situation
from scopelab.explain.referents import is_verb
from scopelab.logic.signature import EVENT, TIME, WORLD, Predicate, Signature
from scopelab.logic.terms import Term

_SECONDS_TO_CHECK = 0.3
_MOST_EVENTS = 24


class Happening(NamedTuple):
    """The facts whose first argument is the `event`. `tenses` are endings, as in `glosses`."""

    event: str
    verbs: list[Fact]
    tenses: list[str]
    modifiers: list[Fact]

    def plain_facts(self) -> list[Fact]:
        """see-PAST(ada, m1), for a past seeing of m1 by Ada."""
        return [
            (name + tense, args[1:])
            for name, args in self.verbs
            for tense in self.tenses or [glosses.PRESENT]
        ]


class EventWords(NamedTuple):
    """The `verbs` of some formulas, whose arity counts the event; and each tense's ending."""

    verbs: Collection[Predicate] = ()
    tenses: Mapping[str, str] = {}
    verbal: Collection[str] = ()  # the predicates that stem from verbs only, in each tense

    def happenings(self, situation: Situation) -> list[Happening]:
        events = [member for member, basic in situation.types.items() if basic == EVENT]
        happenings = {event: Happening(event, [], [], []) for event in events}
        for name, args in situation.facts:
            if happening := happenings.get(args[0]) if args else None:
                arity = len([arg for arg in args if situation.types.get(arg) not in (WORLD, TIME)])
                if name in self.tenses and arity == 1:
                    happening.tenses.append(self.tenses[name])
                elif (name, arity) in self.verbs:
                    happening.verbs.append((name, args))
                else:
                    happening.modifiers.append((name, args))
        return list(happenings.values())


def event_words(signature: Signature, tenses: Mapping[str, str]) -> EventWords:
    verbs = {
        (symbol.name, len([basic for basic in symbol.arguments if basic not in (WORLD, TIME)]))
        for symbol, uses in signature.uses.items()
        if symbol.arguments[:1] == (EVENT,)
        and any([glosses.tense_as_verb(use) is not None for use in uses])
    }
    uses = [use for each in signature.uses.values() for use in each]
    stems = {glosses.without_tense(use.name)[0] for use in uses if is_verb(use)}
    stems -= {glosses.without_tense(use.name)[0] for use in uses if is_nominal(use)}
    return EventWords(
        verbs, tenses, {stem + ending for stem in stems for ending in glosses.ENDINGS.values()}
    )


def told_apart(situation: Situation, words: EventWords, wanted: Sequence[Term]) -> Situation:
    """`situation` with an event for each thing that happens, if the `wanted` formulas allow.

    A search saves on events, and may make one of them both Ada's singing and Bruno's swimming.
    That one is split in two, each with all the modifiers; those not needed are then dropped.
    """
    if not words.verbs:
        return situation

    def participants(verb: Fact) -> tuple[str, ...]:
        return tuple([arg for arg in verb[1] if situation.types.get(arg) not in (WORLD, TIME)])

    # Being French and being a surgeon may have to be one state, and it may have two tenses.
    ways: list[Callable[[Fact, str], Hashable]] = [
        lambda verb, tense: (verb[0], participants(verb), tense),
        lambda verb, tense: (participants(verb)[:2], tense),
        lambda verb, _: participants(verb)[:2],
        lambda _, __: None,
    ]
    with suppress(LimitError):
        budget = Budget(_SECONDS_TO_CHECK)
        for way in ways:
            split = _split(situation, words, way)
            if split and _all_hold(wanted, split, budget):
                return _without_idle_events(split, words, wanted, budget)
    return situation


def _all_hold(formulas: Sequence[Term], situation: Situation, budget: Budget) -> bool:
    return all(situation.is_true(formula, budget) for formula in formulas)


def _split(
    situation: Situation, words: EventWords, kind_of: Callable[[Fact, str], Hashable]
) -> Situation | None:
    """A copy of each event for each kind that it is of. None if that would make too many."""
    copies: dict[str, list[str]] = {}
    lacks: dict[str, set[tuple[str, tuple[str, ...]]]] = {}  # the facts that a copy does not get
    for event, verbs, tenses, _ in words.happenings(situation):
        kinds: dict[Hashable, list[tuple[Fact, str]]] = {}
        for verb, tense in product(verbs, tenses or [glosses.PRESENT]):
            kinds.setdefault(kind_of(verb, tense), []).append((verb, tense))
        copies[event] = [f"{event}#{number}" for number in range(len(kinds) or 1)]
        for copy, pairs in zip(copies[event], kinds.values(), strict=False):
            kept_verbs, kept_tenses = zip(*pairs, strict=True)
            lacks[copy] = {verb for verb in verbs if verb not in kept_verbs}
            lacks[copy] |= {
                (name, (event,)) for name, tense in words.tenses.items() if tense not in kept_tenses
            }
    if sum(map(len, copies.values())) > _MOST_EVENTS:
        return None
    facts = [
        (name, row)
        for name, args in situation.facts
        for row in product(*[copies.get(arg, [arg]) for arg in args])
        if not (row and (name, args) in lacks.get(row[0], ()))
    ]
    members = {
        copy: member for member in situation.individuals for copy in copies.get(member, [member])
    }
    types = {copy: situation.types[old] for copy, old in members.items() if old in situation.types}
    return situation._replace(individuals=tuple(members), facts=dict.fromkeys(facts), types=types)


def _without_idle_events(
    situation: Situation, words: EventWords, wanted: Sequence[Term], budget: Budget
) -> Situation:
    """With the events that are needed, numbered from 1 in the order of their verbs."""
    for event in reversed(situation.domain(EVENT)):
        fewer = situation.without([event])
        if fewer.domain(EVENT) and fewer.types and _all_hold(wanted, fewer, budget):
            situation = fewer
    # *After* and *before* are converses, so neither can be dropped alone.
    for pair in combinations(situation.domain(EVENT), 2):
        facts = [fact for fact in situation.facts if set(fact[1][:2]) != set(pair)]
        fewer = situation._replace(facts=dict.fromkeys(facts))
        if len(facts) < len(situation.facts) and _all_hold(wanted, fewer, budget):
            situation = fewer
    modifiers = {fact for each in words.happenings(situation) for fact in each.modifiers}
    situation = pared(situation, wanted, set(situation.facts) - modifiers)
    verbs = {fact for each in words.happenings(situation) for fact in each.verbs}
    in_order = [args[0] for name, args in situation.facts if (name, args) in verbs]
    events = list(dict.fromkeys([*in_order, *situation.domain(EVENT)]))
    # So that the first event is on the first day, and the second on the second.
    by_event = sorted(
        modifiers & set(situation.facts), key=lambda fact: (events.index(fact[1][0]), fact)
    )
    settings = [arg for _, args in by_event for arg in args[1:]]
    rest = [member for member in situation.individuals if member not in events]
    rest.sort(key=lambda member: settings.index(member) if member in settings else -1)
    types = {
        member: situation.types[member] for member in (*rest, *events) if member in situation.types
    }
    numbered = {event: f"e{number}" for number, event in enumerate(events, 1)}
    return situation._replace(individuals=(*rest, *events), types=types).renamed(numbered)
