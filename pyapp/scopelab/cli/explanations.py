"""What `--explain` and `--situation` add to the list of readings."""

from collections.abc import Iterable, Iterator

from scopelab.base.limits import Budget
from scopelab.explain.models.notation import read_situation
from scopelab.explain.models.situation import Situation
from scopelab.explain.models.slips import all_slips
from scopelab.explain.models.typed import Examiner
from scopelab.explain.models.witnesses import truth
from scopelab.explain.outcomes import Outcome, outcome
from scopelab.grammar.files import open_file
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading

_FOR_VERDICTS = 0.75  # of the time; the rest is for making their situations clear, and drawing


def open_situation(path: str, twins: Iterable[str] = ()) -> Situation:
    return read_situation(open_file(path).source.text, path, twins)


def judged(
    analysis: SentenceAnalysis, situation: Situation, budget: Budget
) -> tuple[list[Outcome], list[str]]:
    """What each reading comes to, and a warning for each likely slip in the `situation`."""
    if analysis.lexicon is None:
        return [Outcome(*truth(None, situation, budget)) for _ in analysis.readings], []
    formulas = [reading.meaning.formula for reading in analysis.readings]
    examiner, vocabulary = Examiner(formulas, analysis.postulates), analysis.explanation.vocabulary
    warnings = [slip.message for slip in all_slips(situation, examiner, analysis.lexicon)]
    outcomes = [
        outcome(examiner, index, situation, vocabulary, budget) for index in range(len(formulas))
    ]
    return outcomes, warnings


def truth_line(result: Outcome) -> str:
    answer = f": {result.answer}" if result.answer else ""
    return f"{result.word.capitalize()}{answer}. {result.reason}".strip()


def explanation_lines(reading: SentenceReading, analysis: SentenceAnalysis) -> Iterator[str]:
    explanation, index = analysis.explanation, reading.index
    yield from filter(None, [explanation.paraphrases[index]])
    if not explanation.has_entailments:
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
