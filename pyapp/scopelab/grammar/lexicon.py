"""The words of a grammar. What their categories and meanings say is up to its theory."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple, Protocol, TypeAlias

from scopelab.base.text import did_you_mean, near_spellings
from scopelab.grammar.features import Features
from scopelab.grammar.numerals import Numerals
from scopelab.grammar.problems import NoReadingError, Problem, Suspect
from scopelab.grammar.source import Span
from scopelab.grammar.tokenizer import Sentence, Word, words_in

# The settings of switches under which something holds.
Conditions: TypeAlias = tuple[tuple[str, str], ...]
# Among the switches, `HINT + word` gives the one class in which an unknown word is to be tried.
HINT = "guess "
_MAX_EXPLAINED = 6
_MAX_GUESSES = 6


class Definition(NamedTuple):
    """A category and a meaning as written. All the words of a class share one."""

    category: Span
    meaning: Span | None


class Entry(NamedTuple):
    """`stem` is the constant that `$` stands for; `features` fill variables of the same name.

    A listed word has its `word_class` and the name of its `form`. `guess` names the class again,
    if the grammar lacks the word and it was only tried as one of those.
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


class Lexeme(NamedTuple):
    """A stem of the class `kind`, with the spelling of each form."""

    kind: str
    forms: Mapping[str, str]


class Match(NamedTuple):
    start: int
    end: int
    entry: Entry


class Stems(Protocol):
    """Entries that are made when they are wanted."""

    numerals: Numerals

    def starting_with(self, key: str) -> list[Entry]: ...

    def entries(self) -> Iterator[Entry]: ...

    def spellings(self) -> Iterator[str]: ...

    def phrases(self) -> Iterator[tuple[str, ...]]: ...

    def guessed(self, key: str) -> Iterator[Entry]: ...

    def lexemes(self, constant: str, guess: str) -> list[Lexeme]: ...

    def patterned(self, sentence: Sentence) -> Iterator[Match]: ...

    def patterns_with(self, key: str) -> list[str]: ...


