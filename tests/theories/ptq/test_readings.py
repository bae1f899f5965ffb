import pytest

import scopelab
from scopelab.figures.terminal import one_line
from scopelab.library.public import behind
from tests.truth import assert_readings

PARTEE = "Every man such-that he has lost a pen such-that he doesn't find it will walk slowly."


def displays(analysis):
    return [reading.display for reading in analysis.readings]


def test_partees_reading_needs_s15_only_with_both_clauses_on_man(ptq):
    """`a pen` is under `every` and binds `it`; the future is above or below the subject."""
    hers = [
        reading
        for reading in ptq.parse(PARTEE).readings
        if reading.scope.index("has") > [one[:5] for one in reading.scope].index("a pen")
        and not reading.display.startswith("∃")
    ]
    assert len(hers) == 2
    for reading in hers:
        rows = [list(map(one_line, row)) for row in behind(reading).figure("rules").content.rows]
        needs = {"[pen such-that" in bracketing: "S15" in rules for bracketing, _, rules in rows}
        assert needs == {False: True, True: False}


def test_seeking_is_trying_to_find_de_dicto_or_de_re(ptq):
    seeks = ptq.parse("John seeks a unicorn").readings
    tries = ptq.parse("John tries to find a unicorn").readings
    assert [behind(one).meaning.formula for one in seeks] == [
        behind(one).meaning.formula for one in tries
    ]
    assert [one.labels for one in seeks] == [["a unicorn: de dicto"], ["a unicorn: de re"]]
    assert [one.formula for one in seeks] == [None, None]


def test_an_intermediate_reading_names_both_contexts(ptq):
    labels = [one.labels for one in ptq.parse("Mary believes that John seeks a fish").readings]
    assert ["a fish: de dicto for “believes that”, de re for “seeks”"] in labels


def test_a_subject_that_binds_into_a_belief_is_not_labelled(ptq):
    assert ptq.parse("every man believes that he walks").readings[0].labels == []


def test_a_price_is_a_concept_and_a_fish_is_an_individual(ptq):
    [price], [fish] = ptq.parse("a price rises").readings, ptq.parse("a fish rises").readings
    assert (price.display, price.formula) == ("∃x[price′(x) ∧ rise′(x)]", None)
    assert fish.display == "∃u[fish(u) ∧ rise′(˄u)]"


def test_be_is_identity_and_the_is_russellian(ptq):
    assert_readings(ptq.parse("John is a man"), "man(john)")
    assert_readings(ptq.parse("John isn't Bill"), "-(john = bill)")
    assert_readings(ptq.parse("the man walks"), "exists y.(all x.(man(x) <-> (x = y)) & walk(y))")


def test_a_universal_leaves_a_relative_clause(ptq):
    assert_readings(
        ptq.parse("a student such that she reviews every poem sings"),
        "exists x.(student(x) & all y.(poem(y) -> review(x,y)) & sing(x))",
        "exists x.(all y.(poem(y) -> (student(x) & review(x,y))) & sing(x))",
        "all y.(poem(y) -> exists x.(student(x) & review(x,y) & sing(x)))",
    )


def test_shared_words_have_the_predicates_of_the_other_theories(ptq, towers):
    for sentence in (
        "most old guides send every tourist a map",
        "no author of a poem sings in Ada",
    ):
        theirs = towers.parse(sentence).readings[0].formula
        assert_readings(ptq.parse(sentence, limit=1), theirs)


def test_tense_and_necessity_scope_with_terms(ptq):
    assert displays(ptq.parse("a man will walk")) == [
        "∃u[man(u) ∧ W[walk(u)]]",
        "W[∃u[man(u) ∧ walk(u)]]",
    ]
    assert displays(ptq.parse("necessarily John hasn't run")) == ["□¬H[run(john)]"]


def test_a_tree_shows_stems_and_variables_as_montague_does(ptq):
    reading = ptq.parse("every man loves a woman").readings[1]
    drawn = [
        reading.draw("categories", derivation=n + 1)
        for n in range(behind(reading).derivation_count)
    ]
    assert any(
        tree.splitlines()
        == [
            "every man loves a woman, S14,0",
            "├─ a woman, S2",
            "│  └─ woman",
            "└─ every man loves him₀, S4",
            "   ├─ every man, S2",
            "   │  └─ man",
            "   └─ love him₀, S5",
            "      ├─ love",
            "      └─ he₀",
        ]
        for tree in drawn
    )
    with pytest.raises(scopelab.ScopelabError, match="no derivation 9"):
        reading.draw(derivation=9)


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [
        ("She runs", "“She” has no antecedent, since no term comes before it"),
        ("Mary loves a man such that it runs", "“it” has no antecedent: it differs in gender"),
        (
            "John loves he",
            "“he” has the wrong case: it is nominative, and its place needs accusative",
        ),
        ("John will walks", "“walks” has the wrong vform: it is third, and its place needs plain"),
        ("John doesn't be Bill", "“be” has the wrong copula"),
        ("a student walks and he talks and she runs", "two genders"),
        ("John Mary", "no rule makes a phrase of “John” (T) and “Mary” (T)"),
    ],
)
def test_a_string_that_is_not_generable_gets_its_reason(ptq, sentence, reason):
    problem = ptq.parse(sentence).problem
    assert problem.kind == "no-parse"
    assert problem.message.startswith("This string is not generable: ")
    assert reason in problem.message


@pytest.mark.parametrize(
    ("sentence", "cause"),
    [
        ("John loves he", "ruled-out"),
        ("John walk", "ruled-out"),
        ("every men walks", "ruled-out"),
        ("Mary loves a man such that it runs", "ruled-out"),
        ("he_i loves John_i", "ruled-out"),
        ("John walked", "not-covered"),
        ("John and Mary walk", "not-covered"),
    ],
)
def test_good_english_that_montague_lacks_is_not_ruled_out(ptq, sentence, cause):
    assert ptq.parse(sentence).problem.cause == cause


def test_a_user_adds_a_word_and_a_rule():
    grammar = scopelab.loads(
        'include ptq\nnoun[neuter]: horse\nrule S18 := t → "if" t "then" t : λp q. p → q'
    )
    assert_readings(
        grammar.parse("if John owns a horse then he feeds it"),
        "exists x.(horse(x) & (own(john,x) -> feed(john,x)))",
    )
    assert "S18" in behind(grammar).parser.picture({"conjunction": "original"}).description


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("rule X := t → T XP : λa b. a", "unknown category “XP”"),
        ("rule X := t → T IV : λa d. a(d)", "expected type"),
        ("rule X := t T IV : λa d. a(˄d)", "“→”"),
        ("quantify X := t : λa p. p", "bind xₙ"),
        ("postulate IV := λx y. x = y", "expected type"),
        ("odd := T : λP. P{foo(john)}", "only to a variable or to ˄α"),
        ("odd := t : ¬η(rain)", "belong to the theory towers"),
    ],
)
def test_a_faulty_statement_is_reported(line, message):
    with pytest.raises(scopelab.GrammarError, match=message):
        scopelab.loads(f"include ptq\n{line}")
