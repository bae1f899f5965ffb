"""Word begins each line with a capital."""

import re

import pytest

import scopelab
from scopelab.grammar.files import bundled_text, template_text
from scopelab.grammar.source import Source
from scopelab.library.checking import run_examples
from scopelab.theories import NAMES


def capitalised(text):
    starts = {one.start for one in Source("", text).statements()}
    return re.sub("[a-z]", lambda one: one[0].upper() if one.start() in starts else one[0], text)


@pytest.mark.parametrize("text", [*map(template_text, NAMES), bundled_text("towers-paper")])
def test_a_grammar_with_capitalised_lines_means_the_same(text):
    plain, typed = scopelab.loads(text), scopelab.loads(capitalised(text))
    assert typed.source != plain.source
    assert (typed.title, typed.warnings) == (plain.title, ())
    assert [(one.found, one.faults) for one in run_examples(typed)] == [
        (one.found, ()) for one in run_examples(plain)
    ]


def test_a_capitalised_class_is_a_class_when_it_has_words():
    text = "theory towers\ninclude english-words\nClass name := NP\nsings := S\\NP"
    assert scopelab.loads(text).parse("Ada sings").readings[0].formula == "sings(ada)"


@pytest.mark.parametrize("phrase", ["Class action", "Term paper", "Category five", "Note"])
def test_an_entry_that_begins_like_a_keyword_is_still_an_entry(phrase):
    text = f"Theory towers\n{phrase} := NP : it\nfails := S\\NP"
    assert scopelab.loads(text).parse(f"{phrase} fails").readings[0].formula == "fails(it)"


def test_a_fault_is_reported_alone_and_not_with_each_capital():
    with pytest.raises(scopelab.GrammarError) as raised:
        scopelab.loads("Theory towers\nCategory VP := S\\NP\nSings := VP\nSwims := VP\nAda := XP")
    assert [one.line for one in raised.value.diagnostics] == [5]
