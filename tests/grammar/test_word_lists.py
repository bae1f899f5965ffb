"""Words whose spelling is not all that is listed: silent ones, and those with a detached part."""

import pytest

import scopelab
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.tokenizer import Sentence, words_in
from scopelab.library.public import behind

GRAMMAR = r"""
theory towers
feature prep := on
feature num := sg, pl
switch bare := on, off
form plain
form third := - → -s, -y → -ies
paradigm prepositional-verb, undefined := plain, third
detached prepositional-verb, undefined, marker : prep
category PP : e
class prepositional-verb := (S\NP)/PP[prep=?prep] : λy x. $(x, y)
class marker := PP[prep=?prep]/NP : λx. x
prepositional-verb: spy on, look forward to, belong to = belong
undefined: wait for
marker: on, to
Ada := NP : ada
when bare=on: ∅ := NP : something
"""


@pytest.fixture(scope="module")
def grammar() -> scopelab.Grammar:
    return scopelab.loads(GRAMMAR)


@pytest.fixture(scope="module")
def lexicon(grammar: scopelab.Grammar) -> Lexicon:
    return behind(grammar).parser.lexicon


def test_a_detached_word_is_a_feature_and_stays_in_the_constant(lexicon):
    [entry] = lexicon.starting_with("spies")
    assert (entry.words, entry.features, entry.stem) == (("spies",), (("prep", "on"),), "spy_on")
    [entry] = lexicon.starting_with("looks")
    assert (entry.words, entry.features) == (("looks", "forward"), (("prep", "to"),))
    assert lexicon.lexemes("belong")[0].forms == {"plain": "belong to", "third": "belongs to"}


def test_a_verb_takes_only_the_preposition_that_it_selects(grammar):
    assert len(grammar.parse("Ada belongs to Ada").readings) == 1
    assert not grammar.parse("Ada belongs on Ada").readings


def test_a_class_with_no_definition_adds_no_words(lexicon):
    assert not lexicon.knows("wait")


def test_a_silent_word_is_never_typed_and_obeys_its_switch(lexicon):
    assert [entry.words for entry in lexicon.silent({"bare": "on"})] == [("∅",)]
    assert lexicon.silent({"bare": "off"}) == []
    assert lexicon.matches(Sentence("∅", tuple(words_in("∅")))) == []
    assert "∅" not in lexicon.spellings
