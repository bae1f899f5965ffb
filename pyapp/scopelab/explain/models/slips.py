"""Slips in a typed situation, which would otherwise make a sentence false with no warning.

If the formulas have *student* and the user lists `students => {a, b}`, then there is no student.
The slip says so, and offers to change the spelling.
"""

import re
from collections.abc import Collection, Iterator
from itertools import filterfalse
from typing import NamedTuple

from scopelab.base.text import counted, listed, near_spellings
from scopelab.explain.models.glosses import tense_as_verb, without_tense
from scopelab.explain.models.measures import (
    MEASURE,
    adjective_of,
    height_of,
    is_measurement,
    measures_in,
)
from scopelab.explain.models.situation import Situation, atoms_of
from scopelab.explain.models.typed import Examiner
from scopelab.explain.models.typed_truth import places_of_sums
from scopelab.grammar.lexicon import Lexicon
from scopelab.logic import operators as op
from scopelab.logic.signature import EVENT, Signature


class Slip(NamedTuple):
    """A `message` about the spelling `typed`. If it is clear what was `meant`, that can mend it."""

    message: str
    typed: str
    meant: str = ""

    def mended(self, text: str) -> str:
        return re.sub(
            rf"(?<![\w-]){re.escape(self.typed)}(?![\w-])", lambda _: self.meant, text, flags=re.I
        )


def all_slips(situation: Situation, examiner: Examiner, lexicon: Lexicon) -> list[Slip]:
    slips = slips_in(situation, examiner.signature, lexicon, examiner.needed_sorts)
    return [*slips, *_about_sums(situation, examiner)]


def slips_in(
    situation: Situation, signature: Signature, lexicon: Lexicon, sorts: Collection[str] = ()
) -> Iterator[Slip]:
    """The slips, for formulas of this `signature`.

    A predicate that resembles none of theirs is no slip, since it may be for another sentence.
    """
    situation = situation.spelt_as(signature.constants())
    arities: dict[str, list[int]] = {}
    for symbol in signature.symbols:
        if symbol.arguments or symbol.is_predicate:
            # A function's value is one more argument of its facts.
            arity = len(symbol.arguments) if symbol.is_predicate else len(symbol.arguments) + 1
            arities.setdefault(symbol.name, []).append(arity)
    yield from _about_events(situation, signature)
    yield from _about_measures(situation, signature, lexicon)
    facts = filterfalse(is_measurement, _without_either_way(situation, signature).facts)
    situation = situation._replace(facts=list(facts))
    extensions, names = situation.extensions(), signature.names
    for name, rows in extensions.items():
        if name in arities:
            if wrong := sorted({len(row) for row in rows} - set(arities[name])):
                wanted = listed([counted(arity, "argument") for arity in arities[name]])
                yield Slip(
                    f"The formulas give “{name}” {wanted}, but here it has {wrong[0]}.", name
                )
        elif name in names:
            yield Slip(f"“{name}” is a name. Write “{name} => a”, without brackets.", name)
        elif meant := _meant(
            name,
            list(arities),
            [predicate for predicate in arities if predicate not in extensions],
            lexicon,
        ):
            yield Slip(f"No formula has “{name}”. They call it “{meant}”.", name, meant)
    for sort in [name for name in arities if name in sorts and name not in extensions]:
        if situation.facts:
            yield Slip(f"The formulas speak of a “{sort}”, and none is listed here.", sort)
    absent = [name for name in names if name not in (*situation.names, *situation.individuals)]
    for name, bearer in situation.names.items():
        if meant := name if name in arities else _meant(name, list(arities), [], lexicon):
            yield Slip(f"“{meant}” is no name. Write a set: “{meant} => {{{bearer}}}”.", name)
    for name in dict.fromkeys([*situation.names, *situation.individuals]):
        if name not in names and (meant := _meant(name, [], absent, lexicon)):
            yield Slip(f"No formula has “{name}”. They have the name “{meant}”.", name, meant)


