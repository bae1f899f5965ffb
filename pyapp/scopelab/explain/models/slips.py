"""Slips in a typed situation, which would otherwise make a sentence false with no warning.

If the formulas have *student* and the user lists `students => {a, b}`, then there is no student.
The slip says so, and offers to change the spelling.
"""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from scopelab.base.text import counted, listed, near_spellings
from scopelab.explain.models.glosses import tense_as_verb, without_tense
from scopelab.explain.models.situation import Situation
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
    situation = _without_either_way(situation, signature)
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
