import random

import pytest
from nltk.sem import logic

import scopelab
from scopelab.base.limits import Budget
from scopelab.library.public import behind
from scopelab.logic.reduction import normalise
from scopelab.theories.nltk.notation import LogicReader
from tests.theories.nltk.oracle import LEXICON, as_term, nltk_parser

SENTENCES = (
    *(
        "every student reviews a poem",
        "Ada thinks Bruno sings",
        "I sings",
        "Ada likes the old poem",
    ),
    *("the poem which Ada likes sings", "the student which sings sings", "Ada and Bruno reviews I"),
    *("Ada might read the poem", "I might read without read Bruno", "Ada sings today"),
    *("Ada likes and Bruno reviews the poem", "I likes Ada", "every old student sings and sings"),
)


@pytest.fixture(scope="module")
def imported():
    return scopelab.loads(LEXICON)


def test_the_meanings_are_those_that_nltk_finds(imported):
    theirs, dice, parsed = nltk_parser(), random.Random(3), 0
    shuffled = [" ".join(dice.sample(one.split(), len(one.split()))) for one in SENTENCES * 25]
    for sentence in (*SENTENCES, *shuffled):
        expected = {normalise(as_term(one), Budget()) for one in theirs(sentence)}
        found = {
            one.formula
            for reading in imported.parse(sentence).readings
            for one in behind(reading).alike
        }
        assert found == expected, sentence
        parsed += bool(found)
    assert parsed > 30


@pytest.mark.parametrize(
    "text",
    [
        "all x.man(x) -> mortal(x)",
        "p -> q -> r",
        r"\x.man(x) & tall(x)",
        r"\x y.sees(x,y)(john)(mary)",
        "-a = b | some x y.x != y",
        "not p and q or r iff s implies t",
        r"(\P.exists e1.P(e1))(walk) <-> !rain ^ iota z.king(z) == bob",
    ],
)
def test_logic_is_bracketed_as_nltk_brackets_it(text):
    assert LogicReader(text).read() == as_term(logic.Expression.fromstring(text))


def test_strict_rules_mind_the_direction_of_a_slash(imported):
    sentence = "the student which sings sings"
    assert imported.parse(sentence).readings
    assert imported.parse(sentence, {"rules": "strict"}).problem.kind == "no-parse"


def test_a_lexicon_without_meanings_gets_its_words_as_constants():
    grammar = scopelab.loads(
        ":- S, NP\nAda => NP\nlikes => S\\NP/NP\n! => S\\S\nexample Ada likes Ada"
    )
    assert [one.display for one in grammar.parse("ada likes Ada.").readings] == ["likes(Ada, Ada)"]
    assert grammar.parse("Ada likes Ada !").readings[0].display.endswith("(likes(Ada, Ada))")


def test_a_term_that_never_normalises_meets_a_limit():
    grammar = scopelab.loads(":- S, N\nf => S/N {\\x.x(x)}\ng => N {\\x.x(x)}")
    assert grammar.parse("f g").problem.kind == "limit"
    with pytest.raises(scopelab.GrammarError, match=r"2:1: error: .*normal form"):
        scopelab.loads(":- S\nf => S {(\\x.x(x))(\\x.x(x))}")


def test_a_fault_is_placed():
    with pytest.raises(scopelab.GrammarError, match="2:8: error: unknown category “NPP”"):
        scopelab.loads(":- S, NP\nf => S/NPP")
