"""The lexicon of a grammar that says `lexicon english`: its own words, with a table behind them."""

from collections.abc import Iterable, Iterator, Mapping
from copy import copy

from scopelab.base.text import is_one_slip
from scopelab.grammar.guessing import NAME_CLASS
from scopelab.grammar.lexicon import Entry, Lexeme, Lexicon, Match, under
from scopelab.grammar.problems import NoReadingError, not_covered
from scopelab.grammar.tiers import Tiers
from scopelab.grammar.tokenizer import Sentence
from scopelab.grammar.wide_words import WideWords
from scopelab.grammar.word_lists import WordLists


class WideLexicon(Lexicon):
    """`spellings`, `entries`, `knows` and `has_word` still tell of the grammar's own words only."""

    has_a_table = True

    def __init__(
        self,
        entries: Iterable[Entry],
        lists: WordLists,
        uncovered: Mapping[tuple[str, ...], str],
        table_name: str,
    ) -> None:
        super().__init__(entries, lists, uncovered, lists.language)
        self._word_lists = lists
        self._table_name = table_name
        self._wide = WideWords(table_name, lists)
        self._classes_used: dict[str, set[str]] = {}

    def plus(self, entries: Iterable[Entry]) -> "WideLexicon":
        written = [*self._entries, *self._silent, *entries]
        return WideLexicon(written, self._word_lists, self.uncovered, self._table_name)

    def having_used(self, entries: Iterable[Entry]) -> "WideLexicon":
        narrowed = copy(self)
        narrowed._classes_used = {}
        for entry in entries:
            if entry.word_class and not entry.guess:
                narrowed._classes_used.setdefault(entry.stem, set()).add(entry.word_class)
        return narrowed

    def look_up(
        self, sentence: Sentence, switches: Mapping[str, str], guess: bool = False
    ) -> list[Match]:
        listed = under(switches, self.listed_matches(sentence))
        self._refuse_uncovered(sentence, listed)
        tiers = self._tiers(sentence, listed, switches)
        matches = under(switches, tiers.first(guesses_names=guess))
        for at in self._missing(sentence, matches):
            if construction := self._wide.table.construction(sentence.words[at].key):
                raise NoReadingError(not_covered(sentence, [(construction, at, at + 1)]))
        guessable = tiers.unknown if guess else []
        # A capital suggests a name, but in *every Hobbit* it is on a noun.
        named = set(guessable).difference(self._missing(sentence, matches))
        matches += [
            match.rarer(1)
            for at in sorted(named)
            for match in self.guesses(sentence, at, switches)
            if match.entry.guess != NAME_CLASS
        ]
        return self._with_guesses(sentence, matches, guessable, switches)

    def further(self, sentence: Sentence, switches: Mapping[str, str]) -> list[Match]:
        listed = under(switches, self.listed_matches(sentence))
        matches = under(switches, self._tiers(sentence, listed, switches).further())
        return sorted(matches, key=lambda match: match.start)

    def matches(self, sentence: Sentence) -> list[Match]:
        return [match for match in self._first_try(sentence) if not match.entry.construction]

    def sketches(self, sentence: Sentence, guessed: Iterable[int]) -> list[Match]:
        wide = [match for match in self._first_try(sentence) if match.entry.construction]
        return super().sketches(sentence, guessed) + wide

    def _first_try(self, sentence: Sentence) -> list[Match]:
        """Under any setting of the switches, and with the sketches of the table's words."""
        return self._tiers(sentence, self.listed_matches(sentence), {}).first(guesses_names=False)

    def _tiers(self, sentence: Sentence, listed: list[Match], switches: Mapping[str, str]) -> Tiers:
        return Tiers(self._wide, sentence, listed, self._is_reserved, switches)

    def _is_reserved(self, key: str) -> bool:
        """Whether it has an entry of its own, is refused, or is a number."""
        written = [entry for entry in self._by_first_word.get(key, ()) if not entry.construction]
        return (
            any([len(entry.words) == 1 for entry in written])
            or (key,) in self.uncovered
            or key in self.numerals.words
            or not key[0].isalpha()
        )

    def can_spell(self, key: str) -> bool:
        return self.has_word(key) or (bool(key) and self._wide.knows(key))

    def lexemes(self, constant: str, guess: str = "") -> list[Lexeme]:
        listed = super().lexemes(constant, guess)
        if guess:
            return listed
        classes = self._classes_used.get(constant, set()) - {lexeme.kind for lexeme in listed}
        return listed + self._wide.lexemes(constant, classes) if classes or not listed else listed

    def starting_with(self, key: str) -> list[Entry]:
        """The table's entries, too, for a word that has been parsed by them."""
        listed = super().starting_with(key)
        if not self._wide.is_loaded:
            return listed
        used = self._classes_used
        return listed + [
            entry
            for entry in self._wide.starting_with(key)
            if not entry.construction
            and (not listed or entry.word_class in used.get(entry.stem, ()))
        ]

    def near(self, key: str) -> list[str]:
        """The grammar's own words are the likelier."""
        if self._wide.knows(key):
            return []
        listed = super().near(key)
        slips = [word for word in listed if is_one_slip(key, word)]
        return list(dict.fromkeys([*slips, *self._wide.near(key), *listed]))[:3]

    def endings(self, typed: str, most: int) -> list[str]:
        """The table's common words follow the grammar's own, if the table is there already."""
        words = super().endings(typed, most)
        if self._wide.is_loaded and len(words) < most:
            words += [typed + ending for ending in self._wide.endings(typed.casefold())]
        return list(dict.fromkeys(words))[:most]

    def search(self, text: str) -> Iterator[Entry]:
        """After the grammar's own entries for the word come the table's."""
        listed = super().starting_with(text)
        classes = {(entry.word_class, entry.stem) for entry in listed}
        yield from listed
        for entry in self._wide.starting_with(text):
            if not entry.construction and (entry.word_class, entry.stem) not in classes:
                yield entry
        yield from super().search(text)
        for key in self._wide.table.first_words(text):
            if not self.has_word(key):
                yield from (
                    entry for entry in self._wide.starting_with(key) if not entry.construction
                )
