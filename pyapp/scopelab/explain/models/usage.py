"""Which words the formulas say of the same things, and what fills each place of a relation.

In ∀x[student(x) → ∃y[poem(y) ∧ review(x, y)]], the first place of *review* is filled by something
that *student* is said of. That is a good guess at which situations will make sense.
"""

from collections.abc import Collection, Iterable

from scopelab.logic import operators as op
from scopelab.logic.signature import bodies_of, is_over_events, width_of
from scopelab.logic.terms import App, Const, Term, Var, operator

_Scope = tuple[set[str], ...]


class Usage:
    """How extensional formulas use the given `words`, which are nouns and names.

    A *thing* is a variable or a name, represented by the set of words that are said of it.
    `fillers` has, for a relation with its arity and a place, the things that stand there.
    """

    def __init__(self, formulas: Iterable[Term], words: Collection[str]) -> None:
        self.fillers: dict[tuple[str, int, int], list[set[str]]] = {}
        self._words = set(words)
        self._things: list[set[str]] = []
        self._events: set[int] = set()  # the `id` of each thing that is an event
        self._named: dict[str, set[str]] = {}
        self._equated: list[list[set[str]]] = []
        for formula in formulas:
            self._formula(formula, ())

    def together(self) -> dict[str, set[str]]:
        """For each word, those that may be true of the same individual."""
        groups = {word: {word} for word in self._words}
        for group in (*self._things, *[first | second for first, second in self._equated]):
            joined = {companion for word in group for companion in groups[word]}
            groups |= dict.fromkeys(joined, joined)
        return groups

    def _formula(self, term: Term, scope: _Scope) -> None:
        name = operator(term)
        if not isinstance(term, App):
            return
        if name in op.BINDERS:
            self._bind(term, scope)
        elif name in (op.NOT, op.PRESUPPOSED, *op.CONNECTIVES):
            for arg in term.args:
                self._formula(arg, scope)
        else:
            things = [self._thing(arg, scope) for arg in term.args]
            subjects = [thing for thing in things if id(thing) not in self._events]
            (subjects or things)[0].update({name} & self._words)
            if name == op.EQUALS:
                self._equated.append(things)
            for place, thing in enumerate(things):
                if id(thing) not in self._events:
                    self.fillers.setdefault((name, len(things), place), []).append(thing)

    def _bind(self, term: App, scope: _Scope) -> set[str]:
        things: list[set[str]] = [set() for _ in range(width_of(term))]
        self._things += things
        if is_over_events(term):
            self._events.update(map(id, things))
        for body in bodies_of(term):
            self._formula(body, (*things, *scope))
        return things[0]

    def _thing(self, term: Term, scope: _Scope) -> set[str]:
        if isinstance(term, Var):
            return scope[term.index]
        if isinstance(term, App) and operator(term) == op.IOTA:
            return self._bind(term, scope)
        if not isinstance(term, Const):
            return set()
        if term.name not in self._named:
            self._named[term.name] = {term.name} & self._words
            self._things.append(self._named[term.name])
        return self._named[term.name]
