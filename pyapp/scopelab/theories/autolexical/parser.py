"""Finds the best pairings of syntax and function-argument structure, and ranks their scopings."""

from collections.abc import Container, Iterator, Mapping, Sequence
from heapq import merge
from typing import Self

from scopelab.base.limits import Budget
from scopelab.base.text import Run
from scopelab.composition.denotations import Denotation
from scopelab.figures.shapes import Figure
from scopelab.grammar.categories import filled
from scopelab.grammar.features import as_bindings
from scopelab.grammar.lexicon import Entry, Match, holds
from scopelab.grammar.pasted import attempts
from scopelab.grammar.preferences import Preferences, read_preferences
from scopelab.grammar.problems import NoReadingError
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.grammar.tables import Table
from scopelab.grammar.tokenizer import Sentence
from scopelab.grammar.tries import with_commonest_words
from scopelab.logic import operators as op
from scopelab.logic.contexts import opaque_words
from scopelab.logic.names import letters_for, quantifies, uttered, with_distinct_letters
from scopelab.logic.stepping import Unreduced
from scopelab.logic.terms import Const, subterms
from scopelab.theories.autolexical import drawing, tallies, trees
from scopelab.theories.autolexical.failure import missing_hierarchy, missing_syntax
from scopelab.theories.autolexical.fitting import Choice
from scopelab.theories.autolexical.hierarchies import FUNCTION, SCOPE, SYNTAX, Hierarchies
from scopelab.theories.autolexical.pairing import Search
from scopelab.theories.autolexical.scoping import Scoped, Scoping
from scopelab.theories.autolexical.trees import Terminal
from scopelab.theories.contract import Meaning, Parse, SentenceParser, Training


class AutolexicalParser(SentenceParser):
    def __init__(self, file: GrammarFile, report: Report) -> None:
        self._file = file
        self.lexicon = file.lexicon
        self._hierarchies = Hierarchies(file, report)
        self._preferences = read_preferences(file, report)

    def denotation(self, entry: Entry) -> Denotation | None:
        categories, meaning = self._hierarchies.templates[entry.definition]
        if FUNCTION not in categories:
            return None
        return Denotation(meaning, self._hierarchies.types[categories[FUNCTION].name])

    def parse_sentence(
        self, sentence: Sentence, switches: Mapping[str, str], budget: Budget
    ) -> Parse:
        preferences = self._preferences.under(switches)
        (count, meanings), entries = self._ranked(sentence, switches, preferences, budget)
        return Parse(sentence, count, meanings, entries=entries)

    def train(self, table: Table, switches: Mapping[str, str]) -> Iterator[Training]:
        """Fit the table. The first `reading` under an example must stay that example's best."""

        def meanings(text: str) -> list[_Meaning]:
            try:
                sentence = next(attempts(text, self.lexicon)).sentence
                (_, ranked), _ = self._ranked(sentence, switches, self._preferences, Budget())
                return list(ranked)
            except NoReadingError:
                return []

        judgements: list[Choice] = []
        for example in [example for example in self._file.examples if example.readings]:
            candidates = [
                tallies.candidate(
                    meaning.scoped, int(meaning.is_spelt(example.readings[0])), self._preferences
                )
                for meaning in meanings(example.text)
            ]
            if sum(candidate.tally for candidate in candidates) == 1:
                judgements.append(candidates)
        frame = self._hierarchies.frame
        yield tallies.train(
            table,
            frame,
            lambda text: [meaning.scoped for meaning in meanings(text)],
            judgements,
            self._preferences,
        )

    def _ranked(
        self,
        sentence: Sentence,
        switches: Mapping[str, str],
        preferences: Preferences,
        budget: Budget,
    ) -> "tuple[tuple[int, Iterator[_Meaning]], tuple[Entry, ...]]":
        """How many scope trees there are, and their meanings, best first; and the entries."""

        def rank(matches: list[Match]) -> tuple[int, Iterator[_Meaning]]:
            return self._search(self.terminals(matches), sentence, switches, preferences, budget)

        return with_commonest_words(self.lexicon, sentence, switches, rank)

    def _search(
        self,
        terminals: list[Terminal],
        sentence: Sentence,
        switches: Mapping[str, str],
        preferences: Preferences,
        budget: Budget,
    ) -> "tuple[int, Iterator[_Meaning]]":
        grammar, hidden = self._hierarchies, self._file.hidden
        rules = {
            level: [rule for rule in stated if holds(rule.conditions, switches)]
            for level, stated in grammar.rules.items()
        }
        search = Search(rules, grammar.cutoff, preferences.weights, budget)
        pairings = search.pairings(terminals, len(sentence.words))
        scopings = [
            Scoping(pairing, rules[SCOPE], grammar.types, preferences, sentence, budget)
            for pairing in pairings
        ]
        count = sum(scoping.count for scoping in scopings)
        if not search.has_syntax:
            raise NoReadingError(missing_syntax(rules[SYNTAX], terminals, sentence, hidden, budget))
        if not count:
            raise NoReadingError(missing_hierarchy(has_pairing=bool(pairings)))

        def meanings(scoping: Scoping) -> Iterator[_Meaning]:
            return (
                _Meaning(scoping, scoped, preferences, sentence, hidden, budget)
                for scoped in scoping.best_first()
            )

        return count, merge(*map(meanings, scopings), key=lambda meaning: meaning.scoped.tree.cost)

    def terminals(self, matches: list[Match]) -> list[Terminal]:
        templates = self._hierarchies.templates
        starts = [m.start for m in matches if quantifies(templates[m.entry.definition].meaning)]
        letters = letters_for(starts)
        terminals = []
        for start, end, entry in matches:
            categories, meaning = templates[entry.definition]
            values = as_bindings(entry.features)
            pairs = tuple([(level, filled(atom, values)) for level, atom in categories.items()])
            terminals.append(
                Terminal(
                    start,
                    end,
                    pairs,
                    uttered(meaning, entry.stem, start, letters.get(start, ""), entry.features),
                )
            )
        return list(dict.fromkeys(terminals))


