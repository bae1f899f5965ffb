"""Formulas as students write them. Each is held against a strict spelling of what it means."""

import random
import re
from pathlib import Path

import pytest

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.limits import Budget
from scopelab.figures.latex import formula_to_latex
from scopelab.logic.export import to_nltk
from scopelab.logic.printer import show, typeset
from scopelab.logic.reader import read_term
from scopelab.logic.student import read_formula, read_meaning
from scopelab.logic.student.glossary import Glossary
from scopelab.logic.type_notation import read_any_type
from tests.truth import truth_conditions

AT_HAND = "∃x[cat(x) ∧ purr(x) ∧ dog(x) ∧ love(john, mary) ∧ talk_to(x, x)]"
GLOSSARY = Glossary({"both": read_term("λP Q x. P(x) ∧ Q(x)")}).about([read_term(AT_HAND)])
EVERY, SOME = "∀x[cat(x) → purr(x)]", "∃x[cat(x) ∧ purr(x)]"
SPELLINGS = {
    EVERY: [
        "(x)(Cx ⊃ Px)",
        "(∀x)[cat(x) => purr(x)]",
        "forall x (cat(x) --> purrs(x))",
        "∀x: Cat'(x) ⊃ purr’(x)",
        r"\[ \forall x\, \bigl( \mathbf{cat}'(x) \to \text{purr}(x) \bigr) \]",
        "for all x, if cat(x) then purr(x).",
        "{x | cat(x)} ⊆ {y : purr(y)}",
        "∀x ∈ cat (purr(x))",
        "∀x ∈ D_e . x ∈ ⟦cat⟧ → purr(x_e) = 1",
        "[every x: cat(x)] purr(x)",
        "every(cat)(purr)",
        "∀x[cat(x)][purr(x)]",
    ],
    SOME: [
        "Ex(cat(x) ^ purr(x))",
        "there is an x such that cat(x) and purr(x)",
        "∃x{cat(x) · purr(x)}",
        "∃x both(cat, purr)(x)",
    ],
    "love(john, mary)": ["love(j,m)", "loves'(m)(j)", "Ljm", "⟨j, m⟩ ∈ love", "[λx.love(x,m)](j)"],
    "∀x∃y[x ≠ y ∧ talk_to(x, y)]": [
        "AxEy(~x=y & talks-to(x,y))",
        "(∀x)(∃y)(x != y ∧ TalksTo(y)(x))",
    ],
    "cat(john) ∧ (dog(john) → purr(john))": ["cat(j) and if dog(j) then purr(j)"],
}


def read(text):
    return read_formula(text, GLOSSARY, Budget())


@pytest.mark.parametrize(
    ("strict", "typed"), [(strict, typed) for strict in SPELLINGS for typed in SPELLINGS[strict]]
)
def test_a_students_spelling_is_the_same_term(strict, typed):
    assert read(typed) == read_term(strict)


TWO = "exists x y.(-(x = y) & cat(x) & cat(y))"
MOST = r"most(\x.cat(x), \x.purr(x))"


@pytest.mark.parametrize(
    ("typed", "meaning"),
    [
        ("cat ∩ purr ≠ ∅", "exists x.(cat(x) & purr(x))"),
        ("cat - purr - dog = {}", "all x.(cat(x) -> (purr(x) | dog(x)))"),
        ("cat ⊃ dog", "all x.(dog(x) -> cat(x)) & exists x.(cat(x) & -dog(x))"),
        ("cat ∪ dog ⊈ purr", "exists x.((cat(x) | dog(x)) & -purr(x))"),
        ("cat = {j, m}", "all x.(cat(x) <-> (x = john | x = mary))"),
        ("j ∉ {x ∈ cat | purr(x)}", "cat(john) -> -purr(john)"),
        ("|cat| > 1", TWO),
        ("|cat| < 2 ∧ |dog| > 0", f"-{TWO} & exists x.dog(x)"),
        ("#cat = 0 v ⊥", "-exists x.cat(x)"),
        ("∃!x cat(x) ∧ ⊤", "exists x.all y.(cat(y) <-> x = y)"),
        ("|cat ∩ purr| > |cat − purr|", MOST),
        ("|cat ∩ purr| ≤ |cat| / 2", f"-{MOST}"),
    ],
)
def test_talk_of_sets_has_the_truth_conditions_of_set_theory(typed, meaning):
    assert truth_conditions(to_nltk(read(typed))) == truth_conditions(meaning)


def test_each_sign_in_the_manual_is_read_as_its_row_says():
    frames = {"¬": "{} cat(j)", "≠": "j {} m", "λx.": "({} cat(x))(j)", "ιx.": "cat({} dog(x))"}
    frames |= dict.fromkeys(("∀x", "∃x"), "{} (cat(x))")
    manual = (Path(__file__).parents[2] / "docs" / "answers.md").read_text("utf-8")
    rows = re.findall(r"^\| `.*", manual.partition("## Words")[0], re.MULTILINE)
    assert len(rows) == 10
    for row in rows:
        sign, *others = re.findall("`(.*?)`", row)
        frame = frames.get(sign, "cat(j) {} dog(m)")
        assert {read(frame.format(other)) for other in others} == {read(frame.format(sign))}


