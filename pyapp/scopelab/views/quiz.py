"""The tab in which a student, with the readings hidden, tries to write them down."""

from collections.abc import Collection

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.text import counted
from scopelab.explain.answers import Judgement, judge
from scopelab.explain.word_list import words_to_use
from scopelab.logic.printer import typeset
from scopelab.logic.student.glossary import Glossary
from scopelab.results.analysis import SentenceAnalysis
from scopelab.views import guide
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, join, styled, tag


def quiz_slots(
    analysis: SentenceAnalysis,
    answer: str,
    already_found: Collection[int],
    gallery: Gallery,
    glossary: Glossary | None = None,
) -> tuple[Slots, list[int]]:
    """The slots, and the readings that have now been found."""
    if not (analysis.readings and analysis.lexicon):
        task = tag("p", "There are no formulas to find. Ask for a sentence that has readings.")
        return {"task": task, "judgement": Markup(), "score": Markup()}, []
    explanation, readings = analysis.explanation, analysis.readings
    numbers, verdict = {number for number in already_found if 0 < number <= len(readings)}, Markup()
    try:
        if answer.strip():
            judgement = judge(
                answer, explanation.formulas, explanation.relations, explanation.sentence, glossary
            )
            verdict = _verdict(judgement, analysis, gallery)
            numbers |= {(judgement.reading or 0) + 1} if judgement.matches else set()
    except ReadError as error:
        place = [
            answer[: error.start],
            tag("mark", answer[error.start : error.end] or " "),
            answer[error.end :],
        ]
        verdict = join(
            [
                tag("p", *place, class_="verdict"),
                tag("p", f"This cannot be read: {error.message}."),
                guide.link("answer"),
            ]
        )
    except LimitError as error:
        verdict = tag("p", str(error), " ", guide.link("limit"))
    items = [
        tag(
            "li",
            readings[number - 1].display,
            tag("span", readings[number - 1].paraphrase or "", class_="paraphrase"),
            value=number,
        )
        for number in sorted(numbers)
    ]
    score = join(
        [tag("h3", f"Found {len(numbers)} of {len(readings)}"), tag("ol", *items) if items else ""]
    )
    task = tag(
        "p",
        tag("i", analysis.input),
        f" has {counted(len(readings), 'reading')}. ",
        f"Write one down, with: {words_to_use(explanation.formulas)}.",
    )
    return {"task": task, "judgement": verdict, "score": score}, sorted(numbers)


def _verdict(judgement: Judgement, analysis: SentenceAnalysis, gallery: Gallery) -> Markup:
    read = tag("p", "Read as ", styled(typeset(judgement.formula), {}), class_="verdict")
    hint = tag("p", judgement.hint, class_="hint")
    if judgement.matches:
        right = tag("strong", "Right.", class_="true")
        return join([read, tag("p", right, f" This is reading {(judgement.reading or 0) + 1}.")])
    if judgement.is_undecided:
        return join([read, tag("p", "This is not written like any reading."), hint])
    wrong, contrast = tag("strong", "Not a reading.", class_="false"), judgement.contrast
    example = contrast and contrast.counterexample(analysis.explanation.vocabulary)
    if not (contrast and example):
        return join([read, tag("p", wrong), hint])
    nearest = f" It is {contrast.relation()} reading {(judgement.reading or 0) + 1}."
    picture = gallery.shown("counterexample", analysis.explanation.picture(example.scene), {})
    shown = tag("p", f"{example.verdict('that reading')} {example.reason}".strip())
    return join([read, tag("p", wrong, nearest), hint, shown, picture])
