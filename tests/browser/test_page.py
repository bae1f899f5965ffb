import re
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import scopelab
from scopelab.grammar.edits import pack, unpack
from scopelab.grammar.files import bundled_text
from tests.browser.visitor import further

# Its readings run to many thousands, so the worker is busy until its limit.
ENDLESS = (
    "few guides in most cities sell every tourist from a state a map "
    + "about no poem " * 14
    + "for most coins"
)


def test_an_indefinite_leaves_a_conditional_and_a_universal_does_not(visitor):
    visitor.open(meanings="on")
    visitor.sentence.fill("")
    visitor.sentence.press_sequentially("if a relative of Ada dies, Bruno sings")
    expect(visitor.readings.first).to_contain_text("die(x) → sing(bruno)")
    expect(visitor.readings).to_have_count(2)
    for number, rule, order in ((0, "DR, ↓R, >", "if > a rel"), (1, "DR, ↑L, >", "Ada > if")):
        visitor.readings.nth(number).click()
        visitor.press("Derivation", "tab")
        expect(visitor.figure).to_contain_text(rule)
        expect(visitor.figure).to_contain_text("⊸ [ ]")
        visitor.press("Scope tree", "tab")
        expect(visitor.figure).to_have_accessible_name(re.compile(f"Scope tree: .*{order}"))
    visitor.ask("if every relative of Ada dies, Bruno sings")
    expect(visitor.readings).to_have_count(1)
    # The worker's requests are among those that the fixture checks.
    assert any(re.search(r"/whl-scopelab-.*\.bin$", url) for url in visitor.requests)


def test_an_example_shows_at_once_and_what_is_typed_meanwhile_is_answered(newcomer):
    held = []
    newcomer.page.context.route("**/wasm-pyodide.asm.bin", lambda route: held.append(route))
    newcomer.page.goto(newcomer.site)
    expect(newcomer.readings).to_have_count(2)
    expect(newcomer.page.get_by_role("progressbar")).to_be_visible()
    newcomer.sentence.fill("most guides send every tourist a map")
    while not held:
        newcomer.page.wait_for_timeout(50)
    held[0].continue_()
    expect(newcomer.readings).to_have_count(6)
    expect(newcomer.page.get_by_role("progressbar")).to_be_hidden()


def test_a_link_restores_the_state_and_back_and_forward_work(visitor):
    state = {"grammar": "towers-paper", "sentence": "someone loves everyone"}
    visitor.open(**state, **{"set.normal-form": "off"}, reading=2, view="scope")
    expect(visitor.grammar).to_have_value("towers-paper")
    expect(visitor.figure).to_have_accessible_name("Scope tree: everyone > someone.")
    visitor.press("Copy link")
    expect(visitor.status).to_have_text("Link copied.")
    assert visitor.page.evaluate("navigator.clipboard.readText()") == visitor.site + (
        "#grammar=towers-paper&sentence=someone+loves+everyone"
        "&set.normal-form=off&reading=2&view=scope"
    )
    visitor.press("islands")
    expect(visitor.readings).to_have_count(1)
    visitor.page.go_back()
    expect(visitor.sentence).to_have_value("someone loves everyone")
    expect(visitor.readings).to_have_count(2)
    visitor.page.go_forward()
    expect(visitor.readings).to_have_count(1)


def test_failures_are_explained(visitor):
    visitor.open(sentence="every studnet sing", **{"set.guess": "off"})
    expect(visitor.page.locator("mark")).to_have_text("studnet")
    visitor.press("student")
    expect(visitor.page.get_by_text("must agree in number")).to_be_visible()
    expect(visitor.page.get_by_role("group", name="Pieces").locator("svg")).to_be_visible()


def test_a_binding_is_drawn_and_a_guessed_word_can_be_added(visitor):
    visitor.open(sentence="every farmer who owns a wug feeds it")
    expect(visitor.page.get_by_role("img", name="Bindings: it–a")).to_be_visible()
    visitor.press("Add “wug” to the grammar")
    expect(visitor.page.get_by_text("The grammar lacks")).to_have_count(0)
    expect(visitor.readings).to_have_count(2)
    assert "edit=" in visitor.page.url


