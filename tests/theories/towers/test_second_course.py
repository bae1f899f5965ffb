"""Plurals, questions, ellipsis, *only*, degrees, and adverbs of quantification."""

import re
from pathlib import Path

import pytest

import scopelab
from tests.cases import assert_case, cases

MANUAL = (Path(__file__).parents[3] / "docs" / "second-course.md").read_text("utf-8")
SHOWN = re.findall(r"^    (\D.*)\n((?:    \d.*\n)+)", MANUAL, re.M)


def displays(towers, sentence, **switches):
    return [reading.display for reading in towers.parse(sentence, switches).readings]


def labels(towers, sentence):
    return [reading.labels for reading in towers.parse(sentence).readings]


@pytest.mark.parametrize(("switches", "case"), list(cases("literature", "towers")))
def test_cases(towers, switches, case):
    if "Therefore" not in case["input"]:
        assert_case(case, towers.parse(case["input"], switches, limit=0))
        return
    verdicts = {reading.verdict for reading in towers.follows(case["input"], seconds=120).readings}
    assert verdicts >= set(case.get("can", []))
    assert "always" not in case or verdicts == {case["always"]}
    assert "cannot" not in case or not verdicts & {case["cannot"], "undecided", "inconsistent"}


@pytest.mark.parametrize(("sentence", "lines"), SHOWN, ids=[sentence for sentence, _ in SHOWN])
def test_the_manual_has_the_readings(towers, sentence, lines):
    readings = displays(towers, sentence)
    for number, display in re.findall(r"(\d)  (.*)", lines):
        assert readings[int(number) - 1] == display


@pytest.mark.parametrize(
    ("sentence", "count"),
    [
        ("Ada and Bruno admire Cleo", 1),  # admiring is never joint
        ("Ada and Bruno each carried Fido", 1),
        ("Ada and Bruno carried Fido together", 1),
        ("Fido was carried by Ada and Bruno", 2),
        ("The committee met", 1),
        ("The students gathered and sang", 1),
        ("If at least two students sing, Bruno swims", 1),  # a modified numeral stays inside
        ("Two students sang and Ada swam", 1),  # there is no operator to escape
        ("All visitors washed their hands", 1),
        ("Ada and Bruno are older than Cleo", 1),  # a sum has no age
        ("Who is taller than Ada?", 1),
        ("Who is proud of Ada?", 1),
        ("What did Ada give Bruno?", 1),
        ("Who sold what to whom?", 1),
        ("Does a student sing?", 1),  # no indefinite leaves a question
        ("What did no one buy?", 1),
        ("Did Ada or Bruno sing?", 2),
        ("Ada examined every patient, and a nurse did too", 1),
        ("A doctor examined every patient, and every nurse did too", 1),  # ∀ over ∀ is idle
        ("Ada didn't read every book, and Bruno didn't either", 2),
        ("Ada read every book, but Bruno didn't", 1),
        ("Every boy loves his mother, and every man does too", 1),  # no one boy to be strict about
        ("Ada wants to read every book that Bruno does", 3),  # Sag: the large antecedent is de re
        ("Ada wants to sing, but Bruno doesn't want to", 1),
        ("John told his mother that Bill loves her", 1),
        ("The parents gathered and signed a petition", 3),
        ("Only Ada and Bruno sing", 1),
        ("Ada only introduced Bruno to Cleo", 3),
        ("Ada only thinks that Bruno sings", 2),
    ],
)
def test_no_more_readings_than_the_theory_has(towers, sentence, count):
    assert len(displays(towers, sentence)) == count


@pytest.mark.parametrize(
    ("sentence", "display"),
    [
        (
            "Most students sang. They swam.",
            "most x[student(x)][sing(x)] ∧ ∀y[student(y) ∧ sing(y) → swim(y)]",
        ),
        ("Ada, Bruno and Cleo met", "meet(ada ⊕ bruno ⊕ cleo)"),
        ("Nora sang. Nobody else sang.", "sing(nora) ∧ ¬∃x[person(x) ∧ x ≠ nora ∧ sing(x)]"),
        ("Which picture of herself did Ada like?", "{like(ada, x) | x : picture(x) ∧ of(x, ada)}"),
        (
            "Ada sings, and everyone who swims does too",
            "sing(ada) ∧ ∀x[person(x) ∧ swim(x) → sing(x)]",
        ),
        ("Ada always sings but Bruno never does", "always(sing(ada)) ∧ ¬sing(bruno)"),
        ("Ada doesn't sing, and neither does Bruno", "¬sing(ada) ∧ ¬sing(bruno)"),
        (
            "Ada thinks she sings and Bruno does too",
            "think(ada, sing(ada)) ∧ think(bruno, sing(bruno))",
        ),
        (
            "Ada is taller than anyone else",
            "∀x[person(x) ∧ x ≠ ada → deg_tall(ada) > deg_tall(x)]",
        ),
        (
            "A farmer usually beats a donkey if he owns it",
            "most x, z[farmer(x) ∧ donkey(z) ∧ own(x, z)][beat(x, z)]",
        ),
        ("Ada sang. Bruno did on Friday.", "sing(ada) ∧ ∃e[sing(e, bruno) ∧ on(e, friday)]"),
        (
            "Ada sang on Monday and Bruno did on Friday",
            "∃e[sing(e, ada) ∧ on(e, monday)] ∧ ∃e₁[sing(e₁, bruno) ∧ on(e₁, friday)]",
        ),
        ("Ada wanted to sing, and she did", "want(ada, sing(ada)) ∧ sing(ada)"),
        ("Ada is taller than any boy", "∀x[boy(x) → deg_tall(ada) > deg_tall(x)]"),
        ("John sings. Bill thinks he swims.", "sing(john) ∧ think(bill, swim(bill))"),
        ("Ada is one of the students", "student(ada)"),
        ("Ada spoke only to Bruno", "∂[speak_to(ada, bruno)] ∧ ∀x[speak_to(ada, x) → x = bruno]"),
        ("A dog never barks if it sleeps", "∀x[dog(x) ∧ sleep(x) → ¬bark(x)]"),
        ("If a dog barks, it doesn't usually bite", "¬most x[dog(x) ∧ bark(x)][bite(x)]"),
        ("When a dog barked, it always bit", "∀x[dog(x) ∧ bark(x) → bite(x)]"),
    ],
)
def test_the_first_reading(towers, sentence, display):
    assert displays(towers, sentence)[0] == display


