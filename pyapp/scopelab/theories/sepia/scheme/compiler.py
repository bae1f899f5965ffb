"""Turns a program into Python closures. No text of a program ever reaches Python's own compiler."""

from collections.abc import Mapping, Sequence

from scopelab.base.errors import LimitError, ReadError
from scopelab.theories.sepia.scheme.derived import DERIVED, elements, form, head
from scopelab.theories.sepia.scheme.machine import (
    Closure,
    Code,
    Frame,
    Lambda,
    Machine,
    Names,
    TailCall,
)
from scopelab.theories.sepia.scheme.values import List, SchemeError, Symbol, Value

_MAX_DEPTH = 300


def definition(datum: Value) -> tuple[str, Value]:
    """The name and the expression of `(define name expression)` or `(define (name …) body)`."""
    _, target, *body = elements(datum, 3)
    if isinstance(target, List) and target.items:
        name, *parameters = target.items
        formals = (
            List(parameters, target.tail) if parameters or target.tail is None else target.tail
        )
        return definition(form("define", name, form("lambda", formals, *body)))
    if not isinstance(target, Symbol) or len(body) > 1:
        raise SchemeError("expected a name and one expression")
    return target.name, body[0]


class Compiler:
    """One method per special form. `places` locates lists, for errors."""

    def __init__(self, places: Mapping[int, tuple[int, int]], origin: object = None) -> None:
        self._places = places
        self._origin = origin
        self._depth = 0

    def program(self, datum: Value) -> Code:
        """Code for `Machine.run`, which gives it an empty frame."""
        try:
            return self._compile(datum, ((),), is_tail=True)
        except (SchemeError, LimitError) as error:
            raise ReadError(str(error)) from None

    def _compile(self, datum: Value, names: Names, is_tail: bool = False) -> Code:
        if isinstance(datum, Symbol):
            return _variable(datum.name, names)
        if not isinstance(datum, List):
            return lambda frame, machine: datum
        self._depth += 1
        try:
            if self._depth > _MAX_DEPTH:
                raise SchemeError(f"its forms are nested deeper than the limit of {_MAX_DEPTH}")
            return self._form(datum, names, is_tail)
        except SchemeError as error:
            if id(datum) not in self._places:
                raise
            raise ReadError(
                f"in this “{head(datum) or '('}”: {error}", *self._places[id(datum)]
            ) from None
        finally:
            self._depth -= 1

    def _form(self, datum: List, names: Names, is_tail: bool) -> Code:
        name, parts = head(datum), elements(datum, 1)[1:]
        match "" if any([name in frame for frame in names]) else name:
            case "quote":
                quoted = elements(datum, 2, 2)[1]
                return lambda frame, machine: quoted
            case "if":
                return self._if(elements(datum, 3, 4)[1:], names, is_tail)
            case "lambda" | "λ":
                return self._lambda(datum, names)
            case "begin":
                return self._sequence(elements(datum, 2)[1:], names, is_tail, None)
            case "and" | "or":
                return self._sequence(parts or [name == "and"], names, is_tail, name == "or")
            case "define":
                raise SchemeError("a definition belongs at the start of a body, or on its own")
            case "set!":
                raise SchemeError("there is no assignment, since parsing must not change a grammar")
            case derived if derived in DERIVED:
                fewest, expand = DERIVED[derived]
                return self._compile(expand(*elements(datum, 1 + fewest)[1:]), names, is_tail)
        procedure, *args = [self._compile(part, names) for part in datum.items]
        if is_tail:
            return lambda f, m: TailCall(procedure(f, m), [arg(f, m) for arg in args])
        return lambda f, m: m.call(procedure(f, m), [arg(f, m) for arg in args])

    def _if(self, parts: Sequence[Value], names: Names, is_tail: bool) -> Code:
        test = self._compile(parts[0], names)
        yes, no = [self._compile(part, names, is_tail) for part in (*parts, False)[1:3]]
        return lambda f, m: no(f, m) if test(f, m) is False else yes(f, m)

    def _sequence(
        self, parts: Sequence[Value], names: Names, is_tail: bool, stop: bool | None
    ) -> Code:
        """`begin`, `and` or `or`. It ends early at a part whose truth is `stop`, if given."""
        earlier = [self._compile(part, names) for part in parts[:-1]]
        last = self._compile(parts[-1], names, is_tail)

        def run(frame: Frame, machine: Machine) -> Value:
            for part in earlier:
                value = part(frame, machine)
                if (value is not False) is stop:
                    return value
            return last(frame, machine)

        return run if earlier else last

    def _lambda(self, datum: List, names: Names) -> Code:
        _, formals, *body = elements(datum, 3)
        fixed, rest = (formals.items, formals.tail) if isinstance(formals, List) else ((), formals)
        parameters = [*fixed, *([] if rest is None else [rest])]
        if not all([isinstance(parameter, Symbol) for parameter in parameters]):
            raise SchemeError("expected names for the arguments")
        defined = []
        while body[1:] and head(body[0]) == "define":
            defined.append(definition(body.pop(0)))
        inner = (
            tuple([parameter.name for parameter in parameters] + [name for name, _ in defined]),
            *names,
        )
        values = [self._compile(expression, inner) for _, expression in defined]
        result = self._sequence(body, inner, True, None)

        def with_definitions(frame: Frame, machine: Machine) -> Value:
            assert frame
            for place, value in enumerate(values, len(parameters) + 1):
                frame[place] = value(frame, machine)
            return result(frame, machine)

        run = with_definitions if values else result
        code = Lambda(len(fixed), rest is not None, len(values), run, datum, names, self._origin)
        return lambda frame, machine: Closure(code, frame)


def _variable(name: str, names: Names) -> Code:
    """Code that fetches a variable: from `out` frames out, or else from the definitions."""
    out = next((depth for depth, frame in enumerate(names) if name in frame), None)
    place = 0 if out is None else len(names[out]) - names[out][::-1].index(name)

    def local(frame: Frame, machine: Machine) -> Value:
        for _ in range(out or 0):
            frame = frame and frame[0]
        if not frame or frame[place] is None:
            raise SchemeError(f"“{name}” is used before it is defined")
        return frame[place]

    def defined(frame: Frame, machine: Machine) -> Value:
        if name not in machine.definitions:
            raise SchemeError(f"unbound variable “{name}”")
        return machine.definitions[name]

    return defined if out is None else local
