"""What modifiers go with, and how events stay out of the way of scope."""

from itertools import groupby

import pytest

from scopelab.base.text import plain
from scopelab.cli import main
from scopelab.library.public import behind
from scopelab.views.session import Request, Session

TWO_BY_TWO = "Every student saw a man with the telescope"
WITH_SAW = "“with the telescope” goes with “saw”"
WITH_MAN = "“with the telescope” goes with “man”"


def attachments(analysis):
    return [
        tuple([label for label in reading.labels if "goes with" in label])
        for reading in analysis.readings
    ]


@pytest.mark.parametrize("detail", ["textbook", "full"])
@pytest.mark.parametrize(
    ("sentence", "modifier", "hosts"),
    [
        ("Ada saw the man with the telescope", "with the telescope", ("saw", "man")),
        ("Ada said that Bruno sang very loudly", "very loudly", ("said", "sang")),
        ("Ada said that Bruno sings every day", "every day", ("said", "sings")),
        ("Ada said that Bruno left after Cleo sang", "after Cleo sang", ("said", "left")),
        ("Ada met the friend of the man who likes her", "who likes her", ("friend", "man")),
        ("Ada met the mother of Bruno, who sings", "who sings", ("mother", "Bruno")),
    ],
)
def test_a_modifier_with_two_hosts_is_labelled(towers, detail, sentence, modifier, hosts):
    labels = set(attachments(towers.parse(sentence, {"detail": detail})))
    assert labels == {(f"“{modifier}” goes with “{host}”",) for host in hosts}


def test_a_label_fits_its_formula(towers):
    for reading in towers.parse(TWO_BY_TWO).readings:
        assert reading.labels == [WITH_SAW if "with(e" in reading.display else WITH_MAN]


def test_a_phrase_that_a_verb_selects_goes_with_that_verb(towers):
    labels = attachments(towers.parse("Ada put the book on the table in the kitchen"))
    assert ("“on the table” goes with “put”", "“in the kitchen” goes with “table”") in labels
    assert ("“on the table” goes with “book”", "“in the kitchen” goes with “put”") in labels


@pytest.mark.parametrize(
    "sentence",
    [
        "Ada reads a book every day",
        "Ada tells Cleo that she is in Paris",
        "Ada met Cleo, and she sang",
    ],
)
def test_scope_and_pronouns_make_no_attachment(towers, sentence):
    labels = attachments(towers.parse(sentence))
    assert len(labels) > 1
    assert set(labels) == {()}


@pytest.mark.parametrize("name", ["lambek", "autolexical"])
def test_a_theory_without_events_has_labels_too(name, request):
    analysis = request.getfixturevalue(name).parse("the author of the poem that Ada likes sings")
    expected = {(f"“that Ada likes” goes with “{noun}”",) for noun in ("author", "poem")}
    assert set(attachments(analysis)) == expected


@pytest.mark.parametrize(
    ("sentence", "verbs"),
    [
        ("John tries to walk in a park", ("tries to", "walk")),
        ("Mary believes that John walks in a park", ("believes", "walks")),
    ],
)
def test_montagues_preposition_goes_with_either_verb(ptq, sentence, verbs):
    labels = set(attachments(ptq.parse(sentence)))
    assert labels == {(f"“in a park” goes with “{verb}”",) for verb in verbs}


def test_readings_of_one_attachment_stand_together_and_the_first_stays_first(towers):
    sentence = "Every student saw a man in a park with a telescope"
    analysis = towers.parse(sentence)
    groups = [labels for labels, _ in groupby(attachments(analysis))]
    assert len(groups) == len(set(groups)) == 5  # the third Catalan number
    assert analysis.readings[0].display == towers.parse(sentence, limit=1).readings[0].display
    headings = [plain(behind(reading).heading) for reading in analysis.readings]
    assert len(set(headings)) == len(headings)


def test_a_ranking_wins_over_the_groups_and_the_labels_remain(towers):
    analysis = towers.parse(TWO_BY_TWO, {"rank": "on"})
    assert [reading.scope[0] for reading in analysis.readings[:2]] == ["Every student"] * 2
    assert set(attachments(analysis)[:2]) == {(WITH_SAW,), (WITH_MAN,)}


@pytest.mark.parametrize(("switch", "times"), [("rank=off", 1), ("rank=on", 2)])
def test_the_command_says_a_label_once_for_a_group(switch, times, capsys):
    main(["parse", "towers", TWO_BY_TWO, "--set", switch])
    printed = capsys.readouterr().out
    assert (printed.count(WITH_SAW), printed.count(WITH_MAN)) == (times, times)


def test_the_page_has_a_groups_heading_inside_its_first_item():
    html = Session().answer(Request(sentence=TWO_BY_TWO))["slots"]["readings"]
    items = html.split("<li>")[1:]
    assert [item.startswith("<h2") for item in items] == [True, False, True, False]
    assert (html.count(WITH_SAW), html.count(WITH_MAN)) == (1, 1)


def test_an_event_takes_no_scope_and_hides_no_attitude(towers):
    for reading in towers.parse("Ada thought that a student left", {"detail": "full"}).readings:
        is_de_re = reading.display.startswith("∃x")
        assert reading.scope == (["a student", "thought"] if is_de_re else ["thought", "a student"])
        assert reading.labels == [f"a student: de {'re' if is_de_re else 'dicto'}"]
        # The attitude, the quantifier, its restrictor, and what is left.
        assert len(reading.draw("scope").splitlines()) == 4


@pytest.mark.parametrize(
    "sentence",
    [
        "Ada managed to read a poem",
        "Ada was a friend of every student",
        "Ada met a skilful reviewer of a poem",
        "Ada luckily read a poem",
    ],
)
def test_a_transparent_clause_makes_nothing_de_re_or_de_dicto(towers, sentence):
    readings = towers.parse(sentence, {"detail": "full"}).readings
    assert readings
    assert not [label for reading in readings for label in reading.labels if ": de " in label]
