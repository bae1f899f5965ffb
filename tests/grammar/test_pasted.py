"""Sentences as they come out of papers and handouts."""

import random

import pytest

import scopelab
from scopelab.base.text import plain
from scopelab.library.public import behind
from scopelab.views.figure import marked_sentence
from tests.cases import assert_case, cases
from tests.truth import assert_readings


def displays(grammar, text):
    return [reading.display for reading in grammar.parse(text).readings]


@pytest.mark.parametrize(("switches", "case"), list(cases("pasted", "towers")))
def test_pasted_sentences_have_their_readings(towers, switches, case):
    assert_case(case, towers.parse(case["input"], switches))


@pytest.mark.parametrize(
    "before",
    [
        *["*", "??", "?*", "*?", "#", "%", "!", "✓", "✔️", "√", "∗", "(?)", "(*)", "•", "ᵒᵏ"],
        *[
            f"{label} "
            for label in [
                "1.",
                "12)",
                "(1)",
                "(1a)",
                "(1.a)",
                "(3′)",
                "(3')",
                "(2.14b)",
                "(10a-b)",
                "[3]",
                "7:",
            ]
        ],
        *[
            f"{label} "
            for label in [
                "a.",
                "b)",
                "(a)",
                "(b)",
                "[c]",
                "i.",
                "(iv)",
                "XI.",
                "(A3)",
                "S1:",
                "2.14",
                "12a",
                "12",
                "OK",
            ]
        ],
        *["(1) a. ", "(4) b. ii. *", "(iii) a.\t#", "17\t", "5 a. ", "(1)", "1.", "Ex. 3: ", "- "],
    ],
)
def test_labels_and_judgements_are_no_part_of_the_sentence(
    towers, ptq, lambek, autolexical, before
):
    for grammar in (towers, ptq, lambek, autolexical):
        assert displays(grammar, f"{before}Every man walks.") == displays(
            grammar, "every man walks"
        )


@pytest.mark.parametrize(
    ("text", "display"),
    [
        ("(a) Kim sings", "sing(kim)"),
        ("a. every boy sings", "∀x[boy(x) → sing(x)]"),
        ("[A] boy sings", "∃x[boy(x) ∧ sing(x)]"),
        ("[I] sing", "sing(speaker)"),
        ("12 Americans sing", "at_least 12 x[american(x)][sing(x)]"),
        ("(3) 12 Americans sing", "at_least 12 x[american(x)][sing(x)]"),
        ("[TP [DP Ada] [VP loves ?*Bruno]]", "love(ada, bruno)"),
        ("if [_island Ada sings]_CP, {Bruno} ⟨swims⟩", "sing(ada) → swim(bruno)"),
        ("[every boy]_i [t_i sings]", "∀x[boy(x) → sing(x)]"),
        ("Mr. Smith loves Mrs. Smith", "love(mr_smith, mrs_smith)"),
        ("Prof. J. Okafor admires herself", "admire(prof_j_okafor, prof_j_okafor)"),
        ("Ada loves Dr Smith. Bruno sings.", "love(ada, dr_smith) ∧ sing(bruno)"),
        ("they miss Kim", "miss(they, kim)"),
        *[(f"a stu{joint}dent sings", "∃x[student(x) ∧ sing(x)]") for joint in ("-\n", "- ", "-")],
        ("a stu\xad\r\ndent sings", "∃x[student(x) ∧ sing(x)]"),
        ("Ada sings- Bruno arrives", None),
        ("a stu -\ndent sings", "∃x[student(x) ∧ sing(x)]"),
        ("John re-signs", "re_sign(john)"),
        ("Dr. Smith thinks he sings", "think(dr_smith, sing(dr_smith))"),
        (
            "Professor John Smith sings. He swims.",
            "sing(professor_john_smith) ∧ swim(professor_john_smith)",
        ),
        ("[S [NP John] [VP [V loves] [NP Mary]_F]]", "love(john, mary)"),
        ("(1) Ada sings. (2) Bruno swims. (May 1977: 13)", "sing(ada) ∧ swim(bruno)"),
        *[(f"① Ada sings.{after}", "sing(ada)") for after in ("12", " (*∀ > ∃)", " ∃>∀", "³")],
        *[(f"Ada reads {bad} books", None) for bad in ("<3", "< 3", ">5", ".5", "5%")],
        ("<3 boys sing and >5 girls swim", None),
        ("(1) John sings. (2) Students dance.", "sing(john) ∧ Gen x[student(x)][dance(x)]"),
        ("12\tStudents sing", "Gen x[student(x)][sing(x)]"),
        ("every boy wants PRO to sing", None),
        ("Ada reviews under ten poems", "¬at_least 10 x[poem(x)][review(ada, x)]"),
        *[(f"{bad} students sing", None) for bad in ("2.5", "1", "five two", "several hundred")],
        ("between five and two students sing", None),
    ],
)
def test_what_is_pasted_means_what_it_says(towers, text, display):
    assert displays(towers, text) == ([display] if display else [])


def test_phrases_are_cited_without_their_notation(towers):
    [reading] = towers.parse("*[every stu- dent]_i loves Dr. Smith's_j mother").readings
    assert reading.scope == ["every student"]
    assert reading.paraphrase.endswith("Dr. Smith.")
    assert "student</span><sub>i</sub> loves Dr. Smith<sub>j</sub>" in marked_sentence(
        behind(reading)
    )


