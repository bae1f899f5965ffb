"""Sums, degrees, questions and presuppositions in a situation that someone has typed."""

from functools import cache

import pytest

import scopelab
from scopelab.base.limits import Budget
from scopelab.cli.explanations import judged
from scopelab.explain.answers import judge
from scopelab.explain.models.notation import read_situation, write_situation
from scopelab.library.public import behind
from scopelab.views.situation import changed

READERS = """
person => {ada, bruno, cleo}
book => {b1, b2}
student => {ada, cleo}
read => {(ada, b1), (ada, b2), (bruno, b1)}
sing => {ada, bruno}
"""
ONLY_ADA = "∂[sing(ada)] ∧ ∀x[sing(x) → x = ada]"
TALLER = "deg_tall(ada) > deg_tall(bruno)"


@cache
def analysis_of(*formulas):
    header = "theory towers\nsort person : speaker\nconstant deg_tall : e → d\n"
    header += "constant deg_short : e → d\nscale tall : short\n"
    entries = "".join(f"this := S : {formula}\n" for formula in formulas)
    return behind(scopelab.loads(header + entries).parse("this"))


def outcome(formula, text):
    [result], _ = judged(analysis_of(formula), read_situation(text), Budget())
    return result


@pytest.mark.parametrize(
    "text",
    [
        "lift(ada ⊕ bruno, p)",
        "lift(Bruno+Ada, p)",
        "lift => {(bruno + ada, p)}",
        "lift: <ada⊕bruno, p>",
    ],
)
def test_a_sum_is_the_same_however_it_is_typed(text):
    assert list(read_situation(text).facts) == [("lift", ("ada⊕bruno", "p"))]


def test_what_a_sum_does_its_parts_need_not_do():
    text = "boy => {a, b, c}\nlift => {a + b + c}"
    assert outcome("∃X[|X| = 3 ∧ *boy(X) ∧ lift(X)]", text).value is True
    assert outcome("lift(σx[boy(x)])", text).value is True
    assert outcome("∃X[|X| = 2 ∧ *boy(X) ∧ lift(X)]", text).value is False
    assert outcome("∃x[boy(x) ∧ lift(x)]", text).value is False


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("tall: ada > bruno", True),
        ("tall: ada < cleo = bruno", False),
        ("tall: ada = bruno", False),
        ("tall(ada) = 1.8, tall(bruno) = 1.75", True),
        ("tall(ada) = 1.80, tall(bruno) = 1.8", False),
        ("tall(ada) = -2, tall(bruno) = -10", True),
        ("deg_tall(ada, 180), deg_tall(bruno, 90)", True),
        ("tall(ada) = 180", None),
    ],
)
def test_degrees_are_numbers_or_an_order(text, value):
    assert outcome(TALLER, text).value is value
    assert outcome(TALLER, write_situation(read_situation(text))).value is value


def test_the_less_tall_is_the_shorter():
    assert outcome("deg_short(bruno) > deg_short(ada)", "tall: ada > bruno").value is True
    assert outcome("deg_short(ada) ≥ deg_short(bruno)", "tall: ada > bruno").value is False


def test_a_number_is_compared_with_numbers_but_not_with_an_order():
    assert outcome("deg_tall(ada) > 180", "tall(ada) = 180.5").value is True
    assert outcome("deg_tall(ada) > 180", "tall: ada > bruno").value is None


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("tall: ada > bruno > ada", "another degree"),
        ("tall: ada > bruno\ntall: bruno > cleo", "whole order"),
        ("tall: ada > bruno\ntall(cleo) = 3", "numbers too"),
        ("tall(ada) = 180cm", "no unit"),
        ("lift(ada +, p)", "a sum"),
    ],
)
def test_degrees_that_clash_and_half_a_sum_are_refused(text, complaint):
    with pytest.raises(scopelab.ScopelabError, match=complaint):
        read_situation(text)


@pytest.mark.parametrize(
    ("formula", "text", "warning"),
    [
        ("sing(ada)", "sing(ada + bruno)", "“sing => {ada, bruno}”"),
        (TALLER, "taller: ada > bruno", "They call it “tall”"),
        (f"tall(ada) ∧ {TALLER}", "tall: ada > bruno\ntall(bruno)", "lists bruno but not ada"),
    ],
)
def test_slips_about_sums_and_degrees_are_pointed_out(formula, text, warning):
    _, [message] = judged(analysis_of(formula), read_situation(text), Budget())
    assert warning in message


