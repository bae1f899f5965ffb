"""Takes the events out of a formula, since a sentence does not mention them.

An event's verb becomes a `Predicate`, with a tense and modifiers. An event that only serves to
date another becomes a clause, and so does one that is seen or heard:

    ∃e[sing(e, ada) ∧ past(e) ∧ loudly(e)]                     sing(ada), past, loudly(THE_EVENT)
    ∃e[sing(e, ada) ∧ ∃e1[swim(e1, bo) ∧ after(e, e1)]]        after(sing(ada), swim(bo))
    ∃e[sing(e, ada) ∧ ¬∃e1[swim(e1, bo) ∧ with(e, e1)]]        no-with(sing(ada), swim(bo))
    ∃e[sing(e, ada) ∧ ¬∃e1[swim(e1, bo) ∧ ¬before(e, e1)]]     all-before(sing(ada), swim(bo))
    ∃e[sing(e, ada) ∧ see(bo, e)]                              see(bo, sing(ada))
"""

from itertools import count

from scopelab.explain.paraphrase.atoms import (
    THE_EVENT,
    Predicate,
    affirmed,
    headed_by,
    mentions,
    without_arguments,
)
from scopelab.explain.paraphrase.wording import UnsayableError, Wording
from scopelab.explain.referents import PRESENT, binds_an_event, states_a_tense
from scopelab.logic import operators as op
from scopelab.logic.signature import instance, sets_of
from scopelab.logic.terms import (
    App,
    Free,
    Lam,
    Term,
    bound_at,
    map_subterms,
    operator,
    substitute,
    subterms,
)


def without_events(formula: Term, wording: Wording) -> Term:
    if not any(map(binds_an_event, subterms(formula))):
        return formula
    return _Remover(wording).removed(formula)


class _Remover:
    """Each binder is opened on the way down, so every term in hand is closed."""

    def __init__(self, wording: Wording) -> None:
        self._wording = wording
        self._numbers = count()

    def removed(self, term: Term) -> Term:
        if isinstance(term, Lam):
            variable = self._variable()
            body = self.removed(substitute(term.body, variable))
            return Lam(bound_at(body, variable, 0), term.hint)
        if not binds_an_event(term):
            return map_subterms(term, self.removed)
        group = _Group()
        self._gather(term, group)
        whole = self._said(group)
        for variable, binder in reversed(group.individuals):
            [scope] = sets_of(binder)
            whole = App(binder.head, (Lam(bound_at(whole, variable, 0), scope.hint),))
        return whole

    def _variable(self) -> Free:
        return Free(f"{{opened {next(self._numbers)}}}")

    def _gather(self, term: Term, group: "_Group") -> None:
        """Adds the conjuncts of `term` to the `group`, and those under any ∃ about its events."""
        for part in op.conjuncts(term):
            is_about_them = not group.events or group.events_in(part)
            if not (headed_by(part, op.EXISTS) and is_about_them):
                group.conditions.append(part)
                continue
            variable = self._variable()
            if binds_an_event(part):
                group.events.append(variable)
            else:
                group.individuals.append((variable, part))
            self._gather(instance(part.args[0], variable), group)

    def _said(self, group: "_Group") -> Term:
        """Each event is said once: where another predicate takes it, or else on its own."""
        taken = [event for part in group.conditions for event in group.objects_of(part)]
        if len(set(taken)) < len(taken):
            raise UnsayableError
        parts = []
        waiting = [event for event in group.events if event not in taken]
        for condition in group.conditions:
            subject = group.subject_of(condition)
            if subject is None:
                parts.append(self._with_clauses(condition, group))
            elif subject in waiting:
                waiting.remove(subject)
                parts.append(self._clause(subject, group))
        if set(group.said) != set(group.events):
            raise UnsayableError
        return op.conjoin(parts)

    def _clause(self, event: Term, group: "_Group") -> Term:
        group.said.append(event)
        conditions = group.about(event)
        tenses = [part for part in conditions if states_a_tense(part)]
        conditions = [part for part in conditions if part not in tenses]
        verb = conditions[0] if conditions else None
        if len(set(tenses)) > 1 or not isinstance(verb, App) or operator(verb) in op.ARITY:
            raise UnsayableError
        tense = operator(tenses[0]) if tenses else PRESENT
        bare = App(verb.head, verb.args[1:]) if verb.args[1:] else without_arguments(verb.head)
        core = self._with_clauses(bare, group)
        assert isinstance(core, App)
        modifiers, time_clauses = [], []
        for condition in conditions[1:]:
            if objects := group.objects_of(condition):
                time_clauses.append((operator(condition), self._clause(objects[0], group)))
            elif links := _links(condition, event):
                name, clause = _time_clause(condition, links)
                time_clauses.append((name, self.removed(clause)))
            else:
                modifiers.append(_replaced(self.removed(condition), event, THE_EVENT))
        whole = Predicate(core, tense, tuple(modifiers)).as_term()
        for name, clause in time_clauses:
            whole = op.build(name, whole, clause)
        return whole

    def _with_clauses(self, atom: Term, group: "_Group") -> Term:
        """`atom` with a clause for an event that it takes, as *see* does."""
        if not (isinstance(atom, App) and atom.args[-1] in group.events):
            return self.removed(atom)
        *individuals, event = atom.args
        if event in group.said or not self._wording.takes_events(operator(atom)):
            raise UnsayableError
        args = [self.removed(arg) for arg in individuals]
        return App(atom.head, (*args, self._clause(event, group)))


