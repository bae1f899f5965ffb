"""Why a formula is true or false in a situation, in words, down to the facts that settle it.

>>> from scopelab.logic.reader import read_term
>>> facts = [("cat", ("a",)), ("cat", ("b",)), ("purr", ("a",))]
>>> formula = read_term("∀x[cat(x) → purr(x)]")
>>> why(formula, Situation(("a", "b"), {}, facts), None, Budget())
'∀x fails for b: cat(b) is true, but purr(b) is false'

With a vocabulary, that ends *b is a cat, but b does not purr*.
"""

from contextlib import suppress

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.explain.models.situation import Situation, UnsettledError
from scopelab.explain.pictures import called_in
from scopelab.explain.vocabulary import Vocabulary
from scopelab.logic import operators as op
from scopelab.logic.printer import show
from scopelab.logic.signature import body_of, is_sum, width_of
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, shift, substitute

_MOST_CASES = 3
_MOST_DEPTH = 3  # of quantifiers
_MOST_CHARACTERS = 420
_Given = tuple[str, ...]


def why(formula: Term, situation: Situation, vocabulary: Vocabulary | None, budget: Budget) -> str:
    """A clause, with no full stop, about a first-order `formula`. Empty if there is no telling."""
    with suppress(LimitError, UnsettledError):
        for depth in range(_MOST_DEPTH, 0, -1):
            account = _Account(situation, vocabulary, budget, depth).of(formula, ())
            if account.startswith(f"{show(formula)} is "):
                break  # that is no reason
            if len(account) <= _MOST_CHARACTERS:
                return account
    return ""


class _Account:
    """Beyond `depth` quantifiers, a part is only said to be true or false."""

    def __init__(
        self, situation: Situation, vocabulary: Vocabulary | None, budget: Budget, depth: int
    ) -> None:
        self._situation = situation
        self._vocabulary = vocabulary
        self._budget = budget
        self._depth = depth

    def of(self, term: Term, given: _Given) -> str:
        name = operator(term)
        if not isinstance(term, App) or name not in op.ARITY:
            return self._fact(term, given)
        if name == op.NOT and operator(term.args[0]) in (*op.BINDERS, *op.CONNECTIVES):
            return f"{self.of(term.args[0], given)}, and the ¬ reverses that"
        if name in (op.NOT, op.PRESUPPOSED):
            return self.of(term.args[0], given)
        if name in op.CONNECTIVES:
            return self._connective(term, given)
        if len(given) < self._depth and name in op.BINDERS and width_of(term) == 1:
            if name in op.QUANTIFIERS:
                return self._quantifier(term, given)
            if name in (*op.PROPORTIONAL, *op.COUNTING, op.MORE):
                return self._count(term, given)
        return self._stated(term, given)

    def _is_true(self, term: Term, given: _Given) -> bool:
        return self._situation.is_true(term, self._budget, given)

    def _connective(self, term: App, given: _Given) -> str:
        name, value = operator(term), self._is_true(term, given)
        left, right = term.args
        if name in (op.AND, op.OR):
            parts = op.operands(term, name)
            if value == (name == op.OR):  # one part settles it
                parts = [part for part in parts if self._is_true(part, given) == value][:1]
            return listed([self.of(part, given) for part in parts], "and")
        if name == op.IMPLIES and not self._is_true(left, given):
            return f"{self.of(left, given)}, which is enough to make the → true"
        return f"{self.of(left, given)}{' and' if value else ', but'} {self.of(right, given)}"

    def _quantifier(self, term: App, given: _Given) -> str:
        binder, is_universal = term.args[0], operator(term) == op.ALL
        assert isinstance(binder, Lam)
        sign, body = operator(term) + binder.hint, binder.body
        values = list(self._situation.values(term, self._budget, given))
        for value in values:
            if self._is_true(body, (value, *given)) != is_universal:
                verb = "fails for" if is_universal else "is met by"
                return f"{sign} {verb} {self._called(value)}: {self.of(body, (value, *given))}"
        # Those that are not even cats say nothing about *every cat* or *some cat*.
        joint = op.IMPLIES if is_universal else op.AND
        if isinstance(body, App) and operator(body) == joint:
            restrictor, body = body.args
            values = [value for value in values if self._is_true(restrictor, (value, *given))]
            if not values:
                unmet = self._shown(substitute(restrictor, Const(binder.hint)), given)
                vacuous = f", so nothing can count against {sign}" if is_universal else ""
                return f"no {binder.hint} makes {unmet} true{vacuous}"
        cases = [
            f"for {self._called(value)}, {self.of(body, (value, *given))}"
            for value in values[:_MOST_CASES]
        ]
        if len(values) > _MOST_CASES:
            cases.append("and so on")
        verdict = f"{sign} holds in each case" if is_universal else f"nothing meets {sign}"
        return f"{verdict} ({'; '.join(cases)})"

    def _count(self, term: App, given: _Given) -> str:
        first, second = self._situation.tally(term, self._budget, given)
        scope = term.args[-1]
        assert isinstance(scope, Lam)
        restricted, said = [
            self._shown(substitute(body_of(part), Const(scope.hint)), given)
            for part in term.args[-2:]
        ]
        if restricted == said:
            return f"{restricted} holds of {first}"
        among = "" if operator(term) == op.MORE else " of those"
        return f"{restricted} holds of {first}, and {said} of {second}{among}"

    def _fact(self, atom: Term, given: _Given) -> str:
        """In English, if the lexicon has the word and its arguments are plain individuals."""
        words, name = self._vocabulary, operator(atom)
        for place, arg in enumerate(atom.args if isinstance(atom, App) else ()):
            if isinstance(arg, App) and operator(arg) == op.IOTA and not is_sum(arg):
                assert isinstance(atom, App)
                return self._described(atom, place, arg.args[0], given)
        if not (words and isinstance(atom, App) and words.classes(name)):
            return self._stated(atom, given)
        if not all([isinstance(arg, Var | Const) for arg in atom.args]):
            return self._stated(atom, given)
        members = [given[arg.index] if isinstance(arg, Var) else arg.key() for arg in atom.args]
        if any([op.SUM in member or member in self._situation.types for member in members]):
            return self._stated(atom, given)
        subject, *objects = map(self._called, members)
        return f"{subject} {words.predicate(name, objects, False, not self._is_true(atom, given))}"

    def _described(self, atom: App, place: int, description: Term, given: _Given) -> str:
        """An `atom` that has *the so-and-so* in that `place`."""
        shown = self._shown(atom.args[place], given)
        those = self._situation.extension(description, self._budget, given)
        if (count := self._situation.size(those)) != 1:
            return f"{shown} picks out nothing, as its description holds of {count}"
        args = [shift(arg, 1) for arg in atom.args]
        args[place] = Var(0)
        said = self._fact(App(atom.head, tuple(args)), (those[0], *given))
        return f"{shown} is {self._called(those[0])}, and {said}"

    def _stated(self, term: Term, given: _Given) -> str:
        return f"{self._shown(term, given)} is {str(self._is_true(term, given)).lower()}"

    def _shown(self, term: Term, given: _Given) -> str:
        for value in given:
            term = substitute(term, Const(self._called(value)))
        return show(term)

    def _called(self, individual: str) -> str:
        if self._vocabulary is None:
            return individual
        bearers = {bearer: name for name, bearer in self._situation.names.items()}
        return called_in(self._vocabulary, bearers.get(individual, individual))
