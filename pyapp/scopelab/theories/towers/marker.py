"""The leaves of a sentence's chart, with the marks that bear on this sentence."""

from collections.abc import Iterator, Mapping

from scopelab.grammar.categories import Atom, Category, Conj, atoms, bottom, filled, levels
from scopelab.grammar.indices import Bearer
from scopelab.grammar.tokenizer import STOP, Sentence
from scopelab.theories.towers import effects as declared
from scopelab.theories.towers.coarguments import NOBODY, Argument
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
from scopelab.theories.towers.marks import Marks
from scopelab.theories.towers.pronoun_leaves import Attempt, PronounLeaves
from scopelab.theories.towers.pronouns import Pronoun, phrase_made_by
from scopelab.theories.towers.skeleton import shape
from scopelab.theories.towers.specialising import Occasion, specialised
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
        self._anaphora = anaphora = PronounLeaves(words, pronouns, sentence, indexing)
        self._pronoun_of, self._wanted = anaphora.pronoun_of, anaphora.wanted
        self.pronouns = sorted({word.start for word in self._pronoun_of})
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
                marks = self._marks(word, word.start in attempt.excused)
                yield from self._anaphora.of(word, marks, attempt)
            else:
                yield Leaf(word, word.meaning, self._marks(word, word.start in attempt.excused))

    def external_readings(self) -> set[int]:
        """The positions of words such as *the same* that have nothing earlier to compare with."""
        internal = {word.start for word in self._words if word.template.declared.label}
        comparing = [word for word in self._pronoun_of if word.compares and word.start in internal]
        bound = {word.start for word in comparing if self._anaphora.antecedents[word]}
        return {word.start for word in comparing} - bound

    def as_bearers(self) -> dict[int, Bearer]:
        """The pronouns. Of *her* and *her own*, the longer counts."""
        pairs = sorted(self._pronoun_of.items(), key=lambda pair: pair[0].end)
        return {word.start: Bearer(word.start, word.end, pronoun.name) for word, pronoun in pairs}

    def pronoun_at(self, position: int) -> Pronoun:
        """Of *her* and *her own*, the longer counts."""
        words = [word for word in self._pronoun_of if word.start == position]
        return self._pronoun_of[max(words, key=lambda word: word.end)]

    def is_pronoun(self, word: Word) -> bool:
        return self._anaphora.search.is_pronoun(word)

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

    def _marks(self, word: Word, is_excused: bool) -> Marks:
        phrase = phrase_made_by(word.category)
        position = word.start if word in self._wanted else NOBODY
        features = filled(phrase, {}).features if phrase and position != NOBODY else ()
        occasion = Occasion(
            has_polarity=bool(self.polarity_items) and not is_excused,
            has_de_re=declared.DE_RE in self._conditions,
            has_a_wh=declared.FRONTED in self._conditions,
            watches_indefinites=not self._conditions.isdisjoint(_WATCH_INDEFINITES),
            counts_times=bool(self._counters)
            and (word.start, shape(word.category)) in self._counters,
            is_excused=is_excused,
            place=word.start if declared.IN_PLACE in word.conditions else 0,
        )
        marks = specialised(word.profile.marks, position, features, occasion)
        is_binder = position != NOBODY and not isinstance(word.category, Atom)
        is_added = word.only_adds_to_a_phrase
        is_noun_phrase = phrase is not None and phrase.name == NP and not is_added
        return marks._replace(
            arguments=frozenset([Argument(position)] if is_noun_phrase else []),
            inside=frozenset([position] if is_binder or position in self._anaphora.later else []),
            is_discourse=word.entry.words == (STOP,),
        )


def _makes_an_island(word: Word) -> bool:
    slashes = slashes_of(bottom(word.category))
    return isinstance(word.category, Conj) or any([slash.island for slash in slashes])


def _is_polarity_item(category: Category) -> bool:
    """Whether the tower that it is, or will give, has a negative S on top."""
    return any([has_mark(NEG, level) for level in levels(saturated(category))])


def _takes_a_computation(word: Word) -> bool:
    return any([is_monadic(slash.argument) for slash in slashes_of(bottom(word.category))])
