import pytest

import scopelab
from scopelab.composition import rules
from scopelab.composition.trees import read_tree
from scopelab.exercises.composing import ComposingItem
from scopelab.exercises.contract import ANSWER, Setting
from scopelab.exercises.grammar_notation import GrammarNotation
from scopelab.exercises.loading import set_of
from scopelab.figures.terminal import to_text
from scopelab.library.public import behind
from scopelab.logic.type_notation import read_any_type
from tests.exercises.small_sets import grammar_with

NOTATION = GrammarNotation(grammar_with(""))
LEXICON = {
    "Ada": [("ada", "e")],
    "Bruno": [("bruno", "e"), ("λP. P(bruno)", "<et,t>")],
    "sings": [("λx. sing(x)", "et")],
    "dog": [("λx. dog(x)", "et")],
    "old": [("λx. old(x)", "et")],
    "bank": [("λx. shore(x)", "et"), ("λx. lender(x)", "et")],
    "eats": [("λx. eat(x, food)", "et"), ("λy x. eat(x, y)", "<e,et>")],
    "sees": [("λy x. see(x, y)", "<e,et>")],
    "every": [("λP Q. ∀x[P(x) → Q(x)]", "<et,<et,t>>")],
}
RAISED = "[[every dog] [1 [Ada [sees t_1]]]]"


def tree(text):
    def entries(leaf):
        senses = LEXICON.get(leaf.word, [])
        return [NOTATION.read(meaning, read_any_type(type_)) for meaning, type_ in senses]

    return ComposingItem(Setting(), NOTATION, read_tree(text), entries, rules.TEXTBOOK)


def boxes(item, work):
    return [field.key for field in item.fields(work) if not field.choices]


def drawn(item, work):
    return to_text(item.figure(work))


def test_a_node_is_offered_when_its_daughters_are_done():
    item, work = tree(RAISED), {}
    assert boxes(item, work) == ["node-0", "node-1-1-1", ANSWER]
    for key, meaning, then in [
        ("node-1-1-1", "λz. see(z, v1)", "node-1-1"),
        ("node-1-1", "see(ada, v₁)", "node-1"),
    ]:
        assert then not in boxes(item, {**work, key: "λx. sing(x)"})
        work[key] = meaning
        assert item.check(key, work).right
        assert then in boxes(item, work)


@pytest.mark.parametrize(
    ("text", "answer", "right"),
    [
        (RAISED, "∀y[dog(y) → see(ada, y)]", True),
        (RAISED, "¬∃y[dog(y) ∧ ¬see(ada, y)]", True),
        (RAISED, "∀y[dog(y) ∧ see(ada, y)]", False),
        (RAISED, "∀y[dog(y) → see(y, ada)]", False),
        (RAISED, "λy. see(ada, y)", False),
        (RAISED, "mismatch", False),
        ("[old dog]", "λy. dog(y) ∧ old(y)", True),
        ("[.S [.NP Ada] [.VP (is) [.A old]]]", "old(ada)", True),
        ("[.NP [.N dog]]", "λx. dog(x)", True),
        ("[Ada [sees t_2]]", "see(ada, v2)", True),
        ("[old bank]", "λx. old(x) ∧ shore(x)", True),
        ("[old bank]", "λx. old(x) ∧ lender(x)", True),
        ("[old bank]", "λx. shore(x) ∧ lender(x)", False),
        ("[Ada [sees [every dog]]]", "Type mismatch.", True),
        ("[Ada [sees [every dog]]]", "∀y[dog(y) → see(ada, y)]", False),
        ("[Ada sees Ada]", "no meaning", True),
        ("[Ada [sees Bruno]]", "mismatch", False),
        ("[Ada yodels]", "yodel(ada)", None),
        ("[Ada yodels]", "((", None),
    ],
)
def test_the_root_alone_decides_and_is_judged_by_meaning(text, answer, right):
    item = tree(text)
    assert item.judge(answer, {}).right is right
    assert item.judge(answer, {"node-0": "nonsense(", "node-1": "ada"}).right is right


def test_the_figure_has_only_what_the_student_has_found():
    item, work = tree(RAISED), {"node-1-1-1": "λx. see(x, v1)"}
    assert "see(x, y)" in drawn(item, {})
    assert "see(x, v₁)" not in drawn(item, {})
    assert "see(x, v₁)" in drawn(item, work)
    assert "see(ada" not in drawn(item, work)
    assert "FA" not in drawn(item, work)
    assert "FA" in drawn(item, {**work, "rule-1-1-1": rules.APPLICATION.title})
    assert "see(ada, v₁)" in drawn(item, {ANSWER: item.solution()})


def test_a_mismatch_is_drawn_only_once_it_is_found():
    item = tree("[Ada [sees [every dog]]]")
    work = {"node-1-1": "λQ. ∀x[dog(x) → Q(x)]"}
    assert "mismatch" not in drawn(item, work) + item.figure(work).description
    assert not item.check("rule-1", {**work, "rule-1": rules.APPLICATION.title}).right
    work["rule-1"] = "No rule fits"
    assert item.check("rule-1", work).right
    assert "mismatch" in drawn(item, work)
    assert "Raise “every dog”" in item.judge(item.solution(), {}).reason


def test_a_wrong_rule_is_told_the_types_of_the_daughters():
    item = tree("[old dog]")
    assert item.check("rule", {"rule": rules.MODIFICATION.title}).right
    feedback = item.check("rule", {"rule": rules.APPLICATION.title})
    assert feedback.right is False
    assert feedback.reason.count("⟨e,t⟩") == 2


def test_a_variable_must_be_bound_at_its_index_and_not_before():
    assert "still free" in tree("[1 [t_1 sings]]").judge("λx. sing(v1)", {}).reason
    assert "stays" in tree("[t_1 sings]").judge("∃x[sing(x)]", {}).reason


def test_nodes_are_checked_against_the_students_own_entries():
    item = tree("[Ada [greets Ada]]")
    assert item.solution() is None
    assert boxes(item, {}) == ["node-1-0", ANSWER]
    work = {"node-1-0": "λy x. hail(x, y)", "node-1": "λx. hail(x, ada)"}
    assert item.check("node-1-0", work).right is None
    assert item.check("node-1", work).right
    assert item.check("node-1", {**work, "node-1-0": "λy x. hail(y, x)"}).right is False
    assert item.check(ANSWER, {**work, ANSWER: "sing(ada)"}).right is False
    assert item.judge("sing(ada)", work).right is None
    assert "what your entries give" in item.judge("hail(ada, ada)", work).reason


def test_a_student_may_call_a_word_vacuous():
    work = {"node-1-0": "vacuous", "node-1": "λx. old(x)"}
    assert tree("[Ada [is old]]").check("node-1", work).right


def test_an_entry_that_fits_here_but_not_higher_up_is_a_dead_end():
    item = tree("[Ada [eats Ada]]")
    assert item.check("node-1", {"node-1": "λx. eat(x, ada)"}).right
    feedback = item.check("node-1", {"node-1": "eat(ada, food)"})
    assert (feedback.right, feedback.is_on_the_way) == (False, True)
    assert "eat(x, food)" in item.figure({}).legend


def test_the_sign_for_an_intension_may_be_left_out():
    grammar = scopelab.loads("include lf\nexercise compose: [Ada [thinks [Bruno sings]]]")
    (item,) = set_of(behind(grammar)).items
    assert item.judge("think(ada, sing(bruno))", {}).right
    assert item.judge("think(bruno, sing(ada))", {}).right is False
