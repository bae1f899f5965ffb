"""Training: from a table of tallies, by way of the grammar's frame, to statements for its file."""

import re
from collections.abc import Callable, Sequence
from itertools import product

from scopelab.base.errors import UsageError
from scopelab.grammar.preferences import (
    CONTIGUITY,
    FUNCTION_SCOPE,
    LOCALITY,
    PRECEDENCE,
    STRENGTH,
    SYNTAX_SCOPE,
    Preferences,
)
from scopelab.grammar.tables import Row, Table
from scopelab.theories.autolexical import fitting
from scopelab.theories.autolexical.fitting import Candidate, Choice
from scopelab.theories.autolexical.scoping import Scoped
from scopelab.theories.contract import Training

_COLUMNS = ("first", "second", "surface", "inverse")


def candidate(scoped: Scoped, tally: int, preferences: Preferences) -> Candidate:
    misalignment = scoped.penalties[SYNTAX_SCOPE] + scoped.penalties[FUNCTION_SCOPE]
    fixed_cost = scoped.penalties[LOCALITY] * preferences.weights[LOCALITY]
    return Candidate(misalignment, scoped.contests, fixed_cost, tally)


def train(
    table: Table,
    frame: str,
    scopings: Callable[[str], list[Scoped]],
    judgements: Sequence[Choice],
    start: Preferences,
) -> Training:
    if "FIRST" not in frame or "SECOND" not in frame:
        raise UsageError("training needs a line such as “frame FIRST student reviews SECOND poem”")
    choices = [_choice(row, frame, scopings, start) for row in table.rows(_COLUMNS)]
    total = sum(scoping.tally for choice in choices for scoping in choice)
    if not total:
        raise UsageError(f"{table.name}: every tally is 0")
    fitted = fitting.fit(choices, judgements, start)
    counts = {
        "always surface scope": sum(choice[0].tally for choice in choices),
        "the fit, on unseen pairs (ten folds)": fitting.cross_validated(
            choices, judgements, start, True
        ),
        "the fit, on unseen cases (ten folds)": fitting.cross_validated(
            choices, judgements, start, False
        ),
        "the fit, on the whole table": fitting.correct(choices, fitted),
        "the commoner answer for each pair": sum(
            max(scoping.tally for scoping in choice) for choice in choices
        ),
    }
    report = [f"{total} cases of {len(choices)} pairs of operators. Agreement of:"]
    report += [f"  {count / total:.1%}  {name}" for name, count in counts.items()]
    report.append(
        f"Judged examples that hold: {fitting.correct(judgements, fitted)} of {len(judgements)}."
    )
    statements = [
        f"weight {name} := {fitted.weights[name]:g}"
        for name in (SYNTAX_SCOPE, FUNCTION_SCOPE, STRENGTH)
    ]
    for name, value in sorted(fitted.strengths.items(), key=lambda pair: -pair[1]):
        if members := start.members(name):
            statements.append(f"strength {', '.join(members)} := {value:g}")
    return Training(tuple(statements), tuple(report))


def _choice(
    row: Row, frame: str, scopings: Callable[[str], list[Scoped]], preferences: Preferences
) -> Choice:
    """The surface and the inverse scoping of the row's two operators, each with its tally.

    The frame gives forms to try, as in `student/students`. Of the two scopings, the one that
    aligns better with the syntax is surface scope.
    """
    first, second, *cells = row.cells
    tallies = [re.sub(r"[.,]0{1,2}$", "", cell) for cell in cells]  # as a spreadsheet writes them
    for tally in tallies:
        if not (tally.isascii() and tally.isdigit() and len(tally) < 10):
            raise row.error(f"expected a whole number of cases, found “{tally}”")
    slots = {"FIRST": [first], "SECOND": [second]}
    for words in product(*[slots.get(word) or word.split("/") for word in frame.split()]):
        in_order = [
            scoped
            for scoped in scopings(" ".join(words))
            if not scoped.penalties[PRECEDENCE] + scoped.penalties[CONTIGUITY]
        ]
        if len(in_order) == 2:
            in_order.sort(key=lambda scoped: scoped.penalties[SYNTAX_SCOPE])
            return [
                candidate(scoped, int(tally), preferences)
                for scoped, tally in zip(in_order, tallies, strict=True)
            ]
    raise row.error(f"the grammar gives no two scopings for “{first}” and “{second}” in its frame")
