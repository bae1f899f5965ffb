"""Chooses among a sentence's many entries those that its plainest parses use.

*Read* has dozens of entries. In *Ada read every day*, pruning drops those that need an auxiliary or
a preposition. A parse of the skeletons then finds two structures, with *every day* as a time phrase
or as the object. The first is lighter, so only its entries and spans go on, to be parsed as towers.
"""

from collections.abc import Container, Hashable, Mapping, Sequence
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.chart.forest import Chart, Shapes
from scopelab.chart.thinning import items_under
from scopelab.grammar.categories import Conj
from scopelab.grammar.lexicon import Entry, Match
from scopelab.grammar.tokenizer import Sentence
from scopelab.theories.towers import commas, elision
from scopelab.theories.towers.binding import Goal
from scopelab.theories.towers.compounds import compounds
from scopelab.theories.towers.cues import cues_of
from scopelab.theories.towers.effects import SELECTED, UNLESS_SELECTED
from scopelab.theories.towers.fragment import Fragment
from scopelab.theories.towers.pruning import Part, usable
from scopelab.theories.towers.recognition import Recognised, Recogniser, have_skeletons
from scopelab.theories.towers.signs import Settings, Sign, Source
from scopelab.theories.towers.variants import Variants
from scopelab.theories.towers.words import Leaf, Variant, Word, lettered

_MOST_RARITY = 6  # in a short sentence
_PER_GUESS = 10  # the weight of each class that an unknown word was not tried in first


