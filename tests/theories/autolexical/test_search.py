import random

import pytest

from scopelab.base.limits import Budget
from scopelab.grammar.pasted import attempts
from scopelab.library.public import behind
from scopelab.theories.autolexical import trees
from scopelab.theories.autolexical.pairing import UNIT, Search
from tests.cases import assert_case, cases
from tests.theories.autolexical import exhaustive
from tests.truth import assert_readings

SHORT = (
    "Mary saw John",
    "every student reviews a poem",
    "Ada thinks Bruno is old",
    "Ada sends Bruno a map",
    "a student who sings swims",
    "Ada sings in every city",
    "if Ada sings Bruno swims",
    "some old voters from Ada sing",
    "saw saw Mary",
)


@pytest.mark.parametrize(("switches", "case"), list(cases("autolexical")))
def test_the_papers_figures_and_judgements(autolexical, switches, case):
    assert_case(case, autolexical.parse(case["input"], switches, limit=0))


def as_sets(tree):
    found = trees.constituents(tree, trees.words(tree))
    return frozenset(frozenset(at for at in range(9) if words >> at & 1) for words in found)


def test_branch_and_bound_agrees_with_trying_every_combination(autolexical):
    dice, parser, crossed = random.Random(2), behind(autolexical).parser, 0
    for sentence in SHORT * 5:
        words = sentence.split()
        if dice.random() < 0.7:
            dice.shuffle(words)
        weights = {name: dice.choice((0, 0.25, 1, 3, 10)) for name in parser._preferences.weights}
        sentence = next(attempts(" ".join(words), parser.lexicon)).sentence
        terminals = parser.terminals(parser.lexicon.look_up(sentence, {}))
        search = Search(parser._hierarchies.rules, 99, weights, Budget(120))
        found = search.pairings(terminals, len(words))
        least, shapes = exhaustive.best_pairings(parser._hierarchies.rules, terminals, weights)
        assert {tuple(map(as_sets, pairing)) for pairing in found} == shapes, (words, weights)
        for pairing in found:
            penalties = pairing.penalties(Budget())
            assert (
                search.best / UNIT
                == least
                == sum(weights[name] * n for name, n in penalties.items())
            )
            crossed += penalties["contiguity"] > 0
    assert crossed > 10


def test_each_reading_has_the_score_of_its_best_scope_tree(autolexical):
    """Against the same forest with no trees merged, where a name can stand in several places."""
    analysis = autolexical.parse("Ada thinks most teachers send Bruno each poem")
    scoping, best = behind(analysis.readings[0]).meaning._scoping, {}
    every_tree = list(scoping._forest.trees())
    for tree in every_tree:
        meaning = scoping.interpreter.meanings(tree, Budget())[-1][1]
        best[meaning] = min(tree.cost, best.get(meaning, tree.cost))
    assert len(every_tree) == analysis.derivations > len(best) == 6
    assert {
        behind(one).meaning.formula: behind(one).meaning.scoped.tree.cost
        for one in analysis.readings
    } == best
    gaps = {
        round(one.score + behind(one).meaning.scoped.tree.cost / UNIT, 3)
        for one in analysis.readings
    }
    assert len(gaps) == 1


@pytest.mark.parametrize(
    ("sentence", "formulas"),
    [
        ("a senator who Ada likes sings", ["exists x.(senator(x) & like(ada,x) & sing(x))"]),
        ("a senator who likes Ada sings", ["exists x.(senator(x) & like(x,ada) & sing(x))"]),
        ("Ada sells Bruno Cleo for Dev", ["sell(ada,bruno,cleo,dev)"]),
        ("if Ada sings, Bruno is old", ["sing(ada) -> old(bruno)"]),
        (
            "an author of every poem sings",
            [
                "exists x.(all y.(poem(y) -> author(x,y)) & sing(x))",
                "all y.(poem(y) -> exists x.(author(x,y) & sing(x)))",
            ],
        ),
    ],
)
def test_the_levels_together_give_the_meaning(autolexical, sentence, formulas):
    assert_readings(autolexical.parse(sentence), *formulas)


def test_case_overrides_word_order(autolexical):
    [reading] = autolexical.parse("me saw Mary").readings
    assert reading.formula == "see(mary,speaker)"
    assert reading.penalties["precedence"] == 2


@pytest.mark.parametrize(
    ("sentence", "cause"),
    [
        ("every students sing", "ruled-out"),
        ("me saw me", "ruled-out"),
        ("every authors of a poem sing", "ruled-out"),
        ("an author for Ada sings", "not-covered"),
        ("Ada and Bruno sing", "not-covered"),
    ],
)
def test_only_agreement_and_case_rule_a_sentence_out(autolexical, sentence, cause):
    assert autolexical.parse(sentence).problem.cause == cause


def test_no_scoping_leaves_a_variable_free(autolexical):
    """Hobbs and Shieber's five readings, of the six orders."""
    assert len(autolexical.parse("every author of a poem saw most cities").readings) == 5


@pytest.mark.parametrize(
    ("phrase", "start"),
    [
        ("one student sings", "exists x."),
        ("more than one student sings", "at_least(2, "),
        ("at least twelve students sing", "at_least(12, "),
        ("a few students sing", "at_least(3, "),
        ("exactly one student sings", "exactly(1, "),
        ("neither student sings", "-(exists x."),
    ],
)
def test_numerals_have_their_formulas(autolexical, phrase, start):
    assert autolexical.parse(phrase).readings[0].formula.startswith(start)
