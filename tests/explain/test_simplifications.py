import pytest

import scopelab
from scopelab.cli import main
from scopelab.grammar.lexicon import Entry
from scopelab.library.public import behind
from scopelab.views.session import Request, Session

GRAMMAR = """
include lambek
assumes vform=past : The past is the present.
assumes every vform=past : Nobody has come or gone.
assumes intransitive : Nothing is an event.
"""
PAST, SAME_PEOPLE, NO_EVENTS = (line.partition(" : ")[2] for line in GRAMMAR.splitlines()[2:])


@pytest.fixture(scope="module")
def grammar():
    return scopelab.loads("theory lambek" + GRAMMAR)


def test_a_plain_sentence_assumes_nothing(towers):
    assert towers.parse("Ada sings").readings[0].assumes == []


def test_a_trigger_needs_all_its_marks(grammar):
    for sentence, expected in {
        "every student sings": set(),
        "a student sang": {PAST},
        "every student sang": {PAST, SAME_PEOPLE},
    }.items():
        assert {PAST, SAME_PEOPLE} & set(grammar.parse(sentence).readings[0].assumes) == expected


def test_only_the_entries_that_were_used_count_if_the_theory_tells_them(grammar, monkeypatch):
    [reading] = grammar.parse("every student sang").readings
    used = [Entry(("sang",), None, "sing", (("vform", "past"),), word_class="intransitive")]
    monkeypatch.setattr(behind(reading).meaning, "entries_used", lambda: used)
    assert {PAST, NO_EVENTS} <= set(reading.assumes)
    assert SAME_PEOPLE not in reading.assumes


def test_what_all_readings_assume_is_said_once(capsys):
    sentence = "every student reviewed a poem"
    main(["parse", "lambek", sentence])
    slots = Session().answer(Request(grammar="lambek", sentence=sentence))["slots"]
    for shown in (capsys.readouterr().out, slots["readings"] + slots["footer"]):
        assert shown.count("Assumed: Tense is ignored.") == 1