class Sifted(NamedTuple):
    """`shapes` are None if some word has no skeleton."""

    words: list[Word]
    shapes: Shapes | None
    raises_right_nodes: bool

    def is_far_fetched(self) -> bool:
        """A faulty sentence can often be made to parse, if enough words are taken in rare uses."""
        rarities: dict[int, int] = {}
        for word in [word for word in self.words if not word.is_silent]:
            rarities[word.end] = min(word.entry.rarity, rarities.get(word.end, word.entry.rarity))
        return sum(rarities.values()) > max(_MOST_RARITY, len(rarities) // 2)


class Sifter:
    """For one sentence."""

    def __init__(
        self,
        fragment: Fragment,
        recogniser: Recogniser,
        sentence: Sentence,
        switches: Mapping[str, str],
    ) -> None:
        self.fragment = fragment
        self.sentence = sentence
        self.switches = switches
        self._recogniser = recogniser
        self._cued: frozenset[str] = frozenset()  # by any of the words that have been tried

    def words(self, matches: Sequence[Match], with_rare: bool = False) -> list[Word]:
        """Those that are said, compounds included."""
        sentence = self.sentence
        self._cued |= self.fragment.cues.given_by(sentence, matches)
        variants = self._variants(with_rare)
        guesses: dict[int, list[str]] = {}
        words, places = [], commas.places(sentence)
        keys = {word.key for word in sentence.words}
        for match in matches:
            if _lacks_its_last_word(match.entry, keys) or not self._is_cued(match.entry):
                continue
            weight = 0
            if guess := match.entry.guess:
                tried = guesses.setdefault(match.start, [])
                tried += [] if guess in tried else [guess]
                weight = _PER_GUESS * tried.index(guess)
            for variant in variants.of(match.entry):
                words += commas.placed(match, variant, places[match.start], weight)
        return words + compounds(words, matches, self.fragment.compoundings, sentence)

    def completed(
        self, said: list[Word], with_rare: bool = False, waived: frozenset[str] = frozenset()
    ) -> list[Word]:
        """With the silent words, and without any that could be of no use.

        No word has the `waived` features.
        """
        said = [word.without(waived) for word in said] if waived else said
        silent = [(entry, variant.without(waived)) for entry, variant in self._silent(with_rare)]
        if have_skeletons(said) and all([variant.skeleton for _, variant in silent]):
            candidates: dict[Hashable, frozenset[Part]] = {
                word: word.variant.parts for word in said
            }
            candidates |= {variant: variant.parts for _, variant in silent}
            coordinators = [word.category for word in said if isinstance(word.category, Conj)]
            changed = frozenset([name for conj in coordinators for name, _ in conj.features])
            defaults = self._variants(with_rare).defaults.values
            fixed = {name: value for name, value in defaults.items() if name not in changed}
            kept = usable(candidates, self.fragment.clauses.goals, changed, fixed)
            said = [word for word in said if word in kept]
            silent = [(entry, variant) for entry, variant in silent if variant in kept]
        unsaid = commas.unsaid_coordinators(said, self.sentence, needs_commas=not with_rare)
        return said + commas.silent_words(silent, self.sentence) + unsaid

    def all_pieces(self, said: list[Word], budget: Budget) -> Chart[Sign, Source]:
        """All that combines, whether or not it could be part of a sentence."""
        silent = commas.silent_words(self._silent(with_rare=False), self.sentence)
        return self.recognise(said + silent, budget).chart

    def sites(self, said: list[Word]) -> list[Word]:
        """The places where a verb phrase may be missing."""
        places = elision.places(said, self.sentence, self.fragment.clauses)
        entries = self._silent(with_rare=False, are_elided=True) if places else []
        return [Word(Match(at, at, entry), variant) for at in places for entry, variant in entries]

    def _silent(self, with_rare: bool, are_elided: bool = False) -> list[tuple[Entry, Variant]]:
        variants = self._variants(with_rare)
        entries = self.fragment.silent(self.switches, self._cued, are_elided)
        return [(entry, variant) for entry in entries for variant in variants.of(entry)]

    def _variants(self, with_rare: bool) -> Variants:
        return self.fragment.variants(self.switches, with_rare, self._cued)

    def _is_cued(self, entry: Entry) -> bool:
        return cues_of(entry.definition) <= self._cued

    def recognise(
        self, words: list[Word], budget: Budget, settings: Settings | None = None
    ) -> Recognised:
        return self._recogniser.by_categories(words, len(self.sentence.words), budget, settings)

    def sift(self, words: list[Word], settings: Settings, budget: Budget) -> Sifted | None:
        """Right node raising is a last resort."""
        has_a_coordinator = any([isinstance(word.category, Conj) for word in words])
        for raises_right_nodes in (False, True) if has_a_coordinator else (True,):
            settings = settings._replace(raises_right_nodes=raises_right_nodes)
            if goal := self.recognise(words, budget, settings).goal:
                goal = self._without_selected_modifiers(_used(words, goal), goal, settings, budget)
                shapes = _shapes(goal) if have_skeletons(words) else None
                return Sifted(lettered(_used(words, goal)), shapes, raises_right_nodes)
        return None

    def _without_selected_modifiers(
        self, words: list[Word], goal: Goal, settings: Settings, budget: Budget
    ) -> Goal:
        """If *on* can be that of *rely on*, it does not say where the relying is done."""
        selected = {word.start for word in words if SELECTED in word.conditions}
        selected |= {at for word in words for at in range(word.start + 1, word.end)}
        for at in sorted(selected):
            modifiers = [
                word for word in words if word.start == at and UNLESS_SELECTED in word.conditions
            ]
            fewer = [word for word in words if word not in modifiers]
            if modifiers and (plainer := self.recognise(fewer, budget, settings).goal):
                goal, words = plainer, _used(fewer, plainer)
        return goal


def _lacks_its_last_word(entry: Entry, keys: Container[str]) -> bool:
    """*Put* has a frame for each preposition, and most of those are not in the sentence."""
    *spelt, last = entry.lemma.split(" ")
    return (
        len(spelt) == len(entry.words)
        and last in dict(entry.features).values()
        and last not in keys
    )


def _used(words: list[Word], goal: Goal) -> list[Word]:
    steps = [step for item in items_under(goal) for step, _, _ in item.edges]
    used = {step.word for step in steps if isinstance(step, Leaf)}
    return [word for word in words if word in used]


def _shapes(goal: Goal) -> Shapes:
    shapes: dict[tuple[int, int], set[Hashable]] = {}
    for item in items_under(goal):
        shapes.setdefault((item.start, item.end), set()).add(item.label.shape)
    return shapes
