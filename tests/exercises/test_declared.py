from functools import cache

import pytest

from scopelab.base.errors import GrammarError
from scopelab.base.text import Run, plain
from scopelab.cli import main
from scopelab.exercises.checking import check_exercise
from scopelab.exercises.declared import declared_set
from scopelab.grammar.edits import pack, unpack
from scopelab.grammar.files import bundled_text, open_grammar, whole_text
from scopelab.grammar.lessons import KINDS
from scopelab.library.loading import load_for_one_use, load_grammar, load_text
from scopelab.views.workshop import example_checks
from tests.exercises.small_sets import FIRST_LINE, WORDS, grammar_with, item

TYPE = "exercise type: λx. sing(x)\n"


@cache
def course():
    return load_for_one_use("course")


def places(faults):
    """The line, counted from the first after the words; the text at fault; and the message."""
    return [
        (
            fault.line - FIRST_LINE + 1,
            fault.source_line[fault.column - 1 :][: fault.length],
            fault.message,
        )
        for fault in faults
    ]


def test_the_course_has_every_kind_and_each_answer_is_the_one_that_was_derived():
    exercises = course().file.exercises
    assert {exercise.kind for exercise in exercises} == set(KINDS)
    assert all([exercise.hints and (exercise.expected or exercise.true) for exercise in exercises])
    faults = [fault for each in exercises for fault in check_exercise(course(), each).faults]
    assert list(map(str, faults)) == []


def test_the_nearest_setting_counts():
    text = f"points 3\n{TYPE}lesson A\n points 2\n{TYPE} points 0,5\n{TYPE}lesson B\n{TYPE}"
    items = declared_set(grammar_with(text)).items
    settings = [(each.setting.group, each.setting.points) for each in items]
    assert settings == [("", 3), ("A", 0.5), ("A", 2), ("B", 3)]


def test_prose_may_have_capitals_colons_open_brackets_and_several_lines():
    setting = item(
        "Lesson: One, two,\n Text: Say *no dog* (or\n       not, *Ada sing,\n       points aside.\n"
        "Exercise Type: λx. sing(x)\n Hint: sing, swim\n   Points 2\n note Go on:\n hint *So*"
    ).setting
    assert (setting.group, setting.points) == ("One, two,", 2)
    assert setting.hints == ("sing, swim", "“So”")
    assert plain(setting.directions) == "Say no dog (or not, *Ada sing, points aside."
    assert Run("no dog", italic=True) in setting.directions
    assert plain(setting.instructions) == "Go on:"


def test_a_note_goes_to_the_example_or_the_exercise_that_it_is_under():
    grammar = grammar_with(f"example Ada sings\n{TYPE} note first\nexample Ada sings\n note second")
    assert [example.note for example in grammar.file.examples] == ["", "second"]
    assert grammar.file.exercises[0].notes == ("first",)


@pytest.mark.parametrize("exercise", ["", TYPE])
def test_a_grammar_keeps_words_and_classes_that_are_spelt_like_the_new_keywords(exercise):
    words = "class text := NP\ntext: Cleo,\n  Dev\nexercise type := NP\npoints, hint at := NP\n"
    grammar = grammar_with(words + exercise)
    for name in ("Dev", "exercise type", "hint at"):
        assert grammar.parse(f"{name} sings", {}, 1).readings


def test_without_an_exercise_an_entry_may_go_on_after_any_word():
    grammar = grammar_with("hint at,\n lesson plan,\n answers := NP\n")
    assert declared_set(grammar) is None
    assert grammar.parse("hint at sings", {}, 1).readings


@pytest.mark.parametrize(
    ("text", "line", "part", "told"),
    [
        ("exercise typ: ada", 1, "typ", "expected type"),
        ("exercise type ada", 1, "exercise", "such as “exercise type:"),
        (TYPE + "exercise ada", 2, "ada", "a kind and a colon"),
        ("exercise type:", 1, "exercise type:", "after the colon"),
        (TYPE + " points many", 2, "many", "number of points"),
        (TYPE + " answers yes", 2, "yes", "“answers shown” or “answers hidden”"),
        (TYPE + " hnit x", 2, "hnit", "“hint”"),
        (TYPE + " set island=off", 2, "island=off", "unknown switch"),
        (TYPE + " true sing(ada)", 2, "true sing(ada)", "under “exercise situation”"),
        (TYPE + "lesson Last", 2, "lesson Last", "no exercise"),
        ("exercise readings: Ada sings => two", 1, "two", "number of readings"),
        ("exercise follows: Ada sings. Therefore Ada sings. => folows", 1, "folows", "follows"),
        ("exercise situation: Ada sings\n true 1", 2, "1", "both"),
    ],
)
def test_a_fault_of_form_stops_the_grammar_at_its_place(text, line, part, told):
    with pytest.raises(GrammarError) as caught:
        grammar_with(text)
    [(*place, message)] = places(caught.value.diagnostics)
    assert place == [line, part]
    assert told in message


