"""What one determiner says on its own, or two together, whatever else is on the branch.

These are conservativity, monotonicity and the overlap of majorities, each read off a small Venn
diagram. They are enough for most proofs, and far cheaper than counting the branch's individuals.

From *at least 3 cats purr* alone, some cat purrs. With *it is false that at least 2 cats sleep*
beside it, some cat purrs and does not sleep.
"""

from collections.abc import Sequence
from itertools import combinations

from scopelab.base.limits import Budget
from scopelab.explain.models.situation import ONE_IN
from scopelab.explain.proofs.branch import Branch
from scopelab.explain.proofs.rules import BY_COUNTING, FALSUM, Rule, signed
from scopelab.explain.proofs.venn import Bound, Cube, Venn, properties_in
from scopelab.logic import operators as op
from scopelab.logic.signature import bodies_of, number_of, range_of, ranging, sets_of, width_of
from scopelab.logic.terms import App, Const, Lam, Term, operator

_MOST_PROPERTIES = 6


def apply_determiner_rules(branch: Branch) -> None:
    tableau, said = branch.tableau, list(branch.determiners.items())
    for chosen in (*combinations(said, 1), *combinations(said, 2)):
        tableau.budget.spend(3)
        if chosen not in tableau.consequences:
            tableau.consequences[chosen] = _consequence(chosen, tableau.budget)
        if rule := tableau.consequences[chosen]:
            branch.apply(rule)


def some_member(determiner: App, body: Term) -> App:
    """∃ for each variable of the `determiner`, over its type and with its letter."""
    hints, binder = [], determiner.args[-2]
    while isinstance(binder, Lam):
        hints.append(binder.hint)
        binder = binder.body
    for hint in reversed(hints[1:]):
        body = ranging(op.EXISTS, range_of(determiner), Lam(body, hint))
    return ranging(op.EXISTS, range_of(determiner), Lam(body, hints[0]))


def member_of(venn: Venn, cubes: Sequence[Cube], determiner: App) -> Term:
    """The formula that one of the `cubes` has a member."""
    if not cubes:
        return FALSUM
    return some_member(determiner, op.conjoin([venn.description(cube) for cube in cubes], op.OR))


def _consequence(said: Sequence[tuple[App, bool]], budget: Budget) -> Rule | None:
    """The rule for what must exist, given one or two determiners with their truth values.

    For two, there is a rule only if it says more than either does alone.
    """
    determiners = [determiner for determiner, _ in said]
    premises = tuple([signed(*pair) for pair in said])
    if len(said) == 1 and (rule := _of_a_denial(*said[0])):
        return rule
    properties = properties_in(determiners)
    are_apart = len(properties) == sum(
        [len(properties_in([determiner])) for determiner in determiners]
    )
    cases = {(range_of(determiner), width_of(determiner)) for determiner in determiners}
    if len(said) > 1 and (are_apart or len(cases) > 1):
        return None
    if len(properties) > _MOST_PROPERTIES:
        return None
    venn = Venn(properties, budget)
    separate: list[list[Bound]] = [venn.bounds(*pair) for pair in said]
    bounds, uncounted = (
        [bound for alone in separate for bound in alone],
        venn.uncounted(determiners),
    )
    if venn.sizes(bounds, uncounted) is not None:
        return None
    cubes = venn.narrowed(bounds, venn.somewhere(bounds, uncounted))
    rest = venn.outside(cubes)
    is_old_news = len(said) > 1 and any([venn.sizes(alone, rest) is None for alone in separate])
    if is_old_news or venn.sizes(bounds, rest) is not None:
        return None
    return Rule(premises, member_of(venn, cubes, determiners[0]), BY_COUNTING)


def _of_a_denial(determiner: App, is_true: bool) -> Rule | None:
    """The rule for a denial that the bounds of a Venn diagram do not capture.

    *Not exactly n* is fewer than n or more. If it is false that most cats purr, and there are
    cats, then some cat does not purr.
    """
    name, sets = operator(determiner), sets_of(determiner)
    if name == "exactly" and not is_true:
        enough, more = [
            ranging(
                "at_least", range_of(determiner), Const(str(number_of(determiner) + extra)), *sets
            )
            for extra in (0, 1)
        ]
        either = op.build(op.OR, op.negated(enough), more)
        return Rule((op.negated(determiner),), either, "by the meaning of “exactly”")
    if name in ONE_IN and is_true == (name == "few"):
        restrictor, scope = bodies_of(determiner)
        failing = some_member(determiner, op.build(op.AND, restrictor, op.negated(scope)))
        if_any = op.build(op.IMPLIES, some_member(determiner, restrictor), failing)
        return Rule((signed(determiner, is_true),), if_any, BY_COUNTING)
    return None
