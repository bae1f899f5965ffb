"""The Exercises tab, with a dictionary in place of the browser's storage."""

import csv
import json
import re
from fractions import Fraction
from urllib.parse import parse_qsl

import pytest

from scopelab.base.text import Run
from scopelab.cli import main
from scopelab.exercises.contract import ANSWER, ExerciseSet, Feedback, Field, Item, Setting
from scopelab.views.gallery import Gallery
from scopelab.views.marking import Marker
from scopelab.views.opening import opening_slots
from scopelab.views.progress import Progress, blank_records
from scopelab.views.request import Request
from scopelab.views.session import Session
from scopelab.views.workbook import Workbook
from tests.views.sets import CALCULATOR, WEEK
from tests.views.test_session import Page

ODD = '"><img src=x><script>'


class Echo(Item):
    """The answer is the word that is asked for."""

    kind = "echo"

    def __init__(self, word, **setting):
        self.word, self.setting, self.judged = word, Setting(**setting), 0

    def question(self):
        return (Run(self.word),)

    def solution(self):
        return self.word

    def fields(self, work):
        return [Field(ANSWER, self.word)]

    def judge(self, answer, work):
        self.judged += 1
        if answer == self.word:
            return Feedback(True)
        if self.word.startswith(answer):
            return Feedback(False, "Go on.", is_on_the_way=True)
        return Feedback(None if answer == "?" else False, answer, (Run(answer),), (1, 3))


def echoes(*words, title="Echoes", **setting):
    return ExerciseSet(title, tuple([Echo(word, **setting) for word in words]))


class Student:
    def __init__(self, exercises, stored=None):
        self.workbook, self.stored = Workbook(exercises), {} if stored is None else stored

    def types(self, number, text, **fields):
        blank = blank_records(self.workbook.exercises)[number - 1]
        self.stored[blank.name] = blank._replace(work={ANSWER: text}, **fields).as_json()

    def sees(self, **request):
        progress, answer = Progress(self.stored), {"slots": {}, "state": {}}
        for slots in self.workbook.answer(Request(**request), progress, Gallery(), answer):
            answer["slots"] |= slots
        self.stored |= progress.changes
        return answer | answer["slots"]

    def states(self):
        return re.findall(r'data-verdict="(\w+)"', self.sees()["contents"])

    def opens(self, answers, **more):
        data = json.dumps({"format": 1, "student": "Ada", "answers": answers, **more}).encode()
        return self.sees(upload_is="handin", upload=data, upload_name="ada.json")["receipt"]


def test_the_contents_give_each_state_and_only_right_answers_earn_points():
    student = Student(echoes("cat", "dog", "emu", "fox", "gnu", points=Fraction(3, 2)))
    for number, text in enumerate(["cat", "do", "ape", "?"], 1):
        student.types(number, text)
    assert student.states() == ["right", "begun", "wrong", "open", "new"]
    assert Page(student.sees()["points"]).text == "1.5 of 7.5 points"
    assert [student.sees(item=item)["state"]["item"] for item in (0, 2, 99)] == [5, 2, 5]


def test_the_faulty_place_is_marked_on_its_own_line():
    student = Student(echoes("cat"))
    student.types(1, "\nabc\nlater")
    assert '<p class="faulty"><mark>ab</mark>c</p>' in student.sees()["new-fields"]


def test_hints_come_one_at_a_time_and_the_answer_only_if_the_teacher_allows_it():
    for is_allowed in (True, False):
        student = Student(echoes("cat", hints=("It purrs.", "It mews."), shows_answer=is_allowed))
        assert student.sees()["helps"] == ""
        assert ("Show answer" in student.sees()["turns"]) == is_allowed
        student.types(1, "", hints=1, shows_answer=True)
        solution = "An answer. cat" if is_allowed else ""
        assert Page(student.sees()["helps"]).text == f"Hint 1. It purrs.{solution}"


def test_an_answer_is_not_judged_again_until_it_changes():
    exercises = echoes("cat", "dog")
    student = Student(exercises)
    student.types(1, "cat")
    for _ in range(3):
        student.sees(item=2)
    assert exercises.items[0].judged == 1


