"""Tells NLTK's lexicons and the Lambda Calculator's exercises from grammar files."""

import re

from scopelab.grammar.reader import Declaration, GrammarFile, keyword_of, read_grammar
from scopelab.grammar.source import Report, Source, Span
from scopelab.grammar.switches import Switch

NLTK, CALCULATOR = "nltk", "calculator"
_EXERCISE = re.compile(r"(?im)^ *exercise +(tree|lambda +conversion|semantic +types) *$")
_OF_A_GRAMMAR = re.compile(r"(?im)^ *(theory +\w+|include +\S+|scopelab +\d+) *$")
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
    "language",
    "capitals",
    "spaces",
)
_ENTRY = re.compile(r"\S+ *(::|[-=]+>)")


def format_of(source: Source) -> str:
    """`NLTK` or `CALCULATOR`, each with a theory of that name. Nothing for a grammar file."""
    if _EXERCISE.search(source.code) and not _OF_A_GRAMMAR.search(source.code):
        return CALCULATOR
    return NLTK if _HEADER.search(source.code) else ""


def read_foreign(
    source: Source, keywords: tuple[str, ...], switches: tuple[Switch, ...], report: Report
) -> GrammarFile:
    if format_of(source) == NLTK:
        return _read_nltk(source, keywords, switches, report)
    # The theory reads it whole. Its first line is its title, whatever that says.
    lines = [line.strip() for line in source.text.split("\n")]
    title = next(line for line in lines if line and not line.startswith("#"))
    whole = Declaration("", Span(source, 0, len(source.text)), ())
    file = read_grammar([], source, keywords, switches, report)
    return file._replace(title=title, declarations=(whole,))


def _read_nltk(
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
