"""What `--explain` and `--situation` add to the list of readings."""

from collections.abc import Iterator
from typing import Any

from scopelab.base.limits import Budget
from scopelab.explain.models.notation import read_situation
from scopelab.explain.models.situation import Situation
from scopelab.explain.models.slips import slips_in
from scopelab.explain.models.typed import Examiner
from scopelab.explain.models.witnesses import truth
from scopelab.grammar.files import open_file
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading

_FOR_VERDICTS = 0.75  # of the time; the rest is for making their situations clear, and drawing


def open_situation(path: str) -> Situation:
    return read_situation(open_file(path).source.text, path)


def judged(
    analysis: SentenceAnalysis, situation: Situation, budget: Budget
) -> tuple[list[dict[str, Any]], list[str]]:
    """Each reading's fields for `--situation`, and a warning for each likely slip in it."""
    warnings = []
    if analysis.lexicon is None:
        truths = [truth(None, situation, budget) for _ in analysis.readings]
    else:
        formulas = [reading.meaning.formula for reading in analysis.readings]
        examiner = Examiner(formulas, analysis.postulates)
        sorts = analysis.postulates.sorts.values()
        slips = slips_in(situation, examiner.signature, analysis.lexicon, sorts)
        warnings = [slip.message for slip in slips]
        truths = [examiner.truth(index, situation, budget) for index in range(len(formulas))]
    return [{"true": value, "why": reason} for value, reason in truths], warnings


def truth_line(fields: dict[str, Any]) -> str:
    value, reason = fields.values()
    return f"{'Undecided' if value is None else value}. {reason}".strip()


def explanation_lines(reading: SentenceReading, analysis: SentenceAnalysis) -> Iterator[str]:
    explanation, index = analysis.explanation, reading.index
    yield from filter(None, [explanation.paraphrases[index]])
    if analysis.lexicon is None:
        return
    explanation.settle(_FOR_VERDICTS)
    relations = explanation.relations
    tried = relations.tried(index)
    for rival in tried:
        if scene := relations.clearest(index, rival, explanation.budget):
            yield f"True while {rival + 1} is false: {explanation.picture(scene).legend}"
        else:
            claim = "Entails" if relations.verdict(index, rival).follows else "Whether it entails"
            yield f"{claim} {rival + 1}: {relations.standing(index, rival)}."
    if len(tried) < len(analysis.readings) - 1:
        rest = "the rest" if tried else "any other"
        yield f"Whether it entails {rest}: undecided, since the work limit was reached."
