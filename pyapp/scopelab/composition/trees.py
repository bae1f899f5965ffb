"""Syntactic trees, and the brackets that they are typed in.

>>> tree = read_tree("[.S [every poem] [1 [Ada [reviews t_1]]]]")
>>> tree.label, words_of(tree)
('S', 'every poem Ada reviews t₁')
>>> bracketed(tree.children[1])
'[1 [Ada [reviews t_1]]]'

The notation is the Lambda Calculator's. `t<et>_2` is a trace of that type, `(is)` is a word with no
meaning, and `big=λx. big(x);` brings its own.
"""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from scopelab.base.errors import ReadError
from scopelab.base.limits import MAX_NESTING
from scopelab.base.text import subscripted
from scopelab.logic.set_reader import PLAIN_DIGITS
from scopelab.logic.type_notation import read_any_type, show_angled
from scopelab.logic.types import Type

WORD, TRACE, BINDER, VACUOUS, PHRASE = "word", "trace", "binder", "vacuous", "phrase"
TRACE_LETTER = "t"
_SPACE = re.compile(r"\s*")
_INDEX = re.compile(r"_([0-9]{1,6})|_\{([0-9]{1,6})\}|([₀-₉]{1,6})")
_LABEL = re.compile(r"\.((?:[^\s\[\]_=₀-₉]|_(?![0-9{]))*)")
_WORD = re.compile(r"(?:[^\s\[\]_=<⟨₀-₉]|_(?![0-9{]))+")


class Node(NamedTuple):
    """A phrase with `children`, or a leaf: a word, a trace, or an index that binds traces.

    A leaf may have a `label` too. `place` is where it was typed, and `position` is the number of
    its word in the sentence. A phrase with an `index` has moved from the trace with that index.
    `entry` is a meaning that the tree itself gives a word. A phrase that `must_apply` is put
    together by Functional Application or not at all.
    """

    role: str
    label: str = ""
    children: "tuple[Node, ...]" = ()
    word: str = ""
    index: int | None = None  # type: ignore[assignment]  # it hides a method of tuples
    type: Type | None = None
    entry: str = ""
    must_apply: bool = False
    place: tuple[int, int] = (0, 0)
    position: int | None = None


def nodes(tree: Node) -> Iterator[Node]:
    """Each node before its children, from left to right."""
    pending = [tree]
    while pending:
        node = pending.pop()
        yield node
        pending += reversed(node.children)


def leaves(tree: Node) -> list[Node]:
    return [node for node in nodes(tree) if not node.children]


def spelt(leaf: Node) -> str:
    """`poem`, `t₁` or `1`."""
    index = "" if leaf.index is None else str(leaf.index)
    return leaf.word + subscripted(index) if leaf.word else index


def words_of(tree: Node) -> str:
    """Its words and traces, or its index if it has nothing else."""
    return " ".join([spelt(leaf) for leaf in leaves(tree) if leaf.word]) or spelt(tree)


def bracketed(tree: Node) -> str:
    """`tree` as `read_tree` takes it."""
    index = "" if tree.index is None else f"_{tree.index}"
    if tree.children:
        head = [f".{tree.label}{index}"] if tree.label else []
        inside = " ".join([*head, *map(bracketed, tree.children)])
        return f"[{inside}]" if tree.label else f"[{inside}]{index}"
    type_ = "" if tree.type is None else f"⟨{show_angled(tree.type).removeprefix('⟨')}"
    type_ += "⟩" if type_ and not type_.endswith("⟩") else ""
    text = f"{tree.word}{type_}{index}" if tree.word else f"{tree.index}{type_}"
    text = f"({text})" if tree.role == VACUOUS else text
    text += f"={tree.entry};" if tree.entry else ""
    return f"[.{tree.label} {text}]" if tree.label else text


