"""Formulas without the events that say nothing but a tense, and with adjectives tied to nouns.

An event matters only if something more is said of it. Otherwise it is the plain predicate in its
tense, which is far easier to reason with and to read:

    ∃e[sing(e, ada) ∧ present(e)]                   sing(ada)
    ∃e[sing(e, ada) ∧ past(e)]                      sing-PAST(ada)
    ∃e[be(e, senator(ada)) ∧ past(e)]               senator-PAST(ada)
    ∃e[be(e, senator(ada)) ∧ past(e) ∧ in(e, rome)] ∃e[senator(e, ada) ∧ past(e) ∧ in(e, rome)]
    ∃e[be(e, deg_tall(ada) > 180) ∧ past(e)]        deg_tall-PAST(ada) > 180
    skilful(ada, λy. surgeon(y))                    skilful-surgeon(ada)

If one formula has `sing-PAST(ada)` and another keeps an event of singing, `worlds` gives the first
its event back. So nothing is lost.
"""

from collections.abc import Callable, Container, Sequence
from functools import partial
from itertools import count

from scopelab.explain.models import glosses, higher_order
from scopelab.explain.models.higher_order import kind_of
from scopelab.explain.referents import is_verb
from scopelab.grammar.postulates import CLAUSE, INDIVIDUAL, TIMES, WORLDS, Operator, Postulates
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_function
from scopelab.logic.signature import (
    EVENT,
    Parameter,
    abstracted,
    instance,
    is_over_events,
    range_of,
    type_of,
)
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Typed,
    Var,
    basic_of,
    bound_at,
    map_subterms,
    operator,
    respelt,
    subterms,
    word_of,
)


