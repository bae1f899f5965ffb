"""The page with grammars of other languages."""

from playwright.sync_api import expect

from scopelab.grammar.edits import pack


def test_german_keeps_its_capitals_and_is_marked_as_german(visitor):
    visitor.open(grammar="german", sentence="Mindestens einen Roman liest jeder Student")
    expect(visitor.readings).to_have_count(2)
    expect(visitor.readings.first).to_contain_text("one particular novel that every student reads")
    expect(visitor.sentence).to_have_attribute("lang", "de")
    expect(visitor.readings.first.locator("[lang=de]").last).to_have_text("jeder Student")
    expect(visitor.figure.locator("[lang=de]", has_text="liest")).to_have_count(1)
    expect(visitor.page.get_by_role("tab", name="Compare")).to_be_hidden()
    assert visitor.violations() == []
    visitor.ask("Jeder Lehrer lobt Sie")
    expect(visitor.readings).to_have_count(1)
    visitor.ask("Jeder lehrer lobt sie")
    visitor.page.locator("#problem").get_by_role("button", name="Lehrer", exact=True).click()
    expect(visitor.readings).to_have_count(2)
    visitor.open(grammar="towers-paper", sentence="everyone swims")
    expect(visitor.sentence).to_have_attribute("lang", "en")


def test_japanese_needs_no_spaces_and_hebrew_runs_from_the_right(visitor):
    def open_own(lines, sentence):
        visitor.open(grammar="own", edit=pack("", f"theory towers\n{lines}"), sentence=sentence)

    open_own(
        "language ja\nspaces optional\n猫 := NP\nが := NP\\NP : λx. x\n寝る := S\\NP", "猫が寝る。"
    )
    expect(visitor.readings).to_contain_text(["寝る(猫)"])
    open_own("language he\nדן, רות := NP\nאוהב := (S\\NP)/NP : λy x. love(x, y)", "דן אוהב רות")
    expect(visitor.sentence).to_have_attribute("dir", "rtl")
    # The formula is read from the left, so the lover must stand there.
    lefts = visitor.readings.locator(".formula").evaluate(
        """formula => ["דן", "רות"].map(name => {
            const texts = document.createTreeWalker(formula, NodeFilter.SHOW_TEXT);
            const range = new Range();
            while (!texts.nextNode().data.includes(name));
            range.selectNodeContents(texts.currentNode);
            return range.getBoundingClientRect().left;
        })"""
    )
    assert lefts[0] < lefts[1]