def read_tree(text: str, binders: Collection[str] = ()) -> Node:
    """`binders` are the words, such as *which*, that bind traces when they have an index."""
    reader = _Reader(text, binders)
    tree = reader.phrase(0)
    if reader.skip_space():
        cause = "this “]” closes nothing" if reader.sees("]") else "this is outside the tree"
        raise ReadError(cause, reader.at, len(text.rstrip()))
    return tree


class _Reader:
    def __init__(self, text: str, binders: Collection[str]) -> None:
        self.at = 0
        self._text = text
        self._binders = binders

    def skip_space(self) -> bool:
        """Whether anything is left."""
        self._take(_SPACE)
        return self.at < len(self._text)

    def sees(self, *texts: str) -> bool:
        return self._text.startswith(texts, self.at)

    def phrase(self, depth: int) -> Node:
        """phrase := '[' ('.' LABEL)? INDEX? '=fa;'? (phrase | leaf)+ ']' INDEX?"""
        self.skip_space()
        start = self.at
        if not self.sees("["):
            raise ReadError("expected “[”, which begins a tree", start, start + 1)
        if depth >= MAX_NESTING:
            raise ReadError(f"nested deeper than the limit of {MAX_NESTING}", start, start + 1)
        self.at += 1
        self.skip_space()
        label, index, rule = self._take(_LABEL), self._index(), self._entry()
        if rule not in ("", "fa"):
            raise ReadError("only “=fa;” can follow a label", start, self.at)
        children = []
        while self.skip_space() and not self.sees("]"):
            children.append(self.phrase(depth + 1) if self.sees("[") else self._leaf())
        if not self.sees("]"):
            raise ReadError("this “[” is never closed", start, start + 1)
        self.at += 1
        if not children:
            raise ReadError("these brackets hold no word", start, self.at)
        index = self._index() if index is None else index
        return Node(
            PHRASE,
            label,
            tuple(children),
            index=index,
            must_apply=bool(rule),
            place=(start, self.at),
        )

    def _leaf(self) -> Node:
        """leaf := WORD TYPE? INDEX? TYPE? ('=' FORMULA ';')?"""
        start = self.at
        word = self._take(_WORD)
        if not word:
            raise ReadError(f"expected a word, found “{self._text[start]}”", start, start + 1)
        type_, index = self._type(), self._index()
        type_, entry = type_ or self._type(), self._entry()
        role = WORD
        if re.fullmatch("[0-9]{1,6}", word) and index is None:
            role, word, index = BINDER, "", int(word)
        elif word.startswith("(") and word.endswith(")") and word[1:-1]:
            role, word = VACUOUS, word[1:-1]
        elif index is not None and word in (TRACE_LETTER, *self._binders):
            role = TRACE if word == TRACE_LETTER else BINDER
        return Node(role, word=word, index=index, type=type_, entry=entry, place=(start, self.at))

    def _index(self) -> int | None:
        digits = self._take(_INDEX)
        return int(digits.translate(PLAIN_DIGITS)) if digits else None

    def _type(self) -> Type | None:
        if not self.sees("<", "⟨"):
            return None
        start, depth = self.at, 0
        while self.at < len(self._text) and not self.sees("[", "]"):
            depth += self.sees("<", "⟨") - self.sees(">", "⟩")
            self.at += 1
            if not depth:
                break
        try:
            return read_any_type(self._text[start : self.at])
        except ReadError as error:
            raise ReadError(error.message, start + error.start, start + error.end) from None

    def _entry(self) -> str:
        if not self.sees("="):
            return ""
        start, end = self.at, self._text.find(";", self.at)
        if end < 0:
            raise ReadError("a meaning after “=” must end in “;”", start, start + 1)
        self.at = end + 1
        return self._text[start + 1 : end]

    def _take(self, pattern: re.Pattern[str]) -> str:
        match = pattern.match(self._text, self.at)
        if not match:
            return ""
        self.at = match.end()
        return match[match.lastindex or 0]
