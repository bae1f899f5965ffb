"""`scopelab handout`, read as text. tests/extra/test_latex.py compiles it."""

import io
import sys

import pytest

from tests.views.test_session import Page

AMBIGUOUS = "a student reviews every poem"
SURFACE = "∃x[student(x) ∧ ∀y[poem(y) → review(x, y)]]"
INVERSE = "∀y[poem(y) → ∃x[student(x) ∧ review(x, y)]]"
LESSON = """scopelab 1
theory towers
title <b>Week</b> 50%
include towers
topic First
example Ada sings => 1
  label just one
  note  Nothing takes scope.
topic Second
example Ada the => 0
example Ada sings and swims. Therefore Ada swims. => follows
"""


@pytest.fixture
def read(run):
    def read(*arguments):
        status, html, errors = run("handout", *arguments, "--format", "html")
        assert (status, errors) == (0, "")
        return Page(html.partition("</head>")[2])

    return read


@pytest.fixture
def lesson(tmp_path):
    (tmp_path / "week.grammar").write_text(LESSON, "utf-8")
    return tmp_path / "week.grammar"


def test_a_chosen_reading_keeps_its_number_and_has_the_figures_asked_for(read):
    page = read("towers", AMBIGUOUS, "--reading", 2, "--view", "scope", "--view", "drt")
    assert page.text.index(AMBIGUOUS) < page.text.index("2.every poem > a student")
    assert INVERSE in page.text
    assert SURFACE not in page.text
    assert page.tags.count("figure") == 2


def test_a_lesson_has_its_topics_notes_refusals_and_proofs(read, lesson):
    page = read(lesson)
    parts = ["<b>Week</b> 50%", "First", "Nothing takes scope.", "sing(ada)", "Second", "No parse"]
    places = [page.text.index(part) for part in (*parts, "The conclusion follows.", "⊥")]
    assert places == sorted(places)
    assert "b" not in page.tags
    assert "Ada sings" not in read(lesson, "--topic", "Second").text.partition("(2)")[0]


def test_a_worksheet_is_the_same_whatever_the_answers_are(read, lesson):
    text = read(lesson, "--no-answers").text.partition("This theory")[0]
    assert text == (
        "<b>Week</b> 50%First(1)Ada singsGive each reading, if any."
        "Second(2)Ada theGive each reading, if any."
        "(3)Ada sings and swims. Therefore Ada swims.Does the conclusion follow?"
    )


def test_a_set_of_exercises_has_its_lesson_and_perhaps_its_key(read):
    blank = read("course", "--topic", "λ-conversion", "--no-answers").text
    key = read("course", "--topic", "λ-conversion").text
    for text in (blank, key):
        assert text.index("To apply a function") < text.index("(7)Reduce")
        assert "(6)" not in text
    assert "sing(cleo) ∧ dance(cleo)" in key
    assert "sing(cleo)" not in blank


def test_standard_input_gives_one_document(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"Ada sings\n\n100% \\end\n")))
    status, latex, _ = run("handout", "towers", "-", "--no-answers")
    assert status == 0
    assert latex.count(r"\begin{document}") == 1
    assert r"\question{2}{\textit{100\% \(\backslash \)end}}" in latex


def test_letters_that_pdflatex_lacks_are_warned_of(run):
    status, latex, errors = run("handout", "towers", "Straße ж", "--no-answers")
    assert status == 0
    assert "no letters for ж," in errors
    assert latex.count(r"\DeclareUnicodeCharacter{") == 1


def test_a_limit_is_said_on_the_handout_and_in_the_status(run):
    status, latex, errors = run("handout", "towers", "Ada " * 201)
    assert status == 2
    assert "Limit reached" in latex
    assert "not whole" in errors


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((AMBIGUOUS, "--reading", 3), "no reading 3, only 2 readings"),
        (("--reading", 1), "there is none"),
        (("--topic", "Island"), "expected Islands"),
        ((AMBIGUOUS, "--topic", "Islands"), "take no TEXT"),
        (("--set", "rnak=on"), "rank"),
        ((" ",), "no sentence"),
    ],
)
def test_bad_usage_is_named_and_leaves_the_old_file(run, tmp_path, arguments, message):
    old = tmp_path / "old.tex"
    old.write_text("mine")
    status, _, errors = run("handout", "towers", *arguments, "-o", old)
    assert (status, old.read_text()) == (2, "mine")
    assert message in errors
