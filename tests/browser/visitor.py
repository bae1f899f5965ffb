"""What a person does on the page, by the controls' accessible names."""

import threading
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from scopelab.site import packages
from scopelab.site.assemble import cache_folder
from scopelab.site.serve import make_server

DIST = Path(__file__).parents[2] / "dist"
PATIENCE = 60_000
AXE = packages.Package(
    "axe-core@4.14.1",
    "FHfa+lmNjQZfJz1q8wKqIDwC6DExcHt/pkjNQb09a3NPjCKg2rhu5qb2S4r76ASyFNNtuFooJpZe37OgudVGtQ==",
    "axe",
    ("axe.min.js",),
)
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    # Otherwise each profile renders an address bar that nobody sees.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup",
]


@contextmanager
def serving(folder):
    with make_server(folder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


class Visitor:
    def __init__(self, context, site):
        self.site, self.visits, self.requests, self.errors = site, [], [], []
        context.on("request", lambda request: self.requests.append(request.url))
        context.set_default_timeout(PATIENCE)
        self.page = page = context.new_page()
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.sentence = page.get_by_role("textbox", name="Sentence")
        self.grammar = page.get_by_role("combobox", name="Grammar")
        self.readings = page.get_by_role("list", name="Readings").locator("> li")
        self.figure = page.get_by_role("group", name="Figure").locator("svg")
        self.source = page.get_by_role("textbox", name="Grammar source")
        self.status = page.get_by_role("status")

    def open(self, **link):
        """On a page that is open, this follows a link and loads nothing again."""
        if self.page.url.startswith(self.site):
            self.page.locator("#readings-panel").evaluate("one => one.ariaBusy = 'true'")
            link["visit"] = len(self.visits)
        self.visits.append(self.site + (f"#{urlencode(link)}" if link else ""))
        self.page.goto(self.visits[-1])
        self.wait()

    def try_everything(self):
        """Use each part that is loaded apart: parser, lexicon, fonts, outlines and editor."""
        self.open(sentence="most guides send every tourist a map")
        expect(self.readings).to_have_count(6)
        assert [url for url in self.requests if "lexicon" in url] == []
        self.use_the_wide_lexicon()
        assert self.page.evaluate(
            "document.fonts.load('1em \"Scopelab Serif\"').then(f => f.length)"
        )
        assert b"<defs>" in self.saved("Export", "SVG")
        self.press("Grammar", "tab")
        expect(self.source).to_contain_text("theory  towers")
        expect(self.page.locator("#failure")).to_be_empty()

    def use_the_wide_lexicon(self):
        """A guess would take *geese* for its own stem."""
        self.ask("all geese honk")
        expect(self.readings.first).to_contain_text("goose(")

    def assert_nothing_went_wrong(self):
        """No request left the site, and no script failed."""
        strays = [url for url in self.requests if not url.startswith((self.site, "blob:", "data:"))]
        errors, self.errors[:] = list(self.errors), []
        assert (strays, errors) == ([], [])

    def wait(self):
        expect(self.page.locator("#readings-panel")).to_have_attribute("aria-busy", "false")

    def settle(self):
        """Wait for what comes after the readings too."""
        self.wait()
        expect(self.page.locator("body")).to_have_attribute("data-working", "no")

    def violations(self):
        self.settle()
        return violations_in(self.page)

    def write(self, line):
        """Put a line at the top of the grammar."""
        self.press("Grammar", "tab")
        expect(self.source).to_have_attribute("contenteditable", "true")
        self.source.press("Control+Home")
        self.page.keyboard.insert_text(f"{line}\n")

    @contextmanager
    def full_storage(self):
        self.page.evaluate(
            """() => {
                globalThis.setItem = Storage.prototype.setItem;
                Storage.prototype.setItem = () => { throw new Error("full") };
            }"""
        )
        try:
            yield
        finally:
            self.page.evaluate("() => { Storage.prototype.setItem = setItem }")

    def saved(self, *buttons):
        """The file that the last of these buttons gives."""
        with self.page.expect_download() as download:
            for name in buttons:
                self.page.get_by_text(name, exact=True).locator("visible=true").first.click()
        return download.value.path().read_bytes()

    def ask(self, sentence):
        self.sentence.fill(sentence)
        self.sentence.press("Enter")

    def press(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=True).click()


def violations_in(page):
    """What axe finds. The page must also fit its window."""
    if not page.evaluate("'axe' in window"):
        page.evaluate((packages.fetch(AXE, cache_folder()) / "axe.min.js").read_text("utf-8"))
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    found = page.evaluate("axe.run({ rules: { 'target-size': { enabled: true } } })")
    return [
        (rule["id"], [node["target"] for node in rule["nodes"]][:4]) for rule in found["violations"]
    ]


def further(*values):
    """A parameter that is left to `build.py extra`, to keep the ordinary run short."""
    return pytest.param(*values, marks=pytest.mark.further)
