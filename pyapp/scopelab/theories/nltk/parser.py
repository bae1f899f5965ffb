"""Fills a packed chart, shortest spans first, and then works out the meanings one by one."""

import re
from collections.abc import Iterator, Mapping
from itertools import product
from typing import TypeAlias

from scopelab.base.limits import MAX_WORDS, Budget
from scopelab.base.text import Run, listed, plain
from scopelab.base.tips import rule_tip
from scopelab.chart.derivations import Derivation, Derivations
from scopelab.chart.forest import Item
from scopelab.figures.shapes import Figure, Note, Proof, Text, derivation_figure
from scopelab.grammar.categories import BACKWARD, FORWARD
from scopelab.grammar.ccg import Combinator
from scopelab.grammar.lexicon import Lexicon, Match
from scopelab.grammar.problems import NoReadingError, Problem
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.grammar.switches import Switch
from scopelab.grammar.tokenizer import Sentence, Word, check_length
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_opaque
from scopelab.logic.names import with_distinct_letters
from scopelab.logic.printer import typeset
from scopelab.logic.reduction import apply
from scopelab.logic.stepping import Unreduced
from scopelab.logic.terms import Const, Term, call, map_constants, operator, subterms, word_of
from scopelab.theories.contract import Meaning, Parse, SentenceParser
from scopelab.theories.nltk.categories import explained_category, typeset_category
from scopelab.theories.nltk.lexicon import Words
from scopelab.theories.nltk.rules import (
    RAISING,
    Sign,
    combinations,
    meaning_of,
    raising,
    terminating,
)

RULES = Switch(
    "rules",
    ("nltk", "strict"),
    "nltk",
    "NLTK lets an argument's slashes point either way, and ignores “.”. Strict rules do not.",
)
SWITCHES = (RULES,)

_Step: TypeAlias = Combinator | Term
_Cell: TypeAlias = dict[Sign, Item[Sign, _Step]]


class NltkParser(SentenceParser):
    def __init__(self, file: GrammarFile, report: Report) -> None:
        self._words = Words([rest for keyword, rest, _ in file.declarations if not keyword], report)
        language = file.lexicon.language
        self.lexicon = Lexicon(
            [
                entry._replace(written=language.written(entry.lemma))
                for entry in self._words.entries
            ],
            language=language,
        )
        self._exactly: dict[str, list[int]] = {}
        for number, entry in enumerate(self._words.entries):
            self._exactly.setdefault(entry.lemma, []).append(number)

    def parse(self, text: str, switches: Mapping[str, str], budget: Budget) -> Parse:
        """Words that are spelt just as in the lexicon are taken as NLTK takes them."""
        check_length(text)
        words = [Word(match[0], *match.span()) for match in re.finditer(r"\S+", text)]
        if not (0 < len(words) <= MAX_WORDS and all([word.key in self._exactly for word in words])):
            return super().parse(text, switches, budget)
        entries = self._words.entries
        matches = [
            Match(at, at + 1, entries[n])
            for at, word in enumerate(words)
            for n in self._exactly[word.key]
        ]
        return self._parse(
            Sentence(text, tuple(words), language=self.lexicon.language.tag),
            matches,
            switches,
            budget,
        )

    def parse_sentence(
        self, sentence: Sentence, switches: Mapping[str, str], budget: Budget
    ) -> Parse:
        return self._parse(sentence, self.lexicon.look_up(sentence, switches), switches, budget)

    def _parse(
        self, sentence: Sentence, matches: list[Match], switches: Mapping[str, str], budget: Budget
    ) -> Parse:
        chart = _Chart(len(sentence.words), switches[RULES.name] == "strict", budget)
        for start, end, entry in matches:
            category, meaning = self._words.words[entry.definition]
            chart.item(Sign(category), start, end).add(_at(meaning, start), 0, ())
        chart.fill()
        goal = chart.cells.get((0, len(sentence.words)), {}).get(Sign(self._words.goal))
        if goal is None:
            whole = plain(typeset_category(self._words.goal))
            pieces = listed(list(chart.pieces(sentence)), "and")
            raise NoReadingError(
                Problem("no-parse", f"The words make no {whole}. The largest pieces are {pieces}.")
            )
        return Parse(sentence, goal.count, _meanings(goal, sentence, budget))


def _at(meaning: Term, position: int) -> Term:
    """`meaning` with each constant marked as stemming from the word at `position`."""
    return map_constants(meaning, lambda constant: Const(constant.name, position))