@pytest.mark.parametrize(
    ("corrected", "states"),
    [
        (["emu", "cat", "dog"], ["new", "right", "wrong"]),
        (["dog", "cat"], ["wrong", "right"]),
        (["dog"], ["wrong"]),
        (["cat", "dig"], ["right", "right"]),
        (["cot", "dog"], ["wrong", "wrong"]),
    ],
)
def test_work_outlives_a_correction_of_the_set_and_is_judged_again(corrected, states):
    before = Student(echoes("cat", "dog"))
    before.types(1, "cat")
    before.types(2, "dig")
    after = Student(echoes(*corrected), before.stored)
    assert after.states() == states
    assert ("has changed" in after.sees(item=1)["question"]) == (corrected[0] == "cot")
    assert before.states() == ["right", "wrong"]


def test_two_items_that_ask_the_same_have_their_own_work():
    student = Student(echoes("cat", "cat"))
    student.types(2, "cat")
    assert student.states() == ["new", "right"]


def test_starting_afresh_leaves_other_sets_alone():
    stored = {}
    students = [
        Student(exercises, stored)
        for exercises in (echoes("cat"), echoes("cat", title="Other"), echoes("dog", "emu"))
    ]
    for student in students:
        student.types(1, "?")
    students[0].sees(starts_afresh=True)
    assert [student.states()[0] for student in students] == ["new", "open", "open"]


@pytest.mark.parametrize(
    "text", ["{", "[]", '{"format": 2, "work": {"answer": "cat"}}', '{"format": 1, "work": 3}']
)
def test_a_damaged_record_is_passed_over_and_left_as_it_is(text):
    student = Student(echoes("cat"))
    [blank] = blank_records(student.workbook.exercises)
    student.stored[blank.name] = text
    assert (student.states(), student.stored) == (["new"], {blank.name: text})


def test_a_hand_in_takes_the_work_to_another_computer():
    home, library = Student(echoes("cat", "dog")), Student(echoes("cat", "dog"))
    home.types(2, "dog")
    home.stored["student"] = '{"format": 1, "name": "../Zoë Ng"}'
    answer = home.sees(export="handin")
    assert answer["file_name"] == "Echoes-Zoë-Ng.json"
    library.sees(upload_is="handin", upload=answer["file"].encode())
    assert (library.states(), Progress(library.stored).student()) == (["new", "right"], "../Zoë Ng")


def test_work_that_is_here_gives_way_only_to_a_right_answer():
    student = Student(echoes("cat", "dog", "emu"))
    for number, text in enumerate(["cat", "d", "e"], 1):
        student.types(number, text)
    assert "other answers to 1 and 3" in student.opens({"1": "x", "2": "dog", "3": "x"})
    assert student.states() == ["right", "right", "begun"]


def test_an_answer_from_a_file_gets_the_line_ends_that_a_box_has():
    student = Student(echoes("a\nb\nc"))
    student.opens({"1": "a\r\nb\rc"})
    assert student.states() == ["right"]


def test_a_hand_in_for_another_set_is_refused():
    student = Student(echoes("cat"))
    assert "another set, “Week 9”" in student.opens({"1": "cat"}, set="Week 9")
    assert student.stored == {}


def handin(student, **answers):
    written = {key.removeprefix("_"): text for key, text in answers.items()}
    return json.dumps({"format": 1, "student": student, "answers": written}).encode()


def test_bad_files_are_named_and_the_rest_are_judged_an_item_at_a_time():
    exercises = echoes("cat", "dog")
    files = [
        ("a.json", handin("Ada", _1="cat", _2="dog")),
        ("b.json", handin("Bruno", _1="cat")[:-5]),
        ("c.json", None),
        ("d.json", handin("Dev", _1="cat", _2="?")),
    ]
    marker = Marker(exercises)
    next(marker.judging(files))
    assert [item.judged for item in exercises.items] == [1, 0]
    assert marker.csv(files) is None
    assert "file 1 of 4" in marker.slots(files)["marked-so-far"]
    *_, slots = marker.judging(files)
    assert "Judged 2 hand-ins. 2 files could not be read." in slots["marked-so-far"]
    text = Page(slots["marks"]).text
    assert re.search("Ada.*2 of 2✓✓Dev.*1 of 2✓[?].*b.json.*cut short.*c.json.*not be read", text)
    rows = list(csv.reader(marker.csv(files).splitlines()))[1:]
    assert [row[:2] for row in rows] == [["Ada", "2"], ["", ""], ["", ""], ["Dev", "1"]]


