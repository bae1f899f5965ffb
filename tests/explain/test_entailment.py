import random
import re
from itertools import compress, permutations, product

import pytest
import z3
from nltk.sem import logic

from scopelab.base.limits import Budget
from scopelab.explain import relations
from scopelab.explain.entailment import Entailment, standing
from scopelab.explain.models.solver import Solver
from scopelab.grammar.postulates import Postulates
from scopelab.library.public import behind
from scopelab.logic.reader import read_term
from tests.cases import cases
from tests.rounds import sample
from tests.sentences import Speaker
from tests.truth import Given, truth_conditions

THING = z3.DeclareSort("Thing")
AMBIGUOUS = sorted(
    {
        one.values[1]["input"]
        for one in cases("towers")
        if 2 <= len(one.values[1].get("readings", ())) <= 6
    }
)
EVENT_VERB = re.compile(r"exists e\d*\.\((\w+)\(")
PLAIN_ATOM = re.compile(r"(\w+)\((?!e\d*[,)])")
_CONNECTIVES = {
    logic.AndExpression: z3.And,
    logic.OrExpression: z3.Or,
    logic.ImpExpression: z3.Implies,
}


@pytest.fixture(autouse=True)
def no_hurry(monkeypatch):
    monkeypatch.setattr(relations, "SECONDS_PER_PAIR", 60)


def for_z3(formula, domain):
    """With a `domain`, each quantifier is spelt out over it."""
    if type(formula) in _CONNECTIVES:
        return _CONNECTIVES[type(formula)](
            *[for_z3(one, domain) for one in (formula.first, formula.second)]
        )
    if isinstance(formula, logic.NegatedExpression):
        return z3.Not(for_z3(formula.term, domain))
    if isinstance(formula, logic.QuantifiedExpression):
        variable, body = z3.Const(formula.variable.name, THING), for_z3(formula.term, domain)
        is_all = isinstance(formula, logic.AllExpression)
        if domain:
            return (z3.And if is_all else z3.Or)(
                [z3.substitute(body, (variable, one)) for one in domain]
            )
        return (z3.ForAll if is_all else z3.Exists)(variable, body)
    head, args = formula.uncurry()
    predicate = z3.Function(str(head), *[THING] * len(args), z3.BoolSort())
    return predicate(*[z3.Const(str(arg), THING) for arg in args])


def z3_entails(premise, conclusion, size):
    """z3 may search for ever for a model, unless it is told of a `size` that will do."""
    solver, domain = z3.Solver(), [z3.Const(f"i{number}", THING) for number in range(size)]
    solver.set(rlimit=20_000_000)
    first, second = (logic.Expression.fromstring(one) for one in (premise, conclusion))
    for name in first.constants() | second.constants() if domain else ():
        solver.add(z3.Or([z3.Const(name.name, THING) == one for one in domain]))
    solver.add(for_z3(first, domain), z3.Not(for_z3(second, domain)))
    result = solver.check()
    assert result != z3.unknown
    return result == z3.unsat


def with_every_event(formula, readings):
    """`see(x,y)` as `exists e9.see(e9,x,y)`, if some reading has an event of seeing."""
    verbs = {verb for one in readings for verb in EVENT_VERB.findall(one["formula"])}
    starts = [match for match in PLAIN_ATOM.finditer(formula) if match[1] in verbs]
    for match in reversed(starts):
        end, depth = match.end(), 1
        while depth:
            depth += {"(": 1, ")": -1}.get(formula[end], 0)
            end += 1
        atom = f"(exists e9.{match[0]}e9,{formula[match.end() : end]})"
        formula = formula[: match.start()] + atom + formula[end:]
    return formula


def assert_sound(readings):
    """NLTK's logic knows nothing of sums, so readings with one are left to `test_soundness`."""
    plain = [not re.search("atom_of|sum_of", reading["formula"]) for reading in readings]
    for reading in compress(readings, plain):
        for situation in reading["against"]:
            assert Given(situation).satisfies(reading["formula"])
            if plain[situation["reading"]]:
                assert not Given(situation).satisfies(readings[situation["reading"]]["formula"])
        for other in filter(plain.__getitem__, reading["entails"]):
            first, second = (
                truth_conditions(with_every_event(reading["formula"], readings)),
                truth_conditions(with_every_event(readings[other]["formula"], readings)),
            )
            assert all(map(bool.__le__, first, second))


