"""The Train tab: a table of examples goes to the worker, once for each round."""

from page.asking import Asker
from page.dom import element

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Training:
    def __init__(self, asker: Asker) -> None:
        self._asker = asker

    def show(self, answer: "Any") -> None:
        if "upload" in answer:
            element("table-text").value = answer["upload"]
        if "round" in answer:
            self._round(answer["round"])

    def do_train(self, _: "Any") -> None:
        self._round(1)

    def _round(self, number: int) -> None:
        self._asker.ask(None, {"table": element("table-text").value, "round": number})
