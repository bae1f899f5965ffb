"""Intensional formulas as extensional ones, which speak of worlds and times outright.

Each predicate gets a world, and each operator becomes a quantifier over worlds:

    think(ada, ∃x[spy(x) ∧ sing(x)])      ∀w[R_think(ada, w₀, w) → ∃x[spy(x, w) ∧ sing(x, w)]]

Tenses and adverbs of frequency do the same with times. The grammar's postulates say which
operator is which. Names and sorts are rigid, and all worlds have the same individuals.

Events are first taken out, by `events`. If some event of a verb is left, as in *Ada sang loudly*,
then every use of that verb gets its event back, so that *Ada sang* can be seen to follow.
"""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.explain.models import generics, glosses, higher_order
from scopelab.explain.models.answerhood import Answerhood, embeds_a_question
from scopelab.explain.models.events import (
    Abbreviator,
    event_of,
    has_another_tense,
    in_tense,
    is_measure,
    is_nominal,
)
from scopelab.explain.models.higher_order import UntranslatableError, is_rigid, kind_of
from scopelab.explain.models.laws import CONCEPT_OF, VALUE_OF, of_access, of_concepts, of_numerals
from scopelab.explain.models.plurals import Plurals
from scopelab.explain.models.question import Access, Claim, Question, Verbs
from scopelab.explain.models.sum_ranges import with_listed_witnesses
from scopelab.explain.referents import is_verb
from scopelab.grammar.postulates import (
    CLAUSE,
    INDIVIDUAL,
    OWN_WORLDS,
    QUANTIFIER,
    TIMES,
    Definition,
    Operator,
    Postulates,
)
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_function
from scopelab.logic.names import uttered
from scopelab.logic.reduction import apply
from scopelab.logic.signature import (
    CONCEPT,
    EVENT,
    SUMS,
    TIME,
    WORLD,
    Parameter,
    Signature,
    abstracted,
    instance,
    is_sum,
    quantified,
    ranging,
    sets_of,
    so_many,
    type_of,
    variable_type,
)
from scopelab.logic.terms import App, Const, Lam, Term, call, operator, respelt, subterms

ACTUAL, NOW = Parameter("w0", None, WORLD), Parameter("t0", None, TIME)
MODAL = "R_modal"
_MOST_DEFINITIONS = 2_000

# A predicate, with the type of each argument.
_Frame = tuple[str, tuple[str, ...]]


class _Index(NamedTuple):
    world: Term = ACTUAL
    time: Term = NOW


