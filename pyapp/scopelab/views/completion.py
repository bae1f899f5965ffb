"""What the page needs while a sentence is being typed: whether to wait, and how a word may end."""

import re
from typing import Any

from scopelab.library.loading import LoadedGrammar
from scopelab.views.listing import Listing

_MOST, _MOST_WEIGHED = 5, 40
_LONGEST_WORD = 60
_LAST_WORD = re.compile(r"\w[\w'’-]*\Z")


def advice(grammar: LoadedGrammar, listing: Listing, caret: int) -> dict[str, Any]:
    """A sentence `is_unfinished` if it has no reading, or if the word at the `caret` is a guess.

    Its `completions` are what stands before that word, and the words that it may become.
    """
    before, after = _cut(listing.analysis.input, caret)
    is_guessed = any(
        [
            each.start < len(before) <= each.start + len(each.word)
            for each in listing.analysis.guesses
        ]
    )
    if listing.count and not is_guessed:
        return {}
    begun = _LAST_WORD.search(before[-_LONGEST_WORD:])
    if not begun or after[:1].isalnum():
        return {"is_unfinished": True}
    # The examples show which words this grammar is about.
    used = " ".join([example.text for example in grammar.file.examples]).casefold().split()
    endings = grammar.parser.lexicon.endings(begun[0], _MOST_WEIGHED)
    words = sorted(endings, key=lambda word: -used.count(word.casefold()))[:_MOST]
    return {"is_unfinished": True, "completions": (before.removesuffix(begun[0]), words)}


def _cut(text: str, caret: int) -> tuple[str, str]:
    """A browser counts in units of UTF-16, of which a rare character takes two."""
    units = text.encode("utf-16-le", "surrogatepass")[: 2 * max(caret, 0)]
    length = len(units.decode("utf-16-le", "surrogatepass"))
    return text[:length], text[length:]