@pytest.mark.parametrize(
    ("typed", "place", "cause"),
    [
        ("∀x[cat(x) → purr]", "purr", "takes 1 argument, but has none"),
        (r"$\forall x\,(\text{cat}(x) \to \text{love}(x))$", r"love}(x)", "takes 2 arguments"),
        ("purr(cat(j))", "cat(j)", "this place needs an individual"),
        ("john(mary)", "john(mary)", "takes no argument"),
        ("∀x_t[cat(x)]", "x", "already stands for a formula"),
        ("forall y cat(y) --> purr(y)", "y", "outside the scope of ∀y"),
        ("love(j, k)", "k", "not bound"),
        ("j ∈ purr(m)", "j ∈ purr(m)", "needs a set"),
        (r"cat(j) \land \land dog(j)", r"\land", "expected a meaning"),
    ],
)
def test_a_fault_is_named_and_placed_in_what_was_typed(typed, place, cause):
    with pytest.raises(ReadError, match=cause) as caught:
        read(typed)
    assert typed[caught.value.start : caught.value.end].strip() == place


def test_an_initial_that_two_names_share_is_not_guessed():
    with pytest.raises(ReadError, match="“john” or “jane”"):
        read_formula("love(j, j)", GLOSSARY.about([read_term("cat(jane)")]), Budget())


@pytest.mark.parametrize(
    ("typed", "wanted", "type_"),
    [
        ("λx. x", None, "ee"),
        ("λx. x", "tt", "tt"),
        ("λx_e. x", "tt", "ee"),
        ("λp. ¬p", None, "tt"),
        ("love(m)", "t", "et"),
        ("λf ∈ D<e,t> . λx : x ∈ D . f(x)", None, "<et,et>"),
        ("λP:e→t. ιx[P(x)]", None, "<et,e>"),
        ("λAλB. A ⊆ B", None, "<et,<et,t>>"),
        ("λX. j ∈ X", "<et,t>", "<et,t>"),
        ("λX. j ∈ X", None, "et"),
    ],
)
def test_a_wanted_type_settles_only_what_the_text_leaves_open(typed, wanted, type_):
    wanted = wanted and read_any_type(wanted)
    assert read_meaning(typed, GLOSSARY, wanted, {}, Budget())[1] == read_any_type(type_)


def test_a_verb_alone_takes_its_object_first():
    assert read("(λR. R(m)(j))(love)") == read("love(m)(j)") == read_term("love(john, mary)")


@pytest.mark.parametrize(
    "strict",
    [
        "∃X[|X| = 2 ∧ *boy(X) ∧ lift(X ⊕ ada, σx[piano(x)])]",
        "∀x[boy(x) → {read(x, y) | y : book(y)}]",
        "∂[sing(ada)] ∧ most x, y[own(x, y)][feed(x, y)]",
        "try_to(john, ˄λz. ∃v[unicorn(v) ∧ find(˅z, v)])",
        "|{x : cat(x)}| ≥ |{x : dog(x)}|",
    ],
)
def test_what_is_printed_or_exported_reads_back(strict):
    term = read_term(strict)
    for text in (show(term), formula_to_latex(typeset(term))):
        assert read_formula(text, Glossary().about([term]), Budget()) == term


def test_a_grammar_file_is_still_read_strictly():
    assert show(read_term("think(ada, ^rain)")) == "think(ada, ˄rain)"
    for typed in ("cat(ada) ^ dog(ada)", "cat ⊆ purr", "love(j, m)"):
        with pytest.raises(ReadError):
            read_term(typed)


def test_a_damaged_answer_is_read_or_refused_at_a_place_in_it():
    dice = random.Random(19)
    texts = [re.findall(r"\\?\w+|.", typed) for group in SPELLINGS.values() for typed in group]
    pieces = [*[piece for text in texts for piece in text], *"∅∩|#_{}" * 5]
    outcomes = set()
    for _ in range(600):
        text = list(dice.choice(texts))
        at = dice.randrange(len(text))
        text[at : at + dice.randrange(2)] = dice.sample(pieces, dice.randrange(2))
        typed = "".join(text)
        try:
            outcomes.add(read(typed).loose)
        except ReadError as error:
            outcomes.add("refused" if error.end <= len(typed) else typed)
    assert outcomes == {0, "refused"}


@pytest.mark.parametrize("piece", ["(", "¬", "λx.", "cat∩", "[∀x]", "if ", "{", "9"])
def test_a_long_run_is_refused(piece):
    with pytest.raises((ReadError, LimitError)):
        read(piece * 1000)
