"""The Situation tab: a small world to click together, and the readings' truth in it."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from scopelab.base.errors import ScopelabError
from scopelab.explain.models.measures import RANK, is_measurement, measures_in
from scopelab.explain.models.notation import MAX_INDIVIDUALS, read_situation, write_situation
from scopelab.explain.models.situation import Fact, Situation, atoms_of
from scopelab.explain.models.slips import Slip, all_slips
from scopelab.explain.models.typed import Examiner
from scopelab.explain.outcomes import Outcome, outcome, picture_of
from scopelab.explain.vocabulary import Vocabulary
from scopelab.figures.shapes import Colours
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.logic.printer import typeset
from scopelab.logic.terms import Term
from scopelab.results.analysis import SentenceAnalysis
from scopelab.views import guide
from scopelab.views.builder import MOST_BOXES, MOST_CLICKED, Builder
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, button, join, styled, tag

_MOST_JUDGED = 48


def changed(text: str, changes: Sequence[str], twins: frozenset[str] = frozenset()) -> str:
    """A text with faults is left for its writer to mend."""
    with suppress(ScopelabError):
        for change in changes:
            text = _changed(text, change, twins)
    return text


def _changed(text: str, change: str, twins: frozenset[str]) -> str:
    """`add student`, `remove s1`, `flip review s1 p1`, or `measure deg_tall s1 3`.

    `begin` adds an event. Comments are kept, at the top.
    """
    verb, *words = change.split() or [""]
    situation = read_situation(text, twins=twins).spelt_as([*twins, *words])
    parts = [atom for individual in situation.individuals for atom in atoms_of(individual)]
    individuals = list(dict.fromkeys([*situation.individuals, *parts]))
    facts = dict.fromkeys(situation.facts)
    if verb in ("add", "begin") and len(individuals) < MAX_INDIVIDUALS:
        letter = "e" if verb == "begin" else words[0][0] if words else "i"
        individuals.append(
            next(name for n in count(1) if (name := f"{letter}{n}") not in individuals)
        )
        facts |= {(noun, (individuals[-1],)): None for noun in words}
    elif verb == "remove":
        individuals = [
            each for each in individuals if set(words).isdisjoint([each, *atoms_of(each)])
        ]
    elif verb == "measure" and len(words) == 3:
        facts = _with_degree(facts, *words)
        individuals += [] if words[1] in individuals else [words[1]]
    elif verb == "flip" and words:
        fact = words[0], tuple(words[1:])
        individuals += [
            individual for individual in dict.fromkeys(fact[1]) if individual not in individuals
        ]
        if fact in facts:
            del facts[fact]
        else:
            facts[fact] = None
    present = set(individuals)
    kept = [
        fact
        for fact in facts
        if present.issuperset(fact[1][:1] if is_measurement(fact) else fact[1])
    ]
    names = {name: bearer for name, bearer in situation.names.items() if bearer in individuals}
    comments = [
        f"# {line.partition('#')[2].strip()}\n" for line in text.splitlines() if "#" in line
    ]
    return "".join(comments) + write_situation(Situation(tuple(individuals), names, kept))


def _with_degree(
    facts: dict[Fact, None], measure: str, holder: str, degree: str
) -> dict[Fact, None]:
    """An order becomes numbers, since the new `degree` is one."""
    degrees = measures_in(facts).get(measure, {}) | {holder: degree}
    rest = [fact for fact in facts if not (fact[0] == measure and is_measurement(fact))]
    measured = [(measure, (each, value.removeprefix(RANK))) for each, value in degrees.items()]
    return dict.fromkeys([*rest, *measured])


class Judged(NamedTuple):
    """A formula to be true or false, with what is said under it."""

    formula: Term
    colours: Colours
    note: str


class Subject(NamedTuple):
    """The readings of a sentence, or the premises and the conclusion of an argument."""

    formulas: Sequence[Judged]
    vocabulary: Vocabulary
    lexicon: Lexicon
    postulates: Postulates


def subject_of(analysis: SentenceAnalysis) -> Subject | None:
    if not (analysis.readings and analysis.lexicon):
        return None
    formulas = [
        Judged(reading.meaning.formula, reading.tree.colours(), reading.paraphrase or "")
        for reading in analysis.readings[:_MOST_JUDGED]
    ]
    return Subject(formulas, analysis.explanation.vocabulary, analysis.lexicon, analysis.postulates)


def situation_slots(subject: Subject | None, text: str, gallery: Gallery) -> Slots:
    slots = dict.fromkeys(("situation-fault", "world", "builder", "truths"), Markup())
    try:
        situation = read_situation(text, twins=subject.lexicon.twins if subject else ())
    except ScopelabError as error:
        fault = join([tag("pre", str(error)), guide.link("situation")])
        return {"situation-fault": fault, "truths": Markup()}
    if subject is None:
        return slots | {
            "truths": tag("p", "There are no formulas to be true or false.", class_="verdict")
        }
    examiner = Examiner([judged.formula for judged in subject.formulas], subject.postulates)
    used = examiner.signature
    slips = all_slips(situation, examiner, subject.lexicon)
    slots["situation-fault"] = join(_warning(slip, text) for slip in slips)
    situation = examiner.with_types(situation)
    bearers = [situation.names.get(name, name) for name in used.names]
    items = [
        _truth(judged, outcome(examiner, number, situation, subject.vocabulary))
        for number, judged in enumerate(subject.formulas)
    ]
    slots["truths"] = tag("ol", *items, aria_label="Truth values")
    slots["builder"] = Builder(situation, examiner, subject.vocabulary, bearers).whole()
    is_small = len(situation.individuals) <= 2 * MOST_CLICKED and len(situation.facts) <= MOST_BOXES
    if is_small and (situation.individuals or situation.facts):
        picture = picture_of(situation, examiner, subject.vocabulary)
        slots["world"] = gallery.shown("situation", picture, {})
    return slots


def _warning(slip: Slip, text: str) -> Markup:
    mend = button(
        f"Write “{slip.meant}”", class_="chip", data_action="situation", data_text=slip.mended(text)
    )
    return tag("p", slip.message, " ", mend if slip.meant else "")


def _truth(judged: Judged, result: Outcome) -> Markup:
    tone = "fails" if result.presupposition_fails else result.word
    verdict = tag("strong", result.word, class_=tone)
    return tag(
        "li",
        tag("span", verdict, " ", result.answer, class_="reply") if result.answer else verdict,
        tag("span", styled(typeset(judged.formula), judged.colours), class_="formula"),
        tag("span", judged.note, class_="paraphrase"),
        tag("span", result.reason, class_="remarks"),
    )
