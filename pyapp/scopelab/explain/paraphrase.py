"""A reading in English that has no other reading.

Operators are said widest first, and each reaches to the end of the sentence or of its brackets.
A quantifier stands in its clause only if nothing else there could take scope over it.
"""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from scopelab.base.text import subscripted
from scopelab.explain.plain_form import plain_form, takes_a_property
from scopelab.explain.vocabulary import (
    ADJECTIVE,
    NOUN,
    PREPOSITION,
    RELATIONAL,
    Vocabulary,
    with_article,
)
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause, is_opaque
from scopelab.logic.signature import number_of
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Var,
    map_subterms,
    occurrences,
    operator,
    shift,
    substitute,
    subterms,
)

_NUMERALS = "zero one two three four five six seven eight nine ten eleven twelve"
_AUXILIARIES = ("must", "can", "could", "may", "might", "should", "would")
_OPERATORS = {
    **{op.NOT: "it is not true that", op.NECESSARILY: "it is necessary that"},
    **{op.FUTURE: "it will be true that", op.PERFECT: "it has been true that"},
    **{"seem": "it seems that", "can": "it is possible that"},
}
_ANYONE = Const("someone or other")


class _UnsayableError(Exception):
    """The term is no formula, or has a form that English has not."""


class _Variable(Free):
    """`mention` is how it is referred to, once its noun is known."""

    __slots__ = ("letter", "mention")

    def __init__(self, number: int, letter: str) -> None:
        super().__init__(f"{{{number}}}")
        self.letter = subscripted(letter)
        self.mention = ""


class _Noun(NamedTuple):
    """A noun with its simple modifiers, and the conditions that are left over."""

    singular: str
    plural: str
    rest: list[Term]


def paraphrase(formula: Term, vocabulary: Vocabulary) -> str | None:
    try:
        text = _Teller(_tidied(plain_form(formula), vocabulary), vocabulary).whole()
    except _UnsayableError:
        return None
    start = len(text) - len(text.lstrip("("))
    return f"{text[:start]}{text[start].upper()}{text[start + 1 :]}."


def _tidied(term: Term, vocabulary: Vocabulary) -> Term:
    """Conditions leave an ∃ that is not about them, and a hidden ∃ is hidden again."""
    term = map_subterms(term, lambda part: _tidied(part, vocabulary))
    if not (
        isinstance(term, App) and operator(term) == op.EXISTS and isinstance(term.args[0], Lam)
    ):
        return term
    body = term.args[0].body
    if (
        isinstance(body, App)
        and body.depth == 2
        and len(body.args) > 1
        and occurrences(body, 0) == 1
    ):
        if vocabulary.kind(operator(body), len(body.args)) != RELATIONAL:
            return substitute(body, _ANYONE)
        if body.args[1] == Var(0):
            return shift(App(body.head, body.args[:1]), -1)
    inside = [part for part in op.conjuncts(body) if occurrences(part, 0)]
    outside = [shift(part, -1) for part in op.conjuncts(body) if not occurrences(part, 0)]
    if not (inside and outside):
        return term
    return op.conjoin([*outside, App(term.head, (Lam(op.conjoin(inside), term.args[0].hint),))])


def _unique(term: Term, variable: _Variable) -> Term | None:
    """φ(x), if `term` is ∀y[φ(y) ↔ y = x], as in Montague's *the*."""
    if isinstance(term, App) and operator(term) == op.ALL and isinstance(term.args[0], Lam):
        body = term.args[0].body
        if (
            isinstance(body, App)
            and operator(body) == op.IFF
            and body.args[1] == op.build(op.EQUALS, Var(0), variable)
        ):
            return substitute(body.args[0], variable)
    return None


def _outscopes(term: Term) -> bool:
    """Whether there is an operator under the quantifier `term`."""
    parts = list(subterms(term))[1:]
    return any(
        [
            is_opaque(one) or operator(one) in (op.NOT, op.IMPLIES, op.OR, op.ALL, *op.DETERMINERS)
            for one in parts
        ]
    )


def _mentions(term: Term, variable: _Variable) -> int:
    return len([part for part in subterms(term) if part is variable])


