import re
import shutil
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from scopelab.cli import main
from scopelab.grammar.files import template_text
from tests.browser.visitor import DIST, further, serving

IS_STORED = "async () => (await navigator.serviceWorker.ready) && (await caches.keys()).length"


def test_figures_and_formulas_export(visitor):
    visitor.open(meanings="on")
    svg = ElementTree.fromstring(visitor.saved("Export", "SVG"))
    outlines = {f"#{path.get('id')}" for path in svg.findall("{*}defs/{*}path")}
    assert {
        use.get("{http://www.w3.org/1999/xlink}href") for use in svg.findall(".//{*}use")
    } == outlines
    assert f"#u{ord('∀'):x}" in outlines
    png = visitor.saved("Export", "PNG")
    assert (png[1:4], int.from_bytes(png[16:20])) == (b"PNG", 3 * int(svg.get("width")))
    visitor.settle()
    assert b"tikzpicture" in visitor.saved("Save", "LaTeX")
    visitor.page.get_by_text("Export").click()
    visitor.press("Formula as TPTP")
    expect(visitor.status).to_have_text("Formula copied.")
    assert visitor.page.evaluate("navigator.clipboard.readText()").startswith(
        "fof(reading_1, axiom, ? [X]"
    )


def test_the_page_computes_with_the_server_stopped(new_visitor):
    with serving(DIST) as address:
        visitor = new_visitor(address, service_workers="allow")
        visitor.open()
        visitor.page.evaluate(IS_STORED)
    visitor.page.close()
    later = new_visitor(address, beside=visitor)
    later.open(grammar="ptq", sentence="John seeks a unicorn")
    expect(later.readings).to_have_count(2)
    later.use_the_wide_lexicon()
    later.press("Grammar", "tab")
    expect(later.source).to_contain_text("theory  ptq")


@pytest.mark.further
def test_a_course_site_is_updated_whole_and_keeps_drafts(new_visitor, tmp_path):
    grammar, folder = tmp_path / "week1.grammar", tmp_path / "site"
    (tmp_path / "more.grammar").write_text("Cleo := NP\nexample Cleo sings")

    def publish(title):
        grammar.write_text(
            template_text("towers").replace("My towers", title) + "include more.grammar\n", "utf-8"
        )
        assert main(["site", str(folder), "--grammar", str(grammar)]) == 0

    publish("Old")
    with serving(folder) as address:
        visitor = new_visitor(address, service_workers="allow")
        visitor.open()
        expect(visitor.grammar).to_have_value("week1")
        expect(visitor.sentence).to_have_value("someone likes everyone")
        visitor.page.evaluate(IS_STORED)
        visitor.write("# mine")
        publish("New")
        later = new_visitor(address, beside=visitor)
        later.open()
        expect(later.grammar).to_contain_text("New")
        [newest] = [path.name for path in folder.glob("app-*")]
        loaded = later.page.evaluate(
            "performance.getEntriesByType('resource').map(one => one.name)"
        )
        assert set(re.findall(r"app-\w+", " ".join(loaded))) == {newest}
        later.press("Grammar", "tab")
        expect(later.source).to_contain_text("# mine")
        # The old page restarts its worker from files that the server no longer has.
        visitor.page.workers[0].evaluate("setTimeout(() => close())")
        visitor.ask("Cleo sings")
        expect(visitor.page.locator("#result")).to_contain_text("sing(cleo)")


def test_the_command_makes_the_link_that_the_page_would(visitor, tmp_path, capsys):
    grammar = tmp_path / "week1.grammar"
    (tmp_path / "more.grammar").write_text("Cleo := NP")
    grammar.write_text(template_text("towers") + "include more.grammar\n", "utf-8")
    assert (
        main(["link", str(grammar), "Cleo likes everyone", "--view", "scope", "--base", "x"]) == 0
    )
    link = visitor.site + capsys.readouterr().out.strip()[1:]
    visitor.page.goto(link)
    expect(visitor.figure).to_have_accessible_name("Scope tree: everyone.")
    assert visitor.page.url == link


def test_the_single_file_computes_from_a_memory_stick(new_visitor, tmp_path):
    visitor = new_visitor((tmp_path / "scopelab.html").as_uri())
    shutil.copy(DIST / "scopelab.html", tmp_path)
    visitor.open(sentence="most guides send every tourist a map")
    expect(visitor.readings).to_have_count(6)
    visitor.use_the_wide_lexicon()
    assert b"<defs>" in visitor.saved("Export", "SVG")
    visitor.grammar.select_option("towers-paper")
    visitor.write("# mine")
    visitor.page.reload()
    expect(visitor.source).to_contain_text("# mine")


@pytest.mark.parametrize(
    ("width", "scheme"),
    [(360, "dark"), further(360, "light"), further(1400, "dark"), further(1400, "light")],
)
def test_axe_finds_no_violation_in_any_tab(visitor, width, scheme):
    page = visitor.page
    page.set_viewport_size({"width": width, "height": 900})
    page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
    visitor.open(
        grammar="autolexical",
        situation="patient => {a}|doctor => {b}|believe(a, b)",
        sentence="some patient paid each doctor",
    )
    for tab in ("Train", "Readings"):
        visitor.press(tab, "tab")
        assert visitor.violations() == []
    visitor.ask("someone loves everyone")
    visitor.grammar.select_option("towers-paper")
    for tab in ("Steps", "Derivation", "Compare", "Situation", "Try it", "Grammar"):
        visitor.press(tab, "tab")
        if tab == "Grammar":
            expect(visitor.source).to_contain_text("theory")
        assert visitor.violations() == [], tab
    for button in ("Help", "Close", "Present"):
        visitor.press(button)
        assert visitor.violations() == [], button
