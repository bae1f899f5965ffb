"""Compose a tree node by node, from the words up.

The answer is the meaning of the root. It alone decides the points, so the other nodes are there to
help, and a student may leave them out. If no rule fits some node, the answer is “mismatch”.
"""

from collections.abc import Sequence
from functools import cached_property
from string import ascii_uppercase

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import Run, listed, plain
from scopelab.composition.composing import Composed, Entries, Path
from scopelab.composition.drawing import Shown, tree_figure
from scopelab.composition.rules import Rule
from scopelab.composition.trees import Node, bracketed, words_of
from scopelab.exercises.contract import ANSWER, Feedback, Field, Item, Notation, Setting, Work
from scopelab.exercises.given import refusal
from scopelab.exercises.nodes import MISMATCH, NO_RULE, judge_rule
from scopelab.exercises.progress import VACUOUS, Plan, Progress
from scopelab.figures.shapes import Figure
from scopelab.logic.type_notation import show_angled

_FOR_A_TEACHER = "The entries are your own, so only a teacher can judge this."
_LONGEST_LABEL = 7  # words


class ComposingItem(Item):
    """Asks for the meaning of a `tree`. A word with no `entries` is the student's to define."""

    kind = "tree"

    def __init__(
        self,
        setting: Setting,
        notation: Notation,
        tree: Node,
        entries: Entries,
        rules: Sequence[Rule],
    ) -> None:
        self.setting = setting
        self._notation = notation
        self._tree = tree
        self._entries = entries
        self._rules = rules
        self._latest: tuple[dict[str, str], Progress] | None = None

    @cached_property
    def _plan(self) -> Plan:
        return Plan(self._tree, self._entries, self._rules)

    def _progress(self, work: Work) -> Progress:
        if self._latest is None or self._latest[0] != work:
            self._latest = dict(work), Progress(self._plan, self._notation, work, Budget())
        return self._latest[1]

    def _progress_to_show(self, work: Work) -> Progress:
        """A student's entries may build more than the limits allow. `check` tells them so."""
        try:
            return self._progress(work)
        except LimitError:
            return self._progress({})

    def subject(self) -> str:
        return bracketed(self._tree)

    def question(self) -> tuple[Run, ...]:
        opening = "Work out the meaning of "
        if words := [f"“{self._plan.nodes[path].word}”" for path in self._plan.undefined]:
            opening = f"Define {listed(list(dict.fromkeys(words)), 'and')}. {opening}"
        return Run(opening), Run(words_of(self._tree), italic=True), Run(", from the words up.")

    def solution(self) -> str | None:
        if self._plan.undefined:
            return None
        meaning = self._progress({}).root_ways[0].meaning
        return plain(self._notation.show(meaning.term)) if meaning else MISMATCH

    def fields(self, work: Work) -> list[Field]:
        plan, progress = self._plan, self._progress_to_show(work)
        fields = [
            Field(plan.key(path), f"{self._name(path)}: its entry, or “{VACUOUS}”")
            for path in plan.undefined
        ]
        choices = (*[rule.title for rule in self._rules], NO_RULE)
        for path in progress.open:
            name = self._name(path)
            fields.append(Field(plan.rule_key(path), f"{name}: its rule", choices=choices))
            if path != plan.top:
                fields.append(Field(plan.key(path), f"{name}: its meaning"))
        label = f"The meaning of the whole tree, or “{MISMATCH}” if no rule fits some node"
        return [
            *fields,
            Field(ANSWER, f"{self._letter(plan.top)} {label}" if plan.asked else label),
        ]

    def judge(self, answer: str, work: Work) -> Feedback:
        feedback = self.check(ANSWER, {**work, ANSWER: answer})
        if self._plan.undefined and feedback.right is False:
            return feedback._replace(right=None, reason=f"{feedback.reason} {_FOR_A_TEACHER}")
        return feedback

    def check(self, key: str, work: Work) -> Feedback:
        plan = self._plan
        try:
            progress = self._progress(work)
            if key == ANSWER:
                return self._root_feedback(progress, work.get(ANSWER, ""))
        except LimitError as error:
            return refusal(error)
        for path, feedback in progress.feedback.items():
            if key == plan.key(path):
                return feedback
            if key == plan.rule_key(path):
                return judge_rule(work.get(key, ""), progress.ways[path], self._rules)
        return Feedback(False, "Do the daughters of this node first.")

    def _root_feedback(self, progress: Progress, answer: str) -> Feedback:
        if not progress.has_all_entries:
            return Feedback(None, f"{_FOR_A_TEACHER} Define each word to have the nodes checked.")
        feedback = progress.verdict(answer, progress.root_ways).feedback
        if self._plan.undefined and feedback.right:
            reason = f"That is what your entries give. {_FOR_A_TEACHER}"
            return feedback._replace(right=None, reason=reason)
        return feedback

    def figure(self, work: Work) -> Figure:
        plan, progress = self._plan, self._progress_to_show(work)
        finished = progress.verdict(work.get(ANSWER, ""), progress.root_ways).ways
        if finished and progress.has_all_entries:
            return tree_figure(finished[0], Shown(spell=self._notation.show))
        marks = {
            path: self._letter(path)
            for path in (*plan.undefined, *plan.asked)
            if path not in progress.done
        }
        drawn = self._drawn((), None, progress, work)
        figure = tree_figure(drawn, Shown(spell=self._notation.show, marks=marks))
        return figure._replace(legend=" ".join([*self._choices(), figure.legend]).strip())

    def _drawn(self, path: Path, way: Composed | None, progress: Progress, work: Work) -> Composed:
        """The node with only what the student has found. `way` is the one that its mother uses."""
        plan, ways = self._plan, progress.ways[path]
        node = plan.nodes[path]
        if not way and path in progress.done and (len(ways) == 1 or path in plan.asked):
            way = ways[0]
        children = tuple(
            [
                self._drawn((*path, at), way.children[at] if way else None, progress, work)
                for at in range(len(node.children))
            ]
        )
        if not way:
            return Composed(node, children)
        is_rule_known = way.rule and work.get(plan.rule_key(path)) == way.rule.title
        rule = way.rule if is_rule_known or path not in plan.asked else None
        return way._replace(children=children, rule=rule)

    def _choices(self) -> list[str]:
        """A sentence for each word with several entries, since a leaf has room for one."""
        sentences = []
        for path, entries in self._plan.entries.items():
            options = [
                f"{plain(self._notation.show(entry.term))}, of type {show_angled(entry.type)}"
                if entry
                else "nothing"
                for entry in entries
            ]
            if len(options) > 1:
                word = self._plan.nodes[path].word
                sentences.append(f"“{word}” can mean {'; or '.join(options)}.")
        return list(dict.fromkeys(sentences))

    def _letter(self, path: Path) -> str:
        """(A), (B) and so on, in the order in which the nodes can be done."""
        lap, place = divmod([*self._plan.undefined, *self._plan.asked].index(path), 26)
        return f"({ascii_uppercase[place] * (lap + 1)})"

    def _name(self, path: Path) -> str:
        words = words_of(self._plan.nodes[path]).split()
        if len(words) > _LONGEST_LABEL:
            words = [*words[:3], "…", *words[-3:]]
        return f"{self._letter(path)} “{' '.join(words)}”"
