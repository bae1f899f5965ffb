"""Which meanings the words of a typed tree may have.

Labels are optional, and types alone decide how the nodes combine. But *reviewed* is also a passive
and *a* may mean nothing, so types alone would find a meaning for `[Ada [reviewed [a poem]]]`. Each
word therefore keeps only the entries that the grammar uses for it, once the phrases that have been
raised are put back.
"""

from collections.abc import Mapping
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.chart.pieces import largest_pieces
from scopelab.composition.denotations import Denotation
from scopelab.composition.repairs import PREDICATE
from scopelab.composition.trees import Node
from scopelab.grammar.lexicon import Match
from scopelab.logic import operators as op
from scopelab.logic.reduction import normalise
from scopelab.logic.signature import EVENT, ranging
from scopelab.logic.terms import Lam, Term, Var, call
from scopelab.logic.types import INDEX, Basic, E, Function, T, function, split
from scopelab.theories.lf.conventions import in_spoken_order
from scopelab.theories.lf.failure import begins_aloud
from scopelab.theories.lf.surface import best_edges
from scopelab.theories.lf.syntax import Constituent, Word
from scopelab.theories.lf.words import Recogniser

_PROPOSITION = Function(INDEX, T)
_OF_EVENTS = Function(Basic(EVENT), T)


class Attempt(NamedTuple):
    """The entries in the fewest phrases that cover the words. A sentence has no `pieces`."""

    pieces: int
    used: list[Match]


def best_attempt(
    tree: Node,
    matches: list[Match],
    recogniser: Recogniser,
    switches: Mapping[str, str],
    budget: Budget,
) -> Attempt:
    """With the subjects left in front, or else put back too. A word in no phrase keeps all."""
    orders = [
        tuple([leaf.position for leaf in in_spoken_order(tree, moves) if leaf.position is not None])
        for moves in (False, True)
    ]
    attempts = [
        _attempt(matches, order, recogniser, switches, budget) for order in dict.fromkeys(orders)
    ]
    pieces, used = min(attempts, key=lambda attempt: attempt.pieces)
    covered = {match.start for match in used}
    return Attempt(pieces, [each for each in matches if each in used or each.start not in covered])


def _attempt(
    matches: list[Match],
    order: tuple[int, ...],
    recogniser: Recogniser,
    switches: Mapping[str, str],
    budget: Budget,
) -> Attempt:
    places = {position: at for at, position in enumerate(order)}
    moved = {
        Match(places[each.start], places[each.start] + 1, each.entry): each for each in matches
    }
    chart = recogniser.chart(list(moved), len(order), switches, budget)
    roots = recogniser.roots(chart)
    pieces = (
        [roots]
        if roots
        else largest_pieces(chart, lambda item: (0, 0) if begins_aloud(item) else None)
    )
    used = []
    for items in pieces:
        fewest = min([len(item.label.gaps) for item in items])
        words = _words_in([item for item in items if len(item.label.gaps) == fewest])
        # Nothing before it in the tree calls for the *a* of *is a poem*, which means nothing.
        first = [word for word in words if word.match.start == items[0].start]
        if not roots and any([word.meaning for word in first]):
            words = [word for word in words if word.meaning or word not in first]
        used += [moved[word.match] for word in words]
    return Attempt(0 if roots else len(pieces), used)


def _words_in(items: list[Constituent]) -> list[Word]:
    pending, seen, words = list(items), set(items), []
    for item in pending:
        for step, daughters in best_edges(item):
            if isinstance(step, Word) and item.start < item.end:
                words.append(step)
            pending += [each for each in daughters if each not in seen]
            seen.update(daughters)
    return words


def for_verb_phrases(meaning: Denotation, budget: Budget) -> list[Denotation]:
    """In a tree whose subject has no trace, *not*, *and* or *loudly* goes with a verb phrase."""
    taken, result = split(meaning.type)
    if meaning.type == _OF_EVENTS:
        variants = _adverbs(meaning.term)
    elif taken and result == T and set(taken) <= {T, _PROPOSITION}:
        variants = [_on_predicates(meaning)]
    else:
        variants = []
    return [Denotation(normalise(term, budget), type_) for term, type_ in variants]


def _on_predicates(operator: Denotation) -> Denotation:
    """λp. ¬p as λP x. ¬P(x)"""
    taken, _ = split(operator.type)
    clauses: list[Term] = [call(Var(len(taken) - at), Var(0)) for at in range(len(taken))]
    arguments = [
        clause if type_ == T else op.build(op.UP, clause)
        for clause, type_ in zip(clauses, taken, strict=True)
    ]
    term: Term = Lam(call(operator.term, *arguments), "x")
    for _ in taken:
        term = Lam(term, "P")
    return Denotation(term, function(*[PREDICATE] * (len(taken) + 1)))


def _adverbs(adverb: Term) -> list[Denotation]:
    """λV x e. V(x, e) ∧ loudly(e); and for the last adverb, the same with ∃e."""
    events = Lam(op.build(op.AND, call(Var(2), Var(1), Var(0)), call(adverb, Var(0))), "e")
    verb = Function(E, _OF_EVENTS)
    return [
        Denotation(Lam(Lam(events), "V"), Function(verb, verb)),
        Denotation(Lam(Lam(ranging(op.EXISTS, EVENT, events)), "V"), Function(verb, PREDICATE)),
    ]
