import hashlib
import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.theories.nltk.oracle import LEXICON

RELEASED = Path(__file__).parents[1] / "released"
MARKUP = '<img src=x onerror="throw 1"><b>'


def open_draft(visitor, number):
    visitor.press("Grammar", "tab")
    visitor.page.locator("#drafts summary").click()
    visitor.page.locator("#draft-list [data-action=draft]").nth(number).click()


def test_an_edit_in_non_latin_words_is_checked_parsed_and_shared(visitor):
    visitor.open(sentence="every студент поёт 猫")
    page = visitor.page
    visitor.write("поёт := VP/NPP")
    expect(page.locator(".fault-error")).to_have_text("NPP")
    expect(page.get_by_role("list", name="Faults")).to_contain_text("unknown category")
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("Backspace")
    page.keyboard.type(r" : \lambda y x. ")
    page.keyboard.insert_text("петь(x, y)\nnoun: студент\nname: 猫")
    expect(page.locator("#result")).to_contain_text("∀x[студент(x) → петь(x, 猫)]")
    page.get_by_label("Search the lexicon").fill("поё")
    expect(page.get_by_role("table", name="Entries").locator("td")).to_have_text(
        ["поёт", "VP/NP", "λy x. петь(x, y)"]
    )
    visitor.press("Readings", "tab")
    visitor.press("Copy link")
    expect(visitor.status).to_have_text("Link copied.")
    link = page.evaluate("navigator.clipboard.readText()")
    assert len(link) < 2000

    page.evaluate("localStorage.clear()")
    wrapped = link[:150] + "%0D%0A%3E%20" + link[150:] + ")."
    for address in (link, wrapped):
        page.goto(visitor.site + "#sentence=Ada+sings")
        expect(visitor.readings).to_contain_text(["sing(ada)"])
        page.goto(address)
        expect(visitor.readings).to_contain_text(["петь(x, 猫)"])
    for cut in (link[:-20], link[: link.index("&edit")]):
        page.goto(cut)
        expect(page.locator("#notice")).to_contain_text("it has been cut")


def test_a_draft_outlives_a_reload_another_grammar_a_link_and_reverting(visitor):
    visitor.open(grammar="towers-paper")
    page = visitor.page
    visitor.write("# mine")
    page.reload()  # before the pause in typing is over
    expect(visitor.source).to_contain_text("# mine")
    visitor.grammar.select_option("lambek")
    expect(visitor.source).to_contain_text("theory  lambek")
    visitor.grammar.select_option("towers-paper")
    expect(visitor.source).to_contain_text("# mine")

    page.goto(visitor.site + "#grammar=towers-paper&tab=grammar&sentence=Vincent+quits")
    expect(page.locator("#result")).to_contain_text("quit(vincent)")
    expect(visitor.source).not_to_contain_text("# mine")
    visitor.write("# theirs")
    open_draft(visitor, 1)
    expect(visitor.source).to_contain_text("# mine")
    visitor.press("Revert to the bundled text")
    expect(visitor.source).not_to_contain_text("# mine")
    open_draft(visitor, 1)
    expect(visitor.source).to_contain_text("# mine")


def test_a_draft_outlives_a_crash_and_a_second_tab(newcomer, new_visitor):
    newcomer.open(grammar="towers-paper")
    newcomer.write("# first")
    second = new_visitor(newcomer.site, beside=newcomer)
    second.open()
    second.press("Grammar", "tab")
    expect(second.source).to_contain_text("# first")
    second.source.fill("# second, and nothing else")
    newcomer.write("# third")
    for tab in (newcomer, second):
        tab.page.close(run_before_unload=False)
    later = new_visitor(newcomer.site, beside=newcomer)
    later.open()
    later.press("Grammar", "tab")
    expect(later.source).to_contain_text(re.compile("# third.*# first"))
    open_draft(later, 1)
    expect(later.source).to_have_text("# second, and nothing else")


def test_storage_that_is_full_is_reported_and_the_text_can_be_downloaded(visitor):
    visitor.open(grammar="towers-paper")
    with visitor.full_storage():
        visitor.write("# mine")
        expect(visitor.page.locator("#storage")).to_contain_text("not being saved")
        assert visitor.saved("Download").startswith(b"# mine\nscopelab 1")
        visitor.page.once("dialog", lambda question: question.dismiss())
        visitor.grammar.select_option("ptq")
        expect(visitor.grammar).to_have_value("towers-paper")


def test_a_template_and_a_file_open_and_markup_stays_text(visitor, tmp_path):
    visitor.open(grammar="towers-paper", tab="grammar")
    page = visitor.page
    page.get_by_text("New", exact=True).click()
    visitor.press("Sepia")
    expect(page.get_by_text("1 of 1 example passes")).to_be_visible()
    expect(visitor.grammar).to_have_value("own")

    lines = [
        f"title {MARKUP}",
        "<b>x => NP {bold}",
        "example <b>x reviews Ada",
        f"note {MARKUP}",
        f"label {MARKUP}",
    ]
    (tmp_path / "lexicon.txt").write_text(LEXICON + "\n".join(lines), "utf-16")
    page.get_by_label("Open a file").set_input_files(tmp_path / "lexicon.txt")
    expect(page.locator("#result")).to_contain_text("review(bold, ada)")
    visitor.press("Readings", "tab")
    expect(visitor.figure).to_contain_text("<b>x")
    for place in ("#own", "#examples", "#footer", "#draft-list"):
        expect(page.locator(place)).to_contain_text(MARKUP)
    expect(page.locator("img, b")).to_have_count(0)

    drop = """() => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File(["include lambek\\nexample Ada sings"], "a.grammar"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    page.evaluate(drop)
    expect(page.locator("#result")).to_contain_text("sing(ada)")


def test_a_link_and_a_draft_of_format_1_still_open(visitor):
    visitor.open()
    visitor.page.goto(visitor.site + (RELEASED / "link.txt").read_text("utf-8").strip())
    expect(visitor.page.get_by_role("list", name="Truth values").locator("strong")).to_have_text(
        ["true", "false"]
    )
    visitor.page.evaluate(
        "draft => Object.assign(localStorage, draft)",
        json.loads((RELEASED / "draft.json").read_bytes()),
    )
    open_draft(visitor, 0)
    expect(visitor.page.locator("#result")).to_contain_text("2 readings")
    expect(visitor.source).to_contain_text("title  My Lambek grammar")


@pytest.mark.further
def test_a_grammar_just_below_the_limit_opens(visitor, tmp_path):
    lines = [
        f"# {hashlib.sha256(str(number % 5000).encode()).hexdigest()}" for number in range(29_000)
    ]
    (tmp_path / "large.grammar").write_text(
        "\n".join(["include lambek", "example Ada sings", *lines])
    )
    visitor.open(tab="grammar")
    visitor.page.get_by_label("Open a file").set_input_files(tmp_path / "large.grammar")
    expect(visitor.page.locator("#result")).to_contain_text("sing(ada)")
    visitor.ask("Bruno swims")
    expect(visitor.page.locator("#result")).to_contain_text("swim(bruno)")
    visitor.press("Copy link")
    expect(visitor.status).to_have_text("Link copied.")
    link = visitor.page.evaluate("navigator.clipboard.readText()")
    assert link == visitor.page.url
    visitor.open(grammar="ptq")
    visitor.page.evaluate("localStorage.clear()")
    visitor.page.goto(link)
    expect(visitor.page.locator("#result")).to_contain_text("swim(bruno)")
    visitor.settle()
    assert visitor.saved("Download") == (tmp_path / "large.grammar").read_bytes()
