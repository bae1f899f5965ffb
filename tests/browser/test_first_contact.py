"""The page as a new student meets it."""

import re
from datetime import date

import pytest
from playwright.sync_api import expect

from scopelab.grammar.edits import pack
from scopelab.grammar.files import bundled_names

MANY = "most guides sell every tourist a map for few coins"
OWN = "theory towers\ntitle Wugs\nwug := NP\nglorps := S\\NP\nexample wug glorps => 1\n"


def is_inside(inner, outer):
    return all(
        outer[start] - 1 <= inner[start] <= outer[start] + outer[size] - inner[size] + 1
        for start, size in (("x", "width"), ("y", "height"))
    )


def test_the_first_screen_has_plain_english_a_tower_and_a_picture(visitor):
    page, window = visitor.page, {"x": 0, "y": 0, "width": 1366, "height": 768}
    page.set_viewport_size({"width": 1366, "height": 768})
    visitor.open()
    visitor.settle()
    page.evaluate("scrollTo(0, 0)")
    picture = page.get_by_role("img", name="Here reading 2 is true and 1 is false")
    for part in (
        visitor.readings.get_by_text("There is one particular student"),
        visitor.readings.get_by_text("For every poem"),
        visitor.figure.locator("g").last,
        picture,
    ):
        assert is_inside(part.bounding_box(), window)
    expect(visitor.figure).not_to_contain_text(re.compile("[λ⊸]"))
    visitor.press("More on how they differ")
    expect(page.get_by_role("heading", name="2 is true and 1 is false")).to_be_in_viewport()


def test_meanings_are_remembered_and_a_link_says_whether_it_has_them(visitor):
    page, meanings = visitor.page, visitor.page.get_by_role("checkbox", name="Meanings")
    visitor.open(sentence="someone sings")
    expect(visitor.figure).to_contain_text("⊸")
    visitor.open()
    visitor.press("Copy link")
    expect(visitor.status).to_have_text("Link copied.")
    assert "&meanings=off" in page.evaluate("navigator.clipboard.readText()")
    meanings.check()
    visitor.open(grammar="towers-paper")
    expect(visitor.figure).to_contain_text("⊸")
    visitor.open(sentence="someone sings", meanings="off")
    expect(meanings).not_to_be_checked()


def test_the_picker_groups_its_grammars_and_says_what_each_is_for(visitor):
    visitor.open(grammar="ptq")
    options = visitor.grammar.locator("optgroup[label] > option:enabled")
    described = options.evaluate_all("all => all.filter(o => o.title).map(o => o.value)")
    assert sorted(described) == sorted(bundled_names())
    expect(visitor.page.locator("#about")).to_contain_text("Montague")


def test_chips_are_grouped_by_topic_and_fold_again(visitor):
    page = visitor.page
    visitor.open()
    pronouns = page.get_by_role("group", name="Pronouns")
    unfolder = page.get_by_role("button", name=re.compile(r"All \d+ examples"))
    for _ in range(2):
        expect(pronouns).to_be_hidden()
        unfolder.click()
        expect(pronouns).to_be_visible()
        unfolder.click()
    unfolder.click()
    assert visitor.violations() == []
    pronouns.get_by_role("button", name="crossover").click()
    visitor.wait()
    expect(page.get_by_role("group", name="Islands")).to_be_hidden()
    visitor.ask("Ada sings")
    visitor.wait()
    expect(pronouns).to_be_visible()


def test_slow_typing_keeps_the_last_result_and_completes_the_word(visitor):
    page, summary = visitor.page, visitor.page.locator("#summary")
    visitor.open()
    visitor.settle()
    place = visitor.readings.first.bounding_box()
    # Only the long pause is held up, so that a slow machine cannot end it too soon.
    page.evaluate(
        """() => {
            const usual = (globalThis.usual = setTimeout);
            globalThis.setTimeout = (run, wait) =>
                wait < 2000 ? usual(run, wait) : void (globalThis.pause = run);
        }"""
    )
    try:
        for text in ("", "Every stud"):
            visitor.sentence.fill(text)
            expect(page.locator("#completions button")).to_have_count(5 if text else 0)
            expect(visitor.status).to_have_text("Waiting for the rest…")
            expect(summary).to_contain_text("2 readings")
            assert visitor.readings.first.bounding_box() == place
        assert visitor.violations() == []
        visitor.sentence.press("Tab")
        expect(visitor.sentence).to_have_value("Every student ")
        page.keyboard.type("sings")
        expect(summary).to_contain_text("1 reading")
        page.keyboard.type(" the")
        expect(visitor.status).to_have_text("Waiting for the rest…")
        page.evaluate("pause()")
        expect(summary).to_contain_text("No parse")
        assert summary.bounding_box()["y"] + summary.bounding_box()["height"] == place["y"]
        visitor.ask("Ada sing")
        expect(page.get_by_text("must agree in number")).to_be_visible()
        visitor.sentence.press("Tab")
        expect(visitor.sentence).not_to_be_focused()
        visitor.ask("")
        expect(page.locator("#problem")).to_contain_text("Type a sentence")
        expect(summary).to_have_text("Readings")
    finally:
        page.evaluate("() => { globalThis.setTimeout = usual }")


