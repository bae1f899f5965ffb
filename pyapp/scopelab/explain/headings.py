"""A heading for each reading of a sentence, no two of them alike.

A heading starts as the order of scope, with any label such as `lifted: collective` on which the
readings differ. Readings that share one get the first clue on which they differ, then those that
are still alike get another, and so on:

    thinks > a man · he = Bruno
    thinks > a man [= he] · “duck” as a noun
    thinks > a man [= he] · “duck” as a verb

Readings that differ in attachment need no clue, since their headings end in their attachments.
If no clue tells two readings apart, or the time is up, each ends in its number: `reading 4`.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from scopelab.base.limits import Budget
from scopelab.base.symbols import IN_A_HEADING
from scopelab.base.text import Run, plain
from scopelab.explain.attachment import GOES_WITH
from scopelab.explain.clues import KINDS, Answers, Clue, Evidence, remarks

_Key = TypeVar("_Key", bound=Hashable)


class Heading(NamedTuple):
    """`clues` has the text of each clue that it gives, which need not be said again.

    `in_group` is all that a list needs, if it shows the `attachments` over each group of readings.
    """

    in_group: tuple[Run, ...]
    attachments: tuple[str, ...] = ()
    clues: tuple[str, ...] = ()

    @property
    def runs(self) -> tuple[Run, ...]:
        runs = self.in_group
        for attachment in self.attachments:
            # Two runs, so that a figure can break the line between them.
            modifier, relation, host = attachment.rpartition(GOES_WITH)
            runs = (*_with_clue(runs, Clue(modifier)), _said(relation + host))
        return runs

    def with_clue(self, clue: Clue) -> "Heading":
        return Heading(_with_clue(self.in_group, clue), self.attachments, (*self.clues, clue.text))


def distinct_headings(readings: Sequence[Evidence], budget: Budget) -> list[Heading]:
    headings = [
        Heading(reading.tree.summary, tuple(map(str, reading.attachments))) for reading in readings
    ]
    remarked = list(map(remarks, readings))
    counts = Counter([clue.text for clues in remarked for clue in clues])
    for index, clues in enumerate(remarked):
        for clue in clues:
            if counts[clue.text] < len(readings):
                headings[index] = headings[index].with_clue(clue)
    for kind in KINDS:
        for alike in _alike(headings):
            answers = {}
            for index in alike:
                if budget.is_spent():
                    return numbered_where_alike(headings)
                answers[index] = kind(readings[index])
            _tell_apart(answers, headings)
    return numbered_where_alike(headings)


def numbered_where_alike(headings: Sequence[Heading], noun: str = "reading") -> list[Heading]:
    counts = Counter([plain(heading.runs) for heading in headings])
    return [
        heading.with_clue(Clue(f"{noun} {number}")) if counts[plain(heading.runs)] > 1 else heading
        for number, heading in enumerate(headings, 1)
    ]


def _tell_apart(answers: dict[int, Answers], headings: list[Heading]) -> None:
    """Adds clues to the headings at the indexes that `answers` has, which are all alike."""
    questions = dict.fromkeys([question for given in answers.values() for question in given])
    groups = [list(answers)]
    for question in questions:
        still_alike = []
        for group in groups:
            by_clue = _grouped([(answers[index].get(question), index) for index in group])
            for clue, members in by_clue.items():
                if clue and len(by_clue) > 1:
                    for index in members:
                        headings[index] = headings[index].with_clue(clue)
                if len(members) > 1:
                    still_alike.append(members)
        groups = still_alike


def _with_clue(runs: tuple[Run, ...], clue: Clue) -> tuple[Run, ...]:
    """A clue about a phrase that is named already goes there, so that it is not named again."""
    for place, run in enumerate(runs):
        before, after = runs[:place], runs[place + 1 :]
        if clue.word is not None and run.word == clue.word:
            if after and after[0].text.startswith(" ["):
                return (*before, run, _said(f"{after[0].text[:-1]}, {clue.note}]"), *after[1:])
            return (*before, run, _said(f" [{clue.note}]"), *after)
        if clue.antecedent and run.text.endswith(f" = {clue.antecedent}"):  # `she = her = Ada`
            return (*before, _said(run.text.removesuffix(clue.antecedent) + clue.text), *after)
    return (*runs, _said(" · "), _said(clue.text)) if runs else (_said(clue.text),)


def _said(text: str) -> Run:
    return Run(text, tip=IN_A_HEADING)


def _alike(headings: Sequence[Heading]) -> list[list[int]]:
    """The indexes of each set of two or more headings that read the same."""
    groups = _grouped([(plain(heading.runs), index) for index, heading in enumerate(headings)])
    return [group for group in groups.values() if len(group) > 1]


def _grouped(pairs: Iterable[tuple[_Key, int]]) -> dict[_Key, list[int]]:
    groups: dict[_Key, list[int]] = {}
    for key, index in pairs:
        groups.setdefault(key, []).append(index)
    return groups
