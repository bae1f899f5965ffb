"""A grammar with exercises, as a teacher stored it. It is never changed."""

from pathlib import Path

from scopelab.base.text import plain
from scopelab.exercises.checking import check_exercise
from scopelab.exercises.declared import declared_set
from scopelab.library.loading import load_grammar


def test_stored_exercises_keep_their_settings_and_their_answers():
    grammar = load_grammar(Path(__file__).parent / "exercises.grammar")
    assert {check_exercise(grammar, each).faults for each in grammar.file.exercises} == {()}
    items = declared_set(grammar).items
    assert [item.setting.points for item in items] == [0.5, *[2] * 8]
    assert [(item.setting.group, item.setting.shows_answer) for item in items[5:7]] == [
        ("Functions", True),
        ("Scope", False),
    ]
    directions = "A function takes an argument, and gives a value.\nWork upwards."
    assert plain(items[0].setting.directions) == directions
    assert items[1].judge("sing(ada)", {}).right
    assert items[5].judge("admire(ada, bruno)", {}).right is None
