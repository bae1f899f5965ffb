"""Says which hierarchy has no tree for a sentence, and for syntax what its largest pieces are."""

from collections.abc import Container, Sequence

from scopelab.base.limits import Budget
from scopelab.base.text import Run, listed
from scopelab.figures.shapes import Figure, Proof, Proofs, Text
from scopelab.grammar.categories import show_category
from scopelab.grammar.problems import Problem
from scopelab.grammar.tokenizer import Sentence
from scopelab.theories.autolexical.hierarchies import SYNTAX, Rule
from scopelab.theories.autolexical.left_corner import Forest
from scopelab.theories.autolexical.trees import Terminal, gaps

_LATER = {
    1: "The words have a syntax, but no function-argument structure.",
    2: "No scope tree fits the best function-argument structure.",
}


def explain_failure(
    stage: int,
    rules: Sequence[Rule],
    terminals: Sequence[Terminal],
    sentence: Sentence,
    hidden: Container[str],
    budget: Budget,
) -> Problem:
    """`stage` is how many hierarchies did have a tree."""
    if stage:
        return Problem("no-parse", _LATER[stage])
    everything = (1 << len(sentence.words)) - 1

    def in_order(first: int, second: int) -> int | None:
        return 0 if first < second and not gaps(first | second, everything) else None

    pieces, position = [], 0
    for node in sorted(
        Forest(SYNTAX, rules, terminals, everything, in_order, budget).nodes(),
        key=lambda one: (one.start, -one.end),
    ):
        if node.start >= position:
            pieces.append(node)
            position = node.end
    named = [
        f"“{sentence.phrase(p.start, p.end)}” ({show_category(p.label.category)})" for p in pieces
    ]
    summary = (
        f"The largest pieces are {listed(named, 'and')}."
        if named[1:]
        else f"{named[0]} is not a sentence."
    )
    proofs = [
        Proof(
            sentence.runs(p.start, p.end), (Text((Run(show_category(p.label.category, hidden)),)),)
        )
        for p in pieces
    ]
    message = f"The syntax has no tree for these words, even out of order. {summary}"
    return Problem("no-parse", message, (), Figure(Proofs(tuple(proofs)), summary))
