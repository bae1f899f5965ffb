"""How a gradable adjective is tied to its measure, and to the other words of its scale.

To be tall is to exceed a standard (Kennedy 1999), so whoever is as tall as a tall one is tall. That
holds in each tense, and relative to each noun. With the grammar's `scale tall : short`, also:

    deg_tall(x) > deg_tall(y) ↔ deg_short(y) > deg_short(x)        tall(x) → ¬short(x)

Only the order is reversed, and the degrees of two words are never equated.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from scopelab.explain.arguments.axioms import Law
from scopelab.explain.models import glosses
from scopelab.explain.models.events import is_measure, is_nominal
from scopelab.explain.models.measures import adjective_of
from scopelab.explain.referents import is_verb
from scopelab.grammar.postulates import Postulates
from scopelab.logic import operators as op
from scopelab.logic.signature import EVENT, TIME, WORLD, Signature, parameters_for, quantified
from scopelab.logic.terms import Const, Term, call


class _Word(NamedTuple):
    """A measure, or a predicate that may be a positive form. Its `types` are without any index."""

    head: Const
    gloss: glosses.Gloss
    types: tuple[str, ...]


class Scales:
    """The laws for formulas of this `signature`.

    A word is `torn` if the formulas have two of its scales, as with *short* beside both *tall* and
    *long*. It is then put on neither.
    """

    def __init__(self, signature: Signature, postulates: Postulates) -> None:
        self._verbs = _unmodified_verbs(signature, postulates)
        self._measures: list[_Word] = []
        self._positives: list[_Word] = []
        for (_, arguments, _), uses in signature.uses.items():
            word = _word(uses[0], arguments)
            if is_measure(uses[0]) and len(word.types) == 1:
                self._measures.append(word)
            elif word.types and not uses[0].basic and not any(map(_is_a_noun_or_verb, uses)):
                self._positives.append(word)
        stems = dict.fromkeys([word.gloss.stem for word in (*self._measures, *self._positives)])
        self._scales = [scale for scale in postulates.scales if len(scale.keys() & stems) > 1]
        self.torn = [stem for stem in stems if sum([stem in scale for scale in self._scales]) > 1]

    def laws(self) -> Iterator[Law]:
        for first, second in combinations(self._measures, 2):
            if direction := self._direction(first, second):
                yield _of_two_measures(first, second, direction)
            if direction < 0 and first.types == (EVENT,):
                yield from [_of_one_occasion(verb, first) for verb in self._verbs]
        for positive, measure in product(self._positives, self._measures):
            if direction := self._direction(positive, measure):
                yield _of_the_standard(positive, measure, direction)
        for first, second in combinations(self._positives, 2):
            are_comparable = (first.gloss.noun, first.types) == (second.gloss.noun, second.types)
            direction = self._direction(first, second)
            if direction and are_comparable and first.gloss.stem != second.gloss.stem:
                yield _of_two_positives(first, second, direction)

    def _direction(self, first: _Word, second: _Word) -> int:
        """1 if the two words order the same things alike, -1 if in reverse, and otherwise 0."""
        ours, theirs = first.gloss.stem, second.gloss.stem
        if (first.gloss.tense, first.types[0]) != (second.gloss.tense, second.types[0]):
            return 0
        if ours == theirs:
            return 1
        if ours in self.torn or theirs in self.torn:
            return 0
        shared = [scale for scale in self._scales if ours in scale and theirs in scale]
        return shared[0][ours] * shared[0][theirs] if shared else 0


def _word(head: Const, arguments: Sequence[str]) -> _Word:
    types = tuple([basic for basic in arguments if basic not in (WORLD, TIME)])
    return _Word(head, glosses.gloss_of(adjective_of(head.name)), types)


def _unmodified_verbs(signature: Signature, postulates: Postulates) -> list[_Word]:
    """The verbs that have events, unless a modifier or a second tense can tell those apart."""
    said = [
        _word(uses[0], symbol.arguments)
        for symbol, uses in signature.uses.items()
        if symbol.is_predicate and symbol.arguments[:1] == (EVENT,)
    ]
    verbs = [word for word in said if glosses.tense_as_verb(word.head) is not None]
    others = [word.head.name for word in said if word not in verbs]
    return verbs if len(others) < 2 and postulates.tenses.keys() >= set(others) else []


def _is_a_noun_or_verb(use: Const) -> bool:
    return is_nominal(use) or is_verb(use)


def _of_two_measures(first: _Word, second: _Word, direction: int) -> Law:
    pair = parameters_for(first.types * 2)
    orders = [_compared(op.GREATER, first, pair), _compared(op.GREATER, second, pair[::direction])]
    return Law(quantified(op.ALL, pair, op.build(op.IFF, *orders)), _why(first, second, direction))


def _of_the_standard(positive: _Word, measure: _Word, direction: int) -> Law:
    """A positive form may take more than its subject, as *tall friend of Ada* takes Ada."""
    known, *others, rival = variables = parameters_for([*positive.types, *measure.types])
    is_no_less = _compared(op.AT_LEAST, measure, [rival, known][::direction])
    given = op.build(op.AND, call(positive.head, known, *others), is_no_less)
    law = op.build(op.IMPLIES, given, call(positive.head, rival, *others))
    stem = positive.gloss.stem
    return Law(quantified(op.ALL, variables, law), f"“{stem}” is true of all above some standard.")


def _of_one_occasion(verb: _Word, measure: _Word) -> Law:
    """*Ada ran faster than Bruno* gives *Bruno ran slower than Ada* only if each has one speed."""
    event, other, *participants = variables = parameters_for([EVENT, *verb.types])
    both = op.conjoin([call(verb.head, each, *participants) for each in (event, other)])
    law = op.build(op.IMPLIES, both, _compared(op.AT_LEAST, measure, [event, other]))
    reason = f"What is compared is one event of “{verb.gloss.stem}” for each who takes part."
    return Law(quantified(op.ALL, variables, law), reason)


def _of_two_positives(first: _Word, second: _Word, direction: int) -> Law:
    places = parameters_for(first.types)
    ours, theirs = call(first.head, *places), call(second.head, *places)
    if direction > 0:
        law = op.build(op.IFF, ours, theirs)
    else:
        law = op.build(op.IMPLIES, ours, op.negated(theirs))
    return Law(quantified(op.ALL, places, law), _why(first, second, direction))


def _compared(relation: str, measure: _Word, pair: Sequence[Term]) -> Term:
    return op.build(relation, *[call(measure.head, member) for member in pair])


def _why(first: _Word, second: _Word, direction: int) -> str:
    how = "mean the same" if direction > 0 else "are opposites"
    return f"“{first.gloss.stem}” and “{second.gloss.stem}” {how}."
