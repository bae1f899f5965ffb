"""The limits on input, and the one budget that bounds all work on a sentence."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from scopelab.errors import BudgetError

MAX_WORDS = 200
MAX_TEXT_CHARACTERS = 102_400
MAX_GRAMMAR_BYTES = 2_000_000
MAX_NESTING = 100
MAX_TERM_SIZE = 100_000
# Freeing a chain of objects recurses in C, and a deep one kills Pyodide outright.
MAX_TERM_DEPTH = 640
DEFAULT_SECONDS = 10.0
DEFAULT_BYTES = 1_000_000_000

_STEPS_BETWEEN_CHECKS = 2_000
_FRAMES = 12_000


class Budget:
    """Time and memory left for one input. Searches and reductions report to it as they go."""

    __slots__ = ("_bytes", "_deadline", "_kept", "_seconds", "_steps")

    def __init__(self, seconds: float = DEFAULT_SECONDS, memory: int = DEFAULT_BYTES) -> None:
        self._seconds = seconds
        self._deadline = monotonic() + seconds
        self._bytes = memory
        self._kept = 0
        self._steps = 0

    def spend(self, steps: int = 1) -> None:
        """Note `steps` of about a microsecond each; raise once the time is up."""
        self._steps -= steps
        if self._steps < 0:
            self._steps = _STEPS_BETWEEN_CHECKS
            if monotonic() >= self._deadline:
                raise BudgetError(f"The work limit of {self._seconds:g} s was reached.")

    def is_spent(self) -> bool:
        return monotonic() >= self._deadline

    def portion(self, share: float) -> "Budget":
        """A budget that runs out after `share` of what is left of this one."""
        part = Budget(self._seconds, self._bytes)
        part._deadline = monotonic() + share * (self._deadline - monotonic())
        part._kept = int(self._bytes - share * (self._bytes - self._kept))
        return part

    def at_most(self, seconds: float) -> "Budget":
        """A budget that runs out after `seconds`, or with this one."""
        part = Budget(seconds, self._bytes)
        part._deadline = min(part._deadline, self._deadline)
        return part

    def keep(self, size: int) -> None:
        """Note that about `size` more bytes are held. Pyodide cannot measure them."""
        self._kept += size
        if self._kept > self._bytes:
            raise BudgetError(f"The memory limit of {self._bytes / 1e9:g} GB was reached.")


@contextmanager
def without_collection() -> Iterator[None]:
    """A chart only grows, so looking for garbage in it again and again finds none."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def allow_deep_recursion() -> None:
    """Make room for walks over the deepest term. Python-to-Python calls use no C stack."""
    sys.setrecursionlimit(max(_FRAMES, sys.getrecursionlimit()))