class Lexicon:
    def __init__(self, entries: Iterable[Entry], lists: Stems | None = None) -> None:
        self._own = tuple(entries)
        self._lists = lists
        self.numerals = lists.numerals if lists else Numerals()
        self._by_first_word: dict[str, list[Entry]] = {}
        for entry in self._own:
            self._by_first_word.setdefault(entry.words[0], []).append(entry)

    def plus(self, entries: Iterable[Entry]) -> "Lexicon":
        return Lexicon([*self._own, *entries], self._lists)

    def entries(self) -> Iterator[Entry]:
        yield from self._own
        yield from self._lists.entries() if self._lists else ()

    @cached_property
    def spellings(self) -> list[str]:
        own = [" ".join(entry.words) for entry in self._own]
        return sorted({*own, *(self._lists.spellings() if self._lists else ())})

    def lexemes(self, constant: str, guess: str = "") -> list[Lexeme]:
        """The listed words that mean `constant`. With a `guess`, a regular word of that class."""
        return self._lists.lexemes(constant, guess) if self._lists else []

    def search(self, text: str) -> Iterator[Entry]:
        """Entries for the word `text`; then for words that have it; then whose definition has."""
        yield from self.starting_with(text)
        sought = Sentence(text, tuple(words_in(text)))
        yield from (one.entry for one in self._lists.patterned(sought)) if self._lists else ()
        near = sorted(
            [one for one in self.spellings if text in one],
            key=lambda one: not one.startswith(text),
        )
        for spelling in near:
            found = self.starting_with(spelling.split()[0])
            yield from (one for one in found if " ".join(one.words) == spelling)
        for entry in self.entries():
            if any([text in part.text.casefold() for part in entry.definition if part]):
                yield entry

    def knows(self, key: str) -> bool:
        return bool(self.starting_with(key))

    def has_word(self, key: str) -> bool:
        """Whether `key` is an entry, or any word of one."""
        return self.knows(key) or key in self.numerals.words or key in self._later_words

    @cached_property
    def _later_words(self) -> set[str]:
        own = [entry.words for entry in self._own]
        listed = self._lists.phrases() if self._lists else ()
        return {word for words in (*own, *listed) for word in words[1:]}

    def numerals_in(self, sentence: Sentence) -> dict[int, str]:
        """Where numerals start. Each comes with the word for two, which stands for them all."""
        keys, two = [word.key for word in sentence.words], self.numerals.spellings.get("2", "")
        return {at: two for at in range(len(keys)) if self.numerals.starting_at(keys, at)}

    def with_clitics_apart(self, sentence: Sentence) -> Sentence:
        """An unknown word such as *boy's* is two words, if what follows its apostrophe is known."""
        words = []
        for word in sentence.words:
            host, _, clitic = word.key.rpartition("'")
            if host and not self.knows(word.key) and self.knows(clitic):
                joint = word.end - len(clitic) - 1
                words += [Word(host, word.start, joint), Word(clitic, joint, word.end)]
            else:
                words.append(word)
        return sentence._replace(words=tuple(words))

    def look_up(
        self, sentence: Sentence, switches: Mapping[str, str], guess: bool = False
    ) -> list[Match]:
        """Every entry that spells a stretch of `sentence`. Raises if a word is left over."""
        keys = tuple([word.key for word in sentence.words])
        if not keys:
            raise NoReadingError(Problem("syntax", "There are no words to parse."))
        matches = [one for one in self.matches(sentence) if holds(one.entry.conditions, switches)]
        covered = {position for match in matches for position in range(match.start, match.end)}
        missing = [position for position in range(len(keys)) if position not in covered]
        if guess and self._lists and len(missing) <= _MAX_GUESSES:
            for at in [one for one in missing if self._may_be_guessed(keys[one])]:
                hint = switches.get(HINT + keys[at])
                tried = [one for one in self._lists.guessed(keys[at]) if hint in (None, one.guess)]
                if new := [
                    Match(at, at + 1, one) for one in tried if holds(one.conditions, switches)
                ]:
                    matches += new
                    missing.remove(at)
        if missing:
            raise NoReadingError(self._unknown_words(sentence, missing))
        return sorted(matches, key=lambda match: match.start)

    def matches(self, sentence: Sentence) -> list[Match]:
        """Under any setting of the switches."""
        keys = tuple([word.key for word in sentence.words])
        known = {key: self.starting_with(key) for key in set(keys)}
        found = [
            Match(start, start + len(entry.words), entry)
            for start, key in enumerate(keys)
            for entry in known[key]
            if keys[start : start + len(entry.words)] == entry.words
        ]
        if patterned := list(self._lists.patterned(sentence) if self._lists else ()):
            # A user's file may list what a pattern gives too. Its own name replaces the pattern's.
            listed = {(start, *entry[:5]) for start, _, entry in found}
            spans = {(start, end) for start, end, _ in found}
            for one in patterned:
                is_renamed = not one.entry.stem[0].isdigit() and one[:2] in spans
                if not is_renamed and (one.start, *one.entry[:5]) not in listed:
                    found.append(one)
        return found

    def _may_be_guessed(self, key: str) -> bool:
        """In *several hundred students*, *hundred* is no adjective."""
        is_number = all([part in self.numerals.words for part in key.split("-")])
        return key.replace("-", "").isalpha() and not is_number

    def near(self, key: str) -> list[str]:
        """Known words that `key` may be a slip for. They begin or end alike, which is quick."""
        alike = [
            one
            for one in sorted({*self.spellings, *self.numerals.words})
            if (one[0] == key[0] or one[-2:] == key[-2:]) and one != key
        ]
        return near_spellings(key, [one for one in alike if " " not in one])

    def starting_with(self, key: str) -> list[Entry]:
        """Hyphens may join the words of an entry, as in *such-that*."""
        found = []
        for first in dict.fromkeys([key, key.partition("-")[0]]):
            entries = self._by_first_word.get(first, [])
            for entry in entries + (self._lists.starting_with(first) if self._lists else []):
                if first == key or "-".join(entry.words) == key:
                    found.append(entry if first == key else entry._replace(words=(key,)))
        return found

    def _unknown_words(self, sentence: Sentence, missing: list[int]) -> Problem:
        suspects: list[Suspect] = []
        messages = {}
        for position in missing:
            word, typed = sentence.words[position], sentence.phrase(position, position + 1)
            near: list[str] = []
            if len(suspects) < _MAX_EXPLAINED:
                messages[word.key], near = self._lacking(word.key, typed)
            suspects.append(Suspect(word.start, word.end, tuple(near)))
        more = [f"{len(missing) - _MAX_EXPLAINED} more words are unknown."]
        text = " ".join([*messages.values(), *more[: len(missing) > _MAX_EXPLAINED]])
        return Problem("unknown-word", text, tuple(suspects))

    def _lacking(self, key: str, typed: str) -> tuple[str, list[str]]:
        """What to say of a word that no entry covers, and the spellings to offer for it."""
        if key.lstrip(".")[:1].isdecimal() or key in self.numerals.words:
            if not self.numerals.words:
                return unknown_word(typed, [], []), []
            reason = "it counts with whole numerals"
            return f"The grammar has no entry for “{typed}” as it stands here; {reason}.", []
        phrases = [one for one in self.spellings if " " in one and key in one.split()]
        phrases += self._lists.patterns_with(key) if self._lists else []
        near = [] if phrases else self.near(key)
        return unknown_word(typed, phrases, near), near


def holds(conditions: Conditions, switches: Mapping[str, str]) -> bool:
    return all(switches[name] == value for name, value in conditions)


def unknown_word(typed: str, phrases: list[str], near: list[str]) -> str:
    if phrases:
        return f"The grammar has “{typed}” only in “{phrases[0]}”."
    return f"The grammar lacks the word “{typed}”.{did_you_mean(near)}"
