"""The `say` statements of a grammar."""

import pytest

import scopelab
from scopelab.base.errors import GrammarError
from scopelab.cli import main
from scopelab.grammar.files import template_text

WORDS = """theory lambek
Ada := N
singt := N\\S : λx. sing(x)
starb := N\\S : λx. ¬alive(x)
niemand := S/(N\\S) : λp. ¬∃x. p(x)
jemand  := S/(N\\S) : λp. ∃x. p(x)
"""
GERMAN = """
say $third : {typed}
say sentence : {p}.
say verb(x) : {x} $third
say individual : Wesen
say no : kein {noun}
say there is : es gibt {phrase}
say relative : {noun}, das {p}
"""


def said(grammar, sentence):
    return scopelab.loads(grammar).parse(sentence).readings[0].paraphrase


def test_patterns_can_be_of_another_language():
    assert said(WORDS + GERMAN, "niemand singt") == "Es gibt kein Wesen, das singt."


def test_with_no_pattern_there_is_no_paraphrase():
    assert said(WORDS, "Ada singt") is None
    assert said(WORDS + GERMAN, "jemand singt") is None


def test_a_word_is_not_used_for_a_mere_part_of_its_meaning():
    assert said(WORDS + "include english-paraphrases", "Ada starb") is None


def test_a_later_statement_overrules_an_included_one():
    grammar = "theory lambek\ninclude lambek\nsay every : each {noun}\nsay sing(x) : {x} is in song"
    assert said(grammar, "every student sings") == "Each student is in song."


@pytest.mark.parametrize("theory", ["lambek", "autolexical"])
def test_a_template_has_paraphrases_and_without_them_still_has_captions(theory, tmp_path, capsys):
    text = template_text(theory)
    bare = text.replace("include english-paraphrases", "")
    with_patterns, without = [
        scopelab.loads(grammar).parse("someone likes everyone") for grammar in (text, bare)
    ]
    assert "There is one particular individual that likes every individual." in [
        reading.paraphrase for reading in with_patterns.readings
    ]
    assert {reading.paraphrase for reading in without.readings} == {None}
    path = tmp_path / "bare.grammar"
    path.write_text(bare, "utf-8")
    main(["parse", str(path), "someone likes everyone", "--explain"])
    assert " likes " in capsys.readouterr().out.partition("True while")[2]


def test_say_is_still_a_word_and_a_class():
    grammar = "theory lambek\nclass say := N\nsay : Ada\nsay so := N\\S : λx. agree(x)"
    assert scopelab.loads(grammar).parse("Ada say so").readings[0].formula == "agree(ada)"


@pytest.mark.parametrize(
    ("statement", "message", "place"),
    [
        ("say not", "expected two parts", "not"),
        ("say evry : each {noun}", "unknown frame or list “evry”; expected every", "evry"),
        ("say not : never {q}", "unknown slot “{q}”; expected {p}", "{q}"),
        ("say if : if {p}", "leaves out {q}", "if {p}"),
        ("say not : $ {p}", "no word here", "$"),
        ("say not : {p} }", "both its braces", "{p} }"),
        ("say not : {p} | {p} | nor {p}", "too many variants", "nor {p}"),
        ("say not : {p} |", "each side of “|”", "{p} |"),
        ("say verb(x) : {x} $thrid", "unknown form “$thrid”", "$thrid"),
        ("say like(x, x) : {x}", "two arguments are called “x”", "x"),
        ("say like(who) : {who}", "expected one letter", "who"),
        ("say (x) : {x}", "expected words and then their arguments", "(x)"),
    ],
)
def test_a_fault_is_told_with_its_cause_and_place(statement, message, place):
    with pytest.raises(GrammarError) as raised:
        scopelab.loads(f"theory lambek\n{statement}")
    [fault] = raised.value.diagnostics
    assert message in fault.message
    assert (fault.line, statement[fault.column - 1 :][: fault.length]) == (2, place)
