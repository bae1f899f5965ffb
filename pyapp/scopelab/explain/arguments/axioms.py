"""Which of the grammar's axioms bear on an argument, and in which tenses.

An axiom is written without tense, and holds in each. If an argument has `eat-PAST(x, y)` and
`eat-PAST(x)`, then ∀x∀y[eat(x, y) → eat(x)] is used with that ending on both. In the same way an
axiom about *tall* and *short* holds of tall and short students.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.explain.models import glosses
from scopelab.explain.models.events import in_tense, map_atoms, with_verbs_marked
from scopelab.explain.vocabulary import Vocabulary
from scopelab.grammar.postulates import Axiom, Postulates
from scopelab.logic import operators as op
from scopelab.logic.names import uttered
from scopelab.logic.printer import show
from scopelab.logic.signature import (
    CONCEPT,
    EVENT,
    INDIVIDUAL,
    TIME,
    WORLD,
    Parameter,
    Signature,
    Symbol,
    body_of,
    instance,
    is_over_events,
)
from scopelab.logic.terms import App, Term, operator, subterms

# A predicate as the grammar has it, with the type of each argument after any event.
_Word: TypeAlias = tuple[str, tuple[str, ...]]


class Law(NamedTuple):
    """An axiom as it is used, and the `reason` that a proof gives for it."""

    formula: Term
    reason: str


class Axioms:
    """The axioms for an argument whose translated formulas have this `signature`."""

    def __init__(
        self, signature: Signature, postulates: Postulates, vocabulary: Vocabulary
    ) -> None:
        self._postulates = postulates
        self._vocabulary = vocabulary
        self._tenses = glosses.tense_endings(postulates)
        symbols = [symbol for symbol in signature.symbols if not symbol.is_name]
        self._of_events = {_word(symbol) for symbol in symbols if _has_an_event(symbol)}
        self._words = dict.fromkeys(map(_word, symbols))
        self._by_ending: dict[str, set[_Word]] = {glosses.PRESENT: set()}
        for symbol in symbols:
            is_tense = symbol.name in self._tenses and symbol.arguments == (EVENT,)
            ending = self._tenses[symbol.name] if is_tense else glosses.split_name(symbol.name)[1]
            self._by_ending.setdefault(ending, set()).add(_word(symbol))

    def laws(self) -> list[Law]:
        """An axiom about listed words is used only if the argument has all its predicates."""
        laws = []
        for axiom, formula in self._instances():
            used, reason = self._used_by(formula), f"The lexicon has {show(formula)}."
            if EVENT in Signature([formula]).types:
                if self._fits_the_events(axiom, formula):
                    laws.append(Law(with_verbs_marked(formula, self._tenses), reason))
                continue
            for ending, words in self._by_ending.items():
                is_general = not (axiom.stems or glosses.gloss_of(ending).noun)
                if is_general or used <= words | self._of_events:
                    tensed = in_tense(formula, ending, self._postulates, is_lexical=True)
                    laws.append(Law(tensed, reason))
        return list(dict.fromkeys(laws))

    def families(self) -> list[set[str]]:
        """The predicates of each axiom that would be used if there were no tenses."""
        instances = [(axiom, self._used_by(formula)) for axiom, formula in self._instances()]
        return [
            {name for name, _ in used}
            for axiom, used in instances
            if not axiom.is_of_events and (not axiom.stems or used <= self._words.keys())
        ]

    def _instances(self) -> Iterator[tuple[Axiom, Term]]:
        """Each axiom, with each of its words that the argument has in place of `$`."""
        words = list(dict.fromkeys([name for name, _ in self._words]))
        for axiom in self._postulates.logic.axioms:
            listed = [stem for stem in axiom.stems if stem.partition(" ")[0] in words]
            of_a_class = [word for word in words if self._is_in_a_class(word, axiom.stems)]
            formulas = [uttered(axiom.formula, stem, 0) for stem in (*listed, *of_a_class)]
            for formula in formulas if axiom.stems else [axiom.formula]:
                if axiom.is_of_events and (plain := _without_its_event(formula)):
                    yield Axiom(axiom.stems, plain), plain
                yield axiom, formula

    def _is_in_a_class(self, word: str, stems: Sequence[str]) -> bool:
        """Two classes with a space stand for the words in both. `not confuse` leaves one out."""
        if f"not {word}" in stems:
            return False
        classes = set(self._vocabulary.classes(word))
        return any([classes.issuperset(stem.split()) for stem in stems])

    def _used_by(self, formula: Term) -> set[_Word]:
        """The predicates of an axiom, but for sorts and tenses, which every argument has."""
        sorts = self._postulates.sorts.values()
        return {
            _word(symbol)
            for symbol in Signature([formula]).symbols
            if symbol.is_predicate and symbol.name not in sorts
            if not (symbol.name in self._tenses and symbol.arguments == (EVENT,))
        }

    def _fits_the_events(self, axiom: Axiom, formula: Term) -> bool:
        """For listed words, the argument must also have its tenses, and an event for one word."""
        used = self._used_by(formula)
        if not axiom.stems:
            return not (axiom.is_of_events and self._words.keys().isdisjoint(used))
        tenses = [
            self._tenses[name] for name in Signature([formula]).constants() if name in self._tenses
        ]
        has_all = self._words.keys() >= used and self._by_ending.keys() >= set(tenses)
        return has_all and not self._of_events.isdisjoint(used)


def _without_its_event(axiom: Term) -> Term | None:
    """∀e∀x∀y[eat(e, x, y) → eat(e, x)] as ∀x∀y[eat(x, y) → eat(x)], which follows from it.

    None unless the axiom leads from one atom about its only event to others that are asserted.
    """
    if not (isinstance(axiom, App) and operator(axiom) == op.ALL and is_over_events(axiom)):
        return None
    event = Parameter("{event}", None, EVENT)
    body = core = instance(axiom.args[0], event)
    while isinstance(core, App) and operator(core) == op.ALL:
        core = body_of(core.args[0])
    if not (isinstance(core, App) and operator(core) == op.IMPLIES):
        return None
    antecedent, consequent = core.args
    operators = {operator(part) for part in subterms(consequent)} & op.ARITY.keys()
    if operator(antecedent) in op.ARITY or not operators <= {op.AND, op.EXISTS}:
        return None

    def dropped(atom: App, _: bool) -> Term:
        return App(atom.head, atom.args[1:]) if atom.args[0] == event and atom.args[1:] else atom

    plain = map_atoms(body, dropped)
    return None if event in subterms(plain) or any(map(is_over_events, subterms(plain))) else plain


def _has_an_event(symbol: Symbol) -> bool:
    return symbol.arguments[:1] == (EVENT,)


def _word(symbol: Symbol) -> _Word:
    arguments = symbol.arguments[1:] if _has_an_event(symbol) else symbol.arguments
    types = [INDIVIDUAL if basic == CONCEPT else basic for basic in arguments]
    stem = glosses.split_name(symbol.name)[0]
    return stem, tuple([basic for basic in types if basic not in (WORLD, TIME)])
