"""Says which hierarchy has no tree for a sentence, and for syntax what its largest pieces are."""

from collections.abc import Container, Sequence

from scopelab.base.limits import Budget
from scopelab.base.text import Run, listed
from scopelab.figures.shapes import Figure, Proof, Proofs, Text
from scopelab.grammar.agreement import selecting_features, with_only
from scopelab.grammar.categories import show_category
from scopelab.grammar.category_tips import category_tip
from scopelab.grammar.problems import Problem
from scopelab.grammar.tokenizer import Sentence
from scopelab.theories.autolexical.drawing import NOTATION
from scopelab.theories.autolexical.hierarchies import SYNTAX, Rule
from scopelab.theories.autolexical.left_corner import Forest, Node
from scopelab.theories.autolexical.trees import Terminal, gaps

_NO_FUNCTION = "The words have a syntax, but no function-argument structure."
_NO_SCOPE = "No scope tree fits the best function-argument structure."
_DISAGREES = "The words do not agree. They would have a syntax but for their features."


def missing_hierarchy(has_pairing: bool) -> Problem:
    """For words that have a syntax. The grammar's other rules do not keep up with it."""
    return Problem("no-parse", _NO_SCOPE if has_pairing else _NO_FUNCTION)


def missing_syntax(
    rules: Sequence[Rule],
    terminals: Sequence[Terminal],
    sentence: Sentence,
    hidden: Container[str],
    budget: Budget,
) -> Problem:
    """The words are ruled out if they fail only in agreement or case."""
    pieces = _largest_pieces(_in_order(rules, terminals, sentence, budget))
    named = [
        f"“{sentence.phrase(piece.start, piece.end)}” ({show_category(piece.label.category)})"
        for piece in pieces
    ]
    if len(named) > 1:
        summary = f"The largest pieces are {listed(named, 'and')}."
    else:
        summary = f"{named[0]} is not a sentence."
    proofs = [
        Proof(
            sentence.runs(piece.start, piece.end),
            (
                Text(
                    (
                        Run(
                            show_category(piece.label.category, hidden),
                            tip=category_tip(piece.label.category, NOTATION),
                        ),
                    )
                ),
            ),
        )
        for piece in pieces
    ]
    figure = Figure(Proofs(tuple(proofs)), summary)
    if _in_order(*_without_agreement(rules, terminals, sentence), sentence, budget).roots:
        return Problem("no-parse", f"{_DISAGREES} {summary}", (), figure, is_ruled_out=True)
    message = f"The syntax has no tree for these words, even out of order. {summary}"
    return Problem("no-parse", message, (), figure)


def _in_order(
    rules: Sequence[Rule], terminals: Sequence[Terminal], sentence: Sentence, budget: Budget
) -> Forest:
    """The constituents that have no gaps, and their daughters in the order of their rules."""
    everything = (1 << len(sentence.words)) - 1

    def cost(first: int, second: int) -> int | None:
        return 0 if first < second and not gaps(first | second, everything) else None

    return Forest(SYNTAX, rules, terminals, everything, cost, budget)


def _largest_pieces(forest: Forest) -> list[Node]:
    pieces, position = [], 0
    for node in sorted(forest.nodes(), key=lambda node: (node.start, -node.end)):
        if node.start >= position:
            pieces.append(node)
            position = node.end
    return pieces


def _without_agreement(
    rules: Sequence[Rule], terminals: Sequence[Terminal], sentence: Sentence
) -> tuple[list[Rule], list[Terminal]]:
    """The rules and the words with only the features that select a word."""
    atoms = {terminal: dict(terminal.categories)[SYNTAX] for terminal in terminals}
    selecting = selecting_features(
        [(sentence.words[terminal.start].key, atom) for terminal, atom in atoms.items()]
    )
    loose_rules = []
    for rule in rules:
        mother, first, second = [
            with_only(selecting, atom) for atom in (rule.mother, *rule.daughters)
        ]
        loose_rules.append(rule._replace(mother=mother, daughters=(first, second)))
    loose_terminals = [
        terminal._replace(categories=((SYNTAX, with_only(selecting, atom)),))
        for terminal, atom in atoms.items()
    ]
    return loose_rules, loose_terminals