class _Chart:
    """A chart of its own, since NLTK raises a phrase only after looking at its neighbour."""

    def __init__(self, length: int, is_strict: bool, budget: Budget) -> None:
        self.cells: dict[tuple[int, int], _Cell] = {}
        self._length = length
        self._is_strict = is_strict
        self._budget = budget

    def item(self, sign: Sign, start: int, end: int) -> Item[Sign, _Step]:
        cell = self.cells.setdefault((start, end), {})
        return cell.get(sign) or cell.setdefault(sign, Item(sign, start, end))

    def fill(self) -> None:
        known: dict[tuple[Sign, Sign], list[tuple[Sign, Combinator]]] = {}
        for width in range(2, self._length + 1):
            for start in range(self._length - width + 1):
                end = start + width
                for middle in range(start + 1, end):
                    lefts, rights = self.cells.get((start, middle)), self.cells.get((middle, end))
                    if lefts and rights:
                        self._raise(lefts, rights, FORWARD)
                        self._raise(rights, lefts, BACKWARD)
                        self._budget.spend(4 * len(lefts) * len(rights))
                        for pair in product(lefts, rights):
                            if pair not in known:
                                known[pair] = list(combinations(*pair, self._is_strict))
                            for sign, rule in known[pair]:
                                self._budget.keep(200)
                                self.item(sign, start, end).add(
                                    rule, 1, (lefts[pair[0]], rights[pair[1]])
                                )

    def pieces(self, sentence: Sentence) -> Iterator[str]:
        """The longest phrases from the left, each with a category, for a refusal to cite."""
        start = 0
        while start < self._length:
            end = max([end for first, end in self.cells if first == start], default=start + 1)
            if cell := self.cells.get((start, end)):
                category = plain(typeset_category(next(iter(cell)).category))
                yield f"“{sentence.phrase(start, end)}” ({category})"
            start = end

    def _raise(self, cell: _Cell, neighbours: _Cell, direction: str) -> None:
        for sign, neighbour in product(list(cell), neighbours):
            raised = raising(sign, neighbour, direction, self._is_strict)
            if raised and raised not in cell:
                premise = cell[sign]
                self.item(raised, premise.start, premise.end).add(RAISING[direction], 2, (premise,))


def _meanings(goal: Item[Sign, _Step], sentence: Sentence, budget: Budget) -> Iterator[Meaning]:
    def interpret(step: _Step, premises: list[Term]) -> Term:
        return step if isinstance(step, Term) else apply(meaning_of(step), premises, budget)

    with terminating():
        for derivation in Derivations[Sign, _Step](interpret, budget).of(goal):
            yield _Meaning(derivation, sentence)


class _Meaning(Meaning):
    def __init__(self, root: Derivation[Sign, _Step], sentence: Sentence) -> None:
        self._root = root
        self._sentence = sentence
        self.formula = with_distinct_letters(root.meaning)

    def key(self, budget: Budget) -> str:
        """Without types, the normal form of formulas is only safe for what is first-order."""
        return super().key(budget) if self.is_extensional() else self.formula.key()

    def phrases(self) -> Mapping[int, tuple[int, int]]:
        scoping = [
            word_of(part)
            for part in subterms(self.formula)
            if operator(part) in (*op.QUANTIFIERS, op.NOT) or is_opaque(part)
        ]
        return {
            word: (word, word + 1)
            for word in sorted({position for position in scoping if position is not None})
        }

    def derivation(self, number: int, meanings: bool) -> Figure:
        def draw(step: Derivation[Sign, _Step]) -> Proof:
            words, rule = self._sentence.runs(step.item.start, step.item.end), step.step
            tiers: tuple[Text, ...] = (Text(explained_category(step.item.label.category)),)
            if meanings:
                tiers += (Text(typeset(step.meaning)),)
            if isinstance(rule, Term):
                return Proof(words, tiers)
            premises = tuple([draw(premise) for premise in step.premises])
            name = Run(rule.name, tip=rule_tip(rule.name, rule.note))
            return Proof(words, tiers, premises, (name,), (Note(rule.name, rule.note),))

        return derivation_figure(draw(self._root))

    def unreduced(self, number: int) -> list[Unreduced]:
        def parts(step: Derivation[Sign, _Step]) -> list[Unreduced]:
            if isinstance(step.step, Term):
                return []
            term = call(meaning_of(step.step), *[premise.meaning for premise in step.premises])
            whole = Unreduced(
                self._sentence.runs(step.item.start, step.item.end), term, step.meaning
            )
            return [*[part for premise in step.premises for part in parts(premise)], whole]

        return parts(self._root)
