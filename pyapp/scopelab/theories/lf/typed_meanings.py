"""The meanings of a typed tree. It is interpreted as it stands: nothing in it is moved."""

from scopelab.base.limits import Budget
from scopelab.composition import rules
from scopelab.composition.composing import Composed, compose, faults
from scopelab.composition.denotations import Denotation
from scopelab.composition.drawing import tree_figure
from scopelab.composition.trees import BINDER, TRACE, Node, leaves, nodes, spelt
from scopelab.grammar.problems import NoReadingError, Problem, Suspect
from scopelab.logic.terms import Const, Free, Term, map_constants, subterms
from scopelab.logic.types import E, T
from scopelab.theories.contract import Parse
from scopelab.theories.lf.brackets import TypedTree
from scopelab.theories.lf.forms import told_apart
from scopelab.theories.lf.meanings import Reference, TreeMeaning, Utterance

_MOST_FAULTS = 3


def parse_tree(tree: TypedTree, budget: Budget) -> Parse:
    """If some choice of entries makes it a sentence, the other choices are dropped."""
    ways = compose(tree.root, tree.entries, rules.TEXTBOOK, budget)
    if faulty := faults(ways[0]):
        texts = [node.complaint for node in faulty[:_MOST_FAULTS]]
        raise _ruled_out(" ".join(texts), [node.node for node in faulty], ways[0])
    sentences = [way for way in ways if way.meaning and way.meaning.type == T]
    meanings = [_meaning(tree, way) for way in sentences or ways if way.meaning]
    if not meanings:
        raise NoReadingError(Problem("no-parse", "Nothing in this tree has a meaning."))
    return Parse(tree.sentence, len(meanings), iter(meanings), is_statement=bool(sentences))


def _ruled_out(message: str, places: list[Node], root: Composed) -> NoReadingError:
    suspects = tuple(sorted([Suspect(*node.place) for node in places]))
    return NoReadingError(Problem("no-parse", message, suspects, tree_figure(root), (), True))


def _meaning(tree: TypedTree, root: Composed) -> TreeMeaning:
    """A pronoun that nothing binds is the name with its index, or else it is free.

    A phrase may have an unbound trace, since one may want to see its type. A sentence may not.
    """
    assert root.meaning
    term, type_ = root.meaning
    unbound = {(part.name, part.word) for part in subterms(term) if isinstance(part, Free)}
    values: dict[int | None, Term] = {}
    free: dict[object, list[Node]] = {}  # those with one index are one individual
    reference = Reference([], [])
    for leaf in leaves(tree.root):
        is_unbound = (rules.variable(leaf.index or 0).name, leaf.position) in unbound
        if leaf.role == TRACE and is_unbound and type_ == T:
            message = f"The trace {spelt(leaf)} is unbound: no index {leaf.index} is above it."
            raise _ruled_out(message, [leaf], root)
        if leaf.role == BINDER or not tree.is_a_pronoun(leaf):
            continue
        if leaf.index is not None and not is_unbound:
            reference.labels.append(f"{leaf.word} is bound by the index {leaf.index}")
        elif name := _name_with(leaf.index, tree):
            values[leaf.position] = name[1]
            reference.labels.append(f"{leaf.word} = {name[0].word}")
        else:
            free.setdefault(leaf.index or leaf.place, []).append(leaf)
            reference.free.append(leaf.word)
            reference.labels.append(f"{leaf.word} is free: no index above it binds it")
    stems = [tree.words_at(alike[0])[0].match.entry.stem for alike in free.values()]
    for constant, alike in zip(told_apart(stems), free.values(), strict=True):
        values |= {leaf.position: Const(constant, leaf.position) for leaf in alike}

    def valued(part: Const) -> Term:
        is_pronoun = isinstance(part, Free) or part.name in tree.pronouns
        return values.get(part.word, part) if is_pronoun else part

    term = map_constants(term, valued)
    words = [
        (word, _span_around(leaf, tree))
        for leaf in leaves(tree.root)
        for word in tree.words_at(leaf)
    ]
    utterance = Utterance(tree.sentence, words, reference)
    return TreeMeaning(root._replace(meaning=Denotation(term, type_)), utterance)


def _name_with(index: int | None, tree: TypedTree) -> tuple[Node, Term] | None:
    for node in nodes(tree.root):
        first, *others = leaves(node)
        if index is not None and node.index == index and not (others or tree.is_a_pronoun(first)):
            for meaning in tree.entries(first):
                if meaning and meaning.type == E:
                    return first, meaning.term
    return None


def _span_around(leaf: Node, tree: TypedTree) -> tuple[int, int]:
    """The words of the smallest phrase that has more than this leaf."""
    holding = [
        leaves(node) for node in nodes(tree.root) if node.place[0] <= leaf.place[0] < node.place[1]
    ]
    phrase = min([each for each in holding if len(each) > 1], key=len, default=[leaf])
    matches = [
        word.match for each in phrase if each.position is not None for word in tree.words_at(each)
    ]
    return (matches[0].start, matches[-1].end) if matches else (0, 0)
