"""An item that is made when it is first wanted, since it may need another grammar loaded."""

from collections.abc import Callable
from functools import cached_property

from scopelab.base.errors import ScopelabError
from scopelab.base.text import Run
from scopelab.exercises.contract import Feedback, Field, Item, Setting, Work
from scopelab.figures.shapes import Figure


class DeferredItem(Item):
    """If `make` raises, the item says so in place of its question. The rest of the set works."""

    def __init__(self, kind: str, setting: Setting, subject: str, make: Callable[[], Item]) -> None:
        self.kind = kind
        self.setting = setting
        self._subject = subject
        self._make = make

    @cached_property
    def _item(self) -> Item:
        try:
            return self._make()
        except ScopelabError as error:
            return FaultyItem(self.setting, self._subject, str(error))

    def subject(self) -> str:
        return self._subject

    def question(self) -> tuple[Run, ...]:
        return self._item.question()

    def judge(self, answer: str, work: Work) -> Feedback:
        return self._item.judge(answer, work)

    def solution(self) -> str | None:
        return self._item.solution()

    def fields(self, work: Work) -> list[Field]:
        return self._item.fields(work)

    def check(self, key: str, work: Work) -> Feedback:
        return self._item.check(key, work)

    def figure(self, work: Work) -> Figure | None:
        return self._item.figure(work)

    def hints(self) -> tuple[str, ...]:
        return self._item.hints()


class FaultyItem(Item):
    """Stands in for an item that cannot be made, so that the later ones keep their numbers."""

    kind = "faulty"

    def __init__(self, setting: Setting, subject: str, fault: str) -> None:
        self.setting = setting
        self._subject = subject
        self._notice = f"This exercise has a fault, so please tell your teacher: {fault}"

    def question(self) -> tuple[Run, ...]:
        return (Run(self._notice),)

    def subject(self) -> str:
        return self._subject

    def judge(self, answer: str, work: Work) -> Feedback:
        return Feedback(None, self._notice)

    def solution(self) -> None:
        return None
