"""What an exercise must provide. The page and `scopelab grade` rely on this alone.

A student fills in an item's `fields`. What they have typed so far is their *work*, and the one
text that a hand-in has for the item is their *answer*. For a tree, the work has a meaning for each
node, and the answer is that of the root.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from scopelab.base.text import Run, plain
from scopelab.composition.denotations import Denotation
from scopelab.figures.shapes import Figure
from scopelab.logic.terms import Term
from scopelab.logic.types import Type

# The text in each field, by the field's key.
Work: TypeAlias = Mapping[str, str]
ANSWER = "answer"  # the key of the field that holds the answer


class Feedback(NamedTuple):
    """`right` is None if only a teacher can judge. The `reason` is in whole sentences.

    An answer that is not right yet, but has no fault so far, `is_on_the_way`. `place` is the part
    of the text at fault, and `figure` shows what the reason speaks of, such as a situation.
    """

    right: bool | None
    reason: str = ""
    read_as: tuple[Run, ...] = ()
    place: tuple[int, int] | None = None
    figure: Figure | None = None
    is_on_the_way: bool = False


class Field(NamedTuple):
    """A box to fill in: one line, several if it `has_lines`, or one of some `choices`."""

    key: str
    label: str
    has_lines: bool = False
    choices: tuple[str, ...] = ()


class Setting(NamedTuple):
    """What the teacher says about an item. Those of one `group` share a title and `directions`."""

    group: str = ""
    directions: tuple[Run, ...] = ()
    instructions: tuple[Run, ...] = ()
    points: Fraction = Fraction(1)
    hints: tuple[str, ...] = ()
    shows_answer: bool = False


class Item(ABC):
    """One exercise. Nothing is worked out until it is shown or judged, so a set opens at once.

    `kind` is a word for the CSV and the list of items, such as `type`. No method raises for
    anything that a student may type.
    """

    kind: str
    setting: Setting

    @abstractmethod
    def question(self) -> tuple[Run, ...]:
        """What is asked, such as “What is the type of λx. sing(x)?”"""

    @abstractmethod
    def judge(self, answer: str, work: Work) -> Feedback:
        """The verdict on an `answer`. A hand-in need not have any `work`."""

    @abstractmethod
    def solution(self) -> str | None:
        """A right answer, as it could be typed. None if only a teacher can give one."""

    def subject(self) -> str:
        """What the teacher set, such as a formula. Stored progress finds its item by this.

        So it must be quick to give, and stay the same when a later version rewords the question.
        """
        return plain(self.question())

    def fields(self, work: Work) -> list[Field]:
        """The boxes to show now. A tree offers a node when its daughters are done."""
        return [Field(ANSWER, "Your answer")]

    def check(self, key: str, work: Work) -> Feedback:
        """The verdict on one field."""
        return self.judge(work.get(key, ""), work)

    def figure(self, work: Work) -> Figure | None:
        """What to draw with the question. It gives away nothing that the student has yet to do."""
        return None

    def hints(self) -> tuple[str, ...]:
        """Gentlest first. A kind may add its own to the teacher's."""
        return self.setting.hints


class ExerciseSet(NamedTuple):
    """Items are numbered from 1. The `legend` says what the set's letters stand for, in lines."""

    title: str
    items: tuple[Item, ...]
    legend: tuple[str, ...] = ()


class Notation(ABC):
    """How the formulas of a set are written: as in a grammar, or as in a Lambda Calculator file."""

    @abstractmethod
    def read(
        self, text: str, wanted: Type | None = None, free: Mapping[str, Type] | None = None
    ) -> Denotation:
        """The term as written, not reduced. `ReadError` says why it is unreadable or ill-typed.

        `wanted` only settles what the text leaves open, so the result may have another type.
        `free` has variables that may stand unbound, such as `v1` for a trace.
        """

    def about(self, meaning: Denotation) -> "Notation":
        """One for reading attempts at that `meaning`. It may take `j` for its constant *john*."""
        return self

    @abstractmethod
    def show(self, term: Term) -> tuple[Run, ...]:
        """`term` in a spelling that `read` takes back."""

    @abstractmethod
    def compare(self, answer: Denotation, wanted: Denotation) -> Feedback:
        """Whether two normal terms of one type mean the same; if not, a reason that teaches."""
