"""Extensional formulas in the syntax of other tools: NLTK's logic and TPTP."""

from scopelab.errors import UsageError
from scopelab.logic import operators as op
from scopelab.logic.names import fresh
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator

_NLTK = {op.AND: "&", op.OR: "|", op.IMPLIES: "->", op.IFF: "<->", op.EQUALS: "="}
_NLTK_BINDERS = {op.ALL: "all", op.EXISTS: "exists", op.IOTA: "iota"}
_TPTP = {op.AND: "&", op.OR: "|", op.IMPLIES: "=>", op.IFF: "<=>", op.EQUALS: "="}


def is_extensional(formula: Term) -> bool:
    """Whether `formula` is first-order, apart from generalised determiners and `iota`."""
    if isinstance(formula, Const):
        return True
    name = operator(formula)
    if not name or name in op.MODALS or name in op.UNDOES or not isinstance(formula, App):
        return False
    if len(formula.args) != op.ARITY.get(name, len(formula.args)) or name == op.IOTA:
        return False
    if name in op.CONNECTIVES or name == op.NOT:
        parts = [is_extensional(arg) for arg in formula.args]
    elif name in op.QUANTIFIERS or name in op.DETERMINERS:
        parts = [_is_set(arg) for arg in formula.args[-2:]]
        parts += [arg.key().isdecimal() for arg in formula.args[:-2]]
    else:
        parts = [_is_individual(arg) for arg in formula.args]
    return all(parts)


def _is_set(term: Term) -> bool:
    return isinstance(term, Lam) and is_extensional(term.body)


def _is_individual(term: Term) -> bool:
    if isinstance(term, App):
        return operator(term) == op.IOTA and len(term.args) == 1 and _is_set(term.args[0])
    return isinstance(term, Var | Const)


def _bind(binder: Lam, names: tuple[str, ...]) -> tuple[str, ...]:
    is_plain = op.VARIABLE_NAME.fullmatch(binder.hint) and binder.hint.islower()
    return (fresh(binder.hint if is_plain else "x", names), *names)


def to_nltk(term: Term, names: tuple[str, ...] = ()) -> str:
    """Fully bracketed, so it means the same whether a binder's scope is narrow or wide."""
    if isinstance(term, Var):
        return names[term.index]
    if isinstance(term, Const):
        return term.name
    if isinstance(term, Lam):
        names = _bind(term, names)
        return f"\\{names[0]}.{_nltk_operand(term.body, names)}"
    assert isinstance(term, App)
    name, first = operator(term), term.args[0]
    if name in _NLTK:
        parts = op.conjuncts(term) if name == op.AND else term.args
        return "(" + f" {_NLTK[name]} ".join([_nltk_operand(part, names) for part in parts]) + ")"
    if name == op.NOT:
        return "-" + _nltk_operand(first, names)
    if name in _NLTK_BINDERS and isinstance(first, Lam):
        names = _bind(first, names)
        body = to_nltk(first.body, names)
        return f"{_NLTK_BINDERS[name]} {names[0]}.{f'({body})' if body[0] == '-' else body}"
    comma = ", " if name in op.DETERMINERS else ","
    return f"{name}({comma.join([_nltk_operand(arg, names, last=True) for arg in term.args])})"


def _nltk_operand(term: Term, names: tuple[str, ...], last: bool = False) -> str:
    text = to_nltk(term, names)
    return f"({text})" if operator(term) in _NLTK_BINDERS and not last else text


def to_tptp(term: Term, names: tuple[str, ...] = ()) -> str:
    """An extensional formula as the body of a `fof`."""
    if isinstance(term, Var):
        return names[term.index].upper()
    if isinstance(term, Const):
        name = term.name.encode("unicode_escape").decode().replace("\\", "_")
        return name if name[0].islower() else f"'{name}'"
    name = operator(term)
    if not isinstance(term, App) or name in op.DETERMINERS or name == op.IOTA:
        raise UsageError(f"TPTP is first-order logic, which cannot express “{name or 'λ'}”")
    first = term.args[0]
    if isinstance(first, Lam):
        names = _bind(first, names)
        return f"{'!' if name == op.ALL else '?'} [{names[0].upper()}] : " + to_tptp(
            first.body, names
        )
    args = [to_tptp(arg, names) for arg in term.args]
    if name in _TPTP:
        return f"({args[0]} {_TPTP[name]} {args[1]})"
    return f"~ {args[0]}" if name == op.NOT else f"{to_tptp(term.head)}({','.join(args)})"
