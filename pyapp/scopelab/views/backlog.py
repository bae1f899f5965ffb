"""Work that can wait until the readings are on the page. It is done a slice at a time."""

from collections.abc import Iterator
from time import monotonic
from typing import Any

from scopelab.base.errors import ScopelabError
from scopelab.grammar import wide_table
from scopelab.views.markup import Markup, Slots, tag

_SLICE = 0.06  # seconds of work that a new sentence may have to wait for
_WAITING = tag("p", "Working…", class_="hint")


class Backlog:
    """`work` yields slots as they are ready. Each new request replaces it."""

    def __init__(self) -> None:
        self.work: Iterator[Slots] = iter(())
        self._finished: dict[tuple[str, ...], tuple[object, Slots]] = {}

    def go_on(self) -> dict[str, Any]:
        slots: Slots = {}
        deadline = monotonic() + _SLICE
        try:
            for part in self.work:
                slots |= part
                if monotonic() > deadline:
                    return {"slots": slots, "more": True}
        except ScopelabError as error:
            slots["notice"] = tag("p", str(error))
        return {"slots": slots, "more": False}

    def leave(
        self,
        names: tuple[str, ...],
        subject: object,
        slots: Slots,
        work: Iterator[Slots],
        keeps_old: bool = False,
    ) -> None:
        """Leaves the `work` on some slots for later, unless it has been done for this `subject`."""

        def remembered() -> Iterator[Slots]:
            whole: Slots = {}
            for part in work:
                whole |= part
                yield part
            self._finished[names] = subject, whole

        earlier, filled = self._finished.get(names, (None, {}))
        if earlier == subject:
            slots |= filled
            return
        self.work = remembered()
        self._finished.pop(names, None)
        # Between readings of one sentence the old pictures stay, so that nothing jumps.
        if keeps_old:
            for name in names:
                slots.pop(name, None)
        else:
            slots |= dict.fromkeys(names, Markup()) | {names[0]: _WAITING}


def load_wide_lexicons() -> None:
    """Work that is left for later could not be taken up again, so it must lack nothing."""
    for name in wide_table.NAMES:
        wide_table.load_table(name)
