"""Why a sentence has no tree: a construction that is not covered, agreement, or just its pieces."""

from collections.abc import Mapping

from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.chart.pieces import largest_pieces
from scopelab.figures.shapes import Figure, Proof, Proofs, Text
from scopelab.grammar.category_tips import named_category
from scopelab.grammar.lexicon import Match
from scopelab.grammar.problems import Problem, not_covered
from scopelab.grammar.tokenizer import Sentence
from scopelab.theories.lf.surface import Surfaces
from scopelab.theories.lf.syntax import Constituent, Forest
from scopelab.theories.lf.words import Recogniser


def begins_aloud(item: Constituent) -> bool:
    """*Ada likes* is a relative clause only if one looks for a silent pronoun before it."""
    return not all([daughters and daughters[0].label.side for _, _, daughters in item.edges])


def _pieces_of(chart: Forest) -> list[list[Constituent]]:
    """The fewest phrases that cover the words. One with a gap is no phrase by itself."""

    def awkwardness(item: Constituent) -> tuple[int, int] | None:
        """*A poem* is called a DP sooner than a predicate, in which *a* would mean nothing."""
        daughters = item.edges[0][2]
        is_plain = len(daughters) != 1 and all([each.label.type for each in daughters])
        return (int(not is_plain), 0) if begins_aloud(item) and not item.label.gaps else None

    return largest_pieces(chart, awkwardness)


def no_tree(
    recogniser: Recogniser,
    chart: Forest,
    matches: list[Match],
    sentence: Sentence,
    switches: Mapping[str, str],
    budget: Budget,
) -> Problem:
    """The words are ruled out if they fail only in the features of agreement."""
    pieces = [items[0] for items in _pieces_of(chart)]
    names = [piece.label.category.name for piece in pieces]
    cited = [
        f"“{sentence.phrase(piece.start, piece.end)}” ({name})"
        for piece, name in zip(pieces, names, strict=True)
    ]
    if len(cited) > 1:
        summary = f"The largest pieces are {listed(cited, 'and')}."
    else:
        summary = f"{cited[0]} is not a sentence."
    proofs = [
        Proof(sentence.runs(piece.start, piece.end), (Text((named_category(name),)),))
        for piece, name in zip(pieces, names, strict=True)
    ]
    figure = Figure(Proofs(tuple(proofs)), summary)
    if sentence.text.rstrip().endswith("?"):
        return Problem(
            "no-parse", f"The rules give no tree for this question. {summary}", (), figure
        )
    for feature in sorted(recogniser.fragment.agreement):
        if recogniser.roots(recogniser.chart(matches, chart.length, switches, budget, [feature])):
            message = (
                f"The words do not agree: they would have a tree but for the feature “{feature}”."
            )
            return Problem("no-parse", message, (), figure, is_ruled_out=True)
    return Problem("no-parse", f"The rules give no tree for these words. {summary}", (), figure)


def uncovered(
    recogniser: Recogniser,
    sentence: Sentence,
    switches: Mapping[str, str],
    budget: Budget,
) -> Problem | None:
    """The refusal, if the sentence would have a tree with the sketch of some construction."""
    sketches = recogniser.lexicon.sketches(sentence, ())
    matches = recogniser.lexicon.look_up(sentence, switches)
    constructions = list(dict.fromkeys([match.entry.construction for match in sketches]))
    for tried in [*[[each] for each in constructions], constructions]:
        added = [match for match in sketches if match.entry.construction in tried]
        chart = recogniser.chart([*matches, *added], len(sentence.words), switches, budget)
        if added and (roots := recogniser.roots(chart)):
            used = [part.word.match for part in Surfaces(roots).nth(0).parts() if part.word]
            uses = [
                (entry.construction, start, end) for start, end, entry in used if entry.construction
            ]
            return not_covered(sentence, uses) if uses else None
    return None
