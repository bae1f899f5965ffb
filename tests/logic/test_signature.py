"""Basic types, functions, sums and degrees, from a grammar file to a verdict."""

import pytest

import scopelab
from scopelab.library.public import behind
from scopelab.logic.printer import show
from scopelab.logic.reader import read_term
from scopelab.logic.signature import Signature, Symbol

SOURCE = r"""
theory towers
type kind
category V : v → t
constant height : e → d
constant dodos  : kind
Ada, Bruno, Cleo := NP
sang   := V\NP : λx e. sing(e) ∧ agent(e, x)
loudly := V\V  : λp e. p(e) ∧ loud(e)
once   := S\V  : λp. ∃e[p(e)]
mother := NP\NP
with   := (NP\NP)/NP : λy x. x ⊕ y
each   := (S/(S\NP))\NP : λy p. ∀x[x ∈ y → p(x)]
swims  := S\NP
likes  := (S\NP)/NP : λy x. like(x, y)
is     := (S\NP)/NP : λy x. x = y
tops   := (S\NP)/NP : λy x. height(x) > height(y)
towers := S\NP : λx. height(x) >= 200
fits   := S\NP : λx. height(x) < 180
extinction := S : extinct(dodos)
"""
GRAMMAR = scopelab.loads(SOURCE)


def reading(text):
    return GRAMMAR.parse(text).readings[0]


def test_a_function_term_is_extensional():
    assert reading("Ada likes Bruno mother").formula == "like(ada,mother(bruno))"
    assert reading("Ada likes Bruno mother").draw("formula", "tptp") == (
        "fof(reading_1, axiom, like(ada,mother(bruno)))."
    )


def test_an_event_keeps_its_letter_and_its_type():
    sang = reading("Ada mother sang once")
    assert sang.formula == "exists e.(sing(e) & agent(e,mother(ada)))"
    assert set(Signature([behind(sang).meaning.formula]).symbols) == {
        Symbol("sing", ("v",), "t"),
        Symbol("agent", ("v", "e"), "t"),
        Symbol("mother", ("e",), "e"),
        Symbol("ada", (), "e"),
    }
    assert Signature([behind(reading("extinction")).meaning.formula]).types == ["e", "kind"]


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("Ada sang loudly once. So Ada sang once.", "follows"),
        ("Ada sang once. So Ada sang loudly once.", "neither"),
        ("Ada is Bruno. Ada mother swims. So Bruno mother swims.", "follows"),
        ("Ada mother swims. So Bruno mother swims.", "neither"),
        ("Ada tops Bruno. Bruno tops Cleo. So Ada tops Cleo.", "follows"),
        ("Ada tops Bruno. So Bruno tops Ada.", "contradicts"),
        ("Ada towers. Bruno fits. So Ada tops Bruno.", "follows"),
        ("Ada tops Bruno. So Ada towers.", "neither"),
        ("Ada with Bruno each swims. So Bruno swims.", "follows"),
        ("Ada with Bruno swims. So Bruno with Ada swims.", "follows"),
        ("Ada with Bruno swims. So Ada swims.", "neither"),
    ],
)
def test_each_sort_has_its_logic(text, verdict):
    argument = GRAMMAR.follows(text, seconds=120)
    assert argument.verdict == verdict
    assert "<svg" in argument.readings[0].draw(format="svg")


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("λx y. age(x) > age(y)", "λx y. age(x) > age(y)"),
        ("λx. age(x) <= 3 & age(x)<4", "λx. age(x) ≤ 3 ∧ age(x) < 4"),
        ("λx y. x ∈ x + y ⊕ x", "λx y. x ∈ x ⊕ y ⊕ x"),
        ("λx y. <x, y> = <y, x>", "λx y. ⟨x, y⟩ = ⟨y, x⟩"),
        ("λx. {< x, y > | age(y) > 3}", "λx. {⟨x, y⟩ | age(y) > 3}"),
    ],
)
def test_angle_brackets_compare_or_pair_and_all_reads_back(typed, printed):
    assert show(read_term(typed)) == printed
    assert read_term(printed) == read_term(typed)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("category K : k → t", "unknown type “k”"),
        ("tall := S\\NP : λx. x > ada", "only degrees and times are ordered"),
        ("odd := S\\NP : λx. height(x)", "expected type t, found d|expected a clause"),
        ("constant mother", "expected two parts"),
        ("operator must : every worlds", "one of all, some, no"),
        ("operator must : all times, factive", "over worlds"),
        ("sort person : gender=fem", "unknown feature “gender”"),
        ("axiom ∀x[$(x)]", "needs words"),
        ("axiom □rain", "extensional"),
        ("means manage : λx p. x", "expected type t"),
        ("definite both : two", "exactly 2"),
    ],
)
def test_a_faulty_statement_is_explained(line, message):
    with pytest.raises(scopelab.GrammarError, match=message):
        scopelab.loads(SOURCE + line)


def test_an_axiom_and_a_definition_are_used():
    lines = "axiom ∀x∀y[like(x, y) → like(y, x)]\nmeans swims : λx. like(x, x)\n"
    grammar = scopelab.loads(SOURCE + lines)
    assert grammar.follows("Ada likes Bruno. So Bruno likes Ada.").verdict == "follows"
    assert grammar.follows("Ada swims. So Ada likes Ada.").verdict == "follows"


def test_a_definition_that_never_ends_is_undecided():
    argument = scopelab.loads(SOURCE + "means swims : λx. ¬swims(x)").follows(
        "Ada swims. So Ada swims."
    )
    assert "defined by itself" in argument.readings[0].reason


def test_the_new_keywords_can_still_be_words_and_classes():
    lines = "class sort := NP\nsort: Dev\ntype, means := S\\NP\noperator of := NP"
    assert scopelab.loads(SOURCE + lines).parse("Dev means").readings[0].display == "means(dev)"


def test_a_switch_of_the_users_outranks_a_bundled_one_of_its_name():
    grammar = scopelab.loads(
        "include towers\nswitch detail := low, high\nwhen detail=low: name: Zed"
    )
    assert grammar.parse("Zed sings", {"guess": "off"}).readings
    assert grammar.parse("Zed never sings").readings[0].display == "¬sing(zed)"
