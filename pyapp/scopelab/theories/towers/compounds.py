"""Compounds: words that are written apart, and make one word with a constant of its own.

    compound noun(singular), not adjective + noun

With this, *chemistry teacher* is a noun. It has the category of *teacher*, and the meaning
λx. teacher(x) ∧ chemistry_teacher(x), so it entails its head and says nothing about chemistry.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from scopelab.base.text import unknown
from scopelab.grammar.lexicon import Entry, Match
from scopelab.grammar.source import Span
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Lam, Term, Typed, Var, call
from scopelab.theories.towers.effects import WEIGHTS
from scopelab.theories.towers.words import PER_RARITY, Word

KEYWORD = "compound"
HEAD_FEATURE = "compound-of"
_CLASS = re.compile(r"([\w-]+)(?:\( *([\w-]+) *\))?")
_EXAMPLE = "compound noun(singular) + noun"
_MOST_BEFORE_THE_HEAD = 3


class Kind(NamedTuple):
    """A class of words, perhaps only those with a `mark`: a form, or a feature's value."""

    name: str
    mark: str

    def has(self, entry: Entry) -> bool:
        if entry.word_class != self.name:
            return False
        return self.mark in ("", entry.form) or self.mark in dict(entry.features).values()


class _Run(NamedTuple):
    """One or more words before a head."""

    start: int
    spelling: str
    weight: int


class Compounding(NamedTuple):
    """A word that may be of a `barred` kind begins no compound."""

    firsts: tuple[Kind, ...]
    barred: tuple[Kind, ...]
    heads: tuple[Kind, ...]
    weight: int


def read_kind(item: Span, marks: Collection[str]) -> Kind:
    """kind := class ('(' mark ')')?"""
    if not (parts := _CLASS.fullmatch(item.text)):
        raise item.error("expected a class, perhaps with a form, as in “noun(singular)”")
    if parts[2] and parts[2] not in marks:
        raise item.error(unknown("form or value", parts[2], marks))
    return Kind(parts[1], parts[2] or "")


def read_compounding(statement: Span, marks: Collection[str]) -> Compounding:
    """compounding := ('not'? kind), … '+' kind, … (';' weight)?"""
    classes, weight = statement.cut(";")
    before, after = classes.cut("+")
    if after is None:
        raise statement.error(f"expected “+” between two lists of classes, as in “{_EXAMPLE}”")
    if weight is not None and weight.text not in WEIGHTS:
        raise weight.error(unknown("weight", weight.text, WEIGHTS))

    def kinds(written: Span, are_barred: bool) -> tuple[Kind, ...]:
        listed = []
        for item in written.items() or [written]:
            first, rest = item.first_word()
            is_barred = first.text == "not" and bool(rest.text)
            if is_barred == are_barred:
                listed.append(read_kind(rest if is_barred else item, marks))
        return tuple(listed)

    heaviness = WEIGHTS[weight.text] if weight else 0
    return Compounding(kinds(before, False), kinds(before, True), kinds(after, False), heaviness)


class Compound(Word):
    def __init__(
        self, start: int, name: str, head: Word, weight: int, keys: tuple[str, ...]
    ) -> None:
        entry = head.entry._replace(words=keys)
        super().__init__(Match(start, head.end, entry), head.variant, weight)
        self._name = name
        self._head = head

    @cached_property
    def meaning(self) -> Term:
        stem, position = self.entry.stem, self._head.start
        features = (*self.entry.features, (HEAD_FEATURE, stem))

        def doubled(term: Term) -> Term:
            if isinstance(term, Lam):
                return Lam(doubled(term.body), term.hint)
            head, args = (term.head, term.args) if isinstance(term, App) else (term, ())
            if not (isinstance(head, Const) and head.name == stem):
                return call(head, *map(doubled, args)) if args else term
            if not args:  # a noun that means just its stem
                return Lam(doubled(call(head, Var(0))))
            whole = call(Typed(self._name, position, "", features), *args)
            return op.build(op.AND, term, whole)

        return doubled(self._uttered(position))


def compounds(
    words: Sequence[Word],
    matches: Sequence[Match],
    rules: Sequence[Compounding],
    sentence: Sentence,
) -> list[Word]:
    """The head is one of the `words`. What comes before it need only be among the `matches`."""
    lightest: dict[tuple[int, str, Word], int] = {}
    listed = [match for match in matches if match.entry.word_class]
    for rule in rules:
        firsts = _firsts(listed, rule, sentence)
        for head in [
            word for word in words if word.start in firsts and _is_of(rule.heads, word.entry)
        ]:
            for start, spelling, weight in _runs_before(head.start, firsts):
                key = start, op.constant_name(f"{spelling} {head.entry.stem}"), head
                lightest[key] = min(weight, lightest.get(key, weight))
    keys = tuple([word.key for word in sentence.words])
    return [
        Compound(start, name, head, head.extra_weight + weight, keys[start : head.end])
        for (start, name, head), weight in lightest.items()
    ]


def _firsts(
    matches: Sequence[Match], rule: Compounding, sentence: Sentence
) -> dict[int, set[_Run]]:
    """The words that may come before a head, by where they end."""
    barred = {(start, end) for start, end, entry in matches if _is_of(rule.barred, entry)}
    firsts: dict[int, set[_Run]] = {}
    for start, end, entry in matches:
        is_first = _is_of(rule.firsts, entry) and (start, end) not in barred
        if is_first and not sentence.is_followed_by_a_mark(end - 1):
            weight = rule.weight + PER_RARITY * entry.rarity
            firsts.setdefault(end, set()).add(_Run(start, " ".join(entry.words), weight))
    return firsts


def _runs_before(head: int, firsts: Mapping[int, set[_Run]]) -> list[_Run]:
    runs, longest = [], [_Run(head, "", 0)]
    for _ in range(_MOST_BEFORE_THE_HEAD):
        longest = [
            _Run(first.start, f"{first.spelling} {run.spelling}", first.weight + run.weight)
            for run in longest
            for first in sorted(firsts.get(run.start, ()))
        ]
        runs += longest
    return runs


def _is_of(kinds: Sequence[Kind], entry: Entry) -> bool:
    return any([kind.has(entry) for kind in kinds if kind.name == entry.word_class])
