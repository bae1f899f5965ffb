"""Files as users stored them with format 1. They are never changed: a new format adds its own."""

from pathlib import Path
from urllib.parse import parse_qsl

import pytest

import scopelab
from scopelab.grammar.edits import unpack
from scopelab.grammar.files import bundled_text, template_text
from scopelab.library.checking import run_examples
from scopelab.theories import NAMES

HERE = Path(__file__).parent


@pytest.mark.parametrize("theory", NAMES)
def test_a_stored_grammar_and_todays_template_pass_their_examples(theory):
    for grammar in (
        scopelab.load(HERE / f"{theory}.grammar"),
        scopelab.loads(template_text(theory)),
    ):
        assert {outcome.faults for outcome in run_examples(grammar)} == {()}


def test_a_stored_link_keeps_its_edit_when_the_bundled_grammar_changes():
    link = dict(parse_qsl((HERE / "link.txt").read_text("utf-8").strip("#\n")))
    later = "# A later release\n" + bundled_text("towers").replace("\nabout ", "\nabout Better ")
    for base in (
        bundled_text("towers"),
        later.replace("example most guides", "example few guides"),
    ):
        grammar = scopelab.loads(unpack(base, link["edit"]))
        assert grammar.title == "Wugs"
        assert len(grammar.parse(link["sentence"], {"guess": "off"}).readings) == 2


def test_a_stored_grammar_keeps_a_feature_or_a_value_that_towers_has_gained():
    grammar = scopelab.loads(
        """theory towers
include towers
feature mood := question, than
feature tense := now, then
frob := S[plain, then]\\NP : λx. frob(x)
category Tag : t
huh := Tag[question] : rain
hah := Tag[than] : rain
well := S[finite]/Tag[mood=question] : λp. p
"""
    )
    assert [reading.display for reading in grammar.parse("well huh").readings] == ["rain"]
    assert grammar.parse("Ada does not frob").readings
    assert not grammar.parse("well hah").readings
    assert grammar.parse("Ada knows who is taller than Bruno").readings
