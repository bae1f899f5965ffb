"""The tree of an `exercise compose`, and the entries that its grammar has for the leaves."""

from collections.abc import Mapping, Sequence

from scopelab.base.errors import ReadError
from scopelab.base.limits import Budget
from scopelab.composition import rules
from scopelab.composition.composing import Entries, compose, walk
from scopelab.composition.denotations import Denotation
from scopelab.composition.trees import BINDER, WORD, Node, bracketed, leaves, read_tree
from scopelab.exercises.grammar_notation import GrammarNotation
from scopelab.grammar.lessons import Exercise
from scopelab.grammar.problems import NoReadingError
from scopelab.grammar.source import within
from scopelab.library.loading import LoadedGrammar
from scopelab.logic.reduction import normalise
from scopelab.theories.lf.brackets import TypedTree
from scopelab.theories.lf.parser import LogicalFormParser

_Known = dict[Node, Sequence[Denotation | None]]


def tree_and_entries(
    grammar: LoadedGrammar, exercise: Exercise, switches: Mapping[str, str]
) -> tuple[Node, Entries]:
    parser, subject = grammar.parser, exercise.subject
    if not isinstance(parser, LogicalFormParser):
        raise subject.error("a tree needs the theory lf; put “grammar lf” under this exercise")
    with within(subject):
        tree = read_tree(subject.text)
    written = {leaf.word.casefold() for leaf in leaves(tree)}
    for word in exercise.undefined:
        if word.text.casefold() not in written:
            raise word.error(f"the tree has no word “{word.text}”")
    undefined = {word.text.casefold() for word in exercise.undefined}
    known: _Known = {}

    def word_by_word(node: Node) -> Node:
        """Notes each word's entries. One with an index and no meaning, as *who₁*, is a binder."""
        if node.children:
            return node._replace(children=tuple([word_by_word(child) for child in node.children]))
        if node.role != WORD:
            return node
        if node.entry:
            known[node] = [_own_entry(node, grammar, exercise)]
            return node
        try:
            alone = parser.typed_tree(f"[{bracketed(node)}]", switches, Budget())
        except NoReadingError:
            return node
        leaf, *others = leaves(alone.root)
        if others:
            raise subject.part(*node.place).error("this is more than one word; write them apart")
        known[node] = _listed(alone, leaf)
        return node._replace(role=BINDER) if leaf.role == BINDER else node

    try:
        # In a whole tree the grammar can tell, say, the past “reviewed” from the passive.
        typed = parser.typed_tree(subject.text, switches, Budget())
        tree = typed.root
        known.update({leaf: _listed(typed, leaf) for leaf in leaves(tree)})
    except NoReadingError:
        tree = word_by_word(tree)
    if all([known.get(leaf) for leaf in leaves(tree) if leaf.role == WORD]):
        known = _of_use(tree, known)
    return tree, lambda leaf: () if leaf.word.casefold() in undefined else known.get(leaf, ())


def _listed(tree: TypedTree, leaf: Node) -> list[Denotation | None]:
    """A guess is no entry: the student is to define that word."""
    is_guessed = any([word.match.entry.guess for word in tree.words_at(leaf)])
    return [] if is_guessed else tree.entries(leaf)


def _of_use(tree: Node, known: _Known) -> _Known:
    """Only the entries that give the tree a meaning, or else those that come nearest to one.

    A wide grammar has many more, such as a verb with an event, which would only puzzle a student.
    """
    ways = compose(tree, lambda leaf: known[leaf], rules.TEXTBOOK, Budget())
    used = {(part.node, part.meaning) for way in ways for _, part in walk(way)}
    return {leaf: [entry for entry in known[leaf] if (leaf, entry) in used] for leaf in known}


def _own_entry(leaf: Node, grammar: LoadedGrammar, exercise: Exercise) -> Denotation:
    """As in `big=λx. big(x);`."""
    try:
        term, type_ = GrammarNotation(grammar).read(leaf.entry)
    except ReadError as error:
        raise exercise.subject.part(*leaf.place).error(error.message) from None
    return Denotation(normalise(term, Budget()), type_)
