"""How an English paraphrase or caption gives the constants of another language's grammar.

With `Käse := N`, the constant is a German word, and it gets no English ending. With `Käse = cheese`
and `glosses English`, it is an English word, and has the forms that English gives it.
"""

from functools import cache

from scopelab.grammar import files
from scopelab.grammar.lexicon import Lexeme, Lexicon
from scopelab.grammar.reader import read_grammar
from scopelab.grammar.source import Report
from scopelab.grammar.tokenizer import keys

_NOUN, _VERB = "noun", "transitive"
_CLASSES = (_NOUN, _VERB, "intransitive", "ditransitive", "adjective", "preposition")


@cache
def _english() -> Lexicon:
    """The bundled stems, for their forms alone. A class with no entry would have no words."""
    lines = ["include english-stems", *[f"class {name} := N" for name in _CLASSES]]
    file, report = files.from_text("\n".join(lines), "glosses"), Report()
    return read_grammar(files.statements(file, report), file.source, (), (), report).lexicon


def listed_spelling(constant: str, lexicon: Lexicon) -> str:
    """*Käse* for `käse`. Nothing, if the constant is not spelt as one of the grammar's words."""
    for key in keys(constant.replace("_", " "))[:1]:
        for entry in lexicon.starting_with(key):
            if entry.stem == constant == lexicon.language.constant(entry.lemma):
                return entry.lemma
    return ""


def is_a_gloss(constant: str, lexicon: Lexicon) -> bool:
    return lexicon.language.has_english_glosses and not listed_spelling(constant, lexicon)


def lexemes_of_a_gloss(constant: str) -> list[Lexeme]:
    return _english().lexemes(constant)


def regular_form(gloss: str, form: str) -> str:
    """For an English word that is in no list."""
    lexemes = [*_english().lexemes(gloss, _NOUN), *_english().lexemes(gloss, _VERB)]
    spelt = next((lexeme.forms[form] for lexeme in lexemes if form in lexeme.forms), "")
    return spelt.replace("_", " ")
