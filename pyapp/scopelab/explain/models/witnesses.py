"""Why a formula is true or false in a situation: its witnesses, or its counterexample.

>>> from scopelab.logic.reader import read_term
>>> facts = [("cat", ("a",)), ("cat", ("b",)), ("purr", ("a",))]
>>> truth(read_term("∀x[cat(x) → purr(x)]"), Situation(("a", "b"), {}, facts))
(False, 'Counterexample: b.')
"""

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import counted, listed
from scopelab.explain.models.situation import (
    Assignment,
    Situation,
    UnsettledError,
    atoms_of,
)
from scopelab.logic import operators as op
from scopelab.logic.signature import (
    Signature,
    body_of,
    is_over_events,
    is_over_sums,
    range_of,
    width_of,
)
from scopelab.logic.sugar import size_of
from scopelab.logic.terms import App, Term, operator, subterms

_MOST_LISTED = 6


def truth(
    formula: Term | None, situation: Situation, within: Budget | None = None
) -> tuple[bool | None, str]:
    """The value of an extensional formula, and the reason. It is None if there is no telling."""
    if formula is None:
        return None, "One world cannot settle an intensional reading."
    budget, used = (within or Budget()).at_most(2), Signature([formula])
    situation = situation.spelt_as(used.constants())
    bearers = [situation.names.get(name, name) for name in used.names]
    individuals = list(dict.fromkeys([*situation.individuals, *bearers]))
    atoms = [atom for individual in individuals for atom in atoms_of(individual)]
    individuals = list(dict.fromkeys([*individuals, *atoms]))
    situation = situation._replace(individuals=tuple(individuals))
    if not situation.individuals and any([symbol.arguments for symbol in used.symbols]):
        return None, "The situation has no individuals yet."
    try:
        return situation.is_true(formula, budget), _account(formula, situation, budget)
    except (LimitError, UnsettledError) as error:
        return None, str(error)


def _account(formula: Term, situation: Situation, budget: Budget) -> str:
    """A sentence about the widest quantifier that decides the matter, if one does."""
    term = _deciding(formula, situation, budget, ())
    if term is None:
        return ""
    if operator(term) == op.MORE:
        return "It compares {} with {}.".format(*situation.tally(term, budget, ()))
    if width_of(term) > 1:
        cases, conforming = situation.tally(term, budget, ())
        return f"Its scope holds in {conforming} of the {counted(cases, 'case')} in its restrictor."
    if size_of(term):
        return f"The sum has {counted(situation.tally(term, budget, ())[0], 'part')}."
    if operator(term) in op.DETERMINERS:
        restricted = situation.extension(term.args[-2], budget, ())
        both = [
            individual
            for individual in situation.extension(term.args[-1], budget, ())
            if individual in restricted
        ]
        names = f": {listed(both, 'and')}" if both else ""
        return f"Its scope holds of {len(both)} of the {len(restricted)} in its restrictor{names}."
    is_universal = operator(term) == op.ALL
    if choices := _choices(term, situation, budget, ()):
        kind = "Counterexample" if is_universal else "Witness"
        return f"{kind}: {choices[0]}{_with(choices[1:])}."
    if is_over_events(term):
        return "" if is_universal else "There is no such event."
    if is_over_sums(term):
        return "It holds of every sum." if is_universal else "There is no such sum."
    body = body_of(term.args[0])
    is_restricted = isinstance(body, App) and operator(body) in (op.IMPLIES, op.AND)
    restrictor = body.args[0] if isinstance(body, App) and is_restricted else None
    tried = [
        individual + _with(_choices(body, situation, budget, (individual,)))
        for individual in situation.domain(range_of(term))
        if restrictor is None or situation.is_true(restrictor, budget, (individual,))
    ]
    if not tried:
        return "Nothing meets the restrictor."
    shown = "; ".join(tried[:_MOST_LISTED])
    if len(tried) > _MOST_LISTED:
        shown += "; …"
    return (
        f"{'It holds of each' if is_universal else 'There is no witness. It fails for'}: {shown}."
    )


def _with(choices: list[str]) -> str:
    return f", with {listed(choices, 'and')}" if choices else ""


def _choices(term: Term, situation: Situation, budget: Budget, given: Assignment) -> list[str]:
    """A witness or counterexample for each quantifier from the widest in, while there is one."""
    quantified = _deciding(term, situation, budget, given)
    if quantified is None or operator(quantified) not in op.QUANTIFIERS:
        return []
    body = body_of(quantified.args[0])
    for individual in situation.values(quantified, budget, given):
        if situation.is_true(body, budget, (individual, *given)) == (
            operator(quantified) == op.EXISTS
        ):
            return [individual, *_choices(body, situation, budget, (individual, *given))]
    return []


def _deciding(term: Term, situation: Situation, budget: Budget, given: Assignment) -> App | None:
    """The first quantified part on which the value of `term` rests."""
    name = operator(term)
    if not isinstance(term, App) or name in (*op.QUANTIFIERS, *op.DETERMINERS):
        return term if isinstance(term, App) else None
    if name not in (op.NOT, op.PRESUPPOSED, *op.CONNECTIVES):
        return None
    parts = list(term.args)
    if name in (op.AND, op.OR, op.IMPLIES):
        # The value with which each side settles the whole, whatever the other side is.
        settling = (name == op.OR, name != op.AND)
        pairs = zip(parts, settling, strict=True)
        enough = [part for part, value in pairs if situation.is_true(part, budget, given) == value]
        parts = enough[:1] or parts[::-1]
    binders = (*op.QUANTIFIERS, *op.DETERMINERS)
    quantified = [
        part for part in parts if any([operator(inner) in binders for inner in subterms(part)])
    ]
    return _deciding(quantified[0], situation, budget, given) if quantified else None