@pytest.mark.parametrize(
    ("text", "line", "part", "told"),
    [
        ("exercise type: λx. sing(x) => <e,e>", 1, "<e,e>", "found ⟨e,t⟩"),
        ("exercise reduce: (λx. sing(x))(ada) => sing(bruno)", 1, "sing(bruno)", "found sing(ada)"),
        ("exercise reduce: λx. sing(x) ∧ ∧ ada", 1, "∧", ""),
        ("exercise readings: someone admires everyone => 1", 1, "1", "found 2"),
        ("exercise readings: sings Ada", 1, "sings Ada", "cannot be parsed"),
        ("exercise readings: Ada sings\n reading sing(bruno)", 2, "sing(bruno)", "no reading"),
        ("exercise readings: Ada sings\n grammar tower", 2, "tower", "towers"),
        ("exercise situation: Ada sings", 1, "Ada sings", "has 1 reading"),
        ("exercise situation: someone admires everyone\n true 1\n false 3", 3, "3", "2 readings"),
        ("exercise define: yodels", 1, "yodels", "no entry"),
        ("exercise compose: [Ada sings]", 1, "[Ada sings]", "grammar lf"),
        ("exercise compose: [Ada [sings]\n grammar lf", 1, "[", "never closed"),
        ("exercise compose: [Ada sings]\n grammar lf\n undefined sing", 3, "sing", "no word"),
        ("exercise compose: [Ada sings]\n grammar lf\n set repair=no", 3, "repair=no", "raising"),
    ],
)
def test_check_places_a_fault_of_substance(text, line, part, told):
    grammar = grammar_with(text)
    [(*place, message)] = places(check_exercise(grammar, grammar.file.exercises[0]).faults)
    assert place == [line, part]
    assert told in message


def test_a_faulty_exercise_says_so_and_is_left_to_the_teacher():
    faulty = item("exercise type: λx. (")
    assert "tell your teacher" in plain(faulty.question())
    assert faulty.judge("e", {}).right is None


def test_a_word_that_the_grammar_lacks_is_the_students_to_define():
    tree = item("exercise compose: [dog [who_1 [t_1 zorbs]]]\n grammar lf")
    work = {"node-1-1-1": "λx. zorb(x)", "node-1-1": "zorb(v1)", "node-1": "λx. zorb(x)"}
    assert "Define “zorbs”." in plain(tree.question())
    assert tree.check("node-1", work).right


def test_the_command_fails_for_an_exercise_and_warns_of_an_unmarked_mismatch(tmp_path, capsys):
    path = tmp_path / "set.grammar"
    path.write_text(WORDS + "exercise compose: [Ada Bruno]\n grammar lf\n", "utf-8")
    assert main(["check", str(path)]) == 0
    assert "“=> mismatch”" in capsys.readouterr().out
    path.write_text(WORDS + "exercise type: ada => t", "utf-8")
    assert main(["check", str(path)]) == 1
    assert "1 exercise, 1 failed" in capsys.readouterr().out


def test_the_pages_editor_checks_exercises_too():
    *_, slots = example_checks(grammar_with(f"{TYPE}exercise type: ada => t"))
    assert "1 of 2 exercises passes" in slots["checks"]
    assert f"Exercise 2, line {FIRST_LINE + 1}: expected t, found e" in slots["checks"]


def test_the_exercises_of_an_included_file_are_left_out(tmp_path):
    (tmp_path / "last.grammar").write_text(f"{WORDS}points 9\n{TYPE} hint a\n  b\n note c", "utf-8")
    path = tmp_path / "this.grammar"
    path.write_text("include last.grammar\nexercise type: ada\n", "utf-8")
    for grammar in (load_grammar(path), load_text(whole_text(open_grammar(path)), "whole")):
        [exercise] = grammar.file.exercises
        assert (exercise.subject.text, exercise.points, exercise.hints) == ("ada", "1", ())


def test_a_link_carries_an_edit_to_a_lesson():
    base = bundled_text("course")
    edited = base.replace("two sorts of meaning", "two kinds of meaning") + TYPE + "  hint Mine.\n"
    assert unpack(base, pack(base, edited)) == edited
    assert len(pack(base, edited)) < 600
    assert unpack("", pack("", edited)) == edited