def _is_atom(term: Term) -> bool:
    name = operator(term)
    is_predicate = name and (name == op.EQUALS or name not in op.ARITY)
    return isinstance(term, App) and bool(is_predicate) and not is_opaque(term)


class _Teller:
    def __init__(self, formula: Term, vocabulary: Vocabulary) -> None:
        self._formula = formula
        self._words = vocabulary
        self._variables = 0
        self._uses = Counter(map(operator, subterms(formula)))

    def whole(self) -> str:
        return self.clause(self._formula, is_widest=True)

    def clause(self, term: Term, is_widest: bool = False) -> str:
        if (simple := self._simple(term)) is not None:
            return simple
        if isinstance(term, Const):
            return f"“{term.name}” is true"
        if not isinstance(term, App) or not (name := operator(term)):
            raise _UnsayableError
        first = term.args[0]
        if name == op.NOT and isinstance(first, App) and operator(first) == op.EXISTS:
            return self._existential(first, "no")
        if name == op.EXISTS:
            determiner = "one particular" * _outscopes(term) if is_widest else "at least one"
            return self._existential(term, determiner, is_widest)
        if name == op.ALL:
            return self._universal(term)
        if name in op.DETERMINERS:
            return self._determiner(term)
        if name in op.CONNECTIVES:
            return self._connected(term, is_widest)
        return self._opaque(term)

    def _closed(self, term: Term) -> str:
        """In brackets, unless it is plain where it ends."""
        return self._simple(term) or f"({self.clause(term)})"

    def _last(self, term: Term) -> str:
        """After an operator, whose reach over *and* must be plain."""
        parts = op.conjuncts(term)
        if len(parts) == 1 or self._one_subject(parts):
            return self.clause(term)
        return f"both {self.clause(term)}" if len(parts) == 2 else self._closed(term)

    def _one_subject(self, parts: list[Term]) -> str | None:
        """*The guard stands and is in the building.*"""
        atoms = [part for part in parts if isinstance(part, App) and _is_atom(part)]
        if len(atoms) < len(parts) or len({atom.args[0] for atom in atoms}) > 1:
            return None
        subject = atoms[0].args[0]
        if any([subject in atom.args[1:] for atom in atoms]):
            return None
        predicates = [self._atom(atom, {subject: ("", False)}, False) for atom in atoms]
        return f"{self._individual(subject)} {' and '.join(predicates)}"

    def _connected(self, term: App, is_widest: bool) -> str:
        name, (left, right) = operator(term), term.args
        if name == op.IMPLIES:
            condition = self.clause(left)
            condition = f"({condition})" if ", then " in condition else condition
            return f"if {condition}, then {self._last(right)}"
        if name == op.IFF:
            return f"{self._closed(left)} just in case {self._closed(right)}"
        if name == op.OR:
            return f"either {self._closed(left)} or {self._closed(right)}"
        if shared := self._one_subject(op.conjuncts(term)):
            return shared
        *others, last = sorted(op.conjuncts(term), key=lambda part: self._simple(part) is None)
        return " and ".join([*map(self._closed, others), self.clause(last, is_widest)])

    def _existential(self, term: App, determiner: str, is_widest: bool = False) -> str:
        variable, body = self._opened(term.args[0])
        conditions = op.conjuncts(body)
        if determiner != "no" and (unique := _unique(conditions[0], variable)):
            noun = self._lettered(self._noun(variable, op.conjuncts(unique)), variable)
            rest = f", and {self.clause(op.conjoin(conditions[1:]))}" if conditions[1:] else ""
            return f"there is exactly one {noun.singular}{self._proviso(noun)}{rest}"
        noun = self._noun(variable, conditions)
        # After *a voter in the city*, a relative clause could go with either noun.
        noun = self._noun(variable, conditions, has_phrases=not noun.rest)
        relatives = [self._simple(part, variable) for part in noun.rest]
        if not relatives or (all(relatives) and " of " not in noun.singular):
            rest = " and".join([f" that {one}" for one in relatives])
        elif is_widest:
            noun, rest = self._lettered(noun, variable), ", and "
            rest += self.clause(op.conjoin(noun.rest), is_widest)
        else:
            noun, rest = self._lettered(noun, variable), " such that "
            rest += self._last(op.conjoin(noun.rest))
        phrase = f"{determiner} {noun.singular}" if determiner else with_article(noun.singular)
        return f"there is {phrase}{rest}"

    def _universal(self, term: Term) -> str:
        variables = []
        while isinstance(term, App) and operator(term) == op.ALL:
            variable, term = self._opened(term.args[0])
            variables.append(variable)
        conditions = []
        if isinstance(term, App) and operator(term) == op.IMPLIES:
            conditions, term = op.conjuncts(term.args[0]), term.args[1]
        phrases = []
        # In *every relative of a city*, the city must be introduced first.
        for variable in sorted(variables, key=lambda one: self._head(one, conditions) is None):
            noun = self._lettered(self._noun(variable, conditions), variable)
            phrases.append(f"every {noun.singular}")
            conditions = noun.rest
        if conditions:
            term = op.build(op.IMPLIES, op.conjoin(conditions), term)
        return f"for {' and '.join(phrases)}, {self._last(term)}"

    def _determiner(self, term: App) -> str:
        variable, restrictor = self._opened(term.args[-2])
        noun = self._lettered(self._noun(variable, op.conjuncts(restrictor)), variable)
        phrase = self._counted(term, noun) + self._proviso(noun)
        return f"for {phrase}, {self._last(self._opened(term.args[-1], variable)[1])}"

    def _proviso(self, noun: _Noun) -> str:
        return f" (counting one only if {self._last(op.conjoin(noun.rest))})" if noun.rest else ""

    def _counted(self, term: App, noun: _Noun) -> str:
        name = operator(term)
        if name not in op.COUNTING:
            return f"{name} {noun.plural}"
        number = number_of(term)
        numeral = _NUMERALS.split()[number] if number <= 12 else number
        return f"{name.replace('_', ' ')} {numeral} {noun.singular if number == 1 else noun.plural}"

    def _opaque(self, term: App) -> str:
        name, (*persons, content) = operator(term), term.args
        if name == "because" and len(persons) == 1:
            return f"{self._closed(persons[0])}, and the reason is that {self._last(content)}"
        if (
            len(persons) == 1 and isinstance(persons[0], Lam) and not is_clause(content)
        ):  # an adverb
            done = self._last(substitute(persons[0].body, content))
            return f"{self._individual(content)} does this {name}: {done}"
        if any(map(is_clause, persons)):
            raise _UnsayableError
        if not persons:
            frame = f"it {name} be true" if name in _AUXILIARIES else f"it is {name} true"
            frame = f"it is {name}" if name in ("likely", "certain") else frame
            return f"{_OPERATORS.get(name, f'{frame} that')} {self._last(content)}"
        subject, *objects = map(self._individual, persons)
        start = " ".join([subject, self._words.form(name, "third").removesuffix(" to"), *objects])
        if not isinstance(content, Lam):
            return f"{start} this: {self._last(content)}"
        if not takes_a_property(content):
            raise _UnsayableError
        return f"{start} {self._notional(substitute(content.body, Const('{P}')))}"

    def _notional(self, term: Term) -> str:
        """What is sought, *de dicto*."""
        if isinstance(term, App) and operator(term) == "{P}":
            return f"{self._individual(term.args[0])}, whichever that may be"
        if isinstance(term, App) and operator(term) == op.EXISTS:
            variable, body = self._opened(term.args[0])
            noun = self._noun(variable, op.conjuncts(body))
            if list(map(operator, noun.rest)) == ["{P}"]:
                return f"{with_article(noun.singular)}, but no particular one"
        return f"this: {self._last(term)}"

    def _simple(self, term: Term, gap: _Variable | None = None) -> str | None:
        """One verb, with a negation or one quantifier. With a `gap`, what follows *that*."""
        if gap and _mentions(term, gap) != 1:
            return None
        phrases: dict[Term, tuple[str, bool]] = {gap: ("", False)} if gap else {}
        is_negated = isinstance(term, App) and operator(term) == op.NOT
        if isinstance(term, App) and is_negated:
            term = term.args[0]
        if isinstance(term, App) and not is_negated and operator(term) in (op.ALL, *op.DETERMINERS):
            variable, restrictor = self._opened(term.args[operator(term) in op.COUNTING])
            if operator(term) != op.ALL:
                scope = self._opened(term.args[-1], variable)[1]
            elif isinstance(restrictor, App) and operator(restrictor) == op.IMPLIES:
                restrictor, scope = restrictor.args
            else:
                return None
            if (
                not _is_atom(scope)
                or _mentions(scope, variable) != 1
                or (gap and _mentions(restrictor, gap))
            ):
                return None
            noun = self._noun(variable, op.conjuncts(restrictor))
            if noun.rest:
                return None
            phrase = (
                f"every {noun.singular}" if operator(term) == op.ALL else self._counted(term, noun)
            )
            phrases[variable], term = (phrase, not phrase.endswith(f" {noun.singular}")), scope
        if not (isinstance(term, App) and _is_atom(term)) or not set(phrases) <= set(term.args):
            return None
        return self._atom(term, phrases, is_negated)

    def _atom(self, term: App, phrases: Mapping[Term, tuple[str, bool]], is_negated: bool) -> str:
        (subject, is_plural), *objects = [
            phrases.get(arg) or (self._individual(arg), False) for arg in term.args
        ]
        if operator(term) == "{P}":
            return f"{subject} {'are' if is_plural else 'is'} {'not ' * is_negated}obtained".strip()
        rest = self._words.predicate(
            operator(term), [text for text, _ in objects], is_plural, is_negated
        )
        return f"{subject} {rest}".strip()

    def _individual(self, term: Term) -> str:
        if isinstance(term, _Variable):
            return term.mention
        if isinstance(term, Const):
            return self._words.name(term.name)
        if not (isinstance(term, App) and operator(term) == op.IOTA):
            raise _UnsayableError
        variable, body = self._opened(term.args[0])
        noun = self._noun(variable, op.conjuncts(body))
        if not noun.rest:
            return f"the {noun.singular}"
        noun = self._lettered(noun, variable)
        return f"the only {noun.singular}{self._proviso(noun)}"

    def _opened(self, binder: Term, variable: _Variable | None = None) -> tuple[_Variable, Term]:
        if not isinstance(binder, Lam):
            raise _UnsayableError
        self._variables += 1
        variable = variable or _Variable(self._variables, binder.hint)
        return variable, substitute(binder.body, variable)

    def _kind(self, term: Term, variable: _Variable) -> str:
        """Of an atom that has `variable` as its subject, and otherwise only what has been named."""
        if not (isinstance(term, App) and _is_atom(term) and term.args[0] is variable):
            return ""
        others = [part for arg in term.args[1:] for part in subterms(arg)]
        if any(
            [isinstance(one, _Variable) and (one is variable or not one.mention) for one in others]
        ):
            return ""
        return self._words.kind(operator(term), len(term.args))

    def _head(self, variable: _Variable, conditions: list[Term]) -> Term | None:
        return next(
            (one for one in conditions if self._kind(one, variable) in (NOUN, RELATIONAL)), None
        )

    def _noun(self, variable: _Variable, conditions: list[Term], has_phrases: bool = True) -> _Noun:
        head = self._head(variable, conditions)
        name = operator(head) if head else "individual"
        before, rest = [], []
        after: list[str] = []
        for one in conditions:
            kind = self._kind(one, variable)
            if kind == ADJECTIVE:
                before.append(self._words.form(operator(one), "singular"))
            elif isinstance(one, App) and (
                (kind == PREPOSITION and has_phrases) or (one is head and kind == RELATIONAL)
            ):
                word = "of" if one is head else self._words.form(operator(one), "singular")
                after.insert(
                    0 if one is head else len(after), f"{word} {self._individual(one.args[1])}"
                )
            elif one is not head:
                rest.append(one)
        singular, plural = self._words.form(name, "singular"), self._words.form(name, "plural")
        variable.mention = f"the {singular}" if self._uses[name] == 1 else variable.letter
        singular, plural = [" ".join([*before, one, *after]) for one in (singular, plural)]
        return _Noun(singular, plural, rest)

    def _lettered(self, noun: _Noun, variable: _Variable) -> _Noun:
        """A noun that is used twice cannot tell its referents apart, so they get letters."""
        if variable.mention != variable.letter:
            return noun
        return _Noun(
            f"{noun.singular} {variable.letter}", f"{noun.plural} {variable.letter}", noun.rest
        )
