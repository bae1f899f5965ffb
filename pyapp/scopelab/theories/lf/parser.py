"""Finds the Surface Structures of a sentence, and for each its indexings and Logical Forms."""

from collections.abc import Iterator, Mapping
from functools import cache, partial
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.composition.denotations import Denotation
from scopelab.grammar.lexicon import Entry, Match
from scopelab.grammar.problems import NoReadingError, Problem, Suspect
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.grammar.switches import FREE_PRONOUNS, Switch
from scopelab.grammar.tokenizer import Sentence
from scopelab.grammar.tries import with_commonest_words
from scopelab.theories.contract import Parse, SentenceParser
from scopelab.theories.lf import failure
from scopelab.theories.lf.binding import Binding, Indexing
from scopelab.theories.lf.brackets import TypedTree
from scopelab.theories.lf.conventions import is_a_tree
from scopelab.theories.lf.forms import Analysis, interpreted
from scopelab.theories.lf.fragment import BARRIER, ISLAND, LANDING, Fragment, fits
from scopelab.theories.lf.meanings import TreeMeaning, Utterance
from scopelab.theories.lf.raising import Raising, Terrain
from scopelab.theories.lf.reference import Referents
from scopelab.theories.lf.surface import Phrase, Surfaces
from scopelab.theories.lf.typed_meanings import parse_tree
from scopelab.theories.lf.words import Recogniser

ISLANDS = Switch("islands", ("on", "off"), "on", "Keeps a quantifier inside its tensed clause.")
REPAIR = Switch(
    "repair",
    ("raising", "shifting"),
    "raising",
    "A quantifier that does not fit its place is moved, or else the types around it are shifted.",
)
SWITCHES = (ISLANDS, REPAIR, FREE_PRONOUNS)
_MAX_STRUCTURES = 500


class _NoSiteError(NoReadingError):
    """Another tree of the same words may have a site, and then its fault is the one to tell."""


class _Structure(NamedTuple):
    """A Surface Structure with its pronouns indexed, and the ways to raise its quantifiers."""

    root: Phrase
    indexing: Indexing
    raising: Raising
    referents: Referents

    def key(self) -> tuple[object, ...]:
        """The same for two that differ only in features, as the two tenses of *read* do."""
        shape = [
            (part.start, part.end, len(part.children), part.letter, part.word and part.word.meaning)
            for part in self.root.parts()
        ]
        antecedents = self.indexing.antecedents.values()
        return *shape, *[each and (each.start, each.end) for each in antecedents]


