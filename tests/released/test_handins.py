"""A hand-in of format 1, and the set that it was written for. They are never changed."""

from pathlib import Path

from scopelab.exercises.grading import grade
from scopelab.exercises.handins import read_handin
from scopelab.exercises.loading import required_set
from scopelab.library.loading import load_grammar

HERE = Path(__file__).parent


def test_a_stored_handin_gets_its_marks():
    handin = read_handin((HERE / "handin.json").read_bytes(), "handin.json")
    result = grade(required_set(load_grammar(HERE / "calculator.txt")), handin)
    assert [mark.right for mark in result.marks] == [False, True, True, None]
    assert (result.student, result.points, result.of, result.notes) == ("Zoë", 5, 10, ())
    assert "what your entries give" in result.marks[3].reason
