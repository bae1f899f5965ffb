"""The rules for sums. A sum is fixed by its atoms, and a name names an atom (Link 1983)."""

from collections.abc import Iterator
from itertools import combinations, product

from scopelab.explain.proofs.branch import Branch
from scopelab.explain.proofs.rules import Rule, equation, signed
from scopelab.logic import operators as op
from scopelab.logic.signature import INDIVIDUAL, Parameter, quantified, type_of
from scopelab.logic.terms import App, Term, operator

_ANY = Parameter("{atom}", None, INDIVIDUAL)
_MOST_NAMES_SUMMED = 4
_EXTENSIONALITY = "a sum is fixed by its atoms"


def sum_rules(branch: Branch) -> Iterator[Rule]:
    names = [
        term for term in branch.individuals[INDIVIDUAL] if not isinstance(term, App | Parameter)
    ]
    for name in names:
        yield Rule((), _among(name, name), "a name names an atom")
    for pair in combinations(names[:_MOST_NAMES_SUMMED], 2):
        if op.build(op.SUM, *pair[::-1]) not in branch.terms:
            branch.meet(op.build(op.SUM, *pair))
    atoms = {atom.args[0] for atom in branch.true_atoms() if operator(atom) == op.AMONG}
    for term in [term for term in branch.terms if type_of(term) == INDIVIDUAL]:
        if isinstance(term, App) and operator(term) == op.SUM:
            either = op.build(op.OR, *[_among(_ANY, part) for part in term.args])
            yield Rule((), _all(op.IFF, _among(_ANY, term), either), "by the meaning of ⊕")
        elif term not in atoms and term not in names and branch.tableau.generation(term) < 2:
            existence = quantified(op.EXISTS, [_ANY], _among(_ANY, term))
            yield Rule((), existence, "everything has an atom")
    for atom, value in list(branch.atoms.items()):
        yield from _of_atom(atom, value)
    for true, false in product(
        branch.true_atoms(), [atom for atom, value in branch.atoms.items() if not value]
    ):
        if operator(true) == operator(false) not in op.ARITY and len(true.args) == len(false.args):
            for pair in zip(true.args, false.args, strict=True):
                if pair[0] != pair[1] and op.SUM in map(operator, pair):
                    same = op.build(op.IMPLIES, _alike(*pair), equation(*pair))
                    yield Rule((), same, _EXTENSIONALITY)


def _of_atom(atom: App, value: bool) -> Iterator[Rule]:
    name, first, last = operator(atom), atom.args[0], atom.args[-1]
    said = (signed(atom, value),)
    if name == op.PART:
        within = _all(op.IMPLIES, _among(_ANY, first), _among(_ANY, last))
        yield Rule(said, signed(within, value), "by the meaning of ⊑")
    elif name == op.AMONG and value:
        alone = _all(op.IFF, _among(_ANY, first), equation(_ANY, first))
        yield Rule(said, alone, "an atom has no other parts")
    elif name == op.EQUALS and not value and type_of(first) == INDIVIDUAL:
        yield Rule(said, op.negated(_alike(first, last)), _EXTENSIONALITY)


def _alike(first: Term, second: Term) -> Term:
    return _all(op.IFF, _among(_ANY, first), _among(_ANY, second))


def _among(atom: Term, whole: Term) -> App:
    return op.build(op.AMONG, atom, whole)


def _all(connective: str, left: Term, right: Term) -> Term:
    return quantified(op.ALL, [_ANY], op.build(connective, left, right))
