"""Paraphrases of events, tense and noun phrases. Expected texts follow from the patterns."""

import pytest

import scopelab
from scopelab.base.errors import GrammarError

TEXTBOOK = {
    "Ada ate a cookie at noon": {"There is a cookie that Ada eats at noon."},
    "Ada didn't sing loudly": {"Ada does not sing loudly."},
    # A modifier stands where it can go with only one word.
    "Ada saw the man with the telescope": {
        "With the telescope, Ada sees the man.",
        "Ada sees (the man with the telescope).",
    },
    "Ada asked Bruno to sing loudly": {
        "Loudly, Ada asks Bruno to sing.",
        "Ada asks Bruno to (sing loudly).",
    },
    "Ada sings in a park": {"There is a park that Ada sings in."},
    "Ada was happy yesterday": {"Ada was happy yesterday."},
    "Ada left without a hat": {"Ada leaves with no hat."},
    "Ada sang while Bruno slept": {"Ada sings while Bruno sleeps."},
    "Ada didn't leave before Bruno sang": {"It is not true that (Ada leaves before Bruno sings)."},
    "Ada saw Bruno sing": {"Ada sees Bruno sing."},
    "Ada is glad that it rains": {"Ada is glad that it rains."},
    "Dogs bark": {"Typical dogs bark."},
    "Ada drank beer": {"There is some beer that Ada drinks."},
    "Ada drank a cold beer": {"There is a cold beer that Ada drinks."},
    "Two police officers sang very loudly": {"At least two police officers sing very loudly."},
    "Ada owns a fake gun": {"There is a fake gun that Ada owns."},
    "Ada is a former senator": {"Ada is a former senator."},
    # This does not say that she is none now, as “former” would.
    "Ada was formerly a senator": {"It was formerly true that Ada is a senator."},
    "Every alleged spy left": {"Every alleged spy leaves."},
    "Ada looked every word up": {"Ada looks up every word."},
    "Ada introduced Bruno to Cleo": {"Ada introduces Bruno to Cleo."},
    "Ada believes the rumour that Bruno left": {"Ada believes (the rumour that Bruno leaves)."},
    "Ada likes singing": {"Ada likes singing."},
    "Ada likes to sing": {"Ada likes to sing."},
    "Ada is tired of singing": {"Ada is tired of singing."},
    "Every reason for the war is bad": {"Every reason for the war is bad."},
    "Ada considers Bruno happy": {"Ada considers Bruno happy."},
    # An infinitive with a quantifier in it would have both readings.
    "Ada tries to read a poem": {
        "Ada tries to make it true that there is at least one poem that Ada reads.",
        "There is one particular poem that Ada tries to read.",
    },
}
FULL = {
    "Ada didn't sing": {"Ada did not sing."},
    "Every student will be happy": {"Every student will be happy."},
    "Ada was a skilful surgeon": {"Ada was a skilful surgeon."},
    "Ada was not a French surgeon": {"Ada was not a French surgeon."},
    "Ada thought that Bruno sings": {"Ada thought that Bruno sings."},
    "Ada failed to make Bruno sing": {"Ada failed to make Bruno sing."},
    "Every suspect was spied on": {"Every suspect was spied on."},
    "Ada walked past the house": {"Ada walked past the house."},
    "Ada sang after Bruno swam": {"Ada sang after Bruno swam."},
}


def paraphrases(grammar, sentence, **switches):
    return {reading.paraphrase for reading in grammar.parse(sentence, switches).readings}


@pytest.mark.parametrize("sentence", TEXTBOOK)
def test_a_textbook_formula_is_said(towers, sentence):
    assert paraphrases(towers, sentence) == TEXTBOOK[sentence]


@pytest.mark.parametrize("sentence", FULL)
def test_a_formula_is_said_with_its_tense(towers, sentence):
    assert paraphrases(towers, sentence, detail="full") == FULL[sentence]


def test_an_exception_is_said_in_its_noun_phrase(towers):
    [said] = paraphrases(towers, "Every student except Ada sings")
    assert said.startswith("Every student other than Ada sings")


def test_a_tense_that_no_change_fits_has_no_paraphrase():
    grammar = scopelab.loads("theory towers\ninclude towers\nsay past : is = used to be")
    assert paraphrases(grammar, "Ada was tall", detail="full") == {"Ada used to be tall."}
    assert paraphrases(grammar, "Ada sang", detail="full") == {None}


@pytest.mark.parametrize(
    ("statement", "message", "place"),
    [
        ("say past : is", "on the left of “=”", "is"),
        ("say past : is = $psat", "unknown form", "$psat"),
        ("say try(x, x supine) : {x}", "only with infinitive, gerund or complement", "x supine"),
        ("say try(x gerund, y) : {y}", "only the last argument", "x gerund"),
        ("say try(x, x gerund) : {x} tries", "leaves out {gerund}", "{x} tries"),
    ],
)
def test_a_fault_in_an_inflection_is_told_with_its_place(statement, message, place):
    with pytest.raises(GrammarError, match=message) as raised:
        scopelab.loads(f"theory lambek\n{statement}")
    [fault] = raised.value.diagnostics
    assert statement[fault.column - 1 :][: fault.length] == place


def test_a_measure_is_said_by_its_pattern(towers):
    assert towers.parse("Ada slept two hours").readings[0].paraphrase == "Ada sleeps for 2 hours."
