import re

import pytest

from scopelab.cli import main
from scopelab.composition.trees import bracketed
from scopelab.figures.boxes import Label, Path
from scopelab.figures.layout import lay_out
from scopelab.library.public import behind
from scopelab.views.request import Request
from scopelab.views.session import Session

INVERSE = "∀x[poem(x) → ∃y[student(y) ∧ review(y, x)]]"


@pytest.mark.parametrize(
    ("tree", "display"),
    [
        ("[[every poem] [1 [[a student] [reviews t_1]]]]", INVERSE),
        ("[S [DP every poem] [λ1 [S [DP a student] [VP reviews t1]]]]", INVERSE),
        ("[.S [.DP_1 every poem] [.S [.DP [.D a] [.N student]] [.V' reviews t₁]]]", INVERSE),
        ("[[every poem] 1 [[A student] [reviews t_1]]].", INVERSE),
        ("[Ada [doesn't sing]]", "¬sing(ada)"),
        ("[Ada [must sing]]", "must(sing(ada))"),
        ("[Ada [is [a student]]]", "student(ada)"),
        ("[Ada [is [the teacher]]]", "ada = ιx[teacher(x)]"),
        ("[Ada [reviewed Bruno]]", "review(ada, bruno)"),
        ("[Ada [was [reviewed [by Bruno]]]]", "review(bruno, ada)"),
        ("[[no one] sings]", "¬∃x[person(x) ∧ sing(x)]"),
        ("[[Ada's mother] sings]", "sing(ιx[mother(x, ada)])"),
        ("[Ada [wants [PRO [1 [to [t_1 sing]]]]]]", "want(ada, sing(ada))"),
        (
            "[[the [poem [which_1 [Ada [reviewed t_1]]]]] [is old]]",
            "old(ιx[poem(x) ∧ review(ada, x)])",
        ),
        ("[[every boy]_1 [loves [his_1 mother]]]", "∀x[boy(x) → love(x, ιy[mother(y, x)])]"),
        ("[[his_1 mother] [loves Bruno_1]]", "love(ιx[mother(x, bruno)], bruno)"),
        ("(S (NP (DT Every) (NN student)) (VP (VBZ sings)))", "∀x[student(x) → sing(x)]"),
        ("[Ada [1 [t1 [wants [PRO_1 [to [admire herself1]]]]]]]", "want(ada, admire(ada, ada))"),
        (
            "[he_1 [thinks [he_2 [loves [his_1 mother]]]]]",
            "think(he, love(he2, ιx[mother(x, he)]))",
        ),
        ("[[a song] [1 [Ada [sings t1]]]]", "∃x[song(x) ∧ sing(ada, x)]"),
        ("[Ada [sings loudly]]", "∃e[sing(e, ada) ∧ loudly(e)]"),
        ("[is [a student]]", "λx. student(x)"),
        ("[every poem]", "λQ. ∀x[poem(x) → Q(x)]"),
    ],
)
def test_a_typed_tree_has_one_meaning(lf, tree, display):
    assert [reading.display for reading in lf.parse(tree).readings] == [display]


@pytest.mark.parametrize(
    ("tree", "marked", "reason"),
    [
        ("[Ada [reviews [every poem]]]", "[reviews [every poem]]", "Raise “every poem”"),
        # With the passive of the verb and a vacuous article, the types alone would fit.
        ("[Ada [reviewed [a poem]]]", "[reviewed [a poem]]", "shift “reviewed” to type"),
        ("[[every poem] [Ada [reviews t_1]]]", "[[every poem] [Ada [reviews t_1]]]", "index"),
        ("[Ada [sings [a song]]]", "[sings [a song]]", "Raise “a song”"),
        ("[Ada [[likes Dev] [a student]]]", "[Ada [[likes Dev] [a student]]]", "Type mismatch"),
        ("[Ada [reviews t_1]]", "t_1", "unbound"),
        ("[Ada loves Bruno]", "[Ada loves Bruno]", "3 daughters"),
        ("[[Ada sings]", "[", "never closed"),
        ("[Ada [reviews t]]", "t", "needs its index"),
    ],
)
def test_a_fault_is_placed_at_its_node(lf, tree, marked, reason):
    problem = lf.parse(tree).problem
    assert [tree[start:end] for start, end, _ in problem.suspects] == [marked]
    assert reason in problem.message


def test_the_page_explains_the_rule_of_each_step():
    slots = Session().answer(Request("lf", sentence="Ada reviews every poem"))["slots"]
    titles = re.findall(r'data-note="\d+".*?<dt>(.*?)</dt>', slots["caption"])
    assert titles == [*["Functional Application"] * 3, "Predicate Abstraction", titles[0]]


def test_the_command_draws_a_mismatch(capsys):
    assert main(["parse", "lf", "[Ada [reviews [every poem]]]", "--format", "svg"]) == 1
    assert re.search('class="alarm".*Type mismatch', capsys.readouterr().out, re.S)


@pytest.mark.parametrize(
    "text",
    [
        "every relative of a senator admires most poems",
        "every boy who Ada likes doesn't love his mother",
        "a student wants to read every poem",
    ],
)
def test_each_logical_form_can_be_typed_back(lf, text):
    for reading in lf.parse(text).readings:
        tree = bracketed(behind(reading).meaning.tree.node)
        (again,) = lf.parse(tree).readings
        assert behind(again).meaning.formula == behind(reading).meaning.formula, tree


def test_each_trace_has_an_arrow_that_crosses_no_text(lf):
    for reading in lf.parse(
        "every relative of a senator doesn't want to read most poems", limit=12
    ).readings:
        marks = lay_out(behind(reading).figure("derivation")).marks
        labels = [mark for mark in marks if isinstance(mark, Label)]
        arrows = [mark for mark in marks if isinstance(mark, Path) and mark.kind == "arrow"]
        assert len(arrows) == len(re.findall(r"\bt_\d", reading.draw()))
        for arrow in arrows:
            corners = [(arrow.x + x, arrow.y + y) for x, y in ((0, 0), *arrow.points)]
            for (x1, y1), (x2, y2) in zip(corners, corners[1:], strict=False):  # noqa: RUF007
                assert not [
                    label
                    for label in labels
                    if min(x1, x2) < label.x + label.width and label.x < max(x1, x2)
                    if min(y1, y2) < label.y + 8 and label.y - 8 < max(y1, y2)
                ]
