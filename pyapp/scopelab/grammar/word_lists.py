"""Lists of stems by class. A stem is inflected only when one of its forms is looked up."""

import re
from collections.abc import Container, Iterator, Mapping
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from scopelab.base.text import listed
from scopelab.grammar.features import Features
from scopelab.grammar.guessing import Shape, likeliest_forms
from scopelab.grammar.inflection import Form, inflect, stems
from scopelab.grammar.language import UNNAMED, Language
from scopelab.grammar.lexicon import Conditions, Definition, Entry, Lexeme, Match
from scopelab.grammar.numerals import Numerals
from scopelab.grammar.patterns import NAME, NUMBER, Matcher, Pattern, read_pattern
from scopelab.grammar.source import Report, Span
from scopelab.grammar.tokenizer import Sentence, key_of, keys
from scopelab.logic.operators import constant_name

_ITEM = re.compile(r'\s*((?:"[^"]*"|[^,])+)')
_PLAIN_ITEM = re.compile(r"[A-Za-z][a-z/]*")
MAX_REMEMBERED = 5_000
_CONSTANT = re.compile(r"[^\s=]+")


class ClassLine(NamedTuple):
    """An entry for each word of a class, in all its `forms` or in those named."""

    forms: tuple[str, ...]
    definition: Definition
    conditions: Conditions


class Heading(NamedTuple):
    """A class, and what holds of all the words in one list."""

    name: str
    features: Features = ()
    conditions: Conditions = ()


class ListedWord(NamedTuple):
    """An item of a list: its stem and any irregular forms, and the constant for `$`."""

    heading: Heading
    spellings: tuple[str, ...]
    constant: str = ""


