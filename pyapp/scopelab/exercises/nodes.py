"""The verdict on what a student says of one node of a tree: its meaning, or its rule.

A node comes as its *ways*: one `Composed` for each meaning that the entries under it allow, or a
single one with no meaning if they allow none.
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.limits import Budget
from scopelab.base.text import listed, subscripted
from scopelab.composition.composing import Composed, faults
from scopelab.composition.denotations import Denotation
from scopelab.composition.rules import Rule, variable
from scopelab.composition.trees import BINDER, Node, leaves
from scopelab.exercises.contract import Feedback, Notation
from scopelab.exercises.conversions import free_names
from scopelab.exercises.given import refusal
from scopelab.exercises.types import same_type
from scopelab.logic.reduction import normalise
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import E, Type

MISMATCH = "mismatch"
NO_RULE = "No rule fits"
_NO_MEANING = re.compile(
    r"\W*((a |there is a )?(type[ -]?)?(mismatch|clash)|no (meaning|rule( fits)?)|none|undefined"
    r"|uninterpretable|ill[ -]?typed)\W*",
    re.IGNORECASE,
)


class Verdict(NamedTuple):
    """The `feedback`, and those `ways` of the node that the student's text fits."""

    feedback: Feedback
    ways: tuple[Composed, ...] = ()


def judge_meaning(
    text: str, ways: Sequence[Composed], notation: Notation, budget: Budget
) -> Verdict:
    if not text.strip():
        return Verdict(Feedback(False, "Write a formula."))
    if not ways[0].meaning:
        if _NO_MEANING.fullmatch(text):
            causes = [node.complaint for node in faults(ways[0])]
            return Verdict(Feedback(True, " ".join(causes[:1])), (ways[0],))
        reason = "Work out the types first, from the words up. Is there a rule for every node?"
        return Verdict(Feedback(False, reason))
    free = _variables(ways[0].node)
    verdicts = [
        (way, _against(text, way.meaning, free, notation, budget)) for way in ways if way.meaning
    ]
    if fitting := [(way, feedback) for way, (feedback, _) in verdicts if feedback.right]:
        return Verdict(fitting[0][1], tuple([way for way, _ in fitting]))
    if _NO_MEANING.fullmatch(text):
        return Verdict(Feedback(False, "There is no mismatch: a rule fits. Look at the types."))
    return Verdict(max([verdict for _, verdict in verdicts], key=lambda pair: pair[1])[0])


def _against(
    text: str, wanted: Denotation, free: Mapping[str, Type], notation: Notation, budget: Budget
) -> tuple[Feedback, int]:
    """The verdict, and how near the text came. Of several ways, the nearest gives the reason."""
    try:
        written = notation.about(wanted).read(text, wanted.type, free)
        term = normalise(written.term, budget)
    except (ReadError, LimitError) as error:
        return refusal(error), 0
    read_as = notation.show(written.term)
    if not same_type(written.type, wanted.type):
        reason = (
            f"That is of type {show_angled(written.type)}, and this node is not. "
            "Work out its type from those of its daughters first."
        )
        return Feedback(False, reason, read_as), 1
    if term == wanted.term:
        return Feedback(True, read_as=read_as), 4
    feedback = notation.compare(Denotation(term, wanted.type), wanted)._replace(read_as=read_as)
    if feedback.right is not False:
        return feedback, 3
    ours, theirs = free_names(term), free_names(wanted.term)
    for name in free:
        if name in ours and name not in theirs:
            reason = f"{subscripted(name)} is still free. Its index has bound it, so it needs a λ."
            return Feedback(False, reason, read_as), 2
        if name in theirs and name not in ours:
            reason = (
                f"Nothing here binds {subscripted(name)} yet, so it stays in the meaning, free."
            )
            return Feedback(False, reason, read_as), 2
    return feedback, 2


def _variables(tree: Node) -> dict[str, Type]:
    """Those of the traces and pronouns in `tree`."""
    return {
        variable(leaf.index).name: leaf.type or E
        for leaf in leaves(tree)
        if leaf.index is not None and leaf.role != BINDER
    }


def judge_rule(title: str, ways: Sequence[Composed], allowed: Sequence[Rule]) -> Feedback:
    if title in [way.rule.title if way.rule else NO_RULE for way in ways]:
        return Feedback(True)
    chosen = next((rule for rule in allowed if rule.title == title), None)
    if not chosen and title != NO_RULE:
        return Feedback(False, "Choose a rule.")
    daughters = listed([_described(child) for child in ways[0].children], "and")
    needs = f"{chosen.title} does not fit. {chosen.note}" if chosen else "One of the rules fits."
    return Feedback(False, f"{needs} The daughters here are {daughters}.")


def _described(daughter: Composed) -> str:
    if daughter.meaning:
        return f"a meaning of type {show_angled(daughter.meaning.type)}"
    return "an index" if daughter.binder else "a word with no meaning"