class Abbreviator:
    """Formulas that are to be compared must go through the same one, which names the predicates."""

    def __init__(self, postulates: Postulates) -> None:
        self._postulates = postulates
        self._logic = postulates.logic
        self._endings = glosses.tense_endings(postulates)
        self._numbers = count()
        self._names: dict[str, str] = {}

    def abbreviated(self, formula: Term) -> Term:
        """`formula` itself, if it has no event, no past and no adjective with a noun."""
        formula = _with_nouns_as_properties(formula)
        return self._term(formula) if any(map(self._is_affected, subterms(formula))) else formula

    def as_one_predicate(self, atom: App) -> App:
        """`skilful(x, λy. friend(y, ada))` as `skilful-friend(x, ada)`."""
        assert isinstance(atom.head, Const)
        name, tense = glosses.without_tense(atom.head.name)
        inner = [arg for arg in atom.args if kind_of(arg) != INDIVIDUAL]
        if not inner:
            return atom
        frame, mentioned = higher_order.without_individuals(op.build(name, *inner))
        if frame.key() not in self._names:
            spelling = "-".join([name, *higher_order.predicates_in(inner)])
            spellings = (f"{spelling}-{number}" for number in count(2))
            while spelling in self._names.values() or spelling == name:
                spelling = next(spellings)
            self._names[frame.key()] = spelling
        head = respelt(atom.head, self._names[frame.key()] + tense, atom.head.word)
        return App(head, (*[arg for arg in atom.args if arg not in inner], *mentioned))

    def _is_affected(self, term: Term) -> bool:
        return is_over_events(term) or bool(self._operator(term).time) or self._is_relative(term)

    def _operator(self, term: Term) -> Operator:
        return self._logic.operators.get(glosses.stem_of(term), Operator())

    def _term(self, term: Term) -> Term:
        if isinstance(term, Lam):
            variable = Free(f"{{a{next(self._numbers)}}}")
            return Lam(bound_at(self._term(instance(term, variable)), variable, 0), term.hint)
        if not isinstance(term, App):
            return term
        first, last = term.args[0], term.args[-1]
        if operator(term) == op.EXISTS and is_over_events(term) and self._endings:
            return self._event(term)
        if (time := self._operator(term).time) and list(map(kind_of, term.args)) == [CLAUSE]:
            return self._term(in_tense(first, glosses.ENDINGS[time], self._postulates))
        if operator(term) in op.BINDERS:
            return App(term.head, tuple([self._set(arg, range_of(term)) for arg in term.args]))
        if not self._is_relative(term):
            return map_subterms(term, self._term)
        individuals = [self._term(arg) for arg in term.args[:-1]]
        definition = self._logic.definitions.get(glosses.stem_of(term))
        if definition and definition.parameters == (INDIVIDUAL,):  # so it ignores its noun
            return App(term.head, tuple(individuals))
        return self.as_one_predicate(App(term.head, (*individuals, self._term(_kind_in(last)))))

    def _set(self, binder: Term, basic: str) -> Term:
        if not isinstance(binder, Lam):
            return binder
        variable = self._parameter(basic)
        return abstracted(variable, self._term(instance(binder, variable)), binder.hint)

    def _event(self, term: App) -> Term:
        binder, event = term.args[0], self._parameter(EVENT)
        if not isinstance(binder, Lam):
            return term
        body = instance(binder, event)
        said = _conditions_on(event, body)
        tenses = [part for part in said if operator(part) in self._endings and _only(part, event)]
        verb = _verb_among([part for part in said if part not in tenses], event)
        tense = self._endings[operator(tenses[0])] if tenses else glosses.PRESENT
        is_alone = len(said) == 2 and len(tenses) == 1
        if verb and is_alone and not self._needs_its_event(verb):
            plain = self._said_of(verb, tense, None)
            return self._term(_replaced(body, {verb: plain, tenses[0]: None}) or plain)
        if verb:
            body = _replaced(body, {verb: self._said_of(verb, tense, event)}) or body
        return App(term.head, (abstracted(event, self._term(body), binder.hint),))

    def _said_of(self, verb: App, tense: str, event: Parameter | None) -> Term:
        """What the `verb` says of its `event`, or else in its `tense`."""
        assert isinstance(verb.head, Const)
        arguments = verb.args[1:]
        if self._operator(verb).is_state and list(map(kind_of, arguments)) == [CLAUSE]:
            return in_tense(arguments[0], tense, self._postulates, event)
        head = glosses.as_verb(verb.head, tense)
        if event:
            return App(head, verb.args)
        if arguments:
            return App(glosses.with_ending(head, tense), arguments)
        return Typed(head.name + tense, head.word, "t", head.features)

    def _needs_its_event(self, verb: App) -> bool:
        """Whether the event is also another argument, or the grammar's definition speaks of it."""
        definition = self._logic.definitions.get(operator(verb))
        meaning = definition.meaning if definition else None
        is_defined_so = isinstance(meaning, Lam) and op.EVENT_NAME.fullmatch(meaning.hint)
        return bool(is_defined_so) or verb.key().count(verb.args[0].key()) > 1

    def _is_relative(self, term: Term) -> bool:
        """Whether `term` is an adjective with its noun, and the grammar says no more of it."""
        if not (isinstance(term, App) and isinstance(term.args[-1], Lam) and term.args[1:]):
            return False
        stem = glosses.stem_of(term)
        definition = self._logic.definitions.get(stem)
        if not stem or stem in op.ARITY or (definition and len(definition.parameters) > 1):
            return False
        return _says_a_noun(term.args[-1].body, 0) and not is_verb(term.head)

    def _parameter(self, basic: str) -> Parameter:
        return Parameter(f"{{a{next(self._numbers)}}}", None, basic)


