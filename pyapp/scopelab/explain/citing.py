"""Cites a sentence's words in headings and labels."""

from typing import TypeAlias

from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import Const

# The position of the first word, and the position after the last.
Span: TypeAlias = tuple[int, int]


def quoted(sentence: Sentence, start: int, end: int) -> str:
    """The words in quotes, with their number if the sentence repeats them: `“man” #2`."""
    return f"“{sentence.phrase(start, end)}”{numbering(sentence, start, end)}"


def numbering(sentence: Sentence, start: int, end: int) -> str:
    """` #2` if the words from `start` up to `end` are their second occurrence of several."""
    keys = [word.key for word in sentence.words]
    sought = keys[start:end]
    places = [
        place
        for place, key in enumerate(keys)
        if key == keys[start] and keys[place : place + end - start] == sought
    ]
    return f" #{places.index(start) + 1}" if len(places) > 1 else ""


def span_of(constant: Const, sentence: Sentence) -> Span:
    """The words that a constant stems from: two for `new_york`, but one for `forget_that`."""
    start = constant.word or 0
    later_parts = constant.name.strip("_").split("_")[1:]
    end = start + 1
    for part, word in zip(later_parts, sentence.words[end:], strict=False):
        # The last word of a compound may be inflected, even as *men* is.
        if part[:1] != word.key[:1]:
            break
        end += 1
    return start, end
