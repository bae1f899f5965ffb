import random

import pytest

import scopelab
from scopelab.base.limits import Budget
from scopelab.logic.canonical import meaning_key
from scopelab.logic.inference import check
from scopelab.logic.terms import operator, subterms
from scopelab.logic.types import T
from tests.sentences import Speaker

OFF = {"normal-form": "off"}


def meanings(analysis):
    assert analysis.readings
    assert analysis.complete
    return {meaning_key(reading._meaning.formula, Budget()) for reading in analysis.readings}


def test_turning_normal_forms_off_changes_no_reading(towers):
    saved = 0
    for seed in range(300):
        sentence = Speaker(seed).sentence()
        on, off = (towers.parse(sentence, one, limit=0, seconds=120) for one in ({}, OFF))
        assert meanings(on) == meanings(off), sentence
        saved += on.derivations < off.derivations
    assert saved > 250


def test_composing_into_an_island_gives_no_way_out_of_it(towers):
    sentence = "every critic who makes sure most authors of a voter review Cleo sings"
    assert meanings(towers.parse(sentence)) == meanings(towers.parse(sentence, OFF))


def test_parsing_one_sentence_never_affects_the_next():
    def result(grammar, sentence, switches):
        analysis = grammar.parse(sentence, switches, limit=6)
        return analysis.as_json(), [reading.draw() for reading in analysis.readings[:1]]

    dice, used = random.Random(7), scopelab.load("towers")
    for seed in range(40):
        words = Speaker(1000 + seed).sentence().split()
        dice.shuffle(words)
        used.parse(" ".join(words), dice.choice(({}, OFF)))
        used.parse(Speaker(2000 + seed).sentence(), seconds=dice.choice((1e-4, 1e-3, 10)), limit=2)
        sentence, switches = Speaker(seed).sentence(), dice.choice(({}, OFF))
        assert result(used, sentence, switches) == result(
            scopelab.load("towers"), sentence, switches
        )


def test_every_reading_is_a_closed_formula_without_the_monad(towers):
    for seed in range(200):
        for reading in towers.parse(Speaker(seed).sentence(), limit=8).readings:
            formula = reading._meaning.formula
            assert formula.loose == 0
            assert not {"η", "⊸", "{ref}", "{given}", "holds"} & set(
                map(operator, subterms(formula))
            )
            assert check(formula, T, (), {}, Budget()) == formula


@pytest.mark.parametrize(
    ("sentence", "orders"),
    [
        ("most students review few poems", 2),
        ("most guides send every tourist a map", 6),
        ("most guides sell every tourist a map for few coins", 24),
    ],
)
def test_n_unlike_quantifiers_have_one_derivation_for_each_order(towers, sentence, orders):
    analysis = towers.parse(sentence)
    assert len({tuple(reading.scope) for reading in analysis.readings}) == orders
    assert len(analysis.readings) == analysis.derivations == orders


def test_surface_scope_comes_first(towers):
    analysis = towers.parse("few guides sell a tourist most maps for every coin")
    assert analysis.readings[0].scope == ["few guides", "a tourist", "most maps", "every coin"]


def test_derivations_are_counted_without_being_listed(towers):
    """Twenty conjuncts have the 19th Catalan number of bracketings, and one meaning."""
    analysis = towers.parse(" and ".join(["Ada sings"] * 20), seconds=120)
    assert (analysis.derivations, len(analysis.readings)) == (1_767_263_190, 1)


def test_the_longest_sentence_parses(towers):
    analysis = towers.parse("Ada thinks " * 99 + "Bruno sings", seconds=120)
    assert [reading.display.count("think(") for reading in analysis.readings] == [99]
