"""The tree of an `exercise compose`, and the entries that its grammar has for the leaves."""

from collections.abc import Mapping, Sequence

from scopelab.base.errors import ReadError
from scopelab.base.limits import Budget
from scopelab.composition.composing import Entries
from scopelab.composition.denotations import Denotation
from scopelab.composition.trees import BINDER, WORD, Node, bracketed, leaves, read_tree
from scopelab.exercises.grammar_notation import GrammarNotation
from scopelab.grammar.lessons import Exercise
from scopelab.grammar.problems import NoReadingError
from scopelab.grammar.source import within
from scopelab.library.loading import LoadedGrammar
from scopelab.logic.reduction import normalise


def tree_and_entries(
    grammar: LoadedGrammar, exercise: Exercise, switches: Mapping[str, str]
) -> tuple[Node, Entries]:
    from scopelab.theories.lf.parser import LogicalFormParser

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
    known: dict[Node, Sequence[Denotation | None]] = {}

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
        known[node] = alone.entries(leaf)
        return node._replace(role=BINDER) if leaf.role == BINDER else node

    try:
        # In a whole tree the grammar can tell, say, the past “reviewed” from the passive.
        typed = parser.typed_tree(subject.text, switches, Budget())
        tree = typed.root
        known.update({leaf: typed.entries(leaf) for leaf in leaves(tree)})
    except NoReadingError:
        tree = word_by_word(tree)
    return tree, lambda leaf: () if leaf.word.casefold() in undefined else known.get(leaf, ())


def _own_entry(leaf: Node, grammar: LoadedGrammar, exercise: Exercise) -> Denotation:
    """As in `big=λx. big(x);`."""
    try:
        term, type_ = GrammarNotation(grammar).read(leaf.entry)
    except ReadError as error:
        raise exercise.subject.part(*leaf.place).error(error.message) from None
    return Denotation(normalise(term, Budget()), type_)
