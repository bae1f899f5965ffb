import pytest

import scopelab
from scopelab.grammar.files import bundled_names
from scopelab.library.checking import run_examples
from scopelab.library.public import behind

BASE = """
theory towers
Ada := NP
sings := S\\NP : λx. sing(x)
"""


def formulas(grammar, sentence, **switches):
    return [reading.formula for reading in grammar.parse(sentence, switches).readings]


@pytest.mark.parametrize("name", bundled_names())
def test_bundled_grammars_pass_their_own_examples_without_warnings(name):
    grammar = scopelab.load(name)
    outcomes = list(run_examples(grammar))
    assert outcomes
    assert [str(fault) for outcome in outcomes for fault in outcome.faults] == []
    assert grammar.warnings == ()


def test_a_wrong_example_is_reported_at_its_line():
    grammar = scopelab.loads(BASE + "example Ada sings => 2\n  reading swim(ada)")
    [outcome] = run_examples(grammar)
    assert [(fault.line, fault.message) for fault in outcome.faults] == [
        (5, "expected 2 readings, found 1"),
        (6, "no reading has this meaning"),
    ]


@pytest.mark.parametrize(
    ("sentence", "formula"),
    [
        ("Ada saw Bruno", "see(ada,bruno)"),
        ("Ada died", "die(ada)"),
        ("Ada paid Bruno", "pay(ada,bruno)"),
        ("some libraries protest", "exists x.(library(x) & protest(x))"),
        ("some donkeys swam", "exists x.(donkey(x) & swim(x))"),
        ("some people quit", "exists x.(person(x) & quit(x))"),
    ],
)
def test_a_predicate_is_the_stem_of_any_form(towers, sentence, formula):
    assert formulas(towers, sentence) == [formula]


def test_a_word_list_adds_to_the_classes_of_an_included_grammar():
    grammar = scopelab.loads("include towers\ntransitive: catch/caught, carry\nname: Li Wei")
    assert formulas(grammar, "Li Wei catches Ada") == ["catch(li_wei,ada)"]
    assert formulas(grammar, "Ada carried Li Wei") == ["carry(ada,li_wei)"]


def test_a_form_replaces_an_included_one():
    grammar = scopelab.loads("include towers\nform third[num=sg] := - → -eth")
    assert formulas(grammar, "Ada singeth") == ["sing(ada)"]


def test_words_may_be_in_any_script():
    grammar = scopelab.loads("theory towers\nМаша := NP\nगाती = sing := S\\NP")
    assert formulas(grammar, "МАША गाती।") == ["sing(маша)"]


def test_a_feature_variable_passes_agreement_through_a_modifier(towers):
    assert towers.parse("every old student sings").readings
    assert not towers.parse("every old students sing").readings


def test_a_switch_chooses_between_entries():
    grammar = scopelab.loads(
        BASE + "switch dialect := north, south\nwhen dialect=south: warbles := S\\NP : sing"
    )
    assert grammar.parse("Ada warbles").problem.kind == "unknown-word"
    assert formulas(grammar, "Ada warbles", dialect="south") == ["sing(ada)"]
    with pytest.raises(scopelab.ScopelabError, match="north or south"):
        grammar.parse("Ada sings", {"dialect": "east"})


def test_abbreviations_stand_for_categories_and_terms():
    grammar = scopelab.loads(
        BASE + "category TV := (S\\NP)/NP\nterm same := \\y x. x = y\nis := TV : same"
    )
    assert formulas(grammar, "Ada is Ada") == ["(ada = ada)"]


def test_an_included_file_is_found_beside_its_parent(tmp_path):
    (tmp_path / "base.grammar").write_text(BASE, "utf-8")
    (tmp_path / "main.grammar").write_text("include base.grammar\nBruno := NP", "utf-8")
    assert formulas(scopelab.load(tmp_path / "main.grammar"), "Bruno sings") == ["sing(bruno)"]


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", " \r\n").encode(),
        lambda text: text.replace(" ", "\xa0").encode(),
        lambda text: text.replace(" ", "\t").encode(),
        lambda text: text.replace("ë", "e\u0308").encode(),
        lambda text: text.replace("λ", "\\").encode("cp1252"),
    ],
    ids=["mark", "utf-16", "crlf", "no-break", "tabs", "decomposed", "windows"],
)
def test_how_a_file_was_saved_makes_no_difference(tmp_path, saved):
    path = tmp_path / "mine.grammar"
    path.write_bytes(saved(BASE + "Zoë := NP"))
    assert formulas(scopelab.load(path), "Zoë sings") == ["sing(zoë)"]


@pytest.mark.parametrize(
    "typed", ["ADA SINGS!", "(1a) “Ada sings.”", "  ada\tsings ", "3. Ada sings"]
)
def test_case_punctuation_and_example_numbers_make_no_difference(towers, typed):
    assert formulas(towers, typed) == ["sing(ada)"]


def test_an_unknown_word_is_placed_and_given_near_spellings(towers):
    problem = towers.parse("every studnet sings", {"guess": "off"}).problem
    assert problem.kind == "unknown-word"
    [(start, end, near)] = problem.suspects
    assert (start, end, near[0]) == (6, 13, "student")


@pytest.mark.parametrize("slip", ["poen", "pome", "poe", "poeem", "opem"])
def test_a_word_that_is_one_slip_away_is_offered(towers, slip):
    problem = towers.parse(f"Ada reviews a {slip}", {"guess": "off"}).problem
    assert "poem" in problem.suspects[0][2]


def test_a_topic_heads_the_examples_below_it_and_is_still_a_name_for_words():
    grammar = scopelab.loads(
        """theory towers
include towers
class topic := N
topic: wug
topic marker := N
example a wug sings => 1
topic Two  nouns
example a topic marker sings => 1
example Ada sings. So Ada sings. => follows
"""
    )
    topics = [example.topic for example in behind(grammar).file.examples]
    assert topics == ["", "Two nouns", "Two nouns"]
    assert grammar.parse("a topic marker likes a wug", {"guess": "off"}).readings
