"""Paraphrases, scope trees and boxes of plurals, questions, only, degrees and ellipsis.

Expected texts follow from the formulas that the theory gives, and from the patterns.
"""

import pytest

import scopelab
from scopelab.base.errors import GrammarError, UsageError
from scopelab.base.text import plain
from scopelab.library.public import behind

PARAPHRASES = {
    "Ada and Bruno lifted the piano": {
        "Ada lifts the piano and Bruno lifts the piano.",
        "Ada and Bruno, as a group, lift the piano.",
    },
    "Ada compared Bruno and Cleo": {"Ada compares the group made up of Bruno and Cleo."},
    "If two students sing, Bruno swims": {
        "If at least two students sing, then Bruno swims.",
        "There are two students such that if each of those students sings, then Bruno swims.",
    },
    "Ada and Bruno admire each other": {"Each of Ada and Bruno admires the other."},
    "Every student read a different book": {
        "For every student x, there is at least one book that x reads"
        " and that no other student reads.",
        "For every student, there is at least one book other than the thing spoken of before"
        " that the student reads.",
        "There is one particular book other than the thing spoken of before"
        " that every student reads.",
    },
    "Who read what?": {"Which person reads which thing?"},
    "Where does Ada live?": {"In which place does Ada live?"},
    "How many students sing?": {"For which number n is it true that exactly n students sing?"},
    # Neither reading may be said as the question itself is.
    "Which book did every student read?": {
        "For which book is it true that every student reads the book?",
        "For every student, which book does the student read?",
    },
    "Ada doesn't know which book Bruno read": {"Ada does not know which book Bruno reads."},
    "Does only Ada sing?": {
        "It is presupposed that Ada sings. Is it true that no one other than Ada sings?"
    },
    "Ada only sings": {
        "It is presupposed that Ada sings. Of the things at issue, Ada does nothing but sing."
    },
    "Ada is better than Bruno": {"Ada is better than Bruno."},
    "Ada is as famous as Bruno": {"Ada is at least as famous as Bruno."},
    "The tallest student sings": {"The student that is taller than every other student sings."},
    "Ada ran faster than Bruno": {"Bruno runs and (Ada runs faster than Bruno runs)."},
    "Ada read fewer books than Bruno": {
        "The number of books that Bruno reads is greater than the number of books that Ada reads."
    },
    "If Ada sings, Bruno usually swims": {"On most occasions on which Ada sings, Bruno swims."},
}
AMONG_OTHERS = {
    "Three boys invited four girls": (
        "There are three boys and four girls such that each of those boys invites at least one of"
        " those girls, and each of those girls is invited by at least one of those boys."
    ),
    "If a farmer owns a donkey, he usually beats it": (
        "In most cases in which a farmer owns a donkey, the farmer beats the donkey."
    ),
    "If two students meet, Bruno usually swims": (
        "In most cases of two students such that those students, as a group, meet, Bruno swims."
    ),
    # This presupposition is about each student, and so cannot come first.
    "Every student admires only Ada": (
        "For every student, (the student admires no one other than Ada,"
        " where it is presupposed that the student admires Ada)."
    ),
}


def paraphrases(towers, sentence, **switches):
    return [reading.paraphrase for reading in towers.parse(sentence, switches).readings]


def headings(towers, sentence):
    return {plain(behind(reading).heading) for reading in towers.parse(sentence).readings}


@pytest.mark.parametrize("sentence", PARAPHRASES)
def test_each_reading_is_said_by_its_patterns(towers, sentence):
    assert set(paraphrases(towers, sentence)) == PARAPHRASES[sentence]


@pytest.mark.parametrize("sentence", AMONG_OTHERS)
def test_every_reading_has_a_paraphrase_of_its_own(towers, sentence):
    said = paraphrases(towers, sentence)
    assert AMONG_OTHERS[sentence] in said
    assert None not in said
    assert len(set(said)) == len(said)


def test_a_question_is_inverted_in_its_tense(towers):
    said = paraphrases(towers, "Which book did Ada read?", detail="full")
    assert said == ["Which book did Ada read?"]


def test_an_inversion_needs_a_word_to_put_first():
    with pytest.raises(GrammarError, match="before the subject"):
        scopelab.loads("theory lambek\nsay inversion : is =")


def test_a_heading_says_what_the_order_of_scope_does_not(towers):
    assert headings(towers, "Ada and Bruno lifted the piano") == {
        "and · “lifted”: distributive",
        "“lifted”: collective",
    }
    assert headings(towers, "John loves his mother and Bill does too") == {
        "and · “does”: strict",
        "and · “does”: sloppy",
    }


@pytest.mark.parametrize(
    ("sentence", "phrases"),
    [
        ("Ada and Bruno admire each other", ["Ada and Bruno", "each other"]),
        ("How many students sing?", ["How many students"]),
        ("Only Ada sings", ["Only Ada"]),
        ("Most students sang. They swam.", ["Most students", "They"]),
        ("The students who gathered sang", ["The students who gathered"]),
    ],
)
def test_a_scope_tree_names_each_phrase_once(towers, sentence, phrases):
    [reading] = towers.parse(sentence).readings
    assert reading.scope == phrases
    assert len(behind(reading).tree.domains()) == len(phrases)


@pytest.mark.parametrize(
    "sentence",
    [
        "Ada knows how many students sing",
        "Ada thinks that only Bruno sings",
        "Cleo thinks that Ada and Bruno admire each other",
        "A man and a woman tried to meet",
    ],
)
def test_only_a_noun_in_an_opaque_context_is_de_dicto_or_de_re(towers, sentence):
    reading = towers.parse(sentence).readings[0]
    assert not [label for label in reading.labels if ": de " in label]


def test_an_adverb_is_not_de_dicto_for_the_noun_whose_cases_it_counts(towers):
    readings = towers.parse("Ada thinks that Bruno usually swims if a student sings").readings
    assert any([reading.display.startswith("think(ada, most ") for reading in readings])
    assert not any(["usually: de dicto" in reading.labels for reading in readings])


def test_a_box_keeps_a_presupposition_apart_and_a_sum_whole(towers):
    def boxes(sentence):
        return behind(towers.parse(sentence).readings[0]).figure("drt").description

    assert boxes("Only Ada sings") == ("Boxes: [ | ∂ [ | sing(ada)], [x | sing(x)] ⇒ [ | x = ada]]")
    assert boxes("Two students met") == "Boxes: [X | |X| = 2, *student(X), meet(X)]"
    with pytest.raises(UsageError, match="no boxes"):
        towers.parse("Who sings?").readings[0].draw("drt")
