"""From a sentence to its meanings: look the words up, recognise, and then interpret one by one."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import chain, islice

from scopelab.base.limits import Budget
from scopelab.chart.derivations import Derivations
from scopelab.chart.forest import Shapes
from scopelab.composition.denotations import Denotation
from scopelab.grammar.indices import Bearer
from scopelab.grammar.lexicon import Entry
from scopelab.grammar.problems import NoReadingError, Problem
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.grammar.switches import FREE_PRONOUNS, Switch
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import Term
from scopelab.theories.contract import IN_AN_ARGUMENT, Parse, SentenceParser
from scopelab.theories.towers.binding import Binding, Goal
from scopelab.theories.towers.coherence import is_coherent
from scopelab.theories.towers.combinators import interpret
from scopelab.theories.towers.contrasts import may_contrast
from scopelab.theories.towers.copying import Copier, unfilled
from scopelab.theories.towers.fragment import Fragment
from scopelab.theories.towers.indexing import NO_INDICES, Indexing, read_indexing
from scopelab.theories.towers.marker import Marker
from scopelab.theories.towers.meanings import Context, TowersMeaning
from scopelab.theories.towers.recognition import Recogniser
from scopelab.theories.towers.reference import Reference
from scopelab.theories.towers.refusal import Diagnosis
from scopelab.theories.towers.registers import OutOfReachError
from scopelab.theories.towers.sifting import Sifted, Sifter
from scopelab.theories.towers.signs import Settings, Sign, Source
from scopelab.theories.towers.words import Leaf, Word

NORMAL_FORM = Switch(
    "normal-form",
    ("on", "off"),
    "on",
    "Drops derivations that another repeats. The readings are the same either way.",
)
SELECTIVE_SCOPE = Switch(
    "selective-scope",
    ("off", "on"),
    "off",
    "Lets one indefinite leave an island while another stays.",
)
GUESS = Switch(
    "guess",
    ("on", "off"),
    "on",
    "Tries an unknown word in the classes that the grammar names for that.",
)
SWITCHES = (NORMAL_FORM, SELECTIVE_SCOPE, FREE_PRONOUNS, GUESS)
_MOST_SAMPLED = 50


class TowersParser(SentenceParser):
    binds = reads_discourse = True

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self.lexicon = file.lexicon
        self._fragment = Fragment(file, report)
        self._recogniser = Recogniser(self._fragment.clauses)

    def denotation(self, entry: Entry) -> Denotation | None:
        return self._fragment.denotation(entry)

    def parse_sentence(
        self, sentence: Sentence, switches: Mapping[str, str], budget: Budget
    ) -> Parse:
        return _Search(self._fragment, self._recogniser, sentence, switches, budget).parse()


class _Search:
    """The work on one sentence."""

    def __init__(
        self,
        fragment: Fragment,
        recogniser: Recogniser,
        sentence: Sentence,
        switches: Mapping[str, str],
        budget: Budget,
    ) -> None:
        self._fragment = fragment
        self._recogniser = recogniser
        self._sentence = sentence
        self._switches = switches
        self._budget = budget
        self._has_sites = self._has_contrasts = False
        self._sifter = Sifter(fragment, recogniser, sentence, switches)
        self._settings = Settings(
            switches[NORMAL_FORM.name] == "on", switches[SELECTIVE_SCOPE.name] == "on"
        )

    def parse(self) -> Parse:
        sentence = self._sentence
        words, shapes, raises_right_nodes = self._sifted()
        self._has_sites = any([word.is_elided for word in words])
        self._has_contrasts = any(map(may_contrast, words))
        binding = self._binding(words, shapes)
        self._settings = self._settings._replace(
            raises_right_nodes=raises_right_nodes,
            selects_descriptions=binding.marker.lets_some_leave_alone(),
        )
        goal = self._goal(binding)
        if goal is None:
            problem = self._diagnosis().of_marks(words, binding, self._binding)
            raise NoReadingError(problem)
        if sentence.indices:
            binding, goal = self._with_indices(words, shapes, binding, goal)
        meanings = self._meanings(goal, binding)
        if self._has_sites:
            meanings = _fullest_first(meanings)
        if binding.marker.pronouns or self._has_sites:
            meanings = self._at_least_one(meanings, binding)
            if self._switches[FREE_PRONOUNS.name] == "always":  # the bound readings come first
                goal = binding.freest() or goal
                meanings = chain(meanings, self._meanings(goal, binding))
            elif IN_AN_ARGUMENT not in self._switches and (
                fuller := binding.with_external_readings()
            ):
                goal = fuller
                meanings = chain(meanings, self._meanings(goal, binding))
        return Parse(sentence, goal.count, meanings)

    def _sifted(self) -> Sifted:
        """Ellipsis is a second try. Rare entries are a third, which mends no fault of agreement."""
        sifter, lexicon, switches = self._sifter, self._fragment.lexicon, self._switches
        matches = lexicon.look_up(self._sentence, switches, switches[GUESS.name] == "on")
        common = sifter.words(matches)
        if sifted := sifter.sift(sifter.completed(common), self._settings, self._budget):
            return sifted
        if sites := sifter.sites(common):
            elliptical = sifter.completed(common + sites)
            if sifted := sifter.sift(elliptical, self._settings, self._budget):
                return sifted
        every = sifter.words(matches + lexicon.further(self._sentence, switches), with_rare=True)
        every += sifter.sites(every)
        sifted = sifter.sift(sifter.completed(every, with_rare=True), self._settings, self._budget)
        diagnosis = self._diagnosis()
        if sifted is None:
            raise NoReadingError(diagnosis.of_categories(common, every))
        if sifted.is_far_fetched():
            raise NoReadingError(diagnosis.of_categories(common, common))
        if problem := diagnosis.of_agreement(common) or diagnosis.of_a_preferred_sketch(common):
            raise NoReadingError(problem)
        return sifted

    def _diagnosis(self) -> Diagnosis:
        return Diagnosis(self._sifter, self._budget)

    def _binding(
        self, words: list[Word], shapes: Shapes | None = None, indexing: Indexing = NO_INDICES
    ) -> Binding:
        def recognise(leaves: Iterable[Leaf], budget: Budget) -> Goal | None:
            length = len(self._sentence.words)
            return self._recogniser.recognise(leaves, length, self._settings, budget, shapes).goal

        pronouns, is_selective = self._fragment.pronouns, self._settings.is_selective
        marker = Marker(words, pronouns, self._sentence, is_selective, indexing)
        return Binding(marker, recognise, self._budget)

    def _goal(self, binding: Binding) -> Goal | None:
        is_unindexed = self._sentence.indices and binding.marker.indexing is NO_INDICES
        return binding.freest() if is_unindexed else binding.closest()

    def _with_indices(
        self, words: list[Word], shapes: Shapes | None, binding: Binding, goal: Goal
    ) -> tuple[Binding, Goal]:
        """Only a derivation tells which noun phrase an index is on, so the parse is done again."""
        meanings = self._at_least_one(self._meanings(goal, binding), binding)
        reference = _best_bracketed(self._sentence, meanings).reference
        phrases = _bearers(reference, words)
        indexing = read_indexing(self._sentence, binding.marker.as_bearers(), phrases)
        binding = self._binding(words, shapes, indexing)
        if indexed_goal := self._goal(binding):
            return binding, indexed_goal
        unbound = [
            pronoun
            for pronoun in indexing.indices
            if not self._binding(words, shapes, indexing.only(pronoun)).freest()
        ]
        raise reference.refusal(indexing, unbound)

    def _meanings(self, goal: Goal, binding: Binding) -> Iterator[TowersMeaning]:
        def meaning(source: Source, premises: list[Term]) -> Term:
            if isinstance(source, Leaf):
                return unfilled(source.word) if source.word.is_elided else source.meaning
            return interpret(source, premises, self._budget)

        context = Context(
            self._sentence,
            self._fragment.hidden,
            binding,
            self._fragment.lexicon,
            self._has_contrasts,
            self._fragment.quantifiers,
        )
        copier = Copier(self._fragment, self._budget)
        for derivation in Derivations[Sign, Source](meaning, self._budget).of(goal):
            if not binding.marker.pronouns or is_coherent(derivation, binding.marker):
                wholes = copier.filled(derivation) if self._has_sites else [(derivation, ())]
                for root, copies in wholes:
                    with suppress(OutOfReachError):
                        yield TowersMeaning(root, context, copies)

    def _at_least_one(
        self, meanings: Iterator[TowersMeaning], binding: Binding
    ) -> Iterator[TowersMeaning]:
        """If every binding that the marks allowed has proved void, the pronouns may be free."""
        first = next(meanings, None)
        if first is None and (goal := binding.freest()):
            meanings = self._meanings(goal, binding)
            first = next(meanings, None)
        if first is None and self._has_sites:
            message = "The grammar does not cover this ellipsis: no earlier verb phrase fits it."
            raise NoReadingError(Problem("no-parse", message))
        if first is None:
            message = "The words combine, but a pronoun's antecedent is out of its reach."
            raise NoReadingError(Problem("no-parse", message, is_ruled_out=True))
        return chain([first], meanings)


def _fullest_first(meanings: Iterator[TowersMeaning]) -> Iterator[TowersMeaning]:
    """An ellipsis is likeliest to stand for the whole of a verb phrase, and not for a part."""
    first = sorted(islice(meanings, _MOST_SAMPLED), key=lambda meaning: meaning.depth_of_ellipsis)
    yield from chain(first, meanings)


def _best_bracketed(sentence: Sentence, meanings: Iterator[TowersMeaning]) -> TowersMeaning:
    """The first that has a noun phrase for each bracket with an index, if one soon comes."""
    brackets = {(start, end) for _, start, end in sentence.indices if end > start + 1}
    first = next(meanings)
    for meaning in chain([first], islice(meanings, _MOST_SAMPLED)):
        if brackets <= {phrase[:2] for phrase in meaning.reference.phrases.values()}:
            return meaning
    return first


def _bearers(reference: Reference, words: list[Word]) -> dict[int, Bearer]:
    """A phrase that is one entry, as a name is, goes by its stem."""
    stems = {(word.start, word.end): word.entry.stem for word in words}
    bearers = {}
    for at, (start, end, _) in reference.phrases.items():
        referent = stems.get((start, end), at) if at in reference.names else at
        bearers[at] = Bearer(start, end, referent)
    # In *I_i love my_i mother* the second index is the owner's, who has no phrase to go back to.
    names = {bearer.referent for bearer in bearers.values()}
    for at in reference.phrases.keys() - reference.names:
        if stems.get((at, at + 1)) in names:
            bearers[-2 - at] = Bearer(at, at + 1, stems[at, at + 1])
    return bearers
