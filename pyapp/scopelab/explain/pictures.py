"""A situation as individuals and arrows, and in words. Several worlds stand side by side.

The facts student(s1), poem(p1) and review(s1, p1) become two cards with an arrow between them, and
a caption such as “s₁ is a student; p₁ is a poem; s₁ reviews p₁. Nothing else holds.”
"""

import re
from collections.abc import Sequence
from itertools import filterfalse

from scopelab.base.symbols import SIGNS
from scopelab.base.text import Run, listed, subscripted
from scopelab.base.tips import Tip
from scopelab.explain.captions import Captions, has_a_question, is_sum
from scopelab.explain.episodes import Episode, with_episodes
from scopelab.explain.gauges import Gauge, gauges
from scopelab.explain.models import glosses
from scopelab.explain.models.laws import CONCEPT_OF, VALUE_OF
from scopelab.explain.models.measures import MEASURE, is_measurement, mere_degrees
from scopelab.explain.models.scene import Panel, Scene
from scopelab.explain.models.situation import Fact, Situation, atoms_of
from scopelab.explain.models.worlds import ACTUAL
from scopelab.explain.titles import Titles, as_a_heading
from scopelab.explain.vocabulary import Vocabulary
from scopelab.figures.shapes import Figure, Individual, World, Worlds
from scopelab.logic import operators as op

_OPENER = re.compile("^(it|on) ")  # the name of an individual keeps its small letter
_IN_A_NAME = (
    SIGNS[op.SUM],
    Tip("s₁, p₂ …", "An individual, called by the start of its noun and a number.", r"\w+[₀-₉]"),
)
_CROWD = Tip("×", "This card stands for that many individuals, who are all alike.")
_EVENT = Tip("e₁, e₂ …", "An event: something that happens, with those who take part in it.")
_MOST_SAID = 24
_MOST_PANELS = 8


def draw_scene(scene: Scene, vocabulary: Vocabulary, sorts: Sequence[str] = ()) -> Figure:
    """The caption says the same in words, and names the nouns that have no members."""
    scene = scene.shown()
    teller = _Teller(scene, vocabulary, sorts)
    all_panels = list(map(teller.essentials, scene.panels()))
    first = all_panels[0].situation
    common = [
        fact for fact in first.facts if all([fact in panel.situation.facts for panel in all_panels])
    ]
    telling = [panel for panel in all_panels if teller.is_telling(panel, common)]
    panels = telling[:_MOST_PANELS]
    said = [teller.introduction(first)]
    if teller.titles.of(panels[0]):
        shared = teller.facts(first._replace(facts=common)) if len(panels) > 1 else ""
        said += [f"Throughout: {shared}"] if shared else []
        said += [teller.news(panel, common if shared else ()) for panel in panels]
    else:
        said.append(teller.facts(first, panels[0]))
    said.append(teller.empty_nouns(panels))
    said.append("There are no other times." if scene.in_order else "")
    if len(telling) > len(panels):
        said.append("More worlds are left out.")
    elif any([panel.situation.facts or teller.has_extras(panel) for panel in panels]):
        said += [teller.bystanders(panels), "Nothing else holds."]
    elif not teller.titles.of(panels[0]):
        said.append(f"Nothing holds of {teller.called(first.individuals)}.")
    sentences = [
        _OPENER.sub(lambda word: word[0].capitalize(), sentence) for sentence in said if sentence
    ]
    text, groups = " ".join(sentences), teller.groups(panels)
    worlds = [teller.world(panel, groups) for panel in panels]
    if all(map(teller.is_told_by_scales, panels)):
        worlds = [world._replace(individuals=()) for world in worlds]
    return Figure(Worlds(tuple(worlds)), f"Situation: {text}", text)


def called_in(vocabulary: Vocabulary, individual: str) -> str:
    """*s₁*, *Ada*, or *Ada ⊕ Bruno*."""

    def called(atom: str) -> str:
        if atom in vocabulary.names:
            return vocabulary.name(atom).removeprefix("the ")
        # A typed situation is read in lower case, and may name those whom the sentence does not.
        is_a_name = atom.isalpha() and atom.islower() and len(atom) > 2
        return atom.capitalize() if is_a_name else subscripted(atom)

    return f" {op.SUM} ".join(map(called, atoms_of(individual)))