class LogicalFormParser(SentenceParser):
    binds = True
    reads_discourse = True

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self.lexicon = file.lexicon
        self._fragment = Fragment(file, report)
        self._recogniser = Recogniser(self._fragment, self.lexicon)

    def denotation(self, entry: Entry) -> Denotation | None:
        return self._fragment.templates[entry.definition].meaning

    def typed_tree(self, text: str, switches: Mapping[str, str], budget: Budget) -> TypedTree:
        """A tree in brackets, with the entries for its words. Raises `NoReadingError`."""
        return TypedTree(text, self._recogniser, switches, budget)

    def parse(self, text: str, switches: Mapping[str, str], budget: Budget) -> Parse:
        if is_a_tree(text):
            return parse_tree(self.typed_tree(text, switches, budget), budget)
        return super().parse(text, switches, budget)

    def parse_sentence(
        self, sentence: Sentence, switches: Mapping[str, str], budget: Budget
    ) -> Parse:
        attempt = partial(self._surfaces, sentence, switches, budget)
        try:
            surfaces, _ = with_commonest_words(self.lexicon, sentence, switches, attempt)
        except NoReadingError as error:
            if not error.problem.figure:  # the fault is a word, and not the lack of a tree
                raise
            gap = failure.uncovered(self._recogniser, sentence, switches, budget)
            raise NoReadingError(gap or error.problem) from None
        structures, cut = self._structures(surfaces, sentence, switches, budget)
        count = sum([structure.raising.count for structure in structures])
        return Parse(sentence, count, _meanings(structures, sentence, switches, budget), cut)

    def _surfaces(
        self, sentence: Sentence, switches: Mapping[str, str], budget: Budget, matches: list[Match]
    ) -> Surfaces:
        chart = self._recogniser.chart(matches, len(sentence.words), switches, budget)
        if roots := self._recogniser.roots(chart):
            return Surfaces(roots)
        raise NoReadingError(
            failure.no_tree(self._recogniser, chart, matches, sentence, switches, budget)
        )

    def _structures(
        self, surfaces: Surfaces, sentence: Sentence, switches: Mapping[str, str], budget: Budget
    ) -> tuple[list[_Structure], str]:
        """Those that have a Logical Form; and what to say if there are too many to count."""
        structures: list[_Structure] = []
        refusals = []
        seen: set[tuple[object, ...]] = set()
        for_counting = budget.portion(0.4)
        for number in range(surfaces.count):
            budget.spend(100)
            try:
                for structure in self._indexed(surfaces.nth(number), sentence, switches, budget):
                    if (key := structure.key()) in seen:
                        continue
                    seen.add(key)
                    if structures and (
                        len(structures) == _MAX_STRUCTURES or for_counting.is_spent()
                    ):
                        return structures, (
                            f"Only {len(structures):,} ways to bracket the words and index the "
                            "pronouns were tried, which is the limit."
                        )
                    structures.append(structure)
            except NoReadingError as error:
                refusals.append(error)
        if not structures:
            raise min(refusals, key=lambda refusal: isinstance(refusal, _NoSiteError))
        return structures, ""

    def _indexed(
        self, root: Phrase, sentence: Sentence, switches: Mapping[str, str], budget: Budget
    ) -> Iterator[_Structure]:
        """Raises if there is none. A pronoun is free only at need, unless a switch says so."""
        terrain = self._terrain(switches)
        binding = Binding(root, self._fragment)
        referents = Referents(binding, sentence)
        unbound = Raising(root, {}, terrain, budget)
        if not unbound.count:
            raise _NoSiteError(_no_site(unbound.stuck, sentence))
        enough: list[frozenset[Phrase]] = []
        disobedient = None
        for free in binding.choices(budget):
            if switches[FREE_PRONOUNS.name] == "needed" and any([each < free for each in enough]):
                continue
            for indexing in binding.indexings(free, budget):
                if referents.disobeyed(indexing):
                    disobedient = indexing
                    continue
                raising = (
                    Raising(root, indexing.bound, terrain, budget) if indexing.bound else unbound
                )
                if raising.count:
                    enough += [] if free in enough else [free]
                    yield _Structure(root, indexing, raising, referents)
        if not enough:
            raise referents.refusal(disobedient)

    def _terrain(self, switches: Mapping[str, str]) -> Terrain:
        listed, has_islands = self._fragment.categories, switches[ISLANDS.name] == "on"

        def is_among(keyword: str, phrase: Phrase) -> bool:
            return any([fits(category, listed[keyword]) for category in phrase.categories])

        def is_island(phrase: Phrase) -> bool:
            is_closed = has_islands and (phrase.is_conjunct or is_among(ISLAND, phrase))
            return is_closed or is_among(BARRIER, phrase)

        return Terrain(cache(is_island), partial(is_among, LANDING))


def _no_site(stuck: list[Phrase], sentence: Sentence) -> Problem:
    spans = [(each.start, each.end) for each in stuck]
    who = f"“{sentence.phrase(*spans[0])}”" if spans else "A quantifier"
    message = f"{who} cannot be raised to a node of type t without leaving an island."
    suspects = tuple([Suspect(*sentence.offsets(*span)) for span in spans])
    return Problem("no-parse", message, suspects, is_ruled_out=True)


def _meanings(
    structures: list[_Structure], sentence: Sentence, switches: Mapping[str, str], budget: Budget
) -> Iterator[TreeMeaning]:
    interpret = interpreted
    if switches[REPAIR.name] == "shifting":
        from scopelab.theories.lf.shifting import shifted as interpret
    for root, indexing, raising, referents in structures:
        words = [
            (part.word, (holder.start, holder.end))
            for part in root.parts()
            if part.word
            for holder in [part.mother or part]
        ]
        utterance = Utterance(sentence, words, referents.reference(indexing))
        for number in range(raising.count):
            analysis = Analysis(sentence, root, indexing, raising.nth(number))
            yield TreeMeaning(interpret(analysis, budget), utterance)
