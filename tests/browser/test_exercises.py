import csv
import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from scopelab.cli import main
from scopelab.grammar.edits import pack
from tests.browser.visitor import further, serving
from tests.views.sets import CALCULATOR, WEEK

RELEASED = Path(__file__).parents[1] / "released"
DROP = """files => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def open_set(visitor, text, **link):
    visitor.open(grammar="own", edit=pack("", text), **link)


def answer(visitor, label, text):
    """Returns the feedback."""
    box = visitor.page.get_by_label(label)
    box.fill(text)
    box.press("Enter")
    return visitor.page.locator(f"#{box.get_attribute('aria-describedby')}")


def turn_to(visitor, number):
    visitor.press("Next")
    expect(visitor.page.get_by_role("heading", name=f"Exercise {number}")).to_be_focused()


def expect_points(visitor, text):
    expect(visitor.page.locator("#points")).to_have_text(text)


def test_a_set_goes_from_a_link_to_a_hand_in_to_a_table(visitor, tmp_path, capsys):
    (tmp_path / "week.grammar").write_text(WEEK, "utf-8")
    assert main(["link", str(tmp_path / "week.grammar"), "--base", visitor.site]) == 0
    page = visitor.page
    page.goto(capsys.readouterr().out.strip())
    expect(answer(visitor, "Its type", "<t,e>")).to_contain_text("Not right.")
    expect(page.get_by_label("Its type")).to_be_focused()
    visitor.press("Hint")
    expect(page.locator("#helps")).to_have_text("Hint 1. What does it take?")
    expect(page.get_by_role("button", name="Another hint")).to_be_focused()
    expect(answer(visitor, "Its type", "<e,t>")).to_contain_text("Right.")

    turn_to(visitor, 2)
    expect(page.get_by_role("button", name="Show answer")).to_have_count(0)
    tree = page.get_by_role("group", name="Exercise")
    expect(tree).not_to_contain_text("admire(x, bruno)")
    page.get_by_label("its meaning").focus()
    visitor.press("λ")
    page.keyboard.type("x. admire(x, bruno)\n")
    expect(tree).to_contain_text("admire(x, bruno)")
    expect(page.get_by_label("the whole tree")).to_be_focused()
    page.keyboard.type("admire(ada, bruno)\n")
    expect_points(visitor, "3 of 4.5 points")

    turn_to(visitor, 3)
    feedback = answer(visitor, "A formula on each line", "∀x[student(x) ∧ sing(x)]")
    expect(feedback.get_by_role("group", name="Feedback")).to_be_visible()
    turn_to(visitor, 4)
    page.get_by_role("radio").first.check()
    visitor.press("Check")
    expect_points(visitor, "4 of 4.5 points")

    visitor.press("Download hand-in")
    expect(page.get_by_label("Your name")).to_be_focused()
    page.keyboard.type("=Zoë")
    folder = tmp_path / "hand-ins"
    (folder / "late").mkdir(parents=True)
    (folder / "late" / "zoe.json").write_bytes(visitor.saved("Download hand-in"))
    visitor.press("Copy link")
    expect(visitor.status).to_have_text("Link copied.")
    link = page.evaluate("navigator.clipboard.readText()")
    assert link.partition("#")[2] == (
        f"grammar=own&long=1&tab=exercises&item=4&edit={pack('', WEEK)}&end=1"
    )

    page.once("dialog", lambda question: question.accept())
    page.locator("#margin").get_by_text("Start afresh").click()
    expect_points(visitor, "0 of 4.5 points")
    (folder / "cut.json").write_text('{"format": 1, "stu')
    (folder / ".DS_Store").write_text("no hand-in")
    page.get_by_text("For the teacher").click()
    expect(page.get_by_text("cannot keep answers secret")).to_be_visible()
    page.get_by_label("Choose a folder").set_input_files(folder)
    expect(page.get_by_text("Judged 1 hand-in. 1 file could not be read.")).to_be_visible()
    dev = json.dumps({"format": 1, "student": "Dev", "answers": {"1": "et"}})
    page.evaluate(DROP, [["dev.json", dev]])
    expect(page.get_by_text("Judged 2 hand-ins.")).to_be_visible()
    expect(page.locator("#marks li")).to_have_text(re.compile("cut.json.*cut short"))
    rows = csv.DictReader(visitor.saved("Download CSV").decode("utf-8-sig").splitlines(True))
    assert [(row["student"], row["points"], row["file"]) for row in rows] == [
        ("Dev", "1", "dev.json"),
        ("", "", "hand-ins/cut.json"),
        ("'=Zoë", "4", "hand-ins/late/zoe.json"),
    ]
    visitor.press("Clear")
    page.get_by_text("For the teacher").click()

    page.get_by_label("Open your hand-in").set_input_files(folder / "late" / "zoe.json")
    expect_points(visitor, "4 of 4.5 points")
    expect(page.get_by_label("Its type")).to_have_value("<e,t>")


def test_a_calculator_file_opens_on_its_exercises_and_nothing_else(visitor):
    visitor.open()
    page = visitor.page
    visitor.settle()
    page.evaluate(DROP, [["ada.json", "{}"]])
    expect(visitor.status).to_contain_text("Open the set")
    page.evaluate(DROP, [["pets.txt", CALCULATOR.replace("\n", "\r")]])
    expect(page.get_by_role("tab")).to_have_text(["Exercises", "Grammar"])
    expect(visitor.sentence).to_be_hidden()
    expect(page.get_by_text("x, y, z: variables of type e")).to_be_visible()
    box = page.get_by_label("Its type")
    box.fill("𝑥)")
    box.press("ArrowLeft")
    page.keyboard.type(r"\forall ")
    expect(box).to_have_value("𝑥∀)")
    answer(visitor, "Its type", "<et,t>")
    turn_to(visitor, 2)
    expect(answer(visitor, "Your steps", "purr(a) & nap(x)").locator("mark")).to_be_visible()
    expect(answer(visitor, "Your steps", "purr(a) & nap(a)")).to_contain_text("Right.")
    turn_to(visitor, 3)
    answer(visitor, "the whole tree", "feed(k,r)")
    expect_points(visitor, "9 of 9 points")
    page.go_back()
    expect(page.get_by_label("Your steps")).to_have_value("purr(a) & nap(a)\n")


def test_progress_outlives_other_grammars_and_a_reload(visitor):
    visitor.open(sentence="Ada sings", tab="quiz")
    page = visitor.page
    page.get_by_label("Your formula").fill("sing(ada)")
    visitor.press("Check")
    expect(page.get_by_text("Found 1 of 1")).to_be_visible()
    visitor.press("New to this? Take the course", "link")
    expect(answer(visitor, "Its type", "<e,t>")).to_contain_text("Right.")
    turn_to(visitor, 2)
    page.get_by_label("Its type").fill("<e, half")
    page.reload()
    expect(page.get_by_label("Its type")).to_have_value("<e, half")
    expect(page.locator("#points")).to_contain_text("1 of")
    visitor.open(sentence="Ada sings", tab="quiz")
    expect(page.get_by_text("Found 1 of 1")).to_be_visible()


def test_progress_of_format_1_opens_and_is_followed_from_another_tab(visitor):
    open_set(visitor, (RELEASED / "exercises.grammar").read_text("utf-8"))
    other = visitor.page.context.new_page()
    other.goto(visitor.page.get_by_role("link", name="Licences").evaluate("link => link.href"))
    stored = json.loads((RELEASED / "progress.json").read_bytes())
    other.evaluate("stored => Object.assign(localStorage, stored)", stored)
    other.close()
    expect(visitor.page.get_by_label("Its type")).to_have_value("<<e,t>,t>")
    expect(visitor.page.get_by_label("Your name")).to_have_value("Zoë")


def test_storage_that_is_full_is_reported_and_the_hand_in_has_the_answer(visitor):
    open_set(visitor, CALCULATOR)
    page = visitor.page
    with visitor.full_storage():
        expect(answer(visitor, "Its type", "<et,t>")).to_contain_text("Right.")
        expect(page.locator("#unkept")).to_contain_text("not being saved")
        page.get_by_label("Your name").fill("Ada")
        turn_to(visitor, 2)
        assert json.loads(visitor.saved("Download hand-in"))["answers"] == {"1": "<et,t>"}
    visitor.press("Previous")
    expect(page.locator("#unkept")).to_be_empty()
    assert "<et,t>" in page.evaluate("JSON.stringify(localStorage)")


@pytest.mark.parametrize(
    ("width", "scheme"),
    [(360, "dark"), further(1400, "light"), further(360, "light"), further(1400, "dark")],
)
def test_axe_finds_no_violation_in_the_exercises(visitor, width, scheme):
    page = visitor.page
    page.set_viewport_size({"width": width, "height": 900})
    page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
    open_set(visitor, WEEK, item=2)
    answer(visitor, "its meaning", "λx. admire(x, bruno)")
    expect(answer(visitor, "the whole tree", "admire(bruno, ada)")).to_contain_text("Not right")
    dev = json.dumps({"format": 1, "student": "Dev", "answers": {"1": "et", "2": "x"}})
    page.evaluate(DROP, [["dev.json", dev], ["empty.json", ""]])
    expect(page.get_by_text("Judged 1 hand-in.")).to_be_visible()
    assert visitor.violations() == []
    visitor.press("Clear")
    page.get_by_text("For the teacher").click()


@pytest.mark.further
def test_two_tabs_keep_each_others_work_on_a_courses_site(new_visitor, tmp_path):
    (tmp_path / "pets.txt").write_bytes(CALCULATOR.replace("\n", "\r").encode())
    assert main(["site", str(tmp_path / "site"), "--grammar", str(tmp_path / "pets.txt")]) == 0
    with serving(tmp_path / "site") as address:
        first = new_visitor(address)
        first.open()
        expect(first.page.get_by_role("heading", name="Exercise 1")).to_be_visible()
        second = new_visitor(address, beside=first)
        for tab in (second, first):
            tab.open(item=3)
        answer(first, "its meaning", "Lx.feed(x,r)")
        answer(second, "the whole tree", "feed(k,r)")
        for tab in (first, second):
            expect(tab.page.get_by_label("its meaning")).to_have_value("Lx.feed(x,r)")
            expect_points(tab, "3 of 9 points")