@pytest.mark.parametrize("text", ["he₀ C# <", "p. q. p", "x_1 * x_1"])
def test_a_grammars_own_words_are_never_taken_for_notation(text):
    words = dict.fromkeys(text.replace(".", "").split())
    entries = [f"{word} := {kind}" for word in words for kind in ("S : end", "S/S : λp. more(p)")]
    grammar = scopelab.loads("\n".join(["theory lambek", *entries]))
    assert displays(grammar, text) == ["more(more(end))"]


def in_words(number, chance):
    small = (
        "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
        "sixteen seventeen eighteen nineteen"
    )
    for size, name in ((10**6, "million"), (1000, "thousand"), (100, "hundred")):
        if number >= size:
            many, rest = divmod(number, size)
            joint = chance.choice([" ", " and "]) if rest < 100 else " "
            return f"{in_words(many, chance)} {name}" + (
                joint + in_words(rest, chance) if rest else ""
            )
    if number < 20:
        return small.split()[number - 1]
    tens = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"][
        number // 10 - 2
    ]
    return tens + (chance.choice(" -") + in_words(number % 10, chance) if number % 10 else "")


MODIFIERS = {
    "{}": "at_least {n}",
    "at least {}": "at_least {n}",
    "{} or more": "at_least {n}",
    "no fewer than {}": "at_least {n}",
    "more than {}": "at_least {m}",
    "over {}": "at_least {m}",
    "exactly {}": "exactly {n}",
    "fewer than {}": "¬at_least {n}",
    "at most {}": "¬at_least {m}",
    "no more than {}": "¬at_least {m}",
    "up to {}": "¬at_least {m}",
    "at most {} of the": "¬at_least {m}",
}


@pytest.mark.parametrize("modifier", MODIFIERS)
def test_any_numeral_goes_with_any_modifier(towers, autolexical, modifier):
    chance = random.Random(modifier)
    for number in [chance.randrange(2, 10**size) for size in (1, 2, 2, 3, 3, 4, 6, 8)]:
        wanted = MODIFIERS[modifier].format(n=number, m=number + 1) + " x[student(x)][sing(x)]"
        for numeral in (number, f"{number:,}", in_words(number, chance)):
            text = f"{modifier.format(numeral)} students sing"
            assert displays(towers, text) == displays(autolexical, text) == [wanted], text


@pytest.mark.parametrize(
    ("subject", "fewest", "most"),
    [
        ("0 students sing", 0, 0),
        ("more than zero students sing", 1, 3),
        ("fewer than 1 student sings", 0, 0),
        ("at most 1 of the students sings", 0, 1),
        ("exactly one of the students sings", 1, 1),
        ("1 or more students sing", 1, 3),
        ("between one and 2 students sing", 1, 2),
    ],
)
def test_zero_one_and_ranges_count_rightly(towers, subject, fewest, most):
    cases = [f"exactly({n}, \\x.student(x), \\x.sing(x))" for n in range(fewest, most + 1)]
    assert_readings(towers.parse(subject), f"({' | '.join(cases)})")


def test_a_range_shares_its_multiplier_where_it_can(towers):
    for numerals, lowest in (("two and three hundred", 200), ("50 and two hundred", 50)):
        [reading] = towers.parse(f"between {numerals} students sing").readings
        assert reading.display.startswith(f"at_least {lowest} ")
        assert plain(behind(reading).heading) == f"between {numerals} students"


def test_under_is_a_preposition_and_a_modifier(towers):
    assert sorted(displays(towers, "John ate under 5 apples")) == [
        "at_least 5 y[apple(y)][eat(john) ∧ under(john, y)]",
        "¬at_least 5 x[apple(x)][eat(john, x)]",
    ]


def test_a_pronoun_never_goes_back_to_a_part_of_a_longer_name(towers):
    found = displays(towers, "Ada sends Dr. Smith Bill's poem and he sings")
    assert [one for one in found if "sing(smith)" in one] == []
    assert [one for one in found if "smith_bill" in one and "sing(bill)" in one] == []
    assert any("sing(bill)" in one for one in found)


def test_all_numerals_rank_alike(autolexical):
    scores = [
        [one.score for one in autolexical.parse(f"{numeral} students read each poem").readings]
        for numeral in ("seven", "7", "twenty", "250")
    ]
    assert scores == [scores[0]] * 4


def test_what_a_user_has_listed_is_not_doubled():
    grammar = scopelab.loads("include towers\nat-least[num=pl]: thirteen = 13\nname: Dr. Who = doc")
    assert displays(grammar, "Dr. Who sings") == ["sing(doc)"]
    assert grammar.parse("thirteen students sing").derivations == 1


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("numbers two", "“= 2”"),
        ("pattern at-least: some", "NUMBER once or twice"),
        ("pattern at-least: NUMBER = NUMBER * 2", "“NUMBER + 1”"),
        ("pattern at-lest: NUMBER", "unknown class"),
        ("pattern NUMBER", "expected a class"),
    ],
)
def test_a_faulty_pattern_is_explained(line, message):
    with pytest.raises(scopelab.GrammarError) as raised:
        scopelab.loads(f"include towers\n{line}")
    assert message in str(raised.value)
