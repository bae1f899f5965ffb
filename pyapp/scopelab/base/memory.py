"""What memory is really in use, and when the garbage collector should look at it."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

# Work that has gone on for this many seconds may have built a large chart.
_HEAVY = 1.0
_BETWEEN_READINGS = 0.02
_BYTES_PER_BLOCK = 130


class Gauge:
    """Measures the bytes that one input has taken. If it `owns_process`, all in use count."""

    def __init__(self, owns_process: bool) -> None:
        self._before = 0 if owns_process else None
        self._is_heavy = False
        self._next_reading = monotonic() + _HEAVY
        self._used = 0

    def used(self, now: float) -> int:
        """The bytes taken by the time `now`. Work that has only just begun counts as 0."""
        if now >= self._next_reading:
            if not self._is_heavy:
                # The charts of earlier inputs have cycles, and the collector is off during a parse.
                gc.collect()
                self._is_heavy = True
            resident = _resident_bytes()
            self._before = resident if self._before is None else min(resident, self._before)
            self._used, self._next_reading = resident - self._before, now + _BETWEEN_READINGS
        return self._used


def _resident_bytes() -> int:
    try:
        with open("/proc/self/statm", "rb") as figures:
            return int(figures.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:  # only Linux has that file
        return sys.getallocatedblocks() * _BYTES_PER_BLOCK


@contextmanager
def without_collection() -> Iterator[None]:
    """Turn the collector off. A chart only grows, so looking for garbage in it finds none."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def freeing_afterwards() -> Iterator[None]:
    """Wraps all the work on one input, and collects once at the end if the work was heavy."""
    start = monotonic()
    with without_collection():
        yield
        if monotonic() - start > _HEAVY:
            gc.collect()