@pytest.mark.parametrize("sentence", sample(AMBIGUOUS))
def test_every_pair_is_proved_or_refuted_and_z3_agrees(towers, sentence):
    analysis = towers.parse(sentence)
    for pair in permutations(range(len(analysis.readings)), 2):
        behind(analysis).explanation.relations.verdict(*pair)
    readings = analysis.as_json(explain=True)["readings"]
    assert_sound(readings)
    assert [one["unproved"] + one["undecided"] for one in readings] == [[]] * len(readings)
    assert len({one["paraphrase"] for one in readings}) == len(readings)
    for first, second in permutations(range(len(readings)), 2):
        pair = [with_every_event(readings[one]["formula"], readings) for one in (first, second)]
        if "\\" not in "".join(pair):
            sizes = {one["reading"]: len(one["individuals"]) for one in readings[first]["against"]}
            assert (second in readings[first]["entails"]) == z3_entails(*pair, sizes.get(second, 0))


def test_random_sentences_are_explained_soundly(towers):
    sentences = [
        "three boys carried exactly two pianos",
        "many critics did not read the poem of a student",
    ]
    explained = 0
    for sentence in sentences + [
        Speaker(seed, 3, attitudes=False).sentence() for seed in range(40)
    ]:
        analysis = towers.parse(sentence, limit=3)
        if len(analysis.readings) > 1 and len(sentence.split()) < 12:
            assert_sound(analysis.as_json(explain=True)["readings"])
            explained += 1
    assert explained > 8


def test_a_situation_is_the_smallest_in_which_every_noun_has_members(towers):
    surface, inverse = towers.parse("every student reviews a poem").readings
    # With no students and no poems, one individual would do.
    [situation] = surface.against
    assert len(situation["individuals"]) == 2
    assert {"student", "poem"} <= set(situation["facts"])
    assert (inverse.entails, inverse.against) == ([0], [])


def test_a_noun_is_empty_only_if_it_must_be(towers):
    narrow, wide = towers.parse("if a student sings, Ada quits").readings
    [situation] = narrow.against
    assert "student" not in situation["facts"]
    assert wide.entails == []


@pytest.mark.parametrize(
    ("premise", "conclusion", "size"),
    [
        ("most x[cat(x)][purr(x)]", "∀x[cat(x) → purr(x)]", 3),
        ("many x[cat(x)][purr(x)]", "most x[cat(x)][purr(x)]", 2),
        ("few x[cat(x)][purr(x)]", "¬∃x[cat(x) ∧ purr(x)]", 3),
        ("at_least 7 x[cat(x)][purr(x)]", "exactly 7 x[cat(x)][purr(x)]", 8),
        ("¬purr(ιx[cat(x)])", "∃x[cat(x)]", 1),
    ],
)
def test_counting_needs_just_so_many_individuals(premise, conclusion, size):
    verdict = Entailment(Postulates()).verdict(
        read_term(premise), read_term(conclusion), Budget(60)
    )
    assert len(verdict.scene.as_json()["individuals"]) == size


def test_what_holds_only_of_finite_domains_is_not_called_proved():
    endless = "∀x∃y[less(x, y)] ∧ ∀x∀y∀z[less(x, y) ∧ less(y, z) → less(x, z)]"
    verdict = Entailment(Postulates()).verdict(
        read_term(endless), read_term("∃x[less(x, x)]"), Budget(60)
    )
    assert standing(verdict) == "no counterexample with up to 6 individuals"


def test_a_description_is_no_witness():
    pair = read_term("∀x[purr(x)]"), read_term("purr(ιx[cat(x)])")
    assert Entailment(Postulates()).verdict(*pair, Budget()).kind == "refuted"


def test_a_spent_budget_leaves_it_undecided():
    assert (
        Entailment(Postulates()).verdict(read_term("rain"), read_term("rain"), Budget(1e-9)).kind
        == "undecided"
    )


def test_the_solver_agrees_with_trying_every_assignment():
    dice, outcomes = random.Random(5), set()
    for _ in range(150):
        solver = Solver()
        variables = [solver.variable() for _ in range(8)]
        clauses = [
            [one ^ dice.getrandbits(1) for one in dice.sample(variables, 3)]
            for _ in range(dice.randrange(25, 50))
        ]
        for clause in clauses:
            solver.add(clause)
        for assumed in ([variables[0]], [variables[1] ^ 1], []):
            wanted = [*clauses, *[[one] for one in assumed]]
            models = (set(one) for one in product(*[(one, one ^ 1) for one in variables]))
            expected = any(all(model.intersection(clause) for clause in wanted) for model in models)
            assert solver.solve(assumed, variables, Budget()) == expected
            assert not expected or all(
                any(solver.values[one] for one in clause) for clause in wanted
            )
            outcomes.add(expected)
    assert outcomes == {True, False}
