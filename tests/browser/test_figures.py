"""A figure is readable in its pane: it folds by itself, unfolds on a click, and fits on demand."""

import pytest
from playwright.sync_api import expect

from tests.browser.measuring import cut_off, smallest_type
from tests.browser.visitor import further

LONG = (
    "Ada thinks that every student who admires the critic that Bruno praises "
    "reads the poem that the teacher likes"
)
SHORT = "a student reviews every poem"


def folded_parts(visitor):
    return visitor.figure.get_by_role("button", name="Unfold")


def assert_whole_in_its_pane(visitor):
    pane = visitor.page.get_by_role("group", name="Figure")
    assert pane.evaluate("pane => pane.scrollWidth - pane.clientWidth") <= 0
    assert cut_off(visitor.figure.locator("text"), pane) == []


@pytest.mark.parametrize(
    ("grammar", "sentence"),
    [
        ("towers", LONG),
        further(
            "lf", "every relative of a senator thinks that a student who sings admires most poems"
        ),
        further("ptq", "every man such that he loves a woman seeks a fish and John finds a pen"),
    ],
)
def test_a_long_sentence_is_folded_until_it_is_readable(visitor, grammar, sentence):
    visitor.open(grammar=grammar, sentence=sentence, meanings="on")
    expect(folded_parts(visitor).first).to_be_visible()
    assert_whole_in_its_pane(visitor)
    # Rule names are the smallest, at four fifths of 15 px.
    assert smallest_type(visitor.figure.locator("text")) >= 11.9

    part = visitor.page.locator(f"#{folded_parts(visitor).first.get_attribute('id')}")
    visitor.press("Unfold all")
    expect(folded_parts(visitor)).to_have_count(0)
    visitor.press("Fit")
    assert_whole_in_its_pane(visitor)
    assert visitor.figure.bounding_box()["height"] <= visitor.page.viewport_size["height"]
    visitor.press("Fold to fit")
    expect(part).to_have_class("step folded")
    part.click()
    expect(part).to_have_class("step")


def test_a_figure_folds_when_its_window_narrows_but_exports_whole(visitor):
    visitor.open(grammar="towers", sentence=SHORT, meanings="on")
    expect(folded_parts(visitor)).to_have_count(0)
    wide = visitor.saved("Export", "SVG")
    visitor.page.set_viewport_size({"width": 360, "height": 740})
    expect(folded_parts(visitor).first).to_be_visible()
    expect(visitor.figure).to_contain_text("every poem")
    assert_whole_in_its_pane(visitor)
    assert visitor.violations() == []
    assert visitor.saved("Export", "SVG") == wide


@pytest.mark.parametrize("grammar", ["towers", "lf", further("autolexical"), further("ptq")])
def test_a_phone_shows_the_last_words_of_the_figure(visitor, grammar):
    visitor.page.set_viewport_size({"width": 360, "height": 740})
    visitor.open(grammar=grammar, sentence=SHORT, meanings="off")
    expect(visitor.figure).to_contain_text("poem")
    assert_whole_in_its_pane(visitor)
    assert smallest_type(visitor.figure.locator("text")) >= 10