def _tense_rank(fact: Fact) -> int:
    """What is so now comes first, then the past, and then the future."""
    return (glosses.PRESENT, glosses.PAST, glosses.FUTURE).index(glosses.without_tense(fact[0])[1])


class _Teller:
    """Puts the parts of one scene into the grammar's words, and into cards and arrows."""

    def __init__(self, scene: Scene, vocabulary: Vocabulary, sorts: Sequence[str]) -> None:
        self._scene = scene
        self._words = vocabulary
        self._captions = Captions(vocabulary, scene.words.verbal, scene.has_sums)
        self.titles = Titles(scene, vocabulary, self._captions, self._name)
        self._sorts = sorts
        self._gauges: dict[tuple[str, str], list[Gauge]] = {}
        self._episodes: dict[tuple[str, str], list[Episode]] = {}
        self._happenings = scene.words.happenings(scene.situation)
        # With a grammar's own sing(e) ∧ agent(e, x), events are drawn as individuals are.
        kinds = [name for each in self._happenings for name, args in each.verbs if len(args) == 1]
        self._tells_events = bool(scene.words.tenses) and all(map(vocabulary.classes, kinds))
        self._copies = scene.situation.copies
        self._constant_concepts = {
            args[1]: args[0] for name, args in scene.situation.facts if name == CONCEPT_OF.name
        }

    def called(self, individuals: Sequence[str]) -> str:
        return listed([self._name(individual) for individual in individuals], "and")

    def is_telling(self, panel: Panel, common: Sequence[Fact]) -> bool:
        """Whether to show the panel. Another world is shown only at times that matter."""
        if panel.world in ("", ACTUAL.name) or not panel.time or self.titles.ways_to(panel):
            return True
        is_reached = any(
            [args[-1] == panel.world for _, args in self._scene.situation.facts if args]
        )
        is_now = panel.time == self._scene.now
        has_news = len(panel.situation.facts) > len(common) or self.has_extras(panel)
        return has_news or (is_now and not is_reached)

    def episodes(self, panel: Panel) -> list[Episode]:
        return self._episodes.get((panel.world, panel.time), [])

    def gauges(self, panel: Panel) -> list[Gauge]:
        return self._gauges.get((panel.world, panel.time), [])

    def has_extras(self, panel: Panel) -> bool:
        return bool(self.episodes(panel) or self.gauges(panel))

    def news(self, panel: Panel, known: Sequence[Fact]) -> str:
        """What holds in the panel, besides what is `known` to hold in all."""
        facts = [fact for fact in panel.situation.facts if fact not in known]
        said = self.facts(panel.situation._replace(facts=facts), panel)
        nothing = "nothing more." if known else "nothing holds."
        return f"{as_a_heading(self.titles.of(panel))}: {said or nothing}"

    def essentials(self, panel: Panel) -> Panel:
        """Without the facts that go without saying, such as that a student is a person.

        Its events and degrees are taken out too, and become its `episodes` and `gauges`.
        """
        whole, situation = self._scene.situation.facts, panel.situation
        self._gauges[panel.world, panel.time] = list(
            gauges(situation.facts, self._scene.properties, self._name)
        )
        situation = situation.without(mere_degrees(self._scene.situation))
        situation = situation._replace(facts=[*filterfalse(is_measurement, situation.facts)])
        if self._tells_events:
            noticed = {arg for _, args in whole for arg in args[1:]}
            noticed |= {
                args[0]
                for name, args in whole
                if name in self._scene.access or name.startswith(MEASURE)
            }
            happenings = self._scene.words.happenings(situation)
            situation, self._episodes[panel.world, panel.time] = with_episodes(
                situation, happenings, noticed, self._captions, self._name
            )
        sorted_already = {
            args[0]
            for name, args in situation.facts
            if args and name not in self._sorts and self._is_noun((name, args))
        }
        facts = [
            (name, args)
            for name, args in situation.facts
            if name != CONCEPT_OF.name and not (name in self._sorts and args[0] in sorted_already)
        ]
        return panel._replace(situation=situation._replace(facts=dict.fromkeys(facts)))

    def introduction(self, situation: Situation) -> str:
        """What holds in every world: names, crowds, and the order of degrees."""
        said = [
            f"{self._words.name(name)} is {self._name(individual)}"
            for name, individual in situation.names.items()
            if name != individual
        ]
        said += [
            f"{self._name(individual)} stands for {size:,} individuals, all alike"
            for individual, size in self._copies.items()
        ]
        for basic in ("d", "i"):
            if len(ordered := situation.domain(basic) if situation.types else ()) > 1:
                said.append(" < ".join(map(self._name, ordered)))
        return f"{'; '.join(said)}." if said else ""

    def facts(self, situation: Situation, panel: Panel | None = None) -> str:
        """With a `panel`, its events and degrees are told as well."""
        episodes, scales = (self.episodes(panel), self.gauges(panel)) if panel else ([], [])
        said, told = [], {fact for episode in episodes for fact in episode.facts}
        subjects: dict[tuple[Fact, str], list[str]] = {}
        for fact in sorted(
            situation.facts,
            key=lambda fact: (len(fact[1]), not self._is_noun(fact), _tense_rank(fact)),
        ):
            name, args = fact
            if fact in told:
                continue
            if not args:
                said.append(self._captions.impersonal(name))
            elif name in self._scene.functions or not situation.types.keys().isdisjoint(args):
                said.append(self._in_symbols(fact))
            else:  # a sum shares its clause with no other subject
                alone = args[0] if is_sum(args[0]) else ""
                subjects.setdefault(((name, args[1:]), alone), []).append(args[0])
        for ((name, objects), _), individuals in subjects.items():
            said.append(self._captions.clause(individuals, name, objects, self._name))
        said += [episode.in_words() for episode in episodes]
        said += [gauge.in_words for gauge in scales]
        ending = "; and more." if len(said) > _MOST_SAID else "."
        return "; ".join(said[:_MOST_SAID]) + ending if said else ""

    def bystanders(self, panels: Sequence[Panel]) -> str:
        """A sentence naming those who are in no fact, whom the caption would otherwise omit."""
        mentioned = {
            individual
            for panel in panels
            for _, args in panel.situation.facts
            for individual in args
        }
        mentioned.update(self._in_events())
        mentioned.update(panels[0].situation.names.values(), self._words.names)
        mentioned.update([atom for individual in mentioned for atom in atoms_of(individual)])
        measured = {name for panel in panels for name in self._on_scales(panel)}
        unmentioned = [
            individual
            for individual in panels[0].situation.individuals
            if individual not in mentioned and self._name(individual) not in measured
        ]
        return (
            f"There {'is' if len(unmentioned) == 1 else 'are'} also {self.called(unmentioned)}."
            if unmentioned
            else ""
        )

    def _on_scales(self, panel: Panel) -> set[str]:
        degrees = [degree for gauge in self.gauges(panel) for degree in gauge.scale.degrees]
        return {name for degree in degrees for name in degree.holders}

    def is_told_by_scales(self, panel: Panel) -> bool:
        """Whether its cards would only repeat the names on its scales."""
        situation = panel.situation
        is_bare = not (situation.facts or situation.copies or self.episodes(panel))
        is_bare = is_bare and all([name == bearer for name, bearer in situation.names.items()])
        return is_bare and set(map(self._name, situation.individuals)) == self._on_scales(panel)

    def _in_events(self) -> set[str]:
        return {
            arg
            for each in self._happenings
            for _, args in each.verbs + each.modifiers
            for arg in args
        }

    def empty_nouns(self, panels: Sequence[Panel]) -> str:
        """A sentence naming the nouns that have no members in the actual world now."""
        actual = next((panel for panel in panels if panel.time == self._scene.now), panels[0])
        present = {glosses.without_tense(name)[0] for name, _ in actual.situation.facts}
        present |= {name for name, _ in self._scene.situation.facts if name in self._sorts}
        spoken_of = {glosses.without_tense(name)[0] for name in self._scene.properties}
        empty = [noun for noun in self._words.nouns if noun in spoken_of - present]
        where = (" in the actual world" if actual.world else "") + (" now" if actual.time else "")
        if not all(map(self._words.has_a_plural, empty)):
            kinds = [self._words.predicate(noun, []).removeprefix("is ") for noun in empty]
            return f"Nothing is {listed(kinds)}{where}."
        plurals = [self._words.form(noun, "plural") for noun in empty]
        return f"There are no {listed(plurals)}{where}." if empty else ""

    def groups(self, panels: Sequence[Panel]) -> dict[str, str]:
        """The noun or type by which each individual is placed, the same in every world."""
        groups: dict[str, str] = dict(panels[0].situation.types)
        for panel in panels:
            for fact in filter(self._is_noun, panel.situation.facts):
                groups.setdefault(fact[1][0], fact[0])
        return groups | {name: name for name in self._words.names if name not in groups}

    def world(self, panel: Panel, groups: dict[str, str]) -> World:
        situation, individuals = panel.situation, []
        for individual in situation.individuals:
            properties = [fact for fact in situation.facts if fact[1] == (individual,)]
            properties.sort(key=lambda fact: (_tense_rank(fact), not self._is_noun(fact)))
            notes = [
                self._words.name(name)
                for name, bearer in situation.names.items()
                if bearer == individual != name
            ]
            notes += [self._property(name, individual) for name, _ in properties]
            name = [Run(self._name(individual), True, tip=_IN_A_NAME)]
            name += (
                [Run(f" ×{self._copies[individual]:,}", tip=_CROWD)]
                if individual in self._copies
                else []
            )
            atoms = dict.fromkeys(atoms_of(individual)) if is_sum(individual) else ()
            parts = tuple(map(situation.individuals.index, atoms))
            group = groups.get(individual, "")
            individuals.append(Individual(tuple(name), group, tuple(notes), parts))
        told = {fact for episode in self.episodes(panel) for fact in episode.facts}
        relations: dict[tuple[str, int], list[tuple[int, ...]]] = {}
        for relation, args in situation.facts:
            if len(args) == 2 or (len(args) > 2 and (relation, args) not in told):
                row = tuple(map(situation.individuals.index, args))
                relations.setdefault((relation, len(args)), []).append(row)
        rows = [
            (self._relation(*key, situation), tuple(places)) for key, places in relations.items()
        ]
        events = [
            Individual((Run(episode.event, True, tip=_EVENT),), "", tuple(episode.lines()))
            for episode in self.episodes(panel)
        ]
        events += [
            Individual((Run(self._captions.impersonal(name)),), "", ())
            for name, args in situation.facts
            if not args and (name, args) not in told
        ]
        title, scales = self.titles.of(panel), [gauge.scale for gauge in self.gauges(panel)]
        return World(tuple(individuals), tuple(rows), tuple(title), tuple(events), tuple(scales))

    def _name(self, individual: str) -> str:
        if individual in self._constant_concepts:
            return op.UP + self._name(self._constant_concepts[individual])
        return called_in(self._words, individual)

    def _is_noun(self, fact: Fact) -> bool:
        name, args = fact
        return self._captions.is_noun(name, len(args))

    def _property(self, name: str, individual: str) -> str:
        if is_sum(individual):
            return self._captions.predicate(name, [], is_plural=True).removeprefix("are ")
        is_bare = individual in self._scene.situation.types
        return self._words.form(name, "singular") if is_bare else self._captions.note(name)

    def _relation(self, name: str, arity: int, situation: Situation) -> str:
        if name == VALUE_OF.name:
            return "has the value"
        is_typed = any(
            [
                individual in situation.types
                for row in situation.extensions()[name]
                for individual in row
            ]
        )
        if name in self._scene.functions or is_typed or (arity > 2 and not has_a_question(name)):
            stem = glosses.without_tense(name)[0]
            return self._captions.in_tense(stem.replace("_", " "), name)
        return self._captions.predicate(name, [""])

    def _in_symbols(self, fact: Fact) -> str:
        name, args = fact[0], list(map(self._name, fact[1]))
        if name == VALUE_OF.name:
            return f"{args[0]} has the value {args[1]}"
        if name in self._scene.functions:
            return f"{name}({', '.join(args[:-1])}) = {args[-1]}"
        return f"{name}({', '.join(args)})"
