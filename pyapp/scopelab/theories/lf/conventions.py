"""The many ways in which people bracket a tree, brought to one.

>>> from scopelab.composition.trees import bracketed, read_tree
>>> typed = read_tree("[S [DP every poem] [λ1 [S Ada [VP reviews t1]]]]")
>>> bracketed(with_labels(typed, lambda word: False))
'[.S [.DP every poem] [1 [.S Ada [.VP reviews t_1]]]]'
"""

import re
from collections.abc import Callable

from scopelab.composition.trees import BINDER, PHRASE, TRACE, TRACE_LETTER, WORD, Node, leaves

_LABEL = re.compile(
    r"_?([A-Z]{1,2}|[NVJW][A-Z]{2}|PRP|ROOT|SBAR|[A-Za-z]{1,5}P|Det|Adj|Adv|Aux|Neg|Conj|Comp|Rel|Mod|Poss|Prep|v)(['′’]*|-?bar)"
)
_TREEBANK = re.compile(r"\s*\(\s*[A-Z]+\s*\(")
_INDEXED = re.compile(r"([^\W\d]+)([0-9]{1,6})")
_NUMBERED = re.compile(r"(t|λ|\\lambda|\\)([0-9]{0,6})")


def in_square_brackets(text: str) -> str:
    """A treebank writes `(S (NP Ada) (VP sings))`."""
    return text.translate(str.maketrans("()", "[]")) if _TREEBANK.match(text) else text


def is_a_tree(text: str) -> bool:
    """`[every boy]_i loves his_i mother` is a sentence, since it has words outside its brackets.

    So is `[Ada] [sings]`. But a tree with a bracket too many or too few is still meant as a tree.
    """
    text = in_square_brackets(text)
    if not text.lstrip().startswith("["):
        return False
    depth, outermost = 0, 0
    for char in text:
        outermost += char == "[" and not depth
        depth += (char == "[") - (char == "]")
        if depth <= 0 and char.isalpha():
            return text.count("]") > text.count("[")
    return outermost == 1 or "t_" in text


def with_labels(tree: Node, is_a_word: Callable[[str], bool]) -> Node:
    """`[S …]` has a label, though it lacks its dot. `[A student]` has one only if the root has."""
    first = tree.children[0].word
    is_labelled = bool(_LABEL.fullmatch(first)) and (first == "S" or not is_a_word(first))

    def convert(node: Node) -> Node:
        if not node.children:
            return _numbered(node, is_a_word)
        first, *rest = node.children
        is_label = first.role == WORD and rest and not node.label and _LABEL.fullmatch(first.word)
        if is_label and (is_labelled or first.word == "S" or not is_a_word(first.word)):
            index = node.index if first.index is None else first.index
            node = node._replace(label=first.word.lstrip("_"), index=index, children=tuple(rest))
        return node._replace(children=tuple([convert(child) for child in node.children]))

    return convert(tree)


def _numbered(leaf: Node, is_a_word: Callable[[str], bool]) -> Node:
    """`t1` is a trace, `λ1` a binder, and `him1` a word with an index."""
    run_on = _INDEXED.fullmatch(leaf.word) if leaf.role == WORD else None
    if run_on and is_a_word(run_on[1]) and not is_a_word(leaf.word):
        return leaf._replace(word=run_on[1], index=int(run_on[2]))
    match = _NUMBERED.fullmatch(leaf.word) if leaf.role == WORD else None
    index = int(match[2]) if match and match[2] else leaf.index
    if not match or index is None:
        return leaf
    if match[1] == TRACE_LETTER:
        return leaf._replace(role=TRACE, word=TRACE_LETTER, index=index)
    return leaf._replace(role=BINDER, word="", index=index)


def with_binders(tree: Node, is_a_pronoun: Callable[[Node], bool]) -> Node:
    """An index on a phrase binds in its sister, as in `[[every poem]_1 [Ada [reviews t_1]]]`.

    If it binds a pronoun and has no trace, the phrase is taken to have just left that place.
    """
    children = tuple([with_binders(child, is_a_pronoun) for child in tree.children])
    if len(children) == 3 and children[1].role == BINDER:
        children = children[0], Node(PHRASE, children=children[1:], place=tree.place)
    tree = tree._replace(children=children)
    if len(children) != 2:
        return tree
    first, rest = children
    bearer = first.children[0] if len(first.children) == 1 and first.index is None else first
    if bearer.index is None or bearer.role not in (WORD, PHRASE) or is_a_pronoun(bearer):
        return tree
    below = [leaf for leaf in leaves(rest) if leaf.index == bearer.index]
    if not below or below[0].role == BINDER:
        return tree
    if not any([leaf.role == TRACE for leaf in below]):
        trace = Node(TRACE, word=TRACE_LETTER, index=bearer.index, place=first.place)
        rest = Node(PHRASE, tree.label, (trace, rest), place=rest.place)
    binder = Node(BINDER, index=bearer.index, place=first.place)
    return tree._replace(children=(first, Node(PHRASE, children=(binder, rest), place=rest.place)))


def in_spoken_order(tree: Node, moves_subjects: bool) -> list[Node]:
    """The leaves, with each raised phrase back at its trace. A subject may be left in front."""
    if not tree.children:
        return [tree]
    parts = [in_spoken_order(child, moves_subjects) for child in tree.children]
    binder = parts[1][0] if len(parts) == 2 and tree.children[1].children else None
    if binder and binder.role == BINDER and not binder.word:
        for at, leaf in enumerate(parts[1]):
            if leaf.role == TRACE and leaf.index == binder.index:
                if moves_subjects or not _is_a_first_daughter(leaf, tree):
                    return [*parts[1][1:at], *parts[0], *parts[1][at + 1 :]]
                break
    return [leaf for part in parts for leaf in part]


def _is_a_first_daughter(leaf: Node, tree: Node) -> bool:
    if len(tree.children) > 1 and leaves(tree.children[0]) == [leaf]:
        return True
    return any([_is_a_first_daughter(leaf, child) for child in tree.children])
