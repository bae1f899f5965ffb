"""What both the page and the terminal say about an analysis and its readings."""

from collections.abc import Sequence

from scopelab.base.text import Run, counted, signed
from scopelab.grammar.problems import Problem
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading
from scopelab.theories.contract import Theory

_PROBLEMS = {
    "no-parse": "No parse",
    "unknown-word": "Unknown word",
    "syntax": "Cannot be read",
    "limit": "Limit reached",
}
_UNATTACHED = "With another structure"
_CAUSES = {"ruled-out": "ruled out", "not-covered": "not covered"}


def headline(analysis: SentenceAnalysis) -> str:
    """`2 readings`, `First 200 readings` or `No parse (ruled out)`."""
    count, problem = len(analysis.readings), analysis.problem
    if problem and not count:
        # A grammar of programs has no theory of what may be said, so the cause would tell nothing.
        title = _PROBLEMS[problem.kind]
        return with_cause(title, problem) if analysis.theory.has_scope else title
    noun = "span" if count and analysis.readings[0].span else "reading"
    return f"{'' if analysis.complete else 'First '}{counted(count, noun)}"


def with_cause(title: str, problem: Problem | None) -> str:
    """`title`, and for a sentence with no parse, whether it is ruled out or just not covered."""
    return f"{title} ({_CAUSES[problem.cause]})" if problem and problem.cause else title


def remarks(reading: SentenceReading) -> str:
    """`a unicorn: de re · 5 analysis trees`. A search that was cut short may have missed some."""
    analysis, parts = reading.analysis, []
    if reading.score is not None and (reading.score or reading.penalties):
        parts.append(f"score {signed(reading.score)}")
    parts += labels_beyond_heading(reading)
    if reading.derivation_count and analysis.derivations > len(analysis.readings):
        count = counted(reading.derivation_count, analysis.theory.unit)
        parts.append(count if analysis.complete else f"at least {count}")
    if texts := [text for text in reading.assumes if text not in analysis.shared_assumptions]:
        parts.append(assumed(texts))
    return " · ".join(parts)


def labels_beyond_heading(reading: SentenceReading) -> list[str]:
    heading = reading.analysis.headings[reading.index]
    return [label for label in reading.labels if label not in heading.clues + heading.attachments]


def group_heading(reading: SentenceReading) -> list[str]:
    """The lines over the group that `reading` opens; none if it opens no group."""
    groups = reading.analysis.groups
    return (groups[reading.index] or [_UNATTACHED]) if reading.index in groups else []


def heading_in_list(reading: SentenceReading) -> tuple[Run, ...]:
    """In a list with groups, a reading's heading does not repeat that of its group."""
    heading = reading.analysis.headings[reading.index]
    return heading.in_group if reading.analysis.groups else heading.runs


def assumed(texts: Sequence[str]) -> str:
    return f"Assumed: {' '.join(texts)}"


def credit(theory: Theory) -> str:
    return f"This theory follows {theory.source}."
