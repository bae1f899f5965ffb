"""Recognises a sentence on the packed chart, and then works out its meanings one by one."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import combinations
from typing import TypeAlias

from scopelab.chart.derivations import Derivations
from scopelab.chart.forest import Chart, Item
from scopelab.errors import LimitError
from scopelab.grammar.compiled import Compiled
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.lexicon import Match
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.grammar.switches import Switch
from scopelab.grammar.tokenizer import STOP, Sentence, tokenize
from scopelab.limits import Budget
from scopelab.logic.terms import Term
from scopelab.problems import NoReadingError, Problem
from scopelab.theories.contract import Meaning, Parse, Parser
from scopelab.theories.towers import entries
from scopelab.theories.towers.combinators import interpret
from scopelab.theories.towers.failure import explain_failure
from scopelab.theories.towers.meanings import Context, TowersMeaning
from scopelab.theories.towers.pronouns import Marker, Word, read_pronouns, unmarked
from scopelab.theories.towers.pruning import usable
from scopelab.theories.towers.registers import registers
from scopelab.theories.towers.signs import Memo, Settings, Sign, SignRules, Source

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
# Of the work limit, what may go on saying why pronouns are free.
_FOR_REASONS = 0.1
_Recognised: TypeAlias = tuple[Item[Sign, Source] | None, Chart[Sign, Source]]


class TowersParser(Parser):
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

    def parse(self, text: str, switches: Mapping[str, str], budget: Budget) -> Parse:
        sentence = self.lexicon.with_clitics_apart(
            tokenize(text, with_stops=self.lexicon.knows(STOP))
        )
        settings = Settings(
            switches[NORMAL_FORM.name] == "on", switches[SELECTIVE_SCOPE.name] == "on"
        )
        matches = self.lexicon.look_up(sentence, switches, guess=switches[GUESS.name] == "on")
        try:
            return self._parse(sentence, self._one_guess_each(matches, budget), settings, budget)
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
        marker = Marker(usable(words), self._pronouns, sentence, settings.is_selective)
        length, pronouns = len(sentence.words), marker.pronouns

        def attempt(free: Collection[int], bound: Collection[int]) -> Item[Sign, Source] | None:
            return self._goal(marker.signs(free, bound), length, settings, budget)[0]

        answers: dict[tuple[int, int], bool | None] = {}
        seconds_left = _FOR_REASONS * budget.seconds

        def is_coargument(pronoun: int, word: int) -> bool | None:
            """None if there was no time to tell."""
            nonlocal seconds_left
            if (pronoun, word) not in answers and seconds_left:
                own = budget.lasting(seconds_left)
                signs = [
                    one
                    for one in marker.signs(pronouns, pronouns, lax=pronoun)
                    if all(
                        r.antecedent == word for r in registers(one.meaning) if r.word == pronoun
                    )
                ]
                with suppress(LimitError):
                    answers[pronoun, word] = bool(self._goal(signs, length, settings, own)[0])
                seconds_left = own.seconds_left()
            return answers.get((pronoun, word))

        goal, chart = self._goal(marker.signs((), pronouns), length, settings, budget)
        if goal is None and pronouns and attempt(pronouns, pronouns):
            # A pronoun is left free only if no reading binds it.
            free = [one for one in pronouns if not attempt(set(pronouns) - {one}, pronouns)]
            others = [one for one in pronouns if one not in free]
            # Two pronouns may each be bound, but not both. Then as few as can be are left free.
            for size in range(len(others) + 1):
                tried = [{*free, *more} for more in combinations(others, size)]
                if goals := [one for own in tried if (one := attempt(own, set(pronouns) - own))]:
                    goal = _merged(goals)
                    break
        if goal is None:
            is_sentence, chart = self._unmarked_goal(words, length, budget)
            if is_sentence:
                raise NoReadingError(Problem("no-parse", marker.fault()))
            raise NoReadingError(
                explain_failure(chart, sentence, self._file.hidden, self._clauses, budget)
            )
        context = Context(sentence, self._file.hidden, words, marker, is_coargument, self.lexicon)
        return Parse(sentence, goal.count, _meanings(goal, context, budget))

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


def _merged(goals: list[Item[Sign, Source]]) -> Item[Sign, Source]:
    for other in goals[1:]:
        for edge in other.edges:
            goals[0].add(*edge)
    return goals[0]


def _meanings(goal: Item[Sign, Source], context: Context, budget: Budget) -> Iterator[Meaning]:
    def meaning(source: Source, premises: list[Term]) -> Term:
        return source if isinstance(source, Term) else interpret(source, premises, budget)

    for derivation in Derivations[Sign, Source](meaning, budget).of(goal):
        yield TowersMeaning(derivation, context)