class WordLists:
    """`guesses` are the classes that an unknown word is tried in, each with the shape that it
    must have. `stem_endings` help to find its stem.

    In a `detached` class, the last word of an item is no part of its spelling, but the value of a
    feature: *spy on* is spelt *spy*, and has `prep=on`.

    In another `language`, the `english_forms` add no ending to its words.
    """

    def __init__(
        self,
        paradigms: Mapping[str, list[Form]],
        classes: Mapping[str, list[ClassLine]],
        numerals: Numerals,
        language: Language,
        english_forms: Container[str],
    ) -> None:
        self.language = language
        self._english_forms = english_forms
        self.numerals = numerals
        self._patterns: dict[str, list[tuple[Heading, Pattern]]] = {}  # by their first parts
        self.guesses: list[tuple[Heading, Shape]] = []
        self.stem_endings: list[str] = []
        self.detached: dict[str, str] = {}  # from a class to its feature
        self._paradigms = paradigms
        self._classes = classes
        self._words: list[ListedWord] = []
        self._by_spelling: dict[str, list[int]] = {}
        self.starting_with = lru_cache(MAX_REMEMBERED)(self._inflected)
        self._forms = list({form: None for forms in paradigms.values() for form in forms})

    def add(
        self, heading: Heading, items: Span, language: Language, seen: set[object], report: Report
    ) -> None:
        """`seen` has the words so far. A bundled list may gain what a user's file has too."""
        most = len(self._paradigms[heading.name])
        for item in _ITEM.finditer(items.text):
            text = item[1].rstrip()
            word, fault = ListedWord(heading, tuple(text.split("/"))), ""
            firsts = text.lower().split("/")
            if language.keeps_capitals or not _PLAIN_ITEM.fullmatch(text):
                if not text:
                    continue
                firsts = []
                with report.reading(items):
                    word = ListedWord(heading, *read_word(items.part(*item.span(1)), language))
                    firsts = [keys(spelling)[0] for spelling in word.spellings if spelling]
            if 0 < most < len(word.spellings):
                names = listed([form.name for form in self._paradigms[heading.name]], "and")
                fault = f"too many forms: a {heading.name} has {names}"
            if fault or (word, items.source) in seen:
                message = fault or f"“{text}” repeats an earlier entry"
                report.add("error" if fault else "warning", items.part(*item.span(1)), message)
            seen.add((word, items.source))
            if heading.name in self._classes:
                for first in firsts:
                    self._by_spelling.setdefault(first, []).append(len(self._words))
                self._words.append(self._without_english(word) if language.is_foreign else word)

    def _without_english(self, word: ListedWord) -> ListedWord:
        """`word` with its stem in each place that an English ending would otherwise fill."""
        paradigm = self._paradigms[word.heading.name]
        if len(word.spellings) > len(paradigm):
            return word
        spellings = [
            given or (word.spellings[0] if form.name in self._english_forms else "")
            for given, form in zip_longest(word.spellings, paradigm)
        ]
        return word._replace(spellings=tuple(spellings))

    def add_patterns(self, heading: Heading, items: Span, report: Report) -> None:
        for item in items.items():
            with report.reading(item):
                pattern = read_pattern(item)
                alike = self._patterns.setdefault(pattern.parts[0], [])
                if heading.name in self._classes and (heading, pattern) not in alike:
                    alike.append((heading, pattern))

    def patterned(self, sentence: Sentence) -> Iterator[Match]:
        if not self._patterns:
            return
        matcher = Matcher(sentence, self.numerals, self._can_be_name)
        for start, word in enumerate(sentence.words):
            patterns = self._patterns.get(word.key, [])
            if start in matcher.numerals:
                patterns = patterns + self._patterns.get(NUMBER, [])
            for heading, pattern in patterns:
                for end, stem in matcher.instances(pattern, start):
                    words = tuple([spanned.key for spanned in sentence.words[start:end]])
                    for entry in self.entries_of(ListedWord(heading, (pattern.spelling,), stem)):
                        yield Match(start, end, entry._replace(words=words))

    def patterns_with(self, key: str) -> list[str]:
        every = [pattern for alike in self._patterns.values() for _, pattern in alike]
        return [pattern.spelling for pattern in every if key in pattern.parts]

    def _can_be_name(self, key: str) -> bool:
        """It is unknown, or is listed with a capital."""
        entries = self.starting_with(key)
        return not entries or any([entry.lemma[0].isupper() for entry in entries])

    def phrases(self) -> Iterator[tuple[str, ...]]:
        """The entries of several words, in one form each; and the patterns."""
        for _, spellings, _ in self._words:
            yield from (keys(spelling) for spelling in spellings if not spelling.isalpha())
        for alike in self._patterns.values():
            yield from (pattern.parts for _, pattern in alike)

    def possible_stems(self, key: str) -> list[str]:
        """`key`, and each stem of which it would be a regular form."""
        return list(
            dict.fromkeys([key, *[stem for form in self._forms for stem in stems(key, form)]])
        )

    def _inflected(self, key: str) -> list[Entry]:
        candidates = self.possible_stems(key)
        numbers = {number for stem in candidates for number in self._by_spelling.get(stem, ())}
        entries = [
            entry for number in sorted(numbers) for entry in self.entries_of(self._words[number])
        ]
        return [entry for entry in entries if entry.words[0] == key]

    def entries(self) -> Iterator[Entry]:
        return (entry for word in self._words for entry in self.entries_of(word))

    def spellings(self) -> Iterator[str]:
        """Every form of every stem, which is quicker to find than every entry."""
        for heading, spellings, _ in self._words:
            for spelling, _ in inflect(spellings, self._paradigms[heading.name]):
                yield self._attached(spelling, heading.name).lower()

    def _attached(self, spelling: str, word_class: str) -> str:
        """The spelling without any detached word."""
        return spelling.rsplit(" ", 1)[0] if word_class in self.detached else spelling

    def guessed(self, key: str, may_be_a_name: bool = True) -> Iterator[Entry]:
        """`key` as a regular word of each class."""
        for heading, (ending, needs_a_capital) in self.guesses:
            if re.search(ending, key) and (may_be_a_name or not needs_a_capital):
                paradigm = self._paradigms[heading.name]
                word = ListedWord(heading, likeliest_forms(key, paradigm, self.stem_endings))
                if any([form.name in self._english_forms for form in paradigm]):
                    word = self._without_english(ListedWord(heading, (key,)))
                for entry in self.entries_of(word):
                    if entry.words == (key,):
                        yield entry._replace(guess=heading.name)

    def reclassed(self, entry: Entry) -> Iterator[Entry]:
        for name in dict.fromkeys([heading.name for heading, _ in self.guesses]):
            if entry.form in [form.name for form in self._paradigms[name]]:
                for forms, definition, conditions in self._classes.get(name, ()):
                    if not forms or entry.form in forms:
                        yield entry._replace(
                            definition=definition, conditions=conditions, guess=name
                        )

    def lexemes(self, constant: str, guess: str) -> list[Lexeme]:
        numbers = self._by_spelling.get(key_of(constant.partition("_")[0]), ())
        words = [self._words[number] for number in dict.fromkeys(numbers)]
        title, *names = constant.split("_")
        for heading, pattern in self._patterns.get(title, ()) if names else ():
            if pattern.parts[-1] == NAME:
                spelling = pattern.spelling.replace(NAME, " ".join(names).title())
                words.append(ListedWord(heading, (spelling,), constant))
        return [
            self.lexeme_of(word)
            for word in ([ListedWord(Heading(guess), (constant,))] if guess else words)
            if (word.constant or constant_name(word.spellings[0].lower())) == constant
        ]

    def lexeme_of(self, word: ListedWord) -> Lexeme:
        forms = inflect(word.spellings, self._paradigms[word.heading.name])
        return Lexeme(word.heading.name, {form.name: spelling for spelling, form in forms})

    def defines(self, word_class: str) -> bool:
        return word_class in self._classes

    def entries_of(self, word: ListedWord) -> Iterator[Entry]:
        name, given, conditions = word.heading
        if not self.defines(name):
            return
        lemma = word.spellings[0]
        stem = word.constant or constant_name(lemma.lower())
        if name in self.detached:
            given += ((self.detached[name], keys(lemma)[-1]),)
        for spelling, form in inflect(word.spellings, self._paradigms[name]):
            spelling = self._attached(spelling, name)
            words = keys(spelling)
            features = tuple(sorted(dict(form.features + given).items()))
            for line in self._classes.get(name, ()):
                if words and (not line.forms or form.name in line.forms):
                    entry = Entry(words, line.definition, stem, features)
                    yield entry._replace(
                        conditions=conditions + line.conditions,
                        lemma=lemma,
                        word_class=name,
                        form=form.name,
                        written=self.language.written(spelling),
                    )


def read_word(item: Span, language: Language = UNNAMED) -> tuple[tuple[str, ...], str]:
    """`see/saw/seen`, or `think that = think`: the spellings, and the constant for `$`."""
    forms, constant = item.cut("=")
    spellings = tuple([" ".join(form.strip(' "“”').split()) for form in forms.text.split("/")])
    if not spellings[0] or any(spelling and not keys(spelling) for spelling in spellings):
        raise item.error("expected a word; punctuation is not looked up")
    if constant and not _CONSTANT.fullmatch(constant.text):
        raise constant.error("expected one name after “=”")
    return spellings, constant_name(constant.text) if constant else language.constant(spellings[0])
