"""The limits on input, and the one budget that bounds all work on a sentence."""

import sys
from time import monotonic

from scopelab.base.errors import BudgetError, UsageError
from scopelab.base.memory import Gauge

MAX_WORDS = 200
MAX_TEXT_CHARACTERS = 102_400
MAX_GRAMMAR_BYTES = 2_000_000
MAX_NESTING = 100
MAX_TERM_SIZE = 100_000
# Freeing a chain of objects recurses in C, and a deep one kills Pyodide outright.
MAX_TERM_DEPTH = 640
DEFAULT_SECONDS = 10.0
DEFAULT_BYTES = 1_000_000_000

_STEPS_BETWEEN_CHECKS = 1_000
_FRAMES = 12_000
# Freeing a chart takes up to a quarter of the time that building it took, and writing the answer
# takes a little memory. The limits include both.
_TIME_FOR_WORK = 0.72
_TIME_FOR_LIGHT_WORK = 0.9
_MEMORY_FOR_WORK = 0.85


class Budget:
    """Time and memory left for one input. Searches and reductions report to it as they go."""

    __slots__ = ("_bytes", "_deadline", "_gauge", "_kept", "_steps", "seconds")

    def __init__(self, seconds: float = DEFAULT_SECONDS, memory: int = DEFAULT_BYTES) -> None:
        self.seconds = seconds
        self._deadline = monotonic() + seconds
        self._bytes = memory
        self._gauge: Gauge | None = None
        self._kept = 0
        self._steps = 0

    @classmethod
    def for_input(cls, seconds: float = DEFAULT_SECONDS, owns_process: bool = False) -> "Budget":
        """A budget that ends early enough for the limits to hold, with the tidying up included.

        If the input `owns_process`, all the process's memory counts, and not only its growth.
        """
        if not seconds > 0:
            raise UsageError("the seconds must be more than 0")
        budget = cls(seconds, DEFAULT_BYTES)
        budget._deadline = monotonic() + _TIME_FOR_WORK * seconds
        budget._gauge = Gauge(owns_process)
        return budget

    def spend(self, steps: int = 1) -> None:
        """Note `steps` of about a microsecond each; raise once the time or the memory is up."""
        self._steps -= steps
        if self._steps < 0:
            self._steps = _STEPS_BETWEEN_CHECKS
            self.check()

    def check(self) -> None:
        now = monotonic()
        if now >= self._deadline:
            raise BudgetError(f"The work limit of {self.seconds:g} s was reached.")
        if self._gauge and self._gauge.used(now) > _MEMORY_FOR_WORK * self._bytes:
            raise self._out_of_memory()

    def is_spent(self) -> bool:
        return monotonic() >= self._deadline

    def seconds_left(self) -> float:
        return max(0.0, self._deadline - monotonic())

    def seconds_for_light_work(self) -> float:
        """Explaining and drawing leave little to free, so they may go on for longer."""
        return self.seconds_left() * _TIME_FOR_LIGHT_WORK / _TIME_FOR_WORK

    def portion(self, share: float) -> "Budget":
        """A budget that runs out after `share` of what is left of this one."""
        part = self.lasting(share * self.seconds_left())
        part._kept = int(self._bytes - share * (self._bytes - self._kept))
        return part

    def at_most(self, seconds: float) -> "Budget":
        """A budget that runs out after `seconds`, or with this one."""
        part = self.lasting(min(seconds, self.seconds_left()))
        part.seconds = seconds if seconds < self.seconds_left() else self.seconds
        return part

    def lasting(self, seconds: float) -> "Budget":
        """A budget for the same input, whose `seconds` start now."""
        part = Budget(self.seconds, self._bytes)
        part._deadline, part._gauge = monotonic() + seconds, self._gauge
        return part

    def keep(self, size: int) -> None:
        """Note that about `size` more bytes are held. Pyodide cannot measure them."""
        self._kept += size
        if self._kept > self._bytes:
            raise self._out_of_memory()

    def _out_of_memory(self) -> BudgetError:
        return BudgetError(f"The memory limit of {self._bytes / 1e9:g} GB was reached.")


def allow_deep_recursion() -> None:
    """Make room for walks over the deepest term. Python-to-Python calls use no C stack."""
    sys.setrecursionlimit(max(_FRAMES, sys.getrecursionlimit()))