class _Meaning(Meaning):
    def __init__(
        self,
        scoping: Scoping,
        scoped: Scoped,
        preferences: Preferences,
        sentence: Sentence,
        hidden: Container[str],
        budget: Budget,
    ) -> None:
        self.scoped = scoped
        self._scoping = scoping
        self._sentence = sentence
        self._hidden = hidden
        self.formula = with_distinct_letters(
            scoping.interpreter.meanings(scoped.tree, budget)[-1][1]
        )
        self.ranking = preferences.ranking(scoped.penalties)

    def phrases(self) -> Mapping[int, tuple[int, int]]:
        """Quantified arguments, opaque verbs, and words that mean a connective and no more."""
        opaque = opaque_words(self.formula)
        arguments = self._scoping.interpreter.arguments.values()
        spans = {}
        for terminal in trees.terminals(self._scoping.pairing.function):
            names = {part.name for part in subterms(terminal.meaning) if isinstance(part, Const)}
            if terminal.start in opaque or (names and names <= {op.NOT, *op.CONNECTIVES}):
                spans[terminal.start] = terminal.start, terminal.end
            for argument in arguments:
                if (
                    argument.quantifies
                    and argument.own_words & terminal.words
                    and quantifies(terminal.meaning)
                ):
                    item = argument.tree.item
                    is_whole = not trees.gaps(item.label.words, trees.words(self.scoped.tree))
                    span = (
                        (item.start, item.end)
                        if is_whole and item.start == terminal.start
                        else (terminal.start, terminal.end)
                    )
                    spans[terminal.start] = span
        return spans

    def derivation(self, number: int, meanings: bool) -> Figure:
        pairing = self._scoping.pairing
        return drawing.draw_hierarchies(
            pairing, self.scoped.tree, self._sentence, self._hidden, meanings
        )

    def unreduced(self, number: int) -> list[Unreduced]:
        *_, (_, whole) = self._scoping.interpreter.meanings(self.scoped.tree, Budget(), False)
        return [Unreduced((Run("composition"),), whole, self.formula)]

    def view(self, name: str, number: int, alike: Sequence[Self]) -> Figure | None:
        if name != "steps":
            return None
        meanings = self._scoping.interpreter.meanings(self.scoped.tree, Budget())
        return drawing.draw_composition(meanings, self._sentence)
