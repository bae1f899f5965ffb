import itertools
import random

import pytest

from scopelab.base import limits
from scopelab.base.limits import Budget
from scopelab.library.public import behind
from scopelab.logic.canonical import meaning_key
from scopelab.theories.ptq.rules import Literal
from scopelab.theories.ptq.substitution import Leaf, Placeholder
from scopelab.theories.ptq.translation import numbering
from tests.cases import assert_case, cases
from tests.rounds import scaled
from tests.theories.ptq import montague
from tests.truth import truth_conditions

MODES = ("corrected", "original")


@pytest.mark.parametrize(("switches", "case"), list(cases("ptq")))
def test_known_counts_and_readings(ptq, switches, case):
    assert_case(case, ptq.parse(case["input"], switches, limit=0))


def random_analyses(ptq, mode, seeds, room=3, limit=0):
    for seed in seeds:
        sentence = montague.random_sentence(random.Random(seed), mode == "original", room)
        if len(sentence.split()) <= 16:
            yield sentence, ptq.parse(sentence, {"conjunction": mode}, limit=limit, seconds=120)


def all_trees(analysis):
    for reading in analysis.readings:
        for meaning in behind(reading).alike:
            for number in range(meaning.count()):
                yield reading, meaning._context.ways.nth(meaning.root, number)


def as_montague(tree, numbers):
    node = tree.step
    if isinstance(node, Leaf):
        return node.entry.lemma.lower()
    if isinstance(node, Placeholder):
        return numbers[node.variable]
    added = "".join(arc.spellings[0] for arc in node.rule.arcs if isinstance(arc, Literal))
    parts = tuple(as_montague(premise, numbers) for premise in tree.premises)
    return node.rule.name, added.split("/")[0].replace(" ", "-"), numbers.get(node.variable), parts


@pytest.mark.parametrize("mode", MODES)
def test_tree_counts_agree_with_undoing_the_rules_one_by_one(ptq, mode):
    counts = []
    for sentence, analysis in random_analyses(ptq, mode, range(scaled(300)), limit=1):
        assert analysis.derivations == montague.count(sentence, mode == "original"), sentence
        counts.append(analysis.derivations)
    assert scaled(20) < counts.count(0) < scaled(150)
    assert max(counts) > 500


@pytest.mark.parametrize("mode", MODES)
def test_every_tree_is_distinct_and_generates_the_input_by_f0_to_f15(ptq, mode):
    total = 0
    for sentence, analysis in random_analyses(ptq, mode, range(300, 300 + scaled(200))):
        if analysis.derivations < 2000:
            trees = {as_montague(tree, numbering(tree)) for _, tree in all_trees(analysis)}
            assert len(trees) == analysis.derivations, sentence
            for tree in trees:
                assert montague.spelt(montague.generate(tree, mode == "original")) == sentence
            total += len(trees)
    assert total > scaled(3000)


def test_reducing_any_tree_step_by_step_ends_in_its_reading(ptq):
    checked = 0
    for sentence, analysis in random_analyses(ptq, "corrected", range(500, 600)):
        for reading, tree in list(all_trees(analysis))[:: 1 + analysis.derivations // 6]:
            *_, (_, _, last) = behind(reading).meaning._context.translator.steps(tree)
            assert meaning_key(last, Budget()) == behind(reading).meaning.key(Budget()), sentence
            checked += 1
    assert checked > 200


@pytest.mark.parametrize(
    ("sentence", "count"),
    [
        ("John or Bill loves Mary and she loves him", 3),
        ("a man loves John or Bill", 1),
        ("every man loves Mary or Bill", 2),
        ("John or Bill is a man", 1),
        ("John is a man and loves a woman", 1),
    ],
)
def test_an_idle_disjunction_or_identity_makes_no_new_reading(ptq, sentence, count):
    readings = ptq.parse(sentence).readings
    assert (
        len({truth_conditions(reading.formula) for reading in readings}) == len(readings) == count
    )


def test_too_many_trees_to_count_still_gives_readings_and_says_so(ptq, monkeypatch):
    ticks = itertools.count()
    monkeypatch.setattr(limits, "monotonic", lambda: next(ticks) / 100)
    analysis = ptq.parse(" and ".join(["every man loves a woman"] * 9), limit=2)
    assert (analysis.problem.kind, analysis.complete) == ("limit", False)
    assert "too many trees to count" in analysis.problem.message
    assert analysis.readings
