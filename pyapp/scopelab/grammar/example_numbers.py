"""The labels that papers put before an example: (12), 3., [4], (iv), b., (2.14a′), S1:."""

import re
from collections.abc import Callable
from typing import NamedTuple

from scopelab.grammar.tokenizer import keys

_PRIMES = "['’′″]*"
_NUMBERED = (
    r"(?:Ex(?:ample|\.)? ?|[A-Z]{1,2}[-.]?)?[0-9]+(?:[-.–][0-9]+)*"
    rf"{_PRIMES}(?:[-.–, ]?[a-z](?:[-.–,][a-z]{{1,3}})?)?{_PRIMES}"
)
_LETTERED = rf"(?:[ivx]{{1,6}}|[IVX]{{1,6}}|[A-Za-z]){_PRIMES}"
_EITHER = f"(?:{_NUMBERED}|{_LETTERED})"
_LABEL = (  # compiled only if the text may have one
    rf"\s*(?:\( ?{_EITHER} ?\)[.:]?|\[ ?{_EITHER} ?\][.:]?|{_EITHER}[.):](?=[\s(\[A-Z])"
    # With no punctuation, only a tab, a capital or another label shows that it is one.
    rf"|(?P<bare>{_NUMBERED}|OK|ok|[a-z](?=\t))(?=\t|\s[\s?!(\[“\"]*[A-Z]|\s+\(?{_LETTERED}[.)]))"
)
_PLAINEST = re.compile(
    r"\s*(?:\(\d+[a-z]?\)|\d+[a-z]?(?:[.)](?=\s)|(?=\t)))(?:\s*[a-z][.)](?=\s))?"
)
_TWO_WORDS = re.compile("(?!OK |ok )[A-Za-z]+ [A-Za-z]")
_CAPITAL = re.compile(r"\W*[A-Z]")
_MOST_LABELS = 4


class Starts(NamedTuple):
    """Offsets at which the sentence may start, likeliest first. A failure is told of `blamed`."""

    offsets: list[int]
    blamed: int


def starts(text: str, is_word: Callable[[str], bool]) -> Starts:
    """A label may be the sentence's first word after all: *12 Americans sing*, *[I] sing*."""
    if _TWO_WORDS.match(text):
        return Starts([0], 0)
    plainest = _PLAINEST.match(text)
    blamed = at = plainest.end() if plainest else 0
    doubtful: list[int] = []
    is_letter = False
    for _ in range(_MOST_LABELS):
        label = re.compile(_LABEL).match(text, at)
        if not label:
            break
        is_numeral = bool(label["bare"] and label["bare"][0].isdigit())
        may_be_word = is_numeral or is_word(keys(label[0])[0])
        doubtful = [*doubtful, at] if may_be_word else []
        at, is_letter = label.end(), label[0].islower() and not is_numeral
        if not (is_numeral and label["bare"].isdigit()):
            blamed = at
    # In *(a) Kim sings*, the capital shows where the sentence starts.
    is_clear = is_letter and _CAPITAL.match(text, at)
    return Starts([at, *doubtful] if is_clear else [*doubtful, at], blamed)
