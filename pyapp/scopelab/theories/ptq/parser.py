"""Runs the network, resolves scope and reference, and translates each distinct meaning."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple, Self

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import counted
from scopelab.chart.derivations import Derivations, nodes
from scopelab.chart.forest import Chart
from scopelab.chart.ways import Ways
from scopelab.composition.denotations import Denotation
from scopelab.figures.shapes import Figure
from scopelab.grammar.categories import Atom, filled
from scopelab.grammar.features import Features, as_bindings
from scopelab.grammar.indices import refusal
from scopelab.grammar.lexicon import Entry, Match, holds
from scopelab.grammar.problems import NoReadingError
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.grammar.tokenizer import Sentence, keys
from scopelab.grammar.tries import with_commonest_words
from scopelab.logic import operators as op
from scopelab.logic.contexts import opaque_words
from scopelab.logic.names import letters_for, quantifies, with_distinct_letters
from scopelab.logic.terms import Const, subterms
from scopelab.theories.contract import Meaning, Parse, SentenceParser
from scopelab.theories.ptq import failure
from scopelab.theories.ptq.bracketings import needed_rules
from scopelab.theories.ptq.drawing import Draughtsman
from scopelab.theories.ptq.fragment import Fragment
from scopelab.theories.ptq.indexing import allowed_variables
from scopelab.theories.ptq.network import Label, Network, Phrase, Step, Word, spelling_key
from scopelab.theories.ptq.postulates import simplifications
from scopelab.theories.ptq.rules import Literal
from scopelab.theories.ptq.substitution import (
    Analyses,
    Application,
    Leaf,
    Node,
    Substitution,
    agreement,
)
from scopelab.theories.ptq.translation import Translator, Tree, word_of_rule

# Of the work limit, what counting may take. The rest is for finding some readings.
_FOR_COUNTING = 0.5


class _Context(NamedTuple):
    """What all the meanings of one sentence share."""

    fragment: Fragment
    sentence: Sentence
    parses: list[Phrase]
    translator: Translator
    ways: Ways[Atom, Node]
    picture: Callable[[], Figure]


class PtqParser(SentenceParser):
    binds = True

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self._fragment = Fragment(file, report)
        self._features = file.features
        self.lexicon = file.lexicon.plus(self._fragment.literals)

    def denotation(self, entry: Entry) -> Denotation | None:
        return self._fragment.denotation(entry)

    def picture(self, switches: Mapping[str, str]) -> Figure:
        basic = {expression.category.name for expression in self._fragment.basics.values()}
        return self._network(switches, "").picture(basic)

    def parse_sentence(
        self, sentence: Sentence, switches: Mapping[str, str], budget: Budget
    ) -> Parse:
        def parse(matches: list[Match]) -> Parse:
            return self._parse(matches, sentence, switches, budget)

        parsed, entries = with_commonest_words(self.lexicon, sentence, switches, parse)
        return parsed._replace(entries=entries)

    def _parse(
        self, matches: list[Match], sentence: Sentence, switches: Mapping[str, str], budget: Budget
    ) -> Parse:
        fragment = self._fragment
        leaves = self._leaves(matches)
        networks: dict[str, Network] = {}

        def recognise(leaves: failure.Leaves, ignore: str) -> Chart[Label, Step]:
            if ignore not in networks:
                networks[ignore] = self._network(switches, ignore)
            return Chart(len(sentence.words), leaves, networks[ignore], budget)

        parses = failure.sentences(recognise(leaves, ""))
        if not parses:
            raise NoReadingError(
                failure.no_path(leaves, recognise, self._features, fragment, sentence)
            )
        pronouns: dict[int, list[Features]] = {}
        for start, _, label, entry in leaves:
            if (
                isinstance(label, Atom)
                and entry
                and not fragment.basics[entry.definition].translation
            ):
                pronouns.setdefault(start, []).append(agreement(fragment, label))
        rules = [rule for rule in fragment.quantifications if holds(rule.conditions, switches)]
        allowed = allowed_variables(sentence, parses, pronouns, fragment.term)

        def trees(room: int, budget: Budget) -> list[Analyses]:
            substitution = Substitution(fragment, rules, pronouns, allowed, room, budget)
            return [analyses for parse in parses if (analyses := substitution.closed(parse))]

        goals, cut = _as_many_as_fit(trees, len(sentence.words), budget)
        if not goals and allowed:
            reason = (
                "a pronoun must follow its term, agree with it, and be bound when it is put in."
            )
            indices = [index for index in sentence.indices if index.start in allowed]
            raise refusal(sentence, reason, indices)
        if not goals:
            raise NoReadingError(failure.no_antecedent(parses, pronouns, fragment, sentence))
        translator = Translator(fragment, self._letters(leaves))
        context = _Context(
            fragment, sentence, parses, translator, Ways(), lambda: self.picture(switches)
        )
        return Parse(
            sentence, sum(goal.count for goal in goals), _meanings(goals, context, budget), cut
        )

    def _network(self, switches: Mapping[str, str], ignore: str) -> Network:
        return Network([r for r in self._fragment.rules if holds(r.conditions, switches)], ignore)

    def _leaves(self, matches: list[Match]) -> list[tuple[int, int, Label, Entry | None]]:
        """The chart's leaves. An entry that repeats another is dropped, or trees would double."""
        leaves: dict[object, tuple[int, int, Label, Entry | None]] = {}
        for start, end, entry in matches:
            if entry.definition in self._fragment.definitions:
                basic = self._fragment.basics[entry.definition]
                atom = filled(basic.category, as_bindings(entry.features))
                leaves[start, end, atom, entry.stem, basic.translation] = start, end, atom, entry
            else:
                word = Word(spelling_key(entry.words))
                leaves[start, end, word] = start, end, word, None
        return list(leaves.values())

    def _letters(self, leaves: Sequence[tuple[int, int, Label, Entry | None]]) -> dict[int, str]:
        """A variable's letter for each determiner, by its position."""
        determiners = {
            spelling_key(keys(spelling))
            for rule in self._fragment.rules
            if quantifies(rule.translation)
            for arc in rule.arcs
            if isinstance(arc, Literal)
            for spelling in arc.spellings
        }
        starts = [
            start
            for start, _, label, _ in leaves
            if label[0] in determiners and isinstance(label, Word)
        ]
        return letters_for(starts)


