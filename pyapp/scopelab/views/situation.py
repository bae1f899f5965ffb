"""The Situation tab: a small world to click together, and the readings' truth in it."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import count, product
from math import prod
from typing import NamedTuple

from scopelab.base.errors import ScopelabError
from scopelab.explain.models.notation import MAX_INDIVIDUALS, read_situation, write_situation
from scopelab.explain.models.scene import Scene
from scopelab.explain.models.situation import Fact, Situation
from scopelab.explain.models.slips import Slip, slips_in
from scopelab.explain.models.usage import Usage
from scopelab.explain.models.witnesses import truth
from scopelab.explain.pictures import called_in, draw_scene
from scopelab.explain.vocabulary import NOUN, Vocabulary
from scopelab.figures.shapes import Colours
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.logic.printer import typeset
from scopelab.logic.signature import Predicate, Signature
from scopelab.logic.terms import Term
from scopelab.results.analysis import SentenceAnalysis
from scopelab.views.gallery import Gallery
from scopelab.views.markup import Markup, Slots, button, join, styled, table, tag

_MOST_CLICKED = 12
_MOST_BOXES = 150
_MOST_JUDGED = 48


def changed(text: str, changes: Sequence[str]) -> str:
    """A text with faults is left for its writer to mend."""
    with suppress(ScopelabError):
        for change in changes:
            text = _changed(text, change)
    return text


def _changed(text: str, change: str) -> str:
    """`add student`, `remove s1`, or `flip review s1 p1`. Comments are kept, at the top."""
    verb, *words = change.split() or [""]
    situation = read_situation(text).spelt_as(words)
    individuals, facts = list(situation.individuals), dict.fromkeys(situation.facts)
    if verb == "add" and len(individuals) < MAX_INDIVIDUALS:
        letter = words[0][0] if words else "i"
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
    is_extensional: bool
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
        Judged(
            reading.meaning.formula,
            bool(reading.formula),
            reading.tree.colours(),
            reading.paraphrase or "",
        )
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
    formulas = [judged.formula for judged in subject.formulas if judged.is_extensional]
    used = Signature(formulas)
    slots["situation-fault"] = join(
        _warning(slip, text)
        for slip in slips_in(situation, used, subject.lexicon, subject.postulates.sorts.values())
    )
    situation = situation.spelt_as(used.constants())
    bearers = [situation.names.get(name, name) for name in used.names]
    situation = situation._replace(
        individuals=tuple(dict.fromkeys([*bearers, *situation.individuals]))
    )
    items = [_truth(judged, situation) for judged in subject.formulas]
    slots["truths"] = tag("ol", *items, aria_label="Truth values")
    slots["builder"] = _Builder(situation, subject.vocabulary, bearers).whole(
        used.predicates, formulas
    )
    if 0 < len(situation.individuals) <= 2 * _MOST_CLICKED and len(situation.facts) <= _MOST_BOXES:
        picture = draw_scene(Scene(situation, functions=used.functions), subject.vocabulary)
        slots["world"] = gallery.shown("situation", picture, {})
    return slots


def _warning(slip: Slip, text: str) -> Markup:
    mend = button(
        f"Write “{slip.meant}”", class_="chip", data_action="situation", data_text=slip.mended(text)
    )
    return tag("p", slip.message, " ", mend if slip.meant else "")


def _truth(judged: Judged, situation: Situation) -> Markup:
    value, reason = truth(judged.formula if judged.is_extensional else None, situation)
    word = "undecided" if value is None else str(value).lower()
    return tag(
        "li",
        tag("strong", word, class_=word),
        tag("span", styled(typeset(judged.formula), judged.colours), class_="formula"),
        tag("span", judged.note, class_="paraphrase"),
        tag("span", reason, class_="remarks"),
    )


class _Builder:
    def __init__(self, situation: Situation, vocabulary: Vocabulary, named: list[str]) -> None:
        self._situation = situation
        self._words = vocabulary
        self._named = named

    def whole(self, predicates: Sequence[Predicate], formulas: Sequence[Term]) -> Markup:
        individuals = self._situation.individuals
        properties = [name for name, arity in predicates if arity == 1]
        nouns = [name for name in properties if self._words.kind(name, 1) == NOUN]
        offers = [
            self._change(f"+ {self._words.form(noun, 'singular')}", f"add {noun}", f"Add: {noun}")
            for noun in nouns
        ]
        offers.append(self._change("+ individual", "add", "Add: individual"))
        parts = [tag("p", *offers, class_="offers")]
        if len(individuals) > _MOST_CLICKED:
            return join(
                [*parts, tag("p", "A situation this large is changed as text.", class_="hint")]
            )
        rows = [
            [
                self._called(individual),
                *[self._box((name, (individual,))) for name in properties],
                ""
                if individual in self._named
                else self._change("×", f"remove {individual}", f"Remove {individual}"),
            ]
            for individual in individuals
        ]
        header = ["individual", *properties, "remove"]
        tables = [_table("Individuals", header, rows)] if rows else []
        fillers = Usage(formulas, [*nouns, *self._words.names]).fillers
        for name, arity in predicates:
            ranges = [
                self._range(name, place, set().union(*fillers.get((name, place), ())), nouns)
                for place in range(arity)
            ]
            if arity > 1 and 0 < prod(map(len, ranges)) <= _MOST_BOXES:
                rows = [
                    [
                        ", ".join(map(self._called, start)),
                        *[self._box((name, (*start, last))) for last in ranges[-1]],
                    ]
                    for start in product(*ranges[:-1])
                ]
                tables.append(_table(name, [name, *map(self._called, ranges[-1])], rows))
        return join([*parts, tag("div", *tables, class_="grids")])

    def _range(self, name: str, place: int, fillers: set[str], nouns: list[str]) -> list[str]:
        """Who is offered for a place of a relation: whoever is there already, or could matter.

        `fillers` are the nouns and names that the formulas use for that place.
        """
        situation, filling_nouns = self._situation, fillers.intersection(nouns)
        bearers = {situation.names.get(word, word) for word in fillers} & set(situation.individuals)
        present = {
            args[place]
            for predicate, args in situation.facts
            if predicate == name and place < len(args)
        }
        return [
            individual
            for individual in situation.individuals
            if not (filling_nouns or bearers)
            or individual in (*present, *bearers)
            or any([(noun, (individual,)) in situation.facts for noun in filling_nouns])
        ]

    def _called(self, individual: str) -> str:
        return called_in(self._words, individual)

    def _box(self, fact: Fact) -> Markup:
        name, args = fact
        change = " ".join(["flip", name, *args])
        return tag(
            "input",
            type="checkbox",
            id=change.replace(" ", "-"),
            checked=fact in self._situation.facts,
            aria_label=f"{name}({', '.join(args)})",
            data_action="change",
            data_change=change,
        )

    def _change(self, text: str, change: str, label: str) -> Markup:
        return button(
            text,
            id=change.replace(" ", "-"),
            class_="chip",
            aria_label=label,
            data_action="change",
            data_change=change,
        )


def _table(name: str, header: list[str], rows: list[list[str]]) -> Markup:
    body = [
        tag("tr", tag("th", first, scope="row"), *[tag("td", cell) for cell in rest])
        for first, *rest in rows
    ]
    return table(name, header, body)
