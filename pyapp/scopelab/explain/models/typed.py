"""What is true in a situation that someone has typed, where the formulas have events.

A typed situation has no types, so its events are known by their spelling: e1, e2 and so on. One
fact may be written in either of two ways, and each gives the other:

    sing-PAST(ada)          sing(e1, ada), past(e1)

An event that is given no tense is present. So a situation that was written without events makes
*Ada sings* true, at either level of detail.
"""

from collections.abc import Sequence
from contextlib import suppress
from itertools import count

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.explain.models import glosses
from scopelab.explain.models.events import Abbreviator, is_nominal
from scopelab.explain.models.happenings import EventWords, event_words
from scopelab.explain.models.measures import DEGREE, MEASURE, RANK, adjective_of, by_opposites
from scopelab.explain.models.situation import Fact, Situation, UnsettledError, atoms_of
from scopelab.explain.models.typed_truth import TypedSituation, first_order
from scopelab.explain.models.witnesses import truth
from scopelab.explain.referents import NOTHING_BUT
from scopelab.grammar.postulates import Postulates
from scopelab.logic import operators as op
from scopelab.logic.export import is_extensional
from scopelab.logic.signature import EVENT, INDIVIDUAL, Signature, is_over_events
from scopelab.logic.sugar import is_question
from scopelab.logic.terms import Term, operator, subterms


