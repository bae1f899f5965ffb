import random

import pytest

import scopelab
from scopelab.base.limits import Budget
from scopelab.library.comparing import compare
from scopelab.logic.canonical import meaning_key
from scopelab.logic.reader import read_term
from tests.cases import assert_case, cases
from tests.theories.lf.storage import Speaker


def key(formula):
    return meaning_key(read_term(formula), Budget())


def keys(analysis):
    return sorted(key(reading.display) for reading in analysis.readings)


@pytest.mark.parametrize("repair", ["raising", "shifting"])
@pytest.mark.parametrize(("switches", "case"), list(cases("lf")))
def test_cases(lf, repair, switches, case):
    assert_case(case, lf.parse(case["input"], switches | {"repair": repair}))


@pytest.mark.parametrize("islands", ["on", "off"])
def test_raising_finds_what_storage_does_and_each_scoping_once(lf, islands):
    for seed in range(40):
        words, formulas = Speaker(random.Random(seed), 3, islands == "on").sentence()
        analysis = lf.parse(words, {"islands": islands}, limit=0)
        assert keys(analysis) == sorted(set(map(key, formulas))), words
        assert analysis.derivations == len(formulas), words


READINGS = {
    "a poem was reviewed by every critic": [
        "∃x[poem(x) ∧ ∀y[critic(y) → review(y, x)]]",
        "∀y[critic(y) → ∃x[poem(x) ∧ review(y, x)]]",
    ],
    "every poem was reviewed": ["∀x[poem(x) → ∃y[review(y, x)]]"],
    "every student must not sing": [
        "∀x[student(x) → must(¬sing(x))]",
        "must(∀x[student(x) → ¬sing(x)])",
        "must(¬∀x[student(x) → sing(x)])",
    ],
    "a student seems to sing": ["∃x[student(x) ∧ seem(sing(x))]", "seem(∃x[student(x) ∧ sing(x)])"],
    "Ada persuaded every student to sing": ["∀x[student(x) → persuade(ada, x, sing(x))]"],
    "Ada wants every student to sing": [
        "want(ada, ∀x[student(x) → sing(x)])",
        "∀x[student(x) → want(ada, sing(x))]",
    ],
    "every student and a teacher sing": ["∀x[student(x) → sing(x)] ∧ ∃x[teacher(x) ∧ sing(x)]"],
    "a student reads every poem and sings": ["∃x[student(x) ∧ ∀y[poem(y) → read(x, y)] ∧ sing(x)]"],
    "a student whose mother sings swims": ["∃x[student(x) ∧ sing(ιy[mother(y, x)]) ∧ swim(x)]"],
    "no student who Ada thinks sings swims": ["¬∃x[student(x) ∧ think(ada, sing(x)) ∧ swim(x)]"],
    "Ada is a relative of every senator": ["∀x[senator(x) → relative(ada, x)]"],
    "Ada laughs at Bruno": ["laugh_at(ada, bruno)"],
    "it seems that every student sings": ["seem(∀x[student(x) → sing(x)])"],
    "every student swims if he sings": ["∀x[student(x) → (sing(x) → swim(x))]"],
    "Ada sends every student his poem": ["∀x[student(x) → send(ada, x, ιy[poem(y) ∧ of(y, x)])]"],
    "every student tries to admire himself": ["∀x[student(x) → try(x, admire(x, x))]"],
    "a student who admires herself sings": ["∃x[student(x) ∧ admire(x, x) ∧ sing(x)]"],
    "his old mother loves Bruno": ["love(ιx[old(x) ∧ mother(x, bruno)], bruno)"],
    "every boy's mother admires herself": [
        "∀x[boy(x) → admire(ιy[mother(y, x)], ιy[mother(y, x)])]"
    ],
    "every boy praises a relative of his mother": [
        # The object holds a bound pronoun, so it cannot rise above its binder.
        "∀x[boy(x) → ∃y[relative(y, ιz[mother(z, x)]) ∧ praise(x, y)]]"
    ],
    "Bruno promised Ada to praise himself": ["promise(bruno, ada, praise(bruno, bruno))"],
    "every student had slept": ["∀x[student(x) → sleep(x)]"],
    "Ada can sing and swim": ["can(sing(ada) ∧ swim(ada))"],
    "Ada is a possible winner": ["possibly(winner(ada))"],
    "every man such that Ada loves him sings": ["∀x[man(x) ∧ love(ada, x) → sing(x)]"],
    "a man to whom Ada talks sings": ["∃x[man(x) ∧ talk_to(ada, x) ∧ sing(x)]"],
    "Ada doesn't sing because Bruno swims": [
        "because(¬sing(ada), swim(bruno))",
        "¬because(sing(ada), swim(bruno))",
    ],
    "Dev likes Bruno's letter about himself": [
        "like(dev, ιx[letter(x) ∧ about(x, bruno) ∧ of(x, bruno)])"
    ],
    "Bruno likes him and Ada": ["like(bruno, him) ∧ like(bruno, ada)"],
    "Bruno and Dev admire him": ["admire(bruno, him) ∧ admire(dev, him)"],
    "every boy has a sister": ["∀x[boy(x) → ∃y[sister(y, x)]]"],
    "every boy became a doctor": ["∀x[boy(x) → become(doctor(x))]"],
    "Ada sang every night": ["∀x[night(x) → ∃e[sing(e, ada) ∧ during(e, x)]]"],
    "no boy is allowed to sing": ["¬∃x[boy(x) ∧ may(sing(x))]", "may(¬∃x[boy(x) ∧ sing(x)])"],
    "it admires it": ["admire(it, it2)"],
    "he loves his mother": ["love(he, ιx[mother(x, he)])"],
    "Ada sings. She swims.": ["sing(ada) ∧ swim(ada)"],
}


