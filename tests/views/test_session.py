from html.parser import HTMLParser

import pytest

from scopelab.views.session import Request, Session


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def ask():
    session = Session()
    return lambda **request: session.answer(Request(**request))


def test_the_first_example_is_shown_when_nothing_is_asked(ask):
    answer = ask()
    assert answer["state"]["sentence"] == "a student reviews every poem"
    assert Page(answer["slots"]["readings"]).tags.count("li") == 2


def test_a_phrase_has_one_colour_in_sentence_formula_and_figures(ask):
    for view in ("derivation", "scope"):
        slots = ask(reading=2, view=view)["slots"]
        for slot in ("marked", "readings", "figure"):
            coloured = slots[slot].split('data-phrase="1"')[1:]
            assert any(Page("<x" + part).text.strip().startswith("every") for part in coloured)


def test_every_step_has_an_explanation(ask):
    slots = ask()["slots"]
    assert slots["figure"].count("data-step=") == slots["caption"].count("data-note=") == 6
    assert "Combine: the two top levels" in slots["caption"]


def test_an_unknown_word_is_marked_with_a_correction_on_offer(ask):
    problem = ask(sentence="every studnet sings", switches={"guess": "off"})["slots"]["problem"]
    assert "<mark>studnet</mark>" in problem
    assert 'data-sentence="every student sings"' in problem


def test_a_link_cannot_open_a_file_and_its_faults_are_told(ask):
    answer = ask(grammar="grammars/towers-paper.grammar", switches={"colour": "red"}, reading=99)
    assert answer["state"] | {"sentence": ""} == {
        "grammar": "towers",
        "edit": "",
        "sentence": "",
        "switches": {},
        "reading": 2,
        "derivation": 1,
        "view": "derivation",
        "tab": "readings",
        "example": 0,
        "is_borrowed": True,
    }
    assert "unknown grammar" in answer["slots"]["notice"]
    assert "unknown switch" in answer["slots"]["notice"]


def test_whatever_a_link_says_stays_text(ask):
    odd = '"><img src=x><script>'
    answer = ask(grammar=odd, sentence=f"studnet {odd}", switches={odd: odd}, tab="grammar")
    for html in answer["slots"].values():
        assert not {"img", "script"} & set(Page(html).tags)
    assert odd in Page(answer["slots"]["problem"]).text
