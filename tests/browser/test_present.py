"""Present, on a projector of 1280 × 720."""

import pytest
from playwright.sync_api import expect

from scopelab.views.shelf import Shelf
from tests.browser.visitor import further

SENTENCE = "a student reviews every poem"
# Waits for the slide, and says what is wrong with it. Sub- and superscripts may be smaller.
MEASURE = """async () => {
    const byId = id => document.getElementById(id);
    while (byId("readings-panel").ariaBusy === "true" || document.body.dataset.working !== "no")
        await new Promise(resolve => setTimeout(resolve, 2));
    const faults = [], kind = document.documentElement.dataset.slide;
    const check = (element, pane) => {
        const box = element.getBoundingClientRect(), room = pane.getBoundingClientRect();
        const scale = element.getScreenCTM?.().a ?? 1;
        const size = parseFloat(getComputedStyle(element).fontSize) * scale;
        if (size < 18) faults.push(`${size.toFixed(1)} px: ${element.textContent}`);
        const isInside = box.left >= Math.max(room.left, 0) - 1
            && box.top >= Math.max(room.top, 0) - 1
            && box.right <= Math.min(room.right, innerWidth) + 1
            && box.bottom <= Math.min(room.bottom, innerHeight) + 1;
        if (!isInside || !element.checkVisibility()) faults.push(`cut off: ${element.textContent}`);
    };
    const each = (selector, pane) => {
        const found = [...document.querySelectorAll(selector)].filter(one => one.textContent);
        found.forEach(one => check(one, byId(pane)));
        return found.length;
    };
    const letters = text => text.toLowerCase().replace(/t_?\\d|[^\\p{L}]/gu, "");
    each("#slide-title > span", "slide-title");
    if (letters(byId("slide-title").textContent) !== letters(byId("sentence").value))
        faults.push(`the title is ${byId("slide-title").textContent}`);
    const labels = each("#figure text", "figure");
    each("#caption p", "readings-panel");
    if (kind === "step" && labels < 2) faults.push("nothing is drawn");
    if (kind.startsWith("answer")) each("#readings [aria-current] .formula", "readings");
    else if (byId("summary").checkVisibility()) faults.push("the answer is shown");
    return [kind, `${byId("sentence").value}, ${byId("place").textContent}`, faults];
}"""


def walk(visitor, examples):
    """Press → through so many examples. Gives the number of steps seen, and what was wrong."""
    steps, faults = 0, {}
    while examples:
        kind, place, found = visitor.page.evaluate(MEASURE)
        if found:
            faults[place] = found[:3]
        steps += kind == "step"
        examples -= kind == "answers"
        visitor.page.keyboard.press("ArrowRight")
    return steps, faults


def press(visitor, *keys):
    for key in keys:
        visitor.page.keyboard.press(key)
        visitor.wait()


@pytest.mark.parametrize(
    ("grammar", "sentence"),
    [
        ("towers", "Which of his relatives does every man love?"),
        ("lf", "every farmer who owns a donkey feeds it"),
        ("lambek", "a senator who everyone likes sings"),
    ],
)
def test_the_largest_figures_are_built_whole_and_in_large_type(visitor, grammar, sentence):
    visitor.open(grammar=grammar, sentence=sentence, present="on")
    steps, faults = walk(visitor, 1)
    # It takes at least one step to join each word to the rest.
    assert (steps >= len(sentence.split()) - 1, faults) == (True, {})


@pytest.mark.further
@pytest.mark.parametrize("meanings", ["on", "off"])
@pytest.mark.parametrize("grammar", Shelf({}).names)
def test_every_step_of_every_example_is_whole_and_in_large_type(visitor, grammar, meanings):
    visitor.open(grammar=grammar, meanings=meanings, present="on")
    examples = visitor.page.locator("#examples [data-sentence]").count()
    steps, faults = walk(visitor, examples)
    assert (steps >= examples, faults) == (True, {})


