"""A paraphrase is true to its formula, or absent. Expected texts follow from the patterns."""

import re

import pytest

from scopelab.base.limits import Budget
from scopelab.explain.paraphrase import paraphrase
from scopelab.explain.vocabulary import Vocabulary
from scopelab.grammar import files
from scopelab.grammar.reader import read_grammar
from scopelab.grammar.source import Report
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.canonical import meaning_key
from scopelab.logic.export import is_extensional
from scopelab.logic.reader import read_term
from scopelab.theories import load_theory
from tests.rounds import scaled
from tests.sentences import Gossip, Speaker
from tests.truth import truth_conditions

LONGEST = 16  # words; a longer paraphrase may take seconds to parse
# Frames have these words, which towers would take for a part of what is said.
ABOUT_WORDS = re.compile("referent|utterer|addressee|individual|same|possible|[Ff]or ")


@pytest.fixture(scope="module")
def say():
    """Says a formula with the words and patterns of towers, whether or not towers can derive it."""
    file, theory, report = files.open_grammar("towers"), load_theory("towers"), Report()
    statements = files.statements(file, report)
    grammar = read_grammar(statements, file.source, theory.keywords, theory.switches, report)

    def said(text):
        formula = read_term(text)
        vocabulary = Vocabulary([(formula, Sentence("", ()))], grammar.lexicon)
        return paraphrase(formula, vocabulary, grammar.postulates.phrasing, Sentence("", ()))

    return said


SAID = {
    # The ∃ of a short passive stays under the negation.
    "¬∃x[invite(x, john)]": "John is not invited.",
    "∃x[¬invite(x, john)]": "There is one particular individual that does not invite John.",
    "∃x[ask(x, ada, sing(ada))]": "Ada is asked to sing.",
    "¬∃x[think(x, sing(ada))]": "It is not true that it is thought that Ada sings.",
    # An operator in the middle of its clause is bracketed under another.
    "because(¬leave(john), tired(john))": (
        "John does not leave, and the reason is that John is tired."
    ),
    "¬because(leave(john), tired(john))": (
        "It is not true that (John leaves, and the reason is that John is tired)."
    ),
    "think(ada, sing(john)) ∧ think(ada, swim(bill))": (
        "(Ada thinks that John sings) and Ada thinks that Bill swims."
    ),
    "think(ada, sing(john) ∧ swim(bill))": "Ada thinks that both John sings and Bill swims.",
    "talk(john) ∧ loudly(john)": "John talks loudly.",
    "¬(talk(john) ∧ loudly(john))": "John does not talk loudly.",
    "sing(john) ∧ talk(john) ∧ loudly(john)": "John talks loudly and sings.",
    "tall(john) ∧ ¬happy(john)": "John is tall and is not happy.",
    "¬can(sing(ada))": "It is not possible that Ada sings.",
    "can(¬sing(ada))": "It is possible that Ada does not sing.",
    "¬always(¬can(sing(ada)))": "It is not always true that it is not possible that Ada sings.",
    "∃x[x = ιy[senator(y)] ∧ think(ada, sing(x))]": (
        "The senator is such that Ada thinks that this same senator sings."
    ),
    "¬∃x[x = ιy[senator(y)] ∧ think(ada, sing(x))]": (
        "It is not true that the senator is such that Ada thinks that this same senator sings."
    ),
    "think(ada, sing(ιy[senator(y)]))": "Ada thinks that the senator sings.",
    "∃x[(x = john ∨ x = bill) ∧ shave(x, x)]": "Either John shaves John or Bill shaves Bill.",
    "∀x[(x = john ∨ x = bill) → sing(x)]": "John sings and Bill sings.",
    "∀x∀y[farmer(x) ∧ (donkey(y) ∨ goat(y)) ∧ own(x, y) → beat(x, y)]": (
        "For every farmer and every donkey or goat y, "
        "if the farmer owns y, then the farmer beats y."
    ),
    "at_least 2 x[student(x)][student(x)]": "There are at least two students.",
    "exactly 1 x[student(x) ∧ sing(x)][student(x)]": "There is exactly one student that sings.",
    "¬at_least 13 x[student(x)][sing(x)]": "Fewer than 13 students sing.",
    "∃x[man(x) ∧ ¬∃y[hat(y) ∧ with(x, y)] ∧ sing(x)]": (
        "There is one particular man that is with no hat and that sings."
    ),
    "∃x[honest(x) ∧ man(x)] ∧ unicorn(ada) ∧ owl(bill)": (
        "Ada is a unicorn and Bill is an owl and there is an honest man."
    ),
    "∃x[man(x) ∧ asleep(x)]": "There is a man that is asleep.",
    "∃x[cake(x) ∧ buy(john, mary, x)]": "There is a cake that John buys for Mary.",
    # Next to “seek”, a quantifier would be understood de dicto.
    "∀x[unicorn(x) → seek(ada, x)]": "For every unicorn, Ada seeks the unicorn.",
    "seek(ada, λP. ¬∃x[unicorn(x) ∧ P(x)])": None,
    "blick(sing(ada))": None,
    "λx. sing(x)": None,
}


@pytest.mark.parametrize("formula", SAID)
def test_a_formula_is_said_truly_or_not_at_all(say, formula):
    assert say(formula) == SAID[formula]


def test_two_uses_of_one_word_have_their_own_parts_of_speech(towers):
    assert towers.parse("a cook cooks").readings[0].paraphrase == "There is a cook that cooks."


def test_a_free_pronoun_is_not_said_as_one_that_could_be_bound(towers):
    said = towers.parse("she sings").readings[0].paraphrase
    assert said == "The referent of “she” sings."


def is_among(reading, readings):
    def key(candidate):
        return meaning_key(read_term(candidate.display), Budget())

    def truths(candidate):
        is_testable = candidate.formula and is_extensional(read_term(candidate.display))
        return truth_conditions(candidate.formula) if is_testable else candidate.display

    return key(reading) in map(key, readings) or truths(reading) in map(truths, readings)


@pytest.mark.parametrize(("speaker", "room"), [(Speaker, 3), (Gossip, 2)])
def test_a_paraphrase_that_towers_can_parse_has_the_formula_among_its_readings(
    towers, speaker, room
):
    parsed = 0
    for seed in range(scaled(150)):
        readings = towers.parse(speaker(seed, room=room).sentence(), limit=4).readings
        said = [reading for reading in readings if reading.paraphrase]
        assert len({reading.paraphrase for reading in said}) == len(said)
        for reading in said:
            if len(reading.paraphrase.split()) > LONGEST or ABOUT_WORDS.search(reading.paraphrase):
                continue
            echo = towers.parse(
                reading.paraphrase.replace("one particular", "one"), {"guess": "off"}
            )
            if echo.readings and echo.complete:
                parsed += 1
                assert is_among(reading, echo.readings), (reading.display, reading.paraphrase)
    assert parsed >= scaled(25)
