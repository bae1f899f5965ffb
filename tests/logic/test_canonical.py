import random

import pytest

from scopelab.base.limits import Budget
from scopelab.logic.canonical import meaning_key
from scopelab.logic.export import to_nltk
from scopelab.logic.reader import read_term
from tests.truth import truth_conditions


def key(text):
    return meaning_key(read_term(text), Budget())


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("∃x[man(x)]", "∃y[man(y)]"),
        ("(rain ∧ snow) ∧ hail", "hail ∧ (snow ∧ rain)"),
        ("∃x[man(x) ∧ ∃y[dog(y) ∧ see(x, y)]]", "∃y[dog(y) ∧ ∃x[see(x, y) ∧ man(x)]]"),
        ("∀x[man(x) → ∀y[dog(y) → see(x, y)]]", "∀y[dog(y) → ∀x[man(x) → see(x, y)]]"),
        ("∃x∃y∃z[see(x, y) ∧ see(y, z) ∧ see(z, x)]", "∃z∃x∃y[see(y, x) ∧ see(z, y) ∧ see(x, z)]"),
    ],
)
def test_names_conjunct_order_and_like_quantifiers_make_no_difference(one, other):
    assert key(one) == key(other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("∀x∃y[see(x, y)]", "∃y∀x[see(x, y)]"),
        ("most x[man(x)][most y[dog(y)][see(x, y)]]", "most y[dog(y)][most x[man(x)][see(x, y)]]"),
        ("¬∃x[man(x) ∧ ¬∃y[dog(y) ∧ see(x, y)]]", "¬∃y[dog(y) ∧ ¬∃x[man(x) ∧ see(x, y)]]"),
        ("∃x∃y[man(x) ∧ see(x, y)]", "∃x∃y[man(y) ∧ see(x, y)]"),
        ("∃x[man(x) ∧ sing(x)]", "∃x[man(x)] ∧ ∃x[sing(x)]"),
        ("few x[man(x)][rain ∧ sing(x)]", "rain ∧ few x[man(x)][sing(x)]"),
    ],
)
def test_different_truth_conditions_stay_apart(one, other):
    assert key(one) != key(other)


def random_formula(dice, variables, depth):
    if depth == 0:
        first, second = (dice.choice(variables or ["ada"]) for _ in range(2))
        return dice.choice((f"man({first})", f"see({first}, {second})"))
    kind = dice.choice(("∀", "∃", "∀", "∃", "most", "few", "¬", "∧", "∨", "→"))
    if kind in "∀∃mostfew":
        variables = [*variables, f"x{len(variables)}"]
    first, second = (random_formula(dice, variables, dice.randrange(depth)) for _ in range(2))
    if kind in "∀∃":
        return f"{kind}{variables[-1]}[{first}]"
    if kind in "mostfew":
        return f"{kind} {variables[-1]}[{first}][{second}]"
    return f"¬({first})" if kind == "¬" else f"({first}) {kind} ({second})"


def test_formulas_with_one_key_have_the_same_truth_conditions():
    dice, alike = random.Random(1), {}
    for _ in range(1500):
        text = random_formula(dice, [], 4)
        alike.setdefault(key(text), set()).add(to_nltk(read_term(text)))
    groups = [sorted(group)[:4] for group in alike.values() if len(group) > 1]
    assert len(groups) > 50
    for group in groups:
        assert len(set(map(truth_conditions, group))) == 1, group
