"""How far a student has got with a tree.

In [Ada [admires Bruno]] the words are *done* from the start, so the verb phrase is *open*: it has a
field. Once that holds a right meaning the verb phrase is done, and the root is open. A node with
only one meaningful daughter is never asked about, and is done as soon as that daughter is.
"""

import re
from collections.abc import Sequence

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.limits import Budget
from scopelab.composition.composing import Composed, Entries, Path, compose, ways_to_combine
from scopelab.composition.denotations import Denotation
from scopelab.composition.rules import Rule
from scopelab.composition.trees import WORD, Node, words_of
from scopelab.exercises.contract import ANSWER, Feedback, Notation, Work
from scopelab.exercises.given import refusal
from scopelab.exercises.nodes import NO_RULE, Verdict, judge_meaning
from scopelab.logic.reduction import normalise

VACUOUS = "vacuous"
_VACUOUS = re.compile(rf"\W*({VACUOUS}|nothing at all|no meaning)\W*|\s*[-–—]\s*", re.IGNORECASE)


class Plan:
    """What is the same for every student: the `nodes` by path, daughters first, and their fields.

    `undefined` are the words with no entry, and `asked` the nodes where two meanings meet.
    `top` is the highest of either, and has the meaning of the root.
    """

    def __init__(self, tree: Node, entries: Entries, rules: Sequence[Rule]) -> None:
        self.rules = rules
        self.nodes: dict[Path, Node] = {}
        self.entries: dict[Path, Sequence[Denotation | None]] = {}
        self.undefined: list[Path] = []
        self.asked: list[Path] = []
        self._visit(tree, (), entries)
        self.top = self.asked[-1] if self.asked else ()
        # The verdicts so far. A page asks again about every field whenever one of them changes.
        self.verdicts: dict[object, Verdict] = {}

    def _visit(self, node: Node, path: Path, entries: Entries) -> bool:
        """Whether the node may add anything to the meaning of its mother."""
        adding = [
            self._visit(child, (*path, at), entries) for at, child in enumerate(node.children)
        ]
        self.nodes[path] = node
        if sum(adding) > 1:
            self.asked.append(path)
        if node.children:
            return any(adding)
        if node.role == WORD:
            self.entries[path] = entries(node)
            if not self.entries[path]:
                self.undefined.append(path)
        return not all([way.is_vacuous for way in self.leaf(path, self.entries.get(path, ()))])

    def leaf(self, path: Path, entries: Sequence[Denotation | None]) -> list[Composed]:
        return compose(self.nodes[path], lambda _: entries, self.rules, Budget())

    def key(self, path: Path) -> str:
        """Of the field for the meaning at `path`."""
        return ANSWER if path == self.top and self.nodes[path].children else _key("node", path)

    def rule_key(self, path: Path) -> str:
        return _key("rule", path)


def _key(kind: str, path: Path) -> str:
    return "-".join([kind, *map(str, path)])


class Progress:
    """`ways` has each node's possible meanings, narrowed by what the student has said of it.

    `feedback` is on each meaning that they have written for an open node or a word.
    """

    def __init__(self, plan: Plan, notation: Notation, work: Work, budget: Budget) -> None:
        self.ways: dict[Path, list[Composed]] = {}
        self.open: list[Path] = []
        self.done: set[Path] = set()
        self.feedback: dict[Path, Feedback] = {}
        self._plan, self._notation, self._work, self._budget = plan, notation, work, budget
        for path, node in plan.nodes.items():
            self.ways[path] = self._combined(path, self.ways) if node.children else self._leaf(path)
        # Whatever was said of the nodes below, the root may have any of these.
        self.root_ways = self.ways[()]
        for path, node in plan.nodes.items():
            if node.children:
                self._take_up(path)

    @property
    def has_all_entries(self) -> bool:
        return self.done.issuperset(self._plan.undefined)

    def _leaf(self, path: Path) -> list[Composed]:
        plan = self._plan
        is_undefined = path in plan.undefined
        ways = plan.leaf(path, self._defined(path) if is_undefined else plan.entries.get(path, ()))
        if ways[0].is_sound:
            self.done.add(path)
        return ways

    def _defined(self, path: Path) -> list[Denotation | None]:
        """The student's own entry for a word, if it can be read."""
        text = self._work.get(self._plan.key(path), "")
        reason = "Only a teacher can say whether this entry is right. The nodes above will use it."
        if not text.strip():
            self.feedback[path] = Feedback(False, "Write a formula.")
            return []
        if _VACUOUS.fullmatch(text):
            self.feedback[path] = Feedback(None, reason)
            return [None]
        try:
            term, type_ = self._notation.read(text)
            entry = Denotation(normalise(term, self._budget), type_)
        except (ReadError, LimitError) as error:
            self.feedback[path] = refusal(error)
            return []
        self.feedback[path] = Feedback(None, reason, self._notation.show(term))
        return [entry]

    def _daughters(self, path: Path) -> list[Path]:
        return [(*path, at) for at in range(len(self._plan.nodes[path].children))]

    def _combined(self, path: Path, known: dict[Path, list[Composed]]) -> list[Composed]:
        daughters = [known[daughter] for daughter in self._daughters(path)]
        ways = ways_to_combine(self._plan.nodes[path], daughters, self._plan.rules, self._budget)
        # A way with a meaning comes first, since the first stands for all in a figure or a reason.
        return sorted(ways, key=lambda way: not way.meaning)

    def _take_up(self, path: Path) -> None:
        plan, daughters = self._plan, self._daughters(path)
        if not all([each in self.done and self.ways[each][0].is_sound for each in daughters]):
            return
        if len(self.ways[path]) > 1:
            self.ways[path] = self._combined(path, self.ways)
        if path not in plan.asked:
            self.done.add(path)
            return
        self.open.append(path)
        ways = self.ways[path]
        if ways[0].fault and self._work.get(plan.rule_key(path)) == NO_RULE:
            self.done.add(path)
        text = self._work.get(plan.key(path), "")
        feedback, fitting = self.verdict(text, ways)
        if len(fitting) < len(ways) and fitting and self._is_dead_end(path, list(fitting)):
            reason = (
                f"“{words_of(plan.nodes[path])}” can mean that, but then no rule fits higher up. "
                "A word in it has another entry: try that one."
            )
            feedback = Feedback(False, reason, feedback.read_as, is_on_the_way=True)
        self.feedback[path] = feedback
        if feedback.right:
            self.ways[path] = list(fitting)
            self.done.add(path)

    def verdict(self, text: str, ways: list[Composed]) -> Verdict:
        verdicts = self._plan.verdicts
        if len(verdicts) > 500:
            verdicts.clear()
        question = text, tuple(ways)
        if question not in verdicts:
            verdicts[question] = judge_meaning(text, ways, self._notation, self._budget)
        return verdicts[question]

    def _is_dead_end(self, path: Path, chosen: list[Composed]) -> bool:
        """Whether the tree has a meaning, but none with that choice of entries under `path`."""
        known = {**self.ways, path: chosen}
        for depth in reversed(range(len(path))):
            known[path[:depth]] = self._combined(path[:depth], known)
        return self.root_ways[0].is_sound and not known[()][0].is_sound
