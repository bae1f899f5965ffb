"""For each bracketing of a reading, the rules that every one of its trees needs.

One reading usually has many analysis trees, since a term can be quantified in to no effect. What
they all share is what matters. The *de re* reading of *John seeks a unicorn* has five trees. Some
quantify in by S14 and some by S16, so neither rule is needed, but each tree uses S2, S4 and S5.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.limits import Budget
from scopelab.base.text import Run
from scopelab.figures.shapes import Figure, Table, Text
from scopelab.grammar.categories import Atom
from scopelab.grammar.tokenizer import Sentence
from scopelab.theories.ptq.network import Phrase, paths
from scopelab.theories.ptq.substitution import Application
from scopelab.theories.ptq.tips import PHRASE, rule_names
from scopelab.theories.ptq.translation import Tree

# A context-free parse, as the spans of its phrases.
_Bracketing: TypeAlias = frozenset[tuple[int, int]]
_MAX_ROWS = 40


class _Trees(NamedTuple):
    """How many trees have some bracketing, and the names of the rules that all of them use."""

    number: int
    needs: frozenset[str]


def needed_rules(
    meanings: Sequence[Tree], parses: Sequence[Phrase], sentence: Sentence, budget: Budget
) -> Figure:
    """Brackets are shown only where the sentence's context-free `parses` differ."""
    known: dict[Tree, dict[_Bracketing, _Trees]] = {}

    def bracketings(meaning: Tree) -> dict[_Bracketing, _Trees]:
        if meaning not in known:
            known[meaning] = {}
            span = frozenset([(meaning.item.start, meaning.item.end)])
            for node, premises in meaning.ways:
                name = node.rule.name if isinstance(node, Application) else "S1"
                partial = [(span, _Trees(1, frozenset([name])))]
                for premise in premises:
                    parts = bracketings(premise)
                    budget.spend(10 * len(partial) * len(parts))
                    budget.keep(1000 * len(partial) * len(parts))
                    partial = [
                        (
                            spans | more,
                            _Trees(
                                trees.number * more_trees.number, trees.needs | more_trees.needs
                            ),
                        )
                        for spans, trees in partial
                        for more, more_trees in parts.items()
                    ]
                for spans, trees in partial:
                    _merge(known[meaning], spans, trees)
        return known[meaning]

    whole: dict[_Bracketing, _Trees] = {}
    for meaning in meanings:
        for spans, trees in bracketings(meaning).items():
            _merge(whole, spans, trees)
    memo: dict[Phrase, _Bracketing] = {}
    common = frozenset.intersection(*[_common_spans(parse, memo) for parse in parses])
    rows = [
        (
            Text(_bracketed(sentence, spans - common)),
            Text((Run(f"{trees.number:,}"),)),
            Text((rule_names(", ".join(sorted(trees.needs - {"S1"}, key=_by_number))),)),
        )
        for spans, trees in sorted(whole.items(), key=lambda pair: sorted(pair[0]))[:_MAX_ROWS]
    ]
    legend = ""
    if any(spans - common for spans in whole):
        legend = "Brackets mark the phrases on which the sentence's parses differ."
    if len(whole) > _MAX_ROWS:
        legend += f" These are {_MAX_ROWS} of {len(whole):,} bracketings."
    table = Table(("Bracketing", "Trees", "Every tree needs"), tuple(rows))
    return Figure(table, "Rules needed, by bracketing", legend)


def _merge(by_bracketing: dict[_Bracketing, _Trees], spans: _Bracketing, new: _Trees) -> None:
    old = by_bracketing.get(spans)
    by_bracketing[spans] = _Trees(old.number + new.number, old.needs & new.needs) if old else new


def _common_spans(phrase: Phrase, memo: dict[Phrase, _Bracketing]) -> _Bracketing:
    """The spans that every parse of `phrase` has."""
    if phrase not in memo:
        ways = [
            frozenset().union(
                *[
                    _common_spans(daughter, memo)
                    for daughter in taken
                    if isinstance(daughter.label, Atom)
                ]
            )
            for _, taken in paths(phrase)
        ]
        memo[phrase] = frozenset.intersection(*ways) | {(phrase.start, phrase.end)}
    return memo[phrase]


def _bracketed(sentence: Sentence, spans: _Bracketing) -> tuple[Run, ...]:
    runs = []
    for position in range(len(sentence.words)):
        opening = "[" * sum([start == position for start, _ in spans])
        closing = "]" * sum([end == position + 1 for _, end in spans])
        word = Run(sentence.phrase(position, position + 1), italic=True)
        space = " " if position else ""
        runs += [Run(space + opening, tip=(PHRASE,)), word, Run(closing, tip=PHRASE)]
    return tuple([run for run in runs if run.text])


def _by_number(name: str) -> list[str]:
    """A key that sorts S2 before S14."""
    return [part.zfill(9) if part.isdigit() else part for part in re.split("([0-9]+)", name)]
