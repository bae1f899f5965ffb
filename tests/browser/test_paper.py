"""Handouts, the plain print, the names of exports, and signed weights."""

import re
from xml.etree import ElementTree

from playwright.sync_api import expect

AMBIGUOUS = "a student reviews every poem"
WIDE = "Ada thinks that Bruno admires every farmer who owns Fido"
BOXES = "figures => figures.map(figure => figure.getBoundingClientRect().toJSON())"
PAPER = {"width": 643, "height": 920}  # inside the margins of A4 and of Letter


def download(visitor, *buttons):
    with visitor.page.expect_download() as started:
        content = visitor.saved(*buttons)
    return started.value.suggested_filename, content.decode()


def printed(visitor):
    """The lines that would be printed. Each figure must fit on a page, and may not be cut."""
    page, screen = visitor.page, visitor.page.viewport_size
    page.set_viewport_size(PAPER)
    page.emulate_media(media="print")
    try:
        expect(page.get_by_role("button", name=re.compile("Handout|Print"))).to_have_count(0)
        for box in page.locator("svg").evaluate_all(BOXES):
            assert box["x"] >= 0
            assert box["x"] + box["width"] <= PAPER["width"] + 1
            assert box["height"] <= PAPER["height"]
        return [line for line in page.locator("body").inner_text().splitlines() if line]
    finally:
        page.emulate_media(media="screen")
        page.set_viewport_size(screen)


def test_a_plain_print_begins_with_the_sentence_on_every_tab(visitor):
    for sentence, tab in ((WIDE, "readings"), (AMBIGUOUS, "situation")):
        visitor.open(sentence=sentence, tab=tab)
        assert printed(visitor)[0] == sentence


def test_a_handout_of_a_sentence_with_no_reading_gives_the_reason(visitor):
    visitor.open(sentence="Ada the Bruno")
    visitor.press("Handout")
    expect(visitor.page.get_by_role("region", name="Preview")).to_contain_text("does not combine")
    assert printed(visitor)[:3] == ["Towers", "(1)", "Ada the Bruno"]
    visitor.press("Close")


def test_a_handout_has_the_chosen_readings_or_room_in_their_place(visitor):
    page, sheet = visitor.page, visitor.page.get_by_role("region", name="Preview")
    visitor.open(sentence=AMBIGUOUS)
    visitor.press("Handout")
    page.get_by_role("checkbox", name="Reading 1").uncheck()
    expect(sheet).to_contain_text("Shown here: reading 2")
    expect(sheet).not_to_contain_text("a student > every poem")
    expect(sheet.get_by_role("img", name="Derivation")).to_have_count(1)
    assert visitor.violations() == []
    lines = printed(visitor)
    assert lines.index(AMBIGUOUS) < lines.index("every poem > a student")
    name, latex = download(visitor, "Download LaTeX")
    assert name == "a-student-reviews-every-poem-handout.tex"
    assert re.findall(r"\\answer\{(\d)", latex) == ["2"]
    page.get_by_role("checkbox", name="With answers").uncheck()
    expect(sheet).to_contain_text(f"{AMBIGUOUS}Give each reading, if any.This theory")
    page.evaluate("() => { print = () => document.body.dataset.printed = 'yes' }")
    visitor.press("Print")
    expect(page.locator("body")).to_have_attribute("data-printed", "yes")
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Handout")).to_be_focused()
    expect(visitor.readings).to_have_count(2)


def test_a_long_lesson_can_be_narrowed_while_it_is_being_made(visitor):
    page, sheet = visitor.page, visitor.page.get_by_role("region", name="Preview")
    visitor.open(sentence=AMBIGUOUS)
    [worker] = page.workers
    visitor.press("Handout")
    page.get_by_role("radio", name="Whole lesson").check()
    expect(sheet.get_by_role("heading", name="Scope")).to_be_visible()
    expect(page.get_by_role("button", name="Print")).to_be_disabled()
    page.get_by_role("combobox", name="Topic").select_option("Islands")
    expect(sheet).to_contain_text("The same reset closes off the scope of a universal.")
    expect(page.get_by_role("button", name="Print")).to_be_enabled()
    expect(sheet.get_by_role("heading")).to_have_text(["Towers", "Islands"])
    assert printed(visitor)[:2] == ["Towers", "Islands"]
    assert page.workers == [worker]
    visitor.press("Close")


def test_an_export_is_the_open_view_under_the_name_of_its_sentence(visitor):
    visitor.open(sentence="Ada doesn't sing", view="steps")
    steps = visitor.page.get_by_role("list", name="Steps").locator("> li").count()
    name, svg = download(visitor, "Export", "SVG")
    assert name == "ada-doesnt-sing-towers-reading-1-steps.svg"
    texts = [
        "".join(text.itertext()) for text in ElementTree.fromstring(svg).iterfind(".//{*}text")
    ]
    assert [text for text in texts if re.fullmatch(r"\d+\.", text)] == [
        f"{number + 1}." for number in range(steps)
    ]
    assert download(visitor, "Export", "LaTeX")[1].count(r"\item") == steps > 1


def test_a_negative_weight_has_its_bar_on_the_other_side(visitor):
    page = visitor.page
    visitor.open(grammar="dates", tab="train")
    page.get_by_role("textbox", name="Examples").fill("text,value\n3/4/2009,2009-04-03\n")
    visitor.press("Start training")
    visitor.settle()  # the result of an earlier training stays until then
    expect(page.get_by_text("Download the grammar")).to_be_visible()
    rows = page.get_by_role("table", name="Heaviest features").locator("tbody tr")
    sides = rows.evaluate_all(
        """rows => rows.map(row => {
            const [bar, zero] = [...row.querySelectorAll("path")].map(path => path.getBBox());
            return [row.cells[1].textContent.startsWith("−"), bar.x + bar.width / 2 < zero.x];
        })"""
    )
    assert set(map(tuple, sides)) == {(True, True), (False, False)}


def test_the_scheme_of_a_phrase_has_the_room_of_its_words(visitor):
    visitor.open(grammar="arithmetic", sentence="18 is twice the sum of its digits", view="steps")
    step = visitor.page.get_by_role("img", name="“the” + “sum”")
    expect(step.locator("text").last).to_have_text("(λ (x) (lift (λ (set) (apply + set)) x))")
