"""The leaves of a sentence's chart, with the marks that bear on this sentence.

In *Ada says a student thinks she sings*, the pronoun gets one leaf that goes back to *Ada*, one
that needs the referent of *a*, and perhaps one that is free. The chart finds which of them work.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from scopelab.grammar.categories import Atom, Category, Conj, atoms, bottom, filled, levels
from scopelab.grammar.features import Features
from scopelab.grammar.indices import Bearer
from scopelab.grammar.tokenizer import STOP, Sentence
from scopelab.logic.terms import Const, Term, call, map_constants
from scopelab.theories.towers import effects as declared
from scopelab.theories.towers.antecedents import Antecedents
from scopelab.theories.towers.association import COUNTS_TIMES
from scopelab.theories.towers.coarguments import NOBODY, PLAIN, REFLEXIVE, Argument
from scopelab.theories.towers.indexing import NO_INDICES, Indexing
from scopelab.theories.towers.lowering import (
    LOCAL,
    NEG,
    NP,
    N,
    has_mark,
    is_atom,
    is_monadic,
    saturated,
    slashes_of,
)
from scopelab.theories.towers.marks import Effect, Marks, Need, tidied, with_needs_on_top
from scopelab.theories.towers.pronouns import Pronoun, phrase_made_by, pronouns_in
from scopelab.theories.towers.registers import NAME, PAYCHECK, SUM, Register
from scopelab.theories.towers.skeleton import shape
from scopelab.theories.towers.words import Leaf, Word

# An entry with the first condition is of no use unless the sentence has a word with the second.
_PARTNERS = {
    declared.DE_RE: declared.OPAQUE,
    declared.FREE_CHOICE: declared.POSSIBILITY,
    declared.ASSOCIATE: declared.FOCUS_SITE,
    declared.COUNTS_CASES: declared.RESTRICTS,
    declared.ALTERNATIVES: declared.ASKS,
}
# No indefinite may come between one of these and its partner, or pass over it.
_WATCH_INDEFINITES = {declared.FRONTED, declared.IN_PLACE, declared.CLOSES, declared.FOCUS_SITE}
_ALWAYS_CHECKED = {
    *(declared.HEAD, declared.NARROWS, declared.DE_RE),
    *(declared.NARROWEST, declared.WIDEST, declared.FREE_CHOICE, declared.DISTRIBUTES),
    *(declared.ABOVE_DETERMINER, declared.ESCAPES, declared.ABOVE_SEVERAL, *_WATCH_INDEFINITES),
}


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


class Marker:
    """`pronouns` and `polarity_items` have the positions of those words."""

    def __init__(
        self,
        words: list[Word],
        pronouns: Mapping[str, Pronoun],
        sentence: Sentence,
        is_selective: bool,
        indexing: Indexing = NO_INDICES,
    ) -> None:
        self.indexing = indexing
        self._sentence = sentence
        self._declared = pronouns
        self._pronoun_of = {
            word: max(held, key=lambda pronoun: pronoun.is_sum)  # *each other* holds two
            for word in words
            if not word.is_elided and (held := pronouns_in(word, pronouns))
        }
        self.pronouns = sorted({word.start for word in self._pronoun_of})
        self._search = Antecedents(words, self._pronoun_of, indexing)
        self._antecedents = {word: self._search.of(word) for word in self._pronoun_of}
        self._paychecks = {word: self._search.paychecks(word) for word in self._pronoun_of}
        self._wanted = {word for possible in self._antecedents.values() for word in possible}
        self._wanted |= {owner for pairs in self._paychecks.values() for _, owner in pairs}
        self._later = {
            later.start
            for word, possible in self._antecedents.items()
            for later in possible
            if later.start > word.start
        }
        self._has_an_island = any(map(_makes_an_island, words))
        present = frozenset().union(*[word.conditions for word in words])
        self._words = [word for word in words if self._has_a_use(word, present)]
        self._conditions = frozenset().union(*[word.conditions for word in self._words])
        self.polarity_items = sorted(
            {word.start for word in words if _is_polarity_item(word.category)}
        )
        self.wh_phrases = {word.start for word in words if declared.FRONTED in word.conditions}
        self.later_wh_phrases = sorted(
            {word.start for word in self._words if declared.IN_PLACE in word.conditions}
        )
        self._counters = {
            (word.start, shape(word.category))
            for word in self._words
            if declared.COUNTS_CASES in word.conditions
        }
        self._is_needed = is_selective or self._marks_matter()

    @property
    def shows_effects(self) -> bool:
        """Whether a figure should show the words' effects, since something depends on them."""
        return bool(self.pronouns or self.polarity_items)

    def lets_some_leave_alone(self) -> bool:
        """In *Ada thinks the butler stole a ring*, the butler may be real and the ring imagined.

        An appositive leaves an island alone in the same way, and so does a focus.
        """
        if declared.ASSOCIATE in self._conditions:
            return True
        leaving = {declared.DE_RE, declared.WIDEST}
        if leaving.isdisjoint(self._conditions):
            return False
        others = [word for word in self._words if leaving.isdisjoint(word.conditions)]
        return any([word.profile.referent for word in others])

    def leaves(self, attempt: Attempt) -> Iterator[Leaf]:
        """For a pronoun that has an index, the index alone decides."""
        if indexed := self.indexing.indices.keys():
            free = ({*attempt.free} - indexed) | self.indexing.free.keys()
            attempt = attempt._replace(free=free, bound={*attempt.bound} | indexed)
        for word in self._words:
            if not self._is_needed:
                yield Leaf(word, word.meaning)
            elif word in self._pronoun_of:
                yield from self._pronoun_leaves(word, attempt)
            else:
                yield Leaf(word, word.meaning, self._marks(word, word.start in attempt.excused))

    def external_readings(self) -> set[int]:
        """The positions of words such as *the same* that have nothing earlier to compare with."""
        internal = {word.start for word in self._words if word.template.declared.label}
        bound = {
            word.start for word, earlier in self._antecedents.items() if word.compares and earlier
        }
        return {word.start for word in self._pronoun_of if word.compares} & internal - bound

    def as_bearers(self) -> dict[int, Bearer]:
        """The pronouns. Of *her* and *her own*, the longer counts."""
        pairs = sorted(self._pronoun_of.items(), key=lambda pair: pair[0].end)
        return {word.start: Bearer(word.start, word.end, pronoun.name) for word, pronoun in pairs}

    def pronoun_at(self, position: int) -> Pronoun:
        """Of *her* and *her own*, the longer counts."""
        words = [word for word in self._pronoun_of if word.start == position]
        return self._pronoun_of[max(words, key=lambda word: word.end)]

    def is_pronoun(self, word: Word) -> bool:
        return self._search.is_pronoun(word)

    def _has_a_use(self, word: Word, present: frozenset[str]) -> bool:
        for condition, partner in _PARTNERS.items():
            if condition in word.conditions and partner not in present:
                return False
        if declared.ESCAPES in word.conditions:
            return self._has_an_island
        if declared.WITH_PRONOUNS in word.conditions:
            return any([pronoun > word.start for pronoun in self.pronouns])
        return declared.FOR_PRONOUNS not in word.conditions or word in self._wanted

    def _marks_matter(self) -> bool:
        """Most sentences go without marks, which makes their charts smaller."""
        conditions = self._conditions
        if self.shows_effects or conditions & _ALWAYS_CHECKED:
            return True
        if {declared.CLAUSE_BOUND, declared.CONFINES} <= conditions:
            return True
        if any([word.key == STOP for word in self._sentence.words]):
            return True
        if any([has_mark(LOCAL, atom) for word in self._words for atom in atoms(word.category)]):
            return True
        if declared.CLAUSE_BOUND in conditions and any(map(_takes_a_computation, self._words)):
            return True
        if declared.INTERSECTS not in conditions:
            return False
        # A quantifier can be inside a noun phrase only if a noun or a modifier comes before it.
        nominals = [word.start for word in self._words if is_atom(saturated(word.category), N)]
        first = min(nominals, default=0)
        later = [word for word in self._words if word.start > first and not word.is_silent]
        return any([declared.SHUTS in word.profile.effects for word in later])

    def _pronoun_leaves(self, word: Word, attempt: Attempt) -> Iterator[Leaf]:
        pronoun, is_excused = self._pronoun_of[word], word.start in attempt.excused
        marks = self._marks(word, is_excused)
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
        antecedents = self._antecedents[word]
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
        pronoun, start = self._pronoun_of[word], antecedent.start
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
            for earlier, pronoun in self._pronoun_of.items()
            if earlier.start in free and earlier.start < word.start and self.is_pronoun(earlier)
            if pronoun.name == self._pronoun_of[word].name
            if self.indexing.allows(word.start, earlier.start, must_be_bound=True)
        ]

    def _going_back(self, word: Word, way: _Way, second: _Way | None = None) -> Term:
        """A word with two antecedents has the `second` for the last pronoun that it holds."""
        pronoun, spelling = self._pronoun_of[word], self._sentence.words[word.start].key
        if way.start == NOBODY and word.start in self.indexing.free:
            # *He_i* and *his_i* are one individual, and *he_j* is another.
            spelling = f"{pronoun.name}_{self.indexing.free[word.start]}"
        is_spelt_out = word.compares or (pronoun.is_sum and not pronoun.may_be_free)
        last = pronouns_in(word, self._declared)[-1]

        def read(constant: Const) -> Term:
            if (held := self._declared.get(constant.name)) is None:
                return constant
            start, reads, _ = second if second and held == last else way
            shown = constant.name if is_spelt_out else spelling
            return Register(shown, word.start, start, held.type, SUM if held.is_sum else reads)

        return map_constants(word.meaning, read)

    def _marks(self, word: Word, is_excused: bool) -> Marks:
        phrase = phrase_made_by(word.category)
        position = word.start if word in self._wanted else NOBODY
        features = filled(phrase, {}).features if phrase and position != NOBODY else ()
        context = _Context(
            has_polarity=bool(self.polarity_items) and not is_excused,
            has_de_re=declared.DE_RE in self._conditions,
            has_a_wh=declared.FRONTED in self._conditions,
            watches_indefinites=not self._conditions.isdisjoint(_WATCH_INDEFINITES),
            counts_times=bool(self._counters)
            and (word.start, shape(word.category)) in self._counters,
            is_excused=is_excused,
            place=word.start if declared.IN_PLACE in word.conditions else 0,
        )
        marks = _specialised(word.profile.marks, position, features, context)
        is_binder = position != NOBODY and not isinstance(word.category, Atom)
        is_added = word.only_adds_to_a_phrase
        is_noun_phrase = phrase is not None and phrase.name == NP and not is_added
        return marks._replace(
            arguments=frozenset([Argument(position)] if is_noun_phrase else []),
            inside=frozenset([position] if is_binder or position in self._later else []),
            is_discourse=word.entry.words == (STOP,),
        )


