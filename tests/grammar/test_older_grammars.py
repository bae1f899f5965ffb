"""Grammars that were written against the first release of towers."""

import pytest

import scopelab
from scopelab.grammar.edits import pack, unpack
from scopelab.grammar.files import BUNDLED, bundled_text
from scopelab.library.checking import run_examples
from tests.truth import assert_readings

RELEASED = (BUNDLED / "released" / "towers-1.txt").read_text("utf-8")


def test_a_saved_copy_passes_its_examples_and_keeps_its_words():
    saved = scopelab.loads(RELEASED)
    assert {outcome.faults for outcome in run_examples(saved)} == {()}
    for sentence in ("Ada doubts that Bruno sings", "Ada refused to speak German"):
        assert len(saved.parse(sentence, {"guess": "off"}).readings) == 1


def test_a_link_that_replaces_a_statement_since_rewritten_still_replaces_it():
    every = "every, each, every single := All[num=sg] : λk. η(∀x. [ ] → k(x))"
    edited = RELEASED.replace(every, every.replace("→", "∧"))
    text = unpack(bundled_text("towers"), pack(RELEASED, edited))
    assert text == edited != RELEASED
    assert_readings(scopelab.loads(text).parse("every poem sings"), "all x.(poem(x) & sing(x))")


def test_a_link_that_only_adds_gets_todays_grammar():
    text = unpack(bundled_text("towers"), pack(RELEASED, RELEASED + "noun: wug\n"))
    assert scopelab.loads(text).parse("a wug is always happy", {"guess": "off"}).readings


@pytest.mark.parametrize(
    ("lines", "sentence", "display"),
    [
        (
            "attitude-verb: reckon that = reckon",
            "Ada reckons that I sing",
            "reckon(ada, sing(speaker))",
        ),
        ("negative-copula: ain't", "they ain't students", "¬student(they)"),
        ("modal: dare", "Ada dare sing", "dare(sing(ada))"),
        ("personal-pronoun[nominative, num=pl]: youse", "youse are happy", "happy(youse)"),
        ("deftly := VP[num=?n]/VP[num=?n] : λp x. p(x)", "I deftly am happy", "happy(speaker)"),
        (
            "craves := VP/V[infinitive] : λp x. crave(x, p(x))",
            "Ada craves to sing",
            "crave(ada, sing(ada))",
        ),
        (
            "bets := VP/<S[that]> : λp x. bet(x, p)",
            "Ada bets that Bruno wins",
            "bet(ada, win(bruno))",
        ),
        (
            "class transitive(third) := VP/PP[for] : λy x. $(x, y)",
            "Ada saves for Bruno",
            "save(ada, bruno)",
        ),
        (
            "sans := Mod/Obj : λy p x. p(x) ∧ ¬have(x, y)",
            "I am a man sans Fido",
            "man(speaker) ∧ ¬have(speaker, fido)",
        ),
        ("yon := Det[num=sg] : λk. k(ιx. [ ]) over λp. p(x)", "yon dog barks", "bark(ιx[dog(x)])"),
        (
            "category VP-adverb := Loc\nthus := VP-adverb",
            "Ada always sings thus",
            "always(sing(ada) ∧ thus(ada))",
        ),
        (
            "unmarked car, stems cell, uncovered pot := NP",
            "uncovered pot sings",
            "sing(uncovered_pot)",
        ),
        ("switch free-pronouns := no, yes", "Ada sings", "sing(ada)"),
    ],
)
def test_a_grammar_that_includes_towers_can_use_its_classes_and_names(lines, sentence, display):
    analysis = scopelab.loads(f"include towers\n{lines}").parse(sentence, {"guess": "off"})
    assert [reading.display for reading in analysis.readings] == [display]


def test_names_declared_before_the_include_do_not_reach_the_parts_of_towers():
    lines = "category Obj := N", "category Event : e", "feature style := marked, rare"
    grammar = scopelab.loads("\n".join([*lines, "include towers", "Zed := NP[marked]"]))
    assert grammar.parse("Ada admires Zed").readings[0].display == "admire(ada, zed)"
