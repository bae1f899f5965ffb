"""Says why a sentence has no parse: the largest pieces, and two that would not combine."""

from itertools import pairwise
from typing import TypeAlias

from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.chart.forest import Chart, Item
from scopelab.chart.pieces import largest_pieces
from scopelab.figures.shapes import Figure, Proof, Proofs
from scopelab.grammar.categories import (
    Atom,
    Category,
    atoms,
    bottom,
    levels,
    map_parts,
    show_category,
)
from scopelab.grammar.problems import Problem, Suspect
from scopelab.grammar.tokenizer import Sentence
from scopelab.theories.towers.combination import awaits_restrictor, combinations
from scopelab.theories.towers.drawing import draw_category
from scopelab.theories.towers.lowering import S, gaps, is_atom, saturated
from scopelab.theories.towers.normal_form import RAISED
from scopelab.theories.towers.signs import Clauses, Sign, Source

_Item: TypeAlias = Item[Sign, Source]


def explain_failure(
    chart: Chart[Sign, Source],
    sentence: Sentence,
    hidden: frozenset[str],
    clauses: Clauses,
    budget: Budget,
) -> Problem:
    def if_tensed(item: _Item) -> tuple[int, int, int] | None:
        made = saturated(bottom(item.label.category))
        is_untensed = is_atom(made, S) and not clauses.is_sentence(made) and item.edges[0][2]
        return None if is_untensed else _awkwardness(item)

    # *Every student sing* is an infinitival clause, but is more likely a fault of agreement.
    cells = largest_pieces(chart, if_tensed)
    if not _feature_clash(cells, budget):
        cells = largest_pieces(chart, _awkwardness)
    pieces = [cell[0] for cell in cells]

    def named(item: _Item, hide: frozenset[str] = hidden) -> str:
        category = show_category(_locally(item.label.category), hide)
        return f"“{sentence.phrase(item.start, item.end)}” ({category})"

    if len(pieces) == 1:
        culprits = pieces
        is_clause = is_atom(bottom(pieces[0].label.category), S)
        shown = named(pieces[0], frozenset() if is_clause else hidden)
        message = f"{shown} is not a whole sentence{'' if is_clause else ' (S)'}."
    elif clash := _feature_clash(cells, budget):
        place, left, right, features = clash
        culprits = pieces[place : place + 2] = [left, right]
        hidden -= set(features)
        message = f"{named(left, hidden)} and {named(right, hidden)} disagree in "
        message += f"{listed(features, 'and')}."
    else:
        widest = max(pairwise(pieces), key=lambda pair: pair[1].end - pair[0].start)
        culprits = list(widest)
        message = f"{named(culprits[0])} does not combine with {named(culprits[1])}."
    summary = f"The largest pieces are {listed([named(piece) for piece in pieces], 'and')}."
    proofs = [
        Proof(sentence.runs(piece.start, piece.end), (draw_category(piece.label.category, hidden),))
        for piece in pieces
    ]
    return Problem(
        "no-parse",
        f"{message} {summary}" if len(pieces) > 2 else message,
        tuple(Suspect(*sentence.offsets(one.start, one.end)) for one in culprits),
        Figure(Proofs(tuple(proofs)), summary),
    )


def _locally(category: Category) -> Category:
    """What a tower acts as. A determiner's bottom alone would mislead, so it stays whole."""
    return category if awaits_restrictor(category) else bottom(category)


def _awkwardness(item: _Item) -> tuple[int, int, int]:
    """A reader expects ordinary constituents, not what composition and raising make."""
    category = item.label.category
    return item.label.history.last == RAISED, gaps(bottom(category)), len(levels(category))


def _feature_clash(
    cells: list[list[_Item]], budget: Budget
) -> tuple[int, _Item, _Item, list[str]] | None:
    """Neighbours that would combine but for their features, with the features at fault."""
    for place, (lefts, rights) in enumerate(pairwise(cells)):
        for left in lefts[:4]:
            for right in rights[:4]:
                first, second = left.label.category, right.label.renamed
                if any(combinations(first, second, budget)):
                    continue
                values = {pair for atom in atoms(first) for pair in atom.features}
                at_fault = [
                    feature
                    for feature in sorted({feature for feature, _ in values})
                    if any(combinations(_without(feature, first), second, budget))
                ]
                if at_fault:
                    return place, left, right, at_fault
    return None


def _without(feature: str, category: Category) -> Category:
    if isinstance(category, Atom):
        return category._replace(features=tuple(p for p in category.features if p[0] != feature))
    return map_parts(category, lambda part: _without(feature, part))
