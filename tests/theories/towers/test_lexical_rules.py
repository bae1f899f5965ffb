import pytest

import scopelab
from tests.truth import assert_readings

FRAMES = r"""
theory towers
category Frame : e → t
category PP : e
feature agent := optional, needed
form active
form passive := - → -en
paradigm verb := active, passive
class verb := Frame[agent=?agent]/NP/NP : λy z x. $(x, y, z)
verb: hand
verb[needed]: lob
Ada, Bruno, Cleo := NP
by := PP/NP : λx. x
lexical-rule active(active) := Frame... => (S\NP)...
lexical-rule long(passive)  := Frame…/NP => (S\NP)/PP… : λv x y. v(y, x)
lexical-rule short(passive) := Frame[optional]…/NP => (S\NP)… : λv y. ∃x. v(y, x)
"""


@pytest.mark.parametrize(
    ("sentence", "formula"),
    [
        ("Ada hand Bruno Cleo", "hand(ada,bruno,cleo)"),
        ("Bruno handen Cleo by Ada", "hand(ada,bruno,cleo)"),
        ("Bruno handen Cleo", "exists x.hand(x,bruno,cleo)"),
        ("Bruno loben Cleo by Ada", "lob(ada,bruno,cleo)"),
    ],
)
def test_a_rule_hands_further_arguments_on(sentence, formula):
    assert_readings(scopelab.loads(FRAMES).parse(sentence), formula)


@pytest.mark.parametrize(
    "sentence", ["Bruno hand Cleo by Ada", "Bruno loben Cleo", "hand Ada Cleo"]
)
def test_a_rule_keeps_to_its_forms_and_features_and_a_frame_is_no_word(sentence):
    assert scopelab.loads(FRAMES).parse(sentence).problem.kind == "no-parse"


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("odd(passiv) := Frame => S\\NP", "expected passive"),
        ("odd := Frame", "expected “=>”"),
        ("odd := Frame… => S\\NP", "on both sides"),
        ("odd := S\\NP => Frame", "a category of its own"),
        ("odd := Frame/NP => S\\NP", "found a function"),
    ],
)
def test_a_faulty_rule_is_reported(rule, message):
    with pytest.raises(scopelab.GrammarError, match=message):
        scopelab.loads(f"{FRAMES}lexical-rule {rule}")


def test_a_new_frame_gets_every_form_and_that_is_a_word_of_its_own():
    grammar = scopelab.loads(
        "include towers\n"
        "paradigm betting-verb := plain, past, participle, third, progressive\n"
        "class betting-verb := Verb-frame/<S[that]>/Obj : λy p x. $(x, y, p)\n"
        "betting-verb: wager"
    )
    for sentence in ("Ada wagers Bruno that Cleo sings", "Bruno was wagered Cleo sings by Ada"):
        assert [reading.display for reading in grammar.parse(sentence).readings] == [
            "wager(ada, bruno, sing(cleo))"
        ]
    assert grammar.parse("Ada thinks that a student sings").readings[0].scope[0] == "thinks"
