"""From a sentence as it is pasted, out of a paper or a handout, to the words to look up."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from scopelab.base.errors import LimitError
from scopelab.base.limits import MAX_WORDS
from scopelab.grammar.capitals import is_an_initial
from scopelab.grammar.clitics import with_clitics_apart
from scopelab.grammar.example_numbers import starts
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.notation import Mark, without_notation
from scopelab.grammar.problems import NoReadingError, Problem, Suspect
from scopelab.grammar.tokenizer import (
    APOSTROPHES,
    STOP,
    Index,
    Sentence,
    Word,
    check_length,
    key_of,
    words_in,
)

_END = re.compile("[.!?。！？।]")
_BREAK = re.compile(r" ?[-‐‑–\xad]\s+")
_THOUSANDS = re.compile("[0-9]{1,3}(?:[,\u2009\u202f][0-9]{3})+")
_DECIMAL = re.compile("[0-9]+(?:[.,\u2009\u202f][0-9]+)+")
_POINT = re.compile(r"(?<![\w.)])\.[0-9]+")
# In Turkish and Azerbaijani the dot stays or stays away, whatever the case.
_WITH_TWO_IS, _SMALL_IS = ("tr", "az"), str.maketrans("İI", "i\N{LATIN SMALL LETTER DOTLESS I}")
_ROOM_FOR_NOTATION = 5  # an index or a bracket may look like a word until it is read


class Attempt(NamedTuple):
    """One way to take the text. If none has a parse, the one that `is_blamed` says why."""

    sentence: Sentence
    is_blamed: bool


def attempts(text: str, lexicon: Lexicon, is_discourse: bool = False) -> Iterator[Attempt]:
    """The likeliest first. In a discourse, clitics and any stops between sentences are words."""
    check_length(text)
    _check_count(len(words_in(text)), _ROOM_FOR_NOTATION * MAX_WORDS)
    language = lexicon.language
    # Only in English is *Johni* known to be no word, and so to have an index.
    can_spell = None if language.is_foreign or language.may_lack_spaces else lexicon.can_spell
    plain, marks = without_notation(
        language.with_plain_punctuation(text), lexicon.has_word, can_spell
    )
    if len(marks) > MAX_WORDS:
        raise LimitError(f"The sentence has {len(marks):,} indices; the limit is {MAX_WORDS}.")
    if (silent := re.search(r"\bPRO\b", plain)) and not lexicon.has_word("pro"):
        message = "The grammar lacks “PRO”. An infinitive finds its subject without it."
        raise NoReadingError(Problem("unknown-word", message, (Suspect(*silent.span()),)))
    offsets, blamed = starts(plain, lexicon.has_word)
    for offset in offsets:
        words = words_in(plain, offset)
        mended: dict[int, str] = {}
        if language.may_lack_spaces:
            words = lexicon.segmenter.pieces(words, plain)
        else:
            words, mended = _mended(words, plain, lexicon)
        if language.tag.partition("-")[0] in _WITH_TWO_IS:
            words = [_with_its_own_i(word, plain, lexicon) for word in words]
        words = _with_numbers_whole(words, plain, lexicon)
        _check_count(len(words), MAX_WORDS)
        sentence = Sentence(text, tuple(words), plain, mended, language=language.tag)
        if language.is_foreign:
            sentence = with_clitics_apart(sentence, lexicon)
        elif is_discourse:
            sentence = with_clitics_apart(_with_apostrophes(sentence), lexicon)
            sentence = _with_plural_owners(sentence) if lexicon.knows("s") else sentence
        if is_discourse and lexicon.knows(STOP):
            sentence = _with_stops(sentence, lexicon)
        sentence = sentence._replace(
            indices=tuple([index for mark in marks for index in _index(mark, sentence)]),
            numerals=lexicon.numerals_in(sentence),
        )
        yield Attempt(sentence, offset == blamed)


def _check_count(count: int, most: int) -> None:
    if count > most:
        raise LimitError(f"The sentence has {count:,} words; the limit is {MAX_WORDS}.")


def _with_its_own_i(word: Word, text: str, lexicon: Lexicon) -> Word:
    key = key_of(text[word.start : word.end].translate(_SMALL_IS))
    return word if lexicon.has_word(word.key) else word._replace(key=key)


def _mended(words: list[Word], text: str, lexicon: Lexicon) -> tuple[list[Word], dict[int, str]]:
    """Joins what a line's end has broken: *stu- dent*, or, with the break gone too, *stu-dent*."""

    def has(key: str) -> bool:
        spellings = key, key.partition("'")[0]
        # The grammar's own words come first, so that the wide lexicon is loaded only at need.
        return any(map(lexicon.has_word, spellings)) or any(map(lexicon.can_spell, spellings))

    kept: list[Word] = []
    spellings = {}
    for word in words:
        if kept and (joint := _joint(kept[-1], word, text, has)) is not None:
            last = kept.pop()
            word = Word(last.key + joint + word.key, last.start, word.end)
            spellings[word.start] = _BREAK.sub(joint, text[word.start : word.end])
        elif _is_needlessly_hyphenated(word.key, has):
            word = word._replace(key=word.key.replace("-", ""))
            spellings[word.start] = re.sub("[-‐‑]", "", text[word.start : word.end])
        kept.append(word)
    return kept, spellings


def _is_needlessly_hyphenated(key: str, has: Callable[[str], bool]) -> bool:
    """But to *re-sign* is not to *resign*."""
    return "-" in key and not key.startswith("re-") and not has(key) and has(key.replace("-", ""))


