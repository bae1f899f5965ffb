import pytest

from scopelab.base.limits import Budget
from scopelab.library.public import behind
from scopelab.theories.towers.registers import registers
from tests.rounds import scaled
from tests.sentences import Gossip
from tests.truth import assert_readings


@pytest.mark.parametrize(
    ("sentence", "formula"),
    [
        ("Ada owns a donkey and feeds it", "exists x.(donkey(x) & own(ada,x) & feed(ada,x))"),
        ("every student sings if he swims", "all x.((student(x) & swim(x)) -> sing(x))"),
        ("A man walked in. He sat down.", "exists x.(man(x) & walk_in(x) & sit_down(x))"),
        ("a student such that she swims sings", "exists x.(student(x) & swim(x) & sing(x))"),
        (
            "A farmer owns a donkey. He feeds it. It loves him.",
            "exists x.exists y.(farmer(x) & donkey(y) & own(x,y) & feed(x,y) & love(y,x))",
        ),
        (
            "every student admires a picture of herself",
            "all x.(student(x) -> exists y.(picture(y) & of(y,x) & admire(x,y)))",
        ),
        (
            "Every farmer owns a donkey. Ada feeds it.",
            "exists y.(donkey(y) & feed(ada,y) & all x.(farmer(x) -> own(x,y)))",
        ),
    ],
)
def test_a_pronoun_is_bound_by_what_is_in_its_reach(towers, sentence, formula):
    assert_readings(towers.parse(sentence), formula)


@pytest.mark.parametrize(
    ("sentence", "pronoun", "reason"),
    [
        ("Ada admires her", "her", "“Ada” is a co-argument"),
        ("every boy wants him to sing", "him", "“every boy” is a co-argument"),
        ("his mother loves every boy", "his", "“every boy” comes later"),
        ("Ada sends his poem to every student", "his", "“every student” comes later"),
        ("if every student sings, he quits", "he", "“every student” is shut in"),
        ("Ada owns a donkey or Bruno feeds it", "it", "“a donkey” is shut in"),
        ("Ada thinks he sings", "he", "“Ada” differs in gender"),
        ("he admires himself", "he", "no noun phrase"),
    ],
)
def test_a_free_pronoun_comes_with_its_reason(towers, sentence, pronoun, reason):
    (reading,) = towers.parse(sentence).readings
    assert reading.free == [pronoun]
    assert reason in reading.labels[0]


def test_a_possessor_binds_out_of_its_phrase(towers):
    (reading,) = towers.parse("every boy's mother loves him").readings
    assert reading.formula == "all x.(boy(x) -> love(iota y.mother(y,x),x))"


def test_each_antecedent_gives_a_reading(towers):
    readings = towers.parse("John told Bill that he won").readings
    assert [one.labels for one in readings] == [["he = John"], ["he = Bill"]]


def test_no_more_pronouns_are_free_than_must_be(towers):
    readings = towers.parse("every student thinks he admires her").readings
    assert sorted(one.free for one in readings) == [["he"], ["her"]]


def test_one_referent_is_not_both_he_and_she(towers):
    readings = towers.parse("A student sings. He swims. She quits.").readings
    assert sorted(one.free for one in readings) == [["He"], ["She"]]


def test_a_free_pronoun_is_told_what_is_not_covered_and_what_another_reading_has(towers):
    def labels(sentence, **switches):
        readings = towers.parse(sentence, switches).readings
        return [label for reading in readings for label in reading.labels]

    assert "at its gap" in labels("Who does his mother love?")[0]
    assert "only what comes earlier is tried" in labels("his mother loves John")[0]
    assert labels("there is a poem. He sings") == [
        "He is free: “a poem” differs in gender, number or person"
    ]
    assert "as a group is not covered" in labels("No men entered. They sang")[0]
    assert "he = a man #2" in labels("if a man meets a man, he sings")
    assert labels("every boy thinks he sings", **{"free-pronouns": "always"}) == [
        "he = every boy",
        "he is free: “every boy” binds it in another reading",
    ]


def test_a_disjunction_is_a_referent_only_for_a_pronoun(towers):
    assert_readings(
        towers.parse("if John or Bill leaves, Ada sings"),
        "(leave(john) | leave(bill)) -> sing(ada)",
    )
    assert_readings(
        towers.parse("Ada or a student admires herself"),
        "admire(ada,ada) | exists x.(student(x) & admire(x,x))",
    )


def test_negation_stays_in_its_clause_even_where_that_is_no_island(towers):
    (reading,) = towers.parse("Ada makes sure Bruno does not sing").readings
    assert reading.display == "make_sure(ada, ¬sing(bruno))"


def test_cannot_is_not_above_can_and_a_quantifier_may_come_between(towers):
    readings = towers.parse("John cannot solve every problem").readings
    assert sorted(one.display[:4] for one in readings) == sorted(["¬can", "¬∀x[", "∀x[p"])


def test_an_unknown_word_is_tried_in_one_class_and_reported(towers):
    analysis = towers.parse("every studnet is grue")
    assert_readings(analysis, "all x.(studnet(x) -> grue(x))")
    first, second = analysis.as_json()["guesses"]
    assert (first["class"], first["near"][0], second["class"]) == ("noun", "student", "adjective")


def test_no_variable_escapes_and_the_normal_forms_lose_no_binding(towers):
    def keys(analysis):
        return {(behind(one).meaning.key(Budget()), *one.free) for one in analysis.readings}

    bound = 0
    for sentence in (Gossip(seed, room=3).discourse() for seed in range(scaled(200))):
        if len(sentence.split()) < 13:
            analysis = towers.parse(sentence, limit=0)
            assert keys(analysis) == keys(towers.parse(sentence, {"normal-form": "off"}, limit=0))
            for reading in analysis.readings:
                formula = behind(reading).meaning.formula
                assert formula.loose == 0
                assert [one for one in registers(formula) if one.antecedent >= 0] == []
            bound += any("=" in label for one in analysis.readings for label in one.labels)
    assert bound > scaled(15)
