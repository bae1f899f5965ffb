"""A composed tree as the textbook draws it: indices, traces and arrows, types, rules, meanings."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from scopelab.base.text import SUBSCRIPT, SUPERSCRIPT, Run
from scopelab.base.tips import Tip, rule_tip
from scopelab.composition import rules
from scopelab.composition.composing import Composed, Path, faults, walk
from scopelab.composition.trees import BINDER, TRACE, VACUOUS, Node, words_of
from scopelab.figures.shapes import Box, Figure, Note, Stack, Text, Tree, wrapped
from scopelab.grammar.categories import Atom
from scopelab.grammar.category_tips import category_tip
from scopelab.logic.printer import typeset
from scopelab.logic.terms import Term
from scopelab.logic.type_tips import type_run
from scopelab.logic.types import E, T, function

_LINE = 46  # characters of a meaning or a repair, before it is broken
_OBVIOUS = (rules.TERMINAL, rules.TRACES)
_COMPLETE = (E, T, function(function(E, T), T))  # the types of noun phrases and clauses
_HAS_TYPE = Tip(":", "What follows is the type of the node’s meaning.")
_FAULTY = Tip("?", "This node has no meaning, since no rule fits its daughters.")
_UNLABELLED = Tip("·", "A node with no label, and as yet no meaning.")
_INDEX = Tip("₁, ₂ …", "An index: whatever has this number stands for the same thing.")
_BINDER = Tip(
    "1, 2 …", "A binder: it makes a function over the traces and pronouns with its number."
)
_PRO = Tip("PRO", "The silent subject of an infinitive.")
_LEAVES = {
    TRACE: Tip("t", "A trace: a variable that a phrase has left behind by moving."),
    VACUOUS: Tip("(word)", "A word in brackets adds nothing to the meaning."),
}


class Shown(NamedTuple):
    """What a figure shows. `spell` sets a meaning, and `marks` are letters that name some nodes."""

    meanings: bool = True
    spell: Callable[[Term], tuple[Run, ...]] = typeset
    marks: Mapping[Path, str] = {}
    language: str = ""


def tree_figure(root: Composed, shown: Shown = Shown()) -> Figure:  # noqa: B008 (it is immutable)
    every = [node for _, node in walk(root)]
    used = dict.fromkeys([node.rule for node in every if node.rule and node.rule not in _OBVIOUS])
    legend = [f"{rule.name}: {rule.title}." for rule in used]
    arrows = _movements(root)
    if arrows:
        legend.append("An arrow leads from a trace to the phrase that left it.")
    troubles = [node.complaint for node in faults(root)]
    description = " ".join([f"Tree: {_outline(root.node)}.", *troubles])
    return Figure(_tree(root, (), shown, arrows), description, " ".join(legend))


def _outline(node: Node) -> str:
    return f"[{' '.join(map(_outline, node.children))}]" if node.children else words_of(node)


def _movements(root: Composed) -> dict[Path, Path]:
    """For each trace, the phrase that has its binder as the first daughter of its sister.

    A relative pronoun is its own binder.
    """
    arrows: dict[Path, Path] = {}

    def visit(node: Composed, path: Path, landings: Mapping[int | None, Path]) -> None:
        if node.node.role == TRACE and node.node.index in landings:
            arrows[path] = landings[node.node.index]
        for place, child in enumerate(node.children):
            inner = dict(landings)
            for at, sister in enumerate(node.children):
                if sister.binder and sister is not child:
                    inner.pop(sister.binder.index, None)
                    if sister.binder.word:
                        inner[sister.binder.index] = (*path, at)
                    elif path[-1:] == (1,):
                        inner[sister.binder.index] = (*path[:-1], 0)
            visit(child, (*path, place), inner)

    visit(root, (), {})
    return arrows


def _tree(composed: Composed, path: Path, shown: Shown, arrows: Mapping[Path, Path]) -> Tree:
    node, children = composed.node, composed.children
    paths = [path]
    # A word stands right under its category, with no branch between, unless it is asked about.
    is_merged = len(children) == 1 and not (children[0].children or children[0].node.label)
    if is_merged and not composed.fault and (*path, 0) not in shown.marks:
        composed, children = children[0], ()
        paths.append((*path, 0))
    heading = _label(node) if node.children or node.label else []
    facts = _facts(composed, shown.meanings)
    word = [] if children else _word(composed.node, shown.language)
    lines = [_spaced(heading, facts), word] if heading else [_spaced(word, facts)]
    if path in shown.marks:
        lines.append([Run(shown.marks[path], marked=True)])
    label = Stack(
        tuple([Text(tuple(line)) for line in lines if line])
        or (Text((Run("?", tip=_FAULTY) if composed.fault else Run("·", tip=_UNLABELLED),)),)
    )
    landing = next((arrows[each] for each in paths if each in arrows), None)
    return Tree(
        label,
        tuple([_tree(child, (*path, at), shown, arrows) for at, child in enumerate(children)]),
        gloss=_gloss(composed, shown),
        marked="no meaning" if composed.fault else "",
        name=_name(path) if landing or path in arrows.values() else "",
        moves_to=_name(landing) if landing else "",
        note=Note(composed.rule.title, composed.rule.note) if composed.rule else None,
        words=tuple(word),
        is_complete=bool(composed.meaning and composed.meaning.type in _COMPLETE),
    )


def _name(path: Path) -> str:
    return "n" + "-".join(map(str, path))


def _spaced(first: list[Run], second: list[Run]) -> list[Run]:
    return [*first, Run(" : ", tip=_HAS_TYPE), *second] if first and second else first + second


def _label(node: Node) -> list[Run]:
    """`V'` is V′, and `T^0` has a superscript."""
    name, _, raised = node.label.replace("'", "′").partition("^")
    tip = category_tip(Atom(name))
    runs = [Run(name, tip=tip), Run(raised, script=SUPERSCRIPT, tip=tip)]
    if node.children and node.index is not None:
        runs.append(Run(str(node.index), script=SUBSCRIPT, tip=_INDEX))
    return [run for run in runs if run.text]


def _word(leaf: Node, language: str) -> list[Run]:
    if leaf.role == BINDER and not leaf.word:
        return [Run(str(leaf.index), word=leaf.position, tip=_BINDER)]
    text = f"({leaf.word})" if leaf.role == VACUOUS else leaf.word
    runs = [
        Run(
            text,
            True,
            word=leaf.position,
            tip=_PRO if text == _PRO.term else _LEAVES.get(leaf.role),
            language=language,
        )
    ]
    if leaf.index is not None:
        runs.append(Run(str(leaf.index), script=SUBSCRIPT, word=leaf.position, tip=_INDEX))
    return runs


def _facts(composed: Composed, with_rule: bool) -> list[Run]:
    if not composed.meaning:
        return []
    runs = [type_run(composed.meaning.type)]
    if with_rule and composed.rule and composed.rule not in _OBVIOUS:
        name, title, note, _ = composed.rule
        tip = rule_tip(name, f"{title}: {note[0].lower()}{note[1:]}")
        runs.append(Run(f"  ({name})", tip=tip))
    return runs


def _gloss(composed: Composed, shown: Shown) -> Box | None:
    if composed.fault:
        # The daughters show their own types, so a mismatch need not repeat them.
        texts = [composed.fault.partition(":")[0], composed.repair]
        return Stack(tuple([_paragraph(text) for text in texts if text]))
    if composed.meaning and shown.meanings:
        return wrapped(shown.spell(composed.meaning.term), _LINE)
    return None


def _paragraph(text: str) -> Box:
    first, *rest = text.split()
    return wrapped([Run(first), *[Run(f" {word}") for word in rest]], _LINE)
