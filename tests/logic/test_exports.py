"""What other tools make of exported formulas. tests/extra gives the same to a real prover."""

import re

import pytest

import scopelab
from scopelab.base.errors import UsageError
from scopelab.base.text import Run, signed
from scopelab.cli import main
from scopelab.figures.latex import formula_to_latex
from scopelab.logic.export import to_nltk
from scopelab.logic.reader import read_term
from scopelab.logic.tptp import to_tptp
from tests.truth import truth_conditions

LETTERS = """:- S, NP
John => NP {j}
Xavier => NP {x}
someone => S/(S\\NP) {\\P.exists j.P(j)}
everyone => S/(S\\NP) {\\P.all x.P(x)}
loves => (S\\NP)/NP {\\y x.LOVE(x,y)}
"""


def test_no_binder_captures_a_constant_of_its_name():
    grammar = scopelab.loads(LETTERS)
    for sentence, constant in (("someone loves John", "j"), ("everyone loves Xavier", "x")):
        [reading] = grammar.parse(sentence).readings
        variable = re.fullmatch(rf"\w+ (\w+)\.LOVE\(\1,{constant}\)", reading.formula)[1]
        assert variable != constant


def test_a_situation_finds_constants_that_have_capitals(tmp_path, capsys):
    (tmp_path / "g.txt").write_text(LETTERS)
    (tmp_path / "w.txt").write_text("LOVE => {(a, b)}\nj => b")
    options = ("--situation", str(tmp_path / "w.txt"))
    assert main(["parse", str(tmp_path / "g.txt"), "someone loves John", *options]) == 0
    assert "True. Witness: a." in capsys.readouterr().out


def as_nltk(tptp):
    numbers = {}
    text = re.sub(r"\b[A-Z]\w*", lambda one: f"z{numbers.setdefault(one[0], len(numbers))}", tptp)
    text = re.sub(
        r"([!?]) \[(.*?)\] : ",
        lambda one: f"{'all' if one[1] == '!' else 'exists'} {one[2].replace(',', ' ')}.",
        text,
    )
    text = text.replace("<=>", "<->").replace("=>", "->").replace("~ ", "-")
    return text.replace("$true", "(all z99.(z99 = z99))")


@pytest.mark.parametrize(
    "formula",
    [
        "sing(ιx[man(x)])",
        "¬sing(ιx[man(x)])",
        "∀y[see(y, ιx[mother(x, ιz[friend(z, y)])])]",
        "ιx[man(x)] = ιx[king(x)]",
        *[f"{name} {n} x[man(x)][sing(x)]" for name in ("at_least", "exactly") for n in range(4)],
        "exactly 1 x[man(x)][at_least 2 y[dog(y)][see(x, y)]]",
        "¬at_least 2 x[man(x)][see(x, ιy[own(x, y)])]",
    ],
)
def test_the_and_the_numerals_keep_their_truth_conditions_in_tptp(formula):
    term = read_term(formula)
    assert truth_conditions(as_nltk(to_tptp(term))) == truth_conditions(to_nltk(term))


def test_a_numeral_grows_with_its_number_and_has_a_limit():
    assert len(to_tptp(read_term("exactly 200 x[man(x)][sing(x)]"))) < 15_000
    with pytest.raises(UsageError, match="limit is 1,000"):
        to_tptp(read_term("at_least 1001 x[man(x)][sing(x)]"))


def test_a_name_has_one_use_in_tptp(towers):
    reading = towers.parse("Ada eats and Bruno eats a fish").readings[0]
    assert re.findall(r"eat\w*", reading.draw("formula", "tptp")) == ["eat", "eat_2"]
    formula = read_term("speak(ada, french) ∧ french(ada) ∧ french_1(ada)")
    assert re.findall(r"french\w*", to_tptp(formula)) == ["french", "french_1", "french_1_1"]


def test_latex_has_a_command_for_each_symbol():
    runs = [Run(signed(-1.5)), Run("α ≠ ⟦β⟧ ≥ ∅")]
    assert formula_to_latex(runs).isascii()
    assert formula_to_latex(runs).startswith(r"${-}\textrm{1.5}\alpha ")
