"""Works out the meaning of each node of a tree from those of its leaves.

>>> from scopelab.composition.trees import read_tree
>>> from scopelab.logic.reader import read_term
>>> from scopelab.logic.printer import show
>>> from scopelab.logic.type_notation import read_any_type
>>> lexicon = {"Ada": ("ada", "e"), "likes": ("λy x. like(x, y)", "<e,et>")}
>>> def entries(leaf):
...     meaning, type_ = lexicon[leaf.word]
...     return [Denotation(read_term(meaning), read_any_type(type_))]
>>> (root,) = compose(read_tree("[1 [Ada [likes t_1]]]"), entries, rules.TEXTBOOK, Budget())
>>> root.rule.name, show(root.meaning.term)
('PA', 'λv₁. like(ada, v₁)')
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

from scopelab.base.limits import Budget
from scopelab.composition import repairs, rules
from scopelab.composition.denotations import Denotation
from scopelab.composition.rules import Rule
from scopelab.composition.trees import BINDER, TRACE, VACUOUS, Node, leaves, words_of
from scopelab.logic.reduction import normalise
from scopelab.logic.terms import Term
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import E, Type

# The meanings of a word's leaf. A word that means nothing, such as *is*, has None among them.
Entries: TypeAlias = Callable[[Node], Sequence[Denotation | None]]
# A node's address: which daughter to take at each step down from the root.
Path: TypeAlias = tuple[int, ...]


class Composed(NamedTuple):
    """A node with its `meaning`, and the term that its `rule` built before that was reduced.

    A node may have no meaning and yet be sound: it `is_vacuous`, or it is the `binder` leaf or has
    only that under it. Otherwise it has a `fault`, with a `repair` if one is known, or it waits for
    a daughter that has.
    """

    node: Node
    children: "tuple[Composed, ...]" = ()
    rule: Rule | None = None
    meaning: Denotation | None = None
    unreduced: Term | None = None
    is_vacuous: bool = False
    binder: Node | None = None
    fault: str = ""
    repair: str = ""

    @property
    def is_sound(self) -> bool:
        return bool(self.meaning or self.is_vacuous or self.binder)

    @property
    def complaint(self) -> str:
        """The fault, and then its repair."""
        return f"{self.fault} {self.repair}".strip()


def walk(root: Composed, path: Path = ()) -> list[tuple[Path, Composed]]:
    """Each node after its daughters, with its address."""
    below = [walk(child, (*path, place)) for place, child in enumerate(root.children)]
    return [*[pair for part in below for pair in part], (path, root)]


def faults(root: Composed) -> list[Composed]:
    return [node for _, node in walk(root) if node.fault]


def compose(
    tree: Node, entries: Entries, allowed: Sequence[Rule], budget: Budget
) -> list[Composed]:
    """Each meaning of the tree, once. If it has none, the one attempt with the fewest faults."""
    if not tree.children:
        return _leaf(tree, entries)
    daughters = [compose(child, entries, allowed, budget) for child in tree.children]
    by_meaning: dict[object, Composed] = {}
    for way in ways_to_combine(tree, daughters, allowed, budget):
        by_meaning.setdefault((way.meaning, way.is_vacuous), way)
    return list(by_meaning.values())


def ways_to_combine(
    node: Node, daughters: Sequence[Sequence[Composed]], allowed: Sequence[Rule], budget: Budget
) -> list[Composed]:
    """Each meaning that the daughters' meanings give, once for each rule; or the first failure."""
    ways: dict[object, Composed] = {}
    failure = None
    for children in product(*daughters):
        budget.spend(20)
        for way in combine(node, children, allowed, budget):
            if way.is_sound:
                ways.setdefault((way.meaning, way.is_vacuous, way.rule), way)
            failure = failure or way
    assert failure
    return list(ways.values()) or [failure]