@pytest.mark.parametrize("repair", ["raising", "shifting"])
@pytest.mark.parametrize("text", READINGS)
def test_constructions(lf, text, repair):
    assert keys(lf.parse(text, {"repair": repair})) == sorted(map(key, READINGS[text]))


@pytest.mark.parametrize("islands", ["on", "off"])
@pytest.mark.parametrize(
    "text",
    [
        "a relative of every student doesn't want to admire his mother",
        "every boy's mother must send a critic who reviews no poem her map",
        "a student who every critic thinks admires himself sings or reads most poems",
        "no critic praised by every student must not seem to admire no student",
        "every student saw a man in every park",
        "no boy seems to seek a relative of every senator if he sings",
    ],
)
def test_shifting_gives_the_readings_of_raising(lf, text, islands):
    raised, shifted = [
        lf.parse(text, {"repair": repair, "islands": islands}, limit=25)
        for repair in ("raising", "shifting")
    ]
    assert raised.readings
    assert keys(shifted) == keys(raised)


def test_shifting_raises_the_widest_argument_last_and_moves_nothing(lf):
    surface, inverse = lf.parse("a student reviews every poem", {"repair": "shifting"}).readings
    assert "(AR₁)" in surface.draw()
    assert "(AR₂, AR₁)" in inverse.draw()
    assert "t_1" not in surface.draw() + inverse.draw()


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("every boy's mother loves him", "“every boy” does not c-command it"),
        ("if a student sings, he swims", "“a student” does not c-command it"),
        ("A student sings. He swims.", "“A student” does not c-command it"),
        ("Ada admires her", "calls for a reflexive"),
        ("he thinks Bruno sings", "“Bruno” is c-commanded by it"),
        ("the man who his mother loves sings", "before it moves"),
        ("Ada admires him", "differs in gender"),
    ],
)
def test_a_free_pronoun_says_why(lf, text, reason):
    (reading,) = lf.parse(text).readings
    assert reading.free
    assert reason in reading.labels[0]


def test_a_free_reading_can_be_listed_beside_a_bound_one(lf):
    analysis = lf.parse("every boy loves his mother", {"free-pronouns": "always"})
    assert [reading.free for reading in analysis.readings] == [[], ["his"]]


@pytest.mark.parametrize(
    ("text", "cause", "reason"),
    [
        ("every students sing", "ruled-out", "“num”"),
        ("him sings", "ruled-out", "“case”"),
        ("Ada persuaded Bruno to admire herself", "ruled-out", "“herself” needs an antecedent"),
        ("Ada sends no student and Dev himself", "ruled-out", "“himself” needs an antecedent"),
        ("Ada thinks herself sings", "ruled-out", "“case”"),
        ("his_i mother loves [every boy]_i", "ruled-out", "does not c-command"),
        ("a poem such that Ada sings is old", "ruled-out", "“such” needs a pronoun"),
        ("the students sing", "not-covered", "plural definites"),
        ("Ada is a fake doctor", "not-covered", "adjectives such as"),
        ("Ada is not old but famous", "not-covered", "“but” inside a predicate"),
        ("Ada heard Bruno sing", "not-covered", "bare infinitive"),
        ("Ada admires", "not-covered", "this verb with no object"),
        ("students sing", "not-covered", "no determiner"),
        ("Ada reads any poem", "not-covered", "polarity"),
        ("Ada sings and Bruno does", "not-covered", "ellipsis"),
        ("Ada the sings", "not-covered", "largest pieces"),
    ],
)
def test_refusals(lf, text, cause, reason):
    problem = lf.parse(text).problem
    assert problem.cause == cause
    assert reason in problem.message


def test_trees_that_differ_only_in_features_count_once(lf):
    assert lf.parse("two students read a poem").derivations == 2  # present, or past


def test_surface_scope_comes_first(lf):
    first = lf.parse("a student doesn't send every critic most poems").readings[0]
    assert first.scope == ["a student", "doesn't", "every critic", "most poems"]


def test_compare_shows_that_only_towers_has_donkey_anaphora(lf, towers):
    comparison = compare("if a farmer owns a donkey, he feeds it", [towers, lf])
    bound = [row for row in comparison.rows if not row.reading.free]
    assert bound
    assert [(list(row.indexes), comparison.doubt(row, "lf")) for row in bound] == [
        (["towers"], "")
    ] * len(bound)


def test_it_ranks_and_argues(lf):
    assert (
        lf.parse("some patient paid each doctor", {"rank": "on"}).readings[0].scope[0]
        == "each doctor"
    )
    assert lf.follows("Every poem was read by Ada. So Ada read every poem.").verdict == "follows"
    assert lf.follows("Ada thinks Bruno sings. So Bruno sings.").verdict == "neither"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("rule S → A B C", "one daughter or two"),
        ("rule S → t VP", "a trace needs a letter"),
        ("rule S → DP VP_i", "a moved phrase is the first"),
        ("rule S → DP VP ; prefered", "expected preferred"),
        ("cat := N : λx. cat(x)", "expected “;” and a type"),
        ("cat := N ; <e,q> : λx. cat(x)", "unknown type “q”"),
        ("cat := N ; e : λx. cat(x)", "expected type e"),
        ("agreement nmu", "unknown feature"),
    ],
)
def test_a_fault_in_a_grammar_is_named_with_its_line(line, message):
    with pytest.raises(scopelab.GrammarError, match=message) as raised:
        scopelab.loads(f"theory lf\n{line}\n")
    assert raised.value.diagnostics[0].line == 2
