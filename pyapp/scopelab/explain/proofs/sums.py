"""The rules for sums. A sum is fixed by its atoms, and any atoms have a sum (Link 1983).

A name, a function's value and the witness of ∃x are atoms. The witness of ∃X may be any sum.
"""

from collections.abc import Iterator
from itertools import combinations, islice, product

from scopelab.explain.models.sum_ranges import demands_of, has_listed_range
from scopelab.explain.proofs.branch import Branch, guards_of
from scopelab.explain.proofs.rules import (
    ANY_ATOMS_HAVE_A_SUM,
    BY_COUNTING,
    BY_SUMMING,
    DIFFERENT_NAMES,
    Rule,
    equation,
    named_atoms,
    parts_of,
    signed,
)
from scopelab.logic import operators as op
from scopelab.logic.signature import (
    INDIVIDUAL,
    SUMS,
    Parameter,
    abstracted,
    instance,
    is_over_sums,
    is_sum,
    number_of,
    quantified,
)
from scopelab.logic.sugar import Size, size_of, sized
from scopelab.logic.terms import App, Const, Term, operator

_ANY, _WHOLE = Parameter("{atom}", None, INDIVIDUAL), Parameter("{sum}", None, SUMS)
_MOST_SUMS_TRIED = 10
_EXTENSIONALITY = "a sum is fixed by its atoms"


def sum_rules(branch: Branch) -> Iterator[Rule]:
    for general in branch.general:
        if is_over_sums(general) and not has_listed_range(general):
            yield from _sums_for(general, branch)
    for term in branch.sums:
        if isinstance(term, Parameter):
            existence = quantified(op.EXISTS, [_ANY], _among(_ANY, term))
            yield Rule((), existence, "a sum has an atom")
    for determiner in branch.determiners:
        if rule := _of_a_size(determiner, branch):
            yield rule
    for atom, value in branch.atoms.items():
        if meaning := _meaning_of(atom):
            formula, reason = meaning
            yield Rule((signed(atom, value),), signed(formula, value), reason)
    for pair in _rivals(branch):
        same: Term = equation(*pair)
        if set(parts_of(pair[0])) != set(parts_of(pair[1])):
            same = op.build(op.IMPLIES, _alike(*pair), same)
        yield Rule((), same, _EXTENSIONALITY)


def _sums_for(general: App, branch: Branch) -> Iterator[Rule]:
    """Sums of the size that a universal formula is about, which nothing else may have named."""
    size, _, properties = demands_of(general)
    size = max(size, 2)
    given = [
        atom
        for atom in branch.individuals[INDIVIDUAL]
        if branch.tableau.generation(atom) < 2
        if all([branch.may_hold(guards_of(instance(binder, atom))) for binder in properties])
    ]
    for atoms in islice(combinations(sorted(given, key=Term.key), size), _MOST_SUMS_TRIED):
        branch.meet(op.conjoin(list(atoms), op.SUM))
    if properties:
        number = Const(str(size))
        has_them = op.conjoin([instance(binder, _ANY) for binder in properties])
        enough = op.build("at_least", number, *[abstracted(_ANY, has_them)] * 2)
        parts = [
            sized(Size(_WHOLE, "exactly", number)),
            _all(op.IMPLIES, _among(_ANY, _WHOLE), has_them),
        ]
        existence = quantified(op.EXISTS, [_WHOLE], op.conjoin(parts))
        yield Rule((), op.build(op.IMPLIES, enough, existence), ANY_ATOMS_HAVE_A_SUM)


def _of_a_size(determiner: App, branch: Branch) -> Rule | None:
    """|a ⊕ b| is 2, if a and b differ. Counting would show that too, but with many cases."""
    size = size_of(determiner)
    if not (size and (atoms := named_atoms(size.whole))):
        return None
    firsts: dict[Term, Term] = {}
    twins = [(firsts.setdefault(branch.classes.leader(atom), atom), atom) for atom in atoms]
    pairs, distinct = list(combinations(firsts.values(), 2)), branch.tableau.question.distinct
    unknown = [pair for pair in pairs if not all([atom.key() in distinct for atom in pair])]
    conditions: list[Term] = [equation(first, atom) for first, atom in twins if first != atom]
    conditions += [op.negated(equation(*pair)) for pair in unknown]
    excess = len(firsts) - number_of(determiner)
    conclusion = signed(determiner, excess == 0 if size.determiner == "exactly" else excess >= 0)
    if conditions:
        conclusion = op.build(op.IMPLIES, op.conjoin(conditions), conclusion)
    reason = BY_COUNTING if unknown == pairs else f"{BY_COUNTING}, {DIFFERENT_NAMES}"
    return Rule((), conclusion, reason)


def _meaning_of(atom: App) -> tuple[Term, str] | None:
    """What a relation between sums says of their atoms, and the reason to give in a proof."""
    name, first, last = operator(atom), atom.args[0], atom.args[-1]
    if name == op.PART:
        return _all(op.IMPLIES, _among(_ANY, first), _among(_ANY, last)), "by the meaning of ⊑"
    if name == op.EQUALS and (is_sum(first) or is_sum(last)):
        return _alike(first, last), _EXTENSIONALITY
    if name == op.AMONG and not is_sum(last):
        return equation(first, last), "an atom has no other parts"
    if name == op.AMONG and isinstance(last, App):
        return op.build(op.OR, *[_among(first, part) for part in last.args]), BY_SUMMING
    return None


def _rivals(branch: Branch) -> Iterator[tuple[Term, Term]]:
    """Pairs of terms of which it would matter if they were the same sum."""
    said = [atom for atom in branch.atoms if operator(atom) not in op.ARITY]
    true = [atom for atom in said if branch.atoms[atom]]
    for ours, theirs in product(true, [atom for atom in said if not branch.atoms[atom]]):
        if operator(ours) == operator(theirs) and len(ours.args) == len(theirs.args):
            for pair in zip(ours.args, theirs.args, strict=True):
                if pair[0] != pair[1] and any(map(is_sum, pair)):
                    yield pair
    wholes = dict.fromkeys([arg for atom in true for arg in atom.args if is_sum(arg)])
    yield from combinations(wholes, 2)


def _alike(first: Term, second: Term) -> Term:
    return _all(op.IFF, _among(_ANY, first), _among(_ANY, second))


def _among(atom: Term, whole: Term) -> App:
    return op.build(op.AMONG, atom, whole)


def _all(connective: str, left: Term, right: Term) -> Term:
    return quantified(op.ALL, [_ANY], op.build(connective, left, right))
