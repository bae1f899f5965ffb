from functools import cache
from pathlib import Path

import pytest

import scopelab
from scopelab.library.public import behind
from tests.cases import cases
from tests.explain.oracle import holds_in
from tests.explain.random_formulas import formula_of

LINES = [
    line
    for name in ("arguments.txt", "everyday_arguments.txt", "literature_arguments.txt")
    for line in Path(__file__).with_name(name).read_text("utf-8").splitlines()
]
# Such words as *help*, *stop* and *willing* also take clauses, and nothing is assumed of them.
WITH_LOGIC = (
    *("modal", "raising-verb", "raising-adjective", "sentence-adverb", "modal-adjective"),
    *("attitude-verb", "denying-verb", "telling-verb", "causative-verb", "desire-verb"),
    *("implicative-verb", "refusing-verb", "search-verb", "clause-adjective"),
)
load = cache(scopelab.load)


def judged(text, grammar="towers"):
    return load(grammar).follows(text, seconds=120)


@pytest.mark.parametrize(("switches", "case"), list(cases("arguments", "towers")))
def test_cases(switches, case):
    argument = judged(case["input"])
    verdicts = {one.verdict for one in argument.readings}
    assert "first" not in case or argument.verdict == case["first"]
    assert "always" not in case or verdicts == {case["always"]}
    assert verdicts >= set(case.get("can", []))


@pytest.mark.parametrize("line", [line for line in LINES if not line.startswith("#")])
def test_each_verdict_comes_with_what_shows_it(line):
    grammar, verdict, text = line.split("|")
    argument = judged(text, grammar)
    assert argument.verdict == verdict
    first = argument.readings[0]
    assert (first.against is not None) == (verdict == "neither")
    drawn = first.draw()
    assert drawn.startswith("Situation:") if verdict == "neither" else "⊥" in drawn.splitlines()[-1]


def test_there_is_an_item_for_each_reading_of_the_premises_with_each_of_the_conclusion():
    argument = judged(
        "A student reviews every poem. Therefore every poem is reviewed by a student."
    )
    assert [one.verdict for one in argument.readings] == [
        "follows",
        "follows",
        "follows",
        "neither",
    ]
    assert list(argument.as_json()) == [
        "input",
        "grammar",
        "complete",
        "problem",
        "verdict",
        "readings",
    ]
    assert list(argument.readings[0].as_json()) == [
        "premises",
        "conclusion",
        "verdict",
        "assumes",
        "against",
    ]
    cut = load("towers").follows(argument.input, limit=3)
    assert (len(cut.readings), cut.complete, cut.verdict) == (3, False, "follows")


def test_a_syllogism_is_proved_as_a_textbook_proves_it():
    [reading] = judged("Every man dies. Socrates is a man. Therefore Socrates dies.").readings
    rows = [" ".join(row.split()) for row in reading.draw("proof").splitlines()[2:]]
    assert rows == [
        "1 ∀x[man(x) → die(x)] premise",
        "2 man(socrates) premise",
        "3 ¬die(socrates) the conclusion, denied",
        "4 man(socrates) → die(socrates) from 1, for socrates",
        "5 die(socrates) from 2, 4",
        "6 ⊥ contradiction: 3, 5",
    ]
    assert reading.assumes == []


def test_no_witness_is_used_before_the_line_that_names_it():
    text = (
        "Ada sings or Bruno swims. If Ada sings, the king quits. "
        "If Ada doesn't sing, Bruno doesn't swim. Therefore someone quits."
    )
    rows = judged(text).readings[0].draw("proof").splitlines()
    assert "calling it a₁" in next(row for row in rows if "a₁" in row)


@pytest.mark.parametrize(
    ("text", "assumed"),
    [
        ("The king is not bald. Therefore there is a king.", "“The king” picks out exactly one"),
        ("Ada sings. Therefore someone sings.", "Ada is a person."),
        ("Ada sings. Therefore Ada is Bruno.", "Different names name different things."),
        ("Ada eats a fish. Therefore Ada eats.", "∀x∀y[eat(x, y) → eat(x)]"),
        ("Ada must sing. Therefore Ada may sing.", "there is at least one"),
        ("Ada sang. Therefore Ada sings.", "The past is one stretch of time."),
        ("Every poet sang. Ada was a poet. So Ada sang.", "“poet”, it speaks of the past"),
        ("Ada is a tall poet. Therefore Ada is tall.", "“tall” is relative to its noun."),
        ("Tom is a cat. Therefore Tom sings.", "overrules the lexicon's sort for “Tom”"),
        ("Every man sings. Therefore he sings.", "he is free"),
        ("Most of the students sing. Therefore Ada sings.", "at least 2 individuals"),
    ],
)
def test_what_is_granted_is_said(text, assumed):
    assert assumed in " ".join(judged(text).readings[0].assumes)


