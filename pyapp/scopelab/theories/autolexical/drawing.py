"""The hierarchies side by side, with the misaligned constituents marked, as in Figure 1."""

from collections.abc import Container

from scopelab.base.text import Run, counted, plain
from scopelab.figures import shapes
from scopelab.figures.shapes import Figure, Grove, Table, Text
from scopelab.grammar.categories import Atom, layout
from scopelab.grammar.category_tips import Notation, category_tip, with_tip
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.printer import typeset
from scopelab.logic.terms import Term
from scopelab.theories.autolexical.pairing import Pairing
from scopelab.theories.autolexical.trees import Tree, first_word, misaligned, terminals, words

_LEGEND = (
    "Daughters are unordered. A framed constituent is misaligned: syntax and scope are compared "
    "with each other, and function-argument structure with scope."
)
NOTATION = Notation(
    names={
        **{"Prop": "a proposition", "Arg": "an argument", "FP": "a function of a proposition"},
        **{f"F{n}": f"a function that still lacks {counted(n, 'argument')}" for n in range(1, 5)},
        **{f"O{n}": f"an operator on {counted(n, 'proposition')}" for n in (1, 2)},
        **{f"V{n}": f"a verb with {n - 1} of its objects still to come" for n in (2, 3, 4)},
        **{"F": "a formula", "Q": "a quantifier", "R": "a quantifier’s restriction"},
        **{"Op2": "an operator on two formulas", "VS": "a verb that takes a sentence"},
        **{"K": "a preposition that only marks case", "N2": "a relational noun"},
        **{"Be": "the verb “be”", "Comp": "a complementiser, such as “that”"},
    }
)


def draw_hierarchies(
    pairing: Pairing, scope: Tree, sentence: Sentence, hidden: Container[str], with_function: bool
) -> Figure:
    def draw(tree: Tree, marked: set[int], shared: int) -> tuple[shapes.Tree, str]:
        """The tree as a shape, and as words in brackets."""
        if not tree.premises:
            runs = sentence.runs(tree.item.start, tree.item.end)
            return shapes.Tree(Text(runs), words=runs), plain(runs)
        # In scope the operator goes first, as its rule has it. Elsewhere words keep their order.
        order = (
            tree.premises
            if root is scope
            else sorted(tree.premises, key=lambda daughter: first_word(words(daughter)))
        )
        children, spelt = zip(*[draw(daughter, marked, shared) for daughter in order], strict=True)
        name = [
            run._replace(italic=False)
            for run in layout(tree.item.label.category, hidden)
            if isinstance(run, Run)
        ]
        label = with_tip(name, category_tip(tree.item.label.category, NOTATION))
        is_marked = words(tree) & shared in marked and all(
            [words(daughter) & shared for daughter in order]
        )
        fault = "misaligned" if is_marked else ""
        is_complete = isinstance(tree.item.label.category, Atom)
        node = shapes.Tree(Text(label), children, marked=fault, is_complete=is_complete)
        return node, f"[{' '.join(spelt)}]"

    levels = [("Syntax", pairing.syntax, scope), ("Scope", scope, pairing.syntax)]
    if with_function:
        levels.insert(1, ("Function-argument", pairing.function, scope))
    drawn, said = [], []
    for title, root, compared_with in levels:
        tree, spelt = draw(root, misaligned(root, compared_with), words(scope))
        drawn.append((title, tree))
        said.append(f"{title}: {spelt}.")
    return Figure(Grove(tuple(drawn)), " ".join(said), _LEGEND)


def draw_composition(meanings: list[tuple[Tree, Term]], sentence: Sentence) -> Figure:
    rows = []
    for tree, meaning in meanings:
        runs = [
            run
            for leaf in terminals(tree)
            for run in (Run(" "), *sentence.runs(leaf.start, leaf.end))
        ]
        rows.append((Text(tuple(runs[1:])), Text(typeset(meaning))))
    legend = (
        "Meanings follow function-argument structure. An argument leaves a variable, numbered by "
        "its first word, and comes in where the scope tree puts it."
    )
    return Figure(Table(("Phrase", "Meaning"), tuple(rows)), "Composition", legend)
