"""What linguists add to a sentence: judgement marks, labelled brackets, traces and indices.

Each is replaced by spaces, so that the words keep their offsets:

    *[every boy]_i said [CP that he_{i/j} sings]
     [every boy]   said [   that he       sings]
"""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from scopelab.grammar.tokenizer import words_in

# Most sentences have no notation, so these are compiled only when one does.
_ONE = r"[*?#%]*(?:[^\W\d_]\d?|\d{1,3})′?"
_SMALL = "[₀-₉ₐₑₒᵢⱼₖₗₘₙₓᵤᵥ⁰¹²³⁴-⁹ⁱʲᵏᵐⁿᵘᵛˣʸᶻ]+"
_END = r"(?![^\W_])"
_INDEX = (
    r"(?<=[^\s(<⟨{ᵒ])(?:"
    r"(?:\$?[_^]|\\text(?:sub|super)script)\{(?P<braced>[^{}]{1,16})\}\$?"
    r"|<su[bp]>(?P<tagged>[^<>]{1,16})</su[bp]>"
    rf"|\$?[_^](?P<plain>{_ONE}(?:[/+]{_ONE})*){_END}\$?"
    rf"|(?P<small>[*?]?{_SMALL}(?:[/,+₊][*?]?{_SMALL})*)"
    rf"|(?:(?<=\])|(?<=\[[DNQ]P))(?P<bare>(?:[a-z]|\d{{1,2}})(?:/\*?[a-z\d])*){_END})"
)
# Text from a PDF has lost its subscripts: "Johni thinks hei sings".
_RUN_ON = re.compile(
    rf"(?<![\w'’-])(?P<word>[^\W\d_]{{2,}}?)(?P<index>\*?[ijk\d](?:/\*?[ijk\d])*){_END}"
)
_CATEGORY = r"(?:[A-Z]{1,3}P|[A-Z][a-z]{1,4}P|[A-Z]['′’]|RC|Det|Adj|Aux|[SNVDPCTF])"
_LABEL = rf"(?<=\[)\.?{_CATEGORY}(?=[\s\[])|(?<=[\]⟩>]){_CATEGORY}{_END}"
_LABELLED_BRACKET = rf"\[(?:_?{_CATEGORY})?$"
_NOISE = (
    r"(?<=[\[\]⟩>])_\{?[^\W_]{2,}['′’]?\}?"  # [_island
    r"|[*∗⋆✓✔√✗✘†‡•◦▪‣①-⑳⟨⟩〈〉\u2329\u232a{}⟦⟧⌜⌝\ufe0f]|ᵒᵏ|ᴼᴷ"
    r"|(?<![^\W_])(?:[#%]+|_+)|_+(?![^\W_])|(?<=[\s(\[])[?!]+(?=[^\s?!])"
)
# In "<3 books", the sign is no bracket.
_ANGLES = r"<[^<>]*>(?! ?\d)"
# After a full stop: the next example's number; and at the very end a footnote, source or scope.
_AFTER_A_STOP = (
    r"(?<=[^\W\d][.!?])(?:\s+\(\d+[a-z]?\)(?=\s)|(?:\d{1,3}|\s+[∀∃][^a-z]{0,40}"
    r"|\s+[(\[](?=[^()\[\]]{0,80}(?:\d{4}|[∀∃>≫]))[^()\[\]]{1,90}[)\]]\.?)\s*$)"
)
_TRACE = r"(?<![\w'’-])(?:[te]|_+)$"
_PAIRS = {"]": "[", ")": "(", "⟩": "⟨", "〉": "〈", ">": "<", "}": "{", "[": "]"}
_LONGEST_BRACKET = 3_000
_IS_PLAIN = re.compile(r"[A-Za-z\s.,'’]*")


class Mark(NamedTuple):
    """An index as typed, by offsets: it is on the bracket from `start`, or on the word before."""

    text: str
    start: int | None
    end: int