def _about_sums(situation: Situation, examiner: Examiner) -> Iterator[Slip]:
    """A property that is given to a sum, though the formulas say it only of one at a time."""
    predicates, places = examiner.signature.predicates, places_of_sums(examiner.formulas)
    for name, args in situation.facts:
        if len(args) == 1 and (name, 1) in predicates and (name, 1, 0) not in places:
            parts = atoms_of(args[0])
            if any([(name, (part,)) not in situation.facts for part in parts]):
                each = f"{name} => {{{', '.join(parts)}}}"
                yield Slip(
                    f"No formula says “{name}” of a sum. For each part, write “{each}”.", name
                )


def _about_measures(situation: Situation, signature: Signature, lexicon: Lexicon) -> Iterator[Slip]:
    """`taller: ada > bruno`; and someone who is as tall as a tall one, but not listed as tall."""
    measures = [name for name in signature.constants() if name.startswith(MEASURE)]
    known = [adjective_of(each) for name in measures for each in (without_tense(name)[0], name)]
    for measure, degrees in measures_in(situation.facts).items():
        word = adjective_of(measure)
        if word not in known and (meant := _meant(word, known, known, lexicon)):
            yield Slip(f"No formula measures “{word}”. They call it “{meant}”.", word, meant)
        listed_so = [holder for holder in degrees if (word, (holder,)) in situation.facts]
        unlisted = [holder for holder in degrees if holder not in listed_so]
        if listed_so and unlisted and word in signature.constants():
            lowest, highest = listed_so[0], unlisted[-1]
            if height_of(degrees[highest]) >= height_of(degrees[lowest]):
                reason = f"{highest} is at least as {word}"
                yield Slip(f"“{word}” lists {lowest} but not {highest}, though {reason}.", word)


def _about_events(situation: Situation, signature: Signature) -> Iterator[Slip]:
    """An adverb that is said of someone, as in `loudly => {ada}`."""
    of_individuals = {symbol.name for symbol in signature.symbols if EVENT not in symbol.arguments}
    adverbs = {symbol.name for symbol in signature.symbols if symbol.arguments == (EVENT,)}
    participants = {*signature.names, *[arg for _, args in situation.facts for arg in args[1:]]}
    participants |= {args[0] for name, args in situation.facts if args and name in of_individuals}
    for name, rows in situation.extensions().items():
        subjects = [row[0] for row in rows if row and not op.EVENT_NAME.fullmatch(row[0])]
        if name in adverbs - of_individuals and not participants.isdisjoint(subjects):
            yield Slip(
                f"“{name}” is said of an event, and events are spelt e1, e2 and so on.", name
            )


def _without_either_way(situation: Situation, signature: Signature) -> Situation:
    """Without the facts that are right but for an event or a tense, which may go either way."""
    frames = set()
    for symbol, uses in signature.uses.items():
        has_an_event = symbol.arguments[:1] == (EVENT,)
        if has_an_event or any([tense_as_verb(use) is not None for use in uses]):
            participants = symbol.arguments[1:] if has_an_event else symbol.arguments
            frames.add((without_tense(symbol.name)[0], len(participants)))

    def is_right(name: str, args: tuple[str, ...]) -> bool:
        participants = args[1:] if args and op.EVENT_NAME.fullmatch(args[0]) else args
        stem, ending = without_tense(name)
        return bool(ending) or (stem, len(participants)) in frames

    return situation._replace(facts=[fact for fact in situation.facts if not is_right(*fact)])


def _meant(typed: str, known: list[str], lacking: list[str], lexicon: Lexicon) -> str:
    """A `known` constant of which `typed` is a form, or a `lacking` one that it misspells."""
    entries = lexicon.starting_with(re.split("[_-]", typed)[0].casefold())
    spellings = (typed.casefold(), typed.casefold().replace("-", "_"))
    stems = [entry.stem for entry in entries if "_".join(entry.words) in spellings]
    stems += [typed.removesuffix(ending) for ending in ("s", "es", "ed", "d") if not entries]
    if forms := [stem for stem in stems if stem in known]:
        return forms[0]
    is_a_word = any([entry.stem == typed for entry in entries])
    return "" if is_a_word else "".join(near_spellings(typed, lacking)[:1])
