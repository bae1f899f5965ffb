"""Which formulas are extensional, and those in the syntax of NLTK's logic."""

from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause, is_function
from scopelab.logic.names import fresh
from scopelab.logic.sugar import more_as_most
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, subterms

_NLTK = {op.AND: "&", op.OR: "|", op.IMPLIES: "->", op.IFF: "<->", op.EQUALS: "="}
# NLTK and TPTP have no symbols for these, so they are written as predicates and a function.
SPELT_OUT = {
    **{op.AT_MOST: "less_or_equal", op.LESS: "less_than", op.GREATER: "greater_than"},
    **{op.AT_LEAST: "greater_or_equal", op.PART: "part_of", op.AMONG: "atom_of", op.SUM: "sum_of"},
}
_NLTK_BINDERS = {op.ALL: "all", op.EXISTS: "exists", op.IOTA: "iota"}


def is_extensional(formula: Term) -> bool:
    """Whether `formula` is first-order, apart from generalised determiners and `iota`."""
    if isinstance(formula, Const):
        return True
    name = operator(formula)
    if not name or name in op.MODALS or name in op.UNDOES or not isinstance(formula, App):
        return False
    if len(formula.args) != op.ARITY.get(name, len(formula.args)) or name == op.IOTA:
        return False
    if is_function(formula) or name in op.QUESTIONS:
        return False
    if name in (*op.CONNECTIVES, op.NOT, op.PRESUPPOSED):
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
        if is_function(term):
            return all([_is_individual(arg) for arg in term.args])
        return operator(term) == op.IOTA and len(term.args) == 1 and _is_set(term.args[0])
    return isinstance(term, Var | Const) and not is_clause(term)


def to_nltk(term: Term) -> str:
    """Fully bracketed, so it means the same whether a binder's scope is narrow or wide."""
    # NLTK tells a variable from a constant by spelling alone, so no binder may take a constant's.
    constants = {part.name for part in subterms(term) if isinstance(part, Const)}
    return _nltk(term, tuple(constants))


def bind(binder: Lam, names: tuple[str, ...]) -> tuple[str, ...]:
    """`names` with a new one for the variable of `binder` in front.

    `names` are those of the variables in scope, innermost first, and then any others to avoid.
    """
    is_plain = op.VARIABLE_NAME.fullmatch(binder.hint) and binder.hint.islower()
    return (fresh(binder.hint if is_plain else "x", names), *names)


def _nltk(term: Term, names: tuple[str, ...]) -> str:
    if isinstance(term, Var):
        return names[term.index]
    if isinstance(term, Const):
        return term.name
    if isinstance(term, Lam):
        names = bind(term, names)
        return f"\\{names[0]}.{_nltk_operand(term.body, names)}"
    assert isinstance(term, App)
    name, first = operator(term), term.args[0]
    if name == op.PRESUPPOSED:  # NLTK has two truth values, so a failure is false
        return _nltk_operand(first, names)
    if name == op.MORE:
        return _nltk(more_as_most(term), names)
    if name in _NLTK:
        parts = op.conjuncts(term) if name == op.AND else term.args
        return "(" + f" {_NLTK[name]} ".join([_nltk_operand(part, names) for part in parts]) + ")"
    if name == op.NOT:
        return "-" + _nltk_operand(first, names)
    if name in _NLTK_BINDERS and isinstance(first, Lam):
        names = bind(first, names)
        body = _nltk(first.body, names)
        return f"{_NLTK_BINDERS[name]} {names[0]}.{f'({body})' if body[0] == '-' else body}"
    comma = ", " if name in op.DETERMINERS else ","
    args = [_nltk_operand(arg, names, last=True) for arg in term.args]
    return f"{SPELT_OUT.get(name, name)}({comma.join(args)})"


def _nltk_operand(term: Term, names: tuple[str, ...], last: bool = False) -> str:
    text = _nltk(term, names)
    return f"({text})" if operator(term) in _NLTK_BINDERS and not last else text
