"""Pointing at a symbol or a category says what it is."""

import pytest
from playwright.sync_api import expect

SENTENCE = {"grammar": "towers-paper", "sentence": "someone loves everyone"}


def middle(visitor, place, term):
    symbol = visitor.page.locator(place).locator(f"xpath=.//*[@data-term='{term}']").first
    symbol.evaluate("symbol => symbol.scrollIntoView({ block: 'nearest', inline: 'nearest' })")
    visitor.page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
    box = symbol.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@pytest.fixture
def tooltip(visitor):
    visitor.open(**SENTENCE)
    visitor.settle()
    yield visitor.page.get_by_role("tooltip")
    visitor.page.mouse.move(0, 0)


def test_the_list_and_the_figure_have_tooltips_that_escape_dismisses(visitor, tooltip):
    mouse = visitor.page.mouse
    for place, term, said in (
        ("#readings", ">", "Takes scope over"),
        ("#readings", "∀", "For every"),
        ("#figure", "(S\\NP)/NP", "Takes a noun phrase (NP) on its right"),
        ("#figure", "⊸", "And then"),
        ("#figure", "│", "right of this bar"),
        ("#figure", "↑L", "Lift Left"),
    ):
        mouse.move(*middle(visitor, place, term))
        expect(tooltip).to_contain_text(said)
    assert visitor.violations() == []
    visitor.page.keyboard.press("Escape")
    expect(tooltip).to_be_hidden()


def test_a_click_on_a_symbol_still_chooses_its_step(visitor, tooltip):
    visitor.page.mouse.click(*middle(visitor, "#figure", "S\\NP"))
    expect(visitor.page.locator("#caption [data-note]:visible")).to_contain_text("loves everyone")


def test_a_tap_shows_a_tooltip_inside_a_narrow_window(visitor, tooltip):
    page = visitor.page
    page.set_viewport_size({"width": 360, "height": 640})
    visitor.settle()
    session = page.context.new_cdp_session(page)

    def tap(x, y):
        for kind, points in (("touchStart", [{"x": x, "y": y}]), ("touchEnd", [])):
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    tap(*middle(visitor, "#readings", "∃"))
    expect(tooltip).to_contain_text("There is")
    box = tooltip.bounding_box()
    assert 0 <= box["x"] <= 360 - box["width"]
    assert 0 <= box["y"] <= 640 - box["height"]
    tap(2, 300)
    expect(tooltip).to_be_hidden()


def test_the_key_gives_the_same_to_the_keyboard(visitor, tooltip):
    page = visitor.page
    key = page.get_by_role("dialog", name="Key to symbols")
    page.get_by_role("button", name="Key to symbols").press("Enter")
    for said in ("Lift Left", "A hole", "Takes scope over"):
        expect(key).to_contain_text(said)
    expect(key).not_to_contain_text("Necessarily")
    assert visitor.violations() == []
    page.keyboard.press("Escape")
    expect(key).to_be_hidden()
