"""A refusal gives the true reason, and a guess is a likely one."""

import pytest

import scopelab
from scopelab.grammar.files import bundled_text


@pytest.fixture(scope="module")
def narrow():
    """Towers without its wide lexicon, so that real words are guessed."""
    return scopelab.loads(bundled_text("towers").replace("lexicon english", ""))


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [
        ("every students sing", "agree in number"),
        ("the students was happy", "agree in number"),
        ("John is students", "A noun after “be” must agree"),
        ("I are happy", "agree in person"),
        ("Ada buy books", "agree in number"),
        ("him sings", "A subject is nominative"),
        ("John doesn't be happy", "“Do” cannot come before “be”"),
        ("John saw both Mary", "“Both” calls for “and”"),
        ("Ada can sings", "A clause needs a tensed verb"),
        ("there is every student", "“There is” takes an indefinite"),
        ("Ada admires himself", "“himself” needs a co-argument"),
        ("Ada thinks Bruno admires herself", "“herself” needs a co-argument"),
        ("John loves her own mother", "“her own” needs an antecedent"),
        ("Every student gathered", "said of a plural as a whole"),
        ("Ada admires each other", "“each other” needs a co-argument"),
        ("What did who read?", "superiority"),
        ("What did Ada see a man who read?", "cannot leave a relative clause"),
        ("Who does Ada sing because Bruno admires?", "cannot leave"),
        ("a student read anything", "“anything” needs a negative word"),
        (
            "Ada doubts that every student read anything and Bruno saw anyone. Anyone sings",
            "Anyone",
        ),
    ],
)
def test_what_the_theory_rules_out_comes_with_the_rule(towers, sentence, reason):
    problem = towers.parse(sentence).as_json()["problem"]
    assert (problem["kind"], problem["cause"]) == ("no-parse", "ruled-out")
    assert reason in problem["message"]


def test_only_the_word_at_fault_is_blamed(towers):
    message = towers.parse("Ada admires herself and reads anything").problem.message
    assert "anything" in message
    assert "herself" not in message


@pytest.mark.parametrize(
    ("sentence", "construction"),
    [
        ("Why does every student sing?", "this kind of question (“Why”)"),
        ("Ada is too tall", "of degree (“too”)"),
        ("Bruno doesn't", "ellipsis with no verb phrase before it (“doesn't”)"),
        ("Ada sold twice as many cars as Bruno", "a measure of difference"),
        ("Ada is taller", "a comparative with no “than”"),
        ("Who thinks that Ada read what?", "a wh-phrase that is inside an island"),
        ("It is in Paris that Ada sings", "clefts"),
        ("Anyone who sings will win", "“any” for “every”"),
        ("Most sing", "a determiner with no noun"),
        ("Ada owns book", "a singular count noun with no determiner"),
        ("Ada devoured", "if “devoured” were listed as intransitive"),
        ("Most students who read anything passed", "polarity items under “most”"),
        ("Ada Bruno", "“Ada” (NP) does not combine with “Bruno” (NP)"),
    ],
)
def test_what_is_not_covered_is_named(towers, sentence, construction):
    problem = towers.parse(sentence).as_json()["problem"]
    assert (problem["kind"], problem["cause"]) == ("no-parse", "not-covered")
    assert construction in problem["message"]


def test_a_guess_that_does_not_help_is_an_unknown_word(towers):
    problem = towers.parse("every zorble the").as_json()["problem"]
    assert problem == {"kind": "unknown-word", "message": problem["message"]}
    assert "zorble" in problem["message"]


def test_a_sketch_is_not_offered_as_a_phrase_that_the_grammar_has():
    grammar = scopelab.loads("theory towers\nAda := NP\nuncovered times: every day := S\\S")
    assert grammar.parse("Ada day").problem.message == "The grammar lacks the word “day”."


def test_a_grammar_with_no_constraints_names_the_feature():
    grammar = scopelab.loads(
        "theory towers\nfeature num := sg, pl\nAda := NP[sg]\nsing := S\\NP[pl]"
    )
    problem = grammar.parse("Ada sing").problem
    assert (problem.cause, problem.message[-16:]) == ("ruled-out", "disagree in num.")


@pytest.mark.parametrize(
    ("sentence", "stem", "kind"),
    [
        ("Ada tasted a cake", "taste", "transitive"),
        ("Ada roasted a chicken", "roast", "transitive"),
        ("Ada zipped a bag", "zip", "transitive"),
        ("Ada is baking a cake and wiping a table", "wipe", "transitive"),
        ("a cat purrs", "purr", "intransitive"),
        ("two zombies dance", "zombie", "noun"),
        ("every octopus swims", "octopus", "noun"),
        ("Ada is unmarried", "unmarried", "adjective"),
        ("Socrates is Tully", "tully", "name"),
        ("Ada eats greedily", "greedily", "manner-adverb"),
    ],
)
def test_a_guess_has_the_likely_stem_and_class(narrow, sentence, stem, kind):
    assert [(guess.stem, guess.kind) for guess in narrow.parse(sentence).guesses] == [(stem, kind)]


def test_a_closed_class_word_is_never_guessed(towers):
    words = [
        "too",
        "other",
        "whether",
        "very",
        "only",
        "than",
        "whose",
        "nor",
        "ever",
        "into",
        "up",
        "so",
        "else",
        "these",
    ]
    frames = ("Ada admires {}", "every {} sings", "Ada {} Bruno", "Ada is {}", "{} sings")
    for sentence in (frame.format(word) for word in words for frame in frames):
        analysis = towers.parse(sentence)
        assert (analysis.readings, analysis.problem.kind) == ((), "no-parse"), sentence