def in_tense(
    formula: Term,
    ending: str,
    postulates: Postulates,
    event: Term | None = None,
    is_lexical: bool = False,
) -> Term:
    """`formula` with the `ending` on each predicate that has no tense of its own.

    With an `event`, those that are asserted are said of it instead. A sort has no tense, and a
    description keeps its own. If the formula `is_lexical`, as a definition is, the ending also
    reaches a clause that must be true: to have killed is to have caused to have died.
    """

    def measured(side: Term, state: Term | None) -> Term:
        if not (isinstance(side, App) and isinstance(side.head, Const) and is_measure(side)):
            return side
        if state:
            return App(side.head, (state, *side.args))
        return App(glosses.with_ending(side.head, glosses.gloss_of(ending).tense), side.args)

    def walk(term: Term, state: Term | None) -> Term:
        name = operator(term)
        if is_over_events(term) or name == op.IOTA:
            return term
        if name in op.RELATIONS:
            return map_subterms(term, lambda side: measured(side, state))
        if name in (op.AND, op.OR, op.EXISTS) or not name:
            return map_subterms(term, lambda part: walk(part, state))
        assert isinstance(term, App)
        assert isinstance(term.head, Const)
        logic = postulates.logic.operators.get(glosses.stem_of(term), Operator())
        has_no_holder = all([kind_of(arg) == CLAUSE for arg in term.args])
        # In a definition, a modal's clause may be a mere variable.
        if name in op.ARITY or has_no_holder or (is_lexical and logic.over in (WORLDS, TIMES)):
            return map_subterms(term, lambda part: walk(part, None))
        if len(term.args) == 1 and name in postulates.sorts.values():
            return term
        args = list(term.args)
        if is_lexical and logic.is_veridical:
            args = [walk(arg, None) if kind_of(arg) == CLAUSE else arg for arg in args]
        if state:
            return App(glosses.as_verb(term.head, ending), (state, *args))
        return App(glosses.with_ending(term.head, ending), tuple(args))

    return walk(formula, event) if ending or event else formula


def has_another_tense(formulas: Sequence[Term], postulates: Postulates) -> bool:
    """Whether anything in these abbreviated `formulas` is past or future."""
    endings = glosses.tense_endings(postulates)
    parts = [part for formula in formulas for part in subterms(formula) if isinstance(part, Const)]
    if any([glosses.gloss_of(part.name).tense for part in parts]):
        return True
    with_events = [formula for formula in formulas if any(map(is_over_events, subterms(formula)))]
    atoms = [pair for formula in with_events for pair in atoms_in(formula)]
    return any([is_of_an_event and endings.get(operator(atom)) for atom, is_of_an_event in atoms])


def event_of(atom: Term) -> Term | None:
    """The event that an atom with no loose variable is said of, if it is said of one."""
    first = atom.args[0] if isinstance(atom, App) else None
    return first if isinstance(first, Const) and type_of(first) == EVENT else None


def with_verbs_marked(axiom: Term, tenses: Container[str]) -> Term:
    """`axiom` with all that it says of its events marked as verbs, so that they keep events."""

    def marked(atom: App, is_of_an_event: bool) -> Term:
        assert isinstance(atom.head, Const)
        if not is_of_an_event or atom.head.name in tenses:
            return atom
        return App(glosses.as_verb(atom.head, glosses.PRESENT), atom.args)

    return map_atoms(axiom, marked)


def map_atoms(formula: Term, change: Callable[[App, bool], Term]) -> Term:
    """`formula` with each atom changed, given whether its first argument is an event variable."""

    def walk(term: Term, events: tuple[bool, ...], binds_an_event: bool = False) -> Term:
        if isinstance(term, Lam):
            return map_subterms(term, lambda body: walk(body, (binds_an_event, *events)))
        term = map_subterms(term, partial(walk, events=events, binds_an_event=is_over_events(term)))
        if not isinstance(term, App) or operator(term) in ("", *op.ARITY) or is_function(term):
            return term
        first = term.args[0]
        return change(term, isinstance(first, Var) and events[first.index])

    return walk(formula, ())


def atoms_in(formula: Term) -> list[tuple[App, bool]]:
    """Each atom, and whether its first argument is an event variable."""
    atoms: list[tuple[App, bool]] = []

    def noted(atom: App, is_of_an_event: bool) -> Term:
        atoms.append((atom, is_of_an_event))
        return atom

    map_atoms(formula, noted)
    return atoms


