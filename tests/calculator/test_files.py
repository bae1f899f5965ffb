from fractions import Fraction

import pytest

import scopelab
from scopelab.base.errors import GrammarError
from scopelab.base.text import plain
from scopelab.exercises.loading import set_of
from scopelab.grammar.edits import pack, unpack
from tests.calculator.sample import HEAD, PATH, TEXT, items, loaded

CONVERSIONS = "Title\nexercise lambda conversion\ntitle Conversions\n"


@pytest.mark.parametrize("end", ["\n", "\r", "\r\n"])
def test_a_file_gives_its_items_with_their_settings(end):
    exercises = set_of(loaded("\ufeff" + TEXT.replace("\n", end)))
    settings = [item.setting for item in exercises.items]
    assert exercises.title == "Problems for the tests"
    assert "a, b, c, tom: constants of type e (names)" in exercises.legend
    assert [item.kind for item in exercises.items] == ["type"] * 2 + ["reduce"] * 2 + ["tree"] * 5
    assert [setting.points for setting in settings] == [Fraction(5, 2)] * 4 + [10] * 5
    assert [setting.group for setting in settings[1:5:3]] == ["Types", "Trees"]
    assert plain(settings[1].directions) == "Give the type of each,\nas for λx.cat(x)."
    assert [plain(setting.instructions) for setting in settings[2:4]] == ["Mind the variable.", ""]
    assert not settings[2].directions


def test_steps_may_be_skipped_until_the_file_forbids_it():
    renaming, two_steps = items(TEXT)[2:4]
    assert renaming.judge("Ez[R(y,z)]", {}).right
    assert not renaming.judge("Ey[R(y,y)]", {}).right
    assert not two_steps.judge("R(b,a)", {}).right
    assert two_steps.judge("[Lx.R(x,a)](b)\nR(b,a)", {}).right


def test_one_item_in_the_older_bracketing_settles_that_of_the_others():
    ambiguous = "Lx[Ly[R(x,y)]] (a)\n"
    assert items(CONVERSIONS + ambiguous)[0].judge("Lx.R(x,a)", {}).right
    older = items(CONVERSIONS + ambiguous + "Lx[Ex[P(x)] & Q(x)] (a)")
    assert older[0].judge("Ly[R(a,y)]", {}).right
    assert older[1].judge("[Ex.P(x)] & Q(a)", {}).right


def test_a_formula_has_the_declarations_above_it():
    text = "T\nexercise semantic types\nLx.x\nvariables of type v : x\nLx.x\nLy.y"
    assert [item.solution() for item in items(text)] == ["⟨e,e⟩", "⟨v,v⟩", None]


def test_a_faulty_item_or_entry_spoils_only_itself():
    text = HEAD + "define barks : Lx.x(x)\nexercise tree\n[Ada purrs\n[Ada barks]\n[Ada purrs]"
    first_line = HEAD.count("\n") + 1
    assert [warning.line for warning in loaded(text).warnings] == [first_line, first_line + 2]
    verdicts = [item.judge("purr(a)", {}) for item in items(text)]
    assert [verdict.right for verdict in verdicts] == [None, None, True]
    assert f"line {first_line + 2}" in verdicts[0].reason


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("variables of type <eet> : x", "three types"),
        ("constants of type e a b", "expected “:”"),
        ("use rule function aplication", "expected function application"),
        ("points per exercise many", "a number"),
        ("instrucions Do it.", "expected “instructions”"),
        ("exercise trees", "expected tree"),
    ],
)
def test_a_faulty_directive_refuses_the_file(line, cause):
    with pytest.raises(GrammarError) as caught:
        loaded(f"{CONVERSIONS}{line}\nP(a)")
    [fault] = caught.value.diagnostics
    assert (fault.line, cause in fault.message) == (4, True)


def test_a_capitalised_directive_is_obeyed_with_a_warning():
    text = CONVERSIONS + "  Points per exercise 3\nP(a)"
    assert [item.setting.points for item in items(text)] == [3]
    assert [warning.line for warning in loaded(text).warnings] == [4]


def test_a_typed_in_tree_is_composed_in_the_files_notation():
    grammar = scopelab.loads(TEXT)
    [reading] = grammar.parse("[Ada [thinks [[some cat] sleeps]]]").readings
    assert reading.display == "think(λw.∃x.[cat(x) ∧ sleep(x,w)])(a)"
    assert "IFA" in reading.draw()
    kinds = [grammar.parse(text).problem.kind for text in ("Ada", "[Ada", "[Ada purs]", "[Ada Bo]")]
    assert kinds == ["syntax", "syntax", "unknown-word", "no-parse"]


def test_a_file_travels_in_a_link():
    assert unpack("", pack("", TEXT)) == TEXT


def test_the_manuals_sample_takes_the_answer_that_it_names():
    manual = (PATH.parents[2] / "docs" / "lambda-calculator.md").read_text("utf-8")
    [item] = items(manual.split("```calculator\n")[1].split("```")[0])
    assert item.judge("~Ex[cat(x) & ~purr(x)]", {}).right
