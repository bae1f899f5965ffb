"""The report's lexicon examples, by their numbers."""

import pytest

import scopelab
from scopelab.base.text import plain
from scopelab.figures.shapes import steps
from scopelab.figures.terminal import one_line
from scopelab.library.public import behind

LOVE = r"""
(define (make-relation verb x y) (list verb x y))
(define (relation-matches? query known)
  (every identity (map (λ.a,b (or (equal? a 'any) (equal? a b))) query known)))
(define (who make-query-reln)
  (λ.context (filter (λ.kb-reln (relation-matches? (make-query-reln 'any) kb-reln)) context)))
(define (evaluate value context)
  (if (procedure? value) (value '(("love" John Mary) ("love" Mary Bill))) value))
"John" := NP : ’John
"Mary" := NP : 'Mary
loves, love := S\NP/NP : (λ.y (λ.x (make-relation "love" x y)))
"Who" := Q/(S\NP) : who
"Who" := Q/(S/NP) : who
does, will := S/S : (λ.x x)
tomorrow := S|S : (λ.s (cons 'tomorrow s))
change NP := S/(S\NP) : *ccg/type-raise*
goal S, Q
"""


def grammar(*lines):
    return scopelab.loads("\n".join(["theory sepia", "include sepia-library", *lines]))


def values(analysis):
    return [reading.value for reading in analysis.readings]


def rules(analysis):
    return [
        plain(step.rule)
        for step in steps(behind(analysis.readings[0]).figure("derivation").content)
    ]


def test_figure_1_has_its_chart():
    [reading] = scopelab.load("numbers-paper").parse("three twenty three").readings
    rows = [list(map(one_line, row)) for row in behind(reading).figure("chart").content.rows]
    assert [(row[0], row[2]) for row in rows[:4]] == [
        ("a", "ones"),
        ("b", "hundreds/tens"),
        ("c", "tens"),
        ("d", "tens/ones"),
    ]
    assert [row[2:] for row in rows[6:]] == [
        ["hundreds", "320", "apply b to c"],
        ["tens", "23", "apply d to e"],
        ["hundreds", "323", "apply b to h"],
    ]


def test_5_to_8_application_and_a_question():
    assert values(grammar(LOVE).parse("John loves Mary")) == [["love", "John", "Mary"]]
    assert values(grammar(LOVE).parse("Who loves Mary")) == [[["love", "John", "Mary"]]]


def test_10_type_change_and_a_silent_failure():
    zipcodes = grammar(
        r"/\d+/ := digits-string : (λ.match-struct (match:substring match-struct 0))",
        "change digits-string := zipcode : "
        "(λ.d (if (equal? 5 (string-length d)) (list d) (fail-this-parse!)))",
        "change digits-string := number : (λ.x (string->number x))",
        "goal zipcode, number",
    )
    assert sorted(values(zipcodes.parse("02139")), key=str) == [2139, ["02139"]]
    analysis = zipcodes.parse("213")
    assert (values(analysis), analysis.warnings) == ([213], ())


def test_13_raising_and_composition_have_one_derivation_in_normal_form():
    analysis = grammar(LOVE).parse("Who does John love")
    assert (rules(analysis), analysis.derivations) == ([">T", ">B", ">B", ">"], 1)
    assert values(analysis) == [[["love", "John", "Mary"]]]
    assert grammar(LOVE).parse("John loves Mary").derivations == 1


def test_big_blue_tent_has_no_spurious_parse():
    tents = grammar("big, blue := n/n : (λ.n (cons 'adjective n))", "tent := n : '(tent)")
    assert tents.parse("big blue big blue tent").derivations == 1


@pytest.mark.parametrize("place", range(5))
def test_17_tomorrow_goes_almost_anywhere(place):
    words = ["John", "will", "love", "Mary"]
    words.insert(place, "tomorrow")
    assert values(grammar(LOVE).parse(" ".join(words))) == [["tomorrow", "love", "John", "Mary"]]


def test_18_adjacent_application_allows_no_space():
    times = grammar(
        r"/\d+/ := n : (λ.m (match:substring m))", r'":" := (time\-n)/-n : (λ.m (λ.h (list h m)))'
    )
    assert values(times.parse("5:30")) == [["5", "30"]]
    assert [values(times.parse(text)) for text in ("5 :30", "5: 30")] == [[], []]


def test_19_and_20_coordination_and_matching_pairs():
    both = grammar(
        LOVE,
        r"slept, wept := S\NP : (λ.x (list x 'lay))",
        "and, but, or := {Φ} : (pointwise (λ.a,b (list 'and a b)))",
        '")" := close : \'close',
        '"(" := {(opens \'close)} : enclosed',
    )
    assert values(both.parse("Mary ((slept) and loves John)")) == [
        ["and", ["Mary", "lay"], ["love", "Mary", "John"]]
    ]
    for text in ("Mary slept and but or wept", "Mary (slept", "Mary slept and John"):
        assert both.parse(text).problem.kind == "no-parse"


def test_a_multi_token_pattern_stands_beside_the_compositional_reading():
    jersey = grammar(
        '"New Jersey" := n : \'state', "new := n/n : (λ.n (list 'new n))", "jersey := n : 'shirt"
    )
    assert sorted(values(jersey.parse("New Jersey")), key=str) == [["new", "shirt"], "state"]
    assert values(jersey.parse("new jersey")) == [["new", "shirt"]]
    assert len(jersey.parse("NEW JERSEY", {"case": "ignore"}).readings) == 2


def test_an_expression_matches_a_whole_token_or_else_the_input():
    patterns = grammar("/a.*/ := n : match:substring", r"/https?:\/\/\S+/g := n : match:start")
    assert values(patterns.parse("ab")) == ["ab"]
    assert patterns.parse("lab").problem.kind == "unknown-word"
    [found] = patterns.parse("see http://x.y/z?q=1 now", {"mode": "search"}).readings
    assert (found.value, found.span) == (4, [4, 20])


def test_an_error_drops_its_parse_with_a_warning_at_the_entry():
    faulty = grammar(
        "two := n : 2", "half := n/n : (λ.n (/ n twoo))", "half := n/n : (λ.n (/ n 2))"
    )
    analysis = faulty.parse("half two")
    [warning] = analysis.warnings
    assert (values(analysis), warning.line) == ([1], 4)
    assert "unbound variable “twoo”" in analysis.as_json()["warnings"][0]


def test_an_endless_loop_is_a_limit_that_names_the_entry():
    problem = grammar("spin := n : (let loop () (loop))").parse("spin", seconds=120).problem
    assert problem.kind == "limit"
    assert problem.message == "At grammar:3, a program ran past the limit of 1,000,000 steps."


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (
            "change a := b : identity\nchange b := c : identity\nchange c := a : identity",
            "cycle: c → a → b → c",
        ),
        ("x := n : (if)", "in this “if”"),
        ("x := n/ : 1", "expected a signature"),
        ("/(a/ := n : 1", "expected “\\)”"),
        ("(define x (car '()))", "car wants a pair"),
        ("weight heavy", "expected a number and a feature"),
    ],
)
def test_faults_are_reported_when_the_grammar_loads(line, message):
    with pytest.raises(scopelab.GrammarError, match=message):
        grammar(line)
