"""Facts about scope. The formulas are derived from the theory, not from the program."""

import pytest

from tests.truth import assert_readings


def test_universal_cannot_leave_a_conditional(towers):
    assert_readings(
        towers.parse("if every student sings, Ada swims"),
        "(all x.(student(x) -> sing(x))) -> swim(ada)",
    )


def test_indefinite_leaves_a_conditional(towers):
    assert_readings(
        towers.parse("if a student sings, Ada swims"),
        "(exists x.(student(x) & sing(x))) -> swim(ada)",
        "exists x.(student(x) & (sing(x) -> swim(ada)))",
    )


def test_indefinite_leaves_a_relative_clause_and_a_universal_does_not(towers):
    assert_readings(
        towers.parse("every critic who reviews a poem sings"),
        "all x.((critic(x) & exists y.(poem(y) & review(x,y))) -> sing(x))",
        "exists y.(poem(y) & all x.((critic(x) & review(x,y)) -> sing(x)))",
    )
    assert_readings(
        towers.parse("a critic who reviews every poem sings"),
        "exists x.(critic(x) & all y.(poem(y) -> review(x,y)) & sing(x))",
    )


def test_indefinite_can_stop_between_two_islands(towers):
    assert_readings(
        towers.parse("if every critic who reviews a poem sings, Ada swims"),
        "(all x.((critic(x) & exists y.(poem(y) & review(x,y))) -> sing(x))) -> swim(ada)",
        "(exists y.(poem(y) & all x.((critic(x) & review(x,y)) -> sing(x)))) -> swim(ada)",
        "exists y.(poem(y) & ((all x.((critic(x) & review(x,y)) -> sing(x))) -> swim(ada)))",
    )


def test_a_tower_of_two_levels_lowers_under_a_gap(towers):
    most = r"most(\y.tourist(y), \y.{})"
    assert_readings(
        towers.parse("every guide who sends most tourists a map sings"),
        f"all x.((guide(x) & {most.format('exists z.(map(z) & send(x,y,z))')}) -> sing(x))",
        f"all x.((guide(x) & exists z.(map(z) & {most.format('send(x,y,z)')})) -> sing(x))",
        f"exists z.(map(z) & all x.((guide(x) & {most.format('send(x,y,z)')}) -> sing(x)))",
    )


def test_nothing_scopes_between_inversely_linked_quantifiers(towers):
    """Larson's generalisation: of the six orders, the two that split the object are missing."""
    subject = r"most(\x.critic(x), \x.{})"
    objects = (
        "exists y.(poem(y) & all z.(city(z) -> about(y,z)) & {})",
        "all z.(city(z) -> exists y.(poem(y) & about(y,z) & {}))",
    )
    assert_readings(
        towers.parse("most critics review a poem about every city"),
        *[subject.format(one.format("review(x,y)")) for one in objects],
        *[one.format(subject.format("review(x,y)")) for one in objects],
    )


@pytest.mark.parametrize(
    ("sentence", "count"),
    [
        ("a student reviews a poem", 1),
        ("every student reviews every poem", 1),
        ("most students review most poems", 2),
        ("no student reviews no poem", 2),
        ("a guide sends a tourist every map", 4),
    ],
)
def test_only_existentials_and_universals_commute(towers, sentence, count):
    assert len(towers.parse(sentence).readings) == count


def test_an_attitude_is_an_island_with_de_dicto_and_de_re_indefinites(towers):
    def displays(sentence):
        return [reading.display for reading in towers.parse(sentence).readings]

    assert displays("Ada thinks a student sings") == [
        "think(ada, ∃x[student(x) ∧ sing(x)])",
        "∃x[student(x) ∧ think(ada, sing(x))]",
    ]
    assert displays("Ada thinks every student sings") == ["think(ada, ∀x[student(x) → sing(x)])"]
    assert "∀x[student(x) → make_sure(ada, sing(x))]" in displays(
        "Ada makes sure every student sings"
    )
    assert towers.parse("Ada thinks Bruno sings").readings[0].formula is None


def test_a_quantifier_stays_inside_its_conjunct(towers):
    assert_readings(
        towers.parse("no student sings and Ada swims"),
        "-(exists x.(student(x) & sing(x))) & swim(ada)",
    )


def test_coordinated_objects_share_a_continuation(towers):
    both = "((all y.(poem(y) -> {0})) & (all y.(novel(y) -> {0})))"
    assert_readings(
        towers.parse("a critic reviews every poem and every novel"),
        f"exists x.(critic(x) & {both.format('review(x,y)')})",
        both.format("exists x.(critic(x) & review(x,y))"),
    )


def test_coordinated_verb_phrases_are_about_one_subject(towers):
    assert_readings(
        towers.parse("a student sings and swims"), "exists x.(student(x) & sing(x) & swim(x))"
    )


def test_right_node_raising_shares_the_object(towers):
    assert_readings(
        towers.parse("Ada admires and Bruno praises every poem"),
        "all x.(poem(x) -> (admire(ada,x) & praise(bruno,x)))",
    )


def test_everyone_takes_a_restrictor(towers):
    assert_readings(
        towers.parse("everyone who sings swims"), "all x.((person(x) & sing(x)) -> swim(x))"
    )
