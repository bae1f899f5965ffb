"""How an analysis and an argument look in a Jupyter notebook."""

from typing import TYPE_CHECKING

from scopelab.figures.svg import escape
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.wording import headline

if TYPE_CHECKING:
    from scopelab.arguing.verdicts import JudgedArgument

_MOST_DRAWN = 24


def analysis_html(analysis: SentenceAnalysis) -> str:
    items = [
        f"<li><details{'' if reading.index else ' open'}>"
        f"<summary>{escape(reading.display)}</summary>{reading.draw(format='svg')}</details></li>"
        for reading in analysis.readings[:_MOST_DRAWN]
    ]
    items += [f"<li>{escape(reading.display)}</li>" for reading in analysis.readings[_MOST_DRAWN:]]
    reason = f" {escape(analysis.problem.message)}" if analysis.problem else ""
    heading = f"<p><i>{escape(analysis.input)}</i>: {headline(analysis)}.{reason}</p>"
    return f"{heading}<ol>{''.join(items)}</ol>"


def argument_html(argument: "JudgedArgument") -> str:
    items = [
        f"<li><b>{reading.verdict}</b>: "
        f"{escape(reading.premises.display)} ∴ {escape(reading.conclusion.display)}</li>"
        for reading in argument.readings
    ]
    outcome = escape(argument.problem.message) if argument.problem else argument.verdict
    return f"<p><i>{escape(argument.input)}</i> {outcome}</p><ol>{''.join(items)}</ol>"