def test_stop_ends_long_work_and_the_next_sentence_is_answered(visitor):
    visitor.open()
    visitor.ask(ENDLESS)
    visitor.press("Stop")
    expect(visitor.status).to_have_text("Stopped.")
    visitor.ask("Ada sings")
    expect(visitor.readings).to_have_text([re.compile(r"sing\(ada\)")])


def test_a_stale_answer_never_replaces_a_newer_one(visitor):
    visitor.open()
    visitor.ask("most guides sell every tourist a map for few coins")
    visitor.ask("Ada sings")
    visitor.wait()
    assert visitor.readings.count() == 1


def test_a_dead_worker_is_replaced(visitor):
    visitor.open()
    visitor.page.workers[0].evaluate("setTimeout(() => close())")
    visitor.ask("Ada sings")
    expect(visitor.readings).to_have_count(1)


@pytest.mark.further
def test_a_missing_runtime_gives_a_message_and_a_retry(newcomer):
    newcomer.page.context.route("**/json-wheels.bin", lambda route: route.fulfill(status=404))
    newcomer.page.goto(newcomer.site + "#sentence=Ada+sings")
    expect(newcomer.status).to_have_text("The parser did not load.")
    newcomer.errors.clear()
    newcomer.page.context.unroute("**/json-wheels.bin")
    newcomer.press("Try again")
    expect(newcomer.readings).to_have_count(1)


@pytest.mark.further
def test_the_deepest_sentences_do_not_kill_the_interpreter(visitor):
    visitor.open()
    visitor.settle()
    [worker] = visitor.page.workers
    for sentence in ("Ada thinks " * 99 + "Bruno sings", "a " + "old " * 197 + "student sings"):
        visitor.sentence.fill(sentence)
        visitor.page.wait_for_timeout(2000)  # so that Enter finds the parse under way
        visitor.sentence.press("Enter")
        visitor.settle()
        expect(visitor.page.locator("#summary")).to_contain_text(re.compile("1 reading|Limit"))
    assert visitor.page.workers == [worker]


def test_a_step_explains_itself_and_folds_and_the_figure_exports(visitor):
    visitor.open()
    width = visitor.figure.get_attribute("width")
    visitor.page.get_by_role("button", name="a student: ↓").press("Enter")
    expect(visitor.page.get_by_text("Result lowering").first).to_be_visible()
    visitor.press("Fold")
    expect(visitor.figure).not_to_have_attribute("width", width)
    visitor.page.get_by_text("Export").click()
    with visitor.page.expect_download() as download:
        visitor.press("SVG")
    assert "reviews" in "".join(ElementTree.parse(download.value.path()).getroot().itertext())


def test_ptq_pages_through_trees_and_shows_the_rules_that_a_reading_needs(visitor):
    visitor.open(grammar="ptq", meanings="off")
    visitor.press("Partee's sentence")
    expect(visitor.page.get_by_text("from 10 analysis trees")).to_be_visible()
    visitor.readings.nth(4).click()
    table = visitor.page.get_by_role("table", name="Rules needed")
    expect(table.get_by_role("row").filter(has_text="every [man such")).to_contain_text("S15")
    expect(visitor.figure).not_to_contain_text("S15")
    visitor.press("Next analysis tree")
    expect(visitor.figure).to_contain_text("S15,")
    assert "derivation=2" in visitor.page.url
    visitor.press("Steps", "tab")
    expect(visitor.page.get_by_role("cell", name="postulate for pen′")).to_be_visible()
    visitor.press("Grammar", "tab")
    expect(visitor.page.get_by_role("group", name="Network")).to_contain_text("such that")


def test_lambek_draws_nets_states_and_cycles(visitor):
    visitor.open(grammar="lambek", sentence=r"N => S/(N\S)")
    expect(visitor.readings).to_contain_text(["λx. x(a)"])
    expect(visitor.figure).to_contain_text("⅋")
    expect(visitor.figure.locator(".trip").first).to_be_attached()
    visitor.page.get_by_role("checkbox", name="Meanings").uncheck()
    expect(visitor.figure.locator(".trip")).to_have_count(0)
    visitor.press("Steps", "tab")
    expect(visitor.page.get_by_role("cell", name="reduce")).to_have_count(2)
    visitor.press("a cycle")
    expect(visitor.page.locator("#problem .alarm")).to_have_count(4)


