"""Proves a sentence or a sequent with either parser, and takes the trip over each proof net."""

from collections.abc import Container, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, combinations
from typing import NamedTuple, Self

from scopelab.base.limits import Budget
from scopelab.base.text import Run
from scopelab.composition.denotations import Denotation
from scopelab.figures.shapes import Figure, Table, Text
from scopelab.grammar.agreement import selecting_features, with_only
from scopelab.grammar.categories import Atom
from scopelab.grammar.compiled import Compiled
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.lexicon import Entry, Match
from scopelab.grammar.problems import NoReadingError, Problem
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.grammar.switches import Switch
from scopelab.grammar.tokenizer import Sentence
from scopelab.grammar.tries import with_commonest_words
from scopelab.logic import operators as op
from scopelab.logic.names import with_distinct_letters
from scopelab.logic.printer import typeset
from scopelab.logic.reduction import normalise
from scopelab.logic.stepping import Unreduced
from scopelab.logic.terms import Const, Free, Term, subterms, word_of
from scopelab.theories.contract import Meaning, Parse, SentenceParser
from scopelab.theories.lambek import entries
from scopelab.theories.lambek.drawing import Draughtsman
from scopelab.theories.lambek.failure import explain_failure
from scopelab.theories.lambek.frames import Sign, Structure
from scopelab.theories.lambek.memoised import Memoised
from scopelab.theories.lambek.notation import (
    BUILT_IN,
    SENTENCE,
    TURNSTILE,
    LambekReader,
    read_sequent,
    semantic_type,
)
from scopelab.theories.lambek.phrases import scope_phrases
from scopelab.theories.lambek.shift_reduce import ShiftReduce
from scopelab.theories.lambek.trip import semantic_trip

PARSER = Switch("parser", ("chart", "shift-reduce"), "chart", "Both find the same proof nets.")
EMPTY = Switch(
    "empty", ("off", "on"), "off", "Allows empty antecedents, which Lambek's L does not."
)
DEPTH = Switch(
    "depth",
    ("none", *map(str, range(1, 21))),
    "none",
    "The most literals that the shift-reduce parser may have on its global stack.",
)
SWITCHES = (PARSER, EMPTY, DEPTH)
# So many nets are put in order of scope. Any others follow as they come.
_SORTED = 128
_TOO_DEEP = "This proof net needs a deeper stack than the switch “depth” allows."
_NEEDS_EMPTY = (
    "This proof needs an empty antecedent: a ⅋ link has all its literals "
    "linked among themselves. The switch empty=on allows that."
)
_DISAGREES = "The words do not agree. This net would be a proof but for their features."
_NOT_SELECTED = (
    "No entry selects one of these words where it stands. "
    "This net would be a proof but for their features."
)


class _Input(NamedTuple):
    """What was typed, and the features that its figures leave out."""

    sentence: Sentence
    is_sequent: bool
    hidden: Container[str]

    def caption(self, sign: Sign) -> tuple[Run, ...]:
        if self.is_sequent:
            return typeset(sign.meaning) if sign.meaning else ()
        return self.sentence.runs(sign.start - 1, sign.end - 1) if sign.start else ()

    def draughtsman(self, structure: Structure) -> Draughtsman:
        return Draughtsman(structure, self.caption, self.hidden)


class LambekParser(SentenceParser):
    def __init__(self, file: GrammarFile, report: Report) -> None:
        self._file = file
        self.lexicon = file.lexicon
        names = Declarations(file, BUILT_IN, report, LambekReader)
        self._types = names.types
        self._templates = Compiled(
            file,
            lambda definition, budget: entries.compile_definition(
                definition, names, file.features, budget
            ),
            names.terms,
            report,
        )

    def denotation(self, entry: Entry) -> Denotation | None:
        category, meaning = self._templates[entry.definition]
        return Denotation(meaning, semantic_type(category, self._types))

    def parse(self, text: str, switches: Mapping[str, str], budget: Budget) -> Parse:
        if not TURNSTILE.search(text):
            return super().parse(text, switches, budget)
        sentence, (*types, goal) = read_sequent(text)
        names = "abcdefgh" if len(types) <= 8 else [f"a{n + 1}" for n in range(len(types))]
        words = [Sign(n + 1, n + 2, category, Free(names[n])) for n, category in enumerate(types)]
        given = _Input(sentence, True, self._file.hidden)
        return self._prove([Sign(0, 1, goal), *words], given, switches, budget)

    def parse_sentence(
        self, sentence: Sentence, switches: Mapping[str, str], budget: Budget
    ) -> Parse:
        def prove(matches: list[Match]) -> Parse:
            words = entries.signs(matches, self._templates, self._file.features)
            given = _Input(sentence, False, self._file.hidden)
            return self._prove([Sign(0, 1, Atom(SENTENCE)), *words], given, switches, budget)

        parse, tried = with_commonest_words(self.lexicon, sentence, switches, prove)
        return parse._replace(entries=tried)

    def _prove(
        self, signs: list[Sign], given: _Input, switches: Mapping[str, str], budget: Budget
    ) -> Parse:
        may_be_empty = switches[EMPTY.name] == "on"
        nets: Memoised | ShiftReduce
        if switches[PARSER.name] == "chart":
            nets = Memoised(signs, may_be_empty, budget)
        else:
            depth = switches[DEPTH.name]
            nets = ShiftReduce(signs, may_be_empty, int(depth) if depth.isdigit() else None, budget)
        if not nets.count:
            raise NoReadingError(_why_not(signs, may_be_empty, given, budget))
        meanings = _meanings(nets, given, budget)
        return Parse(given.sentence, nets.count, meanings, is_statement=not given.is_sequent)