def _leaf(leaf: Node, entries: Entries) -> list[Composed]:
    if leaf.role == BINDER:
        return [Composed(leaf, binder=leaf)]
    if leaf.role == TRACE:
        assert leaf.index is not None
        trace = Denotation(rules.variable(leaf.index, leaf.position), leaf.type or E)
        return [Composed(leaf, rule=rules.TRACES, meaning=trace)]
    rule = rules.TERMINAL if leaf.index is None else rules.TRACES
    return [
        Composed(leaf, rule=rule, meaning=meaning) if meaning else Composed(leaf, is_vacuous=True)
        for meaning in ([None] if leaf.role == VACUOUS else entries(leaf))
    ] or [Composed(leaf, fault=f"“{leaf.word}” has no entry.")]


def combine(
    node: Node, children: tuple[Composed, ...], allowed: Sequence[Rule], budget: Budget
) -> list[Composed]:
    """The node by each rule that fits its `children`; or else once, with its fault."""
    bare = Composed(node, children)
    if not all([child.is_sound for child in children]):
        return [bare]
    parts = [child for child in children if not child.is_vacuous]
    if not parts:
        return [bare._replace(is_vacuous=True)]
    if len(parts) > 2:
        fault = f"This node has {len(parts)} daughters with a meaning, and no rule takes over two."
        return [bare._replace(fault=fault, repair="Bracket two of them together.")]
    if len(parts) == 1 and parts[0].binder:
        return [bare._replace(binder=parts[0].binder)]
    if len(parts) == 1:
        kept = bare._replace(rule=rules.NON_BRANCHING, meaning=parts[0].meaning)
        return [_if_allowed(kept, allowed)]
    left, right = parts
    if left.binder or right.binder:
        return [_if_allowed(_abstracted(bare, left, right), allowed)]
    usable = [rules.APPLICATION] if node.must_apply else allowed
    ways = list(_by_binary_rules(bare, left, right, usable, budget))
    return ways or [_mismatched(bare, left, right)]


def _if_allowed(composed: Composed, allowed: Sequence[Rule]) -> Composed:
    if composed.rule is None or composed.rule in allowed:
        return composed
    fault = f"This node needs the rule {composed.rule.title}, which is not in use."
    return Composed(composed.node, composed.children, fault=fault)


def _by_binary_rules(
    bare: Composed, left: Composed, right: Composed, allowed: Sequence[Rule], budget: Budget
) -> Iterator[Composed]:
    assert left.meaning
    assert right.meaning
    for rule in allowed:
        if rule.combine and (built := rule.combine(left.meaning, right.meaning)):
            meaning = Denotation(normalise(built.term, budget), built.type)
            yield bare._replace(rule=rule, meaning=meaning, unreduced=built.term)


def _abstracted(bare: Composed, left: Composed, right: Composed) -> Composed:
    binder, body = (left.binder, right) if left.binder else (right.binder, left)
    assert binder
    assert binder.index is not None
    if not body.meaning:
        return bare._replace(fault="Both daughters are indices, so there is nothing to bind in.")
    types = _variable_types(body.node, binder.index)
    type_ = binder.type or (types[-1] if types else E)
    if other := next((each for each in types if each != type_), None):
        both = f"{show_angled(type_)} and {show_angled(other)}"
        fault = f"The index {binder.index} is used with two types, {both}."
        return bare._replace(fault=fault, repair="Give each its own index.")
    meaning = rules.abstraction(binder.index, type_, body.meaning)
    return bare._replace(rule=rules.ABSTRACTION, meaning=meaning, unreduced=meaning.term)


def _variable_types(tree: Node, index: int) -> list[Type]:
    """Of the traces with that index that no binder in `tree` has taken."""
    if not tree.children:
        is_variable = tree.index == index and (tree.role == TRACE or tree.type is not None)
        return [tree.type or E] if is_variable and tree.role != BINDER else []
    for child in tree.children:
        first, *others = leaves(child)
        if first.role == BINDER and first.index == index and not others:
            return []
    return [type_ for child in tree.children for type_ in _variable_types(child, index)]


def _mismatched(bare: Composed, left: Composed, right: Composed) -> Composed:
    assert left.meaning
    assert right.meaning
    sisters = [
        repairs.Sister(words_of(left.node), left.meaning),
        repairs.Sister(words_of(right.node), right.meaning),
    ]
    return bare._replace(fault=repairs.mismatch(*sisters), repair=repairs.repair(*sisters))
