"""The tab in which a student, with the readings hidden, tries to write them down."""

from collections.abc import Collection

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.limits import Budget
from scopelab.base.text import counted
from scopelab.explain.answers import Judgement, judge
from scopelab.explain.entailment import standing
from scopelab.explain.models.events import atoms_in
from scopelab.explain.plain_form import plain_form
from scopelab.logic import operators as op
from scopelab.logic import sugar
from scopelab.logic.contexts import is_function
from scopelab.logic.printer import typeset
from scopelab.logic.terms import App, Const, operator, subterms
from scopelab.results.analysis import SentenceAnalysis
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, join, styled, tag

# What a student could not be expected to guess.
_NOTATIONS = {
    op.GENERIC: f"{op.GENERIC} x[·][·]",
    op.SUM: "· ⊕ ·",
    op.AMONG: "x ∈ X",
    op.PRESUPPOSED: "∂[·]",
    op.MORE: "|{x : ·}| > |{x : ·}|",
    op.WHICH: "{· | x : ·}",
    op.WHETHER: "?(·)",
}


def quiz_slots(
    analysis: SentenceAnalysis, answer: str, already_found: Collection[int], gallery: Gallery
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
                answer, explanation.formulas, explanation.relations, explanation.sentence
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
            [tag("p", *place, class_="verdict"), tag("p", f"This cannot be read: {error.message}.")]
        )
    except LimitError as error:
        verdict = tag("p", str(error))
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
        f" has {counted(len(readings), 'reading')}. Write one down, with: {_words(analysis)}.",
    )
    return {"task": task, "judgement": verdict, "score": score}, sorted(numbers)


def _words(analysis: SentenceAnalysis) -> str:
    """In alphabetical order, which gives no scope away."""
    parts = [
        part for formula in analysis.explanation.formulas for part in subterms(plain_form(formula))
    ]
    words = {
        part.name
        for part in parts
        if isinstance(part, Const) and part.name not in op.ARITY and not part.name.isdigit()
    }
    words -= {operator(part) for part in parts}
    words |= {
        f"{operator(part)}({', '.join('·' * len(part.args))})"
        for part in parts
        if isinstance(part, App) and is_function(part) and operator(part) not in op.ARITY
    }
    for formula in analysis.explanation.formulas:
        for atom, is_of_an_event in atoms_in(plain_form(formula)):
            places = ["e" if is_of_an_event else "·", *"·" * len(atom.args[1:])]
            words.add(f"{operator(atom)}({', '.join(places)})")
    words |= {_NOTATIONS[operator(part)] for part in parts if operator(part) in _NOTATIONS}
    words |= {"σx[·]" for part in parts if sugar.sum_described(part)}
    words |= {"|X| = ·" for part in parts if sugar.size_of(part)}
    return ", ".join(sorted(words, key=lambda word: (word.partition("(")[0], word)))


def _verdict(judgement: Judgement, analysis: SentenceAnalysis, gallery: Gallery) -> Markup:
    read = tag("p", "Read as ", styled(typeset(judgement.formula), {}), class_="verdict")
    hint = tag("p", judgement.hint, class_="hint")
    if judgement.reading is None:
        text = (
            "This is not written like any reading. Whether it means the same as one is undecided."
        )
        return join([read, tag("p", text), hint])
    number, to, back = judgement.reading + 1, judgement.to, judgement.back
    if judgement.matches:
        doubts = [standing(direction) for direction in (to, back) if direction and direction.size]
        return join(
            [
                read,
                tag(
                    "p",
                    tag("strong", "Right.", class_="true"),
                    f" This is reading {number}",
                    f" ({doubts[0]})." if doubts else ".",
                ),
            ]
        )
    assert to
    assert back
    relation = "stronger than" if to.follows else "weaker than" if back.follows else "nearest to"
    verdict = to if to.scene else back
    scene = analysis.explanation.relations.entailment.clearest(verdict, Budget(1))
    assert scene
    value = "true and that reading is false" if verdict is to else "false and that reading is true"
    text = f" It is {relation} reading {number}. Here yours is {value}:"
    picture = gallery.shown("counterexample", analysis.explanation.picture(scene), {})
    return join(
        [read, tag("p", tag("strong", "Not a reading.", class_="false"), text), hint, picture]
    )
