"""Recognises a sentence on the packed chart, and then works out its meanings one by one."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import TypeAlias

from scopelab.base.limits import Budget
from scopelab.chart.derivations import Derivations, nodes
from scopelab.chart.forest import Chart, Item
from scopelab.grammar.compiled import Compiled
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.indices import Bearer, IndexingError
from scopelab.grammar.lexicon import Match
from scopelab.grammar.problems import NoReadingError, Problem
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.grammar.switches import Switch
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import Term
from scopelab.theories.contract import Parse, SentenceParser
from scopelab.theories.towers import entries
from scopelab.theories.towers.binding import Binding, Goal
from scopelab.theories.towers.combinators import interpret
from scopelab.theories.towers.failure import explain_failure
from scopelab.theories.towers.indexing import NO_INDICES, Indexing, read_indexing
from scopelab.theories.towers.lowering import NP, is_atom
from scopelab.theories.towers.meanings import Context, TowersMeaning
from scopelab.theories.towers.pronouns import Marker, Word, read_pronouns, unmarked
from scopelab.theories.towers.pruning import usable
from scopelab.theories.towers.reference import Reference
from scopelab.theories.towers.registers import registers
from scopelab.theories.towers.signs import Memo, Settings, Sign, SignRules, Source, TowerDerivation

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
SWITCHES = (NORMAL_FORM, SELECTIVE_SCOPE, GUESS)
_MAX_REMEMBERED = 50_000
_MOST_SAMPLED = 50
_Recognised: TypeAlias = tuple[Item[Sign, Source] | None, Chart[Sign, Source]]


class TowersParser(SentenceParser):
    binds = reads_discourse = True

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self._file = file
        self.lexicon = file.lexicon
        names = Declarations(file, entries.BUILT_IN, report)
        self._pronouns = read_pronouns(file, names, report)
        self._memos: dict[Settings, Memo] = {}
        self._templates = Compiled(
            file,
            lambda one, budget: entries.compile_definition(one, names, budget),
            names.terms,
            report,
        )
        self._clauses = entries.clauses(file, names, report)

    def parse_sentence(
        self, sentence: Sentence, switches: Mapping[str, str], budget: Budget
    ) -> Parse:
        settings = Settings(
            switches[NORMAL_FORM.name] == "on", switches[SELECTIVE_SCOPE.name] == "on"
        )
        matches = self.lexicon.look_up(sentence, switches, guess=switches[GUESS.name] == "on")
        try:
            return self._parse(sentence, self._one_guess_each(matches, budget), settings, budget)
        except IndexingError:
            raise
        except NoReadingError:
            self.lexicon.look_up(sentence, switches)  # a guess that did not help is an unknown word
            raise

    def _one_guess_each(self, matches: list[Match], budget: Budget) -> list[Match]:
        """An unknown word gets the first class with which the categories make a sentence."""
        length = max([match.end for match in matches])
        for start, kind in dict.fromkeys([(m.start, m.entry.guess) for m in matches]):
            fewer = [m for m in matches if m.start != start or m.entry.guess == kind]
            if kind and len(fewer) < len(matches):
                words = entries.words(fewer, self._templates)
                matches = fewer if self._unmarked_goal(words, length, budget)[0] else matches
        return matches

    def _parse(
        self, sentence: Sentence, matches: list[Match], settings: Settings, budget: Budget
    ) -> Parse:
        words = entries.words(matches, self._templates)
        length = len(sentence.words)
        words = self._without_stray_names(words, length, budget)

        kept = usable(words)

        def marked(indexing: Indexing) -> Binding:
            marker = Marker(kept, self._pronouns, sentence, settings.is_selective, indexing)
            return Binding(
                marker, lambda signs, own: self._goal(signs, length, settings, own)[0], budget
            )

        def meanings(goal: Goal, binding: Binding) -> Iterator[TowersMeaning]:
            shared = self._file.hidden, words, binding.marker, binding.is_coargument, self.lexicon
            return _meanings(goal, Context(sentence, *shared), budget)

        binding = marked(NO_INDICES)
        goal = binding.freest() if sentence.indices else binding.closest()
        if goal is None:
            is_sentence, chart = self._unmarked_goal(words, length, budget)
            if is_sentence:
                raise NoReadingError(Problem("no-parse", binding.marker.fault()))
            raise NoReadingError(
                explain_failure(chart, sentence, self._file.hidden, self._clauses, budget)
            )
        if sentence.indices:
            # Only a derivation tells which noun phrase an index is on.
            sample = _best_bracketed(sentence, meanings(goal, binding))
            phrases = _bearers(sample.reference, matches)
            indexing = read_indexing(sentence, binding.marker.as_bearers(), phrases)
            binding = marked(indexing)
            goal = binding.closest()
            if goal is None:
                unbound = [
                    one for one in indexing.indices if not marked(indexing.only(one)).freest()
                ]
                raise sample.reference.refusal(indexing, unbound, binding.marker.is_reflexive)
        return Parse(sentence, goal.count, meanings(goal, binding))

    def _without_stray_names(self, words: list[Word], length: int, budget: Budget) -> list[Word]:
        """If no parse uses the *Smith* in *Dr. Smith* alone, no pronoun may go back to it."""
        longer = [one for one in words if one.end > one.start + 1]
        for name in [one for one in words if is_atom(one.category, NP)] if longer else ():
            around = [one for one in longer if one.start < name.start < one.end]
            others = [one for one in words if one not in around]
            if around and not self._unmarked_goal(others, length, budget)[0]:
                words = [one for one in words if one != name]
        return words

    def _unmarked_goal(self, words: list[Word], length: int, budget: Budget) -> _Recognised:
        bare = [word._replace(category=unmarked(word.category)) for word in words]
        return self._goal(bare, length, Settings(has_normal_form=True, is_selective=False), budget)

    def _goal(
        self, words: Iterable[Word], length: int, settings: Settings, budget: Budget
    ) -> _Recognised:
        # A memo is put back only if it is still small, so that a hard sentence leaves none behind.
        memo = self._memos.pop(settings, None) or Memo()
        leaves = [
            (one.start, one.end, memo.sign(one.category, marks=one.marks), one.meaning)
            for one in words
        ]
        features = frozenset().union(*[sign.clause_features for _, _, sign, _ in leaves])
        rules = SignRules(memo, settings, self._clauses, features, budget)
        chart: Chart[Sign, Source] = Chart(length, leaves, rules, budget)
        goal: Item[Sign, Source] | None = None
        for item in chart.items(0, length):
            if conclusion := rules.conclude(item.label):
                sign, chain, cost = conclusion
                goal = goal or Item(sign, 0, length)
                goal.add(chain, cost, (item,))
        if len(memo.consequences) + len(memo.signs) <= _MAX_REMEMBERED:
            self._memos[settings] = memo
        return goal, chart


def _best_bracketed(sentence: Sentence, meanings: Iterator[TowersMeaning]) -> TowersMeaning:
    """The first that has a noun phrase for each bracket with an index, if one soon comes."""
    brackets = {(one.start, one.end) for one in sentence.indices if one.end > one.start + 1}
    first = next(meanings)
    for one in chain([first], islice(meanings, _MOST_SAMPLED)):
        if brackets <= {phrase[:2] for phrase in one.reference.phrases.values()}:
            return one
    return first


def _bearers(reference: Reference, matches: list[Match]) -> dict[int, Bearer]:
    """A phrase that is one entry, as a name is, goes by its stem."""
    stems = {(start, end): entry.stem for start, end, entry in matches}
    bearers = {}
    for at, (start, end, _) in reference.phrases.items():
        bearers[at] = Bearer(
            start, end, stems.get((start, end), at) if at in reference.names else at
        )
    # In *I_i love my_i mother* the second index is the owner's, who has no phrase to go back to.
    names = {one.referent for one in bearers.values()}
    for at in reference.phrases.keys() - reference.names:
        if stems.get((at, at + 1)) in names:
            bearers[-2 - at] = Bearer(at, at + 1, stems[at, at + 1])
    return bearers


def _meanings(goal: Goal, context: Context, budget: Budget) -> Iterator[TowersMeaning]:
    def meaning(source: Source, premises: list[Term]) -> Term:
        return source if isinstance(source, Term) else interpret(source, premises, budget)

    for derivation in Derivations[Sign, Source](meaning, budget).of(goal):
        if not context.marker.pronouns or _has_its_antecedents(derivation):
            yield TowersMeaning(derivation, context)


def _has_its_antecedents(derivation: TowerDerivation) -> bool:
    """A name needs no binder, so the marks do not show if a longer entry has swallowed it."""
    starts = {one.item.start for one in nodes(derivation) if not one.premises}
    return all(
        [one.antecedent in starts or one.antecedent < 0 for one in registers(derivation.meaning)]
    )