def without_notation(
    text: str, is_word: Callable[[str], bool], can_spell: Callable[[str], bool] | None
) -> tuple[str, list[Mark]]:
    """A grammar may have words such as *he₀* or *C#*. Whatever `is_word` is left as it is.

    `can_spell` knows more words and is slower. It keeps *taxi* from being *tax* with an index.
    Without it, no last letter is taken for an index.
    """
    if _IS_PLAIN.fullmatch(text) and not _run_on(text, is_word, can_spell, has_others=False):
        return text, []
    odd = [word for word in words_in(text) if not (word.key.isascii() and word.key.isalpha())]
    kept = {at for word in odd if is_word(word.key) for at in range(word.start, word.end)}
    letters, marks = list(text), []

    def blank(start: int, end: int) -> None:
        if start not in kept:
            letters[start:end] = " " * (end - start)

    for match in re.finditer(_INDEX, text):
        trace = _just_before(_TRACE, match)
        if trace and not is_word(trace[0]):
            blank(trace.start(), match.end())
        elif match.start() not in kept:
            marks += _marked(match)
            blank(*match.span())
    for match in _run_on("".join(letters), is_word, can_spell, bool(marks)):
        marks.append(Mark(match["index"], None, match.start("index")))
        blank(*match.span("index"))
    for match in re.finditer(_LABEL, "".join(letters)):
        if match[0] == "S" or not is_word(match[0].lower()):  # *s* is only the clitic
            blank(*match.span())
    for pattern in (_AFTER_A_STOP, _NOISE):
        for match in re.finditer(pattern, "".join(letters)):
            blank(*match.span())
    for _ in range(3):  # they may be nested
        for match in re.finditer(_ANGLES, "".join(letters)):
            blank(match.start(), match.start() + 1)
            blank(match.end() - 1, match.end())
    return "".join(letters), sorted(marks, key=lambda mark: mark.end)


def _marked(match: re.Match[str]) -> list[Mark]:
    """What an index is on. None, if it is only a category's name or the number of a footnote."""
    text, start = match.string, match.start()
    index = unicodedata.normalize("NFKC", match[match.lastgroup or 0])
    if re.fullmatch(_CATEGORY, index) or (match["small"] and text[start - 1] in ".,;:!?"):
        return []
    if label := _just_before(_LABELLED_BRACKET, match):  # [DP₁ every boy]
        end = _partner(text, label.start())
        return [] if end is None else [Mark(index, label.start(), end)]
    start -= text[start - 1] in ".,"
    return [Mark(index, _partner(text, start - 1), start)]


def _just_before(pattern: str, match: re.Match[str]) -> re.Match[str] | None:
    return re.compile(pattern).search(match.string, max(0, match.start() - 8), match.start())


def _partner(text: str, at: int) -> int | None:
    """If there is a bracket `at` that offset, where the other of its pair is."""
    bracket, depth = text[at], 0
    places = range(at, max(at - _LONGEST_BRACKET, -1), -1)
    if bracket == "[":
        places = range(at, min(at + _LONGEST_BRACKET, len(text)))
    for place in places if bracket in _PAIRS else ():
        depth += (text[place] == bracket) - (text[place] == _PAIRS[bracket])
        if not depth:
            return place
    return None


def _run_on(
    text: str,
    is_word: Callable[[str], bool],
    can_spell: Callable[[str], bool] | None,
    has_others: bool,
) -> set[re.Match[str]]:
    """A last letter is an index only with some further sign of it, since *Tomi* may be a name."""
    if can_spell is None:
        return set()

    def knows(spelling: str) -> bool:
        return is_word(spelling.casefold())

    unknown = [match for match in _RUN_ON.finditer(text) if not knows(match[0])]
    unknown = [
        match for match in unknown if not (match[0].isalpha() and can_spell(match[0].casefold()))
    ]
    sure = [match for match in unknown if knows(match["word"])]
    is_telling = any([match["word"].islower() or match["index"] != "i" for match in sure])
    if not (is_telling and len(sure) + has_others > 1):
        sure = [match for match in sure if not match["index"].isalpha()]
    used = {letter for match in sure for letter in re.findall(r"\w", match["index"])}
    return {*sure, *[match for match in unknown if match["index"] in used]}
