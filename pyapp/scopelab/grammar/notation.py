"""What linguists add to a sentence: judgement marks, labelled brackets, traces and indices.

Each is replaced by spaces, so that the words keep their offsets:

    *[every boy]_i said [CP that he_{i/j} sings]
     [every boy]   said [   that he       sings]
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import NamedTuple

from scopelab.grammar.tokenizer import words_in

_ONE = r"[*?#%]*(?:[^\W\d_]\d?|\d{1,3})′?"
_SMALL = "[₀-₉ᵢⱼₖₗₘₙₓ⁰¹²³⁴-⁹ⁱʲᵏ]+"
_END = r"(?![^\W_])"
_INDEX = re.compile(
    r"(?<=[^\s(\[<⟨{ᵒ])(?:"
    r"(?:\$?[_^]|\\text(?:sub|super)script)\{(?P<braced>[^{}]{1,16})\}\$?"
    r"|<su[bp]>(?P<tagged>[^<>]{1,16})</su[bp]>"
    rf"|\$?[_^](?P<plain>{_ONE}(?:[/+]{_ONE})*){_END}\$?"
    rf"|(?P<small>[*?]?{_SMALL}(?:[/,+₊][*?]?{_SMALL})*)"
    rf"|(?<=\])(?P<after_bracket>(?:[a-z]|\d{{1,2}})(?:/\*?[a-z\d])*){_END})"
)
# Text from a PDF has lost its subscripts: "Johni thinks hei sings".
_RUN_ON = re.compile(
    rf"(?<![\w'’-])(?P<word>[^\W\d_]{{2,}}?)(?P<index>\*?[ijk\d](?:/\*?[ijk\d])*){_END}"
)
_CATEGORY = r"(?:[A-Z]{1,3}P|[A-Z]['′’]|RC|S|[A-Z][a-z]{1,4}P)"
_NOISE = re.compile(
    rf"(?<=\[)(?:_\{{?[^\W_]+['′’]?\}}?|\.?{_CATEGORY})(?=[\s\[])"  # [CP, [_island
    rf"|(?<=[\]⟩>])(?:_\{{?[^\W_]{{2,}}\}}?|{_CATEGORY}{_END})"
    r"|[*∗⋆✓✔√✗✘†‡•◦▪‣⟨⟩〈〉\u2329\u232a<>{}⟦⟧⌜⌝\ufe0f]|ᵒᵏ|ᴼᴷ"
    r"|(?<![^\W_])(?:[#%]+|_+)|_+(?![^\W_])|(?<=[\s(\[])[?!]+(?=[^\s?!])"
)
_TRACE = re.compile(r"(?<![\w'’-])(?:[te]|_+)$")
_OPENERS = {"]": "[", ")": "(", "⟩": "⟨", "〉": "〈", ">": "<", "}": "{"}
_LONGEST_BRACKET = 3_000
_IS_PLAIN = re.compile(r"[A-Za-z\s.,'’]*")


class Mark(NamedTuple):
    """An index as typed, by offsets: it is on the bracket from `start`, or on the word before."""

    text: str
    start: int | None
    end: int


def without_notation(text: str, is_word: Callable[[str], bool]) -> tuple[str, list[Mark]]:
    """A grammar may have words such as *he₀* or *C#*. Whatever `is_word` is left as it is."""
    letters, marks = list(text), []
    if not _IS_PLAIN.fullmatch(text):
        odd = [word for word in words_in(text) if not (word.key.isascii() and word.key.isalpha())]
        kept = {at for word in odd if is_word(word.key) for at in range(word.start, word.end)}
        for found in _INDEX.finditer(text):
            start, end = found.span()
            if start not in kept:
                index = unicodedata.normalize("NFKC", found[found.lastgroup or 0])
                trace = _TRACE.search(text, max(0, start - 8), start)
                if trace and not is_word(trace[0]):
                    start = trace.start()
                elif not index.isupper() and text[start - 1] not in ".,;:!?":  # a label; a footnote
                    marks.append(Mark(index, _opener(text, start - 1), start))
                letters[start:end] = " " * (end - start)
    for found in _run_on("".join(letters), is_word):
        marks.append(Mark(found["index"], None, found.start("index")))
        letters[slice(*found.span("index"))] = " " * len(found["index"])
    if not _IS_PLAIN.fullmatch(text):
        for found in _NOISE.finditer("".join(letters)):
            if found.start() not in kept:
                letters[slice(*found.span())] = " " * len(found[0])
    return "".join(letters), sorted(marks, key=lambda mark: mark.end)


def _opener(text: str, at: int) -> int | None:
    """If there is a closing bracket `at` that offset, where it opens."""
    closer, depth = text[at], 0
    for before in range(at, max(at - _LONGEST_BRACKET, -1), -1) if closer in _OPENERS else ():
        depth += (text[before] == closer) - (text[before] == _OPENERS[closer])
        if not depth:
            return before
    return None


def _run_on(text: str, is_word: Callable[[str], bool]) -> Iterator[re.Match[str]]:
    """A letter is taken for an index only if there are two, since *Tomi* may be a name."""

    def knows(spelling: str) -> bool:
        return is_word(spelling.casefold())

    unknown = [found for found in _RUN_ON.finditer(text) if not knows(found[0])]
    sure = [found for found in unknown if knows(found["word"])]
    if len(sure) < 2 or not any([found["word"].islower() for found in sure]):
        sure = [found for found in sure if not found["index"].isalpha()]
    used = {one for found in sure for one in re.findall(r"\w", found["index"])}
    yield from {*sure, *[found for found in unknown if found["index"] in used]}
