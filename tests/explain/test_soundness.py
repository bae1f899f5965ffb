"""Every verdict of the reasoner is held to z3."""

import random
from collections import Counter
from itertools import product

import pytest
import z3

import scopelab
from scopelab.base.limits import Budget
from scopelab.explain.models.casting import clearest
from scopelab.explain.models.finder import find
from scopelab.explain.models.scene import scene_of
from scopelab.explain.models.worlds import Worlds
from scopelab.explain.proofs import arithmetic
from scopelab.explain.proofs.prover import Prover
from scopelab.explain.proofs.rules import CALLING_IT, FALSUM
from scopelab.explain.proofs.steps import essentials, in_steps
from scopelab.explain.vocabulary import Roles
from scopelab.library.public import behind
from scopelab.logic.signature import Signature
from scopelab.logic.terms import subterms
from tests.explain.oracle import Structure, holds_in, so_many
from tests.explain.random_formulas import SORTS, Writer, formula_of
from tests.rounds import scaled

ROUNDS = scaled(30)
POSTULATES = behind(scopelab.loads("theory towers\ninclude english-logic")).file.postulates
TYPES = ("e", "v", "d")


def question_about(formulas):
    worlds = Worlds(formulas, POSTULATES)
    return worlds.question([worlds.claim(one, "premise") for one in formulas])


def structures(sort):
    """A few of each size, since what is true of three things may be false of one."""
    for size in (1, 2, 3) if sort != "counting" else (1, 2, 3, 5):
        domains = {
            "e": list("abcde"[:size]),
            "v": ["e1", "e2"],
            "d": [f"d{n}" for n in range(size + 1)],
        }
        yield Structure(
            domains,
            [f"w{n}" for n in range({"worlds": 3, "times": 2}.get(sort, 1))],
            range(4 - size if sort == "times" else 1),
            sums=sort == "sums",
        )


def every_case_is_closed(case, above=()):
    """Each line cites only what stands above it, and each witness has a new name."""
    seen = set(above)
    for line in case.lines:
        assert seen >= set(line.uses)
        if line.reason == CALLING_IT:
            assert not any(line.individual in subterms(one.formula) for one in seen)
        seen.add(line)
    if not case.cases:
        return case.lines[-1].formula == FALSUM
    return all(every_case_is_closed(one, seen) for one in case.cases)


@pytest.mark.parametrize("sort", SORTS)
def test_no_proof_has_a_model_and_every_situation_is_one(sort):
    outcomes = Counter()
    # Few formulas about functions have a model, so it takes more of them to meet one.
    for seed in range(max(ROUNDS, 24) if sort == "functions" else ROUNDS):
        texts = Writer(seed, sort).formulas()
        formulas = list(map(formula_of, texts))
        question = question_about(formulas)
        found = find(question, Budget(2))
        if found.situation:
            # The search stops at the first situation, so the prover must be tempted separately.
            prover = Prover(question, Budget(600))
            for _ in range(8):
                prover.advance()
            assert not prover.refutation, texts
            cast = clearest(question, found.situation, Roles(["cat"], {}), Budget(2))
            for situation in (found.situation, cast):
                as_json = scene_of(situation, question).as_json()
                assert holds_in(as_json, formulas, TYPES, Signature(question.formulas).has_sums), (
                    texts
                )
        elif found.refutation:
            assert not any(one.is_possible(formulas) for one in structures(sort)), texts
            assert every_case_is_closed(
                in_steps(essentials(found.refutation, Budget(60)), Budget(60))
            )
        outcomes["situation" if found.situation else "proof" if found.refutation else "open"] += 1
    assert min(outcomes["situation"], outcomes["proof"]) >= ROUNDS / 10, outcomes


def test_large_numerals_are_decided_as_integer_arithmetic_decides_them():
    sets = {
        "cat(x)": lambda cat, purr, old: cat,
        "purr(x)": lambda cat, purr, old: purr,
        "old(x)": lambda cat, purr, old: old,
        "¬purr(x)": lambda cat, purr, old: not purr,
        "purr(x) ∧ old(x)": lambda cat, purr, old: purr and old,
        "purr(x) ∨ old(x)": lambda cat, purr, old: purr or old,
    }
    outcomes = Counter()
    for seed in range(2 * ROUNDS):
        dice, solver, texts = random.Random(seed), z3.Solver(), []
        sizes = {region: z3.Int(str(region)) for region in product((False, True), repeat=3)}
        solver.add([size >= 0 for size in sizes.values()])
        for _ in range(dice.randint(3, 5)):
            force = dice.choice(["most", "few", "at_least", "at_least", "exactly"])
            number = dice.choice([0, 1, 7, 100, 101, 200, 300, 10**6])
            those, scope, is_true = (
                dice.choice(list(sets)[:2]),
                dice.choice(list(sets)),
                dice.random() < 0.6,
            )
            cases = [(size, sets[those](*one), sets[scope](*one)) for one, size in sizes.items()]
            solver.add(so_many(force, cases, number) == is_true)
            word = force if force in ("most", "few") else f"{force} {number}"
            texts.append(f"{'' if is_true else '¬'}{word} x[{those}][{scope}]")
        formulas = list(map(formula_of, texts))
        question = question_about(formulas)
        found = find(question, Budget(60))
        assert bool(found.refutation) == (solver.check() == z3.unsat), texts
        if found.situation:
            cast = clearest(question, found.situation, Roles(["cat"], {}), Budget(1))
            for situation in (found.situation, cast):
                in_crowds = situation._replace(copies={}).as_json() | {"copies": situation.copies}
                assert holds_in(in_crowds, formulas, ["e"]), texts
        outcomes["situation" if found.situation else "proof" if found.refutation else "open"] += 1
    assert set(outcomes) == {"situation", "proof"}, outcomes


def test_inequalities_are_solved_as_z3_solves_them():
    outcomes = set()
    for seed in range(5 * ROUNDS):
        dice, solver = random.Random(seed), z3.Solver()
        rows = [([dice.randint(-2, 2) for _ in range(4)], dice.randint(-9, 9)) for _ in range(6)]
        unknowns = z3.Ints("a b c d")
        solver.add([one >= 0 for one in unknowns])
        solver.add(
            [
                z3.Sum([f * x for f, x in zip(row, unknowns, strict=True)]) >= least
                for row, least in rows
            ]
        )
        # Sizes of sets are bounded in practice, and rounding an unbounded one need not end.
        rows.append(([-1] * 4, -12))
        solver.add(z3.Sum(unknowns) <= 12)
        found = arithmetic.solve(rows, Budget())
        assert (found is None) == (solver.check() == z3.unsat), rows
        for row, least in rows if found else ():
            assert sum(map(int.__mul__, row, found)) >= least
        outcomes.add(found is None)
    assert outcomes == {True, False}
