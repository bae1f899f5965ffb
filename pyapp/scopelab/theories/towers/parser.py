"""From a sentence to its meanings: look the words up, recognise, and then interpret one by one."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import chain, islice

from scopelab.base.limits import Budget
from scopelab.chart.derivations import Derivations
from scopelab.grammar.indices import Bearer
from scopelab.grammar.lexicon import Match
from scopelab.grammar.problems import NoReadingError, Problem
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.grammar.switches import Switch
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import Term
from scopelab.theories.contract import Parse, SentenceParser
from scopelab.theories.towers.binding import Binding, Goal
from scopelab.theories.towers.combinators import interpret
from scopelab.theories.towers.fragment import Fragment
from scopelab.theories.towers.indexing import NO_INDICES, Indexing, read_indexing
from scopelab.theories.towers.lowering import NP, is_atom
from scopelab.theories.towers.marker import Marker
from scopelab.theories.towers.meanings import Context, TowersMeaning, is_coherent
from scopelab.theories.towers.pruning import usable
from scopelab.theories.towers.recognition import Recogniser, has_a_coordinator
from scopelab.theories.towers.reference import Reference
from scopelab.theories.towers.refusal import Diagnosis
from scopelab.theories.towers.registers import OutOfReachError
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
FREE_PRONOUNS = Switch(
    "free-pronouns",
    ("needed", "always"),
    "needed",
    "Leaves a pronoun free only if no reading binds it, or always lists that reading too.",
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
        self._length = len(sentence.words)
        self._settings = Settings(
            switches[NORMAL_FORM.name] == "on", switches[SELECTIVE_SCOPE.name] == "on"
        )

    def parse(self) -> Parse:
        sentence, lexicon = self._sentence, self._fragment.lexicon
        matches = lexicon.look_up(sentence, self._switches, self._switches[GUESS.name] == "on")
        words = self._without_stray_names(self._fragment.words(self._one_guess_each(matches)))

        # Right node raising is a last resort, but it rescues nothing that the marks rule out.
        binding = self._binding(words)
        self._settings = self._settings._replace(
            raises_right_nodes=not has_a_coordinator(words),
            selects_descriptions=binding.marker.mixes_de_re_and_indefinites(),
        )
        goal = self._goal(binding)
        if not (goal or self._settings.raises_right_nodes or self._is_sentence(words, plain=True)):
            self._settings = self._settings._replace(raises_right_nodes=True)
            goal = self._goal(binding)
        if goal is None:
            raise NoReadingError(self._refusal(words, binding))
        if sentence.indices:
            binding, goal = self._with_indices(words, binding, goal)
        meanings = self._meanings(goal, binding)
        if binding.marker.pronouns:
            meanings = self._at_least_one(meanings, binding)
            if self._switches[FREE_PRONOUNS.name] == "always":  # the bound readings come first
                goal = binding.freest() or goal
                meanings = chain(meanings, self._meanings(goal, binding))
        return Parse(sentence, goal.count, meanings)

    def _is_sentence(self, words: list[Word], plain: bool = False) -> bool:
        """By its categories alone. A `plain` one has no right node raising."""
        settings = Settings(raises_right_nodes=not plain)
        return bool(self._recogniser.by_categories(words, self._length, self._budget, settings))

    def _one_guess_each(self, matches: list[Match]) -> list[Match]:
        """An unknown word gets the first class with which the categories make a sentence."""
        for start, guess in dict.fromkeys([(match.start, match.entry.guess) for match in matches]):
            fewer = [
                match for match in matches if match.start != start or match.entry.guess == guess
            ]
            if (
                guess
                and len(fewer) < len(matches)
                and self._is_sentence(self._fragment.words(fewer))
            ):
                matches = fewer
        return matches

    def _without_stray_names(self, words: list[Word]) -> list[Word]:
        """If no parse uses the *Smith* in *Dr. Smith* alone, no pronoun may go back to it."""
        longer = [word for word in words if word.end > word.start + 1]
        for name in [word for word in words if is_atom(word.category, NP)] if longer else ():
            around = [word for word in longer if word.start < name.start < word.end]
            if around and not self._is_sentence([word for word in words if word not in around]):
                words = [word for word in words if word is not name]
        return words

    def _binding(self, words: list[Word], indexing: Indexing = NO_INDICES) -> Binding:
        def recognise(leaves: Iterable[Leaf], budget: Budget) -> Goal | None:
            return self._recogniser.recognise(leaves, self._length, self._settings, budget).goal

        pronouns, is_selective = self._fragment.pronouns, self._settings.is_selective
        marker = Marker(usable(words), pronouns, self._sentence, is_selective, indexing)
        return Binding(marker, recognise, self._budget)

    def _goal(self, binding: Binding) -> Goal | None:
        is_unindexed = self._sentence.indices and binding.marker.indexing is NO_INDICES
        return binding.freest() if is_unindexed else binding.closest()

    def _with_indices(
        self, words: list[Word], binding: Binding, goal: Goal
    ) -> tuple[Binding, Goal]:
        """Only a derivation tells which noun phrase an index is on, so the parse is done again."""
        meanings = self._at_least_one(self._meanings(goal, binding), binding)
        reference = _best_bracketed(self._sentence, meanings).reference
        phrases = _bearers(reference, words)
        indexing = read_indexing(self._sentence, binding.marker.as_bearers(), phrases)
        binding = self._binding(words, indexing)
        if indexed_goal := self._goal(binding):
            return binding, indexed_goal
        unbound = [
            pronoun
            for pronoun in indexing.indices
            if not self._binding(words, indexing.only(pronoun)).freest()
        ]
        raise reference.refusal(indexing, unbound)

    def _meanings(self, goal: Goal, binding: Binding) -> Iterator[TowersMeaning]:
        def meaning(source: Source, premises: list[Term]) -> Term:
            if isinstance(source, Leaf):
                return source.meaning
            return interpret(source, premises, self._budget)

        context = Context(self._sentence, self._fragment.hidden, binding, self._fragment.lexicon)
        for derivation in Derivations[Sign, Source](meaning, self._budget).of(goal):
            if not binding.marker.pronouns or is_coherent(derivation):
                with suppress(OutOfReachError):
                    yield TowersMeaning(derivation, context)

    def _at_least_one(
        self, meanings: Iterator[TowersMeaning], binding: Binding
    ) -> Iterator[TowersMeaning]:
        """If every binding that the marks allowed has proved void, the pronouns may be free."""
        first = next(meanings, None)
        if first is None and (goal := binding.freest()):
            meanings = self._meanings(goal, binding)
            first = next(meanings, None)
        if first is None:
            message = "The words combine, but a pronoun's antecedent is out of its reach."
            raise NoReadingError(Problem("no-parse", message, is_ruled_out=True))
        return chain([first], meanings)

    def _refusal(self, words: list[Word], binding: Binding) -> Problem:
        diagnosis = Diagnosis(
            self._fragment, self._recogniser, self._sentence, self._switches, self._budget
        )
        if self._is_sentence(words):
            return diagnosis.of_marks(words, binding, self._binding)
        return diagnosis.of_categories(words)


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
