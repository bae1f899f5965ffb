"""Who or what each predicate of a formula is said of, in terms of the sentence's words.

For *a man sings in Paris*, ∃x[man(x) ∧ ∃e[sing(e, x) ∧ in(e, paris)]] has three referents. The
variable x starts at *a* and has the head *man*; the event e has the head *sings*; and `paris` is
its own head. The predication `in` has the last two as its arguments.
"""

from collections.abc import Callable
from typing import NamedTuple

from scopelab.logic import operators as op
from scopelab.logic.signature import is_over_events
from scopelab.logic.sugar import size_of, star_of, sum_described
from scopelab.logic.terms import App, Const, Lam, Term, Var, basic_of, operator, subterms, word_of

TENSES = PAST, PRESENT, FUTURE = "past", "present", "future"
STATE = "be"  # be(e, φ): e is a state in which φ holds
NOTHING_BUT = "nothing_but"  # nothing_but(x, P): of the properties at issue, x has only P
_SHORT_FORMS: dict[str, Callable[[Term], object]] = {
    op.IOTA: sum_described,
    op.ALL: star_of,
    **dict.fromkeys(op.COUNTING, size_of),
}


class Referent:
    """What a name, a description or a bound variable stands for.

    `start` is the position of the name or determiner, and `head` is the name, noun or verb that
    the referent goes by. A description knows the `last` position of any word in it.
    """

    __slots__ = ("head", "is_event", "last", "start")

    def __init__(self, start: int | None, head: Const | None = None, is_event: bool = False):
        self.start = start
        self.head = head
        self.is_event = is_event
        self.last: int | None = None


class Predication(NamedTuple):
    """The `predicate` stems from the position `word`. An argument such as a clause is None.

    If it stands in the clause of another predicate, such as *think*, that is what it is `under`.
    """

    predicate: Const
    word: int
    arguments: tuple[Referent | None, ...]
    under: Const | None = None


def is_noun(constant: Const) -> bool:
    return "gender" in dict(constant.features)


def is_verb(word: Term) -> bool:
    return isinstance(word, Const) and "vform" in dict(word.features)


def binds_an_event(term: Term) -> bool:
    return operator(term) == op.EXISTS and is_over_events(term)


def is_tense(predicate: Const, arity: int) -> bool:
    """Not the noun *present*, nor the *past* of *walked past the house*."""
    return predicate.name in TENSES and arity == 1 and not is_noun(predicate)


def states_a_tense(term: Term) -> bool:
    return (
        isinstance(term, App)
        and isinstance(term.head, Const)
        and is_tense(term.head, len(term.args))
    )


def is_shown_whole(term: Term) -> bool:
    """Whether it is σx[φ], |X| = 3 or *boy(X). The quantifier that these hide is no phrase's."""
    recognised = _SHORT_FORMS.get(operator(term))
    return bool(recognised and recognised(term))


def is_relative_to_a_noun(term: Term) -> bool:
    """Whether `term` is an adjective with its noun as an argument: skilful(x, λy. surgeon(y))."""
    if not isinstance(term, App) or not isinstance(term.head, Const) or is_verb(term.head):
        return False
    last = term.args[-1]
    if term.head.name in op.ARITY or term.head.name == NOTHING_BUT or not isinstance(last, Lam):
        return False
    return any(
        [
            isinstance(part, App)
            and isinstance(part.head, Const)
            and is_noun(part.head)
            and part.args[0] == Var(0)
            for part in subterms(last.body)
        ]
    )


class Referents:
    """The `predications` of a formula from left to right, and its `bound` referents."""

    def __init__(self, formula: Term) -> None:
        self.predications: list[Predication] = []
        self.bound: list[Referent] = []
        self._under: Const | None = None
        self._identities: list[tuple[Referent, Referent]] = []
        self._visit(formula, ())
        for predicate, word, (subject, *_), _ in self.predications:
            if subject and _is_a_better_head(predicate, word, subject):
                subject.head = predicate
        # A description that takes scope is ∃x[x = ιy[…] ∧ …], and x goes by the noun of y.
        for variable, description in self._identities:
            variable.head, variable.last = description.head, description.last

    def _visit(self, term: Term, scope: tuple[Referent | None, ...]) -> Referent | None:
        """Notes all that is in `term`. Gives its referent, if it is no clause or property."""
        if isinstance(term, Var):
            return scope[term.index] if term.index < len(scope) else None
        if isinstance(term, Const):
            return None if term.word is None or basic_of(term) else Referent(term.word, term)
        if isinstance(term, Lam):
            self._visit(term.body, (None, *scope))
            return None
        assert isinstance(term, App)
        name = operator(term)
        if name in op.BINDERS or name == op.IOTA:
            return self._visit_binder(term, scope)
        head, place, under = term.head, len(self.predications), self._under
        if not isinstance(head, Const) or head.word is None or name in op.ARITY:
            first, *rest = [self._visit(arg, scope) for arg in term.args]
            if name == op.EQUALS and first and rest[0] and first.start == rest[0].start:
                self._identities.append((first, rest[0]))
            return None
        self._under = head
        arguments = tuple([self._visit(arg, scope) for arg in term.args])
        self._under = under
        self.predications.insert(place, Predication(head, head.word, arguments, under))
        return None

    def _visit_binder(self, term: App, scope: tuple[Referent | None, ...]) -> Referent | None:
        referent = Referent(word_of(term), is_event=binds_an_event(term))
        self.bound.append(referent)
        place = len(self.predications)
        for arg in term.args:
            if isinstance(arg, Lam):
                self._visit(arg.body, (referent, *scope))
        if operator(term) != op.IOTA:
            return None
        referent.last = max([said.word for said in self.predications[place:]], default=None)
        return referent


def _is_a_better_head(predicate: Const, word: int, subject: Referent) -> bool:
    """An event goes by its first predicate, and an individual by its first noun.

    If the lexicon does not tell nouns apart, the first predicate after the determiner will do.
    """
    if subject.head is None:
        return subject.is_event or word >= (subject.start or 0)
    if subject.is_event or word < (subject.start or 0):
        return False
    if is_noun(predicate) != is_noun(subject.head):
        return is_noun(predicate) and subject.head.word != subject.start
    return word < (subject.head.word or 0)
