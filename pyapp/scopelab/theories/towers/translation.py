"""From a reduced computation to first-order logic, much as a DRS is translated (section 4)."""

from scopelab.base.limits import Budget
from scopelab.logic import operators as op
from scopelab.logic.disjunctions import identified
from scopelab.logic.reduction import apply
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Typed,
    Var,
    basic_of,
    operator,
    shift,
    substitute,
    word_of,
)
from scopelab.theories.towers.registers import registers
from scopelab.theories.towers.state_set import is_set, then, unchain


def translate(term: Term) -> Term:
    """Referents are existential, but in an antecedent they are universal over the conditional."""
    if isinstance(term, Lam):
        return Lam(translate(term.body), term.hint)
    if not isinstance(term, App):
        return term
    name, first = operator(term), term.args[0]
    if name in (op.UNIT, op.HOLDS):
        return translate(first)
    if name == op.REFERENT:
        return _quantified(op.EXISTS, term, translate(first))
    if name == op.GIVEN:
        word, conditions = word_of(term), []
        while isinstance(term, App) and operator(term) == op.GIVEN:
            conditions.append(translate(term.args[0]))
            term = term.args[1]
        return _both(Const(op.AND, word), _in_word_order(conditions), translate(term))
    if name in op.DETERMINERS and name != op.MORE:
        term = _with_restrictor_in_scope(term)
    if name == op.IMPLIES and is_set(first):
        return _conditional(term)
    if term.depth == 2:
        return term
    *others, last = [translate(arg) for arg in term.args]
    if name == op.AND:
        return _both(term.head, others[0], last)
    if name == op.OR:
        return App(
            term.head, tuple([_without_stand_in(arg, word_of(term)) for arg in (*others, last)])
        )
    return _with_a_scope(App(term.head, (*others, last)))


def _with_a_scope(formula: App) -> App:
    """*There are two students in Paris* says that two students in Paris are students."""
    if operator(formula) not in op.DETERMINERS or operator(formula) == op.MORE:
        return formula
    restrictor, scope = formula.args[-2:]
    if not (isinstance(restrictor, Lam) and isinstance(scope, Lam) and _is_trivial(scope.body)):
        return formula
    body, depth = restrictor.body, 0
    while isinstance(body, App) and operator(body) == op.EXISTS and isinstance(body.args[0], Lam):
        body, depth = body.args[0].body, depth + 1
    nouns = [
        part for part in op.conjuncts(body) if isinstance(part, App) and part.args == (Var(depth),)
    ]
    noun = Lam(shift(nouns[0], -depth), scope.hint) if nouns else restrictor
    return App(formula.head, (*formula.args[:-1], noun))


def _quantified(quantifier: str, referent: App, scope: Term) -> Term:
    """∃ or ∀ for a referent, of its type and from its word."""
    basic, word = basic_of(referent), word_of(referent)
    head = Typed(quantifier, word, basic) if basic.isalnum() else Const(quantifier, word)
    return App(head, (scope,))


def _without_stand_in(disjunct: Term, word: int | None) -> Term:
    """∃y[goat(y) ∧ x = y] as goat(x), if it was the *or* at `word` that equated the two."""
    if not (isinstance(disjunct, App) and operator(disjunct) == op.EXISTS):
        return disjunct
    binder = disjunct.args[0]
    *conditions, last = op.conjuncts(binder.body if isinstance(binder, Lam) else binder)
    if conditions and word is not None and word_of(last) == word and (value := identified(last)):
        return substitute(op.conjoin(conditions), value)
    return disjunct


def _both(conjunction: Term, first: Term, second: Term) -> Term:
    if _is_trivial(first) or _is_trivial(second):
        return second if _is_trivial(first) else first
    return App(conjunction, (first, second))


def _is_trivial(formula: Term) -> bool:
    """x = x, which is all that *there is* says."""
    if not (isinstance(formula, App) and operator(formula) == op.EQUALS):
        return False
    return isinstance(formula.args[0], Var | Free) and formula.args[0] == formula.args[1]


