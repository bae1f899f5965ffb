import pytest
from nltk.sem.logic import Expression

from scopelab.base.errors import ReadError, UsageError
from scopelab.base.limits import Budget
from scopelab.base.text import plain
from scopelab.library.public import behind
from scopelab.logic.canonical import meaning_key
from scopelab.logic.export import to_nltk
from scopelab.logic.printer import show, typeset_levels
from scopelab.logic.reader import read_term
from scopelab.logic.signature import with_events_by_letter
from scopelab.logic.tptp import to_tptp
from scopelab.theories.towers.translation import translate
from tests.rounds import scaled
from tests.sentences import Speaker


@pytest.mark.parametrize(
    ("ascii_", "symbols"),
    [
        (r"\x y. love(x, y)", "λx. λy. love(x, y)"),
        (
            "all x. man(x) -> exists y. love(x, y) & -sing(y)",
            "∀x[man(x) → ∃y[love(x, y) ∧ ¬sing(y)]]",
        ),
        ("rain | snow <-> wet", "(rain ∨ snow) ↔ wet"),
        (r"\k. {<x, x> | man(x)} >>= \u. k(u)", "{⟨x, x⟩ | man(x)}_u ⊸ [ ] over u"),
        ("eta(rain)", "rain^η"),
        (r"most(\x.man(x), \y.sing(y))", "most x[man(x)][sing(x)]"),
    ],
)
def test_every_symbol_has_an_ascii_spelling(ascii_, symbols):
    assert read_term(ascii_) == read_term(symbols)


@pytest.mark.parametrize(
    "text",
    [
        "∀x[student(x) → ∃y[poem(y) ∧ review(x, y)]]",
        "∀x∀y[love(x, y)] → rain",
        "(rain → snow) → hail",
        "rain ∧ (snow ∨ hail)",
        "ada ≠ bruno",
        "λk. {⟨x, x⟩ | man(x), sing(x)}_u ⊸ k(u)",
        "at_least 3 x[man(x)][sing(x)]",
    ],
)
def test_textbook_notation_prints_as_it_is_written(text):
    assert show(read_term(text)) == text


@pytest.mark.parametrize(
    ("text", "message", "culprit"),
    [
        ("λx. love(x, y)", "“y” is not bound", "y"),
        ("love(ada bruno)", "expected", "bruno"),
        ("rain ∧ [ ]", "a hole belongs in the top of a tower", "[ ]"),
        ("rain over ada", "needs a hole", "over"),
        ("rain @ snow", "found “@”", "@"),
        ("(" * 200 + "rain" + ")" * 200, "limit of 100", "("),
    ],
)
def test_a_fault_is_named_and_placed(text, message, culprit):
    with pytest.raises(ReadError, match=message) as caught:
        read_term(text)
    assert text[caught.value.start : caught.value.end] == culprit


def content(term):
    """A printed set lists its referents first, wherever among its conditions they arose."""
    return meaning_key(translate(term), Budget())


def test_every_meaning_of_every_step_reads_back(towers):
    """Both as a lambda term, and as the levels of the tower that the figure shows."""
    checked = 0
    for seed in range(scaled(120)):
        for reading in towers.parse(Speaker(seed).sentence(), limit=3).readings:
            assert (
                with_events_by_letter(read_term(reading.display)) == behind(reading).meaning.formula
            )
            pending = [behind(reading).meaning._root]
            while pending:
                step = pending.pop()
                pending += step.premises
                levels = " over ".join(map(plain, typeset_levels(step.meaning, 9)))
                for printed in (show(step.meaning), levels):
                    assert content(read_term(printed)) == content(step.meaning), printed
                checked += 1
    assert checked > scaled(3000)


def test_a_formula_means_the_same_to_nltk_and_to_our_reader(towers):
    """NLTK gives a binder narrow scope, and ours wide scope."""
    for seed in range(150):
        for reading in towers.parse(Speaker(seed, attitudes=False).sentence(), limit=5).readings:
            assert (
                with_events_by_letter(read_term(reading.formula)) == behind(reading).meaning.formula
            ), seed
            assert not Expression.fromstring(reading.formula).free(), seed


def test_a_quantified_antecedent_is_bracketed_for_nltk():
    assert to_nltk(read_term("∀x[sing(x)] → rain")) == "((all x.sing(x)) -> rain)"


def test_tptp_has_capital_variables_and_no_determiners():
    assert to_tptp(read_term("∀x[man(x) → ¬see(x, ada)]")) == "! [X] : (man(X) => ~ see(X,ada))"
    with pytest.raises(UsageError, match="most"):
        to_tptp(read_term("most x[man(x)][sing(x)]"))
