"""What an unknown word might be: its class, and its stem.

*Tasted* could be from *tast* or *taste*, and *rained* from *rain* or *raine*. A grammar lists the
endings that stems tend to have, likeliest first, and the first that fits a candidate decides:

    guess manner-adverb -ly, noun, transitive, name capitalised
    stems taste, -VVC, -CVCe
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from scopelab.grammar.inflection import Form, stems
from scopelab.grammar.source import Span
from scopelab.grammar.tokenizer import STOP, Sentence

NAME_CLASS = "name"
_LETTERS = {"V": "[aeiou]", "C": "[^aeiou]"}
_SHORTEST_STEM = 3


class Spelling(NamedTuple):
    """How a word was typed. If its text has no capitals, or only capitals, that tells nothing."""

    must_be_a_name: bool = False
    may_be_a_name: bool = True


def spelling_at(sentence: Sentence, position: int) -> Spelling:
    """A capital inside a sentence marks a name. At its start, a capital allows one."""
    typed = [sentence.text[word.start : word.end] for word in sentence.words if word.key != STOP]
    has_capital = [word[:1].isupper() for word in typed]
    if not any(has_capital) or sentence.text.isupper():
        return Spelling()
    word = sentence.words[position]
    is_capitalised = sentence.text[word.start].isupper()
    is_first = position == 0 or sentence.words[position - 1].key == STOP
    return Spelling(is_capitalised and not is_first, is_capitalised)


class Shape(NamedTuple):
    """What a word must look like to be tried in a class. `ending` is a regular expression."""

    ending: str = ""
    needs_a_capital: bool = False


def read_guess(item: Span) -> tuple[Span, Shape]:
    """guess := class ('-' ending | 'capitalised')?"""
    written = re.search(r" +(?:([-–]\w+)|capitali[sz]ed)$", item.text)
    if written is None:
        return item, Shape()
    ending = read_ending(item.part(written.start(1))) if written[1] else ""
    return item.part(0, written.start()), Shape(ending, needs_a_capital=not ending)


def read_ending(item: Span) -> str:
    """`-CVCe` as a regular expression. C is any consonant, and V any vowel.

    Without the hyphen, it must be the whole stem.
    """
    written = re.fullmatch(r"([-–]?)([^\W\d_]+)", item.text)
    if not written:
        raise item.error("expected an ending such as “-ize”, or “-CVCe” for any consonant or vowel")
    letters = "".join([_LETTERS.get(letter, letter) for letter in written[2]])
    return f"{letters}$" if written[1] else f"^{letters}$"


def likeliest_forms(word: str, paradigm: Sequence[Form], endings: Sequence[str]) -> tuple[str, ...]:
    """The stem of `word`, and then `word` itself wherever it is not that stem's regular form."""
    candidates: dict[str, tuple[str, ...]] = {}
    for form in paradigm:
        for stem in stems(word, form):
            candidates[stem] = (stem,)
            if re.fullmatch(r"([^aeiou])\1[aeiou]", word[len(stem) - 2 : len(stem) + 1]):
                # *Zipped* may be from *zip*.
                doubled = [word if stem in stems(word, each) else "" for each in paradigm[1:]]
                candidates[stem[:-1]] = (stem[:-1], *doubled)
    ranked = sorted([stem for stem in candidates if len(stem) >= _SHORTEST_STEM], key=len)
    if word.endswith(word[-1] * 2):  # *moss* is no plural
        ranked = []
    for ending in endings:
        for stem in (*ranked, word):
            # The whole word counts only by its own letters, as *octopus* does by -us.
            if re.search(ending, stem) and (stem != word or "[" not in ending):
                return candidates.get(stem, (word,))
    return candidates[ranked[0]] if ranked else (word,)