class Examiner:
    """Judges some formulas, which are the readings of a sentence or the parts of an argument.

    `abbreviated` has them without idle events. `formulas` has a first-order one with the words of
    each, or None for one that a single world cannot settle.
    """

    def __init__(self, formulas: Sequence[Term], postulates: Postulates) -> None:
        abbreviator = Abbreviator(postulates)
        self.abbreviated = list(map(abbreviator.abbreviated, formulas))
        self.formulas = list(map(_in_one_world, self.abbreviated))
        self.signature = Signature(filter(None, self.formulas))
        self.words = event_words(self.signature, glosses.tense_endings(postulates))
        self.sorts = [
            name for name, _ in self.signature.predicates if name in postulates.sorts.values()
        ]
        # A question can do without a list of persons or things.
        self.needed_sorts = [] if all(map(is_question, formulas)) else self.sorts
        self._scales = postulates.scales
        self.measures = [s for s in self.signature.symbols if s.name.startswith(MEASURE)]
        events = [part for whole in formulas for part in subterms(whole) if is_over_events(part)]
        # Degrees and the like range over all that is typed, which they can only with no types.
        types = set(self.signature.types) - ({DEGREE} if self.measures else set())
        self.has_events = bool(events) and types <= {INDIVIDUAL, EVENT}
        self._is_tensed = any(
            [operator(part) in self.words.tenses for event in events for part in subterms(event)]
        )

    def truth(
        self, number: int, situation: Situation, budget: Budget | None = None
    ) -> tuple[bool | None, str]:
        """The value of a formula, counting from 0, and the reason. None if there is no telling."""
        return judged(self.abbreviated[number], self.ready(situation), budget or Budget())

    def ready(self, situation: Situation) -> TypedSituation:
        """`situation` as the formulas are judged in it."""
        situation = self.with_types(situation)
        facts = dict.fromkeys(situation.facts)
        for measure in self.measures:
            adjective = glosses.gloss_of(adjective_of(measure.name)).stem
            facts |= dict.fromkeys(by_opposites(adjective, situation.facts, self._scales))
        situation = situation._replace(facts=facts)
        return TypedSituation(*(self._in_both_ways(situation) if self.has_events else situation))

    def with_types(self, situation: Situation) -> Situation:
        """`situation` as the formulas spell it, and with its events known for what they are.

        It has the bearer of each name, and the parts of each sum.
        """
        situation = self._with_functions(situation).spelt_as(self.signature.constants())
        bearers = [situation.names.get(name, name) for name in self.signature.names]
        members = [
            each
            for member in (*bearers, *situation.individuals)
            for each in (*atoms_of(member), member)
        ]
        situation = situation._replace(individuals=tuple(dict.fromkeys(members)))
        if situation.types or not self.has_events:
            return situation
        properties = {
            symbol.name
            for symbol in self.signature.symbols
            if symbol.arguments == (INDIVIDUAL,) and symbol.name not in self.words.tenses
        }
        subjects = [(name, args[0]) for name, args in situation.facts if len(args) == 1]
        individuals = {*self.signature.names, *situation.names.values()}
        individuals |= {member for name, member in subjects if name in properties}
        events = {member for name, member in subjects if (name, 1) in self.words.verbs}
        events |= {member for member in situation.individuals if _is_spelt_as_an_event(member)}
        members = [member for member in situation.individuals if member in events - individuals]
        return situation._replace(types=dict.fromkeys(members, EVENT))

    def words_in(self, situation: Situation) -> EventWords:
        """With the verbs that have an event only in `situation`, and none in the formulas."""
        plain = {
            (glosses.without_tense(symbol.name)[0], len(symbol.arguments) + 1)
            for symbol, uses in self.signature.uses.items()
            if symbol.is_predicate and symbol.arguments[:1] != (EVENT,)
            if glosses.gloss_of(symbol.name).tense or not all(map(is_nominal, uses))
        }
        said = {(name, len(args)) for name, args in situation.facts}
        return self.words._replace(verbs={*self.words.verbs, *(plain & said)})

    def _with_functions(self, situation: Situation) -> Situation:
        """`height(ada) = 180` is read as a measure, but a grammar may have a function so called."""
        functions = {MEASURE + name.lower() for name in self.signature.functions}
        facts = [
            (adjective_of(name), (args[0], args[1].removeprefix(RANK)))
            if name in functions
            else (name, args)
            for name, args in situation.facts
        ]
        values = [args[1] for name, args in facts if (name, args) not in situation.facts]
        individuals = tuple(dict.fromkeys([*situation.individuals, *values]))
        return situation._replace(individuals=individuals, facts=dict.fromkeys(facts))

    def _in_both_ways(self, situation: Situation) -> Situation:
        facts: dict[Fact, None] = dict.fromkeys(situation.facts)
        tense_of = {ending: name for name, ending in self.words.tenses.items()}
        for happening in self.words_in(situation).happenings(situation):
            if not self._is_tensed:
                happening = happening._replace(tenses=[])
            elif not happening.tenses and glosses.PRESENT in tense_of:
                facts[tense_of[glosses.PRESENT], (happening.event,)] = None
            facts |= dict.fromkeys(happening.plain_facts())
        spellings = (f"e{number}" for number in count(1))
        unused = (event for event in spellings if event not in situation.individuals)
        added = []
        for name, args in situation.facts:
            verb, ending = glosses.without_tense(name)
            is_plain = not (args and args[0] in situation.types)
            if is_plain and (verb, len(args) + 1) in self.words.verbs:
                added.append(next(unused))
                facts[verb, (added[-1], *args)] = None
                if ending in tense_of:
                    facts[tense_of[ending], (added[-1],)] = None
        if not (added or situation.types):  # with no types, anything would pass for an event
            added.append(next(unused))
        types = {**situation.types, **dict.fromkeys(added, EVENT)}
        return situation._replace(
            individuals=(*situation.individuals, *added), facts=facts, types=types
        )


def judged(formula: Term, situation: TypedSituation, budget: Budget) -> tuple[bool | None, str]:
    """The value of an abbreviated `formula`, and the reason. Here ∂φ says no more than φ."""
    if NOTHING_BUT in formula.key():
        return None, "It depends on which other properties are at issue."
    if _in_one_world(formula) is None:
        return truth(None, situation)
    if is_question(formula):
        return None, "A question is neither true nor false."
    value, reason = truth(formula, situation, budget)
    if value is None and MEASURE in formula.key():  # perhaps only the reason lacks a degree
        with suppress(LimitError, UnsettledError):
            return situation.is_true(formula, budget.at_most(1)), ""
    return value, reason


def _in_one_world(formula: Term) -> Term | None:
    words = first_order(formula)
    return words if is_extensional(words) and op.PRIME not in words.key() else None


def _is_spelt_as_an_event(member: str) -> bool:
    """A lone `e` is more likely to be the individual after `d`."""
    return member != "e" and op.EVENT_NAME.fullmatch(member) is not None
