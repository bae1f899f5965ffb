import random

import pytest

from scopelab.base.limits import Budget
from scopelab.base.text import plain
from scopelab.exercises.conversions import redexes, steps_between
from scopelab.exercises.types import difference
from scopelab.logic.reader import read_term
from scopelab.logic.reduction import normalise
from scopelab.logic.type_notation import read_any_type
from tests.exercises.small_sets import item

EVERY = "exercise type: λP Q. ∀x[P(x) → Q(x)]"
VISIT = "exercise reduce: (λy x. visit(x, y))(ada)(dev)"
TWO = "exercise reduce: (λx. sing(x))(ada) ∧ (λy. dance(y))(bruno)"
BOTH = "exercise reduce: (λx. sing(x) ∧ dance(x))(cleo)"
CLASH = "exercise reduce: (λx. ∃y[trust(y, x)])(y)"
BOUND_CLASH = "exercise reduce: ∀y[(λx. ∃y[trust(y, x)])(y)]"
NORMAL = "exercise reduce: λx. sing(x) ∧ dance(x)"
SKIPPING = "\n skipping allowed"


@pytest.mark.parametrize(
    "answer", ["<<e,t>,<<e,t>,t>>", "<et,<et,t>>", "⟨⟨e,t⟩, ⟨⟨e,t⟩, t⟩⟩", "(e -> t) -> (e → t) → t"]
)
def test_a_type_is_right_in_any_spelling(answer):
    assert item(EVERY).judge(answer, {}).right


@pytest.mark.parametrize(
    ("typed", "wanted", "told"),
    [
        ("<et,t>", "<et,<et,t>>", "takes more"),
        ("<e,et>", "et", "takes fewer"),
        ("<et,<e,t>>", "<et,<et,t>>", "second argument is not of type e"),
        ("<et,t>", "<et,e>", "gives in the end is not t"),
        ("<et,t>", "<e,<t,t>>", "not the brackets"),
        ("<e,et>", "<e*e,t>", "tuple"),
        ("et", "t", "not waiting"),
        ("t", "et", "is a function"),
        ("e", "t", "its type is not e"),
        ("<'a,'b>", "<'a,'a>", "same letter"),
    ],
)
def test_a_wrong_type_is_told_which_part_is_off(typed, wanted, told):
    assert told in difference(read_any_type(typed), read_any_type(wanted))


def test_what_a_phone_adds_to_a_type_does_no_harm():
    assert item(EVERY).judge("[Et,[et,t]]. ", {}).right


def test_the_teacher_settles_an_open_type_and_may_name_a_type_by_a_word():
    assert item("exercise type: λP. P => <et,et>").judge("<<e,t>,<e,t>>", {}).right
    kinds = item("type kind\nconstant rare : kind → t\nexercise type: λk. rare(k) => <kind,t>")
    assert kinds.judge("kind -> t", {}).right
    assert not kinds.judge("et", {}).right


def test_type_variables_may_have_other_letters():
    assert not difference(read_any_type("<'b,<'a,'b>>"), read_any_type("<'a,<'b,'a>>"))


def test_a_reason_never_holds_the_right_type():
    for answer in ("t", "et", "<et,t>", "<e,<et,t>>", "<et,<et,e>>", "<et,<et,<et,t>>>", "<e,t"):
        feedback = item(EVERY).judge(answer, {})
        assert feedback.right is False
        assert item(EVERY).solution() not in feedback.reason


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        (VISIT, "(λx. visit(x, ada))(dev)\nvisit(dev, ada)"),
        (
            VISIT,
            "(\\y x. visit(x,y))(ada)(dev)\r\n\r\n= (\\z.[visit(z,ada)])(dev)\r\n= visit(dev,ada)",
        ),
        (VISIT, "1. (λx. visit(x, ada))(dev)\n2. ⇒ visit(dev, ada)\n"),
        (VISIT, "(λx. visit(x, ada))(dev) ⇒ visit(dev, ada)"),
        (VISIT, "(λx. visit(x, ada))(dev) =  # λy first\nvisit(dev, ada)"),
        ("exercise reduce: (λx. x = ada)(dev)", "dev = ada"),
        ("exercise reduce: (λx. sing(x) → run(x))(dev)", "⇒ sing(dev) ⇒ run(dev)"),
        (VISIT + SKIPPING, "visit(dev, ada)"),
        (TWO, "sing(ada) ∧ (λy. dance(y))(bruno)\nsing(ada) ∧ dance(bruno)"),
        (TWO, "(λx. sing(x))(ada) ∧ dance(bruno)\n[sing(ada)] & (dance(bruno))"),
        (CLASH, "(λx. ∃z[trust(z, x)])(y)\n∃z[trust(z, y)]"),
        (CLASH, "∃u[trust(u, y)]"),
        (BOUND_CLASH, "∀z∃y[trust(y, z)]"),
        (NORMAL, "λy. (sing(y) ∧ dance(y))"),
    ],
)
def test_right_reductions(exercise, answer):
    assert item(exercise).judge(answer, {}).right


