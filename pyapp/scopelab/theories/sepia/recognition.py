"""Lexical recognition (3.3): from tokens to the leaves of the chart."""

from collections.abc import Iterator, Mapping
from typing import TypeAlias

from scopelab.base.limits import Budget
from scopelab.grammar.lexicon import holds
from scopelab.theories.sepia.combinators import Combinators, Sign, Step
from scopelab.theories.sepia.items import LexicalItem
from scopelab.theories.sepia.lexicon import SepiaLexicon
from scopelab.theories.sepia.scheme.values import Match
from scopelab.theories.sepia.tokens import Token, compounds

Leaf: TypeAlias = tuple[int, int, Sign, Step]


class Recogniser:
    """`covered` has the tokens that some pattern matched, even if its program then failed."""

    def __init__(
        self, lexicon: SepiaLexicon, rules: Combinators, switches: Mapping[str, str], budget: Budget
    ) -> None:
        self.covered: set[int] = set()
        self._lexicon = lexicon
        self._rules = rules
        self._switches = switches
        self._ignores_case = switches["case"] == "ignore"
        self._budget = budget
        self._expressions = [
            (pattern.caseless if self._ignores_case else pattern.regex, pattern.is_for_input, item)
            for pattern, item in lexicon.expressions
            if holds(item.conditions, switches)
        ]
        self._by_token: dict[str, list[tuple[LexicalItem, Match]]] = {}
        self._signs: dict[object, Sign | None] = {}

    def leaves(self, text: str, tokens: list[Token]) -> list[Leaf]:
        leaves = []
        for start, end, item, match in self._matches(text, tokens):
            self.covered.update(range(start, end))
            key = item, match, tokens[start].is_spaced
            if key not in self._signs:
                self._signs[key] = self._rules.recognised(item, [match] if match else [], key[2])
            if sign := self._signs[key]:
                matched = text[tokens[start].start : tokens[end - 1].end]
                leaves.append((start, end, sign, Step(None, item, matched)))
        return leaves

    def _matches(
        self, text: str, tokens: list[Token]
    ) -> Iterator[tuple[int, int, LexicalItem, Match | None]]:
        for start, token in enumerate(tokens):
            self._budget.spend(5)
            for texts, keeps_case, item in self._lexicon.strings.get(token.text.casefold(), ()):
                here = [following.text for following in tokens[start : start + len(texts)]]
                if keeps_case and not self._ignores_case:
                    is_there = tuple(here) == texts or (
                        self._may_gain_a_capital(tokens, start)
                        and here == [texts[0][0].upper() + texts[0][1:], *texts[1:]]
                    )
                else:
                    is_there = [spelling.casefold() for spelling in here] == [
                        spelling.casefold() for spelling in texts
                    ]
                if is_there and holds(item.conditions, self._switches):
                    yield start, start + len(texts), item, None
            for end, word in compounds(tokens, start):
                yield from ((start, end, *pair) for pair in self._whole_token(word))
        starts = {token.start: place for place, token in enumerate(tokens)}
        ends = {token.end: place + 1 for place, token in enumerate(tokens)}
        for regex, is_for_input, item in self._expressions:
            for match in regex.each(text, list(starts), self._budget) if is_for_input else ():
                first, last = match.places[0]
                if first < last and last in ends:
                    yield starts[first], ends[last], item, match

    def _may_gain_a_capital(self, tokens: list[Token], at: int) -> bool:
        """In a grammar that keeps all capitals, the first word of a sentence still may."""
        return self._lexicon.language.keeps_capitals and (at == 0 or tokens[at - 1].text in ".!?:")

    def _whole_token(self, word: str) -> list[tuple[LexicalItem, Match]]:
        if word not in self._by_token:
            self._by_token[word] = [
                (item, match)
                for regex, is_for_input, item in self._expressions
                if not is_for_input and (match := regex.whole(word, self._budget))
            ]
        return self._by_token[word]
