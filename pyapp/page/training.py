"""The Train tab: a table of examples goes to the worker, once for each round."""

from page.dom import element

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from page.app import App


class Training:
    def __init__(self, app: "App") -> None:
        self._app = app

    def show(self, answer: "Any") -> None:
        if "upload" in answer:
            element("table-text").value = answer["upload"]
        if "round" in answer:
            self._round(answer["round"])

    def do_train(self, _: "Any") -> None:
        self._round(1)

    def _round(self, number: int) -> None:
        self._app.ask(None, {"table": element("table-text").value, "round": number})
