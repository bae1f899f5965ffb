import random

import pytest

import scopelab
from scopelab.base.limits import Budget
from scopelab.grammar.files import bundled_text
from scopelab.library.public import behind
from scopelab.logic.canonical import meaning_key
from scopelab.logic.inference import check
from scopelab.logic.operators import BINDERS
from scopelab.logic.printer import show
from scopelab.logic.terms import App, Lam, Var, operator, subterms, word_of
from scopelab.logic.types import T
from tests.rounds import scaled
from tests.sentences import NOUNS, Describer, Speaker

OFF = {"normal-form": "off"}


def meanings(analysis):
    assert analysis.readings
    assert analysis.complete
    return {meaning_key(behind(reading).meaning.formula, Budget()) for reading in analysis.readings}


def test_turning_normal_forms_off_changes_no_reading(towers):
    saved = 0
    for seed in range(scaled(120)):
        sentence = Speaker(seed).sentence()
        on, off = (towers.parse(sentence, one, limit=0, seconds=120) for one in ({}, OFF))
        assert meanings(on) == meanings(off), sentence
        saved += on.derivations < off.derivations
    assert saved > scaled(95)


def operators_over_head_nouns(term, words, above=()):
    """The quantifiers that stand between a noun or adjective and the binder of its variable."""
    if isinstance(term, Lam):
        return operators_over_head_nouns(term.body, words, (*above, None))
    if not isinstance(term, App):
        return []
    if operator(term) in (*NOUNS, "old", "person") and isinstance(term.args[0], Var):
        binders = [place for place, word in enumerate(above) if word is None]
        between = above[binders[-1 - term.args[0].index] :]
        return [word for word in between if word in ("every", "no", "most", "few", "everyone")]
    word = words[word_of(term)] if word_of(term) is not None and operator(term) in BINDERS else ""
    return [
        found
        for part in term.args
        for found in operators_over_head_nouns(part, words, (*above, word))
    ]


def described(towers):
    for seed in range(scaled(120)):
        sentence = Describer(seed).sentence()
        analysis = towers.parse(sentence, limit=60, seconds=120)
        assert analysis.readings, sentence
        yield from ((sentence, behind(reading).meaning.formula) for reading in analysis.readings)


def test_no_head_noun_is_under_its_modifiers_quantifier(towers, paper):
    for sentence, formula in described(towers):
        assert operators_over_head_nouns(formula, sentence.split()) == [], sentence
    sentence = "a voter in every state protests"
    as_in_the_paper = behind(paper.parse(sentence).readings[0]).meaning.formula
    assert operators_over_head_nouns(as_in_the_paper, sentence.split()) == ["every"]


def test_no_quantifier_occurs_twice_unless_noun_phrases_or_a_right_node_share_it(towers):
    def repeats(formula):
        words = [word_of(part) for part in subterms(formula) if operator(part) in BINDERS]
        return len(words) - len(set(words))

    for sentence, formula in described(towers):
        assert not repeats(formula), sentence
    shared = towers.parse("a critic admires every poem and every novel").readings[1]
    assert repeats(behind(shared).meaning.formula) == 1


def test_composing_into_an_island_gives_no_way_out_of_it(towers):
    sentence = "every critic who makes sure most authors of a voter review Cleo sings"
    assert meanings(towers.parse(sentence)) == meanings(towers.parse(sentence, OFF))


def test_parsing_one_sentence_never_affects_the_next():
    def result(grammar, sentence, switches):
        analysis = grammar.parse(sentence, switches, limit=6)
        return analysis.as_json(), [reading.draw() for reading in analysis.readings[:1]]

    text = bundled_text("towers")
    dice, used = random.Random(7), scopelab.loads(text)
    for seed in range(scaled(10)):
        words = Speaker(1000 + seed).sentence().split()
        dice.shuffle(words)
        used.parse(" ".join(words), dice.choice(({}, OFF)))
        used.parse(Speaker(2000 + seed).sentence(), seconds=dice.choice((1e-4, 1e-3, 10)), limit=2)
        sentence, switches = Speaker(seed).sentence(), dice.choice(({}, OFF))
        assert result(used, sentence, switches) == result(scopelab.loads(text), sentence, switches)


def test_every_reading_is_a_closed_formula_without_the_monad(towers):
    for seed in range(scaled(100)):
        for reading in towers.parse(Speaker(seed).sentence(), limit=8).readings:
            formula = behind(reading).meaning.formula
            assert formula.loose == 0
            assert not {"η", "⊸", "{ref}", "{given}", "holds"} & set(
                map(operator, subterms(formula))
            )
            assert show(check(formula, T, (), {}, Budget())) == show(formula)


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
