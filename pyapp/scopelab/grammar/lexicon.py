"""The words of a grammar. What their categories and meanings say is up to its theory."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeAlias

from scopelab.base.text import near_spellings
from scopelab.grammar.features import Features
from scopelab.grammar.guessing import NAME_CLASS, spelling_at
from scopelab.grammar.lacking import unknown_words
from scopelab.grammar.language import UNNAMED, Language, has_the_capitals
from scopelab.grammar.numerals import Numerals
from scopelab.grammar.problems import NoReadingError, Problem, not_covered
from scopelab.grammar.source import Span
from scopelab.grammar.tokenizer import Sentence, keys, words_in
from scopelab.logic.terms import Term

if TYPE_CHECKING:
    from scopelab.grammar.unspaced import Segmenter

# The settings of switches under which something holds.
Conditions: TypeAlias = tuple[tuple[str, str], ...]
# Among the switches, `HINT + word` gives the one class in which an unknown word is to be tried.
HINT = "guess "
GUESS = "guess"  # a theory's switch that, if it is off, stops all guesses
# The condition on an entry that only sketches a construction. No switch has this name.
UNCOVERED = "not covered"
# How a grammar spells a word that is not pronounced, such as the determiner of a bare plural.
SILENT = "∅"
RAREST = 6
_LONGEST_UNCOVERED = 4
_MAX_GUESSES = 6


class Definition(NamedTuple):
    """A category and a meaning as written. All the words of a class share one."""

    category: Span
    meaning: Span | None


class Entry(NamedTuple):
    """`stem` is the constant that `$` stands for; `features` fill variables of the same name.

    A listed word has its `word_class` and the name of its `form`. `guess` names the class again,
    if the grammar lacks the word and it was only tried as one of those. `rarity` is 0 for an
    ordinary use of a word, and at most `RAREST`. The least rare parses are preferred.
    In a grammar that keeps capitals, `written` is the spelling that must be typed.
    """

    words: tuple[str, ...]
    definition: Definition
    stem: str
    features: Features = ()
    conditions: Conditions = ()
    lemma: str = ""
    guess: str = ""
    word_class: str = ""
    form: str = ""
    rarity: int = 0
    written: str = ""

    @property
    def construction(self) -> str:
        """If the entry only sketches something that the grammar does not cover: what that is."""
        return dict(self.conditions).get(UNCOVERED, "")

    @property
    def is_name(self) -> bool:
        return self.word_class == NAME_CLASS

    @property
    def is_proper(self) -> bool:
        """Whether it is a name, or is listed with a capital, as *French* and *I* are."""
        return self.is_name or self.lemma[:1].isupper()


class Lexeme(NamedTuple):
    """A stem of the class `kind`, with the spelling of each form."""

    kind: str
    forms: Mapping[str, str]


class Match(NamedTuple):
    start: int
    end: int
    entry: Entry

    def rarer(self, amount: int) -> "Match":
        rarity = min(self.entry.rarity + amount, RAREST)
        return self._replace(entry=self.entry._replace(rarity=rarity))


class Stems(Protocol):
    """Entries that are made when they are wanted."""

    numerals: Numerals

    def starting_with(self, key: str) -> list[Entry]: ...

    def entries(self) -> Iterator[Entry]: ...

    def spellings(self) -> Iterator[str]: ...

    def phrases(self) -> Iterator[tuple[str, ...]]: ...

    def guessed(self, key: str, may_be_a_name: bool = True) -> Iterator[Entry]: ...

    def reclassed(self, entry: Entry) -> Iterator[Entry]: ...

    def lexemes(self, constant: str, guess: str) -> list[Lexeme]: ...

    def patterned(self, sentence: Sentence) -> Iterator[Match]: ...

    def patterns_with(self, key: str) -> list[str]: ...


class Lexicon:
    """`uncovered` has the words that the grammar knows but cannot interpret, such as *whether*,
    each with the construction that it belongs to.
    """

    has_a_table = False  # whether a wide lexicon stands behind it

    def __init__(
        self,
        entries: Iterable[Entry],
        lists: Stems | None = None,
        uncovered: Mapping[tuple[str, ...], str] | None = None,
        language: Language = UNNAMED,
    ) -> None:
        self.language = language
        written = tuple(entries)
        self._entries = tuple([entry for entry in written if entry.words != (SILENT,)])
        self._silent = tuple([entry for entry in written if entry.words == (SILENT,)])
        self._lists = lists
        self.uncovered = uncovered or {}
        self.numerals = lists.numerals if lists else Numerals()
        self._by_first_word: dict[str, list[Entry]] = {}
        for entry in self._entries:
            self._by_first_word.setdefault(entry.words[0], []).append(entry)

    def plus(self, entries: Iterable[Entry]) -> "Lexicon":
        written = [*self._entries, *self._silent, *entries]
        return Lexicon(written, self._lists, self.uncovered, self.language)

    def silent(self, switches: Mapping[str, str]) -> list[Entry]:
        """The entries for words that are not pronounced. They match nothing that is typed."""
        return [entry for entry in self._silent if holds(entry.conditions, switches)]

    def entries(self) -> Iterator[Entry]:
        listed = self._lists.entries() if self._lists else ()
        return (entry for entry in chain(self._entries, listed) if not entry.construction)

    @cached_property
    def spellings(self) -> list[str]:
        written = [" ".join(entry.words) for entry in self._entries if not entry.construction]
        return sorted({*written, *(self._lists.spellings() if self._lists else ())})

    @cached_property
    def segmenter(self) -> "Segmenter":
        from scopelab.grammar.unspaced import Segmenter

        phrases = [*map(keys, self.spellings), *self.uncovered, self.numerals.words]
        words = [word for phrase in phrases for word in phrase]
        return Segmenter([*words, *self._by_first_word, *self._later_words])

    @cached_property
    def twins(self) -> frozenset[str]:
        """The constants that differ from another only in capitals, as `sie` and `Sie` do."""
        stems = {entry.stem for entry in self.entries()} if self.language.keeps_capitals else ()
        counts = Counter([stem.lower() for stem in stems])
        return frozenset([stem for stem in stems if counts[stem.lower()] > 1])

    def as_read(self, sentence: Sentence, formula: Term) -> Sentence:
        """Without spaces, each reading may cut the sentence into words in its own way."""
        if not self.language.may_lack_spaces:
            return sentence
        from scopelab.grammar.unspaced import as_read

        return as_read(sentence, self.listed_matches(sentence), formula)

    def lexemes(self, constant: str, guess: str = "") -> list[Lexeme]:
        """The listed words that mean `constant`. With a `guess`, a regular word of that class."""
        return self._lists.lexemes(constant, guess) if self._lists else []

    def having_used(self, entries: Iterable[Entry]) -> "Lexicon":
        """The lexicon in which to seek the constants of readings that used these `entries`."""
        return self

    def search(self, text: str) -> Iterator[Entry]:
        """Entries for the word `text`; then for words that have it; then whose definition has."""
        yield from self.starting_with(text)
        sought = Sentence(text, tuple(words_in(text)))
        yield from (match.entry for match in self._lists.patterned(sought)) if self._lists else ()
        holding = [spelling for spelling in self.spellings if text in spelling]
        for spelling in sorted(holding, key=lambda spelling: not spelling.startswith(text)):
            entries = self.starting_with(spelling.split()[0])
            yield from (entry for entry in entries if " ".join(entry.words) == spelling)
        for entry in self.entries():
            if any([text in part.text.casefold() for part in entry.definition if part]):
                yield entry

    def knows(self, key: str) -> bool:
        return any([not entry.construction for entry in self._starting_with(key)])

    def can_spell(self, key: str) -> bool:
        """Like `has_word`, but a wide lexicon counts too."""
        return self.has_word(key)

    def has_word(self, key: str) -> bool:
        """Whether `key` is a word of the language, as far as the grammar knows."""
        return self.has_entry(key) or any([key in words for words in self.uncovered])

    def has_entry(self, key: str) -> bool:
        """Whether `key` is an entry, or any word of one."""
        return self.knows(key) or key in self.numerals.words or key in self._later_words

    @cached_property
    def _later_words(self) -> set[str]:
        written = [entry.words for entry in self._entries]
        listed = self._lists.phrases() if self._lists else ()
        return {word for words in (*written, *listed) for word in words[1:]}

    def numerals_in(self, sentence: Sentence) -> dict[int, str]:
        """Where numerals start. Each comes with the word for two, which stands for them all."""
        keys, two = [word.key for word in sentence.words], self.numerals.spellings.get("2", "")
        return {at: two for at in range(len(keys)) if self.numerals.starting_at(keys, at)}

    def look_up(
        self, sentence: Sentence, switches: Mapping[str, str], guess: bool = False
    ) -> list[Match]:
        """Every entry that spells a stretch of `sentence`. Raises if a word is left over."""
        matches = under(switches, self.listed_matches(sentence))
        self._refuse_uncovered(sentence, matches)
        guessable = range(len(sentence.words)) if guess else ()
        return self._with_guesses(sentence, matches, guessable, switches)

    def _missing(self, sentence: Sentence, matches: list[Match]) -> list[int]:
        covered = positions_of(matches)
        return [position for position in range(len(sentence.words)) if position not in covered]

    def _refuse_uncovered(self, sentence: Sentence, matches: list[Match]) -> None:
        if not sentence.words:
            raise NoReadingError(Problem("syntax", "There are no words to parse."))
        if problem := self.uncovered_word(sentence, self._missing(sentence, matches)):
            raise NoReadingError(problem)

    def _with_guesses(
        self,
        sentence: Sentence,
        matches: list[Match],
        guessable: Container[int],
        switches: Mapping[str, str],
    ) -> list[Match]:
        missing = self._missing(sentence, matches)
        if len(missing) <= _MAX_GUESSES:
            for position in [position for position in missing if position in guessable]:
                if guesses := self.guesses(sentence, position, switches):
                    matches += guesses
                    missing.remove(position)
        if missing:
            raise NoReadingError(unknown_words(self, sentence, missing))
        return sorted(matches, key=lambda match: match.start)

    def further(self, sentence: Sentence, switches: Mapping[str, str]) -> list[Match]:
        """The rarer uses of the words, for when those of `look_up` give no parse."""
        return []

    def matches(self, sentence: Sentence) -> list[Match]:
        """What `look_up` would find under any setting of the switches, without its guesses."""
        return self.listed_matches(sentence)

    def listed_matches(self, sentence: Sentence) -> list[Match]:
        """Those of the grammar's own entries and lists."""
        return [match for match in self._with_sketches(sentence) if not match.entry.construction]

    def _with_sketches(self, sentence: Sentence) -> list[Match]:
        matches = [
            match
            for match in self._spelt_in(sentence)
            if not match.entry.written
            or has_the_capitals(match.entry.written, sentence, match.start, match.end)
        ]
        if patterned := list(self._lists.patterned(sentence) if self._lists else ()):
            # A user's file may list what a pattern gives too. Its own name replaces the pattern's.
            listed = {(start, *entry[:5]) for start, _, entry in matches}
            spans = {(start, end) for start, end, _ in matches}
            for start, end, entry in patterned:
                is_renamed = not entry.stem[0].isdigit() and (start, end) in spans
                if not is_renamed and (start, *entry[:5]) not in listed:
                    matches.append(Match(start, end, entry))
        return matches

    def _spelt_in(self, sentence: Sentence) -> Iterable[Match]:
        if self.language.may_lack_spaces:
            return self.segmenter.matches(sentence, self._starting_with)
        keys = tuple([word.key for word in sentence.words])
        known = {key: self._starting_with(key) for key in set(keys)}
        return [
            Match(start, start + len(entry.words), entry)
            for start, key in enumerate(keys)
            for entry in known[key]
            if keys[start : start + len(entry.words)] == entry.words
        ]

    def guesses(
        self, sentence: Sentence, position: int, switches: Mapping[str, str]
    ) -> list[Match]:
        """The word at `position` in each class that it may be tried in, the likeliest first."""
        key = sentence.words[position].key
        if not (self._lists and self._may_be_guessed(key)):
            return []
        spelling, hint = spelling_at(sentence, position), switches.get(HINT + key)
        entries = [
            entry
            for entry in self._lists.guessed(key, spelling.may_be_a_name)
            if hint in (None, entry.guess) and holds(entry.conditions, switches)
            # *Eated* is no new verb, if *eat* is listed with other forms.
            if entry.guess not in [lexeme.kind for lexeme in self.lexemes(entry.stem)]
        ]
        if spelling.must_be_a_name and not self.language.is_foreign:
            entries.sort(key=lambda entry: entry.guess != NAME_CLASS)
        return [Match(position, position + 1, entry) for entry in entries]

    def in_other_classes(self, match: Match) -> list[Match]:
        """A listed word in each class for guesses that has its form: *met* as an intransitive."""
        entries = self._lists.reclassed(match.entry) if self._lists else ()
        return [match._replace(entry=entry) for entry in entries if not entry.conditions]

    def sketches(self, sentence: Sentence, guessed: Iterable[int]) -> list[Match]:
        """The entries that stand for constructions which the grammar does not cover."""
        matches = self._with_sketches(sentence)
        for position in guessed:
            entries = self._lists.guessed(sentence.words[position].key) if self._lists else ()
            matches += [Match(position, position + 1, entry) for entry in entries]
        return [match for match in matches if match.entry.construction]

    def uncovered_word(self, sentence: Sentence, positions: Iterable[int]) -> Problem | None:
        """The refusal, if one of these words belongs to a construction that is not covered."""
        keys = tuple([word.key for word in sentence.words])
        for position in positions if self.uncovered else ():
            spans = [
                (start, end)
                for start in range(max(0, position - _LONGEST_UNCOVERED), position + 1)
                for end in range(position + 1, min(start + _LONGEST_UNCOVERED, len(keys)) + 1)
                if keys[start:end] in self.uncovered
            ]
            if spans:
                start, end = max(spans, key=lambda span: span[1] - span[0])
                return not_covered(sentence, [(self.uncovered[keys[start:end]], start, end)])
        return None

    def _may_be_guessed(self, key: str) -> bool:
        """In *several hundred students*, *hundred* is no adjective."""
        is_number = all([part in self.numerals.words for part in key.split("-")])
        return key.replace("-", "").isalpha() and not is_number and (key,) not in self.uncovered

    def near(self, key: str) -> list[str]:
        """Known words that `key` may be a slip for. They begin or end alike, which is quick."""
        alike = [
            word
            for word in sorted({*self.spellings, *self.numerals.words})
            if (word[0] == key[0] or word[-2:] == key[-2:]) and word != key and " " not in word
        ]
        near = near_spellings(key, alike)
        return self.as_written([key, *near])[:3] if self.language.keeps_capitals else near

    def as_written(self, spellings: Iterable[str]) -> list[str]:
        """With their capitals: *sie* and *Sie* for `sie`."""
        written = [
            entry.written
            for spelling in spellings
            for entry in self.starting_with(spelling.split()[0])
            if entry.written and entry.words == keys(spelling)
        ]
        return list(dict.fromkeys(written))

    def endings(self, typed: str, most: int) -> list[str]:
        """Words that begin as `typed` does, the shortest first. A name gets its capital."""
        key = typed.casefold()
        longer = [word for word in self.spellings if word.startswith(key) and word != key]
        shortest = sorted(longer, key=lambda word: (" " in word, len(word)))[:most]
        if self.language.keeps_capitals:
            return self.as_written([key, *shortest])[:most]
        words = []
        for word in shortest:
            entries = self.starting_with(word.split()[0])
            is_proper = bool(entries) and all([entry.is_proper for entry in entries])
            words.append(word[0].upper() + word[1:] if is_proper or typed[0].isupper() else word)
        return words

    def starting_with(self, key: str) -> list[Entry]:
        """Hyphens may join the words of an entry, as in *such-that*."""
        return [entry for entry in self._starting_with(key) if not entry.construction]

    def _starting_with(self, key: str) -> list[Entry]:
        matching = []
        for first in dict.fromkeys([key, key.partition("-")[0]]):
            entries = self._by_first_word.get(first, [])
            for entry in entries + (self._lists.starting_with(first) if self._lists else []):
                if first == key or "-".join(entry.words) == key:
                    matching.append(entry if first == key else entry._replace(words=(key,)))
        return matching

    def patterns_with(self, key: str) -> list[str]:
        return self._lists.patterns_with(key) if self._lists else []


def holds(conditions: Conditions, switches: Mapping[str, str]) -> bool:
    return all(switches.get(name) == value for name, value in conditions)


def positions_of(matches: Iterable[Match]) -> set[int]:
    """The words that they cover. A sketch covers none."""
    spans = [range(start, end) for start, end, entry in matches if not entry.construction]
    return {position for span in spans for position in span}


def under(switches: Mapping[str, str], matches: Iterable[Match]) -> list[Match]:
    """Those whose conditions hold, which a sketch's never do."""
    return [match for match in matches if holds(match.entry.conditions, switches)]
