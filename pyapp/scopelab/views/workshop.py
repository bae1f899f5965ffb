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
from scopelab.views import guide
from scopelab.views.entries import entry_rows
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, button, join, styled, table, tag
from scopelab.views.shelf import Opened

_MOST_FAULTS = 50
_MOST_ENTRIES = 40
_MOST_READINGS = 4
_SECONDS_PER_EXAMPLE = 3.0


def marks(opened: Opened) -> list[tuple[int, int, int, str, str]]:
    """For the editor: line, column, length, severity and message."""
    in_this_file = [fault for fault in opened.diagnostics if fault.file == opened.name][
        :_MOST_FAULTS
    ]
    return [
        (fault.line, fault.column, fault.length, fault.severity, fault.message)
        for fault in in_this_file
    ]


def faults(opened: Opened) -> Markup:
    items = [tag("li", opened.fault)] if opened.fault else []
    for fault in opened.diagnostics[:_MOST_FAULTS]:
        place = f"{fault.file}:{fault.line}"
        if fault.file == opened.name:
            place = button(
                f"Line {fault.line}", class_="chip", data_action="line", data_line=fault.line
            )
        items.append(tag("li", place, f" {fault.severity}: {fault.message}", class_=fault.severity))
    if not items:
        return Markup()
    return join([tag("ul", *items, aria_label="Faults"), guide.link("faults")])


def result(analysis: SentenceAnalysis) -> Markup:
    items = [
        tag(
            "li",
            styled(typeset(reading.meaning.formula), {}) if reading.formula else reading.display,
        )
        for reading in analysis.readings[:_MOST_READINGS]
    ]
    reasons = [analysis.problem.message] if analysis.problem else list(map(str, analysis.guesses))
    return join(
        [
            tag("h3", headline(analysis)),
            tag("ol", *items) if items else "",
            *[tag("p", reason) for reason in reasons],
            guide.link(problem.cause or problem.kind) if (problem := analysis.problem) else "",
        ]
    )


def example_checks(grammar: LoadedGrammar) -> Iterator[Slots]:
    outcomes = []
    for example in grammar.file.examples:
        outcomes.append(run_example(grammar, example, _SECONDS_PER_EXAMPLE))
        yield {}
    passed = len([outcome for outcome in outcomes if not outcome.faults])
    verb = "passes" if passed == 1 else "pass"
    heading = tag("h3", f"{passed} of {counted(len(outcomes), 'example')} {verb}")
    items = [
        _outcome(outcome) for outcome in sorted(outcomes, key=lambda outcome: not outcome.faults)
    ]
    hint = tag("p", "A line such as “example Ada sings => 1” is a test.", class_="hint")
    parts = [heading, tag("ul", *items, aria_label="Examples") if items else hint]
    if grammar.file.exercises:
        yield from _exercise_checks(grammar, parts)
    else:
        yield {"checks": join(parts)}


def _exercise_checks(grammar: LoadedGrammar, above: list[Markup]) -> Iterator[Slots]:
    from scopelab.exercises.checking import check_exercise

    remarks, exercises = [], grammar.file.exercises
    passed = len(exercises)
    for number, exercise in enumerate(exercises, 1):
        outcome = check_exercise(grammar, exercise)
        if outcome.has_failed:
            passed -= 1
        remarks += [
            tag("li", f"Exercise {number}, line {fault.line}: {fault.message}")
            for fault in outcome.faults
        ]
        yield {}
    verb = "passes" if passed == 1 else "pass"
    heading = tag("h3", f"{passed} of {counted(len(exercises), 'exercise')} {verb}")
    listing = tag("ul", *remarks, aria_label="Faults in exercises") if remarks else ""
    yield {"checks": join([*above, heading, listing])}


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
    matching = words.search(sought) if sought else _entries_in(sentence, words)
    rows = list(islice(_distinct(matching), _MOST_ENTRIES + 1))
    rows.sort(key=lambda row: row[0] != search.strip())  # *Sie* before *sie*, if that was typed
    if not rows:
        return tag("p", "No entry matches.", class_="hint")
    body = entry_rows(grammar, rows[:_MOST_ENTRIES])
    entries = table("Entries", ("Word", "Category", "Meaning"), body)
    note = "" if sought else "These are the words of the sentence."
    if len(rows) > _MOST_ENTRIES:
        note = f"These are the first {_MOST_ENTRIES}."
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
        row = entry.written or " ".join(entry.words), category, with_stem(meaning, entry.stem)
        if row not in seen:
            seen.add(row)
            yield row


def network(grammar: LoadedGrammar, chosen: Mapping[str, str], gallery: Gallery) -> Markup:
    figure = grammar.parser.picture(settings(grammar.file.switches, chosen))
    return (
        join([tag("h3", "Network"), gallery.shown("network", figure, {})]) if figure else Markup()
    )