class _Group:
    """Some `events` and `individuals` whose ∃s stand together, and the `conditions` on them."""

    def __init__(self) -> None:
        self.events: list[Term] = []
        self.individuals: list[tuple[Free, App]] = []
        self.conditions: list[Term] = []
        self.said: list[Term] = []

    def events_in(self, term: Term) -> list[Term]:
        return [event for event in self.events if mentions(term, event)]

    def subject_of(self, condition: Term) -> Term | None:
        """The event that `condition` is said of, if any."""
        if isinstance(condition, App) and operator(condition) not in op.ARITY:
            return condition.args[0] if condition.args[0] in self.events else None
        events = self.events_in(condition)
        if len(events) > 1:
            raise UnsayableError
        return events[0] if events else None

    def objects_of(self, condition: Term) -> list[Term]:
        """The events among its later arguments."""
        is_atomic = isinstance(condition, App) and operator(condition) not in op.ARITY
        later = condition.args[1:] if isinstance(condition, App) and is_atomic else ()
        return [arg for arg in later if arg in self.events]

    def about(self, event: Term) -> list[Term]:
        return [part for part in self.conditions if self.subject_of(part) == event]


def _links(condition: Term, event: Term) -> list[Term]:
    """The conjuncts in `condition` that relate `event` to another, such as ¬before(e, e1)."""
    return [
        part
        for binder in filter(binds_an_event, subterms(condition))
        if isinstance(binder, App)
        for part in op.conjuncts(sets_of(binder)[0].body)
        if isinstance(atom := affirmed(part), App) and atom.args[0] == event and atom.loose
    ]


def _time_clause(condition: Term, links: list[Term]) -> tuple[str, Term]:
    """The name of the connective, and `condition` as a clause without its `links`."""
    relations = {(operator(affirmed(link)), operator(link) == op.NOT) for link in links}
    clause = affirmed(condition)
    negations = [part for part in subterms(clause) if headed_by(part, op.NOT) and part not in links]
    is_under_not = any([mentions(part, link) for part in negations for link in links])
    name, is_link_negated = relations.pop()
    if relations or is_under_not or (is_link_negated and clause is condition):
        raise UnsayableError
    if clause is not condition:
        name = f"all-{name}" if is_link_negated else f"no-{name}"
    return name, _without(clause, links)


def _without(term: Term, conjuncts: list[Term]) -> Term:
    if headed_by(term, op.AND):
        kept = [part for part in op.conjuncts(term) if part not in conjuncts]
        return op.conjoin([_without(part, conjuncts) for part in kept])
    return map_subterms(term, lambda part: _without(part, conjuncts))


def _replaced(term: Term, old: Term, new: Term) -> Term:
    return new if term == old else map_subterms(term, lambda part: _replaced(part, old, new))
