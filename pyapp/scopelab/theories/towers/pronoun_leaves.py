"""A pronoun enters the chart once for each thing that it might go back to.

In *Ada says a student thinks she sings*, the pronoun gets one leaf that goes back to *Ada*, one
that needs the referent of *a*, and perhaps one that is free. The chart finds which of them work.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

from scopelab.grammar.categories import Atom, bottom
from scopelab.grammar.tokenizer import STOP, Sentence
from scopelab.logic.terms import Const, Term, call, map_constants
from scopelab.theories.towers import effects as declared
from scopelab.theories.towers.antecedents import Antecedents
from scopelab.theories.towers.coarguments import NOBODY, PLAIN, REFLEXIVE, Argument
from scopelab.theories.towers.indexing import Indexing
from scopelab.theories.towers.lowering import (
    NP,
    is_atom,
)
from scopelab.theories.towers.marks import Marks, Need, with_needs_on_top
from scopelab.theories.towers.pronouns import Pronoun, pronouns_in
from scopelab.theories.towers.registers import NAME, PAYCHECK, SUM, Register
from scopelab.theories.towers.words import Leaf, Word


class Attempt(NamedTuple):
    """Which pronouns may be `free`, and which `bound`, by their positions.

    To find out why a parse fails, the demands of the words that are `excused` can be waived: a
    polarity item needs no licensor, a reflexive no binder, a pronoun may have a co-argument, and a
    wh-phrase may precede the gap of another.
    """

    free: Collection[int]
    bound: Collection[int]
    excused: Collection[int] = ()


class _Way(NamedTuple):
    """Where a pronoun goes back to, what it `reads` there, and what it `needs` for that."""

    start: int
    reads: str = ""
    needs: tuple[Need, ...] = ()


class PronounLeaves:
    """`wanted` are the words that some pronoun could go back to, and `later` the positions of
    those that come after it.
    """

    def __init__(
        self,
        words: list[Word],
        pronouns: Mapping[str, Pronoun],
        sentence: Sentence,
        indexing: Indexing,
    ) -> None:
        self._declared = pronouns
        self._sentence = sentence
        self._indexing = indexing
        self.pronoun_of = {
            word: max(held, key=lambda pronoun: pronoun.is_sum)  # *each other* holds two
            for word in words
            if not word.is_elided and (held := pronouns_in(word, pronouns))
        }
        self.search = Antecedents(words, self.pronoun_of, indexing)
        self.antecedents = {word: self.search.of(word) for word in self.pronoun_of}
        self._paychecks = {word: self.search.paychecks(word) for word in self.pronoun_of}
        self.wanted = {word for possible in self.antecedents.values() for word in possible}
        self.wanted |= {owner for pairs in self._paychecks.values() for _, owner in pairs}
        self.later = {
            later.start
            for word, possible in self.antecedents.items()
            for later in possible
            if later.start > word.start
        }

    def of(self, word: Word, marks: Marks, attempt: Attempt) -> Iterator[Leaf]:
        pronoun, is_excused = self.pronoun_of[word], word.start in attempt.excused
        is_an_argument = is_atom(bottom(word.category), NP) and not word.compares
        is_an_argument |= pronoun.kind == REFLEXIVE

        def leaf(meaning: Term, said: list[Argument], needs: Iterable[Need]) -> Leaf:
            # A tower may bind in turn, as *they* binds *each other*.
            others = frozenset() if isinstance(word.category, Atom) else marks.arguments
            arguments = others.union(said) if is_an_argument else marks.arguments
            return Leaf(
                word, meaning, with_needs_on_top(marks, needs)._replace(arguments=arguments)
            )

        is_free = word.start in (attempt.free if pronoun.may_be_free else attempt.excused)
        if is_free and not _only_repeats_if_free(word, pronoun):
            yield leaf(self._going_back(word, _Way(NOBODY)), [Argument(word.start)], [])
        antecedents = self.antecedents[word]
        if not pronoun.may_be_free:
            antecedents = antecedents + self._free_before(word, attempt.free)
        elif word.start not in attempt.bound:
            return
        role = pronoun.kind if pronoun.kind in (PLAIN, REFLEXIVE) and not is_excused else ""
        ways = list(dict.fromkeys([self._way(word, other) for other in antecedents]))
        if word.is_split:
            for first, second in combinations(ways, 2):
                if first.start != second.start:
                    arguments = [Argument(first.start, role), Argument(second.start, role)]
                    meaning = self._going_back(word, first, second)
                    yield leaf(meaning, arguments, first.needs + second.needs)
            return
        before = self._sentence.words[: word.start]
        stop = max([at for at, said in enumerate(before) if said.key == STOP], default=-1)
        for way in ways:
            bound = leaf(self._going_back(word, way), [Argument(way.start, role)], way.needs)
            yield bound._replace(is_far=way.start < stop < max([other.start for other in ways]))
        paychecks = [
            (old.start, self._way(word, owner, True)) for old, owner in self._paychecks[word]
        ]
        for description, way in dict.fromkeys(paychecks):
            function = self._going_back(word, _Way(description, PAYCHECK))
            yield leaf(call(function, self._going_back(word, way)), [Argument()], way.needs)

    def _way(self, word: Word, antecedent: Word, is_owner: bool = False) -> _Way:
        pronoun, start = self.pronoun_of[word], antecedent.start
        need = Need(start, pronoun.name, pronoun.agreement)
        if isinstance(antecedent.category, Atom):
            later = need._replace(is_of_a_later_name=True)
            return _Way(start, NAME, (later,) if start > word.start else ())
        if (
            is_owner or word.compares or pronoun.is_sum or word.is_split
        ):  # it need not be the pronoun that the phrase would take
            need = need._replace(pronoun="", agreement=((),) if is_owner else need.agreement)
        need = need._replace(
            is_of_a_wh=declared.FRONTED in antecedent.conditions,
            shuns_parts=declared.OUT_OF_SCOPE in word.conditions,
        )
        # *Each other* needs both a sum and its part.
        kinds = sorted({held.is_sum for held in pronouns_in(word, self._declared)})
        return _Way(start, "", tuple([need._replace(is_of_a_sum=is_sum) for is_sum in kinds]))

    def _free_before(self, word: Word, free: Collection[int]) -> list[Word]:
        """In *he admires himself*, the reflexive goes back to a free pronoun."""
        return [
            earlier
            for earlier, pronoun in self.pronoun_of.items()
            if earlier.start in free
            and earlier.start < word.start
            and self.search.is_pronoun(earlier)
            if pronoun.name == self.pronoun_of[word].name
            if self._indexing.allows(word.start, earlier.start, must_be_bound=True)
        ]

    def _going_back(self, word: Word, way: _Way, second: _Way | None = None) -> Term:
        """A word with two antecedents has the `second` for the last pronoun that it holds."""
        pronoun, spelling = self.pronoun_of[word], self._sentence.words[word.start].key
        if way.start == NOBODY and word.start in self._indexing.free:
            # *He_i* and *his_i* are one individual, and *he_j* is another.
            spelling = f"{pronoun.name}_{self._indexing.free[word.start]}"
        is_spelt_out = word.compares or (pronoun.is_sum and not pronoun.may_be_free)
        last = pronouns_in(word, self._declared)[-1]

        def read(constant: Const) -> Term:
            if (held := self._declared.get(constant.name)) is None:
                return constant
            start, reads, _ = second if second and held == last else way
            shown = constant.name if is_spelt_out else spelling
            return Register(shown, word.start, start, held.type, SUM if held.is_sum else reads)

        return map_constants(word.meaning, read)


def _only_repeats_if_free(word: Word, pronoun: Pronoun) -> bool:
    """A free *they* is one constant. It is taken apart only for a word such as *each other*."""
    is_plain = isinstance(word.category, Atom) or declared.FOR_PRONOUNS in word.conditions
    return word.is_split or (pronoun.is_sum and pronoun.may_be_free and not is_plain)
