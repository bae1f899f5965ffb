"""What stands beside the editor: the grammar's faults, its examples, and its words."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice

from scopelab.base.errors import ScopelabError
from scopelab.base.text import counted
from scopelab.grammar.lexicon import Entry, Lexicon
from scopelab.grammar.pasted import attempts
from scopelab.grammar.switches import settings
from scopelab.library.checking import Outcome, run_example
from scopelab.library.loading import LoadedGrammar
from scopelab.logic.names import with_stem
from scopelab.logic.printer import typeset
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.wording import headline
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, button, join, styled, table, tag
from scopelab.views.shelf import Opened

_MOST_FAULTS = 50
_MOST_ENTRIES = 40
_MOST_READINGS = 4
_SECONDS_PER_EXAMPLE = 3.0


def marks(opened: Opened) -> list[tuple[int, int, int, str, str]]:
    """For the editor: line, column, length, severity and message."""
    own = [one for one in opened.diagnostics if one.file == opened.name][:_MOST_FAULTS]
    return [(one.line, one.column, one.length, one.severity, one.message) for one in own]


def faults(opened: Opened) -> Markup:
    items = [tag("li", opened.fault)] * bool(opened.fault)
    for one in opened.diagnostics[:_MOST_FAULTS]:
        place = f"{one.file}:{one.line}"
        if one.file == opened.name:
            place = button(
                f"Line {one.line}", class_="chip", data_action="line", data_line=one.line
            )
        items.append(tag("li", place, f" {one.severity}: {one.message}", class_=one.severity))
    return tag("ul", *items, aria_label="Faults") if items else Markup()


def result(analysis: SentenceAnalysis) -> Markup:
    items = [
        tag("li", styled(typeset(one.meaning.formula), {}) if one.formula else one.display)
        for one in analysis.readings[:_MOST_READINGS]
    ]
    reasons = [analysis.problem.message] if analysis.problem else list(map(str, analysis.guesses))
    return join(
        [
            tag("h3", headline(analysis)),
            tag("ol", *items) if items else "",
            *[tag("p", one) for one in reasons],
        ]
    )


def example_checks(grammar: LoadedGrammar) -> Iterator[Slots]:
    outcomes = []
    for example in grammar.file.examples:
        outcomes.append(run_example(grammar, example, _SECONDS_PER_EXAMPLE))
        yield {}
    passed = len([one for one in outcomes if not one.faults])
    heading = tag(
        "h3", f"{passed} of {counted(len(outcomes), 'example')} pass{'es' * (passed == 1)}"
    )
    items = [_outcome(one) for one in sorted(outcomes, key=lambda one: not one.faults)]
    hint = tag("p", "A line such as “example Ada sings => 1” is a test.", class_="hint")
    yield {"checks": join([heading, tag("ul", *items, aria_label="Examples") if items else hint])}


def _outcome(outcome: Outcome) -> Markup:
    word = "fails" if outcome.faults else "passes"
    sentence = button(
        outcome.example.text, data_action="example", data_sentence=outcome.example.text
    )
    reasons = [tag("span", fault.message, class_="remarks") for fault in outcome.faults]
    return tag(
        "li",
        tag("strong", word, class_="false" if outcome.faults else "true"),
        " ",
        sentence,
        *reasons,
    )


def lexicon(grammar: LoadedGrammar, search: str, sentence: str) -> Markup:
    """Entries whose word, category or meaning has what is sought; or else the sentence's own."""
    words, sought = grammar.parser.lexicon, search.strip().casefold()
    found = words.search(sought) if sought else _entries_in(sentence, words)
    rows = list(islice(_distinct(found), _MOST_ENTRIES + 1))
    if not rows:
        return tag("p", "No entry matches.", class_="hint")
    body = [tag("tr", *[tag("td", cell) for cell in row]) for row in rows[:_MOST_ENTRIES]]
    entries = table("Entries", ("Word", "Category", "Meaning"), body)
    note = (
        f"These are the first {_MOST_ENTRIES}."
        if rows[_MOST_ENTRIES:]
        else ""
        if sought
        else "These are the words of the sentence."
    )
    return join(
        [
            tag("div", entries, class_="pieces", tabindex=0, role="group", aria_label="Lexicon"),
            tag("p", note, class_="hint"),
        ]
    )


def _entries_in(sentence: str, words: Lexicon) -> Iterator[Entry]:
    with suppress(ScopelabError):
        for attempt in attempts(sentence, words, is_discourse=True):
            if attempt.is_blamed:
                matches = sorted(words.matches(attempt.sentence), key=lambda match: match.start)
                yield from (match.entry for match in matches)


def _distinct(entries: Iterator[Entry]) -> Iterator[tuple[str, str, str]]:
    seen = set()
    for entry in entries:
        category, meaning = [
            " ".join(part.text.split()) if part else "$" for part in entry.definition
        ]
        for feature, value in entry.features:
            category = category.replace(f"?{feature}", value)
        row = " ".join(entry.words), category, with_stem(meaning, entry.stem)
        if row not in seen:
            seen.add(row)
            yield row


def network(grammar: LoadedGrammar, chosen: Mapping[str, str], gallery: Gallery) -> Markup:
    figure = grammar.parser.picture(settings(grammar.file.switches, chosen))
    return (
        join([tag("h3", "Network"), gallery.shown("network", figure, {})]) if figure else Markup()
    )
