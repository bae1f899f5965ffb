"""How a picture tells the events of one world.

An event of which nothing is known but its tense is shown as a plain fact: an arrow from Ada to m₁,
for *saw*. One that has a modifier also gets a card of its own, “Ada saw m₁, happened with t₁”.
"""

from collections.abc import Callable, Collection
from typing import NamedTuple

from scopelab.base.text import listed
from scopelab.explain.captions import Captions
from scopelab.explain.models import glosses
from scopelab.explain.models.happenings import Happening
from scopelab.explain.models.situation import Fact, Situation


class Episode(NamedTuple):
    """The `event` in which the `clauses` come true, and the `modifiers` by which it `happens`.

    `phrases` are the modifiers that have an object. `remarks` are such as “Ada saw it”. `facts`
    are the plain facts that it tells, which need not be told again.
    """

    event: str
    clauses: tuple[str, ...]
    happens: str
    modifiers: tuple[str, ...]
    phrases: tuple[str, ...]
    remarks: tuple[str, ...]
    facts: tuple[Fact, ...]

    def lines(self) -> list[str]:
        """For its card. A bare “with t₁” below “Ada saw m₁” would be as ambiguous as ever."""
        adverbs = [modifier for modifier in self.modifiers if modifier not in self.phrases]
        phrases = [f"{self.happens} {phrase}" for phrase in self.phrases]
        return [*self.clauses, *adverbs, *phrases, *self.remarks]

    def in_words(self) -> str:
        """*e₁ is an event in which Ada saw m₁, and it happened with t₁.*"""
        said = f"{self.event} is an event"
        if self.clauses:
            said += f" in which {listed(self.clauses, 'and')}"
        if self.modifiers:
            said += f", and it {self.happens} {listed(self.modifiers, 'and')}"
        return ", and ".join([said, *self.remarks])


def with_episodes(
    situation: Situation,
    happenings: Collection[Happening],
    noticed: Collection[str],
    captions: Captions,
    called: Callable[[str], str],
) -> tuple[Situation, list[Episode]]:
    """`situation` with plain facts in place of the `happenings`, and those that need a card.

    The `noticed` events need one in any case, because something else refers to them.
    """
    events = {happening.event for happening in happenings}
    rest = [fact for fact in situation.facts if not fact[1] or fact[1][0] not in events]

    def clause(fact: Fact, topic: str = "") -> str:
        name, args = fact
        if not args:
            return captions.impersonal(name)
        return captions.clause(
            args[:1], name, args[1:], lambda arg: "it" if arg == topic else called(arg)
        )

    episodes = []
    for happening in happenings:
        event, facts = happening.event, happening.plain_facts()
        if happening.modifiers or (facts and (event in noticed or _is_hidden(facts, events))):
            modifiers = {
                captions.modifier(name, list(map(called, args[1:]))): args[1:]
                for name, args in happening.modifiers
            }
            phrases = tuple([modifier for modifier, objects in modifiers.items() if objects])
            remarks = tuple([clause(fact, event) for fact in rest if event in fact[1]])
            happens = captions.happens(happening.tenses)
            clauses = _longest(list(map(clause, facts)))
            episodes.append(
                Episode(
                    called(event),
                    clauses,
                    happens,
                    tuple(modifiers),
                    phrases,
                    remarks,
                    tuple(facts),
                )
            )
    plain = {
        verb: happening._replace(verbs=[verb]).plain_facts()
        for happening in happenings
        for verb in happening.verbs
    }
    in_order = [each for fact in situation.facts for each in plain.get(fact, [fact])]
    drawn = [fact for fact in in_order if not _is_hidden([fact], events)]
    return situation.without(events)._replace(facts=dict.fromkeys(drawn)), episodes


def _longest(clauses: list[str]) -> tuple[str, ...]:
    """Without *Ada eats*, if there is *Ada eats f₁*."""
    return tuple(
        [
            clause
            for clause in clauses
            if not any([rival.startswith(clause + " ") for rival in clauses])
        ]
    )


def _is_hidden(facts: Collection[Fact], events: set[str]) -> bool:
    """Whether some fact cannot be drawn among individuals, so that only a card can tell it."""
    return any([glosses.OCCURRENCE in name or events.intersection(args) for name, args in facts])