def test_a_crowd_is_spelt_out_unless_it_is_too_large_to_list():
    [some] = judged("At least 200 students sing. Therefore over 300 students sing.").readings
    assert 200 <= len(some.against["facts"]["sing"]) <= 300
    assert "copies" not in some.against
    [many] = judged("A million students sing. Therefore two million students sing.").readings
    assert 10**6 <= sum(many.against["copies"].values()) < 2 * 10**6


def test_de_dicto_does_not_commit_one_to_unicorns():
    de_dicto, _ = judged("Ada thinks a cat purrs. Therefore there is a cat.").readings
    formulas = ["think(ada, ∃x[cat(x) ∧ purr(x)])", "¬∃x[cat(x)]"]
    assert holds_in(de_dicto.against, list(map(formula_of, formulas)), ["e"])
    assert [world["actual"] for world in de_dicto.against["worlds"]] == [True, False]


@pytest.mark.parametrize(
    "text",
    [
        "every man dies; Socrates is a man; so Socrates dies",
        "1. Every man dies. 2. Socrates is a man. 3. Therefore, Socrates dies.",
        "(1) Every man dies.\n(2) Socrates is a man.\n∴ Socrates dies",
        "Every man dies and Socrates is a man, and therefore Socrates dies!",
        "EVERY MAN DIES. DR. SMITH IS A MAN. HENCE DR. SMITH DIES.",
        "Therefore every man is a man",
    ],
)
def test_an_argument_is_read_as_people_write_it(text):
    assert judged(text).verdict == "follows"


@pytest.mark.parametrize(
    ("text", "kind", "message", "place"),
    [
        ("Ada sings.", "syntax", "begins with “Therefore”", None),
        ("Ada sings. So does Bruno.", "syntax", "begins with “Therefore”", None),
        ("J. Smith sings. Therefore K. Smith sings.", "syntax", "may be an initial", "K."),
        ("Ada sings. Therefore", "syntax", "No conclusion", "Therefore"),
        ("Therefore Ada sings. Bruno swims.", "syntax", "last sentence", "Bruno swims."),
        ("Ada sings. So Ada sings. So Ada sings.", "syntax", "one conclusion", "So"),
        ("Ada sings. Therefore Bruno sings x9.", "unknown-word", "x9", "x9"),
        ("Ada sings. Every sings. Therefore Ada sings.", "no-parse", "In “Every sings”", None),
    ],
)
def test_a_fault_is_named_and_placed(text, kind, message, place):
    argument = judged(text)
    assert (argument.verdict, argument.readings, argument.problem.kind) == (None, (), kind)
    assert message in argument.problem.message
    assert place is None or text[slice(*argument.problem.suspects[0][:2])] == place


def test_a_word_whose_logic_is_not_given_proves_nothing_by_it():
    grammar = scopelab.loads("include towers\nattitude-verb: lament")
    weaker = grammar.follows("Ada laments an old dog sings. So Ada laments a dog sings.")
    assert weaker.verdict == "undecided"
    assert "does not give the logic of “lament”" in weaker.readings[0].reason
    assert (
        grammar.follows("Ada laments Bruno sings. So someone laments Bruno sings.").verdict
        == "follows"
    )
    declared = scopelab.loads("include towers\nattitude-verb: lament\noperator lament : factive")
    assert declared.follows("Ada doesn't lament Bruno sings. So Bruno sings.").verdict == "follows"


def test_every_bundled_modal_and_attitude_has_its_logic():
    towers = load("towers")
    postulates = behind(towers).file.postulates
    stems = {
        entry.stem
        for entry in behind(towers).parser.lexicon.entries()
        if entry.word_class in WITH_LOGIC
    }
    assert len(stems) > 80
    assert stems - {*postulates.logic.operators, *postulates.logic.definitions} == set()


def test_only_a_theory_of_formulas_has_arguments():
    with pytest.raises(scopelab.ScopelabError, match="no formulas"):
        judged("two. Therefore two.", "numbers")
    assert "not true or false" in judged("N => N therefore N => N", "lambek").problem.message


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("Ada likes Bruno. Therefore Ada is like Bruno.", "neither"),
        ("Ada was like Bruno. So Ada liked Bruno.", "neither"),
        ("A man like Bruno sings. So a man likes Bruno.", "neither"),
        ("Ada is like Bruno. Bruno likes Ada. Therefore someone is like Bruno.", "follows"),
        ("Ada likes Bruno. Bruno is like Ada. Therefore Ada does like Bruno.", "follows"),
        ("Ada sings like Bruno. Ada likes Bruno. So Ada sings like Bruno.", "follows"),
    ],
)
def test_a_preposition_is_not_the_verb_that_is_spelt_like_it(towers, text, verdict):
    assert towers.follows(text).verdict == verdict


def test_a_counterexample_has_each_word_as_the_argument_does(towers):
    for text, said in (
        ("Ada likes Bruno. So Bruno likes Ada.", "Ada likes Bruno"),
        ("Ada is like Bruno. So Ada likes Bruno.", "Ada is like Bruno"),
    ):
        assert behind(towers.follows(text)).readings[0].figure("against").legend.startswith(said)
