import re

from playwright.sync_api import expect

SENTENCE = "every student reviews a poem"


def test_paraphrases_a_diagram_and_a_situation_follow_the_readings(visitor):
    visitor.open(sentence=SENTENCE)
    page = visitor.page
    expect(visitor.readings.last).to_contain_text("one particular poem that every student reviews")
    expect(page.get_by_role("img", name="Entailments: 2 entails 1.")).to_be_visible()
    expect(
        page.get_by_role("img", name=re.compile("Situation: s₁ and s₂ are students"))
    ).to_be_visible()
    visitor.press("Steps", "tab")
    expect(page.locator("mark.redex").first).to_be_visible()

    visitor.press("Change this situation")
    truths = page.get_by_role("list", name="Truth values").locator("strong")
    expect(truths).to_have_text(["true", "false"])
    page.get_by_role("checkbox", name="review(s2, p1)").check()
    expect(truths).to_have_text(["true", "true"])
    for _ in range(2):
        visitor.press("Add: student")
    expect(truths).to_have_text(["false", "false"])
    expect(page.get_by_role("button", name="Remove s4")).to_be_visible()
    expect(page.get_by_text("Counterexample: s3.")).to_be_visible()
    page.get_by_label("The same as text").fill("student => {a}\npoem => {b}\nreview => {(a, b)}")
    expect(truths).to_have_text(["true", "true"])
    link = page.url
    visitor.open()
    page.goto(link)
    expect(truths).to_have_text(["true", "true"])


def test_a_cell_of_the_comparison_leads_to_its_derivation(visitor):
    visitor.open(sentence="a student such that she reviews every poem sings", tab="compare")
    rows = visitor.page.get_by_role("table", name="Meanings by theory").locator("tbody tr")
    expect(rows).to_have_count(3)
    expect(rows.last.get_by_role("cell")).to_have_text(["no", "no", "✓ 3", *["lacks a word"] * 2])
    visitor.press("PTQ, reading 3")
    expect(visitor.grammar).to_have_value("ptq")
    expect(visitor.figure).to_contain_text("S14")


def test_a_student_tries_formulas_with_the_readings_hidden(visitor):
    visitor.open(sentence=SENTENCE, tab="quiz")
    page, box = visitor.page, visitor.page.get_by_label("Your formula")
    expect(visitor.readings).to_have_count(0)
    box.press_sequentially(r"\exists p[poem(p) \and \forall s[student(s) \to review(s, p)]]")
    box.press("Enter")
    expect(page.get_by_text("This is reading 2")).to_be_visible()
    box.fill("all x.all y.review(x,y)")
    visitor.press("Check")
    expect(page.get_by_role("group", name="Counterexample")).to_be_visible()
    expect(page.get_by_text("Found 1 of 2")).to_be_visible()


def test_an_argument_gets_a_grid_a_proof_and_a_counterexample(visitor):
    visitor.open()
    visitor.ask("Ada seeks a unicorn. Therefore there is a unicorn.")
    page = visitor.page
    grid = page.get_by_role("table", name="Verdicts by reading")
    expect(grid.get_by_role("button")).to_have_text(["neither", "follows"])
    expect(visitor.readings).to_have_count(2)
    expect(page.get_by_role("group", name="Counterexample")).to_contain_text("fits what Ada seeks")
    visitor.press("Premises 2, conclusion 1: follows")
    expect(page.get_by_role("group", name="Proof")).to_contain_text("the conclusion, denied")
    assert b"conjecture" in visitor.saved("Save as TPTP")
    visitor.ask("Ada sings. Therefore Bruno sings.")
    page.get_by_role("button", name="Change this situation").first.click()
    expect(page.get_by_role("list", name="Truth values").locator("strong")).to_have_text(
        ["true", "false"]
    )
    visitor.press("Readings", "tab")
    visitor.ask("Ada sings")
    expect(visitor.figure).to_be_visible()
    expect(page.locator("#argument")).to_be_hidden()


def test_a_reading_is_shown_as_boxes(visitor):
    visitor.open(sentence="no student sings")
    visitor.press("DRT boxes", "tab")
    expect(visitor.figure).to_have_attribute("aria-label", re.compile(r"Boxes: \[ \| ¬"))
    assert b"begin{array}" in visitor.saved("Export", "LaTeX")


def test_a_slip_in_a_situation_is_mended_with_a_click(visitor):
    visitor.open(sentence="Ada sings", tab="situation", situation="sings(ada)")
    visitor.press("Write “sing”")
    expect(visitor.page.get_by_role("list", name="Truth values").locator("strong")).to_have_text(
        "true"
    )


def test_sums_degrees_questions_and_presuppositions_are_shown(visitor):
    page = visitor.page
    truths = page.get_by_role("list", name="Truth values")
    visitor.open(sentence="Only Ada sings")
    expect(visitor.readings).to_contain_text(re.compile(r"Presupposes sing\(ada\) Asserts ∀"))

    situation = "piano(p1)|person => {ada, bruno}|tall: ada > bruno"
    visitor.open(sentence="Ada and Bruno lifted the piano", tab="situation", situation=situation)
    page.get_by_role("checkbox", name="lift(ada⊕bruno, p1)").check()
    expect(truths.locator("strong.true")).to_have_count(1)
    expect(page.locator("#world path.sum")).to_have_count(1)
    visitor.ask("Who is taller than Bruno?")
    expect(truths.locator(".reply").first).to_have_text("answer Ada")
    visitor.press("More tall: bruno")
    expect(truths.locator(".reply").first).to_have_text("answer nobody")
    visitor.ask("Only Cleo sings")
    expect(truths.locator("strong")).to_have_text("presupposition fails")


def test_readings_stand_in_groups_by_attachment(visitor):
    visitor.open(sentence="every student saw a man with the telescope")
    expect(visitor.readings).to_have_count(4)
    expect(visitor.readings.nth(2).get_by_role("heading")).to_contain_text("goes with")
    expect(visitor.readings.get_by_role("heading")).to_have_count(2)
    visitor.readings.nth(1).get_by_role("button").press("ArrowDown")
    expect(visitor.readings.nth(2).get_by_role("button")).to_have_attribute("aria-current", "true")