def test_a_slider_ranks_the_readings_again(visitor):
    visitor.open(grammar="autolexical", sentence="some patient paid each doctor")
    expect(visitor.readings.first).to_contain_text("each doctor > some patient")
    expect(visitor.figure.locator(".alarm")).to_have_count(3)
    expect(visitor.page.get_by_role("table", name="Penalties")).to_contain_text("syntax-scope")
    slider = visitor.page.get_by_role("slider", name="strength of each")
    slider.press("Home")
    expect(visitor.readings.first).to_contain_text("some patient > each doctor")
    expect(slider).to_be_focused()
    assert "set.strength.each=0" in visitor.page.url
    visitor.press("Reset")
    expect(visitor.readings.first).to_contain_text("each doctor > some patient")


def test_sepia_draws_the_chart_and_derivation_of_figure_1(visitor):
    visitor.open(grammar="numbers-paper", meanings="on")
    rows = visitor.page.get_by_role("table", name="Chart").locator("tbody tr")
    expect(rows).to_have_count(9)
    expect(rows.last).to_have_text(re.compile("i.*hundreds.*323.*apply b to h"))
    expect(visitor.figure).to_contain_text("(λ (ones) (+ 20 ones))")
    visitor.grammar.select_option("numbers")
    visitor.press("search")
    visitor.page.locator("#marked mark", has_text="twenty-six miles").click()
    expect(visitor.figure).to_contain_text('"mile"')


def test_what_training_learns_travels_in_the_link(visitor, tmp_path):
    page, table = visitor.page, tmp_path / "examples.csv"
    table.write_text("text;value\r\ntwenty três;23\r\none hundredth;0.01\r\n", "utf-16")
    visitor.open(grammar="numbers", sentence="forty três", tab="train")
    page.get_by_label("Open a CSV").set_input_files(table)
    expect(page.get_by_role("textbox", name="Examples")).to_have_value(re.compile("três"))
    visitor.press("Start training")
    expect(page.get_by_text("2 of 2 examples are right.")).to_be_visible()
    expect(page.get_by_role("img", name=re.compile("Accuracy by round.* 0%.*100%"))).to_be_visible()
    expect(page.get_by_role("table", name="Heaviest features")).to_be_visible()
    visitor.press("Readings", "tab")
    expect(visitor.readings).to_have_text([re.compile("43")])
    link = dict(parse_qsl(urlsplit(page.url).fragment))
    trained = scopelab.loads(unpack(bundled_text("numbers"), link["edit"]))
    assert [reading.value for reading in trained.parse(link["sentence"]).readings] == [43]


def test_a_strangers_endless_or_bottomless_program_ends_in_a_message(visitor):
    lines = [
        "spin := number : (let loop () (loop))",
        "sink := number : (let down ((n 0)) (+ 1 (down (+ n 1))))",
        "nest := number : (let wrap ((f +)) (wrap (lambda () f)))",
    ]
    base = bundled_text("numbers")
    visitor.open(grammar="numbers", edit=pack(base, base + "\n".join(lines)))
    [worker] = visitor.page.workers
    for word, limit in (("spin", "limit of"), ("sink", "limit of 1,000"), ("nest", "limit of 120")):
        visitor.ask(word)
        visitor.wait()
        expect(visitor.page.locator("#problem")).to_contain_text(limit)
    assert visitor.page.workers == [worker]


@pytest.mark.parametrize("count", [2, further(8)])
def test_the_examples_of_every_grammar_fit_a_phone(visitor, count):
    page = visitor.page
    page.set_viewport_size({"width": 360, "height": 740})
    visitor.open()
    for name in visitor.grammar.locator("option:enabled").evaluate_all(
        "all => all.map(o => o.value)"
    ):
        visitor.grammar.select_option(name)
        visitor.wait()
        for chip in page.get_by_role("group", name="Try").locator("[title]:visible").all()[:count]:
            chip.click()
            visitor.wait()
            assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_browser_without_webassembly_says_so_and_keeps_the_example(newcomer):
    newcomer.page.add_init_script("delete globalThis.WebAssembly")
    newcomer.page.goto(newcomer.site)
    expect(newcomer.status).to_contain_text("no WebAssembly")
    expect(newcomer.readings).to_have_count(2)
