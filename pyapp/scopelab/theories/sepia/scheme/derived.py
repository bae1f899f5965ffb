"""The forms that are shorthand for others. Each gives what it stands for."""

from collections.abc import Callable, Sequence

from scopelab.theories.sepia.scheme.primitives import PRIMITIVES
from scopelab.theories.sepia.scheme.values import List, SchemeError, Symbol, Value

# No program can spell this name, so it hides none of the program's.
_TEMPORARY = Symbol("the value")


def form(name: str, *parts: Value) -> List:
    return List([Symbol(name), *parts])


def head(datum: Value) -> str:
    """The symbol that a list begins with, or else the empty string."""
    is_form = isinstance(datum, List) and datum.items and isinstance(datum.items[0], Symbol)
    return str(datum.items[0].name) if is_form else ""


def elements(datum: Value, fewest: int = 0, most: int | None = None) -> Sequence[Value]:
    """The items of `datum`, which must be a proper list of an allowed length."""
    if not isinstance(datum, List) or datum.tail is not None:
        raise SchemeError("expected a list")
    if len(datum.items) < fewest or (most is not None and len(datum.items) > most):
        raise SchemeError(
            f"expected a list of {fewest}{'' if fewest == most else ' or more'} parts"
        )
    return datum.items


def _let(first: Value, *rest: Value) -> Value:
    name, (bindings, *body) = (first, rest) if isinstance(first, Symbol) else (None, (first, *rest))
    pairs = [elements(binding, 2, 2) for binding in elements(bindings)]
    procedure = form("lambda", List([pair[0] for pair in pairs]), *body)
    if name:
        procedure = form("letrec", List([List([name, procedure])]), name)
    return List([procedure, *[pair[1] for pair in pairs]])


def _let_star(bindings: Value, *body: Value) -> Value:
    first, rest = elements(bindings)[:1], elements(bindings)[1:]
    return form("let", List(first), *([form("let*", List(rest), *body)] if rest else body))


def _letrec(bindings: Value, *body: Value) -> Value:
    definitions = [form("define", *elements(binding, 2, 2)) for binding in elements(bindings)]
    return form("let", List(), *definitions, form("let", List(), *body))


def _cond(clause: Value, *later: Value) -> Value:
    test, *body = elements(clause, 1)
    rest = form("cond", *later) if later else False
    if test == Symbol("else"):
        return form("begin", *body)
    if not body:
        return form("or", test, rest)
    if len(body) == 2 and body[0] == Symbol("=>"):
        chosen = form("if", _TEMPORARY, List([body[1], _TEMPORARY]), rest)
        return form("let", List([List([_TEMPORARY, test])]), chosen)
    return form("if", test, form("begin", *body), rest)


def _case(key: Value, *clauses: Value) -> Value:
    tested = []
    for clause in clauses:
        data, *body = elements(clause, 2)
        test = List([PRIMITIVES["member"], _TEMPORARY, form("quote", data)])
        tested.append(List([data if data == Symbol("else") else test, *body]))
    return form("let", List([List([_TEMPORARY, key])]), form("cond", *tested))


def _quasiquote(datum: Value, level: int = 1) -> Value:
    name = head(datum)
    if not isinstance(datum, List) or not datum.items:
        return form("quote", datum)
    if name == "unquote" and level == 1:
        return elements(datum, 2, 2)[1]
    if name == "quasiquote":
        level += 1
    elif name in ("unquote", "unquote-splicing"):
        level -= 1
    items, tail = datum.items, form("quote", List() if datum.tail is None else datum.tail)
    if len(items) > 2 and items[-2] == Symbol("unquote"):  # (a . ,b)
        items, tail = items[:-2], _quasiquote(List(items[-2:]), level)
    parts = [
        elements(item, 2, 2)[1]
        if head(item) == "unquote-splicing" and level == 1
        else List([PRIMITIVES["list"], _quasiquote(item, level)])
        for item in items
    ]
    return List([PRIMITIVES["append"], *parts, tail])


# With the fewest parts that each takes.
DERIVED: dict[str, tuple[int, Callable[..., Value]]] = {
    "let": (2, _let),
    "let*": (2, _let_star),
    "letrec": (2, _letrec),
    "letrec*": (2, _letrec),
    "cond": (1, _cond),
    "case": (2, _case),
    "when": (2, lambda test, *body: form("if", test, form("begin", *body))),
    "unless": (2, lambda test, *body: form("if", test, False, form("begin", *body))),
    "quasiquote": (1, lambda *data: _quasiquote(elements(List(data), 1, 1)[0])),
}
