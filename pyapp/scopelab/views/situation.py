"""The Situation tab: a small world to click together, and the readings' truth in it."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from scopelab.base.errors import ScopelabError
from scopelab.explain.models.naming import said_of_individuals
from scopelab.explain.models.notation import MAX_INDIVIDUALS, read_situation, write_situation
from scopelab.explain.models.scene import Scene
from scopelab.explain.models.situation import Situation
from scopelab.explain.models.slips import Slip, slips_in
from scopelab.explain.models.typed import Examiner
from scopelab.explain.pictures import draw_scene
from scopelab.explain.vocabulary import Vocabulary
from scopelab.figures.shapes import Colours
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.logic.printer import typeset
from scopelab.logic.terms import Term
from scopelab.results.analysis import SentenceAnalysis
from scopelab.views.builder import MOST_BOXES, MOST_CLICKED, Builder
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, button, join, styled, tag

_MOST_JUDGED = 48


def changed(text: str, changes: Sequence[str]) -> str:
    """A text with faults is left for its writer to mend."""
    with suppress(ScopelabError):
        for change in changes:
            text = _changed(text, change)
    return text


def _changed(text: str, change: str) -> str:
    """`add student`, `begin` for an event, `remove s1`, or `flip review s1 p1`.

    Comments are kept, at the top.
    """
    verb, *words = change.split() or [""]
    situation = read_situation(text).spelt_as(words)
    individuals, facts = list(situation.individuals), dict.fromkeys(situation.facts)
    if verb in ("add", "begin") and len(individuals) < MAX_INDIVIDUALS:
        letter = "e" if verb == "begin" else words[0][0] if words else "i"
        individuals.append(
            next(name for n in count(1) if (name := f"{letter}{n}") not in individuals)
        )
        facts |= {(noun, (individuals[-1],)): None for noun in words}
    elif verb == "remove":
        individuals = [individual for individual in individuals if individual not in words]
    elif verb == "flip" and words:
        fact = words[0], tuple(words[1:])
        individuals += [
            individual for individual in dict.fromkeys(fact[1]) if individual not in individuals
        ]
        if fact in facts:
            del facts[fact]
        else:
            facts[fact] = None
    kept = [fact for fact in facts if set(fact[1]) <= set(individuals)]
    names = {name: bearer for name, bearer in situation.names.items() if bearer in individuals}
    comments = [
        f"# {line.partition('#')[2].strip()}\n" for line in text.splitlines() if "#" in line
    ]
    return "".join(comments) + write_situation(Situation(tuple(individuals), names, kept))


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
        situation = read_situation(text)
    except ScopelabError as error:
        return {"situation-fault": tag("pre", str(error)), "truths": Markup()}
    if subject is None:
        return slots | {
            "truths": tag("p", "There are no formulas to be true or false.", class_="verdict")
        }
    examiner = Examiner([judged.formula for judged in subject.formulas], subject.postulates)
    used = examiner.signature
    slots["situation-fault"] = join(
        _warning(slip, text)
        for slip in slips_in(situation, used, subject.lexicon, subject.postulates.sorts.values())
    )
    situation = examiner.with_types(situation)
    bearers = [situation.names.get(name, name) for name in used.names]
    situation = situation._replace(
        individuals=tuple(dict.fromkeys([*bearers, *situation.individuals]))
    )
    items = [
        _truth(judged, *examiner.truth(number, situation))
        for number, judged in enumerate(subject.formulas)
    ]
    slots["truths"] = tag("ol", *items, aria_label="Truth values")
    slots["builder"] = Builder(situation, examiner, subject.vocabulary, bearers).whole()
    is_small = len(situation.individuals) <= 2 * MOST_CLICKED and len(situation.facts) <= MOST_BOXES
    if is_small and (situation.individuals or situation.facts):
        words, properties = examiner.words_in(situation), said_of_individuals(used)
        scene = Scene(situation, functions=used.functions, words=words, properties=properties)
        picture = draw_scene(scene, subject.vocabulary)
        slots["world"] = gallery.shown("situation", picture, {})
    return slots


def _warning(slip: Slip, text: str) -> Markup:
    mend = button(
        f"Write “{slip.meant}”", class_="chip", data_action="situation", data_text=slip.mended(text)
    )
    return tag("p", slip.message, " ", mend if slip.meant else "")


def _truth(judged: Judged, value: bool | None, reason: str) -> Markup:
    word = "undecided" if value is None else str(value).lower()
    return tag(
        "li",
        tag("strong", word, class_=word),
        tag("span", styled(typeset(judged.formula), judged.colours), class_="formula"),
        tag("span", judged.note, class_="paraphrase"),
        tag("span", reason, class_="remarks"),
    )