class Worlds:
    """Translates the `formulas`, and parts of them. Raises `UntranslatableError` if it cannot.

    Worlds and times are added only if some formula needs them. `unexplained` are the operators
    of which the grammar says too little for that.
    """

    def __init__(self, formulas: Sequence[Term], postulates: Postulates) -> None:
        self.has_worlds = self.has_times = False
        self.generics: dict[App, None] = {}
        self.access: dict[str, Access] = {}
        self.unexplained: dict[str, None] = {}
        self.defined: dict[str, Term] = {}
        self._postulates = postulates
        self._numbers = count()
        self._unfolded = 0
        self._is_for_proof = False
        self._opaque: dict[str, str] = {}
        self._said = {operator(part) for formula in formulas for part in subterms(formula)}
        self._abbreviator = Abbreviator(postulates)
        self._endings = glosses.tense_endings(postulates)
        # If all is in the present, there is no need to say so.
        abbreviated = list(map(self._abbreviator.abbreviated, formulas))
        self._is_tensed = has_another_tense(abbreviated, postulates)
        self.plurals = Plurals(abbreviated)
        self.answerhood = Answerhood(formulas, postulates, self._abbreviator)
        self._kept: dict[_Frame, Const] = {}  # the verbs that keep their events
        self._also_plain: dict[_Frame, None] = {}
        self._translated = {formula: self._whole(formula) for formula in formulas}
        if self.has_worlds or self.has_times or self._kept:  # earlier atoms may lack an argument
            self.access.clear()
            self._translated = {formula: self._whole(formula) for formula in formulas}

    @property
    def verbs(self) -> Verbs:
        return Verbs(self._endings, {(name, len(types)) for name, types in self._also_plain})

    def signature(self) -> Signature:
        """That of the formulas, as they are translated."""
        return Signature(self._translated.values())

    def claim(self, formula: Term, reason: str = "", is_background: bool = False) -> Claim:
        """The claim that `formula` is true here and now."""
        translated = for_proof = self._translated.get(formula) or self._whole(formula)
        if self.unexplained or self.generics:
            self._is_for_proof = True
            for_proof = self._whole(formula)
            self._is_for_proof = False
        if self.plurals.has_sums:
            translated = with_listed_witnesses(translated)
        return Claim(translated, for_proof, reason, is_background)

    def law(self, formula: Term, reason: str) -> Claim:
        """The claim that an extensional `formula` is true in every world at every time."""
        translated = self._everywhere(self._simplified(formula))
        return Claim(translated, translated, reason, is_background=True)

    def question(self, claims: Sequence[Claim], distinct: Sequence[str] = ()) -> Question:
        """The `claims`, with the laws that their worlds, concepts and degrees must obey."""
        signature = Signature([claim.formula for claim in claims])
        laws = of_access(signature, self.access) + of_numerals(signature)
        if CONCEPT in signature.types:
            laws += of_concepts(signature, [type_of(part) for part in self._index(_Index())])
        for law in generics.contraries([term for term in self.generics if _is_closed(term)]):
            laws.append(self.claim(law, "contrary generics exclude each other", True))
        return Question([*claims, *laws], self.access, distinct, self.verbs)

    def _whole(self, formula: Term) -> Term:
        return self._formula(self._simplified(formula), _Index())

    def _simplified(self, formula: Term) -> Term:
        return self.plurals.simplified(self._abbreviator.abbreviated(formula))

    def _formula(self, term: Term, at: _Index) -> Term:
        if isinstance(term, Const):
            return self._with_its_event(term, (), at) or self._atom(term, (), at)
        name = operator(term)
        if not isinstance(term, App) or len(term.args) != op.ARITY.get(name, len(term.args)):
            raise UntranslatableError(term)
        if name == op.AND and not self._is_tensed and any(map(self._is_a_tense, term.args)):
            rest = [arg for arg in term.args if not self._is_a_tense(arg)]
            return self._formula(rest[0] if rest else term.args[0], at)
        if name == op.NOT or name in op.CONNECTIVES:
            return App(term.head, tuple([self._formula(arg, at) for arg in term.args]))
        if name == op.PRESUPPOSED:  # whether it is also granted is for an argument to say
            return self._formula(term.args[0], at)
        if name in op.QUESTIONS:
            raise UntranslatableError(term, "a question is neither true nor false")
        if name == op.AT_TIME and type_of(term.args[0]) == TIME:
            self.has_times = True
            return self._formula(term.args[-1], at._replace(time=term.args[0]))
        if name in op.BINDERS:
            return self._binder(term, at)
        if name in op.RELATIONS:
            first, second = [self._individual(arg, at) for arg in term.args]
            if type_of(first) != type_of(second):
                raise UntranslatableError(term)
            return App(term.head, (first, second))
        if name == op.NECESSARILY:
            self.has_worlds = True
            return self._everywhere(term.args[0])
        if name in (op.FUTURE, op.PERFECT):
            self.has_times, time = True, self._parameter(TIME)
            order = op.build(op.LESS, *((at.time, time) if name == op.FUTURE else (time, at.time)))
            return so_many("some", time, order, self._formula(term.args[0], at._replace(time=time)))
        if not name or name in op.ARITY or is_function(term):
            raise UntranslatableError(term)
        if embeds_a_question(term):
            return self._formula(self.answerhood.spelt_out(term), at)
        return self._predication(term, at)

    def _is_a_tense(self, term: Term) -> bool:
        is_one_place = isinstance(term, App) and len(term.args) == 1
        return is_one_place and operator(term) in self._endings and event_of(term) is not None

    def _everywhere(self, formula: Term) -> Term:
        at = _Index(self._parameter(WORLD), self._parameter(TIME))
        body = self._formula(formula, at)
        bound = [part for part in self._index(at) if part.key() in body.key()]
        return quantified(op.ALL, [part for part in bound if isinstance(part, Parameter)], body)

    def _binder(self, term: App, at: _Index) -> Term:
        sets = sets_of(term)
        number = term.args[: len(term.args) - len(sets)]
        numerals_wanted = 1 if operator(term) in op.COUNTING else 0
        if len(number) != numerals_wanted or (number and not number[0].key().isdecimal()):
            raise UntranslatableError(term)
        basic = higher_order.index_bound_by(sets) or variable_type(term)
        variable = self._parameter(basic)
        bodies = [self._set(binder, variable, at) for binder in sets]
        if basic != variable_type(term):
            return ranging(operator(term), basic, *number, *bodies)
        translated = App(term.head, (*number, *bodies))
        if operator(term) != op.GENERIC or self._is_for_proof:
            return translated
        self.generics[term] = None
        respect = self._parameter(generics.RESPECT)
        typical = op.build(generics.typical_name(term), variable, respect, *self._index(at))
        return generics.by_what_is_typical(translated, typical)

    def _set(self, binder: Lam, variable: Parameter, at: _Index) -> Lam:
        body = instance(binder, variable)
        if isinstance(body, Lam):  # a set of pairs
            return abstracted(variable, self._set(body, self._parameter("e"), at), binder.hint)
        return abstracted(variable, self._formula(body, at), binder.hint)

    def _individual(self, term: Term, at: _Index) -> Term:
        if isinstance(term, Const) and kind_of(term) == INDIVIDUAL:
            return term
        name = operator(term)
        if not isinstance(term, App) or len(term.args) != op.ARITY.get(name, len(term.args)):
            raise UntranslatableError(term)
        first = term.args[0]
        if name == op.IOTA and isinstance(first, Lam):
            variable = self._parameter(SUMS if is_sum(term) else "e")
            return App(term.head, (self._set(first, variable, at),))
        if name == op.UP and isinstance(first, Const):
            return call(CONCEPT_OF, self._individual(first, at))
        if name == op.DOWN and type_of(first) == CONCEPT:
            self.has_worlds = True
            return call(VALUE_OF, first, *self._index(at))
        if not is_function(term):
            raise UntranslatableError(term)
        if is_measure(term) and event_of(term) and term.args[1:]:
            raise UntranslatableError(term, "a comparison is made only for some time or place")
        args = [self._individual(arg, at) for arg in term.args]
        return call(term.head, *args, *(() if name == op.SUM else self._index(at)))

    def _atom(self, head: Const, args: Sequence[Term], at: _Index) -> Term:
        is_sort = len(args) == 1 and head.name in self._postulates.sorts.values()
        individuals = [self._individual(arg, at) for arg in args]
        if self._is_a_tense(call(head, *args)):
            return call(head, *individuals)  # an event has its tense in every world
        if op.PRIME in head.name:  # what is said of a concept is not what is said of its value
            self.has_worlds = True
            head = respelt(head, head.name.removesuffix(op.PRIME), head.word)
        return call(head, *individuals, *(() if is_sort else self._index(at)))

    def _predication(self, term: App, at: _Index) -> Term:
        assert isinstance(term.head, Const)
        name, kinds = glosses.stem_of(term), [kind_of(arg) for arg in term.args]
        event = event_of(term) if glosses.tense_as_verb(term.head) is not None else None
        definition = self._definition(name, kinds)
        if event and not definition:
            definition = self._definition(name, kinds[1:])
        if not definition and event:
            self._kept[_frame(term.head.name, term.args[1:])] = term.head
        elif not definition and (with_event := self._with_its_event(term.head, term.args, at)):
            return with_event
        if not definition and set(kinds) == {INDIVIDUAL}:
            return self._atom(term.head, term.args, at)
        for arg, kind in zip(term.args, kinds, strict=True):
            if kind == INDIVIDUAL and isinstance(arg, App) and not is_rigid(arg):
                return self._with_holder_fixed(term, arg, at)
        if definition:
            return self._defined(term, definition, at)
        logic = self._postulates.logic.operators.get(name, Operator())
        holders, clauses = higher_order.holders_and_clauses(term)
        holders = [self._individual(higher_order.inside_up(holder), at) for holder in holders]
        if logic.force and len(clauses) == 1 and QUANTIFIER not in kinds:
            said = self._operator(term.head.name, logic, holders, clauses[0], at)
        else:
            said = self._unexplained(term, logic, holders, clauses, at)
        if is_nominal(term.head) and holders:  # the rumour that Ada sang is a rumour
            return op.build(op.AND, self._formula(call(term.head, *holders), at), said)
        return said

    def _with_its_event(self, head: Const, args: Sequence[Term], at: _Index) -> Term | None:
        """sing-PAST(ada) as ∃e[sing(e, ada) ∧ past(e)], if some formula has events of singing."""
        name, ending = glosses.without_tense(head.name)
        if not self._kept or (frame := _frame(name, args)) not in self._kept:
            return None
        if is_nominal(head) and is_verb(self._kept[frame]):  # a cook need not cook
            return None
        event = self._parameter(EVENT)
        parts: list[Term] = [
            call(glosses.as_verb(respelt(head, name, head.word), ending), event, *args)
        ]
        if self._is_tensed:
            tenses = [tense for tense, known in self._endings.items() if known == ending]
            parts += [op.build(tense, event) for tense in tenses[:1]]
        else:
            self._also_plain[frame] = None
        return self._formula(quantified(op.EXISTS, [event], op.conjoin(parts)), at)

    def _defined(self, term: App, definition: Definition, at: _Index) -> Term:
        """Translate `term` by its `definition`, which takes on its tense or its event."""
        assert isinstance(term.head, Const)
        name, ending = glosses.split_name(term.head.name)
        self._unfolded += 1
        if self._unfolded > _MOST_DEFINITIONS:
            raise UntranslatableError(term, f"“{name}” is defined by itself")
        meaning = self.defined[name] = uttered(definition.meaning, name, term.head.word or 0)
        event, eventless = None, term
        if len(term.args) > len(definition.parameters):
            event, eventless = term.args[0], App(term.head, term.args[1:])
            ending += glosses.tense_as_verb(term.head) or glosses.PRESENT
        meaning = in_tense(meaning, ending, self._postulates, event, is_lexical=True)
        args = higher_order.as_parameters(eventless, definition.parameters)
        unfolded = self._formula(apply(meaning, args, Budget()), at)
        if event is None or event.key() in meaning.key():
            return unfolded
        # *Manage* is defined by its clause alone, but an easy managing is still an event.
        occurrence = self._abbreviator.as_one_predicate(term)
        head = term.head if occurrence is term else _occurrence(operator(occurrence))
        happens = self._atom(head, occurrence.args, at)
        return op.build(op.AND, happens, unfolded)

    def _definition(self, name: str, kinds: Sequence[str]) -> Definition | None:
        """The grammar's definition of `name`, if it fits arguments of these `kinds`.

        An individual counts as a quantifier only if there are worlds. So *Ada seeks Bruno* stays
        a plain relation, unless it is to be compared with *Ada seeks a unicorn*.
        """
        definition = self._postulates.logic.definitions.get(name)
        fits = definition and higher_order.can_fill(kinds, definition.parameters, self.has_worlds)
        return definition if fits else None

    def _with_holder_fixed(self, term: App, holder: App, at: _Index) -> Term:
        """Translate `term` with the `holder` picked out first, in the world `at` hand.

        If the king tries to sing, it is he who sings in those worlds, king there or not.
        """
        value = self._individual(holder, at)
        variable = self._parameter(SUMS if is_sum(value) else type_of(value))
        rest = self._formula(higher_order.with_value(term, holder, variable), at)
        return so_many("some", variable, op.build(op.EQUALS, variable, value), rest)

    def _operator(
        self, name: str, logic: Operator, holders: Sequence[Term], clause: Term, at: _Index
    ) -> Term:
        if logic.over == TIMES:
            self.has_times, time = True, self._parameter(TIME)
            return so_many(logic.force, time, None, self._formula(clause, at._replace(time=time)))
        self.has_worlds, world = True, self._parameter(WORLD)
        relation = f"R_{name}" if logic.over == OWN_WORLDS else MODAL
        is_by_event = bool(holders) and type_of(holders[0]) == EVENT
        if not (relation in self.access and self.access[relation].is_reflexive):
            stem, ending = glosses.split_name(name)
            said = self._as_said(stem) + ending
            self.access[relation] = Access(
                said, logic.is_veridical, logic.force == "no", is_by_event
            )
        owners = holders if logic.over == OWN_WORLDS else ()
        leads_there = op.build(relation, *owners, *self._index(at), world)
        body = self._formula(clause, at._replace(world=world))
        attitude = so_many(logic.force, world, leads_there, body)
        if any(map(is_sum, owners)):  # the law that some world is accessible is about atoms
            reached = at.world if logic.is_veridical else world
            access = op.build(relation, *owners, *self._index(at), reached)
            attitude = op.build(op.AND, quantified(op.EXISTS, [world], access), attitude)
        if not is_by_event:
            return attitude
        return op.build(op.AND, call(_occurrence(name), *holders, *self._index(at)), attitude)

    def _unexplained(
        self,
        term: App,
        logic: Operator,
        holders: Sequence[Term],
        clauses: Sequence[Term],
        at: _Index,
    ) -> Term:
        """Translate an operator whose logic the grammar does not give.

        A proof may assume nothing of it, so there it is an unanalysed predicate. A situation may
        take it in any way, so there it is treated like *think*.
        """
        name = operator(term).removesuffix(op.PRIME)
        self.unexplained[glosses.stem_of(term).removesuffix(op.PRIME)] = None
        parts = [self._formula(clause, at) for clause in clauses if logic.is_veridical]
        if self._is_for_proof:
            frame, individuals = higher_order.without_individuals(term)
            spelling = self._opaque.setdefault(frame.key(), higher_order.quoted(frame))
            return op.conjoin([*parts, op.build(spelling, *individuals, *self._index(at))])
        for place, clause in enumerate(clauses):
            numbered = name + (str(place + 1) if place else "")
            parts.append(self._operator(numbered, Operator("all", OWN_WORLDS), holders, clause, at))
        return op.conjoin(parts)

    def _as_said(self, name: str) -> str:
        """The sentence's word for an operator: *seek*, if *try* only comes from its definition."""
        sources = [word for word, meaning in self.defined.items() if f"({name} " in meaning.key()]
        return name if name in self._said or not sources else sources[0]

    def _index(self, at: _Index) -> list[Term]:
        """The world and the time of `at`, as far as predicates take them."""
        wanted = (self.has_worlds, self.has_times)
        return [part for part, is_wanted in zip(at, wanted, strict=True) if is_wanted]

    def _parameter(self, basic: str) -> Parameter:
        return Parameter(f"{{{next(self._numbers)}}}", None, basic)


def _frame(name: str, args: Sequence[Term]) -> _Frame:
    return name, tuple([type_of(arg) if kind_of(arg) == INDIVIDUAL else CLAUSE for arg in args])


def _occurrence(name: str) -> Const:
    return glosses.as_verb(Const(name + glosses.OCCURRENCE), glosses.PRESENT)


def _is_closed(term: Term) -> bool:
    """Whether `term` has no variable that the translation has taken from its binder."""
    return "{" not in term.key()
