"""The same index binds, and different ones do not."""

import pytest

from tests.grammar.test_pasted import displays

SPELLINGS = ["_{}", "_{{{}}}", "^{}", "$_{}$", "<sub>{}</sub>", "\\textsubscript{{{}}}", "{}"]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        *[(one.format("i"), one.format("j")) for one in SPELLINGS],
        "₁₂",
        "ᵢⱼ",
        "¹²",
        "12",
        ("_1", "_12"),
    ],
)
def test_every_spelling_of_an_index_is_obeyed(towers, first, second):
    for index, name in ((first, "john"), (second, "bill")):
        text = f"John{first} thinks Bill{second} said he{index} sings"
        assert displays(towers, text) == [f"think(john, say(bill, sing({name})))"]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("[every boy]ᵢ thinks heᵢ sings", ["∀x[boy(x) → think(x, sing(x))]"]),
        *[
            (f"{subject} thinks {pronoun} sings", ["∀x[boy(x) → think(x, sing(x))]"])
            for subject, pronoun in (
                ("[DP₁ every boy]", "he₁"),
                ("[DP1 every boy]", "he1"),
                ("[_i every boy]", "he_i"),
                ("[every boy]i", "hei"),
            )
        ],
        ("every boy_I thinks he_J sings", ["∀x[boy(x) → think(x, sing(he_J))]"]),
        ("Johni loves Maryj", ["love(john, mary)"]),
        ("every_i boy thinks he_i sings", ["∀x[boy(x) → think(x, sing(x))]"]),
        ("every boy_i thinks he_j sings", ["∀x[boy(x) → think(x, sing(he_j))]"]),
        ("[a friend of John_j]_i thinks he_i sings", ["∃x[friend(x, john) ∧ think(x, sing(x))]"]),
        (
            "[a friend of John_j]_i thinks he_j sings",
            ["∃x[friend(x, john) ∧ think(x, sing(john))]"],
        ),
        ("John_i thinks he_{i/*j} sings", ["think(john, sing(he_j))", "think(john, sing(john))"]),
        ("John_i's father_j loves him_i", ["love(ιx[father(x, john)], john)"]),
        ("he_i loves him_j", ["love(he_i, he_j)"]),
        ("he_i loves himself_i", ["love(he_i, he_i)"]),
        ("he_i loves his_i mother", ["love(he_i, ιx[mother(x, he_i)])"]),
        ("I_i love my_i mother", ["love(speaker, ιx[mother(x, speaker)])"]),
        ("John_i loves John_i", ["love(john, john)"]),
        ("Mary_i thinks he sings", ["think(mary, sing(he))"]),
        ("Tomi loves Ada¹", ["love(tomi, ada)"]),
    ],
)
def test_an_index_picks_out_readings(towers, text, wanted):
    analysis = towers.parse(text)
    assert sorted(one.display for one in analysis.readings) == wanted
    assert analysis.derivations == len(wanted)


def test_a_pronoun_with_an_index_of_its_own_is_free(towers):
    [reading] = towers.parse("every boy_i thinks he_j sings").readings
    assert (reading.free, reading.labels[0]) == (
        ["he"],
        "he is free: no noun phrase has the index j",
    )


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("his_i mother loves every boy_i", "“every boy” comes later"),
        ("Kim_i loves him_i", "“Kim” is a co-argument"),
        ("John_i thinks she_i sings", "differs in gender"),
        ("Every linguist_i swims. She_i sings.", "is shut in"),
        ("John_i loves himself_j", "needs a co-argument"),
        ("he_i loves himself_j", "needs a co-argument"),
        ("John_i thinks Bill_j loves himself_i", "needs a co-argument"),
        ("John_i loves Bill_i", "only a pronoun can be bound"),
        ("a man_i loves a man_i", "only a pronoun can be bound"),
        ("John_i loves John_j", "different indices"),
        ("he_i thinks she_i sings", "differ in gender"),
        ("John loves_i his_i mother", "no pronoun can go back to it"),
        ("John_i told Mary_j that they_{i+j} sing", "not covered"),
    ],
)
def test_indices_that_cannot_be_obeyed_are_refused_with_the_reason(towers, text, reason):
    problem = towers.parse(text).problem
    assert problem.kind == "no-parse"
    assert reason in problem.message


def test_ptq_divides_its_trees_among_the_indexings(ptq):
    text = "John{} loves Bill{} and he{} walks"
    first, second = (ptq.parse(text.format("_i", "_j", index)) for index in ("_i", "_j"))
    assert [one.formula[-11:] for one in (*first.readings, *second.readings)] == [
        "walk(john))",
        "walk(bill))",
    ]
    assert first.derivations + second.derivations == ptq.parse(text.format(*[""] * 3)).derivations
    assert "no term has the index" in ptq.parse(text.format("_i", "_j", "_k")).problem.message


@pytest.mark.parametrize(
    "term", ["every man_i such that he_i walks", "[a man such that he_i runs]_i"]
)
def test_the_variable_of_a_relative_clause_has_its_terms_index(ptq, term):
    bare = term.replace("_i", "")
    assert displays(ptq, f"{term} talks") == displays(ptq, f"{bare} talks") != []


def test_a_theory_with_no_binding_says_so(lambek):
    assert displays(lambek, "John_i loves Mary_j") == ["love(john, mary)"]
    assert "has no binding" in lambek.parse("John_i loves Mary_i").problem.message
