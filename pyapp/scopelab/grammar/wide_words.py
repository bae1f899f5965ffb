"""The words of a wide table, as entries in the classes that one grammar defines."""

from collections.abc import Collection
from functools import lru_cache

from scopelab.base.text import near_spellings
from scopelab.grammar.features import Features
from scopelab.grammar.guessing import NAME_CLASS
from scopelab.grammar.lexicon import Entry, Lexeme
from scopelab.grammar.wide_table import Use, WideTable, is_loaded, load_table
from scopelab.grammar.word_lists import MAX_REMEMBERED, Heading, ListedWord, WordLists
from scopelab.logic.operators import constant_name

COMMON = 1  # the greatest rarity of a use that is tried at once
_SHORTEST_SLIP = 5  # a shorter string is one slip from too many words
_LETTERS = "abcdefghijklmnopqrstuvwxyz"


class WideWords:
    def __init__(self, name: str, lists: WordLists) -> None:
        self._name = name
        self._lists = lists
        self.starting_with = lru_cache(MAX_REMEMBERED)(self._inflected)

    @property
    def is_loaded(self) -> bool:
        return is_loaded(self._name)

    @property
    def table(self) -> WideTable:
        return load_table(self._name)

    def _inflected(self, key: str) -> list[Entry]:
        """The commonest come first."""
        stems = dict.fromkeys([*self._lists.possible_stems(key), *self.table.stems_of(key)])
        uses = [use for stem in stems for use in self.table.uses(stem)]
        entries = [
            entry._replace(rarity=use.rarity)
            for use in sorted(uses, key=lambda use: use.rarity)
            for entry in self._lists.entries_of(_as_listed(use))
            if entry.words[0] == key
        ]
        if self.table.is_closed(key):  # *does* is no plural of *doe*, but *Will* is a name
            entries = [entry for entry in entries if entry.words[1:] or entry.is_name]
        # *Dream/dreamed* and *dream/dreamt* are two items, which share most of their forms.
        return list(dict.fromkeys(entries))

    def knows(self, key: str) -> bool:
        """Whether it is a word of the language, even one that this grammar has no class for.

        A name does not count, since *poe* is likelier a slip than the poet.
        """
        table = self.table
        classes = [entry.word_class for entry in self.starting_with(key) if not entry.words[1:]]
        classes += [use.word_class for use in table.uses(key) if use.spellings[0].casefold() == key]
        return bool(set(classes) - {NAME_CLASS} or table.is_closed(key) or table.construction(key))

    def guessed_name(self, spelling: str, features: Features = ()) -> list[Entry]:
        entries = self._lists.entries_of(ListedWord(Heading(NAME_CLASS, features), (spelling,)))
        return [entry._replace(guess=NAME_CLASS) for entry in entries]

    def lexemes(self, constant: str, classes: Collection[str] = ()) -> list[Lexeme]:
        """In these `classes`, or else in its common ones.

        A constant that came from the table has had it loaded, so this never loads it.
        """
        if not self.is_loaded:
            return []
        first, *rest = constant.split("_")
        keys = dict.fromkeys([first, "-".join([first, *rest]), "-".join([first, *rest[:1]])])
        uses = [
            use
            for key in keys
            for use in self.table.uses(key)
            if (use.constant or constant_name(use.spellings[0].lower())) == constant
            and self._lists.defines(use.word_class)
        ]
        wanted = [use for use in uses if use.word_class in classes]
        if not classes:
            least = min([use.rarity for use in uses], default=0)
            wanted = [use for use in uses if use.rarity <= max(least, COMMON)]
        lexemes: dict[str, Lexeme] = {}
        for use in sorted(wanted, key=lambda use: use.rarity):
            lexemes.setdefault(use.word_class, self._lists.lexeme_of(_as_listed(use)))
        return list(lexemes.values())

    def endings(self, key: str) -> list[str]:
        """What makes a common word of `key`, the least first. A letter or two begin too many."""
        longer = self.table.first_words(key) if len(key) > 2 else []
        common = [
            word[len(key) :]
            for word in longer
            for use in self.table.uses(word)
            if word != key and use.spellings[0] == word and use.rarity <= COMMON
        ]
        return sorted(dict.fromkeys(common), key=len)

    def near(self, key: str) -> list[str]:
        """Common words that are one slip from `key`."""
        if not _SHORTEST_SLIP <= len(key) <= 4 * _SHORTEST_SLIP:
            return []
        known = set(self.table.first_words(key[0]))  # the first letter is seldom the wrong one
        words = [
            slip
            for slip in _slips(key)
            if slip != key
            and slip[0] == key[0]
            and not known.isdisjoint(self._lists.possible_stems(slip))
            and any([_is_common_word(entry) for entry in self.starting_with(slip)])
        ]
        return near_spellings(key, words)


def _as_listed(use: Use) -> ListedWord:
    return ListedWord(Heading(use.word_class, use.features), use.spellings, use.constant)


def _is_common_word(entry: Entry) -> bool:
    return len(entry.words) == 1 and entry.rarity <= COMMON


def _slips(word: str) -> list[str]:
    """The word with one letter dropped, added or changed, or with two swapped."""
    slips = []
    for at in range(len(word) + 1):
        before, after = word[:at], word[at:]
        slips += [before + after[1:], before + after[1::-1] + after[2:]]
        for letter in _LETTERS:
            slips += [before + letter + after, before + letter + after[1:]]
    return list(dict.fromkeys(slips))
