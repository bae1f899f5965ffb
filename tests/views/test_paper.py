"""What the worker does for handouts and exports."""

import re

import pytest

from scopelab.theories.sepia.scheme.layout import in_lines
from scopelab.views.exports import file_name
from scopelab.views.session import Request, Session
from tests.views.test_session import Page

SET = """scopelab 1
theory lf
include lf
exercise reduce: (λx. sing(x))(ada)
  answers shown
exercise reduce: (λx. swim(x))(bruno)
"""


def test_the_page_does_not_print_an_answer_that_the_teacher_has_hidden():
    session = Session({"set": SET})
    answer = session.answer(Request(grammar="set", handout="of=exercises&answers=on"))
    slots = answer["slots"]
    while answer["more"]:
        answer = session.answer(Request(more=True))
        slots |= answer["slots"]
    assert "sing(ada)" in Page(slots["entry-0"]).text
    assert "swim(bruno)" not in Page(slots["entry-1"]).text
    assert "hidden" in slots["entry-1"]


def test_a_lesson_is_left_as_work_and_is_not_saved_until_it_is_whole():
    request = Request(handout="of=examples&answers=on", export="latex", subject="handout")
    answer = Session().answer(request)
    assert answer["more"]
    assert "file" not in answer
    assert answer["slots"]["handout-actions"].count("disabled") == 2


def test_unlike_sentences_have_unlike_names_that_any_system_allows():
    long = "every student reads a poem and " * 9
    sentences = [
        *("[a [b c]]", "[[a b] c]", "a b c", "a, b c", long + "sings", long + "swims"),
        *("CON", "../..\\x", 'a<>:"|?*\0', "", "?", "学生" * 200, "किताब", "कताब"),
    ]
    names = [file_name(sentence, ["reading 1", "scope"], "svg") for sentence in sentences]
    assert len(set(names)) == len(names)
    for name in names:
        assert len(name.encode()) < 130
        assert not re.search(r'[<>:"/\\|?*\s\0]|^[-.]|^con\.', name)


@pytest.mark.parametrize(
    "text", ['(f "a ) b" ((g x) (h y)) (k z))', "((λ (x) (+ x 1)) 2)", "(f (g (h x) …", "x"]
)
def test_scheme_is_broken_only_between_its_parts(text):
    for width in range(1, 30):
        lines = in_lines(text, width)
        assert " ".join(line.strip() for line in lines) == text
        assert all(line.count('"') % 2 == 0 for line in lines)
