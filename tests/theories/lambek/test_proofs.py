import random
from collections import Counter

import pytest

from scopelab.base.limits import Budget
from scopelab.figures.nets import leaves
from scopelab.figures.terminal import one_line
from scopelab.library.public import behind
from scopelab.logic.inference import check
from scopelab.logic.printer import show
from scopelab.logic.reader import read_term
from scopelab.logic.types import Basic, function
from scopelab.theories.lambek.notation import read_sequent, semantic_type
from tests.cases import assert_case, cases
from tests.rounds import scaled
from tests.theories.lambek import gentzen


@pytest.mark.parametrize(("switches", "case"), list(cases("lambek")))
def test_known_counts_and_readings(lambek, switches, case):
    assert_case(case, lambek.parse(case["input"], switches, limit=0))


def random_sequents(seeds):
    for seed in seeds:
        left, goal = gentzen.random_sequent(random.Random(seed))
        text = f"{', '.join(map(gentzen.written, left))} => {gentzen.written(goal)}"
        if text.count("S") + text.count("N") <= 18:
            yield left, goal, text


@pytest.mark.parametrize("empty", ["off", "on"])
def test_both_parsers_find_the_proofs_of_the_sequent_calculus(lambek, empty):
    seen = Counter()
    for left, goal, text in random_sequents(range(scaled(700))):
        expected = len(gentzen.proofs(left, goal, empty == "on"))
        chart, shift_reduce = (
            lambek.parse(text, {"parser": parser, "empty": empty}, limit=0, seconds=120)
            for parser in ("chart", "shift-reduce")
        )
        assert chart.derivations == len({one.display for one in chart.readings}) == expected, text
        assert chart.as_json() == shift_reduce.as_json(), text
        seen[min(expected, 2)] += 1
    assert min(seen[0], seen[1], seen[2]) > scaled(25)


def test_every_proof_term_has_the_type_of_its_sequent(lambek):
    checked = 0
    for left, _, text in random_sequents(range(700, 1000)):
        types = [
            semantic_type(one, {"S": Basic("t"), "N": Basic("e")}) for one in read_sequent(text)[1]
        ]
        binders = "".join(f"λ{name}. " for name in "abcdefgh"[: len(left)])
        for reading in lambek.parse(text, {"empty": "on"}).readings:
            closed = read_term(binders + reading.display)
            assert show(check(closed, function(*types), (), {}, Budget())) == show(closed), text
            checked += 1
    assert checked > 200


@pytest.mark.parametrize(
    ("sequent", "terms"),
    [
        (r"N => S/(N\S)", ["λx. x(a)"]),
        (r"N/N, N, N\N ⇒ N", ["a(c(b))", "c(a(b))"]),
        ("A, B => A*B", ["⟨a, b⟩"]),
        (r"A·(A\B) => B", ["π₂(a)(π₁(a))"]),
        (r"A\B\C/D/E => (A\(B\((C/D)/E)))", ["λx y z w. a(z, w, x, y)"]),
    ],
)
def test_a_sequents_readings_are_its_proof_terms(lambek, sequent, terms):
    readings = lambek.parse(sequent).readings
    assert sorted(one.display for one in readings) == terms
    assert {one.formula for one in readings} == {None}


def test_subtending_alone_would_admit_an_empty_antecedent(lambek):
    sequent = r"C/((B/(A\B))/A) => C"
    assert "empty antecedent" in lambek.parse(sequent).problem.message
    assert lambek.parse(sequent, {"empty": "on"}).derivations == 1


def test_the_states_are_those_of_figure_10(lambek):
    [reading] = [
        one for one in lambek.parse(r"N/N, N, N\N => N").readings if one.display == "c(a(b))"
    ]
    rows = [list(map(one_line, row)) for row in behind(reading).figure("steps").content.rows]
    assert [row[5] for row in rows if row[5]] == ["2=3", "1=4", "0=5"]
    assert rows[2][:5] == ["lex", "N₀∘", "N₁• N₂∘", "a", "1–2"]


def test_a_bound_on_depth_loses_the_deeper_net(lambek):
    def parse(depth):
        return lambek.parse(r"N/N, N, N\N => N", {"parser": "shift-reduce", "depth": depth})

    assert [parse(depth).derivations for depth in "123"] == [0, 1, 2]
    assert "deeper stack" in parse("1").problem.message


@pytest.mark.parametrize(
    ("text", "kind", "reason"),
    [
        (r"N, N\S => N", "no-parse", "N has 1 input and 2 outputs and S has 1 input and 0 outputs"),
        ("Ada admires", "no-parse", "The counts do not balance"),
        (r"N\S, N => S", "no-parse", "no linking is planar"),
        (r"S/(N\S) => N", "no-parse", "cycle"),
        ("every students sing", "no-parse", "do not agree"),
        ("A*B/C => A", "syntax", "character 4: expected brackets"),
        ("A,, B => A", "syntax", "character 3: expected a category"),
        ("A => B => C", "syntax", "found “=>”"),
        ("(" * 101 + "A" + ")" * 101 + " => A", "syntax", "limit of 100"),
        ("A, " * 200 + "A => A", "limit", "the limit is 200"),
    ],
)
def test_a_failure_says_why(lambek, text, kind, reason):
    problem = lambek.parse(text).problem
    assert problem.kind == kind
    assert reason in problem.message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"N, N\S => N", "ruled-out"),
        (r"N\S, N => S", "ruled-out"),
        (r"S/(N\S) => N", "ruled-out"),
        ("the very student sings", "ruled-out"),
        ("every students sing", "ruled-out"),
        ("every authors of a poem sing", "ruled-out"),
        ("an author for Ada sings", "not-covered"),
        ("students sing", "not-covered"),
    ],
)
def test_good_english_that_lacks_a_type_is_not_ruled_out(lambek, text, cause):
    assert lambek.parse(text).problem.cause == cause


def test_what_is_drawn_as_a_cycle_is_one_and_survives_a_switching(lambek):
    cycles = 0
    for _, _, text in random_sequents(range(1000, 3000)):
        left, goal = text.split(" => ")
        problem = lambek.parse(f"{goal} => ({left.replace(', ', '*')})", {"empty": "on"}).problem
        if not problem or "cycle" not in problem.message:
            continue
        net = problem.figure.content
        literals = [leaf for tree, _ in net.trees for leaf in leaves(tree)]
        degrees = Counter(
            id(literals[at]) for one in net.links if one.kind == "alarm" for at in one[:2]
        )
        pending = [tree for tree, _ in net.trees]
        while pending:
            node = pending.pop()
            pending += node.parts
            heavy = [part for part in node.parts if part.edge == "alarm"]
            assert len(heavy) < 2 or node.connective == "⊗", text
            degrees.update([id(end) for part in heavy for end in (node, part)])
        assert set(degrees.values()) == {2}, text
        cycles += 1
        if cycles == 60:
            break
    assert cycles == 60


def test_a_damaged_sequent_gets_an_answer(lambek):
    dice, kinds = random.Random(5), set()
    for _, _, text in random_sequents(range(300)):
        at = dice.randrange(len(text))
        problem = lambek.parse(text[:at] + dice.choice("()/\\*,[<|>.A ") + text[at + 1 :]).problem
        kinds.add(problem and problem.kind)
    assert kinds >= {None, "syntax", "no-parse"}


@pytest.mark.parametrize("sequent", [r"A*(A\B) => B", r"A/A, A, A\A => A"])
def test_a_proof_term_is_not_paraphrased(lambek, sequent):
    assert {reading.paraphrase for reading in lambek.parse(sequent).readings} == {None}
