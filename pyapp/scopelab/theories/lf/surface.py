"""Surface Structures: the trees of the chart, with each trace tied to the phrase that left it.

Two things that do not bear on meaning are left out, as the textbook leaves them out. A chain of
non-branching nodes is one node. And a subject that has crossed only meaningless words leaves no
trace, so *Ada is famous* is [Ada [is famous]].
"""

from itertools import takewhile
from math import prod
from typing import TypeAlias

from scopelab.composition.repairs import QUANTIFIER
from scopelab.grammar.categories import Atom
from scopelab.logic.types import E, Function, T, Type
from scopelab.theories.lf.fragment import COORDINATION, RESUMPTIVE, Rule
from scopelab.theories.lf.syntax import Constituent, Step, Word, must_raise

_Edge: TypeAlias = tuple[Step, tuple[Constituent, ...]]


class Phrase:
    """A node. `categories` are those of the chain that it stands for, from the top down.

    A leaf is a `word`, or a trace with a `letter`. A trace has its `mover`, and that its `traces`:
    several, if it has left both halves of a coordination. `marks` are those of its rule.
    """

    def __init__(self, item: Constituent) -> None:
        self.categories: list[Atom] = [item.label.category]
        self.type = item.label.type
        self.start, self.end = item.start, item.end
        self.mother: Phrase | None = None
        self.children: list[Phrase] = []
        self.word: Word | None = None
        self.letter = ""
        self.mover: Phrase | None = None
        self.traces: list[Phrase] = []
        self.marks: frozenset[str] = frozenset()

    @property
    def category(self) -> Atom:
        return self.categories[0]

    @property
    def sister(self) -> "Phrase | None":
        others = (
            [child for child in self.mother.children if child is not self] if self.mother else []
        )
        return others[0] if others else None

    @property
    def is_quantifier(self) -> bool:
        """One that quantifier raising applies to."""
        if self.traces:
            return self.type == QUANTIFIER
        return self.sister is not None and must_raise(self.type, self.sister.type)

    @property
    def moved_daughter(self) -> "Phrase | None":
        """Or a word such as *such*, which binds as if it had moved."""
        has_one = self.children and (self.children[0].traces or RESUMPTIVE in self.marks)
        return self.children[0] if has_one else None

    @property
    def is_conjunct(self) -> bool:
        return self.mother is not None and COORDINATION in self.mother.marks

    def parts(self) -> "list[Phrase]":
        """Itself and all that it dominates, each before its daughters."""
        return [self, *[part for child in self.children for part in child.parts()]]

    def ancestors(self) -> "list[Phrase]":
        """The nearest first."""
        above, node = [], self.mother
        while node:
            above.append(node)
            node = node.mother
        return above

    def dominates(self, other: "Phrase") -> bool:
        return self is other or self in other.ancestors()


def lowest_above(phrases: list[Phrase]) -> Phrase:
    """The lowest node that dominates them all, which may be one of them."""
    first = phrases[0]
    return next(node for node in (first, *first.ancestors()) if all(map(node.dominates, phrases)))


class Surfaces:
    """The trees of some `roots` of a chart that have the most preferred rules, by number."""

    def __init__(self, roots: list[Constituent]) -> None:
        least = min([root.best for root in roots])
        self._roots = [root for root in roots if root.best == least]
        self._counts: dict[Constituent, int] = {}
        self.count = sum([self._count(root) for root in self._roots])

    def nth(self, number: int) -> Phrase:
        for root in self._roots:
            if number < self._count(root):
                return _simplified(self._phrase(root, number))
            number -= self._count(root)
        raise IndexError(number)

    def _count(self, item: Constituent) -> int:
        if item not in self._counts:
            self._counts[item] = sum([self._size(edge) for edge in best_edges(item)])
        return self._counts[item]

    def _size(self, edge: _Edge) -> int:
        return prod([self._count(daughter) for daughter in edge[1]])

    def _phrase(self, item: Constituent, number: int) -> Phrase:
        for edge in best_edges(item):
            if number < self._size(edge):
                break
            number -= self._size(edge)
        phrase, (step, daughters) = Phrase(item), edge
        for daughter in daughters:
            number, part = divmod(number, self._count(daughter))
            phrase.children.append(self._phrase(daughter, part))
            phrase.children[-1].mother = phrase
        if isinstance(step, Rule):
            _apply(step, phrase)
        elif isinstance(step, Word):
            phrase.word = step
        else:
            phrase.letter = step
        return phrase


def best_edges(item: Constituent) -> list[_Edge]:
    return [
        (step, daughters)
        for step, cost, daughters in item.edges
        if cost + sum([daughter.best for daughter in daughters]) == item.best
    ]


def _apply(rule: Rule, phrase: Phrase) -> None:
    phrase.marks = rule.marks
    for daughter, child in zip(rule.daughters, phrase.children, strict=True):
        if daughter.is_trace:
            child.categories = [Atom("")]
            child.type = None if child.sister and child.sister.type == T else E
        elif daughter.letter:
            rest = phrase.children[1].parts()
            child.traces = [
                part for part in rest if part.letter == daughter.letter and not part.mover
            ]
            for trace in child.traces:
                trace.mover = child


def _simplified(root: Phrase) -> Phrase:
    for phrase in root.parts():
        if phrase.traces and _needs_no_trace(phrase):
            _remove_traces(phrase)
    for phrase in reversed(root.parts()):
        if len(phrase.children) == 1:
            _absorb(phrase, phrase.children[0])
    return root


def _between(trace: Phrase, mover: Phrase) -> list[Phrase]:
    """From the trace's mother up to the mover's sister."""
    above = trace.ancestors()
    assert mover.mother
    return above[: above.index(mover.mother)]


def _needs_no_trace(mover: Phrase) -> bool:
    trace, *others = mover.traces
    if trace.type is None:
        return True
    sister: Type | None = trace.sister.type if trace.sister else None
    if others or mover.type is None or trace.category.name or not isinstance(sister, Function):
        return False
    crossed = [node.sister for node in _between(trace, mover)[:-1]]
    return sister.argument == E and all([each is None or each.type is None for each in crossed])


def _remove_traces(mover: Phrase) -> None:
    for trace in mover.traces:
        assert trace.mother
        assert trace.sister
        between, sister = _between(trace, mover), trace.sister
        trace.mother.children.remove(trace)
        for node in between:
            node.type = sister.type if trace.type else node.type
        # What held only the trace and the verb phrase is now just that verb phrase.
        for node in takewhile(lambda node: len(node.children) == 1, between):
            node.categories = []
    mover.traces = []


def _absorb(phrase: Phrase, only: Phrase) -> None:
    phrase.categories += only.categories
    phrase.marks |= only.marks
    phrase.children, phrase.word, phrase.letter = only.children, only.word, only.letter
    for child in phrase.children:
        child.mother = phrase
    if only.mover:
        phrase.mover = only.mover
        only.mover.traces = [phrase if trace is only else trace for trace in only.mover.traces]