def test_an_examples_switches_do_not_outlive_it_and_ones_own_do(visitor):
    visitor.open(grammar="dates")
    expect(visitor.readings.first).to_contain_text("2008")
    visitor.ask("this year")
    expect(visitor.readings.first).to_contain_text(str(date.today().year))
    visitor.page.get_by_text("Switches").click()
    visitor.page.get_by_label("now").fill("1999-12-31")
    visitor.page.get_by_label("now").press("Enter")
    visitor.page.keyboard.press("Escape")
    visitor.press("times of day")
    expect(visitor.readings.first).to_contain_text("2008-08-13")
    visitor.ask("tomorrow")
    expect(visitor.readings.first).to_contain_text("2000-01-01")


def test_ones_own_grammar_stays_in_the_picker(visitor):
    visitor.open(grammar="own", edit=pack("", OWN))
    visitor.grammar.select_option("ptq")
    expect(visitor.sentence).to_have_value("every man loves a woman")
    visitor.grammar.select_option(label="Wugs")
    expect(visitor.readings).to_have_text([re.compile(r"glorps\(wug\)")])


def test_a_grammar_pasted_over_another_is_ones_own_and_brings_its_example(visitor):
    visitor.open(grammar="towers-paper", tab="grammar")
    expect(visitor.source).to_have_attribute("contenteditable", "true")
    visitor.source.press("Control+a")
    visitor.page.keyboard.insert_text(OWN)
    expect(visitor.sentence).to_have_value("wug glorps")
    expect(visitor.grammar).to_have_value("own")
    visitor.grammar.select_option("towers-paper")
    expect(visitor.sentence).to_have_value("someone loves everyone")
    visitor.grammar.select_option("own")
    expect(visitor.source).to_contain_text("glorps")


def test_a_grammar_of_values_has_no_tabs_for_formulas(visitor):
    visitor.open(grammar="numbers", tab="situation")
    tabs = visitor.page.get_by_role("tablist", name="Sections").get_by_role("tab")
    expect(tabs).to_have_text(["Readings", "Grammar", "Train"])
    expect(visitor.readings.first).to_be_visible()


def test_a_long_list_fills_its_column_scrolls_to_its_choice_and_can_be_narrowed(visitor):
    page = visitor.page
    visitor.open(sentence=MANY, reading=17)
    visitor.settle()
    chosen = visitor.readings.locator("[aria-current=true]")
    assert is_inside(chosen.bounding_box(), page.locator("#readings").bounding_box())
    bottoms = [
        page.locator(name).evaluate("one => one.getBoundingClientRect().bottom")
        for name in ("#footer", "#chosen")
    ]
    assert bottoms[0] == pytest.approx(bottoms[1], abs=2)
    # Of the 4! orders, half have one phrase over another, and a sixth have three in a given order.
    for row, upper, lower, count in ((0, "a map", "most guides", 12), (1, "few coins", "a map", 4)):
        page.get_by_label("Phrase with wider scope").nth(row).select_option(label=upper)
        visitor.wait()
        page.get_by_label("Phrase with narrower scope").nth(row).select_option(label=lower)
        expect(visitor.readings).to_have_count(count)
        expect(chosen).to_contain_text(re.compile(f"{upper} >.* {lower}"))
    visitor.press("Show all")
    expect(visitor.readings).to_have_count(24)


def test_on_a_phone_the_figure_comes_before_the_sliders(visitor):
    visitor.page.set_viewport_size({"width": 360, "height": 740})
    visitor.open(grammar="autolexical")
    slider = visitor.page.get_by_role("slider").first
    assert visitor.figure.bounding_box()["y"] < slider.bounding_box()["y"]
