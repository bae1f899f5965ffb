"""A situation as it is shown: world by world, and without what only the translation needed.

The search treats worlds as individuals, so it finds facts such as spy(a, w1). A scene sorts those
into a panel for each world and time, and the panel for w1 has plain spy(a).
"""

from collections.abc import Collection, Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple

from scopelab.base.limits import Budget
from scopelab.explain.models.generics import RESPECT
from scopelab.explain.models.happenings import EventWords, event_words
from scopelab.explain.models.laws import CONCEPT_OF, VALUE_OF
from scopelab.explain.models.measures import mere_degrees
from scopelab.explain.models.naming import said_of_individuals
from scopelab.explain.models.question import Access, Question
from scopelab.explain.models.situation import Fact, Situation
from scopelab.explain.models.worlds import ACTUAL, NOW
from scopelab.logic import operators as op
from scopelab.logic.signature import EVENT, TIME, WORLD, Predicate, Signature


class Panel(NamedTuple):
    """What holds in one world at one time. Either is empty if the formulas never leave it."""

    world: str
    time: str
    situation: Situation


class Scene(NamedTuple):
    """A `situation`, with what a picture must know about its `access` relations and `functions`.

    `idle` are facts that a picture leaves out, such as what a poem believes.
    Times are `in_order` if the formulas speak of earlier and later ones. `words` tell what
    kind each event is, and the verbs that are `also_plain` have no event in some formula. The
    `properties` are the predicates that the formulas say of individuals. It `has_sums` if they do.
    """

    situation: Situation
    access: Mapping[str, Access] = {}
    functions: Collection[str] = ()
    idle: Collection[Fact] = ()
    in_order: bool = False
    words: EventWords = EventWords()
    also_plain: Collection[Predicate] = ()
    properties: Collection[str] = ()
    has_sums: bool = False

    @property
    def is_plain(self) -> bool:
        """Whether it can be written as text, and changed."""
        whole = self.situation
        others = {member for member, basic in whole.types.items() if basic != EVENT}
        return others <= mere_degrees(whole) and not whole.copies

    @property
    def now(self) -> str:
        return self.situation.names.get(NOW.name, "".join(self._all(TIME)[:1]))

    def shown(self) -> "Scene":
        """Without the idle facts, or any degree, concept or sum that is then left with none."""
        whole = self.situation
        facts = dict.fromkeys([fact for fact in whole.facts if fact not in self.idle])
        said = [args for name, args in facts if name not in (VALUE_OF.name, CONCEPT_OF.name)]
        used = {*whole.names.values(), *[individual for args in said for individual in args]}
        extras = [
            individual for individual, basic in whole.types.items() if basic not in (WORLD, TIME)
        ]
        extras += whole.sums()
        if facts and not (self.properties or used & set(whole.domain()) or whole.domain()[1:]):
            extras += whole.domain()  # *it rains* needs no one, though no domain is empty
        return self._replace(situation=whole._replace(facts=facts).without(set(extras) - used))

    def panels(self) -> Iterator[Panel]:
        """A panel for each world and time, those of the actual world first."""
        whole, indices = self.situation, {*self._all(WORLD), *self._all(TIME)}
        times = self._all(TIME) if self.in_order else sorted(self._all(TIME), key=self.now.__ne__)
        names = {
            name: individual
            for name, individual in whole.names.items()
            if individual not in indices
        }
        unindexed = whole.without(indices)._replace(names=names)
        for world, time in product(self._all(WORLD) or [""], times or [""]):
            facts = [
                (name, tuple([individual for individual in args if individual not in indices]))
                for name, args in whole.facts
                if name not in self.access and indices.intersection(args) <= {world, time}
            ]
            yield Panel(world, time, unindexed._replace(facts=dict.fromkeys(facts)))

    def as_json(self) -> dict[str, Any]:
        """The facts are those of here and now. `worlds` has them for every world and time."""
        whole = self._replace(situation=self.situation.spelt_out())
        panels = [
            panel._replace(situation=self._with_plain_facts(panel.situation))
            for panel in whole.panels()
        ]
        here = next(
            panel for panel in panels if panel.world in ("", ACTUAL.name) and panel.time == self.now
        )
        if not (here.world or here.time):
            return here.situation.as_json()
        worlds = [
            {
                "world": world or ACTUAL.name,
                "time": time or None,
                "actual": situation is here.situation,
            }
            | {"facts": situation.as_json()["facts"]}
            for world, time, situation in panels
        ]
        access = {
            name.removeprefix("R_"): [list(args) for args in rows]
            for name, rows in whole.situation.extensions().items()
            if name in self.access
        }
        return here.situation.as_json() | {"worlds": worlds, "access": access}

    def _with_plain_facts(self, situation: Situation) -> Situation:
        """With see(ada, m1) beside see(e1, ada, m1), if some formula speaks of the first."""
        plain = [
            (name, args)
            for happening in self.words.happenings(situation)
            for name, args in happening.plain_facts()
            if (name, len(args)) in self.also_plain
        ]
        return situation._replace(facts=dict.fromkeys([*situation.facts, *plain]))

    def _all(self, basic: str) -> list[str]:
        return [
            individual
            for individual in self.situation.individuals
            if self.situation.types.get(individual) == basic
        ]


def scene_of(situation: Situation, question: Question, sorts: Collection[str] = ()) -> Scene:
    """The scene in which facts of functions and access are idle unless a sentence needs them.

    So are facts about any of the `sorts` that no sentence mentions.
    """
    stated, functions = Signature(question.stated), Signature(question.formulas).functions
    partly_shown = {*functions, *question.access} - {VALUE_OF.name, CONCEPT_OF.name}
    asked = _Asked(dict.fromkeys(situation.facts))
    for formula in question.stated if partly_shown else ():
        situation._replace(facts=asked).is_true(formula, Budget())
    unstated = set(sorts) - set(stated.constants())
    idle = [
        fact
        for fact in situation.facts
        if fact[0] in unstated or (fact[0] in partly_shown and fact not in asked.facts)
    ]
    return Scene(
        _without_respects(situation),
        question.access,
        functions,
        set(idle),
        op.LESS in stated.operators,
        event_words(stated, question.verbs.tenses),
        question.verbs.also_plain,
        said_of_individuals(stated),
        stated.has_sums,
    )


def _without_respects(situation: Situation) -> Situation:
    """typical-dog(d1, r1) as typical-dog(d1); or as typical-dog-1(d1), if there is an r2."""
    respects = {member for member, basic in situation.types.items() if basic == RESPECT}
    used: dict[str, list[str]] = {}
    for name, args in situation.facts:
        if not respects.isdisjoint(args) and args[1] not in used.setdefault(name, []):
            used[name].append(args[1])

    def plain(name: str, args: tuple[str, ...]) -> Fact:
        if name not in used:
            return name, args
        number = f"-{used[name].index(args[1]) + 1}" if len(used[name]) > 1 else ""
        return name + number, (args[0], *args[2:])

    facts = dict.fromkeys([plain(*fact) for fact in situation.facts])
    return situation._replace(facts=facts).without(respects) if respects else situation


class _Asked(dict[Fact, None]):
    """Facts that remember which of them were looked up."""

    def __init__(self, true: Mapping[Fact, None]) -> None:
        super().__init__(true)
        self.facts: set[object] = set()

    def __contains__(self, fact: object) -> bool:
        self.facts.add(fact)
        return super().__contains__(fact)