def _why_not(signs: list[Sign], may_be_empty: bool, given: _Input, budget: Budget) -> Problem:
    """First see whether a setting or a feature is all that stands in the way.

    Failing that, a sequent is ruled out, since all its types are given. A sentence is only not
    covered, since its words may have types that the grammar lacks.
    """

    def keeping(features: Container[str]) -> list[Sign]:
        return [
            Sign(sign.start, sign.end, with_only(features, sign.tree.category), sign.meaning)
            for sign in signs
        ]

    selecting = selecting_features(
        [(given.sentence.words[sign.start - 1].key, sign.tree.category) for sign in signs[1:]]
    )
    # The signs, whether antecedents may be empty, the message, and whether it is ruled out.
    trials = [
        (signs, may_be_empty, _TOO_DEEP, True),
        (signs, True, _NEEDS_EMPTY, True),
        (keeping(selecting), may_be_empty, _DISAGREES, True),
    ]
    if selecting:
        trials.append((keeping(()), may_be_empty, _NOT_SELECTED, False))
    for candidates, is_empty_allowed, message, is_ruled_out in trials:
        nets = Memoised(candidates, is_empty_allowed, budget)
        if nets.count:
            figure = given.draughtsman(nets.net(0)).net()
            return Problem("no-parse", message, (), figure, is_ruled_out=is_ruled_out)
    problem = explain_failure(signs, given.draughtsman, budget)
    return problem._replace(is_ruled_out=given.is_sequent)


def _meanings(nets: Memoised | ShiftReduce, given: _Input, budget: Budget) -> Iterator[Meaning]:
    """Surface scope first. Ties go by the links, so both parsers give the same order."""
    early = sorted(
        map(nets.net, range(min(nets.count, _SORTED))), key=lambda net: sorted(net.links)
    )
    meanings = (_Meaning(net, given, budget) for net in early)
    first = next(meanings)
    rest = chain([first], meanings)
    yield from sorted(rest, key=_Meaning.inversions) if len(first.phrases()) > 1 else rest
    for rank in range(_SORTED, nets.count):
        yield _Meaning(nets.net(rank), given, budget)


class _Meaning(Meaning):
    def __init__(self, net: Structure, given: _Input, budget: Budget) -> None:
        self._net = net
        self._given = given
        self._unreduced = semantic_trip(net, lambda sign: sign.meaning or Const(""), budget)
        self.formula = with_distinct_letters(normalise(self._unreduced, budget))
        budget.keep(300 * self._unreduced.size)

    def inversions(self) -> int:
        """How many pairs of phrases take scope against their order in the sentence."""
        widest_first = dict.fromkeys(word_of(part) for part in subterms(self.formula))
        words = [word for word in widest_first if word is not None and word in self._phrases]
        return sum([a > b for a, b in combinations(words, 2)])

    def phrases(self) -> Mapping[int, tuple[int, int]]:
        return self._phrases

    @cached_property
    def _phrases(self) -> dict[int, tuple[int, int]]:
        return {} if self._given.is_sequent else scope_phrases(self._net, self.formula)

    def key(self, budget: Budget) -> str:
        return repr(self._net.links) if self._given.is_sequent else super().key(budget)

    def is_extensional(self) -> bool:
        return not self._given.is_sequent and super().is_extensional()

    def count(self) -> int:
        return 1

    def derivation(self, number: int, meanings: bool) -> Figure:
        return self._given.draughtsman(self._net).net(trip=meanings)

    def unreduced(self, number: int) -> list[Unreduced]:
        return (
            []
            if self._given.is_sequent
            else [Unreduced((Run("semantic trip"),), self._unreduced, self.formula)]
        )

    def view(self, name: str, number: int, alike: Sequence[Self]) -> Figure | None:
        if name == "steps":
            return self._given.draughtsman(self._net).states()
        if name != "terms":
            return None
        terms = {"proof term": self.formula}
        if not self._given.is_sequent:
            terms = {
                "proof term": semantic_trip(self._net, self._as_constant, Budget()),
                "with the words’ meanings": self._unreduced,
                "reduced": self.formula,
            }
        rows = [(Text((Run(stage),)), Text(typeset(term))) for stage, term in terms.items()]
        return Figure(Table(("Semantic trip", "Term"), tuple(rows)), "Terms")

    def _as_constant(self, sign: Sign) -> Term:
        words = self._given.sentence.phrase(sign.start - 1, sign.end - 1)
        return Const(op.constant_name(words.lower() + op.PRIME), sign.start - 1)