def test_the_class_is_asked_before_each_answer_is_revealed(visitor):
    page = visitor.page
    visitor.open(grammar="towers", sentence=SENTENCE, meanings="off")
    visitor.press("Present")
    count, shown = page.get_by_text("2 readings"), visitor.readings.locator("visible=true")
    expect(page.get_by_text("How many readings does it have")).to_be_visible()
    expect(count).to_be_hidden()
    expect(shown).to_have_count(0)
    # Two noun phrases, the verb phrase, the sentence, and its lowering; and then the answer.
    press(visitor, *["ArrowRight"] * 5)
    expect(page.get_by_text("Step 5 of 5")).to_be_visible()
    expect(shown).to_have_count(0)
    press(visitor, "ArrowRight")
    expect(shown).to_have_count(1)
    expect(count).to_be_hidden()
    visitor.press("Show answers")
    expect(shown).to_have_count(2)
    expect(count).to_be_visible()
    assert visitor.violations() == []

    press(visitor, "ArrowDown")
    expect(visitor.sentence).not_to_have_value(SENTENCE)
    expect(shown).to_have_count(0)
    page.keyboard.press("ArrowLeft")
    expect(count).to_be_visible()
    expect(visitor.readings.last.get_by_role("button")).to_have_attribute("aria-current", "true")
    press(visitor, "Escape")
    expect(page.get_by_role("button", name="Present")).to_be_focused()
    expect(visitor.sentence).to_have_value(SENTENCE)


def test_a_verdict_waits_for_the_class_but_a_typing_slip_does_not(visitor):
    page = visitor.page
    visitor.open(sentence="Every student sings. Therefore a student sings.", present="on")
    expect(page.locator("#prompt")).to_have_text("Does it follow?")
    expect(page.locator("#summary")).to_be_hidden()
    press(visitor, "ArrowRight")
    expect(page.locator("#summary")).to_be_visible()
    visitor.open(grammar="towers-paper", sentence="someone lovse everyone", present="on")
    expect(page.get_by_role("button", name="loves", exact=True)).to_be_visible()


def test_a_tree_opens_as_a_sketch_that_is_waiting_to_be_filled_in(visitor):
    visitor.open(grammar="lf", sentence="Ada reviews Bruno", meanings="off", present="on")
    unknown = visitor.figure.get_by_text("?", exact=True)
    # The sentence and its verb phrase, with two branches each.
    expect(unknown).to_have_count(2)
    expect(visitor.figure.locator("path[stroke-dasharray]")).to_have_count(4)
    press(visitor, "ArrowRight")
    expect(unknown).to_have_count(1)
    expect(visitor.figure).to_contain_text("VP")


@pytest.mark.parametrize(("width", "scheme"), [(1280, "dark"), further(360, "light")])
def test_the_teacher_types_and_changes_the_view_without_leaving(visitor, width, scheme):
    page = visitor.page
    page.set_viewport_size({"width": width, "height": 720})
    page.emulate_media(color_scheme=scheme)
    visitor.open(grammar="towers", present="on")
    page.keyboard.press("t")
    # Each of “a”, “t”, the space and the arrow is also a key of Present.
    page.keyboard.type("a tourist admires every ritic")
    for key in (*["ArrowLeft"] * 5, "c", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#slide-title")).to_have_text("a tourist admires every critic")
    press(visitor, "ArrowRight")
    expect(page.get_by_text("Step 1 of")).to_be_visible()
    assert visitor.violations() == []

    visitor.press("Scope tree", "tab")
    expect(visitor.figure).to_have_accessible_name("Scope tree: a tourist > every critic.")
    visitor.press("Situation", "tab")
    visitor.press("Use a world that tells two readings apart")
    expect(page.get_by_role("group", name="Situation")).to_be_visible()
    verdicts = page.get_by_role("list", name="Truth values").locator("strong:visible")
    expect(verdicts).to_have_count(0)
    press(visitor, "ArrowRight")
    # One tourist for all entails one for each, so only the second reading can be true alone.
    expect(verdicts).to_have_text(["false", "true"])
    visitor.press("Compare", "tab")
    expect(page.get_by_role("table", name="Meanings by theory")).to_be_visible()
    expect(page.get_by_role("button", name="Leave (Esc)")).to_be_visible()
