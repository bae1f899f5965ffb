import doctest
import re
import shlex
from pathlib import Path
from textwrap import dedent
from urllib.parse import parse_qsl

import pytest

import scopelab
from scopelab import theories
from scopelab.cli import main
from scopelab.library.checking import run_examples
from scopelab.site.pictures import draw_pictures

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
TEXT = "\n".join(page.read_text("utf-8") for page in PAGES)


def test_the_python_example_runs():
    path = str(DOCS / "interface.md")
    failed, attempted = doctest.testfile(path, module_relative=False, encoding="utf-8")
    assert attempted
    assert not failed


@pytest.mark.parametrize(
    ("command", "output"), re.findall(r"^    \$ scopelab (.*)\n((?:    [^$].*\n|\n)+)", TEXT, re.M)
)
def test_commands_print_what_is_shown(command, output, capsys):
    main(shlex.split(command))
    assert capsys.readouterr().out.strip() == dedent(output).strip()


@pytest.mark.parametrize("text", re.findall(r"```grammar\n(.*?)```", TEXT, re.S))
def test_sample_grammars_pass_their_examples(text):
    assert {outcome.faults for outcome in run_examples(scopelab.loads(text))} == {()}


def test_the_readme_links_to_every_page_and_to_nothing_else():
    links = set(re.findall(r"\]\((docs/[\w.-]+)", PAGES[0].read_text("utf-8")))
    assert {ROOT / link for link in links} == {*PAGES[1:], DOCS / "screenshot.png"}


def test_the_contents_list_every_page():
    listed = re.findall(r"^\| \[.*?\]\((.*?)\)", (DOCS / "index.md").read_text("utf-8"), re.M)
    assert sorted([*listed, "index.md"]) == sorted(page.name for page in PAGES[1:])


def test_every_column_of_a_table_has_a_heading_for_screen_readers():
    headers = re.findall(r"^(\|.*)\n\| ---", TEXT, re.M)
    assert headers
    assert [header for header in headers if "| |" in header] == []


def test_the_pictures_are_what_the_page_draws_today():
    drawn = draw_pictures(DOCS)
    assert set(drawn) == set((DOCS / "pictures").iterdir())
    stale = [path.name for path, picture in drawn.items() if path.read_text("utf-8") != picture]
    assert not stale, "run: python -m scopelab.site.pictures"


@pytest.mark.parametrize("theory", theories.NAMES)
def test_a_theory_begins_with_its_idea_and_a_drawn_example_of_its_own(theory):
    opening = (DOCS / f"{theory}.md").read_text("utf-8").split("\n## ")[0]
    idea, grammar = re.match(r"(.*?)\[!\[.*?#grammar=([\w-]+)", opening, re.S).groups()
    assert scopelab.load(grammar).theory == theory
    assert len(idea.split()) > 40
    assert not set(idea) & set("λη⊸∀∃`")


def test_every_sentence_that_the_manual_links_to_has_the_reading_named():
    links = [dict(parse_qsl(link)) for link in re.findall(r"index\.html#(.*?sentence=.*?)\)", TEXT)]
    assert len(links) > 15
    for link in links:
        readings = scopelab.load(link["grammar"]).parse(link["sentence"]).readings
        assert len(readings) >= int(link.get("reading", 1)), link


def test_the_first_chapter_quotes_the_readings_as_they_are_shown():
    chapter = (DOCS / "reading.md").read_text("utf-8")
    first, second = scopelab.load("towers").parse("a student reviews every poem").readings
    assert f"| {first.paraphrase} | {second.paraphrase} |" in chapter
    assert f"| {first.display} | {second.display} |" in chapter


@pytest.mark.parametrize(
    ("stage", "old", "new", "sentence", "readings"),
    [
        (0, "λy x.", "λx y.", "Ada likes Bruno", ["like(bruno, ada)"]),
        (
            1,
            "\neveryone",
            "\nnobody := S|S over NP : (¬∃x. [ ]) over x\neveryone",
            "nobody likes everyone",
            ["¬∃x∀y[like(x, y)]", "∀y[¬∃x[like(x, y)]]"],
        ),
        (
            2,
            "S/<S>/<S>   : λp q. η(p → q)",
            "S/S/S : λp q. p → q",
            "if everyone sings, Ada sings",
            ["∀x[sing(x) → sing(ada)]"],
        ),
        (4, "laugh\n", "laugh, dance\n", "Ada dances", ["dance(ada)"]),
    ],
)
def test_what_the_tutorial_says_to_try_turns_out_as_it_says(stage, old, new, sentence, readings):
    stages = re.findall(r"```grammar\n(.*?)```", (DOCS / "tutorial.md").read_text("utf-8"), re.S)
    analysis = scopelab.loads(stages[stage].replace(old, new)).parse(sentence)
    assert set(readings) <= {reading.display for reading in analysis.readings}
