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
    position, parts = constant.word or 0, constant.name.strip("_").split("_")
    keys = [word.key for word in sentence.words[: position + len(parts)]]
    # A compound may have the position of its head, which is not its first word.
    starts = range(max(0, position - len(parts) + 1), position)
    start = next((at for at in starts if keys[at:position] == parts[: position - at]), position)
    end = position + 1
    for part, key in zip(parts[end - start :], keys[end:], strict=False):
        # The last word may be inflected, even as *men* is.
        if part[:1] != key[:1]:
            break
        end += 1
    return start, end