def test_a_pronoun_repeats_a_description_with_all_its_variables(towers):
    tallest = "ιx[boy(x) ∧ ∀y[boy(y) ∧ y ≠ x → deg_tall(x) > deg_tall(y)]]"
    assert displays(towers, "The tallest boy admires himself") == [f"admire({tallest}, {tallest})"]


@pytest.mark.parametrize(
    ("sentence", "display"),
    [
        (
            "Ada sang and Bruno will too",
            "∃e[sing(e, ada) ∧ past(e)] ∧ ∃e₁[sing(e₁, bruno) ∧ future(e₁)]",
        ),
        ("Ada was older than Bruno", "∃e[be(e, deg_old(ada) > deg_old(bruno)) ∧ past(e)]"),
        ("Ada is tall and so is Bruno", "tall(ada) ∧ tall(bruno)"),
        ("Ada is tall and Bruno was too", "tall(ada) ∧ ∃e[be(e, tall(bruno)) ∧ past(e)]"),
    ],
)
def test_a_comparison_or_an_elided_verb_has_the_tense_of_its_auxiliary(towers, sentence, display):
    assert displays(towers, sentence, detail="full") == [display]


@pytest.mark.parametrize(
    ("argument", "verdict"),
    [
        ("Ada and Bruno read the same book. Therefore Ada read a book.", "follows"),
        ("Ada and Bruno read the same book. Therefore Ada reads a book.", "follows"),
        (
            "If it rains, Ada never drives. Ada sometimes drives. Therefore it does not rain.",
            "neither",
        ),
        ("Ada knows that the king sings. Therefore the king sings.", "follows"),
    ],
)
def test_no_reading_of_an_argument_has_another_verdict(towers, argument, verdict):
    assert {reading.verdict for reading in towers.follows(argument).readings} == {verdict}


def test_a_label_is_given_only_where_it_tells_readings_apart(towers):
    assert labels(towers, "Ada and Bruno carried Fido") == [
        ["“carried”: distributive"],
        ["“carried”: collective"],
    ]
    assert labels(towers, "Ada and Bruno carried Fido together") == [[]]


def test_what_only_presupposes_is_apart_from_what_it_asserts(towers):
    [fields] = towers.parse("Only Ada sings").as_json()["readings"]
    assert (fields["presupposes"], fields["asserts"]) == (["sing(ada)"], "∀x[sing(x) → x = ada]")
    assert "asserts" not in towers.parse("Ada sings").as_json()["readings"][0]


def test_a_cued_entry_waits_for_its_cue():
    grammar = scopelab.loads(
        "theory towers\ncue loud : loudly\nAda := NP\nsings := S\\NP\nloudly := S\\S : λp. p\n"
        "sings := S\\NP : λx. bellow(x) ; cued loud"
    )
    assert displays(grammar, "Ada sings") == ["sings(ada)"]
    assert sorted(displays(grammar, "Ada sings loudly")) == ["bellow(ada)", "sings(ada)"]
    with pytest.raises(scopelab.ScopelabError, match="unknown cue “soft”"):
        scopelab.loads("theory towers\nAda := NP : ada ; cued soft")


def test_a_grammar_with_no_sums_may_have_a_capital_for_a_referent():
    grammar = scopelab.loads(
        "theory towers\npronoun he := NP\nhe := NP\nthinks := (S\\NP)/S : λp x. think(x, p)\n"
        "someone := S|S over NP : {⟨X, X⟩}_u ⊸ [ ] over u\nsings := S\\NP"
    )
    assert displays(grammar, "someone thinks he sings") == ["∃X[think(X, sings(X))]"]


def test_a_singular_focus_presupposes_no_second_one(towers):
    argument = towers.follows("Ada only rented the van. Therefore Ada rented a van.")
    assert [note for note in argument.readings[0].assumes if "at least 2" in note] == []
