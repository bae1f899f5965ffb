"""What the page is told about examples, unfinished sentences and narrowed lists."""

import re

import pytest

import scopelab
from scopelab.grammar.files import bundled_names
from scopelab.library.public import behind
from scopelab.views.session import Request, Session


@pytest.fixture(scope="module")
def ask():
    session = Session()
    return lambda **request: session.answer(Request(**request))


def listed(answer):
    return [int(number) for number in re.findall(r'id="reading-(\d+)', answer["slots"]["readings"])]


@pytest.mark.parametrize("name", bundled_names())
def test_no_chip_is_named_by_a_number_in_a_paper(name):
    labels = [example.label for example in behind(scopelab.load(name)).file.examples]
    assert [label for label in labels if re.match(r"(S|Figure |Example )\d", label)] == []


@pytest.mark.parametrize(
    ("typed", "before", "first"),
    [
        ("Every stud|", "Every ", "student"),
        ("Every stude| sings", "Every ", "student"),
        ("a poet admires bru|", "a poet admires ", "Bruno"),
        ("Eve|", "", "Every"),
        ("𝔸 stud| x", "𝔸 ", "student"),
    ],
)
def test_the_word_at_the_caret_is_completed(ask, typed, before, first):
    caret = len(typed.partition("|")[0].encode("utf-16-le")) // 2
    answer = ask(sentence=typed.replace("|", ""), caret=caret)
    assert answer["is_unfinished"]
    assert (answer["completions"][0], answer["completions"][1][0]) == (before, first)


def test_a_guess_is_held_back_only_while_its_word_is_being_typed(ask):
    assert ask(sentence="Ada reviews a po", caret=16)["is_unfinished"]
    assert "is_unfinished" not in ask(sentence="Zork sings", caret=10)
    assert "is_unfinished" not in ask(sentence="Ada sings. So Ada sings", caret=23)


def test_a_note_is_shown_only_with_its_examples_switches(ask):
    asked = {"grammar": "lf", "sentence": "Bruno praises no novel"}
    assert "Nothing moves" not in ask(**asked)["slots"]["footer"]
    assert "Nothing moves" in ask(**asked, switches={"repair": "shifting"})["slots"]["footer"]


def test_a_links_switch_wins_over_the_first_examples(ask):
    answer = ask(grammar="dates", switches={"now": "2020-01-07"})
    assert "2020-01-15" in answer["slots"]["readings"]
    assert answer["lent"] == []


def test_only_a_borrowed_sentence_gives_way_to_a_new_grammars_example(ask):
    text = "theory towers\nwug := NP\nglorps := S\\NP\nexample wug glorps\n"
    for is_borrowed, sentence in ((True, "wug glorps"), (False, "Ada sings")):
        answer = ask(grammar="own", typed=text, sentence="Ada sings", is_borrowed=is_borrowed)
        assert answer["state"]["sentence"] == sentence


def test_a_filter_reaches_readings_that_were_not_yet_listed(ask):
    sentence = "most guides sell every tourist a map for no coin after few concerts"
    over = [(11, word) for word in (0, 3, 5, 8)]
    whole = scopelab.load("towers").parse(sentence, limit=200).readings
    wanted = [
        number
        for number, reading in enumerate(whole, 1)
        if reading.scope[0] == "few concerts" and len(reading.scope) == 5
    ]
    answer = ask(sentence=sentence, over=over)
    assert max(wanted) > 24
    assert listed(answer) == wanted
    assert answer["state"]["reading"] == wanted[0]


def test_a_filter_that_nothing_meets_says_so(ask):
    answer = ask(sentence="most guides send every tourist a map", over=[(0, 3), (3, 0)])
    assert listed(answer) == [1, 2, 3, 4, 5, 6]
    assert "None of 6 readings" in answer["slots"]["sieve"]
