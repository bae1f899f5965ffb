"""Why a formula is true or false in a situation: its witnesses, or its counterexample."""

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.explain.models.situation import Assignment, Situation, all_sums, atoms_of
from scopelab.logic import operators as op
from scopelab.logic.signature import Signature, body_of
from scopelab.logic.terms import App, Term, operator, subterms

_MOST_LISTED = 6
_MOST_ATOMS = 12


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
    if used.has_sums:
        atoms = list(dict.fromkeys([atom for one in individuals for atom in atoms_of(one)]))
        if len(atoms) > _MOST_ATOMS:
            return None, f"With sums, a situation is limited to {_MOST_ATOMS} individuals."
        individuals = all_sums(atoms)
    situation = situation._replace(individuals=tuple(individuals))
    if not situation.individuals:
        return None, "The situation has no individuals yet."
    try:
        return situation.is_true(formula, budget), _account(formula, situation, budget)
    except LimitError as error:
        return None, str(error)


def _account(formula: Term, situation: Situation, budget: Budget) -> str:
    """A sentence about the widest quantifier that decides the matter, if one does."""
    term = _deciding(formula, situation, budget, ())
    if term is None:
        return ""
    if operator(term) in op.DETERMINERS:
        those = situation.extension(term.args[-2], budget, ())
        both = [one for one in situation.extension(term.args[-1], budget, ()) if one in those]
        names = f": {listed(both, 'and')}" if both else ""
        return f"Its scope holds of {len(both)} of the {len(those)} in its restrictor{names}."
    is_universal = operator(term) == op.ALL
    if choices := _choices(term, situation, budget, ()):
        kind = "Counterexample" if is_universal else "Witness"
        return f"{kind}: {choices[0]}{_with(choices[1:])}."
    body = body_of(term.args[0])
    is_restricted = isinstance(body, App) and operator(body) in (op.IMPLIES, op.AND)
    restrictor = body.args[0] if isinstance(body, App) and is_restricted else None
    cases = [
        one + _with(_choices(body, situation, budget, (one,)))
        for one in situation.individuals
        if restrictor is None or situation.is_true(restrictor, budget, (one,))
    ]
    if not cases:
        return "Nothing meets the restrictor."
    shown = "; ".join(cases[:_MOST_LISTED]) + "; …" * (len(cases) > _MOST_LISTED)
    return (
        f"{'It holds of each' if is_universal else 'There is no witness. It fails for'}: {shown}."
    )


def _with(choices: list[str]) -> str:
    return f", with {listed(choices, 'and')}" if choices else ""


def _choices(term: Term, situation: Situation, budget: Budget, given: Assignment) -> list[str]:
    """The individuals that settle it, for as long as one is enough."""
    found = _deciding(term, situation, budget, given)
    if found is None or operator(found) not in op.QUANTIFIERS:
        return []
    body = body_of(found.args[0])
    for one in situation.individuals:
        if situation.is_true(body, budget, (one, *given)) == (operator(found) == op.EXISTS):
            return [one, *_choices(body, situation, budget, (one, *given))]
    return []


def _deciding(term: Term, situation: Situation, budget: Budget, given: Assignment) -> App | None:
    """The first quantified part on which the value of `term` rests."""
    name = operator(term)
    if not isinstance(term, App) or name in (*op.QUANTIFIERS, *op.DETERMINERS):
        return term if isinstance(term, App) else None
    if name not in (op.NOT, *op.CONNECTIVES):
        return None
    parts = list(term.args)
    if name in (op.AND, op.OR, op.IMPLIES):
        pairs = zip(parts, (name == op.OR, name != op.AND), strict=True)
        enough = [part for part, value in pairs if situation.is_true(part, budget, given) == value]
        parts = enough[:1] or parts[::-1]
    binders = (*op.QUANTIFIERS, *op.DETERMINERS)
    quantified = [
        part for part in parts if any([operator(one) in binders for one in subterms(part)])
    ]
    return _deciding(quantified[0], situation, budget, given) if quantified else None
