"""A file's words and rules, and what they make of the leaves of a tree."""

from contextlib import suppress
from typing import NamedTuple

from scopelab.base.errors import ReadError
from scopelab.base.limits import Budget
from scopelab.calculator.conventions import DEFAULT
from scopelab.calculator.reading import Language
from scopelab.composition import rules
from scopelab.composition.denotations import Denotation
from scopelab.composition.matching import matched
from scopelab.composition.trees import Node, leaves, read_tree
from scopelab.logic.reduction import normalise
from scopelab.logic.types import E

RULES = {
    "function application": rules.APPLICATION,
    "non-branching nodes": rules.NON_BRANCHING,
    "non-branching node": rules.NON_BRANCHING,  # as the Calculator's manual has it
    "predicate modification": rules.MODIFICATION,
    "lambda abstraction": rules.ABSTRACTION,
    "predicate abstraction": rules.ABSTRACTION,
    "intensional function application": rules.INTENSIONAL_APPLICATION,
    "function composition": rules.COMPOSITION,
}
# With an index, the format takes these for variables and for binders, whatever a file defines.
_PRONOUNS = [
    "he",
    "she",
    "it",
    "him",
    "her",
    "himself",
    "herself",
    "itself",
    "his",
    "hers",
    "its",
    "theirs",
]
_RELATIVE_WORDS = ["such", "that", "what", "which", "who"]


class Lexicon:
    """`world` is the variable that the intensional rule binds."""

    def __init__(self) -> None:
        self.words: dict[str, list[Denotation]] = {}
        self.rule_names: list[str] = []
        self.world = "w"

    def define(self, word: str, entry: Denotation) -> None:
        if entry not in self.words.setdefault(word, []):
            self.words[word].append(entry)

    def rules(self) -> list[rules.Rule]:
        return [
            rules.intensional_application(self.world)
            if rule is rules.INTENSIONAL_APPLICATION
            else rule
            for rule in dict.fromkeys([RULES[name] for name in self.rule_names])
        ]

    def tree(self, text: str, language: Language) -> "Tree":
        root = read_tree(text, _RELATIVE_WORDS)
        written = {leaf.entry: _entry(leaf, language) for leaf in leaves(root) if leaf.entry}
        return Tree(root, self, written)


class Tree(NamedTuple):
    """`written` has the entries that the tree itself gives, by their text."""

    root: Node
    lexicon: Lexicon
    written: dict[str, Denotation]

    def entries(self, leaf: Node) -> list[Denotation]:
        if leaf.entry:
            return [self.written[leaf.entry]]
        if leaf.index is not None and leaf.word in _PRONOUNS:
            return [Denotation(rules.variable(leaf.index), leaf.type or E)]
        entries = self.lexicon.words.get(leaf.word, [])
        fitting = [entry for entry in entries if leaf.type and matched(entry.type, leaf.type, E)]
        return fitting or entries


def _entry(leaf: Node, language: Language) -> Denotation:
    """The Calculator reads it under the default conventions. If those fail, the file's may do."""
    entry = None
    with suppress(ReadError):
        entry = Language(DEFAULT).read(leaf.entry)
    try:
        entry = entry or language.read(leaf.entry)
    except ReadError as error:
        raise ReadError(error.message, *leaf.place) from None
    return entry._replace(term=normalise(entry.term, Budget()))
