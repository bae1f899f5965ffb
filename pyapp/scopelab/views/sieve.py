"""Narrows a long list to the readings in which one phrase takes scope over another.

A phrase goes by the position of its scope-taking word. In *most guides send every tourist a map*,
the condition `(5, 0)` keeps the three readings, of six, that have *a map* over *most guides*.
"""

from collections.abc import Sequence

from scopelab.base.text import counted
from scopelab.results.analysis import SentenceAnalysis
from scopelab.views.markup import Markup, button, join, tag

_FEW = 4  # so many readings are taken in at a glance
_UNSET = -1


class Sieve:
    """`kept` has the numbers of the readings to list. If none would be left, all are listed."""

    def __init__(self, analysis: SentenceAnalysis, conditions: Sequence[Sequence[int]]) -> None:
        self._analysis = analysis
        self._names: dict[int, str] = {}
        readings = analysis.readings if analysis.lexicon and len(analysis.readings) > _FEW else ()
        orders = []
        for reading in readings:
            domains = reading.tree.domains()
            orders.append({(upper, lower) for upper, below in domains for lower in below})
            self._names = {word: reading.tree.name(word).text for word, _ in domains} | self._names
        self._rows = [(upper, lower) for upper, lower in conditions]
        self._wanted = {row for row in self._rows if _UNSET not in row}
        self._matching = [n for n, order in enumerate(orders, 1) if self._wanted <= order]
        self.kept = self._matching or list(range(1, len(analysis.readings) + 1))

    def controls(self) -> Markup:
        """A row for each condition, and a blank one while there is more to narrow."""
        if len(self._names) < 2:
            return Markup()
        rows = list(self._rows)
        if all([_UNSET not in row for row in rows]) and len(self._matching) > 1:
            rows.append((_UNSET, _UNSET))
        lines = [
            tag(
                "p",
                tag("span", "and" if number else "Only"),
                self._phrases(number, 0, row),
                tag("span", "over"),
                self._phrases(number, 1, row),
            )
            for number, row in enumerate(rows)
        ]
        if self._wanted:
            clear = button("Show all", id="unsieve", class_="chip", data_action="unsieve")
            lines.append(tag("div", tag("span", self._outcome()), clear))
        return join(lines)

    def _phrases(self, number: int, side: int, row: tuple[int, int]) -> Markup:
        options = [
            tag("option", self._names[word], value=word, selected=word == row[side])
            for word in sorted(self._names)
            if word != row[1 - side]
        ]
        label = ("Phrase with wider scope", "Phrase with narrower scope")[side]
        return tag(
            "select",
            tag("option", ("this phrase", "that one")[side], value=_UNSET),
            *options,
            id=f"sieve-{number}-{side}",
            aria_label=f"{label}, {number + 1}" if number else label,
        )

    def _outcome(self) -> str:
        first = "" if self._analysis.complete else "the first "
        whole = first + counted(len(self._analysis.readings), "reading")
        if not self._matching:
            return f"None of {whole} has that order, so all are listed."
        return f"{len(self._matching)} of {whole}"
