"""Tells a lexicon in NLTK's format from a grammar file, and sorts its lines."""

import re

from scopelab.grammar.reader import Declaration, GrammarFile, keyword_of, read_grammar
from scopelab.grammar.source import Report, Source, Span
from scopelab.grammar.switches import Switch

NLTK = "nltk"
_HEADER = re.compile(r"^ *:-", re.MULTILINE)
_OWN = (
    "title",
    "about",
    "example",
    "label",
    "note",
    "set",
    "reading",
    "default",
    "weight",
    "strength",
)
_ENTRY = re.compile(r"\S+ *(::|[-=]+>)")


def is_nltk(source: Source) -> bool:
    return bool(_HEADER.search(source.code))


def read_nltk(
    source: Source, keywords: tuple[str, ...], switches: tuple[Switch, ...], report: Report
) -> GrammarFile:
    """A title and examples may be added. Every other line is a declaration for the theory."""
    statements, lines = [], []
    for start, text in zip(source.line_starts, source.code.split("\n"), strict=True):
        line = Span(source, start, start + len(text.partition("#")[0])).part(0)
        if keyword_of(line, keywords)[0] in _OWN and not _ENTRY.match(line.text):
            statements.append(line)
        elif line.text:
            lines.append(Declaration("", line, ()))
    file = read_grammar(statements, source, keywords, switches, report)
    return file._replace(declarations=(*file.declarations, *lines))