def is_measure(term: Term) -> bool:
    """Whether `term` is a degree, or a function such as *deg_tall* that gives one."""
    return basic_of(term) == "d" and operator(term) not in op.ARITY


def is_nominal(word: Term) -> bool:
    return isinstance(word, Const) and "num" in dict(word.features) and not is_verb(word)


def _with_nouns_as_properties(formula: Term) -> Term:
    """`tall(x, poet) ∧ poet(x)` with λy. poet(y) for the first *poet*, which looks like a name."""
    atoms = [part for part in subterms(formula) if isinstance(part, App)]
    nouns = {(operator(atom), word_of(atom)) for atom in atoms if is_nominal(atom.head)}

    def is_a_noun(arg: Term) -> bool:
        return isinstance(arg, Const) and (arg.name, arg.word) in nouns

    def expanded(atom: App, _: bool) -> Term:
        *rest, last = atom.args
        return App(atom.head, (*rest, Lam(App(last, (Var(0),)), "y"))) if is_a_noun(last) else atom

    has_any = any([is_a_noun(atom.args[-1]) for atom in atoms])
    return map_atoms(formula, expanded) if has_any else formula


def _kind_in(noun: Term) -> Term:
    """A noun without its further adjectives, since a big red car is big as a car."""
    assert isinstance(noun, Lam)

    def is_an_adjective(part: Term) -> bool:
        if not (isinstance(part, App) and part.args[0] == Var(0)) or operator(part) in op.ARITY:
            return False
        has_no_object = all([isinstance(arg, Lam) for arg in part.args[1:]])
        return has_no_object and not (is_nominal(part.head) or is_verb(part.head))

    parts = op.conjuncts(noun.body)
    has_a_head = any([isinstance(part, App) and is_nominal(part.head) for part in parts])
    rest = [part for part in parts if not is_an_adjective(part)]
    return Lam(op.conjoin(rest), noun.hint) if has_a_head else noun


def _says_a_noun(term: Term, variable: int) -> bool:
    """Whether some noun in `term` is said of the variable with that index."""
    if isinstance(term, Lam):
        return _says_a_noun(term.body, variable + 1)
    if not isinstance(term, App):
        return False
    if is_nominal(term.head) and term.args[0] == Var(variable):
        return True
    return any([_says_a_noun(arg, variable) for arg in term.args])


def _conditions_on(event: Parameter, formula: Term) -> list[Term]:
    """The conjuncts that mention the `event`, also those under another ∃."""
    if event.name not in formula.key():
        return []
    if isinstance(formula, Lam):
        return _conditions_on(event, formula.body)
    if isinstance(formula, App) and operator(formula) in (op.AND, op.EXISTS):
        return [part for arg in formula.args for part in _conditions_on(event, arg)]
    return [formula]


def _only(atom: Term, event: Term) -> bool:
    return isinstance(atom, App) and atom.args == (event,)


def _verb_among(conditions: list[Term], event: Term) -> App | None:
    atoms = [
        part
        for part in conditions
        if isinstance(part, App) and part.args[0] == event and operator(part) not in op.ARITY
    ]
    verbs = [atom for atom in atoms if is_verb(atom.head)]
    return next(iter(verbs or atoms), None)


def _replaced(formula: Term, changes: dict[Term, Term | None]) -> Term | None:
    """`formula` with some of its conjuncts changed. One that is changed to None is left out."""
    if formula in changes:
        return changes[formula]
    if isinstance(formula, Lam):
        body = _replaced(formula.body, changes)
        return body and Lam(body, formula.hint)
    if not (isinstance(formula, App) and operator(formula) in (op.AND, op.EXISTS)):
        return formula
    parts = [part for arg in formula.args if (part := _replaced(arg, changes))]
    if len(parts) == len(formula.args):
        return App(formula.head, tuple(parts))
    return parts[0] if parts else None
