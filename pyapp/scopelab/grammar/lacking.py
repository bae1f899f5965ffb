"""What is said of words that a grammar lacks, and the spellings that are offered for them."""

from typing import TYPE_CHECKING

from scopelab.base.text import columns, did_you_mean
from scopelab.grammar.problems import Problem, Suspect
from scopelab.grammar.tokenizer import Sentence

if TYPE_CHECKING:
    from scopelab.grammar.lexicon import Lexicon

_MAX_EXPLAINED = 6


def unknown_words(lexicon: "Lexicon", sentence: Sentence, missing: list[int]) -> Problem:
    suspects: list[Suspect] = []
    messages = {}
    for position in missing:
        word, typed = sentence.words[position], sentence.phrase(position, position + 1)
        near: list[str] = []
        if len(suspects) < _MAX_EXPLAINED:
            messages[word.key], near = _lacking(lexicon, word.key, typed)
        suspects.append(Suspect(word.start, word.end, tuple(near)))
    text = " ".join(messages.values())
    if len(missing) > _MAX_EXPLAINED:
        text += f" {len(missing) - _MAX_EXPLAINED} more words are unknown."
    return Problem("unknown-word", text, tuple(suspects))


def _lacking(lexicon: "Lexicon", key: str, typed: str) -> tuple[str, list[str]]:
    """What to say of a word that no entry covers, and the spellings to offer for it."""
    if key.lstrip(".")[:1].isdecimal() or key in lexicon.numerals.words:
        if not lexicon.numerals.words:
            return unknown_word(typed, [], []), []
        reason = "it counts with whole numerals"
        return f"The grammar has no entry for “{typed}” as it stands here; {reason}.", []
    phrases = [phrase for phrase in lexicon.spellings if " " in phrase and key in phrase.split()]
    phrases += lexicon.patterns_with(key)
    if lexicon.as_written([key]):  # only its capitals are wrong
        phrases = []
    near = [] if phrases else lexicon.near(key)
    message = unknown_word(typed, phrases, near)
    if columns(typed) > len(typed) > 2 and not (near or lexicon.language.may_lack_spaces):
        message += " To find words without spaces, a grammar needs the line “spaces optional”."
    return message, near


def unknown_word(typed: str, phrases: list[str], near: list[str]) -> str:
    if phrases:
        return f"The grammar lacks “{typed}” on its own; it has phrases such as “{phrases[0]}”."
    return f"The grammar lacks the word “{typed}”.{did_you_mean(near)}"