def _with_restrictor_in_scope(term: App) -> App:
    """A donkey pronoun under *most* has the weak reading: the restrictor is said again."""
    *number, restrictor, scope = term.args
    if not (isinstance(restrictor, Lam) and isinstance(scope, Lam) and is_set(restrictor.body)):
        return term
    referents = {
        word_of(link) for link in unchain(restrictor.body)[0] if operator(link) == op.REFERENT
    }
    if not any(pronoun.antecedent in referents for pronoun in registers(scope)):
        return term
    body = scope.body
    both = then(
        restrictor.body,
        lambda value, new: op.build(op.UNIT, op.build(op.AND, value, shift(body, new))),
    )
    return App(term.head, (*number, restrictor, Lam(both, scope.hint)))


def _conditional(term: App) -> Term:
    links, value = unchain(term.args[0])
    referents: list[tuple[App, str]] = []
    conditions: list[Term] = []
    for link in links:
        first = link.args[0]
        if isinstance(first, Lam):
            referents.append((link, first.hint))
            conditions = [shift(condition, 1) for condition in conditions]
        else:
            conditions.append(translate(first))
    consequent = shift(translate(term.args[1]), len(referents))
    whole: Term = App(term.head, (_in_word_order([*conditions, translate(value)]), consequent))
    for referent, hint in reversed(referents):
        whole = _quantified(op.ALL, referent, Lam(whole, hint))
    return whole


def _in_word_order(conditions: list[Term]) -> Term:
    """Conditions pile up in the order of evaluation, but read best in the sentence's order."""
    conditions = [part for part in conditions if not _is_trivial(part)] or conditions
    parts = [part for condition in conditions for part in op.conjuncts(condition)]
    # Coordinated modifiers each repeat the noun, as in *old and famous student*.
    by_word = {(part, word_of(part)): part for part in parts}
    distinct = list(by_word.values()) if len(parts) > 3 else parts
    if len(conditions) == 1 and len(distinct) == len(parts):
        return conditions[0]
    return op.conjoin(sorted(distinct, key=lambda part: word_of(part) or 0))


def outline(term: Term, budget: Budget) -> Term:
    """The translation, but with each indefinite where it was evaluated, restrictor apart."""
    if isinstance(term, Lam):
        return Lam(outline(term.body, budget), term.hint)
    if not isinstance(term, App):
        return term
    if operator(term) == op.HOLDS:
        return outline(term.args[0], budget)
    if not is_set(term):
        args = [outline(arg, budget) for arg in term.args]
        if operator(term) == op.AND:
            return _both(term.head, *args)
        return _with_a_scope(App(term.head, tuple(args)))

    # A restrictor's own referents stay accessible after it, which only names can show.
    events: list[tuple[int | None, Term]] = []
    while operator(term) != op.UNIT:
        assert isinstance(term, App)
        word, first = word_of(term), term.args[0]
        if isinstance(first, Lam):
            events.append((word, Lam(Free(first.hint), first.hint)))
            term = apply(first, (Free(first.hint, word),), budget)
        else:
            events.append((word, outline(first, budget)))
            term = term.args[1]
    assert isinstance(term, App)
    return _nest(events, outline(term.args[0], budget))


def _nest(events: list[tuple[int | None, Term]], value: Term) -> Term:
    """What lies between a referent and its word's next condition is its restrictor."""
    if not events:
        return value
    (word, first), rest = events[0], events[1:]
    if not isinstance(first, Lam):
        return _both(Const(op.AND), first, _nest(rest, value))
    end = next((index for index, event in enumerate(rest) if event[0] == word), None)
    if end is None or isinstance(rest[end][1], Lam):
        body = _nest(rest, value)
    else:
        restrictor = _nest(rest[:end], rest[end][1])
        body = _both(Const(op.AND, word), restrictor, _nest(rest[end + 1 :], value))
    return op.build(op.EXISTS, Lam(shift(body, 1), first.hint), word=word)