def _joint(first: Word, second: Word, text: str, has: Callable[[str], bool]) -> str | None:
    """What joins two halves of a word: nothing, or a hyphen. None if they are two words."""
    # A soft hyphen counts as a part of the word before it.
    start = first.end - 1 if text[first.end - 1] == "\xad" else first.end
    gap = _BREAK.fullmatch(text, start, second.start)
    if not gap or (first.key + second.key).isdigit():
        return None
    is_dash, are_words = gap[0][0] in " –", has(first.key) and has(second.key)
    if has(f"{first.key}-{second.key}"):
        return None if is_dash else "-"
    if has(first.key + second.key):
        return None if is_dash and are_words else ""
    if is_dash:
        return None
    if are_words:
        return "-" if "\n" in gap[0] else None
    return ""


def _with_numbers_whole(words: list[Word], text: str, lexicon: Lexicon) -> list[Word]:
    """*1,000* and *2.5* are one word each, and *1* is looked up as *one*."""
    kept: list[Word] = []
    for word in words:
        if kept and word.start < kept[-1].end:
            continue
        if word.key.isdigit() and lexicon.numerals.words:
            if whole := _DECIMAL.match(text, word.start) or _POINT.match(
                text, max(word.start - 1, 0)
            ):
                # In German, 1,000 is one.
                is_whole = _THOUSANDS.fullmatch(whole[0]) and not lexicon.language.is_foreign
                key = re.sub(r"\D", "", whole[0]) if is_whole else whole[0]
                word = Word(key, *whole.span())
            if not lexicon.has_word(word.key):
                word = word._replace(key=lexicon.numerals.spellings.get(word.key, word.key))
        kept.append(word)
    return kept


def _with_apostrophes(sentence: Sentence) -> Sentence:
    """In *[every boy]'s* and *John_i's*, the apostrophe goes with the clitic."""
    text = sentence.text
    words = [
        word._replace(start=word.start - 1)
        if at and word.key == "s" and text[word.start - 1] in APOSTROPHES
        else word
        for at, word in enumerate(sentence.words)
    ]
    return sentence._replace(words=tuple(words))


def _with_plural_owners(sentence: Sentence) -> Sentence:
    """The apostrophe of *the boys' books* is the word *'s*, unless it closes a quotation."""
    text, words, is_quoted = sentence.text, [], False
    for word in sentence.words:
        words.append(word)
        is_quoted |= word.start > 0 and text[word.start - 1] in APOSTROPHES and word.key != "s"
        if text[word.end : word.end + 1] in tuple(APOSTROPHES):
            is_apart = (
                text[word.end + 1 : word.end + 2].isspace() and word is not sentence.words[-1]
            )
            if word.key.endswith("s") and is_apart and not is_quoted:
                words.append(Word("s", word.end, word.end + 1))
            is_quoted = False
    return sentence._replace(words=tuple(words))


def sentence_ends(text: str, lexicon: Lexicon) -> list[int]:
    """The offset after the stop of each sentence."""
    check_length(text)
    text = lexicon.language.with_plain_punctuation(text)
    words = words_in(text)
    _check_count(len(words), _ROOM_FOR_NOTATION * MAX_WORDS)
    sentence = Sentence(text, tuple(_with_numbers_whole(words, text, lexicon)), text)
    stops = [word.end for word in _stops(sentence, lexicon)]
    last = _END.search(text, words[-1].end) if words else None
    return [*stops, last.end()] if last else stops


def _with_stops(sentence: Sentence, lexicon: Lexicon) -> Sentence:
    """The end of each sentence but the last is a word."""
    words = [*sentence.words, *_stops(sentence, lexicon)]
    return sentence._replace(words=tuple(sorted(words, key=lambda word: word.start)))


def _stops(sentence: Sentence, lexicon: Lexicon) -> list[Word]:
    """The full stop of *Dr.* is none, and nor is that of the initial in *John F. Kennedy*."""
    ends = {
        at: stop
        for at, (before, after) in enumerate(pairwise(sentence.words), 1)
        if (stop := _END.search(sentence.plain, before.end, after.start))
    }
    for start, end, entry in lexicon.listed_matches(sentence) if ends else ():
        for at in range(start + 1, end) if "." in entry.lemma else ():
            ends.pop(at, None)
    for at in list(ends) if lexicon.has_a_table else ():
        is_inside = at > 1 and at - 1 not in ends
        if (
            is_inside
            and is_an_initial(sentence, at - 1)
            and not lexicon.has_word(sentence.words[at - 1].key)
        ):
            del ends[at]
    return [Word(STOP, *stop.span()) for stop in ends.values()]


def _index(mark: Mark, sentence: Sentence) -> Iterator[Index]:
    """Judgement marks are ignored here too, so `he_{i/*j}` may have either index."""
    offsets = [word.start for word in sentence.words]
    end = bisect_left(offsets, mark.end)
    if mark.start is None and end > 1 and sentence.text[offsets[end - 1]] in APOSTROPHES:
        end -= 1  # *John's_i* is about John
    start = end - 1 if mark.start is None else bisect_left(offsets, mark.start)
    if not 0 <= start < end:
        return
    if "+" in mark.text:
        message = f"The index “{mark.text}” has two antecedents at once, which is not covered."
        raise NoReadingError(
            Problem("no-parse", message, (Suspect(*sentence.offsets(start, end)),))
        )
    if names := tuple(re.findall(r"[^\W_]+′?", mark.text)):
        yield Index(names, start, end)
