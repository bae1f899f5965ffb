"""Parts a word at its apostrophe, as in English *boy's* and French *l'eau*."""

from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.tokenizer import APOSTROPHES, Sentence, Word


def with_clitics_apart(sentence: Sentence, lexicon: Lexicon) -> Sentence:
    """An unknown word such as *boy's* is two words, if what follows its apostrophe is known."""
    words = []
    for word in sentence.words:
        host, _, clitic = word.key.rpartition("'")
        if host and not lexicon.knows(word.key) and (joint := _joint(word, host, clitic, lexicon)):
            words += [Word(host, word.start, joint), Word(clitic, joint, word.end)]
        else:
            words.append(word)
    return sentence._replace(words=tuple(words))


def _joint(word: Word, host: str, clitic: str, lexicon: Lexicon) -> int | None:
    """In another language, an entry must have the apostrophe, as French *l'* does."""
    apostrophe = word.end - len(clitic) - 1
    if not lexicon.language.is_foreign:
        return apostrophe if lexicon.knows(clitic) else None
    if any([entry.lemma.endswith(tuple(APOSTROPHES)) for entry in lexicon.starting_with(host)]):
        return apostrophe + 1
    is_listed = any(
        [entry.lemma[0] in APOSTROPHES for entry in lexicon.starting_with(clitic) if entry.lemma]
    )
    return apostrophe if is_listed else None
