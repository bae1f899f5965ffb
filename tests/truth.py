"""Truth conditions, found without the core: NLTK reads a formula, and small models judge it."""

import random
from functools import cache

from nltk.sem import logic

_MODELS = 360
_DETERMINERS = {
    "most": lambda both, some: 2 * both > some,
    "many": lambda both, some: 3 * both > some,
    "few": lambda both, some: 3 * both <= some,
}


class Model:
    """Facts are drawn when first asked for. Each predicate has a density of its own."""

    def __init__(self, seed):
        self.seed = seed
        self.domain = range(1 + seed % 3)

    @cache  # noqa: B019 (the models last as long as the tests)
    def holds(self, predicate, args):
        density = random.Random(f"{self.seed} {predicate}").choice((0.2, 0.5, 0.5, 0.8, 0.8, 1))
        return random.Random(f"{self.seed} {predicate} {args}").random() < density

    def individual(self, term, values):
        if isinstance(term, logic.IotaExpression):
            those = [
                one
                for one, is_so in zip(self.domain, self.cases(term, values), strict=True)
                if is_so
            ]
            return those[0] if len(those) == 1 else None
        name = term.variable.name
        if name in values:
            return values[name]
        return self.bearer(name)

    def bearer(self, name):
        return random.Random(f"{self.seed} {name}").choice(self.domain)

    def cases(self, binder, values):
        name = binder.variable.name
        return (self.truth(binder.term, values | {name: one}) for one in self.domain)

    def truth(self, formula, values):
        match formula:
            case logic.AllExpression():
                return all(self.cases(formula, values))
            case logic.ExistsExpression():
                return any(self.cases(formula, values))
            case logic.NegatedExpression():
                return not self.truth(formula.term, values)
            case logic.AndExpression():
                return self.truth(formula.first, values) and self.truth(formula.second, values)
            case logic.OrExpression():
                return self.truth(formula.first, values) or self.truth(formula.second, values)
            case logic.ImpExpression():
                return not self.truth(formula.first, values) or self.truth(formula.second, values)
            case logic.IffExpression():
                return self.truth(formula.first, values) == self.truth(formula.second, values)
            case logic.EqualityExpression():
                first, second = formula.first, formula.second
                return self.individual(first, values) == self.individual(second, values) is not None
        head, args = formula.uncurry()
        if determiner := _DETERMINERS.get(str(head)):
            restrictor, scope = (list(self.cases(arg, values)) for arg in args)
            return determiner(sum(map(min, restrictor, scope)), sum(restrictor))
        if str(head) in ("at_least", "exactly"):
            number, restrictor, scope = args
            both = sum(map(min, self.cases(restrictor, values), self.cases(scope, values)))
            return both >= int(str(number)) if str(head) == "at_least" else both == int(str(number))
        individuals = tuple(self.individual(arg, values) for arg in args)
        return None not in individuals and self.holds(str(head), individuals)


class Given(Model):
    """A situation as `--explain` writes it."""

    def __init__(self, situation):
        self.domain, self.situation = situation["individuals"], situation

    def holds(self, predicate, args):
        return list(args) in self.situation["facts"].get(predicate, [])

    def bearer(self, name):
        return self.situation["names"].get(name, name)

    def satisfies(self, formula):
        return self.truth(logic.Expression.fromstring(formula), {})


MODELS = [Model(seed) for seed in range(_MODELS)]


@cache
def truth_conditions(formula):
    """Whether `formula`, in NLTK's syntax, is true in each of the models."""
    expression = logic.Expression.fromstring(formula)
    assert not expression.free(), f"{formula} has a free variable"
    return tuple(model.truth(expression, {}) for model in MODELS)


def assert_readings(analysis, *formulas):
    """The analysis lists exactly these meanings, each once."""
    found = {truth_conditions(reading.formula): reading.formula for reading in analysis.readings}
    wanted = {truth_conditions(formula): formula for formula in formulas}
    assert [wanted[key] for key in wanted if key not in found] == [], "missing"
    assert [found[key] for key in found if key not in wanted] == [], "unwanted"
    assert len(analysis.readings) == len(formulas)