def test_what_teacher_and_student_write_stays_text():
    setting = {"group": ODD, "directions": (Run(ODD),), "hints": (ODD,), "shows_answer": True}
    exercises = echoes(ODD, title=ODD, **setting)._replace(legend=(ODD,))
    student, files = Student(exercises), [(ODD, handin(ODD, _1=ODD)), (ODD, b"")]
    student.types(1, "x" + ODD, hints=1, shows_answer=True)
    *_, marks = Marker(exercises).judging(files)
    for html in [*student.sees()["slots"].values(), *marks.values(), student.opens({}, set=ODD)]:
        assert not {"img", "script"} & set(Page(html).tags)


@pytest.fixture(scope="module")
def session():
    return Session({"week": WEEK, "pets": CALCULATOR})


@pytest.mark.parametrize(
    ("request_", "tab"),
    [
        ({"grammar": "week"}, "exercises"),
        ({"grammar": "pets"}, "exercises"),
        ({"grammar": "week", "sentence": "Ada sings"}, "readings"),
        ({"grammar": "week", "sentence": "Ada sings", "is_picked": True}, "exercises"),
        ({"grammar": "week", "tab": "grammar", "is_picked": True}, "grammar"),
        ({"grammar": "lambek", "tab": "exercises"}, "readings"),
        ({"tab": "grammar", "upload_is": "grammar", "upload": CALCULATOR.encode()}, "exercises"),
    ],
)
def test_a_set_opens_on_its_exercises_unless_something_else_is_asked_for(session, request_, tab):
    assert session.answer(Request(**request_))["state"]["tab"] == tab


def test_a_set_with_errors_leads_to_them(session):
    answer = session.answer(Request(grammar="own", typed=WEEK + "points many", tab="exercises"))
    assert "has_item" not in answer
    assert "Show its faults" in answer["slots"]["no-workbook"]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_link_carries_a_calculator_file_whatever_its_line_ends(session, end, tmp_path, capsys):
    (tmp_path / "pets.txt").write_bytes(CALCULATOR.replace("\n", end).encode())
    assert main(["link", str(tmp_path / "pets.txt"), "--item", "3"]) == 0
    link = dict(parse_qsl(capsys.readouterr().out.strip().partition("#")[2]))
    assert (link["tab"], link["item"], "sentence" in link) == ("exercises", "3", False)
    by_link = session.answer(Request(link["grammar"], link["edit"], item=3))["slots"]
    on_site = session.answer(Request("pets", item=3))["slots"]
    assert "Kim feeds Rex" in by_link["question"]
    assert by_link["new-fields"] == on_site["new-fields"]  # and so they share their progress


def test_a_link_takes_its_sentence_after_an_option_and_only_an_item_that_exists(capsys):
    assert main(["link", "lambek", "--reading", "1", "Ada sings"]) == 0
    assert "sentence=Ada+sings" in capsys.readouterr().out
    assert main(["link", "lambek", "--item", "1"]) == 2
    assert main(["link", "course", "--item", "999"]) == 2


def test_a_site_that_starts_with_a_set_shows_no_readings_while_it_loads():
    slots = opening_slots({"pets": CALCULATOR})
    assert slots["mode"] == "opens-on-exercises"
    assert "Loading" in slots["no-workbook"]


def test_readings_that_were_found_are_kept_for_each_sentence(session):
    stored = {}

    def score(sentence, **request):
        asked = Request("lambek", sentence=sentence, tab="quiz", records=stored, **request)
        answer = session.answer(asked)
        stored.update(answer["changes"])
        return re.search(r"Found (\d) of", answer["slots"]["score"])[1]

    both = "every student reviews a poem"
    assert score(both, answer="∀x[student(x) → ∃y[poem(y) ∧ review(x, y)]]") == "1"
    assert score("Ada sings") == "0"
    assert score(both, answer="∃y[poem(y) ∧ ∀x[student(x) → review(x, y)]]") == "2"
    assert score(both, starts_afresh=True) == "0"


def test_one_intensional_reading_found_is_not_all_of_them():
    session, stored = Session(), {}
    for answer in ("want(ada, ∃x[poem(x) ∧ read(ada, x)])", ""):
        text = "Ada wants to read a poem"
        reply = session.answer(
            Request("lf", sentence=text, tab="quiz", records=stored, answer=answer)
        )
        stored.update(reply["changes"])
        assert "Found 1 of 2" in reply["slots"]["score"]