def test_a_click_changes_a_degree_and_a_sum_goes_with_its_part():
    text = "tall: ada > bruno\nlift(ada + cleo, p)"
    assert outcome(TALLER, changed(text, ["measure deg_tall bruno 3"])).value is False
    assert "lift" not in read_situation(changed(text, ["remove cleo"])).extensions()


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("?(sing(ada))", "yes"),
        ("?(∀x[student(x) → sing(x)])", "no"),
        ("{sing(x) | x : person(x)}", "Ada and Bruno"),
        ("{swim(x) | x : person(x)}", "nobody"),
        ("{read(cleo, x) | x : book(x)}", "none"),
        ("{read(x, y) | x : person(x), y : book(y)}", "Ada: b₁ and b₂; Bruno: b₁"),
        ("∀x[student(x) → {read(x, y) | y : book(y)}]", "Ada: b₁ and b₂; Cleo: none"),
        ("{exactly n x[person(x)][sing(x)] | n : number(n)}", "2"),
        ("{exactly n x[book(x)][sing(x)] | n : number(n)}", "0"),
    ],
)
def test_a_question_has_an_answer_and_no_truth_value(question, answer):
    assert outcome(question, READERS).as_json() == {"true": None, "why": "", "answer": answer}


def test_a_sum_is_an_answer_only_for_what_is_said_of_it():
    text = f"{READERS}lift => {{cleo, ada + bruno}}"
    assert outcome("{lift(x) | x : person(x)}", text).answer == "Cleo, and Ada and Bruno together"
    assert outcome("{¬sing(x) | x : person(x)}", text).answer == "Cleo"


def test_who_ranges_over_everyone_if_no_person_is_listed():
    assert outcome("{sing(x) | x : person(x)}", "ada => a\nsing(a)").answer == "Ada"


@pytest.mark.parametrize(
    ("formula", "text", "word"),
    [
        (ONLY_ADA, "sing(ada)", "true"),
        (ONLY_ADA, "sing => {ada, bruno}", "false"),
        (ONLY_ADA, "sing(bruno)", "presupposition fails"),
        (f"¬({ONLY_ADA})", "sing(bruno)", "presupposition fails"),
        (f"?({ONLY_ADA})", "sing(bruno)", "presupposition fails"),
        ("∀x[cat(x) → ∂[see(x, ada)] ∧ ¬see(x, bruno)]", "cat(a)", "presupposition fails"),
        ("∀x[cat(x) → ∂[see(x, ada)] ∧ ¬see(x, bruno)]", "cat(a), see(a, ada)", "true"),
    ],
)
def test_a_presupposition_projects_and_its_failure_is_not_falsity(formula, text, word):
    assert outcome(formula, text).word == word


def test_usually_counts_pairs_and_not_owners():
    """Kadmon's proportion problem: one rich farmer outweighs two poor ones."""
    text = "own => {(a, k), (a, l), (a, m), (b, n), (c, o)}\nbeat => {(a, k), (a, l), (a, m)}"
    assert outcome("most x, y[own(x, y)][beat(x, y)]", text).value is True
    assert outcome("most x[∃y[own(x, y)]][∃y[beat(x, y)]]", text).value is False


def test_more_compares_two_counts():
    more = "|{{x : read({}, x)}}| > |{{x : read({}, x)}}|".format
    assert outcome(more("ada", "bruno"), READERS).value is True
    assert outcome(more("ada", "ada"), READERS).value is False


def test_questions_entail_nothing_but_a_student_can_find_them():
    analysis = analysis_of("?(∃x[sing(x)])", "{¬(sing(x) ∧ swim(x)) | x : person(x)}")
    explanation = analysis.explanation
    assert not any(explanation.fields(0).values())

    def judgement(text):
        return judge(text, explanation.formulas, explanation.relations, explanation.sentence)

    assert judgement("{¬sing(y) ∨ ¬swim(y) | y : person(y)}")[1:3] == (1, True)
    assert not judgement("{¬sing(y) | y : person(y)}").matches
    assert "is a question" in judgement("∃x[sing(x)]").hint
