"""Procedures, and the loop that calls them: in constant space for tail calls, and within bounds."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any, NamedTuple, TypeAlias

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.theories.sepia.scheme.values import List, Procedure, SchemeError, Value

MAX_STEPS = 1_000_000
MAX_CALL_DEPTH = 1_000

# The enclosing frame, and then the values of this one's variables.
Frame: TypeAlias = list[Any] | None
Code: TypeAlias = Callable[[Frame, "Machine"], Value]
# The names in each frame, innermost first.
Names: TypeAlias = tuple[tuple[str, ...], ...]


class Lambda(NamedTuple):
    """A compiled abstraction. Its frame has `locals` more places, for what its body defines.

    `origin` is whatever the compiler was told that it came from.
    """

    arity: int
    has_rest: bool
    locals: int
    body: Code
    source: Value
    names: Names
    origin: object


class Closure(Procedure):
    __slots__ = ("code", "frame")

    def __init__(self, code: Lambda, frame: Frame) -> None:
        self.code = code
        self.frame = frame
        held = []
        while frame:
            held += frame[1:]
            frame = frame[0]
        self.hold(held)
        self.size = 1


class Primitive(Procedure):
    """`function` takes the machine first. `most` is None if there is no end to its arguments."""

    __slots__ = ("fewest", "function", "most", "name", "parts")

    def __init__(
        self,
        name: str,
        function: Callable[..., Value],
        fewest: int,
        most: int | None,
        parts: Sequence[Value] = (),
    ) -> None:
        self.name, self.function, self.fewest, self.most = name, function, fewest, most
        self.parts = parts
        self.hold(parts)
        self.size = 1


class TailCall:
    __slots__ = ("args", "procedure")

    def __init__(self, procedure: Value, args: Sequence[Value]) -> None:
        self.procedure = procedure
        self.args = args


class Machine:
    """Runs the programs for one input.

    `origin` says where to report an error: in the entry whose procedure was entered last.
    """

    def __init__(
        self, definitions: dict[str, Value], budget: Budget, now: date | None = None
    ) -> None:
        self.definitions = definitions
        self.now = now
        self.origin: object = None
        self._budget = budget
        self._steps = 0
        self._depth = 0

    def run(self, code: Code) -> Value:
        return self.start(Closure(Lambda(0, False, 0, code, None, (), None), None), ())

    def start(self, procedure: Value, args: Sequence[Value]) -> Value:
        """A call from outside, with a fresh allowance of steps."""
        self._steps = self._depth = 0
        try:
            return self.call(procedure, args)
        except RecursionError:
            raise _too_deep() from None

    def spend(self, steps: int) -> None:
        self._steps += steps
        self._budget.spend(steps)
        if self._steps > MAX_STEPS:
            raise LimitError(f"a program ran past the limit of {MAX_STEPS:,} steps")

    def call(self, procedure: Value, args: Sequence[Value]) -> Value:
        self._depth += 1
        if self._depth > MAX_CALL_DEPTH:
            raise _too_deep()
        while True:
            self.spend(2)
            if type(procedure) is Closure:
                arity, has_rest, places, body, _, _, origin = procedure.code
                if len(args) != arity and not (has_rest and len(args) > arity):
                    raise SchemeError(f"a procedure of {arity} arguments was given {len(args)}")
                frame = [procedure.frame, *args]
                if has_rest:
                    frame[arity + 1 :] = [List(args[arity:])]
                frame += [None] * places
                self.origin = origin or self.origin
                result = body(frame, self)
            elif type(procedure) is Primitive:
                most = procedure.most
                if len(args) < procedure.fewest or (most is not None and len(args) > most):
                    raise SchemeError(f"{procedure.name} cannot take {len(args)} arguments")
                result = procedure.function(self, *args)
            else:
                raise SchemeError("something that is not a procedure was applied")
            if type(result) is not TailCall:
                self._depth -= 1
                return result
            procedure, args = result.procedure, result.args


def _too_deep() -> LimitError:
    return LimitError(f"a program's calls are nested deeper than the limit of {MAX_CALL_DEPTH:,}")
