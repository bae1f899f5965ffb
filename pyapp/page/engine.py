"""Looks after the worker: one request at a time, only the newest answered, and restarts."""

import json

from js import Date, scopelabFailure, scopelabWorker
from pyscript.ffi import create_proxy

from page.dom import Timer, element, say

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# All in milliseconds.
_TICK = 250
_SILENT = 3_000  # an idle worker takes up a request at once, unless it has died
_OVERDUE = 40_000  # the core gives up after 10 s, and then has its results to draw
_WORTH_RESTARTING = 1_500  # about what a new worker costs
_WORK_LIMIT = 10_000
_GO_ON = '{"more": true}'


class _Job:
    """A request, which may bring the editor's text or a file.

    One that only lets the worker go on with its last answer `is_quiet`: it shows no progress.
    """

    def __init__(self, request: str, has_text: bool = False, has_file: bool = False) -> None:
        self.message = request, has_text, has_file
        self.is_quiet = request == _GO_ON


class Engine:
    def __init__(self, on_answer: "Callable[[Any], None]") -> None:
        self._on_answer = on_answer
        self._is_ready = False
        self._is_broken = False
        self._has_given_up = False
        self._wanted: _Job | None = None  # the newest request, until it is answered
        self._running: _Job | None = None
        self._is_taken_up = False
        self._started = 0
        self._failures = 0
        self._clock = Timer(self._tick)

    def start(self) -> None:
        scopelabWorker.listen(create_proxy(self._receive))

    def ask(self, request: str, has_text: bool, has_file: bool) -> None:
        job = _Job(request, has_text, has_file)
        # Enter often repeats what the pause has asked. That is no reason to start again.
        if self._running and self._running.message == (request, False, False) == job.message:
            job = self._running
        self._wanted, self._failures, self._has_given_up = job, 0, False
        element("retry").hidden = not scopelabFailure.isPending()
        element("stop").disabled = False
        element("readings-panel").setAttribute("aria-busy", "true")
        if self._is_broken:
            self._restart()
        if not self._is_ready:
            say("Loading the parser…")
        self._send()

    def go_on(self) -> None:
        self._wanted = _Job(_GO_ON)

    def forget(self) -> None:
        """The question has changed, so no answer that is under way is wanted."""
        self._wanted = None

    def stop(self) -> None:
        """Without shared memory, the only way to stop a worker is to end it."""
        if self._running is not None:
            self._restart()
        self._give_up("Stopped.")

    def _restart(self) -> None:
        self._is_ready = self._is_broken = False
        self._running = None
        self._clock.cancel()
        _progress(0.05)
        scopelabWorker.start()

    def _give_up(self, reason: str) -> None:
        self._wanted, self._has_given_up = None, True
        element("stop").disabled = True
        element("retry").hidden = False
        say(reason)

    def _send(self) -> None:
        if self._is_ready and self._running is None and self._wanted is not None:
            self._running, self._is_taken_up, self._started = self._wanted, False, Date.now()
            scopelabWorker.send(*self._wanted.message)
            self._clock.set(_TICK)

    def _tick(self) -> None:
        elapsed = Date.now() - self._started
        if elapsed > (_OVERDUE if self._is_taken_up else _SILENT):
            self._fail()
        elif self._wanted not in (None, self._running) and elapsed > _WORTH_RESTARTING:
            self._restart()
        else:
            if self._wanted and not self._wanted.is_quiet:
                _progress(elapsed / _WORK_LIMIT)
                say("Parsing…")
            self._clock.set(_TICK)

    def _fail(self) -> None:
        """Start again and repeat the request, but only once: it may be the cause."""
        self._failures += 1
        was_ready = self._is_ready
        if self._failures == 1:
            self._restart()
            say("Restarting the parser…")
            return
        self._is_ready, self._is_broken, self._running = False, True, None
        self._clock.cancel()
        _progress(None)
        if was_ready and not scopelabWorker.hasLostAFile():
            self._give_up("The parser broke down on this.")
        else:
            self._give_up("" if was_ready else "The parser did not load.")
            scopelabWorker.explainFailure()

    def _receive(self, text: str) -> None:
        message = json.loads(text)
        kind = message["type"]
        if kind == "loading":
            _progress(message["done"])
        elif kind == "working":
            self._is_taken_up = True
        elif kind == "failed":
            self._fail()
        else:
            self._clock.cancel()
            _progress(None)
            if kind == "ready":
                scopelabFailure.started()
            if not self._has_given_up and not (self._running and self._running.is_quiet):
                say("")
            is_wanted = kind == "answer" and self._running is self._wanted
            self._is_ready, self._running = True, None
            if is_wanted:
                self._wanted = None
                element("stop").disabled = True
                element("readings-panel").setAttribute("aria-busy", "false")
                self._on_answer(message["answer"])
            self._send()


def _progress(done: "float | None") -> None:
    element("progress").hidden = done is None
    element("progress").value = done or 0
