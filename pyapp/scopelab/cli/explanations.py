"""What `--explain` and `--situation` add to the list of readings."""

from collections.abc import Iterator
from typing import Any

from scopelab.analysis import Analysis
from scopelab.explain.models.notation import read_situation
from scopelab.explain.models.situation import Situation
from scopelab.explain.models.witnesses import truth
from scopelab.grammar.files import open_file
from scopelab.reading import Reading


def open_situation(path: str) -> Situation:
    return read_situation(open_file(path).source.text, path)


def truth_fields(reading: Reading, situation: Situation) -> dict[str, Any]:
    value, reason = truth(reading._meaning.formula if reading.formula else None, situation)
    return {"true": value, "why": reason}


def truth_line(reading: Reading, situation: Situation) -> str:
    value, reason = truth_fields(reading, situation).values()
    return f"{'Undecided' if value is None else value}. {reason}".strip()


def explanation_lines(reading: Reading, analysis: Analysis) -> Iterator[str]:
    explanation = analysis._explanation
    explanation.settle()
    yield from filter(None, [reading.paraphrase])
    for other in range(len(analysis.readings) * bool(analysis._lexicon)):
        if other != reading._index:
            verdict = explanation.relations.verdict(reading._index, other)
            standing = explanation.relations.standing(reading._index, other)
            if situation := explanation.relations.clearest(reading._index, other):
                yield f"True while {other + 1} is false: {explanation.picture(situation).legend}"
            else:
                claim = "Entails" if verdict.follows else "Whether it entails"
                yield f"{claim} {other + 1}: {standing}."