@pytest.mark.parametrize(
    ("exercise", "answer", "told"),
    [
        (VISIT, "visit(dev, ada)", "more than one"),
        (VISIT, "(λy. visit(ada, y))(dev)", "wrong variables"),
        (VISIT, "(λx. visit(x, dev))(ada)", "wrong argument"),
        (VISIT + SKIPPING, "visit(ada, dev)", "wrong"),
        (VISIT, "(λx. visit(x, ada))(dev)\nλx. visit(dev, ada)", "Line 2: λx is still there"),
        (BOTH, "(λx. sing(cleo) ∧ dance(cleo))(cleo)", "λx is still there"),
        (BOTH, "sing(cleo) ∧ dance(x)", "x is still there"),
        (BOTH, "dance(cleo) ∧ sing(cleo)", "change nothing else"),
        (CLASH, "∃y[trust(y, y)]", "y has been captured"),
        (BOUND_CLASH, "∀y∃y[trust(y, y)]", "y has been captured"),
        (CLASH, "(λx. ∃y[trust(y, x)])(z)\n∃y[trust(y, z)]", "Line 1"),
        ("exercise reduce: (λP. P(ada) ∧ P(dev))(λx. sing(x))", "sing(ada) ∧ P(dev)", "P is still"),
        (
            "exercise reduce: (λx. sing(x) ∧ ∃x[run(x)])(ada)",
            "sing(ada) ∧ ∃x[run(ada)]",
            "its own x",
        ),
        ("exercise reduce: (λP. ∃y[P(y)])(λx. see(x, y))" + SKIPPING, "∃y[see(y, y)]", "captured"),
        (NORMAL, "λx. dance(x) ∧ sing(x)", "nothing to reduce"),
        (BOTH, "(λp. p)((λx. sing(x) ∧ dance(x))(cleo))", "means the same"),
    ],
)
def test_a_slip_is_named(exercise, answer, told):
    feedback = item(exercise).judge(answer, {})
    assert (feedback.right, feedback.is_on_the_way) == (False, False)
    assert told in feedback.reason


def test_sound_steps_that_stop_early_are_on_the_way():
    feedback = item(VISIT).judge("(λx. visit(x, ada))(dev)", {})
    assert (feedback.right, feedback.is_on_the_way) == (False, True)


def test_a_fault_is_placed_in_its_own_line():
    answer = "(λx. visit(x, ada))(dev)\n = visit(ada, dev)\nvisit(dev, ada)"
    assert answer[slice(*item(VISIT).judge(answer, {}).place)] == "visit(ada, dev)"


def test_a_clash_of_names_is_left_in_the_question_and_renamed_in_the_solution():
    assert "∃y" in plain(item(CLASH).question())
    renamed, converted = item(CLASH).solution().splitlines()
    assert "∃y" not in renamed
    assert read_term(f"λy. {renamed}") == read_term("λy. (λx. ∃z[trust(z, x)])(y)")
    assert read_term(f"λy. {converted}") == read_term("λy. ∃z[trust(z, y)]")


def test_steps_in_any_order_reach_the_normal_form():
    start = read_term("(λQ R. Q(λx. R(λy. see(x, y))))(λP. P(ada) ∧ P(dev))((λp P. P(p))(cleo))")
    dice = random.Random(19)
    for _ in range(10):
        term, steps = start, 0
        while found := redexes(term):
            term, steps = dice.choice(found).converted(), steps + 1
            assert 0 < steps_between(start, term, Budget()) <= steps
        assert term == normalise(start, Budget()) == read_term("see(ada, cleo) ∧ see(dev, cleo)")


@pytest.mark.parametrize(
    "answer", ["", " \n", "=", "(" * 500, "λ", "\x00", "(λx. x(x))(λx. x(x))", "<" * 500, "1."]
)
def test_nonsense_is_wrong_with_a_reason(answer):
    for exercise in (EVERY, VISIT):
        feedback = item(exercise).judge(answer, {})
        assert feedback.right is False
        assert feedback.reason
