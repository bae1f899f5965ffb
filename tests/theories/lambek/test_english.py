import pytest

import scopelab
from tests.truth import assert_readings


def test_surface_scope_comes_first_with_whole_phrases(lambek):
    readings = lambek.parse("every old student reviews a poem").readings
    assert [one.scope for one in readings] == [
        ["every old student", "a poem"],
        ["a poem", "every old student"],
    ]


def test_a_quantifier_in_the_middle_takes_narrow_scope_only(lambek):
    assert_readings(
        lambek.parse("a teacher sends every student Bruno"),
        "exists x.(teacher(x) & all y.(student(y) -> send(x,y,bruno)))",
    )
    [reading] = lambek.parse("Ada thinks a student sings").readings
    assert reading.labels == ["a student: de dicto"]


def test_a_quantifier_at_the_right_edge_links_inversely(lambek):
    assert_readings(
        lambek.parse("Ada admires a voter in every state"),
        "exists x.(voter(x) & all y.(state(y) -> in(x,y)) & admire(ada,x))",
        "all y.(state(y) -> exists x.(voter(x) & in(x,y) & admire(ada,x)))",
    )


@pytest.mark.parametrize("parser", ["chart", "shift-reduce"])
@pytest.mark.parametrize(
    ("sentence", "formula"),
    [
        ("Ada and Bruno sing", "sing(ada) & sing(bruno)"),
        ("Ada sings or swims", "sing(ada) | swim(ada)"),
        (
            "no one admires and praises Bruno",
            "-exists x.(person(x) & admire(x,bruno) & praise(x,bruno))",
        ),
        ("it is not the case that Ada died", "-die(ada)"),
        ("some authors of Ada swam", "exists x.(author(x,ada) & swim(x))"),
    ],
)
def test_coordination_ambiguous_words_and_multiword_entries(lambek, parser, sentence, formula):
    analysis = lambek.parse(sentence, {"parser": parser}, limit=1)
    assert_readings(analysis, formula)


def test_a_product_in_the_lexicon_is_a_pair_that_is_taken_apart():
    grammar = scopelab.loads(
        "theory lambek\nAda := N\nwaves := (N\\S)/N : λy x. wave(x, y)\n"
        "goodbye all := N*(S\\S) : ⟨farewell, λp. p ∧ loud⟩"
    )
    assert (
        grammar.parse("Ada waves goodbye all").readings[0].display == "wave(ada, farewell) ∧ loud"
    )


def test_a_meaning_is_checked_against_its_type():
    with pytest.raises(scopelab.GrammarError, match="expected type t, found e"):
        scopelab.loads("theory lambek\nsings := N\\S : λx. x")
