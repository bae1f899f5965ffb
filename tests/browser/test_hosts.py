"""The site asks little of its host, and says which file did not come."""

import io
import zipfile

import pytest
from playwright.sync_api import expect

from tests.browser.hosts import BYTES, HABITS, generous, hosting
from tests.browser.visitor import DIST, further

SENTENCE = "most guides send every tourist a map"


@pytest.mark.parametrize(
    "habit", [habit if habit == "four-suffixes" else further(habit) for habit in HABITS]
)
def test_the_page_works_whatever_the_hosts_habit(new_visitor, habit):
    with hosting(DIST, HABITS[habit]) as address:
        new_visitor(address).try_everything()


FAULTS = {
    "status 404": lambda kind, data: (404, "text/html", b""),
    "damaged or incomplete": lambda kind, data: (200, kind, data[: len(data) // 2]),
    f"sent it as {BYTES}": lambda kind, data: (200, BYTES, data),
}


def assert_named_and_retried(new_visitor, name, fault):
    def habit(path, data):
        status, kind, _ = generous(path, data)
        return FAULTS[fault](kind, data) if broken and path.match(name) else (status, kind, data)

    broken = True
    [path] = DIST.rglob(name)
    with hosting(DIST, habit) as address:
        visitor = new_visitor(address)
        page = visitor.page
        page.goto(address)
        visitor.sentence.fill(SENTENCE)
        if "codemirror" in name or "index-" in name:
            visitor.wait()
            visitor.press("Grammar", "tab")
        failure = page.locator("#failure")
        expect(failure).to_contain_text(f"{path.relative_to(DIST).as_posix()} did not load")
        expect(failure).to_contain_text(fault)
        expect(visitor.status).not_to_contain_text("Loading")
        broken = False
        visitor.errors.clear()
        visitor.press("Try again")
        expect(page.locator("#readings > li")).to_have_count(6)
        expect(failure).to_be_empty()
        visitor.errors.clear()  # the broken page may have had more to say


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("wasm-pyodide.asm.bin", "damaged or incomplete"),
        further("pyodide.asm.js", f"sent it as {BYTES}"),
        further("wasm-micropython.bin", "status 404"),
        further("link.js", "status 404"),
        further("results.css", "status 404"),
        further("codemirror_view-*.js", "damaged or incomplete"),
    ],
)
def test_a_file_that_fails_is_named_and_a_retry_keeps_what_was_typed(new_visitor, name, fault):
    assert_named_and_retried(new_visitor, name, fault)


AS_SAFARI = """Object.defineProperty(navigator, "vendor", { value: "Apple Computer, Inc." });
navigator.storage.persist = async () => (globalThis.wasAsked = true);"""


def test_safari_is_warned_of_and_all_drafts_can_be_downloaded(newcomer):
    page, warning = newcomer.page, newcomer.page.locator("#impermanence")
    page.add_init_script(AS_SAFARI)
    newcomer.open(grammar="towers-paper")
    newcomer.write("# première")
    expect(warning).to_contain_text("after a week")
    expect(warning).to_be_visible()
    assert page.evaluate("wasAsked")
    newcomer.grammar.select_option("lambek")
    expect(newcomer.source).to_contain_text("theory  lambek")
    newcomer.write("# second")
    archive = zipfile.ZipFile(io.BytesIO(newcomer.saved("Download all drafts")))
    texts = {name: archive.read(name).decode() for name in archive.namelist()}
    assert [text.splitlines()[0] for text in texts.values()] == ["# second", "# première"]
    assert all(name.endswith(".grammar") and "/" not in name for name in texts)


def test_an_office_document_is_refused_and_the_grammar_stays(visitor):
    visitor.open(grammar="towers-paper", tab="grammar")
    file = {"name": "mine.docx", "mimeType": BYTES, "buffer": b"PK\x03\x04" + bytes(99)}
    visitor.page.locator('[data-holds="grammar"]').set_input_files(file)
    expect(visitor.page.locator("#notice")).to_contain_text("save it as plain text")
    expect(visitor.source).to_contain_text("theory  towers")
    expect(visitor.page.locator("#impermanence")).to_be_hidden()