class _Context(NamedTuple):
    """What a word's marks must tell in this sentence."""

    has_polarity: bool
    has_de_re: bool
    has_a_wh: bool
    watches_indefinites: bool
    counts_times: bool  # the word is an adverb that has an entry for counting cases too
    is_excused: bool
    place: int


@lru_cache(maxsize=2048)
def _specialised(marks: Marks, position: int, features: Features, context: _Context) -> Marks:
    """A word's marks, with its referent named, and without what this sentence has no use for."""
    has_polarity, has_de_re = context.has_polarity, context.has_de_re

    def changed(effect: Effect) -> Effect:
        if effect.has_referent or effect.is_restrictor:
            # An indefinite must stay in view if it might leave an island along with a description.
            is_in_view = effect.has_referent and has_de_re
            effect = effect._replace(word=position, features=features, has_referent=is_in_view)
        effect = effect._replace(
            is_indefinite=effect.is_indefinite and context.watches_indefinites,
            gives_pairs=effect.gives_pairs and context.has_a_wh,
            place=context.place,
            is_excused=context.is_excused and bool(effect.asks),
            counts=effect.counts or (COUNTS_TIMES if context.counts_times else ""),
        )
        if not has_polarity:
            effect = effect._replace(needs=frozenset(), licenses=False, intervenes=False)
        return effect if has_de_re else effect._replace(is_opaque=False)

    slots = [
        slot._replace(
            licenses=slot.licenses and has_polarity, is_opaque=slot.is_opaque and has_de_re
        )
        for slot in marks.slots
    ]
    return tidied(marks.with_effects(changed)._replace(slots=tuple(slots)))


def _only_repeats_if_free(word: Word, pronoun: Pronoun) -> bool:
    """A free *they* is one constant. It is taken apart only for a word such as *each other*."""
    is_plain = isinstance(word.category, Atom) or declared.FOR_PRONOUNS in word.conditions
    return word.is_split or (pronoun.is_sum and pronoun.may_be_free and not is_plain)


def _makes_an_island(word: Word) -> bool:
    slashes = slashes_of(bottom(word.category))
    return isinstance(word.category, Conj) or any([slash.island for slash in slashes])


def _is_polarity_item(category: Category) -> bool:
    """Whether the tower that it is, or will give, has a negative S on top."""
    return any([has_mark(NEG, level) for level in levels(saturated(category))])


def _takes_a_computation(word: Word) -> bool:
    return any([is_monadic(slash.argument) for slash in slashes_of(bottom(word.category))])
