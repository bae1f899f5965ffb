"""The manual, as a reader comes to it from the page."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.hosts import HABITS, hosting
from tests.browser.visitor import DIST, further, serving, violations_in

DOCS = Path(__file__).parents[2] / "docs"


def follow(page, name):
    """The tab that a link opens."""
    with page.context.expect_page() as opened:
        page.get_by_role("link", name=name, exact=True).click()
    return opened.value


def go_to_chapter(manual, title):
    manual.get_by_role("navigation").get_by_role("link", name=title, exact=True).click()
    expect(manual.get_by_role("heading", level=1)).to_have_text(title)


def assert_shows(manual, heading):
    expect(manual.get_by_role("heading", name=heading, exact=True)).to_be_in_viewport()
    assert "Scopelab Serif" in manual.locator("main").evaluate("it => getComputedStyle(it).font")


def test_the_manual_opens_beside_the_page_and_leaves_its_work_alone(visitor):
    visitor.open(grammar="towers")
    visitor.ask("Ada admires himself")
    with follow(visitor.page, "What “ruled out” means") as manual:
        assert_shows(manual, "Ruled out")
    with follow(visitor.page, "Manual") as manual:
        go_to_chapter(manual, "PTQ")
        expect(manual.get_by_role("img", name="every man loves a woman")).to_be_in_viewport()
        example = manual.get_by_role("link", name="Open this example").first.evaluate(
            "it => it.href"
        )
    expect(visitor.sentence).to_have_value("Ada admires himself")

    visitor.page.goto(example.replace("index.html", ""))
    expect(visitor.readings.locator("[aria-current]")).to_contain_text("a woman > every man")
    with follow(visitor.page, "How to read this") as manual:
        assert_shows(manual, "Reading an analysis tree")
    visitor.press("Situation", "tab")
    visitor.wait()
    with follow(visitor.page, "About this tab") as manual:
        assert_shows(manual, "Situations")


def test_a_notice_has_its_link_only_while_it_is_there(visitor):
    link = visitor.page.get_by_role("link", name="About this message")
    visitor.open(grammar="no-such-grammar")
    expect(link).to_be_visible()
    visitor.open(grammar="towers")
    expect(link).to_be_hidden()


def test_each_stage_of_the_tutorial_works_when_it_is_pasted_over_the_last(visitor):
    stages = re.findall(r"```grammar\n(.*?)```", (DOCS / "tutorial.md").read_text("utf-8"), re.S)
    assert len(stages) == 6
    visitor.open(grammar="towers", tab="grammar")
    expect(visitor.source).to_have_attribute("contenteditable", "true")
    for stage in stages:
        examples = re.findall(r"^example (.*) =>", stage, re.M)
        visitor.source.press("ControlOrMeta+a")
        visitor.page.keyboard.insert_text(stage)
        checks = visitor.page.get_by_role("list", name="Examples").get_by_role("listitem")
        expect(checks).to_have_text([re.compile(f"passes.*{text}") for text in examples])
        expect(visitor.page.locator("#result h3")).to_have_text(re.compile(r"^[12] reading"))
        expect(visitor.page.locator("#faults")).to_be_empty()


def test_a_grammar_in_the_manual_opens_in_the_editor(visitor):
    visitor.open()
    with visitor.page.context.new_page() as manual:
        manual.goto(f"{visitor.site}manual/tutorial.html")
        link = manual.get_by_role("link", name="Open this grammar").nth(3).evaluate("it => it.hash")
    visitor.page.goto(visitor.site + link)
    expect(visitor.source).to_contain_text("poet  := N")
    expect(visitor.sentence).to_have_value("every poet sings")


@pytest.mark.parametrize(
    "habit", [habit if habit == "four-suffixes" else further(habit) for habit in HABITS]
)
def test_the_manual_loads_whole_whatever_the_hosts_habit(new_visitor, habit):
    with hosting(DIST, HABITS[habit]) as address:
        page, statuses = new_visitor(address).page, set()
        page.on("response", lambda response: statuses.add(response.status))
        page.goto(f"{address}manual/towers.html#reading-a-tower")
        assert_shows(page, "Reading a tower")
        assert statuses == {200}


def test_the_manual_is_in_the_offline_copy(new_visitor):
    with serving(DIST) as address:
        page = new_visitor(address, service_workers="allow").page
        # The page registers this after its first result, which takes seconds and is tested apart.
        page.goto(f"{address}{next(DIST.glob('app-*')).name}/licences.html")
        page.evaluate("navigator.serviceWorker.register('../offline.js').then(() => {})")
        page.evaluate("navigator.serviceWorker.ready.then(() => {})")
    page.goto(f"{address}manual/lambek.html#sequents")
    assert_shows(page, "Sequents")
    page.goto(f"{address}manual/")
    go_to_chapter(page, "Glossary")


def test_the_single_file_has_the_manual_inside(new_visitor, tmp_path):
    file = tmp_path / "my copy.html"
    file.write_bytes((DIST / "scopelab.html").read_bytes())
    page = new_visitor(file.as_uri()).page
    page.goto(file.as_uri())
    manual = follow(page, "How to read this")
    page.close()
    assert_shows(manual, "Reading a tower")
    go_to_chapter(manual, "Sepia")
    example = manual.get_by_role("link", name="Open this example").get_attribute("href")
    assert example.startswith(f"{file.as_uri()}#grammar=numbers-paper")
    manual.go_back()
    expect(manual.get_by_role("heading", level=1)).to_have_text("Towers")


@pytest.mark.parametrize(
    ("chapters", "width", "scheme"),
    [
        ("reading", 360, "dark"),
        ("lambek", 1366, "light"),
        further("*", 360, "light"),
        further("*", 1366, "dark"),
    ],
)
def test_axe_finds_no_violation_in_the_manual(newcomer, chapters, width, scheme):
    page = newcomer.page
    page.set_viewport_size({"width": width, "height": 768})
    page.emulate_media(color_scheme=scheme)
    found = {}
    for path in DOCS.glob(f"{chapters}.md"):
        page.goto(f"{newcomer.site}manual/{path.stem}.html")
        found[path.stem] = violations_in(page)
    assert found
    assert {name: faults for name, faults in found.items() if faults} == {}


def test_a_printed_chapter_has_its_figures_and_no_menus(newcomer):
    page = newcomer.page
    page.emulate_media(media="print", color_scheme="dark")
    page.goto(f"{newcomer.site}manual/lf.html")
    expect(page.get_by_role("img")).to_have_css("color", "rgb(28, 30, 36)")
    expect(page.get_by_role("navigation")).to_be_hidden()