def _as_many_as_fit(
    trees: Callable[[int, Budget], list[Analyses]], length: int, budget: Budget
) -> tuple[list[Analyses], str]:
    """All the trees if the budget allows; or else those with small FVB-sets, and a note of that.

    `trees` takes the most terms that may wait to be quantified in at once.
    """
    with suppress(LimitError):
        return trees(length, budget.portion(_FOR_COUNTING)), ""
    goals: list[Analyses] = []
    room, brief = -1, budget.portion(_FOR_COUNTING / 10)
    try:
        while room < length:
            goals = trees(room + 1, brief if goals else budget)
            room += 1
    except LimitError:
        if not goals:
            raise
    return goals, (
        "There are too many trees to count within the work limit. These are the ones with "
        f"no more than {counted(room, 'term')} waiting to be quantified in at any point."
    )


def _meanings(goals: list[Analyses], context: _Context, budget: Budget) -> Iterator[Meaning]:
    derivations = Derivations[Atom, Node](
        lambda node, premises: context.translator.meaning(node, premises, budget), budget
    )
    for goal in goals:
        for tree in derivations.of(goal):
            yield _Meaning(tree, context)


class _Meaning(Meaning):
    def __init__(self, root: Tree, context: _Context) -> None:
        self.root = root
        self._context = context
        formula = root.meaning
        for _, _, formula in simplifications(root.meaning):  # noqa: B007 (the last is wanted)
            pass
        self.formula = with_distinct_letters(formula)

    def is_extensional(self) -> bool:
        """A constant that still has its prime is about concepts or intensions."""
        return op.PRIME not in self.formula.key() and super().is_extensional()

    def phrases(self) -> Mapping[int, tuple[int, int]]:
        opaque = opaque_words(self.formula)
        spans = {}
        for tree in nodes(self.root):
            node, span = tree.step, (tree.item.start, tree.item.end)
            if isinstance(node, Leaf):
                is_term = tree.item.label.name == self._context.fragment.term
                if span[0] in opaque or (is_term and quantifies(tree.meaning)):
                    spans[span[0]] = span
            elif isinstance(node, Application) and not node.variable:
                constants = {
                    part.name for part in subterms(node.rule.translation) if isinstance(part, Const)
                }
                word = word_of_rule(node)
                if quantifies(node.rule.translation):
                    spans[word] = span
                elif constants & {op.AND, op.OR, op.NOT, *op.MODALS}:
                    has_words = any(isinstance(arc, Literal) for arc in node.rule.arcs)
                    spans[word] = word, dict(node.spans)[word] if has_words else word + 1
        return dict(sorted(spans.items()))

    def count(self) -> int:
        return self._context.ways.count(self.root)

    def derivation(self, number: int, meanings: bool) -> Figure:
        return self._draughtsman(number).analysis_tree(meanings)

    def view(self, name: str, number: int, alike: Sequence[Self]) -> Figure | None:
        context = self._context
        if name == "steps":
            return self._draughtsman(number).reduction()
        if name == "rules":
            roots = [meaning.root for meaning in alike]
            return needed_rules(roots, context.parses, context.sentence, Budget())
        return context.picture() if name == "network" else None

    def _draughtsman(self, number: int) -> Draughtsman:
        fragment, sentence, _, translator, ways, _ = self._context
        return Draughtsman(ways.nth(self.root, number), fragment, translator, sentence)
